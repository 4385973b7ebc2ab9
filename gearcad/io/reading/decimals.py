"""Telling decimal marks from thousands marks."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from gearcad.errors import InputError

DecimalMark = Literal[".", ","] | None

_DIGITS = re.compile(r"([+\-−–]?\s*)([\d.,](?:[\d.,]|['’ ](?=\d{3}(?![\d/])))*)(.*)", re.DOTALL)
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
"""Such as 1,375 or 1.375: the mark may be either kind."""


class Marks(NamedTuple):
    """What a whole table shows of its marks. They settle numbers such as 1,375."""

    decimal: DecimalMark = None
    thousands: DecimalMark = None


def _own_mark(digits: str) -> DecimalMark:
    """The decimal mark that a number shows beyond doubt."""
    marks = re.findall("[.,]", digits)
    if not marks or _AMBIGUOUS.fullmatch(digits):
        return None
    thousands = marks.count(marks[-1]) > 1
    return "." if (marks[-1] == ".") != thousands else ","


def marks_of(texts: Iterable[str], delimiter: str) -> Marks:
    """The decimal mark is that of the numbers which leave no doubt, or else follows from the delimiter."""
    numbers = [found[2] for text in texts if (found := _DIGITS.match(text))]
    marks = {_own_mark(digits) for digits in numbers} - {None}
    if marks == {"."} and delimiter == ",":
        # A comma within a cell needed quotation marks, so it is a deliberate thousands mark.
        return Marks(".", ",")
    if marks:
        return Marks(marks.pop() if len(marks) == 1 else None)
    doubtful = {mark for digits in numbers for mark in ".," if mark in digits}
    if doubtful == {"."} and delimiter == ",":
        return Marks(".")
    return Marks("," if doubtful == {","} and delimiter == ";" else None)


def plain_number(text: str, marks: Marks) -> str:
    """A number with a decimal point and no thousands marks; its unit stays."""
    found = _DIGITS.match(text)
    if not found:
        return text
    sign, digits, rest = found.groups()
    if _AMBIGUOUS.fullmatch(digits) and digits[-4] not in marks:
        # Even among decimal commas, 1.375 is as likely a mistyped decimal as a thousands mark.
        raise InputError(
            f"{text!r} is ambiguous: its {digits[-4]!r} may mark decimals or thousands. "
            f"Write {digits}0, with a fourth decimal, or {digits[:-4]}{digits[-3:]}."
        )
    mark = _own_mark(digits) or marks.decimal or "."
    whole, point, decimals = digits.partition(mark)
    if not re.fullmatch(r"\d*|[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*", whole):
        raise InputError(f"{text!r} is not a number. Write one such as 2.5.")
    return sign + re.sub(r"\D", "", whole) + ("." if point else "") + decimals + rest
