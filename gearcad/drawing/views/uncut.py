"""The outside of a stepped shaft, and of the teeth on it."""

import math
from collections import defaultdict

from gearcad.drawing.arcs import Chain
from gearcad.drawing.drafting.marks import Layer, Mark, Stroke, line, mirrored, scaled, swapped
from gearcad.drawing.views.cut_gear import APART, CutGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Shaft
from gearcad.geometry.shaft_profile import Land, ShaftProfile


def profile_of(shaft: Shaft, gear: Gear | None) -> ShaftProfile:
    return (gear.blank.shaft_profile if gear else None) or shaft.profile


def key_shape(first: float, last: float, half_width: float) -> Chain:
    """The outline of a key with round ends, from x = `first` to `last`."""
    left, right, up = first + half_width, last - half_width, 1j * half_width
    return [(left - up, 0.0), (right - up, 1.0), (right + up, 0.0), (left + up, 1.0)]


def key_outline(step: Land, scale: float) -> Stroke:
    half_width = step.key.size.width / 2 if step.key else 0.0
    return Stroke(scaled(key_shape(*step.key_span, half_width), scale), Layer.OUTLINE, closed=True)


def _hand_lines(center: complex, reach: float, helix_angle: float) -> list[Mark]:
    """Three thin lines along the teeth that face the viewer; the axis is level."""
    slope = reach * complex(1, -math.tan(math.radians(helix_angle))) * math.cos(math.radians(helix_angle))
    return [line(Layer.THIN, center + up - slope, center + up + slope) for up in (-1.5j, 0, 1.5j)]


def _teeth(gear: Gear, scale: float, working_diameter: float | None) -> list[Mark]:
    marks = [
        mark
        for side in (1, -1)
        for mark in CutGear(gear, scale, working_diameter=working_diameter).teeth(side)
    ]
    root = scale * gear.root_diameter / 2
    for (low, high), hand in zip(gear.helix_spans, (1, -1), strict=False):
        marks += [line(Layer.THIN, scale * low + y, scale * high + y) for y in (1j * root, -1j * root)]
        if gear.helix_angle:
            center = complex(scale * (0.35 * low + 0.65 * high), -root / 2)
            marks += _hand_lines(
                center, min(0.25 * scale * (high - low), 0.45 * root, 10), hand * gear.helix_angle
            )
    return marks


def _rings(profile: ShaftProfile, scale: float) -> list[Mark]:
    """The edges that run round the shaft. A fillet blends in without one."""
    faces = [
        *profile.under_teeth,
        *(land.end_points(side)[0] for land in profile.lands for side in (0, 1) if not land.is_flush(side)),
    ]
    edges = [
        land.end_points(side)[-1]
        for land in profile.lands
        for side, end in enumerate(land.ends)
        if end.kind in ("chamfer", "undercut") and scale * end.length >= APART
    ]
    radii: dict[float, float] = defaultdict(float)
    for point in faces + edges:
        radii[round(point.imag, 9)] = max(radii[round(point.imag, 9)], point.real)
    return [line(Layer.OUTLINE, scale * complex(z, -r), scale * complex(z, r)) for z, r in radii.items()]


def shaft_marks(
    shaft: Shaft, gear: Gear | None, scale: float, working_diameter: float | None = None
) -> list[Mark]:
    half = swapped(profile_of(shaft, gear).outside)
    spans = gear.helix_spans if gear else ()
    marks = _teeth(gear, scale, working_diameter) if gear else []
    for edge in Stroke(half, Layer.OUTLINE).edges():
        under_teeth = any(low <= (edge.start + edge.end).real / 2 <= high for low, high in spans)
        if abs(edge.end.real - edge.start.real) > 1e-9 and not under_teeth:
            chain = scaled([(edge.start, edge.bulge), (edge.end, 0.0)], scale)
            marks += [Stroke(chain, Layer.OUTLINE), Stroke(mirrored(chain), Layer.OUTLINE)]
    return marks + _rings(profile_of(shaft, gear), scale)
