"""Closed plane contours of lines and circular arcs."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.arrays import Array, gauss, gauss_differential

_SAME_POINT = 1e-9


class Vertex(NamedTuple):
    x: float
    y: float
    bulge: float = 0.0
    """As in DXF: tan(sweep/4) of the arc to the next vertex, positive anticlockwise; 0 for a line."""


class Edge(NamedTuple):
    """A line or arc. Points are x + iy."""

    start: complex
    end: complex
    bulge: float

    @property
    def sweep(self) -> float:
        return 4 * math.atan(self.bulge)

    @property
    def center(self) -> complex:
        """An arc's centre."""
        return (self.start + self.end) / 2 + 0.25j * (self.end - self.start) * (1 / self.bulge - self.bulge)

    def at(self, s: Array) -> NDArray[np.complex128]:
        """Points from the start (s = 0) to the end (s = 1)."""
        if not self.bulge:
            return np.asarray(self.start + s * (self.end - self.start), dtype=complex)
        return np.asarray(self.center + (self.start - self.center) * np.exp(1j * self.sweep * s))


@dataclass(frozen=True)
class Contour:
    """A closed contour, anticlockwise."""

    vertices: tuple[Vertex, ...]

    def edges(self) -> Iterator[Edge]:
        for here, following in zip(self.vertices, self.vertices[1:] + self.vertices[:1], strict=True):
            yield Edge(complex(here.x, here.y), complex(following.x, following.y), here.bulge)

    def turned(self, angle: float) -> "Contour":
        """Turned about the origin by an angle in radians."""
        turn = cmath.exp(1j * angle)
        return through([(edge.start * turn, edge.bulge) for edge in self.edges()])

    def polygon(self, points_per_arc: int = 16) -> Array:
        """Rows of x and y, for pictures and checks."""
        counts = ((edge, points_per_arc if edge.bulge else 1) for edge in self.edges())
        points = np.concatenate([edge.at(np.arange(count) / count) for edge, count in counts])
        return np.column_stack([points.real, points.imag])

    def _quadrature(self) -> tuple[Array, Array, Array, Array]:
        """x, y, dx and dy at Gauss nodes round the contour, for Green's theorem."""
        s, _ = gauss([0, 1])
        points = np.concatenate([edge.at(s) for edge in self.edges()])
        return points.real, points.imag, gauss_differential(points.real), gauss_differential(points.imag)

    def moment(self, power: int) -> float:
        """∫ r^power dA about the origin: the area for power 0."""
        x, y, dx, dy = self._quadrature()
        return float(np.sum(np.hypot(x, y) ** power * (x * dy - y * dx)) / (power + 2))

    def revolved_moment(self, power: int) -> float:
        """∫ r^power dV of the contour, read as r and z and turned about the axis: the volume for power 0."""
        r, _, _, dz = self._quadrature()
        return float(2 * math.pi * np.sum(r ** (power + 2) * dz) / (power + 2))


def through(points: Sequence[tuple[complex, float]]) -> Contour:
    """The contour through points, each with its bulge; edges of no length are dropped."""
    following = [*points[1:], points[0]]
    return Contour(
        tuple(
            Vertex(point.real, point.imag, bulge)
            for (point, bulge), (after, _) in zip(points, following, strict=True)
            if abs(after - point) > _SAME_POINT
        )
    )


def bulge(sweep: float) -> float:
    """The DXF bulge of an arc that turns through `sweep` radians."""
    return math.tan(sweep / 4)


def circle(diameter: float, center: complex = 0j) -> Contour:
    return through([(center + diameter / 2, 1.0), (center - diameter / 2, 1.0)])


class Corner(NamedTuple):
    """A right-angled corner, with the chamfer or the fillet that breaks it."""

    x: float
    y: float
    chamfer: float = 0.0
    fillet: float = 0.0


def break_corners(corners: Sequence[Corner]) -> Contour:
    """The contour through corners joined by edges along x and y. Points that are no corner are dropped."""
    places = [complex(corner.x, corner.y) for corner in corners]
    distinct = [index for index, place in enumerate(places) if abs(place - places[index - 1]) > _SAME_POINT]
    points: list[tuple[complex, float]] = []
    for before, index, after in zip(np.roll(distinct, 1), distinct, np.roll(distinct, -1), strict=True):
        here, corner = places[index], corners[index]
        arriving, leaving = (step / abs(step) for step in (here - places[before], places[after] - here))
        turn = cmath.phase(leaving / arriving)
        if abs(turn) > math.pi / 4:
            size = corner.chamfer or corner.fillet
            points += [
                (here - size * arriving, bulge(turn) if corner.fillet else 0),
                (here + size * leaving, 0),
            ]
    return through(points)
