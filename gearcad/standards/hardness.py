"""Equivalent hardness numbers of steel, after ASTM E140. Below 238 HV, Brinell is 0.95 of Vickers."""

import numpy as np

_SOFTEST = 80
_ROWS = (  # HRC, HV, HB
    (20, 238, 226),
    (25, 266, 253),
    (30, 302, 286),
    (35, 345, 327),
    (40, 392, 371),
    (45, 446, 421),
    (50, 513, 481),
    (52, 544, 512),
    (55, 595, 560),
    (58, 653, 615),
    (60, 697, 654),
    (62, 746, 688),
    (64, 800, 722),
    (65, 832, 739),
    (68, 940, 800),  # Beyond the Brinell test; the last figure only continues the column.
)
_ROCKWELL, _VICKERS, _BRINELL = np.array(_ROWS, dtype=float).T
_TABLES = {
    "HB": (np.r_[0.95 * _SOFTEST, _BRINELL], np.r_[_SOFTEST, _VICKERS]),
    "HV": (np.r_[_SOFTEST, _VICKERS], np.r_[_SOFTEST, _VICKERS]),
    "HRC": (_ROCKWELL, _VICKERS),
}
"""Each scale's numbers, and the same in Vickers."""

RANGES = {scale: (float(numbers[0]), float(numbers[-1])) for scale, (numbers, _) in _TABLES.items()}


def convert(number: float, scale: str, to: str) -> float:
    """From one of "HB", "HV" and "HRC" to another, held within the other's range."""
    if scale == to:
        return number
    numbers, vickers = _TABLES[to]
    return float(np.interp(np.interp(number, *_TABLES[scale]), vickers, numbers))
