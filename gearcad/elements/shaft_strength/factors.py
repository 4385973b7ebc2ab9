"""The size factors K1, K2 and K3 and the roughness factor K_F of DIN 743-2."""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.standards.shaft_steels import Steel, SteelGroup


class _K1(NamedTuple):
    """The technological size factor, K1 = 1 − slope·lg(d_eff/first), for d_eff from `first` to `last`."""

    slope: float
    first: float
    last: float

    def at(self, d_eff: Real) -> Array:
        return np.asarray(1 - self.slope * np.log10(np.clip(d_eff, self.first, self.last) / self.first))


_K1_TENSILE: dict[SteelGroup, _K1] = {
    "structural": _K1(0.23, 100, 300),
    "nitriding": _K1(0.23, 100, 300),
    "quenched_tempered": _K1(0.26, 16, 300),
    "case_hardening_CrNiMo": _K1(0.26, 16, 300),
    "case_hardening": _K1(0.41, 16, 150),
}
_K1_YIELD = _K1_TENSILE | {
    "structural": _K1(0.26, 32, 300),
    "quenched_tempered": _K1(0.34, 16, 300),
}


class PartStrength(NamedTuple):
    sigma_B: Array
    sigma_S: Array


def part_strength(steel: Steel, d_eff: Real) -> PartStrength:
    """σ_B(d) = K1·σ_B and σ_S(d) = K1·σ_S, for the diameter d_eff at heat treatment, up to 500 mm.

    Where σ_S(d) would exceed the steel's `blank_yield`, both are lowered in proportion.

    >>> [round(float(each)) for each in part_strength(Steel("34CrMo4", "quenched_tempered", 1000, 800), 50)]
    [871, 665]
    """
    sigma_B = steel.tensile_strength * _K1_TENSILE[steel.group].at(d_eff)
    sigma_S = steel.yield_strength * _K1_YIELD[steel.group].at(d_eff)
    softer = np.minimum(steel.blank_yield / sigma_S, 1)
    return PartStrength(sigma_B * softer, sigma_S * softer)


def _log_size(d: Real) -> Array:
    """lg(d/7.5)/lg 20: from 0 at 7.5 mm to 1 at 150 mm, and constant beyond."""
    return np.asarray(np.log10(np.clip(d, 7.5, 150) / 7.5) / np.log10(20))


def size_factor(d: Real) -> Array:
    """K2 = 1 − 0.2 lg(d/7.5)/lg 20 in bending and torsion, with d held between 7.5 and 150 mm.

    >>> round(float(size_factor(42)), 3)
    0.885
    """
    return 1 - 0.2 * _log_size(d)


def tested_notch_factor(beta_0: Real, tested_diameter: float, d: Real) -> Array:
    """β = β0·K3(d_BK)/K3(d) from a test at the diameter d_BK, with K3 = 1 − 0.2 lg β0 · lg(d/7.5)/lg 20.

    >>> round(float(tested_notch_factor(2.95, 40, d=50)), 3)
    2.972
    """
    slope = 0.2 * np.log10(beta_0)
    return np.asarray(beta_0 * (1 - slope * _log_size(tested_diameter)) / (1 - slope * _log_size(d)))


class Roughness(NamedTuple):
    normal: Array
    shear: Array


def roughness_factors(Rz: Real, sigma_B: Real) -> Roughness:
    """K_Fσ = 1 − 0.22 lg Rz (lg(σ_B(d)/20) − 1), at most 1, and K_Fτ = 0.575 K_Fσ + 0.425. Rz is in µm.

    >>> [round(float(each), 3) for each in roughness_factors(5, 871)]
    [0.902, 0.944]
    """
    normal = np.minimum(1 - 0.22 * np.log10(np.maximum(Rz, 1)) * (np.log10(sigma_B / 20) - 1), 1)
    return Roughness(normal, 0.575 * normal + 0.425)
