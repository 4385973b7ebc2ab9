"""Exact volume and inertia, by Green's theorem and Gauss quadrature; no solid is built."""

import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real, gauss
from gearcad.geometry.carrier import Carrier
from gearcad.geometry.cluster import Cluster
from gearcad.geometry.contour import circle
from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Key, Shaft
from gearcad.geometry.toothed_rack import GearRack

Shape = Gear | Cluster | GearRack | Shaft | Key | Carrier

MASS_TOLERANCE = 2e-4
"""Between the exact mass and that of the STEP file, as a fraction."""


class Masses(NamedTuple):
    """In kg. `solid` and `stl` are None where no such file was written, `formula` for all but gears."""

    formula: float | None
    exact: float
    solid: float | None
    stl: float | None
    formula_difference: dict[str, float]
    """The exact mass less the formula's, by cause."""


def volume(shape: Shape) -> float:
    """In mm³."""
    return shape.section_area * shape.width if isinstance(shape, GearRack) else _moment(shape, 0)


def mass(shape: Shape, density: float) -> float:
    """In kg, for a density in kg/m³."""
    return volume(shape) * density * 1e-9


def inertia(shape: Gear | Cluster | Shaft | Key | Carrier, density: float) -> float:
    """About Z, in kg·m², for a density in kg/m³."""
    return _moment(shape, 2) * density * 1e-15


def _moment(shape: Gear | Cluster | Shaft | Key | Carrier, power: int) -> float:
    """∫ r^power dV, for a power of 0 or 2."""
    if isinstance(shape, Carrier):
        return shape.moment(power)
    if isinstance(shape, Key):
        return _key_moment(shape, power, seat=False)
    if isinstance(shape, Shaft):
        seats = sum(_key_moment(seat.key, power, seat=True) for seat in shape.key_seats)
        return shape.section.revolved_moment(power) - seats
    return sum(gear_moments(shape, power).values())


def gear_moments(gear: Gear | Cluster, power: int = 0) -> dict[str, float]:
    """What each feature adds to ∫ r^power dV; what it cuts away is negative."""
    blank = gear.blank
    gears = gear.gears.values() if isinstance(gear, Cluster) else [gear]
    web = blank.web_span[1] - blank.web_span[0]
    return {
        "teeth": sum(_teeth_moment(each, power) for each in gears),
        "section": blank.section.revolved_moment(power),
        "bore": -_beyond_round_bore(gear, power),
        "windows": -web * sum(window.moment(power) for window in blank.windows),
        "set screw": -_set_screw_moment(gear, power),
        "key seats": -sum(_key_moment(seat.key, power, seat=True) for seat in blank.key_seats),
    }


def _teeth_moment(gear: Gear, power: int) -> float:
    """The metal beyond the root cylinder. Twist only turns each section, so it does not count."""
    outline = gear.outline
    chamfer_radius = outline.tip_radius - gear.side * gear.end_chamfer
    radius, half_angle, weight = outline.quadrature(chamfer_radius if gear.end_chamfer else None)
    # At each radius, integrate along z from the end chamfer to the middle of the gear or the gap.
    z_start = np.maximum(gear.side * (radius - chamfer_radius), 0)[:, None]
    length = (gear.width - gear.gap) / 2 - z_start
    s, z_weight = gauss([0, 1])
    z = z_start + s * length
    swept = length * (half_angle[:, None] - (gear.crown(z) + gear.crown(gear.width - z)) / 2) @ z_weight
    # Each tooth is four such quarters: two sides, and two halves of the face.
    return 4 * gear.teeth * float(np.sum(swept * radius ** (power + 1) * weight))


def _line_moment(power: int, y: Array, first: Real, last: Real) -> Array:
    """∫ r^power dx along lines of constant y."""
    length = np.asarray(last - first)
    return length if power == 0 else (last**3 - first**3) / 3 + y**2 * length


def _across_circle(radius: float, kinks: tuple[float, ...] = ()) -> tuple[Array, Array, Array]:
    """Nodes y across a circle, the chord at each, and weights."""
    angles = [math.asin(kink / radius) for kink in kinks if abs(kink) < radius]
    angle, weight = gauss(sorted([-math.pi / 2, 0, math.pi / 2, *angles]))
    return radius * np.sin(angle), 2 * radius * np.cos(angle), radius * np.cos(angle) * weight


def _key_moment(key: Key, power: int, seat: bool) -> float:
    """∫ r^power dV of a key; with `seat`, of the metal that its seat takes from the shaft."""
    y, chord, weight = _across_circle(key.size.width / 2)
    top = np.sqrt(key.shaft_diameter**2 / 4 - y**2) if seat else key.floor + key.size.height
    return float(
        np.sum((key.length - key.size.width + chord) * _line_moment(power, y, key.floor, top) * weight)
    )


def _beyond_round_bore(gear: Gear | Cluster, power: int) -> float:
    """What the true bore takes beyond the section's round one with its chamfers."""
    blank, radius = gear.blank, gear.body.bore / 2
    if blank.bore_contour is None:
        return 0.0
    length = blank.hub_span[1] - blank.hub_span[0]
    taken = length * (blank.bore_contour.moment(power) - circle(2 * radius).moment(power))
    if blank.key_slot and blank.bore_chamfer:
        # Where the chamfers cross the slot, the section has already lost that metal.
        r, weight = gauss([radius, radius + blank.bore_chamfer])
        arc = 2 * r * np.arcsin(blank.key_slot.width / (2 * r))
        taken -= 2 * float(np.sum((radius + blank.bore_chamfer - r) * arc * r**power * weight))
    return taken


def _bore_wall(gear: Gear | Cluster, y: Array) -> Array:
    """The x of the bore's wall on the +X side."""
    body, slot, contour = gear.body, gear.blank.key_slot, gear.blank.bore_contour
    radius = body.bore / 2
    if body.bore_shape == "hex":
        return np.minimum(radius, 2 * radius - math.sqrt(3) * np.abs(y))
    wall = np.sqrt(radius**2 - y**2)
    if body.bore_shape == "d" and contour:
        return np.minimum(wall, max(vertex.x for vertex in contour.vertices))
    return np.where(np.abs(y) < slot.width / 2, slot.floor, wall) if slot else wall


def _set_screw_moment(gear: Gear | Cluster, power: int) -> float:
    body, bore = gear.body, gear.blank.bore_contour
    if not (body.set_screw and body.hub_diameter and bore):
        return 0.0
    y, chord, weight = _across_circle(body.set_screw / 2, tuple(vertex.y for vertex in bore.vertices))
    outside = np.sqrt(body.hub_diameter**2 / 4 - y**2)
    return float(np.sum(chord * _line_moment(power, y, _bore_wall(gear, y), outside) * weight))
