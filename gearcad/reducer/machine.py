"""The whole reducer, for many candidates at once. `size`, `rate` and every search take their verdict from it.

From the stages follow the arrangement and the forces; from those each shaft line; from the shafts' slopes
the load across each face; and from all of it the housing and its heat. Each step is taken when first needed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from gearcad.elements import keys
from gearcad.geometry.arrays import Array, Real
from gearcad.rating.method import Assessment, Case
from gearcad.rating.rater import Ratings
from gearcad.rating.scuffing.safety import LEAST_FLASH_SAFETY, LEAST_INTEGRAL_SAFETY, Scuffing
from gearcad.rating.shapes.common import Two
from gearcad.reducer import bodies
from gearcad.reducer.arrangement import Arrangement
from gearcad.reducer.housing import Housing
from gearcad.reducer.limits import RULE_OF_THUMB, Limit
from gearcad.reducer.lubrication import Lubrication
from gearcad.reducer.power_flow import shaft_room, shaft_task, skew_of
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Candidates, Index, Mask
from gearcad.reducer.shaft_choice import design_line
from gearcad.reducer.shaft_line import ShaftLine
from gearcad.reducer.stage import ParallelStage
from gearcad.reducer.strength import Strength, strength_of

_RISKY_SCUFFING = 1.25
"""A house rule: given gears pass with a warning down to this safety factor, since their oil can be changed.
"""


def size_limits(problem: Problem, housing: object) -> Iterator[Limit]:
    """The spec's limits on the overall size, for any housing that has a length, a width and a height."""
    for name in ("length", "width", "height"):
        if most := getattr(problem.spec.limits, name):
            yield Limit(
                f"envelope_{name}",
                "housing",
                f"the reducer's {name}, in mm",
                getattr(housing, name),
                most,
                upper=True,
                remedy="Use smaller gears.",
            )


def envelope_limits(problem: Problem, housing: Housing) -> Iterator[Limit]:
    yield from size_limits(problem, housing)
    if given := problem.spec.housing.shaft_height:
        yield Limit(
            "shaft_height",
            "housing",
            "the shaft height that the gears need, in mm",
            housing.least_shaft_height,
            given,
            upper=True,
            remedy="Raise housing.shaft_height.",
        )


def inertia_at_output(inertias: Sequence[Two], ratios: Sequence[Array]) -> Array:
    """The gears' inertia referred to the output shaft: Σ J u², with u a gear's speed over the output's."""
    total = np.zeros(())
    for (pinion, wheel), ratio in zip(inertias, ratios, strict=True):
        total = np.maximum(total + pinion, 0) * ratio**2 + wheel
    return total


@dataclass(frozen=True, eq=False)
class Machine:
    problem: Problem
    stages: Sequence[ParallelStage]
    options: Sequence[Index] | None = None
    """Each shaft's size and bearing, if those are already chosen."""

    @classmethod
    def of(cls, problem: Problem, candidates: Sequence[Candidates]) -> "Machine":
        stages: list[ParallelStage] = []
        for index, rows in enumerate(candidates):
            upstream = stages[-1].upstream * stages[-1].ratio if stages else 1.0
            stages.append(ParallelStage.of(problem, index, rows, upstream))
        return cls(problem, stages)

    @property
    def size(self) -> int:
        """The number of candidates."""
        return self.stages[0].rows.size

    def take(self, kept: Mask) -> "Machine":
        """Some of the candidates. Shafts that have been chosen are not chosen again."""
        if kept.all():
            return self
        options = [line.option[kept] for line in self.lines] if "lines" in vars(self) else None
        return Machine(self.problem, [stage.take(kept) for stage in self.stages], options)

    @cached_property
    def ratio(self) -> Array:
        return np.asarray(self.stages[-1].upstream * self.stages[-1].ratio)

    @property
    def distance(self) -> Array:
        """The centre distance; for expanded stages, their sum."""
        return self.arrangement.distance

    @property
    def wheels(self) -> list[Array]:
        """The tip diameter of each stage's wheel."""
        return [stage.tips.wheel for stage in self.stages]

    @cached_property
    def strengths(self) -> list[Strength]:
        """Of every mesh."""
        rater, scatter = self.problem.rater, self.problem.spec.search.scatter
        return [
            strength_of(rater, ratings, (stage.load.speed, stage.load.speed / stage.ratio), scatter)
            for stage, ratings in zip(self.stages, self.ratings, strict=True)
        ]

    def _arranged(self, inner_bearings: Real) -> Arrangement:
        envelopes, spec = [stage.envelope for stage in self.stages], self.problem.spec
        return Arrangement(self.problem.coaxial, envelopes, inner_bearings, spec.housing, spec.duty.increaser)

    def _line(self, arrangement: Arrangement, shaft: int) -> ShaftLine:
        rules, task = self.problem.shafts[shaft], shaft_task(arrangement, self.stages, shaft)
        return (
            ShaftLine(rules, task, self.options[shaft])
            if self.options
            else design_line(rules, task, shaft_room(self.stages, shaft))
        )

    @cached_property
    def _laid_out(self) -> tuple[Arrangement, list[ShaftLine]]:
        """A coaxial reducer's inner wall is as thick as its bearings need, so those are chosen first."""
        arrangement, shafts = self._arranged(0.0), range(len(self.stages) + 1)
        if not self.problem.coaxial:
            return arrangement, [self._line(arrangement, shaft) for shaft in shafts]
        first, last = (self._line(arrangement, shaft) for shaft in (shafts[0], shafts[-1]))
        arrangement = self._arranged(first.bearings.columns.B + last.bearings.columns.B)
        last = ShaftLine(last.rules, shaft_task(arrangement, self.stages, shafts[-1]), last.option)
        return arrangement, [first, *(self._line(arrangement, shaft) for shaft in shafts[1:-1]), last]

    @property
    def arrangement(self) -> Arrangement:
        return self._laid_out[0]

    @cached_property
    def lines(self) -> list[ShaftLine]:
        """From the fast shaft to the slow one."""
        return self._laid_out[1]

    @cached_property
    def housing(self) -> Housing:
        bearings = [line.bearings.columns for line in self.lines]
        return self.arrangement.housing(
            [each.D for each in bearings],
            [each.B for each in bearings],
            bool(self.problem.spec.limits.height),
        )

    @cached_property
    def lubrication(self) -> Lubrication:
        return Lubrication(self.problem, self.stages, self.lines, self.housing)

    def mount_of(self, index: int, side: int) -> tuple[ShaftLine, int]:
        """The shaft of a stage's pinion (side 0) or wheel (side 1), and the gear's index in its `mounts`."""
        line = self.lines[index + side]
        return line, [mount.stage for mount in line.task.mounts].index(index)

    def skew(self, index: int) -> Two | None:
        """The gap that the shafts' slopes open across a stage's face, as `Case.skew`.

        None where the spec itself says how the pinion is mounted.
        """
        if not self.problem.open_mounting:
            return None
        pinion, wheel = (self.mount_of(index, side) for side in (0, 1))
        return skew_of(self.arrangement, self.stages[index], pinion, wheel)

    def offset(self, index: int) -> Real:
        """The pinion's distance from the middle of its bearings, over their span. Only AGMA uses it."""
        if self.problem.spec.reducer.rating != "agma2101":
            return 0.0
        line, at = self.mount_of(index, 0)
        low, high = line.bearings.supports
        return np.asarray(np.abs((line.task.mounts[at].z - low) / (high - low) - 0.5))

    @cached_property
    def cases(self) -> list[Case]:
        """Each stage's teeth, load and mounting, as the rating takes them."""
        found = []
        for stage in self.stages:
            seats = [self.mount_of(stage.index, side) for side in (0, 1)]
            pinion, wheel = (line.keyed[at] * keys.slot_circle(line.steps.seat) for line, at in seats)
            found.append(stage.case(self.skew(stage.index), (pinion, wheel), self.offset(stage.index)))
        return found

    @cached_property
    def assessments(self) -> list[tuple[Ratings, Assessment]]:
        return [self.problem.rater.assess(case) for case in self.cases]

    @property
    def ratings(self) -> list[Ratings]:
        return [ratings for ratings, _ in self.assessments]

    @cached_property
    def scuffing(self) -> list[Scuffing]:
        """Empty if the rating method has none."""
        rated = zip(self.cases, self.assessments, strict=True) if self.problem.rates_scuffing else ()
        return [self.lubrication.scuffing(case, found) for case, (_, found) in rated]

    @cached_property
    def masses(self) -> dict[str, Array]:
        """In kg, without the oil. A gear's mass includes the length of shaft inside it."""
        gears = [
            stage.masses(line.steps.seat) for stage, line in zip(self.stages, self.lines[1:], strict=True)
        ]
        return {
            "gear": np.sum(gears, axis=(0, 1)),
            "shaft": np.sum([line.mass for line in self.lines], axis=0),
            "bearing": 2 * np.sum([line.bearings.columns.mass for line in self.lines], axis=0),
            "housing": self.housing.mass,
        }

    @cached_property
    def mass(self) -> Array:
        return np.asarray(sum(self.masses.values()))

    def _room_on_shafts(self, stage: ParallelStage) -> Iterator[Limit]:
        """Whether a stage's gears are large enough for their shafts."""
        pinion_line, wheel_line = self.lines[stage.index : stage.index + 2]
        pinion, wheel = stage.names
        place, seat = self.problem.place(stage.index), wheel_line.steps.seat
        at_most = partial(
            Limit,
            upper=True,
            remedy="Use a larger gear, a thinner shaft in shafts.diameters, or smaller bearings in "
            "bearings.designations.",
        )
        yield at_most(
            "pinion_room",
            pinion,
            f"{place}the diameter beside the pinion, which its bearings' abutments need, in mm",
            pinion_line.rules.beside_pinion[pinion_line.option],
            stage.neck_room,
            leeway=stage.roots.pinion - stage.neck_room,
        )
        yield at_most(
            "hub_room",
            wheel,
            f"{place}the circle around the wheel's key slot, in mm",
            keys.slot_circle(seat),
            stage.wheel.slot_room,
            leeway=RULE_OF_THUMB,
        )
        yield at_most(
            "hub_room",
            wheel,
            f"{place}the diameter of the wheel's hub, in mm",
            stage.wanted_hub(seat),
            stage.wheel.hub_room,
            leeway=RULE_OF_THUMB,
        )
        if self.problem.rater.materials[0].plastic:
            yield at_most(
                "pinion_room",
                pinion,
                f"{place}the circle around the pinion's key slot, in mm",
                keys.slot_circle(pinion_line.steps.seat),
                bodies.rim_diameters(stage.tips.pinion, stage.roots.pinion).by_depth,
            )

    def _inertia_limit(self) -> Limit:
        seats = [line.steps.seat for line in self.lines]
        inertias = [stage.inertias((seats[stage.index], seats[stage.index + 1])) for stage in self.stages]
        return Limit(
            "flywheel_inertia",
            "gears",
            "the inertia that the gears are sure to have, in kg·m²",
            inertia_at_output(inertias, [stage.ratio for stage in self.stages]),
            self.problem.required_inertia(self.ratio),
            remedy="Use larger gears.",
            leeway=RULE_OF_THUMB,
        )

    def fit_limits(self) -> Iterator[Limit]:
        """The checks of size: gears on their shafts, shafts in their housing, and a flywheel's inertia."""
        for stage in self.stages:
            yield from self._room_on_shafts(stage)
        distances = [stage.rows.distance for stage in self.stages]
        yield from self.arrangement.clearances([line.corners.to_hub.inner for line in self.lines], distances)
        yield from self.arrangement.bearing_room([line.bearings.columns.D for line in self.lines], distances)
        yield from envelope_limits(self.problem, self.housing)
        if self.problem.cycle:
            yield self._inertia_limit()

    def limits(self) -> Iterator[Limit]:
        """Every check but `warm_limits`."""
        for stage in self.stages:
            yield from stage.form_limits()
        for stage, (ratings, found) in zip(self.stages, self.assessments, strict=True):
            yield from stage.strength_limits(ratings)
            yield from stage.further_limits(found.further)
        for line in self.lines:
            yield from line.bearings.limits()
            yield from line.torque_limits()
            # The teeth are rated with the real slope, so the tilt is checked only if the spec gives one.
            tilt_given = bool(self.problem.spec.shafts.tilt)
            yield from (each for each in line.sizing_limits() if each.kind != "tilt" or tilt_given)
            yield line.misalignment_limit()
        yield from self.fit_limits()

    def warm_limits(self) -> Iterator[Limit]:
        """Oil temperature and scuffing. They need the heat balance, which is slow, so they come last."""
        if self.problem.oiled:
            yield self.lubrication.temperature_limit()
        safety = self.problem.spec.safety
        for stage, found in zip(self.stages, self.scuffing, strict=False):
            place = self.problem.place(stage.index)
            for method, value, given, usual in (
                ("integral", found.integral_safety, safety.scuffing_integral, LEAST_INTEGRAL_SAFETY),
                ("flash", found.flash_safety, safety.scuffing_flash, LEAST_FLASH_SAFETY),
            ):
                yield Limit(
                    "scuffing",
                    f"stage_{stage.index + 1}",
                    f"{place}the safety against scuffing, by the {method} temperature",
                    value,
                    given or usual,
                    remedy="Use a cooler or better oil, a smaller module, or smoother flanks.",
                    leeway=0.0 if given else usual - _RISKY_SCUFFING,
                )
