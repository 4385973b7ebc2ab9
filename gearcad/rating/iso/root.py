"""Root stress and its limit: ISO 6336-3, method B. Lengths in mm, stresses in MPa.

    σ_F0 = F_t/(b m_n) · Y_F Y_S Y_β Y_B Y_DT
    σ_F  = σ_F0 K_A K_γ K_v K_Fβ K_Fα
    σ_FG = σ_Flim Y_ST Y_NT Y_δrelT Y_RrelT Y_X Y_M

The safety against root fatigue is S_F = σ_FG/σ_F. Y_F and Y_S come from `Mesh.root_sections`.
"""

import math

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.iso import groups
from gearcad.rating.iso.pitting import RZ_PER_RA
from gearcad.rating.life import LifeCurve
from gearcad.rating.mesh import Mesh
from gearcad.rating.method import Case, Method, Stressed, Symbols, between, rim_factor
from gearcad.rating.shapes.common import Two

TEST_GEAR_NOTCH = 2.0
"""Y_ST: the stress correction factor of the test gears on which σ_Flim was measured."""
REVERSING = 0.7
"""Y_M: every cycle is taken to reverse fully, as on an idler."""
STEEPEST_HELIX = math.radians(30)
"""A steeper helix counts as this in Y_β."""
_DEEP_TOOTH_GRADE = 4
"""Coarser teeth do not share their load well enough to gain by Y_DT."""
FULL_RING_RIM, THINNEST_RING_RIM = 3.5, 1.75
"""s_R/m_n of a ring: Y_B is 1 from the first, and its formula ends at the second."""


def sharing_factor(mesh: Mesh, helical: Array) -> Array:
    """The load sharing factor f_ε, which is part of Y_F. `helical` is ε_β, at most 1.

        ε_αn < 2    √(1 − ε_β + ε_β/ε_αn)
        ε_αn ≥ 2    √((1 − ε_β)/2 + ε_β/ε_αn), and 0.7 for spur teeth

    By hand, for the gears of Example 1: ε_αn = 1.549/0.9345, and 1/√1.658.

    >>> from gearcad import InvoluteRack
    >>> mesh = Mesh((InvoluteRack(),) * 2, (17, 103), (0.14522, 0), math.radians(15.8), distance=500 / 8)
    >>> print(f"{sharing_factor(mesh, helical=1):.3f}")
    0.777
    """
    eps_alpha_n = mesh.virtual_contact_ratio
    deep = eps_alpha_n >= 2
    f_eps = np.sqrt(between(1 - 0.5 * deep, 1 / eps_alpha_n, helical))
    return np.where(deep & (helical == 0), 0.7, f_eps) if np.any(deep) else f_eps


def helix_factor(mesh: Mesh, helical: Array) -> Array:
    """The helix angle factor Y_β = (1 − ε_β β/120°)/cos³ β, with ε_β at most 1 and β at most 30°.

    At both limits it is 0.75/(√3/2)³ = 2/√3:

    >>> from gearcad import InvoluteRack
    >>> mesh = Mesh((InvoluteRack(),) * 2, teeth=(20, 60), helix=math.radians(30))
    >>> print(f"{helix_factor(mesh, helical=1):.4f}")
    1.1547
    """
    cos_beta = np.maximum(mesh.cos_helix, math.cos(STEEPEST_HELIX))
    overlap_gain = helical * np.minimum(mesh.helix, STEEPEST_HELIX) / math.radians(120)
    return np.asarray((1 - overlap_gain) / (cos_beta * cos_beta * cos_beta))


def deep_tooth_factor(method: Method, mesh: Mesh) -> Real:
    """The deep tooth factor Y_DT = 2.366 − 0.666 ε_αn, within 0.7 and 1, for grade 4 and finer."""
    if method.grade > _DEEP_TOOTH_GRADE:
        return 1.0
    return np.asarray(np.clip(2.366 - 0.666 * mesh.virtual_contact_ratio, 0.7, 1))


def _rim_factor(case: Case, gear: int) -> Real:
    """The rim thickness factor Y_B. That of a ring is 1.15 ln(8.324 m_n/s_R), for s_R below 3.5 m_n."""
    if gear and case.mesh.internal:
        s_R_over_m = np.minimum(case.ring_rim, FULL_RING_RIM)
        return np.where(s_R_over_m < FULL_RING_RIM, 1.15 * np.log(8.324 / s_R_over_m), 1.0)
    return rim_factor(case.rim_depths(gear))


def notch_sensitivity_factor(q_s: Real, rho_prime: float) -> Array:
    """The relative notch sensitivity factor Y_δrelT = (1 + √(ρ′ χ*))/(1 + √(ρ′ χ*_T)).

    ρ′ is the slip layer in mm, and χ* = 0.2 (1 + 2 q_s) the relative stress gradient in 1/mm. The test gear
    has q_s = 2.5, so χ*_T = 1.2. The pinion of FZG type C:

    >>> print(f"{notch_sensitivity_factor(q_s=1.933 / (2 * 0.501), rho_prime=0.003):.3f}")
    0.994
    """
    return np.asarray((1 + np.sqrt(0.2 * rho_prime * (1 + 2 * q_s))) / (1 + math.sqrt(1.2 * rho_prime)))


def life_curve(method: Method, case: Case, gear: int) -> tuple[LifeCurve, Real, dict[str, Real]]:
    """One root's limit σ_FG against its load cycles, its limit for a peak, and the factors in them.

    A single peak does not reverse, so its limit is the curve's static one without Y_M.
    """
    material, section = method.materials[gear], case.mesh.root_sections[gear]
    family = groups.FAMILIES[material.group]
    Y_drelT = notch_sensitivity_factor(section.notch, groups.slip_layer(material))
    Y_RrelT = family.roughness.factor(RZ_PER_RA * method.conditions.root_roughness[gear])
    Y_X = family.size.factor(case.module)
    Y_M = REVERSING if case.reverses(gear) else 1.0
    sigma_FE, life = TEST_GEAR_NOTCH * material.bending_limit, family.root_life
    peak_limit = (
        sigma_FE * life.static_factor * groups.static_notch_factor(material, section.stress_correction)
    )
    curve = LifeCurve(
        static=peak_limit * Y_M,
        reference=sigma_FE * Y_M * Y_RrelT * Y_X * Y_drelT,
        static_cycles=life.static_cycles,
        knee_cycles=life.knee_cycles,
        life_factor=method.factors.Y_NT[gear] if method.factors.Y_NT else None,
    )
    return curve, peak_limit, {"Y_drelT": Y_drelT, "Y_RrelT": Y_RrelT, "Y_X": Y_X}


def assess(method: Method, case: Case, load_factor: Array) -> tuple[tuple[Stressed, Stressed], Symbols]:
    """Both roots' σ_F and limits, and their symbols. `load_factor` is K_A K_γ K_v K_Fβ K_Fα."""
    mesh, helical = case.mesh, case.helical_at(case.width)
    f_eps = sharing_factor(mesh, helical)
    Y_beta = helix_factor(mesh, helical)
    Y_DT = deep_tooth_factor(method, mesh)
    # The wider gear bears on at most one module more at each end.
    common, widest = Y_beta * Y_DT / case.module, case.width + 2 * case.module
    roots, own = [], []
    for gear, section in enumerate(mesh.root_sections):
        Y_F, Y_S, Y_B = section.form_factor * f_eps, section.stress_correction, _rim_factor(case, gear)
        b = np.minimum(case.widths[gear], widest)
        sigma_F0 = common * Y_F * Y_S * Y_B / b * case.force
        curve, peak_limit, limits = life_curve(method, case, gear)
        roots.append(Stressed(sigma_F0 * load_factor, curve, peak_limit))
        own.append(
            {
                "s_Fn_star": section.chord,
                "h_F_star": section.lever,
                "rho_F_star": section.fillet_radius,
                "alpha_Fen": np.degrees(section.load_angle),
                "q_s": section.notch,
                "Y_F": Y_F,
                "Y_S": Y_S,
                "Y_B": Y_B,
                "sigma_F0": sigma_F0,
                **limits,
            }
        )
    both: dict[str, Two] = {name: (value, own[1][name]) for name, value in own[0].items()}
    first, second = (REVERSING if case.reverses(gear) else 1.0 for gear in (0, 1))
    Y_M: Real | Two = (first, second) if case.in_set else first
    return (roots[0], roots[1]), {"f_eps": f_eps, "Y_beta": Y_beta, "Y_DT": Y_DT, **both, "Y_M": Y_M}
