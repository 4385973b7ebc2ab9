"""What a sheet is made of, whatever file it goes to. Points are x + iy, in millimetres on paper."""

import cmath
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from itertools import pairwise
from typing import NamedTuple, Self

from gearcad.drawing.arcs import Chain
from gearcad.drawing.drafting.lettering import NORMAL, text_width
from gearcad.geometry.contour import Contour, Edge

_DESCENT, _ASCENT = 0.3, 1.1
"""How far letters reach below and above the baseline, in text heights."""

_ON_THE_LINE = 1e-9

CHAIN = (8.0, 1.2, 0.6, 1.2)
DASHES = (2.5, 1.0)
"""The line patterns of centre lines and hidden edges: dash, gap, dash, gap."""
HATCH_SPACING = 2.0


class Layer(Enum):
    """Each with its line width, and its pattern of dashes and gaps."""

    FRAME = "frame", 0.7, ()
    GRID = "grid", 0.25, ()
    OUTLINE = "outline", 0.5, ()
    THIN = "thin", 0.25, ()
    HIDDEN = "hidden", 0.25, DASHES
    CENTER = "center", 0.25, CHAIN
    PITCH = "pitch", 0.25, CHAIN
    HATCH = "hatch", 0.18, ()
    DIMENSIONS = "dimensions", 0.25, ()
    SYMBOLS = "symbols", 0.25, ()
    TABLES = "tables", 0.25, ()
    TEXT = "text", 0.25, ()

    def __init__(self, _: str, width: float, pattern: tuple[float, ...]) -> None:
        self.width, self.pattern = width, pattern


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> Self:
        points = list(points)
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def center(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> list[complex]:
        left, bottom, right, top = self
        return [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def moved(self, by: complex) -> "Box":
        return Box(self.left + by.real, self.bottom + by.imag, self.right + by.real, self.top + by.imag)

    def meets(self, other: "Box") -> bool:
        """Whether they share more than an edge."""
        wide = min(self.right, other.right) - max(self.left, other.left)
        return min(wide, min(self.top, other.top) - max(self.bottom, other.bottom)) > 1e-6


@dataclass(frozen=True)
class Stroke:
    """A polyline of lines and arcs."""

    chain: Chain
    layer: Layer
    closed: bool = False

    def edges(self) -> Iterator[Edge]:
        chain = self.chain + self.chain[:1] if self.closed else self.chain
        return (Edge(start, end, bulge) for (start, bulge), (end, _) in pairwise(chain))

    def points(self) -> list[complex]:
        """The vertices, and points every few degrees along the arcs."""
        if not any(bulge for _, bulge in self.chain):
            return [point for point, _ in (self.chain + self.chain[:1] if self.closed else self.chain)]
        points = [self.chain[0][0]]
        for edge in self.edges():
            sweep = edge.sweep
            if (count := int(abs(sweep) / 0.1) + 1) > 1:
                center = edge.center
                arm = edge.start - center
                points += [center + arm * cmath.exp(1j * sweep * step / count) for step in range(1, count)]
            points.append(edge.end)
        return points

    def moved(self, by: complex) -> Self:
        return replace(self, chain=[(point + by, bulge) for point, bulge in self.chain])


@dataclass(frozen=True)
class Hatch(Stroke):
    """Section lining inside a closed chain, without its outline."""

    layer: Layer = Layer.HATCH
    closed: bool = True
    angle: float = 45.0


@dataclass(frozen=True)
class Sign(Stroke):
    """The closed outline of a symbol, which other marks keep out of."""

    layer: Layer = Layer.SYMBOLS
    closed: bool = True
    standing: bool = False
    """Whether it stands on a line."""


@dataclass(frozen=True)
class Triangle:
    """Filled: an arrowhead, or the foot of a datum."""

    corners: tuple[complex, complex, complex]
    layer: Layer

    def points(self) -> list[complex]:
        return list(self.corners)

    def moved(self, by: complex) -> Self:
        first, second, third = self.corners
        return replace(self, corners=(first + by, second + by, third + by))


@dataclass(frozen=True)
class Text:
    text: str
    at: complex
    """A point on the baseline."""
    height: float = NORMAL
    anchor: float = 0.0
    """Where `at` lies: 0 at the start, 0.5 in the middle, 1 at the end."""
    direction: complex = 1
    layer: Layer = Layer.TEXT

    @property
    def width(self) -> float:
        return text_width(self.text, self.height)

    @property
    def start(self) -> complex:
        return self.at - self.anchor * self.width * self.direction

    def points(self) -> list[complex]:
        start, local = self.start, Box(0, -_DESCENT * self.height, self.width, _ASCENT * self.height)
        return [start + corner * self.direction for corner in local.corners]

    def moved(self, by: complex) -> Self:
        return replace(self, at=self.at + by)


Plain = Stroke | Triangle | Text


@dataclass(frozen=True)
class Dimension:
    """A linear dimension: what a CAD program needs to make it again, and how it looks."""

    feature: str
    """What is measured, such as "face width"."""
    ends: tuple[complex, complex]
    line: complex
    """A point on the dimension line."""
    direction: complex
    scale: float
    """Of the view."""
    template: str
    """The label with "<>" for the number."""
    label: Text
    lines: tuple[Stroke | Triangle, ...]

    def points(self) -> list[complex]:
        return [point for mark in (self.label, *self.lines) for point in mark.points()]

    def moved(self, by: complex) -> Self:
        ends, lines = (self.ends[0] + by, self.ends[1] + by), tuple(each.moved(by) for each in self.lines)
        return replace(self, ends=ends, line=self.line + by, label=self.label.moved(by), lines=lines)


Mark = Plain | Dimension


def plain(marks: Iterable[Mark]) -> Iterator[Plain]:
    """The marks, with each dimension taken apart into its lines and text."""
    for mark in marks:
        yield from (*mark.lines, mark.label) if isinstance(mark, Dimension) else (mark,)


def bounds(marks: Iterable[Mark]) -> Box:
    return Box.around(point for mark in marks for point in mark.points())


def moved(marks: Iterable[Mark], by: complex) -> list[Mark]:
    return [mark.moved(by) for mark in marks]


def line(layer: Layer, *points: complex, closed: bool = False) -> Stroke:
    return Stroke([(complex(point), 0.0) for point in points], layer, closed)


def rectangle(layer: Layer, box: Box) -> Stroke:
    return line(layer, *box.corners, closed=True)


def ring(layer: Layer, center: complex, radius: float) -> Stroke:
    return Stroke([(center + radius, 1.0), (center - radius, 1.0)], layer, closed=True)


def center_line(start: complex, end: complex) -> Stroke:
    """A chain line; or a thin unbroken one, if it is too short for the pattern."""
    return line(Layer.CENTER if abs(end - start) > 1.5 * sum(CHAIN) else Layer.THIN, start, end)


def cross(center: complex, reach: float) -> list[Stroke]:
    return [center_line(center - reach * way, center + reach * way) for way in (1, 1j)]


def chain_of(contour: Contour) -> Chain:
    return [(complex(x, y), bulge) for x, y, bulge in contour.vertices]


def scaled(chain: Chain, factor: complex, shift: complex = 0) -> Chain:
    """Multiplied by `factor`, which turns it too if it is complex, and then moved by `shift`."""
    return [(point * factor + shift, bulge) for point, bulge in chain]


def mirrored(chain: Chain) -> Chain:
    """In the x axis."""
    return [(point.conjugate(), -bulge) for point, bulge in chain]


def clipped(chain: Chain, way: complex, limit: float) -> Chain:
    """The part of a closed chain that lies beyond `limit` in the direction `way`. No arc may cross it."""
    kept: Chain = []
    for (start, bulge), (end, _) in pairwise(chain + chain[:1]):
        first, last = ((point / way).real - limit for point in (start, end))
        if first >= -_ON_THE_LINE:
            kept.append((start, bulge if last >= -_ON_THE_LINE else 0.0))
        if min(first, last) < -_ON_THE_LINE and max(first, last) > _ON_THE_LINE:
            kept.append((start + (end - start) * first / (first - last), 0.0))
    return kept


def swapped(chain: Chain) -> Chain:
    """With x and y exchanged. It lays a half section in r + iz along the paper's x axis."""
    return scaled(mirrored(chain), 1j)
