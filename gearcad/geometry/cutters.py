"""A tool set up to cut one gear: a rack for external teeth, a shaper cutter for internal ones.

Lengths are in normal modules and angles in radians; `t` runs from the tool's tip (0) to its root (2).
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry import involute
from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.geometry.meshing import FlankPoints, ToolPoints, advance, cut, rack_tool
from gearcad.geometry.racks import SHARP, InvoluteRack, Rack

_LAST_ROLL = 0.02
"""The roll angle, in radians, at which a form-cut involute gives way to its tangent.

Down to the base circle, that tangent stays within 2e-6 base radii of the involute.
"""


@dataclass(frozen=True)
class RackCutter:
    rack: Rack
    teeth: int
    """The gear's; negative if it is internal."""
    shift: float
    helix: float
    thinning: float

    @property
    def tool_radius(self) -> float:
        return math.inf

    def tool(self, t: Real) -> ToolPoints:
        return rack_tool(self.rack, t, self.shift, self.helix, self.thinning)

    def flank(self, t: Real) -> FlankPoints:
        return cut(self.tool(t), self.teeth, self.helix, self.tool_radius)

    def advance(self, t: Real) -> Array:
        return advance(self.tool(t), 2 * math.cos(self.helix) / self.teeth + 1 / self.tool_radius)


@dataclass(frozen=True)
class ShaperCutter(RackCutter):
    """An involute pinion with rounded tips, shifted so that it rolls on the ring's reference circle."""

    rack: InvoluteRack
    cutter_teeth: int

    @property
    def tool_radius(self) -> float:
        return self.cutter_teeth / (2 * math.cos(self.helix))

    @cached_property
    def _alpha_t(self) -> float:
        return float(involute.transverse_angle(math.radians(self.rack.pressure_angle), self.helix))

    @property
    def _tip_radius(self) -> float:
        return self.tool_radius + self.rack.dedendum - self.shift

    def _flank_travel(self, reach: Real) -> Real:
        """`ToolPoints.travel` of the involute's point that lies `reach` along its normal."""
        slope = math.tan(math.radians(self.rack.pressure_angle))
        half_width = (math.pi / 4 - self.shift * slope + self.thinning / 2) / math.cos(self.helix)
        return half_width - reach / math.cos(self._alpha_t)

    def _along_normal(self, radius: Real, angle: Real) -> tuple[Array, Array]:
        """Follow a normal, at `angle` to the cutter's pitch circle, from that circle out to `radius`.

        Returns its length, and the arc of the pitch circle between the radii through its two ends.
        """
        pitch = self.tool_radius
        reach = np.sqrt(np.maximum(radius**2 - (pitch * np.cos(angle)) ** 2, 0)) - pitch * np.sin(angle)
        return reach, pitch * np.arctan2(reach * np.cos(angle), pitch + reach * np.sin(angle))

    def _center_travel(self, round_radius: Real) -> Array:
        """How far the centre of a tip round lies from the tooth's centre line, on the pitch circle.

        Negative if the round does not fit. For a radius of 0 it is half the tip land.
        """
        reach, spanned = self._along_normal(self._tip_radius - round_radius, self._alpha_t)
        return self._flank_travel(reach + round_radius) + spanned

    @cached_property
    def round_radius(self) -> float:
        """The rack's tip radius, or the largest that fits on the cutter."""
        wanted = self.rack.tip_radius
        return (
            wanted if self._center_travel(wanted) >= 0 else float(find_root(self._center_travel, 0, wanted))
        )

    def tool(self, t: Real) -> ToolPoints:
        """The tip round for t up to 1, then the involute down to the base circle at t = 2."""
        rho, to_base = self.round_radius, self.tool_radius * math.sin(self._alpha_t)
        angle = math.pi / 2 + np.minimum(t, 1.0) * (self._alpha_t - math.pi / 2)
        center_reach, spanned = self._along_normal(self._tip_radius - rho, angle)
        down_flank = np.maximum(np.subtract(t, 1.0), 0) * (center_reach + rho + to_base)
        reach = center_reach + rho - down_flank
        return ToolPoints(
            travel=self._center_travel(rho) - spanned + down_flank / math.cos(self._alpha_t),
            reach=reach,
            angle=angle,
            curvature=1 / np.maximum(np.where(np.greater(t, 1), to_base + reach, rho), 1 / SHARP),
        )

    @property
    def least_tip_radius(self) -> float:
        """The ring's smallest tip radius that the cutter's involute reaches."""
        return float(self.flank(2.0).radius)

    def fault(self, tip_radius: float) -> str | None:
        """Why this cutter cannot cut a ring to `tip_radius`, if it cannot."""
        if self._center_travel(0.0) < 0:
            return "its teeth would be pointed"
        if self._tip_radius - self.round_radius <= self.tool_radius * math.cos(self._alpha_t):
            return "its tips would lie inside its base circle"
        if tip_radius < self.least_tip_radius:
            return "it would trim the ring's tips below its own base circle (involute interference)"
        if self._tips_collide(tip_radius):
            return "its tips would clip the ring's as they leave the cut (trochoid interference)"
        return None

    def _tips_collide(self, ring_tip: float) -> bool:
        """Whether the cutter's corner crosses the ring's tip circle before the ring's corner has passed."""
        tip, ring_pitch = self._tip_radius, -self.teeth / (2 * math.cos(self.helix))
        distance = ring_pitch - self.tool_radius
        cosine = (ring_tip**2 - tip**2 - distance**2) / (2 * distance * tip)
        if abs(cosine) >= 1:
            return cosine < 0
        on_cutter = math.acos(cosine)
        on_ring = math.atan2(tip * math.sin(on_cutter), distance + tip * cosine)
        rolled = self.tool_radius * on_cutter - float(self._center_travel(0.0))
        ring_angle = math.acos(ring_pitch * math.cos(self._alpha_t) / ring_tip)
        gap = self._flank_travel(0.0) / ring_pitch + involute.involute(self._alpha_t)
        return bool(on_ring - rolled / ring_pitch > gap - involute.involute(ring_angle))


@dataclass(frozen=True)
class FormCutter(ShaperCutter):
    """A cutter with as many teeth as its ring is a broach, or a mould's core: it leaves its own shape.

    The teeth are true involutes with a round in the root, and run straight on inside the base circle.
    """

    @property
    def least_tip_radius(self) -> float:
        """Where the involute ends: just outside the base circle, on which its curvature is infinite."""
        return self.tool_radius * math.cos(self._alpha_t) * math.hypot(1, _LAST_ROLL)

    def fault(self, tip_radius: float) -> str | None:
        if self._center_travel(0.0) < 0:
            steps = range(math.ceil(100 * self.rack.dedendum) - 1, 0, -1)
            shallower = (replace(self, rack=self.rack.replace(dedendum=step / 100)) for step in steps)
            most = next((each.rack.dedendum for each in shallower if each._center_travel(0.0) >= 0), None)
            remedy = f"a dedendum of {most:g} or less, or " if most else ""
            return f"the gaps would close to a point before the root. Use {remedy}a smaller pressure angle"
        if self._tip_radius - self.round_radius <= self.least_tip_radius:
            return "the teeth would lie inside the base circle. Use less shift, or more teeth"
        return None

    def explanation(self, tip_radius: float) -> str:
        """Why no shaper cuts the ring, and what would let one."""
        further = next((k / 20 for k in range(1, 21) if _first_shaper(self, tip_radius + k / 20)), None)
        return (
            f"No shaper cutter can cut this ring of {self.cutter_teeth} teeth without trimming its tips: "
            "print, mould, broach or wire-cut it."
        ) + (f" For shaping, add {further:g} to tip_shortening." if further else "")


Cutter = TypeVar("Cutter", bound=ShaperCutter)


def _cutter(kind: type[Cutter], ring: RackCutter, count: int) -> Cutter:
    if not isinstance(ring.rack, InvoluteRack):
        raise InputError(f"rack is {ring.rack.kind!r}, but internal gears are involute. Use rack='involute'.")
    return kind(ring.rack, ring.teeth, ring.shift, ring.helix, ring.thinning, count)


def _first_shaper(ring: RackCutter, tip_radius: float) -> ShaperCutter | None:
    """The first shaper cutter that works, from half the ring's teeth up."""
    cutters = (_cutter(ShaperCutter, ring, count) for count in range(-ring.teeth // 2, -ring.teeth))
    return next((each for each in cutters if not each.fault(tip_radius)), None)


def ring_cutter(ring: RackCutter, tip_radius: float, cutter_teeth: int | None) -> ShaperCutter:
    """The cutter with `cutter_teeth`; or else a shaper cutter, or a form cutter if none works."""
    teeth = -ring.teeth
    if cutter_teeth and cutter_teeth != teeth:
        cutter = _cutter(ShaperCutter, ring, cutter_teeth)
        if fault := "it is larger than the ring" if cutter_teeth > teeth else cutter.fault(tip_radius):
            raise InputError(
                f"cutter_teeth is {cutter_teeth}, but in a ring of {teeth} teeth {fault}. "
                "Leave cutter_teeth out to have one chosen."
            )
        return cutter
    if cutter_teeth is None and (found := _first_shaper(ring, tip_radius)):
        return found
    form = _cutter(FormCutter, ring, teeth)
    # A positive shift that no shaper can cut is most often a sign error, so the user must confirm it.
    if cutter_teeth is None and ring.shift > 0:
        raise InputError(
            f"{form.explanation(tip_radius)} If a shift of {ring.shift:+g} is meant, set cutter_teeth to "
            f"{teeth} to have it form-cut."
        )
    if fault := form.fault(tip_radius):
        raise InputError(f"In an internal gear of {teeth} teeth with shift {ring.shift:g}, {fault}.")
    return form
