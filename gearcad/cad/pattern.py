"""One cell of faces, repeated round the axis.

The copies share the cell's curves and surfaces, but each has vertices, edges and faces of its own. OCCT keeps
a mesh with a face, not with the face's location: it would mesh a shared flank once, but divide each copy of
the flank's edges anew for the end face, and the two meshes would not meet.
"""

import math
from collections.abc import Iterable, Sequence

from OCP.BRepTools import BRepTools_ReShape
from OCP.gp import gp, gp_Trsf
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape, TopoDS_Wire

from gearcad.cad.brep import Assembler, Edge, Face, Loop, Vertex, wire


def _reaches_next(edge: Edge) -> bool:
    return bool(edge.repeats or edge.start.repeats or edge.end.repeats)


def _joints(cell: Iterable[Face]) -> list[Vertex | Edge]:
    """The vertices and edges of a cell that the cell before it uses too."""
    edges = [use.edge for face in cell for use in face.loops[0]]
    items: list[Vertex | Edge] = [*edges, *(end for edge in edges for end in (edge.start, edge.end))]
    return list(dict.fromkeys(item.repeats for item in items if item.repeats))


def _copier(vertices: Iterable[TopoDS_Shape]) -> BRepTools_ReShape:
    """Makes one copy of a cell: new vertices, and so new edges and faces, on the same curves and surfaces."""
    copier = BRepTools_ReShape()
    for vertex in vertices:
        copier.Replace(vertex, vertex.EmptyCopied())
    return copier


def circular_pattern(
    cell: Sequence[Face], outlines: Sequence[Loop], count: int, tolerance: float
) -> tuple[list[TopoDS_Shape], list[TopoDS_Wire]]:
    """The faces of `count` copies of a cell, and the closed wire that each of its outlines forms.

    What `repeats` another edge or vertex joins each copy to the next.
    """
    turn = gp_Trsf()
    turn.SetRotation(gp.OZ_s(), math.tau / count)
    places = list(map(TopLoc_Location(turn).Powered, range(count)))
    regular = Assembler(tolerance, places[1])
    regular_faces = [regular.face(face) for face in cell]
    # The last cell joins the first by turning back. OCCT compares placements by how they were made, so
    # to it a full turn does not end where it began.
    closing = Assembler(tolerance, places[-1].Inverted())
    closing.made = {
        item: made
        for item, made in regular.made.items()
        if not (isinstance(item, Edge) and _reaches_next(item))
    }
    closing_faces = [
        closing.face(face) if any(_reaches_next(use.edge) for use in face.loops[0]) else made
        for face, made in zip(cell, regular_faces, strict=True)
    ]
    templates = [(regular.step, regular_faces, list(map(regular.walk, outlines)))] * (count - 1)
    templates.append((closing.step, closing_faces, list(map(closing.walk, outlines))))

    vertices = [made for item, made in regular.made.items() if isinstance(item, Vertex)]
    joints = [regular.made[item] for item in _joints(cell)]
    faces: list[TopoDS_Shape] = []
    edges: list[list[TopoDS_Shape]] = [[] for _ in outlines]
    first = copier = _copier(vertices)
    for place, (step, cell_faces, cell_outlines) in zip(places, templates, strict=True):
        following = first if place is places[-1] else _copier(vertices)
        for joint in joints:
            copier.Replace(joint.Moved(step), following.Apply(joint).Moved(step))
        faces += [copier.Apply(face).Moved(place) for face in cell_faces]
        for copies, outline in zip(edges, cell_outlines, strict=True):
            copies += [copier.Value(edge).Moved(place) for edge in outline]
        copier = following
    return faces, list(map(wire, edges))
