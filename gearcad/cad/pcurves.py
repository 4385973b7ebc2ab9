"""Pcurves for a solid read from STEP without repairs: computed on one tooth, and copied to the others.

A curved face can be tested and weighed only with the pcurve of each edge, which our files leave out. OCCT's
reader projects every edge to get them, and that takes most of its time. Copying them hides no fault: the test
of validity compares every pcurve with its own edge and surface, and so finds a tooth that differs.
"""

import math
from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

import cadquery as cq
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.Geom import Geom_Plane, Geom_Surface
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.ShapeFix import ShapeFix_Edge, ShapeFix_Shape
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face

from gearcad.cad.brep import FITTED, SHORTEST, members

_FEWEST_ALIKE = 3
"""Faces that occur fewer times are left to OCCT."""
_BUILDER = BRep_Builder()


class _CurvedFace(NamedTuple):
    face: TopoDS_Face
    surface: Geom_Surface
    edges: list[TopoDS_Edge]

    def likeness(self) -> Hashable:
        """Sizes that a turn about Z leaves as they are: the same face of each tooth has the same ones."""
        corners = [BRep_Tool.Pnt_s(TopExp.FirstVertex_s(edge)) for edge in self.edges]
        on_surface = self.surface.Value(0.3, 0.7)  # Any point will do, to tell how the parameters run.
        sizes = [size for edge in self.edges for size in BRep_Tool.Range_s(edge)]
        for corner in corners:
            x, y, z = corner.Coord()
            sizes += [math.hypot(x, y), z, corner.Distance(on_surface)]
        return type(self.surface).__name__, *(round(size / FITTED) for size in sizes)

    def has_seam(self) -> bool:
        return any(edge.IsSame(other) for at, edge in enumerate(self.edges) for other in self.edges[:at])


def _share_pcurves(alike: list[_CurvedFace]) -> None:
    first = alike[0]
    projector, surface = ShapeFix_Edge(), ShapeAnalysis_Surface(first.surface)
    for index, edge in enumerate(first.edges):
        projector.FixAddPCurve(edge, first.face, False, surface, FITTED)
        pcurve = BRep_Tool.CurveOnSurface_s(edge, first.face, 0, 0)
        for each in alike:
            _BUILDER.UpdateEdge(each.edges[index], pcurve, each.face, SHORTEST)


def with_pcurves(solid: cq.Solid) -> cq.Shape:
    """The solid, ready to be tested and weighed. Faces that do not repeat get OCCT's usual repairs."""
    groups: dict[Hashable, list[_CurvedFace]] = defaultdict(list)
    for face in map(TopoDS.Face, members(solid.wrapped, TopAbs_FACE)):
        surface = BRep_Tool.Surface_s(face)
        if not isinstance(surface, Geom_Plane):
            curved = _CurvedFace(face, surface, list(map(TopoDS.Edge, members(face, TopAbs_EDGE))))
            groups[curved.likeness()].append(curved)
    others = []
    for alike in groups.values():
        if len(alike) >= _FEWEST_ALIKE and not alike[0].has_seam():
            _share_pcurves(alike)
        else:
            others += [cq.Face(each.face) for each in alike]
    if not others:
        return solid
    repair = ShapeFix_Shape(cq.Compound.makeCompound(others).wrapped)
    repair.SetMaxTolerance(SHORTEST)
    # Edges that cross are a fault to be found, not mended.
    repair.FixWireTool().FixNonAdjacentIntersectingEdgesMode = 0
    repair.FixFaceTool().FixIntersectingWiresMode = 0
    repair.Perform()
    return cq.Shape.cast(repair.Context().Apply(solid.wrapped))
