"""Generates a tooth's outline from its cutter.

Each point t of the cutter cuts one point of the flank. On an undercut tooth that curve runs backwards for a
while and makes a loop. The loop is cut away, and the stretches of t that remain are the outline.
"""

import cmath
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, find_root
from gearcad.geometry.cutters import FormCutter, RackCutter
from gearcad.geometry.outline import CutPiece, Outline, StraightPiece

_SAMPLES = np.concatenate([np.linspace(0, 1, 129), np.linspace(np.nextafter(1, 2), 2, 129)])
_SHORTEST_PIECE = 1e-6
"""In modules. A sharp cutter whose corner lies on the rolling line leaves no fillet at all."""


class _Stretch(NamedTuple):
    """A range of the cutter's parameter t."""

    start: float
    end: float


def _rising_stretches(cutter: RackCutter) -> list[_Stretch]:
    """The ranges of t over which the cut moves towards the tip. Between them it doubles back."""
    rising = cutter.advance(_SAMPLES) > 0
    ends = [0.0] if rising[0] else []
    for index in np.flatnonzero(rising[:-1] != rising[1:]):
        ends.append(float(find_root(cutter.advance, _SAMPLES[index], _SAMPLES[index + 1])))
    if rising[-1]:
        ends.append(2.0)
    return [_Stretch(*ends[index : index + 2]) for index in range(0, len(ends), 2)]


def _t_at_radius(cutter: RackCutter, radius: Array | float, start: float, end: float) -> Array:
    """The t between `start` and `end` that cuts at a radius."""
    return find_root(lambda t: cutter.flank(t).radius - radius, start, end)


def _crossing(cutter: RackCutter, lower: _Stretch, upper: _Stretch) -> tuple[float, float] | None:
    """The t on each of two stretches at which they cross, if they do: the loop between is cut away."""

    def overhang(t: Array) -> Array:
        point = cutter.flank(t)
        return point.half_angle - cutter.flank(_t_at_radius(cutter, point.radius, *lower)).half_angle

    level_with_loop = _t_at_radius(cutter, cutter.flank(lower.end).radius, *upper)
    on_upper = float(find_root(overhang, upper.start, level_with_loop, tolerance=1e-11))
    on_lower = float(_t_at_radius(cutter, cutter.flank(on_upper).radius, *lower))
    return (on_lower, on_upper) if _distance(cutter, on_lower, on_upper) < _SHORTEST_PIECE else None


def _distance(cutter: RackCutter, first: float, second: float) -> float:
    points = cutter.flank(np.array([first, second]))
    return float(abs(np.diff(points.radius * np.exp(1j * points.half_angle))[0]))


def _surviving_stretches(cutter: RackCutter, tip_radius: float) -> list[_Stretch]:
    """The rising stretches with their loops cut away.

    A stretch is dropped if it crosses no earlier one, or if a later one crosses below it.
    """
    first, *others = _rising_stretches(cutter)
    kept = [first]

    def on_blank(t: float) -> bool:
        return bool(np.sign(cutter.teeth) * (cutter.flank(t).radius - tip_radius) < 0)

    for stretch in others:
        for index in reversed(range(len(kept))):
            if on_blank(stretch.start) and (crossing := _crossing(cutter, kept[index], stretch)):
                on_lower, on_upper = crossing
                kept[index:] = [_Stretch(kept[index].start, on_lower), _Stretch(on_upper, stretch.end)]
                break
    return [kept[0], *(stretch for stretch in kept[1:] if on_blank(stretch.start))]


def _extend_straight(ring: Outline, tip_radius: float) -> Outline:
    """A ring's outline, continued along its last tangent to a smaller tip circle."""
    end = ring.pieces[-1].at(1.0)
    start, heading = complex(end.x, end.y), cmath.rect(1, float(end.heading))
    ahead = start / heading  # The axis lies -real along the tangent, and imag beside it.
    tip = heading * complex(-math.sqrt(max(tip_radius**2 - ahead.imag**2, 0)), ahead.imag)
    return replace(ring, tip_radius=tip_radius, pieces=(*ring.pieces, StraightPiece(0, 1, start, tip)))


def generate(cutter: RackCutter, module: float, tip_radius: float) -> Outline:
    """The outline that `cutter` leaves on a blank of `tip_radius` (mm)."""
    if isinstance(cutter, FormCutter) and tip_radius / module < cutter.least_tip_radius - _SHORTEST_PIECE:
        return _extend_straight(generate(cutter, module, module * cutter.least_tip_radius), tip_radius)
    stretches = _surviving_stretches(cutter, tip_radius / module)
    reach = module * float(cutter.flank(stretches[-1].end).radius)
    if np.sign(cutter.teeth) * (tip_radius - reach) > 1e-9 * module:
        raise InputError(
            f"The tip diameter is {2 * tip_radius:.4g} mm, but the cutter reaches only {2 * reach:.4g} mm. "
            "Use a smaller addendum, or more tip_shortening."
        )
    at_tip = float(_t_at_radius(cutter, tip_radius / module, *stretches[-1]))
    stretches[-1] = stretches[-1]._replace(end=at_tip)
    if at_tip <= cutter.rack.flank_start:
        raise InputError(
            f"At a tip diameter of {2 * tip_radius:.4g} mm the tooth is all fillet, with no working flank. "
            f"Use more teeth, a shift above {cutter.shift:g}, or a taller tooth."
        )
    # Split at t = 1, where the cutter's curvature may jump.
    pieces = [
        CutPiece(max(start, low), min(end, low + 1), cutter, module)
        for start, end in stretches
        for low in (0.0, 1.0)
        if min(end, low + 1) > max(start, low)
    ]
    pieces = [piece for piece in pieces if _chord(piece) > _SHORTEST_PIECE * module]
    form = cutter.flank(max(cutter.rack.flank_start, stretches[-1].start))
    return Outline(
        teeth=abs(cutter.teeth),
        root_radius=module * float(cutter.flank(0.0).radius),
        tip_radius=tip_radius,
        form_radius=module * float(form.radius),
        undercut=len(stretches) > 1,
        pieces=tuple(pieces),
    )


def _chord(piece: CutPiece) -> float:
    ends = piece.at(np.array([0.0, 1.0]))
    return float(np.hypot(np.diff(ends.x), np.diff(ends.y))[0])
