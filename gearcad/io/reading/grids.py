"""A CSV or .xlsx file as rows of cells, before anything is known about its columns."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from gearcad.errors import InputError
from gearcad.io.reading.cells import Line, tidy
from gearcad.io.reading.text import MEGABYTE, decode, read_bytes
from gearcad.io.reading.workbook import read_sheets

LARGEST_TABLE = 5 * MEGABYTE

_DELIMITERS = ",;\t| "
_END = "\uffff"
"""Added as a last line. If it turns up inside a cell, a quotation mark was never closed."""
_OLD_EXCEL, _ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"
"""The first bytes of an .xls and of an .xlsx file."""


class Grid(NamedTuple):
    """One way to see a file: a sheet of a workbook, or a text split at one delimiter."""

    lines: Iterator[Line]
    delimiter: str = ""
    sheet: str = ""


def _text_lines(text: str, delimiter: str, path: Path) -> Iterator[Line]:
    # A quotation mark in a comment would otherwise swallow the lines below it.
    text = re.sub(r"(?m)^# .*", lambda comment: comment[0].replace('"', "'"), text)
    lines = io.StringIO(f"{text}\n{_END}")
    reader, last = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 0
    try:
        for cells in reader:
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(_END):
                raise csv.Error("a quotation mark is never closed")
            yield Line(last + 1, [tidy(cell) for cell in cells])
            last = reader.line_num
    except csv.Error as error:
        raise InputError(f"{path}, line {last + 1}: {error}. Check its quotation marks.") from None


def read_grids(path: Path) -> list[Grid]:
    """Every way to see a file as a table. Its content decides, not its suffix."""
    content = read_bytes(path, LARGEST_TABLE)
    if content.startswith(_OLD_EXCEL):
        raise InputError(f"{path} is an old .xls workbook, or has a password. Save it as .xlsx or as CSV.")
    if content.startswith(_ZIP):
        return [Grid(iter(lines), sheet=title) for title, lines in read_sheets(content, path).items()]
    text = decode(content, path)
    return [Grid(_text_lines(text, delimiter, path), delimiter) for delimiter in _DELIMITERS]
