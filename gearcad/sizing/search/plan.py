"""Chooses what the spec leaves open of the grid, the same for every search method.

A first look at a thin ladder of centre distances finds where designs begin. The grid then spans that place,
as finely as a budget of work allows.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array
from gearcad.sizing.fields import LARGEST_DISTANCE
from gearcad.sizing.model.layout import SAME_DISTANCE
from gearcad.sizing.model.problem import Problem
from gearcad.sizing.model.removal import Tally
from gearcad.sizing.search import exact
from gearcad.sizing.search.bounds import first_guess, open_distances, widest_grid
from gearcad.sizing.search.goal import Archive, Goal
from gearcad.sizing.search.grid import Closure, Grid
from gearcad.standards import sizes

_RUNG, _PER_RUNG = 1.07, 70
_REACHES = ((0.5, 1.6), (1.3, 4.0), (3.0, math.inf))
"""Of the first looks, in first guesses."""
_STEPS = (1, 2, 5, 10, 20, 50, 100)
_COARSER = (
    # The pinion's shifts, the series of widths, and the fewest centre distances worth having with those.
    ((0.0, 0.15, 0.3, 0.45, 0.6), sizes.R40, 100),
    ((0.0, 0.25, 0.5), sizes.R40, 60),
    ((0.0, 0.25, 0.5), sizes.R20, 36),
    ((0.15, 0.45), sizes.R20, 14),
    ((0.3,), sizes.R20, 6),
)
_BUDGETS = (0.8e6, 1.8e6)
"""For one stage and for two, in ratings of one involute pair under one load."""


def _within(grid: Grid, low: float, high: float, step: int = 1) -> Grid:
    distances = grid.distances[(grid.distances >= low) & (grid.distances <= high)]
    free = grid.free_distances and (max(grid.free_distances[0], low), min(grid.free_distances[1], high))
    return replace(
        grid, distances=distances[distances % step == 0] if step > 1 else distances, free_distances=free
    )


def _only(grid: Grid, distances: Array) -> Grid:
    return replace(grid, distances=distances, free_distances=None)


def _at_own_distance(grid: Grid) -> Grid:
    """With the least helix angle and the shift sum nearest 0, wherever they mesh."""
    helix, (low, high) = grid.closures[0]
    own = min(max(low, 0.0), high)
    return replace(
        grid, closures=(Closure((helix[0], helix[0]), (own, own)),), free_distances=(0.0, math.inf)
    )


def _rescued(grid: Grid) -> Grid:
    """Given module and teeth that close no whole centre distance stand at their own."""
    stage = grid.problem.stages[grid.index]
    stranded = stage.module and stage.both_teeth and grid.free_distances and not len(grid.census[0])
    return _at_own_distance(grid) if stranded else grid


def _shared(grids: Sequence[Grid]) -> list[Grid]:
    """Coaxial stages keep the centre distances that both can have."""
    own = [grid.census[0] for grid in grids if grid.closures[0].pinned and grid.free_distances]
    if own:
        grids = [_only(grid, own[0]) for grid in grids]
    first, second = (grid.census[0] for grid in grids)
    both = first[
        np.searchsorted(second, first - SAME_DISTANCE) < np.searchsorted(second, first + SAME_DISTANCE)
    ]
    return [_only(grid, both) for grid in grids] if len(both) else list(grids)


def _ladder(grid: Grid, low: float, high: float) -> Grid:
    distances = grid.census[0]
    if not len(distances):
        return grid
    # What the spec fixes may put all of a stage's distances to one side of the guess.
    low, high = min(low, distances[-1] / 1.5), max(high, distances[0] * 1.5)
    distances = distances[(distances >= low) & (distances <= high)]
    _, rungs = np.unique(np.floor(np.log(distances) / math.log(_RUNG)), return_index=True)
    thin = _PER_RUNG if grid.problem.ratios[1] / grid.problem.ratios[0] > 1.009 else 10 * _PER_RUNG
    shifts = grid.shifts[2:3] if len(grid.shifts) > 3 and not grid.problem.spec.search.shifts else grid.shifts
    few = grid.census[1].sum() < 10 * _PER_RUNG
    return replace(_only(grid, distances if few else distances[rungs]), most_per_distance=thin, shifts=shifts)


def _first_look(problem: Problem, grids: Sequence[Grid]) -> list[float] | None:
    """The centre distances of a small design, if the ladders hold one."""
    guesses = [first_guess(problem, grid.index) for grid in grids]
    if problem.coaxial:
        guesses = [max(guesses)] * 2
    for low, high in _REACHES:
        # One of two expanded stages may have to grow while the other stays small.
        low = _REACHES[0][0] if len(grids) == 2 and not problem.coaxial else low
        ladders = [
            _ladder(grid, low * guess, high * guess) for grid, guess in zip(grids, guesses, strict=True)
        ]
        if problem.coaxial:
            ladders[1] = _only(ladders[1], ladders[0].distances)
        archive = Archive(problem, Goal(("center_distance", "mass"), (), 1))
        exact.search(ladders, archive, [Tally() for _ in range(len(grids) + 1)], lambda *_: None)
        if archive.offered:
            return [float(stage.distance[0]) for stage in archive.results()[0].stages]
    return None


def _reach(problem: Problem, goal: Goal) -> tuple[float, float]:
    """How far below and above the first look's centre distances the grid runs."""
    below = 0.78 if len(problem.stages) == 2 and not problem.coaxial else 0.87
    if "length" in goal.names and goal.order:
        return below, 1.9
    if problem.cycle or not goal.of_size_only:
        return below, 1.6
    return below, 1.2 if goal.order[0] == "center_distance" else 1.35


def _work(grid: Grid, goal: Goal) -> float:
    problem = grid.problem
    narrowest = goal.of_size_only and not problem.cycle
    in_range = 1 if len(grid.widths) == 1 else len(grid.widths) / (4 if not narrowest else 12)
    levels = len(problem.load.levels)
    rating = (1 if levels == 1 else 2 + levels) * (1 + grid.index)
    joining = 0 if goal.of_size_only or len(problem.stages) == 1 else 6 if goal.order else 30
    mesh = 3 if problem.involute else 40
    return float(grid.census[1].sum()) * grid.shift_count * (mesh + in_range * (rating + joining))


def _coarser(grids: Sequence[Grid], chosen: Sequence[bool]) -> Iterator[list[Grid]]:
    """Ever coarser grids. Only what the spec leaves open changes; `chosen` tells that of the distances."""
    problem = grids[0].problem
    search = problem.spec.search
    stepped = search.center_distance_series == "whole" and not search.center_distance_step
    for shifts, widths, fewest in _COARSER:
        for step in _STEPS if stepped else (1,):
            level = []
            for grid, stage, free in zip(grids, problem.stages, chosen, strict=True):
                enough = [
                    each for each in _STEPS if each <= step and np.sum(grid.distances % each == 0) >= fewest
                ]
                grid = _within(grid, 0, math.inf, max(enough, default=1) if free else 1)
                if grid.shifts and not (search.shifts or stage.shift):
                    grid = replace(grid, shifts=shifts)
                if not (search.width_series or stage.width):
                    grid = replace(grid, widths=np.array(widths))
                level.append(grid)
            yield level
            if all(np.sum(grid.distances % step == 0) < fewest for grid in grids):
                break


def _require_closed(grid: Grid) -> None:
    """Refuse a given module, teeth and centre distance that cannot meet."""
    stage = grid.problem.stages[grid.index]
    if len(grid.census[0]) or not (stage.module and stage.both_teeth and stage.center_distance):
        return
    reach = _at_own_distance(grid)
    own = f" They mesh at {reach.census[0][0]:.6g} mm." if len(reach.census[0]) else ""
    raise InputError(
        f"Stage {grid.index + 1}: center_distance is {stage.center_distance:g} mm, which the given module, teeth, "
        f"helix angle and shifts cannot reach.{own} Change it, or leave one of them out."
    )


def _given(problem: Problem, grids: list[Grid]) -> list[Grid]:
    """Coaxial stages whose typed angles put them a hair apart both take the greater distance."""
    distances = [float(distance) for grid in grids for distance in grid.census[0]]
    if len(distances) < len(grids):
        raise InputError(
            "The given shifts are so negative that the gears mesh at no centre distance. Raise them."
        )
    if problem.coaxial:
        grids = [_only(grid, np.array([max(distances)])) for grid in grids]
        if not all(len(grid.census[0]) for grid in grids):
            raise InputError(
                f"The stages mesh at {distances[0]:.6g} and {distances[1]:.6g} mm, but coaxial stages share one "
                "centre distance. Give center_distance and leave out helix_angle, or use layout 'expanded'."
            )
    return grids


def plan(problem: Problem, goal: Goal) -> list[Grid]:
    """The grid of each stage."""
    grids = [_rescued(widest_grid(problem, index)) for index in range(len(problem.stages))]
    for grid in grids:
        _require_closed(grid)
    if problem.given:
        return _given(problem, grids)
    if problem.coaxial:
        grids = _shared(grids)
    chosen = open_distances(problem)
    if any(chosen):
        found, (below, above) = _first_look(problem, grids), _reach(problem, goal)
        if not found:
            guesses = [first_guess(problem, grid.index) for grid in grids]
            found, below, above = [max(guesses)] * 2 if problem.coaxial else guesses, 0.6, 2.5
        for index, grid in enumerate(grids):
            if chosen[index] and len(reachable := grid.census[0]):
                # The neighbours of a standard distance may lie beyond the usual reach.
                at = min(int(np.searchsorted(reachable, found[index] - SAME_DISTANCE)), len(reachable) - 1)
                near = reachable[max(at - 2, 0) : at + 3]
                low, high = min(below * reachable[at], near[0]), max(above * reachable[at], near[-1])
                grids[index] = _within(grid, low, min(high, LARGEST_DISTANCE))
    for level in _coarser(grids, chosen):
        if sum(_work(grid, goal) for grid in level) <= _BUDGETS[len(grids) - 1]:
            break
    return level
