"""The grid of one planetary stage. It answers what `grid.Grid` does.

A gearset is a module, three tooth numbers, the number of planets and a round centre distance. The shifts
close both meshes at that distance, and the sun's is the one that is free.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry import epicyclic, involute
from gearcad.geometry.arrays import Array
from gearcad.geometry.sets import close_set
from gearcad.reducer.planetary.rows import PlanetarySets
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Index, joined, spread, take
from gearcad.sizing.grid import MOST_GEARSETS, Census, Ends, count_candidates, too_large, widths_between
from gearcad.sizing.removal import Tally

_STEPS = np.array([0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50])
"""Of centre distances, in millimetres."""
_RING_MISFIT, _GIVEN_MISFIT = 0.5, 1.5
"""In modules: how far the ring's mesh may stand from its reference distance; and for teeth that are given."""
_GIVEN_SUMS = -0.5, 2.0
_SMALLER_PLANETS = 3
"""How many tooth numbers of the planet are tried, from (ring − sun)/2 down."""
_SLACK = 1e-9


def given_set(problem: Problem, index: int) -> PlanetarySets:
    """One row, with no width. Shifts that the stage leaves out close its meshes, as in `PlanetarySet`."""
    given = problem.sets[index]
    assert given.module and given.all_teeth
    alpha, distance = math.radians(problem.spec.reducer.rack.pressure_angle), given.center_distance
    shifts = given.shift or (None, None, None)
    found = close_set(given.all_teeth, shifts, distance and distance / given.module, alpha, 0.0)
    if not all(abs(each) <= 3 for each in (*found.shifts, 0 * found.distance)):
        raise InputError(
            f"Stage {index + 1}: no shifts let a planet mesh with both sun and ring. Bring the ring's teeth "
            "nearer sun + 2 × planet, and check center_distance and shift."
        )
    distance = distance or round(given.module * found.distance, 9)
    values = given.module, *given.all_teeth, given.planets or 3, distance, *found.shifts, 0.0
    return PlanetarySets(*np.array([values], dtype=float).T)


@dataclass(frozen=True, eq=False)
class PlanetaryGrid:
    problem: Problem
    index: int
    distances: Ends
    modules: Array
    sun_teeth: tuple[int, ...]
    other_teeth: tuple[int, int]
    """The fewest of a planet, and the most of the ring."""
    planets: tuple[int, ...]
    ratio: Ends
    shifts: tuple[float, ...]
    """The sun's."""
    widths: Array
    width_ratio: Ends
    width_to_diameter: float
    """Of the sun."""
    fineness: float = 0.5
    """The greatest step of the centre distance, in modules."""

    def within(self, low: float, high: float) -> "PlanetaryGrid":
        return replace(self, distances=(low, high))

    @cached_property
    def _tooth_sets(self) -> tuple[Array, Tally]:
        """Rows for the teeth of sun, planet and ring, and for the number of planets."""
        given, tally, sun = self.problem.sets[self.index], Tally(), np.array(self.sun_teeth)
        _, own_planet, own_ring = given.teeth or (None, None, None)
        first = np.maximum(np.ceil(sun * (self.ratio[0] - 1) - _SLACK), own_ring or 0)
        last = np.minimum(np.floor(sun * (self.ratio[1] - 1) + _SLACK), own_ring or self.other_teeth[1])
        owner, ring = spread(first.astype(np.intp), last.astype(np.intp) + 1)
        sets = np.hstack(
            [
                [
                    sun[owner],
                    own_planet + 0 * ring if own_planet else (ring - sun[owner]) // 2 - fewer,
                    ring,
                    0 * ring + count,
                ]
                for fewer in range(1 if own_planet else _SMALLER_PLANETS)
                for count in self.planets
            ]
        )
        sets = sets[:, sets[1] >= (own_planet or self.other_teeth[0])]
        if not sets.size:
            tally.count("ratio", len(self.sun_teeth))
        sun, planet, ring, planets = sets
        sifts = []
        if not (given.ratio and given.planets):
            sifts.append(("equal spacing", (sun + ring) % planets == 0))
        if self.problem.spec.limits.coprime and sum(map(bool, given.teeth or ())) < 2:
            sifts.append(("coprime teeth", (np.gcd(sun, planet) == 1) & (np.gcd(planet, ring) == 1)))
        sifts.append(
            (
                "planet_clearance",
                epicyclic.neighbour_distance(sun, ring, planets, (ring - planet) / 2 + _GIVEN_MISFIT)
                > planet + 2,
            )
        )
        return sets[:, tally.sift(sifts, len(sun))].astype(float), tally

    def _closed(self, module: float) -> PlanetarySets:
        """With the whole of the sun's mesh's shift on the planet."""
        spec, given, sets = self.problem.spec, self.problem.sets[self.index], self._tooth_sets[0]
        alpha, (sun, planet, ring, _) = math.radians(spec.reducer.rack.pressure_angle), sets
        sums, misfit = (
            (_GIVEN_SUMS, _GIVEN_MISFIT) if given.all_teeth else (spec.search.closing_shift, _RING_MISFIT)
        )
        low, high = (involute.center_distance(sun + planet, each, alpha, 0.0) for each in sums)
        low = np.maximum(module * np.fmax(low, (ring - planet) / 2 - misfit), self.distances[0])
        high = np.minimum(
            module * np.minimum(np.nan_to_num(high), (ring - planet) / 2 + misfit), self.distances[1]
        )
        usual = _STEPS[max(int(np.searchsorted(_STEPS, self.fineness * module + _SLACK)) - 1, 0)]
        step = (
            self.distances[0]
            if self.distances[0] == self.distances[1]
            else spec.search.center_distance_step or usual
        )
        owner, at = spread(
            np.ceil(low / step - _SLACK).astype(np.intp), np.floor(high / step + _SLACK).astype(np.intp) + 1
        )
        (sun, planet, ring, planets), distance = sets[:, owner], np.round(at * float(step), 9)
        outer, inner = (
            np.round(involute.shift_sum(side * distance / module, teeth, alpha, 0.0), 10) + 0.0
            for side, teeth in ((1, sun + planet), (-1, planet - ring))
        )
        none = np.zeros_like(distance)
        rows = PlanetarySets(
            none + module, sun, planet, ring, planets, distance, none, outer, inner - outer, none
        )
        return take(rows, np.isfinite(inner))

    @cached_property
    def gearsets(self) -> PlanetarySets:
        """By ascending centre distance and module."""
        given = self.problem.sets[self.index]
        if given.all_shifts:
            rows = given_set(self.problem, self.index)
            return joined([rows._replace(planets=np.full(1, float(count))) for count in self.planets])
        rows = joined([self._closed(module) for module in self.modules.tolist()])
        if rows.size > MOST_GEARSETS:
            raise too_large(rows.size, "sets of module, teeth and distance", MOST_GEARSETS)
        return take(rows, np.lexsort([rows.module, rows.distance]))

    @property
    def census(self) -> Census:
        """The centre distances that have gearsets, and how many each has."""
        distances, counts = np.unique(self.gearsets.distance, return_counts=True)
        return Census(distances, counts.astype(float))

    def new_tally(self) -> Tally:
        """With what listing the gearsets removed."""
        sets, tally = self._tooth_sets[0], Tally(self._tooth_sets[1].removed.copy())
        if not self.gearsets.size:
            tally.count("centre distance", sets.shape[1] * len(self.modules))
        return tally

    @property
    def shift_count(self) -> int:
        return len(self.shifts)

    def shifted(self, rows: PlanetarySets, which: Index) -> PlanetarySets:
        """With the sun's shift at the places `which` of `shifts`."""
        more = np.array(self.shifts)[which] - rows.sun_shift
        sun, planet, ring = (
            np.round(each + side * more, 10) + 0.0 for each, side in zip(rows.shifts, (1, -1, 1), strict=True)
        )
        return rows._replace(sun_shift=sun, planet_shift=planet, ring_shift=ring)

    def with_every_shift(self, rows: PlanetarySets) -> PlanetarySets:
        return joined([self.shifted(rows, np.full(rows.size, each)) for each in range(self.shift_count)])

    def width_range(self, rows: PlanetarySets) -> tuple[Index, Index]:
        """For each row, the first of its `widths`, and the one after its last."""
        least, most = (ratio * rows.distance for ratio in self.width_ratio)
        most = np.minimum(most, self.width_to_diameter * rows.module * rows.sun_teeth)
        return widths_between(self.widths, least, most)

    @cached_property
    def candidate_count(self) -> int:
        return count_candidates(*self.width_range(self.gearsets), self.shift_count)
