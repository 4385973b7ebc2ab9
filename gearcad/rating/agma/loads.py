"""The dynamic and load distribution factors of AGMA 2101, by its empirical method B. mm and m/s."""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.settings import Conditions

FINEST_ACCURACY = 6
"""The least A_v for which there is a curve of K_v."""
WIDEST_FACE, MOST_WIDTH_TO_DIAMETER = 1016.0, 2.0
"""Where the empirical K_H ends."""
OFF_CENTER = 0.175
"""The pinion's offset over its bearing span from which C_pm is 1.1."""

_FEET_PER_MINUTE = 196.85
_ALIGNMENT = {
    "open": (0.247, 0.657e-3, -1.186e-7),
    "commercial": (0.127, 0.622e-3, -1.69e-7),
    "precision": (0.0675, 0.504e-3, -1.44e-7),
    "extra_precision": (0.038, 0.402e-3, -1.27e-7),
}
"""A, B and C of C_ma = A + B b + C b², by the kind of gear unit."""
_CORRECTED_LEADS = ("crowning", "full_crowning", "helix_correction", "correction_and_crowning")


def _curve(A_v: int) -> tuple[float, float]:
    """B and C of `dynamic_factor`."""
    B = 0.25 * (A_v - 5) ** 0.667
    return B, 50 + 56 * (1 - B)


def dynamic_factor(A_v: int, velocity: Real) -> Array:
    """The dynamic factor K_v = (1 + √(196.85 v)/C)^B, with B = 0.25 (A_v − 5)^0.667 and C = 50 + 56 (1 − B).

    The accuracy number A_v is 6 to 12. Annex B of ANSI/AGMA 2101-E25:

    >>> print(f"{dynamic_factor(A_v=6, velocity=5.340224):.4f}")
    1.0784
    """
    B, C = _curve(A_v)
    return np.asarray((1 + np.sqrt(_FEET_PER_MINUTE * velocity) / C) ** B)


def greatest_speed(A_v: int) -> float:
    """The pitch-line speed at which the curve of K_v ends, v_max = (C + 14 − A_v)²/196.85, in m/s.

    Shigley gives 3940 ft/min for Q_v = 6, which is A_v = 11:

    >>> print(f"{greatest_speed(A_v=11) * _FEET_PER_MINUTE:.3g}")
    3.94e+03
    """
    return (_curve(A_v)[1] + 14 - A_v) ** 2 / _FEET_PER_MINUTE


class LoadDistribution(NamedTuple):
    """The terms of the load distribution factor K_H."""

    C_mc: float
    """The lead correction factor."""
    C_pf: Array
    """The pinion proportion factor: b/(10 d_w1), at least 0.05, plus a term for the width."""
    C_pm: Real
    """The pinion proportion modifier, for a pinion off the middle of its bearings."""
    C_ma: Array
    """The mesh alignment factor."""
    C_e: float
    """The mesh alignment correction factor."""

    @property
    def K_H(self) -> Array:
        """K_H = 1 + C_mc (C_pf C_pm + C_ma C_e). `load_distribution` has an example."""
        return np.asarray(1 + self.C_mc * (self.C_pf * self.C_pm + self.C_ma * self.C_e))


def load_distribution(conditions: Conditions, width: Real, d_w1: Real, offset: Real) -> LoadDistribution:
    """The terms of K_H = 1 + C_mc (C_pf C_pm + C_ma C_e). `offset` is the pinion's, over its bearing span.

    Annex B of ANSI/AGMA 2101-E25:

    >>> conditions = Conditions(enclosure="precision", helix_modification="crowning")
    >>> print(f"{load_distribution(conditions, width=76.2, d_w1=70.338, offset=67.56 / 331.72).K_H:.3f}")
    1.179
    """
    b = np.minimum(width, WIDEST_FACE)
    by_width = np.where(
        b <= 25, -0.025, np.where(b <= 432, 0.000492 * b - 0.0375, (0.000815 - 3.53e-7 * b) * b - 0.1109)
    )
    A, B, C = _ALIGNMENT[conditions.enclosure or "commercial"]
    return LoadDistribution(
        C_mc=0.8 if conditions.helix_modification in _CORRECTED_LEADS else 1.0,
        C_pf=np.asarray(np.maximum(width / (10 * d_w1), 0.05) + by_width),
        C_pm=np.where(np.less(offset, OFF_CENTER), 1.0, 1.1),
        C_ma=np.asarray(A + (B + C * b) * b),
        C_e=0.8 if conditions.contact_pattern_verified else 1.0,
    )
