"""A table of text, and the way numbers are written in it."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from gearcad.units import INCH, Units

NONE = "–"


class Figures(str):
    """Text that keeps the unrounded values of its numbers, so that other units do not round them twice.

    `+` and `joined` carry the values along. An f-string loses them.

    >>> ("up to " + figure(101.73) + " N·m").values
    {6: 101.73}
    """

    values: dict[int, float]
    """By the index at which each number begins."""

    def __add__(self, other: str) -> "Figures":
        return joined("", (self, other))

    def __radd__(self, other: str) -> "Figures":
        return joined("", (other, self))


def written(value: float, text: str) -> Figures:
    """A number's text, with its value."""
    number = Figures(text)
    number.values = {0: value}
    return number


def joined(between: str, pieces: Iterable[str]) -> Figures:
    """As `str.join`."""
    texts, start = list(pieces), 0
    values: dict[int, float] = {}
    for text in texts:
        if isinstance(text, Figures):
            values |= {start + at: value for at, value in text.values.items()}
        start += len(text) + len(between)
    whole = Figures(between.join(texts))
    whole.values = values
    return whole


class Table(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""

    def is_numeric(self, column: int) -> bool:
        """Whether a column holds mostly numbers, and so is set flush right."""
        cells = [row[column] for row in self.rows if row[column] not in ("", NONE)]
        numbers = sum(bool(re.fullmatch(r"[-+−±]?\d.{0,24}", cell)) for cell in cells)
        return column > 0 and 2 * numbers >= len(cells)


def side_by_side(title: str, columns: Mapping[str, Mapping[str, str]], note: str = "") -> Table:
    """From a column's cells by their rows' labels. A lone column needs no heading."""
    labels = dict.fromkeys(label for column in columns.values() for label in column)
    rows = [[label, *(column.get(label, NONE) for column in columns.values())] for label in labels]
    return Table(title, ["", *(columns if len(columns) > 1 else [""])], rows, note)


def figure(value: float | None, digits: int = 4) -> str:
    """A number to some significant digits, with no exponent in everyday sizes."""
    if value is None:
        return NONE
    if not value or not 1e-6 <= abs(value) < 1e7:
        return written(value, f"{value + 0.0:.{digits}g}")
    rounded = float(f"{value:.{digits}g}")
    return fixed(value, max(0, digits - 1 - math.floor(math.log10(abs(rounded)))))


def fixed(value: float, decimals: int) -> str:
    """A number with all of so many decimals."""
    return written(value, f"{value:.{decimals}f}")


def short(value: float, digits: int = 4) -> str:
    """A number to some significant digits, with no zeros at the end of its decimals."""
    return written(value, f"{float(f'{value:.{digits}g}'):.10g}")


def both(values: Sequence[float], write: Callable[[float], str], between: str = " / ") -> str:
    """Of pinion and wheel, or the ends of a range; one figure if they are alike."""
    return joined(between, dict.fromkeys(map(write, values)))


def size(value: float | None, decimals: int = 4) -> str:
    """A size as a drawing gives it, with no zeros at its end."""
    return NONE if value is None else written(value, f"{round(value, decimals) + 0.0:.12g}")


def length(value: float | None, units: Units = "mm") -> str:
    """A size in millimetres, written in `units`; `length_unit` names them."""
    if not value or units != "inch":
        return size(value)
    return f"{value / INCH:.{4 if abs(value) >= 0.01 * INCH else 5}f}".rstrip("0").rstrip(".")


def length_unit(units: Units) -> str:
    return "in" if units == "inch" else "mm"


def percent(fraction: float | None, decimals: int = 2, sign: str = "") -> str:
    return NONE if fraction is None else f"{round(100 * fraction, decimals) + 0.0:{sign}.{decimals}f} %"


def words(name: str) -> str:
    """A key as a label: "center_distance" becomes "Centre distance"."""
    return sentence(name.replace("_", " ").replace("center", "centre"))


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
