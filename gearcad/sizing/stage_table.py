"""Rates each candidate of one stage on rigid shafts, and lists those that may pass on real ones.

A later stage's load depends on the ratio of the stages before it, which is not yet chosen. So the torque on
its wheel is divided into steps, from one preferred number to the next. A candidate is listed once for each
step, and rated at both ends of it.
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
"""No permitted stress changes faster than with this power of the speed."""
_LIGHTEST_WEBBED = 0.45
"""The mass of a wheel with the thinnest web, over a solid one's."""
_STEPS_A_DECADE = 40
"""The preferred torques are the series R40."""
_INSIDE = 1e-8
"""A relative margin that keeps a torque inside its step, whatever the floating-point error."""
_SAFETIES = Ratings._fields.index("contact_stress")
"""So many of the fields of `Ratings` are safety factors. The rest are stresses."""
_MOST_ROWS = 600_000
"""About the most rows of a table, where wider faces may be left out."""


class Table(NamedTuple):
    rows: AnyRows
    boxes: Array
    """A column for each row: the figures of a `Box`, times their `SIGNS`."""
    margin: Array
    """An estimate of each row's least margin of safety. It only orders the rows."""
    stands_for_wider: Mask
    """Whether wider faces of the same gears were left out. Its box then bounds those too."""

    @property
    def has_strengths(self) -> bool:
        """Whether its boxes have all their figures, as a search for more than size needs."""
        return len(self.boxes) == len(Box._fields)


class _Loaded(NamedTuple):
    """Candidates under the lightest load of their step. `span` is the heaviest load over that."""

    stage: ParallelStage
    span: Array

    def at(self, rows: Index, widths: Array) -> "_Loaded":
        stage = self.stage.take(rows)
        return _Loaded(replace(stage, rows=stage.rows._replace(width=widths)), self.span[rows])


def _extrapolated(ratings: Ratings, torque: Real, speed: Real) -> Array:
    """A bound on the ratings, with the torque divided by `torque` and the speed changed by a factor `speed`.

    With factors above 1 it is the best that can result, and with factors below 1 the worst. Contact stress
    goes at most with the root of the torque, and bending stress with the torque, since the load factors
    fall as the torque rises. The stresses are returned inverted, so that more is better throughout.
    """
    contact, bending = (torque**power * speed**SPEED_EFFECT for power in (0.5, 1.0))
    values = np.array(ratings)
    values[_SAFETIES:] = 1 / values[_SAFETIES:]
    return np.asarray(values * np.array([contact, bending] * 3)[:, None])


def _as_ratings(values: Array) -> Ratings:
    return Ratings(*((pinion, wheel) for pinion, wheel in (*values[:_SAFETIES], *(1 / values[_SAFETIES:]))))


def _best_and_worst(loaded: _Loaded) -> tuple[Ratings, Ratings]:
    """Bounds on the ratings anywhere within the step.

    The dynamic factor may jump inside a step, so the rating at each end is extrapolated to the other end.
    """
    (stage, span), light = loaded, loaded.stage.ratings()
    if not stage.index:
        return light, light
    heavy, one = replace(stage, upstream=stage.upstream * span).ratings(), np.ones_like(span)
    best = np.maximum(_extrapolated(light, one, span), _extrapolated(heavy, span, span))
    worst = np.minimum(_extrapolated(light, 1 / span, 1 / span), _extrapolated(heavy, one, 1 / span))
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
    """Each candidate as a `Box` of its own, in the form of `Table.boxes`.

    `strengths` are the best and the worst within its step. Figures that the search does not need are left
    off the end.
    """
    rows, wheel = stage.rows, stage.wheel
    figures = {
        "ratio": stage.ratio,
        "ratio_high": stage.ratio,
        "through": through[0],
        "through_high": through[1],
        "distance": rows.distance,
        "distance_high": rows.distance,
        "length": stage.envelope.length,
        "width": rows.width,
        "pinion_tip": stage.tips.pinion,
        "wheel_tip": stage.tips.wheel,
        "pinion_size": stage.pinion_shaft_size,
        "wheel_size": wheel.shaft_size,
        "wheel_room": stage.wheel_shaft_room,
        "wheel_room_high": stage.wheel_shaft_room,
        "neck_room": stage.neck_room,
        "neck_room_high": stage.neck_room,
        "mass": stage.disc_masses.pinion + stage.disc_masses.wheel,
        "hub_length": wheel.hub_length - wheel.web,
        "beside_pinion": stage.envelope.length - stage.widths.pinion,
    }
    if stage.problem.cycle or strengths:
        figures["pinion_inertia_high"], figures["wheel_inertia_high"] = stage.inertias((0.0, 0.0))
    if strengths:
        best, worst = strengths
        figures |= {
            "risk": best.risk,
            "strongest": np.maximum(worst.strongest, 1),
            "weakest_high": best.weakest,
            "mean_life": worst.mean_life,
            "mean_life_high": best.mean_life,
            "cost_weight": stage.cost_weight,
            "cost_weight_high": stage.cost_weight,
        }
    matrix = np.array([figures[name] for name in Box._fields[: len(figures)]], dtype=float)
    return np.asarray(matrix * SIGNS[: len(figures)])


def _tabled(loaded: _Loaded, margin: Array, strengths: tuple[Strength, Strength] | None, last: Mask) -> Table:
    """`last` marks rows that stand for wider faces too. Their boxes are loosened to cover those."""
    stage, through = loaded.stage, loaded.stage.upstream * loaded.stage.ratio
    boxes = box_of(stage, through_ends(through, loaded.span), strengths)
    if last.any():
        # A wider wheel may get a web, and so be lighter than this solid one.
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
    """List each candidate once for each step of torque that its wheel may have.

    Returns, for each entry: the candidate's index; the ratio of the earlier stages at the light end of the
    step; and the torque at the heavy end over that at the light end.
    """
    if not index:
        return np.arange(len(ratio)), 1.0, np.ones(len(ratio))
    low, high = (np.asarray(problem.shaft_torque * each) for each in through_range(problem, index, ratio))
    first, last = (bodies.torque_step(each) for each in (low, high))
    owner, step = spread(first, np.where(low <= high, last + 1, first))
    lightest = np.maximum(low[owner], bodies.step_torque(step - 1) * (1 + _INSIDE))
    heaviest = np.maximum(np.minimum(high[owner], bodies.step_torque(step)), lightest)
    return owner, lightest / (problem.shaft_torque * ratio[owner]), heaviest / lightest


def through_ends(lightest: Array, span: Array) -> tuple[Array, Array]:
    """The range of `Box.through` in a step, widened so that neighbouring steps overlap."""
    return lightest * (1 - 2 * _INSIDE), lightest * span * (1 + 2 * _INSIDE)


def _in_steps(stage: ParallelStage) -> tuple[_Loaded, Index]:
    owner, upstream, span = torque_steps(stage.problem, stage.index, stage.ratio)
    return _Loaded(replace(stage.take(owner), upstream=upstream) if stage.index else stage, span), owner


def _formed(rules: Rules, grid: Grid, gearsets: Candidates, tally: Tally) -> tuple[_Loaded, Index, Index]:
    """The gearsets with each shift that gives sound teeth, in each step of torque.

    With them comes the range of `grid.widths` that may be strong enough for each: its first, and its stop.
    """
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
    """Rate every width, for criteria that a stronger stage improves."""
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
    """Widen each candidate until it may pass. Wider faces are stronger still, so they need no rating.

    At most `most_widths` widths of each are listed.
    """
    margin, too_weak = np.zeros(len(first)), np.arange(len(first))
    while len(too_weak := too_weak[first[too_weak] < stop[too_weak]]):
        found = margins(
            grid.problem.rater, _best_and_worst(loaded.at(too_weak, grid.widths[first[too_weak]]))[0]
        )
        tally.rated += len(too_weak)
        margin[too_weak] = np.min(found, axis=0)
        too_weak = too_weak[~tally.sift(strength_sifts(found), len(too_weak))]
        first[too_weak] += 1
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
    """About how many steps of torque each candidate of a stage is listed for."""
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
