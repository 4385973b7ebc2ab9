"""Rotary lip seals of GB/T 13871.1, the counterpart of ISO 6194-1: the smallest for each shaft, in mm.

Those for 6 to 9 mm and for 17 mm are stock sizes that suit the bearings of those bores.
"""

from functools import cache
from typing import NamedTuple

from gearcad.standards.csv_table import as_numbers, read_rows

FASTEST_NITRILE = 12.0
"""In m/s, at the lip."""


class LipSeal(NamedTuple):
    d: float
    """The shaft, h11."""
    D: float
    """The bore, H8."""
    b: float
    """The width. DIN 3760's may differ."""


@cache
def lip_seals() -> tuple[LipSeal, ...]:
    """By rising shaft diameter, from 6 to 300 mm."""
    return tuple(LipSeal(**as_numbers(row)) for row in read_rows("seals"))


def lip_seal(shaft_diameter: float) -> LipSeal | None:
    """The seal for exactly that shaft, or None if the table has none."""
    return next((seal for seal in lip_seals() if seal.d == shaft_diameter), None)
