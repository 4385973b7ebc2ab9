"""The sheets of an .xlsx workbook as rows of cells, each as Excel shows it."""

import datetime
import io
import re
import threading
import warnings
import zipfile
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from gearcad.errors import InputError
from gearcad.io.reading.cells import Cell, Clock, Line, Shown, tidy
from gearcad.io.reading.text import MEGABYTE

LARGEST_UNPACKED = 20 * MEGABYTE
MOST_CELLS = 1_000_000

_DAMAGE = (zipfile.BadZipFile, zlib.error, LookupError, OSError, SyntaxError, TypeError, ValueError)
_FORMAT_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<sign>[^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|General|E[+-]|.',
    re.I,
)
_PLACEHOLDERS = ("0", "#", "?", "general", "@")
_SILENCING = threading.Lock()
"""The warning filters belong to the whole process, so two threads must not swap them at once."""


def _format_sections(number_format: str) -> list[list[re.Match[str]]]:
    """For positive numbers, negative ones and zero."""
    sections: list[list[re.Match[str]]] = [[]]
    for token in _FORMAT_TOKEN.finditer(number_format):
        if token[0] == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _literal(tokens: list[re.Match[str]]) -> str:
    """The fixed text that some tokens of a number format print."""
    texts = (
        each["quoted"] or each["escaped"] or each["sign"] or (each[0] if len(each[0]) == 1 else "")
        for each in tokens
    )
    return "".join(texts).strip(" \xa0()+-−.,=")


def _shown_by(section: list[re.Match[str]], value: float) -> float | Shown:
    """A number as one section of a format shows it; the plain number if that adds no text."""
    codes = [token[0].lower() for token in section]
    places = [at for at, code in enumerate(codes) if code in _PLACEHOLDERS]
    if not places:
        return value
    if "%" in codes:
        return Shown(100 * value, "", "%", 100 * value)
    before, after = _literal(section[: places[0]]), _literal(section[places[-1] + 1 :])
    # Each comma after the last digit shows the number in thousands.
    thousands = re.match(",*", "".join(codes[places[-1] + 1 :]))
    scale = 1000 ** (len(thousands[0]) if thousands else 0)
    return Shown(value / scale, before, after, value) if before or after else value


def _shown(value: float, number_format: str) -> Cell:
    """A number with the text that its format adds: 1.2 in the format 0.0" kNm" is 1.2 kNm."""
    sections = _format_sections(number_format)
    if re.search(r"\[[<>=]", number_format):
        if len({_shown_by(each, value) for each in sections}) > 1:
            return InputError(f"its format {number_format} shows units by a condition. Use a plain format.")
        return _shown_by(sections[0], value)
    return _shown_by(sections[1 if value < 0 and len(sections) > 1 else 0], value)


def _cell(cell: Any, formula: Any) -> Cell:
    value = cell.value
    if value is None:
        # A formula whose result is the empty text is stored with the type "str".
        if formula.data_type == "f" and cell.data_type != "str":
            return InputError("its formula has no saved result. Open the file in Excel and save it again.")
        return ""
    if cell.data_type == "e":
        return InputError(f"it shows the error {value}. Correct its formula.")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Clock(value)
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, bool):
        return value
    return float(value) if cell.number_format == "General" else _shown(float(value), cell.number_format)


def _too_large(sheet: Any, path: Path) -> InputError:
    return InputError(
        f"{path}: the sheet {sheet.title!r} spans more than the limit of {MOST_CELLS} cells. "
        "Copy the table to a new workbook."
    )


def _filled_rows(sheet: Any, formulas: Any, path: Path) -> dict[int, list[Cell]]:
    """By number. Cells that only have a format do not count, however far out they lie."""
    rows, spanned = {}, 0
    for each in (sheet, formulas):
        each.reset_dimensions()
    for number, pair in enumerate(zip(sheet.iter_rows(), formulas.iter_rows(), strict=True), start=1):
        if not pair[0]:
            continue
        spanned += len(pair[0])
        if spanned > MOST_CELLS:
            raise _too_large(sheet, path)
        cells = list(map(_cell, *pair))
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            rows[number] = cells
    return rows


def _fill_merged(rows: dict[int, list[Cell]], sheet: Any, archive: zipfile.ZipFile, path: Path) -> None:
    """A value merged down over several rows holds for each of them that has anything else."""
    from openpyxl.utils import range_boundaries

    numbers, spanned = list(rows), 0
    # openpyxl tells of merged cells only by making an object for each, which can be millions.
    for span in re.findall(
        rb'mergeCell\s[^>]*?ref="([A-Z]+\d+:[A-Z]+\d+)"', archive.read(sheet._worksheet_path)
    ):
        column, top, _, bottom = range_boundaries(span.decode())
        for value in rows.get(top, [])[column - 1 : column]:
            for number in numbers[bisect_left(numbers, top + 1) : bisect_right(numbers, bottom)]:
                rows[number] += [""] * (column - len(rows[number]))
                rows[number][column - 1] = value
                spanned += column
        if spanned > MOST_CELLS:
            raise _too_large(sheet, path)


def _sheets(content: bytes, path: Path) -> Iterator[tuple[str, list[Line]]]:
    import openpyxl

    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
        raise InputError(
            f"{path} unpacks to more than the limit of {LARGEST_UNPACKED // MEGABYTE} MB. "
            "Copy the table to a new workbook."
        )
    values = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    formulas = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    for sheet in values.worksheets:
        if sheet.sheet_state == "visible":
            rows = _filled_rows(sheet, formulas[sheet.title], path)
            _fill_merged(rows, sheet, archive, path)
            yield sheet.title, [Line(*each) for each in rows.items()]


def read_sheets(content: bytes, path: Path) -> dict[str, list[Line]]:
    """The visible sheets by title, each with the rows that hold anything."""
    try:
        # openpyxl warns of styles and extensions that it would lose on saving.
        with _SILENCING, warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")
            return dict(_sheets(content, path))
    except InputError:
        raise
    except _DAMAGE:
        raise InputError(f"{path} is damaged, or no Excel workbook. Save it as .xlsx or as CSV.") from None
