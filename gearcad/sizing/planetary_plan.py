"""Chooses what a planetary spec leaves open of its grid, as `plan.py` does for parallel shafts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gearcad.reducer.problem import Problem
from gearcad.sizing import exact
from gearcad.sizing.feasible import Rules
from gearcad.sizing.goal import Archive, Found, Goal
from gearcad.sizing.grid import Ends
from gearcad.sizing.planetary_grid import PlanetaryGrid
from gearcad.sizing.ranges import first_guess, modules_of, open_distances, ratio_range
from gearcad.sizing.stage_table import Progress, steps_of
from gearcad.spec.fields import LARGEST_DISTANCE
from gearcad.standards import sizes

_SUN_TEETH, _FEWEST_TEETH, _MOST_TEETH = (14, 48), 14, 200
_USUAL_PLANETS = 3, 4, 5
_WIDTH_RATIO = 0.2, 1.0
_COARSER = (
    # The sun's shifts, the series of widths, the step of the centre distance, and that of the sun's teeth.
    ((0.0, 0.15, 0.3, 0.45, 0.6), sizes.R40, 0.5, 1),
    ((0.0, 0.25, 0.5), sizes.R40, 0.5, 1),
    ((0.15, 0.45), sizes.R20, 0.5, 1),
    ((0.3,), sizes.R20, 0.5, 1),
    ((0.3,), sizes.R20, 1.0, 1),
    *(((0.3,), sizes.R20, 1.0, step) for step in (2, 3, 4, 6, 8)),
)
_BUDGETS, _GLANCE = (250_000, 600_000, 900_000), 50_000
"""Of candidates times their steps of torque: by the number of stages, and for each stage of a first look."""
_REACHES = (0.55, 1.5), (1.2, 3.2), (2.5, 8.0)
"""Of the first looks, in first guesses."""
_AROUND = 0.82, 1.16


def _widest(problem: Problem, index: int) -> PlanetaryGrid:
    search, given = problem.spec.search, problem.sets[index]
    sun, fewest, most = (given.teeth or (None,))[0], *(search.teeth or (_FEWEST_TEETH, _MOST_TEETH))
    suns = search.pinion_teeth or ((fewest, max(fewest, _SUN_TEETH[1])) if search.teeth else _SUN_TEETH)
    distances = search.center_distance or (0.0, LARGEST_DISTANCE)
    hardened = problem.set_materials[0].surface_hardened
    width_ratio, to_diameter = (
        search.width_ratio or _WIDTH_RATIO,
        search.width_to_diameter or (1.1 if hardened else 1.4),
    )
    widths = np.array(sizes.R20 if search.width_series == "R20" else sizes.R40)
    if given.width:
        widths, width_ratio = np.array([given.width[1]]), (0.0, math.inf)
        to_diameter = math.inf if given.center_distance or (given.module and sun) else to_diameter
    return PlanetaryGrid(
        problem,
        index,
        (given.center_distance, given.center_distance) if given.center_distance else distances,
        modules_of(problem, index),
        (sun,) if sun else tuple(range(suns[0], suns[1] + 1)),
        (fewest, most if search.teeth or not sun else max(most, 12 * sun)),
        (given.planets,) if given.planets else _USUAL_PLANETS,
        ratio_range(problem, index),
        (given.shift[0],) if given.shift else tuple(dict.fromkeys(search.shifts or _COARSER[0][0])),
        widths,
        width_ratio,
        to_diameter,
    )


def _coarser(grid: PlanetaryGrid) -> Iterator[PlanetaryGrid]:
    """Only what the spec leaves open changes."""
    search, given = grid.problem.spec.search, grid.problem.sets[grid.index]
    for shifts, widths, fineness, step in _COARSER:
        yield replace(
            grid,
            shifts=grid.shifts if search.shifts or given.shift else shifts,
            widths=grid.widths if search.width_series or given.width else np.array(widths),
            fineness=fineness,
            sun_teeth=grid.sun_teeth[step // 2 :: step] if len(grid.sun_teeth) > 2 * step else grid.sun_teeth,
        )


def _within(grid: PlanetaryGrid, budget: float, coarse: bool = False) -> PlanetaryGrid:
    """The finest that a budget allows. It is counted, never timed, so that every machine chooses the same."""
    for level in list(_coarser(grid))[3 * coarse :]:
        first, stop = level.width_range(level.gearsets)
        if np.sum(stop - first) * level.shift_count * steps_of(grid.problem, grid.index) <= budget:
            break
    return level


def _ranged(grids: Sequence[PlanetaryGrid], ranges: Sequence[Ends]) -> list[PlanetaryGrid]:
    chosen = open_distances(grids[0].problem)
    return [
        grid.within(*ends) if free else grid for grid, ends, free in zip(grids, ranges, chosen, strict=True)
    ]


def survey(rules: Rules, goal: Goal, progress: Progress) -> tuple[list[PlanetaryGrid], Found | None]:
    """Each stage's grid around the best and the smallest design of a quick look; and that best."""
    problem = rules.problem
    grids = [_widest(problem, index) for index in range(len(problem.sets))]
    guesses = [first_guess(problem, grid.index) for grid in grids]
    for low, high in _REACHES:
        # One stage may have to grow while the others stay small.
        least = _REACHES[0][0] if len(grids) > 1 else low
        looks = [
            _within(each, _GLANCE, True)
            for each in _ranged(grids, [(least * at, high * at) for at in guesses])
        ]
        archive = Archive(problem, Goal(goal.order, ("center_distance", "mass"), 1))
        exact.quick_search(rules, looks, archive, progress)
        if archive.offered:
            best, front, _ = archive.results()
            places = (
                sorted((own.distance[0], small.distance[0]))
                for own, small in zip(best.stages, front.stages, strict=True)
            )
            return _ranged(grids, [(_AROUND[0] * small, _AROUND[1] * large) for small, large in places]), best
    return _ranged(grids, [(_REACHES[0][0] * at, 3 * at) for at in guesses]), None


def plan(rules: Rules, goal: Goal, progress: Progress) -> list[PlanetaryGrid]:
    problem = rules.problem
    if any(open_distances(problem)):
        grids = survey(rules, goal, progress)[0]
    else:
        grids = [_widest(problem, index) for index in range(len(problem.sets))]
    return [_within(grid, _BUDGETS[len(grids) - 1] / len(grids)) for grid in grids]
