"""What a table's columns hold, and how a heading such as "Torque (N·m)" names one."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Annotated, Literal, NamedTuple

from pydantic import BeforeValidator

from gearcad.errors import InputError, suggest
from gearcad.io.reading.vocabulary import CASE_MATTERS, HEADINGS, INDEXES, NOTES
from gearcad.model import Model
from gearcad.units import NUMBER, Quantity, annotation_parts, whole_number

_LONGEST_HEADING = 200
_NO_UNIT = ("", "-", "–", "—", "1")


class Column(NamedTuple):
    name: str
    kind: Quantity | Literal["text", "flag"]
    required: bool = False
    unit: str = ""
    """Of bare numbers under a heading that names none; gearcad's own if empty."""
    instead: tuple[str, ...] = ()
    """Columns that can stand for this one, if it is required."""
    takes_clock: bool = False
    """Whether it is a time that may be written 1:30:00, or as a date."""


class Heading(NamedTuple):
    column: Column
    unit: str = ""


def _kind(annotation: object) -> Quantity | Literal["text", "flag"] | None:
    parts = list(annotation_parts(annotation))
    if any(isinstance(part, type) and issubclass(part, Model | tuple) for part in parts):
        return None
    for converter in (part.func for part in parts if isinstance(part, BeforeValidator)):
        if isinstance(converter, Quantity):
            return converter
        if converter is whole_number:
            return NUMBER
    return "flag" if bool in parts else "text"


def columns_of(model: type[Model]) -> list[Column]:
    """A column for each field of a model that holds one plain value."""
    kinds = {
        name: _kind(Annotated[field.annotation, None, *field.metadata])
        for name, field in model.model_fields.items()
    }
    return [
        Column(name, kind, model.model_fields[name].is_required()) for name, kind in kinds.items() if kind
    ]


def _word_pattern(name: str) -> str:
    """A pattern for one name as a whole word, with any spaces, stops or hyphens between its parts."""
    words = r"[\s_.-]*".join(map(re.escape, re.split("[ _]", name))).replace("center", "cent(?:er|re)")
    # Chinese and Japanese put no space before a symbol or a unit.
    end = r"(?![^\W_A-Z])" if unicodedata.east_asian_width(name[-1]) == "W" else r"(?![^\W_])"
    return (f"(?-i:{words})" if name in CASE_MATTERS else words) + end


@cache
def _name_pattern(names: tuple[str, ...]) -> re.Pattern[str]:
    """Matches one or more of a column's names in a row: "Face width b", "Module (m)", "齿数z"."""
    word = "|".join(map(_word_pattern, sorted(names, key=len, reverse=True)))
    return re.compile(rf"(?:[\s,./]*[(\[]?\s*(?:{word})(?:\s*[)\]])?)+", re.IGNORECASE)


def after_name(text: str, column: Column) -> str | None:
    """What follows a column's name in a heading; None if the heading does not start with it."""
    found = _name_pattern((column.name, *HEADINGS.get(column.name, ()))).match(text)
    return text[found.end() :] if found else None


def bare_unit(text: str, column: Column) -> str:
    """The unit in a text such as "[mm]" or "in N·m", checked against the column."""
    unit = re.sub(r"^(?:[\s_,.:(\[Ø⌀]|/(?!min))*|[\s:)\].]*$", "", text).replace("_", " ")
    if unit in _NO_UNIT:
        return ""
    if not isinstance(column.kind, Quantity):
        raise InputError(f"{column.name} takes no unit, but has {unit!r}. Remove that.")
    try:
        column.kind.factor(unit)
    except InputError:
        # Try "in" as a preposition ("in N·m") only after it has failed as the inch ("in lbf").
        if not (worded := re.match(r"(?i)in\s+(?=\S)", unit)):
            raise
        return bare_unit(unit[worded.end() :], column)
    return unit


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text[:_LONGEST_HEADING])


def _matches(text: str, columns: Iterable[Column]) -> list[tuple[Column, str]]:
    """The columns whose name starts a heading, each with the rest of it, longest name first."""
    rests = [(each, after_name(_plain(text), each)) for each in columns]
    return sorted(((each, rest) for each, rest in rests if rest is not None), key=lambda match: len(match[1]))


def named_column(text: str, columns: Sequence[Column]) -> Column | None:
    """The column that a cell seems to head, whatever its unit."""
    matches = _matches(text, columns) if not text[:1].isdigit() else []
    return matches[0][0] if matches else None


def _key(word: str) -> str:
    return re.sub(r"[\s_.:：-]", "", word.casefold())


@cache
def _keys(words: tuple[str, ...]) -> set[str]:
    return set(map(_key, words))


def is_one_of(text: str, words: Iterable[str]) -> bool:
    """Whether a cell holds one of the words, in any letter case and with any stops or hyphens."""
    return _key(text) in _keys(tuple(words))


def read_heading(text: str, columns: Sequence[Column]) -> Heading | None:
    """The column and the unit that a header's cell names; None for a column of remarks or row numbers."""
    for column, rest in _matches(text, columns):
        try:
            return Heading(column, bare_unit(rest, column) or column.unit)
        except InputError as error:
            if re.match(r"\s*[(\[,]", rest):
                raise InputError(f"in the heading {text!r}, {error}") from None
    if is_one_of(text, (*INDEXES, *NOTES)):
        return None
    name = re.split(r"\s*[(\[,]", text)[0]
    remedy = suggest(name, (column.name for column in columns))
    raise InputError(f"{text!r} is not a known column. {remedy} A column headed 'note' is not read.")
