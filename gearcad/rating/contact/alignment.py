"""What opens a gap across the face: the shafts' slopes, the helix tolerance, the pinion's twist and bow."""

import math
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array
from gearcad.geometry.gear import Gear
from gearcad.model import Model
from gearcad.rating.shapes.compliance import Elastic
from gearcad.units import Length, Micrometres

_TEETH_SHARE = 0.4
"""In modules on the root diameter: what the teeth add to the pinion as a shaft. A house rule."""
_SHEAR_AREA = 0.9
"""κ of a round section: the share of its area that counts in shear."""


class Alignment(Model):
    """How a pair is mounted. z runs along the pinion, from 0 at its first face to its width at the last."""

    mismatch: Annotated[Micrometres, Field(ge=-5000, le=5000)] = 0.0
    """The gap in µm that the loaded shafts open across the common face, along the line of action.

    It is 1000 × the face width × the angle between the axes in the plane of action. If positive, the gap
    opens towards the last face, and the first face bears harder.
    """
    tolerance: Annotated[Micrometres, Field(ge=0, le=5000)] = 0.0
    """f_ma: the mismatch that making may add or take away, in µm across each helix."""
    torque_face: Literal["first", "last"] | None = None
    """Where the torque enters the pinion, which then twists across its face."""
    bearings: tuple[Length, Length] | None = None
    """The z of the pinion's bearings. It then bows across its face; its slope belongs in `mismatch`."""

    @model_validator(mode="after")
    def _bearings_apart(self) -> Self:
        if self.bearings and math.isclose(*self.bearings, abs_tol=1e-6):
            raise InputError(f"Both bearings are at z = {self.bearings[0]:g} mm. Give two different places.")
        return self


def twist_gap(from_face: Array, r_b: float, GJ: float) -> Array:
    """The gap that a pinion's twist opens at each place (rows) from 1 N at each place (columns), in mm.

    The places are measured from the face where the torque enters. A force F on the base circle twists only
    the length l that lies before both: δ = F r_b² l/(G J). By hand, with r_b² = G J:

    >>> twist_gap(np.array([10.0, 30.0]), r_b=20, GJ=400).tolist()
    [[10.0, 10.0], [10.0, 30.0]]
    """
    return np.asarray(r_b**2 * np.minimum.outer(from_face, from_face) / GJ)


def bow_gap(z: Array, bearings: tuple[float, float], EI: float, kGA: float) -> Array:
    """How far a Timoshenko beam on two bearings bows at each z (rows) from 1 N at each z (columns), in mm.

    The bow is measured from the chord between the first and the last z. A force in the middle of a span l
    bows it by l³/(48 E I) + l/(4 κ G A), which here is 1 + 2:

    >>> z = np.array([0.0, 6.0, 12.0])
    >>> print(f"{bow_gap(z, bearings=(0, 12), EI=36, kGA=1.5)[1, 1]:.3f}")
    3.000
    """

    def macaulay(force_at: Array | float) -> Array:
        """One force's term of the deflection, for bending and shear."""
        arm = np.maximum(z[:, None] - force_at, 0)
        return np.asarray(arm**3 / (6 * EI) - arm / kGA)

    first, second = bearings
    on_second = (z - first) / (second - first)
    deflection = macaulay(z) - (1 - on_second) * macaulay(first) - on_second * macaulay(second)
    along = ((z - z[0]) / (z[-1] - z[0]))[:, None]
    return np.asarray(deflection - (1 - along) * deflection[0] - along * deflection[-1])


def pinion_flexibility(pinion: Gear, material: Elastic, alignment: Alignment, z: Array) -> Array:
    """The gap at each z (rows) from 1 N along the line of action at each z (columns), in mm.

    The pinion is a round bar of the diameter d = d_f + 0.4 m, which twists by `twist_gap` and bows by
    `bow_gap`, with G = E/(2 (1 + ν)), J = π d⁴/32 and κ = 0.9. By hand, for twist alone: d = 35.8 mm, and
    18.794² × 20/(80,000 × 161,262).

    >>> pinion, steel = Gear(module=2, teeth=20, width=20), Elastic(208_000, 0.3)
    >>> gap = pinion_flexibility(pinion, steel, Alignment(torque_face="first"), z=np.array([0.0, 20.0]))
    >>> print(f"{gap[1, 1]:.2e}")
    5.48e-07
    """
    d = pinion.root_diameter + _TEETH_SHARE * pinion.module
    area, inertia = math.pi * d**2 / 4, math.pi * d**4 / 64
    E = material.modulus
    G = E / (2 * (1 + material.poisson_ratio))
    gap = np.zeros((len(z), len(z)))
    if alignment.torque_face:
        from_face = z if alignment.torque_face == "first" else pinion.width - z
        gap += twist_gap(from_face, pinion.base_diameter / 2, GJ=G * 2 * inertia)
    if alignment.bearings:
        gap += bow_gap(z, alignment.bearings, EI=E * inertia, kGA=_SHEAR_AREA * G * area)
    return gap
