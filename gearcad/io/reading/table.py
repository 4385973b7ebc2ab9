"""A table of known columns, wherever its header stands and however its numbers are written."""

import re
import warnings
from collections.abc import Mapping, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from gearcad.errors import InputError
from gearcad.io.reading.cells import Cell, Line, Reading, is_blank, read_cell
from gearcad.io.reading.columns import (
    Column,
    Heading,
    after_name,
    bare_unit,
    is_one_of,
    named_column,
    read_heading,
)
from gearcad.io.reading.decimals import Marks, marks_of
from gearcad.io.reading.doubts import split_numbers, sums_the_rest, totals_label
from gearcad.io.reading.grids import Grid, read_grids
from gearcad.io.reading.vocabulary import NOTES, PART_NUMBERS
from gearcad.units import Quantity

MOST_ROWS = 10_000
_HEADER_WITHIN = 100
"""The header is looked for in this many lines from the top."""
_MOST_COLUMNS = 200
_UNDER_NO_HEADING = (
    "it has a cell under no heading. Add the heading; or, if a comma splits a number, write it with none."
)


_Headings = dict[int, Heading | None]
"""By position. Columns of remarks are None, and those with no heading are left out."""


class SkippedRowWarning(UserWarning):
    """A row of a table is no data, and was left out."""


class Row(NamedTuple):
    """Blank cells are left out of `values`. With a `problem`, they are only those that could be read."""

    line: int
    values: dict[str, str | float | bool]
    problem: str | None = None
    readings: Mapping[str, Reading] = {}
    """How each value was written."""

    def unit_of(self, name: str) -> str:
        return self.readings[name].unit


class _Table(NamedTuple):
    known: int
    """How many of the header's cells name a column."""
    header: Line
    body: Grid


def _missing(names: set[str], columns: Sequence[Column]) -> list[Column]:
    return [each for each in columns if each.required and not {each.name, *each.instead} & names]


def _find_header(grid: Grid, columns: Sequence[Column]) -> _Table:
    def names(line: Line) -> set[str]:
        texts = (cell for cell in line.cells[:_MOST_COLUMNS] if isinstance(cell, str) and cell)
        return {column.name for text in texts if (column := named_column(text, columns))}

    def fitness(line: Line) -> tuple[bool, int]:
        """A title may name as many columns as the header does, but hardly all that are needed."""
        named = names(line)
        return not _missing(named, columns), len(named)

    top = list(islice(grid.lines, _HEADER_WITHIN)) or [Line(1, [])]
    headers = [line for line in top if not _is_comment(line)] or top
    header = max(headers, key=fitness)
    below = chain(top[top.index(header) + 1 :], grid.lines)
    return _Table(len(names(header)), header, grid._replace(lines=below))


def _find_table(path: Path, columns: Sequence[Column]) -> _Table:
    """Of all sheets or delimiters, the one under which the header names the most columns."""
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
    """A line that starts with # and holds no data. A part called "#1", or Excel's "#N/A", is data."""
    first, *rest = line.cells or [""]
    data = any(not isinstance(cell, str) or re.fullmatch(r"[-+]?[\d.,]+|#\S+", cell) for cell in rest)
    return isinstance(first, str) and first.startswith("#") and not data


def _headings(header: Line, columns: Sequence[Column]) -> _Headings:
    texts = {at: str(cell) for at, cell in enumerate(header.cells) if cell != ""}
    headings = {at: read_heading(text, columns) for at, text in texts.items()}
    # A part number serves as the name only if no other column gives one.
    naming = [at for at, heading in headings.items() if heading and heading.column.name == "name"]
    for at in sorted(naming, key=lambda at: is_one_of(texts[at], PART_NUMBERS))[1:]:
        if is_one_of(texts[at], PART_NUMBERS):
            headings[at] = None
    names = {at: heading.column.name for at, heading in headings.items() if heading}
    for name in names.values():
        if len(same := [repr(texts[at]) for at in names if names[at] == name]) > 1:
            raise InputError(f"the column {name} is there twice, as {' and '.join(same[:2])}. Remove one.")
    for column in _missing({*names.values()}, columns):
        others = f", nor {', '.join(column.instead)}" if column.instead else ""
        raise InputError(f"the header has no column {column.name}{others}. Add what is missing.")
    # Programs write their row numbers in a first column with no heading.
    return {0: None} | headings


def _with_units(headings: _Headings, line: Line) -> _Headings | None:
    """The headings with the units from the line below them; None if that is no line of units or symbols."""
    read = {at: heading for at, heading in headings.items() if heading and not is_blank(_cell_at(line, at))}
    updated = dict(headings)
    for at, heading in read.items():
        cell = line.cells[at]
        if not isinstance(cell, str) or re.fullmatch(r"[\d.,]+", cell):
            return None
        rest = after_name(cell, heading.column)
        try:
            updated[at] = heading._replace(
                unit=bare_unit(cell if rest is None else rest, heading.column) or heading.unit
            )
        except InputError:
            return None
    return updated if read else None


def _cell_at(line: Line, at: int) -> Cell:
    return line.cells[at] if at < len(line.cells) else ""


def _read_row(line: Line, headings: _Headings, marks: Marks, doubt: str | None) -> Row:
    readings, problems = {}, [doubt] if doubt else []
    if any(cell != "" and at not in headings for at, cell in enumerate(line.cells)):
        problems.append(_UNDER_NO_HEADING)
    for at, heading in headings.items():
        if heading and not is_blank(_cell_at(line, at)):
            try:
                readings[heading.column.name] = read_cell(line.cells[at], heading, marks)
            except InputError as error:
                problems.append(f"{heading.column.name}: {error}")
        elif heading and heading.column.required:
            problems.append(f"{heading.column.name} is blank. Give it a value.")
    values = {name: reading.value for name, reading in readings.items()}
    return Row(line.number, values, problems[0] if problems else None, readings)


def _comma_doubts(
    header: Line, lines: list[Line], numeric: dict[int, str], notes: set[int]
) -> dict[int, str]:
    """By line of a comma-separated file: signs that a comma within a number has shifted its cells."""
    # A line with too many cells counts even if the last of them is blank.
    longest = max(len(header.cells), min(len(line.cells) for line in lines))
    return {line.number: _UNDER_NO_HEADING for line in lines if len(line.cells) > longest} | {
        number: f"the comma in {text} may lie within one number, which would shift the cells after it. Write "
        "numbers with no comma; if the row is right, put a word in its note and drop leading zeros."
        for number, text in split_numbers(lines, numeric, notes).items()
    }


def _without_totals(lines: list[Line], notes: set[int], place: object) -> list[Line]:
    labels = {line.number: label for line in lines if (label := totals_label(line, notes))}
    if labels:
        listed = ", ".join(f"line {number} ({label})" for number, label in islice(labels.items(), 5))
        warnings.warn(f"{place}: left out as a row of totals: {listed}.", SkippedRowWarning, stacklevel=2)
    return [line for line in lines if line.number not in labels]


def _with_doubt_of_totals(rows: list[Row]) -> list[Row]:
    """Flag an unnamed last row that holds the sums of the named rows above it."""
    named = ["name" in row.values for row in rows]
    if not all(named[:-1]) or named[-1] or not sums_the_rest([row.values for row in rows]):
        return rows
    problem = "it has no name, and holds the sums of the rows above. Remove it, or give it a name."
    return [*rows[:-1], rows[-1]._replace(problem=problem)]


def read_rows(header: Line, body: Grid, columns: Sequence[Column], place: object) -> list[Row]:
    """The rows below a header. A fault of one row is that row's `problem`; others raise."""
    try:
        headings = _headings(header, columns)
    except InputError as error:
        raise InputError(f"{place}{f', line {header.number}' if header.number else ''}: {error}") from None
    read = {at: heading.column for at, heading in headings.items() if heading}
    numeric = {at: column.name for at, column in read.items() if isinstance(column.kind, Quantity)}
    notes = {at for at, cell in enumerate(header.cells) if is_one_of(str(cell), NOTES)}
    filled = (line for line in body.lines if not all(map(is_blank, line.cells)))
    data = (line for line in filled if not _is_comment(line) and line.cells != header.cells)
    lines = list(islice(data, MOST_ROWS + 2))
    if lines and (with_units := _with_units(headings, lines[0])):
        headings, lines = with_units, lines[1:]
    if len(lines) > MOST_ROWS:
        raise InputError(f"{place} has more than the limit of {MOST_ROWS} rows. Split it, or use fewer.")
    lines = _without_totals(lines, notes, place)
    if not lines:
        raise InputError(f"{place} has no rows below its header in line {header.number}. Add at least one.")
    cells = (_cell_at(line, at) for line in lines for at in numeric)
    marks = marks_of((cell for cell in cells if isinstance(cell, str)), body.delimiter)
    doubts = _comma_doubts(header, lines, numeric, notes) if body.delimiter == "," else {}
    return _with_doubt_of_totals(
        [_read_row(line, headings, marks, doubts.get(line.number)) for line in lines]
    )


def read_table(path: Path, columns: Sequence[Column]) -> list[Row]:
    """The rows of a CSV or .xlsx file, as `read_rows` gives them."""
    _, header, body = _find_table(path, columns)
    return read_rows(header, body, columns, path)
