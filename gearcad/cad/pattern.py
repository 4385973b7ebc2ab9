"""One cell of faces, repeated round the axis. The copies share the cell's data and differ by a location."""

import math

from OCP.gp import gp, gp_Trsf
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape, TopoDS_Wire

from gearcad.cad.brep import Assembler, Edge, Face, Loop, wire


def _reaches_next(edge: Edge) -> bool:
    return bool(edge.repeats or edge.start.repeats or edge.end.repeats)


class CircularPattern:
    """`count` copies of a cell. What `repeats` another edge or vertex joins each copy to the next."""

    def __init__(self, count: int, tolerance: float) -> None:
        turn = gp_Trsf()
        turn.SetRotation(gp.OZ_s(), math.tau / count)
        step = TopLoc_Location(turn)
        self._places = [step.Powered(index) for index in range(count - 1)]
        self._last_place = step.Powered(count - 1)
        self._regular = Assembler(tolerance, step)
        # OCCT compares locations by name, not by value: to it, a full turn is not where it began.
        self._closing = Assembler(tolerance, self._last_place.Inverted())

    def faces(self, cell: list[Face]) -> list[TopoDS_Shape]:
        """Every copy of these faces. Call it before `outline`."""
        regular = [self._regular.face(face) for face in cell]
        self._closing.made = {
            item: made
            for item, made in self._regular.made.items()
            if not (isinstance(item, Edge) and _reaches_next(item))
        }
        closing = [
            self._closing.face(face) if any(_reaches_next(use.edge) for use in face.loops[0]) else made
            for face, made in zip(cell, regular, strict=True)
        ]
        return self._copies(regular, closing)

    def outline(self, cell: Loop) -> TopoDS_Wire:
        """The closed wire that the copies of these edges form."""
        return wire(self._copies(self._regular.walk(cell), self._closing.walk(cell)))

    def _copies(self, regular: list[TopoDS_Shape], closing: list[TopoDS_Shape]) -> list[TopoDS_Shape]:
        copies = [shape.Moved(place) for place in self._places for shape in regular]
        return copies + [shape.Moved(self._last_place) for shape in closing]
