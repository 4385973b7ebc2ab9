"""The views of the base, the lid and a coaxial reducer's inner bearing cap."""

import math
from collections.abc import Iterator, Sequence

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import fitted, line_ends, within
from gearcad.drawing.drafting.lettering import NORMAL, number, text_width
from gearcad.drawing.drafting.marks import Layer, bounds, center_line, line
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.drafting.sheet_units import filled, in_inches, length, surface_finish, zone
from gearcad.drawing.housing import tolerances
from gearcad.drawing.housing.holes import (
    add_tags,
    center_marks,
    hidden_holes,
    hole_rows,
    hole_table,
    is_bore,
    sight_of,
)
from gearcad.drawing.housing.views import FRONT, LEFT, TOP, Projector, View, arranged
from gearcad.drawing.views.cut_gear import OVERHANG
from gearcad.reducer.design import DesignedStage
from gearcad.reducer.enclosure import Product
from gearcad.reducer.enclosure.forms import ORIGIN
from gearcad.reducer.enclosure.plan import Plan

_AXES = "BCDEFG"
"""The datums of the shafts' axes. A is the joint."""
_LANES_ON_SIDE_B = 2
"""The rows of dimensions under the plan that the centre distances and the flange have already taken."""
_SHARES = (0.04, 0.96, 0.1, 0.9, 0.2, 0.8, 0.3, 0.7, 0.4, 0.6, 0.5)
"""Places along a face, for the symbols on it."""


def _along(ends: tuple[complex, complex], way: complex, scale: float) -> list[tuple[complex, complex]]:
    return [(scale * (ends[0] + share * (ends[1] - ends[0])), way) for share in _SHARES]


class Casting:
    """A front view, a plan, a section across the shafts, and a table of holes."""

    half = 1
    """The side of the joint on which it lies."""

    def __init__(
        self, product: Product, plan: Plan, projector: Projector, cut_at: float, zero: float
    ) -> None:
        self.product, self.plan, self.cut_at, self.zero = product, plan, cut_at, zero
        self.rows = hole_rows(product.holes)
        self._seen = (
            projector.view([(product, ORIGIN)], FRONT),
            projector.section(product, ORIGIN, LEFT._replace(origin=(cut_at, 0.0, 0.0))),
            projector.view([(product, ORIGIN)], TOP),
        )

    @property
    def size(self) -> tuple[float, float]:
        front, _, top = (View(each, 1).part for each in self._seen)
        return front.width + top.height, front.height + top.height

    @property
    def table(self) -> Block:
        return hole_table(self.rows, self.zero)

    def notes(self) -> Iterator[str]:
        yield "Stress-relieve, clean off all sand, and paint the inside with oil-proof primer."
        yield (
            "The pattern maker adds machining allowance, a draft of 1° to 2° that takes no metal away, and "
            f"fillets of R{length(math.ceil(self.plan.wall / 2))}."
        )
        yield (
            "The table gives the middle of each hole's mouth: X from the input shaft's axis, Y upwards from "
            "the joint, and Z from the face marked Z = 0."
        )

    def _dimension(self, front: View, cut: View, top: View) -> None:
        raise NotImplementedError

    def views(self, scale: float) -> list[Block]:
        front, cut, top = (View(each, scale) for each in self._seen)
        for view, sight in ((front, FRONT), (top, TOP)):
            holes = [hole for hole in self.product.holes if sight_of(hole) == sight]
            view.add(*center_marks((hole for hole in holes if not is_bore(hole)), sight, scale))
            view.add(*hidden_holes(holes, sight, scale, self.half))
        self._dimension(front, cut, top)
        for view in (front, cut, top):
            view.clear_labels()
        origin = min((at for at in top.points if abs(at.imag + self.zero) < 0.01), key=lambda at: at.real)
        top.note("Z = 0", [(origin + 1 / scale, 1j)])
        top.cutting_plane(complex(self.cut_at, top.part.bottom), complex(self.cut_at, top.part.top), 1)
        add_tags(front, FRONT, self.rows)
        add_tags(front, FRONT, self.rows, along=LEFT)
        add_tags(top, TOP, self.rows)
        cut.title("S–S")
        return [arranged(front, cut, top)]


class Half(Casting):
    """The lid (1) or the base (−1)."""

    def __init__(
        self, product: Product, plan: Plan, projector: Projector, stages: Sequence[DesignedStage], half: int
    ) -> None:
        # Beside the output shaft's ribs, which are not to be cut lengthwise.
        cut_at, first = plan.seats[-1].x - 0.55 * plan.rib, plan.seats[0]
        super().__init__(product, plan, projector, cut_at, plan.z(0, first.boss_length))
        self.stages, self.half = stages, half

    def notes(self) -> Iterator[str]:
        plan = self.plan
        yield from super().notes()
        yield "Bore base and lid together, bolted and dowelled. Mark the two as a set."
        if plan.coaxial:
            yield "The centre distance holds both for the input's bores and for the output's."
        least = min(seat.bore for seat in plan.seats)
        yield (
            f"Each bearing's bore runs true within {zone(tolerances.bore_runout(least))}, and each boss's "
            f"face within {zone(tolerances.face_runout(least))}, about the common axis of its shaft's two "
            "bores. The axes lie in the joint."
        )
        yield (
            f"Bores and dowel holes {surface_finish(tolerances.FINE)}. The faces of bosses and pads "
            f"{surface_finish(tolerances.FACED)}. Ribs are {length(plan.rib)} thick."
        )
        position = min(seat.screw.hole - seat.screw.d for seat in plan.seats) / 2
        yield (
            "Drill the holes for bolts and dowels through base and lid together. Those for a cover's screws "
            f"lie within Ø{zone(position)} of their places about its bore."
        )
        for hole in self.product.holes:
            if 0.01 < abs(hole.place.axis[0]) < 0.99:
                slope = number(math.degrees(math.asin(abs(hole.place.axis[0]))), 1)
                yield f"The inspection cover's pad slopes at {slope}°. Its holes are square to it."
                break
        if self.half < 0:
            yield "Test it for leaks with paraffin."

    def _joint(self, front: View) -> None:
        """Datum, flatness and roughness of the joint face: beside the bores, where there is metal."""
        scale, way, ends = front.scale, -1j * self.half, front.ends_at(0)
        spots = [
            (at, way)
            for at, _ in _along(ends, way, scale)
            if all(abs(at.real / scale - seat.x) > seat.bore / 2 + 2 / scale for seat in self.plan.seats)
        ]
        front.place(symbols.datum("A", spots))
        limit = tolerances.flatness(abs(ends[1] - ends[0]))
        front.place(
            symbols.tolerance_frame("flatness", limit, "", spots[::-1] if len(spots) < 3 else spots[1:])
        )
        tips = [at for at, _ in spots] if self.half < 0 else []
        below = (option for option in symbols.roughness(tolerances.FINE, spots) if bounds(option).top < 1)
        front.place(symbols.roughness(tolerances.FINE, spots, tips) if tips else below)

    def _bores(self, front: View, top: View) -> None:
        plan, scale, side = self.plan, front.scale, -1j * self.half
        for seat in plan.seats:
            reach = scale * seat.radius + OVERHANG
            front.add(center_line(scale * seat.x + side * OVERHANG, scale * seat.x - side * reach))
            faces = (scale * complex(seat.x, -z) for z in plan.zs(seat.boss_length))
            top.add(center_line(*(at + way * OVERHANG for at, way in zip(faces, (1j, -1j), strict=True))))
        for seat in sorted(plan.seats, key=lambda each: each.bore):
            ends = seat.x - seat.bore / 2, seat.x + seat.bore / 2
            template = fitted(seat.bore, "H7")
            if text_width(filled(template, seat.bore), NORMAL) + 2 > scale * seat.bore:
                # It would stand over the next bore. The table has the deviations.
                template = "(Ø<>)" if in_inches() else "Ø<> H7"
            front.measure(f"{seat.axis} bore", *ends, side, template)

    def _flange(self, top: View, joint: tuple[complex, complex]) -> None:
        plan, (left, right) = self.plan, joint
        near, far = plan.zs(plan.wall + plan.flange)
        y, corner = -plan.z(1, plan.wall), right.real - plan.flange
        top.measure("flange to input axis", left + 1j * y, complex(0, -far), -1j)
        top.measure("flange length", left + 1j * y, right + 1j * y, -1j)
        top.measure("flange width", complex(corner, -near), complex(corner, -far), 1)

    def _axes(self, top: View, joint: tuple[complex, complex]) -> None:
        """Each axis is a datum, and is parallel to the one before. Both are marked on its bore's diameter."""
        plan = self.plan
        top.center_distances(plan, 1)
        self._flange(top, joint)
        diameters = []
        for at, seat in enumerate(plan.seats):
            side = seat.sides[0]
            y, way = -plan.z(side, seat.boss_length), -1j if side else 1j
            ends = complex(seat.x - seat.bore / 2, y), complex(seat.x + seat.bore / 2, y)
            # Each has a line of its own, so that no symbol could be taken for a neighbour's.
            lane = _LANES_ON_SIDE_B if side else at
            diameters.append(top.measure(f"{seat.axis} datum", *ends, way, "(Ø<>)", lane))
        for at, (seat, diameter) in enumerate(zip(plan.seats, diameters, strict=True)):
            left, right = sorted(line_ends(diameter), key=lambda end: end[0].real)
            if at < len(self.stages):
                top.place(symbols.datum(_AXES[at], [left, right]))
            if at:
                limit = tolerances.axis_parallelism(self.stages[at - 1], (plan.seats[at - 1], seat))
                top.place(symbols.tolerance_frame("parallelism", limit, _AXES[at - 1], [right, left]))
        for across in sorted({plan.zs(seat.boss_length) for seat in plan.seats if len(seat.sides) == 2}):
            seat = next(each for each in plan.seats if plan.zs(each.boss_length) == across)
            near, far = (complex(seat.x - seat.bore / 2, -z) for z in across)
            top.measure(f"{seat.axis} over the bosses", near, far, -1)

    def _section(self, cut: View) -> None:
        plan, half = self.plan, self.half
        side, wall, last = -1j * half, plan.wall_of(half), plan.seats[-1]
        cut.measure("inner length", 0, plan.inner_length, side)
        for end, seat in ((0, plan.seats[0] if plan.coaxial else last), (1, last)):
            cut.measure(f"{seat.axis} boss {'AB'[end]}", plan.z(end, 0), plan.z(end, seat.boss_length), side)
        heights = [abs(at.imag) for at in cut.points if abs(at.real + wall) < 0.01]
        y = half * max(heights)
        if half > 0:
            cut.measure("wall", complex(-wall, y), complex(0, y), 1j)
            return
        ground, outside = -plan.shaft_height, plan.z(1, plan.wall + plan.foot)
        cut.measure("wall", complex(-wall, y), complex(0, plan.floor + wall), -1j)
        cut.measure("width over the feet", *cut.ends_at(ground), -1j)
        cut.measure(
            "foot thickness", complex(outside, ground), complex(outside, ground + plan.foot_thickness), 1
        )
        middle = plan.inner_length / 2
        cut.measure("floor thickness", complex(middle, plan.floor), complex(middle, plan.floor - wall), -1)
        cut.measure("depth", 0, complex(wall, plan.floor), -1)

    def _feet(self, front: View) -> None:
        height = self.plan.shaft_height
        feet, joint = front.ends_at(-height), front.ends_at(0)
        front.measure("length of the feet", *feet, -1j)
        template = within(0, -tolerances.shaft_height_tolerance(height))
        front.measure("shaft height", feet[0], joint[0], -1, template)
        spots = _along(feet, -1j, front.scale)[4:8]
        limit = tolerances.foot_parallelism(abs(feet[1] - feet[0]))
        front.place(symbols.tolerance_frame("parallelism", limit, "A", spots))
        front.place(symbols.roughness(tolerances.FACED, spots[::-1]))

    def _dimension(self, front: View, cut: View, top: View) -> None:
        plan, (left, right) = self.plan, front.ends_at(0)
        self._bores(front, top)
        self._axes(top, (left, right))
        front.measure("flange thickness", right, right + 1j * self.half * plan.flange_thickness(self.half), 1)
        if self.half < 0:
            self._feet(front)
        else:
            front.measure("height", left, front.extreme(1j, -1), -1)
        self._joint(front)
        self._section(cut)


class Cap(Casting):
    def __init__(self, product: Product, plan: Plan, projector: Projector) -> None:
        self.bores = [hole for hole in product.holes if is_bore(hole)]
        super().__init__(product, plan, projector, 0.0, min(hole.place.origin[2] for hole in self.bores))

    def notes(self) -> Iterator[str]:
        yield from super().notes()
        yield "Screw it to the base. Ream the dowel holes and then bore the two together. Mark them as a set."
        least = min(hole.diameter for hole in self.bores if hole.fit)
        yield (
            f"Each bearing's bore runs true within {zone(tolerances.bore_runout(least))}, and its shoulder "
            f"within {zone(tolerances.face_runout(least))}, about its shaft's axis in the base. Bores and "
            f"dowel holes {surface_finish(tolerances.FINE)}."
        )

    def _dimension(self, front: View, cut: View, top: View) -> None:
        scale, ends = front.scale, front.ends_at(0)
        front.add(center_line(-1j * OVERHANG, 1j * (scale * front.part.top + OVERHANG)))
        cut.add(center_line(scale * cut.part.left - OVERHANG, scale * cut.part.right + OVERHANG))
        top.add(
            line(
                Layer.CENTER,
                1j * (scale * top.part.bottom - OVERHANG),
                1j * (scale * top.part.top + OVERHANG),
            )
        )
        for hole in sorted(self.bores, key=lambda each: each.diameter):
            if hole.fit:
                radius, z = hole.diameter / 2, hole.place.origin[2]
                front.measure(hole.purpose, -radius, radius, -1j, fitted(hole.diameter, hole.fit))
                floor = hole.place.point(0, 0, -hole.depth)[2]
                cut.measure(f"{hole.purpose} depth", complex(z, radius), complex(floor, radius), -1j, "<>")
        front.measure("width", *ends, -1j)
        front.measure("height", ends[0], front.extreme(1j, -1), -1)
        cut.measure("length", *cut.extremes(1j), 1j)
        spots = _along(ends, -1j, scale)[:2]
        front.place(symbols.tolerance_frame("flatness", tolerances.flatness(front.part.width), "", spots))
        front.place(symbols.roughness(tolerances.FINE, spots[::-1]))
