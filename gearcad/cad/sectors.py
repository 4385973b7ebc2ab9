"""The end face of a gear with many teeth, as sectors of a few teeth each and one face for the rest.

OCCT compares every edge of a face with every other when it opens a STEP file, and so do the programs that
are built on it. A face with the edges of several hundred teeth takes them minutes. Its mesher is slow
on such a face too.
"""

import cmath
import math
from itertools import pairwise

from OCP.BRep import BRep_Tool
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Wire

from gearcad.cad import brep
from gearcad.cad import primitives as make
from gearcad.cad.brep import Assembler, Use, Vertex

MOST_TEETH_ON_ONE_FACE = 120
"""A gear with more is divided in its STEP file, and for meshing."""
_TEETH_IN_A_SECTOR = 10


def divide(outline: TopoDS_Wire, teeth: int, radius: float) -> tuple[list[TopoDS_Wire], TopoDS_Wire]:
    """The wires of the sectors between the teeth's outline and a circle, and that circle's own wire.

    The outline starts on the root circle and runs anticlockwise, and so do all the wires that are returned.
    """
    edges, assembler = list(brep.members(outline, TopAbs_EDGE)), Assembler()
    count = math.ceil(teeth / _TEETH_IN_A_SECTOR)
    starts = [teeth * number // count * (len(edges) // teeth) for number in range(count + 1)]
    cuts = []  # Radial edges, from the root circle to the dividing circle.
    for start in starts[:-1]:
        corner = TopExp.FirstVertex_s(TopoDS.Edge(edges[start]), True).Oriented(TopAbs_FORWARD)
        x, y, z = BRep_Tool.Pnt_s(TopoDS.Vertex(corner)).Coord()
        root = Vertex(complex(x, y), z)
        assembler.made[root] = corner
        cuts.append(make.segment(root, Vertex(root.xy * radius / abs(root.xy), z)))
    outside_the_teeth = radius > abs(cuts[0].start.xy)
    sectors, arcs = [], []
    for (first, last), (before, after) in zip(pairwise(starts), pairwise([*cuts, cuts[0]]), strict=True):
        arcs.append(Use(make.arc(before.end, after.end, cmath.phase(after.end.xy / before.end.xy))))
        way_back = [Use(after), *brep.backwards([Use(before), arcs[-1]])]
        sector = brep.wire(edges[first:last] + assembler.walk(way_back))
        sectors.append(TopoDS.Wire(sector.Reversed()) if outside_the_teeth else sector)
    return sectors, brep.wire(assembler.walk(arcs))
