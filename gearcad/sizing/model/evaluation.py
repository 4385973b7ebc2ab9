"""The model from end to end: candidates in, the feasible ones with their figures out."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gearcad.rating import Load
from gearcad.sizing.model import bodies, teeth
from gearcad.sizing.model.criteria import Corner, Estimate
from gearcad.sizing.model.problem import Problem
from gearcad.sizing.model.removal import Tally
from gearcad.sizing.model.rows import Candidates, Index, take
from gearcad.sizing.model.strength import Rated


class Designs(NamedTuple):
    """Whole reducers: each stage's candidates and figures, row by row."""

    stages: Sequence[Candidates]
    corners: Sequence[Corner]

    def take(self, index: Index) -> "Designs":
        return Designs(
            [take(each, index) for each in self.stages], [each.take(index) for each in self.corners]
        )

    def estimate(self, problem: Problem) -> Estimate:
        return Estimate(problem, self.corners, self.corners)


def stage_load(problem: Problem, before: Sequence[Candidates]) -> Load:
    return problem.load.geared(before[0].ratio) if before else problem.load


def corner_of(problem: Problem, index: int, rows: Candidates, load: Load) -> Corner:
    """A stage's figures, with no limit applied. Rows that differ only in width or load share their mesh."""
    order = np.lexsort(rows[:-1])
    new = np.diff(np.array(rows[:-1])[:, order], prepend=-1).any(axis=0)
    first, each = order[new], np.empty_like(order)
    each[order] = np.cumsum(new) - 1
    mesh = teeth.mesh_of(problem, index, take(rows, first))
    problem.rater.prepare(mesh)
    mesh = mesh.take(each)
    shape, _ = bodies.shape_of(problem, index, rows, mesh)
    return Corner(shape, Rated.of(problem, index, rows, mesh, shape, load).strength(problem))


def figures(problem: Problem, stages: Sequence[Candidates]) -> Designs:
    """With no limit applied."""
    corners = [
        corner_of(problem, index, rows, stage_load(problem, stages[:index]))
        for index, rows in enumerate(stages)
    ]
    return Designs(stages, corners)


def within_limits(problem: Problem, designs: Designs, tally: Tally) -> Designs:
    """Those that meet the limits of the whole reducer."""
    kept = tally.sift(designs.estimate(problem).limits(), designs.stages[0].size)
    return designs.take(np.flatnonzero(kept))


def feasible(problem: Problem, stages: Sequence[Candidates], tallies: Sequence[Tally]) -> Designs:
    """Those that meet every limit, cheapest first. There is a tally for each stage, and one for the whole."""
    corners: list[Corner] = []
    for index, tally in enumerate(tallies[:-1]):
        rows = stages[index]
        mesh = teeth.mesh_of(problem, index, rows)
        shape, _ = bodies.shape_of(problem, index, rows, mesh)
        limits = [
            *teeth.form_limits(problem, index, rows, mesh),
            *bodies.own_shaft_limits(problem, index, shape),
        ]
        formed = np.flatnonzero(tally.sift(limits, rows.size))
        stages, corners = Designs(stages, corners).take(formed)  # type: ignore[assignment]
        shape, load = take(shape, formed), stage_load(problem, stages[:index])
        rated = Rated.of(problem, index, stages[index], mesh.take(formed), shape, load)
        tally.rated += len(formed)
        strong = rated.passes(problem, tally)
        designs = Designs(stages, [*corners, Corner(shape, rated.strength(problem))])
        stages, corners = designs.take(np.flatnonzero(strong))  # type: ignore[assignment]
    return within_limits(problem, Designs(stages, corners), tallies[-1])
