"""What a cell holds, and its value under a heading."""

import datetime
import re
from contextlib import suppress
from typing import NamedTuple

from gearcad.errors import InputError
from gearcad.io.reading.columns import Heading, after_name, is_one_of
from gearcad.io.reading.decimals import Marks, plain_number
from gearcad.io.reading.vocabulary import LEFT, NO, RIGHT, YES
from gearcad.units import LENGTH, PITCH, Quantity


class Shown(NamedTuple):
    """A workbook's number, as its format shows it with text before or after."""

    value: float
    before: str
    after: str
    stored: float
    """Differs from `value` where the format shows thousands."""


class Clock(NamedTuple):
    """A workbook's date, time of day or length of time."""

    value: datetime.date | datetime.time | datetime.timedelta


Cell = str | float | bool | Shown | Clock | InputError
"""Blank is ""; an error stands for a cell that holds nothing usable."""


class Line(NamedTuple):
    number: int
    cells: list[Cell]


class Reading(NamedTuple):
    value: str | float | bool
    """A number is in gearcad's unit."""
    unit: str = ""
    """As the cell or its heading wrote it; or `CLOCK` and the like."""
    fit: str = ""
    """A tolerance class after a size, such as H7."""
    hand: int = 0
    """Of a helix: 1 if the cell says right, and -1 if left."""


CLOCK, SHORT_CLOCK, DATE = "h:mm:ss", "h:mm", "date"
"""The units of times that are written so. A `SHORT_CLOCK` may also be minutes and seconds."""
DASHES = ("-", "–", "—", "−", "--", "---", "－")
"""Catalogues write them for "none"."""

_DIAMETER_SIGN = re.compile(r"[Øø⌀∅ΦφϕФф]\s*(?=[\d.])")
_FIT = re.compile(r"(.*\d(?:\s*mm)?)\s*((?:JS|[Jj]s|[DFGHKMNPRS]|[dfghjknp])(?:[4-9]|1[0-3]))")
_CLOCK = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?")
_DATE = re.compile(
    r"""(?: (?P<year>\d{4}) [-/.] (?P<month>\d\d?) [-/.] (?P<day>\d\d?)
          | (?P<first_day>\d\d?) \. (?P<mid_month>\d\d?) \. (?P<last_year>\d{4})
          | \d\d? (?: /\d\d?/ | -\d\d?- | [- ] [^\W\d]{3,} [- ] ) \d{2,4}
        ) (?P<time>(?:[ T].*)?)""",
    re.VERBOSE,
)
"""The year first; or the day first, with points. The third form, as in 01/02/2026, is refused."""
_EPOCH = datetime.datetime(1899, 12, 30)
"""Excel's day 0."""


def tidy(text: str) -> str:
    text = " ".join(text.split())
    # ="20" is how programs stop Excel from converting a value.
    return found[1] if (found := re.fullmatch('="(.*)"', text)) else text


def is_blank(cell: Cell) -> bool:
    return cell == "" or cell in DASHES


def hand_of(word: str) -> int:
    """1 for right, -1 for left, and 0 for any other word."""
    return 1 if is_one_of(word, RIGHT) else -1 if is_one_of(word, LEFT) else 0


def _flag(cell: str | float | bool) -> bool:
    word = cell.casefold() if isinstance(cell, str) else f"{cell:g}"
    if word not in (*YES, *NO):
        raise InputError(f"{cell!r} is neither yes nor no. Write one of them.")
    return word in YES


def _clock_in(text: str) -> Clock | None:
    """The length of time or the date that a text spells; None if it is neither."""
    if found := _CLOCK.fullmatch(text):
        seconds = float((found[3] or "0").replace(",", "."))
        with suppress(OverflowError):
            return Clock(datetime.timedelta(hours=int(found[1]), minutes=int(found[2]), seconds=seconds))
    found = _DATE.fullmatch(text)
    if found and (found["year"] or found["last_year"]):
        year, month, day = (
            found.group("year", "month", "day")
            if found["year"]
            else found.group("last_year", "mid_month", "first_day")
        )
        time = re.sub(r"^([ T])(\d:)", r"\g<1>0\2", found["time"])
        with suppress(ValueError):
            return Clock(datetime.datetime.fromisoformat(f"{year}-{month:0>2}-{day:0>2}{time}"))
    if found:
        raise InputError(
            f"{text!r} is no date that leaves day and month beyond doubt. Write 2026-05-31 14:30:00."
        )
    return None


def _hours(clock: Clock) -> Reading:
    """A time in hours; a date in hours since `_EPOCH`."""
    value = clock.value
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(_EPOCH, value, tzinfo=None) - _EPOCH
    if isinstance(value, datetime.timedelta):
        return Reading(value.total_seconds() / 3600, CLOCK)
    if not isinstance(value, datetime.datetime):
        value = datetime.datetime.combine(value, datetime.time())
    epoch = _EPOCH.replace(tzinfo=datetime.UTC) if value.tzinfo else _EPOCH
    return Reading((value - epoch).total_seconds() / 3600, DATE)


def _is_unit(text: str, kind: Quantity) -> bool:
    try:
        kind.factor(text)
    except InputError:
        return False
    return bool(text)


def _as_text(shown: Shown, heading: Heading, kind: Quantity) -> str | float:
    """A formatted number as text with its unit. Mere labels, as in "z = 20 teeth", are dropped."""
    after = shown.after if kind.units or shown.after == "%" else ""
    if _is_unit(shown.before, kind) and after_name(shown.before, heading.column) is None:
        after = f"{shown.before} {after}"
    elif hand_of(shown.before) and heading.column.name == "helix_angle":
        after = f"{after} {shown.before}"
    return f"{shown.value:.16e} {after}" if after else shown.stored


def _number(text: str, heading: Heading, kind: Quantity, marks: Marks) -> Reading:
    """A size as drawings write it: Ø12 H7, 15° LH, m2, 20T."""
    name, fit, hand = heading.column.name, "", 0
    if labelled := re.fullmatch(r"([^\W\d]+)\s*=?\s*([\d.].*)", text):
        text = labelled[2] if after_name(labelled[1], heading.column) == "" else text
    if name == "teeth":
        text = re.sub(r"(?i)(?<=\d)\s*(T|teeth)$", "", text)
    if kind is PITCH and "/" in text:  # Perhaps a two-number pitch, which the gear reads itself.
        return Reading(text)
    if kind is LENGTH:
        text = _DIAMETER_SIGN.sub("", text, count=1) if _DIAMETER_SIGN.match(text) else text
        text, fit = found.groups() if (found := _FIT.fullmatch(text)) else (text, "")
    if name == "helix_angle":
        text, hand = _without_hand(text)
    text = plain_number(text, marks)
    unit = re.sub(r"^[-+−–\d\s./⁄¼-¾⅐-⅞]*(?:[eE][-+]?\d+)?\s*", "", text)
    return Reading(kind(text) * (1.0 if unit else kind.factor(heading.unit)), unit or heading.unit, fit, hand)


def _without_hand(text: str) -> tuple[str, int]:
    """A helix angle's text without a word such as LH, and the hand that the word names."""
    words = "|".join(word.replace(" ", r"[\s-]?") for word in sorted((*LEFT, *RIGHT), key=len, reverse=True))
    found = re.search(rf"(?i)^({words})\s*(?=[-+−\d.])|(?<![^\W\d])\(?({words})\)?$", text)
    if not found:
        return text, 0
    return (text[: found.start()] + text[found.end() :]).strip(), hand_of(found[1] or found[2])


def read_cell(cell: Cell, heading: Heading, marks: Marks) -> Reading:
    """A cell's value in gearcad's unit. A unit in the cell or its format overrides the heading's."""
    kind = heading.column.kind
    if isinstance(cell, InputError):
        raise cell
    if heading.column.takes_clock and isinstance(cell, str) and (clock := _clock_in(cell)):
        return _hours(clock)._replace(unit=SHORT_CLOCK) if re.fullmatch(r"\d+:\d+", cell) else _hours(clock)
    if isinstance(cell, Clock):
        if heading.column.takes_clock:
            return _hours(cell)
        raise InputError(
            f"Excel has made it the date or time {cell.value}. Format it as a number and retype it."
        )
    if isinstance(cell, Shown):
        cell = _as_text(cell, heading, kind) if isinstance(kind, Quantity) else cell.stored
    if kind == "flag":
        return Reading(_flag(cell))
    if kind == "text":
        return Reading(f"{cell:.15g}" if isinstance(cell, float) else str(cell))
    if isinstance(cell, str):
        return _number(cell, heading, kind, marks)
    return Reading(kind(cell) * kind.factor(heading.unit), heading.unit)
