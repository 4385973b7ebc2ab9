"""Where teeth end against a hub or other teeth, and each covers only a part of the other's face."""

from collections.abc import Sequence

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_Builder, BOPAlgo_GlueEnum
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS_Shape
from OCP.TopTools import TopTools_IndexedDataMapOfShapeListOfShape

from gearcad.errors import CheckError


def _compound(faces: Sequence[TopoDS_Shape]) -> cq.Compound:
    return cq.Compound.makeCompound(map(cq.Face, faces))


def _walls(faces: Sequence[TopoDS_Shape], disc: TopoDS_Shape) -> list[cq.Face]:
    """The faces that end at the disc's edges."""
    owners = TopTools_IndexedDataMapOfShapeListOfShape()
    TopExp.MapShapesAndAncestors_s(_compound(faces).wrapped, TopAbs_EDGE, TopAbs_FACE, owners)
    found = (cq.Face(owners.FindFromKey(edge.wrapped).First()) for edge in cq.Face(disc).Edges())
    return list(dict.fromkeys(found))


def close_overlap(faces: Sequence[TopoDS_Shape], discs: Sequence[TopoDS_Shape]) -> list[TopoDS_Shape]:
    """The faces, and the parts of two `discs` that stay exposed: two end faces that lie against each other.

    Only the discs and the walls that end at them are split, where their edges cross.
    """
    splitter, walls = BOPAlgo_Builder(), set()
    for disc in discs:
        own = _walls(faces, disc)
        walls.update(own)
        splitter.AddArgument(cq.Compound.makeCompound([cq.Face(disc), *own]).wrapped)
    splitter.SetGlue(BOPAlgo_GlueEnum.BOPAlgo_GlueShift)
    splitter.Perform()
    first, second = ({cq.Face(each) for each in splitter.Modified(disc)} or {cq.Face(disc)} for disc in discs)
    if splitter.HasErrors() or not first & second:
        raise CheckError("The teeth could not be joined to what lies against them. Change its size a little.")
    covered = first & second
    split = [face.wrapped for face in cq.Shape.cast(splitter.Shape()).Faces() if face not in covered]
    return [face for face in faces if cq.Face(face) not in walls] + split
