"""The ISO 286 tolerance classes that the drawings use, from public transcriptions. Tables in micrometres."""

import math
from bisect import bisect_left
from typing import Literal

Fit = Literal["H7", "H9", "JS9", "N9", "h7", "h9", "h11", "k6", "m6"]

_UP_TO = (
    3,
    6,
    10,
    18,
    30,
    50,
    80,
    120,
    180,
    250,
    315,
    400,
    500,
    630,
    800,
    1000,
    1250,
    1600,
    2000,
    2500,
    3150,
)
_GRADES = {
    6: (6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40, 44, 50, 56, 66, 78, 92, 110, 135),
    7: (10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63, 70, 80, 90, 105, 125, 150, 175, 210),
    9: (25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155, 175, 200, 230, 260, 310, 370, 440, 540),
    11: (
        60,
        75,
        90,
        110,
        130,
        160,
        190,
        220,
        250,
        290,
        320,
        360,
        400,
        440,
        500,
        560,
        660,
        780,
        920,
        1100,
        1350,
    ),
}
_ABOVE_NOMINAL = {
    "k": (0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5, 0, 0, 0, 0, 0, 0, 0, 0),
    "m": (2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23, 26, 30, 34, 40, 48, 58, 68, 76),
    "n": (4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40, 44, 50, 56, 66, 78, 92, 110, 135),
}

LARGEST_FITTED = _UP_TO[-1]
"""The standard ends here, in millimetres."""


def standard_tolerance(size: float, grade: int) -> float:
    """IT6, IT7, IT9 or IT11 of a size, in millimetres. Sizes past the table take its last column."""
    return _GRADES[grade][bisect_left(_UP_TO, min(size, LARGEST_FITTED))] / 1000


def deviations(size: float, fit: Fit) -> tuple[float, float]:
    """The upper and lower deviation of a size up to `LARGEST_FITTED`, in millimetres."""
    letter, column = fit.rstrip("0123456789"), bisect_left(_UP_TO, size)
    width = _GRADES[int(fit.removeprefix(letter))][column]
    lower = {
        "H": 0,
        "JS": -width / 2,
        "N": -width - (0 if 3 < size <= 500 else _ABOVE_NOMINAL["n"][column]),
        "h": -width,
        "k": _ABOVE_NOMINAL["k"][column],
        "m": _ABOVE_NOMINAL["m"][column],
    }[letter]
    return (lower + width) / 1000, lower / 1000


def tooth_thickness_tolerance(runout: float, pressure_angle: float) -> float:
    """T_sn = 2 tan α √(F_r² + b_r²) in millimetres, for a runout F_r in micrometres and α in degrees.

    The tolerance b_r on the depth of cut is taken to be as large as the runout.
    """
    return math.ceil(2 * math.tan(math.radians(pressure_angle)) * math.hypot(runout, runout)) / 1000
