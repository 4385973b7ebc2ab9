"""Views and sections of a housing's solids, by the kernel's removal of hidden lines.

A sight is a frame whose Z points at the viewer, and whose X runs to the right on paper.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.GeomAbs import GeomAbs_CurveType
from OCP.gp import gp_Ax2, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape, HLRBRep_PolyAlgo, HLRBRep_PolyHLRToShape
from OCP.TopAbs import TopAbs_Orientation, TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Shape

from gearcad.cad.recipes import build_form, build_product, location
from gearcad.geometry.contour import bulge
from gearcad.geometry.projection import Curve, CutFace, Projection
from gearcad.reducer.enclosure import Product
from gearcad.reducer.enclosure.forms import Form, Place

_SAG, _TURN = 0.02, 0.3
"""The most by which a polyline leaves a curve that is neither line nor arc, in mm and in radians."""
_FACET_SAG, _FACET_TURN = 0.1, 0.35
"""Likewise for facets."""
_SAME = 1e-4


def _flat(point: gp_Pnt) -> complex:
    return complex(point.X(), point.Y())


def _curve(edge: TopoDS_Edge) -> Curve:
    """An edge as points and bulges in the XY plane, in its own direction."""
    curve = BRepAdaptor_Curve(edge)
    first, last = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_Circle:
        count = 1 + (last - first > 1.01 * math.pi)
        step = (last - first) / count
        bend = math.copysign(bulge(step), curve.Circle().Axis().Direction().Z())
        return [(_flat(curve.Value(first + at * step)), bend * (at < count)) for at in range(count + 1)]
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_Line:
        return [(_flat(curve.Value(at)), 0.0) for at in (first, last)]
    points = GCPnts_TangentialDeflection(curve, _TURN, _SAG)
    return [(_flat(points.Value(at + 1)), 0.0) for at in range(points.NbPoints())]


def _loop(wire: cq.Wire) -> Curve:
    loop: Curve = []
    edges = BRepTools_WireExplorer(wire.wrapped)
    while edges.More():
        curve = _curve(edges.Current())
        if edges.Current().Orientation() == TopAbs_Orientation.TopAbs_REVERSED:
            loop += [(end, -bend) for (end, _), (_, bend) in zip(curve[:0:-1], curve[-2::-1], strict=True)]
        else:
            loop += curve[:-1]
        edges.Next()
    return loop


def _visible(shapes: Iterable[cq.Shape]) -> list[Curve]:
    """The edges seen from +Z. Of those that lie exactly one behind the other, one is kept."""
    lines = HLRBRep_Algo()
    for shape in shapes:
        lines.Add(shape.wrapped)
    lines.Projector(HLRAlgo_Projector(gp_Ax2()))
    lines.Update()
    lines.Hide()
    seen = HLRBRep_HLRToShape(lines)
    found: dict[frozenset[tuple[float, float]], Curve] = {}
    for edges in (seen.VCompound(), seen.OutLineVCompound()):
        for edge in () if edges.IsNull() else cq.Shape.cast(edges).Edges():
            curve = _curve(edge.wrapped)
            (start, bend), (end, _) = curve[:2]
            points = [*(point for point, _ in curve), (start + end) / 2 - 0.5j * bend * (end - start)]
            if len(key := frozenset((round(at.real, 2), round(at.imag, 2)) for at in points)) > 1:
                found.setdefault(key, curve)
    return list(found.values())


def _segments(edges: TopoDS_Shape) -> Iterator[tuple[complex, complex]]:
    """The ends of straight edges, rounded to 0.01 mm so that edges which meet have equal ends."""
    points, vertices = [], TopExp_Explorer(edges, TopAbs_ShapeEnum.TopAbs_VERTEX)
    while vertices.More():
        point = BRep_Tool.Pnt_s(TopoDS.Vertex(vertices.Current()))
        points.append(complex(round(point.X(), 2), round(point.Y(), 2)))
        vertices.Next()
    return zip(points[::2], points[1::2], strict=True)


def _polylines(segments: Iterable[tuple[complex, complex]]) -> Iterator[Curve]:
    """Each segment once, joined to the next, with no point left in the middle of a straight."""
    onward: dict[complex, dict[complex, None]] = defaultdict(dict)
    for start, end in segments:
        if start != end:
            onward[start][end] = onward[end][start] = None
    for start in sorted(onward, key=lambda point: len(onward[point]) == 2):
        while onward[start]:
            points = [start]
            while onward[last := points[-1]]:
                following, _ = onward[last].popitem()
                del onward[following][last]
                turn = (following - last) / (last - points[-2]) if len(points) > 1 else -1 + 0j
                points[len(points) - (abs(turn.imag) < _SAME * turn.real) :] = [following]
            yield [(point, 0.0) for point in points]


def _visible_facets(shapes: list[cq.Shape]) -> list[Curve]:
    """The edges seen from +Z, as polylines found on a mesh."""
    whole, lines = cq.Compound.makeCompound(shapes).wrapped, HLRBRep_PolyAlgo()
    BRepMesh_IncrementalMesh(whole, _FACET_SAG, False, _FACET_TURN, False)
    lines.Load(whole)
    lines.Projector(HLRAlgo_Projector(gp_Ax2()))
    lines.Update()
    seen = HLRBRep_PolyHLRToShape()
    seen.Update(lines)
    found = (edges for edges in (seen.VCompound(), seen.OutLineVCompound()) if not edges.IsNull())
    return list(_polylines(segment for edges in found for segment in _segments(edges)))


def _cut_faces(number: int, half: cq.Shape) -> Iterator[CutFace]:
    for face in half.Faces():
        level = face.geomType() == "PLANE" and abs(face.normalAt().z) > 0.5
        if level and all(abs(vertex.Z) < _SAME for vertex in face.Vertices()):
            yield CutFace(number, [_loop(wire) for wire in (face.outerWire(), *face.innerWires())])


class Projector:
    """Makes the views and sections for the housing's sheets. It calls `solid_of` once for each product."""

    def __init__(self, solid_of: Callable[[Product], cq.Shape] = build_product) -> None:
        self._solid_of = solid_of
        self._solids: dict[str, cq.Shape] = {}

    def _solid(self, part: Product | Form) -> cq.Shape:
        if not isinstance(part, Product):
            return build_form(part)
        if part.name not in self._solids:
            self._solids[part.name] = self._solid_of(part)
        return self._solids[part.name]

    def _in_sight(self, sight: Place, part: Product | Form, place: Place) -> cq.Shape:
        return self._solid(part).moved(location(sight).inverse * location(place))

    def volume(self, product: Product) -> float:
        return float(sum(solid.Volume() for solid in self._solid(product).Solids()))

    def view(self, parts: Iterable[tuple[Product | Form, Place]], sight: Place) -> Projection:
        return Projection(_visible(self._in_sight(sight, *part) for part in parts))

    def faceted_view(self, parts: Iterable[tuple[Product | Form, Place]], sight: Place) -> Projection:
        """Curves come as polylines. With a hundred parts, it is many times quicker than `view`."""
        return Projection(_visible_facets([self._in_sight(sight, *part) for part in parts]))

    def section(self, product: Product, place: Place, sight: Place) -> Projection:
        """Cut in the sight's XY plane. Solids that the plane misses are left out."""
        halves = {}
        for number, solid in enumerate(self._in_sight(sight, product, place).Solids()):
            box = solid.BoundingBox()
            if box.zmin < -_SAME and box.zmax > _SAME:
                corner = box.xmin - 1, box.ymin - 1, 0
                halves[number] = solid.cut(cq.Solid.makeBox(box.xlen + 2, box.ylen + 2, box.zmax + 1, corner))
        faces = tuple(face for number, half in halves.items() for face in _cut_faces(number, half))
        return Projection(_visible(halves.values()), faces)
