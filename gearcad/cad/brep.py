"""A solid's boundary (B-rep), described in plain objects and then handed to OCCT.

Faces share an edge by naming the same `Edge`, and edges a vertex likewise, so nothing has to be sewn.

The words that this package uses:

    loop, wire  a closed chain of edges round a face; `Loop` is ours, and a wire is OCCT's
    pcurve      an edge drawn in the parameters (u, v) of a face's surface
    seam        the edge at which a face that goes all the way round meets itself
    pole        a control point of a B-spline
    cell        the faces of one tooth and one space, which a pattern repeats
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_Curve, Geom_Surface
from OCP.Geom2d import Geom2d_Curve
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import (
    TopoDS,
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Shape,
    TopoDS_Shell,
    TopoDS_Solid,
    TopoDS_Vertex,
    TopoDS_Wire,
)

EXACT = 1e-7
"""The tolerance, in mm, of an edge that lies exactly on its faces: OCCT's least."""
FITTED = 1e-5
"""The tolerance, in mm, of an edge that is itself a fit, such as a helix."""
EDGE_ERROR = FITTED / 5
"""How closely such an edge, and its image on each face, is fitted."""
SHORTEST = 1e-4
"""In mm. A feature any smaller is merged with its neighbour, which moves the surface by no more than this."""

_BUILDER = BRep_Builder()


@dataclass(eq=False, slots=True)
class Vertex:
    xy: complex
    z: float
    repeats: "Vertex | None" = None
    """Set when this is that vertex of the next cell of a pattern."""


@dataclass(eq=False, slots=True)
class Edge:
    curve: Geom_Curve
    first: float
    last: float
    start: Vertex
    end: Vertex
    repeats: "Edge | None" = None
    """Set when this is that edge of the next cell of a pattern."""


class Use(NamedTuple):
    """An edge in a face's loop. A plane needs no `pcurve`, the edge's image in the face's parameters."""

    edge: Edge
    forward: bool = True
    pcurve: Geom2d_Curve | None = None


Loop = Sequence[Use]


def backwards(loop: Loop) -> list[Use]:
    """The same edges, walked the other way."""
    return [Use(edge, not forward, pcurve) for edge, forward, pcurve in reversed(loop)]


@dataclass(eq=False, slots=True)
class Face:
    """Its loops keep the face on their left, seen against the surface's own normal."""

    surface: Geom_Surface
    loops: list[Loop]
    outward: bool
    """Whether the surface's own normal points out of the material."""
    outer_wire: TopoDS_Wire | None = None
    inner_wire: TopoDS_Wire | None = None
    """Further loops, already assembled and both anticlockwise."""


@dataclass
class Assembler:
    """Turns descriptions into OCCT shapes, each vertex and edge once."""

    tolerance: float = EXACT
    step: TopLoc_Location = field(default_factory=TopLoc_Location)
    """The move to the next cell of a pattern."""
    made: dict[Vertex | Edge, TopoDS_Shape] = field(default_factory=dict)

    def vertex(self, vertex: Vertex) -> TopoDS_Shape:
        if vertex.repeats:
            return self.vertex(vertex.repeats).Moved(self.step)
        if vertex not in self.made:
            self.made[vertex] = made = TopoDS_Vertex()
            _BUILDER.MakeVertex(made, gp_Pnt(vertex.xy.real, vertex.xy.imag, vertex.z), self.tolerance)
        return self.made[vertex]

    def edge(self, edge: Edge) -> TopoDS_Edge:
        if edge.repeats:
            return TopoDS.Edge(self.edge(edge.repeats).Moved(self.step))
        if edge not in self.made:
            self.made[edge] = made = TopoDS_Edge()
            _BUILDER.MakeEdge(made, edge.curve, self.tolerance)
            _BUILDER.Add(made, self.vertex(edge.start))
            _BUILDER.Add(made, self.vertex(edge.end).Oriented(TopAbs_REVERSED))
            _BUILDER.Range(made, edge.first, edge.last)
        return self.made[edge]

    def walk(self, loop: Loop) -> list[TopoDS_Shape]:
        """The edges of a loop, each pointing the way it is walked."""
        return [
            self.edge(use.edge).Oriented(TopAbs_FORWARD if use.forward else TopAbs_REVERSED) for use in loop
        ]

    def face(self, face: Face) -> TopoDS_Shape:
        made = TopoDS_Face()
        _BUILDER.MakeFace(made, face.surface, EXACT)
        if face.outer_wire is not None:
            _BUILDER.Add(made, face.outer_wire)
        for loop in face.loops:
            self._add_pcurves(loop, made)
            _BUILDER.Add(made, wire(self.walk(loop)))
        if face.inner_wire is not None:
            _BUILDER.Add(made, face.inner_wire.Reversed())
        return made if face.outward else made.Reversed()

    def _add_pcurves(self, loop: Loop, face: TopoDS_Face) -> None:
        seen: dict[Edge, Geom2d_Curve] = {}
        for edge, forward, pcurve in loop:
            if pcurve is None:
                continue
            if edge in seen:  # a seam, whose forward use comes first
                both = (pcurve, seen[edge]) if forward else (seen[edge], pcurve)
                _BUILDER.UpdateEdge(self.edge(edge), *both, face, self.tolerance)
            else:
                _BUILDER.UpdateEdge(self.edge(edge), pcurve, face, self.tolerance)
            seen[edge] = pcurve


def members(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> Iterator[TopoDS_Shape]:
    """A shape's faces or edges, in the order in which they were added, and once for each use."""
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def wire(edges: Iterable[TopoDS_Shape]) -> TopoDS_Wire:
    """The closed wire of edges that already share their vertices."""
    made = TopoDS_Wire()
    _BUILDER.MakeWire(made)
    for edge in edges:
        _BUILDER.Add(made, edge)
    made.Closed(True)
    return made


def solid(faces: Iterable[TopoDS_Shape]) -> cq.Solid:
    """The solid inside faces that already share their edges."""
    shell, made = TopoDS_Shell(), TopoDS_Solid()
    _BUILDER.MakeShell(shell)
    for face in faces:
        _BUILDER.Add(shell, face)
    shell.Closed(True)
    _BUILDER.MakeSolid(made)
    _BUILDER.Add(made, shell)
    return cq.Solid(made)
