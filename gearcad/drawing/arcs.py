"""Chains of tangent arcs (biarcs) that follow a smooth curve within a tolerance. Points are x + iy."""

import cmath
import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from gearcad.errors import CheckError
from gearcad.geometry.arrays import Array
from gearcad.geometry.contour import bulge

Points = NDArray[np.complex128]
Curve = Callable[[Array], tuple[Points, Array]]
"""Points and tangent directions, for a parameter from 0 to 1."""
Chain = list[tuple[complex, float]]
"""Points, each with the bulge of the edge to the next."""

_SAMPLES = np.linspace(0, 1, 65)
_SAFETY = 0.9
"""The share of the tolerance spent at the samples; the rest covers what lies between them."""
_STRAIGHT = 1e-7
"""A smaller bulge is a line: machine controls refuse arcs with radii of kilometres."""
_SHORTEST_STEP = 1e-9
_BISECTIONS = 4
"""How often a span that keeps the tolerance is tried longer."""


def _distance(points: Points, start: complex, end: complex, sweep: float) -> Array:
    """The distance of points from an arc's circle, by a formula that holds for a straight line too."""
    chord = end - start
    local = (points - start) * cmath.exp(1j * (sweep / 2 - cmath.phase(chord)))
    curvature = 2 * math.sin(sweep / 2) / abs(chord)
    power = curvature * np.abs(local) ** 2 - 2 * local.imag
    return np.asarray(np.abs(power) / (1 + np.sqrt(np.maximum(1 + curvature * power, 0))))


def _span(curve: Curve, first: float, last: float) -> tuple[Chain, float]:
    """One arc or two that share the curve's points and tangents at both ends, and their greatest error."""
    points, headings = curve(first + (last - first) * _SAMPLES)
    start, end = complex(points[0]), complex(points[-1])
    direction = cmath.phase(end - start)
    # The tangents' angles to the chord. If they are equal and opposite, one arc will do.
    leaving, arriving = (math.remainder(headings[at] - direction, math.tau) for at in (0, -1))
    if abs(leaving + arriving) < _STRAIGHT:
        sweep = arriving - leaving
        return [(start, bulge(sweep))], float(_distance(points, start, end, sweep).max())
    # The two arcs meet on the chord's perpendicular bisector.
    joint_angle = (leaving - arriving) / 4
    joint = start + (end - start) * cmath.rect(0.5 / math.cos(joint_angle), joint_angle)
    sweeps = 2 * (joint_angle - leaving), 2 * (joint_angle + arriving)
    on_first_arc = ((points - joint) * cmath.exp(1j * ((leaving + arriving) / 2 - direction))).real < 0
    errors = np.where(
        on_first_arc, _distance(points, start, joint, sweeps[0]), _distance(points, joint, end, sweeps[1])
    )
    return [(start, bulge(sweeps[0])), (joint, bulge(sweeps[1]))], float(errors.max())


def _longest_span(curve: Curve, first: float, tolerance: float) -> tuple[Chain, float]:
    """Nearly the longest span from `first` that keeps the tolerance, and where it ends."""
    last = too_far = 1.0
    chain, error = _span(curve, first, last)
    while not error <= tolerance:
        too_far, last = last, (first + last) / 2
        if last - first < _SHORTEST_STEP:
            raise CheckError(
                f"No arc follows the tooth within {tolerance:g} mm. Check that the rack is smooth."
            )
        chain, error = _span(curve, first, last)
    # Never past two thirds of what is left: a sliver of an arc at the end would stall a machine.
    too_far = min(too_far, first + (1 - first) * 2 / 3)
    for _ in range(_BISECTIONS if last < 1 else 0):
        middle = (last + too_far) / 2
        longer, error = _span(curve, first, middle)
        if error <= tolerance:
            chain, last = longer, middle
        else:
            too_far = middle
    return chain, last


def fit_arcs(curve: Curve, tolerance: float) -> Chain:
    """Tangent arcs from the curve's start; its end point is left to whatever follows."""
    chain: Chain = []
    reached = 0.0
    while reached < 1:
        span, reached = _longest_span(curve, reached, _SAFETY * tolerance)
        chain += span
    return [(point, each if abs(each) > _STRAIGHT else 0.0) for point, each in chain]


def reverse(chain: Chain) -> Chain:
    """The same open chain from its other end."""
    bulges = [-each for _, each in reversed(chain[:-1])]
    return list(zip((point for point, _ in reversed(chain)), [*bulges, 0.0], strict=True))
