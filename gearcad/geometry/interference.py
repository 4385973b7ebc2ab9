"""Whether one gear's tips dig into its mate, found by rolling the real outlines together."""

import math
from bisect import bisect_left

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, find_root
from gearcad.geometry.gear import Gear
from gearcad.geometry.racks import InvoluteRack
from gearcad.geometry.toothed_rack import GearRack

SLACK = 1e-4
"""In modules: an overlap below this is the rounding of typed values, not interference."""
_POSITIONS = 721
"""How many positions of the mesh are tried."""


def _penetration(gear: Gear, radius: Array, from_gap: Array) -> float:
    """How deep the deepest of some points lies in a gear; their angles count from the middle of a gap."""
    half_pitch = math.pi / gear.teeth
    flank = gear.outline.at_radius(radius)
    inside = flank.half_angle - np.abs(from_gap % (2 * half_pitch) - half_pitch)
    sideways = inside * flank.radius * np.abs(np.cos(flank.heading - flank.half_angle))
    below_tip, below_root = (gear.side * (d / 2 - radius) for d in (gear.tip_diameter, gear.root_diameter))
    return max(0.0, float(np.max(np.minimum(sideways, below_tip))), float(np.max(below_root)))


def tip_penetration(gear: Gear, mate: Gear, center_distance: float, backlash_angle: float) -> float:
    """How deep, in mm, a tip corner of `gear` gets into the teeth of `mate`; 0 if it stays clear.

    The flanks are in touch: `mate` is turned by half of `backlash_angle`, its free play in radians.
    """
    tip, outline = gear.outline.tip_radius, mate.outline
    # The mate's axis is the origin and the pitch point is on +X. A ring's centre lies behind its pinion.
    offset = -center_distance if gear.internal else center_distance
    facing = 1 if gear.internal or mate.internal else -1
    cosine = (outline.tip_radius**2 - offset**2 - tip**2) / (2 * offset * facing * tip)
    if cosine >= 1:
        return 0.0
    corner_angle = np.linspace(-1, 1, _POSITIONS) * math.acos(max(cosine, -1))
    corner = offset + facing * tip * np.exp(1j * corner_angle)
    turned = facing * (corner_angle - gear.outline.tip_half_angle) * gear.teeth / mate.teeth
    return _penetration(mate, np.abs(corner), np.angle(corner) - turned + facing * backlash_angle / 2)


def clearing_shortening(
    gear: Gear, mate: Gear, center_distance: float, backlash_angle: float
) -> float | None:
    """The least `tip_shortening`, in steps of 0.05, that keeps `gear` clear; None if none below 1 does."""
    for step in range(math.floor(20 * gear.tip_shortening) + 1, 20):
        try:
            shortened = gear.replace(tip_shortening=step / 20)
        except InputError:
            return None
        if tip_penetration(shortened, mate, center_distance, backlash_angle) <= SLACK * gear.module:
            return step / 20
    return None


def clearing_tip_radius(
    gear: Gear, mate: Gear, center_distance: float, backlash_angle: float
) -> float | None:
    """The largest `tip_radius` of the mate's cutter, in steps of 0.01, that keeps `gear` clear."""

    def digs(step: int) -> bool:
        try:
            recut = mate.replace(tip_radius=step / 100)
        except InputError:
            return True
        return tip_penetration(gear, recut, center_distance, backlash_angle) > SLACK * gear.module

    if not isinstance(mate.rack, InvoluteRack) or digs(0):
        return None
    return (bisect_left(range(math.ceil(100 * mate.rack.tip_radius)), True, key=digs) - 1) / 100


def rack_penetration(pinion: Gear, bar: GearRack) -> float:
    """How deep, in mm, the tips of a pinion and a toothed rack get into each other, with flanks in touch."""
    radius, tip = pinion.pitch_diameter / 2, pinion.outline.tip_radius
    datum, (_, t_tip) = radius + pinion.shift * pinion.module, bar.pieces[-1]
    play = (pinion.thinning + bar.thinning) / (2 * math.cos(pinion.helix))
    reach = math.sqrt(max(tip**2 - (datum - bar.tip_y) ** 2, 0))
    across = np.linspace(-reach, reach, _POSITIONS)

    # The rack's tip corner, as it passes through the pinion's tip circle.
    bar_corner = datum - bar.tip_y + 1j * across
    travel = across - (bar.pitch / 2 - bar.flank(t_tip).x) - play
    into_pinion = _penetration(pinion, np.abs(bar_corner), np.angle(bar_corner) - travel / radius)

    # The pinion's tip corner, as it passes below the rack's tip line.
    angle = np.arcsin(across / tip)
    height = datum - tip * np.cos(angle)
    wall = bar.flank(find_root(lambda t: bar.flank(t).y - height, 0.0, t_tip))
    from_gap = across - radius * (angle - pinion.outline.tip_half_angle) + play
    into_bar = np.maximum((from_gap - wall.x) * np.sin(wall.heading), bar.root_y - height)
    return max(into_pinion, float(into_bar.max()))


def blocks_radial_assembly(pinion: Gear, ring: Gear) -> bool:
    """Whether the tips catch when the pinion is pushed radially into mesh (trimming interference)."""
    tip, ring_tip = pinion.outline.tip_radius, ring.outline.tip_radius
    if tip >= ring_tip:
        return True
    angle = np.linspace(0, math.pi / 2, _POSITIONS)
    in_mesh = (angle - pinion.outline.tip_half_angle) * pinion.teeth / ring.teeth
    ring_corner = np.minimum(in_mesh + math.pi / ring.teeth - ring.outline.tip_half_angle, math.pi / 2)
    return bool(np.any(tip * np.sin(angle) > ring_tip * np.sin(ring_corner)))
