"""How finely a mesh must divide a curve."""

import math

import numpy as np

from gearcad.cad.splines import Spline, Values
from gearcad.cad.toothing import PROFILE_ERROR

LARGEST_TURN = 0.35
"""Radians between neighbouring facets, which keeps small radii round whatever the tolerance."""
_COARSEST = 0.005
"""In modules: small teeth keep their shape and their mass whatever the tolerance."""
_ROUGHEST = 0.04
"""In modules: the same limit for a mesh that is only drawn in a picture."""


def for_teeth(tolerance: float, module: float, rough: bool = False) -> float:
    """The tolerance at which a toothed part is meshed."""
    return min(tolerance, (_ROUGHEST if rough else _COARSEST) * module)


def beyond_fit(tolerance: float, module: float) -> float:
    """How far facets may lie from the fitted flank, which has an error of its own."""
    return 0.9 * max(tolerance - PROFILE_ERROR * module, tolerance / 2)


def arc_step(radius: float, sag: float) -> float:
    """The angle over which a chord sags by `sag` at most."""
    return min(math.sqrt(8 * sag / radius), LARGEST_TURN)


def steps(needed: float) -> Values:
    """From 0 to 1 in at least `needed` steps, with each step's midpoint too, to measure the error at."""
    return np.linspace(0, 1, 2 * max(math.ceil(needed), 1) + 1)


def profile_nodes(piece: Spline, first: float, last: float, sag: float, longest: float = math.inf) -> Values:
    """Points on part of a piece whose chords sag by `sag` at most and are no longer than `longest`."""
    at = np.linspace(first, last, 200)
    chords = np.diff(piece(at))
    turns = np.abs(np.angle(chords[1:] / chords[:-1]))
    turns = np.append(turns, turns[-1])
    needs = [
        np.sqrt(turns * np.abs(chords) / (8 * sag)),
        turns / LARGEST_TURN,
        np.abs(chords) / longest,
        1e-9 + 0 * turns,
    ]
    count = np.append(0, np.cumsum(np.max(needs, axis=0)))
    return piece(np.interp(steps(count[-1]) * count[-1], count, at))
