"""The proportions of a one-piece carrier: two plates, joined by a post between each two planets. mm.

They are house rules. The carrier's strength and twist are not rated.
"""

import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry import epicyclic
from gearcad.geometry.arrays import Array, Real
from gearcad.reducer.planetary.rows import PlanetarySets
from gearcad.reducer.rows import round_up, tenths_down

_PLATE = 0.2
"""The thickness of a plate, in centre distances."""
_GAP_IN_MODULES, _GAP_IN_DISTANCES, _LEAST_GAP = 0.5, 0.015, 0.3
_WHOLE_MILLIMETRES = 50
"""In a ring wider than this, the carrier's diameter is a whole number."""


def running_gap(rows: PlanetarySets) -> Array:
    """The clearance between any two parts that move past each other."""
    gap = np.maximum(_GAP_IN_MODULES * rows.module, _GAP_IN_DISTANCES * rows.distance)
    return np.maximum(round_up(gap), _LEAST_GAP)


def square_without_pockets(d: Real, pocket_width: Real, pockets: Real) -> Array:
    """The area of a circle of diameter d less its radial pockets, over π/4.

    With s = pocket_width/d, a pocket from the centre outwards takes d²/4 · (asin s + s √(1 − s²)). Where
    pockets overlap near the centre, that area is taken off twice; it cancels between two larger diameters.

    One pocket as wide as the circle leaves half of it:

    >>> float(square_without_pockets(d=10, pocket_width=10, pockets=1))
    50.0
    """
    s = np.minimum(pocket_width / d, 1)
    return np.asarray(d**2 * (1 - pockets / math.pi * (np.arcsin(s) + s * np.sqrt(1 - s**2))))


class CarrierSizes(NamedTuple):
    gap: Array
    """See `running_gap`."""
    plate: Array
    """The thickness of each plate."""
    span: Array
    """The clear width between the plates."""
    diameter: Array
    pocket_width: Array
    """Of the straight slot that is milled between two posts for a planet."""
    post_circle: Array
    """The diameter at which the posts begin. There they are two gaps thick."""
    opening: Array
    """The diameter of the hole in the first plate, through which the sun is put in."""

    @classmethod
    def of(cls, rows: PlanetarySets, tips: tuple[Array, Array, Array], width: Array) -> "CarrierSizes":
        """For the tip diameters of sun, planet and ring, and the width of the widest of them."""
        gap, (sun, planet, ring) = running_gap(rows), tips
        pocket_width = round_up(planet + 2 * gap)
        opening = round_up(sun + 2 * gap)
        half_angle = epicyclic.least_spacing(rows.sun_teeth, rows.ring_teeth, rows.planets) / 2
        room = ring - 2 * gap
        return cls(
            gap=gap,
            plate=round_up(_PLATE * rows.distance),
            span=round_up(width + 2 * gap),
            diameter=np.where(ring > _WHOLE_MILLIMETRES, np.floor(room), tenths_down(room)),
            pocket_width=pocket_width,
            post_circle=np.maximum(round_up((pocket_width + 2 * gap) / np.sin(half_angle)), opening),
            opening=opening,
        )

    def volume(self, planets: Array, pin: Array, hub: Array, hub_length: Array) -> Array:
        """Over π/4, with its pins and the shaft in its hub. `pin` and `hub` are diameters."""
        outside, inside = (
            square_without_pockets(d, self.pocket_width, planets) for d in (self.diameter, self.post_circle)
        )
        posts, pins = np.maximum(outside - inside, 0), planets * pin**2
        plates = (2 * self.diameter**2 - self.opening**2) * self.plate
        return np.asarray(plates + (posts + pins) * self.span + hub**2 * (hub_length - self.plate))
