"""Asks the model which candidates a search may offer: those that meet its checks and its rules of thumb."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.reducer.limits import Limit
from gearcad.reducer.machine import Machine
from gearcad.reducer.planetary.stage import PlanetaryStage
from gearcad.reducer.power_flow import shaft_room
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Mask, take
from gearcad.reducer.stage import ParallelStage
from gearcad.reducer.strength import margins
from gearcad.reducer.variants import AnyMachine, AnyRows, machine_of
from gearcad.sizing.removal import Tally
from gearcad.standards.bearings import catalogue

Sifts = Iterator[tuple[str, Mask]]
"""Each limit's kind, with a mask of the candidates that meet it."""


class Rules(NamedTuple):
    """What a search demands of its candidates."""

    problem: Problem
    waived: frozenset[str] = frozenset()
    """The kinds of rules of thumb that the search gives up, since no design keeps to them."""

    def sifts(self, limits: Iterable[Limit]) -> Sifts:
        for limit in limits:
            yield limit.kind, limit.met if limit.sought and limit.kind not in self.waived else limit.passes

    def of_teeth(self, stage: ParallelStage | PlanetaryStage) -> Sifts:
        yield from stage.can_be_cut()
        yield from self.sifts(stage.form_limits())

    def _listed_bearings(self, stage: PlanetaryStage) -> Sifts:
        if "catalogue" not in self.waived:
            yield "catalogue", ~stage.running.special

    def of_planets(self, stage: PlanetaryStage) -> Sifts:
        """Those of a stage's limits that need no rating of its teeth."""
        yield from self.sifts(stage.room_limits())
        yield from self.sifts(stage.running_limits())
        yield from self._listed_bearings(stage)

    def of_machine(self, machine: AnyMachine) -> Sifts:
        yield from self.sifts(machine.limits())
        if not isinstance(machine, Machine):
            yield from (each for stage in machine.stages for each in self._listed_bearings(stage))
            return
        bores = [each.d for each in catalogue()]
        for shaft, line in enumerate(machine.lines):
            yield "shaft_room", line.size >= shaft_room(machine.stages, shaft).least
            if "catalogue" not in self.waived and not line.rules.given:
                listed = (line.steps.bore >= min(bores)) & (line.steps.bore <= max(bores))
                yield "catalogue", ~(line.rules.options.special[line.option] & listed)

    def when_warm(self, machine: AnyMachine) -> Sifts:
        return self.sifts(machine.warm_limits())


def strength_sifts(margins: Sequence[Array]) -> Sifts:
    """For the three `Margins`."""
    for kind, margin in zip(("pitting", "root", "flank_overload"), margins, strict=True):
        yield kind, margin >= 1 - 1e-9


def sound(rules: Rules, machine: AnyMachine, tally: Tally) -> AnyMachine:
    """The candidates that meet every limit. Their teeth must already have passed `Rules.of_teeth`."""
    for sifts in (rules.of_machine, rules.when_warm):
        machine = machine.take(tally.sift(sifts(machine), machine.size)) if machine.size else machine
    return machine


def feasible(rules: Rules, candidates: Sequence[AnyRows], tallies: Sequence[Tally]) -> AnyMachine:
    """As `sound`, for any candidates. There is a tally for each stage, and one for the whole."""
    if rules.problem.planetary:
        machine = machine_of(rules.problem, candidates)
        for index, tally in enumerate(tallies[:-1]):
            machine = machine.take(tally.sift(rules.of_teeth(machine.stages[index]), machine.size))
            tally.rated += machine.size
        return sound(rules, machine, tallies[-1])
    problem, stages = rules.problem, list[ParallelStage]()
    for index, tally in enumerate(tallies[:-1]):
        upstream = stages[-1].upstream * stages[-1].ratio if stages else 1.0
        stage = ParallelStage.of(problem, index, candidates[index], upstream)
        kept = np.flatnonzero(tally.sift(rules.of_teeth(stage), stage.rows.size))
        stage = stage.take(kept)
        tally.rated += len(kept)
        # Teeth that fail on shafts that do not bend need no shafts designed for them.
        strong = tally.sift(strength_sifts(margins(problem.rater, stage.ratings())), len(kept))
        stages = [*(each.take(kept[strong]) for each in stages), stage.take(strong)]
        candidates = take(tuple(candidates), kept[strong])
    return sound(rules, Machine(problem, stages), tallies[-1])
