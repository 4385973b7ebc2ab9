"""The notches of a reducer's shafts, by DIN 743-2.

Rz is in µm. `d_eff` is the shaft's diameter at heat treatment; by default, the largest at the notch.
"""

from typing import NamedTuple

import numpy as np

from gearcad.elements.shaft_strength.factors import (
    PartStrength,
    part_strength,
    roughness_factors,
    tested_notch_factor,
)
from gearcad.elements.shaft_strength.section import Effect, Notch, notched_section, yield_rise
from gearcad.geometry.arrays import Array, Real
from gearcad.standards.shaft_steels import Steel

_SHALLOWEST_STEP = 0.98
"""The largest d/D for which the shoulder's formula holds."""
_SHARPEST_RADIUS = 0.001
"""In mm. A sharp corner is given this radius, so that α stays finite."""
_WEAKEST_TESTED, _STRONGEST_TESTED = 400, 1200
"""The range of σ_B(d), in MPa, over which key seats and press fits were tested."""
_TWO_KEYS = 1.15


class Concentration(NamedTuple):
    axial: Array
    bending: Array
    torsion: Array


def shoulder_concentration(d: Real, D: Real, r: Real) -> Concentration:
    """α = 1 + 1/√(A r/t + 2B (r/d)(1 + 2r/d)² + C (r/t)^z d/D), with t = (D − d)/2.

    A, B, C and z are 0.62, 3.5, 0 axially; 0.62, 5.8, 0.2, 3 in bending; 3.4, 19, 1, 2 in torsion.
    For r/t ≥ 0.03, d/D ≤ 0.98 and α ≤ 6.

    >>> [round(float(alpha), 3) for alpha in shoulder_concentration(42, 50, 5)]
    [1.698, 1.557, 1.283]
    """
    r_over_t = 2 * r / (D - d)
    fillet = 2 * r / d * (1 + 2 * r / d) ** 2
    return Concentration(
        1 + 1 / np.sqrt(0.62 * r_over_t + 3.5 * fillet),
        1 + 1 / np.sqrt(0.62 * r_over_t + 5.8 * fillet + 0.2 * r_over_t**3 * d / D),
        1 + 1 / np.sqrt(3.4 * r_over_t + 19 * fillet + r_over_t**2 * d / D),
    )


def supported_notch_factor(alpha: Real, gradient: Real, sigma_S: Real, hard_surface: bool | None) -> Array:
    """β = α/n, at least 1, where n = 1 + √G′ · 10^−(0.33 + σ_S(d)/712).

    Under a hard surface the exponent is −0.7; with `hard_surface` None, the one that gives the higher β.
    G′ is the relative stress gradient, in 1/mm.

    >>> round(float(supported_notch_factor(1.557, 0.5425, 665.4, hard_surface=False)), 3)
    1.497
    """
    soft, hard = 0.33 + sigma_S / 712, 0.7
    exponent = np.maximum(soft, hard) if hard_surface is None else hard if hard_surface else soft
    return np.asarray(np.maximum(alpha / (1 + np.sqrt(gradient) * 10.0**-exponent), 1))


def shoulder(d: Real, D: Real, r: Real, Rz: Real, steel: Steel, d_eff: Real | None = None) -> Notch:
    """A step from d up to D with a fillet r. For an undercut, d is at its bottom.

        G′ = 2.3 (1 + φ)/r, or 1.15/r in torsion        φ = 1/(4√(t/r) + 2) if d/D > 0.67, else 0

    Beyond the formula's range it errs on the safe side. A step shallower than d/D = 0.98, or none, is rated
    as that step. Below r/t = 0.03 or above α = 6, α goes on rising and `in_range` is false.

    >>> notch = shoulder(42, 50, r=5, Rz=5, steel=Steel("34CrMo4", "quenched_tempered", 1000, 800))
    >>> round(float(notch.bending.WK), 1), round(float(notch.torsion.WK), 1)
    (241.9, 177.5)
    """
    part = part_strength(steel, np.maximum(d, D) if d_eff is None else d_eff)
    D, r = np.maximum(D, d / _SHALLOWEST_STEP), np.maximum(r, _SHARPEST_RADIUS)
    t = (D - d) / 2
    alpha, KF = shoulder_concentration(d, D, r), roughness_factors(Rz, part.sigma_B)
    phi = np.where(d / D > 0.67, 1 / (4 * np.sqrt(t / r) + 2), 0)

    def beta(alpha: Array, gradient: Real) -> Array:
        return supported_notch_factor(alpha, gradient, part.sigma_S, steel.hard_surface)

    return notched_section(
        d,
        part,
        steel.hard_surface,
        axial=Effect(beta(alpha.axial, 2.3 * (1 + phi) / r), KF.normal, yield_rise(alpha.axial)),
        bending=Effect(beta(alpha.bending, 2.3 * (1 + phi) / r), KF.normal, yield_rise(alpha.bending)),
        torsion=Effect(beta(alpha.torsion, 1.15 / r), KF.shear),
        in_range=(r / t >= 0.03) & (alpha.axial <= 6),
    )


def _relative_strength(part: PartStrength) -> Array:
    """σ_B(d)/1000. A steel weaker than those tested is given the β of the weakest, which is higher."""
    return np.maximum(part.sigma_B, _WEAKEST_TESTED) / 1000


def _hub_seat(d: Real, part: PartStrength, steel: Steel, beta_normal: Array, beta_shear: Array) -> Notch:
    """The tests include the roughness, so K_F = 1."""
    normal, shear = Effect(beta_normal), Effect(beta_shear)
    tested = (part.sigma_B >= _WEAKEST_TESTED) & (part.sigma_B <= _STRONGEST_TESTED)
    return notched_section(d, part, steel.hard_surface, normal, normal, shear, in_range=tested)


def key_seat(d: Real, steel: Steel, d_eff: Real | None = None, keys: Real = 1) -> Notch:
    """A keyed hub on the full diameter d: β0 = 3.0 (σ_B(d)/1000)^0.38, and 0.56 β0 + 0.1 in torsion.

    Tested at 40 mm, for σ_B(d) of 400 to 1200 MPa. Two keys multiply β by 1.15.

    >>> round(float(key_seat(50, Steel("42CrMo4", "quenched_tempered", 1100, 900)).bending.WK), 1)
    140.7
    """
    part = part_strength(steel, d if d_eff is None else d_eff)
    beta_0, for_keys = 3.0 * _relative_strength(part) ** 0.38, np.where(keys > 1, _TWO_KEYS, 1)
    normal, shear = tested_notch_factor(beta_0, 40, d), tested_notch_factor(0.56 * beta_0 + 0.1, 40, d)
    return _hub_seat(d, part, steel, for_keys * normal, for_keys * shear)


def press_fit(d: Real, steel: Steel, d_eff: Real | None = None) -> Notch:
    """The edge of a hub pressed on d: β0 = 2.7 (σ_B(d)/1000)^0.43, and 0.65 β0 in torsion.

    Tested at 40 mm, for σ_B(d) of 400 to 1200 MPa.

    >>> round(float(press_fit(40, Steel("34CrMo4", "quenched_tempered", 1000, 800), d_eff=16).bending.WK), 1)
    164.5
    """
    part = part_strength(steel, d if d_eff is None else d_eff)
    beta_0 = 2.7 * _relative_strength(part) ** 0.43
    normal, shear = tested_notch_factor(beta_0, 40, d), tested_notch_factor(0.65 * beta_0, 40, d)
    return _hub_seat(d, part, steel, normal, shear)


def ring_groove(
    d: Real, D: Real, m: Real, r: Real, Rz: Real, steel: Steel, d_eff: Real | None = None
) -> Notch:
    """A retaining ring's groove of width m and corner radius r, from D down to d < D. With t = (D − d)/2:

        β0 = 0.9 (1.27 + 1.17 √(t/rf)) axially, 0.9 (1.14 + 1.08 √(t/rf)) in bending,
             1.48 + 0.45 √(t/rf) in torsion
        rf = r + 2.9 ρ, or r + ρ in torsion        ρ = 10^−(0.514 + 0.00152 σ_S(d))

    Tested at 30 mm and Rz 20. If m/t < 1.4, β0 is multiplied by 1.08 (m/t)^−0.2. β is at most 4, or 2.5 in
    torsion.

    >>> notch = ring_groove(76.5, 80, m=2.65, r=0.25, Rz=25, steel=Steel("E335", "structural", 570, 335))
    >>> round(float(notch.bending.WK), 1)
    85.0
    """
    part = part_strength(steel, D if d_eff is None else d_eff)
    t, rho = (D - d) / 2, 10 ** -(0.514 + 0.00152 * part.sigma_S)
    narrow = np.where(m / t < 1.4, 1.08 * (m / t) ** -0.2, 1)
    sqrt_t_over_rf = np.sqrt(t / (r + 2.9 * rho))
    axial, bending = (
        narrow * 0.9 * (1.27 + 1.17 * sqrt_t_over_rf),
        narrow * 0.9 * (1.14 + 1.08 * sqrt_t_over_rf),
    )
    torsion = narrow * (1.48 + 0.45 * np.sqrt(t / (r + rho)))
    own, tested = roughness_factors(Rz, part.sigma_B), roughness_factors(20, part.sigma_B)

    def normal(beta_0: Array) -> Effect:
        beta = np.minimum(tested_notch_factor(beta_0, 30, d), 4)
        return Effect(beta, own.normal / tested.normal, yield_rise(beta_0))

    shear = Effect(np.minimum(tested_notch_factor(torsion, 30, d), 2.5), own.shear / tested.shear)
    return notched_section(d, part, steel.hard_surface, normal(axial), normal(bending), shear, in_range=True)
