"""The geometry factors I and J of AGMA 908-B89, for external teeth cut by a rack. Modules and radians.

The standard has two cases. Spur teeth, and helical ones that overlap by at most a pitch, carry the whole load
on one pair. Conventional helical teeth share it along their lines of contact. Only the overlap depends on the
face width, so all else is computed once for a mesh.
"""

import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry import involute
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.racks import InvoluteRack
from gearcad.rating.mesh import Mesh
from gearcad.rating.shapes.common import Teeth

_NEWTON_STEPS = 3
"""They leave J within 0.002 %."""


class Root(NamedTuple):
    """One gear's root under one position of the load."""

    J: Array
    """Without C_ψ and m_N."""
    K_f: Array


class Forms(NamedTuple):
    """I and J, without the parts that depend on the overlap."""

    m_p: Array
    """The transverse contact ratio from tip to tip, as if no flank were undercut."""
    I_single: Array
    """At the pinion's lowest point of single-pair contact."""
    I_mean: Array
    """At the pinion's mean radius."""
    full_overlap: Array
    """C_ψ² at an overlap of one pitch."""
    single: tuple[Root, Root]
    """Loaded at the highest point of single-pair contact."""
    shared: tuple[Root, Root]
    """Loaded at the tip, along a slanting line."""


class GeometryFactors(NamedTuple):
    I: Array  # noqa: E741
    """The geometry factor for pitting."""
    J: tuple[Array, Array]
    """The geometry factor for bending, of each gear."""
    K_f: tuple[Array, Array]
    """The stress correction factor, which J includes."""
    C_psi: Array
    """The helical overlap factor."""
    m_N: Array
    """The load sharing ratio."""


def _root(gear: Teeth, r: Array, tan_phi_W: Array, C_h: Real, scale: Array) -> Root:
    """J = Y/K_f where Lewis's parabola touches the fillet of the virtual spur gear, whose radius is r.

    Y = K_ψ cos φ_nr / (cos φ_L (6 h/(s² C_h) − tan φ_L/s)), in which `scale` is K_ψ cos φ_nr.
    K_f = H + (s/ρ_F)^L (s/h)^M is Dolan and Broghamer's. φ_W is the pressure angle where the load acts.
    """
    rack = gear.rack
    assert isinstance(rack, InvoluteRack)
    phi, rho = math.radians(rack.pressure_angle), rack.tip_radius
    x_g = involute.generating_shift(gear.shift, gear.thinning, phi)
    phi_L = tan_phi_W - involute.involute(phi) - (math.pi / 4 + x_g * math.tan(phi)) / r
    cos_L = np.cos(phi_L)
    r_L = r * math.cos(phi) / cos_L
    # The centre of the cutter's tip round: under the rolling line, and beside the middle of the tooth.
    depth = rack.dedendum - x_g - rho
    offset = math.pi / 4 + (rack.dedendum - rho) * math.tan(phi) + rho / math.cos(phi)

    # Newton's method on 2 h tan β = s/2. The normal slopes by α on the cutter, and by β on the fillet.
    alpha = 0.4 + (offset + 1.5 * depth) / r
    for step in range(_NEWTON_STEPS + 1):
        sin_alpha = np.sin(alpha)
        theta = (offset + depth * np.cos(alpha) / sin_alpha) / r
        reach, sin_beta, cos_beta = depth / sin_alpha + rho, np.sin(alpha - theta), np.cos(alpha - theta)
        half_chord = r * np.sin(theta) - reach * cos_beta
        h = r_L - r * np.cos(theta) + reach * sin_beta
        if step < _NEWTON_STEPS:
            beta_rate = 1 + depth / (r * sin_alpha**2)
            along_fillet = depth / sin_alpha - reach * beta_rate
            slope = 2 * h * beta_rate / cos_beta**2 - along_fillet * sin_beta
            alpha = np.clip(alpha - (2 * h * sin_beta / cos_beta - half_chord) / slope, alpha / 2, 1.5)

    s, rho_F = 2 * half_chord, rho + depth**2 / (r + depth)
    K_f = 0.331 - 0.436 * phi + (s / rho_F) ** (0.324 - 0.492 * phi) * (s / h) ** (0.261 + 0.545 * phi)
    Y = scale / (cos_L * (6 * h / (s**2 * C_h) - np.tan(phi_L) / s))
    return Root(Y / K_f, K_f)


def _roots(mesh: Mesh) -> tuple[tuple[Root, Root], tuple[Root, Root]]:
    """Both gears' roots for `Forms.single`, and both for `Forms.shared`."""
    phi, cos_psi = mesh.pressure_angle, mesh.cos_helix
    sin_phi_nr = mesh.cos_base_helix * np.sin(mesh.working_angle)
    cos_phi_nr = np.sqrt(1 - sin_phi_nr**2)
    radii = [np.asarray(gear.number / (2 * cos_psi**3)) for gear in mesh.gears]
    bases = [r * math.cos(phi) for r in radii]
    to_tips = [
        involute.roll_length(2 * r + gear.tip - gear.diameter, 2 * r_b)
        for gear, r, r_b in zip(mesh.gears, radii, bases, strict=True)
    ]
    line_of_action = (bases[0] + bases[1]) * sin_phi_nr / cos_phi_nr
    tan_psi = np.tan(mesh.helix)
    omega = np.degrees(np.arctan(tan_psi * math.sin(phi))) / 100
    C_h = 1 / (1 - np.sqrt(omega * (1 - omega)))
    K_psi = cos_psi / np.sqrt(1 + (tan_psi * mesh.working_scale) ** 2)
    single, shared = [], []
    for at, gear in enumerate(mesh.gears):
        first_contact, tip = line_of_action - to_tips[1 - at], to_tips[at]
        highest_single = np.minimum(first_contact + math.pi * math.cos(phi), tip)
        single.append(_root(gear, radii[at], highest_single / bases[at], 1.0, cos_phi_nr))
        shared.append(
            _root(gear, radii[at], tip / bases[at], C_h, K_psi * cos_phi_nr)
            if np.any(mesh.helix)
            else single[-1]
        )
    return (single[0], single[1]), (shared[0], shared[1])


def forms(mesh: Mesh) -> Forms:
    """I = cos φ_r / ((1/ρ₁ + 1/ρ₂) d_w1), and C_ψ² = ρ_m1 ρ_m2 Z/(ρ₁ ρ₂ p_N) at an overlap of one pitch."""
    (pinion, wheel), phi_r, distance = mesh.gears, mesh.working_angle, mesh.center_distance
    p_b, line_of_action = np.pi * pinion.base / pinion.number, distance * np.sin(phi_r)
    last, from_wheel = (involute.roll_length(gear.tip, gear.base) for gear in mesh.gears)
    first = line_of_action - from_wheel
    rho_single = np.maximum(last - p_b, first)
    rho_mean = involute.roll_length((pinion.tip - wheel.tip) / 2 + distance, pinion.base)
    scale = np.cos(phi_r) / (line_of_action * pinion.diameter * mesh.working_scale)
    I_single, I_mean = (scale * rho * (line_of_action - rho) for rho in (rho_single, rho_mean))
    m_p = (last - first) / p_b
    return Forms(m_p, I_single, I_mean, I_mean / I_single * m_p / mesh.cos_base_helix, *_roots(mesh))


def geometry_factors(mesh: Mesh, overlap: Array) -> GeometryFactors:
    """At the overlap ratio ε_β.

    Up to 1, C_ψ² runs straight from 1 to its full value, and J is at most what a slightly wider face has.
    Above, m_N = b/L_min, with L_min the least total length of the lines of contact.

    I and J of spur gears with 21 and 35 teeth, from the standard's tables:

    >>> mesh = Mesh((InvoluteRack(tip_radius=0.25),) * 2, teeth=(21, 35), thinning=(0.024, 0.024))
    >>> found = geometry_factors(mesh, overlap=np.zeros(()))
    >>> print(f"{found.I:.3f} {found.J[0]:.2f} {found.J[1]:.2f}")
    0.091 0.34 0.37
    """
    form, conventional = mesh.kept(forms), overlap > 1
    n_r, n_a = (each - np.floor(each) for each in (form.m_p, overlap))
    shortfall = np.minimum(n_a * n_r, (1 - n_a) * (1 - n_r)) / np.maximum(overlap, 1)
    sharing = (form.m_p - conventional * shortfall) / mesh.cos_base_helix
    C_psi = np.sqrt(np.where(conventional, 1.0, 1 + overlap * (form.full_overlap - 1)))
    J, K_f = [], []
    for single, shared in zip(form.single, form.shared, strict=True):
        J_single, J_shared = single.J * C_psi, shared.J * sharing
        is_shared = conventional | ((overlap > 0) & (J_shared < J_single))
        J.append(np.where(is_shared, J_shared, J_single))
        K_f.append(np.where(is_shared, shared.K_f, single.K_f))
    return GeometryFactors(
        I=np.where(conventional, form.I_mean * sharing, form.I_single * C_psi**2),
        J=(J[0], J[1]),
        K_f=(K_f[0], K_f[1]),
        C_psi=C_psi,
        m_N=np.where(conventional, 1 / sharing, 1.0),
    )
