"""Life curves and Miner's rule (ISO 6336-6), on arrays whose first axis holds a spectrum's bins."""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real, find_root

LONGEST_LIFE = 1e10
_TOLERANCE = 1e-12
_LEAST_DROP = 1e-3
"""Keeps a curve falling where good conditions would lift its reference stress to the static one."""


class LifeCurve(NamedTuple):
    """The stress that a tooth survives for a number of cycles: straight lines on logarithmic scales.

    It is `static` up to `static_cycles`, `reference` at `knee_cycles`, and `floor` times that from 10¹⁰.
    """

    static: Real
    reference: Real
    static_cycles: float
    knee_cycles: float
    floor: float = 0.85

    def _shape(self) -> tuple[Array, Array, Real]:
        """The logarithm of the reference stress, and the slopes before and after the knee."""
        drop = np.maximum(np.log(np.divide(self.static, self.reference)), _LEAST_DROP)
        before = drop / np.log(self.knee_cycles / self.static_cycles)
        after = float(-np.log(self.floor) / np.log(LONGEST_LIFE / self.knee_cycles))
        return np.log(self.static) - drop, before, after

    def log_limit(self, cycles: Real) -> Array:
        reference, before, after = self._shape()
        past_knee = np.log(np.clip(cycles, self.static_cycles, LONGEST_LIFE) / self.knee_cycles)
        return np.asarray(reference - before * np.minimum(past_knee, 0) - after * np.maximum(past_knee, 0))

    def limit(self, cycles: Real) -> Array:
        return np.exp(self.log_limit(cycles))

    def log_cycles(self, log_stress: Real) -> Array:
        """The inverse of `log_limit`, with the sloping lines continued past both flat ends."""
        reference, before, after = self._shape()
        excess = log_stress - reference
        slope = np.where(excess > 0, before, after or before)
        return np.asarray(np.log(self.knee_cycles) - excess / slope)


def safety(curve: LifeCurve, stress: Array, cycles: Array) -> Array:
    """The factor on every bin's stress at which the damage Σ n/N reaches 1.

    No stress may pass the static limit. If none passes the curve's lowest value there is no damage;
    otherwise every bin counts, however light.
    """
    log_stress = np.log(stress)
    high = (curve.log_limit(cycles) - log_stress).min(axis=0)
    if len(cycles) == 1:
        return np.asarray(np.exp(high))
    low = (curve.log_limit(cycles.sum(axis=0)) - log_stress).min(axis=0)
    log_applied = np.log(cycles)

    def log_damage(log_safety: Array) -> Array:
        each = log_applied - curve.log_cycles(log_stress + log_safety)
        most = each.max(axis=0)
        return np.asarray(most + np.log(np.exp(each - most).sum(axis=0)))

    return np.exp(find_root(log_damage, low, high, _TOLERANCE))


def flank_safety(curve: LifeCurve, stress: Array, cycles: Array, forward: Array) -> Array:
    """As `safety`, with each of a tooth's two flanks worn only by the bins that load it."""
    flanks = [forward.ravel() == side for side in np.unique(forward)]
    if len(flanks) == 1:
        return safety(curve, stress, cycles)

    def own(values: Real, bins: Array) -> Real:
        by_bin = np.ndim(values) == stress.ndim and len(np.asarray(values)) > 1
        return np.asarray(values)[bins] if by_bin else values

    first, second = (
        safety(curve._replace(reference=own(curve.reference, bins)), stress[bins], cycles[bins])
        for bins in flanks
    )
    return np.minimum(first, second)
