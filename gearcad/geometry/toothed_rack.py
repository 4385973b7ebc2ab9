"""A toothed rack as a part: the bar that a pinion drives."""

import math
from functools import cached_property
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from gearcad.geometry.arrays import Array, Real, find_root, gauss, gauss_differential
from gearcad.geometry.limits import require_above, require_below
from gearcad.geometry.shaft import Size
from gearcad.geometry.tooth_checks import THINNEST_TOOTH
from gearcad.geometry.toothed import Toothed
from gearcad.units import Count

_BACK_IN_DEPTHS = 1.5
"""House rule: the default thickness of the bar below its teeth, in tooth depths."""


class RackFlank(NamedTuple):
    """Points on the +X side of the gap that is centred on x = 0, in the transverse section."""

    x: Array
    y: Array
    heading: Array
    """The direction of the tangent from root to tip, as an angle from +X."""


class GearRack(Toothed):
    """A bar along X from 0 to `length`, with square ends, teeth towards +Y and its datum line on y = 0.

    At z = 0 both ends lie in the middle of a gap. Right-handed teeth move towards -X as z grows.
    """

    teeth: Annotated[Count, Field(ge=1, le=1000)]
    height: Size | None = None
    """From the back to the tips; 2.5 tooth depths by default."""

    def _check(self) -> None:
        self._check_herringbone()
        require_above("height", self.tip_y - self.back_y, self.tip_y - self.root_y, "the tooth depth")
        tip_land = self.module * (math.pi - 2 * float(self.rack.profile(self.pieces[-1][1]).half_width))
        remedy = "Use a smaller addendum or pressure angle, or less thinning."
        name, reason = "thinning", "or the teeth are pointed"
        require_below(name, self.thinning, tip_land - THINNEST_TOOTH * self.module, reason, remedy)

    @property
    def pitch(self) -> float:
        """Transverse."""
        return math.pi * self.transverse_module

    @property
    def length(self) -> float:
        return self.teeth * self.pitch

    @property
    def tip_y(self) -> float:
        return self.module * self.rack.addendum

    @property
    def root_y(self) -> float:
        return -self.module * self.rack.dedendum

    @property
    def back_y(self) -> float:
        return self.tip_y - (self.height or (1 + _BACK_IN_DEPTHS) * (self.tip_y - self.root_y))

    def slide(self, z: Real) -> Array:
        """How far the section at height z is moved along X."""
        return -self.lead_offset(z)

    def flank(self, t: Real) -> RackFlank:
        """Points by the rack's parameter: a gap has the shape of the cutter's tooth."""
        points, stretch = self.rack.profile(t), 1 / math.cos(self.helix)
        return RackFlank(
            x=stretch * (self.module * points.half_width + self.thinning / 2),
            y=-self.module * points.depth,
            heading=np.arctan2(np.cos(points.angle), stretch * np.sin(points.angle)),
        )

    @cached_property
    def pieces(self) -> tuple[tuple[float, float], ...]:
        """The ranges of t that are smooth, from root to tip. Straight lands join them."""
        tip = float(find_root(lambda t: self.rack.profile(t).depth + self.rack.addendum, 1.0, 2.0))
        rounded = np.ptp(self.flank(np.array([0.0, 1.0])).y) > 1e-9 * self.module
        return ((0.0, 1.0), (1.0, tip)) if rounded else ((1.0, tip),)

    @cached_property
    def section_area(self) -> float:
        """The same at every z, since the bar is a whole number of pitches long."""
        t, _ = gauss(np.concatenate([np.linspace(*piece, 5) for piece in self.pieces]))
        points = self.flank(t)
        gap = 2 * float(np.sum(points.x * gauss_differential(points.y)))
        return self.length * (self.tip_y - self.back_y) - self.teeth * gap
