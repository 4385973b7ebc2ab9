"""The opening in the lid, its cover, and what is screwed into that: the breather and a pump's inlet."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gearcad.reducer.enclosure import fasteners
from gearcad.reducer.enclosure.fasteners import CORNERS, SOCKET
from gearcad.reducer.enclosure.forms import Joined, Place, Prism, rectangle
from gearcad.reducer.enclosure.items import Hole, Kit, NoHousingError, Product, Step
from gearcad.reducer.enclosure.plan import Plan
from gearcad.standards.bolts import Bolt
from gearcad.standards.plugs import PLUGS, Plug

Point = tuple[float, float]

_GASKET = 1.0
_FIBRE = 1700.0
"""The gasket's density, in kg/m³."""
_LONGEST, _WIDEST = 270.0, 180.0
_LEAST_SHARE = 0.7
"""On a large lid the cover grows beyond those, to this share of the straight and of the width."""
_MOST_TRIMMED = 0.25
"""The share of its length that a cover gives up to keep under the lid's top."""
_SCREW_PITCH = 14.0
"""The greatest distance between two screws, in screw diameters."""


class _Window(NamedTuple):
    keeps_under_the_top: bool
    length: float
    place: Place
    """Its middle on the lid's back, with X running uphill."""


def _windows(plan: Plan, cover: float, breather: float) -> Iterator[_Window]:
    """A candidate on each straight of the lid's back. `cover` and `breather` are their heights above it."""
    for right, left in pairwise(plan.bends):
        low, high = sorted((right.at(right.end), left.at(left.start)), key=lambda point: point.imag)
        normal, run = cmath.rect(1, right.end), abs(high - low)
        uphill, whole = (high - low) / run, min(run, max(_LONGEST, _LEAST_SHARE * run))
        rise = plan.top - low.imag - cover * normal.imag
        trimmed = min(whole, rise / max(uphill.imag, 1e-9))
        under = trimmed >= (1 - _MOST_TRIMMED) * whole and (
            low.imag + breather * (normal.imag + uphill.imag) <= plan.top
        )
        length = float(math.floor(trimmed if under else whole))
        # A long straight has room to spare below it.
        spare = min(run, rise / max(uphill.imag, 1e-9)) - length if under else 0.0
        middle = low + uphill * (length / 2 + min(spare / 2, max(rise - breather, 0) / 2))
        origin = middle.real, middle.imag, plan.inner_length / 2
        yield _Window(
            under, length, Place(origin, (normal.real, normal.imag, 0.0), (uphill.real, uphill.imag, 0.0))
        )


def _screws(thread: Bolt, x: float, y: float) -> list[Point]:
    """Round a rectangle whose corner is at x and y."""
    along, across = (math.ceil(2 * each / (_SCREW_PITCH * thread.d)) for each in (x, y))
    return [
        (round(x * (2 * i / along - 1), 1), round(y * (2 * j / across - 1), 1))
        for i in range(along + 1)
        for j in range(across + 1)
        if i in (0, along) or j in (0, across)
    ]


def _plugs(
    wanted: float, screw: Bolt, screws: Sequence[Point], opening: Point, two: bool
) -> tuple[Plug, float]:
    """The plug that fits and is nearest to the wanted diameter, and how far from the middle it can stand.

    `opening` is the opening's half length and half width, and `two` asks for a plug at each end. Plugs must
    pass through the opening, and they and the screws must leave each other room for a socket.
    """
    for size in sorted(PLUGS, key=lambda each: abs(each.d - wanted)):
        socket, body = SOCKET * size.across_flats, max(size.collar / 2, CORNERS * size.across_flats)
        apart = max(SOCKET * screw.across_flats + body, socket + CORNERS * screw.across_flats)
        furthest = math.floor(2 * opening[0] - size.d - 1) / 2 if size.d <= 2 * opening[1] else -1.0
        for aside in np.arange(furthest, (socket + body) / 2 if two else -0.25, -0.5).tolist():
            if all(math.dist((aside, 0), at) >= apart for at in screws):
                return size, aside
    raise NoHousingError("it has no room for a breather in the inspection cover")


def add_inspection_cover(plan: Plan, kit: Kit) -> None:
    thread = fasteners.thread_of(0.5 * plan.pad_bolt.d)
    widest = max(_WIDEST, float(round(_LEAST_SHARE * plan.inner_length)))
    width, rim = min(plan.inner_length + plan.lid_wall, widest), math.ceil(2.3 * thread.d)
    thickness = max(round(0.6 * thread.d), 2)
    screw = fasteners.length_from(thickness + _GASKET + thread.d)
    blind = fasteners.tapped("inspection cover screw", Place(), thread, screw - thickness - _GASKET)
    height = math.ceil(max(blind.depth + 2 - plan.lid_wall, plan.lid_wall / 2))
    stack, wanted = height + _GASKET + thickness, 1.2 * plan.pad_bolt.d
    windows = list(_windows(plan, stack + thread.head_height, stack + 1.6 * max(wanted, 10)))
    longest = max(each.length for each in windows)
    # Of those that are not too short, prefer one that adds nothing to the height, and then the longest.
    _, length, surface = max(each for each in windows if each.length > longest / 2)
    pad, free_x, free_y = surface.moved(z=height), length / 2 - rim, width / 2 - rim
    screws = _screws(thread, (length - rim) / 2, (width - rim) / 2)

    size, aside = _plugs(wanted, thread, screws, (free_x, free_y), plan.pumped)
    # The breather stands at the lower end, to add the least to the height.
    ports = {"breather": -aside} | ({"oil inlet": aside} if plan.pumped else {})

    outline = rectangle((-length / 2, length / 2), (-width / 2, width / 2), rim / 2)
    opening = rectangle((-free_x, free_x), (-free_y, free_y), min(rim, free_x, free_y) / 2)
    deep = height + 1.5 * plan.lid_wall
    kit.lid.lumps.append(Prism(outline, deep, pad.moved(z=-deep)))
    kit.lid.hollows.append(Prism(opening, deep, pad.moved(z=-deep)))

    def holes(z: float) -> tuple[Hole, ...]:
        return tuple(Hole("screw", Place((*at, z)), thread.hole, z) for at in screws)

    sizes = ("length", length, ""), ("width", width, ""), ("corner radius", rim / 2, "")
    gasket = Product(
        "inspection_gasket",
        "gasket",
        "Gasket",
        Joined((Prism(outline, _GASKET),), (Prism(opening, _GASKET), *(h.tool for h in holes(_GASKET)))),
        material="oil-proof fibre sheet",
        density=_FIBRE,
        holes=holes(_GASKET),
        sizes=(*sizes, ("thickness", _GASKET, ""), ("rim", rim, "")),
    )
    drilled = holes(thickness) + tuple(
        Hole(name, Place((at, 0.0, thickness)), size.tap_drill, thickness, thread=size.thread)
        for name, at in ports.items()
    )
    plate = Product(
        "inspection_cover",
        "plate",
        "Inspection cover",
        Joined((Prism(outline, thickness),), tuple(hole.tool for hole in drilled)),
        material="S235JR",
        holes=drilled,
        sizes=(*sizes, ("thickness", thickness, "")),
    )
    top, step = pad.moved(z=_GASKET + thickness), Step.INSPECTION_COVER
    kit.fit(gasket.name, gasket, pad, step, on_lid=True)
    kit.fit(plate.name, plate, pad.moved(z=_GASKET), step, on_lid=True)
    for at in screws:
        kit.lid.holes.append(blind._replace(place=pad.moved(*at)))
        kit.fit("inspection_screw_", fasteners.screw(thread, screw), top.moved(*at), step, on_lid=True)
    kit.fit("breather", fasteners.breather(size), top.moved(-aside), step, on_lid=True)
    if plan.pumped:
        kit.fit("oil_inlet_plug", fasteners.plug(size), top.moved(aside), step, on_lid=True)
