"""B-splines on NumPy arrays, fitted to a measured error.

SciPy's would do, but importing them takes as long as building fifty gears.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearcad.errors import CheckError

Values = NDArray[Any]
"""Real or complex numbers. A point of the XY plane is x + iy."""

_PROFILE_DEGREE = 5
_SLIDE_WEIGHT = 0.02
"""How much a miss along a profile counts beside one across it. It only keeps the parameter even."""
_SAMPLES_PER_SPAN = 10


def _clamped(degree: int, breaks: Values) -> Values:
    return np.concatenate([[breaks[0]] * degree, breaks, [breaks[-1]] * degree])


def _greville(degree: int, breaks: Values) -> Values:
    return np.convolve(_clamped(degree, breaks)[1:-1], np.ones(degree) / degree, "valid")


def _basis(degree: int, breaks: Values, at: Values) -> Values:
    """Every basis function (columns) at every parameter (rows), by the Cox–de Boor recurrence."""
    knots = _clamped(degree, breaks)
    values = np.zeros((len(at), len(knots) - 1))
    values[np.arange(len(at)), degree + np.searchsorted(breaks[1:-1], at, side="right")] = 1
    ahead = at[:, None] - knots
    for order in range(1, degree + 1):
        reach = knots[order:] - knots[:-order]
        reach[reach == 0] = 1
        rising = values * ahead[:, :-order] / reach
        values = rising[:, :-1] + values[:, 1:] - rising[:, 1:]
    return values


@dataclass(frozen=True)
class Spline:
    """A clamped B-spline whose inner knots are simple."""

    degree: int
    breaks: Values
    poles: Values

    def __call__(self, at: Values | float) -> Values:
        return (_basis(self.degree, self.breaks, np.ravel(at)) @ self.poles).reshape(np.shape(at))

    def with_poles(self, poles: Values) -> "Spline":
        """An affine image of this curve, given by the image of its poles."""
        return Spline(self.degree, self.breaks, poles)

    def identity(self) -> Values:
        """The poles with which a spline on these knots equals its own parameter (Greville's abscissae)."""
        return _greville(self.degree, self.breaks)


def straight(start: complex, end: complex) -> Spline:
    return Spline(1, np.array([0.0, 1.0]), np.array([start, end]))


def approximate(function: Callable[[Values], Values], first: float, last: float, tolerance: float) -> Spline:
    """The simplest spline found that follows a smooth function, parameter for parameter. Ends are exact."""
    plans = [(degree, 1) for degree in (1, 2, 3, 5, 7, 9)] + [(7, 2**power) for power in range(2, 10)]
    for degree, spans in plans:
        breaks = np.linspace(first, last, spans + 1)
        count = degree + spans
        if spans == 1:
            nodes = first + (last - first) * (1 - np.cos(np.pi * np.arange(count) / degree)) / 2
        else:
            nodes = _greville(degree, breaks)
        at = np.concatenate([nodes, nodes[:-1] + np.diff(nodes) * 0.35, nodes[:-1] + np.diff(nodes) * 0.65])
        basis, wanted = _basis(degree, breaks, at), function(at)
        poles = np.linalg.solve(basis[:count], wanted[:count])
        if np.abs(basis @ poles - wanted).max() <= tolerance:
            return Spline(degree, breaks, poles)
    raise CheckError(f"An edge of the solid could not be fitted within {tolerance:g} mm. Please report this.")


def fit_profile(curve: Callable[[Values], tuple[Values, Values]], tolerance: float) -> Spline:
    """A spline on 0..1 within `tolerance` of a plane curve, with the curve's end points and end tangents.

    `curve` maps 0..1 to points and unit tangents. The span with the largest error is halved until all pass.
    """
    samples = np.linspace(0, 1, 81)
    cuts = np.array([0.0, 1.0])
    points, tangents = curve(samples)
    chord = points[-1] - points[0]
    if np.abs(tangents * abs(chord) - chord).max() <= 1e-9 * abs(chord):
        return straight(points[0], points[-1])
    for _ in range(60):
        at, curvature = _parameters(points, tangents)
        spline, miss = _least_squares(at, at[np.searchsorted(samples, cuts)], points, tangents)
        errors = np.abs(miss.imag) + curvature * miss.real**2 / 2
        if errors.max() <= tolerance:
            # A spline can stay close to the curve and yet run backwards, which would fold the flank.
            backwards = (np.diff(points + miss * tangents) / tangents[1:]).real < 0
            if not backwards.any():
                return spline
            errors[1:] += tolerance * backwards
        edges = np.searchsorted(samples, cuts)
        # A miss leaks into the spans nearby, so a long span goes before a short one that is as bad.
        worst = np.argmax(np.maximum.reduceat(errors, edges[:-1]) * np.diff(at[edges]))
        low, high = edges[worst], edges[worst + 1]
        cuts = np.insert(cuts, worst + 1, samples[(low + high) // 2])
        if high - low < 2 * _SAMPLES_PER_SPAN:
            samples = np.union1d(samples, (samples[low:high] + samples[low + 1 : high + 1]) / 2)
            points, tangents = curve(samples)
    raise CheckError(
        f"A tooth could not be fitted within {tolerance:g} mm. Check that the rack's profile is smooth."
    )


def _parameters(points: Values, tangents: Values) -> tuple[Values, Values]:
    """A parameter that grows with length and with turning, and a bound on the curvature at each point."""
    chords = np.maximum(np.abs(np.diff(points)), 1e-300)
    turns = np.abs(np.angle(tangents[1:] / tangents[:-1]))
    at = np.concatenate([[0], np.cumsum(np.hypot(chords / chords.sum(), turns))])
    bends = turns / chords
    return at / at[-1], np.maximum(np.append(bends, 0), np.append(0, bends))


def _least_squares(at: Values, breaks: Values, points: Values, tangents: Values) -> tuple[Spline, Values]:
    """The best spline on these knots, and its misses along (real) and across (imaginary) the curve."""
    basis = _basis(_PROFILE_DEGREE, breaks, at)
    poles = np.full(basis.shape[1], points[0])
    poles[-2:] = points[-1]
    inner = basis[:, 2:-2]
    moves = np.column_stack([basis[:, 1] * tangents[0], -basis[:, -2] * tangents[-1], inner, 1j * inner])
    moves /= tangents[:, None]
    wanted = (points - basis @ poles) / tangents
    found = np.linalg.lstsq(
        np.vstack([moves.imag, _SLIDE_WEIGHT * moves.real]),
        np.concatenate([wanted.imag, _SLIDE_WEIGHT * wanted.real]),
    )[0]
    poles[2:-2] += found[2 : 2 + inner.shape[1]] + 1j * found[2 + inner.shape[1] :]
    # An involute starts from rest at the base circle. The spline must not, or it has no normal there.
    poles[1] += max(found[0], 0.02 * abs(poles[2] - poles[0])) * tangents[0]
    poles[-2] -= max(found[1], 0.02 * abs(poles[-3] - poles[-1])) * tangents[-1]
    return Spline(_PROFILE_DEGREE, breaks, poles), (basis @ poles - points) / tangents
