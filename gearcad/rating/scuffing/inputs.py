"""What both scuffing methods start from. mm, N, µm, r/min, m/s and °C."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from gearcad.elements.oil import dynamic_viscosity_at, mineral_viscosity_100
from gearcad.errors import InputError, suggest
from gearcad.geometry.arrays import Array, Real
from gearcad.rating.iso.pitting import elasticity_factor
from gearcad.rating.material import MaterialData
from gearcad.rating.mesh import Mesh
from gearcad.rating.shapes.common import Two
from gearcad.standards.oils import FZG_TORQUES

Driver = Literal["pinion", "wheel"]

FASTEST_FRICTION_SPEED = 50.0
"""In m/s. Friction is taken to fall no further above it."""
COARSEST_RELIEVED_GRADE = 6
"""In coarser gears the pitch errors swamp a tip relief."""

_LUBRICATION_FACTORS = {"dip": 1.0, "spray": 1.2}
_THERMAL_CONTACT = 13.78
"""B_M of steel, in N/(mm·√s·K)."""


@dataclass(frozen=True, eq=False)
class Oil:
    """A mineral oil as it reaches the mesh. Its temperature and viscosities may be arrays."""

    temperature: Real
    viscosity_40: Real
    viscosity_100: Real | None = None
    """By default, that of a viscosity index of 95."""
    load_stage: int = 12
    """At which it fails the FZG test A/8.3/90. Gear oils with EP additives (CLP) reach 12."""
    lubrication: Literal["dip", "spray"] = "dip"

    def __post_init__(self) -> None:
        if self.load_stage not in FZG_TORQUES:
            raise InputError(
                f"The FZG load stage is {self.load_stage!r}. Give a whole number from {min(FZG_TORQUES)} to "
                f"{max(FZG_TORQUES)}, from the oil's data sheet."
            )
        if self.lubrication not in _LUBRICATION_FACTORS:
            raise InputError(
                f"Scuffing is rated only in oil, but the lubrication is {self.lubrication!r}. "
                f"{suggest(str(self.lubrication), _LUBRICATION_FACTORS)}"
            )

    @cached_property
    def X_L(self) -> Array:
        """The lubricant factor X_L = η^−0.05, with η in mPa·s at the oil's temperature."""
        at_100 = (
            mineral_viscosity_100(self.viscosity_40) if self.viscosity_100 is None else self.viscosity_100
        )
        return dynamic_viscosity_at(self.temperature, self.viscosity_40, at_100) ** -0.05

    @property
    def X_S(self) -> float:
        """The lubrication system factor X_S: 1 in a bath, and 1.2 under a spray, which cools less."""
        return _LUBRICATION_FACTORS[self.lubrication]


class Flanks(NamedTuple):
    """The teeth's surfaces and materials."""

    Ra: float
    """The mean of both flanks, as made."""
    grade: int
    tip_relief: Two
    """C_a of the pinion and of the wheel."""
    run_in: float
    """From 0 for new flanks to 1 for those fully run in."""
    X_M: float
    """See `thermo_elastic_factor`."""
    X_W: float
    """See `welding_factor`."""


class Running(NamedTuple):
    """Pairs under load. What depends on the load has the bins on its first axis."""

    mesh: Mesh
    module: Real
    overlap: Array
    """ε_β."""
    speed: Array
    """The pinion's."""
    velocity: Array
    """On the reference circle."""
    external_load: Array
    """K_A K_γ F_t/b."""
    line_load: Array
    """w_Bt = K_A K_γ K_v K_Hβ K_Hα F_t/b."""
    single_stiffness: Real
    """c′, in N/(mm·µm)."""
    mesh_stiffness: Real
    """c_γα."""


def thermo_elastic_factor(materials: tuple[MaterialData, MaterialData]) -> float:
    """The thermo-elastic factor X_M = √1000 E_r^¼/B_M, with the reduced modulus E_r = E/(1 − ν²) in MPa.

    By hand, for steel: 31.62 × 226,374^¼/13.78.

    >>> from gearcad.rating import Material
    >>> round(thermo_elastic_factor((Material().resolved(),) * 2), 1)
    50.1
    """
    reduced_modulus = 2 * math.pi * elasticity_factor(materials) ** 2
    return math.sqrt(1000 * math.sqrt(reduced_modulus)) / _THERMAL_CONTACT


def welding_factor(materials: tuple[MaterialData, MaterialData]) -> float:
    """The welding factor X_W: 1.5 if both flanks are nitrided, and else 1, as for usual carburized steel.

    >>> from gearcad.rating import Material
    >>> welding_factor((Material(name="16MnCr5").resolved(),) * 2)
    1.0
    """
    return 1.5 if all(each.treatment == "nitrided" for each in materials) else 1.0


def three_quarter_power(value: Real) -> Array:
    """Two square roots take a fraction of the time of a power."""
    root = np.sqrt(value)
    return np.asarray(root * np.sqrt(root))
