"""The strength of a notched section under each kind of load, by DIN 743-1."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearcad.elements.shaft_strength.factors import PartStrength, size_factor
from gearcad.geometry.arrays import Array, Real


class Strength(NamedTuple):
    """Under one kind of load, as nominal stresses in MPa."""

    WK: Array
    """The endurance limit under a fully reversed load."""
    psi: Array
    """ψ: the amplitude lost for each MPa of mean stress."""
    FK: Array
    """The yield limit."""


class Notch(NamedTuple):
    """One section or an array of them; all arrays have one shape."""

    d: Array
    """The diameter at which the nominal stresses are taken."""
    axial: Strength
    bending: Strength
    torsion: Strength
    in_range: NDArray[np.bool_]
    """False where a formula is used beyond the standard's range."""

    def take(self, index: Any) -> "Notch":
        """The sections at any NumPy index: an array of integers, or a tuple of them for a grid."""
        axial, bending, torsion = (
            Strength(each.WK[index], each.psi[index], each.FK[index])
            for each in (self.axial, self.bending, self.torsion)
        )
        return Notch(self.d[index], axial, bending, torsion, self.in_range[index])


class Effect(NamedTuple):
    """What a notch does under one kind of load."""

    beta: Real
    """The fatigue notch factor."""
    KF: Real = 1.0
    """The roughness factor."""
    gamma_F: Real = 1.0
    """γ_F, by which a notch that runs all round the shaft raises the yield limit."""


def yield_rise(alpha: Real) -> Array:
    """γ_F: 1, 1.05, 1.10 or 1.15 for a stress concentration α below 1.5, 2, 3 or above.

    >>> float(yield_rise(1.557))
    1.05
    """
    return np.asarray(1 + 0.05 * np.searchsorted((1.5, 2, 3), alpha, side="right"))


def notched_section(
    d: Real,
    part: PartStrength,
    hard_surface: bool | None,
    axial: Effect,
    bending: Effect,
    torsion: Effect,
    in_range: bool | NDArray[np.bool_],
) -> Notch:
    """For axial load, bending and torsion in turn:

        K = β/K2 + 1/K_F − 1        WK = (0.4, 0.5, 0.3) σ_B(d)/K        ψ = WK/(2 σ_B(d) − WK)
        FK = (1, 1.2, 1.2/√3) γ_F σ_S(d)

    K2 is 1 for axial load. A hardened surface must not yield, so it gets neither the support factor
    K2F = 1.2 nor γ_F. Nothing is credited for surface treatment: K_V = 1.
    """
    shape = np.broadcast(d, *part, *axial, *bending, *torsion, in_range).shape

    def strength(effect: Effect, K2: Real, endurance: float, K2F: float, yield_share: float) -> Strength:
        WK = endurance * part.sigma_B / (effect.beta / K2 + 1 / effect.KF - 1)
        support = K2F * effect.gamma_F if hard_surface is False else 1.0
        figures = WK, WK / (2 * part.sigma_B - WK), support * yield_share * part.sigma_S
        return Strength(*(np.broadcast_to(each, shape) for each in figures))

    K2 = size_factor(d)
    return Notch(
        np.broadcast_to(np.asarray(d, dtype=float), shape),
        strength(axial, K2=1.0, endurance=0.4, K2F=1.0, yield_share=1.0),
        strength(bending, K2, endurance=0.5, K2F=1.2, yield_share=1.0),
        strength(torsion, K2, endurance=0.3, K2F=1.2, yield_share=3**-0.5),
        np.broadcast_to(in_range, shape),
    )
