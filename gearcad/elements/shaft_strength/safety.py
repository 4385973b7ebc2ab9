"""Safeties of a notched section against fatigue and yield, by DIN 743-1. Forces in N, moments in N·m.

Signs are ignored: a compressive mean counts as a tensile one, which is safe.
"""

import math
from typing import Literal, NamedTuple

import numpy as np

from gearcad.elements.shaft_strength.section import Notch, Strength
from gearcad.geometry.arrays import Array, Real

LEAST_SAFETY = 1.2
"""The standard's least safety against fatigue and yield. It covers the method's uncertainty only."""


class Cycle(NamedTuple):
    """A force or moment. A turning shaft's bending is all amplitude; thrust and one-way torque are means."""

    mean: Real = 0.0
    amplitude: Real = 0.0


_NO_LOAD = Cycle()


class _UnitStress(NamedTuple):
    """The nominal stress for 1 N or 1 N·m: 1/A, 1/W_b and 1/W_t."""

    axial: Array
    bending: Array
    torsion: Array


def _unit_stress(d: Array) -> _UnitStress:
    axial = 4 / math.pi / (d * d)
    torsion = 4000 * axial / d
    return _UnitStress(axial, 2 * torsion, torsion)


def _utilization(
    strength: Strength, mean: Array, load: Real, unit_stress: Array, case: Literal[1, 2]
) -> Real:
    """The amplitude over ADK, the amplitude that the section endures; 0 where there is no amplitude."""
    if np.ndim(load) == 0 and load == 0:
        return 0.0
    amplitude = np.abs(load) * unit_stress
    if case == 1:
        ADK = np.minimum(strength.WK - strength.psi * mean, strength.FK - mean)
        return np.asarray(amplitude / np.maximum(ADK, 1e-12))
    share = np.maximum((amplitude + strength.psi * mean) / strength.WK, (amplitude + mean) / strength.FK)
    return np.asarray(share * (amplitude != 0))


def _combined_safety(axial: Real, bending: Real, torsion: Real) -> Array:
    with np.errstate(divide="ignore"):
        return np.asarray(1 / np.sqrt((axial + bending) ** 2 + torsion**2))


def fatigue_safety(
    notch: Notch,
    axial: Cycle = _NO_LOAD,
    bending: Cycle = _NO_LOAD,
    torsion: Cycle = _NO_LOAD,
    case: Literal[1, 2] = 2,
) -> Array:
    """S = 1/√((σ_zd,a/ADK_zd + σ_b,a/ADK_b)² + (τ_a/ADK_t)²), for an endless life.

    With the mean m = √((σ_zd,m + σ_b,m)² + 3 τ_m²), or m/√3 in torsion, and the amplitude a:

        case 1, an overload raises the amplitudes alone:   ADK = min(WK − ψ m, FK − m)
        case 2, it raises all loads, as in a reducer:      ADK = min(WK/(1 + ψ m/a), FK/(1 + m/a))

    With no amplitude at all the safety is infinite: always check `yield_safety` too.

    >>> from gearcad.elements.shaft_strength import Steel, key_seat
    >>> notch = key_seat(50, Steel("42CrMo4", "quenched_tempered", 1100, 900))
    >>> safety = fatigue_safety(notch, bending=Cycle(amplitude=1200), torsion=Cycle(mean=3000), case=1)
    >>> round(float(safety), 2)
    1.27
    """
    unit = _unit_stress(notch.d)
    normal = np.abs(axial.mean) * unit.axial + np.abs(bending.mean) * unit.bending
    mean = np.sqrt(normal**2 + 3 * (torsion.mean * unit.torsion) ** 2)
    safety = _combined_safety(
        _utilization(notch.axial, mean, axial.amplitude, unit.axial, case),
        _utilization(notch.bending, mean, bending.amplitude, unit.bending, case),
        _utilization(notch.torsion, mean / math.sqrt(3), torsion.amplitude, unit.torsion, case),
    )
    return safety if safety.ndim else np.full(np.shape(mean), safety)


def yield_safety(notch: Notch, axial: Real = 0.0, bending: Real = 0.0, torsion: Real = 0.0) -> Array:
    """S = 1/√((σ_zd/FK_zd + σ_b/FK_b)² + (τ/FK_t)²), under the peak loads.

    >>> from gearcad.elements.shaft_strength import Steel, key_seat
    >>> notch = key_seat(50, Steel("42CrMo4", "quenched_tempered", 1100, 900))
    >>> round(float(yield_safety(notch, bending=1800, torsion=4500)), 2)
    2.57
    """
    unit = _unit_stress(notch.d)
    return _combined_safety(
        np.abs(axial) * unit.axial / notch.axial.FK,
        np.abs(bending) * unit.bending / notch.bending.FK,
        torsion * unit.torsion / notch.torsion.FK,
    )
