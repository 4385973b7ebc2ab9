"""Which further measurement tells close candidates apart, and what each of them would read."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import combinations
from typing import Literal, NamedTuple

from gearcad.errors import InputError
from gearcad.geometry import inspection
from gearcad.geometry.gear import Gear
from gearcad.geometry.identify.ranking import Candidate
from gearcad.geometry.identify.readings import Readings
from gearcad.units import INCH, Units

_CLOSE = 0.02
"""A candidate is close if it has this share of the best one's probability."""
_MOST_CLOSE = 4
"""How many close candidates are compared."""
_UNKNOWN_THINNING, _UNKNOWN_ROOT = 0.05, 0.15
"""In modules: how far a gear may lie from its candidate in what has not been measured."""
_CLEAR = 3.0
"""Two readings are told apart beyond doubt when they differ by this many times their uncertainty."""


class Advice(NamedTuple):
    kind: Literal["spans", "over_pins", "root_diameter"]
    gauges: tuple[float, ...]
    """The two numbers of teeth to span, or the pins' diameter."""
    expected: Sequence[tuple[float, ...] | None]
    """The readings of each close candidate, in millimetres; None where the gauge would not seat."""
    uncertainty: float
    """Of the deciding figure."""

    @property
    def deciding(self) -> list[float | None]:
        """The figure to compare: the reading, or the difference of two spans, in which thinning cancels."""
        return [None if each is None else each[-1] - sum(each[:-1]) for each in self.expected]

    def clarity(self, first: int, second: int) -> float:
        """How well this tells two candidates apart: 0 if they read alike, 1 if they differ beyond doubt."""
        one, other = self.deciding[first], self.deciding[second]
        if one is None or other is None:
            # A gauge that rests on the tips' corners still gives a reading, and may mislead.
            return 0.0
        return min(abs(one - other) / (_CLEAR * self.uncertainty), 1.0)


def _reading(measure: Callable[[], float]) -> float | None:
    """None if the gauge does not seat on the flanks."""
    try:
        return measure()
    except InputError:
        return None


def _span_pairs(gears: Sequence[Gear], readings: Readings) -> Iterator[Advice]:
    spans = {k: [_reading(partial(gear.span, k)) for gear in gears] for k in _spannable(gears[0], readings)}
    taken = {span.teeth for span in readings.spans}
    for few, many in sorted(combinations(spans, 2), key=lambda pair: (pair[0] == 1, pair[1] - pair[0])):
        if not taken >= {few, many}:
            both = zip(spans[few], spans[many], strict=True)
            expected = [(short, long) if short and long else None for short, long in both]
            yield Advice("spans", (few, many), expected, math.sqrt(2) * readings.accuracy)


def _spannable(gear: Gear, readings: Readings) -> Iterator[int]:
    """Numbers of teeth over which the jaws touch well inside the flanks, on a face that is wide enough."""
    # The usual number of teeth to span: k = z_n α/180° + 0.5.
    middle = round(gear.teeth * gear.rack.pressure_angle / 180 / math.cos(gear.helix) ** 3 + 0.5)
    for teeth in range(max(1, middle - 5), middle + 6):
        with suppress(InputError):
            span = inspection.span(gear, teeth)
            on_flank = span.contact_diameter < gear.tip_diameter - 0.2 * gear.module
            if on_flank and span.least_width < (readings.width or math.inf):
                yield teeth


def _measurements(gears: Sequence[Gear], readings: Readings, units: Units) -> Iterator[Advice]:
    """The measurements not yet taken, the easiest first."""
    best, error = gears[0], readings.accuracy
    yield from _span_pairs(gears, readings)
    if not readings.over_pins:
        with suppress(InputError):
            pin = inspection.over_pins(best).diameter
            pin = INCH * round(pin / INCH, 3) if units == "inch" else pin
            thinning = 0 if readings.spans else _UNKNOWN_THINNING * best.module / math.tan(math.radians(20))
            sizes = (_reading(partial(gear.over_pins, pin)) for gear in gears)
            expected = [(size,) if size else None for size in sizes]
            yield Advice("over_pins", (pin,), expected, math.hypot(error, error, thinning))
    if not readings.root_diameter:
        roots = [(gear.root_diameter,) for gear in gears]
        yield Advice("root_diameter", (), roots, math.hypot(error, _UNKNOWN_ROOT * best.module))


def next_reading(candidates: Sequence[Candidate], readings: Readings, units: Units = "mm") -> Advice | None:
    """The measurement that best separates the close candidates; None if the best stands alone."""
    close = [
        each for each in candidates[:_MOST_CLOSE] if each.probability >= _CLOSE * candidates[0].probability
    ]

    def worth(advice: Advice) -> tuple[bool, float]:
        """First, whether both leading candidates can be measured so; then how well it separates all."""
        return all(advice.expected[:2]), sum(
            close[first].probability * close[second].probability * advice.clarity(first, second)
            for first, second in combinations(range(len(close)), 2)
        )

    if len(close) < 2:
        return None
    return max(_measurements([each.gear for each in close], readings, units), key=worth, default=None)
