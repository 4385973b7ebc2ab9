"""Involute teeth by the closed forms of ISO 6336-2 and -3 (2019), method B. Normal modules and radians."""

import math

import numpy as np

from gearcad.geometry import involute
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.racks import InvoluteRack
from gearcad.rating.shapes.common import Flank, RootSection, Teeth, Two, section_factors

_NEWTON_STEPS = 5


def _base_radius(gear: Teeth) -> Array:
    return involute.base_diameter(gear.number, math.radians(gear.rack.pressure_angle), gear.helix) / 2


def addendum_end(gear: Teeth, mate: Teeth, working_angle: Array, given: Real | None) -> Two:
    """The addendum's contact ratio, and its active tip diameter. Contact ends at the mate's base circle."""
    base, slope = _base_radius(gear), np.tan(working_angle)
    base_pitch, at_pitch_point = 2 * np.pi * base / gear.number, base * slope
    if given is None:
        to_tip = involute.roll_length(gear.tip, 2 * base) - at_pitch_point
        given = np.minimum(to_tip, at_pitch_point * mate.number / gear.number) / base_pitch
    return given, 2 * np.hypot(base, at_pitch_point + given * base_pitch)


def flank(gears: tuple[Teeth, Teeth], working_angle: Array, ends: Two) -> Flank:
    """Z_H = √(2 cos β_b / (cos² α_t tan α_wt)); M = √(ρ₁ρ₂ at the pitch point / ρ₁ρ₂ a pitch below the tip)."""
    pinion, wheel = gears
    base, slope = _base_radius(pinion), np.tan(working_angle)
    base_helix = involute.base_helix_angle(math.radians(pinion.rack.pressure_angle), pinion.helix)
    zone = np.sqrt(2 * np.cos(base_helix) / slope) * pinion.diameter / (2 * base)

    def peak(gear: Teeth, mate: Teeth, own_end: Real, mate_end: Real) -> Array:
        roll = 2 * np.pi * np.maximum(own_end - 1, -mate_end) / slope
        return np.asarray(np.maximum(((1 + roll / gear.number) * (1 - roll / mate.number)) ** -0.5, 1))

    radius = base * slope * wheel.number / (pinion.number + wheel.number)
    return Flank(zone, radius, (peak(pinion, wheel, *ends), peak(wheel, pinion, *ends[::-1])))


def root_section(gear: Teeth, active_tip: Real, virtual_contact_ratio: Real) -> RootSection:
    """Where 30° tangents touch the fillets of a tooth cut by a rack at the generating shift x_E."""
    rack = gear.rack
    assert isinstance(rack, InvoluteRack)
    alpha, rho, z = math.radians(rack.pressure_angle), rack.tip_radius, gear.virtual_number
    x = involute.generating_shift(gear.shift, gear.thinning, alpha)
    e = math.pi / 4 - rack.dedendum * math.tan(alpha) - (1 - math.sin(alpha)) * rho / math.cos(alpha)
    g = rho - rack.dedendum + x
    h, rate = 2 / z * (math.pi / 2 - e) - math.pi / 3, 2 * g / z
    theta = -h
    for _ in range(_NEWTON_STEPS):
        slope = np.tan(theta)
        theta = theta - (theta - rate * slope + h) / (1 - rate * (1 + slope**2))
    cosine, turn = np.cos(theta), math.pi / 3 - theta
    chord = z * np.sin(turn) + math.sqrt(3) * (g / cosine - rho)
    fillet_radius = rho + 2 * g**2 / (cosine * (z * cosine**2 - 2 * g))

    base = z * math.cos(alpha)
    roll = involute.roll_length(z + active_tip - gear.diameter, base)
    roll = roll - math.pi * math.cos(alpha) * np.maximum(virtual_contact_ratio - 1, 0)
    load_angle = 2 * roll / base - (math.pi / 2 + 2 * x * math.tan(alpha)) / z - involute.involute(alpha)
    # The load's line touches the base circle, so it crosses the centre line at r_b / cos α_Fen.
    lever = (base / np.cos(load_angle) - z * np.cos(turn) - g / cosine + rho) / 2
    return section_factors(chord, fillet_radius, lever, load_angle, alpha)
