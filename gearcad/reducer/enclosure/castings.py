"""The base and the lid: walls, flanges, feet, bosses, ribs and lugs, with all that the fittings ask for."""

import math
from collections.abc import Iterator

from gearcad.geometry.contour import bulge, through
from gearcad.reducer.enclosure.forms import (
    Bend,
    Form,
    Joined,
    Place,
    Prism,
    along_shafts,
    arch,
    block,
    ear,
    flatted_half,
    polygon,
    stepped,
)
from gearcad.reducer.enclosure.items import Features, Kit, Product
from gearcad.reducer.enclosure.joint import LUG, pads
from gearcad.reducer.enclosure.plan import Plan

_OUTER_CORNER, _INNER_CORNER = 1.5, 0.5
"""Radii, in walls."""
_LUG_ANGLE = math.radians(30)


def _flange(plan: Plan, half: int) -> Prism:
    ys, zs = (0, half * plan.flange_thickness(half)), plan.zs(plan.wall + plan.flange)
    return block(plan.xs(plan.flange), ys, zs, 0.8 * plan.flange)


def _bosses(plan: Plan, half: int) -> Iterator[Prism]:
    for seat in plan.seats:
        for side in seat.sides:
            outline = flatted_half(seat.x, seat.radius, *plan.reach(seat, side), half)
            yield along_shafts(outline, (plan.z(side, 0), plan.z(side, seat.boss_length)))


def _back_over(plan: Plan, x: float) -> float:
    """The height of the lid's outside at this x: the lowest of the tangents to its bends."""
    angles = [
        min(max(math.acos(min(max((x - b.center.real) / b.radius, -1), 1)), b.start), b.end)
        for b in plan.bends
    ]
    return min(
        bend.at(angle).imag - (x - bend.at(angle).real) / math.tan(angle)
        for bend, angle in zip(plan.bends, angles, strict=True)
        if 0 < angle < math.pi
    )


def _ribs(plan: Plan, half: int) -> Iterator[Prism]:
    """From each boss down to the foot, or up to the lid's back. None stands in a spanner's way."""
    wall = plan.wall_of(half)
    for side in (0, 1):
        bolts = [pad.x for pad in pads(plan, side)]
        for seat in plan.seats_in(side):
            out, start = seat.boss_length - math.ceil(wall / 2), seat.radius - plan.rib / 2
            if half > 0:
                end, far = _back_over(plan, seat.x) - 2 * wall, 1.25 * wall
            else:
                end, far = plan.shaft_height - plan.foot_thickness / 2, min(out, plan.wall + plan.foot - 2)
            if (
                end > seat.radius + wall
                and min(abs(x - seat.x) for x in bolts) >= plan.pad_bolt.to_wall + plan.rib / 2
            ):
                corners = (start, 0.0), (start, out), (end, far), (end, 0.0)
                outline = polygon(*((half * y, plan.z(side, z)) for y, z in corners))
                place = Place((seat.x - plan.rib / 2, 0.0, 0.0), (1.0, 0.0, 0.0), (0.0, 1.0, 0.0))
                yield Prism(outline, plan.rib, place)


def _middle(plan: Plan, thickness: float) -> tuple[float, float]:
    return (plan.inner_length - thickness) / 2, (plan.inner_length + thickness) / 2


def _lug(plan: Plan, bend: Bend, way: int) -> Joined:
    """A lifting eye at the lid's right (1) or left (−1) end, on the curve and inside the flange's edge."""
    hole, zs = LUG * plan.lid_wall, _middle(plan, LUG * plan.lid_wall)
    free = bend.end - bend.start
    rise = min(_LUG_ANGLE, free / 2.5)
    upper = min(rise + 2.2 * hole / bend.radius, free, math.pi / 2)
    center, top = (
        bend.at(angle if way > 0 else math.pi - angle, out)
        for angle, out in ((rise, hole / 2 + 1), (upper, -plan.lid_wall / 2))
    )
    center = complex(center.real, max(center.imag, plan.flange_thickness(1) + 0.8 * hole))
    foot = complex(bend.center.real + way * (bend.radius + 0.3 * plan.flange), plan.lid_wall / 2)
    inner = complex(bend.center.real, plan.lid_wall / 2)
    if abs(top - center) < 1.05 * hole:
        top = bend.center
    outline = ear(center, hole, *(foot, top)[::way], inner)
    eye = stepped((hole, *zs), place=Place((center.real, center.imag, 0.0)))
    return Joined((along_shafts(outline, zs),), (eye,))


def _hooks(plan: Plan, kit: Kit) -> Iterator[Prism]:
    """Under the flange at each end, for slings. A small reducer has no room for them over its sight glass."""
    # The hook is as long as the flange is wide (K), and 0.8 K high, with a throat of radius K/4.
    K, top = plan.flange - 1, -plan.flange_thickness(-1)
    r, low = K / 4, top - 0.8 * K
    glass = next(hole for hole in kit.base.holes if hole.purpose == "sight glass")
    if glass.place.origin[1] + 1.2 * glass.diameter > low:
        return
    for way, x in ((-1, plan.ends[0]), (1, plan.ends[1])):
        points = [
            (complex(-plan.wall / 2, top / 2), 0.0),
            (complex(-plan.wall / 2, low + r), 0.0),
            (complex(0.15 * K, low + r), 0.0),
            (complex(0.15 * K, low + 1.5 * r), -bulge(math.pi)),
            (complex(0.65 * K, low + 1.5 * r), 0.0),
            (complex(0.65 * K, low + 0.7 * r), bulge(math.pi)),
            (complex(K, low + 0.7 * r), 0.0),
            (complex(K, top / 2), 0.0),
        ]
        outline = through([(complex(x + way * p.real, p.imag), way * bend) for p, bend in points])
        yield along_shafts(outline, _middle(plan, LUG * plan.wall))


def _casting(plan: Plan, name: str, lumps: list[Form], cavity: Form, features: Features) -> Product:
    if features.inner_lumps:
        cavity = Joined((cavity,), tuple(features.inner_lumps))
    tools = (hole.tool for hole in features.holes)
    form = Joined((*lumps, *features.lumps), (cavity, *features.hollows, *tools))
    return Product(
        f"housing_{name}",
        "casting",
        f"Housing {name}",
        form,
        material=plan.material,
        density=plan.density,
        holes=tuple(features.holes),
    )


def base(plan: Plan, kit: Kit) -> Product:
    wall, ground = plan.wall, -plan.shaft_height
    lumps: list[Form] = [
        block(plan.ends, (plan.floor - wall, 0), plan.zs(wall), _OUTER_CORNER * wall),
        _flange(plan, -1),
        *_bosses(plan, -1),
        *_ribs(plan, -1),
        *_hooks(plan, kit),
    ]
    for side in (0, 1):
        zs = plan.z(side, 0), plan.z(side, wall + plan.foot)
        lumps.append(block(plan.xs(plan.flange), (ground, ground + plan.foot_thickness), zs, wall))
    cavity = block(plan.xs(-wall), (plan.floor, 0), plan.zs(0), _INNER_CORNER * wall)
    return _casting(plan, "base", lumps, cavity, kit.base)


def lid(plan: Plan, kit: Kit) -> Product:
    wall = plan.lid_wall
    lumps: list[Form] = [
        along_shafts(arch(plan.bends), plan.zs(wall), _OUTER_CORNER * wall),
        _flange(plan, 1),
        *_bosses(plan, 1),
        *_ribs(plan, 1),
        _lug(plan, plan.bends[0], 1),
        _lug(plan, plan.bends[-1], -1),
    ]
    cavity = along_shafts(arch(plan.bends, wall), plan.zs(0), _INNER_CORNER * wall)
    return _casting(plan, "lid", lumps, cavity, kit.lid)
