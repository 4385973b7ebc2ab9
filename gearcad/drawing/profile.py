"""A part's transverse contours as lines and arcs, for laser, wire EDM and CAM."""

import cmath
import math
from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

import numpy as np

from gearcad.drawing.arcs import Chain, Curve, Points, fit_arcs, reverse
from gearcad.errors import InputError
from gearcad.geometry.arrays import Array
from gearcad.geometry.contour import Contour, bulge, circle, through
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import Piece
from gearcad.geometry.toothed_rack import GearRack
from gearcad.units import LENGTH

FINEST = 1e-6
"""The finest tolerance, in millimetres."""
_COARSEST = 0.002
"""The coarsest tolerance, in modules. With more, the arcs of two flanks could cross at a thin tip."""


class Profile(NamedTuple):
    outside: Contour
    inside: tuple[Contour, ...]


def _on_piece(piece: Piece, s: Array) -> tuple[Points, Array]:
    points = piece.at(s)
    return np.asarray(points.x + 1j * points.y, dtype=complex), points.heading


def _on_rack(rack: GearRack, first: float, last: float, s: Array) -> tuple[Points, Array]:
    points = rack.flank(first + (last - first) * s)
    return np.asarray(points.x + 1j * points.y, dtype=complex), points.heading


def _flank(curves: Iterable[Curve], tolerance: float) -> Chain:
    chain: Chain = []
    for curve in curves:
        chain += fit_arcs(curve, tolerance)
    (tip,), _ = curve(np.ones(1))
    return [*chain, (complex(tip), 0.0)]


def gear_tooth(gear: Gear, tolerance: float) -> Chain:
    """Tooth 0, anticlockwise from its first root; the last bulge is that of the root land after it."""
    outline = gear.outline
    upper = _flank((partial(_on_piece, piece) for piece in outline.pieces), tolerance)
    *rising, (tip, _) = [(point.conjugate(), -each) for point, each in upper]
    *falling, (root, _) = reverse(upper)
    root_land = 2 * (math.pi / gear.teeth - outline.root_half_angle)
    return [*rising, (tip, bulge(2 * outline.tip_half_angle)), *falling, (root, bulge(root_land))]


def gear_teeth(gear: Gear, tooth: Chain, numbers: Iterable[int]) -> Chain:
    turns = (cmath.exp(1j * math.tau * number / gear.teeth) for number in numbers)
    return [(point * turn, each) for turn in turns for point, each in tooth]


def rack_teeth(rack: GearRack, tolerance: float, count: int) -> Chain:
    """The first teeth, from the middle of the gap at x = 0 to the middle of the gap after them."""
    rising = _flank((partial(_on_rack, rack, *piece) for piece in rack.pieces), tolerance)
    falling = reverse([(rack.pitch - point.conjugate(), -each) for point, each in rising])
    teeth = [
        (point + number * rack.pitch, each) for number in range(count) for point, each in rising + falling
    ]
    return [(complex(0, rack.root_y), 0.0), *teeth, (complex(count * rack.pitch, rack.root_y), 0.0)]


def profile(shape: Gear | GearRack, tolerance: float | str = 0.001) -> Profile:
    """The contours within `tolerance` (mm) of the transverse outline, before crowning and end chamfers."""
    tolerance = LENGTH(tolerance)
    if tolerance < FINEST:
        raise InputError(
            f"The profile's tolerance is {tolerance:g} mm, but must be at least {FINEST:f} mm. Increase it."
        )
    if not isinstance(shape, Gear | GearRack):
        raise InputError(f"A {type(shape).__name__} has no tooth profile. Give a Gear or a GearRack.")
    tolerance = min(tolerance, _COARSEST * shape.module)
    if isinstance(shape, GearRack):
        back = [(complex(x, shape.back_y), 0.0) for x in (0, shape.length)]
        return Profile(through(back + reverse(rack_teeth(shape, tolerance, shape.teeth))), ())
    teeth, blank = through(gear_teeth(shape, gear_tooth(shape, tolerance), range(shape.teeth))), shape.blank
    if blank.outer_diameter:
        return Profile(circle(blank.outer_diameter), (teeth, *blank.windows))
    return Profile(teeth, (blank.bore_contour, *blank.windows) if blank.bore_contour else blank.windows)
