"""A CSV or .xlsx file as rows of cells, before anything is known about its columns."""

import csv
import datetime
import io
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from gearcad.errors import InputError
from gearcad.io.reading.cells import Cell
from gearcad.io.reading.text import MEGABYTE, decode, read_bytes

LARGEST_TABLE = 5 * MEGABYTE
LARGEST_UNPACKED = 20 * MEGABYTE
MOST_CELLS = 1_000_000

_DELIMITERS = ",;\t| "
_END = "\uffff"
"""A last line of our own, which an open quotation mark swallows."""
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


class Line(NamedTuple):
    number: int
    cells: list[Cell]


class Grid(NamedTuple):
    """One way to see a file: a sheet of a workbook, or a text split at one delimiter."""

    lines: Iterator[Line]
    delimiter: str = ""
    sheet: str = ""


def _tidy(text: str) -> str:
    text = " ".join(text.split())
    # ="20" is how programs stop Excel from converting a value.
    return found[1] if (found := re.fullmatch('="(.*)"', text)) else text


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
            yield Line(last + 1, [_tidy(cell) for cell in cells])
            last = reader.line_num
    except csv.Error as error:
        raise InputError(f"{path}, line {last + 1}: {error}. Check its quotation marks.") from None


def _workbook_cell(cell: Any, formula: Any) -> Cell:
    value = cell.value
    if value is None:
        # A formula whose result is the empty text is stored with the type "str".
        if formula.data_type == "f" and cell.data_type != "str":
            return InputError("its formula has no saved result. Open the file in Excel and save it again.")
        return ""
    if cell.data_type == "e":
        return InputError(f"it shows the error {value}. Correct its formula.")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return InputError(f"Excel has made it the date or time {value}. Format it as a number and retype it.")
    if isinstance(value, str):
        return _tidy(value)
    if isinstance(value, bool):
        return value
    shown_in_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)
    return f"{100 * value:.15e}%" if shown_in_percent else float(value)


def _sheet_lines(sheet: Any, formulas: Any, path: Path) -> Iterator[Line]:
    if sheet.max_row * sheet.max_column > MOST_CELLS:
        raise InputError(
            f"{path}: the sheet {sheet.title!r} spans {sheet.dimensions}, more than the limit of "
            f"{MOST_CELLS} cells. Copy the table to a new workbook."
        )
    # A value merged down over several rows holds for each of them.
    merged = {
        (row, span.min_col): span.min_row
        for span in sheet.merged_cells.ranges
        for row in range(span.min_row, span.max_row + 1)
    }
    for row in range(1, sheet.max_row + 1):
        places = [(merged.get((row, column), row), column) for column in range(1, sheet.max_column + 1)]
        yield Line(row, [_workbook_cell(sheet.cell(*at), formulas.cell(*at)) for at in places])


def _workbook_grids(content: bytes, path: Path) -> list[Grid]:
    import openpyxl

    try:
        unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if unpacked <= LARGEST_UNPACKED:
            # openpyxl warns of styles and extensions that it would lose on saving.
            with warnings.catch_warnings(action="ignore"):
                values = openpyxl.load_workbook(io.BytesIO(content), data_only=True)
                formulas = openpyxl.load_workbook(io.BytesIO(content))
    except (zipfile.BadZipFile, zlib.error, LookupError, OSError, SyntaxError, TypeError, ValueError):
        raise InputError(f"{path} is damaged, or no Excel workbook. Save it as .xlsx or as CSV.") from None
    if unpacked > LARGEST_UNPACKED:
        raise InputError(
            f"{path} unpacks to more than the limit of {LARGEST_UNPACKED // MEGABYTE} MB. "
            "Copy the table to a new workbook."
        )
    return [
        Grid(_sheet_lines(sheet, formulas[sheet.title], path), sheet=sheet.title)
        for sheet in values.worksheets
        if sheet.sheet_state == "visible"
    ]


def read_grids(path: Path) -> list[Grid]:
    """Every way to see a file as a table. Its content decides, not its suffix."""
    content = read_bytes(path, LARGEST_TABLE)
    if content.startswith(_OLD_EXCEL):
        raise InputError(f"{path} is an old .xls workbook, or has a password. Save it as .xlsx or as CSV.")
    if content.startswith(b"PK\x03\x04"):
        return _workbook_grids(content, path)
    text = decode(content, path)
    return [Grid(_text_lines(text, delimiter, path), delimiter) for delimiter in _DELIMITERS]
