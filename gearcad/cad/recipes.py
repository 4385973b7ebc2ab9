"""Solids from the recipes that describe a housing and its fittings."""

from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.TopTools import TopTools_ListOfShape

from gearcad.errors import CheckError
from gearcad.geometry.contour import Contour
from gearcad.reducer.enclosure import Product
from gearcad.reducer.enclosure.forms import Form, Joined, Loose, Place, Turned

_ON_THE_JOINT = 1e-6


def location(place: Place) -> cq.Location:
    return cq.Location(cq.Plane(place.origin, place.across, place.axis))


def _face(outline: Contour, upright: bool) -> cq.Face:
    """The plane face inside an outline, in XY or, if `upright`, in XZ."""

    def at(point: complex) -> cq.Vector:
        return cq.Vector(point.real, 0, point.imag) if upright else cq.Vector(point.real, point.imag, 0)

    edges = [
        cq.Edge.makeThreePointArc(at(edge.start), at(edge.at(np.array([0.5]))[0]), at(edge.end))
        if edge.bulge
        else cq.Edge.makeLine(at(edge.start), at(edge.end))
        for edge in outline.edges()
    ]
    return cq.Face.makeFromWires(cq.Wire.assembleEdges(edges))


@lru_cache(maxsize=64)
def _turned(outline: Contour) -> cq.Shape:
    return cq.Solid.revolve(_face(outline, True), 360, (0, 0, 0), (0, 0, 1))


def _extruded(outline: Contour, length: float, rounding: float) -> cq.Shape:
    """`rounding` fillets the edges of both end faces, but only those above the joint at y = 0."""
    solid = cq.Solid.extrudeLinear(_face(outline, False), (0, 0, length))
    if not rounding:
        return solid
    ends = [edge for edge in solid.Edges() if abs(edge.startPoint().z - edge.endPoint().z) < length / 2]
    rounded: cq.Shape = solid.fillet(rounding, [edge for edge in ends if edge.Center().y > _ON_THE_JOINT])
    return rounded


def _boolean(
    operation: BRepAlgoAPI_Cut | BRepAlgoAPI_Fuse, shape: cq.Shape, tools: list[cq.Shape]
) -> cq.Shape:
    """With all tools at once, which is far quicker than one after the other."""
    first, others = TopTools_ListOfShape(), TopTools_ListOfShape()
    first.Append(shape.wrapped)
    for tool in tools:
        others.Append(tool.wrapped)
    operation.SetArguments(first)
    operation.SetTools(others)
    operation.SetNonDestructive(True)
    operation.SetToFillHistory(False)
    operation.Build()
    return cq.Shape.cast(operation.Shape()).clean()


def build_form(form: Form) -> cq.Shape:
    if isinstance(form, Loose):
        return cq.Compound.makeCompound([build_form(member) for member in form.members])
    if isinstance(form, Joined):
        shape, *lumps = map(build_form, form.lumps)
        if lumps:
            shape = _boolean(BRepAlgoAPI_Fuse(), shape, lumps)
        if form.hollows:
            shape = _boolean(BRepAlgoAPI_Cut(), shape, [build_form(each) for each in form.hollows])
        return shape
    if isinstance(form, Turned):
        return _turned(form.outline).moved(location(form.place))
    return _extruded(form.outline, form.length, form.rounding).moved(location(form.place))


def build_product(product: Product) -> cq.Shape:
    """In its own frame: one solid, or for a bearing a compound of its rings and rolling elements."""
    shape = build_form(product.form)
    if isinstance(product.form, Loose):
        # Copies, so that a bearing is one part in a STEP file and not an assembly of instances.
        return cq.Compound.makeCompound([_without_location(solid) for solid in shape.Solids()])
    if len(solids := shape.Solids()) != 1:
        raise CheckError(
            f"{product.name} could not be built as one solid. Please report this; --no-housing leaves it out."
        )
    return _without_location(solids[0])


def _without_location(solid: cq.Solid) -> cq.Shape:
    """The same solid in the same place, with its geometry moved there so that it needs no location."""
    place = solid.location().wrapped.Transformation()
    return solid.located(cq.Location()).transformShape(cq.Matrix(place))
