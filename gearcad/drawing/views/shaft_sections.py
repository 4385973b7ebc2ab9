"""A shaft cut through a key seat."""

import cmath
import math

from gearcad.drawing.arcs import Chain
from gearcad.drawing.drafting.dimensions import Measure, across, dimension, fitted, lanes, within
from gearcad.drawing.drafting.figure import Figure, enlarged
from gearcad.drawing.drafting.marks import Hatch, Layer, Mark, Stroke, cross, mirrored, ring
from gearcad.drawing.views.shaft_callouts import diameter_template, finish_callouts
from gearcad.geometry.contour import bulge
from gearcad.geometry.shaft import Key
from gearcad.geometry.shaft_profile import Land, ShaftProfile
from gearcad.standards.keys import slot_depth_tolerance

_SECTION = 56.0
"""The largest diameter of a cross section on paper."""


def _hollow(profile: ShaftProfile, z: float) -> tuple[float, float]:
    """The radius of the bore or centre hole that the plane cuts, and of its thread; 0 for none."""
    for hole, end in zip(profile.center_holes, profile.span, strict=True):
        if hole and (depth := abs(z - end)) < hole.depth:
            thread = hole.thread / 2 if depth < hole.thread_depth else 0.0
            return hole.radius_at(depth), thread if thread > hole.radius_at(depth) else 0.0
    return profile.bore / 2, 0.0


def _metal(radius: float, lip: complex, floor: float, hole: float, thread: float) -> list[Mark]:
    arc, corner = bulge(math.pi - cmath.phase(lip)), complex(floor, lip.imag)
    outline: Chain = [
        (lip, arc),
        (-radius + 0j, arc),
        (lip.conjugate(), 0),
        (corner.conjugate(), 0),
        (corner, 0),
    ]
    marks: list[Mark] = [Stroke(outline, Layer.OUTLINE, closed=True)]
    if not hole:
        return [*marks, Hatch(outline)]
    half: Chain = [
        (lip, arc),
        (-radius + 0j, 0),
        (-hole + 0j, -1),
        (hole + 0j, 0),
        (floor + 0j, 0),
        (corner, 0),
    ]
    marks += [ring(Layer.OUTLINE, 0, hole), Hatch(half), Hatch(mirrored(half))]
    if thread:
        # A thread seen from its end is three quarters of a thin circle.
        start, sweep = 1.4, 1.5 * math.pi
        ends = cmath.rect(thread, start), cmath.rect(thread, start + sweep)
        marks.append(Stroke(list(zip(ends, (bulge(sweep), 0), strict=True)), Layer.THIN))
    return marks


def cross_section(
    profile: ShaftProfile, land: Land, key: Key, letter: str, datums: str, scale: float
) -> list[Mark]:
    """Looking along +Z, so that the seat is on the right. A datum's own section has no `datums`."""
    large_enough = _SECTION / 2 < scale * land.diameter <= 1.2 * _SECTION
    figure, name = Figure(scale if large_enough else enlarged(land.diameter, _SECTION)), f"step {land.number}"
    sizes = land.radius, key.size.width / 2, key.floor, *_hollow(profile, sum(land.key_span) / 2)
    radius, half, floor, hole, thread = (figure.scale * each for each in sizes)
    lip = complex(math.sqrt(radius**2 - half**2), half)
    figure.add(*_metal(radius, lip, floor, hole, thread), *cross(0, radius + 2))
    width = across(f"{name} key seat width", lip.real, half, fitted(key.size.width, "N9", ""))
    dimension(figure, width, lanes(radius, 1))
    if datums:
        dimension(figure, across(f"{name} diameter", 0, radius, diameter_template(land)), lanes(-radius, -1))
        surfaces = [(radius * way, way) for way in (cmath.rect(1, -0.6), cmath.rect(1, 1.1))]
        for options in finish_callouts(land, datums, surfaces, [radius * (1j - 1) - 4]):
            figure.place(options)
    template = within(0, -slot_depth_tolerance(key.size.width))
    depth = Measure(f"{name} key seat depth", -radius, complex(floor, -half), 1, template)
    dimension(figure, depth, lanes(-radius, -1))
    return figure.captioned(f"{letter}-{letter}")
