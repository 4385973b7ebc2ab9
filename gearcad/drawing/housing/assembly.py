"""The views of the assembly drawing: from the front, from the input's end, and cut through the shafts."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from gearcad.drawing.drafting.dimensions import fitted, within
from gearcad.drawing.drafting.marks import Layer, center_line, line, ring
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.drafting.sheet_units import in_inches, length
from gearcad.drawing.housing import tolerances
from gearcad.drawing.housing.balloons import add_balloons
from gearcad.drawing.housing.joint_section import JointSection
from gearcad.drawing.housing.views import FRONT, LEFT, Projector, View, arranged, seen, strokes
from gearcad.drawing.requirements import step_fit
from gearcad.drawing.views.cut_gear import OVERHANG
from gearcad.drawing.views.layout import shafts_of
from gearcad.geometry.shaft_profile import Land
from gearcad.reducer.design import Design, Part
from gearcad.reducer.enclosure import Enclosure, Item, Product, Step
from gearcad.reducer.enclosure.extent import extent_of
from gearcad.reducer.enclosure.forms import Form, Place, block, stepped
from gearcad.reducer.enclosure.items import SPOT_DEPTH
from gearcad.reducer.enclosure.joint import pads

_INSIDE = Step.SHAFTS, Step.INNER_CAP


def _outside_items(enclosure: Enclosure, sight: Place) -> list[Item]:
    """The items that can be seen from outside. Of like ones behind each other, only the nearest."""
    nearest: dict[tuple[object, ...], Item] = {}
    for item in sorted(enclosure.items, key=lambda each: float(sight.frame[2] @ each.place.origin)):
        if item.step not in _INSIDE:
            at = seen(item.place.origin, sight)
            nearest[item.product.name, round(at.real, 3), round(at.imag, 3)] = item
    return list(nearest.values())


def _couplings(design: Design) -> Iterator[tuple[Part, Land, int]]:
    """Each shaft's end that comes out, and its side."""
    for part, shaft, _ in shafts_of(design):
        lands = shaft.profile.lands
        yield from ((part, lands[-side], side) for side in (0, 1) if lands[-side].step.role == "coupling")


def _shaft_ends(design: Design) -> Iterator[tuple[Form, Place]]:
    """The shafts' ends outside the housing, with their keys on top."""
    for part, shaft, _ in shafts_of(design):
        outside = [land for land in shaft.profile.lands if land.step.role in ("coupling", "seal")]
        if outside:
            yield stepped(*((land.diameter, land.low, land.high) for land in outside)), Place(part.position)
        for land in outside:
            if key := land.key:
                half, ys = key.size.width / 2, (key.floor, key.floor + key.size.height)
                yield block((-half, half), ys, land.key_span, 0.99 * half), Place(part.position)


class Assembly:
    def __init__(
        self, design: Design, enclosure: Enclosure, projector: Projector, numbers: Mapping[Product, int]
    ) -> None:
        self.design, self.enclosure, self.plan, self.numbers = design, enclosure, enclosure.plan, numbers
        ends = list(_shaft_ends(design))
        self._front, self._end = (
            projector.faceted_view(
                [*((i.product, i.place) for i in _outside_items(enclosure, sight)), *ends], sight
            )
            for sight in (FRONT, LEFT)
        )
        self._section = JointSection(design, enclosure, projector)
        # The inner bearing cap, and the drain, which lies behind a foot.
        hidden = [
            i for i in enclosure.items if (i.step in _INSIDE and i.product.made) or i.name == "drain_plug"
        ]
        self._hidden = [edge for i in hidden for edge in projector.view([(i.product, i.place)], FRONT).edges]
        base = enclosure.item("housing_base").product
        self._anchors = [hole for hole in base.holes if hole.purpose == "foundation bolt"]

    @property
    def size(self) -> tuple[float, float]:
        x, y, z = (high - low for low, high in zip(*self.enclosure.extent, strict=True))
        return x + z, y + z

    def _gears_and_oil(self, front: View) -> None:
        """Chain lines for what the walls hide."""
        plan, scale = self.plan, front.scale
        for stage in self.design.stages:
            for name, gear in zip(stage.parts, (stage.pinion, stage.wheel), strict=True):
                radius = stage.center_distance * gear.teeth / (stage.pinion.teeth + stage.wheel.teeth)
                front.add(ring(Layer.PITCH, scale * self.design.part(name).position[0], scale * radius))
        for seat in plan.seats:
            reach = 1j * (scale * seat.radius + OVERHANG)
            front.add(center_line(scale * seat.x - reach, scale * seat.x + reach))
        front.add(*strokes(self._hidden, scale, Layer.HIDDEN))
        left, right = (complex(x, -round(plan.oil.level)) for x in plan.xs(-plan.wall))
        front.add(line(Layer.HIDDEN, scale * left, scale * right))
        front.measure("oil level", complex(plan.ends[0], left.imag), plan.xs(plan.flange)[0], -1)
        front.note("Oil level", [(left + share * (right - left), -1j) for share in (0.1, 0.2, 0.3, 0.5, 0.8)])

    def _mounting(self, front: View, end: View) -> None:
        plan, scale, ground = self.plan, front.scale, -self.plan.shaft_height
        for view, sight in ((front, FRONT), (end, LEFT)):
            places = sorted({seen(hole.place.origin, sight).real for hole in self._anchors})
            for at in places:
                low, high = (scale * complex(at, y) for y in (ground, ground + plan.foot_thickness))
                view.add(center_line(low - 1.5j, high + 1.5j))
            for first, second in pairwise(places):
                view.measure("foundation bolts", complex(first, ground), complex(second, ground), -1j)
        first, last = (pick(hole.place.origin[0] for hole in self._anchors) for pick in (min, max))
        output = plan.seats[-1]
        nearest = min(first, last, key=lambda x: abs(x - output.x))
        front.measure(
            "foundation bolt to output", complex(nearest, ground), complex(output.x, -output.radius), -1j
        )
        if abs((feet := front.ends_at(ground))[1] - feet[0]) < front.part.width - 1:
            front.rough("length of the feet", *feet, -1j)
        end.rough("width over the feet", *end.ends_at(ground), -1j)
        template = within(0, -tolerances.shaft_height_tolerance(plan.shaft_height))
        front.measure("shaft height", feet[0], plan.xs(plan.flange)[0], -1, template)
        mouths = [(seen(hole.place.origin, LEFT), 1j) for hole in self._anchors]
        end.note(f"{len(mouths)} × Ø{length(self._anchors[0].diameter)}", dict.fromkeys(mouths))

    def _shafts(self, cut: View, end: View) -> None:
        plan = self.plan
        for part, land, side in _couplings(self.design):
            z, fit, r = part.position[2], step_fit(land.step) or "k6", land.radius
            tip = z + (land.high if side else land.low)
            template = fitted(land.diameter, fit) if in_inches() else f"Ø<> {fit}"
            end.measure(f"{part.axis} coupling diameter", tip - 1j * r, tip + 1j * r, 2 * side - 1, template)
            ends = complex(z + land.low, -r), complex(z + land.high, -r)
            end.measure(f"{part.axis} coupling length", *ends, -1j)
            bolt = (min, max)[side](hole.place.origin[2] for hole in self._anchors)
            end.measure(
                f"foundation bolt to {part.axis} shoulder",
                ends[1 - side],
                complex(bolt, -plan.shaft_height),
                -1j,
            )
        cut.center_distances(plan, 0)
        end.add(center_line(end.scale * end.part.left - OVERHANG, end.scale * end.part.right + OVERHANG))

    def _on_the_outside(self, item: Item) -> complex:
        """Where an item's balloon may point in the front view."""
        plan, kind, last = self.plan, item.product.kind, self.plan.seats[-1]
        if item.name == "housing_base":
            return complex(plan.ends[1] - 1.5 * plan.wall, -0.4 * plan.shaft_height)
        if item.name == "housing_lid":
            return plan.bends[0].at(min(plan.bends[0].end, 1.0), -0.5 * plan.wall)
        low, high = extent_of([(item.product.form, Place())])
        if kind == "casting":
            return complex(0.3 * high[0], (high[1] + last.bore / 2) / 2)
        aside = {"plate": 0.3, "gasket": -0.3}.get(kind, 0.0) * high[0]
        height = high[2] - 0.1 * (high[2] - low[2]) if kind == "dowel" else high[2] / 2
        return seen(item.place.point(aside, 0, height), FRONT)

    def _hidden_in_front(self, at: complex) -> bool:
        """Whether a boss or a bolt's pad on the near wall covers this point."""
        return any(abs(at - seat.x) < seat.radius for seat in self.plan.seats_in(1)) or any(
            pad.span[0] < at.real < pad.span[1] and abs(at.imag) < pad.height - SPOT_DEPTH
            for pad in pads(self.plan, 1)
        )

    def _balloons(self, front: View, cut: View, made: Sequence[list[complex]]) -> None:
        """What the section cuts gets its balloon there, but a bolt gets it at its head if that shows."""
        in_section: dict[int, list[complex]] = dict(enumerate(made, 1))
        in_front: dict[int, list[complex]] = {}
        for product, items in self.enclosure.products.items():
            targets = self._section.targets.get(product.name)
            outside = [self._on_the_outside(item) for item in items]
            showing = [at for at in outside if not self._hidden_in_front(at)]
            if targets and not (product.kind == "bolt" and showing):
                in_section[self.numbers[product]] = [cut.scale * at for at in targets]
            else:
                in_front[self.numbers[product]] = [front.scale * at for at in showing or outside]
        add_balloons(cut, in_section)
        add_balloons(front, in_front)

    def views(self, scale: float) -> list[Block]:
        front, end = View(self._front, scale), View(self._end, scale)
        cut, made = self._section.view(scale)
        self._gears_and_oil(front)
        self._shafts(cut, end)
        self._mounting(front, end)
        for view, name, side in ((front, "width", -1j), (end, "length", -1j), (end, "height", 1)):
            view.rough(f"overall {name}", *view.extremes(side), side)
        for view in (front, end, cut):
            view.clear_labels()
        front.cutting_plane(front.part.left, front.part.right, -1j)
        self._balloons(front, cut, made)
        cut.title("S–S")
        return [arranged(front, end, cut)]
