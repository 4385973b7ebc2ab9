"""Loads and lives of rolling bearings, after ISO 281 and ISO 76. Newtons, r/min and hours.

Fr and Fa are magnitudes. Every argument may be an array, and one call serves any mix of types.
"""

from typing import NamedTuple

import numpy as np

from gearcad.elements.bearing_columns import RULES, BearingColumns, columns, seat_fit
from gearcad.geometry.arrays import Array, Real

__all__ = [
    "RULES",
    "BearingColumns",
    "PairThrusts",
    "columns",
    "equivalent_load",
    "mean_load",
    "modified_life_factor",
    "rating_life",
    "required_rating",
    "seat_fit",
    "static_load",
    "tapered_pair_thrusts",
    "viscosity_ratio",
]

# Deep groove bearings of normal clearance: e and Y against f0·Fa/C0.
_RELATIVE_THRUST = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_BALL_E = (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
_BALL_Y = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)
_BALL_Y0 = 0.5

_LEAST_LOAD = 1e-9
"""Keeps the life of an unloaded bearing finite."""
_LEAST_LIFE_FACTOR, _MOST_LIFE_FACTOR = 0.1, 50.0

TYPICAL_CONTAMINATION = 0.2
"""e_C of an open bearing in an unfiltered oil bath: the middle of ISO 281's 0.1 to 0.3."""


def equivalent_load(bearings: BearingColumns, Fr: Real, Fa: Real) -> Array:
    """The equivalent dynamic load: P = Fr + Y1·Fa if Fa/Fr ≤ e, else X·Fr + Y·Fa.

    A ball bearing's e and Y are interpolated in f0·Fa/C0, and constant outside 0.172 to 6.89.
    An NU bearing has P = Fr: check Fa against `bearings.most_thrust`.
    Source: ISO 281, as in the SKF, NTN and NSK catalogues.

    >>> from gearcad.standards.bearings import find_bearing
    >>> equivalent_load(columns([find_bearing("6208"), find_bearing("30208")]), 3200, 1800).round().tolist()
    [4430.0, 4160.0]
    """
    relative_thrust = bearings.f0 / bearings.C0 * Fa
    e = np.where(bearings.is_ball, np.interp(relative_thrust, _RELATIVE_THRUST, _BALL_E), bearings.e)
    Y = np.where(bearings.is_ball, np.interp(relative_thrust, _RELATIVE_THRUST, _BALL_Y), bearings.Y)
    return np.where(Fa <= e * Fr, Fr + bearings.Y1 * Fa, bearings.X * Fr + Y * Fa)


def static_load(bearings: BearingColumns, Fr: Real, Fa: Real) -> Array:
    """The equivalent static load of ISO 76: P0 = max(Fr, X0·Fr + Y0·Fa). The static safety is C0/P0.

    >>> from gearcad.standards.bearings import find_bearing
    >>> static_load(columns([find_bearing("6208")]), 1000, 2000).tolist()
    [1600.0]
    """
    Y0 = np.where(bearings.is_ball, _BALL_Y0, bearings.Y0)
    return np.maximum(Fr, bearings.X0 * Fr + Y0 * Fa)


class PairThrusts(NamedTuple):
    A: Array
    B: Array


def tapered_pair_thrusts(
    Fr_A: Real, Y_A: Real, Fr_B: Real, Y_B: Real, Ka: Real, induced_factor: float = 0.5
) -> PairThrusts:
    """The thrust in each of two opposed tapered bearings with no preload.

        Fa_B = max(0.5 Fr_B/Y_B, 0.5 Fr_A/Y_A + Ka)        Fa_A = Fa_B − Ka

    The external thrust Ka is positive where B resists it, and negative where A does. In an X arrangement a
    bearing resists the thrust that points towards it. Y must be above 0. Source: SKF and NTN; NSK takes 0.6
    for 0.5.

    >>> [float(Fa) for Fa in tapered_pair_thrusts(4000, 1.6, 1600, 1.6, Ka=2000)]
    [1250.0, 3250.0]
    """
    Fa_B = np.maximum(induced_factor * Fr_B / Y_B, induced_factor * Fr_A / Y_A + Ka)
    return PairThrusts(Fa_B - Ka, Fa_B)


def rating_life(C: Real, P: Real, n: Real, p: Real) -> Array:
    """The life that 90 % of bearings reach: L10h = 10⁶/(60 n) · (C/P)^p. For P up to about 0.5 C, and n > 0.

    p is `bearings.life_exponent`: 3 for balls, 10/3 for rollers. Source: ISO 281.

    >>> round(rating_life(C=32_500, P=3200, n=650, p=3))
    26862
    """
    life: Array = 1e6 / 60 / n * (C / np.maximum(P, _LEAST_LOAD)) ** p
    return life


def required_rating(P: Real, n: Real, life: Real, p: Real) -> Array:
    """The dynamic load rating for a life L10h: C = P · (60 n L10h/10⁶)^(1/p). The inverse of `rating_life`.

    >>> round(required_rating(P=3200, n=650, life=26_862, p=3))
    32500
    """
    rating: Array = P * np.power(60e-6 * n * life, 1 / p)
    return rating


def mean_load(P: Array, revolutions: Array, p: Real) -> Array:
    """The steady load that does a spectrum's damage: (Σ Pᵢ^p Uᵢ / Σ Uᵢ)^(1/p), with Uᵢ = nᵢ tᵢ in any unit.

    The levels lie along the first axis of P. `revolutions` has one value a level, or P's shape.
    Source: ISO 281.

    >>> round(mean_load(np.array([1000, 2000]), np.array([7, 1]), p=3))
    1233
    """
    P, U = np.asarray(P, dtype=float), np.asarray(revolutions, dtype=float)
    damage = sum(level**p * turns for level, turns in zip(P, U, strict=True))
    mean: Array = (damage / U.sum(axis=0)) ** (1 / p)
    return mean


def viscosity_ratio(viscosity: Real, n: Real, dm: Real) -> Array:
    """κ = ν/ν1, where ν1 = 4500/√(n dm) from 1000 r/min, and 45,000 n^−0.83/√dm below.

    ν is in mm²/s at the running temperature, and dm in mm. Source: ISO 281.

    >>> round(float(viscosity_ratio(20, n=3000, dm=87.5)), 2)
    2.28
    """
    nu_1 = np.where(n >= 1000, 4500 / np.sqrt(n), 45_000 * np.power(n, -0.83)) / np.sqrt(dm)
    return np.asarray(viscosity / nu_1)


def modified_life_factor(
    bearings: BearingColumns, P: Real, kappa: Real, contamination: Real = TYPICAL_CONTAMINATION
) -> Array:
    """a_ISO, by which lubrication and cleanliness multiply L10h. With x = e_C·Cu/P:

        balls:    0.1 [1 − (2.5671 − b/κ^q)^0.83 x^(1/3)]^−9.3
        rollers:  0.1 [1 − (1.5859 − c/κ^q) x^0.4]^−9.185

    with b, c, q = 2.2649, 1.3993, 0.054381 for κ < 0.4; else b, c = 1.9987, 1.2348, and q = 0.19087 for
    κ < 1 or 0.071739 from there.

    κ counts up to 4, a_ISO up to 50. Below κ = 0.1 the method does not apply, and a_ISO is its least, 0.1.
    Source: ISO 281:2007, read as GOST 18855-2013. No published example confirms it: size by L10h.

    >>> from gearcad.standards.bearings import find_bearing
    >>> modified_life_factor(columns([find_bearing("6208")]), P=3200, kappa=2).round(1).tolist()
    [1.7]
    """
    k = np.clip(kappa, 0.1, 4)
    b, c = np.where(k < 0.4, 2.2649, 1.9987), np.where(k < 0.4, 1.3993, 1.2348)
    q = np.where(k < 0.4, 0.054381, np.where(k < 1, 0.19087, 0.071739))
    x = contamination * bearings.Cu / np.maximum(P, _LEAST_LOAD)
    ball = np.maximum(2.5671 - b * k**-q, 0) ** 0.83 * np.cbrt(x)
    roller = np.maximum(1.5859 - c * k**-q, 0) * x**0.4
    # Any bracket below 0.5 already gives more than the cap.
    bracket = np.maximum(1 - np.where(bearings.is_ball, ball, roller), 0.1)
    factor = np.minimum(0.1 * bracket ** np.where(bearings.is_ball, -9.3, -9.185), _MOST_LIFE_FACTOR)
    return np.where(kappa < 0.1, _LEAST_LIFE_FACTOR, factor)
