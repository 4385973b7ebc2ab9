"""The faces of one tooth and of the space after it.

The face width is cut at a few heights, the levels. Between two levels lies a band of faces: flanks, tip land
and root land. Their edges along the face width are the rails.

Side -1 is the tooth's clockwise side. Every flank has u = z, and v running from root to tip: OCCT's
`Volume()` counts a surface's knots only along v, and is 0.1 % out on some teeth the other way round.
"""

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from OCP.Geom2d import Geom2d_Curve

from gearcad.cad import primitives as make
from gearcad.cad.brep import EDGE_ERROR, Edge, Face, Loop, Use, Vertex, backwards
from gearcad.cad.splines import Spline, Values, approximate
from gearcad.cad.toothing import Toothing

_SIDES = (-1, 1)


@dataclass
class _Border:
    """One side of the tooth at one level. Each list runs from root to tip."""

    joints: list[Vertex]
    """The ends of the profile's pieces."""
    pieces: list[list[Use]]
    """The edges of each piece of the profile, with their pcurves on its flank."""
    flat: list[Use]
    """The edges that lie in the level plane."""
    beveled: list[Use]
    """The edges on the end chamfer, with their pcurves on its cone."""


class _Level:
    """The tooth's edges at one height. `inward` is 1 or -1 at a chamfered end, and points into the gear."""

    def __init__(self, toothing: Toothing, z: float, inward: int) -> None:
        self.toothing, self.z, self.inward = toothing, z, inward
        self._cone_angle = float(toothing.twist(z)) - math.pi
        self.borders = {side: self._border(side) for side in _SIDES}
        self.tip = self._arc_across(self.borders[-1].joints[-1], self.borders[1].joints[-1])
        # Where the end chamfer meets the end face.
        self.foot = (
            self._arc_across(*(self.borders[side].flat[-1].edge.end for side in _SIDES))
            if inward
            else self.tip
        )
        first, last = self.borders[-1].joints[0], self.borders[1].joints[0]
        self.next_root = Vertex(first.xy * cmath.rect(1, toothing.pitch), z, repeats=first)
        self.root = self._arc_across(last, self.next_root) if toothing.has_root_land else None
        if not toothing.has_root_land:
            last.repeats = first

    @staticmethod
    def _arc_across(start: Vertex, end: Vertex) -> Edge:
        return make.arc(start, end, cmath.phase(end.xy / start.xy))

    def outline(self) -> Loop:
        """The edges of one pitch that lie in the level plane, anticlockwise."""
        root = [Use(self.root)] if self.root else []
        return [*self.borders[-1].flat, Use(self.foot), *backwards(self.borders[1].flat), *root]

    def _height(self, points: Values) -> Values:
        """The z of the end chamfer's cone over points of the profile."""
        return self.z + self.inward * (self.toothing.chamfer - self.toothing.below_tip(points))

    def _border(self, side: int) -> _Border:
        toothing = self.toothing
        turn = cmath.rect(1, float(toothing.turn(side, self.z)))
        profile = toothing.profile(side)
        border = _Border([Vertex(profile[0].poles[0] * turn, self.z)], [], [], [])
        for piece, flat_until in zip(profile, toothing.flat_parts, strict=True):
            until = flat_until if self.inward else 1.0
            start, uses = border.joints[-1], []
            if until > 0:
                end = piece.poles[-1] if until == 1 else complex(piece(until))
                curve = make.spline_3d(
                    piece.with_poles(piece.poles * turn), np.full(len(piece.poles), self.z)
                )
                edge = Edge(curve, 0, until, start, Vertex(end * turn, self.z))
                border.flat.append(Use(edge))
                uses.append(Use(edge, True, make.line_2d(self.z, 1j)))
            if until < 1:
                edge, on_flank, on_cone = self._bevel(
                    side, piece, until, uses[-1].edge.end if uses else start
                )
                border.beveled.append(Use(edge, True, on_cone))
                uses.append(Use(edge, True, on_flank))
            border.pieces.append(uses)
            border.joints.append(uses[-1].edge.end)
        return border

    def _bevel(
        self, side: int, piece: Spline, first: float, start: Vertex
    ) -> tuple[Edge, Geom2d_Curve, Geom2d_Curve]:
        """The edge in which a flank meets the chamfer's cone, and its pcurves on both."""
        reach = max(self.toothing.tip_radius, self.toothing.root_radius)

        def path(at: Values) -> Values:
            points = piece(at)
            z = self._height(points)
            angle = np.angle(points) + self.toothing.turn(side, z)
            return np.column_stack(
                [np.abs(points) * np.exp(1j * angle), z, reach * (angle - self._cone_angle)]
            )

        fitted = approximate(path, first, 1, EDGE_ERROR)
        xy, z, angle = fitted.poles[:, 0], fitted.poles[:, 1].real, fitted.poles[:, 2].real / reach
        edge = Edge(make.spline_3d(fitted.with_poles(xy), z), first, 1, start, Vertex(xy[-1], z[-1]))
        on_flank = fitted.with_poles(z + 1j * fitted.identity())
        on_cone = fitted.with_poles(angle + 1j * math.sqrt(2) * (z - self.z))
        return edge, make.spline_2d(on_flank), make.spline_2d(on_cone)

    def chamfer_face(self) -> Face:
        toothing = self.toothing
        radius = toothing.tip_radius - toothing.facing * toothing.chamfer
        surface = make.cone(radius, self.z, toothing.facing * self.inward, self._cone_angle)
        loop = [
            _along_arc(self.foot, self._cone_angle, 0),
            *self.borders[1].beveled,
            *backwards(
                [_along_arc(self.tip, self._cone_angle, math.sqrt(2) * self.inward * toothing.chamfer)]
            ),
            *backwards(self.borders[-1].beveled),
        ]
        return Face(surface, [loop if self.inward > 0 else backwards(loop)], toothing.facing > 0)


def _along_arc(arc: Edge, origin: float, v: float) -> Use:
    """An anticlockwise arc on a surface of revolution whose u starts at the angle `origin`."""
    return Use(arc, True, make.line_2d(complex((cmath.phase(arc.start.xy) - origin) % math.tau, v), 1))


class _Band:
    """The faces between two levels."""

    def __init__(self, toothing: Toothing, low: _Level, high: _Level) -> None:
        self.toothing, self.low, self.high = toothing, low, high
        self.turns = {side: self._turn(side) for side in _SIDES}
        self.rails = {side: self._rails(side) for side in _SIDES}
        if not toothing.has_root_land:
            self.rails[1][0].repeats = self.rails[-1][0]

    def _turn(self, side: int) -> Spline:
        """How a side turns with z, as a factor of unit length."""
        toothing = self.toothing
        error = EDGE_ERROR / max(toothing.tip_radius, toothing.root_radius)
        return approximate(lambda z: np.exp(1j * toothing.turn(side, z)), self.low.z, self.high.z, error)

    def _rails(self, side: int) -> list[Edge]:
        """The edges along the face width, one through each joint of the profile."""
        profile, turn = self.toothing.profile(side), self.turns[side]
        points = [profile[0].poles[0], *(piece.poles[-1] for piece in profile)]
        ends = zip(points, self.low.borders[side].joints, self.high.borders[side].joints, strict=True)
        if self.toothing.is_prism:
            return [Edge(make.upright(point), start.z, end.z, start, end) for point, start, end in ends]
        heights = turn.identity()
        return [
            Edge(make.spline_3d(turn.with_poles(turn.poles * point), heights), start.z, end.z, start, end)
            for point, start, end in ends
        ]

    def _flank(self, side: int, index: int, piece: Spline) -> Face:
        loop = [
            Use(self.rails[side][index], True, make.line_2d(0, 1)),
            *self.high.borders[side].pieces[index],
            Use(self.rails[side][index + 1], False, make.line_2d(1j, 1)),
            *backwards(self.low.borders[side].pieces[index]),
        ]
        outward = side * self.toothing.facing > 0
        if self.toothing.is_prism and piece.degree == 1:
            plane = make.upright_plane(piece.poles[0], piece.poles[0] - piece.poles[1])
            return Face(plane, [[Use(edge, forward) for edge, forward, _ in loop]], outward)
        return Face(make.product_surface(self.turns[side], piece), [loop], outward)

    def _rail_on_land(self, rail: Edge, side: int, offset: float, radius: float) -> Geom2d_Curve:
        """A rail's pcurve on the cylinder of a land: u is its angle, and v is z."""
        if self.toothing.is_prism:
            return make.line_2d(offset, 1j)

        def unrolled(z: Values) -> Values:
            return offset + self.toothing.turn(side, z) + 1j * z / radius

        fitted = approximate(unrolled, rail.first, rail.last, EDGE_ERROR / radius)
        return make.spline_2d(fitted.with_poles(fitted.poles.real + 1j * radius * fitted.poles.imag))

    def _land(self, radius: float, arcs: tuple[Edge, Edge], *rails: tuple[Edge, int, float]) -> Face:
        """A land between two rails, anticlockwise: each with its side and its angle before any turning."""
        middle = float(self.toothing.twist((self.low.z + self.high.z) / 2)) + (rails[0][2] + rails[1][2]) / 2
        origin = middle - math.pi  # The cylinder's seam lies opposite the land.
        first, second = (
            Use(rail, True, self._rail_on_land(rail, side, angle - origin, radius))
            for rail, side, angle in rails
        )
        low, high = (_along_arc(arc, origin, arc.start.z) for arc in arcs)
        loop = [low, second, *backwards([first, high])]
        return Face(make.cylinder(radius, origin), [loop], self.toothing.facing > 0)

    def faces(self) -> list[Face]:
        toothing, low, high, rails = self.toothing, self.low, self.high, self.rails
        faces = [
            self._flank(side, index, piece)
            for side in _SIDES
            for index, piece in enumerate(toothing.profile(side))
        ]
        tip, root = cmath.phase(toothing.pieces[-1].poles[-1]), cmath.phase(toothing.pieces[0].poles[0])
        faces.append(
            self._land(
                toothing.tip_radius, (low.tip, high.tip), (rails[-1][-1], -1, -tip), (rails[1][-1], 1, tip)
            )
        )
        if low.root and high.root:
            first = rails[-1][0]
            following = Edge(
                first.curve, first.first, first.last, low.next_root, high.next_root, repeats=first
            )
            sides = (rails[1][0], 1, root), (following, -1, toothing.pitch - root)
            faces.append(self._land(toothing.root_radius, (low.root, high.root), *sides))
        return faces


def tooth_cell(toothing: Toothing, heights: list[float]) -> tuple[list[Face], Loop, Loop]:
    """One pitch of teeth from the first height to the last: its faces, and its outlines at both ends."""
    inward = {0.0: 1, toothing.width: -1} if toothing.chamfer else {}
    levels = [_Level(toothing, z, inward.get(z, 0)) for z in heights]
    faces = [face for low, high in pairwise(levels) for face in _Band(toothing, low, high).faces()]
    faces += [level.chamfer_face() for level in levels if level.inward]
    return faces, levels[0].outline(), levels[-1].outline()
