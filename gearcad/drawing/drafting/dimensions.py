"""Linear dimensions after ISO 129-1. Lengths are in millimetres on paper.

A template is a dimension's text with "<>" in place of the number, as in DXF. A lane is one of the evenly
spaced places for a dimension line beside a view.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from gearcad.drawing.drafting.figure import CrowdedError, Figure, Option
from gearcad.drawing.drafting.lettering import NORMAL, text_width
from gearcad.drawing.drafting.marks import Dimension, Layer, Stroke, Text, Triangle, line
from gearcad.drawing.drafting.sheet_units import FINE_DECIMALS, filled, in_inches, tolerance
from gearcad.standards.fits import LARGEST_FITTED, Fit, deviations
from gearcad.units import INCH

ARROW = 2.8
TEXT_GAP = 1.2
OVERSHOOT = 1.5
"""Of an extension line, past the dimension line."""
FIRST_LANE, LANE = 10.0, 7.0
"""From the part to the nearest dimension line, and from there to the next."""

_LANES = 12
SLIDES = (0, 6, 12, 20, 30, 45, 65, 90, 130)
"""How far beyond an arrow a text may be moved along its line, to find room."""


def arrowhead(tip: complex, pointing: complex, layer: Layer, length: float = ARROW) -> Triangle:
    back = length * pointing / abs(pointing)
    return Triangle((tip, tip - back * (1 + 0.16j), tip - back * (1 - 0.16j)), layer)


def within(upper: float, lower: float, nominal: str = "<>") -> str:
    """The template of a size with deviations."""
    if upper == -lower or in_inches():
        return f"{nominal} {tolerance(upper, lower)}"
    return f"{nominal} ({tolerance(upper, lower)})"


def fitted(size: float, fit: Fit, sign: str = "Ø") -> str:
    """The template of a size with a tolerance class and its deviations, such as "Ø<> H7 (+0.025/0)".

    An inch sheet gives the deviations alone. There the limits are rounded, so that errors do not add up.
    """
    if size > LARGEST_FITTED:
        return sign + "<>"
    if in_inches():
        nominal, upper, lower = (
            INCH * round((size + each) / INCH, FINE_DECIMALS) for each in (0, *deviations(size, fit))
        )
        return within(upper - nominal, lower - nominal, sign + "<>")
    return f"{sign}<> {fit} ({tolerance(*deviations(size, fit))})"


def lanes(edge: float, way: float) -> list[float]:
    """Places for dimension lines, outwards from the edge of a part."""
    return [edge + way * (FIRST_LANE + LANE * lane) for lane in range(_LANES)]


@dataclass(frozen=True)
class Measure:
    """The distance between two points, along x (`direction` 1) or along y (1j)."""

    feature: str
    first: complex
    second: complex
    direction: complex
    template: str = "<>"

    @property
    def span(self) -> list[float]:
        return sorted((end / self.direction).real for end in (self.first, self.second))

    def point(self, along: float, level: float) -> complex:
        """`level` is the y of a horizontal dimension line, or the x of a vertical one."""
        return complex(along, level) if self.direction == 1 else complex(level, along)

    def label(self, scale: float) -> str:
        low, high = self.span
        return filled(self.template, (high - low) / scale)

    def drawn(self, scale: float, level: float, text_at: float) -> Dimension:
        """The dimension with its line at `level`, and its text centred at `text_at` along that line."""
        (low, high), layer, text = self.span, Layer.DIMENSIONS, self.label(scale)
        inside = high - low > 2 * ARROW + 1.5
        tail, half_text = 0 if inside else ARROW + 1.5, text_width(text, NORMAL) / 2
        reach = min(low - tail, text_at - half_text), max(high + tail, text_at + half_text)
        marks: list[Stroke | Triangle] = [line(layer, *(self.point(each, level) for each in reach))]
        for along, way in ((low, -1), (high, 1)):
            marks.append(
                arrowhead(self.point(along, level), way * self.direction * (1 if inside else -1), layer)
            )
        for end in (self.first, self.second):
            rise = self.point((end / self.direction).real, level) - end
            if abs(rise) > 1e-6:
                marks.append(line(layer, end, end + rise * (1 + OVERSHOOT / abs(rise))))
        baseline = self.point(text_at, level) + TEXT_GAP * 1j * self.direction
        label = Text(text, baseline, NORMAL, 0.5, self.direction, layer)
        ends, on_line = (self.first, self.second), self.point((self.second / self.direction).real, level)
        return Dimension(
            self.feature, ends, on_line, self.direction, scale, self.template, label, tuple(marks)
        )

    def text_places(self, scale: float, slides: Iterable[float]) -> Iterator[float]:
        """Between the arrows if there is room, then beyond either end."""
        (low, high), half_text = self.span, text_width(self.label(scale), NORMAL) / 2
        middle, room = (low + high) / 2, (high - low) / 2 - half_text - 0.8
        if room > 0:
            yield middle
            yield from (middle + way * (half_text + 1.5) for way in (1, -1) if half_text + 1.5 < room - 1)
        for slide in slides:
            yield high + ARROW + 1 + half_text + slide
            yield low - ARROW - 1 - half_text - slide

    def options(
        self, scale: float, levels: Iterable[float], slides: Iterable[float] = (0,)
    ) -> Iterator[Option]:
        """The ways to draw it, best first, for `Figure.place`."""
        for level in levels:
            for text_at in self.text_places(scale, slides):
                yield [self.drawn(scale, level, text_at)]


def _shares_line(figure: Figure, measure: Measure, level: float) -> bool:
    """Whether another dimension already runs along the same stretch of this line."""
    low, high = measure.span
    for other in figure.marks:
        if isinstance(other, Dimension) and other.direction == measure.direction:
            first, last = sorted((end / other.direction).real for end in other.ends)
            apart = abs(((other.line - measure.point(0, level)) / measure.direction).imag)
            if apart < 3 and min(last, high) - max(first, low) > 1e-6:
                return True
    return False


def dimension(figure: Figure, measure: Measure, levels: Iterable[float], slide: bool = False) -> Dimension:
    """Dimension at the first of `levels` that is clear; `slide` lets the text move far along its line."""
    box = figure.box
    outside = box.bottom - LANE if measure.direction == 1 else box.left - LANE
    free = [level for level in levels if not _shares_line(figure, measure, level)]
    try:
        (placed,) = figure.place(measure.options(figure.scale, free, SLIDES if slide else (0,)))
    except CrowdedError:
        (placed,) = figure.place(measure.options(figure.scale, [outside]))
    assert isinstance(placed, Dimension)
    return placed


def line_ends(dimension: Dimension) -> list[tuple[complex, complex]]:
    """The ends of a dimension line, with their outward directions; the one away from its text first."""
    way, ends = dimension.direction, []
    for end, other in (dimension.ends, dimension.ends[::-1]):
        foot = dimension.line + way * ((end - dimension.line) / way).real
        ends.append((foot, way * math.copysign(1, ((end - other) / way).real)))
    return sorted(ends, key=lambda end: -round(abs(end[0] - dimension.label.at), 3))


def across(feature: str, x: float, radius: float, template: str = "Ø<>") -> Measure:
    """A diameter about the x axis."""
    return Measure(feature, complex(x, -radius), complex(x, radius), 1j, template)


def along(feature: str, first: float, second: float, y: float, template: str = "<>") -> Measure:
    """A length along the x axis, with its extension lines starting at height y."""
    return Measure(feature, complex(first, y), complex(second, y), 1, template)
