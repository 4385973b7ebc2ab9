"""Leaders, datums (ISO 5459), tolerance frames (ISO 1101), roughness signs (ISO 1302) and balloons.

Each function gives the ways in which its symbol could be drawn, best first, for `Figure.place`. A leader runs
from its target to a knee, and then level along a shelf. Lengths are in millimetres on paper.
"""

import cmath
import math
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Literal

from gearcad.drawing.drafting.dimensions import arrowhead
from gearcad.drawing.drafting.figure import Option
from gearcad.drawing.drafting.lettering import LARGE, NORMAL, text_width
from gearcad.drawing.drafting.marks import Box, Layer, Mark, Sign, Text, Triangle, line, rectangle, ring
from gearcad.drawing.drafting.sheet_units import surface_finish, zone

Characteristic = Literal["runout", "parallelism", "flatness"]

_LAYER = Layer.SYMBOLS
_CELL = 5.5
"""The height of a tolerance frame, and of a datum's."""
_LEADER_LENGTHS = (7, 11, 15, 20, 26, 33, 41, 50, 62, 80, 110)
_LEADER_ANGLES = (0, 0.6, -0.6, 1.05, -1.05)
_SHELF_LENGTHS = (3, 9, 18, 32)
"""What is tried: leaders' lengths, their angles to the outward direction in radians, and shelves' lengths."""
_SIGN = 3.5
"""The height of a roughness sign's short leg."""
BALLOON = 4.5
"""A balloon's radius."""


def centered(text: str, center: complex, height: float = NORMAL, layer: Layer = _LAYER) -> Text:
    return Text(text, center - 0.5j * height, height, 0.5, layer=layer)


def _frame(box: Box) -> Sign:
    return Sign(rectangle(_LAYER, box).chain)


def _leader(*points: complex) -> list[Mark]:
    return [line(_LAYER, *points), arrowhead(points[0], points[0] - points[1], _LAYER)]


def _leader_ends(
    targets: Iterable[tuple[complex, complex]], turns: Iterable[float] = _LEADER_ANGLES
) -> Iterator[tuple[complex, complex]]:
    """For targets with their outward directions: the two ends of each possible leader, shortest first."""
    targets = list(targets)
    for reach in _LEADER_LENGTHS:
        for target, outward in targets:
            for turn in turns:
                way = outward / abs(outward) * cmath.exp(1j * turn)
                if abs(way.imag) > 0.2 and abs(way.real) > 0.2:
                    yield target, target + reach * way


def note(text: str, targets: Iterable[tuple[complex, complex]], radial: bool = False) -> Iterator[Option]:
    """A text on a shelf, with a leader to one of the targets; a `radial` one keeps their direction."""
    for target, knee in _leader_ends(targets, (0,) if radial else _LEADER_ANGLES):
        shelf = math.copysign(text_width(text, NORMAL) + 2, (knee - target).real)
        yield [
            *_leader(target, knee, knee + shelf),
            Text(text, knee + shelf / 2 + 1.2j, anchor=0.5, layer=_LAYER),
        ]


def datum(letter: str, feet: Iterable[tuple[complex, complex]]) -> Iterator[Option]:
    """A datum's triangle at one of the feet, with its framed letter in the direction given."""
    feet = list(feet)
    for reach in _LEADER_LENGTHS:
        for foot, way in feet:
            center = foot + way * (reach - 2 + _CELL / 2)
            yield [
                Triangle((foot + 1.4j * way, foot - 1.4j * way, foot + 2.4 * way), _LAYER),
                line(_LAYER, foot, foot + way * (reach - 2)),
                _frame(Box.around([center]).grown(_CELL / 2)),
                centered(letter, center),
            ]


def _characteristic(kind: Characteristic, corner: complex) -> list[Mark]:
    tail, tip = corner + 1.5 + 1j, corner + _CELL * (1 + 1j) - 1.5 - 1j
    if kind == "flatness":
        corners = (0.8 + 1.8j, 3.6 + 1.8j, 4.7 + 3.7j, 1.9 + 3.7j)
        return [line(_LAYER, *(corner + each for each in corners), closed=True)]
    if kind == "parallelism":
        return [line(_LAYER, tail + offset + 0.4, tip + offset - 0.4) for offset in (-0.7, 0.7)]
    return [line(_LAYER, tail, tip), arrowhead(tip, tip - tail, _LAYER, 2.4)]


def _cells(corner: complex, widths: list[float], texts: list[str]) -> list[Mark]:
    marks: list[Mark] = [_frame(Box.around([corner, corner + _CELL + sum(widths) + 1j * _CELL]))]
    corner += _CELL
    for width, text in zip(widths, texts, strict=True):
        marks += [
            line(_LAYER, corner, corner + 1j * _CELL),
            centered(text, corner + (width + 1j * _CELL) / 2),
        ]
        corner += width
    return marks


def tolerance_frame(
    kind: Characteristic, limit: float, datums: str, targets: Iterable[tuple[complex, complex]]
) -> Iterator[Option]:
    """A frame whose leader meets one of the targets along its outward normal."""
    texts, targets = list(filter(None, (zone(limit), datums))), list(targets)
    widths = [max(text_width(text, NORMAL) + 2.5, _CELL) for text in texts]
    length = _CELL + sum(widths)
    for reach, shelf in sorted(product(_LEADER_LENGTHS, _SHELF_LENGTHS), key=sum):
        for target, normal in targets:
            knee = target + reach * normal
            for way in (1, -1) if abs(normal.real) < 0.1 else (math.copysign(1, normal.real),):
                joint = knee + (shelf * way if normal.imag else 0)
                corner = joint - 0.5j * _CELL - (length if way < 0 else 0)
                leader = _leader(*dict.fromkeys((target, knee, joint)))
                yield [*leader, *_characteristic(kind, corner), *_cells(corner, widths, texts)]


def roughness_sign(tip: complex, text: str) -> list[Mark]:
    """The sign for a machined surface, standing on its tip."""
    short, long = (tip + _SIGN * complex(lean * math.tan(math.pi / 6), abs(lean)) for lean in (-1, 2.1))
    return [
        Sign(line(_LAYER, tip, short, tip + (long - tip) / 2.1).chain, standing=True),
        line(_LAYER, tip + (long - tip) / 2.1, long, long + text_width(text, NORMAL) + 1.5),
        Text(text, long + 0.6 - 1j * (NORMAL + 1), layer=_LAYER),
    ]


def roughness(
    ra: float, targets: Iterable[tuple[complex, complex]], on: Iterable[complex] = ()
) -> Iterator[Option]:
    """A roughness sign standing `on` an upward surface, or else on a leader to one of the targets."""
    text = surface_finish(ra)
    yield from (roughness_sign(tip, text) for tip in on)
    for target, knee in _leader_ends(targets):
        rightward = knee.real > target.real
        tip = knee + (4 if rightward else -text_width(text, NORMAL) - 7)
        yield [*_leader(target, knee, tip + (3 if rightward else -3)), *roughness_sign(tip, text)]


def balloon(item: int, places: Iterable[tuple[complex, complex]]) -> Iterator[Option]:
    """An item's number in a circle, on a leader from a dot. `places` are the dots and the centres."""
    for target, center in places:
        rim = center + BALLOON * (target - center) / abs(target - center)
        yield [
            Sign(ring(_LAYER, center, BALLOON).chain),
            centered(str(item), center, LARGE),
            line(_LAYER, rim, target),
            ring(Layer.OUTLINE, target, 0.25),
        ]


def cutting_plane(letter: str, x: float, radius: float) -> Iterator[Option]:
    """The ends of a cutting plane across the x axis, with arrows that look towards +x."""
    for reach in (2, 5, 9, 14, 20, 30, 45):
        marks: list[Mark] = []
        for way in (1j, -1j):
            end = x + way * (radius + reach + 4)
            marks.append(line(Layer.FRAME, end - 4 * way, end))
            marks += [*_leader(end - way - 0.35, end - way - 6), centered(letter, end - way - 8.5, LARGE)]
        yield marks
