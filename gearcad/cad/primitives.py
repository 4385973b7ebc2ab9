"""OCCT's curves and surfaces from plain numbers. A point of a plane is the complex number x + iy."""

import cmath
import math

from OCP.Geom import (
    Geom_BSplineCurve,
    Geom_BSplineSurface,
    Geom_Circle,
    Geom_ConicalSurface,
    Geom_CylindricalSurface,
    Geom_Line,
    Geom_Plane,
)
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Line
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from gearcad.cad.brep import Edge, Vertex
from gearcad.cad.splines import Spline, Values

UP = gp_Dir(0, 0, 1)
DOWN = gp_Dir(0, 0, -1)


def point(xy: complex, z: float) -> gp_Pnt:
    return gp_Pnt(xy.real, xy.imag, z)


def direction(xy: complex, z: float = 0) -> gp_Dir:
    return gp_Dir(xy.real, xy.imag, z)


def frame(center: complex, z: float, angle: float = 0) -> gp_Ax3:
    """Axes parallel to Z, whose X points at `angle`."""
    return gp_Ax3(point(center, z), UP, direction(cmath.rect(1, angle)))


def level_plane(z: float) -> Geom_Plane:
    """The plane at height z, whose normal is +Z."""
    return Geom_Plane(frame(0, z))


def upright_plane(through: complex, heading: complex) -> Geom_Plane:
    """A plane parallel to Z, whose normal is on the right of `heading`."""
    return Geom_Plane(point(through, 0), direction(-1j * heading))


def cylinder(radius: float, angle: float = 0, center: complex = 0) -> Geom_CylindricalSurface:
    """An upright cylinder: u is the angle past `angle`, and v is z."""
    return Geom_CylindricalSurface(frame(center, 0, angle), radius)


def cone(radius: float, z: float, slope: float, angle: float = 0) -> Geom_ConicalSurface:
    """A cone about Z that widens by `slope` per mm of height. v is the slant length up from (radius, z)."""
    return Geom_ConicalSurface(frame(0, z, angle), math.atan(slope), radius)


def upright(xy: complex) -> Geom_Line:
    """A line parallel to Z, whose parameter is z."""
    return Geom_Line(point(xy, 0), UP)


def segment(start: Vertex, end: Vertex) -> Edge:
    """A straight edge, whose parameter is the distance from its start."""
    across, rise = end.xy - start.xy, end.z - start.z
    line = Geom_Line(point(start.xy, start.z), direction(across, rise))
    return Edge(line, 0, math.hypot(abs(across), rise), start, end)


def arc(start: Vertex, end: Vertex, sweep: float, center: complex = 0) -> Edge:
    """A level arc, anticlockwise if `sweep` is positive. Its parameter is the angle turned."""
    spoke = start.xy - center
    axes = gp_Ax2(point(center, start.z), UP if sweep > 0 else DOWN, direction(spoke))
    return Edge(Geom_Circle(axes, abs(spoke)), 0, abs(sweep), start, end)


def line_2d(origin: complex, heading: complex) -> Geom2d_Line:
    """A pcurve that runs from `origin` at unit speed."""
    return Geom2d_Line(gp_Pnt2d(origin.real, origin.imag), gp_Dir2d(heading.real, heading.imag))


def _knots(spline: Spline) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    count = len(spline.breaks)
    knots, multiplicities = TColStd_Array1OfReal(1, count), TColStd_Array1OfInteger(1, count)
    for index, knot in enumerate(spline.breaks.tolist(), 1):
        knots.SetValue(index, knot)
        multiplicities.SetValue(index, 1 if 1 < index < count else spline.degree + 1)
    return knots, multiplicities


def spline_2d(spline: Spline) -> Geom2d_BSplineCurve:
    """A pcurve from a spline whose poles are u + iv."""
    poles = TColgp_Array1OfPnt2d(1, len(spline.poles))
    for index, pole in enumerate(spline.poles.tolist(), 1):
        poles.SetValue(index, gp_Pnt2d(pole.real, pole.imag))
    return Geom2d_BSplineCurve(poles, *_knots(spline), spline.degree)


def spline_3d(spline: Spline, heights: Values) -> Geom_BSplineCurve:
    """A curve from a spline in XY and the height of each pole."""
    poles = TColgp_Array1OfPnt(1, len(spline.poles))
    for index, (pole, z) in enumerate(zip(spline.poles.tolist(), heights.real.tolist(), strict=True), 1):
        poles.SetValue(index, gp_Pnt(pole.real, pole.imag, z))
    return Geom_BSplineCurve(poles, *_knots(spline), spline.degree)


def product_surface(turn: Spline, profile: Spline) -> Geom_BSplineSurface:
    """The surface turn(u)·profile(v) at height u, whose control net is the product of the curves' poles."""
    poles = TColgp_Array2OfPnt(1, len(turn.poles), 1, len(profile.poles))
    columns = list(enumerate(profile.poles.tolist(), 1))
    for row, (factor, z) in enumerate(zip(turn.poles.tolist(), turn.identity().tolist(), strict=True), 1):
        for column, pole in columns:
            turned = pole * factor
            poles.SetValue(row, column, gp_Pnt(turned.real, turned.imag, z))
    (u_knots, u_counts), (v_knots, v_counts) = _knots(turn), _knots(profile)
    return Geom_BSplineSurface(poles, u_knots, v_knots, u_counts, v_counts, turn.degree, profile.degree)
