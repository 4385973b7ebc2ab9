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
    base: Real
    """Of the involute with the same angle on the datum line."""
    tip: Real
    root: Real
    virtual_number: Real
    """z_n: the teeth of the spur gear that stands for the normal section."""


class Addendum(NamedTuple):
    """Where a gear's addendum leaves contact."""

    time: Real
    """In pitches, as `geometry.path` counts them; both gears' add up to the contact ratio."""
    diameter: Real
    parameter: Real
    """The rack's; 0 for teeth that closed forms describe."""


class PitchPoint(NamedTuple):
    zone_factor: Array
    """Z_H."""
    radius: Array
    """Of relative curvature, in the transverse section."""


class Flank(NamedTuple):
    """The greatest contact stresses over that at the pitch point."""

    peaks: tuple[Array, Array]
    """On each gear's dedendum, for spur teeth: max(1, M)."""
    form_peak: Real
    """The part of them that is due to the rack's form, which overlap does not remove; 1 for involutes."""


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
