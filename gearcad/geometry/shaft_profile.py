"""A shaft as it is turned: each step with its fillets, undercuts and chamfers, and the holes on its axis.

A land is the cylindrical surface of one step. `side` is 0 for a lower end and 1 for an upper one.
Points of the half section are r + iz.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from gearcad.geometry.contour import Contour, bulge, through
from gearcad.geometry.shaft_step import Key, ShaftStep
from gearcad.standards.center_holes import CenterHole, center_holes_for

SAME_RADIUS = 1e-9
_HOLLOW_ARC = bulge(-math.pi / 2)
_WALL_SHARE, _THINNEST_WALL = 0.25, 0.5
"""House rule for the wall around a centre hole: a share of the hole's radius, and a least size in mm."""


class LandEnd(NamedTuple):
    """How a land meets what lies beyond it."""

    beyond: float
    """The radius there: of the next land, or of the teeth's root; 0 at the shaft's end."""
    kind: Literal["sharp", "chamfer", "fillet", "undercut"] = "sharp"
    path: tuple[complex, ...] = (0j,)
    """From the face to the land: height above the land + i distance from the face."""

    @property
    def length(self) -> float:
        """Along the axis."""
        return self.path[-1].imag

    @property
    def height(self) -> float:
        """Radially, on the shoulder's face."""
        return abs(self.path[0].real)

    @property
    def rounded(self) -> bool:
        """Whether the path starts with a quarter circle."""
        return self.kind in ("fillet", "undercut")


class Land(NamedTuple):
    """A shaft's step, or the part of it that stands out of a pinion's teeth."""

    number: int
    """Its place in `Shaft.steps`, from 1."""
    step: ShaftStep
    low: float
    high: float
    ends: tuple[LandEnd, LandEnd]
    """At `low` and at `high`."""
    key: Key | None
    key_span: tuple[float, float]

    @property
    def diameter(self) -> float:
        return self.step.diameter

    @property
    def radius(self) -> float:
        return self.step.diameter / 2

    @property
    def least_radius(self) -> float:
        """At the bottom of an undercut, or on a chamfer's edge."""
        return self.radius + min(point.real for end in self.ends for point in end.path)

    @property
    def cylinder(self) -> tuple[float, float]:
        """The z between which it has its own diameter."""
        return self.low + self.ends[0].length, self.high - self.ends[1].length

    def is_flush(self, side: int) -> bool:
        """Whether the land on that side (0 below, 1 above) has the same diameter."""
        return abs(self.ends[side].beyond - self.radius) <= SAME_RADIUS

    def end_points(self, side: int) -> list[complex]:
        """One end's path in the half section, from the face to the land."""
        z, inwards = (self.high, -1) if side else (self.low, 1)
        return [complex(self.radius + at.real, z + inwards * at.imag) for at in self.ends[side].path]

    def outline(self) -> list[tuple[complex, float]]:
        """Upwards, each point with the bulge of the edge that follows."""
        chain: list[tuple[complex, float]] = []
        for side, end in enumerate(self.ends):
            if not self.is_flush(side):
                points = self.end_points(side)[:: -1 if side else 1]
                arc = (len(points) - 2 if side else 0) if end.rounded else None
                chain += [(at, _HOLLOW_ARC if index == arc else 0.0) for index, at in enumerate(points)]
        return chain


@dataclass(frozen=True)
class ShaftProfile:
    lands: tuple[Land, ...]
    under_teeth: tuple[complex, ...]
    """The section's edge along a pinion's root circle, upwards; empty for a plain shaft."""
    bore: float
    chamfer: float
    """On the ends, and on the bore's mouths."""
    centered: bool
    """Whether centre holes are asked for."""

    @cached_property
    def outside(self) -> list[tuple[complex, float]]:
        """From the lower end face to the upper, each point with the bulge of the edge that follows."""
        runs = [(land.low, land.outline()) for land in self.lands]
        runs.append((0.0, [(point, 0.0) for point in self.under_teeth]))
        return [point for _, run in sorted(runs, key=lambda run: run[0]) for point in run]

    @property
    def span(self) -> tuple[float, float]:
        return self.outside[0][0].imag, self.outside[-1][0].imag

    def _depth(self, side: int, low: float, high: float) -> float:
        """How far from one end of the shaft a stretch begins."""
        return self.span[1] - high if side else low - self.span[0]

    def _surfaces(self, side: int) -> Iterator[tuple[float, float]]:
        """The outer surfaces around a centre hole: each one's distance from that end, and its radius."""
        for land in self.lands:
            yield self._depth(side, land.low, land.high), land.least_radius
            if land.key:
                yield self._depth(side, *land.key_span), land.key.floor
        for first, last in pairwise(self.under_teeth):
            yield self._depth(side, first.imag, last.imag), min(first.real, last.real)

    def _has_room(self, hole: CenterHole, side: int) -> bool:
        for depth, radius in self._surfaces(side):
            # A hole only narrows inwards, so it is widest where the surface begins.
            hole_radius = max(hole.radius_at(depth - _THINNEST_WALL), hole.thread / 2)
            least_wall = max(_WALL_SHARE * hole_radius, _THINNEST_WALL)
            if depth < hole.depth + _THINNEST_WALL and radius - hole_radius < least_wall:
                return False
        return 2 * hole.depth + _THINNEST_WALL < self.span[1] - self.span[0]

    def _center_hole(self, side: int) -> CenterHole | None:
        if not self.centered:
            return None
        land = next((each for each in self.lands if not each.ends[side].beyond), None)
        diameter = land.diameter if land else 2 * self.under_teeth[0].real
        holes = center_holes_for(diameter, threaded=land is not None and land.step.role == "coupling")
        return next((hole for hole in holes if self._has_room(hole, side)), None)

    @cached_property
    def center_holes(self) -> tuple[CenterHole | None, CenterHole | None]:
        """In the lower and the upper end: the usual hole, or else the largest that leaves a wall."""
        return self._center_hole(0), self._center_hole(1)

    def hollow(self, side: int) -> list[complex]:
        """The section's edge from one end face inwards: to the axis, or to the bore."""
        hole, radius = self.center_holes[side], self.bore / 2
        if hole:
            wall = [*hole.wall, (0.0, hole.depth)]
        else:
            wall = [(radius + self.chamfer, 0.0), (radius, self.chamfer)] if radius else [(0.0, 0.0)]
        return [complex(r, self.span[side] + (-depth if side else depth)) for r, depth in wall]

    @property
    def center_hole_volume(self) -> float:
        """Of both, in mm³."""
        walls = (pair for hole in self.center_holes if hole for pair in pairwise(hole.wall))
        return sum(math.pi / 3 * (z2 - z1) * (r1**2 + r1 * r2 + r2**2) for (r1, z1), (r2, z2) in walls)

    @cached_property
    def section(self) -> Contour:
        lower, upper = ([(point, 0.0) for point in self.hollow(side)] for side in (0, 1))
        return through([*lower[::-1], *self.outside, *upper])
