"""Bolts, screws, nuts, washers, dowels and plugs, as products. Each bears on its own z = 0."""

import math

from gearcad.reducer.enclosure.forms import Joined, Place, Prism, Turned, hexagon, polygon, ring, stepped
from gearcad.reducer.enclosure.items import Hole, Kind, NoHousingError, Product
from gearcad.standards.bolts import BOLT_LENGTHS, Bolt, bolts, small_bolts
from gearcad.standards.plugs import PLUGS, Plug

SOCKET, CORNERS = 0.82, 0.6
"""The radii to keep free for a socket spanner and for a hexagon, as shares of the width across flats."""

_DOWELS = (2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25)
_DOWEL_LENGTHS = (4, 5, *range(6, 33, 2), *range(35, 101, 5), *range(120, 201, 20))
_ENGAGEMENT = 1.25
"""In cast iron or steel, in thread diameters."""
_LIGHT_ENGAGEMENT, _LIGHT_ALLOY = 2.0, 4000.0
_FULLY_THREADED = 5.0
"""Up to this length, in diameters."""


def _threads() -> tuple[Bolt, ...]:
    return *small_bolts(), *bolts()


def thread_of(diameter: float) -> Bolt:
    """The nearest."""
    return min(_threads(), key=lambda each: abs(each.d - diameter))


def bolt_for_room(room: float) -> Bolt:
    """The thickest whose spanner has room on a flange so wide."""
    return max(each for each in _threads() if each.to_wall + each.to_edge <= room)


def length_from(least: float) -> float:
    if least > BOLT_LENGTHS[-1]:
        raise NoHousingError(
            f"it would need bolts of {least:.0f} mm, and standard ones end at {BOLT_LENGTHS[-1]}"
        )
    return float(next(each for each in BOLT_LENGTHS if each >= least - 1e-9))


def engagement(thread: Bolt, density: float) -> float:
    return thread.d * (_LIGHT_ENGAGEMENT if density < _LIGHT_ALLOY else _ENGAGEMENT)


def _headed(kind: Kind, thread: Bolt, length: float, shank: float) -> Product:
    standard = "ISO 4017" if kind == "screw" or length < _FULLY_THREADED * thread.d else "ISO 4014"
    form = Joined((Prism(hexagon(thread.across_flats), thread.head_height), stepped((shank, -length, 0))))
    return Product(
        f"{thread.thread}x{length:g}_{kind}",
        kind,
        f"Hexagon head {kind}",
        form,
        f"{standard} - {thread.thread} × {length:g} - 8.8",
        thread=thread.d,
    )


def bolt_length(thread: Bolt, grip: float) -> float:
    """Long enough for a washer, a nut and two turns more."""
    return length_from(grip + thread.washer_thickness + thread.nut_height + 2 * thread.pitch)


def bolt(thread: Bolt, grip: float) -> Product:
    return _headed("bolt", thread, bolt_length(thread, grip), thread.d)


def screw(thread: Bolt, length: float) -> Product:
    """For a tapped hole, whose diameter its shank is given."""
    return _headed("screw", thread, length, thread.tap_drill)


def tapped(purpose: str, place: Place, thread: Bolt, entered: float) -> Hole:
    """A blind hole for a screw that enters so far."""
    threaded = math.ceil(entered + thread.pitch)
    depth = math.ceil(threaded + 2 * thread.pitch)
    return Hole(purpose, place, thread.tap_drill, depth, False, thread.thread, threaded)


def nut(thread: Bolt) -> Product:
    height = thread.nut_height
    form = Joined((Prism(hexagon(thread.across_flats), height),), (stepped((thread.d, 0, height)),))
    name = thread.thread
    return Product(f"{name}_nut", "nut", "Hexagon nut", form, f"ISO 4032 - {name} - 8", thread=thread.d)


def washer(thread: Bolt) -> Product:
    form = ring(thread.d + min(0.06 * thread.d, 1), thread.washer_diameter, thread.washer_thickness)
    return Product(f"{thread.thread}_washer", "washer", "Washer", form, f"ISO 7089 - {thread.d:g} - 200 HV")


def dowel_diameter(beside: Bolt) -> float:
    return min(_DOWELS, key=lambda each: abs(each - 0.76 * beside.d))


def dowel_length(least: float) -> float:
    return float(next(each for each in _DOWEL_LENGTHS if each >= least - 1e-9))


def dowel(diameter: float, least_length: float) -> Product:
    """Its middle is at z = 0."""
    length, r, tip = dowel_length(least_length), diameter / 2, diameter / 8
    low, high = -length / 2, length / 2
    outline = polygon((0, low), (r - tip, low), (r, low + tip), (r, high - tip), (r - tip, high), (0, high))
    designation = f"ISO 8734 - {diameter:g} m6 × {length:g}"
    return Product(f"{diameter:g}x{length:g}_dowel", "dowel", "Parallel pin", Turned(outline), designation)


def plug_size(thread: float, room: float, purpose: str) -> Plug:
    """The nearest to a thread whose collar has room."""
    fitting = [each for each in PLUGS if each.collar <= room]
    if not fitting:
        raise NoHousingError(f"it has no room for {purpose}")
    return min(fitting, key=lambda each: abs(each.d - thread))


def _plug_form(size: Plug, *above: tuple[float, float, float]) -> Joined:
    body = stepped((size.tap_drill, -size.thread_length, 0), (size.collar, 0, size.collar_height))
    head = Prism(hexagon(size.across_flats), size.head_height, Place((0.0, 0.0, size.collar_height)))
    return Joined((body, head, *([stepped(*above)] if above else [])))


def plug(size: Plug) -> Product:
    designation = f"DIN 910 - {size.thread}, with sealing ring DIN 7603"
    return Product(f"M{size.d:g}_plug", "plug", "Screw plug", _plug_form(size), designation, thread=size.d)


def breather(size: Plug) -> Product:
    """No standard has them. This one is a plug with a cap."""
    neck, cap = size.height, size.height + 0.2 * size.d
    form = _plug_form(
        size, (0.7 * size.across_flats, neck, cap), (size.across_flats, cap, cap + 0.4 * size.d)
    )
    designation = f"Breather plug {size.thread}, with filter"
    return Product(f"M{size.d:g}_breather", "plug", "Breather", form, designation, thread=size.d)


def sight_glass(size: Plug) -> Product:
    """Its window lies at the bottom of a recess."""
    height = size.collar_height + size.head_height / 2
    body = stepped((size.tap_drill, -size.thread_length, 0))
    form = Joined((body, Prism(hexagon(size.collar), height)), (stepped((0.7 * size.d, height / 2, height)),))
    designation = f"Oil sight glass {size.thread}, with seal"
    return Product(
        f"M{size.d:g}_sight_glass",
        "sight glass",
        "Oil sight glass",
        form,
        designation,
        "aluminium",
        2700,
        size.d,
    )
