"""The oil bath of a planetary reducer that lies on its side, and what it loses. W and °C."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.elements import losses
from gearcad.geometry.arrays import Array, Real
from gearcad.rating.friction import loss_share
from gearcad.rating.load import Level
from gearcad.reducer.losses import LevelLosses, Sump
from gearcad.reducer.lubrication import OilBath
from gearcad.reducer.planetary.stage import PlanetaryStage

_FREE_SPACE = 0.4
"""The share of the room inside a ring that carrier and gears leave to the oil."""


def segment_area(radius: Real, level: Real) -> Array:
    """The area of a circle below a chord that lies `level` under its centre: r² (θ − sin θ)/2.

    θ is the angle that the chord subtends. Filled to the centre, it is half of π r²:

    >>> print(f"{segment_area(radius=10, level=0):.2f}")
    157.08
    """
    theta = 2 * np.arccos(np.minimum(level / radius, 1))
    return np.asarray(radius**2 * (theta - np.sin(theta)) / 2)


@dataclass(frozen=True, eq=False)
class PlanetaryLosses(LevelLosses):
    """The losses at one level of the load. The main bearings carry no tooth force, and are left out."""

    stages: Sequence[PlanetaryStage]

    @cached_property
    def _steady(self) -> dict[str, Array]:
        """The losses that do not depend on the oil's viscosity. All planets are taken to share equally."""
        problem, speed = self.problem, self.level.speed
        torque = abs(self.level.torque) * float(problem.load.torque) / problem.shaft_torque
        teeth = bearings = seals = np.zeros(())
        for stage in self.stages:
            rows, planets = stage.rows, stage.bearings
            force = 2000 * torque * stage.torque / (rows.planets * rows.module * rows.sun_teeth)
            for mesh, rater in zip(stage.meshes, problem.set_raters, strict=True):
                # Only 1 − 1/i of the power rolls through the teeth. The rest turns with the carrier.
                share = loss_share(mesh, rows.module, rows.width, force, stage.velocity * speed, rater)
                teeth = teeth + self.power * (1 - 1 / stage.ratio) * share
            each = losses.bearing_load_loss(
                planets.columns, 2 * force / planets.count, 0.0, stage.running.load.speed * speed
            )
            bearings = bearings + rows.planets * planets.count * each
            for shaft, ratio in ((stage.sun_shaft, 1.0), (stage.carrier_shaft, stage.ratio)):
                seals = seals + abs(shaft.rules.end) * losses.seal_loss(
                    shaft.steps.bore, stage.load.speed * speed / ratio
                )
        return {"teeth": teeth, "bearings": bearings, "seals": seals}

    @cached_property
    def _churning_per_viscosity(self) -> Array:
        """Each stage churns as two wheels do: one as large as its carrier, and its deepest planet."""
        total, level = np.zeros(()), self.sump.level
        for stage in self.stages:
            rows, carrier, planet = stage.rows, stage.carrier, stage.tips[1]
            for diameter, width, speed, depth in (
                (
                    carrier.diameter,
                    carrier.span + 2 * carrier.plate,
                    stage.load.speed / stage.ratio,
                    carrier.diameter / 2,
                ),
                (planet, rows.width, stage.running.load.speed, rows.distance + planet / 2),
            ):
                total = total + losses.churning_loss(
                    diameter, width, rows.module, 0.0, speed * self.level.speed, 1.0, depth - level
                )
        return total

    def _drag(self, viscosity: Array) -> Array:
        """The viscous drag of all the planets' bearings."""
        return np.asarray(
            sum(
                stage.rows.planets
                * stage.bearings.count
                * losses.bearing_drag_loss(
                    stage.bearings.columns, stage.running.load.speed * self.level.speed, viscosity
                )
                for stage in self.stages
            )
        )


@dataclass(frozen=True, eq=False)
class PlanetaryOil(OilBath):
    stages: Sequence[PlanetaryStage]

    @property
    def velocities(self) -> list[Array]:
        return [stage.velocity for stage in self.stages]

    @cached_property
    def cooling_area(self) -> Array:
        """The outside of the housing, as a cylinder for each stage and two end faces, in m²."""
        ends = 2 * np.max([stage.outer_diameter for stage in self.stages], axis=0) ** 2 / 4
        return np.asarray(
            1e-6 * math.pi * (ends + sum(stage.outer_diameter * stage.inner_length for stage in self.stages))
        )

    @cached_property
    def level(self) -> Array:
        """How far the oil stands below the axis. The bearings of all planets dip as they pass the bottom."""
        dipping = np.min(
            [stage.rows.distance - stage.bearings.columns.D / 2 for stage in self.stages], axis=0
        )
        dry = np.max([stage.roots[2] / 2 for stage in self.stages], axis=0)
        return np.asarray(np.where(self.sprayed, dry, dipping))

    @cached_property
    def volume(self) -> Array:
        """In litres."""
        total = np.zeros(())
        for stage in self.stages:
            total = total + segment_area(stage.roots[2] / 2, self.level) * stage.inner_length
        return np.asarray(1e-6 * _FREE_SPACE * total)

    def _losses_at(self, level: Level, sump: Sump) -> LevelLosses:
        return PlanetaryLosses(self.problem, sump, level, self.stages)
