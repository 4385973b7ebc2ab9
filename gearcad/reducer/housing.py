"""The proportions of a cast housing that is split through its shafts, and its size and mass. mm and kg.

The rules are the customs of reducer handbooks, and no check of strength. They are meant for centre distances
from 80 mm; below that, every size shrinks in proportion.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.reducer.rows import whole_up
from gearcad.spec.housing import Housing as GivenHousing
from gearcad.standards.bolts import bolts
from gearcad.standards.shaft_heights import SHAFT_HEIGHTS

STEEL_DENSITY = 7850.0
FLANGE, FOOT, RIB = 1.5, 2.5, 0.85
"""Thicknesses, in walls."""
SHOULDER = 0.4
"""The lid's curve over the input shaft is raised by this share of what it lacks of the highest."""
GEAR_GAP = 10.0
"""Between the gears on one shaft, in a reducer of full size."""
_FULL_SIZE = 80.0
_THINNEST_WALL = 8.0
_WALL_ALLOWANCE = (1.0, 3.0, 5.0)
"""By the number of stages."""
_COVER_SCREWS = ((13, 2.0), (22, 3.0), (32, 4.0), (42, 5.0), (65, 6.0), (100, 8.0), (140, 10.0), (230, 12.0))
"""For bearings up to this outer diameter, this thread. Those below M6 are a house rule."""
_LARGEST_BEARING = 1000
"""Larger ones get the screws of this one."""


class Proportions(NamedTuple):
    scale: Array
    """1, or less for a small reducer."""
    wall: Array
    """δ, of the base. It is also the gap from a gear's face to the wall."""
    lid_wall: Array
    gear_gap: Array
    """Between the gears on one shaft."""
    tip_gap: Array
    """From a gear's tip to the wall."""
    floor_gap: Array
    setback: Array
    """Of a bearing, behind the wall's inner face."""
    pad_bolt: Array
    """The diameter of the bolts beside the bearings, before it is rounded to a standard one."""
    foot_room: Array
    """c₁ + c₂ of a foundation bolt: the room for its spanner. Likewise `pad_room` and `flange`."""
    pad_room: Array
    """Of the bolts beside the bearings."""
    flange: Array

    @classmethod
    def of(cls, distance: Array, stages: int, given_wall: float | None = None) -> Self:
        """From the greatest centre distance. No size falls as that grows."""
        scale, allowance = np.minimum(distance / _FULL_SIZE, 1), _WALL_ALLOWANCE[stages - 1]
        wall, lid = (
            whole_up(np.maximum(share * distance + allowance, _THINNEST_WALL) * scale)
            for share in (0.025, 0.02)
        )
        if given_wall:
            wall = lid = np.full_like(wall, given_wall)
        foundation_bolt = (0.036 * distance + 12) * scale
        return cls(
            scale,
            wall,
            lid,
            whole_up(GEAR_GAP * scale),
            whole_up(1.2 * wall),
            whole_up(np.clip(0.125 * distance, 30, 50) * scale),
            whole_up(wall / 2),
            0.75 * foundation_bolt,
            *(_spanner_room(share * foundation_bolt) for share in (1, 0.75, 0.55)),
        )

    @property
    def relief(self) -> Array:
        """How far the underside of the floor is above that of the feet."""
        return whole_up(self.wall / 4)

    def boss_length(self, bearing_width: Real) -> Array:
        """From the wall's inner face: room for the bolts beside it, and for the bearing with a
        cover's spigot."""
        for_bolts = self.wall + self.pad_room + whole_up(5 * self.scale)
        return np.maximum(for_bolts, whole_up(self.setback + bearing_width + self.wall))

    def seal_length(self, outer_diameter: Real, width: Real) -> Array:
        """From a bearing's outer face, through its cover, to the shoulder of the shaft's end."""
        spigot = self.boss_length(width) - self.setback - width
        return np.asarray(spigot + cover_thickness(outer_diameter) + self.wall)

    def inner_wall(self, bearing_widths: Real) -> Array:
        """The thickness of the wall in which a coaxial reducer's input and output shafts meet."""
        return whole_up(2 * self.setback + bearing_widths + self.gear_gap)


@cache
def _bolt_rooms() -> tuple[Array, Array]:
    threads, rooms = np.array([(each.d, each.to_wall + each.to_edge) for each in bolts()]).T
    return threads, rooms


def _spanner_room(bolt: Array) -> Array:
    """Of the nearest standard bolt; in proportion beyond the table."""
    threads, rooms = _bolt_rooms()
    nearest = np.searchsorted((threads[1:] + threads[:-1]) / 2, bolt)
    return whole_up(rooms[nearest] * bolt / np.clip(bolt, threads[0], threads[-1]))


@cache
def _cover_screws() -> Array:
    """For each whole millimetre of outer diameter."""
    largest, threads = np.array(_COVER_SCREWS).T
    diameters = np.arange(_LARGEST_BEARING + 1)
    tabled = threads.take(np.searchsorted(largest, diameters), mode="clip")
    return np.where(diameters <= largest[-1], tabled, 4 * np.ceil(np.maximum(diameters / 100, 4)))


def cover_screw(outer_diameter: Real) -> Array:
    """The thread d₃ of the screws that hold the cover of a bearing."""
    return np.asarray(_cover_screws().take(np.ceil(outer_diameter).astype(np.intp), mode="clip"))


def cover_diameter(outer_diameter: Real) -> Array:
    """D + 5 d₃."""
    return np.asarray(outer_diameter + 5 * cover_screw(outer_diameter))


def cover_rim(outer_diameter: Real) -> Array:
    """What a cover keeps beyond its bore where a flat is cut on it, to clear its neighbour: 1.4 d₃."""
    return np.asarray(1.4 * cover_screw(outer_diameter))


def cover_thickness(outer_diameter: Real) -> Array:
    return whole_up(1.3 * cover_screw(outer_diameter))


class Bore(NamedTuple):
    """The seats of one shaft's two bearings."""

    diameter: Array
    width: Array
    inside: bool
    """Whether one of the two is in an inner wall."""


@dataclass(frozen=True, eq=False)
class Housing:
    proportions: Proportions
    inner_length: Array
    """Along the shafts."""
    spacings: Sequence[Array]
    """From each axis to the next. Shafts that are in line share an axis."""
    gear_radii: Sequence[Array]
    """Of the largest gear on each axis."""
    bores: Sequence[Bore]
    given: GivenHousing
    low_built: bool = False
    """Whether the height is limited, so that the shafts stand no higher than the gears need."""

    @cached_property
    def _covers(self) -> list[Array]:
        return [cover_diameter(bore.diameter) for bore in self.bores]

    @cached_property
    def _bosses(self) -> list[Array]:
        return [self.proportions.boss_length(bore.width) for bore in self.bores]

    @cached_property
    def radii(self) -> list[Array]:
        """From each axis to the outside of the lid. A shaft that comes back shares the first axis."""
        rules = self.proportions
        radii = [radius + rules.tip_gap + rules.lid_wall for radius in self.gear_radii]
        for shaft, cover in enumerate(self._covers):
            radii[shaft % len(radii)] = np.maximum(radii[shaft % len(radii)], cover / 2)
        return radii

    @cached_property
    def end_radii(self) -> list[Array]:
        """From the first and the last axis to the outside of the base, whose wall may be thicker."""
        to_outside = self.proportions.tip_gap + self.proportions.wall
        return [np.maximum(self.radii[at], self.gear_radii[at] + to_outside) for at in (0, -1)]

    @cached_property
    def _body_width(self) -> Array:
        return np.asarray(sum(self.spacings) + sum(self.end_radii))

    @cached_property
    def inner_width(self) -> Array:
        """Along the line of centres."""
        return np.asarray(self._body_width - 2 * self.proportions.wall)

    @cached_property
    def least_shaft_height(self) -> Array:
        rules = self.proportions
        return whole_up(np.max(self.gear_radii, axis=0) + rules.floor_gap + rules.wall)

    @cached_property
    def shaft_height(self) -> Array:
        """Above the feet: the given one, or the next standard one. One that is too low fails a check."""
        least, heights = self.least_shaft_height, np.array(SHAFT_HEIGHTS, dtype=float)
        if self.given.shaft_height:
            return np.maximum(least, self.given.shaft_height)
        if self.low_built:
            return least
        standard = heights[np.minimum(np.searchsorted(heights, least), len(heights) - 1)]
        return np.asarray(np.maximum(standard, least))

    @property
    def inner_depth(self) -> Array:
        """From the shafts to the floor."""
        return self.shaft_height - self.proportions.wall - self.proportions.relief

    @cached_property
    def length(self) -> Array:
        """Over the covers and the feet, without the shafts' ends."""
        sides = [
            boss + cover_thickness(bore.diameter) for boss, bore in zip(self._bosses, self.bores, strict=True)
        ]
        feet = self.proportions.wall + self.proportions.foot_room
        return np.asarray(self.inner_length + 2 * np.maximum(np.max(sides, axis=0), feet))

    @cached_property
    def width(self) -> Array:
        """Over the flanges."""
        return np.asarray(self._body_width + 2 * self.proportions.flange)

    @cached_property
    def height(self) -> Array:
        return np.asarray(self.shaft_height + np.max(self.radii, axis=0))

    @cached_property
    def _wall_area(self) -> Array:
        """Of the base's four walls, above the floor."""
        return 2 * (self.inner_length + self._body_width) * (self.shaft_height - 1.25 * self.proportions.wall)

    @cached_property
    def _lid_area(self) -> Array:
        """Of its two sides and its back, which follow the gears."""
        first, *others = self.radii
        heights = [(1 - SHOULDER) * first + SHOULDER * np.max(self.radii, axis=0), *others]
        side = math.pi / 4 * (first * heights[0] + heights[-1] ** 2)
        for spacing, (left, right) in zip(self.spacings, pairwise(heights), strict=True):
            side = side + spacing * (left + right) / 2
        back = math.pi / 2 * ((first + heights[0]) / 2 + heights[-1]) + sum(self.spacings)
        return np.asarray(2 * side + back * self.inner_length)

    @cached_property
    def cooling_area(self) -> Array:
        """In m²: the outside, with flanges, bosses and ribs, but not the floor."""
        rules = self.proportions
        area = self._wall_area + self._lid_area + 2 * self._flange_area
        for bore, cover, boss in zip(self.bores, self._covers, self._bosses, strict=True):
            area = area + (1 if bore.inside else 2) * (
                math.pi * cover * (boss - rules.wall) + 2 * self._rib_area
            )
        return np.asarray(1e-6 * area)

    @cached_property
    def _rib_area(self) -> Array:
        """Of the ribs under and over one boss."""
        return np.asarray(0.7 * self.proportions.pad_room * self.shaft_height)

    @cached_property
    def _flange_area(self) -> Array:
        rules = self.proportions
        return np.asarray(
            2 * rules.flange * (self._body_width + self.inner_length + 2 * (rules.wall + rules.flange))
        )

    @cached_property
    def _cast_volume(self) -> Array:
        """Of base, lid and covers. The plain numbers are fitted to the solids of reducers of all layouts.

        No term is negative, so that the volume never falls as a size grows: the search's bounds rely on that.
        """
        rules = self.proportions
        wall, pad = rules.wall, rules.pad_room
        floor = self._body_width * (self.inner_length + 2 * wall)
        volume = wall * (floor + self._wall_area + 2 * FOOT * rules.foot_room * self.width)
        volume = volume + rules.lid_wall * self._lid_area
        # Bosses and pads take the place of some of the flange.
        volume = volume + 0.86 * FLANGE * (wall + rules.lid_wall) * self._flange_area
        for bore, cover in zip(self.bores, self._covers, strict=True):
            # A cover with its spigot; and a boss with its pads and ribs.
            seat = cover * (cover * cover_thickness(bore.diameter) + 1.03 * pad**2)
            # Input and output shaft each count half of the inner wall.
            volume = volume + seat + (2.18 * wall * cover * self.shaft_height if bore.inside else seat)
        for spacing, (first, second) in zip(self.spacings, pairwise(self._covers), strict=False):
            # Close bosses run into each other, and share a pad.
            volume = volume + 0.87 * pad**2 * np.minimum(spacing, (first + second) / 2 + 2 * pad)
        return np.asarray(volume)

    @cached_property
    def _fastener_volume(self) -> Array:
        """Of bolts, screws, shims, plugs and the inspection cover, fitted likewise."""
        rules = self.proportions
        covers = sum((2 - bore.inside) * each for bore, each in zip(self.bores, self._covers, strict=True))
        along_flange = 0.45 * rules.flange**2 * (self._body_width + self.inner_length)
        return np.asarray(0.16 * rules.pad_room**2 * covers + along_flange)

    @cached_property
    def mass(self) -> Array:
        """With all its fittings but the bearings."""
        if not self.given.cast:
            return np.zeros_like(self.length)
        return 1e-9 * (self.given.density * self._cast_volume + STEEL_DENSITY * self._fastener_volume)
