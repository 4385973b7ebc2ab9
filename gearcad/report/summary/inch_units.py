"""Tables and sentences that were written in SI, put into US customary units.

A table's numbers are converted from the unrounded values that its cells keep (see `Figures`). Their unit is
the one that ends the row's label, the column's heading or the table's title, or that fills a column "Unit".
What cannot be converted stays as it is, under its SI unit.

In a sentence a number is converted if its unit follows it, and the SI figure stays beside it in brackets.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from gearcad.report.summary.table import NONE, Figures, Table, figure, length, size
from gearcad.units import DENSITY, FORCE, INCH, INERTIA, POUND, POWER, STRESS, TORQUE, VELOCITY, Units

_LEAST_DIGITS = 4
_POUND_FORCE = FORCE.factor("lbf")


class _Unit(NamedTuple):
    name: str
    worth: float
    """In the SI unit that it replaces."""
    zero: float = 0.0
    """What it reads where that unit reads 0."""

    def write(self, value: float, as_si: str) -> str:
        """An SI value in this unit, with no fewer digits than it was written with."""
        if self.name == "in":
            return length(value, "inch")
        digits = len(re.sub(r"e.*|\D", "", as_si).lstrip("0"))
        return figure(value / self.worth + self.zero, max(digits, _LEAST_DIGITS))


_CUSTOMARY = {
    "mm": _Unit("in", INCH),
    "µm": _Unit("µin", INCH / 1000),
    "1/mm": _Unit("1/in", 1 / INCH),
    "kg": _Unit("lb", POUND),
    "kg/m³": _Unit("lb/in³", DENSITY.factor("lb/in³")),
    "kg/mm": _Unit("lb/in", POUND / INCH),
    "kg·m²": _Unit("lb·ft²", INERTIA.factor("lb·ft²")),
    "N": _Unit("lbf", _POUND_FORCE),
    "kN": _Unit("lbf", _POUND_FORCE / 1000),
    "N/mm": _Unit("lbf/in", _POUND_FORCE / INCH),
    "N/(mm·µm)": _Unit("lbf/(in·µin)", _POUND_FORCE / INCH / (INCH / 1000)),
    "N·m": _Unit("lbf·in", TORQUE.factor("lbf·in")),
    "J": _Unit("ft·lbf", TORQUE.factor("lbf·ft")),
    "MPa": _Unit("psi", STRESS.factor("psi")),
    "√MPa": _Unit("√psi", STRESS.factor("psi") ** 0.5),
    "kW": _Unit("hp", POWER.factor("hp")),
    "W": _Unit("hp", 1000 * POWER.factor("hp")),
    "m/s": _Unit("ft/min", VELOCITY.factor("ft/min")),
    "°C": _Unit("°F", 5 / 9, 32),
    **dict.fromkeys(("l", "L"), _Unit("US qt", 0.946352946)),
}

_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[+-]?\d+)?")
_NUMBERS = rf"{_NUMBER.pattern}(?: (?:to|and|or|±|×|/) {_NUMBER.pattern})*"
_UNIT = "|".join(map(re.escape, sorted(_CUSTOMARY, key=len, reverse=True)))
_IN_TEXT = re.compile(rf"(?<![\w.])({_NUMBERS}) ({_UNIT})(?![\w/·])")
_IN_LABEL = re.compile(rf"(.*), (?:in )?({_UNIT})")


def _values(text: str) -> dict[int, float]:
    """The unrounded numbers of a text, by where each begins."""
    return text.values if isinstance(text, Figures) else {}


def _sentence(text: str) -> str:
    """The SI figure is the one that a spec takes. Where it is all that a message has, it is converted."""

    def in_both(found: re.Match[str]) -> str:
        unit = _CUSTOMARY[found[2]]

        def converted(number: re.Match[str]) -> str:
            value = _values(text).get(found.start() + number.start(), float(number[0]))
            return unit.write(value, number[0])

        return f"{_NUMBER.sub(converted, found[1])} {unit.name} ({found[0]})"

    return _IN_TEXT.sub(in_both, text)


def _cells(cells: Sequence[str], unit: _Unit) -> list[str] | None:
    """None if one of them holds a number whose value it has not kept. Percentages stay as they are."""
    converted = []
    for cell in cells:
        values = _values(cell)
        if cell.endswith("%"):
            converted.append(cell)
        elif all(number.start() in values for number in _NUMBER.finditer(cell)):
            converted.append(_NUMBER.sub(partial(_converted, unit, values), cell))
        else:
            return None
    return converted


def _converted(unit: _Unit, values: dict[int, float], number: re.Match[str]) -> str:
    return unit.write(values[number.start()], number[0])


def _labelled(line: Sequence[str]) -> list[str]:
    """A row or a column, with its label first. A module is in millimetres everywhere."""
    label, *cells = line
    found = _IN_LABEL.fullmatch(label)
    if not found or "module" in label.lower():
        return list(line)
    unit = _CUSTOMARY[found[2]]
    converted = _cells(cells, unit)
    return list(line) if converted is None else [f"{found[1]}, {unit.name}", *converted]


def _with_own_unit(row: Sequence[str]) -> list[str]:
    """A row of a symbol, its meaning, its values and their unit."""
    symbol, meaning, *cells, name = row
    unit = None if "module" in meaning else _CUSTOMARY.get(name)
    converted = _cells(cells, unit) if unit else None
    return [symbol, meaning, *converted, unit.name] if unit and converted else list(row)


def _rows(table: Table) -> Iterator[list[str]]:
    for row in table.rows:
        if row[0] == "Normal module, mm":
            modules = (_values(cell).get(0) for cell in row[1:])
            yield ["Normal diametral pitch, 1/in", *(size(INCH / m, 3) if m else NONE for m in modules)]
        yield _with_own_unit(row) if table.header[-1] == "Unit" else _labelled(row)


def table_in(table: Table, units: Units) -> Table:
    """A table that was written in SI. A cell that names its own unit is converted as a sentence is."""
    if units != "inch" or not table.rows:
        return table
    columns = map(_labelled, zip(table.header, *_rows(table), strict=True))
    header, *rows = zip(*columns, strict=True)
    title, *cells = _labelled([table.title, *(cell for row in rows for cell in row[1:])])
    count = len(header) - 1
    body = [[row[0], *map(_sentence, cells[at * count : (at + 1) * count])] for at, row in enumerate(rows)]
    return Table(title, header, body, _sentence(table.note))


def worded(message: object, units: Units) -> str:
    """A message with "12.7 mm" as "0.5 in (12.7 mm)", for a reader of inches."""
    text = message if isinstance(message, str) else str(message)
    return _sentence(text) if units == "inch" else text


def in_units(items: Iterable[Table | str], units: Units) -> Iterator[Table | str]:
    """Tables and paragraphs that were written in SI."""
    return (worded(item, units) if isinstance(item, str) else table_in(item, units) for item in items)
