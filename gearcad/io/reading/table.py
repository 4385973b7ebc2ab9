"""A table of known columns, wherever its header stands and however its numbers are written."""

import re
from collections.abc import Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from gearcad.errors import InputError
from gearcad.io.reading.cells import Cell, DecimalMark, decimal_mark, read_cell
from gearcad.io.reading.columns import Column, Heading, bare_unit, named_column, read_heading
from gearcad.io.reading.grids import Grid, Line, read_grids
from gearcad.units import Quantity

MOST_ROWS = 10_000
_HEADER_WITHIN = 100
"""Lines from the top."""
_MOST_COLUMNS = 200


class Row(NamedTuple):
    """Blank cells are left out of `values`. With a `problem`, they are only those that could be read."""

    line: int
    values: dict[str, str | float | bool]
    problem: str | None = None


class _Table(NamedTuple):
    known: int
    """How many of the header's cells name a column."""
    header: Line
    body: Grid


def _find_header(grid: Grid, columns: Sequence[Column]) -> _Table:
    def known(line: Line) -> int:
        texts = (cell for cell in line.cells[:_MOST_COLUMNS] if isinstance(cell, str) and cell)
        return len({named_column(text, columns) for text in texts} - {None})

    top = list(islice(grid.lines, _HEADER_WITHIN)) or [Line(1, [])]
    headers = [line for line in top if not _is_comment(line)] or top
    header = max(headers, key=known)
    return _Table(known(header), header, grid._replace(lines=chain(top[top.index(header) + 1 :], grid.lines)))


def _find_table(path: Path, columns: Sequence[Column]) -> _Table:
    tables, failures = [], []
    for grid in read_grids(path):
        try:
            tables.append(_find_header(grid, columns))
        except InputError as error:
            failures.append(error)
    # Spaces delimit only where nothing else does: they also split a title into words.
    delimited = [table for table in tables if table.known > 1 and table.body.delimiter != " "]
    if failures and not delimited:
        raise failures[0]
    best = max(delimited or tables, key=lambda table: table.known, default=None)
    if best is None or not best.known:
        names = ", ".join([each.name for each in columns if each.required] or [each.name for each in columns])
        raise InputError(
            f"{path} has no header in its first {_HEADER_WITHIN} lines. "
            f"Add one that names the columns: {names}."
        )
    needed = max(2, sum(column.required for column in columns))
    sheets = [repr(table.body.sheet) for table in tables if table.body.sheet and table.known >= needed]
    if len(sheets) > 1:
        raise InputError(f"{path} has such a table on the sheets {' and '.join(sheets)}. Hide all but one.")
    return best


def _is_comment(line: Line) -> bool:
    """Neither a part called "#1" nor Excel's "#N/A" may hide a row of data."""
    first, *rest = line.cells or [""]
    data = any(not isinstance(cell, str) or re.fullmatch(r"[-+]?[\d.,]+|#\S+", cell) for cell in rest)
    return isinstance(first, str) and first.startswith("#") and not data


def _headings(header: Line, columns: Sequence[Column]) -> dict[int, Heading | None]:
    """By position. Columns of remarks are None, and those with no heading are left out."""
    headings = {at: read_heading(str(cell), columns) for at, cell in enumerate(header.cells) if cell != ""}
    names = [heading.column.name for heading in headings.values() if heading]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"the column {twice[0]} is there twice. Remove one.")
    if missing := [column.name for column in columns if column.required and column.name not in names]:
        raise InputError(f"the header has no column {' or '.join(missing)}. Add what is missing.")
    # Programs write their row numbers in a first column with no heading.
    return {0: None} | headings


def _with_units(headings: dict[int, Heading | None], line: Line) -> dict[int, Heading | None] | None:
    """The headings with the units from the line below them; None if that is no line of units."""
    updated = dict(headings)
    for at, cell in enumerate(line.cells):
        if (heading := headings.get(at)) and cell != "":
            if not isinstance(cell, str) or re.fullmatch(r"[\d.,]+", cell):
                return None
            try:
                updated[at] = heading._replace(unit=bare_unit(cell, heading.column) or heading.unit)
            except InputError:
                return None
    only_dashes = all(cell in ("", "-", "–", "—") for cell in line.cells)
    return updated if updated != headings or only_dashes else None


def _read_row(line: Line, headings: dict[int, Heading | None], mark: DecimalMark, too_long: bool) -> Row:
    values, problems = {}, []
    if too_long or any(cell != "" and at not in headings for at, cell in enumerate(line.cells)):
        problems.append(
            "it has a cell under no heading. Add the heading; or, if a comma splits a number, write a point."
        )
    for at, heading in headings.items():
        cell = line.cells[at] if at < len(line.cells) else ""
        if heading and cell != "":
            try:
                values[heading.column.name] = read_cell(cell, heading, mark)
            except InputError as error:
                problems.append(f"{heading.column.name}: {error}")
        elif heading and heading.column.required:
            problems.append(f"{heading.column.name} is blank. Give it a value.")
    return Row(line.number, values, problems[0] if problems else None)


def _number_cells(lines: list[Line], headings: dict[int, Heading | None]) -> list[Cell]:
    numeric = {at for at, each in headings.items() if each and isinstance(each.column.kind, Quantity)}
    return [cell for line in lines for at, cell in enumerate(line.cells) if at in numeric]


def read_table(path: Path, columns: Sequence[Column]) -> list[Row]:
    """The rows of a CSV or .xlsx file. A fault of one row is that row's `problem`; others raise."""
    _, header, body = _find_table(path, columns)
    try:
        headings = _headings(header, columns)
    except InputError as error:
        raise InputError(f"{path}, line {header.number}: {error}") from None
    filled = (line for line in body.lines if any(cell != "" for cell in line.cells))
    data = (line for line in filled if not _is_comment(line) and line.cells != header.cells)
    lines = list(islice(data, MOST_ROWS + 2))
    if lines and (with_units := _with_units(headings, lines[0])):
        headings, lines = with_units, lines[1:]
    if not lines:
        raise InputError(f"{path} has no rows below its header in line {header.number}. Add at least one.")
    if len(lines) > MOST_ROWS:
        raise InputError(f"{path} has more than the limit of {MOST_ROWS} rows. Split it, or use fewer.")
    mark = decimal_mark(_number_cells(lines, headings), body.delimiter)
    # A decimal comma among commas shifts the cells after it, even if only a blank one falls off the end.
    longest = max(len(header.cells), min(len(line.cells) for line in lines))
    return [
        _read_row(line, headings, mark, body.delimiter == "," and len(line.cells) > longest) for line in lines
    ]
