"""The oil of a reducer: its grade, level and volume, and the cooling that it needs. W and °C."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.elements import heat, oil
from gearcad.geometry.arrays import Array, Real
from gearcad.rating.load import Level
from gearcad.rating.method import Assessment, Case
from gearcad.rating.scuffing import Oil, Scuffing, rate_scuffing
from gearcad.rating.scuffing.inputs import Driver
from gearcad.reducer.housing import Housing
from gearcad.reducer.limits import Limit
from gearcad.reducer.losses import LevelLosses, Losses, Sump
from gearcad.reducer.problem import Problem
from gearcad.reducer.shaft_line import ShaftLine
from gearcad.reducer.stage import ParallelStage

COOLINGS = "natural", "fan", "cooler"
"""From the least to the most."""
_HOTTEST_OIL = 90.0
"""A little below ISO/TR 14179-1's limit for mineral oil, which ages twice as fast for each 10 K."""
_COOLED_OIL, _COOLER_OVER_AMBIENT = 70.0, 10.0
"""House rules: a cooler holds the oil at 70 °C, but no nearer than 10 K to the air around it."""
_LEAST_DIP, _DEEPEST_DIP = 10.0, 1 / 3
"""House rules for how deep a wheel dips: the least in mm, and the most as a share of its radius."""


@dataclass(frozen=True, eq=False)
class OilBath(ABC):
    """What parallel and planetary reducers share: the oil's grade, and the heat balance."""

    problem: Problem

    @property
    @abstractmethod
    def velocities(self) -> list[Array]:
        """Each stage's pitch-line velocity at the nominal speed, in m/s."""

    @cached_property
    @abstractmethod
    def cooling_area(self) -> Array:
        """In m²."""

    @cached_property
    @abstractmethod
    def level(self) -> Array:
        """How far the oil's surface lies below the shafts' axes, in mm."""

    @cached_property
    @abstractmethod
    def volume(self) -> Array:
        """In litres."""

    @abstractmethod
    def _losses_at(self, level: Level, sump: Sump) -> LevelLosses: ...

    @cached_property
    def usual_grade(self) -> Array:
        """The ISO VG that suits the slowest stage, under the heaviest load."""
        return oil.oil_grade(np.min(self.velocities, axis=0) * self.problem.load.levels[0].speed)

    @cached_property
    def grade(self) -> Array:
        """The ISO VG to fill: the given one, or else the default, or a thicker one if the gears are slow.

        The teeth are always rated with `conditions.viscosity`.
        """
        conditions = self.problem.spec.conditions
        if "viscosity" in conditions.model_fields_set or conditions.viscosity_100:
            return np.full_like(self.usual_grade, conditions.viscosity)
        return np.maximum(self.usual_grade, conditions.viscosity)

    @cached_property
    def viscosity_100(self) -> Real:
        return self.problem.spec.conditions.viscosity_100 or oil.mineral_viscosity_100(self.grade)

    @cached_property
    def top_velocity(self) -> Array:
        return np.asarray(np.max(self.velocities, axis=0) * self.problem.shafts[0].spectrum.top_speed)

    @cached_property
    def sprayed(self) -> np.typing.NDArray[np.bool_]:
        given = self.problem.spec.conditions.lubrication
        return np.full(self.grade.shape, given == "spray") if given else self.top_velocity > oil.FASTEST_DIP

    @cached_property
    def losses(self) -> list[LevelLosses]:
        """At the level of the load with the greatest power, and at the fastest if that is another."""
        levels = self.problem.load.levels
        sump = Sump(self.grade, self.viscosity_100, self.level, self.cooling_area)
        hottest = (
            max(levels, key=lambda each: abs(each.torque) * each.speed),
            max(levels, key=lambda each: each.speed),
        )
        return [self._losses_at(level, sump) for level in dict.fromkeys(hottest)]

    @cached_property
    def natural_temperature(self) -> Array:
        return np.asarray(np.max([each.temperature(fan=False) for each in self.losses], axis=0))

    @cached_property
    def _fan_temperature(self) -> Array:
        return np.asarray(np.max([each.temperature(fan=True) for each in self.losses], axis=0))

    @property
    def hottest(self) -> float:
        """The highest permitted oil temperature."""
        given = self.problem.spec.conditions.oil_temperature
        return _HOTTEST_OIL if given is None else given

    @cached_property
    def cooling(self) -> np.typing.NDArray[np.intp]:
        """An index into `COOLINGS`: the spec's cooling, or the least that keeps the oil cool enough."""
        if given := self.problem.spec.conditions.cooling:
            return np.full(self.grade.shape, COOLINGS.index(given))
        needs_fan = self.natural_temperature > self.hottest
        needs_cooler = needs_fan & (self._fan_temperature > self.hottest) if needs_fan.any() else needs_fan
        return np.asarray(needs_fan.astype(np.intp) + needs_cooler)

    @cached_property
    def balanced_temperature(self) -> Array:
        """Where the oil settles with that cooling."""
        conditions, natural = self.problem.spec.conditions, self.natural_temperature
        if not self.cooling.any():
            return natural
        usual = min(max(_COOLED_OIL, conditions.ambient_temperature + _COOLER_OVER_AMBIENT), _HOTTEST_OIL)
        cooled = np.minimum(
            natural, usual if conditions.oil_temperature is None else conditions.oil_temperature
        )
        return np.asarray(np.choose(self.cooling, [natural, self._fan_temperature, cooled]))

    @cached_property
    def temperature(self) -> Array:
        """The oil's working temperature: that of the heat balance, or the spec's if that is higher."""
        given = self.problem.spec.conditions.oil_temperature
        return self.balanced_temperature if given is None else np.maximum(self.balanced_temperature, given)

    @cached_property
    def cooler_power(self) -> Array:
        ambient, warm = self.problem.spec.conditions.ambient_temperature, self.temperature
        shed = heat.heat_shed(warm, self.cooling_area, heat.NATURAL_COOLING, ambient)
        return np.asarray(
            (self.cooling == COOLINGS.index("cooler"))
            * np.maximum(np.max([each.total(warm) for each in self.losses], axis=0) - shed, 0)
        )

    @cached_property
    def efficiency(self) -> Array:
        """At the greatest power. Without oil there is no churning, and no lip seal."""
        losses = self.losses[0]
        lost = losses.total(self.temperature) if self.problem.oiled else losses.without_oil
        return np.asarray(np.maximum(1 - lost / losses.power, 0))

    def temperature_limit(self) -> Limit:
        remedy = "Give more cooling in conditions.cooling, or leave that out."
        name = "the oil's temperature, in °C"
        return Limit("oil_temperature", "oil", name, self.balanced_temperature, self.hottest, True, remedy)


@dataclass(frozen=True, eq=False)
class Lubrication(OilBath):
    """Of gears on parallel shafts."""

    stages: Sequence[ParallelStage]
    lines: Sequence[ShaftLine]
    housing: Housing

    @property
    def velocities(self) -> list[Array]:
        return [stage.velocity for stage in self.stages]

    @cached_property
    def cooling_area(self) -> Array:
        return self.housing.cooling_area

    def _losses_at(self, level: Level, sump: Sump) -> LevelLosses:
        return Losses(self.problem, sump, level, self.stages, self.lines)

    @cached_property
    def level(self) -> Array:
        """Every wheel dips by a tooth's depth, unless the largest would then dip too deep.

        Under a spray, the oil stays below all the teeth.
        """
        radii = [stage.tips.wheel / 2 for stage in self.stages]
        least = _LEAST_DIP * self.housing.proportions.scale
        wetting = [
            radius - np.maximum(radius - stage.roots.wheel / 2, least)
            for radius, stage in zip(radii, self.stages, strict=True)
        ]
        largest = np.max(radii, axis=0)
        dipping = np.maximum(np.min(wetting, axis=0), (1 - _DEEPEST_DIP) * largest)
        return np.asarray(np.where(self.sprayed, largest, dipping))

    @cached_property
    def volume(self) -> Array:
        """In litres."""
        housing = self.housing
        depth = housing.inner_depth - self.level
        return np.asarray(1e-6 * housing.inner_length * housing.inner_width * depth)

    def scuffing(self, case: Case, found: Assessment) -> Scuffing:
        """At the sump's temperature, with flanks that have run in.

        The only tip relief that counts is `factors.C_a`, since any other is chosen after the search.
        """
        spec, kinds = self.problem.spec, []
        relief = spec.factors.C_a or 0.0
        driver: Driver = "wheel" if spec.duty.increaser else "pinion"
        for sprayed in np.unique(self.sprayed):
            fed = Oil(
                self.temperature,
                self.grade,
                self.viscosity_100,
                spec.conditions.fzg_load_stage,
                "spray" if sprayed else "dip",
            )
            kinds.append(rate_scuffing(self.problem.rater, case, fed, found, (relief, relief), driver))
        # `kinds` holds the rating for dipping, that for spraying, or both in this order.
        return Scuffing(
            *(np.where(self.sprayed, spray, dip) for dip, spray in zip(kinds[0], kinds[-1], strict=True))
        )
