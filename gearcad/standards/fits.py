"""ISO 286 tolerance classes, from public transcriptions. Tables in micrometres."""

import math
from bisect import bisect_left

Fit = str
"""A tolerance class, such as "k6" for a shaft or "H7" for a hole."""

# fmt: off
# The upper end of each range of sizes, in mm. Every row below has a column for each.
_UP_TO = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500,
          630, 800, 1000, 1250, 1600, 2000, 2500, 3150)
# The standard tolerances IT5 to IT11.
_GRADES = {
    5: (4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27, 32, 36, 40, 47, 55, 65, 78, 96),
    6: (6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40, 44, 50, 56, 66, 78, 92, 110, 135),
    7: (10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63, 70, 80, 90, 105, 125, 150, 175, 210),
    8: (14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97, 110, 125, 140, 165, 195, 230, 280, 330),
    9: (25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155, 175, 200, 230, 260, 310, 370, 440, 540),
    10: (40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250, 280, 320, 360, 420, 500, 600, 700, 860),
    11: (60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400,
         440, 500, 560, 660, 780, 920, 1100, 1350),
}
# How far a shaft's upper limit lies below the nominal size, and the same letter's hole above it.
_CLEARANCE = {
    "d": (20, 30, 40, 50, 65, 80, 100, 120, 145, 170, 190, 210, 230, 260, 290, 320, 350, 390, 430, 480, 520),
    "e": (14, 20, 25, 32, 40, 50, 60, 72, 85, 100, 110, 125, 135, 145, 160, 170, 195, 220, 240, 260, 290),
    "f": (6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68, 76, 80, 86, 98, 110, 120, 130, 145),
    "g": (2, 4, 5, 6, 7, 9, 10, 12, 14, 15, 17, 18, 20, 22, 24, 26, 28, 30, 32, 34, 38),
    "h": (0,) * len(_UP_TO),
}
# A shaft's lower deviation: j in grades 5 and 6 and up to 500 mm, k up to grade 7.
_LOWER = {
    "j": (-2, -2, -2, -3, -4, -5, -7, -9, -11, -13, -16, -18, -20),
    "k": (0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5, 0, 0, 0, 0, 0, 0, 0, 0),
    "m": (2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23, 26, 30, 34, 40, 48, 58, 68, 76),
    "n": (4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40, 44, 50, 56, 66, 78, 92, 110, 135),
    "p": (6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68, 78, 88, 100, 120, 140, 170, 195, 240),
}
# The letter r has finer ranges of its own: up to this size, that lower deviation.
_LOWER_OF_R = {
    3: 10, 6: 15, 10: 19, 18: 23, 30: 28, 50: 34, 65: 41, 80: 43, 100: 51, 120: 54, 140: 63, 160: 65, 180: 68,
    200: 77, 225: 80, 250: 84, 280: 94, 315: 98, 355: 108, 400: 114, 450: 126, 500: 132, 560: 150, 630: 155,
    710: 175, 800: 185, 900: 210, 1000: 220, 1120: 250, 1250: 260, 1400: 300, 1600: 330, 1800: 370, 2000: 400,
    2240: 440, 2500: 460, 2800: 550, 3150: 580,
}
# fmt: on

LARGEST_FITTED = _UP_TO[-1]
"""The standard ends here, in millimetres."""
LARGEST_J = _UP_TO[len(_LOWER["j"]) - 1]

SHAFT_FITS: tuple[Fit, ...] = (
    *(f"{letter}{grade}" for letter in (*_CLEARANCE, "js") for grade in _GRADES),
    "j5",
    "j6",
    *(f"{letter}{grade}" for letter in "kmnpr" for grade in (5, 6, 7)),
)


def standard_tolerance(size: float, grade: int) -> float:
    """IT5 to IT11 of a size, in millimetres. Sizes past the table take its last column."""
    return _GRADES[grade][bisect_left(_UP_TO, min(size, LARGEST_FITTED))] / 1000


def _lower_deviation(size: float, letter: str, width: float) -> float:
    """In µm, for a class with this letter whose tolerance is `width` µm. N is N9."""
    column = bisect_left(_UP_TO, size)
    if letter in ("js", "JS"):
        return -width / 2
    if letter == "N":
        return -width - (0 if 3 < size <= 500 else _LOWER["n"][column])
    if letter == "r":
        return next(lower for up_to, lower in _LOWER_OF_R.items() if size <= up_to)
    if letter in _LOWER:
        return _LOWER[letter][column]
    clearance = _CLEARANCE[letter.lower()][column]
    return clearance if letter.isupper() else -clearance - width


def _n7_p7_upper_deviation(size: float, letter: str) -> float:
    """The upper deviation of N7 or P7: the shaft's lower one, mirrored, plus IT7 − IT6 from 3 to 500 mm."""
    column = bisect_left(_UP_TO, size)
    delta = _GRADES[7][column] - _GRADES[6][column] if 3 < size <= 500 else 0
    return delta - _LOWER[letter.lower()][column]


def deviations(size: float, fit: Fit) -> tuple[float, float]:
    """The upper and lower deviation of a size up to `LARGEST_FITTED`, in millimetres.

    The class is one of `SHAFT_FITS`, or a hole's: D to H or JS in grades 5 to 11, N7, N9 or P7.

    >>> deviations(40, "m6")
    (0.025, 0.009)
    >>> deviations(40, "N7"), deviations(20, "P7")
    ((-0.008, -0.033), (-0.014, -0.035))
    """
    letter = fit.rstrip("0123456789")
    width = _GRADES[int(fit.removeprefix(letter))][bisect_left(_UP_TO, size)]
    lower = (
        _n7_p7_upper_deviation(size, letter) - width
        if fit in ("N7", "P7")
        else _lower_deviation(size, letter, width)
    )
    return (lower + width) / 1000, lower / 1000


def tooth_thickness_tolerance(runout: float, pressure_angle: float) -> float:
    """T_sn = 2 tan α √(F_r² + b_r²) in millimetres, for a runout F_r in micrometres and α in degrees.

    The tolerance b_r on the depth of cut is taken to be as large as the runout.
    """
    return math.ceil(2 * math.tan(math.radians(pressure_angle)) * math.hypot(runout, runout)) / 1000
