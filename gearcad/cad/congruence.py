"""Finds the faces of a solid that are copies of one another, turned about Z: a face of each tooth.

Two faces are copies if all that a STEP file says of their shape agrees after the turn: the surface, each
edge's curve, each vertex, the way round of all of them, and which of them are shared. Nothing is sampled.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.Geom import (
    Geom_BSplineCurve,
    Geom_BSplineSurface,
    Geom_Circle,
    Geom_ConicalSurface,
    Geom_CylindricalSurface,
    Geom_Geometry,
    Geom_Line,
    Geom_Plane,
)
from OCP.gp import gp_Ax2, gp_Ax3
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_WIRE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape

from gearcad.cad.brep import EXACT, members


class Copies(NamedTuple):
    """One face, and how many the solid has like it, itself included."""

    face: TopoDS_Face
    number: int


@dataclass(slots=True)
class _Description:
    """What defines a face or an edge."""

    form: list[Hashable] = field(default_factory=list)
    """Kinds, degrees, counts and directions of travel, which must be equal in a copy."""
    sizes: list[float] = field(default_factory=list)
    """Radii, angles and knots, which a turn leaves as they are."""
    vectors: list[float] = field(default_factory=list)
    """The x, y and z of points and directions, which turn with the face."""

    def add(self, other: "_Description") -> None:
        self.form += other.form
        self.sizes += other.sizes
        self.vectors += other.vectors

    def add_frame(self, frame: gp_Ax2 | gp_Ax3) -> None:
        for vector in (frame.Location(), frame.Direction(), frame.XDirection(), frame.YDirection()):
            self.vectors += vector.Coord()

    def add_geometry(self, shape: Geom_Geometry) -> None:
        self.form.append(type(shape).__name__)
        if isinstance(shape, Geom_BSplineCurve) and not shape.IsRational():
            knots = shape.KnotSequence()
            self.form += shape.Degree(), shape.IsPeriodic(), knots.Length()
            self.sizes += map(knots.Value, range(1, knots.Length() + 1))
            for pole in range(1, shape.NbPoles() + 1):
                self.vectors += shape.Pole(pole).Coord()
        elif isinstance(shape, Geom_BSplineSurface) and not (shape.IsURational() or shape.IsVRational()):
            self.form += shape.UDegree(), shape.VDegree(), shape.IsUPeriodic(), shape.IsVPeriodic()
            for knots in (shape.UKnotSequence(), shape.VKnotSequence()):
                self.form.append(knots.Length())
                self.sizes += map(knots.Value, range(1, knots.Length() + 1))
            for row in range(1, shape.NbUPoles() + 1):
                for column in range(1, shape.NbVPoles() + 1):
                    self.vectors += shape.Pole(row, column).Coord()
        elif isinstance(shape, Geom_Line):
            axis = shape.Position()
            self.vectors += axis.Location().Coord() + axis.Direction().Coord()
        elif isinstance(shape, Geom_Plane):
            # Its own axes do not matter. An end face's sectors share one plane, which does not turn.
            *normal, offset = shape.Coefficients()
            self.vectors += normal
            self.sizes.append(offset)
        elif isinstance(shape, Geom_Circle | Geom_CylindricalSurface):
            self.add_frame(shape.Position())
            self.sizes.append(shape.Radius())
        elif isinstance(shape, Geom_ConicalSurface):
            self.add_frame(shape.Position())
            self.sizes += shape.RefRadius(), shape.SemiAngle()
        else:  # Teeth have no other kinds. A new object equals nothing, so this face will have no copy.
            self.form.append(object())


class _Describer:
    """Describes faces, and each edge once for the two faces that share it."""

    def __init__(self) -> None:
        self._numbers = TopTools_IndexedMapOfShape()
        self._edges: dict[int, tuple[_Description, int, int]] = {}

    def _edge(self, edge: TopoDS_Edge) -> tuple[_Description, int, int]:
        """Its description, and the numbers of its two vertices."""
        start, end = TopExp.FirstVertex_s(edge), TopExp.LastVertex_s(edge)
        first, last = BRep_Tool.Range_s(edge)
        points = [*BRep_Tool.Pnt_s(start).Coord(), *BRep_Tool.Pnt_s(end).Coord()]
        # A reader may start the same arc at 0 or at 2π, so only the length of the range counts.
        described = _Description(sizes=[last - first], vectors=points)
        described.add_geometry(BRep_Tool.Curve_s(edge, 0, 0))
        return described, self._numbers.Add(start), self._numbers.Add(end)

    def face(self, face: TopoDS_Face) -> _Description:
        """Its first vector is one of its vertices."""
        described = _Description([face.Orientation()])
        used: list[int] = []
        for wire in members(face, TopAbs_WIRE):
            described.form.append("wire")
            for edge in members(wire, TopAbs_EDGE):
                number = self._numbers.Add(edge)
                if number not in self._edges:
                    self._edges[number] = self._edge(TopoDS.Edge(edge))
                of_edge, start, end = self._edges[number]
                described.add(of_edge)
                described.form.append(edge.Orientation())
                used += number, start, end
        # Numbered anew within the face, they tell which edges meet at one vertex, and which is a seam.
        renumbered: dict[int, int] = {}
        described.form += [renumbered.setdefault(number, len(renumbered)) for number in used]
        described.add_geometry(BRep_Tool.Surface_s(face))
        return described


def _turned_back(descriptions: Iterable[_Description]) -> np.ndarray:
    """A row of numbers for each face, turned about Z until its first vertex lies over the X axis.

    Each vector gives two of them: its z, and x + iy as one complex number.
    """
    sizes, vectors = map(np.array, zip(*((each.sizes, each.vectors) for each in descriptions), strict=True))
    xy, z = vectors[:, 0::3] + 1j * vectors[:, 1::3], vectors[:, 2::3]
    return np.hstack([sizes, z, xy * np.exp(-1j * np.angle(xy[:, :1]))])


def distinct_faces(solid: TopoDS_Shape) -> Iterator[Copies]:
    """One of each set of faces that agree within OCCT's least tolerance. Every face is counted in one set."""
    describer = _Describer()
    by_form: dict[Hashable, list[tuple[TopoDS_Face, _Description]]] = defaultdict(list)
    for face in map(TopoDS.Face, members(solid, TopAbs_FACE)):
        described = describer.face(face)
        by_form[tuple(described.form)].append((face, described))
    for similar in by_form.values():
        rows, left = _turned_back(described for _, described in similar), np.arange(len(similar))
        while len(left):
            first, others = left[0], left[1:]
            alike = (np.abs(rows[others] - rows[first]) <= EXACT).all(axis=1)
            yield Copies(similar[first][0], 1 + int(alike.sum()))
            left = others[~alike]
