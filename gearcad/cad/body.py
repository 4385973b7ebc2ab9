"""The faces of a turned part, from its half section. A corner of the section is radius + iz.

Each edge of the section sweeps one face. A "flat" is an edge square to the axis, which sweeps a plane face.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.TopoDS import TopoDS_Shape, TopoDS_Wire
from OCP.TopTools import TopTools_ListOfShape

from gearcad.cad import brep, openings, sectors
from gearcad.cad import primitives as make
from gearcad.cad.brep import Assembler, Face, Loop, Use, backwards
from gearcad.cad.overlap import close_overlap
from gearcad.cad.revolved import revolved, ring
from gearcad.errors import CheckError
from gearcad.geometry import contour
from gearcad.geometry.blank import Blank
from gearcad.geometry.gear import Gear

_NARROWEST_BAND = 0.1
"""In modules. With less plain metal than this under the teeth, their end face stays whole."""


class TeethEnd(NamedTuple):
    """One end of a run of teeth. The teeth take the place of the section's root cylinder."""

    corner: complex
    """Of the section: the root radius + iz."""
    outline: TopoDS_Wire
    """Anticlockwise."""
    reach: float
    """The outline's greatest radius."""
    divided: Gear | None = None
    """The gear, if the face that ends its teeth is to be divided into sectors when they are many."""


def _same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-13, abs_tol=1e-9)


def _is_flat(edge: contour.Edge) -> bool:
    return _same(edge.start.imag, edge.end.imag)


def _across(flat: contour.Edge) -> tuple[complex, complex, bool]:
    """Its inner and outer corner, and whether its face looks up."""
    return (flat.end, flat.start, True) if flat.end.real < flat.start.real else (flat.start, flat.end, False)


class TurnedBody:
    """A blank with its bore, holes and spokes. `bore` is the diameter of the bore in its section."""

    def __init__(self, blank: Blank, bore: float = 0, ends: Sequence[TeethEnd] = ()) -> None:
        self._blank, self._ends = blank, ends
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
        """Whether a corner is on the axis, or on a bore whose faces come from `openings`."""
        return corner.real < 1e-9 or (self._bore is not None and corner.real < self._bore_reach + 1e-9)

    def _end_at(self, corner: complex) -> TeethEnd | None:
        level = (end for end in self._ends if _same(end.corner.imag, corner.imag))
        return next((end for end in level if _same(end.corner.real, corner.real)), None)

    def _window_mouths(self, inner: complex, outer: complex) -> list[Loop]:
        """The outlines of the holes, or of the windows between spokes, that open into a flat."""
        blank = self._blank
        if not blank.windows or not inner.real < abs(next(blank.windows[0].edges()).start) < outer.real:
            return []
        ends = [end for end, z in enumerate(blank.web_span) if _same(z, inner.imag)]
        return [window.mouths[end] for end in ends for window in self._windows]

    def _flat(self, edge: contour.Edge, toothed: bool) -> Face:
        """The plane face of a flat. If `toothed`, the outline of any teeth replaces their root circle."""
        inner, outer, faces_up = _across(edge)
        holes = self._window_mouths(inner, outer)
        face = Face(make.level_plane(inner.imag), [], faces_up)
        if toothed and (end := self._end_at(outer)):
            face.outer_wire = end.outline
        else:
            face.loops.append([Use(self._ring(outer))])
        if toothed and (end := self._end_at(inner)):
            face.inner_wire = end.outline
        elif not self._in_bore(inner):
            holes.append([Use(self._ring(inner))])
        elif self._bore:
            holes.append(self._bore.mouths[faces_up])
        face.loops += map(backwards, holes)
        return face

    def _face(self, edge: contour.Edge) -> TopoDS_Shape:
        if _is_flat(edge):
            return self._assembler.face(self._flat(edge, toothed=False))
        return self._assembler.face(revolved(edge, self._ring(edge.start), self._ring(edge.end)))

    def _plain_band(self, edge: contour.Edge, internal: bool) -> float:
        """The radial width of a flat from the root circle to the first thing that interrupts it."""
        blank, (inner, outer, _) = self._blank, _across(edge)
        radii = [
            np.hypot(*each.polygon(256).T) for each in blank.windows if self._window_mouths(inner, outer)
        ]
        if internal:
            return min([outer.real, *map(np.min, radii)]) - inner.real
        if self._bore and blank.bore_contour and self._in_bore(inner):
            radii.append(np.hypot(*blank.bore_contour.polygon().T) + blank.bore_chamfer)
        other_teeth = self._end_at(inner)
        return outer.real - max([other_teeth.reach if other_teeth else inner.real, *map(np.max, radii)])

    def _end_faces(self, edge: contour.Edge) -> list[TopoDS_Shape]:
        """A flat at which teeth end: whole, or as sectors and the rest."""
        inner, outer, faces_up = _across(edge)
        face = self._flat(edge, toothed=True)
        wires: list[TopoDS_Wire] = []
        for corner, internal in ((outer, False), (inner, True)):
            end = self._end_at(corner)
            if not (end and (gear := end.divided) and gear.internal == internal):
                continue
            if gear.teeth <= sectors.MOST_TEETH_ON_ONE_FACE:
                continue
            band = self._plain_band(edge, internal)
            if band >= _NARROWEST_BAND * gear.module:
                radius = corner.real - gear.side * min(band / 2, gear.tooth_depth)
                wires, circle = sectors.divide(end.outline, gear.teeth, radius)
                face = replace(face, inner_wire=circle) if internal else replace(face, outer_wire=circle)
        pieces = [face, *(Face(face.surface, [], faces_up, wire) for wire in wires)]
        return list(map(self._assembler.face, pieces))

    def _disc(self, corner: complex, faces_up: bool) -> TopoDS_Shape:
        """All that lies within a corner's ring, or within the teeth that end there."""
        end = self._end_at(corner)
        loops: list[Loop] = [] if end else [[Use(self._ring(corner))]]
        return self._assembler.face(Face(make.level_plane(corner.imag), loops, faces_up, end and end.outline))

    def faces(
        self, cutters: Sequence[cq.Shape] = (), teeth: Sequence[TopoDS_Shape] = ()
    ) -> list[TopoDS_Shape]:
        """The faces of the `teeth`, and all the others.

        The `cutters` are cut away; they must not touch the planes in which teeth end.
        """
        edges = [edge for edge in self._blank.section.edges() if not all(map(self._in_bore, edge[:2]))]
        at_teeth = [edge for edge in edges if self._end_at(edge.start) or self._end_at(edge.end)]
        walls = [wall for opening in (self._bore, *self._windows) if opening for wall in opening.walls]
        plain = [self._face(edge) for edge in edges if edge not in at_teeth]
        plain += map(self._assembler.face, walls)
        if cutters:
            plain = _cut(plain, list(map(self._face, at_teeth)), cutters)
        # Teeth overlap a hub or second gear that covers only a part of their end.
        faces, overlaps = [*teeth, *plain], []
        for edge in filter(_is_flat, at_teeth):
            inner, outer, faces_up = _across(edge)
            if (end := self._end_at(inner)) and end.reach > outer.real - brep.SHORTEST:
                overlaps.append((self._disc(outer, faces_up), self._disc(inner, not faces_up)))
            else:
                faces += self._end_faces(edge)
        for discs in overlaps:
            faces = close_overlap(faces, discs)
        return faces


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
