"""Rates each candidate of one stage once, and yields those that may be part of the optimum."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from gearcad.rating import Load, Mesh
from gearcad.sizing.model import bodies, teeth
from gearcad.sizing.model.bodies import Shape
from gearcad.sizing.model.criteria import Corner
from gearcad.sizing.model.problem import Problem
from gearcad.sizing.model.removal import BY_BOUND, Tally
from gearcad.sizing.model.rows import CHUNK, Candidates, Index, Mask, chunks, spread, take
from gearcad.sizing.model.strength import Rated, Strength
from gearcad.sizing.search.grid import Grid

Progress = Callable[[str, int, int], None]
"""Told a task's name, how much of it is done, and how much there is."""


class Batch(NamedTuple):
    """A first stage's corners are the same. A second one's span the loads that first stages give it."""

    rows: Candidates
    low: Corner
    high: Corner


def _loads(problem: Problem, index: int, rows: Candidates) -> list[Load]:
    """The load, or the lightest and the heaviest that the tolerance of the ratio allows."""
    if not index:
        return [problem.load]
    least, most = problem.ratios
    totals = (least,) if most / least < 1 + 1e-9 else (least, most)
    return [problem.load.geared(total / rows.ratio) for total in totals]


def _rate(
    problem: Problem, index: int, rows: Candidates, mesh: Mesh, shape: Shape, tally: Tally
) -> tuple[Mask, Mask, Strength, Strength]:
    """Which rows may pass; of those, which are sure to, and their least and greatest strength."""
    ends = [Rated.of(problem, index, rows, mesh, shape, load) for load in _loads(problem, index, rows)]
    tally.rated += rows.size
    if not index:
        strong = ends[0].passes(problem, tally)
        strength = ends[0].where(strong).strength(problem)
        return strong, strong[strong], strength, strength
    # The dynamic factor may jump between the two ends, so each is extended as far as the other.
    span = problem.ratios[1] / problem.ratios[0]
    best = ends[0].eased(1, span).either(ends[-1].eased(span, span), better=True)
    strong = best.passes(problem, tally)
    light, heavy = ends[0].where(strong), ends[-1].where(strong)
    worst = light.eased(1 / span, 1 / span).either(heavy.eased(1, 1 / span), better=False)
    sure = worst.passes(problem, Tally())
    first, second = best.where(strong).strength(problem), worst.passing(problem).strength(problem)
    return strong, sure, Strength(*np.minimum(first, second)), Strength(*np.maximum(first, second))


def _batch(grid: Grid, rows: Candidates, mesh: Mesh, tally: Tally) -> tuple[Batch, Mask]:
    """The rows that may pass; and of all rows, those than which no wider one can be smaller or lighter."""
    problem, index = grid.problem, grid.index
    shape, growing = bodies.shape_of(problem, index, rows, mesh)
    strong, sure, low, high = _rate(problem, index, rows, mesh, shape, tally)
    fitting = tally.sift(bodies.own_shaft_limits(problem, index, take(shape, strong)), int(strong.sum()))
    kept = np.flatnonzero(strong)[fitting]
    settled = np.zeros(rows.size, dtype=bool)
    settled[strong] = growing[strong] & sure
    shape = take(shape, kept)
    lowest = Corner(shape, take(low, fitting))
    return Batch(take(rows, kept), lowest, Corner(shape, take(high, fitting)) if index else lowest), settled


def _formed(grid: Grid, gearsets: Candidates, tally: Tally) -> tuple[Candidates, Mesh, Index, Index]:
    """The gearsets' shifts that give sound teeth, with the range of widths that may be strong enough."""
    problem, index = grid.problem, grid.index
    first, stop = grid.width_range(gearsets)
    rows = take(gearsets, tally.sift([("face width", stop > first)], gearsets.size, grid.shift_count))
    rows = grid.with_every_shift(rows)
    first, stop = grid.width_range(rows)
    mesh = teeth.mesh_of(problem, index, rows)
    sound = tally.sift(teeth.form_limits(problem, index, rows, mesh), rows.size, (stop - first) * 1.0)
    rows, mesh, first, stop = take(rows, sound), mesh.take(sound), first[sound], stop[sound]
    rim = np.minimum(*bodies.rim_diameters(mesh.tips[1], mesh.roots[1])) * rows.module
    needed = problem.rater.least_width(mesh, rows.module, _loads(problem, index, rows)[0], rim)
    enough = np.clip(np.searchsorted(grid.widths, needed), first, stop)
    tally.count(BY_BOUND, float(np.sum(enough - first)))
    left = enough < stop
    mesh = mesh.take(left)
    problem.rater.prepare(mesh)
    return take(rows, left), mesh, enough[left], stop[left]


def batches(grid: Grid, narrowest_only: bool, tally: Tally, progress: Progress) -> Iterator[Batch]:
    """With `narrowest_only`, a pair's widths end at the first that is sure to pass."""
    gearsets = grid.gearsets
    task = f"Rating stage {grid.index + 1}" if len(grid.problem.stages) > 1 else "Rating candidates"
    for part in chunks(gearsets.size, CHUNK // grid.shift_count):
        progress(task, part.start, gearsets.size)
        rows, mesh, first, stop = _formed(grid, take(gearsets, part), tally)
        if not narrowest_only:
            owner, at = spread(first, stop)
            for some in chunks(len(owner)):
                wide = take(rows, owner[some])._replace(width=grid.widths[at[some]])
                yield _batch(grid, wide, mesh.take(owner[some]), tally)[0]
            continue
        while len(live := np.flatnonzero(first < stop)):
            wide = take(rows, live)._replace(width=grid.widths[first[live]])
            batch, settled = _batch(grid, wide, mesh.take(live), tally)
            first[live] = np.where(settled, stop[live], first[live] + 1)
            yield batch
    progress(task, gearsets.size, gearsets.size)
