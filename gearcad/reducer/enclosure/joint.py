"""What holds base and lid together: bolts with their pads, dowels and a jack screw."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gearcad.reducer.enclosure import fasteners
from gearcad.reducer.enclosure.forms import DOWN, UP, Place, block
from gearcad.reducer.enclosure.items import SPOT_DEPTH, Hole, Kit, Step
from gearcad.reducer.enclosure.plan import Plan, Seat
from gearcad.standards.bolts import Bolt

_PITCH = 18.0
"""The greatest distance between two bolts of the flange, in bolt diameters."""
_WIDEST_PITCH = 200.0
LUG = 2.0
"""The thickness of a lifting lug or hook, in walls."""


class Pad(NamedTuple):
    """A bolt beside a bearing, on a pad so high that its spanner clears the boss."""

    x: float
    height: float
    span: tuple[float, float]


def _pad(plan: Plan, x: float, seats: Sequence[Seat]) -> Pad:
    # Spanner room: c1 from the bolt to a wall, and c2 to an edge.
    c1, c2 = plan.pad_bolt.to_wall, plan.pad_bolt.to_edge
    needed = [math.sqrt(max(seat.radius**2 - max(abs(x - seat.x) - c1, 0) ** 2, 0)) for seat in seats]
    height = math.ceil(max(*needed, plan.flange_thickness(-1) + plan.wall / 2) + SPOT_DEPTH)
    # It runs into each boss that is high enough to take it.
    ends = [x - c2, x + c2, *(seat.x for seat in seats if seat.radius > height)]
    return Pad(x, height, (min(ends), max(ends)))


def pads(plan: Plan, side: int) -> list[Pad]:
    """Along one side wall. Close bearings share the bolt between them."""
    seats, bolt = plan.seats_in(side), plan.pad_bolt

    def beside(seat: Seat, way: int) -> Pad:
        least = max(seat.radius, seat.bore / 2 + bolt.hole / 2 + plan.wall / 2, bolt.to_wall + plan.rib / 2)
        return _pad(plan, seat.x + way * math.ceil(least), [seat])

    found = [beside(seats[0], -1)]
    for first, second in pairwise(seats):
        apart = [beside(first, 1), beside(second, -1)]
        if apart[1].x - apart[0].x < 2 * bolt.to_edge + plan.wall:
            between = (first.x + first.bore / 2 + second.x - second.bore / 2) / 2
            apart = [_pad(plan, round(2 * between) / 2, [first, second])]
        found += apart
    return [*found, beside(seats[-1], 1)]


def _bolt(kit: Kit, name: str, thread: Bolt, x: float, z: float, above: float, below: float) -> None:
    top, bottom, purpose = Place((x, above, z), UP), Place((x, -below, z), DOWN), name.replace("_", " ")
    kit.lid.holes.append(Hole(purpose, top, thread.hole, above, spot_face=thread.spot_face))
    kit.base.holes.append(Hole(purpose, bottom, thread.hole, below, spot_face=thread.spot_face))
    bolt, seat = fasteners.bolt(thread, above + below - 2 * SPOT_DEPTH), bottom.moved(z=-SPOT_DEPTH)
    kit.fit(f"{name}_", bolt, top.moved(z=-SPOT_DEPTH), Step.LID, on_lid=True)
    kit.fit(f"{name}_washer_", fasteners.washer(thread), seat, Step.LID)
    kit.fit(f"{name}_nut_", fasteners.nut(thread), seat.moved(z=thread.washer_thickness), Step.LID)


def _pitch(bolt: Bolt) -> float:
    return min(_PITCH * bolt.d, _WIDEST_PITCH)


def _between(start: float, end: float, pitch: float) -> list[float]:
    """The fewest places between two bolts that keep every gap within the pitch."""
    count = math.ceil((end - start) / pitch)
    return [float(round(start + (end - start) * at / count)) for at in range(1, count)]


def _along_a_side(plan: Plan, row: Sequence[Pad]) -> Iterator[float]:
    """The x of the flange's bolts: at each corner that no pad is near, and wherever the gap is too long."""
    bolt = plan.flange_bolt
    left, right = math.ceil(plan.ends[0] + plan.wall), math.floor(plan.ends[1] - plan.wall)
    clear = plan.pad_bolt.to_edge + bolt.to_wall + plan.wall
    corners = [x for x, gap in ((left, row[0].x - left), (right, right - row[-1].x)) if gap > clear]
    yield from corners
    for start, end in pairwise(sorted([*corners, *(pad.x for pad in row)])):
        if not any(start < seat.x < end and end - start < 3 * seat.radius for seat in plan.seats):
            yield from (x for x in _between(start, end, _pitch(bolt)) if min(x - start, end - x) > clear)


def _along_an_end(plan: Plan) -> list[float]:
    """The z of the flange's bolts. Their number is even, since the lug stands in the middle."""
    bolt, length = plan.flange_bolt, plan.inner_length
    span = length + 2 * (plan.wall + bolt.to_wall)
    if span <= _pitch(bolt) or length / 4 < LUG * plan.wall / 2 + bolt.to_wall:
        return []
    count = 2 * math.ceil(length / (2 * _pitch(bolt)))
    return [length / 2 + round((at + 0.5 - count / 2) * length / count) for at in range(count)]


def _end_rows(plan: Plan) -> list[float]:
    """The x of the holes in the flange's left and right ends, to half a millimetre."""
    return [round(2 * x) / 2 for x in plan.xs(plan.flange_bolt.to_wall)]


def _dowels_and_jack_screw(plan: Plan, kit: Kit, bolts: Sequence[float]) -> None:
    """The dowels stand at different distances from the middle, so that the lid fits only one way."""
    thread, above, below = plan.flange_bolt, plan.flange_thickness(1), plan.flange_thickness(-1)
    diameter, (left, right) = fasteners.dowel_diameter(thread), _end_rows(plan)
    middle, dowel = plan.inner_length / 2, fasteners.dowel(diameter, above + below)
    aside = math.ceil(LUG * plan.wall / 2 + thread.to_wall)
    if bolts:
        aside = math.ceil(bolts[-1] - middle + thread.to_wall + diameter)
    near = aside if bolts else math.ceil(LUG * plan.wall / 2 + diameter)
    for x, z in ((left, middle - near), (right, middle + aside + diameter / 2)):
        kit.lid.holes.append(Hole("dowel", Place((x, above, z), UP), diameter, above, fit="H7"))
        kit.base.holes.append(Hole("dowel", Place((x, -below, z), DOWN), diameter, below, fit="H7"))
        kit.fit("dowel_", dowel, Place((x, (above - below) / 2, z), UP), Step.LID)
    mouth, length = Place((right, above, middle - aside), UP), fasteners.length_from(above + thread.d)
    kit.lid.holes.append(Hole("jack screw", mouth, thread.tap_drill, above, thread=thread.thread))
    place = mouth.moved(z=length - above + thread.pitch)
    kit.fit("jack_screw", fasteners.screw(thread, length), place, Step.LID, on_lid=True)


def add_joint(plan: Plan, kit: Kit) -> None:
    flanges, thread = (plan.flange_thickness(1), plan.flange_thickness(-1)), plan.pad_bolt
    ends = _along_an_end(plan)
    _dowels_and_jack_screw(plan, kit, ends)
    for side in (0, 1):
        row = pads(plan, side)
        zs = plan.z(side, -plan.wall), plan.z(side, plan.wall + thread.to_wall + thread.to_edge)
        for pad in row:
            for half in (1, -1):
                kit.half(half).lumps.append(block(pad.span, (0, half * pad.height), zs, 0.6 * thread.to_edge))
            z = plan.z(side, plan.wall + thread.to_wall)
            _bolt(kit, "bearing_bolt", thread, pad.x, z, pad.height, pad.height)
        for x in _along_a_side(plan, row):
            z = plan.z(side, plan.wall + plan.flange_bolt.to_wall)
            _bolt(kit, "flange_bolt", plan.flange_bolt, x, z, *flanges)
    for x in _end_rows(plan):
        for z in ends:
            _bolt(kit, "flange_bolt", plan.flange_bolt, x, z, *flanges)
