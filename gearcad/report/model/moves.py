"""Where each part goes when the lid is lifted or the reducer is exploded. Millimetres."""

from typing import NamedTuple

from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Shaft
from gearcad.reducer.design import Design, Part
from gearcad.reducer.enclosure import Enclosure, Item, Step
from gearcad.reducer.enclosure.forms import UP, Vector
from gearcad.reducer.enclosure.plan import Plan

_STILL = (0.0, 0.0, 0.0)
_ON_A_SHAFT = {"bearing": 1.0, "shim": 1.7, "cover": 3.0, "seal": 3.8, "screw": 4.4}
"""How far each kind of part is pulled off its seat, in lengths of the longest bearing boss."""
_ELSEWHERE = {"washer": 0.3, "nut": 0.6, "gasket": 0.5, "plate": 1.0, "dowel": 1.0, "casting": 0.0}
"""The same, for the parts that are not on a shaft's axis."""
_OTHER_KINDS = 2.0


class Moves(NamedTuple):
    """An exploded part has made all three."""

    lift: Vector = _STILL
    """With the lid."""
    draw: Vector = _STILL
    """Off its seat, the way that it was fitted."""
    part: Vector = _STILL
    """Then, with its shaft: out of the base, or out of mesh."""


def _along(way: Vector, distance: float) -> Vector:
    return way[0] * distance, way[1] * distance, way[2] * distance


def out_of_the_base(plan: Plan) -> Moves:
    """Of a shaft, with all that is on it."""
    return Moves(part=_along(UP, 1.1 * plan.top))


def _drawn_by(item: Item, plan: Plan) -> float:
    kind, boss = item.product.kind, max(seat.boss_length for seat in plan.seats)
    if kind == "bearing" and 0 < item.place.origin[2] < plan.inner_length:
        return 0.0  # A coaxial reducer's inner bearings would run into each other.
    if item.step == Step.INNER_CAP:
        return boss * {"dowel": 0.3, "casting": 1.0}.get(kind, _OTHER_KINDS)
    distances = _ON_A_SHAFT if item.step in (Step.SHAFTS, Step.COVERS) else _ELSEWHERE
    return boss * distances.get(kind, _OTHER_KINDS)


def item_moves(item: Item, enclosure: Enclosure) -> Moves:
    plan = enclosure.plan
    rises = item.on_lid or item.step in (Step.SHAFTS, Step.COVERS, Step.INNER_CAP)
    moves = out_of_the_base(plan) if rises else Moves()
    # So high that the wheels show under it to an eye that looks down on them.
    lift = _along(UP, item.on_lid * (plan.top + 0.6 * plan.inner_length + plan.seats[-1].boss_length))
    return moves._replace(lift=lift, draw=_along(item.approach, _drawn_by(item, plan)))


def bare_moves(part: Part, design: Design) -> Moves:
    """With no housing, the shafts spread to twice their distances, and wheels follow their spacers off."""
    x, y, _ = part.position
    slide = 0.0
    wheels = [each for each in design.parts if each.axis == part.axis and each.form != "pinion shaft"]
    spacers = [each for each in design.spacers if each.axis == part.axis]
    if wheels and spacers and (part in wheels or part in spacers):
        own = part if part in spacers else min(spacers, key=lambda each: abs(_z(each) - _z(part)))
        wheel = min(wheels, key=lambda each: abs(_z(each) - _z(own)))
        assert isinstance(wheel.shape, Gear)
        slide = (1 if _z(own) > _z(wheel) else -1) * wheel.shape.width * (2.0 if part is own else 1.5)
    if part.axis == "input" and design.parts[-1].position[:2] == design.parts[0].position[:2]:
        # Coaxial: it makes way for the output's wheel.
        slide -= 3.5 * design.stages[-1].wheel.width
    return Moves(draw=(0.0, 0.0, slide), part=(x, y, 0.0))


def planetary_moves(position: Vector, part: Part | None = None) -> Moves:
    """Rings and pins are drawn off along the axis. Then all spreads to twice its distance from the origin."""
    shape, slide = part and part.shape, 0.0
    if isinstance(shape, Gear) and shape.internal:
        slide = 2.5 * shape.width
    elif isinstance(shape, Shaft) and part and part.form == "pin":
        slide = -1.2 * shape.end
    return Moves(draw=(0.0, 0.0, slide), part=position)


def _z(part: Part) -> float:
    return part.position[2]
