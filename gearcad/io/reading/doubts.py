"""Rows that could be read, but probably do not mean what they would be read as."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from gearcad.io.reading.cells import Line
from gearcad.io.reading.columns import is_one_of
from gearcad.io.reading.vocabulary import TOTALS
from gearcad.rating.load import adds_up

_WHOLE = re.compile(r"[-+−]?\d+")
_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2},\d{3}(?:\.\d+)?(?: ?[^\W\d].*)?")
_NUMBER = re.compile(r"[-+−]?\d+(?:\.\d+)?%?")
_BELOW_A_THOUSAND = ("module", "diametral_pitch", "teeth", "width", "helix_angle", "pressure_angle", "share")


def _text_at(line: Line, at: int) -> str:
    return str(line.cells[at]) if at < len(line.cells) else ""


def _without_thousands(lines: Sequence[Line], numeric: Mapping[int, str]) -> set[int]:
    """The columns in which no comma can be a thousands mark.

    Their numbers are too small for one, or they stand before shares that add up, so nothing has shifted.
    """
    columns = {at for at, name in numeric.items() if name in _BELOW_A_THOUSAND}
    for at in (at for at, name in numeric.items() if name == "share"):
        shares = [_text_at(line, at) for line in lines]
        if all(map(_NUMBER.fullmatch, shares)) and adds_up(sum(float(each.rstrip("%")) for each in shares)):
            columns.update(range(at))
    return columns


def split_numbers(
    lines: Sequence[Line], numeric: Mapping[int, str], notes: Collection[int]
) -> dict[int, str]:
    """By line of a comma-separated file, a number that a comma in it seems to have split over two cells.

    The split pushes the cells after it along. The signs are a number among the notes, or one such as 050.
    """
    text_notes = {at for at in notes if not all(_NUMBER.fullmatch(_text_at(line, at)) for line in lines)}
    no_thousands, found = _without_thousands(lines, numeric), {}
    for line in lines:
        numeric_notes = [at for at in notes if _NUMBER.fullmatch(_text_at(line, at))]
        for at, (first, second) in enumerate(pairwise(map(str, line.cells))):
            if at not in numeric or not _WHOLE.fullmatch(first):
                continue
            joined, shifted_notes = f"{first},{second}", [each for each in numeric_notes if each > at]
            leading_zero = at + 1 in numeric and second.startswith("0")
            if _THOUSANDS.fullmatch(joined) and (leading_zero or (shifted_notes and at not in no_thousands)):
                found[line.number] = joined
                break
            if _WHOLE.fullmatch(second) and text_notes.intersection(shifted_notes):
                found[line.number] = joined
    return found


def totals_label(line: Line, notes: Collection[int]) -> str | None:
    """The word by which a row says that it sums up the others. A note counts only at the row's start."""
    filled = [(at, cell) for at, cell in enumerate(line.cells) if cell != ""]
    cells = [cell for at, cell in filled if at not in notes or at == filled[0][0]]
    return next((cell for cell in cells if isinstance(cell, str) and is_one_of(cell, TOTALS)), None)


def sums_the_rest(rows: Sequence[dict[str, str | float | bool]]) -> bool:
    """Whether each number of the last row is its column's sum."""
    *others, last = rows
    numbers = {name: value for name, value in last.items() if isinstance(value, float)}

    def total(name: str) -> float:
        return sum(value for row in others if isinstance(value := row.get(name), float))

    return min(len(others), len(numbers)) > 1 and all(
        math.isclose(value, total(name), rel_tol=1e-6, abs_tol=1e-9) for name, value in numbers.items()
    )
