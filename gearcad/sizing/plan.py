"""Chooses what the spec leaves open of the grid, the same for every search method.

A survey finds the range of centre distances. The grid is then made coarser, step by step, until the work of
searching it fits a budget. The budgets and weights here are tuned for speed; they are no rules of design.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearcad.errors import InputError
from gearcad.reducer.arrangement import SAME_DISTANCE
from gearcad.reducer.criteria import COSTS, SIZES, Scored
from gearcad.reducer.problem import Problem
from gearcad.reducer.results import Criteria
from gearcad.reducer.variants import machine_of
from gearcad.sizing import planetary_plan
from gearcad.sizing.feasible import Rules
from gearcad.sizing.goal import Goal
from gearcad.sizing.grid import Closure, Grid
from gearcad.sizing.ranges import open_distances, widest_grid
from gearcad.sizing.stage_table import Progress, steps_of
from gearcad.sizing.survey import survey
from gearcad.sizing.variants import AnyGrid
from gearcad.standards import sizes


class _Fineness(NamedTuple):
    shifts: tuple[float, ...]
    """The pinion's."""
    widths: Sequence[float]
    fewest_distances: int
    """Rather than have fewer centre distances, the grid takes the next coarser shifts and widths."""


_FEWEST_DISTANCES = 6
_STEPS = (1, 2, 4, 5, 10, 20, 25, 40, 50, 100, 200)
"""Between centre distances, in mm."""
_COARSER = (
    _Fineness((0.0, 0.15, 0.3, 0.45, 0.6), sizes.R40, 100),
    _Fineness((0.0, 0.25, 0.5), sizes.R40, 60),
    _Fineness((0.0, 0.25, 0.5), sizes.R20, 36),
    _Fineness((0.15, 0.45), sizes.R20, 14),
    _Fineness((0.3,), sizes.R20, 6),
)
_BUDGETS = (0.5e6, 1.0e6, 2.5e6)
"""The most `_work`, for one, two and three stages."""
GIVEN_RANGE_BUDGET = 5
"""Times the usual budget: a user who gives a range of centre distances wants it searched finely."""


def _at_own_distance(grid: Grid) -> Grid:
    """The grid with its least helix angle and the sum of shifts nearest 0, at whatever distance they mesh."""
    helix, (low, high) = grid.closures[0]
    own = min(max(low, 0.0), high)
    return replace(
        grid, closures=(Closure((helix[0], helix[0]), (own, own)),), free_distances=(0.0, math.inf)
    )


def _with_some_distance(grid: Grid) -> Grid:
    """If the given module and teeth reach none of the grid's centre distances, they keep their own."""
    stage = grid.problem.stages[grid.index]
    unmatched = stage.module and stage.both_teeth and grid.free_distances and not len(grid.census.distances)
    return _at_own_distance(grid) if unmatched else grid


def _with_shared_distances(grids: Sequence[Grid]) -> list[Grid]:
    """Coaxial stages keep the centre distances that both can have."""
    own = [grid.census.distances for grid in grids if grid.closures[0].pinned and grid.free_distances]
    if own:
        grids = [grid.at(own[0]) for grid in grids]
    first, second = (grid.census.distances for grid in grids)
    both = first[
        np.searchsorted(second, first - SAME_DISTANCE) < np.searchsorted(second, first + SAME_DISTANCE)
    ]
    return [grid.at(both) for grid in grids] if len(both) else list(grids)


def _narrowed(grid: Grid, low: float, high: float) -> Grid:
    """The grid from `low` to `high`; wider if that holds too few centre distances, as a series may."""
    reachable = grid.census.distances
    first, stop = (int(np.searchsorted(reachable, end)) for end in (low, high))
    more = max(math.ceil((_FEWEST_DISTANCES - (stop - first)) / 2), 0)
    kept = reachable[max(first - more, 0) : stop + more]
    return grid.within(kept[0], kept[-1]) if len(kept) else grid


def _work(grid: Grid, goal: Goal) -> float:
    """About how many microseconds a search of the grid takes.

    It is counted, never timed, so that every computer chooses the same grid.
    """
    problem = grid.problem
    # Only some widths of the series suit a gearset, and a search for size rates only the narrowest.
    widths_rated = 1.0 if len(grid.widths) == 1 else len(grid.widths) / 4.5
    if goal.of_size_only and not problem.cycle:
        widths_rated = max(widths_rated / 3.5, 1.0)
    # A later stage is rated twice: at both ends of each step of torque.
    levels = len(problem.load.levels)
    per_rating = 0.6 + (1 if levels == 1 else 1 + levels) * (2 if grid.index else 1)
    per_joining = 0 if goal.of_size_only else 1
    if per_joining and len(problem.stages) > 1:
        weak_bounds = not goal.order or COSTS.intersection(goal.names)
        per_joining = (9 if weak_bounds else 3) // (3 if problem.coaxial else 1)
    per_mesh = 3 if problem.involute else 25
    per_shift = per_mesh + steps_of(problem, grid.index) * widths_rated * (per_rating + per_joining)
    return float(grid.census.gearsets.sum()) * grid.shift_count * per_shift


def _coarser(grids: Sequence[Grid], chosen: Sequence[bool]) -> Iterator[list[Grid]]:
    """Ever coarser grids of all stages. Only what the spec leaves open changes.

    `chosen` says for each stage whether its centre distances are left open.
    """
    problem = grids[0].problem
    search = problem.spec.search
    stepped = search.center_distance_series == "whole" and not search.center_distance_step
    for shifts, widths, fewest in _COARSER:
        if search.objective == "center_distance" and len(shifts) > 1:
            fewest *= 3
        for step in _STEPS if stepped else (1,):
            level = []
            for grid, stage, free in zip(grids, problem.stages, chosen, strict=True):
                enough = [
                    each
                    for each in _STEPS
                    if each <= step and np.sum(grid.census.distances % each == 0) >= fewest
                ]
                if free and max(enough, default=1) > 1:
                    grid = replace(grid, distances=grid.distances[grid.distances % max(enough) == 0])
                if grid.shifts and not (search.shifts or stage.shift):
                    grid = replace(grid, shifts=shifts)
                if not (search.width_series or stage.width):
                    grid = replace(grid, widths=np.array(widths))
                level.append(grid)
            yield level
            if all(np.sum(grid.census.distances % step == 0) < fewest for grid in grids):
                break


def _require_closed(grid: Grid) -> None:
    """Refuse a given module, teeth and centre distance that cannot meet."""
    stage = grid.problem.stages[grid.index]
    if len(grid.census.distances) or not (stage.module and stage.both_teeth and stage.center_distance):
        return
    reach = _at_own_distance(grid)
    own = f" They mesh at {reach.census.distances[0]:.6g} mm." if len(reach.census.distances) else ""
    raise InputError(
        f"Stage {grid.index + 1}: center_distance is {stage.center_distance:g} mm, which the given module, "
        f"teeth, helix angle and shifts cannot reach.{own} Change it, or leave one of them out."
    )


def _for_given_stages(problem: Problem, grids: list[Grid]) -> list[Grid]:
    """Rounded helix angles may put coaxial stages slightly apart. Both then take the greater distance."""
    distances = [float(distance) for grid in grids for distance in grid.census.distances]
    if len(distances) < len(grids):
        raise InputError(
            "The given shifts are so negative that the gears mesh at no centre distance. Raise them."
        )
    if problem.coaxial:
        grids = [grid.at(np.array([max(distances)])) for grid in grids]
        if not all(len(grid.census.distances) for grid in grids):
            raise InputError(
                f"The stages mesh at {distances[0]:.6g} and {distances[1]:.6g} mm, but coaxial stages share "
                "one centre distance. Give center_distance and leave out helix_angle, or use layout "
                "'expanded'."
            )
    return grids


def _widest(problem: Problem) -> list[Grid]:
    grids = [_with_some_distance(widest_grid(problem, index)) for index in range(len(problem.stages))]
    for grid in grids:
        _require_closed(grid)
    if problem.given:
        return _for_given_stages(problem, grids)
    if problem.coaxial:
        grids = _with_shared_distances(grids)
    for grid, free in zip(grids, open_distances(problem), strict=True):
        if not free:
            grid.require_listable()
    return grids


def estimate(rules: Rules, progress: Progress) -> Criteria | None:
    """The criteria of the survey's best design, which is within some per cent of the grid's best."""
    problem, objective = rules.problem, rules.problem.spec.search.objective
    goal = Goal((objective if objective in SIZES else "mass", "mass"), (), 1)
    if problem.planetary:
        _, found = planetary_plan.survey(rules, goal, progress)
    else:
        _, found = survey(rules, _widest(problem), goal, progress)
    return Scored(machine_of(problem, found.stages)).criteria(problem.lives[0])[0] if found else None


def plan(rules: Rules, goal: Goal, progress: Progress) -> Sequence[AnyGrid]:
    """The grid of each stage."""
    return (planetary_plan.plan if rules.problem.planetary else parallel_plan)(rules, goal, progress)


def parallel_plan(rules: Rules, goal: Goal, progress: Progress) -> list[Grid]:
    problem = rules.problem
    grids, chosen = _widest(problem), open_distances(problem)
    if problem.given:
        return grids
    if any(chosen):
        ranges, _ = survey(rules, grids, goal, progress)
        grids = [
            _narrowed(grid, *ends) if free else grid
            for grid, ends, free in zip(grids, ranges, chosen, strict=True)
        ]
    budget = _BUDGETS[len(grids) - 1] * (GIVEN_RANGE_BUDGET if goal.of_size_only and not any(chosen) else 1)
    for level in _coarser(grids, chosen):
        if sum(_work(grid, goal) for grid in level) <= budget:
            break
    return level
