"""A whole planetary reducer, for many candidates at once. It answers what `reducer.machine.Machine` does.

The stages stand in line along Z. Each carrier drives the next sun, and the last one the slow shaft.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.reducer.limits import Limit
from gearcad.reducer.machine import size_limits
from gearcad.reducer.planetary.oil import PlanetaryOil
from gearcad.reducer.planetary.rows import PlanetarySets
from gearcad.reducer.planetary.shafts import CentralShaft
from gearcad.reducer.planetary.stage import PlanetaryStage
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Mask
from gearcad.reducer.strength import Strength


class RoundHousing(NamedTuple):
    """An estimate of its size, without the shafts' ends."""

    length: Array
    width: Array
    height: Array

    @classmethod
    def of(cls, lengths: Sequence[Array], diameters: Sequence[Array]) -> "RoundHousing":
        across = np.max(diameters, axis=0)
        return cls(np.round(np.sum(lengths, axis=0), 6), across, across)


@dataclass(frozen=True, eq=False)
class PlanetaryMachine:
    problem: Problem
    stages: Sequence[PlanetaryStage]

    @classmethod
    def of(cls, problem: Problem, candidates: Sequence[PlanetarySets]) -> "PlanetaryMachine":
        """From each stage's candidates, of which row k belongs to reducer k."""
        stages: list[PlanetaryStage] = []
        for index, rows in enumerate(candidates):
            upstream = stages[-1].upstream * stages[-1].ratio if stages else 1.0
            stage = PlanetaryStage.of(problem, index, rows, upstream)
            if stages and problem.given:
                # A given carrier may have room only for a thinner shaft than the torque asks.
                stage = replace(stage, sun_size=stages[-1].carrier_shaft.size)
            stages.append(stage)
        return cls(problem, stages)

    @property
    def size(self) -> int:
        return self.stages[0].rows.size

    def take(self, kept: Mask) -> "PlanetaryMachine":
        return (
            self
            if kept.all()
            else PlanetaryMachine(self.problem, [stage.take(kept) for stage in self.stages])
        )

    @cached_property
    def ratio(self) -> Array:
        return np.asarray(self.stages[-1].upstream * self.stages[-1].ratio)

    @property
    def distance(self) -> Array:
        """The greatest centre distance, which sets the reducer's diameter."""
        return np.asarray(np.max([stage.rows.distance for stage in self.stages], axis=0))

    @property
    def wheels(self) -> list[Array]:
        """The diameter of each stage's largest gear: the roots of its ring."""
        return [stage.roots[2] for stage in self.stages]

    @property
    def shafts(self) -> list[CentralShaft]:
        """From the fast one to the slow one."""
        return [*(stage.sun_shaft for stage in self.stages), self.stages[-1].carrier_shaft]

    @cached_property
    def housing(self) -> RoundHousing:
        return RoundHousing.of(
            [stage.length for stage in self.stages], [stage.outer_diameter for stage in self.stages]
        )

    @cached_property
    def masses(self) -> dict[str, Array]:
        """In kg, without the oil. The shafts count carriers and pins, and the housing its main bearings."""
        return {
            name: np.sum([stage.masses[name] for stage in self.stages], axis=0)
            for name in self.stages[0].masses
        }

    @cached_property
    def mass(self) -> Array:
        return np.asarray(sum(self.masses.values()))

    @cached_property
    def strengths(self) -> list[Strength]:
        """Of every mesh."""
        return [each for stage in self.stages for each in stage.strengths]

    @cached_property
    def lubrication(self) -> PlanetaryOil:
        return PlanetaryOil(self.problem, self.stages)

    def limits(self) -> Iterator[Limit]:
        """Every check but `warm_limits`."""
        for stage in self.stages:
            yield from stage.form_limits()
            yield from stage.room_limits()
            yield from stage.strength_limits(stage.ratings)
            yield from stage.running_limits()
        for shaft in self.shafts:
            yield from shaft.limits()
        yield from size_limits(self.problem, self.housing)

    def warm_limits(self) -> Iterator[Limit]:
        yield self.lubrication.temperature_limit()
