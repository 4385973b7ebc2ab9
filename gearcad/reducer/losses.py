"""What a reducer loses at one level of its load, and how warm that makes its oil. W and °C."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.elements import heat, losses, oil
from gearcad.geometry.arrays import Array, Real
from gearcad.rating.friction import loss_share
from gearcad.rating.load import Level
from gearcad.reducer.problem import Problem
from gearcad.reducer.shaft_line import ShaftLine
from gearcad.reducer.stage import ParallelStage


class Sump(NamedTuple):
    viscosity_40: Array
    viscosity_100: Real
    level: Array
    """How far the oil's surface lies below the shafts' axes, in mm."""
    cooling_area: Array


@dataclass(frozen=True, eq=False)
class LevelLosses(ABC):
    """The losses at one level of the load spectrum, without K_A, once the oil has reached its temperature."""

    problem: Problem
    sump: Sump
    level: Level

    @cached_property
    def power(self) -> float:
        load = self.problem.load
        return abs(self.level.torque * self.level.speed * float(load.torque * load.speed)) * math.pi / 30

    @cached_property
    @abstractmethod
    def _steady(self) -> dict[str, Array]:
        """The losses that do not depend on the oil's temperature: of teeth, loaded bearings and seals."""

    @cached_property
    @abstractmethod
    def _churning_per_viscosity(self) -> Array: ...

    @abstractmethod
    def _drag(self, viscosity: Array) -> Array:
        """The bearings' loss from the oil's drag."""

    def by_place(self, temperature: Real) -> dict[str, Array]:
        viscosity = oil.viscosity_at(temperature, self.sump.viscosity_40, self.sump.viscosity_100)
        return self._steady | {
            "bearings": self._steady["bearings"] + self._drag(viscosity),
            "churning": self._churning_per_viscosity * viscosity,
        }

    def total(self, temperature: Real) -> Array:
        return np.asarray(sum(self.by_place(temperature).values()))

    @property
    def without_oil(self) -> Array:
        return np.asarray(self._steady["teeth"] + self._steady["bearings"])

    def temperature(self, fan: bool) -> Array:
        """The oil temperature at which the housing sheds the losses. A fan sits on the fast shaft."""
        k = heat.fan_cooling(self.problem.speed * self.level.speed) if fan else heat.NATURAL_COOLING
        return heat.sump_temperature(
            self.total, self.sump.cooling_area, k, self.problem.spec.conditions.ambient_temperature
        )


@dataclass(frozen=True, eq=False)
class Losses(LevelLosses):
    """Of gears on parallel shafts."""

    stages: Sequence[ParallelStage]
    lines: Sequence[ShaftLine]

    @cached_property
    def _speeds(self) -> list[Array]:
        return [line.task.bearings.speed * self.level.speed for line in self.lines]

    def _drag(self, viscosity: Array) -> Array:
        each = zip(self.lines, self._speeds, strict=True)
        return np.asarray(
            sum(2 * losses.bearing_drag_loss(line.bearings.columns, n, viscosity) for line, n in each)
        )

    @cached_property
    def _steady(self) -> dict[str, Array]:
        problem = self.problem
        # The forces are those of the design torque, of which this level is a share.
        part_load = abs(self.level.torque) * float(problem.load.torque) / problem.shaft_torque
        shares = [
            loss_share(
                stage.mesh,
                stage.rows.module,
                stage.rows.width,
                part_load * stage.forces.tangential,
                stage.velocity * self.level.speed,
                problem.rater,
            )
            for stage in self.stages
        ]
        bearings, seals = np.zeros(()), np.zeros(())
        for line, n in zip(self.lines, self._speeds, strict=True):
            each = losses.bearing_load_loss(
                line.bearings.columns, *line.bearings.loads(np.array([part_load])), n
            )
            # Both bearings together, in the worse direction of rotation.
            bearings = bearings + each.sum(axis=0).max(axis=(0, 1))
            seals = seals + abs(line.rules.end) * losses.seal_loss(line.steps.bore, n)
        return {"teeth": self.power * np.sum(shares, axis=0), "bearings": bearings, "seals": seals}

    @cached_property
    def _churning_per_viscosity(self) -> Array:
        total = np.zeros(())
        for stage in self.stages:
            rows, speeds = stage.rows, self._speeds[stage.index :]
            module, helix = rows.module / stage.mesh.cos_helix, np.degrees(rows.helix)
            for tip, width, n in zip(stage.tips, stage.widths, speeds, strict=False):
                total = total + losses.churning_loss(
                    tip, width, module, helix, n, 1.0, tip / 2 - self.sump.level
                )
        return total
