"""The grid of one stage, and its gearsets.

A pair "closes" a centre distance if its helix angle or its sum of shifts can be set so that it meshes there.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry import involute
from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.geometry.interference import SLACK
from gearcad.reducer.arrangement import SAME_DISTANCE
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Candidates, Index, joined, spread, take
from gearcad.sizing.removal import Tally
from gearcad.spec.fields import MOST_CANDIDATES

MOST_GEARSETS = 2_000_000
MOST_MISFIT = 0.25
"""In modules: how far a given centre distance may be from that at which the given shifts mesh."""
_SLACK = 1e-9
_LARGEST_SHIFT = 3.0

Ends = tuple[float, float]
"""The lowest and the highest value of a range."""


def formula_shift(teeth: Real, ratio: Real) -> Array:
    """x₁ = −x₂ = (0.015 z₁ − 0.04) √(u − 1) (Bondarenko, Ustinenko and Serikov, 2013), to three decimals."""
    return np.asarray(np.round((0.015 * teeth - 0.04) * np.sqrt(ratio - 1), 3))


def balanced_shift(virtual_teeth: Real, ratio: Real, shift_sum: Real) -> Array:
    """x₁ = Σx/2 + (0.5 − Σx/2) lg u / lg(z_n1 z_n2/100), to two decimals, as a house rule.

    It gives both gears about the same specific sliding.
    """
    share = np.log10(ratio) / np.log10(np.maximum(virtual_teeth**2 * ratio / 100, 1.001 * ratio))
    return np.asarray(np.round(shift_sum / 2 + (0.5 - shift_sum / 2) * share, 2))


def too_large(count: float, what: str, most: int) -> InputError:
    return InputError(
        f"The grid of a stage has {count:,.0f} {what}, but may have {most:,}. Narrow search.center_distance, "
        "search.teeth or search.first_ratio, or raise search.center_distance_step."
    )


def widths_between(widths: Array, least: Array, most: Array) -> tuple[Index, Index]:
    """For each row, the first of the `widths` within its bounds, and the one after its last."""
    first = np.searchsorted(widths, least - _SLACK)
    return first, np.maximum(np.searchsorted(widths, most + _SLACK, "right"), first)


def count_candidates(first: Index, stop: Index, shift_count: int) -> int:
    """The number of candidates of gearsets with these ranges of widths. Raises if there are too many."""
    count = int(np.sum(stop - first)) * shift_count
    if count > MOST_CANDIDATES:
        raise too_large(count, "candidates", MOST_CANDIDATES)
    return count


class Closure(NamedTuple):
    """The ranges of helix angle (radians) and of shift sum within which a pair may close a distance.

    At most one of the two may vary.
    """

    helix: Ends
    shift_sum: Ends

    @property
    def pinned(self) -> bool:
        """Whether neither varies, so that each pair meshes at one distance only."""
        return self.helix[0] == self.helix[1] and self.shift_sum[0] == self.shift_sum[1]


class Census(NamedTuple):
    distances: Array
    """The centre distances that have gearsets, ascending."""
    gearsets: Array
    """How many each has."""


class _ToothPairs(NamedTuple):
    pinion: Array
    wheel: Array
    tally: Tally
    """Of the pairs that were left out."""


class _Spans(NamedTuple):
    """For each module and sum of teeth, the centre distances that it closes: `distances[first:stop]`."""

    module: Array
    teeth: Array
    distances: Array
    first: Index
    stop: Index


@dataclass(frozen=True, eq=False)
class Grid:
    problem: Problem
    index: int
    distances: Array
    """Ascending."""
    free_distances: Ends | None
    """If set, a pair with a pinned closure stands at its own distance, anywhere in this range."""
    modules: Array
    pinion_teeth: tuple[int, int]
    wheel_teeth: tuple[int, int]
    ratio: Ends
    closures: tuple[Closure, ...]
    shifts: tuple[float, ...]
    """The pinion's; empty if `search.shift_rule` computes the shift."""
    widths: Array
    width_ratio: Ends
    width_to_diameter: float
    thinned_to: int = 0
    """For a survey: about how many gearsets to keep of each centre distance and pinion. 0 keeps all."""

    def at(self, distances: Array) -> "Grid":
        return replace(self, distances=distances, free_distances=None)

    def within(self, low: float, high: float) -> "Grid":
        distances = self.distances[(self.distances >= low) & (self.distances <= high)]
        return replace(self, distances=distances, free_distances=self.free_distances and (low, high))

    @property
    def _alpha(self) -> float:
        return math.radians(self.problem.spec.reducer.rack.pressure_angle)

    @cached_property
    def _tooth_pairs(self) -> _ToothPairs:
        tally, pinion = Tally(), np.arange(self.pinion_teeth[0], self.pinion_teeth[1] + 1)
        first = np.maximum(np.ceil(pinion * max(self.ratio[0], 1) - _SLACK), self.wheel_teeth[0])
        last = np.minimum(np.floor(pinion * self.ratio[1] + _SLACK), self.wheel_teeth[1])
        owner, wheel = spread(first.astype(np.intp), last.astype(np.intp) + 1)
        if not len(wheel):
            tally.count("ratio", max(len(pinion), 1))
        coprime = self.problem.spec.limits.coprime and not self.problem.stages[self.index].both_teeth
        kept = tally.sift(
            [("coprime teeth", np.gcd(pinion[owner], wheel) == 1)] if coprime else [], len(wheel)
        )
        return _ToothPairs(pinion[owner][kept].astype(float), wheel[kept].astype(float), tally)

    def _distance(self, teeth: Array, shift_sum: float, helix: Real) -> Array:
        """The centre distance in modules, of pairs with these sums of teeth."""
        if not shift_sum:
            return involute.pitch_diameter(teeth, helix) / 2
        return involute.center_distance(teeth, shift_sum, self._alpha, helix)

    def _reach(self, closure: Closure) -> tuple[Array, Array, Array, Array]:
        """Each module with each sum of teeth, and the least and greatest centre distance of that pair."""
        pinion, wheel, _ = self._tooth_pairs
        sums = np.unique(pinion + wheel)
        least, most = (
            np.outer(self.modules, self._distance(sums, shift_sum, helix)).ravel()
            for helix, shift_sum in zip(*closure, strict=True)
        )
        # Where a sum of shifts is too negative to mesh at all, the range starts at the base circles.
        base = np.outer(self.modules, involute.base_diameter(sums, self._alpha, closure.helix[0]) / 2).ravel()
        least = np.where(np.isnan(least), base * (1 + 1e-4), least)
        return (
            np.repeat(self.modules, len(sums)),
            np.tile(sums, len(self.modules)),
            least,
            np.nan_to_num(most),
        )

    def _spans(self, closure: Closure) -> _Spans:
        module, teeth, least, most = self._reach(closure)
        distances, slack = self.distances, self._misfit(closure, module)
        if closure.pinned and self.free_distances:
            low, high = self.free_distances
            distances = np.unique(np.round(most[(most >= low - slack) & (most <= high + slack)], 9))
        first, stop = (
            np.searchsorted(distances, least - slack),
            np.searchsorted(distances, most + slack, "right"),
        )
        return _Spans(module, teeth, distances, first, np.maximum(stop, first))

    def _closed(self, closure: Closure) -> Candidates:
        """The gearsets of one closure, with the teeth not yet split: `wheel_teeth` holds z₁ + z₂."""
        module, teeth, distances, first, stop = self._spans(closure)
        owner, at = spread(first, stop)
        module, teeth, distance = module[owner], teeth[owner], distances[at]
        helix, shift_sum = (np.full_like(distance, ends[0]) for ends in closure)
        new = np.ones(len(distance), dtype=bool)
        if closure.helix[0] < closure.helix[1]:
            helix = self._closing_helix(closure, teeth, distance / module)
        elif not closure.pinned:
            shift_sum = np.round(involute.shift_sum(distance / module, teeth, self._alpha, helix), 10) + 0.0
            # A spur pair whose shifts have one of the helical pairs' sums is among those already.
            for other in self.closures:
                new &= (other is closure) | (np.abs(shift_sum - other.shift_sum[0]) > _SLACK)
        none = np.zeros_like(module)
        rows = Candidates(
            module=module,
            pinion_teeth=none,
            wheel_teeth=teeth,
            helix=helix,
            distance=distance,
            shift_sum=shift_sum,
            pinion_shift=none,
            width=none,
        )
        return take(rows, new)

    def _misfit(self, closure: Closure, module: Array) -> Real:
        """How far a centre distance may be from the pair's own, in mm: given values are rounded."""
        stage = self.problem.stages[self.index]
        typed = closure.pinned and stage.module and stage.both_teeth and not self.free_distances
        if typed and (stage.center_distance or self.problem.given):
            return module * (MOST_MISFIT if self.problem.involute else SLACK)
        return SAME_DISTANCE

    def _closing_helix(self, closure: Closure, teeth: Array, distance: Array) -> Array:
        if shift_sum := closure.shift_sum[0]:
            return find_root(
                lambda helix: np.nan_to_num(self._distance(teeth, shift_sum, helix)) - distance,
                *closure.helix,
            )
        cosine = teeth / (2 * distance)
        return np.asarray(np.arccos(np.where(cosine > 1 - 1e-12, 1.0, cosine)))

    def _pinions_with_sum(self, teeth: Array) -> tuple[Array, Index, Index]:
        """The pinions of all tooth pairs, sorted by z₁ + z₂; and the range of them with each given sum."""
        pinion, wheel, _ = self._tooth_pairs
        order = np.argsort(pinion + wheel, kind="stable")
        sums = (pinion + wheel)[order]
        return pinion[order], np.searchsorted(sums, teeth), np.searchsorted(sums, teeth, "right")

    @cached_property
    def census(self) -> Census:
        """Counts the gearsets without listing them. Some spur pairs may count twice."""
        found = []
        for closure in self.closures:
            _, teeth, distances, first, stop = self._spans(closure)
            _, first_pinion, last_pinion = self._pinions_with_sum(teeth)
            pairs, size = last_pinion - first_pinion, len(distances) + 1
            # Each span adds its pairs to the count from its first distance, and takes them off at its stop.
            found.append(
                [distances, np.cumsum(np.bincount(first, pairs, size) - np.bincount(stop, pairs, size))[:-1]]
            )
        distances, counts = np.hstack(found)
        distances, at = np.unique(distances[counts > 0], return_inverse=True)
        return Census(distances, np.bincount(at, counts[counts > 0]).astype(float))

    def require_listable(self) -> None:
        if (count := self.census.gearsets.sum()) > MOST_GEARSETS:
            raise too_large(count, "sets of module, teeth and distance", MOST_GEARSETS)

    def closed(self) -> Candidates:
        """Every gearset, by ascending centre distance and module."""
        self.require_listable()
        closed = joined([self._closed(closure) for closure in self.closures])
        closed = take(closed, np.lexsort([closed.module, closed.distance]))
        pinions, first, stop = self._pinions_with_sum(closed.wheel_teeth)
        owner, at = spread(first, stop)
        rows = take(closed, owner)
        return rows._replace(pinion_teeth=pinions[at], wheel_teeth=rows.wheel_teeth - pinions[at])

    @cached_property
    def _listed(self) -> tuple[Candidates, Tally]:
        rows, tally = self.closed(), Tally(self._tooth_pairs.tally.removed.copy())
        if not rows.size:
            tally.count("centre distance", len(self._tooth_pairs.pinion) * len(self.modules))
        spec = self.problem.spec
        if spec.cost.pitch_line_speed and not self.index:
            speed = math.pi * rows.pinion_diameter * self.problem.speed / 60_000
            met = (speed >= spec.cost.pitch_line_speed[0]) & (speed <= spec.cost.pitch_line_speed[1])
            rows = take(rows, tally.sift([("pitch-line speed", met)], rows.size, self.shift_count))
        return self._thinned(rows), tally

    def _thinned(self, rows: Candidates) -> Candidates:
        if not self.thinned_to:
            return rows
        # Small pinions and spur pairs are rare among the gearsets but often the best, so each kind keeps its
        # share. A kind is a centre distance, a pinion (of fewer than 1024 teeth), and spur or helical.
        kinds = 2 * (np.searchsorted(self.distances, rows.distance) * 1024 + rows.pinion_teeth) + (
            rows.helix > 0
        )
        _, at, counts = np.unique(kinds, return_inverse=True, return_counts=True)
        # Multiples of the golden ratio spread evenly from 0 to 1, with no random numbers.
        scattered = np.arange(rows.size) * (math.sqrt(5) - 1) / 2 % 1
        return take(rows, scattered * counts[at] < self.thinned_to)

    @property
    def gearsets(self) -> Candidates:
        """Those of `closed` that are searched, with no shift and no width yet."""
        return self._listed[0]

    def new_tally(self) -> Tally:
        """With what listing the gearsets removed."""
        return Tally(self._listed[1].removed.copy())

    @property
    def shift_count(self) -> int:
        return max(len(self.shifts), 1)

    def shifted(self, rows: Candidates, which: Index) -> Candidates:
        """The rows with their pinions' shifts: `shifts[which]`, or those of `search.shift_rule`."""
        if self.shifts:
            shift = np.array(self.shifts)[which]
        elif self.problem.spec.search.shift_rule == "balanced":
            shift = balanced_shift(rows.pinion_teeth / np.cos(rows.helix) ** 3, rows.ratio, rows.shift_sum)
        else:
            shift = formula_shift(rows.pinion_teeth, rows.ratio)
        lowest, highest = rows.shift_sum - _LARGEST_SHIFT, rows.shift_sum + _LARGEST_SHIFT
        return rows._replace(pinion_shift=np.clip(shift, lowest, highest))

    def with_every_shift(self, rows: Candidates) -> Candidates:
        return joined([self.shifted(rows, np.full(rows.size, each)) for each in range(self.shift_count)])

    def width_range(self, rows: Candidates) -> tuple[Index, Index]:
        """For each row, the first of its `widths`, and the one after its last."""
        least, most = (ratio * rows.distance for ratio in self.width_ratio)
        if (overlap := self.problem.spec.limits.overlap_ratio) and not self.problem.stages[self.index].width:
            helical = rows.helix > 0
            least = np.maximum(
                least, helical * overlap * rows.module / involute.overlap_ratio(1.0, rows.helix + ~helical)
            )
        most = np.minimum(most, self.width_to_diameter * rows.pinion_diameter)
        return widths_between(self.widths, least, most)

    @cached_property
    def candidate_count(self) -> int:
        return count_candidates(*self.width_range(self.gearsets), self.shift_count)
