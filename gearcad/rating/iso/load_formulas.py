"""The formulas of ISO 6336-1, one function each. `loads` applies them to a pair under load.

Deviations are in µm, line loads in N/mm and stiffness in N/(mm·µm).
"""

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.shapes.common import Two

FULL_STIFFNESS_LOAD = 100.0
"""In N/mm. Under a lighter line load the teeth are softer."""
RESONANCE_END, SUPERCRITICAL = 1.15, 1.5
"""The resonance ratios N at which the main resonance ends, and at which the supercritical range begins."""
FACE_STIFFNESS = 0.85
"""c_γβ/c_γα."""
TWIST = 0.7
"""The part of a central pinion's f_sh that is its twist. The rest is its bending."""
_MOST_DYNAMIC_FACTOR = 2.0
"""Outside resonance."""
_STEEL_MODULUS = 206_000
_STIFFENING_PINION = 1.15
"""In shaft diameters: a pinion this large stiffens its shaft."""


def web_factor(b_s_over_b: Real, s_R_over_m: Real) -> Array:
    """The gear blank factor C_R = 1 + ln(b_s/b) / (5 e^(s_R/5m)), for a rim s_R thick on a web b_s thick.

    b_s/b is held within 0.2 and 1.2, and s_R/m at 1 or more. NREL 5 MW:

    >>> print(f"{web_factor(0.25, 3.5):.3f}")
    0.862
    """
    return np.asarray(1 + np.log(np.clip(b_s_over_b, 0.2, 1.2)) / (5 * np.exp(np.maximum(s_R_over_m, 1) / 5)))


def single_stiffness(c_th: Real, C_R: Real, C_B: Real, cos_beta: Real, E: float, w: Real) -> Array:
    """The stiffness of one pair of teeth, c′ = 0.8 c′_th C_R C_B cos β · E/E_steel.

    Under a line load w below 100 N/mm it falls with (w/100)^¼. E is in MPa. Example 1:

    >>> c_prime = single_stiffness(c_th=17.85584, C_R=1, C_B=0.9, cos_beta=0.96222, E=206_000, w=1274)
    >>> print(f"{c_prime:.2f}")
    12.37
    """
    light_load = np.sqrt(np.sqrt(np.minimum(w / FULL_STIFFNESS_LOAD, 1)))
    return np.asarray(0.8 * (E / _STEEL_MODULUS) * C_B * C_R * c_th * cos_beta * light_load)


def mesh_stiffness(c_prime: Real, eps_alpha: Real) -> Array:
    """The mean stiffness of all teeth in mesh, c_γα = c′ (0.75 ε_α + 0.25). Example 1:

    >>> print(f"{mesh_stiffness(12.37047, 1.54909):.3f}")
    17.465
    """
    return np.asarray(c_prime * (0.75 * eps_alpha + 0.25))


def run_in_relief(sigma_Hlim: float) -> float:
    """The tip relief that running in leaves, C_a = (σ_Hlim/97 − 18.45)²/18 + 1.5 µm. NREL 5 MW:

    >>> round(run_in_relief(1500), 1), round(run_in_relief(700), 1)
    (2.0, 8.5)
    """
    return (sigma_Hlim / 97 - 18.45) ** 2 / 18 + 1.5


def resonance_speed(c_gamma_alpha: Real, m_red: Real, z_1: Real) -> Array:
    """The pinion's speed at resonance, n_E1 = 30000/(π z₁) · √(c_γα/m_red), in 1/min.

    m_red is in kg/mm. NREL 5 MW, first stage:

    >>> print(f"{resonance_speed(13.426, 0.6606, 19):.0f}")
    2266
    """
    return np.asarray(30_000 / np.pi * np.sqrt(c_gamma_alpha / m_red) / z_1)


def resonance_start(w: Real) -> Array:
    """The resonance ratio at which the main resonance begins, N_S = 0.5 + 0.35 √(w/100), at most 0.85.

    >>> resonance_start(np.array([25, 100, 400])).round(3).tolist()
    [0.675, 0.85, 0.85]
    """
    return np.asarray(0.5 + 0.35 * np.sqrt(np.minimum(w / FULL_STIFFNESS_LOAD, 1)))


def dynamic_factor(N: Array, N_S: Real, eps_gamma: Real, B_p: Real, B_f: Real, B_k: Real) -> Array:
    """The dynamic factor K_v by method B, at the resonance ratio N = n₁/n_E1.

        subcritical, N ≤ N_S        1 + N (C_v1 B_p + C_v2 B_f + C_v3 B_k), at most 2
        resonance, up to N = 1.15   1 + C_v1 B_p + C_v2 B_f + C_v4 B_k
        intermediate                a straight line between its neighbours
        supercritical, N ≥ 1.5      C_v5 B_p + C_v6 B_f + C_v7, within 1 and 2

    B_p, B_f and B_k are the pitch deviation, the form deviation and the misfit of the tip relief, each over
    the teeth's deflection. With all three 1 the constants just add up: 1 + 0.5 (0.32 + 0.34 + 0.23),
    1 + 0.32 + 0.34 + 0.9, and 0.47 + 0.47 + 0.75.

    >>> dynamic_factor(np.array([0.5, 1, 2]), N_S=0.85, eps_gamma=1.5, B_p=1, B_f=1, B_k=1).round(3).tolist()
    [1.445, 2.56, 1.69]
    """
    # The C_v are constant up to ε_γ = 2. `eps` keeps the unused branch clear of its poles.
    up_to_2, eps = eps_gamma <= 2, np.maximum(eps_gamma, 2)
    C_v1 = 0.32
    C_v2 = np.where(up_to_2, 0.34, 0.57 / (eps - 0.3))
    C_v3 = np.where(up_to_2, 0.23, 0.096 / (eps - 1.56))
    deviations = C_v1 * B_p + C_v2 * B_f
    subcritical = np.minimum(1 + N * (deviations + C_v3 * B_k), _MOST_DYNAMIC_FACTOR)
    if not np.any(N > N_S):
        return np.asarray(subcritical)
    C_v4 = np.where(up_to_2, 0.9, (0.57 - 0.05 * eps) / (eps - 1.44))
    C_v5 = 0.47
    C_v6 = np.where(up_to_2, 0.47, 0.12 / (eps - 1.74))
    C_v7_mean, C_v7_swing = 0.875, 0.125 * np.sin(np.pi * (np.clip(eps_gamma, 1.5, 2.5) - 2))
    resonant = 1 + deviations + C_v4 * B_k
    supercritical = np.minimum(C_v5 * B_p + C_v6 * B_f + C_v7_mean + C_v7_swing, _MOST_DYNAMIC_FACTOR)
    share = np.clip((N - RESONANCE_END) / (SUPERCRITICAL - RESONANCE_END), 0, 1)
    from_resonance = resonant + share * (supercritical - resonant)
    return np.where(N > N_S, np.maximum(from_resonance, 1), subcritical)


def offset_constant(diameter: Real, shaft: Real, keyed: bool | NDArray[np.bool_] = False) -> Array:
    """K′ in f_sh, for a pinion between its bearings on the worse side of mid-span.

    It is 0.48 where the pinion stiffens its shaft, which takes d₁/d_sh ≥ 1.15 and no key; otherwise 0.8.
    """
    return np.where((diameter / shaft >= _STIFFENING_PINION) & ~np.asarray(keyed), 0.48, 0.8)


def skewed_compliance(central: Real, skew: Two) -> Array:
    """f_sh/w_m in µm per N/mm, from that of a pinion midway between its bearings and from `Case.skew`.

    ISO 6336-1 has f_sh ∝ |0.7 + X| + 0.3, where 0.7 is the pinion's twist, 0.3 its own bending, and X the
    slope of a plain shaft. Here the real shafts' gap takes the place of X; it is straight, so it does without
    the factor 1.33 that F_βx puts on f_sh. Slope that cancels twist never counts as better than none.

    >>> [round(float(skewed_compliance(1.0, (gap, gap))), 3) for gap in (1.33, 0, -1.33, -3.99)]
    [2.0, 1.0, 1.0, 2.6]
    """
    twist, bending = TWIST * central, (1 - TWIST) * central
    least, greatest = (np.abs(twist + each / 1.33) for each in skew)
    return np.asarray(np.maximum(np.maximum(least, greatest), twist) + bending)


def face_factor(F_betay: Real, c_gamma_alpha: Real, w_m: Real) -> Array:
    """The face load factor K_Hβ by method C, with Q = F_βy c_γβ/(2 w_m) and w_m = w K_v.

    It is 1 + Q while the whole face bears, up to Q = 1, and 2√Q beyond. For Q = 0.5 and Q = 4:

    >>> face_factor(np.array([10, 80]), c_gamma_alpha=20, w_m=170).round(3).tolist()
    [1.5, 4.0]
    """
    Q = FACE_STIFFNESS / 2 * F_betay * c_gamma_alpha / w_m
    # Both ranges at once: Q + 2 − 1 below Q = 1, and 1 + 2√Q − 1 above.
    return np.asarray(np.minimum(Q, 1) + 2 * np.sqrt(np.maximum(Q, 1)) - 1)


def root_face_factor(K_Hbeta: Real, b_over_h: Real) -> Array:
    """The root's face load factor K_Fβ = K_Hβ^N_F, with N_F = (b/h)²/(1 + b/h + (b/h)²).

    b/h is the face width over the tooth depth, and counts as at least 3. Example 1 and FZG type C:

    >>> print(f"{root_face_factor(1.16, 100 / 19.2):.3f} {root_face_factor(1.32, 14 / 10.8):.2f}")
    1.128 1.21
    """
    b_over_h = np.maximum(b_over_h, 3)
    N_F = b_over_h**2 / (1 + b_over_h + b_over_h**2)
    return np.asarray(K_Hbeta**N_F)


def transverse_factor(deviation: Real, c_gamma_alpha: Real, w_H: Real, eps_gamma: Real) -> Array:
    """The transverse load factors K_Hα and K_Fα by method B, before their limits.

        ε_γ ≤ 2     ε_γ/2 · (0.9 + 0.4 t)
        ε_γ > 2     0.9 + 0.4 t √(2 (ε_γ − 1)/ε_γ)

    t = c_γα (f − y_α)/w_H, where f − y_α is the `deviation` after running in and w_H = w K_v K_Hβ.
    For t = 1, that is 0.8 × 1.3 at ε_γ = 1.6, and 0.9 + 0.4 √1.5 at ε_γ = 4:

    >>> transverse_factor(10, c_gamma_alpha=20, w_H=200, eps_gamma=np.array([1.6, 4])).round(2).tolist()
    [1.04, 1.39]
    """
    slope = 0.4 * np.sqrt(2 - 2 / np.maximum(eps_gamma, 2))
    return np.asarray(np.minimum(eps_gamma / 2, 1) * (0.9 + slope * c_gamma_alpha * deviation / w_H))


def flank_transverse_factor(K_alpha: Real, eps_gamma: Real, eps_alpha: Real, Z_eps_squared: Real) -> Array:
    """K_Hα: `transverse_factor` held within 1 and ε_γ/(ε_α Z_ε²), where one pair carries all the load.

    By hand, for spur teeth with ε_α = 1.6: Z_ε² = (4 − 1.6)/3, and the limit is 1/0.8.

    >>> flank_transverse_factor(np.array([0.9, 1.1, 2]), 1.6, 1.6, Z_eps_squared=0.8).round(2).tolist()
    [1.0, 1.1, 1.25]
    """
    return np.asarray(np.maximum(np.minimum(K_alpha, eps_gamma / (eps_alpha * Z_eps_squared)), 1))


def root_transverse_factor(K_alpha: Real, eps_gamma: Real, eps_alpha: Real) -> Array:
    """K_Fα: `transverse_factor` held within 1 and ε_γ/(0.25 ε_α + 0.75). By hand, the limit is 1.6/1.15:

    >>> root_transverse_factor(np.array([0.9, 1.1, 2]), eps_gamma=1.6, eps_alpha=1.6).round(2).tolist()
    [1.0, 1.1, 1.39]
    """
    return np.asarray(np.maximum(np.minimum(K_alpha, eps_gamma / (0.25 * eps_alpha + 0.75)), 1))
