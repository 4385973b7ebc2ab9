"""A toothed rack, described directly: its profile is swept along the teeth and ends at two square faces."""

import math
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from typing import Any, NamedTuple

import cadquery as cq
import numpy as np
from OCP.Geom import Geom_Plane, Geom_SurfaceOfLinearExtrusion

from gearcad.cad import brep
from gearcad.cad import primitives as make
from gearcad.cad.brep import SHORTEST, Edge, Face, Use, Vertex
from gearcad.cad.splines import Spline, Values, fit_profile, straight
from gearcad.cad.toothing import PROFILE_ERROR
from gearcad.geometry.arrays import find_root
from gearcad.geometry.toothed_rack import GearRack

_ROUNDING = 1e-8
"""In mm: places closer than this are one."""


def one_pitch(rack: GearRack) -> list[Spline]:
    """The profile from the first gap's flank to the same place in the next, with x always growing."""

    def fit(first: float, last: float) -> Spline:
        def curve(s: Values) -> tuple[Values, Values]:
            points = rack.flank(first + s * (last - first))
            return points.x + 1j * points.y, np.exp(1j * points.heading)

        return fit_profile(curve, PROFILE_ERROR * rack.module)

    rising = [fit(*piece) for piece in rack.pieces]
    rising = [piece for piece in rising if (piece.poles[-1] - piece.poles[0]).real >= SHORTEST]
    has_root_land = 2 * rising[0].poles[0].real >= SHORTEST
    rising[0].poles[0] = complex(rising[0].poles[0].real * has_root_land, rack.root_y)
    for lower, upper in pairwise(rising):
        upper.poles[0] = lower.poles[-1]
    falling = [
        Spline(each.degree, 1 - each.breaks[::-1], rack.pitch - each.poles[::-1].conj())
        for each in rising[::-1]
    ]
    root = [straight(falling[-1].poles[-1], rising[0].poles[0] + rack.pitch)] if has_root_land else []
    return [*rising, straight(rising[-1].poles[-1], falling[0].poles[0]), *falling, *root]


def _slide(rack: GearRack, fold: float, profile: list[Spline]) -> float:
    """The profile's slide at `fold`. A corner that would miss a joint by a hair is moved onto it."""
    slide = float(rack.slide(fold))
    for joint in (0.0, *(piece.poles[0].real for piece in profile)):
        miss = (slide + joint + rack.pitch / 2) % rack.pitch - rack.pitch / 2
        if abs(miss) < SHORTEST:
            return float(slide - miss)
    return slide


class _Band(NamedTuple):
    """Between two heights the profile slides steadily along X, and the bar ends at 0 and `length`."""

    heights: tuple[float, float]
    slides: tuple[float, float]
    length: float

    @property
    def slope(self) -> float:
        return (self.slides[1] - self.slides[0]) / (self.heights[1] - self.heights[0])

    def slide(self, z: Any) -> Any:
        """How far the helix angle has moved the profile along X at height z."""
        return self.slides[0] + self.slope * (z - self.heights[0])

    def is_corner(self, x: float, end: int) -> bool:
        """Whether the profile's point at x is a corner of the bar, at the lower (0) or upper (1) end."""
        return min(abs(x + self.slides[end] - limit) for limit in (0, self.length)) < _ROUNDING

    def height(self, x: float, end: int) -> float:
        """The lowest (0) or highest (1) z at which the profile's point at x is within the bar."""
        limit = min(max(x + self.slides[end], 0), self.length)
        if abs(x + self.slides[end] - limit) < _ROUNDING:
            return self.heights[end]
        if abs(x + self.slides[1 - end] - limit) < _ROUNDING:
            return self.heights[1 - end]
        return self.heights[0] + (limit - x - self.slides[0]) / self.slope


class _Station(NamedTuple):
    """A point of the profile before it slides, and its parameter on the piece in hand."""

    xy: complex
    at: float


def _strips(rack: GearRack, profile: list[Spline], slide: float) -> Iterator[tuple[Spline, list[_Station]]]:
    """Each piece that reaches into the bar, with its ends and the points that pass the bar's corners."""
    corners = sorted({0.0, rack.length, -slide, rack.length - slide})
    corners = corners[:1] + [after for before, after in pairwise(corners) if after - before > _ROUNDING]
    teeth = range(int(corners[0] // rack.pitch) - 1, int(corners[-1] // rack.pitch) + 1)
    pieces = [piece.with_poles(piece.poles + tooth * rack.pitch) for tooth in teeth for piece in profile]
    joints = [complex(piece.poles[0]) for piece in pieces] + [complex(pieces[-1].poles[-1])]
    for piece, (first, last) in zip(pieces, pairwise(joints), strict=True):
        inner = [_locate(piece, x) for x in corners if first.real + _ROUNDING < x < last.real - _ROUNDING]
        stations = [_Station(first, 0), *inner, _Station(last, 1)]
        stations = [
            each for each in stations if corners[0] - _ROUNDING < each.xy.real < corners[-1] + _ROUNDING
        ]
        if len(stations) > 1:
            yield piece, stations


def _locate(piece: Spline, x: float) -> _Station:
    """The point of a piece at x."""
    at = float(find_root(lambda at: piece(at).real - x, 0.0, 1.0))
    return _Station(complex(x, piece(at).imag), at)


class _ToothedSide:
    """The faces of the teeth. Each is a strip of one piece of the profile, clipped by the bar's ends."""

    def __init__(self) -> None:
        self.faces: list[Face] = []
        self._vertices: dict[tuple[complex, float], Vertex] = {}
        self.border: dict[frozenset[Vertex], Use] = {}
        """The edges that one face uses so far, in the direction that it walks them."""

    def add(self, piece: Spline, stations: list[_Station], band: _Band) -> None:
        points: list[tuple[_Station, float]] = []
        for end, way in enumerate((stations, stations[::-1])):
            kept = [way[0], *(each for each in way[1:-1] if band.is_corner(each.xy.real, end)), way[-1]]
            points += [(each, band.height(each.xy.real, end)) for each in kept]
        loop = [
            self._use(piece, band, *ends) for ends in pairwise([*points, points[0]]) if ends[0] != ends[1]
        ]
        if piece.degree == 1:
            along = piece.poles[1] - piece.poles[0]
            normal = make.direction(-1j * along, -along.imag * band.slope)
            surface = Geom_Plane(make.point(loop[0].edge.start.xy, loop[0].edge.start.z), normal)
        else:
            base = make.spline_3d(piece.with_poles(piece.poles + band.slide(0.0)), np.zeros(len(piece.poles)))
            surface = Geom_SurfaceOfLinearExtrusion(base, make.direction(band.slope, 1))
        self.faces.append(Face(surface, [loop], False))

    def _vertex(self, band: _Band, station: _Station, z: float) -> Vertex:
        return self._vertices.setdefault((station.xy, z), Vertex(station.xy + band.slide(z), z))

    def _use(self, piece: Spline, band: _Band, *ends: tuple[_Station, float]) -> Use:
        """The edge between two points. It runs towards greater x, or else up."""
        first, last = sorted(ends, key=lambda each: (each[0].at, each[1]))
        start, end = self._vertex(band, *first), self._vertex(band, *last)
        slant = math.hypot(1, band.slope)
        if piece.degree == 1 or first[0] == last[0]:
            edge = make.segment(start, end)
            pcurve = make.line_2d(complex(first[0].at, slant * start.z), 1j) if piece.degree > 1 else None
        else:
            rate = (end.z - start.z) / (last[0].xy - first[0].xy).real
            z = start.z + rate * (piece.poles - first[0].xy).real
            curve = make.spline_3d(piece.with_poles(piece.poles + band.slide(z)), z)
            edge = Edge(curve, first[0].at, last[0].at, start, end)
            pcurve = make.spline_2d(piece.with_poles(piece.identity() + 1j * slant * z))
        key, forward = frozenset((start, end)), first is ends[0]
        if key in self.border:
            return Use(self.border.pop(key).edge, forward, pcurve)
        self.border[key] = Use(edge, forward)
        return Use(edge, forward, pcurve)


def _plain_faces(rack: GearRack, border: Iterable[Use]) -> list[Face]:
    """The two sides, the two ends and the back, which close the border of the toothed side."""
    leaving = {use.edge.start if use.forward else use.edge.end: use for use in border}
    places = [(0, 0), (rack.length, 0), (rack.length, rack.width), (0, rack.width)]
    tops = [min(leaving, key=lambda each: math.hypot(each.xy.real - x, each.z - z)) for x, z in places]
    backs = [Vertex(complex(x, rack.back_y), z) for x, z in places]
    end_edges = list(map(make.segment, backs, tops))
    back_edges = [make.segment(*ends) for ends in pairwise([*backs, backs[0]])]
    normals = (make.DOWN, make.direction(1), make.UP, make.direction(-1))
    faces = [
        Face(Geom_Plane(make.point(backs[0].xy, 0), make.direction(-1j)), [list(map(Use, back_edges))], True)
    ]
    for (first, second), back_edge, normal in zip(
        pairwise([*end_edges, end_edges[0]]), back_edges, normals, strict=True
    ):
        loop, vertex = [Use(first)], first.end
        while vertex is not second.end:
            loop.append(use := leaving[vertex])
            vertex = use.edge.end if use.forward else use.edge.start
        loop += [Use(second, False), Use(back_edge, False)]
        faces.append(
            Face(Geom_Plane(make.point(back_edge.start.xy, back_edge.start.z), normal), [loop], True)
        )
    return faces


def rack_faces(rack: GearRack, profile: list[Spline]) -> tuple[list[list[Face]], list[Face]]:
    """The faces of each band of teeth, in order along X; and the plain faces."""
    fold = rack.width / 2 if rack.herringbone else rack.width
    slide = _slide(rack, fold, profile)
    bands = [_Band((0.0, fold), (0.0, slide), rack.length)]
    if rack.herringbone:
        bands.append(_Band((fold, rack.width), (slide, 0.0), rack.length))
    side = _ToothedSide()
    for piece, stations in _strips(rack, profile, slide):
        for band in bands:
            side.add(piece, stations, band)
    by_band = [side.faces[index :: len(bands)] for index in range(len(bands))]
    return by_band, _plain_faces(rack, side.border.values())


def build_rack(rack: GearRack) -> cq.Solid:
    bands, plain = rack_faces(rack, one_pitch(rack))
    return brep.solid(map(brep.Assembler().face, chain(*bands, plain)))
