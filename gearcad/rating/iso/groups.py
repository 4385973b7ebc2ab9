"""What ISO 6336 gives for each family of materials, under the standard's abbreviations.

St is normalized steel, V through-hardened, Eh case-hardened, IF flame or induction hardened, NT nitrided
and NV nitrocarburized. GG is grey iron, and GGG nodular iron.
"""

import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.material import MaterialData
from gearcad.standards.material_classes import Group


class Life(NamedTuple):
    """The life factor Z_NT or Y_NT is `static_factor` up to `static_cycles`, and 1 at `knee_cycles`."""

    static_factor: float
    static_cycles: float
    knee_cycles: float


class RootRoughness(NamedTuple):
    """Y_RrelT = offset − slope (Rz + 1)^power, and `polished` below Rz 1."""

    polished: float
    offset: float
    slope: float
    power: float

    def factor(self, Rz: float) -> float:
        """The root's relative surface factor Y_RrelT, for Rz up to 40 µm. FZG type C:

        >>> round(FAMILIES["Eh"].roughness.factor(Rz=20), 3)
        0.957
        """
        return self.polished if Rz < 1 else self.offset - self.slope * math.pow(Rz + 1, self.power)


class RootSize(NamedTuple):
    """Y_X = 1 − slope (m − 5), down to `least`."""

    slope: float
    least: float

    def factor(self, m_n: Real) -> Array:
        """The root's size factor Y_X, which is 1 up to a module of 5 mm. NREL 5 MW, second stage:

        >>> print(f"{FAMILIES['Eh'].size.factor(21):.3f} {FAMILIES['V'].size.factor(21):.3f}")
        0.840 0.904
        """
        return np.asarray(np.clip(1 - self.slope * (m_n - 5), self.least, 1))


class Family(NamedTuple):
    flank_life: Life
    root_life: Life
    roughness: RootRoughness
    size: RootSize


_FLANK, _BRITTLE_FLANK = Life(1.6, 1e5, 5e7), Life(1.3, 1e5, 2e6)
_TOUGH_ROOT, _HARD_ROOT, _BRITTLE_ROOT = Life(2.5, 1e4, 3e6), Life(2.5, 1e3, 3e6), Life(1.6, 1e3, 3e6)
_SENSITIVE, _INSENSITIVE = RootRoughness(1.12, 1.674, 0.529, 0.1), RootRoughness(1.025, 4.299, 3.259, 0.005)
_UNIFORM, _CASED, _IRON = RootSize(0.006, 0.85), RootSize(0.01, 0.8), RootSize(0.015, 0.7)

FAMILIES: dict[Group, Family] = {
    "St": Family(_FLANK, _TOUGH_ROOT, RootRoughness(1.07, 5.306, 4.203, 0.01), _UNIFORM),
    "V": Family(_FLANK, _TOUGH_ROOT, _SENSITIVE, _UNIFORM),
    "GGG": Family(_FLANK, _TOUGH_ROOT, _SENSITIVE, _UNIFORM),
    "GGG ferritic": Family(_BRITTLE_FLANK, _BRITTLE_ROOT, _INSENSITIVE, _IRON),
    "GG": Family(_BRITTLE_FLANK, _BRITTLE_ROOT, _INSENSITIVE, _IRON),
    "Eh": Family(_FLANK, _HARD_ROOT, _SENSITIVE, _CASED),
    "IF": Family(_FLANK, _HARD_ROOT, _SENSITIVE, _CASED),
    "NT": Family(_BRITTLE_FLANK, _BRITTLE_ROOT, _INSENSITIVE, _CASED),
    "NV nitrocarburized": Family(Life(1.1, 1e5, 2e6), Life(1.1, 1e3, 3e6), _INSENSITIVE, _CASED),
}
_SOFT_IRONS, _HARDENED, _NITRIDED = ("GG", "GGG ferritic"), ("Eh", "IF"), ("NT", "NV nitrocarburized")
_SLIP_BY_YIELD = (300, 400, 500, 600, 800, 1000), (0.0833, 0.0445, 0.0281, 0.0194, 0.0064, 0.0014)


def slip_layer(material: MaterialData) -> float:
    """The slip-layer thickness ρ′ in mm, from ISO 6336-3's table. The thicker, the less a notch harms."""
    if material.group in _SOFT_IRONS:
        return float(np.interp(material.yield_strength, (150, 300), (0.3124, 0.3095)))
    if material.surface_hardened:
        return 0.1005 if material.group in _NITRIDED else 0.003
    return float(np.interp(material.yield_strength, *_SLIP_BY_YIELD))


def static_notch_factor(material: MaterialData, Y_S: Array) -> Real:
    """The relative notch sensitivity factor Y_δrelT under a peak load (ISO 6336-3).

        Eh, IF      0.44 Y_S + 0.12
        NT, NV      0.2 Y_S + 0.6
        St, V       (1 + g (Y_S − 1))/(1 + g), with g = 0.93 (200/σ_S)^¼ or 0.82 (300/σ_0.2)^¼

    Each is 1 at the test gear's Y_S = 2. Irons do not yield enough to gain by it, and take 1.
    By hand, for a case-hardened root: 0.44 × 2.5 + 0.12.

    >>> from gearcad.rating import Material
    >>> print(f"{static_notch_factor(Material(name='16MnCr5').resolved(), Y_S=2.5):.2f}")
    1.22
    """
    if material.group in _HARDENED:
        return 0.44 * Y_S + 0.12
    if material.group in _NITRIDED:
        return 0.2 * Y_S + 0.6
    if material.group not in ("St", "V"):
        return 1.0
    scale, strength = (0.93, 200) if material.group == "St" else (0.82, 300)
    g = scale * math.pow(strength / material.yield_strength, 0.25)
    return (1 + g * (Y_S - 1)) / (1 + g)


def running_in(material: MaterialData, deviation: Real, velocity: Real | None, helix: bool) -> Real:
    """The running-in allowance of ISO 6336-1: what wears off a deviation f, in µm.

    y_α is 0.075 f on a hardened surface, 0.275 f on soft iron, and otherwise 160 f/σ_Hlim. With `helix` it
    is y_β, which is twice that. On a hardened surface it is capped at 3 µm (y_β at 6), and on others from
    5 m/s, more tightly from 10 m/s. With no velocity it is not capped. NREL 5 MW, second stage:

    >>> from gearcad.rating import Material
    >>> print(f"{running_in(Material(name='16MnCr5').resolved(), 23, velocity=4.88, helix=False):.3f}")
    1.725
    """
    scale = 2 if helix else 1
    if material.surface_hardened:
        y = 0.075 * scale * deviation
        return y if velocity is None else np.minimum(y, 3.0 * scale)
    y = min(scale * (0.275 if material.group in _SOFT_IRONS else 160 / material.contact_limit), 1) * deviation
    if velocity is None:
        return y
    if material.group in _SOFT_IRONS:
        cap_from_5, cap_from_10 = (45.0, 22.0) if helix else (22.0, 11.0)
    else:
        cap_from_5, cap_from_10 = (scale * each / material.contact_limit for each in (12_800, 6400))
    return np.minimum(y, np.where(velocity > 10, cap_from_10, np.where(velocity > 5, cap_from_5, np.inf)))
