"""A spec made ready for the model: the materials, loads, ratios and shaft rules of all its candidates."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.racks import InvoluteRack
from gearcad.rating import Conditions, Factors, Load, Material, MaterialData, Rater
from gearcad.reducer.cycle import Cycle
from gearcad.reducer.shaft_rules import ShaftRules, shaft_rules
from gearcad.spec.gears import Stage
from gearcad.spec.planetary import GEARS, GivenSet
from gearcad.spec.process import completed
from gearcad.spec.spec import Spec

_ROUNDING = 1e-12
_SAME_RATIO = 1e-4
"""Ratios this close count as equal, since a user types about five figures."""
_USUAL_TILT = 2.0
"""The default of `shafts.tilt`, a house rule.

A lower one needs thicker shafts and pinions, and a higher one stronger teeth. Reducers are lightest near 2.
"""
_INERTIA_POINTS = 9
"""The number of ratios at which the flywheel's required inertia is tabled."""


def _resolved(table: str, material: Material) -> MaterialData:
    try:
        return material.resolved()
    except InputError as error:
        raise InputError(f"{table}: {error}") from None


def _material(spec: Spec, table: str) -> MaterialData:
    own = getattr(spec, table)
    return _resolved(table if own != Material() else "material", own.over(spec.material))


def rater_for(spec: Spec) -> Rater:
    """The spec's rating method, materials and settings. For a planetary reducer: those of sun and planet."""
    spec = completed(spec)
    pinion, wheel = (
        _material(spec, table) for table in (GEARS[:2] if spec.planetary else ("pinion", "wheel"))
    )
    rater = Rater(
        method=spec.reducer.rating,
        materials=(pinion, wheel),
        grade=spec.reducer.grade,
        conditions=spec.conditions,
        factors=spec.factors,
        safety=spec.safety,
    )
    rater.check_rack(spec.reducer.rack)
    return rater


@dataclass(frozen=True, eq=False)
class Problem:
    spec: Spec
    """Its layout is not `auto`, and `completed` has filled in its process's defaults."""

    @cached_property
    def stages(self) -> tuple[Stage, ...]:
        return self.spec.stages

    @cached_property
    def given(self) -> bool:
        """Whether nothing is left to search."""
        return all(stage.complete for stage in self.sets or self.stages)

    @property
    def planetary(self) -> bool:
        return self.spec.planetary

    @cached_property
    def sets(self) -> tuple[GivenSet, ...]:
        """What is given of each planetary stage. `stages` is then a list of blanks, of the same length."""
        return self.spec.sets

    @cached_property
    def set_materials(self) -> tuple[MaterialData, MaterialData, MaterialData]:
        return *self.rater.materials, _material(self.spec, "ring")

    @cached_property
    def set_raters(self) -> tuple[Rater, Rater]:
        """For the sun-planet mesh and for the planet-ring mesh.

        Where a condition or factor is given as a pair, the ring's mesh takes the second value for both gears.
        """

        def seconds(table: Conditions | Factors) -> Any:
            return table.replace(**{name: value[1] for name, value in table if isinstance(value, tuple)})

        rater = self.rater
        return rater, replace(
            rater,
            materials=self.set_materials[1:],
            conditions=seconds(rater.conditions),
            factors=seconds(rater.factors),
        )

    @property
    def coaxial(self) -> bool:
        return self.spec.reducer.layout == "coaxial"

    @property
    def involute(self) -> bool:
        return isinstance(self.spec.reducer.rack, InvoluteRack)

    @cached_property
    def rater(self) -> Rater:
        return rater_for(self.spec)

    @property
    def oiled(self) -> bool:
        return self.rater.formulas.lubrication in ("dip", "spray")

    @cached_property
    def open_mounting(self) -> bool:
        """Whether the face load factor comes from the model's own shafts.

        It does under ISO 6336, unless the spec gives the pinion's offset, K_Hβ or f_sh.
        """
        spec = self.spec
        if self.planetary:
            return False
        given = spec.conditions.pinion_offset, spec.factors.K_Hbeta, spec.factors.f_sh
        return spec.reducer.rating == "iso6336" and all(each is None for each in given)

    @cached_property
    def tilting(self) -> tuple[int, ...]:
        """The stages to which `shafts.tilt` applies: those whose pinion is off the middle of its bearings."""
        if len(self.stages) == 1 or not self.open_mounting:
            return ()
        # A coaxial reducer's first pinion stands midway between the outer and the inner wall.
        return tuple(range(1 if self.coaxial else 0, len(self.stages)))

    @property
    def permitted_tilt(self) -> float:
        return self.spec.shafts.tilt or _USUAL_TILT

    def place(self, index: int) -> str:
        """What a message about a stage begins with."""
        return f"stage {index + 1}: " if len(self.stages) > 1 else ""

    @cached_property
    def hands(self) -> list[float]:
        """The hand of each pinion's helix: 1 for right, and −1 for left.

        Where none is given the hands alternate, so that a middle shaft's wheel and pinion have the same hand,
        and their thrusts oppose.
        """
        given = [math.copysign(1, stage.helix_angle) if stage.helix_angle else 0.0 for stage in self.stages]
        hands = [next((hand * (-1) ** at for at, hand in enumerate(given) if hand), 1.0)]
        for hand in given[1:]:
            hands.append(hand or -hands[-1])
        return hands

    @cached_property
    def shaft_material(self) -> MaterialData:
        return _resolved("shafts.material", Material(name=self.spec.shafts.material))

    def _ratio_range(self, ratio: float, tolerance: float) -> tuple[float, float]:
        return max(ratio * (1 - tolerance), 1.0) * (1 - _ROUNDING), ratio * (1 + tolerance) * (1 + _ROUNDING)

    @cached_property
    def ratios(self) -> tuple[float, float]:
        """The least and the greatest total ratio. Given teeth outrank `duty.ratio`."""
        given = [each for each in self.spec.given_ratios if each]
        if len(given) == len(self.stages):
            return self._ratio_range(math.prod(given), 0.0)
        return self._ratio_range(self.spec.duty.reduction or 1.0, self.spec.search.ratio_tolerance)

    @cached_property
    def _least_duty_ratio(self) -> float:
        """The lowest ratio that the duty permits, which puts the most torque on the first pinion.

        It holds even where the teeth are given, so that `rate` takes the same load as `size` did. Only teeth
        outside the duty's tolerance count with their own ratio.
        """
        least, most = self._ratio_range(self.spec.duty.reduction or 1.0, self.spec.search.ratio_tolerance)
        return least if least <= self.ratios[1] and self.ratios[0] <= most else self.ratios[0]

    @cached_property
    def cycle(self) -> Cycle | None:
        return Cycle.of(self.spec.flywheel) if self.spec.flywheel else None

    @cached_property
    def duty_load(self) -> Load:
        """The duty's load at the first pinion. A torque on the slow shaft is divided by the lowest ratio."""
        duty = self.spec.duty
        wanted = duty.reduction or 1.0
        exact = all(math.isclose(each, wanted, rel_tol=_SAME_RATIO) for each in self.ratios)
        if exact or not duty.loads_slow_shaft:
            return duty.load
        return replace(duty.load, torque=duty.load.torque * wanted / self._least_duty_ratio)

    @cached_property
    def load(self) -> Load:
        """The load for which the first pinion is rated.

        It is the duty's, unless the gears are the flywheel and the cycle's peak torque is greater.
        """
        load = self.duty_load
        peak = self.cycle.peak_torque / self._least_duty_ratio if self.cycle else 0.0
        if peak <= load.greatest_torque:
            return load
        scale = peak / float(load.greatest_torque)
        return replace(load, torque=load.torque * scale, overload=max(load.overload / scale, 1.0))

    @property
    def speed(self) -> float:
        """Of the first pinion."""
        return float(self.load.speed)

    @property
    def rates_scuffing(self) -> bool:
        """The scuffing methods need the load factors of ISO 6336 or of the handbook rating."""
        return self.spec.reducer.rating in ("iso6336", "handbook")

    @cached_property
    def shaft_torque(self) -> float:
        """The design torque of the fast shaft, in N·m: the heaviest running torque times K_A."""
        return float(self.load.greatest_torque) * (self.spec.factors.K_A or 1.0)

    @cached_property
    def shafts(self) -> tuple[ShaftRules, ...]:
        """From the fast shaft to the slow one."""
        return shaft_rules(self.spec, self.load, self.rater.materials[0], self.shaft_material)

    @cached_property
    def _inertia_table(self) -> tuple[Array, Array]:
        assert self.cycle
        ratios = np.linspace(*self.ratios, _INERTIA_POINTS)
        needed = [self.cycle.required_inertia(self.spec.duty.speed / ratio) for ratio in ratios]
        return ratios**2, np.maximum.accumulate(needed)

    def required_inertia(self, ratio: Real) -> Array:
        """In kg·m² at the output shaft, interpolated in the ratio's square.

        That never gives too little, since the true curve is convex.
        """
        return np.asarray(np.interp(np.square(ratio), *self._inertia_table))

    @cached_property
    def lives(self) -> tuple[tuple[float, float], ...]:
        """The cost model's pairs of trouble-free and required life, in hours.

        The first pair is the shortest trouble-free life, which is the cheapest, with the longest required
        one.
        """
        cost, life = self.spec.cost, self.spec.duty.life
        trouble_free, required = (
            np.unique(np.linspace(*ends, cost.life_steps)).tolist()
            for ends in (cost.trouble_free_life, cost.required_life or (life, life))
        )
        return tuple((first, second) for first in trouble_free for second in required[::-1])
