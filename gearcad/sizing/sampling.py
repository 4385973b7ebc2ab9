"""The papers' searches: Sobol' (LPτ) points with a descent of the centre distance, and Monte Carlo.

A point has five coordinates from 0 to 1 for each stage. Each picks one of the values that the grid still
allows, given the earlier picks.
"""

import math
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.reducer.arrangement import SAME_DISTANCE
from gearcad.reducer.results import HitRate
from gearcad.reducer.rows import Index, Mask, chunks, take
from gearcad.reducer.variants import AnyRows
from gearcad.sizing.feasible import Rules, feasible
from gearcad.sizing.goal import Archive, Found, Goal
from gearcad.sizing.ranges import through_range
from gearcad.sizing.removal import Tally
from gearcad.sizing.stage_table import Progress
from gearcad.sizing.variants import AnyGrid
from gearcad.spec.search import Search

_COORDINATES = 5
"""Of one stage: centre distance, module, teeth, shift and width."""
_USUAL_STEPS = 16
_MISSES_TO_STOP = 3
"""The paper's own example finds nothing at one step, and something at the next."""
_NORMAL_95 = 1.959964
"""The standard deviations within which 95 % of a normal distribution lie."""


class Step(NamedTuple):
    """One centre distance of the descent."""

    distance: float
    tried: int
    feasible: int
    best: Found | None


class _Sorted(NamedTuple):
    """A stage's gearsets, in groups of one centre distance and module, and by ratio within each group."""

    rows: AnyRows
    distances: Array
    """Of each group."""
    keys: Array
    """Of each row, ascending: its group's number times `scale`, plus its ratio."""
    scale: Array
    """More than any ratio, so that one search of the keys finds a ratio within a group."""


def _pick(first: Index, stop: Index, share: Array) -> Index:
    """The index that lies this `share` of the way from `first` to `stop`."""
    return np.asarray(first + (share * (stop - first)).astype(np.intp))


@dataclass(frozen=True, eq=False)
class _Lookup:
    """Maps points of the unit cube to a stage's candidates."""

    grid: AnyGrid

    @cached_property
    def _sorted(self) -> _Sorted:
        rows: AnyRows = self.grid.gearsets
        rows = take(rows, np.lexsort([rows.ratio, rows.module, rows.distance]))
        starts = (np.diff(rows.distance, prepend=0) != 0) | (np.diff(rows.module, prepend=0) != 0)
        scale = np.array(2 * rows.ratio.max() + 2)
        return _Sorted(rows, rows.distance[starts], (np.cumsum(starts) - 1) * scale + rows.ratio, scale)

    @cached_property
    def distances(self) -> Array:
        return np.unique(self._sorted.distances)

    def distance(self, share: Array) -> Array:
        return np.asarray(self.distances[(share * len(self.distances)).astype(np.intp)])

    def rows(
        self, distance: Array, points: Array, ratios: Sequence[Array | float]
    ) -> tuple[AnyRows, Mask, Mask]:
        """Each point's candidate; whether it has the distance and a permitted ratio; and whether a width
        suits it.
        """
        rows, groups, keys, scale = self._sorted
        for_module, for_teeth, for_shift, for_width = points[: _COORDINATES - 1]
        first, stop = (np.searchsorted(groups, distance + side * SAME_DISTANCE) for side in (-1, 1))
        group = _pick(first, stop, for_module)
        low, high = (np.searchsorted(keys, group * scale + np.minimum(end, scale - 1)) for end in ratios)
        rows = take(rows, np.minimum(_pick(low, high, for_teeth), rows.size - 1))
        fits = (stop > first) & (high > low) & (rows.ratio >= ratios[0]) & (rows.ratio <= ratios[1])
        rows = cast(AnyRows, self.grid.shifted(rows, (for_shift * self.grid.shift_count).astype(np.intp)))
        narrowest, too_wide = self.grid.width_range(rows)
        width = self.grid.widths[np.minimum(_pick(narrowest, too_wide, for_width), len(self.grid.widths) - 1)]
        return rows._replace(width=width), fits, too_wide > narrowest


@dataclass
class Sampler:
    rules: Rules
    grids: Sequence[AnyGrid]
    archive: Archive
    tallies: Sequence[Tally]
    progress: Progress

    @cached_property
    def _lookups(self) -> list[_Lookup]:
        return [_Lookup(grid) for grid in self.grids]

    @property
    def _search(self) -> Search:
        return self.archive.problem.spec.search

    def _distances(self, points: Array, total: float | None) -> list[Array]:
        """Of each stage. With a `total`, the last expanded stage takes what the others leave."""
        lookups = self._lookups
        if self.archive.problem.coaxial or len(lookups) == 1:
            shared = lookups[0].distance(points[0]) if total is None else np.full(points.shape[1], total)
            return [shared] * len(lookups)
        if total is None:
            return [each.distance(share) for each, share in zip(lookups, points[::_COORDINATES], strict=True)]
        left, chosen = np.full(points.shape[1], total), []
        for index, own in enumerate(each.distances for each in lookups[:-1]):
            least, most = (sum(each.distances[end] for each in lookups[index + 1 :]) for end in (0, -1))
            low = np.searchsorted(own, left - most - SAME_DISTANCE)
            high = np.maximum(np.searchsorted(own, left - least + SAME_DISTANCE), 1)
            chosen.append(own[_pick(np.minimum(low, high - 1), high, points[index * _COORDINATES])])
            left = left - chosen[-1]
        last = lookups[-1].distances
        return [*chosen, last[np.maximum(np.searchsorted(last, left + SAME_DISTANCE) - 1, 0)]]

    def _probe(self, points: Array, total: float | None, archives: Sequence[Archive]) -> None:
        problem, kept = self.archive.problem, np.ones(points.shape[1], dtype=bool)
        stages: list[AnyRows] = []
        for index, (lookup, distance) in enumerate(
            zip(self._lookups, self._distances(points, total), strict=True)
        ):
            # Each later stage's teeth follow from what is left of the ratio.
            upstream = np.prod([each.ratio for each in stages], axis=0)
            ratios = (
                [end / upstream for end in through_range(problem, index, None)] if stages else [0.0, math.inf]
            )
            rows, fits, wide = lookup.rows(distance, points[index * _COORDINATES + 1 :], ratios)
            limits = [("ratio", fits | ~kept), ("face width", wide | ~kept)]
            kept &= self.tallies[index].sift(limits, len(kept))
            stages.append(rows)
        designs = feasible(self.rules, [take(rows, kept) for rows in stages], self.tallies)
        for archive in archives:
            archive.add(designs)

    def _run(
        self, task: str, draw: Callable[[int], Array], count: int, total: float | None = None, *more: Archive
    ) -> None:
        for part in chunks(count):
            self.progress(task, part.start, count)
            self._probe(draw(part.stop - part.start).T.copy(), total, (self.archive, *more))
        self.progress(task, count, count)

    def _sobol_points(self) -> Callable[[int], Array]:
        from scipy.stats import qmc

        sequence = qmc.Sobol(_COORDINATES * len(self.grids), rng=self._search.seed)

        def draw(count: int) -> Array:
            with warnings.catch_warnings():
                # Any number of points serves a search; only integration needs a power of 2.
                warnings.filterwarnings("ignore", "The balance properties")
                return np.asarray(sequence.random(count))

        return draw

    def monte_carlo(self) -> HitRate:
        search, generator = self._search, np.random.default_rng(self._search.seed)
        shape = _COORDINATES * len(self.grids)
        self._run("Drawing random points", lambda count: generator.random((count, shape)), search.samples)
        return hit_rate(search.samples, self.archive.offered, search.least_hit_rate)

    def sobol(self) -> list[Step]:
        """For the least centre distance, the points are shared among the steps of a descent."""
        draw = self._sobol_points()
        if self._search.objective != "center_distance" or self.rules.problem.planetary:
            self._run("Probing Sobol' points", draw, self._search.samples)
            return []
        totals, steps = self._descent(), list[Step]()
        count = max(self._search.samples // len(totals), 1)
        for total in totals:
            own = Archive(self.archive.problem, Goal(("oil_dip", "mass"), (), 1))
            self._run(f"Probing at {total:g} mm", draw, count, total, own)
            steps.append(Step(total, count, own.offered, own.results().best if own.offered else None))
            if self.archive.offered and not any(step.feasible for step in steps[-_MISSES_TO_STOP:]):
                break
        return steps

    def _descent(self) -> list[float]:
        """From the grid's greatest centre distance down, each at least a step below the last."""
        totals = self._lookups[0].distances
        for lookup in () if self.archive.problem.coaxial else self._lookups[1:]:
            totals = np.union1d(totals + lookup.distances[0], totals[-1] + lookup.distances)
        step = self._search.descent_step or max(round((totals[-1] - totals[0]) / _USUAL_STEPS), 1)
        descent = [float(totals[-1])]
        while below := np.searchsorted(totals, descent[-1] - step + SAME_DISTANCE):
            descent.append(float(totals[below - 1]))
        return descent


def hit_rate(tried: int, hits: int, required: float) -> HitRate:
    """With Wilson's score interval at 95 %."""
    rate, spread = hits / tried, _NORMAL_95**2 / tried
    middle, half = rate + spread / 2, math.sqrt(spread * rate * (1 - rate) + spread**2 / 4)
    interval = max((middle - half) / (1 + spread), 0.0), min((middle + half) / (1 + spread), 1.0)
    return HitRate(tried=tried, feasible=hits, rate=rate, interval=interval, required=required)
