"""The openings through a body, as contours in x and y: the bore, holes, and the windows between spokes."""

import cmath
import math
from typing import NamedTuple

from gearcad.errors import InputError
from gearcad.geometry.body import Body
from gearcad.geometry.contour import Contour, bulge, circle, through
from gearcad.geometry.limits import fit_above, fit_below
from gearcad.geometry.shaft import standard_key
from gearcad.standards import keys
from gearcad.units import INCH

_DEFAULT_FLAT = 0.9
"""House rule: a D-shaped bore's size across its flat, as a share of the bore."""
_LEAST_KEYED_BORE = 2 * keys.KEY_SIZES[0].width
"""House rule: the smallest metric key also serves bores below its range, if it is less than half as wide."""


class KeySlot(NamedTuple):
    width: float
    floor: float
    """The x of the slot's floor."""


def _inch_key_slot(bore: float, remedy: str) -> KeySlot:
    key = keys.inch_key(bore / INCH)
    if key is None:
        raise InputError(
            f"ANSI B17.1 has no square key for a bore of {bore / INCH:.4g} in: the table runs from "
            f"{keys.SMALLEST_INCH_SHAFT:g} to {keys.INCH_KEYS[-1][0]:g} in. {remedy}"
        )
    return KeySlot(INCH * key, INCH * keys.inch_keyway_depth(bore / INCH, key) - bore / 2)


def below_key_table(body: Body) -> bool:
    """Whether a bore that is too small for DIN 6885-1 gets the slot of its smallest key."""
    by_din = body.key_slot and not body.key_width and body.key_standard == "din"
    return by_din and _LEAST_KEYED_BORE < body.bore < keys.SMALLEST_SHAFT


def slot_standard(body: Body) -> str | None:
    """The name of the standard that gives the key slot's size, if one does."""
    if not body.key_slot or body.key_width or below_key_table(body):
        return None
    return keys.STANDARD_NAMES[body.key_standard]


def key_slot(body: Body) -> KeySlot | None:
    if not body.key_slot:
        return None
    if body.key_width and body.key_depth:
        fit_below("key_width", body.key_width, body.bore, "the bore")
        return KeySlot(body.key_width, body.bore / 2 + body.key_depth)
    remedy = "Give key_width and key_depth, or leave key_slot out."
    if body.key_standard == "ansi":
        return _inch_key_slot(body.bore, remedy)
    size = keys.KEY_SIZES[0] if below_key_table(body) else standard_key(body.bore, remedy)
    return KeySlot(size.width, body.bore / 2 + size.hub_depth)


def _major_arc(radius: float, angle: float) -> list[tuple[complex, float]]:
    """From +`angle` round by -X to -`angle`, in two halves."""
    half = bulge(math.pi - angle)
    return [(cmath.rect(radius, angle), half), (complex(-radius), half), (cmath.rect(radius, -angle), 0)]


def bore_contour(body: Body) -> Contour | None:
    radius = body.bore / 2
    if not radius:
        return None
    if body.bore_shape == "hex":
        return through([(cmath.rect(body.bore / math.sqrt(3), math.pi * (k + 0.5) / 3), 0) for k in range(6)])
    if body.bore_shape == "d":
        flat = body.flat or _DEFAULT_FLAT * body.bore
        fit_below("flat", flat, body.bore, "the bore")
        fit_above("flat", flat, radius, "half the bore")
        return through(_major_arc(radius, math.acos(flat / radius - 1)))
    if slot := key_slot(body):
        floor = [(complex(slot.floor, side * slot.width / 2), 0.0) for side in (-1, 1)]
        lip = math.asin(slot.width / body.bore)
        if body.key_slots == 1:
            return through(_major_arc(radius, lip) + floor)
        half = [*floor, (cmath.rect(radius, lip), bulge(math.pi - 2 * lip)), (-cmath.rect(radius, -lip), 0.0)]
        return through([*half, *((-point, each) for point, each in half)])
    return circle(body.bore)


def holes(body: Body, inner: float, outer: float) -> tuple[Contour, ...]:
    """Holes in the flat ring between two radii. None lies on +X, over the key slot."""
    diameter, count = body.hole_diameter or 0, body.holes
    hole_circle = body.hole_circle or inner + outer
    fit_below("hole_diameter", diameter, outer - inner, "the width of the flat ring that holds the holes")
    fit_above("hole_circle", hole_circle, 2 * inner + diameter, "to keep the holes inside the flat ring")
    fit_below("hole_circle", hole_circle, 2 * outer - diameter, "to keep the holes inside the flat ring")
    if count > 1:
        spacing = hole_circle * math.sin(math.pi / count)
        fit_below("hole_diameter", diameter, spacing, "the holes' spacing", "Use smaller or fewer holes.")
    return tuple(
        circle(diameter, cmath.rect(hole_circle / 2, math.pi * (2 * k + 1) / count)) for k in range(count)
    )


def spoke_windows(body: Body, inner: float, outer: float) -> tuple[Contour, ...]:
    """Round-cornered windows between two radii. Spoke 0 lies on +X."""
    half_width, half_pitch = (body.spoke_width or 0) / 2, math.pi / body.spokes
    sine = math.sin(half_pitch)
    remedy = "Use narrower or fewer spokes."
    fit_below("spoke_width", 2 * half_width, 2 * inner * sine, "or the spokes merge at the hub", remedy)
    corner_radius = min(half_width, (outer - inner) / 4, (inner * sine - half_width) / (2 - 2 * sine))
    near, far = (
        math.asin((half_width + corner_radius) / radius)
        for radius in (inner + corner_radius, outer - corner_radius)
    )
    side = [
        cmath.rect(inner, near),
        cmath.rect(inner + corner_radius, near) - 1j * corner_radius,
        cmath.rect(outer - corner_radius, far) - 1j * corner_radius,
        cmath.rect(outer, far),
    ]
    opposite = [point.conjugate() * cmath.rect(1, 2 * half_pitch) for point in reversed(side)]
    at_hub, at_rim = math.pi / 2 - near, math.pi / 2 + far
    sweeps = [at_hub, 0, at_rim, 2 * (half_pitch - far), at_rim, 0, at_hub, -2 * (half_pitch - near)]
    window = through(list(zip(side + opposite, map(bulge, sweeps), strict=True)))
    return tuple(window.turned(2 * half_pitch * k) for k in range(body.spokes))
