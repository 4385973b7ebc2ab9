"""What ISO 6336 gives for each family of materials."""

import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.material import MaterialData
from gearcad.standards.material_classes import Group


class Life(NamedTuple):
    static_factor: float
    static_cycles: float
    knee_cycles: float


class RootRoughness(NamedTuple):
    """Y_RrelT = offset − slope (Rz + 1)^power, and `polished` below Rz 1."""

    polished: float
    offset: float
    slope: float
    power: float


class RootSize(NamedTuple):
    """Y_X = 1 − slope (m − 5), down to `least`."""

    slope: float
    least: float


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
    """ρ′, in mm."""
    if material.group in _SOFT_IRONS:
        return float(np.interp(material.yield_strength, (150, 300), (0.3124, 0.3095)))
    if material.surface_hardened:
        return 0.1005 if material.group in _NITRIDED else 0.003
    return float(np.interp(material.yield_strength, *_SLIP_BY_YIELD))


def static_notch_factor(material: MaterialData, stress_correction: Array) -> Real:
    """The static Y_δrelT. Irons do not yield enough to gain by it."""
    if material.group in _HARDENED:
        return 0.44 * stress_correction + 0.12
    if material.group in _NITRIDED:
        return 0.2 * stress_correction + 0.6
    if material.group not in ("St", "V"):
        return 1.0
    scale, strength = (0.93, 200) if material.group == "St" else (0.82, 300)
    support = scale * math.pow(strength / material.yield_strength, 0.25)
    return (1 + support * (stress_correction - 1)) / (1 + support)


def running_in(material: MaterialData, deviation: Real, velocity: Real | None, helix: bool) -> Real:
    """y_α, or y_β: what wears off a deviation, in µm. With no velocity, it is not capped."""
    scale = 2 if helix else 1
    if material.surface_hardened:
        worn = 0.075 * scale * deviation
        return worn if velocity is None else np.minimum(worn, 3.0 * scale)
    worn = (
        min(scale * (0.275 if material.group in _SOFT_IRONS else 160 / material.contact_limit), 1) * deviation
    )
    if velocity is None:
        return worn
    if material.group in _SOFT_IRONS:
        moderate, fast = (45.0, 22.0) if helix else (22.0, 11.0)
    else:
        moderate, fast = (scale * each / material.contact_limit for each in (12_800, 6400))
    return np.minimum(worn, np.where(velocity > 10, fast, np.where(velocity > 5, moderate, np.inf)))
