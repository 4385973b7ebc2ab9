"""Chooses what a planetary spec leaves open of its grid, as `plan.py` does for parallel shafts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearcad.reducer.problem import Problem
from gearcad.sizing import exact
from gearcad.sizing.feasible import Rules
from gearcad.sizing.goal import Archive, Found, Goal
from gearcad.sizing.grid import Ends
from gearcad.sizing.planetary_grid import PlanetaryGrid
from gearcad.sizing.ranges import (
    first_guess,
    modules_of,
    open_distances,
    ratio_range,
    usual_width_to_diameter,
)
from gearcad.sizing.stage_table import Progress, steps_of
from gearcad.spec.fields import LARGEST_DISTANCE
from gearcad.standards import sizes

_SUN_TEETH, _FEWEST_TEETH, _MOST_TEETH = (14, 48), 14, 200
_USUAL_PLANETS = 3, 4, 5
_WIDTH_RATIO = 0.2, 1.0
"""The range of the face width over the centre distance."""


class _Fineness(NamedTuple):
    sun_shifts: tuple[float, ...]
    widths: Sequence[float]
    distance_step: float = 0.5
    """At most, in modules."""
    sun_teeth_step: int = 1


_FINE_TO_COARSE = (
    _Fineness((0.0, 0.15, 0.3, 0.45, 0.6), sizes.R40),
    _Fineness((0.0, 0.25, 0.5), sizes.R40),
    _Fineness((0.15, 0.45), sizes.R20),
    _Fineness((0.3,), sizes.R20),
    *(_Fineness((0.3,), sizes.R20, distance_step=1.0, sun_teeth_step=step) for step in (1, 2, 3, 4, 6, 8)),
)
_FINEST_OF_A_SURVEY = 3
"""A place in `_FINE_TO_COARSE`."""
_BUDGETS = 250_000, 600_000, 900_000
"""The most candidates, times their steps of torque, in a search of one, two and three stages."""
_SURVEY_BUDGET = 50_000
"""Likewise, for each stage of a survey."""
_SURVEY_RANGES = (0.55, 1.5), (1.2, 3.2), (2.5, 8.0)
"""The centre distances that a survey tries in turn until one passes, as multiples of the first guess."""
_AROUND = 0.82, 1.16
"""The range of the full search, as multiples of the centre distances that the survey found."""


def _widest(problem: Problem, index: int) -> PlanetaryGrid:
    """The grid of all that the spec allows, with the finest shifts and widths."""
    search, given = problem.spec.search, problem.sets[index]
    sun = given.teeth[0] if given.teeth else None
    fewest, most = search.teeth or (_FEWEST_TEETH, _MOST_TEETH)
    suns = search.pinion_teeth or ((fewest, max(fewest, _SUN_TEETH[1])) if search.teeth else _SUN_TEETH)
    distances = search.center_distance or (0.0, LARGEST_DISTANCE)
    if given.center_distance:
        distances = given.center_distance, given.center_distance
    shifts = (given.shift[0],) if given.shift else search.shifts or _FINE_TO_COARSE[0].sun_shifts
    width_ratio = search.width_ratio or _WIDTH_RATIO
    to_diameter = search.width_to_diameter or usual_width_to_diameter(
        problem.set_materials[0].surface_hardened
    )
    widths = np.array(sizes.R20 if search.width_series == "R20" else sizes.R40)
    if given.width:
        widths, width_ratio = np.array([given.width[1]]), (0.0, math.inf)
        to_diameter = math.inf if given.center_distance or (given.module and sun) else to_diameter
    return PlanetaryGrid(
        problem,
        index,
        distances=distances,
        modules=modules_of(problem, index),
        sun_teeth=(sun,) if sun else tuple(range(suns[0], suns[1] + 1)),
        other_teeth=(fewest, most if search.teeth or not sun else max(most, 12 * sun)),
        planets=(given.planets,) if given.planets else _USUAL_PLANETS,
        ratio=ratio_range(problem, index),
        shifts=tuple(dict.fromkeys(shifts)),
        widths=widths,
        width_ratio=width_ratio,
        width_to_diameter=to_diameter,
    )


def _coarser(grid: PlanetaryGrid) -> Iterator[PlanetaryGrid]:
    """The grid at each fineness in turn. Only what the spec leaves open changes."""
    search, given = grid.problem.spec.search, grid.problem.sets[grid.index]
    for shifts, widths, fineness, step in _FINE_TO_COARSE:
        yield replace(
            grid,
            shifts=grid.shifts if search.shifts or given.shift else shifts,
            widths=grid.widths if search.width_series or given.width else np.array(widths),
            fineness=fineness,
            sun_teeth=grid.sun_teeth[step // 2 :: step] if len(grid.sun_teeth) > 2 * step else grid.sun_teeth,
        )


def _within(grid: PlanetaryGrid, budget: float, finest: int = 0) -> PlanetaryGrid:
    """The finest grid within a budget. That is a count, not a time, so that every machine chooses alike."""
    for level in list(_coarser(grid))[finest:]:
        first, stop = level.width_range(level.gearsets)
        if np.sum(stop - first) * level.shift_count * steps_of(grid.problem, grid.index) <= budget:
            break
    return level


def _ranged(grids: Sequence[PlanetaryGrid], ranges: Sequence[Ends]) -> list[PlanetaryGrid]:
    """With these ranges of centre distance, in the stages whose spec leaves it open."""
    chosen = open_distances(grids[0].problem)
    return [
        grid.within(*ends) if free else grid for grid, ends, free in zip(grids, ranges, chosen, strict=True)
    ]


def survey(rules: Rules, goal: Goal, progress: Progress) -> tuple[list[PlanetaryGrid], Found | None]:
    """Search coarse grids, to learn where the full search should look.

    Returns each stage's grid around the best and the smallest design that were found, and that best one.
    """
    problem = rules.problem
    grids = [_widest(problem, index) for index in range(len(problem.sets))]
    guesses = [first_guess(problem, grid.index) for grid in grids]
    for low, high in _SURVEY_RANGES:
        # One stage may have to grow while the others stay small.
        least = _SURVEY_RANGES[0][0] if len(grids) > 1 else low
        looks = [
            _within(each, _SURVEY_BUDGET, _FINEST_OF_A_SURVEY)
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
    return _ranged(grids, [(_SURVEY_RANGES[0][0] * at, 3 * at) for at in guesses]), None


def plan(rules: Rules, goal: Goal, progress: Progress) -> list[PlanetaryGrid]:
    """The grid of each stage, for the full search."""
    problem = rules.problem
    if any(open_distances(problem)):
        grids = survey(rules, goal, progress)[0]
    else:
        grids = [_widest(problem, index) for index in range(len(problem.sets))]
    return [_within(grid, _BUDGETS[len(grids) - 1] / len(grids)) for grid in grids]
