"""The outside of a stepped shaft, and of the teeth on it."""

import math
from collections import defaultdict
from typing import NamedTuple

from gearcad.drawing.arcs import Chain
from gearcad.drawing.drafting.marks import Layer, Mark, Stroke, chain_of, line, scaled, swapped
from gearcad.drawing.views.cut_gear import CutGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Key, Shaft


class Step(NamedTuple):
    """A shaft's step, or the part of it that stands out of the teeth."""

    number: int
    """Its place in `Shaft.steps`, from 1."""
    diameter: float
    low: float
    high: float
    role: str
    key: Key | None
    key_span: tuple[float, float]


def visible_steps(shaft: Shaft, gear: Gear | None) -> list[Step]:
    steps, seats = [], iter(shaft.key_seats)
    for number, (step, (low, high)) in enumerate(zip(shaft.steps, shaft.spans, strict=True), 1):
        key, middle = next(seats) if step.key_length else (None, math.nan)
        key_span = (middle - step.key_length / 2, middle + step.key_length / 2) if key else (low, low)
        for first, last in ((low, min(high, 0.0)), (max(low, gear.width), high)) if gear else ((low, high),):
            if last - first > 1e-9:
                own_key = key if first < middle < last else None
                steps.append(Step(number, step.diameter, first, last, step.role, own_key, key_span))
    return steps


def stadium(first: float, last: float, half_width: float) -> Chain:
    """A key's outline along x."""
    left, right, up = first + half_width, last - half_width, 1j * half_width
    return [(left - up, 0.0), (right - up, 1.0), (right + up, 0.0), (left + up, 1.0)]


def key_outline(step: Step, scale: float) -> Stroke:
    half_width = step.key.size.width / 2 if step.key else 0.0
    return Stroke(scaled(stadium(*step.key_span, half_width), scale), Layer.OUTLINE, closed=True)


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


def shaft_marks(
    shaft: Shaft, gear: Gear | None, scale: float, working_diameter: float | None = None
) -> list[Mark]:
    half = swapped(chain_of(gear.blank.section if gear else shaft.section))
    points = [point for point, _ in half if point.imag]
    spans = gear.helix_spans if gear else ()
    marks = _teeth(gear, scale, working_diameter) if gear else []
    for edge in Stroke(half, Layer.OUTLINE, closed=True).edges():
        middle = (edge.start + edge.end) / 2
        under_teeth = any(low <= middle.real <= high for low, high in spans)
        if middle.imag and abs(edge.end.real - edge.start.real) > 1e-9 and not under_teeth:
            marks += [line(Layer.OUTLINE, scale * edge.start, scale * edge.end)]
            marks += [line(Layer.OUTLINE, scale * edge.start.conjugate(), scale * edge.end.conjugate())]
    radii: dict[float, float] = defaultdict(float)
    for point in points:
        radii[round(point.real, 9)] = max(radii[round(point.real, 9)], point.imag)
    return marks + [
        line(Layer.OUTLINE, scale * complex(z, -r), scale * complex(z, r)) for z, r in radii.items()
    ]
