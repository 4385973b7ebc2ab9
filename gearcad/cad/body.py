"""The faces of a turned part, described directly from its half section."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.TopoDS import TopoDS_Shape, TopoDS_Wire
from OCP.TopTools import TopTools_ListOfShape

from gearcad.cad import brep, openings
from gearcad.cad import primitives as make
from gearcad.cad.brep import Assembler, Face, Loop, Use, backwards
from gearcad.cad.revolved import revolved, ring
from gearcad.errors import CheckError
from gearcad.geometry import contour
from gearcad.geometry.blank import Blank


class TeethJoint(NamedTuple):
    """Where teeth take the place of a section's root cylinder."""

    root_radius: float
    outlines: Mapping[float, TopoDS_Wire]
    """The anticlockwise outline of the teeth at each height where they end."""


def _same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-13, abs_tol=1e-9)


class TurnedBody:
    """A blank with its bore and windows. `bore` is the diameter that its section takes as round."""

    def __init__(self, blank: Blank, bore: float = 0, teeth: TeethJoint | None = None) -> None:
        self._blank, self._teeth = blank, teeth
        chamfered_slot = blank.key_slot and blank.bore_chamfer
        self._assembler = Assembler(brep.FITTED if chamfered_slot else brep.EXACT)
        self._bore_reach = bore / 2 + blank.bore_chamfer
        self._bore = None
        if blank.key_slot and chamfered_slot:
            self._bore = openings.chamfered_keyed_bore(
                bore / 2, blank.bore_chamfer, blank.key_slot, blank.hub_span
            )
        elif blank.bore_contour and not blank.bore_chamfer:
            self._bore = openings.through(blank.bore_contour, blank.hub_span)
        self._windows = [openings.through(window, blank.web_span) for window in blank.windows]
        self._rings: dict[complex, brep.Edge] = {}

    def _ring(self, corner: complex) -> brep.Edge:
        if corner not in self._rings:
            self._rings[corner] = ring(corner.real, corner.imag)
        return self._rings[corner]

    def _in_bore(self, corner: complex) -> bool:
        return corner.real < 1e-9 or (self._bore is not None and corner.real < self._bore_reach + 1e-9)

    def _at_teeth(self, corner: complex) -> bool:
        return (
            self._teeth is not None
            and _same(corner.real, self._teeth.root_radius)
            and self._outline(corner) is not None
        )

    def _outline(self, corner: complex) -> TopoDS_Wire | None:
        outlines = self._teeth.outlines if self._teeth else {}
        return next((wire for z, wire in outlines.items() if _same(z, corner.imag)), None)

    def _window_mouths(self, inner: complex, outer: complex) -> list[Loop]:
        blank = self._blank
        if not blank.windows or not inner.real < abs(next(blank.windows[0].edges()).start) < outer.real:
            return []
        ends = [end for end, z in enumerate(blank.web_span) if _same(z, inner.imag)]
        return [window.mouths[end] for end in ends for window in self._windows]

    def _flat(self, edge: contour.Edge, toothed: bool) -> Face:
        faces_up = edge.end.real < edge.start.real
        inner, outer = (edge.end, edge.start) if faces_up else (edge.start, edge.end)
        holes = self._window_mouths(inner, outer)
        face = Face(make.level_plane(inner.imag), [], faces_up)
        if toothed and self._at_teeth(outer):
            face.outer_wire = self._outline(outer)
        else:
            face.loops.append([Use(self._ring(outer))])
        if toothed and self._at_teeth(inner):
            face.inner_wire = self._outline(inner)
        elif not self._in_bore(inner):
            holes.append([Use(self._ring(inner))])
        elif self._bore:
            holes.append(self._bore.mouths[faces_up])
        face.loops += map(backwards, holes)
        return face

    def _face(self, edge: contour.Edge, toothed: bool = False) -> TopoDS_Shape:
        if _same(edge.start.imag, edge.end.imag):
            return self._assembler.face(self._flat(edge, toothed))
        return self._assembler.face(revolved(edge, self._ring(edge.start), self._ring(edge.end)))

    def faces(self, cutters: Sequence[cq.Shape] = ()) -> list[TopoDS_Shape]:
        """Every face but the teeth's. The `cutters` are cut away; they must not touch the teeth's planes."""
        edges = [edge for edge in self._blank.section.edges() if not all(map(self._in_bore, edge[:2]))]
        reach = [self._at_teeth(edge.start) + self._at_teeth(edge.end) for edge in edges]
        walls = [wall for opening in (self._bore, *self._windows) if opening for wall in opening.walls]
        plain = [self._face(edge) for edge, ends in zip(edges, reach, strict=True) if not ends]
        plain += map(self._assembler.face, walls)
        if cutters:
            plain = _cut(
                plain, [self._face(edge) for edge, ends in zip(edges, reach, strict=True) if ends], cutters
            )
        return plain + [self._face(edge, True) for edge, ends in zip(edges, reach, strict=True) if ends == 1]


def _cut(
    faces: list[TopoDS_Shape], stand_ins: list[TopoDS_Shape], cutters: Sequence[cq.Shape]
) -> list[TopoDS_Shape]:
    """What the cutters leave of `faces`. The `stand_ins` close the solid where the teeth will be."""
    arguments, tools = TopTools_ListOfShape(), TopTools_ListOfShape()
    arguments.Append(brep.solid(faces + stand_ins).wrapped)
    for cutter in cutters:
        tools.Append(cutter.wrapped)
    cut = BRepAlgoAPI_Cut()
    cut.SetArguments(arguments)
    cut.SetTools(tools)
    cut.Build()
    result = cq.Shape.cast(cut.Shape()).Faces() if cut.IsDone() else []
    kept = [face.wrapped for face in result if not any(map(face.wrapped.IsSame, stand_ins))]
    if len(kept) + len(stand_ins) != len(result) or len(kept) <= len(faces):
        raise CheckError("A key seat or the set screw's hole could not be cut. Change its size a little.")
    return kept
