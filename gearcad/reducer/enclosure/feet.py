"""The holes for the foundation bolts."""

import math
from dataclasses import replace

import numpy as np

from gearcad.reducer.enclosure import fasteners
from gearcad.reducer.enclosure.forms import UP, Place
from gearcad.reducer.enclosure.items import SPOT_DEPTH, Hole, Kit, NoHousingError
from gearcad.reducer.enclosure.joint import pads
from gearcad.reducer.enclosure.plan import Plan

_BOLTS_IN_A_FOOT = ((250.0, 2), (500.0, 3), (math.inf, 4))
"""The bolts in each foot, by the greatest distance from the first axis to the last."""
_LEAST_SPREAD = 0.7
"""The outermost bolts must span this share of the base."""


def _places(plan: Plan) -> list[float]:
    """Each x is the nearest to an even spacing at which a spanner clears ribs, bosses and other bolts."""
    bolt, (left, right) = plan.foundation_bolt, plan.xs(plan.flange - plan.foundation_bolt.to_edge)
    free = np.arange(math.ceil(left), math.floor(right) + 1, dtype=float)
    for x in plan.radii:
        free = free[np.abs(free - x) >= bolt.to_wall + plan.rib / 2]
    headroom = plan.shaft_height - plan.foot_thickness - bolt.washer_thickness - 2 * bolt.nut_height
    overhead = [(seat.x, seat.radius, seat.radius) for seat in plan.seats]
    for pad in (*pads(plan, 0), *pads(plan, 1)):
        tip = fasteners.bolt_length(plan.pad_bolt, 2 * (pad.height - SPOT_DEPTH)) - pad.height + SPOT_DEPTH
        overhead.append((pad.x, fasteners.CORNERS * plan.pad_bolt.across_flats, tip))
    for x, radius, depth in overhead:
        if depth > headroom:
            free = free[np.abs(free - x) >= radius + fasteners.SOCKET * bolt.across_flats]
    places = []
    count = next(each for most, each in _BOLTS_IN_A_FOOT if max(plan.radii) <= most)
    # Equal pitches of whole millimetres, which are easy to mark out on a foundation.
    pitch = (math.floor(right) - math.ceil(left)) // (count - 1)
    first = round((left + right - pitch * (count - 1)) / 2)
    for wanted in range(first, first + count * pitch, pitch):
        if not len(free):
            return []
        places.append(float(free[np.abs(free - wanted).argmin()]))
        free = free[np.abs(free - places[-1]) >= 2 * bolt.to_wall]
    return places


def with_reachable_bolts(plan: Plan) -> Plan:
    """Under the bosses of a low housing, the foundation bolts may have to be as thin as the joint's."""
    for bolt in (plan.foundation_bolt, plan.pad_bolt, plan.flange_bolt):
        places = _places(tried := replace(plan, foundation_bolt=bolt))
        if places and np.ptp(places) >= _LEAST_SPREAD * (plan.ends[1] - plan.ends[0]):
            return tried
    raise NoHousingError("its feet have no room for their bolts. Give a greater housing.shaft_height")


def add_foundation_holes(plan: Plan, kit: Kit) -> None:
    bolt, top = plan.foundation_bolt, plan.foot_thickness - plan.shaft_height
    for x in _places(plan):
        for z in plan.zs(plan.wall + plan.foot - bolt.to_edge):
            mouth = Place((x, top, z), UP)
            hole = Hole("foundation bolt", mouth, bolt.hole, plan.foot_thickness, spot_face=bolt.spot_face)
            kit.base.holes.append(hole)
