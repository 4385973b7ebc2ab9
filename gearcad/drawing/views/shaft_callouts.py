"""The fit, roughness and runout of a shaft's steps: on leaders where those have room, or else in a table."""

from collections.abc import Iterable, Iterator
from itertools import islice, pairwise, product, starmap

import numpy as np

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import fitted
from gearcad.drawing.drafting.figure import Figure, Option
from gearcad.drawing.drafting.marks import Layer, Mark, Stroke, Text, bounds, plain, swapped
from gearcad.drawing.drafting.sheet_units import length, surface_finish, zone
from gearcad.drawing.drafting.tables import Column, Row, table
from gearcad.drawing.requirements import shaft_runout, step_fit, step_roughness
from gearcad.geometry.arrays import Array
from gearcad.geometry.contour import Edge
from gearcad.geometry.shaft_profile import Land, ShaftProfile

_ABOVE = 25.0
"""How far callouts may stand above the rest of a view."""
_LONG_LAND = 20.0
"""The length on paper that holds a roughness sign beside a diameter's text."""
_DATUM_ROOM = 4.0
"""Between a diameter and the next shoulder, for a datum's frame."""
_LEAST_LINE_SPACING = 2.5
"""Level lines that are closer on paper would be read as one."""
_TRIES = 200
"""How many ways to draw a callout are tried. Later ones have leaders too long to follow."""
_ARROW_DIP = 0.6
"""How far an arrowhead may dip into the metal."""


def diameter_template(land: Land) -> str:
    return fitted(land.diameter, fit) if (fit := step_fit(land.step)) else "Ø<>"


def stations(land: Land, scale: float) -> list[float]:
    """The x of places for a dimension or symbol on a land, best first: those off its key seat."""
    low, high = land.cylinder
    places = [low + share * (high - low) for share in (0.35, 0.7, 0.5, 0.15, 0.85)]
    if scale * (high - low) > _LONG_LAND:
        # The diameter is dimensioned at the first place. Far right, it leaves room for the roughness sign.
        places = [high - _DATUM_ROOM / scale, *places]
    if land.key:
        places[:1] = (land.key_span[1] + high) / 2, (low + land.key_span[0]) / 2
    return [scale * z for z in places]


def _cross(first: Edge, second: Edge) -> bool:
    def straddles(one: Edge, other: Edge) -> bool:
        sides = [((at - one.start) * (one.end - one.start).conjugate()).imag for at in other[:2]]
        return sides[0] * sides[1] < 0

    return straddles(first, second) and straddles(second, first)


def _merge(first: Edge, second: Edge) -> bool:
    """Whether two level lines run so close that they would be read as one."""
    if first.start.imag != first.end.imag or abs(second.start.imag - second.end.imag) > 1e-9:
        return False
    (a, b), (c, d) = (sorted((edge.start.real, edge.end.real)) for edge in (first, second))
    return abs(first.start.imag - second.start.imag) < _LEAST_LINE_SPACING and min(b, d) > max(a, c)


def _edges(marks: Iterable[Mark], *layers: Layer) -> list[Edge]:
    strokes = (mark for mark in plain(marks) if isinstance(mark, Stroke) and mark.layer in layers)
    return [edge for stroke in strokes for edge in stroke.edges()]


def _crosses_other_lines(option: Option, marks: list[Mark]) -> bool:
    new, leaders = _edges(option, Layer.SYMBOLS), _edges(marks, Layer.SYMBOLS)
    lines = _edges(marks, Layer.OUTLINE, Layer.DIMENSIONS)
    return any(starmap(_cross, product(new, leaders))) or any(starmap(_merge, product(new, lines)))


class Callouts:
    """Places callouts around a side view: off the metal, clear of every text, and with no leaders crossed."""

    def __init__(self, figure: Figure, profile: ShaftProfile, tip_radius: float = 0.0) -> None:
        self.figure, self._room = figure, figure.box
        contour = np.array(Stroke(swapped(profile.outside), Layer.OUTLINE).points()) * figure.scale
        self._x, self._y = np.maximum.accumulate(contour.real), contour.imag
        self._teeth = figure.scale * complex(profile.under_teeth[-1].imag if tip_radius else 0, tip_radius)

    def _radius(self, x: Array) -> Array:
        turned = np.interp(x, self._x, self._y, left=0, right=0)
        return np.where((x > 0) & (x < self._teeth.real), self._teeth.imag, turned)

    def _off_the_metal(self, option: Option) -> bool:
        runs = (
            pair for mark in option if isinstance(mark, Stroke | Text) for pair in pairwise(mark.points())
        )
        starts, ends = np.array(list(runs)).T
        points = np.linspace(starts, ends, 12).ravel()
        # Looking a little to each side lets a line run along a face.
        metal = np.minimum(self._radius(points.real - 0.01), self._radius(points.real + 0.01))
        return bool(np.all(np.abs(points.imag) >= metal - _ARROW_DIP))

    def _suits(self, figure: Figure, option: Option) -> bool:
        box = bounds(option)
        return (
            self._room.bottom < box.bottom
            and box.top < self._room.top + _ABOVE
            and figure.is_clear(option)
            and self._off_the_metal(option)
            and not _crosses_other_lines(option, figure.marks)
        )

    def place_all(self, callouts: Iterable[Iterable[Option]]) -> bool:
        """Add each in the first of its ways that suits; or, if one has none, add nothing."""
        trial = self.figure.copy()
        for options in callouts:
            option = next((each for each in islice(options, _TRIES) if self._suits(trial, each)), None)
            if option is None:
                return False
            trial.add(*option)
        self.figure.add(*trial.marks[len(self.figure.marks) :])
        return True


def finish_callouts(
    land: Land, datums: str, surfaces: list[tuple[complex, complex]], tops: list[complex]
) -> Iterator[Iterator[Option]]:
    """The roughness of a fitted step, and its runout to `datums`, which are empty for a datum step."""
    if ra := step_roughness(land.step):
        yield symbols.roughness(ra, surfaces, tops)
        if datums:
            yield symbols.tolerance_frame("runout", shaft_runout(land.diameter), datums, surfaces)


def finish_table(lands: list[Land], datum_lands: list[Land], datums: str, start: float) -> list[Mark]:
    rows: list[Row] = [
        "Fitted steps, measured from the left end",
        ("Diameter", "From", "To", "Roughness", f"Runout to {datums}"),
    ]
    for land in lands:
        if ra := step_roughness(land.step):
            runout = "" if land in datum_lands else zone(shaft_runout(land.diameter))
            span = (f"({length(z - start)})" for z in (land.low, land.high))
            rows.append((f"Ø{length(land.diameter)}", *span, surface_finish(ra), runout))
    return (
        table([Column(24), Column(20, 1), Column(20, 1), Column(24, 0.5), Column(28, 0.5)], rows)
        if rows[2:]
        else []
    )
