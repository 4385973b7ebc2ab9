"""Tests and weighs a solid that was read from STEP with no repairs.

A solid's volume is the sum of the cones from one point, the apex, to each of its faces. Most of a gear's
faces are copies of one another, turned about its axis. Such a copy is valid if its original is, and has the
same cone if the apex is on the axis. So each distinct face is tested and weighed once.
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


def volume_tested_whole(solid: cq.Solid) -> float | None:
    """In mm³; None unless the solid passes OCCT's test of validity and is free of gaps."""
    replacements = _add_pcurves(map(TopoDS.Face, members(solid.wrapped, TopAbs_FACE)))
    whole = cq.Shape.cast(replacements.Apply(solid.wrapped))
    return whole.Volume() if whole.isValid() and not _has_gap(whole.wrapped) else None


def volume_if_sound(solid: cq.Solid) -> float | None:
    """As `volume_tested_whole`, but quicker for a solid whose faces are mostly copies."""
    distinct = list(distinct_faces(solid.wrapped))
    if 2 * len(distinct) > sum(each.number for each in distinct) or len(solid.Shells()) != 1:
        return volume_tested_whole(solid)
    replacements = _add_pcurves(each.face for each in distinct)
    whole = replacements.Apply(solid.wrapped)
    originals = [(cq.Shape.cast(replacements.Apply(face)), number) for face, number in distinct]
    if not (_is_closed(whole) and all(face.isValid() for face, _ in originals)) or _has_gap(whole):
        return None
    # Level with the teeth, or a part far up the axis would be the small difference of large cones.
    tooth_face = cq.Face(max(distinct, key=lambda each: each.number).face)
    apex = gp_Pnt(0, 0, tooth_face.Vertices()[0].Z)
    return sum(
        number * _cone_volume(piece, apex)
        for face, number in originals
        for piece in members(face.wrapped, TopAbs_FACE)
    )
