"""Faces of revolution about Z, between full circles. Their seams lie on -X, clear of keys and screws."""

import cmath
import math

from OCP.Geom import Geom_Surface, Geom_ToroidalSurface

from gearcad.cad import primitives as make
from gearcad.cad.brep import Edge, Face, Use, Vertex
from gearcad.geometry import contour


def ring(radius: float, z: float, center: complex = 0) -> Edge:
    """A full circle, anticlockwise from -X."""
    vertex = Vertex(center - radius, z)
    return make.arc(vertex, vertex, math.tau, center)


def sleeve(surface: Geom_Surface, low: Edge, high: Edge, v_range: tuple[float, float], outward: bool) -> Face:
    """All the way round a surface, from the ring at its lower v to the one at its higher."""
    seam = Edge(surface.UIso(0), *v_range, low.start, high.start)
    loop = [
        Use(low, True, make.line_2d(1j * v_range[0], 1)),
        Use(seam, True, make.line_2d(math.tau, 1j)),
        Use(high, False, make.line_2d(1j * v_range[1], 1)),
        Use(seam, False, make.line_2d(0, 1j)),
    ]
    return Face(surface, [loop], outward)


def revolved(edge: contour.Edge, start: Edge, end: Edge) -> Face:
    """The cylinder, cone or torus that an edge of a section sweeps, given the rings at its two ends."""
    outward = edge.bulge > 0 if edge.bulge else edge.end.imag > edge.start.imag
    low, high = (edge.start, edge.end) if outward else (edge.end, edge.start)
    if edge.bulge:
        center = edge.center
        surface = Geom_ToroidalSurface(make.frame(0, center.imag, math.pi), center.real, abs(low - center))
        first = round(cmath.phase(low - center), 12) % math.tau
        v_range = first, first + abs(edge.sweep)
    elif math.isclose(low.real, high.real):
        surface, v_range = make.cylinder(low.real, math.pi), (low.imag, high.imag)
    else:
        slope = (high - low).real / (high - low).imag
        surface, v_range = make.cone(low.real, low.imag, slope, math.pi), (0, abs(high - low))
    return sleeve(surface, *((start, end) if outward else (end, start)), v_range, outward)
