"""The wall in which a coaxial reducer's input and output shafts meet: a pedestal in the base, and its cap."""

import math
from typing import NamedTuple

from gearcad.geometry.contour import bulge, through
from gearcad.reducer.enclosure import fasteners
from gearcad.reducer.enclosure.forms import (
    ALONG,
    UP,
    Joined,
    Place,
    along_shafts,
    block,
    polygon,
    reverse,
)
from gearcad.reducer.enclosure.items import SPOT_DEPTH, Hole, Kit, NoHousingError, Product, Step
from gearcad.reducer.enclosure.plan import Plan
from gearcad.standards.bolts import Bolt


def _bores(plan: Plan, zs: tuple[float, float]) -> list[Hole]:
    """Each outer ring bears on the shoulder between them, which keeps clear of the cages."""
    first, last = plan.seats[0], plan.seats[-1]
    low, high = Place((0.0, 0.0, zs[0]), reverse(ALONG)), Place((0.0, 0.0, zs[1]))
    depths = first.faces[1] + first.bearing.B - zs[0], zs[1] - last.faces[0] + last.bearing.B
    shoulders = [float(math.floor(min(seat.bearing.Da_max, seat.bore - 3))) for seat in (first, last)]
    room = zs[1] - zs[0] - sum(depths)
    # The smaller bearing's shoulder takes most of the room, and the larger one's is a step before it.
    step = round(depths[0] + room * (0.7 if shoulders[0] < shoulders[1] else 0.3))
    return [
        Hole("input_B bearing", low, first.bore, depths[0], False, fit="H7"),
        Hole("output_A bearing", high, last.bore, depths[1], False, fit="H7"),
        Hole("input_B shoulder", low, shoulders[0], step, False),
        Hole("output_A shoulder", high, shoulders[1], zs[1] - zs[0] - step, False),
    ]


class _Cap(NamedTuple):
    """Half a ring, with an ear on each side for a screw."""

    thread: Bolt
    radius: float
    aside: float
    """The x of a screw."""
    height: float
    """Of the ears: a spanner there clears the ring."""


def _cap(plan: Plan) -> _Cap:
    """With screws like the bolts beside the other bearings, or else thinner ones."""
    bore = max(plan.seats[0].bore, plan.seats[-1].bore) / 2
    radius, inside = math.ceil(bore + 1.25 * plan.wall), plan.radii[0] - 1.25 * plan.lid_wall
    for thread in (plan.pad_bolt, plan.flange_bolt):
        aside = math.ceil(bore + thread.hole / 2 + plan.wall / 2)
        socket = max(thread.to_edge, fasteners.SOCKET * thread.across_flats)
        height = math.ceil(math.sqrt(radius**2 - (aside - socket) ** 2))
        head = math.hypot(aside + fasteners.CORNERS * thread.across_flats, height + thread.head_height)
        if max(math.hypot(aside + thread.to_edge, height), head, radius) <= inside:
            return _Cap(thread, radius, aside, height)
    raise NoHousingError("the cap of the inner bearings has no room under the lid")


def add_inner_wall(plan: Plan, kit: Kit) -> None:
    first, last, (thread, radius, aside, height) = plan.seats[0], plan.seats[-1], _cap(plan)
    setback, seat = -first.faces[0], thread.to_edge
    zs = first.faces[1] - setback, last.faces[0] + setback
    middle, reach = sum(zs) / 2, aside + seat
    bores, length = (
        _bores(plan, zs),
        fasteners.length_from(height + fasteners.engagement(thread, plan.density)),
    )
    holes, diameter = list(bores), fasteners.dowel_diameter(plan.flange_bolt)
    pin = fasteners.dowel(diameter, 2.5 * diameter)
    pin_depth = math.ceil(fasteners.dowel_length(2.5 * diameter) / 2 + 1)
    screws, pins = [], []
    for way in (-1, 1):
        joint = Place((way * aside, 0.0, middle), UP)
        kit.base.holes.append(fasteners.tapped("cap screw", joint, thread, length - height + SPOT_DEPTH))
        holes.append(
            Hole("cap screw", joint.moved(z=height), thread.hole, height, spot_face=thread.spot_face)
        )
        screws.append(joint.moved(z=height - SPOT_DEPTH))
        pins.append(joint.moved(way * (seat - diameter), way * math.floor((zs[1] - zs[0]) / 2 - diameter)))
        kit.base.holes.append(Hole("cap dowel", pins[-1], diameter, pin_depth, False, fit="H7"))
        # Through the cap, so that both parts can be reamed together.
        holes.append(Hole("cap dowel", pins[-1].moved(z=height), diameter, height, fit="H7"))
    corner, below = math.sqrt(radius**2 - height**2), kit.base.holes[-2].depth + plan.wall
    crown = bulge(2 * math.asin(corner / radius))
    points = [reach, complex(reach, height), complex(corner, height)]
    outline = through(
        [(complex(p), crown * (at == 2)) for at, p in enumerate(points)]
        + [(-complex(p).conjugate(), 0.0) for p in points[::-1]]
    )
    cap = Product(
        "inner_bearing_cap",
        "casting",
        "Inner bearing cap",
        Joined((along_shafts(outline, zs),), tuple(hole.tool for hole in holes)),
        material=plan.material,
        density=plan.density,
        holes=tuple(holes),
        sizes=(("length", zs[1] - zs[0], ""), ("width", 2 * reach, ""), ("height", radius, "")),
    )
    neck, low = 0.45 * radius, -max(radius, below + plan.wall)
    saddle = polygon((reach, 0), (-reach, 0), (-reach, -below), (-neck, low), (neck, low), (reach, -below))
    web = middle - plan.wall / 2, middle + plan.wall / 2
    kit.base.inner_lumps += [
        along_shafts(saddle, zs),
        block((-reach, reach), (plan.floor, -below / 2), web),
        block((-plan.rib / 2, plan.rib / 2), (plan.floor, -below / 2), zs),
        # It ties the pedestal to the end wall, above the oil.
        block((plan.ends[0], -aside), (-below, -plan.wall / 2), web),
    ]
    kit.base.holes += bores
    for place in pins:
        kit.fit("cap_dowel_", pin, place, Step.INNER_CAP)
    kit.fit(cap.name, cap, Place(), Step.INNER_CAP)
    kit.items[-1] = kit.items[-1]._replace(approach=UP)
    for place in screws:
        kit.fit("cap_screw_", fasteners.screw(thread, length), place, Step.INNER_CAP)
