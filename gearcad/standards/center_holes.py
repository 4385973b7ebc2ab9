"""Centre holes of DIN 332: plain form A and threaded form D. Millimetres.

Form D and its shaft diameters come from a public transcription of DIN 332-2. Form A's sizes 1 to 10 come from
one of GOST 14034, which has the same holes; 12.5 to 25 continue the series. Which plain hole suits which
diameter is a house rule.
"""

import math
from typing import NamedTuple

import numpy as np

_CONE = math.tan(math.radians(60 / 2))
_DRILL_POINT = math.tan(math.radians(120 / 2))
_CHISEL_EDGE = 0.1
"""The flat that a drill's tip leaves, as a share of its diameter."""


class CenterHole(NamedTuple):
    designation: str
    wall: tuple[tuple[float, float], ...]
    """The radius and depth of each corner, from the mouth to the bottom. A thread is left as drilled."""
    thread: float = 0.0
    """The nominal diameter; 0 in a plain hole."""
    thread_depth: float = 0.0

    @property
    def depth(self) -> float:
        return self.wall[-1][1]

    def radius_at(self, depth: float) -> float:
        radii, depths = zip(*self.wall, strict=True)
        return float(np.interp(depth, depths, radii))


def _point_length(drill: float) -> float:
    """The length of a drill's point."""
    return (1 - _CHISEL_EDGE) * drill / 2 / _DRILL_POINT


def _bottom(drill: float, depth: float) -> tuple[tuple[float, float], ...]:
    return (drill / 2, depth), (_CHISEL_EDGE * drill / 2, depth + _point_length(drill))


def _form_a(drill: float, mouth: float, pilot_length: float) -> CenterHole:
    cone = (mouth - drill) / 2 / _CONE
    wall = (mouth / 2, 0.0), (drill / 2, cone), *_bottom(drill, cone + pilot_length - _point_length(drill))
    return CenterHole(f"DIN 332 – A {drill:g} × {mouth:g}", wall)


def _form_d(thread: float, d2: float, d3: float, d4: float, t1: float, t2: float, t3: float) -> CenterHole:
    """The drill d2 goes t2 deep, the counterbore d3 goes t3, and the thread t1; the cone's mouth is d4."""
    counterbore = (d3 / 2, (d4 - d3) / 2 / _CONE), (d3 / 2, t3), (d2 / 2, t3 + (d3 - d2) / 2 / _DRILL_POINT)
    return CenterHole(f"DIN 332 – D M{thread:g}", ((d4 / 2, 0.0), *counterbore, *_bottom(d2, t2)), thread, t1)


# By the least diameter of the shaft's end.
_PLAIN = {
    4: _form_a(1, 2.12, 1.3),
    6: _form_a(1.6, 3.35, 2.0),
    10: _form_a(2, 4.25, 2.5),
    14: _form_a(2.5, 5.3, 3.1),
    20: _form_a(3.15, 6.7, 3.9),
    30: _form_a(4, 8.5, 5.0),
    40: _form_a(5, 10.6, 6.3),
    60: _form_a(6.3, 13.2, 8.0),
    80: _form_a(8, 17, 10.1),
    100: _form_a(10, 21.2, 12.8),
    120: _form_a(12.5, 26.5, 16.0),
    160: _form_a(16, 33.5, 20.0),
    240: _form_a(20, 42.5, 25.0),
    360: _form_a(25, 53, 31.0),
}
# By the diameter above which each is used. The table ends at 130; thicker ends keep its last hole.
_THREADED = {
    7: _form_d(3, 2.5, 3.2, 5.3, 9, 12, 2.6),
    10: _form_d(4, 3.3, 4.3, 6.7, 10, 14, 3.2),
    13: _form_d(5, 4.2, 5.3, 8.1, 12.5, 17, 4),
    16: _form_d(6, 5, 6.4, 9.6, 16, 21, 5),
    21: _form_d(8, 6.8, 8.4, 12.2, 19, 25, 6),
    24: _form_d(10, 8.5, 10.5, 14.9, 22, 30, 7.5),
    30: _form_d(12, 10.2, 13, 18.1, 28, 37, 9.5),
    38: _form_d(16, 14, 17, 23, 36, 45, 12),
    50: _form_d(20, 17.5, 21, 28.4, 42, 53, 15),
    85: _form_d(24, 21, 25, 34.2, 50, 63, 18),
}


def center_holes_for(diameter: float, threaded: bool) -> list[CenterHole]:
    """The usual hole for a shaft's end, and after it the smaller ones that may take its place.

    >>> center_holes_for(28, threaded=True)[0].designation
    'DIN 332 – D M10'
    >>> center_holes_for(3, threaded=False)
    []
    """
    plain = [hole for least, hole in _PLAIN.items() if diameter >= least]
    tapped = [hole for over, hole in _THREADED.items() if threaded and diameter > over]
    return tapped[::-1] + plain[::-1]
