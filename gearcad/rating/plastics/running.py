"""The temperature, wear and deflection of candidate pairs, from `formulas`. All are without K_A."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.material import MaterialData
from gearcad.rating.mesh import Mesh
from gearcad.rating.method import Case
from gearcad.rating.plastics import formulas
from gearcad.rating.settings import Conditions

WIDEST_FACE = 12.0
"""In modules. Up to here the guideline needs no factor for the load's distribution."""

_RESISTANCES = {"open": 0.0, "vented": 0.03, "closed": 0.06}
"""R_λG in K·m²/W. A vented housing has 0.015 to 0.045."""
_AGAINST_METAL, _AGAINST_PLASTIC = (900.0, 6300.0), (2148.0, 9000.0)
"""k_ϑ of the root and the flank, in K (m/s)^0.75 mm^1.75/W."""
_WALL_GAP = 2.0
"""In modules, from the gears to the box that stands for a housing of unknown area."""


class Temperatures(NamedTuple):
    """Of one gear, in °C, with a row for each bin."""

    root: Array
    flank: Array


@dataclass(frozen=True)
class Heat:
    """Tooth temperature: ϑ = ϑ₀ + P μ H_V (k_ϑ/(b z (v m_n)^0.75) + R_λG/A_G) ED^0.64. In oil, k_ϑ is 0."""

    conditions: Conditions
    friction: float
    against_metal: bool

    @property
    def in_oil(self) -> bool:
        return self.conditions.lubrication in ("dip", "spray")

    @property
    def resistance(self) -> float:
        """R_λG. It is 0 if the oil's temperature is given, since that includes the housing's warming."""
        if self.conditions.oil_temperature is not None:
            return 0.0
        return _RESISTANCES[self.conditions.housing or "closed"]

    def housing_area(self, case: Case) -> Real:
        """A_G in m². If not given, that of a close box around the pair with its widest face."""
        if self.conditions.housing_area:
            return self.conditions.housing_area
        tips, gaps = case.mesh.tips, 2 * _WALL_GAP
        length = case.mesh.center_distance + (tips[0] + tips[1]) / 2 + gaps
        height, depth = np.maximum(*tips) + gaps, WIDEST_FACE + gaps
        return np.asarray(2e-6 * case.module**2 * (length * height + (length + height) * depth))

    def loss(self, case: Case, ED: float = 1.0) -> Array:
        """The friction loss P_V = F_t v μ H_V ED^0.64 in W, for each bin: see `formulas.mean_loss`."""
        return np.asarray(
            formulas.mean_loss(case.force * case.velocity, self.friction, case.mesh.loss_factor, ED)
        )

    def _mean_loss(self, case: Case) -> Array:
        return self.loss(case, self.conditions.duty_cycle or 1.0)

    def inside_housing(self, case: Case) -> Array:
        """The temperature around the teeth, ϑ₀ + P_V R_λG/A_G in °C, for each bin."""
        oil = self.conditions.oil_temperature
        theta_0 = self.conditions.ambient_temperature if oil is None else oil
        warming = formulas.housing_warming(self._mean_loss(case), self.resistance, self.housing_area(case))
        return np.asarray(theta_0 + warming)

    def above_housing(self, case: Case, gear: int, b: Real) -> Temperatures:
        """How much warmer than that a plastic gear is, in K, if b mm wide: see `formulas.tooth_warming`."""
        k_root, k_flank = (
            (0, 0) if self.in_oil else _AGAINST_METAL if self.against_metal else _AGAINST_PLASTIC
        )
        z, v = case.mesh.teeth[gear], case.velocity
        per_k_theta = np.asarray(formulas.tooth_warming(self._mean_loss(case), 1.0, b, z, v, case.module))
        return Temperatures(k_root * per_k_theta, k_flank * per_k_theta)

    def assumptions(self) -> Iterator[str]:
        conditions, housing = self.conditions, self.conditions.housing or "closed"
        how = "in oil" if self.in_oil else "greased" if conditions.lubrication == "grease" else "dry"
        where = "in the open" if housing == "open" else f"in a {housing} housing"
        if conditions.oil_temperature is not None:
            yield f"The teeth run in oil, and take its {conditions.oil_temperature:g} °C."
        else:
            yield f"The teeth run {how} and {where}; the air is at {conditions.ambient_temperature:g} °C."
        if self.resistance and not conditions.housing_area:
            yield "The teeth's heat leaves through a close box around each pair; see conditions.housing_area."


def flank_lengths(mesh: Mesh) -> tuple[Array, Array]:
    """The length of each active flank, l_Fl = (d_Na² − d_Nf²)/(4 d_b) = d_b (tan² α_Na − tan² α_Nf)/4.

    In modules. FVA Workbench's pair, whose tips are 52.894 and 53.788 mm:

    >>> from gearcad import InvoluteRack
    >>> shift, shortening = (0.2034, 0.3143), (0.2564, 0.4203)
    >>> mesh = Mesh((InvoluteRack(),) * 2, (51, 52), shift, tip_shortening=shortening, distance=52)
    >>> print(*(f"{each:.3f}" for each in flank_lengths(mesh)))
    1.349 1.330
    """
    tan_alpha_wt = np.tan(mesh.working_angle)

    def length(gear: int) -> Array:
        teeth, eps_own, eps_mate = mesh.gears[gear], mesh.addenda[gear].time, mesh.addenda[1 - gear].time
        tan_alpha_Na = tan_alpha_wt + 2 * math.pi * eps_own / teeth.number
        tan_alpha_Nf = tan_alpha_wt - 2 * math.pi * eps_mate / teeth.number
        return np.asarray(teeth.base / 4 * (tan_alpha_Na**2 - tan_alpha_Nf**2))

    return length(0), length(1)


def wear(case: Case, gear: int, k_W: float, b: Real) -> Array:
    """The mean depth of wear W_m in mm, by `formulas.mean_wear`, on the side of the teeth that wears more.

    It is summed over that side's bins. T N is the same for both gears.
    """
    work = 2 * math.pi * case.bins.torque * case.bins.cycles
    most = np.max([work[bins].sum(axis=0) for bins in case.load.flanks], axis=0)
    l_Fl = case.module * case.mesh.kept(flank_lengths)[gear]
    return np.asarray(formulas.mean_wear(most, case.mesh.loss_factor, k_W, b, case.mesh.teeth[gear], l_Fl))


def deflection(case: Case, materials: tuple[MaterialData, MaterialData], b: Real) -> Array:
    """The deflection of the tips λ in mm, by `formulas.tip_deflection`, under the heaviest running load."""
    E_1, E_2 = (each.elastic_modulus for each in materials)
    return np.asarray(formulas.tip_deflection(case.force[0], b, case.mesh.cos_helix, E_1, E_2))
