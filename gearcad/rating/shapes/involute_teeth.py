"""Involute teeth by the closed forms of ISO 6336-2 and -3 (2019), method B. Normal modules and radians."""

import math

import numpy as np

from gearcad.geometry import involute
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.racks import InvoluteRack
from gearcad.rating.shapes.common import Addendum, Flank, PitchPoint, RootSection, Teeth, Two, section_factors

_NEWTON_STEPS = 5


def addendum_end(gear: Teeth, mate: Teeth, working_angle: Array, given: Real | None) -> Addendum:
    """The addendum's part of the contact ratio, (√(r_a² − r_b²) − r_b tan α_wt)/p_bt, unless it is `given`.

    Contact ends at an external mate's base circle, if not before.
    By hand, for 20 teeth: (5.718 − 3.420)/2.952.

    >>> from gearcad.rating import Mesh
    >>> mesh = Mesh((InvoluteRack(),) * 2, teeth=(20, 60))
    >>> print(f"{addendum_end(*mesh.gears, mesh.working_angle, given=None).time:.3f}")
    0.778
    """
    r_b, tan_alpha_wt = gear.base / 2, np.tan(working_angle)
    p_bt, at_pitch_point = 2 * np.pi * r_b / gear.number, r_b * tan_alpha_wt
    if given is None:
        to_tip = involute.roll_length(gear.tip, 2 * r_b) - at_pitch_point
        to_mates_base = np.where(np.less(mate.number, 0), np.inf, at_pitch_point * mate.number / gear.number)
        given = np.minimum(to_tip, to_mates_base) / p_bt
    return Addendum(given, 2 * r_b * np.hypot(1, tan_alpha_wt + given * p_bt / r_b), 0.0)


def pitch_point(gears: tuple[Teeth, Teeth], working_angle: Array, cos_base_helix: Array) -> PitchPoint:
    """The zone factor Z_H = √(2 cos β_b/(cos² α_t tan α_wt)), and ρ_red = r_b1 tan α_wt · u/(u + 1).

    Example 1 of ISO/TR 6336-30, whose module is 8 mm:

    >>> from gearcad.rating import Mesh
    >>> mesh = Mesh((InvoluteRack(),) * 2, (17, 103), (0.14522, 0), math.radians(15.8), distance=500 / 8)
    >>> found = pitch_point(mesh.gears, mesh.working_angle, mesh.cos_base_helix)
    >>> print(f"{found.zone_factor:.3f} {8 * found.radius:.2f}")
    2.395 21.85
    """
    pinion, wheel = gears
    r_b1, tan_alpha_wt = pinion.base / 2, np.tan(working_angle)
    Z_H = np.sqrt(2 * cos_base_helix / tan_alpha_wt) * pinion.diameter / (2 * r_b1)
    return PitchPoint(Z_H, r_b1 * tan_alpha_wt * wheel.number / (pinion.number + wheel.number))


def flank(gears: tuple[Teeth, Teeth], working_angle: Array, ends: Two) -> Flank:
    """The single pair factors of spur teeth, Z_B = max(M₁, 1) and Z_D = max(M₂, 1).

    M² is ρ₁ρ₂ at the pitch point over ρ₁ρ₂ at a gear's inner point of single-pair contact, which lies a base
    pitch below its tip. `ends` are the addenda's parts of the contact ratio.

    By hand, for 20 and 60 teeth: M₁² = 3.420 × 10.261/(2.766 × 10.915), and M₂ is below 1.

    >>> from gearcad.rating import Mesh
    >>> mesh = Mesh((InvoluteRack(),) * 2, teeth=(20, 60))
    >>> ends = tuple(addendum.time for addendum in mesh.addenda)
    >>> print(*(f"{each:.3f}" for each in flank(mesh.gears, mesh.working_angle, ends).peaks))
    1.078 1.000
    """
    tan_alpha_wt = np.tan(working_angle)

    def peak(gear: Teeth, mate: Teeth, own_end: Real, mate_end: Real) -> Array:
        roll = 2 * np.pi * np.maximum(own_end - 1, -mate_end) / tan_alpha_wt
        return np.asarray(np.maximum(1 / np.sqrt((1 + roll / gear.number) * (1 - roll / mate.number)), 1))

    return Flank((peak(*gears, *ends), peak(*gears[::-1], *ends[::-1])), 1.0)


def load_line(gear: Teeth, x_E: Real, active_tip: Real, virtual_contact_ratio: Real) -> tuple[Array, Array]:
    """The load angle α_Fen, and the radius at which the load crosses the centre line, d_bn/(2 cos α_Fen).

        α_Fen = tan α_en − (π/2 + 2 x_E tan α_n)/z_n − inv α_n

    α_en is the pressure angle at the outer point of single-pair contact, which is the tip if ε_αn is 1.
    By hand, at the tip of 20 teeth: 0.6085 − 0.0785 − 0.0149.

    >>> from gearcad.rating import Mesh
    >>> mesh = Mesh((InvoluteRack(),) * 2, teeth=(20, 60))
    >>> print(f"{load_line(mesh.gears[0], x_E=0, active_tip=22, virtual_contact_ratio=1)[0]:.3f}")
    0.515
    """
    alpha_n, z_n = math.radians(gear.rack.pressure_angle), gear.virtual_number
    d_bn = z_n * math.cos(alpha_n)
    roll = involute.roll_length(z_n + active_tip - gear.diameter, d_bn)
    roll = roll - math.pi * math.cos(alpha_n) * np.maximum(virtual_contact_ratio - 1, 0)
    alpha_Fen = (
        2 * roll / d_bn - (math.pi / 2 + 2 * x_E * math.tan(alpha_n)) / z_n - involute.involute(alpha_n)
    )
    # The line touches the base circle.
    return alpha_Fen, d_bn / (2 * np.cos(alpha_Fen))


def root_section(gear: Teeth, active_tip: Real, virtual_contact_ratio: Real) -> RootSection:
    """Where 30° tangents touch the fillets of a tooth cut by a rack at the generating shift x_E.

    E, G, H and θ are the standard's auxiliary values, and θ solves θ = 2G/z_n · tan θ − H. The FZG type C
    pinion's s_Fn and ρ_F, as STplus lists them:

    >>> from gearcad.rating import Mesh
    >>> rack = InvoluteRack(dedendum=1.39, tip_radius=0.25)
    >>> mesh = Mesh((rack, rack), teeth=(16, 24), shift=(0.1818, 0.1714), thinning=(0.085 / 4.5,) * 2)
    >>> root = root_section(mesh.gears[0], active_tip=82.45 / 4.5, virtual_contact_ratio=1.436)
    >>> print(f"{root.chord:.3f} {root.fillet_radius:.3f}")
    1.933 0.501
    """
    rack = gear.rack
    assert isinstance(rack, InvoluteRack)
    alpha_n, rho_fP, z_n = math.radians(rack.pressure_angle), rack.tip_radius, gear.virtual_number
    x_E = involute.generating_shift(gear.shift, gear.thinning, alpha_n)
    E = math.pi / 4 - rack.dedendum * math.tan(alpha_n) - (1 - math.sin(alpha_n)) * rho_fP / math.cos(alpha_n)
    G = rho_fP - rack.dedendum + x_E
    H = 2 / z_n * (math.pi / 2 - E) - math.pi / 3
    theta = -H
    for _ in range(_NEWTON_STEPS):
        tan_theta = np.tan(theta)
        theta = theta - (theta - 2 * G / z_n * tan_theta + H) / (1 - 2 * G / z_n * (1 + tan_theta**2))
    cos_theta = np.cos(theta)
    s_Fn = z_n * np.sin(math.pi / 3 - theta) + math.sqrt(3) * (G / cos_theta - rho_fP)
    rho_F = rho_fP + 2 * G**2 / (cos_theta * (z_n * cos_theta**2 - 2 * G))
    alpha_Fen, crossing = load_line(gear, x_E, active_tip, virtual_contact_ratio)
    h_Fe = crossing - (z_n * np.cos(math.pi / 3 - theta) + G / cos_theta - rho_fP) / 2
    return section_factors(s_Fn, rho_F, h_Fe, alpha_Fen, alpha_n)
