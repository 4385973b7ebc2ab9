"""Power lost outside the mesh, in W. Lengths in mm, forces in N, speeds in r/min, viscosities in mm²/s.

A bearing loses `bearing_load_loss` plus `bearing_drag_loss`. Only the second depends on the temperature.
"""

import math
from typing import NamedTuple

import numpy as np

from gearcad.elements.bearing_life import BearingColumns, static_load
from gearcad.geometry.arrays import Array, Real
from gearcad.standards.bearings import SERIES

_WATTS = math.pi / 30 / 1000
"""Turns N·mm × r/min into W."""


class _Friction(NamedTuple):
    """Palmgren's friction factors of a bearing series, from Schaeffler HR 1."""

    f0: float
    """In an oil bath. It is not the f0 of a ball bearing's thrust factors."""
    f1: float
    load_exponent: float = 0.0
    """f1 is multiplied by P0/C0 to this power."""


_FRICTION = {
    "60": _Friction(1.7, 0.0007, 0.5),
    "62": _Friction(2.0, 0.0009, 0.5),
    "63": _Friction(2.3, 0.0009, 0.5),
    "302": _Friction(3.0, 0.0004),
    "303": _Friction(3.0, 0.0004),
    "320": _Friction(4.5, 0.0004),
    "322": _Friction(4.5, 0.0004),
    "323": _Friction(4.5, 0.0004),
    "NU2": _Friction(2.0, 0.0003),
    "NU3": _Friction(2.0, 0.00035),
    "NU22": _Friction(3.0, 0.0004),
    "NU23": _Friction(4.0, 0.0004),
    "222": _Friction(4.0, 0.0005, 0.33),
    "223": _Friction(4.5, 0.0008, 0.33),
}
_F0, _F1, _LOAD_EXPONENT = np.array([_FRICTION[series] for series in SERIES]).T


def _friction_load(bearings: BearingColumns, Fr: Real, Fa: Real) -> Array:
    """P1 of `bearing_load_loss`."""
    Fa_over_e = Fa / np.where(bearings.is_spherical, bearings.e, 1)
    Fa_over_e_Fr = np.minimum(Fa_over_e / np.maximum(Fr, 1e-9), 1)
    spherical = np.maximum(1.6 * Fa_over_e, Fr * (1 + 0.6 * Fa_over_e_Fr * Fa_over_e_Fr * Fa_over_e_Fr))
    others = np.where(bearings.is_ball, 3.3 * Fa - 0.1 * Fr, 2 * bearings.Y * Fa)
    return np.maximum(Fr, np.where(bearings.is_spherical, spherical, others))


def bearing_load_loss(bearings: BearingColumns, Fr: Real, Fa: Real, n: Real) -> Array:
    """The loss from the friction torque M1 = f1·P1·dm in N·mm, where P1 is the greater of Fr and:

        ball        3.3 Fa − 0.1 Fr
        tapered     2 Y Fa
        spherical   1.6 Fa/e if Fa/Fr > e, else Fr (1 + 0.6 (Fa/(e Fr))³)

    Source: Palmgren's model, with the factors of Schaeffler HR 1.

    >>> from gearcad.elements.bearing_life import columns
    >>> from gearcad.standards.bearings import find_bearing
    >>> bearing_load_loss(columns([find_bearing("30208")]), Fr=2500, Fa=0, n=1450).round(1).tolist()
    [9.1]
    """
    series = bearings.series_index
    f1 = _F1[series] * (static_load(bearings, Fr, Fa) / bearings.C0) ** _LOAD_EXPONENT[series]
    return np.asarray(f1 * _friction_load(bearings, Fr, Fa) * bearings.dm * (n * _WATTS))


def bearing_drag_loss(bearings: BearingColumns, n: Real, viscosity: Real) -> Array:
    """The loss from the friction torque M0 = 10⁻⁷ f0 max(ν n, 2000)^(2/3) dm³ in N·mm, in an oil bath.

    A deeply flooded bearing loses up to three times as much. Source: as `bearing_load_loss`.

    >>> from gearcad.elements.bearing_life import columns
    >>> from gearcad.standards.bearings import find_bearing
    >>> bearing_drag_loss(columns([find_bearing("30208")]), n=1450, viscosity=100).round(1).tolist()
    [27.2]
    """
    dm, nu_n_term = bearings.dm, np.cbrt(np.maximum(viscosity * n, 2000)) ** 2
    return np.asarray(1e-7 * _F0[bearings.series_index] * nu_n_term * dm * dm * dm * (n * _WATTS))


def seal_loss(d: Real, n: Real) -> Real:
    """The loss of one lip seal on a shaft of diameter d: 7.69·10⁻⁶ d² n. Source: ISO/TR 14179-2.

    >>> round(seal_loss(40, 1450), 1)
    17.8
    """
    return 7.69e-6 * d * d * n


def churning_loss(
    tip_diameter: Real,
    width: Real,
    transverse_module: Real,
    helix_angle: Real,
    n: Real,
    viscosity: Real,
    depth: Real,
) -> Array:
    """The loss of a gear of tip diameter D and width b that dips `depth` into the oil, in proportion to ν.

        5·10⁻²³ fg ν n³ D^4.7 (1.474 D + 7.37 b Rf/√tan β)        Rf = 7.93 − 4.648/m_t

    The helix angle β is in degrees, and counts as at least 10. Rf is held to at least 1, a smooth rim, which
    it reaches at m_t = 0.67. Source: ISO/TR 14179-1, where fg runs from 0 (clear of the oil) to 1
    (submerged); that it is depth/D in between is a house rule.

    >>> round(float(churning_loss(326, 64, 3.1, helix_angle=12, n=362.5, viscosity=100, depth=20)))
    67
    """
    D, fg = tip_diameter, np.clip(depth / tip_diameter, 0, 1)
    Rf = np.maximum(7.93 - 4.648 / transverse_module, 1)
    teeth = 7.37 * width * Rf / np.sqrt(np.tan(np.radians(np.maximum(np.abs(helix_angle), 10))))
    return np.asarray(5e-23 * fg * viscosity * n * n * n * D**4.7 * (1.474 * D + teeth))
