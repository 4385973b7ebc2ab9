"""The inspection size of a toothed rack."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.geometry.toothed_rack import GearRack
from gearcad.standards.gauges import BALL_DIAMETERS

_LOWEST_TOUCH = 0.5
"""House rule: the least rack parameter t at which a pin may touch, where no fillet ends the flank."""


class OverPin(NamedTuple):
    """A pin, and the limits of the size from the rack's back over it."""

    diameter: float
    greatest: float
    least: float


def _touching(rack: GearRack, t: Real, thinning: float) -> tuple[Array, Array]:
    """The diameter of the pin that touches a gap's sides at t, and the y of its top."""
    points = rack.rack.profile(t)
    radius = (rack.module * points.half_width + thinning / 2) / np.cos(points.angle)
    return 2 * radius, radius * (1 + np.sin(points.angle)) - rack.module * points.depth


def _over(rack: GearRack, pin: float, thinning: float) -> float | None:
    """From the back over a pin; None unless it rests on the flanks, clear of the root."""
    lowest, tip = max(rack.rack.flank_start, _LOWEST_TOUCH), rack.pieces[-1][1]
    t = find_root(lambda t: _touching(rack, t, thinning)[0] - pin, lowest, tip)
    diameter, top = map(float, _touching(rack, t, thinning))
    return (
        top - rack.back_y if math.isclose(diameter, pin, rel_tol=1e-7) and top - pin > rack.root_y else None
    )


def over_pin(rack: GearRack, thickness_tolerance: float, preferred: Sequence[float] = ()) -> OverPin | None:
    """With the first of the `preferred` pins that seats, or else a stock pin near the datum line."""
    datum = find_root(lambda t: rack.rack.profile(t).depth, 0.0, 2.0)
    ideal = float(_touching(rack, datum, rack.thinning + thickness_tolerance)[0])
    for pin in (*preferred, *sorted(BALL_DIAMETERS, key=lambda each: (each < ideal, abs(each - ideal)))):
        greatest, least = (_over(rack, pin, rack.thinning + by) for by in (0, thickness_tolerance))
        if greatest and least:
            return OverPin(pin, greatest, least)
    return None
