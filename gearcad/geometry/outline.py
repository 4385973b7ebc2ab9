"""A tooth's outline in the transverse section, in millimetres and radians."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Self

import numpy as np

from gearcad.geometry.arrays import Array, Real, find_root, gauss, gauss_differential
from gearcad.geometry.cutters import RackCutter
from gearcad.geometry.meshing import FlankPoints

_PANELS = 4
"""Gauss panels on each piece."""


@dataclass(frozen=True)
class Piece(ABC):
    """A smooth stretch of a tooth's side, along which the radius moves steadily from root to tip."""

    start: float
    end: float
    """The stretch, in the curve's own parameter."""

    kind: ClassVar[str]

    @abstractmethod
    def curve(self, parameter: Real) -> FlankPoints:
        """Points by the curve's own parameter."""

    def at(self, s: Real) -> FlankPoints:
        """Points from the root end (s = 0) to the tip end (s = 1)."""
        return self.curve(self.start + np.multiply(s, self.end - self.start))

    @cached_property
    def radii(self) -> tuple[float, float]:
        """At the root end and the tip end."""
        first, last = self.at(np.array([0.0, 1.0])).radius
        return float(first), float(last)

    def locate(self, radius: Real) -> Array:
        """The s at which the piece has a radius; its nearer end for radii that it does not reach."""
        return find_root(lambda s: self.at(s).radius - radius, 0.0, 1.0)

    def between(self, first: float, last: float) -> Self:
        """The part from s = `first` to s = `last`."""
        span = self.end - self.start
        return replace(self, start=self.start + first * span, end=self.start + last * span)


@dataclass(frozen=True)
class CutPiece(Piece):
    """What one smooth piece of the cutter leaves. Its parameter is the cutter's t."""

    cutter: RackCutter
    module: float

    kind = "cut"

    def curve(self, parameter: Real) -> FlankPoints:
        # Rounding must not carry an end across t = 1, where the curvature jumps.
        low, high = (np.nextafter(1, 2), 2) if self.end > 1 else (0, 1)
        return self.cutter.flank(np.minimum(np.maximum(parameter, low), high)).scaled(self.module)


@dataclass(frozen=True)
class StraightPiece(Piece):
    """A straight line from `first` (parameter 0) to `last` (1), as x + iy."""

    first: complex
    last: complex

    kind = "straight"

    def curve(self, parameter: Real) -> FlankPoints:
        points = self.first + np.asarray(parameter) * (self.last - self.first)
        zero = np.zeros(points.shape)
        return FlankPoints(np.abs(points), np.angle(points), zero + np.angle(self.last - self.first), zero)


@dataclass(frozen=True)
class Outline:
    """Half a tooth: the +Y side of the tooth centred on +X. Arcs about the axis make the two lands."""

    teeth: int
    root_radius: float
    tip_radius: float
    form_radius: float
    """Where the working flank begins, above fillet and undercut."""
    undercut: bool
    pieces: tuple[Piece, ...]
    """From the root circle to the tip circle. They meet at a corner only after undercut or at a chamfer."""

    @property
    def side(self) -> int:
        """1 if the teeth point outwards, and -1 if they point inwards."""
        return 1 if self.tip_radius > self.root_radius else -1

    @cached_property
    def root_half_angle(self) -> float:
        """Where the tooth leaves the root circle: π/teeth if there is no root land."""
        return min(float(self.pieces[0].at(0.0).half_angle), math.pi / self.teeth)

    @cached_property
    def tip_half_angle(self) -> float:
        return float(self.pieces[-1].at(1.0).half_angle)

    def at_radius(self, radius: Real) -> FlankPoints:
        """The points at given radii, which are held between root and tip."""
        radii = np.atleast_1d(np.asarray(radius, dtype=float))
        joints = [self.side * piece.radii[1] for piece in self.pieces[:-1]]
        owner = np.searchsorted(joints, self.side * radii, side="right")
        found = np.empty((len(FlankPoints._fields), *radii.shape))
        for index, piece in enumerate(self.pieces):
            if (own := owner == index).any():
                found[:, own] = piece.at(piece.locate(radii[own]))
        return FlankPoints(*found.reshape(-1, *np.shape(radius)))

    def half_angle(self, radius: Real) -> Array:
        """Half the angle that a tooth fills at a radius."""
        return self.at_radius(radius).half_angle

    def split(self, radius: float) -> tuple[tuple[Piece, ...], tuple[Piece, ...]]:
        """The pieces on the root's side of a radius, and those on the tip's."""
        below: list[Piece] = []
        above: list[Piece] = []
        slack = 1e-7 * abs(self.tip_radius - self.root_radius)
        for piece in self.pieces:
            first, last = (self.side * (each - radius) for each in piece.radii)
            if last <= slack:
                below.append(piece)
            elif first >= -slack:
                above.append(piece)
            else:
                s = float(piece.locate(radius))
                below.append(piece.between(0, s))
                above.append(piece.between(s, 1))
        return tuple(below), tuple(above)

    def quadrature(self, kink: float | None = None) -> tuple[Array, Array, Array]:
        """Radii, half angles and weights that integrate over the tooth's depth.

        `kink` is a radius at which the integrand is not smooth.
        """
        pieces = self.pieces if kink is None else sum(self.split(kink), ())
        s, _ = gauss(np.linspace(0, 1, _PANELS + 1))
        points = [piece.at(s) for piece in pieces]
        radius = np.concatenate([each.radius for each in points])
        half_angle = np.concatenate([each.half_angle for each in points])
        return radius, half_angle, self.side * gauss_differential(radius)

    @cached_property
    def area(self) -> float:
        """The area inside the whole outline, by Green's theorem."""
        radius, half_angle, weight = self.quadrature()
        teeth_area = 2 * self.teeth * float(np.sum(half_angle * radius * weight))
        return math.pi * self.root_radius**2 + self.side * teeth_area

    def polygon(self, points_per_piece: int = 24) -> Array:
        """The whole outline as rows of x and y, anticlockwise, for pictures and checks."""
        s, land = (
            np.linspace(0, 1, count, endpoint=False) for count in (points_per_piece, points_per_piece // 4)
        )
        half_pitch = math.pi / self.teeth
        root_land = land if half_pitch - self.root_half_angle > 1e-12 else land[:0]
        flank = [piece.at(s) for piece in self.pieces]
        radii = [np.full_like(root_land, self.root_radius), *(each.radius for each in flank)]
        angles = [half_pitch + root_land * (self.root_half_angle - half_pitch)]
        angles += [*(each.half_angle for each in flank), self.tip_half_angle * (1 - land), np.zeros(1)]
        radius = np.concatenate([*radii, np.full(len(land) + 1, self.tip_radius)])
        angle = np.concatenate(angles)
        # These run from the middle of a gap to the middle of the tip. Mirror them, and repeat for each tooth.
        radius, angle = np.r_[radius, radius[-2:0:-1]], np.r_[-angle, angle[-2:0:-1]]
        turned = angle + 2 * half_pitch * np.arange(self.teeth)[:, None]
        return np.column_stack([(radius * np.cos(turned)).ravel(), (radius * np.sin(turned)).ravel()])
