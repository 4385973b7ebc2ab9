"""Tests and weighs a solid that was read from STEP with no repairs.

Most of a gear's faces are exact copies of one another, turned about its axis. Such a copy is valid if its
original is, and encloses the same volume with a point on the axis. So each distinct face is tested and
weighed once. A face that differs from its fellows in any way is distinct, and gets a test of its own.
"""

from collections.abc import Iterable

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.BRepCheck import BRepCheck_NoError, BRepCheck_Shell
from OCP.BRepGProp import BRepGProp_Domain, BRepGProp_Face, BRepGProp_Vinert
from OCP.BRepLib import BRepLib
from OCP.Geom import Geom_Plane
from OCP.gp import gp_Pnt
from OCP.ShapeBuild import ShapeBuild_ReShape
from OCP.ShapeFix import ShapeFix_Shape
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_SHELL, TopAbs_VERTEX
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape

from gearcad.cad.brep import SHORTEST, members
from gearcad.cad.congruence import distinct_faces

_WIDEST_GAP = 2 * SHORTEST
"""In mm. A solid with a misplaced vertex counts as valid, and weighs right until a reader closes the gap."""


def _add_pcurves(faces: Iterable[TopoDS_Face]) -> ShapeBuild_ReShape:
    """Give faces the pcurves that our files leave out, as OCCT's usual reading does.

    That may replace a face or an edge. What is returned applies those replacements to a shape.
    """
    curved = []
    for face in faces:
        if isinstance(BRep_Tool.Surface_s(face), Geom_Plane):
            # OCCT needs none on a plane, but would then project each edge again at every use.
            for edge in members(face, TopAbs_EDGE):
                BRepLib.BuildPCurveForEdgeOnPlane_s(TopoDS.Edge(edge), face)
        else:
            curved.append(cq.Face(face))
    repair = ShapeFix_Shape(cq.Compound.makeCompound(curved).wrapped)
    repair.SetMaxTolerance(SHORTEST)
    # Edges that cross are a fault to be found, not mended.
    repair.FixWireTool().FixNonAdjacentIntersectingEdgesMode = 0
    repair.FixFaceTool().FixIntersectingWiresMode = 0
    repair.Perform()
    return repair.Context()


def _has_gap(solid: TopoDS_Shape) -> bool:
    """Where a vertex misses its edge, or an edge its face, OCCT widens a tolerance to cover it."""
    return any(BRep_Tool.MaxTolerance_s(solid, kind) > _WIDEST_GAP for kind in (TopAbs_VERTEX, TopAbs_EDGE))


def _is_closed(solid: TopoDS_Shape) -> bool:
    """Whether its faces form one shell, in which every edge is walked once each way."""
    (shell,) = members(solid, TopAbs_SHELL)
    test = BRepCheck_Shell(TopoDS.Shell(shell))
    return bool(test.Closed() == test.Orientation() == BRepCheck_NoError)


def _cone_volume(face: TopoDS_Shape, apex: gp_Pnt) -> float:
    """Between a face and a point, in mm³. It is negative if the face looks towards the point."""
    face = TopoDS.Face(face)
    return float(BRepGProp_Vinert(BRepGProp_Face(face), BRepGProp_Domain(face), apex).Mass())


def volume_if_sound(solid: cq.Solid) -> float | None:
    """In mm³; None unless the solid passes OCCT's test of validity and is free of gaps."""
    faces = list(map(TopoDS.Face, members(solid.wrapped, TopAbs_FACE)))
    distinct = list(distinct_faces(solid.wrapped))
    # A casting, a rack or a part with a cavity is tested whole.
    if 2 * len(distinct) > len(faces) or len(solid.Shells()) != 1:
        whole = cq.Shape.cast(_add_pcurves(faces).Apply(solid.wrapped))
        return whole.Volume() if whole.isValid() and not _has_gap(whole.wrapped) else None
    replacements = _add_pcurves(each.face for each in distinct)
    whole = replacements.Apply(solid.wrapped)
    originals = [(cq.Shape.cast(replacements.Apply(face)), number) for face, number in distinct]
    if not (_is_closed(whole) and all(face.isValid() for face, _ in originals)) or _has_gap(whole):
        return None
    # The integration is the more exact the nearer the apex is, so it is put level with the teeth.
    apex = gp_Pnt(0, 0, max(originals, key=lambda each: each[1])[0].Vertices()[0].Z)
    return sum(
        number * _cone_volume(piece, apex)
        for face, number in originals
        for piece in members(face.wrapped, TopAbs_FACE)
    )
