"""Array types, and the geometry's root finder and Gauss quadrature.

SciPy has both, but takes longer to import than a whole search takes to run.
"""

from collections.abc import Callable, Iterable
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

Array = NDArray[np.float64]
Real = float | Array

_MOST_STEPS = 100
_GAUSS_ORDER = 16


def find_root(function: Callable[[Array], Array], low: Real, high: Real, tolerance: float = 1e-13) -> Array:
    """Where `function` is 0 between `low` and `high`, element by element (Chandrupatla's method).

    Where its sign does not change, the answer is the end at which it is nearer 0.
    """
    ends = np.asarray(low, dtype=float), np.asarray(high, dtype=float)
    a, b, fa, fb = np.broadcast_arrays(*ends, function(ends[0]), function(ends[1]))
    done = ~(fa * fb < 0)
    best = np.where(np.abs(fa) <= np.abs(fb), a, b)
    step: Real = 0.5
    for _ in range(_MOST_STEPS):
        if done.all():
            break
        trial = np.where(done, best, a + step * (b - a))
        value = function(trial)
        same_side = np.sign(value) == np.sign(fa)
        c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
        b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
        a, fa = trial, value
        best = np.where(done, best, np.where(np.abs(fa) <= np.abs(fb), a, b))
        with np.errstate(all="ignore"):
            least_step = tolerance * (1 + np.abs(best)) / np.abs(b - a)
            done = done | (least_step > 0.5) | (fa == 0)
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            parabola = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            step = np.where((phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi), parabola, 0.5)
            step = np.where(done, 0.5, np.minimum(np.maximum(step, least_step), 1 - least_step))
    return best


@cache
def _gauss_rule() -> tuple[Array, Array, Array]:
    """Nodes and weights on −1 to 1, and the matrix that turns values at the nodes into slopes there."""
    nodes, weights = legendre.leggauss(_GAUSS_ORDER)
    slopes = legendre.legval(nodes, legendre.legder(np.eye(_GAUSS_ORDER))).T
    return nodes, weights, slopes @ np.linalg.inv(legendre.legvander(nodes, _GAUSS_ORDER - 1))


def gauss(breaks: Iterable[float]) -> tuple[Array, Array]:
    """Nodes and weights that integrate a function which is smooth between `breaks`."""
    nodes, weights, _ = _gauss_rule()
    low, high = np.array(list(pairwise(breaks)), dtype=float).T[:, :, None]
    return ((low + high + (high - low) * nodes) / 2).ravel(), ((high - low) * weights / 2).ravel()


def gauss_differential(values: Array) -> Array:
    """Weights w such that Σ f w = ∫ f dq, from the `values` of q at the nodes of `gauss`."""
    _, weights, derivative = _gauss_rule()
    return np.asarray(values.reshape(-1, _GAUSS_ORDER) @ derivative.T * weights).ravel()
