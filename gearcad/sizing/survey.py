"""Finds the range of centre distances that is worth searching.

A coarse search around the handbook's first guess finds the smallest feasible reducer. A finer one around that
finds about the best. The ranges below are tuned for speed; they are no rules of design.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gearcad.reducer.problem import Problem
from gearcad.sizing import exact
from gearcad.sizing.feasible import Rules
from gearcad.sizing.goal import Archive, Found, Goal
from gearcad.sizing.grid import Ends, Grid
from gearcad.sizing.ranges import first_guess
from gearcad.sizing.stage_table import Progress
from gearcad.standards import sizes

_FIRST_RANGES = ((0.6, 2.0), (1.6, 5.0), (4.0, math.inf))
"""Of the coarse search, as multiples of the first guess. Each is tried only if the last found nothing."""
_COARSE_STEP, _FINE_STEP = 1.1, 1.05
"""The ratio of one centre distance to the last."""
_NEAR_AN_END, _WIDEN_DOWN, _WIDEN_UP = 1.12, 0.7, 1.4
"""If the best design is within the first factor of an end of its range, that end moves out."""
_TIGHT_RATIO = 1.009
"""The greatest permitted ratio over the least, below which few pairs of stages make the ratio."""
_FEW_GEARSETS = 700
"""So few are all tried."""
_MOST_FINE_SEARCHES = 3
_SMALLEST = Goal(("center_distance", "mass"), (), 1)


def _sparse(grid: Grid, low: float, high: float, fine: bool) -> Grid:
    """A few of the grid's centre distances from `low` to `high`, with few shifts, widths and gearsets."""
    distances, counts = grid.census
    if not len(distances):
        return grid
    problem, stage, search = grid.problem, grid.problem.stages[grid.index], grid.problem.spec.search
    # What the spec fixes may put all of a stage's distances to one side of the guess.
    within = (distances >= min(low, distances[-1] / 1.5)) & (distances <= max(high, distances[0] * 1.5))
    distances, few = distances[within], counts[within].sum() < _FEW_GEARSETS
    steps = np.floor(np.log(distances) / math.log(_FINE_STEP if fine else _COARSE_STEP))
    _, first_of_each_step = np.unique(steps, return_index=True)
    grid = grid.at(distances if few else distances[first_of_each_step])
    if grid.shifts and not (search.shifts or stage.shift):
        grid = replace(grid, shifts=(0.15, 0.45) if fine and problem.involute else (0.3,))
    if len(problem.stages) == 1 or few:
        return grid
    least_ratio, most_ratio = problem.ratios
    tight = most_ratio / least_ratio < _TIGHT_RATIO
    widths = grid.widths if stage.width or search.width_series else np.array(sizes.R20)
    thinned_to = 1 if problem.cycle else 4 if fine else 2
    return replace(grid, thinned_to=thinned_to * (4 if tight else 1), widths=widths)


def _search(
    rules: Rules, grids: Sequence[Grid], ranges: Sequence[Ends], goal: Goal, progress: Progress, *, fine: bool
) -> Archive:
    problem = rules.problem
    sparse = [_sparse(grid, *ends, fine) for grid, ends in zip(grids, ranges, strict=True)]
    if problem.coaxial:
        shared = min((grid.distances for grid in sparse), key=len)
        sparse = [grid.at(shared) for grid in sparse]
    archive = Archive(problem, goal)
    exact.quick_search(rules, sparse, archive, progress)
    return archive


def _around(distances: Sequence[float], below: float, above: float) -> list[Ends]:
    return [(below * each, above * each) for each in distances]


def _distances(found: Found) -> list[float]:
    """Of each stage of the first design."""
    return [float(stage.distance[0]) for stage in found.stages]


def _widened(ends: Ends, best: float) -> Ends:
    low, high = ends
    return (
        low * (_WIDEN_DOWN if best < _NEAR_AN_END * low else 1),
        high * (_WIDEN_UP if _NEAR_AN_END * best > high else 1),
    )


def _allowance(problem: Problem, for_least_distance: bool) -> Ends:
    """The factors by which the grid reaches below and above the centre distances that the survey found.

    Expanded stages get more, since one may grow as another shrinks.
    """
    if len(problem.stages) == 1:
        below, above = 0.84, 1.1
    elif problem.coaxial:
        below, above = 0.88, 1.1
    elif problem.cycle:
        below, above = 0.78, 1.28
    else:
        below, above = 0.86 if len(problem.stages) == 2 else 0.8, 1.16
    return below, above if for_least_distance else above + 0.04


def _guesses(problem: Problem) -> list[float]:
    guesses = [first_guess(problem, index) for index in range(len(problem.stages))]
    return [max(guesses)] * 2 if problem.coaxial else guesses


def survey(
    rules: Rules, grids: Sequence[Grid], goal: Goal, progress: Progress
) -> tuple[list[Ends], Found | None]:
    """Each stage's range of centre distances, and the best design that was seen.

    A range runs from a little below the least feasible distance to a little above the best.
    """
    problem, guesses = rules.problem, _guesses(rules.problem)
    expanded = len(grids) > 1 and not problem.coaxial
    lowest, _ = _FIRST_RANGES[0]
    for low, high in _FIRST_RANGES:
        # One expanded stage may have to grow while another stays small.
        ranges = _around(guesses, lowest if expanded else low, high)
        coarse = _search(rules, grids, ranges, _SMALLEST, progress, fine=False)
        if coarse.offered:
            break
    else:
        return _around(guesses, 0.5, 3.0), None
    smallest = coarse.results().best

    for_least_distance = goal.order[:1] == ("center_distance",)
    above = (1.35 if expanded else 1.1) if for_least_distance else 2.1
    ranges = _around(_distances(smallest), 0.65 if expanded else 0.72, above)
    fine_goal = Goal(order=goal.order or ("mass",), front=_SMALLEST.order, best=1)
    for _ in range(_MOST_FINE_SEARCHES):
        fine = _search(rules, grids, ranges, fine_goal, progress, fine=True)
        if not fine.offered:
            return ranges, smallest
        best, front, _ = fine.results()
        wider = [_widened(*each) for each in zip(ranges, _distances(best), strict=True)]
        # Only expanded stages trade size with each other. A goal other than size might widen for ever.
        if wider == ranges or not (expanded and goal.of_size_only):
            break
        ranges = wider

    below, above = _allowance(problem, for_least_distance)
    ranges = []
    for of_best, of_smallest in zip(_distances(best), _distances(front), strict=True):
        low, high = sorted((of_best, of_smallest))
        # `balanced` trades size for reliability, which a fifth more distance makes all but certain.
        ranges.append((below * low, above * (high if goal.order else max(high, 1.2 * low))))
    return ranges, best
