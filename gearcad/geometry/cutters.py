"""A tool set up to cut one gear: a rack for external teeth, a shaper cutter for internal ones.

Lengths are in normal modules and angles in radians; `t` runs from the tool's tip (0) to its root (2).
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry import involute
from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.geometry.meshing import FlankPoints, ToolPoints, advance, cut, rack_tool
from gearcad.geometry.racks import SHARP, InvoluteRack, Rack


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
    def _angle(self) -> float:
        return float(involute.transverse_angle(math.radians(self.rack.pressure_angle), self.helix))

    @property
    def _tip_radius(self) -> float:
        return self.tool_radius + self.rack.dedendum - self.shift

    def _flank_travel(self, reach: Real) -> Real:
        slope = math.tan(math.radians(self.rack.pressure_angle))
        half_width = (math.pi / 4 - self.shift * slope + self.thinning / 2) / math.cos(self.helix)
        return half_width - reach / math.cos(self._angle)

    def _toward(self, radius: Real, angle: Real) -> tuple[Array, Array]:
        """Follow a normal from the pitch circle to `radius`: its length, and the travel that it spans."""
        pitch = self.tool_radius
        reach = np.sqrt(np.maximum(radius**2 - (pitch * np.cos(angle)) ** 2, 0)) - pitch * np.sin(angle)
        return reach, pitch * np.arctan2(reach * np.cos(angle), pitch + reach * np.sin(angle))

    def _center_travel(self, round_radius: Real) -> Array:
        """How far the centre of a tip round lies from the tooth's centre line, on the pitch circle."""
        reach, spanned = self._toward(self._tip_radius - round_radius, self._angle)
        return self._flank_travel(reach + round_radius) + spanned

    @cached_property
    def round_radius(self) -> float:
        """The rack's tip radius, or the largest that fits on the cutter."""
        wanted = self.rack.tip_radius
        return (
            wanted if self._center_travel(wanted) >= 0 else float(find_root(self._center_travel, 0, wanted))
        )

    def tool(self, t: Real) -> ToolPoints:
        rho, to_base = self.round_radius, self.tool_radius * math.sin(self._angle)
        angle = math.pi / 2 + np.minimum(t, 1.0) * (self._angle - math.pi / 2)
        center_reach, spanned = self._toward(self._tip_radius - rho, angle)
        descent = np.maximum(np.subtract(t, 1.0), 0) * (center_reach + rho + to_base)
        reach = center_reach + rho - descent
        return ToolPoints(
            travel=self._center_travel(rho) - spanned + descent / math.cos(self._angle),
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
        if self._tip_radius - self.round_radius <= self.tool_radius * math.cos(self._angle):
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
        ring_angle = math.acos(ring_pitch * math.cos(self._angle) / ring_tip)
        gap = self._flank_travel(0.0) / ring_pitch + involute.involute(self._angle)
        return bool(on_ring - rolled / ring_pitch > gap - involute.involute(ring_angle))


def shaper_cutter(ring: RackCutter, tip_radius: float, cutter_teeth: int | None) -> ShaperCutter:
    """The shaper cutter for a ring: with `cutter_teeth`, or the first that works from half the ring's up."""
    rack, teeth = ring.rack, -ring.teeth
    if not isinstance(rack, InvoluteRack):
        raise InputError(f"rack is {rack.kind!r}, but internal gears are involute. Use rack='involute'.")

    def cutter(count: int) -> ShaperCutter:
        return ShaperCutter(rack, ring.teeth, ring.shift, ring.helix, ring.thinning, count)

    def first_that_cuts(radius: float) -> ShaperCutter | None:
        return next((each for each in map(cutter, range(teeth // 2, teeth)) if not each.fault(radius)), None)

    if cutter_teeth is not None:
        fault = "it is no smaller than the ring" if cutter_teeth >= teeth else None
        if fault := fault or cutter(cutter_teeth).fault(tip_radius):
            raise InputError(
                f"cutter_teeth is {cutter_teeth}, but in a ring of {teeth} teeth {fault}. "
                "Leave cutter_teeth out to have one chosen."
            )
        return cutter(cutter_teeth)
    if found := first_that_cuts(tip_radius):
        return found
    further = next((k / 20 for k in range(1, 21) if first_that_cuts(tip_radius + k / 20)), None)
    remedy = f"Add {further:g} to tip_shortening, or use" if further else "Use"
    raise InputError(
        f"No shaper cutter can cut an internal gear of {teeth} teeth with shift {ring.shift:g} to its "
        f"full depth without trimming its tips. {remedy} more teeth or a shift nearer -0.3."
    )
