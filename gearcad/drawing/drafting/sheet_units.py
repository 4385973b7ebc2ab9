"""Lengths, tolerances, roughness and mass as a sheet writes them, in millimetres or in inches.

Views are always built in millimetres, and write every size through the functions here. `lettered_in` sets
the units while one sheet is composed. Inch figures follow ASME Y14.5: no zero before the point, and zeros
kept at the end.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from gearcad.drawing.drafting.lettering import kilograms, number, signed
from gearcad.units import INCH, POUND, Units, unit_system

PLAIN_DECIMALS, FINE_DECIMALS = 3, 4
"""Of inches: a size with no tolerance of its own, and one that is toleranced or inspected."""

_MOST_DECIMALS = 6
_MICROINCHES = {0.1: 4, 0.2: 8, 0.4: 16, 0.8: 32, 1.6: 63, 3.2: 125, 6.3: 250, 12.5: 500, 25.0: 1000}
"""The roughness grades N3 to N11 of ISO 1302, by their Ra in micrometres."""
_US_QUART = 0.946352946
"""In litres."""

_UNITS: ContextVar[Units] = ContextVar("sheet units", default="mm")


@contextmanager
def lettered_in(units: str) -> Iterator[None]:
    """Compose a sheet in "mm" or "inch". Other threads are not affected."""
    token = _UNITS.set(unit_system(units))
    try:
        yield
    finally:
        _UNITS.reset(token)


def sheet_units() -> Units:
    return _UNITS.get()


def in_inches() -> bool:
    return sheet_units() == "inch"


def _decimal_inches(size: float, decimals: int) -> str:
    return f"{abs(size) / INCH:.{decimals}f}".removeprefix("0")


def inches(size: float, decimals: int) -> str:
    """A size in millimetres as inches. A small one takes more decimals, so as to keep two figures."""
    if round(size / INCH, _MOST_DECIMALS):
        decimals = max(decimals, min(1 - math.floor(math.log10(abs(size) / INCH) + 1e-9), _MOST_DECIMALS))
    return ("-" if round(size / INCH, decimals) < 0 else "") + _decimal_inches(size, decimals)


def length(size: float, decimals: int = 3) -> str:
    """A nominal size. `decimals` is the most that millimetres get."""
    return inches(size, max(decimals, PLAIN_DECIMALS)) if in_inches() else number(size, decimals)


def fine_length(size: float, decimals: int = 3) -> str:
    """A size for a table, with all its decimals: inches get one more than millimetres."""
    return inches(size, decimals + 1) if in_inches() else f"{round(size, decimals) + 0.0:.{decimals}f}"


def zone(width: float) -> str:
    """The width of a geometrical tolerance."""
    return _decimal_inches(width, FINE_DECIMALS) if in_inches() else number(width)


def deviation(size: float, decimals: int = 4, zero_sign: str = "+") -> str:
    """With its sign. In inches a zero has one too."""
    if not in_inches():
        return signed(size, decimals)
    rounded = round(size / INCH, FINE_DECIMALS)
    return ("+" if rounded > 0 else "-" if rounded < 0 else zero_sign) + _decimal_inches(size, FINE_DECIMALS)


def tolerance(upper: float, lower: float) -> str:
    """Deviations on one line, such as "+0.2/0", "±0.018" or "+.0007/-.0000"."""
    if math.isclose(upper, -lower):
        return "±" + deviation(upper).removeprefix("+")
    return f"{deviation(upper)}/{deviation(lower, zero_sign='-')}"


def inch_decimals(template: str) -> int:
    """The decimals of an inch dimension: more if a tolerance or a bracket follows its number."""
    return PLAIN_DECIMALS if template.endswith("<>") else FINE_DECIMALS


def filled(template: str, size: float) -> str:
    """A dimension's label: its template with the size in place of "<>"."""
    return template.replace("<>", inches(size, inch_decimals(template)) if in_inches() else number(size))


def surface_finish(ra: float) -> str:
    """From Ra in micrometres. An inch sheet gives microinches."""
    return f"Ra {_MICROINCHES.get(ra) or round(1000 * ra / INCH)}" if in_inches() else f"Ra {ra:.3g}"


def oil_volume(litres: float) -> str:
    """To two figures and with its unit: the sight glass decides the rest."""
    volume, unit = (litres / _US_QUART, "US qt") if in_inches() else (litres, "l")
    return f"{number(float(f'{volume:.2g}'), 5)} {unit}"


def weight_heading() -> str:
    return "Weight, lb" if in_inches() else "Mass, kg"


def weight(mass: float) -> str:
    """From kilograms, in the unit that `weight_heading` names."""
    return kilograms(mass / POUND if in_inches() else mass)
