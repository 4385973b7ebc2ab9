"""Parallel keys with round ends (DIN 6885 form A), and the plain torsion of a shaft. mm, N·m and MPa."""

import math

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.standards.keys import KEY_LENGTHS, KEY_SIZES, SMALLEST_SHAFT

_LARGEST_SHAFT, _WIDTH, _HEIGHT, _SHAFT_DEPTH, _HUB_DEPTH, _SHORTEST, _LONGEST = np.array(KEY_SIZES).T
_LENGTHS = np.array(KEY_LENGTHS, dtype=float)

KEY_YIELDS = 0.9 * 430
"""The pressure at which a key begins to yield, in MPa: 0.9 of the yield strength of C45."""
_PEAK_FACTOR = 1.5
"""DIN 6892's f_L: by this much rare peaks may exceed that pressure, on a ductile key."""


def _row(d: Real) -> np.typing.NDArray[np.intp]:
    return np.asarray(np.minimum(np.searchsorted(_LARGEST_SHAFT, d), len(KEY_SIZES) - 1))


def has_key(d: Real) -> np.typing.NDArray[np.bool_]:
    """Whether the table of keys reaches this shaft diameter."""
    return np.asarray((d >= SMALLEST_SHAFT) & (d <= _LARGEST_SHAFT[-1]))


def torsion(T: Real, d: Real) -> Real:
    """τ = 16 T/(π d³).

    >>> round(torsion(120, 25), 1)
    39.1
    """
    return 16_000 / math.pi * T / (d * d * d)


def slot_circle(d: Real) -> Array:
    """The diameter that holds a bore and its key slot: d + 2 t₂."""
    return np.asarray(d + 2 * _HUB_DEPTH[_row(d)] * has_key(d))


def key_pressure(T: Real, d: Real, length: Real) -> Array:
    """The pressure on the hub's side of a key: p = 2 T/(d (h − t₁)(l − b)); 0 where there is no key.

    b, h and l are the key's width, height and length, and t₁ is the depth of its seat in the shaft.

    >>> round(float(key_pressure(480, 42, 63)), 1)
    149.4
    """
    row = _row(d)
    area = (_HEIGHT - _SHAFT_DEPTH)[row] * (length - _WIDTH[row])
    return np.where(has_key(d) & (length > 0), 2000 * T / (d * np.maximum(area, 1e-9)), 0.0)


def longest_key(d: Real, room: Real) -> Array:
    """The longest standard length within `room`; 0 if there is none that is longer than the key is wide.

    >>> longest_key(np.array([42, 42, 5]), np.array([60, 11, 20])).tolist()
    [56.0, 0.0, 0.0]
    """
    row = _row(d)
    at = np.searchsorted(_LENGTHS, np.minimum(room + 1e-9, _LONGEST[row]), "right") - 1
    return np.where(has_key(d) & (at >= 0) & (_LENGTHS[at] > _WIDTH[row]), _LENGTHS[at], 0.0)


def shortest_key(T: Real, d: Real, pressure: float) -> Array:
    """The shortest standard length that keeps within `pressure`, or else the longest; 0 with no key.

    >>> float(shortest_key(480, 42, pressure=150))
    63.0
    """
    row = _row(d)
    needed = _WIDTH[row] + 2000 * T / (d * (_HEIGHT - _SHAFT_DEPTH)[row] * pressure)
    at = np.searchsorted(_LENGTHS, np.clip(needed, _SHORTEST[row], _LONGEST[row]) - 1e-9)
    return np.where(has_key(d), _LENGTHS[np.minimum(at, len(_LENGTHS) - 1)], 0.0)


def pressure_for_peaks(peak_ratio: float) -> float:
    """The running pressure, in MPa, at which rare peaks of `peak_ratio` times the torque are just allowed."""
    return _PEAK_FACTOR * KEY_YIELDS / peak_ratio
