"""The ports in the base's ends: the drain, the sight glass, and the outlet to a pump."""

import math

from gearcad.reducer.enclosure import fasteners
from gearcad.reducer.enclosure.forms import ALONG, Place, stepped
from gearcad.reducer.enclosure.items import Hole, Kit, Product, Step
from gearcad.reducer.enclosure.plan import Plan
from gearcad.standards.plugs import PLUGS, Plug


def _port(
    plan: Plan, kit: Kit, name: str, product: Product, size: Plug, end: int, y: float, z: float
) -> None:
    """On a boss on the left (0) or right (1) end wall."""
    raised = max(size.thread_length - plan.wall, math.ceil(plan.wall / 3))
    mouth = Place((plan.xs(raised)[end], y, z), (1.0 if end else -1.0, 0.0, 0.0), ALONG)
    kit.base.lumps.append(stepped((size.collar + 3, -raised - plan.wall / 2, 0), place=mouth))
    purpose, depth = name.removesuffix("_plug").replace("_", " "), raised + 1.5 * plan.wall
    kit.base.holes.append(Hole(purpose, mouth, size.tap_drill, depth, thread=size.thread))
    kit.fit(name, product, mouth, Step.BASE)


def _drain(plan: Plan, kit: Kit) -> None:
    """Its hole cuts a little into the floor. A pump draws from a second one beside it, if that has room."""
    middle, under_floor = plan.inner_length / 2, plan.shaft_height + plan.floor
    one, each_of_two = ((plan.inner_length - plan.wall) / count - 5 for count in (1, 2))
    two = plan.pumped and each_of_two >= PLUGS[0].collar
    room = min(each_of_two if two else one, 3.5 * under_floor)
    size = fasteners.plug_size(1.5 * plan.pad_bolt.d, room, "a drain plug")
    y = math.ceil(max(plan.floor + 0.4 * size.tap_drill, size.collar / 2 + 2 - plan.shaft_height))
    aside = two * math.ceil(size.collar / 2 + 2.5)
    _port(plan, kit, "drain_plug", fasteners.plug(size), size, 1, y, middle - aside)
    if two:
        _port(plan, kit, "oil_outlet_plug", fasteners.plug(size), size, 1, y, middle + aside)


def _sight_glass(plan: Plan, kit: Kit) -> None:
    """Its middle is the oil's level."""
    y = -round(plan.oil.level)
    clear = min(y - plan.floor, -y - plan.flange_thickness(-1), (plan.inner_length - plan.wall) / 2)
    size = fasteners.plug_size(2 * plan.pad_bolt.d, 2 * clear / 1.4, "an oil sight glass")
    _port(plan, kit, "sight_glass", fasteners.sight_glass(size), size, 0, y, plan.inner_length / 2)


def add_oil_fittings(plan: Plan, kit: Kit) -> None:
    _drain(plan, kit)
    _sight_glass(plan, kit)
