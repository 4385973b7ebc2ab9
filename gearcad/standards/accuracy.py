"""Flank tolerances of ISO 1328-1:2013, in micrometres, for sizes in millimetres.

The standard gives formulas for class 5 and a factor of √2 from one class to the next.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_Array = NDArray[np.float64]
_Size = float | _Array

FINEST_GRADE, COARSEST_GRADE = 1, 11


class Tolerances(NamedTuple):
    single_pitch: float
    """f_pT"""
    total_pitch: float
    """F_pT"""
    profile_slope: float
    """f_HαT"""
    profile_form: float
    """f_fαT"""
    profile_total: float
    """F_αT"""
    helix_slope: float
    """f_HβT"""
    helix_form: float
    """f_fβT"""
    helix_total: float
    """F_βT"""
    runout: float
    """F_rT"""


def graded(class_5: _Size, grade: int) -> _Array:
    """A class 5 value in another class, rounded to 1 µm above 10, to 0.5 µm from 5, and else to 0.1 µm."""
    exact = class_5 * 2 ** ((grade - 5) / 2)
    steps = np.where(exact > 10, 1.0, np.where(exact >= 5, 2.0, 10.0))
    return np.asarray(np.floor(exact * steps + (0.5 + 1e-9)) / steps)


def single_pitch(module: _Size, diameter: _Size) -> _Size:
    """f_pT of class 5, unrounded."""
    return 0.001 * diameter + 0.4 * module + 5


def profile_form(module: _Size) -> _Size:
    """f_fαT of class 5, unrounded."""
    return 0.55 * module + 5


def helix_slope(diameter: _Size, width: _Size) -> _Array:
    """f_HβT of class 5, unrounded."""
    return np.asarray(0.05 * np.sqrt(diameter) + 4 + 0.35 * np.sqrt(width))


def tolerances(grade: int, module: float, diameter: float, width: float) -> Tolerances:
    """Every tolerance of one gear, from its normal module, reference diameter and face width."""
    F_p = 0.002 * diameter + 0.55 * diameter**0.5 + 0.7 * module + 12
    f_Halpha, f_falpha = 0.4 * module + 0.001 * diameter + 4, profile_form(module)
    f_Hbeta, f_fbeta = helix_slope(diameter, width), 0.07 * diameter**0.5 + 0.45 * width**0.5 + 4

    def in_grade(class_5: _Size) -> float:
        return float(graded(class_5, grade))

    return Tolerances(
        single_pitch=in_grade(single_pitch(module, diameter)),
        total_pitch=in_grade(F_p),
        profile_slope=in_grade(f_Halpha),
        profile_form=in_grade(f_falpha),
        profile_total=in_grade(np.hypot(f_Halpha, f_falpha)),
        helix_slope=in_grade(f_Hbeta),
        helix_form=in_grade(f_fbeta),
        helix_total=in_grade(np.hypot(f_Hbeta, f_fbeta)),
        runout=in_grade(0.9 * F_p),
    )


def outside_scope(
    teeth: float, module: float, diameter: float, width: float, helix_angle: float
) -> list[str]:
    """Each size for which the standard gives no tolerances, so that its formulas are extrapolated."""
    scope = (
        ("tooth number", teeth, 5, 1000, ""),
        ("module", module, 0.5, 70, " mm"),
        ("reference diameter", diameter, 5, 15000, " mm"),
        ("face width", width, 4, 1200, " mm"),
        ("helix angle", abs(helix_angle), 0, 45, "°"),
    )
    return [
        f"The {name}, {value:.4g}{unit}, is outside ISO 1328-1's {least:g} to {most:g}{unit}: "
        "the tolerances are extrapolated."
        for name, value, least, most, unit in scope
        if not least <= value <= most
    ]
