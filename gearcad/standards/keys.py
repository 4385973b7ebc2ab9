"""Parallel keys, from public transcriptions.

Those of DIN 6885-1, ISO R773 and GOST 23360 are in millimetres, and those of ANSI B17.1 in inches.
"""

import math
from typing import Literal, NamedTuple


class KeySize(NamedTuple):
    """The key for shafts over the previous row's `largest_shaft`, up to this one's."""

    largest_shaft: float
    width: float
    height: float
    shaft_depth: float
    """t₁."""
    hub_depth: float
    """t₂."""
    shortest: float
    longest: float
    """The range of standard lengths."""


SMALLEST_SHAFT = 6.0

KEY_SIZES = (
    KeySize(8, 2, 2, 1.2, 1.0, 6, 20),
    KeySize(10, 3, 3, 1.8, 1.4, 6, 36),
    KeySize(12, 4, 4, 2.5, 1.8, 8, 45),
    KeySize(17, 5, 5, 3.0, 2.3, 10, 56),
    KeySize(22, 6, 6, 3.5, 2.8, 14, 70),
    KeySize(30, 8, 7, 4.0, 3.3, 18, 90),
    KeySize(38, 10, 8, 5.0, 3.3, 22, 110),
    KeySize(44, 12, 8, 5.0, 3.3, 28, 140),
    KeySize(50, 14, 9, 5.5, 3.8, 36, 160),
    KeySize(58, 16, 10, 6.0, 4.3, 45, 180),
    KeySize(65, 18, 11, 7.0, 4.4, 50, 200),
    KeySize(75, 20, 12, 7.5, 4.9, 56, 220),
    KeySize(85, 22, 14, 9.0, 5.4, 63, 250),
    KeySize(95, 25, 14, 9.0, 5.4, 70, 280),
    KeySize(110, 28, 16, 10.0, 6.4, 80, 320),
    KeySize(130, 32, 18, 11.0, 7.4, 90, 360),
    KeySize(150, 36, 20, 12.0, 8.4, 100, 400),
    KeySize(170, 40, 22, 13.0, 9.4, 110, 450),
    KeySize(200, 45, 25, 15.0, 10.4, 125, 500),
    KeySize(230, 50, 28, 17.0, 11.4, 140, 500),
    KeySize(260, 56, 32, 20.0, 12.4, 160, 500),
    KeySize(290, 63, 32, 20.0, 12.4, 180, 500),
    KeySize(330, 70, 36, 22.0, 14.4, 200, 500),
    KeySize(380, 80, 40, 25.0, 15.4, 220, 500),
    KeySize(440, 90, 45, 28.0, 17.4, 250, 500),
    KeySize(500, 100, 50, 31.0, 19.5, 280, 500),
)

KEY_LENGTHS = (
    *(6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90),
    *(100, 110, 125, 140, 160, 180, 200, 220, 250, 280, 320, 360, 400, 450, 500),
)


def key_size(shaft_diameter: float) -> KeySize | None:
    """The standard key for a shaft, or None outside the table."""
    if shaft_diameter < SMALLEST_SHAFT:
        return None
    return next((size for size in KEY_SIZES if shaft_diameter <= size.largest_shaft), None)


def slot_depth_tolerance(key_width: float) -> float:
    """The upper deviation of a slot's depth, in shaft or hub; the lower one is 0.

    Sources put the step to 0.3 above a width of 32 or of 50: the tighter reading is taken.
    """
    return 0.1 if key_width <= 6 else 0.2 if key_width <= 50 else 0.3


KeyStandard = Literal["din", "ansi"]
STANDARD_NAMES: dict[KeyStandard, str] = {"din": "DIN 6885-1", "ansi": "ANSI B17.1"}

SMALLEST_INCH_SHAFT = 5 / 16
INCH_KEYS = (
    *((7 / 16, 3 / 32), (9 / 16, 1 / 8), (7 / 8, 3 / 16), (1.25, 1 / 4), (1.375, 5 / 16), (1.75, 3 / 8)),
    *((2.25, 1 / 2), (2.75, 5 / 8), (3.25, 3 / 4), (3.75, 7 / 8), (4.5, 1.0), (5.5, 1.25), (6.5, 1.5)),
)
"""ANSI B17.1, in inches: the largest shaft of each range, and the side of its square key."""
INCH_SLOT_DEPTH_TOLERANCE = 0.010
"""In inches: the upper deviation of a hub's keyway; the lower one is 0."""

_INCH_KEY_CLEARANCE = 0.005
_INCH_ROUNDING = 0.0006
"""How far a typed size may be rounded, in inches: 0.563 in a catalogue is 9/16, and gets that key."""


def inch_key(shaft_diameter: float) -> float | None:
    """The side of the square key for a shaft, both in inches; None outside the table."""
    if shaft_diameter < SMALLEST_INCH_SHAFT - _INCH_ROUNDING:
        return None
    return next((key for largest, key in INCH_KEYS if shaft_diameter <= largest + _INCH_ROUNDING), None)


def inch_keyway_depth(bore: float, key: float) -> float:
    """T = D − Y + H/2 + C in inches, from the bore's far wall to the keyway's floor.

    Y is the height of the arc that the keyway removes, and C the clearance over the key. T is rounded to a
    thousandth, as in the table of ANSI B17.1 (Machinery's Handbook, 31st edition, page 2552).
    """
    Y = (bore - math.sqrt(bore**2 - key**2)) / 2
    return round(bore - Y + key / 2 + _INCH_KEY_CLEARANCE, 3)


def inch_slot_width_tolerance(key_width: float) -> float:
    """In inches: the upper deviation of a keyway's width in a class 1 fit; the lower one is 0."""
    return 0.002 if key_width <= 0.5 + _INCH_ROUNDING else 0.003 if key_width <= 1 + _INCH_ROUNDING else 0.004
