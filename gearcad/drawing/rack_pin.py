"""The inspection size of a toothed rack."""

import numpy as np

from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.geometry.toothed_rack import GearRack
from gearcad.standards.gauges import BALL_DIAMETERS


def _touching(rack: GearRack, t: Real, thinning: float) -> tuple[Array, Array]:
    """The diameter of the pin that touches a gap's sides at t, and the y of its top."""
    points = rack.rack.profile(t)
    radius = (rack.module * points.half_width + thinning / 2) / np.cos(points.angle)
    return 2 * radius, radius * (1 + np.sin(points.angle)) - rack.module * points.depth


def over_pin(rack: GearRack, thickness_tolerance: float) -> tuple[float, float, float]:
    """A stock pin that touches near the datum line, and the size from the back over it: greatest and least."""
    datum = find_root(lambda t: rack.rack.profile(t).depth, 0.5, 2.0)
    ideal = float(_touching(rack, datum, rack.thinning + thickness_tolerance)[0])
    pin = next((each for each in BALL_DIAMETERS if each >= ideal), round(ideal + 0.5))

    def size(thinning: float) -> float:
        t = find_root(
            lambda t: _touching(rack, t, thinning)[0] - pin,
            datum - 1e-6,
            (datum + 2) / 2 + 0.25 * (2 - datum),
        )
        return float(_touching(rack, t, thinning)[1]) - rack.back_y

    return pin, size(rack.thinning), size(rack.thinning + thickness_tolerance)
