"""The root of an internal gear as a shaper cutter generates it: ISO 6336-3:2019. Normal modules and radians.

The ring's tooth number and diameters are negative.
"""

import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry import involute
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.racks import InvoluteRack
from gearcad.rating.shapes.common import RootSection, Teeth, section_factors
from gearcad.rating.shapes.involute_teeth import load_line

_TANGENT = math.pi / 3
"""The critical section of a ring's tooth lies where 60° tangents touch its fillets."""
_NEWTON_STEPS = 5


class Shaper(NamedTuple):
    teeth: Real
    shift: float | None = None
    """x₀. With none it is the cutter of `Gear`, which rolls on the ring's reference circle and has the
    rack's tip radius, or the largest that fits."""


def _round_center(tip: Real, rho: Real, z_0: Real, x_0: Real, alpha: float) -> tuple[Array, Array]:
    """The radius of the centre of the cutter's tip round, and its angle from the tooth's centre line."""
    base, radius = z_0 * math.cos(alpha) / 2, np.asarray(tip - rho)
    return radius, involute.half_angle(2 * radius, z_0, x_0, alpha, 0.0) - rho / base


def _largest_round(wanted: float, tip: Real, z_0: Real, x_0: Real, alpha: float) -> Array:
    """Where the two rounds of a cutter's tooth meet, if that is below the wanted radius."""
    base, rho = z_0 * math.cos(alpha) / 2, np.asarray(wanted)
    for _ in range(_NEWTON_STEPS - 2):
        radius, angle = _round_center(tip, rho, z_0, x_0, alpha)
        slope = (1 - np.sqrt(1 - (base / radius) ** 2)) / base
        rho = np.clip(rho + angle / slope, 0, wanted)
    return rho


def root_section(gear: Teeth, shaper: Shaper, active_tip: Real, virtual_contact_ratio: Real) -> RootSection:
    """Where 60° tangents touch the fillets that the tip rounds of the shaper cutter leave.

    The cutter has z₀ teeth, the shift x₀ and the tip round ρ_a0, whose centre lies at the radius r_M. While
    it cuts, its circle r_w0 rolls on the ring's r_w. With ψ and K as in the comment below:

        s_Fn = 2 (r_w sin(ψ − 60°) − (K + ρ_a0) cos 60°)
        ρ_F  = ρ_a0 + K²/(K + r_w0 r_w sin ψ/(r_w0 + r_w))

    A huge ring has the rack's own tooth. By hand: ρ_F = ρ_fP = 0.38, and s_Fn = π − 2 E − 2 ρ_fP cos 60°,
    where E = 0.0644 is half the flat of the root.

    >>> from gearcad.rating import Mesh
    >>> mesh = Mesh((InvoluteRack(),) * 2, teeth=(20, -100_000), shaper=Shaper(teeth=50_000))
    >>> root = root_section(mesh.gears[1], mesh.shaper, mesh.tips[1], virtual_contact_ratio=1.7)
    >>> print(f"{root.chord:.2f} {root.fillet_radius:.2f}")
    2.63 0.38
    """
    rack, z_n = gear.rack, gear.virtual_number
    assert isinstance(rack, InvoluteRack)
    alpha_n = math.radians(rack.pressure_angle)
    x_E = involute.generating_shift(gear.shift, gear.thinning, alpha_n)
    # A form cutter has as many teeth as its ring, and does not roll. One tooth fewer leaves the same root.
    z_0 = np.minimum(shaper.teeth, -gear.number - 1) * z_n / gear.number
    if shaper.shift is None:
        x_0, r_a0 = -x_E, z_0 / 2 + rack.dedendum - gear.shift
        rho_a0: Real = _largest_round(rack.tip_radius, r_a0, z_0, x_0, alpha_n)
        r_w = np.asarray(z_n / 2)
    else:
        x_0, r_a0, rho_a0 = np.asarray(shaper.shift), z_0 / 2 + rack.dedendum + shaper.shift, rack.tip_radius
        r_w = (
            z_n * math.cos(alpha_n) / (2 * np.cos(involute.working_angle(z_0 + z_n, x_0 + x_E, alpha_n, 0.0)))
        )
    r_M, offset = _round_center(r_a0, rho_a0, z_0, x_0, alpha_n)
    r_w0, start = r_w * z_0 / z_n, math.pi / z_n + _TANGENT

    # ψ is the slope of the fillet's normal to the rolling circles, and K runs along it to the round's centre.
    psi = np.asarray(start)
    for _ in range(_NEWTON_STEPS):
        across = r_w0 * np.cos(psi)
        residual = psi - np.arccos(across / r_M) + offset + (psi - start) * z_n / z_0
        psi = psi - residual / (1 - r_w0 * np.sin(psi) / np.sqrt(r_M**2 - across**2) + z_n / z_0)
    K = np.sqrt(r_M**2 - (r_w0 * np.cos(psi)) ** 2) - r_w0 * np.sin(psi)
    s_Fn = 2 * (r_w * np.sin(psi - _TANGENT) - (K + rho_a0) * math.cos(_TANGENT))
    height = r_w * np.cos(psi - _TANGENT) - (K + rho_a0) * math.sin(_TANGENT)
    rho_F = rho_a0 + K**2 / (K + r_w0 * r_w * np.sin(psi) / (r_w0 + r_w))
    alpha_Fen, crossing = load_line(gear, x_E, active_tip, virtual_contact_ratio)
    return section_factors(s_Fn, rho_F, crossing - height, alpha_Fen, alpha_n)
