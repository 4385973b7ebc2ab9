"""What closes each bore: bearing, shims, cover, lip seal and screws.

A cover's own z = 0 is the face of its flange that lies on the shims, and +Z points out of the reducer.
"""

import cmath
import math
from collections.abc import Sequence

from gearcad.elements.heat import HOTTEST_SUMP
from gearcad.reducer import housing as rules
from gearcad.reducer.enclosure import fasteners
from gearcad.reducer.enclosure.bearing_forms import bearing_product
from gearcad.reducer.enclosure.forms import (
    ALONG,
    Form,
    Joined,
    Place,
    Prism,
    Turned,
    flatted,
    polygon,
    reverse,
    stepped,
)
from gearcad.reducer.enclosure.items import Hole, Kit, NoHousingError, Product, Step
from gearcad.reducer.enclosure.plan import Plan, Seat
from gearcad.standards.seals import FASTEST_NITRILE, LipSeal, lip_seal

SHIMS = 0.5
"""The thickness of a pack, before it is adjusted. It comes off the cover's flange."""
_FOUR_SCREWS = 100.0
"""A cover has four screws up to this bore, and six above it."""
_LEAST_WEB = 1.0
"""The thinnest metal that a cover may have behind and around its seal."""
_RUBBER_AND_STEEL = 2500.0
"""A lip seal's mean density, in kg/m³."""


def _outwards(seat: Seat, side: int, z: float) -> Place:
    return Place((seat.x, 0.0, z), ALONG if side else reverse(ALONG))


def screw_circle(seat: Seat) -> float:
    return seat.bore + 2.5 * seat.screw.d


def _screw_places(plan: Plan, seat: Seat) -> list[complex]:
    """None lies in the joint. Beside a close neighbour, six keep clear of the flat and of the bolt there."""
    crowded = any(
        abs(other.x - seat.x) < other.radius + seat.radius + plan.pad_bolt.d
        for other in plan.seats
        if other.x != seat.x
    )
    upper = (45, 135) if seat.bore <= _FOUR_SCREWS else (45, 90, 135) if crowded else (30, 90, 150)
    return [cmath.rect(screw_circle(seat) / 2, way * math.radians(at)) for way in (1, -1) for at in upper]


def _rubber(plan: Plan, seat: Seat) -> str:
    """Nitrile, or fluoro rubber where the shaft is too fast or the oil too hot for that."""
    too_fast = math.pi * seat.bearing.d * seat.speed / 60_000 > FASTEST_NITRILE
    return "FKM" if too_fast or plan.oil.temperature > HOTTEST_SUMP else "NBR"


def _seal(size: LipSeal, rubber: str) -> Product:
    """Its back is at z = 0, and its lip points inwards."""
    r, R, b = size.d / 2, size.D / 2, size.b
    t = min(0.2 * (R - r), 0.2 * b)
    outline = polygon(
        (R, 0), (r + t, 0), (r + t, -0.45 * b), (r, -0.68 * b), (r, -0.74 * b), (r + t, -0.9 * b),
        (r + 2 * t, -0.9 * b), (r + 2 * t, -t), (R - t, -t), (R - t, -b), (R, -b),
    )  # fmt: skip
    sizes = f"{size.d:g} × {size.D:g} × {size.b:g}"
    name = f"{size.d:g}x{size.D:g}x{size.b:g}_{rubber}_seal"
    return Product(
        name,
        "seal",
        "Lip seal",
        Turned(outline),
        f"DIN 3760 - A {sizes} - {rubber}",
        rubber,
        _RUBBER_AND_STEEL,
    )


def _seal_for(seat: Seat, room: float) -> LipSeal:
    seal = lip_seal(seat.bearing.d)
    if not seal:
        raise NoHousingError(f"no standard lip seal suits a shaft of {seat.bearing.d:g} mm")
    if seat.bore < seal.D + 2 * _LEAST_WEB or seal.b + 2 * _LEAST_WEB > room:
        raise NoHousingError(
            f"the cover of bearing {seat.designation} has no room for a lip seal of "
            f"{seal.d:g} × {seal.D:g} × {seal.b:g} mm"
        )
    return seal


def _cover(
    plan: Plan,
    seat: Seat,
    name: str,
    plate: Prism,
    spigot: float,
    seal: LipSeal | None,
    holes: Sequence[Hole],
) -> Product:
    D, flange = seat.bore, plate.length
    # The spigot bears on the outer ring alone.
    inside = float(math.floor(min(seat.bearing.Da_max, D - 3)))
    sizes = [
        ("flange diameter", 2 * seat.radius, ""),
        ("flange thickness", flange, ""),
        # An open cover's spigot centres the seal on its shaft.
        ("spigot diameter", D, "h8" if seal else "d11"),
        ("spigot length", spigot, ""),
        ("spigot bore", inside, ""),
        ("screw circle", screw_circle(seat), ""),
    ]
    hollows: list[Form]
    if seal:
        web = min(max(plan.wall / 3, _LEAST_WEB), (spigot + flange - seal.b) / 2)
        back, passage = flange - seal.b, seal.d + math.ceil((seal.D - seal.d) / 6)
        floor = math.floor(back - web) if back - web - 1 > -spigot + _LEAST_WEB else back - web
        hollows = [stepped((inside, -spigot, floor), (passage, floor, back), (seal.D, back, flange))]
        sizes += [("seal bore", seal.D, "H8"), ("seal depth", seal.b, ""), ("shaft passage", passage, "")]
    else:
        dish = min(math.floor(flange / 4), spigot / 4)
        floor = -dish
        hollows = [stepped((inside, -spigot, floor))]
        hollows += [stepped((math.floor(0.85 * inside), flange - dish, flange))] if dish else []
    sizes.append(("spigot bore depth", spigot + floor, ""))
    return Product(
        name,
        "cover",
        "Bearing cover, open" if seal else "Bearing cover, blind",
        Joined((plate, stepped((D, -spigot, 0))), (*hollows, *(hole.tool for hole in holes))),
        material=plan.material,
        density=plan.density,
        holes=tuple(holes),
        sizes=tuple(sizes),
    )


def _close(plan: Plan, kit: Kit, seat: Seat, side: int) -> None:
    """Bore one boss, and fit its shims, cover, screws and any seal."""
    boss = _outwards(seat, side, plan.z(side, seat.boss_length))
    face, thread, places = boss.moved(z=SHIMS), seat.screw, _screw_places(plan, seat)
    spigot = round(abs(face.origin[2] - seat.faces[side]) - seat.bearing.B, 6)
    flange = rules.cover_thickness(seat.bore).item() - SHIMS
    seal = _seal_for(seat, spigot + flange) if side == seat.open_side else None
    left, right = (each - plan.scale / 2 * (each < seat.radius) for each in plan.reach(seat, side))
    outline = flatted(seat.radius, left, right)

    def holes(z: float) -> tuple[Hole, ...]:
        return tuple(Hole("cover screw", Place((at.real, at.imag, z)), thread.hole, z) for at in places)

    # A shaft's two shims, or its two blind covers, are one product unless their flats differ.
    alike = len({plan.reach(seat, each) for each in seat.sides}) == 1
    own = seat.axis if alike else f"{seat.axis}_{'AB'[side]}"
    shims = Product(
        f"{own}_shims",
        "shim",
        "Shim pack",
        Joined(
            (Prism(outline, SHIMS),), (stepped((seat.bore + 1, 0, SHIMS)), *(h.tool for h in holes(SHIMS)))
        ),
        material="steel shim stock",
        holes=holes(SHIMS),
        sizes=(
            ("diameter", 2 * seat.radius, ""),
            ("bore", seat.bore + 1, ""),
            ("thickness", SHIMS, ""),
            ("screw circle", screw_circle(seat), ""),
        ),
    )
    name = f"{own}_{'open' if seal else 'blind'}_cover"
    cover = _cover(plan, seat, name, Prism(outline, flange), spigot, seal, holes(flange))
    stem = f"{seat.axis}_{'AB'[side]}"
    kit.fit(f"{stem}_shims", shims, boss, Step.COVERS)
    kit.fit(f"{stem}_cover", cover, face, Step.COVERS)
    if seal:
        kit.fit(f"{seat.axis}_seal", _seal(seal, _rubber(plan, seat)), face.moved(z=flange), Step.COVERS)
    length = fasteners.length_from(SHIMS + flange + fasteners.engagement(thread, plan.density))
    for at in places:
        mouth = boss.moved(at.real, at.imag)
        hole = fasteners.tapped(f"{stem} cover screw", mouth, thread, length - SHIMS - flange)
        if hole.depth > seat.boss_length - plan.wall / 2:
            raise NoHousingError(f"the boss of bearing {seat.designation} is too short for its screws")
        kit.half(mouth.origin[1]).holes.append(hole)
        kit.fit(f"{stem}_screw_", fasteners.screw(thread, length), mouth.moved(z=SHIMS + flange), Step.COVERS)
    for half in (kit.base, kit.lid):
        half.holes.append(Hole(f"{stem} bearing", boss, seat.bore, seat.boss_length, fit="H7"))


def add_bearings_and_covers(plan: Plan, kit: Kit) -> None:
    for seat in plan.seats:
        bearing = bearing_product(seat.bearing, seat.designation)
        for side, z in enumerate(seat.faces):
            kit.fit(f"{seat.axis}_{'AB'[side]}_bearing", bearing, _outwards(seat, side, z), Step.SHAFTS)
        for side in seat.sides:
            _close(plan, kit, seat, side)
