"""The wall in which a coaxial reducer's input and output shafts meet: a pedestal in the base, and its cap."""

import math
from typing import NamedTuple

from gearcad.geometry.contour import Contour, bulge, through
from gearcad.reducer.enclosure import fasteners
from gearcad.reducer.enclosure.forms import (
    ALONG,
    UP,
    Joined,
    Place,
    Prism,
    along_shafts,
    block,
    polygon,
    reverse,
)
from gearcad.reducer.enclosure.items import SPOT_DEPTH, Hole, Item, Kit, NoHousingError, Product, Step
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
    """Of the ears: so high that a spanner there clears the ring."""

    @property
    def reach(self) -> float:
        """The x of an ear's end."""
        return self.aside + self.thread.to_edge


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


def _cap_outline(cap: _Cap) -> Contour:
    """Seen along the shafts."""
    corner = math.sqrt(cap.radius**2 - cap.height**2)
    crown = bulge(2 * math.asin(corner / cap.radius))
    right = [complex(cap.reach), complex(cap.reach, cap.height), complex(corner, cap.height)]
    left = [-point.conjugate() for point in reversed(right)]
    return through([(point, crown if point == right[-1] else 0.0) for point in (*right, *left)])


def _pedestal(plan: Plan, cap: _Cap, zs: tuple[float, float], screw_depth: float) -> list[Prism]:
    """A saddle that is deep enough for the cap's screws, on a web and a rib that stand on the floor."""
    reach, below = cap.reach, screw_depth + plan.wall
    neck, low = 0.45 * cap.radius, -max(cap.radius, below + plan.wall)
    saddle = polygon((reach, 0), (-reach, 0), (-reach, -below), (-neck, low), (neck, low), (reach, -below))
    web = (sum(zs) - plan.wall) / 2, (sum(zs) + plan.wall) / 2
    return [
        along_shafts(saddle, zs),
        block((-reach, reach), (plan.floor, -below / 2), web),
        block((-plan.rib / 2, plan.rib / 2), (plan.floor, -below / 2), zs),
        # It ties the pedestal to the end wall, above the oil.
        block((plan.ends[0], -cap.aside), (-below, -plan.wall / 2), web),
    ]


def add_inner_wall(plan: Plan, kit: Kit) -> None:
    first, last, cap = plan.seats[0], plan.seats[-1], _cap(plan)
    thread, height = cap.thread, cap.height
    # The bearings stand as far behind the pedestal's faces as the outer ones do behind the walls'.
    setback = -first.faces[0]
    zs = first.faces[1] - setback, last.faces[0] + setback
    bores = _bores(plan, zs)
    screw_length = fasteners.length_from(height + fasteners.engagement(thread, plan.density))
    tapped = fasteners.tapped("cap screw", Place(), thread, screw_length - height + SPOT_DEPTH)
    pin = fasteners.dowel_diameter(plan.flange_bolt)
    pin_depth = math.ceil(fasteners.dowel_length(2.5 * pin) / 2 + 1)

    holes, screws = list(bores), []
    for way in (-1, 1):
        joint = Place((way * cap.aside, 0.0, sum(zs) / 2), UP)
        top = joint.moved(z=height)
        kit.base.holes.append(tapped._replace(place=joint))
        holes.append(Hole("cap screw", top, thread.hole, height, spot_face=thread.spot_face))
        screws.append(top.moved(z=-SPOT_DEPTH))
        corner = joint.moved(way * (thread.to_edge - pin), way * math.floor((zs[1] - zs[0]) / 2 - pin))
        kit.base.holes.append(Hole("cap dowel", corner, pin, pin_depth, False, fit="H7"))
        # Through the cap, so that both parts can be reamed together.
        holes.append(Hole("cap dowel", corner.moved(z=height), pin, height, fit="H7"))
        kit.fit("cap_dowel_", fasteners.dowel(pin, 2.5 * pin), corner, Step.INNER_CAP)
    kit.base.holes += bores
    kit.base.inner_lumps += _pedestal(plan, cap, zs, tapped.depth)

    product = Product(
        "inner_bearing_cap",
        "casting",
        "Inner bearing cap",
        Joined((along_shafts(_cap_outline(cap), zs),), tuple(hole.tool for hole in holes)),
        material=plan.material,
        density=plan.density,
        holes=tuple(holes),
        sizes=(("length", zs[1] - zs[0], ""), ("width", 2 * cap.reach, ""), ("height", cap.radius, "")),
    )
    kit.items.append(Item(product.name, product, Place(), Step.INNER_CAP, approach=UP))
    for place in screws:
        kit.fit("cap_screw_", fasteners.screw(thread, screw_length), place, Step.INNER_CAP)
