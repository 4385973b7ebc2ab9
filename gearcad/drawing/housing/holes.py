"""Holes in words, their centre lines, and a casting's table of them."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from gearcad.drawing.drafting.dimensions import fitted
from gearcad.drawing.drafting.figure import Option
from gearcad.drawing.drafting.lettering import NORMAL, text_width
from gearcad.drawing.drafting.marks import Layer, Mark, Stroke, Text, cross, line, ring
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.drafting.sheet_units import FINE_DECIMALS, filled, in_inches, length
from gearcad.drawing.drafting.tables import Column, Row, table
from gearcad.drawing.housing.views import FRONT, LEFT, TOP, View, seen
from gearcad.geometry.contour import bulge
from gearcad.reducer.enclosure import Hole
from gearcad.reducer.enclosure.forms import Place
from gearcad.reducer.enclosure.items import SPOT_DEPTH

_COLUMNS = Column(11, 0.5), Column(9, 0.5), Column(17, 1), Column(17, 1), Column(36, 1)
_DECIMALS = 2
_TAG_REACHES = (0.5, 3, 6, 10, 15, 22, 30)
_TAG_ANGLES = (0.8, 2.35, -0.8, -2.35, 1.3, 1.85, -1.3, -1.85, 0.3, 2.85, -0.3, -2.85)


class HoleRow(NamedTuple):
    """Holes of one kind that differ only in z."""

    tag: str
    kind: str
    holes: Sequence[Hole]


def is_bore(hole: Hole) -> bool:
    """Whether it lies on a shaft's axis."""
    return abs(hole.place.axis[2]) > 0.5 and not hole.place.origin[1]


def callout(hole: Hole) -> str:
    """Such as "M8, 14 deep, drill Ø6.8, 17 deep"."""
    diameter = f"Ø{length(hole.diameter)}"
    if hole.fit:
        diameter = filled(fitted(hole.diameter, hole.fit), hole.diameter)
    depth = " through" if hole.through else f", {length(hole.depth, _DECIMALS)} deep"
    words = diameter + depth
    if hole.thread:
        words = hole.thread + (
            depth if hole.through else f", {length(hole.thread_depth)} deep; drill {words}"
        )
    if hole.spot_face:
        words += f"; spot face Ø{length(hole.spot_face)}, {length(SPOT_DEPTH)} deep"
    return words


def _kind(hole: Hole) -> str:
    """A heading of the table, such as "Cover screw: M8 through". It leaves out the shaft's name."""
    purpose = hole.purpose.partition(" ")[2] if "_" in hole.purpose else hole.purpose
    return f"{purpose.capitalize()}: {callout(hole)}"


def hole_rows(holes: Iterable[Hole]) -> list[HoleRow]:
    """Bores come first, and need no tag."""
    kinds: dict[str, dict[tuple[float, ...], list[Hole]]] = defaultdict(lambda: defaultdict(list))
    for hole in sorted(holes, key=lambda each: not is_bore(each)):
        kinds[_kind(hole)][tuple(round(at, 6) for at in hole.place.origin[:2])].append(hole)
    rows = [
        (kind, sorted(places[place], key=lambda hole: hole.place.origin[2]))
        for kind, places in kinds.items()
        for place in sorted(places)
    ]
    tags = (f"H{number}" for number in count(1))
    return [HoleRow("Bore" if is_bore(alike[0]) else next(tags), kind, alike) for kind, alike in rows]


def hole_table(rows: Sequence[HoleRow], zero: float) -> Block:
    """`zero` is the z from which Z is measured."""
    lines: list[Row] = []
    for row in rows:
        if row.kind not in lines:
            lines.append(row.kind)
        x, y, _ = row.holes[0].place.origin
        zs = "; ".join(length(hole.place.origin[2] - zero, _DECIMALS) for hole in row.holes)
        # A bore's X has all the decimals of its centre distance.
        decimals = (FINE_DECIMALS if in_inches() else 3) if is_bore(row.holes[0]) else _DECIMALS
        lines.append((row.tag, str(len(row.holes)), length(x, decimals), length(y, _DECIMALS), zs))
    return Block(table(_COLUMNS, [("Hole", "Qty", "X", "Y", "Z"), *lines], plain_headings=True))


def sight_of(hole: Hole) -> Place:
    """The view in which it is round, or most nearly so."""
    x, _, z = map(abs, hole.place.axis)
    return FRONT if z > 0.99 else LEFT if x > 0.99 else TOP


def _radius(hole: Hole, sight: Place) -> float:
    """Of the largest circle that shows."""
    if hole.thread:
        return float(hole.thread.removeprefix("M").partition(" ")[0]) / 2
    return float(max(hole.diameter, hole.spot_face * (sight.frame[2] @ hole.place.axis > 0))) / 2


def center_marks(holes: Iterable[Hole], sight: Place, scale: float) -> list[Mark]:
    """With three quarters of a thin circle for a thread (ISO 6410)."""
    marks: list[Mark] = []
    for at, hole in {scale * seen(hole.place.origin, sight): hole for hole in holes}.items():
        radius = scale * _radius(hole, sight)
        marks += cross(at, radius + 1.5)
        if hole.thread and abs(sight.frame[2] @ hole.place.axis) > 0.99:
            half = bulge(0.75 * math.pi)
            ends = (at + cmath.rect(radius, 1.45 + turn * 0.75 * math.pi) for turn in range(3))
            marks.append(Stroke(list(zip(ends, (half, half, 0.0), strict=True)), Layer.THIN))
    return marks


def hidden_holes(holes: Sequence[Hole], sight: Place, scale: float, half: int) -> Iterator[Mark]:
    """Dashed: those that are drilled only from behind, and those in the feet, under the flange."""
    places = {hole: (seen(hole.place.origin, sight), hole.diameter) for hole in holes}
    facing = {places[hole] for hole in holes if sight.frame[2] @ hole.place.axis > 0}
    for hole, (at, diameter) in places.items():
        from_behind = not hole.through and (at, diameter) not in facing
        if is_bore(hole) and from_behind and hole.fit:
            yield Stroke(
                [(scale * (at + diameter / 2), half), (scale * (at - diameter / 2), 0.0)], Layer.HIDDEN
            )
        elif not is_bore(hole) and (from_behind or hole.place.origin[1] < 0 < hole.place.axis[1]):
            yield ring(Layer.HIDDEN, scale * at, scale * diameter / 2)


def _tag_places(tag: str, center: complex, radius: float) -> Iterator[Option]:
    half = complex(text_width(tag, NORMAL), NORMAL) / 2 + 0.6 + 0.6j
    for reach in _TAG_REACHES:
        for angle in _TAG_ANGLES:
            way = cmath.rect(1, angle)
            corner = center + (radius + reach) * way
            middle = corner + complex(
                half.real * (1 if way.real > 0 else -1), half.imag * (1 if way.imag > 0 else -1)
            )
            text = Text(tag, middle - 0.5j * NORMAL, anchor=0.5)
            yield [text, line(Layer.SYMBOLS, center + radius * way, corner)] if reach > 1 else [text]


def add_tags(view: View, sight: Place, rows: Iterable[HoleRow], along: Place | None = None) -> None:
    """Tag the holes that are round in this view, or in the view `along`. Those in line share a tag."""
    tags: dict[complex, list[str]] = defaultdict(list)
    radii: dict[complex, float] = {}
    for row in rows:
        for hole in row.holes:
            if sight_of(hole) == (along or sight) and not is_bore(hole):
                at = view.scale * seen(hole.place.origin, sight)
                tags[at].append(row.tag)
                radii[at] = 0.0 if along else view.scale * _radius(hole, sight)
    for at, names in tags.items():
        places = _tag_places(", ".join(dict.fromkeys(names)), at, radii[at])
        view.place(place for place in places if len(place) > 1 or not along)
