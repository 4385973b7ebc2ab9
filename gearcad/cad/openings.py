"""The walls of openings along Z: bores, holes and the windows between spokes."""

import cmath
import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from OCP.Geom2d import Geom2d_Curve

from gearcad.cad import primitives as make
from gearcad.cad.brep import EDGE_ERROR, Edge, Face, Loop, Use, Vertex, backwards
from gearcad.cad.revolved import ring, sleeve
from gearcad.cad.splines import Spline, Values, approximate
from gearcad.geometry.blank import Span
from gearcad.geometry.contour import Contour
from gearcad.geometry.openings import KeySlot


class Opening(NamedTuple):
    walls: list[Face]
    mouths: tuple[Loop, Loop]
    """At the bottom and at the top, both anticlockwise."""


class _Stretch(NamedTuple):
    start: complex
    sweep: float
    center: complex


def _stretches(outline: Contour) -> list[_Stretch]:
    """The lines and arcs of a contour, with arcs of one circle made one."""
    stretches: list[_Stretch] = []
    for edge in outline.edges():
        if (
            edge.bulge
            and stretches
            and stretches[-1].sweep
            and abs(stretches[-1].center - edge.center) < 1e-8
        ):
            stretches[-1] = stretches[-1]._replace(sweep=stretches[-1].sweep + edge.sweep)
        else:
            stretches.append(_Stretch(edge.start, edge.sweep, edge.center if edge.bulge else 0))
    return stretches


def _flat_wall(loop: Loop, heading: complex) -> Face:
    """An upright plane whose loop starts along `heading` and then climbs. The metal is on its right."""
    return Face(make.upright_plane(loop[0].edge.start.xy, heading), [loop], False)


def _wall(stretch: _Stretch, low: Edge, high: Edge, rails: tuple[Edge, Edge]) -> Face:
    if not stretch.sweep:
        loop = [Use(low), Use(rails[1]), Use(high, False), Use(rails[0], False)]
        return _flat_wall(loop, low.end.xy - low.start.xy)
    spoke, sense = stretch.start - stretch.center, math.copysign(1, stretch.sweep)
    first = math.pi - stretch.sweep / 2
    loop = [
        Use(low, True, make.line_2d(complex(first, low.start.z), sense)),
        Use(rails[1], True, make.line_2d(complex(first + stretch.sweep, low.start.z), 1j)),
        Use(high, False, make.line_2d(complex(first, high.start.z), sense)),
        Use(rails[0], False, make.line_2d(complex(first, low.start.z), 1j)),
    ]
    surface = make.cylinder(abs(spoke), cmath.phase(spoke) - first, stretch.center)
    return Face(surface, [loop if sense > 0 else backwards(loop)], sense < 0)


def through(outline: Contour, span: Span) -> Opening:
    """An opening with the same contour all along."""
    stretches = _stretches(outline)
    if len(stretches) == 1:
        center = stretches[0].center
        radius = abs(stretches[0].start - center)
        low, high = (ring(radius, z, center) for z in span)
        return Opening(
            [sleeve(make.cylinder(radius, math.pi, center), low, high, span, False)],
            ([Use(low)], [Use(high)]),
        )
    corners = [[Vertex(stretch.start, z) for stretch in stretches] for z in span]
    lows, highs = (
        [
            make.arc(start, end, stretch.sweep, stretch.center) if stretch.sweep else make.segment(start, end)
            for stretch, (start, end) in zip(stretches, pairwise([*level, level[0]]), strict=True)
        ]
        for level in corners
    )
    rails = list(map(make.segment, *corners))
    walls = list(map(_wall, stretches, lows, highs, pairwise([*rails, rails[0]])))
    return Opening(walls, (list(map(Use, lows)), list(map(Use, highs))))


def _slot_side(radius: float, chamfer: float, half_width: float) -> Spline:
    """The hyperbola in which a slot's side meets a chamfer, by the radius: columns x and angle × radius."""

    def path(at: Values) -> Values:
        x = np.sqrt(at**2 - half_width**2)
        return np.column_stack([x, (radius + chamfer) * np.arctan2(half_width, x)])

    return approximate(path, radius, radius + chamfer, EDGE_ERROR)


def chamfered_keyed_bore(radius: float, chamfer: float, slot: KeySlot, span: Span) -> Opening:
    """A round bore with a key slot on +X, whose chamfers run out into the slot's sides."""
    half = slot.width / 2
    hyperbola = _slot_side(radius, chamfer, half)
    radii, (x, angles) = hyperbola.identity(), hyperbola.poles.T / [[1], [radius + chamfer]]

    def arc(z: float, pole: int) -> Edge:
        start = complex(x[pole], half)
        return make.arc(Vertex(start, z), Vertex(start.conjugate(), z), math.tau - 2 * angles[pole])

    def on_surface(edge: Edge, v: float) -> Use:
        return Use(edge, True, make.line_2d(complex(cmath.phase(edge.start.xy), v), 1))

    def cone_side(inner: Vertex, mouth: Vertex, sense: int) -> tuple[Edge, Geom2d_Curve]:
        rise = sense * (radii - radius)
        curve = make.spline_3d(hyperbola.with_poles(x + 1j * inner.xy.imag), inner.z + rise)
        u = angles if inner.xy.imag > 0 else math.tau - angles
        pcurve = make.spline_2d(hyperbola.with_poles(u + 1j * math.sqrt(2) * rise))
        return Edge(curve, radius, radius + chamfer, inner, mouth), pcurve

    walls, mouths, inners, sides, floors = [], [], [], [], []
    for z, sense in zip(span, (-1, 1), strict=True):
        inner, mouth = arc(z - sense * chamfer, 0), arc(z, -1)
        (left, on_left), (right, on_right) = (
            cone_side(inner.start, mouth.start, sense),
            cone_side(inner.end, mouth.end, sense),
        )
        loop = [on_surface(inner, 0), Use(right, True, on_right)]
        loop += backwards([Use(left, True, on_left), on_surface(mouth, sense * math.sqrt(2) * chamfer)])
        walls.append(
            Face(make.cone(radius, inner.start.z, sense), [loop if sense > 0 else backwards(loop)], False)
        )
        corners = [mouth.end, *(Vertex(complex(slot.floor, y), z) for y in (-half, half)), mouth.start]
        floors.append([make.segment(start, end) for start, end in pairwise(corners)])
        mouths.append([Use(mouth), *map(Use, floors[-1])])
        inners.append(inner)
        sides.append((left, right))
    rails = make.segment(inners[0].start, inners[1].start), make.segment(inners[0].end, inners[1].end)
    walls.append(_wall(_Stretch(inners[0].start.xy, inners[0].last, 0), inners[0], inners[1], rails))
    left_rise, right_rise = (
        [Use(low, False), Use(rail), Use(high)]
        for low, rail, high in zip(sides[0], rails, sides[1], strict=True)
    )
    rises = [
        right_rise,
        *(
            [Use(make.segment(low.end, high.end))]
            for low, high in zip(floors[0][:2], floors[1][:2], strict=True)
        ),
        left_rise,
    ]
    for low, high, (first, second) in zip(floors[0], floors[1], pairwise(rises), strict=True):
        walls.append(
            _flat_wall([Use(low), *second, Use(high, False), *backwards(first)], low.end.xy - low.start.xy)
        )
    return Opening(walls, (mouths[0], mouths[1]))
