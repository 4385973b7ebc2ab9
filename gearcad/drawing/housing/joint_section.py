"""The reducer cut through its shafts, in the joint, and seen from above."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from gearcad.drawing.arcs import Chain
from gearcad.drawing.drafting.marks import (
    Box,
    Hatch,
    Layer,
    Mark,
    Stroke,
    center_line,
    cross,
    mirrored,
    ring,
    scaled,
)
from gearcad.drawing.housing.views import TOP, Projector, View, behind, hatched, seen, strokes
from gearcad.drawing.views.cut_gear import OVERHANG
from gearcad.drawing.views.layout import part_in_section, shafts_of
from gearcad.geometry.gear import Gear
from gearcad.geometry.projection import CutFace, Projection
from gearcad.geometry.shaft import Shaft
from gearcad.reducer.design import Design, Part
from gearcad.reducer.enclosure import Enclosure, Item, Product
from gearcad.reducer.enclosure.extent import extent_of
from gearcad.reducer.enclosure.forms import Place

_HATCHING = {"bearing": (45.0,), "cover": (135.0,), "seal": (45.0, 135.0), "shim": ()}
"""Hatch angles of the fittings on the shafts. Rubber is cross-hatched, and a shim is too thin to hatch."""
_RINGS = 2
"""A bearing's first solids. The others roll, and are not hatched."""
_INSIDE_THE_METAL = 0.3


def _span(x: float, diameter: float, low: float, high: float) -> Box:
    return Box(x - diameter / 2, -high, x + diameter / 2, -low)


def _outline_boxes(part: Part) -> Iterator[Box]:
    """What a gear, shaft or spacer hides."""
    (x, _, z), shape = part.position, part.shape
    if isinstance(shape, Gear):
        yield _span(x, shape.tip_diameter, z, z + shape.width)
        if hub := shape.body.hub_diameter:
            yield _span(x, hub, *(z + each for each in shape.blank.hub_span))
    if isinstance(shaft := shape.body.shaft if isinstance(shape, Gear) else shape, Shaft):
        for land in shaft.profile.lands:
            yield _span(x, land.diameter, z + land.low - 0.02, z + land.high + 0.02)


def _item_box(item: Item) -> Box:
    return Box.around(seen(corner, TOP) for corner in extent_of([(item.product.form, item.place)]))


def _inside(face: CutFace) -> complex:
    """A point in the metal."""
    points = Stroke(face.loops[0], Layer.OUTLINE, closed=True).points()
    box = Box.around(points)
    y = box.bottom + _INSIDE_THE_METAL * box.height
    xs = sorted(
        start.real + (y - start.imag) * (end - start).real / (end - start).imag
        for start, end in pairwise(points)
        if (start.imag <= y) != (end.imag <= y)
    )
    return complex((xs[0] + xs[1]) / 2, y)


class JointSection:
    def __init__(self, design: Design, enclosure: Enclosure, projector: Projector) -> None:
        self.design = design
        self.targets: dict[str, list[complex]] = defaultdict(list)
        """By product: where its balloon may point."""
        self._faces: list[tuple[CutFace, tuple[float, ...]]] = []
        self._cuts: dict[Product, Projection] = {}
        self._pins: list[tuple[complex, float]] = []
        turning = [box for part in design.made_parts for box in _outline_boxes(part)]
        edges: list[Chain] = []
        masks, below = list(turning), []
        for item in enclosure.items:
            product, (_, y, _) = item.product, item.place.origin
            if product.kind in _HATCHING:
                edges += behind(self._cut(item, projector).edges * (product.kind != "shim"), turning)
                masks += self._masks(item)
            elif product.kind in ("bolt", "screw", "dowel") and item.place.axis[1] > 0.99:
                self._pin(item)
            elif item.name == "housing_base" or (y < 0 and abs(item.place.axis[1]) < 0.01):
                below.append(item)
                if product.kind == "screw":
                    self.targets[product.name].append(seen(item.place.point(0, 0, product.thread / 3), TOP))
        edges += behind(projector.view([(item.product, item.place) for item in below], TOP).edges, masks)
        self._seen, self._box = Projection(edges), Box.around(at for box in masks for at in box.corners)

    def _cut(self, item: Item, projector: Projector) -> Projection:
        """A product is cut once, in its own frame, and then mirrored for side A and moved."""
        product = item.product
        if product not in self._cuts:
            self._cuts[product] = projector.section(product, Place(), TOP)

        def placed(chain: Chain) -> Chain:
            return scaled(
                chain if item.place.axis[2] > 0 else mirrored(chain), 1, seen(item.place.origin, TOP)
            )

        edges, faces = self._cuts[product]
        cut = Projection(
            [*map(placed, edges)], tuple(CutFace(each, [*map(placed, loops)]) for each, loops in faces)
        )
        for face in cut.cut:
            self._faces.append((face, _HATCHING[product.kind] if face.solid < _RINGS else ()))
            if face.solid < _RINGS:
                self.targets[product.name].append(_inside(face))
        return cut

    @staticmethod
    def _masks(item: Item) -> list[Box]:
        box = _item_box(item)
        if item.product.kind != "cover":
            return [box]
        x, _, z = item.place.origin
        bore = next(size for name, size, _ in item.product.sizes if name == "spigot diameter")
        flange = box._replace(top=-z) if item.place.axis[2] > 0 else box._replace(bottom=-z)
        return [flange, box._replace(left=x - bore / 2, right=x + bore / 2)]

    def _pin(self, item: Item) -> None:
        """An upright bolt or dowel, if it crosses the joint."""
        low, high = extent_of([(item.product.form, item.place)])
        if low[1] < 0 < high[1]:
            at = seen(item.place.origin, TOP)
            self._pins.append((at, (item.product.thread or high[0] - low[0]) / 2))
            self.targets[item.product.name].append(at)

    def _turning(self, part: Part, scale: float) -> tuple[list[Mark], list[complex]]:
        """As on the layout sheet, but with the shafts upright. Spacers are hatched against their gears."""
        origin = scale * seen(part.position, TOP)
        marks, targets = part_in_section(self.design, part, scale, input_side=-1)
        turned: list[Mark] = []
        for mark in marks:
            assert isinstance(mark, Stroke)
            mark = replace(mark, angle=135.0) if isinstance(mark, Hatch) and part.form == "spacer" else mark
            turned.append(replace(mark, chain=scaled(mark.chain, -1j, origin)))
        return turned, [origin - 1j * at for at in targets]

    def view(self, scale: float) -> tuple[View, list[list[complex]]]:
        """With the places on paper to which each of the design's made parts' balloons may point."""
        view, targets = View(self._seen, scale), []
        view.part = Box.around([*view.part.corners, *self._box.corners])
        marks: list[Mark] = []
        for face, angles in self._faces:
            marks += [hatched(face, scale, angle) for angle in angles]
            if not angles:
                marks += strokes([[*face.loops[0], face.loops[0][0]]], scale)
        for at, radius in self._pins:
            marks += [ring(Layer.OUTLINE, scale * at, scale * radius), *cross(scale * at, scale * radius + 2)]
        for part in self.design.made_parts:
            drawn, places = self._turning(part, scale)
            marks += drawn
            targets.append(places)
        for part, shaft, _ in shafts_of(self.design):
            low, high = (scale * (seen(part.position, TOP) - 1j * z) for z in (shaft.start, shaft.end))
            marks.append(center_line(low + 1j * OVERHANG, high - 1j * OVERHANG))
        view.add(*marks)
        return view, targets
