"""The oil: its grade, and its viscosity when warm. Viscosities in mm²/s, temperatures in °C."""

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.standards.oils import GEAR_OIL_GRADES, VISCOSITY_AT_100

FASTEST_DIP = 12.0
"""The pitch-line speed in m/s up to which a gear may dip in the oil. Faster ones need a spray."""

_GRADES = np.array(GEAR_OIL_GRADES, dtype=float)
_BETWEEN_GRADES = np.sqrt(_GRADES[:-1] * _GRADES[1:])
_LOG_40, _LOG_100 = np.log(list(VISCOSITY_AT_100)), np.log(list(VISCOSITY_AT_100.values()))
_SLOPE_BEYOND_TABLE = 0.63
"""The slope of lg ν100 against lg ν40 at both ends of the table, by which it is extrapolated."""
_ZERO_CELSIUS = 273.15


def oil_grade(pitch_line_speed: Real) -> Array:
    """The ISO VG grade nearest to ν40 = 500/√v, from 68 to 680, for the slowest mesh's speed v in m/s.

    The ASM Handbook's rule. It errs on the thick side: at 5 m/s AGMA 9005 gives VG 150 for a sump at 50 °C.

    >>> oil_grade(np.array([0.3, 5, 20])).tolist()
    [680.0, 220.0, 100.0]
    """
    wanted = 500 / np.sqrt(np.maximum(pitch_line_speed, 1e-9))
    return np.asarray(_GRADES[np.searchsorted(_BETWEEN_GRADES, wanted)])


def mineral_viscosity_100(viscosity_40: Real) -> Array:
    """ν100 of a mineral oil with a viscosity index of about 95, interpolated between the grades.

    >>> round(float(mineral_viscosity_100(220)), 1)
    19.0
    """
    log_40 = np.log(viscosity_40)
    beyond = log_40 - np.clip(log_40, _LOG_40[0], _LOG_40[-1])
    return np.asarray(np.exp(np.interp(log_40, _LOG_40, _LOG_100) + _SLOPE_BEYOND_TABLE * beyond))


def viscosity_at(temperature: Real, viscosity_40: Real, viscosity_100: Real) -> Array:
    """The kinematic viscosity by Walther's law: lg lg(ν + 0.8) is a straight line in lg T, with T in kelvin.

    For about 0 to 150 °C, and ν above 2. Source: Schaeffler HR 1 and ISO/TR 14179.

    >>> round(float(viscosity_at(70, viscosity_40=68, viscosity_100=8.7)), 1)
    20.2
    """
    log_40, log_100 = np.log(viscosity_40 + 0.8), np.log(viscosity_100 + 0.8)
    cool, hot = 40 + _ZERO_CELSIUS, 100 + _ZERO_CELSIUS
    along = np.log((temperature + _ZERO_CELSIUS) / cool) / np.log(hot / cool)
    return np.asarray(np.exp(log_40 * (log_100 / log_40) ** along) - 0.8)


def dynamic_viscosity_at(temperature: Real, viscosity_40: Real, viscosity_100: Real) -> Array:
    """η = ν ρ in mPa·s, for a mineral oil: ρ = 43.37 lg ν40 + 805.5 − 0.7 (T − 15 °C), in kg/m³.

    Source: a public transcription of the scuffing and micropitting parts of ISO 6336.

    >>> round(float(dynamic_viscosity_at(60, viscosity_40=90, viscosity_100=10.41)))
    31
    """
    density = 43.37 * np.log10(viscosity_40) + 805.5 - 0.7 * (temperature - 15)
    return np.asarray(viscosity_at(temperature, viscosity_40, viscosity_100) * density / 1000)
