"""Contact stress and its limit: ISO 6336-2. Lengths in mm, stresses in MPa.

    σ_H0 = Z_H Z_E Z_ε Z_β √(F_t (u + 1)/(d₁ b u))
    σ_H  = Z_B σ_H0 √(K_A K_γ K_v K_Hβ K_Hα)          the wheel takes Z_D for Z_B
    σ_HG = σ_Hlim Z_NT Z_L Z_v Z_R Z_W Z_X            Z_X is 1

The safety against pitting is S_H = σ_HG/σ_H.
"""

import math

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.iso.groups import FAMILIES
from gearcad.rating.life import LifeCurve
from gearcad.rating.material import MaterialData
from gearcad.rating.method import (
    Case,
    Method,
    Stressed,
    Symbols,
    between,
    contact_ratio_factor,
    hardness_ratio_factor,
)

RZ_PER_RA = 6
"""The standard's formulas take the roughness as Rz, and a spec gives Ra."""
THICKEST_OIL = 500.0
"""In mm²/s at 40 °C. A thicker oil counts as this."""
UNMODIFIED_FLANKS = 1.2
"""f_ZCa of helical flanks with no modifications."""


def elasticity_factor(materials: tuple[MaterialData, MaterialData]) -> float:
    """The elasticity factor Z_E = 1/√(π Σ (1 − ν²)/E), in √MPa. Example 1, steel on steel:

    >>> from gearcad.rating import Material
    >>> steel = Material(name="16MnCr5").resolved()
    >>> round(elasticity_factor((steel, steel)), 2)
    189.81
    """
    return 1 / math.sqrt(
        math.pi * sum((1 - each.poisson_ratio**2) / each.elastic_modulus for each in materials)
    )


def stress_per_load(method: Method, case: Case) -> Array:
    """σ_H0² per N/mm of F_t/b, without Z_ε: (Z_H Z_E Z_β)² (u + 1)/(d₁ u), where Z_β² = 1/cos β."""
    Z_H, Z_E, (d_1, d_2) = (
        case.mesh.pitch_point.zone_factor,
        elasticity_factor(method.materials),
        case.diameters,
    )
    return np.asarray((Z_H * Z_E) ** 2 / case.mesh.cos_helix * (1 / d_1 + 1 / d_2))


def helical_peak(method: Method) -> float:
    """Z_B = Z_D = √f_ZCa, of helical teeth that overlap by a whole pitch or more."""
    return math.sqrt(method.factors.f_ZCa or UNMODIFIED_FLANKS)


def _lubricant_constant(sigma_Hlim: float) -> float:
    """C_ZL = σ_Hlim/4375 + 0.6357 from 850 to 1200 MPa; 0.83 below, and 0.91 above.

    Here and in Z_L, Z_v and Z_R, σ_Hlim is that of the softer gear.
    """
    return 0.83 if sigma_Hlim < 850 else 0.91 if sigma_Hlim > 1200 else sigma_Hlim / 4375 + 0.6357


def lubricant_factor(sigma_Hlim: float, nu_40: float) -> float:
    """The lubricant factor Z_L = C_ZL + 4 (1 − C_ZL)/(1.2 + 134/ν₄₀)².

    ν₄₀ is the viscosity at 40 °C, from 10 to 500 mm²/s. Example 1:

    >>> round(lubricant_factor(1500, nu_40=320), 5)
    1.04739
    """
    C_ZL = _lubricant_constant(sigma_Hlim)
    return C_ZL + 4 * (1 - C_ZL) / (1.2 + 134 / min(nu_40, THICKEST_OIL)) ** 2


def velocity_factor(sigma_Hlim: float, v: Real) -> Array:
    """The velocity factor Z_v = C_Zv + 2 (1 − C_Zv)/√(0.8 + 32/v), with C_Zv = C_ZL + 0.02.

    v is in m/s. Example 1:

    >>> print(f"{velocity_factor(1500, v=2.664):.4f}")
    0.9691
    """
    C_ZL = _lubricant_constant(sigma_Hlim)
    return np.asarray(C_ZL + 0.02 + 2 * (0.98 - C_ZL) / np.sqrt(0.8 + 32 / v))


def roughness_factor(sigma_Hlim: float, Rz: float, rho_red: Real) -> Array:
    """The roughness factor Z_R = (3/Rz₁₀)^C_ZR, with Rz₁₀ = Rz ∛(10/ρ_red).

    C_ZR = 0.32 − 0.0002 σ_Hlim, within 0.08 and 0.15. Rz is both flanks' mean in µm, and ρ_red the radius of
    relative curvature at the pitch point in mm. Example 1:

    >>> print(f"{roughness_factor(1500, Rz=6, rho_red=21.854):.4f}")
    0.9660
    """
    C_ZR = min(max(0.32 - 0.0002 * sigma_Hlim, 0.08), 0.15)
    return np.asarray((3 / Rz * np.cbrt(rho_red / 10)) ** C_ZR)


def _work_hardening(method: Method, case: Case, rho_red: Array, v: Array) -> Real:
    """The work hardening factor Z_W of a soft steel wheel that a harder pinion smooths; at least 1.

    Under a surface-hardened pinion, Z_W = (1.2 − (HB − 130)/1700) (3/Rz_H)^0.15, with HB within 130 and 470,
    and Rz_H = Rz₁ (Rz₁/Rz₂)^0.66 / (ρ_red/10 · ν₄₀ v/1500)^0.33 within 3 and 16 µm.
    """
    pinion, wheel = method.materials
    if wheel.group not in ("St", "V"):
        return 1.0
    if pinion.surface_hardened:
        Rz_1, Rz_2 = (RZ_PER_RA * each for each in method.conditions.flank_roughness_at(method.grade))
        film = rho_red * min(method.conditions.viscosity, THICKEST_OIL) * v / 15_000
        Rz_H = np.clip(Rz_1 * (Rz_1 / Rz_2) ** 0.66 / film**0.33, 3, 16)
        HB = min(max(wheel.brinell, 130), 470)
        return np.asarray(np.maximum((1.2 - (HB - 130) / 1700) * (3 / Rz_H) ** 0.15, 1))
    if pinion.group not in ("St", "V"):
        return 1.0
    return hardness_ratio_factor(pinion.brinell / wheel.brinell, np.clip(np.abs(case.mesh.ratio), 1, 20))


def life_curves(method: Method, case: Case) -> tuple[list[LifeCurve], Symbols]:
    """Each flank's limit σ_HG against its load cycles, and the factors in it.

    Z_L, Z_v, Z_R and Z_W count in full from the knee on, and not at all at the static limit.
    """
    mesh, softer = case.mesh, min(each.contact_limit for each in method.materials)
    v_w, rho_red = case.velocity * mesh.working_scale, case.module * mesh.pitch_point.radius
    Rz = RZ_PER_RA * sum(method.conditions.flank_roughness_at(method.grade)) / 2
    Z_L = lubricant_factor(softer, method.conditions.viscosity)
    Z_v = velocity_factor(softer, v_w)
    Z_R = roughness_factor(softer, Rz, rho_red)
    Z_W = _work_hardening(method, case, rho_red, v_w)
    oil_film, curves = Z_L * Z_R * Z_v, []
    for material, own_Z_W, given_Z_NT in zip(
        method.materials, (1.0, Z_W), method.factors.Z_NT or (None, None), strict=True
    ):
        life, sigma_Hlim = FAMILIES[material.group].flank_life, material.contact_limit
        curve = LifeCurve(
            static=life.static_factor * sigma_Hlim,
            reference=sigma_Hlim * own_Z_W * oil_film,
            static_cycles=life.static_cycles,
            knee_cycles=life.knee_cycles,
            life_factor=given_Z_NT,
        )
        curves.append(curve)
    return curves, {"v_w": v_w, "Z_L": Z_L, "Z_v": Z_v, "Z_R": Z_R, "Z_W": Z_W, "Z_X": 1.0}


def assess(method: Method, case: Case, load_factor: Array) -> tuple[tuple[Stressed, Stressed], Symbols]:
    """Both flanks' σ_H and limits, and their symbols. `load_factor` is K_A K_γ K_v K_Hβ K_Hα."""
    mesh, helical = case.mesh, case.helical_at(case.width)
    Z_eps_squared = contact_ratio_factor(mesh.contact_ratio, helical)
    sigma_H0 = np.sqrt(stress_per_load(method, case) * Z_eps_squared / case.width * case.force)
    at_pitch_point = sigma_H0 * np.sqrt(load_factor)
    Z_helical = helical_peak(method) * mesh.flank.form_peak
    Z_B, Z_D = (between(Z_spur, Z_helical, helical) for Z_spur in mesh.flank.peaks)
    if mesh.internal:
        Z_D = np.ones(())
    curves, limits = life_curves(method, case)
    pinion, wheel = (
        Stressed(peak * at_pitch_point, curve, curve.static)
        for peak, curve in zip((Z_B, Z_D), curves, strict=True)
    )
    return (pinion, wheel), {
        "Z_H": mesh.pitch_point.zone_factor,
        "Z_E": elasticity_factor(method.materials),
        "Z_eps": np.sqrt(Z_eps_squared),
        "Z_beta": 1 / np.sqrt(mesh.cos_helix),
        "f_ZCa": method.factors.f_ZCa or UNMODIFIED_FLANKS,
        "Z_B": Z_B,
        "Z_D": Z_D,
        "sigma_H0": sigma_H0,
        **limits,
    }
