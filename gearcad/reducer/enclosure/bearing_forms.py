"""Rolling bearings, without their cages. The boundary sizes are the catalogue's; the inside only looks right.

A bearing's own z runs from its inner face, towards the gears, to its outer face.
"""

import cmath
import math
from collections.abc import Iterator

from gearcad.geometry.contour import Contour, bulge, through
from gearcad.reducer.enclosure.forms import Form, Loose, Place, Turned, polygon, rectangle
from gearcad.reducer.enclosure.items import Product
from gearcad.standards.bearings import Bearing

Points = list[tuple[complex, float]]

_PLAY = 0.985
"""Rolling elements are this much smaller than their room, so that no solids touch."""
_MOST_ELEMENTS = 18
_TITLES = {
    "deep_groove_ball": ("Deep groove ball bearing", "DIN 625"),
    "tapered_roller": ("Tapered roller bearing", "DIN 720"),
    "cylindrical_roller": ("Cylindrical roller bearing", "DIN 5412"),
    "spherical_roller": ("Spherical roller bearing", "DIN 635"),
}


def _straight(*points: tuple[float, float]) -> Points:
    return [(complex(*point), 0.0) for point in points]


def _inner_ring(bearing: Bearing, width: float, track: Points) -> Turned:
    """`track` runs from z = 0 to the width. The chamfer clears the shaft's fillet."""
    r, edge = bearing.d / 2, min(bearing.ra_max, 0.8 * (min(p.real for p, _ in track) - bearing.d / 2))
    bore = _straight((r + edge, width), (r, width - edge), (r, edge), (r + edge, 0))
    return Turned(through([*track, *bore]))


def _outer_ring(bearing: Bearing, start: float, track: Points) -> Turned:
    """`track` runs from the outer face back to z = start."""
    r, B = bearing.D / 2, bearing.B
    edge = min(bearing.ra_max, 0.4 * (r - max(point.real for point, _ in track)))
    return Turned(
        through([*_straight((r - edge, start), (r, start + edge), (r, B - edge), (r - edge, B)), *track])
    )


def _row(outline: Contour, middle: complex, lean: float, pitch: float) -> Iterator[Turned]:
    """Elements about `middle`, which is r + iz, that lean towards the axis by an angle."""
    count = min(int(math.tau * middle.real / pitch), _MOST_ELEMENTS) // 2 * 2
    for index in range(count):
        way = cmath.rect(1, math.tau * index / count)
        origin = middle.real * way.real, middle.real * way.imag, middle.imag
        axis = -math.sin(lean) * way.real, -math.sin(lean) * way.imag, math.cos(lean)
        yield Turned(outline, Place(origin, axis, (-way.imag, way.real, 0.0)))


def _ball(bearing: Bearing) -> Iterator[Form]:
    B, pitch = bearing.B, (bearing.d + bearing.D) / 4
    ball = min(0.145 * (bearing.D - bearing.d), 0.33 * B)
    land, half, groove = 0.6 * ball, 0.8 * ball, -bulge(2 * math.acos(0.6))
    for way, low, high in ((1, 0.0, B), (-1, B, 0.0)):
        r = pitch - way * land
        track = [
            (complex(r, low), 0.0),
            (complex(r, B / 2 - way * half), groove),
            *_straight((r, B / 2 + way * half), (r, high)),
        ]
        yield _inner_ring(bearing, B, track) if way > 0 else _outer_ring(bearing, 0, track)
    sphere = through([(-1j * _PLAY * ball, 1.0), (1j * _PLAY * ball, 0.0)])
    yield from _row(sphere, complex(pitch, B / 2), 0, 3.2 * ball)


def _cylindrical(bearing: Bearing) -> Iterator[Form]:
    """In form NJ: the inner ring's one flange is towards the gears."""
    B, section, low = bearing.B, (bearing.D - bearing.d) / 2, bearing.F / 2
    roller, rib = min(0.52 * section, bearing.D / 2 - low - 0.2 * section), 0.19 * B
    high, lip = low + roller, 0.2 * roller
    yield _inner_ring(bearing, B, _straight((low + lip, 0), (low + lip, rib), (low, rib), (low, B)))
    track = (high - lip, B), (high - lip, B - rib), (high, B - rib), (high, rib), (high - lip, rib)
    yield _outer_ring(bearing, 0, _straight(*track, (high - lip, 0)))
    length = _PLAY * (B - 2 * rib)
    outline = rectangle((0, _PLAY * roller / 2), (-length / 2, length / 2))
    yield from _row(outline, complex(low + roller / 2, B / 2), 0, 1.35 * roller)


def _tapered(bearing: Bearing) -> Iterator[Form]:
    """The cone's back face is towards the gears, and the cup's towards the cover."""
    B, section, start = bearing.B, (bearing.D - bearing.d) / 2, bearing.B - bearing.B_cup
    # ISO 281's e is 1.5 tan α. A wide, thin ring has no room to show the whole angle.
    slope = min(bearing.e / 1.5, 0.3 * section / bearing.B_cup)
    cup_angle = math.atan(slope)
    cone_angle = 0.7 * cup_angle
    lean, roller, length = (cup_angle + cone_angle) / 2, 0.42 * section, 0.74 * bearing.B_cup
    middle, axis = complex(bearing.d / 2 + 0.5 * section, start + 0.46 * bearing.B_cup), cmath.rect(1, lean)

    def track(way: int, angle: float, z: float) -> tuple[float, float]:
        touch = middle + way * roller / 2 * axis
        return touch.real - (z - touch.imag) * math.tan(angle), z

    rib = (middle - (roller / 2 + 0.53j * length) * axis).imag
    foot = complex(*track(-1, cone_angle, rib))
    top = foot + 0.3 * roller * axis
    cone = (top.real, 0), (top.real, top.imag), (foot.real, rib), track(-1, cone_angle, bearing.B_cone)
    yield _inner_ring(bearing, bearing.B_cone, _straight(*cone))
    yield _outer_ring(bearing, start, _straight(track(1, cup_angle, B), track(1, cup_angle, start)))
    r, taper = _PLAY * roller / 2, length / 2 * math.tan(cup_angle - lean)
    outline = polygon((0, -length / 2), (r + taper, -length / 2), (r - taper, length / 2), (0, length / 2))
    yield from _row(outline, middle, lean, 1.4 * roller)


def _spherical(bearing: Bearing) -> Iterator[Form]:
    B, section = bearing.B, (bearing.D - bearing.d) / 2
    sphere, roller, length = bearing.D / 2 - 0.2 * section, 0.46 * section, 0.33 * B
    lean, edge = math.asin(0.22 * B / (sphere - roller / 2)), math.asin(B / 2 / sphere)
    rim = sphere * math.cos(edge)
    yield _outer_ring(bearing, 0, [(complex(rim, B), -bulge(2 * edge)), (complex(rim, 0), 0.0)])
    ridge = (sphere - roller) / math.cos(lean)
    side = max(ridge - B / 2 * math.tan(lean), bearing.d / 2 + 0.1 * section)
    yield _inner_ring(bearing, B, _straight((side, 0), (ridge, B / 2), (side, B)))
    barrel = math.asin(length / 2 / (0.8 * sphere))
    end = _PLAY * roller / 2 - 0.8 * sphere * (1 - math.cos(barrel))
    outline = through(
        [
            (-0.5j * length, 0.0),
            (complex(end, -length / 2), bulge(2 * barrel)),
            *_straight((end, length / 2), (0, length / 2)),
        ]
    )
    for way in (-1, 1):
        yield from _row(
            outline, 0.5j * B + cmath.rect(sphere - roller / 2, way * lean), way * lean, 1.4 * roller
        )


def bearing_product(bearing: Bearing, name: str) -> Product:
    """`name` is the designation by which it is ordered."""
    members = {
        "deep_groove_ball": _ball,
        "tapered_roller": _tapered,
        "cylindrical_roller": _cylindrical,
        "spherical_roller": _spherical,
    }[bearing.type](bearing)
    title, standard = _TITLES[bearing.type]
    return Product(f"{name}_bearing", "bearing", title, Loose(tuple(members)), f"{standard} - {name}")
