"""What the two ways of describing teeth take and give, in normal modules and radians."""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.racks import Rack

Two = tuple[Real, Real]
"""The pinion's value and the wheel's."""


class Teeth(NamedTuple):
    """One gear of a mesh."""

    rack: Rack
    number: Real
    shift: Real
    helix: Real
    thinning: Real
    diameter: Real
    tip: Real
    root: Real
    virtual_number: Real
    """z_n: the teeth of the spur gear that stands for the normal section."""


class Flank(NamedTuple):
    """The flanks' part in the contact stress."""

    zone_factor: Array
    """Z_H."""
    pitch_radius: Array
    """The radius of relative curvature at the pitch point, in the transverse section."""
    peaks: tuple[Array, Array]
    """For each gear, the greatest stress on its dedendum over that at the pitch point: max(1, M)."""


class RootSection(NamedTuple):
    """The critical section of a virtual spur tooth, loaded at the outer point of single-pair contact."""

    chord: Array
    """s_Fn."""
    fillet_radius: Array
    """ρ_F."""
    lever: Array
    """h_Fe."""
    load_angle: Array
    """α_Fen."""
    form_factor: Array
    """Y_F, without f_ε."""
    notch: Array
    """q_s."""
    stress_correction: Array
    """Y_S."""


def section_factors(
    chord: Array, fillet_radius: Array, lever: Array, load_angle: Array, pressure_angle: Real
) -> RootSection:
    """ISO 6336-3, method B. `pressure_angle` lies between the tooth force and the tangential force.

    Y_F = 6 h cos α_F / (s² cos α); Y_S = (1.2 + 0.13 L) q^(1/(1.21 + 2.3/L)), L = s/h, for 1 ≤ q < 8.
    """
    form = 6 * lever * np.cos(load_angle) / (chord**2 * np.cos(pressure_angle))
    squatness, notch = chord / lever, chord / (2 * fillet_radius)
    correction = (1.2 + 0.13 * squatness) * notch ** (1 / (1.21 + 2.3 / squatness))
    return RootSection(chord, fillet_radius, lever, load_angle, form, notch, correction)
