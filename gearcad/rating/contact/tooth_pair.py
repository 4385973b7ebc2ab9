"""One pair of teeth in one transverse section as it rolls through the mesh: gap, lever and spring.

Roll is counted in pitches from the start of the theoretical path of contact. Gaps are in mm along the
nominal line of action: an angle of the wheel, times its base radius.
"""

import math
from typing import NamedTuple

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array
from gearcad.geometry.gear import Gear
from gearcad.geometry.meshing import FlankPoints
from gearcad.geometry.outline import Outline, StraightPiece
from gearcad.geometry.pair import Pair
from gearcad.geometry.touch import touch
from gearcad.rating.shapes.compliance import Elastic, LoadedTooth, Spring, loaded_tooth, spring

WIDEST_GAP = 0.15
"""In modules. Teeth are followed until they are this far apart; no steel tooth bends so far unbroken."""

_OVERRUN = 1.0
"""In pitches: how far the teeth are followed beyond each end of the theoretical path."""
_STEPS = 96
"""In one pitch."""
_POINTS = 1200, 2400
"""On a whole side of the pinion's tooth and the wheel's. Every `_STRIDE`th of the pinion's is tried."""
_STRIDE = 3


class _Flank(NamedTuple):
    """The working flank, from the form circle to the tip or its chamfer."""

    points: FlankPoints
    tooth: LoadedTooth

    def at(self, radius: Array, values: Array) -> Array:
        return np.asarray(np.interp(radius, self.points.radius, values))

    def tooth_at(self, radius: Array) -> LoadedTooth:
        return LoadedTooth(*(self.at(radius, each) for each in self.tooth))


def _flank(gear: Gear, outline: Outline, material: Elastic, count: int) -> _Flank:
    """From about `count` points of the outline's side, with the tooth's compliance at each."""
    columns = []
    for piece in outline.pieces:
        # A tip chamfer bears no load.
        if not isinstance(piece, StraightPiece):
            share = (piece.radii[1] - piece.radii[0]) / gear.tooth_depth
            columns.append(np.array(piece.at(np.linspace(0, 1, 30 + int(share * count)))))
    side = FlankPoints(*np.hstack(columns))
    # Of two points on the form circle, the first is the fillet's. The root circle itself bears no load.
    first = max(int(np.searchsorted(side.radius, outline.form_radius + 1e-9 * gear.module)) - 1, 1)
    tooth = loaded_tooth(side, material, math.cos(gear.helix))
    return _Flank(
        FlankPoints(*(each[first:] for each in side)), LoadedTooth(*(each[first:] for each in tooth))
    )


class ToothPair(NamedTuple):
    """One pair of teeth along its path. Each field has a value for each `roll`."""

    roll: Array
    gap: Array
    """Between unloaded teeth: 0 where the flanks are conjugate."""
    lever: Array
    """The normal force's lever about the wheel's axis, in base radii: 1 on involutes."""
    cos_base_helix: Array
    to_edge: Array
    """From the point of contact to the nearer tip, radially."""
    spring: Spring

    def at(self, roll: Array) -> "ToothPair":
        """Interpolated to other values of roll."""

        def found(values: Array) -> Array:
            return np.asarray(np.interp(roll, self.roll, values))

        fixed, flattening, curvature, widest_band = self.spring
        moved = Spring(found(fixed), flattening, found(curvature), found(widest_band))
        gap, lever, cos_base_helix, to_edge = map(found, self[1:-1])
        return ToothPair(roll, gap, lever, cos_base_helix, to_edge, moved)


def entry_turn(pair: Pair) -> float:
    """The angle of the pinion's tooth from the line of centres, as its theoretical contact begins.

    In radians. It is the angle in the middle of the path, less half the angle of action, π ε_α/z₁.
    """
    pinion, middle = pair.pinion, np.mean(pair.contact_path.ends, keepdims=True)
    point = pair.working_diameters[0] / 2 + pinion.module * pair.contact_path.points(middle)[0]
    at_middle = np.angle(point) - pinion.cut_outline.half_angle(abs(point))
    return float(at_middle - math.pi * pair.contact_ratio / pinion.teeth)


def tooth_pair(
    pair: Pair, materials: tuple[Elastic, Elastic], outlines: tuple[Outline, Outline] | None = None
) -> ToothPair:
    """Turn the pinion step by step, and find where the wheel's tooth would touch it.

    `outlines` stand in for the gears' own, to try a relief without making new gears.
    """
    pinion, wheel = gears = pair.pinion, pair.wheel
    if wheel.internal:
        raise InputError("The wheel is internal, and gearcad analyses the contact of external gears only.")
    first, second = map(_flank, gears, outlines or (pinion.outline, wheel.outline), materials, _POINTS)
    roll = np.arange(-_OVERRUN, pair.contact_ratio + _OVERRUN, 1 / _STEPS)
    turn = entry_turn(pair) + 2 * np.pi / pinion.teeth * roll
    tried = np.r_[0 : len(first.points.radius) - 1 : _STRIDE, -1]
    sides = (first.points.radius[tried], first.points.half_angle[tried]), second.points[:2]
    wheel_angle, r1, r2 = touch(*sides, pair.center_distance, turn)

    # The gap is how far the wheel could fall behind its conjugate position before this pair touches.
    base_radius = wheel.base_diameter / 2
    lead = base_radius * (wheel_angle - turn / pair.ratio)
    near = np.flatnonzero(lead.max() - lead < WIDEST_GAP * pinion.module)
    roll, lead, r1, r2 = (each[max(near[0] - 1, 0) : near[-1] + 2] for each in (roll, lead, r1, r2))
    gap = np.minimum(lead.max() - lead, pinion.module)
    # Beyond both ends the pair must stay open under any load.
    gap[[0, -1]] = pinion.module
    lever = second.at(r2, second.points.radius * np.cos(second.points.heading - second.points.half_angle))
    cos_base_helix = 1 / np.hypot(1, lever * math.tan(wheel.helix) / (wheel.pitch_diameter / 2))
    curvature = first.at(r1, first.points.curvature) + second.at(r2, second.points.curvature)
    springs = spring((first.tooth_at(r1), second.tooth_at(r2)), materials, curvature * cos_base_helix)
    to_edge = np.minimum(first.points.radius[-1] - r1, second.points.radius[-1] - r2)
    return ToothPair(roll, gap, lever / base_radius, cos_base_helix, to_edge, springs)
