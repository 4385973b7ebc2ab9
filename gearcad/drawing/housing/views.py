"""Projections on paper. The front view looks along the shafts from side B, and the plan from above."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import ceil, isclose
from typing import Protocol

import numpy as np

from gearcad.drawing.arcs import Chain
from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import Measure, arrowhead, dimension, lanes, within
from gearcad.drawing.drafting.figure import Figure
from gearcad.drawing.drafting.lettering import LARGE, number
from gearcad.drawing.drafting.marks import (
    Box,
    Dimension,
    Hatch,
    Layer,
    Stroke,
    Text,
    line,
    moved,
    scaled,
)
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.drafting.sheet_units import in_inches, length
from gearcad.geometry.projection import CutFace, Projection
from gearcad.reducer.enclosure import Product
from gearcad.reducer.enclosure.forms import ALONG, RIGHT, UP, Form, Place, Vector, reverse
from gearcad.reducer.enclosure.plan import Plan

FRONT = Place()
TOP = Place(axis=UP)
LEFT = Place(axis=reverse(RIGHT), across=ALONG)

_GAP = 12.0
_ON_THE_EDGE = 0.01


class Projector(Protocol):
    """What the sheets need of `gearcad.cad.Projector`, which this package may not import."""

    def volume(self, product: Product) -> float: ...

    def view(self, parts: Iterable[tuple[Product | Form, Place]], sight: Place) -> Projection: ...

    def faceted_view(self, parts: Iterable[tuple[Product | Form, Place]], sight: Place) -> Projection: ...

    def section(self, product: Product, place: Place, sight: Place) -> Projection: ...


def seen(point: Vector, sight: Place) -> complex:
    """Where a point lies in a view, at full size."""
    x, y, _ = sight.frame @ point
    return complex(x, y)


def strokes(edges: Iterable[Chain], scale: float, layer: Layer = Layer.OUTLINE) -> list[Stroke]:
    return [Stroke(scaled(edge, scale), layer) for edge in edges]


def hatched(face: CutFace, scale: float, angle: float = 45.0) -> Hatch:
    """A hatch has one boundary, so each hole in the face is joined to it by a bridge of no width."""
    outer, *islands = face.loops
    chain = list(outer)
    for island in islands:
        chain += [(outer[0][0], 0.0), *island, (island[0][0], 0.0)]
    return Hatch(scaled([*chain, (outer[0][0], 0.0)] if islands else chain, scale), angle=angle)


def _outside(start: complex, end: complex, box: Box) -> Iterator[tuple[complex, complex]]:
    enters, leaves, step = 0.0, 1.0, end - start
    for at, run, low, high in (
        (start.real, step.real, box.left, box.right),
        (start.imag, step.imag, box.bottom, box.top),
    ):
        if abs(run) > 1e-9:
            first, last = sorted(((low - at) / run, (high - at) / run))
            enters, leaves = max(enters, first), min(leaves, last)
        elif not low < at < high:
            leaves = 0.0
    if enters >= leaves:
        yield start, end
        return
    pieces = (start, start + enters * step), (start + leaves * step, end)
    yield from (piece for piece in pieces if abs(piece[1] - piece[0]) > 3 * _ON_THE_EDGE)


def behind(edges: Iterable[Chain], masks: Sequence[Box]) -> Iterator[Chain]:
    """What shows of edges that lie behind these boxes."""
    inner = [mask.grown(-_ON_THE_EDGE) for mask in masks]
    for edge in edges:
        points = Stroke(edge, Layer.OUTLINE).points()
        box = Box.around(points).grown(_ON_THE_EDGE / 2)
        pieces = whole = list(pairwise(points))
        for mask in filter(box.meets, inner):
            pieces = [kept for piece in pieces for kept in _outside(*piece, mask)]
        yield from [edge] if pieces == whole else ([(start, 0.0), (end, 0.0)] for start, end in pieces)


def _turning_points(chain: Chain) -> Iterator[complex]:
    """Its corners, and where its arcs reach furthest up, down, left and right."""
    yield from (point for point, _ in chain)
    for edge in Stroke(chain, Layer.OUTLINE).edges() if any(bulge for _, bulge in chain) else ():
        if edge.bulge:
            quarters = (edge.center + way * abs(edge.start - edge.center) for way in (1, 1j, -1, -1j))
            yield from (
                at for at in quarters if ((at - edge.start) / (edge.end - edge.start)).imag * edge.bulge < 0
            )


class View(Figure):
    """A projection with its dimensions. Its methods take points at full size."""

    def __init__(self, projection: Projection, scale: float) -> None:
        super().__init__(scale)
        self.add(*strokes(projection.edges, scale), *(hatched(face, scale) for face in projection.cut))
        self.points = [point for edge in projection.edges for point in _turning_points(edge)]
        self.part = Box.around(self.points)

    def extreme(self, way: complex, towards: complex) -> complex:
        """The point that lies furthest one way; of several, the one furthest towards a dimension line."""
        return max(self.points, key=lambda at: (round((at / way).real, 2), (at / towards).real))

    def ends_at(self, y: float) -> tuple[complex, complex]:
        """The left and right ends of the level face at this height."""
        box = Box.around(at for at in self.points if abs(at.imag - y) < _ON_THE_EDGE)
        return complex(box.left, y), complex(box.right, y)

    def measure(
        self, feature: str, first: complex, second: complex, side: complex, template: str = "", lane: int = 0
    ) -> Dimension:
        """On one side of the view: 1 is right, and 1j above. With no template, it is given to 0.1 mm.

        `lane` is the nearest that it may take.
        """
        direction = 1 if side.imag else 1j
        size = abs(((second - first) / direction).real)
        if not template:
            template = "<>" if in_inches() or number(size) == number(size, 1) else number(size, 1)
        edge = self.scale * max((corner / side).real for corner in self.part.corners)
        way = side.real + side.imag
        measure = Measure(feature, self.scale * first, self.scale * second, direction, template)
        return dimension(self, measure, lanes(way * edge, way)[lane:])

    def rough(self, feature: str, first: complex, second: complex, side: complex) -> None:
        """A reference dimension in brackets, rounded up to a whole millimetre."""
        size = ceil(round(abs(((second - first) / side).imag), 1))
        self.measure(feature, first, second, side, f"({length(size, 2)})")

    def extremes(self, side: complex) -> tuple[complex, complex]:
        """The ends of an overall dimension on that side."""
        return self.extreme(1j * side, side), self.extreme(-1j * side, side)

    def clear_labels(self) -> None:
        """Slide each dimension's text that a later line has struck along its own line."""
        for mark in [each for each in self.marks if isinstance(each, Dimension)]:
            if self.strikes(mark.label):
                self.remove(mark)
                measure = Measure(mark.feature, *mark.ends, mark.direction, mark.template)
                level = mark.line.imag if mark.direction == 1 else mark.line.real
                (low, high), half = measure.span, mark.label.width / 2 + 0.5
                inside = sorted(
                    np.arange(low + half, high - half, 1.0), key=lambda at: abs(low + high - 2 * at)
                )
                places = [*map(float, inside), *measure.text_places(self.scale, (0, 4, 8, 14))]
                self.place([measure.drawn(self.scale, level, at)] for at in places)

    def note(self, text: str, targets: Iterable[tuple[complex, complex]]) -> None:
        self.place(symbols.note(text, ((self.scale * at, way) for at, way in targets)))

    def cutting_plane(self, first: complex, last: complex, looking: complex) -> None:
        """Mark a section's plane with an arrow and an S beyond each of these points."""
        along = (last - first) / abs(last - first)
        for end, way in ((first, -along), (last, along)):
            tips = (self.scale * end + way * reach for reach in range(9, 90, 4))
            self.place(
                [
                    line(Layer.FRAME, tip - 4 * way, tip),
                    line(Layer.SYMBOLS, tip - way, tip - way - 7 * looking),
                    arrowhead(tip - way - 0.35 * looking, looking, Layer.SYMBOLS),
                    symbols.centered("S", tip - way - 10 * looking, LARGE),
                ]
                for tip in tips
            )

    def center_distances(self, plan: Plan, side: int) -> None:
        """In a plan, beyond one side wall. Coaxial stages share theirs."""
        for count, (first, second) in enumerate(pairwise(plan.seats), 1):
            if second.x > first.x:
                play = min(
                    each
                    for size, each in plan.center_distances
                    if isclose(size, second.x - first.x, abs_tol=1e-6)
                )
                start, end = (complex(seat.x, -plan.z(side, seat.boss_length)) for seat in (first, second))
                self.measure(
                    f"stage {count} centre distance", start, end, -1j if side else 1j, within(play, -play)
                )

    def title(self, text: str) -> None:
        self.add(Text(text, complex(self.scale * self.part.center.real, self.box.top + 4), LARGE, 0.5))


def arranged(front: Figure, left: Figure, top: Figure | None = None) -> Block:
    """The views in first-angle projection, or in third-angle on an inch sheet."""
    box, third = front.box, in_inches()
    placed, beside = [(front, 0j)], box
    if top:
        shift = 1j * (box.top + _GAP - top.box.bottom if third else box.bottom - _GAP - top.box.top)
        placed.append((top, shift))
        plan = top.box.moved(shift)
        if min(plan.top, left.box.top) > max(plan.bottom, left.box.bottom):
            beside = Box.around([*box.corners, *plan.corners])
    placed.append(
        (left, beside.left - _GAP - left.box.right if third else beside.right + _GAP - left.box.left)
    )
    marks = [mark for view, shift in placed for mark in moved(view.marks, shift)]
    return Block(marks, pieces=[view.box.moved(shift) for view, shift in placed] if top else ())
