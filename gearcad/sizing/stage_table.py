"""Rates each candidate of one stage on shafts that do not bend, and tables those that may pass on real ones.

A later stage's load depends on the ratios before it. Its candidates are therefore listed once for each step
of the torque that its wheel may be designed for, and rated at both ends of that step.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.rater import Ratings
from gearcad.reducer import bodies
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import CHUNK, Candidates, Index, Mask, chunks, joined, spread, take
from gearcad.reducer.stage import ParallelStage
from gearcad.reducer.strength import Strength, margins, strength_of
from gearcad.reducer.variants import AnyRows
from gearcad.sizing.bounds import SIGNS, Box
from gearcad.sizing.feasible import Rules, strength_sifts
from gearcad.sizing.grid import Grid
from gearcad.sizing.ranges import through_range
from gearcad.sizing.removal import BY_BOUND, Tally

Progress = Callable[[str, int, int], None]
"""Told a task's name, how much of it is done, and how much there is."""

SPEED_EFFECT = 0.1
"""No limit stress changes faster than this power of the speed."""
_LIGHTEST_WEBBED = 0.45
"""The mass of a wheel with the thinnest web, over a solid one's."""
_STEPS_A_DECADE = 40
_INSIDE = 1e-8
_MOST_ROWS = 600_000
"""Of a table that need not hold every width."""


class Table(NamedTuple):
    rows: AnyRows
    boxes: Array
    """A column for each row: the figures of a `Box`, times their `SIGNS`."""
    margin: Array
    """About the least of its margins of safety."""
    stands_for_wider: Mask
    """Whether wider faces of the same gears were left out. Its box then bounds those too."""


class _Loaded(NamedTuple):
    """A stage under the lightest load of a step, and how much heavier the heaviest is."""

    stage: ParallelStage
    span: Array

    def at(self, rows: Index, widths: Array) -> "_Loaded":
        stage = self.stage.take(rows)
        return _Loaded(replace(stage, rows=stage.rows._replace(width=widths)), self.span[rows])


def _eased(ratings: Ratings, torque: Real, speed: Real) -> Array:
    """The best that can come of dividing the torque by `torque` and changing the speed by `speed`.

    With both below 1 it is the worst. Load factors only blunt the effect of the torque. Stresses are
    inverted, so that more is better throughout.
    """
    contact, bending = (torque**power * speed**SPEED_EFFECT for power in (0.5, 1.0))
    values = np.array(ratings)
    values[4:] = 1 / values[4:]
    return np.asarray(values * np.array([contact, bending] * 3)[:, None])


def _as_ratings(values: Array) -> Ratings:
    return Ratings(*((first, second) for first, second in (*values[:4], *(1 / values[4:]))))


def _best_and_worst(loaded: _Loaded) -> tuple[Ratings, Ratings]:
    """Over the step. The dynamic factor may jump within it, so each end is extended as far as the other."""
    (stage, span), light = loaded, loaded.stage.ratings()
    if not stage.index:
        return light, light
    heavy, one = replace(stage, upstream=stage.upstream * span).ratings(), np.ones_like(span)
    best = np.maximum(_eased(light, one, span), _eased(heavy, span, span))
    worst = np.minimum(_eased(light, 1 / span, 1 / span), _eased(heavy, one, 1 / span))
    return _as_ratings(best), _as_ratings(worst)


def _strengths(loaded: _Loaded, best: Ratings, worst: Ratings) -> tuple[Strength, Strength]:
    problem, stage = loaded.stage.problem, loaded.stage
    high, low = (
        strength_of(problem.rater, ratings, (speed, speed / stage.ratio), problem.spec.search.scatter)
        for ratings, speed in ((best, stage.load.speed / loaded.span), (worst, stage.load.speed))
    )
    return high, low


def box_of(
    stage: ParallelStage, through: tuple[Array, Array], strengths: tuple[Strength, Strength] | None
) -> Array:
    """A matrix, with no rows for figures that the search does not need. `strengths` are the best
    and worst."""
    rows, wheel = stage.rows, stage.wheel
    figures = [
        *(stage.ratio, stage.ratio, *through, rows.distance, rows.distance),
        *(stage.envelope.length, rows.width, *stage.tips),
        *(stage.pinion_shaft_size, wheel.shaft_size, *[stage.wheel_shaft_room] * 2, *[stage.neck_room] * 2),
        *(sum(stage.disc_masses), wheel.hub_length - wheel.web, stage.envelope.length - stage.widths.pinion),
    ]
    if stage.problem.cycle or strengths:
        figures += stage.inertias((0.0, 0.0))
    if strengths:
        best, worst = strengths
        figures += [best.risk, np.maximum(worst.strongest, 1), best.weakest, worst.mean_life, best.mean_life]
        figures += [stage.cost_weight] * 2
    return np.asarray(np.array(figures, dtype=float) * SIGNS[: len(figures)])


def _tabled(loaded: _Loaded, margin: Array, strengths: tuple[Strength, Strength] | None, last: Mask) -> Table:
    stage, through = loaded.stage, loaded.stage.upstream * loaded.stage.ratio
    boxes = box_of(stage, through_ends(through, loaded.span), strengths)
    if last.any():
        solid = last & (stage.wheel.rim == 0)
        at = Box._fields.index
        boxes[at("mass"), solid] *= _LIGHTEST_WEBBED
        boxes[at("length"), last] = stage.widths.pinion[last]
        for name, least in (
            ("hub_length", 0),
            ("beside_pinion", 0),
            ("wheel_room", 0),
            ("wheel_room_high", -np.inf),
        ):
            boxes[at(name), last] = least
    return Table(stage.rows, boxes, margin, last)


def torque_steps(problem: Problem, index: int, ratio: Array) -> tuple[Index, Real, Array]:
    """Each candidate once for each step of its output's torque: the candidate, the ratio before it at the
    light end of the step, and how much heavier the other end is."""
    if not index:
        return np.arange(len(ratio)), 1.0, np.ones(len(ratio))
    low, high = (np.asarray(problem.shaft_torque * each) for each in through_range(problem, index, ratio))
    first, last = (bodies.torque_step(each) for each in (low, high))
    owner, step = spread(first, np.where(low <= high, last + 1, first))
    lightest = np.maximum(low[owner], bodies.step_torque(step - 1) * (1 + _INSIDE))
    heaviest = np.maximum(np.minimum(high[owner], bodies.step_torque(step)), lightest)
    return owner, lightest / (problem.shaft_torque * ratio[owner]), heaviest / lightest


def through_ends(lightest: Array, span: Array) -> tuple[Array, Array]:
    """Of a step. Neighbouring steps leave no ratio between them."""
    return lightest * (1 - 2 * _INSIDE), lightest * span * (1 + 2 * _INSIDE)


def _in_steps(stage: ParallelStage) -> tuple[_Loaded, Index]:
    owner, upstream, span = torque_steps(stage.problem, stage.index, stage.ratio)
    return _Loaded(replace(stage.take(owner), upstream=upstream) if stage.index else stage, span), owner


def _formed(rules: Rules, grid: Grid, gearsets: Candidates, tally: Tally) -> tuple[_Loaded, Index, Index]:
    """The gearsets' shifts that give sound teeth, with the range of widths that may be strong enough."""
    problem, index = grid.problem, grid.index
    first, stop = grid.width_range(gearsets)
    rows = take(gearsets, tally.sift([("face width", stop > first)], gearsets.size, grid.shift_count))
    rows = grid.with_every_shift(rows)
    first, stop = grid.width_range(rows)
    stage = ParallelStage.of(problem, index, rows)
    cut = tally.sift(rules.of_teeth(stage), rows.size, (stop - first) * 1.0)
    stage = stage.take(cut)
    if problem.involute:
        problem.rater.prepare(stage.mesh)
    loaded, owner = _in_steps(stage)
    (stage, _), first, stop = loaded, first[cut][owner], stop[cut][owner]
    rim = np.minimum(*bodies.rim_diameters(stage.tips.wheel, stage.roots.wheel))
    needed = problem.rater.least_width(
        stage.mesh, stage.rows.module, stage.load, np.maximum(rim, problem.stages[index].rim_diameter or 0)
    )
    enough = np.clip(np.searchsorted(grid.widths, needed), first, stop)
    tally.count(BY_BOUND, float(np.sum(enough - first)))
    left = np.flatnonzero(enough < stop)
    loaded = loaded.at(left, grid.widths[enough[left]])
    problem.rater.prepare(loaded.stage.mesh)
    return loaded, enough[left], stop[left]


def _every_width(grid: Grid, loaded: _Loaded, first: Index, stop: Index, tally: Tally) -> Iterator[Table]:
    owner, at = spread(first, stop)
    for some in chunks(len(owner)):
        wide = loaded.at(owner[some], grid.widths[at[some]])
        best, worst = _best_and_worst(wide)
        tally.rated += len(wide.span)
        strong = tally.sift(strength_sifts(margins(grid.problem.rater, best)), len(wide.span))
        strengths = _strengths(wide, best, worst)
        yield take(_tabled(wide, strengths[0].margin, strengths, np.zeros_like(strong)), strong)


def _from_narrowest(
    grid: Grid, loaded: _Loaded, first: Index, stop: Index, most_widths: int, tally: Tally
) -> Iterator[Table]:
    """Where strength is only a limit, widths above the first that may pass are tabled without a rating."""
    margin, live = np.zeros(len(first)), np.arange(len(first))
    while len(live := live[first[live] < stop[live]]):
        found = margins(grid.problem.rater, _best_and_worst(loaded.at(live, grid.widths[first[live]]))[0])
        tally.rated += len(live)
        margin[live] = np.min(found, axis=0)
        live = live[~tally.sift(strength_sifts(found), len(live))]
        first[live] += 1
    held = np.minimum(stop, first + most_widths)
    owner, at = spread(first, held)
    for some in chunks(len(owner)):
        rows, widths = owner[some], grid.widths[at[some]]
        last = (at[some] == held[rows] - 1) & (held < stop)[rows]
        yield _tabled(
            loaded.at(rows, widths), margin[rows] * np.sqrt(widths / grid.widths[first[rows]]), None, last
        )


def joined_tables(parts: Sequence[Table]) -> Table:
    rows, *others = zip(*parts, strict=True)
    return Table(joined(rows), *(np.concatenate(each, axis=-1) for each in others))


def steps_of(problem: Problem, index: int) -> float:
    """About how often each candidate of a stage is listed."""
    low, high = through_range(problem, index, None)
    return 1 + bool(index) * _STEPS_A_DECADE * float(np.log10(max(high / low, 1))) / (
        1 + (index < len(problem.stages) - 1)
    )


def table_of(rules: Rules, grid: Grid, by_strength: bool, tally: Tally, progress: Progress) -> Table | None:
    """None if no candidate may pass. `by_strength` is for criteria that a stronger stage improves."""
    gearsets, parts = grid.gearsets, list[Table]()
    task = f"Rating stage {grid.index + 1}" if len(grid.problem.stages) > 1 else "Rating candidates"
    listed = gearsets.size * grid.shift_count * steps_of(grid.problem, grid.index)
    most_widths = len(grid.widths) if grid.problem.cycle else max(int(2 * _MOST_ROWS / max(listed, 1)), 1)
    for part in chunks(gearsets.size, CHUNK // grid.shift_count):
        progress(task, part.start, gearsets.size)
        formed = _formed(rules, grid, take(gearsets, part), tally)
        parts += (
            _every_width(grid, *formed, tally)
            if by_strength
            else _from_narrowest(grid, *formed, most_widths, tally)
        )
    progress(task, gearsets.size, gearsets.size)
    return joined_tables(parts) if any(part.rows.size for part in parts) else None
