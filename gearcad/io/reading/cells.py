"""A cell's value. The hard part is telling decimal marks from thousands marks."""

import re
from collections.abc import Iterable
from typing import Literal

from gearcad.errors import InputError
from gearcad.io.reading.columns import Heading

Cell = str | float | bool | InputError
"""Blank is ""; an error stands for a cell that holds nothing usable."""
DecimalMark = Literal[".", ","] | None

_DIGITS = re.compile(r"([+\-−–]?\s*)([\d.,](?:[\d.,]|['’ ](?=\d{3}(?![\d/])))*)(.*)", re.DOTALL)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "on", "x", "1", "wahr", "ja", "vrai", "oui", "истина", "да"), True),
    **dict.fromkeys(("false", "no", "n", "off", "0", "falsch", "nein", "faux", "non", "ложь", "нет"), False),
}


def _own_mark(digits: str) -> DecimalMark:
    """The decimal mark that a number shows beyond doubt."""
    marks = re.findall("[.,]", digits)
    if not marks or _EITHER.fullmatch(digits):
        return None
    thousands = marks.count(marks[-1]) > 1
    return "." if (marks[-1] == ".") != thousands else ","


def decimal_mark(cells: Iterable[Cell], delimiter: str) -> DecimalMark:
    """The mark that settles numbers such as 1,375: that of the other numbers, else the delimiter's."""
    numbers = [found[2] for cell in cells if isinstance(cell, str) and (found := _DIGITS.match(cell))]
    marks = {_own_mark(digits) for digits in numbers} - {None}
    if marks:
        return marks.pop() if len(marks) == 1 else None
    doubtful = {mark for digits in numbers for mark in ".," if mark in digits}
    if doubtful == {"."} and delimiter == ",":
        return "."
    return "," if doubtful == {","} and delimiter == ";" else None


def _plain_number(text: str, table_mark: DecimalMark) -> str:
    """A number with a decimal point and no thousands marks; its unit stays."""
    found = _DIGITS.match(text)
    if not found:
        return text
    sign, digits, rest = found.groups()
    if _EITHER.fullmatch(digits) and not (table_mark and table_mark in digits):
        # Even among decimal commas, 1.375 is as likely a slip of the hand as a thousands mark.
        raise InputError(
            f"{text!r} is ambiguous: its {digits[-4]!r} may mark decimals or thousands. "
            f"Write {digits}0, with a fourth decimal, or {digits[:-4]}{digits[-3:]}."
        )
    mark = _own_mark(digits) or table_mark or "."
    whole, point, decimals = digits.partition(mark)
    if not re.fullmatch(r"\d*|[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*", whole):
        raise InputError(f"{text!r} is not a number. Write one such as 2.5.")
    return sign + re.sub(r"\D", "", whole) + ("." if point else "") + decimals + rest


def _flag(cell: str | float | bool) -> bool:
    word = cell.casefold() if isinstance(cell, str) else f"{cell:g}"
    if word not in _FLAGS:
        raise InputError(f"{cell!r} is neither yes nor no. Write one of them.")
    return _FLAGS[word]


def read_cell(cell: Cell, heading: Heading, table_mark: DecimalMark) -> str | float | bool:
    """A number comes in gearcad's unit. A unit in the cell goes before the heading's."""
    kind = heading.column.kind
    if isinstance(cell, InputError):
        raise cell
    if kind == "flag":
        return _flag(cell)
    if kind == "text":
        return f"{cell:.15g}" if isinstance(cell, float) else str(cell)
    if not isinstance(cell, str):
        return kind(cell) * kind.factor(heading.unit)
    text = _plain_number(cell, table_mark)
    has_unit = not re.fullmatch(r"[-+−–\d\s./⁄¼-¾⅐-⅞]*(?:[eE][-+]?\d+)?", text)
    return kind(text) * (1.0 if has_unit else kind.factor(heading.unit))
