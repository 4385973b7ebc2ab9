"""Inspection sizes, found on the real flank, so that they hold for any rack. Millimetres.

They are taken at mid-face, where crowning removes nothing; `Gear.mid_face` allows for a helix correction.
"""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple, TypeVar

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, find_root
from gearcad.geometry.gear_shape import GearShape
from gearcad.geometry.meshing import FlankPoints
from gearcad.standards.gauges import BALL_DIAMETERS
from gearcad.units import whole_number

Size = TypeVar("Size")
Gauge = TypeVar("Gauge")

_SAMPLES = 65
_ANVIL_MARGIN = 0.015
"""Face width that the anvils need beyond the contact points, as a share of the span."""
_LEAST_PROTRUSION = 0.05
"""House rule, in modules: a ball should stand this far above the tips, for flat anvils to reach it."""


class Span(NamedTuple):
    size: float
    teeth: int
    contact_diameter: float
    least_width: float
    """The width of helix that the measurement needs."""


class OverBalls(NamedTuple):
    size: float
    diameter: float
    """Of the balls or pins."""
    contact_diameter: float
    protrusion: float
    """How far they stand proud of the tips; flat anvils need this positive."""


class Chord(NamedTuple):
    thickness: float
    height: float
    """From the tip to the chord."""
    diameter: float
    """Where it is measured."""


def _twist_rate(gear: GearShape) -> float:
    """In radians per millimetre."""
    return abs(math.tan(gear.helix)) / (gear.pitch_diameter / 2)


def _flank_samples(gear: GearShape) -> FlankPoints:
    """Points from the tip down the working flank."""
    outline = gear.outline
    top = outline.tip_radius - gear.side * gear.tip_chamfer
    # The ends stay just inside the flank, clear of the corners that may bound it.
    return outline.at_radius(top + np.linspace(1e-7, 1 - 1e-7, _SAMPLES) * (outline.form_radius - top))


def _first_touch(
    gear: GearShape, measure: Callable[[FlankPoints], Array], value: float
) -> FlankPoints | None:
    """The point nearest the tip at which `measure` falls to `value`."""
    samples = _flank_samples(gear)
    reached = measure(samples) <= value
    index = int(np.argmax(reached))
    if not index:
        return None
    ends = samples.radius[index - 1], samples.radius[index]
    return gear.outline.at_radius(
        find_root(lambda r: measure(gear.outline.at_radius(r)) - value, *ends, 1e-11)
    )


def _gauging_radius(gear: GearShape) -> float:
    """Where a gauge should touch: at d/2 + xm, but within the middle half of the unrelieved flank."""
    low = gear.outline.form_radius
    high = gear.tip_diameter / 2 - gear.side * max(gear.relief_height, gear.tip_chamfer)
    datum = gear.pitch_diameter / 2 + gear.side * gear.shift * gear.module
    return median((datum, 0.75 * low + 0.25 * high, 0.25 * low + 0.75 * high))


def _lever_and_roll(points: FlankPoints) -> tuple[Array, Array]:
    """Each point's coordinates across and along its normal: on an involute, r_b and the roll length."""
    lean = points.half_angle - points.heading
    return points.radius * np.cos(lean), points.radius * np.sin(lean)


def _teeth_spanned(gear: GearShape, points: FlankPoints) -> Array:
    """The number of teeth, as a fraction, over which parallel anvils touch at these points."""
    lever, roll = _lever_and_roll(points)
    return np.asarray(1 + (lever * roll * _twist_rate(gear) ** 2 - points.heading) * gear.teeth / math.pi)


def span(gear: GearShape, teeth: int | None = None) -> Span:
    """The span over some teeth: by default, the number that touches nearest the middle of the flank."""
    if gear.internal:
        raise InputError("An internal gear has no span to measure. Use over_balls.")
    samples = _flank_samples(gear)
    spanned = _teeth_spanned(gear, samples)
    if gear.helix_angle:
        # Leave out the points where a helical flank is saddle-shaped: flat anvils cannot touch there.
        levers = _lever_and_roll(samples)[0]
        spanned = spanned[levers >= np.maximum.accumulate(levers) - 1e-9 * gear.module]
    fewest, most = max(1, math.ceil(spanned.min())), math.ceil(spanned[0]) - 1
    if teeth is None:
        ideal = round(float(_teeth_spanned(gear, gear.outline.at_radius(_gauging_radius(gear)))))
        teeth = min(max(ideal, fewest, 2), most)
    teeth = whole_number(teeth)
    point = (
        _first_touch(gear, lambda points: _teeth_spanned(gear, points), teeth) if teeth >= fewest else None
    )
    if point is None:
        remedy = f"Span {fewest} to {most} teeth." if fewest <= most else "No span can: use over_balls."
        raise InputError(f"A span over {teeth} teeth does not touch this gear's working flanks. {remedy}")
    lever, roll = map(float, _lever_and_roll(point))
    tan_beta_b = lever * _twist_rate(gear)
    size = 2 * roll * math.hypot(1, tan_beta_b)
    least_width = 2 * roll * tan_beta_b + _ANVIL_MARGIN * size if tan_beta_b else 0.0
    return Span(size, teeth, 2 * float(point.radius), least_width)


def _ball_center(gear: GearShape, points: FlankPoints, diameter: Array | float) -> tuple[Array, Array]:
    """For balls touching at these points: their centres' radius, and angle past the middle of the gap."""
    normal = points.heading + gear.side * math.pi / 2
    tan_beta_b = points.radius * np.sin(normal - points.half_angle) * _twist_rate(gear)
    in_section = diameter / 2 / np.hypot(1, tan_beta_b)
    center = points.x + 1j * points.y + in_section * np.exp(1j * normal)
    return np.abs(center), np.angle(center) + in_section * tan_beta_b * _twist_rate(
        gear
    ) - math.pi / gear.teeth


def _seated_ball(gear: GearShape, diameter: float) -> tuple[float, float] | None:
    """The radii of a ball's centre and of its contact; None if it does not rest on the working flanks."""
    point = _first_touch(gear, lambda points: -_ball_center(gear, points, diameter)[1], 0.0)
    if point is None:
        return None
    center = float(_ball_center(gear, point, diameter)[0])
    clears_root = gear.side * (center - gear.outline.root_radius) > diameter / 2
    return (center, float(point.radius)) if clears_root else None


def _protrusion(gear: GearShape, center: Array | float, diameter: Array | float) -> Array:
    return np.asarray(gear.side * (center - gear.tip_diameter / 2) + diameter / 2)


def _stock_ball(gear: GearShape) -> float:
    """The stock ball that touches nearest the middle of the flank, preferring one proud of the tips."""
    samples, stock = _flank_samples(gear), np.array(BALL_DIAMETERS)[:, None]
    centers, past_middle = _ball_center(gear, samples, stock)
    touch = np.argmax(past_middle >= 0, axis=1)
    center = centers[np.arange(len(stock)), touch]
    sunk = _protrusion(gear, center, stock[:, 0]) < _LEAST_PROTRUSION * gear.module
    for index in np.lexsort((np.abs(samples.radius[touch] - _gauging_radius(gear)), sunk)):
        if touch[index] and _seated_ball(gear, BALL_DIAMETERS[index]):
            return float(BALL_DIAMETERS[index])
    raise InputError("No stock ball rests on this gear's working flanks. Give a diameter, or use the chord.")


def _over_gauges(gear: GearShape, diameter: float | None, half_pitch_offset: bool) -> OverBalls:
    diameter = _stock_ball(gear) if diameter is None else diameter
    seated = _seated_ball(gear, diameter) if diameter > 0 else None
    if seated is None:
        raise InputError(
            f"A ball or pin of {diameter:g} mm does not rest on this gear's working flanks. "
            f"Use one of about {_stock_ball(gear):g} mm."
        )
    center, contact = seated
    across = 2 * center * (math.cos(math.pi / (2 * gear.teeth)) if half_pitch_offset else 1)
    return OverBalls(
        across + gear.side * diameter, diameter, 2 * contact, float(_protrusion(gear, center, diameter))
    )


def over_balls(gear: GearShape, diameter: float | None = None) -> OverBalls:
    """The size over two balls in one transverse plane; between them on an internal gear."""
    return _over_gauges(gear, diameter, gear.teeth % 2 == 1)


def over_pins(gear: GearShape, diameter: float | None = None) -> OverBalls:
    """The size over pins. On helical teeth they slide along until opposite, even if the teeth are odd."""
    if gear.internal and gear.helix_angle:
        raise InputError("Straight pins do not lie in the gaps of a helical internal gear. Use over_balls.")
    return _over_gauges(gear, diameter, gear.teeth % 2 == 1 and not gear.helix_angle)


def _chord_radius(gear: GearShape) -> float:
    """The reference circle if it is on the plain flank, or else the flank's middle."""
    radius = gear.pitch_diameter / 2
    above_form = gear.side * (radius - gear.outline.form_radius)
    below_tip = gear.side * (gear.tip_diameter / 2 - radius)
    on_flank = above_form > 0 and below_tip > max(gear.relief_height, gear.tip_chamfer, 0.1 * gear.module)
    return radius if on_flank else _gauging_radius(gear)


def chord(gear: GearShape, diameter: float | None = None) -> Chord:
    """The normal chordal thickness and its height, by default on the reference circle."""
    radius = _chord_radius(gear) if diameter is None else diameter / 2

    def chord_and_sagitta(at: float) -> tuple[float, float]:
        # In the normal section the circle appears as an ellipse, with this radius of curvature.
        curve_radius = at * (1 + (at * _twist_rate(gear)) ** 2)
        half_angle = gear.thickness(2 * at) / (2 * curve_radius)
        return 2 * curve_radius * math.sin(half_angle), curve_radius * (1 - math.cos(half_angle))

    thickness, sagitta = chord_and_sagitta(radius)
    # An internal tooth's tip is hollow: the caliper rests on its corners.
    hollow = chord_and_sagitta(gear.tip_diameter / 2)[1] if gear.internal else 0.0
    return Chord(thickness, gear.side * (gear.tip_diameter / 2 - radius + sagitta) + hollow, 2 * radius)


@dataclass(frozen=True)
class Inspection:
    """Each size as (thickest tooth, thinnest tooth), with one gauge for both; None if it cannot be taken."""

    span: tuple[Span, Span] | None
    span_fits_face: bool
    balls: tuple[OverBalls, OverBalls] | None
    pins: tuple[OverBalls, OverBalls] | None
    chord: tuple[Chord, Chord]


def _thinner(gear: GearShape, by: float) -> GearShape:
    """The same gear with thinner teeth. Its tips are shortened, so that they cannot come to a point."""
    lost = max(gear.relief_height, gear.tip_chamfer)
    if gear.tip_thickness < 3 * by:
        lost = max(lost, min(3 * by, gear.tooth_depth / 4))
    values = {
        name: getattr(gear, name)
        for name in ("module", "teeth", "width", "helix_angle", "shift", "rack", "internal", "cutter_teeth")
    }
    return type(gear)(
        **values, thinning=gear.thinning + by, tip_shortening=gear.tip_shortening + lost / gear.module
    )


def _size_limits(
    measure: Callable[[GearShape, Gauge | None], Size],
    gauge: Callable[[Size], Gauge],
    gears: tuple[GearShape, GearShape],
    preferred: Sequence[Gauge] = (),
) -> tuple[Size, Size] | None:
    """A size on the thickest and the thinnest gear, with one gauge; None if no gauge seats on both."""
    thickest, thinnest = gears
    for choice in (*preferred, None):
        with suppress(InputError):
            upper = measure(thickest, choice)
            return upper, measure(thinnest, gauge(upper))
    return None


def inspect(gear: GearShape, thickness_tolerance: float, wires: Sequence[float] = ()) -> Inspection:
    """The sizes of `gear` as typed, which is the thickest allowed, and thinner by the tolerance (mm).

    The first of the `wires` that seats is taken in place of a stock ball.
    """
    gear = gear.mid_face
    gears = gear, _thinner(gear, thickness_tolerance)
    spans = _size_limits(span, lambda upper: upper.teeth, gears)
    thickest = chord(gear)
    return Inspection(
        span=spans,
        span_fits_face=spans is not None
        and spans[0].least_width < gear.helix_spans[0][1] - 2 * gear.end_chamfer,
        balls=_size_limits(over_balls, lambda upper: upper.diameter, gears, wires),
        pins=_size_limits(over_pins, lambda upper: upper.diameter, gears, wires),
        chord=(thickest, thickest._replace(thickness=chord(gears[1], thickest.diameter).thickness)),
    )
