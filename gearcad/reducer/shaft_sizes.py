"""The sizes of a stepped shaft, one for each standard bearing bore, and the torque that each carries.

Ends follow ISO/R 775, and undercuts DIN 509. The other proportions are house rules. Millimetres and N·m.
"""

import math
from bisect import bisect_left
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearcad.elements import keys
from gearcad.geometry.arrays import Array, Real
from gearcad.reducer.rows import Index, round_up
from gearcad.standards.shaft_ends import shaft_ends
from gearcad.standards.sizes import BEARING_BORES, R40
from gearcad.standards.undercuts import undercut_for

SHORTEST_KEY, USUAL_KEY, LONGEST_KEY = 0.8, 1.6, 2.5
"""Key lengths, in shaft diameters. Shafts are sized for the usual key; a given shaft may have the longest."""
_DIAMETERS = (0.5, 0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 4.5, *(size for size in R40 if size >= 5))
_RARE_ENDS = (56, 63, 71)
"""Standard, but couplings are seldom stocked for them."""
_END_LENGTH = 1.6
"""In diameters, for ends that are thinner or thicker than any in the standard."""
_SHOULDER = 0.07
"""The least height of a shoulder that locates a hub, in shaft diameters."""
_SMALLEST_UNDERCUT = 10.0
"""Up to this diameter an undercut would take too much of a seat."""
_SEAT_UNDER_WHEEL, _SEAT_BESIDE_PINION = 1.045, 1.08
"""The least seat, over the bearings' bore."""
_BEYOND_STANDARD_ENDS = 1.07
"""The thickest standard end serves until there is room for one this much thicker."""


class ShaftSizes(NamedTuple):
    """Each array has one entry for each size, thinnest first. The diameters follow from the end inwards."""

    end: Array
    """The diameter under the coupling."""
    end_length: Array
    bore: Array
    """Of the bearings, and of the seal."""
    seat: Array
    """Under a keyed gear, or beside a pinion that is in one piece with the shaft."""
    collar: Array
    """The diameter of the shoulder against which a hub sits."""
    key_margin: Array
    """How much longer a hub is than its key."""
    torque: Array
    """The permitted torque, lowered where need be so that it never falls with the size."""

    @property
    def largest(self) -> int:
        return len(self.bore) - 1

    def for_torque(self, torque: Real) -> Index:
        return np.asarray(np.minimum(np.searchsorted(self.torque, torque), self.largest))

    def for_seat(self, diameter: Real) -> Index:
        return np.asarray(np.minimum(np.searchsorted(self.seat, diameter), self.largest))


def hub_overhang(seat: Real) -> Array:
    """How far a hub stands over the end of its seat, so that the spacer clamps the hub and not the shaft."""
    return np.where(seat > 50, 2.0, np.where(seat > _SMALLEST_UNDERCUT, 1.0, 0.2))


def takes_undercut(diameter: float) -> bool:
    return diameter > _SMALLEST_UNDERCUT


def end_key_room(end: Real, length: Real) -> Array:
    """The longest key in a shaft's end that keeps clear of its chamfer and of the fillet at its shoulder."""
    return np.asarray(length - np.maximum(0.12 * end, np.minimum(0.25 * length, 4)))


def _key_margin(seat: float) -> float:
    """The hub's overhang, the undercut's length at both ends of the key, and 1 mm to spare."""
    undercut = undercut_for(seat) if takes_undercut(seat) else None
    return math.ceil(float(hub_overhang(seat)) + 2 * (undercut.length if undercut else 0) + 1)


def _next_diameter(least: float) -> float:
    return _DIAMETERS[min(bisect_left(_DIAMETERS, least - 1e-9), len(_DIAMETERS) - 1)]


def _end(bore: float) -> tuple[float, float]:
    """Diameter and length of the thickest standard end that leaves a shoulder for the coupling."""
    most, standard = bore - min(0.1 * bore, 2), shaft_ends()
    if standard[0].d <= most < _BEYOND_STANDARD_ENDS * standard[-1].d:
        end = max(each for each in standard if each.d <= most and each.d not in _RARE_ENDS)
        return end.d, end.long
    diameter = max((each for each in _DIAMETERS if each <= most), default=_DIAMETERS[0])
    return diameter, math.ceil(max(_END_LENGTH * diameter, 5))


def _seats(has_wheel: bool) -> list[float]:
    """The seat for each bearing bore.

    A wheel's seat is just thick enough for the wheel to slide over the bearing's seat. Beside a lone pinion,
    the seat is also the bearing's shoulder, and so is higher.
    """
    seats = [0.0]
    for bore in BEARING_BORES:
        least = _SEAT_UNDER_WHEEL * bore if has_wheel else _SEAT_BESIDE_PINION * bore + min(0.2 * bore, 2)
        seats.append(_next_diameter(max(least, seats[-1] + 0.01)))
    return seats[1:]


def _key_torque(diameter: Array, room: Array, pressure: float) -> Array:
    """What the longest key within `room` carries; infinite where no key suits, and a press fit is used."""
    per_torque = keys.key_pressure(1.0, diameter, keys.longest_key(diameter, room))
    return np.divide(pressure, per_torque, out=np.full_like(per_torque, np.inf), where=per_torque > 0)


@lru_cache(maxsize=64)
def shaft_sizes(
    shear: float, pressure: float, coupled: bool, has_wheel: bool, seat: float = 0.0, bore: float = 0.0
) -> ShaftSizes:
    """Every size, or only those with a given `seat` or `bore`.

    `shear` and `pressure` are the permitted torsional stress and key pressure, in MPa. A `coupled` shaft has
    an end, which must carry its torque.
    """
    bores, seats = np.array(BEARING_BORES, dtype=float), np.array(_seats(has_wheel))
    if seat or bore:
        usual = int(np.searchsorted(bores, bore) if bore else np.searchsorted(seats[1:], seat, "right"))
        # Beside a pinion the bearing's shoulder may be thicker than the seat, so any bore below that will do.
        largest = usual if bore or has_wheel else max(int(np.searchsorted(bores, seat)) - 1, usual)
        bores = bores[usual : largest + 1]
        seats = np.full(len(bores), seat or seats[usual])
    ends, lengths = np.array([_end(each) for each in bores], dtype=float).T
    torque = np.asarray(shear / keys.torsion(1.0, ends if coupled else seats))
    if has_wheel:
        torque = np.minimum(torque, _key_torque(seats, USUAL_KEY * seats, pressure))
    if coupled:
        torque = np.minimum(torque, _key_torque(ends, end_key_room(ends, lengths), pressure))
    collars = round_up(seats + 2 * np.maximum(_SHOULDER * seats, np.minimum(0.15 * seats, 2.5)))
    margins = np.array([_key_margin(each) for each in seats], dtype=float)
    return ShaftSizes(
        ends, lengths, bores, seats, collars, margins, np.minimum.accumulate(torque[::-1])[::-1]
    )
