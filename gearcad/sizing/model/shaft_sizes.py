"""The stepped shafts to choose from, and the torque that each carries with its keys."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.sizing.model.rows import Index
from gearcad.standards.keys import KEY_LENGTHS, key_size
from gearcad.standards.sizes import BEARING_BORES, R40

SHORTEST_HUB, USUAL_KEY, LONGEST_KEY = 0.8, 1.6, 2.5
"""In shaft diameters. Shafts are sized for the usual key; couplings and given shafts may have the longest."""
_DIAMETERS = (0.5, 0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 4.5, *(size for size in R40 if size >= 5))
_SEAT_STEP, _COLLAR_STEP = 1.045, 1.18


class Steps(NamedTuple):
    """A shaft's diameters, from its end inwards."""

    coupling: float
    bearing: float
    seat: float
    """Under a keyed gear, or beside a pinion that is in one piece with the shaft."""
    collar: float


def _from(least: float) -> float:
    return _DIAMETERS[bisect_left(_DIAMETERS, least)]


def _steps(bearing: float, seat: float) -> Steps:
    coupling = max((size for size in _DIAMETERS if size < bearing), default=bearing)
    return Steps(coupling, float(bearing), seat, _from(_COLLAR_STEP * seat))


def torsion(torque: Real, diameter: Real) -> Real:
    """τ = 16 T / (π d³), in MPa."""
    return 16_000 * torque / (math.pi * diameter**3)


def key_pressure(torque: float, diameter: float, length: float) -> float:
    """p = 2 T / (d (h − t₁) (l − b)) on the hub's side of a round-ended key, in MPa; 0 with no key."""
    key = key_size(diameter)
    if not (key and length):
        return 0.0
    return 2000 * torque / (diameter * (key.height - key.shaft_depth) * (length - key.width))


def key_lengths(diameter: float, most: float) -> list[float]:
    """The standard lengths up to `most`, or else the shortest; none outside the table of keys."""
    key = key_size(diameter)
    if not key:
        return []
    return [float(size) for size in KEY_LENGTHS if key.shortest <= size <= min(key.longest, most)] or [
        float(key.shortest)
    ]


def key_margin(diameter: float) -> float:
    """How much longer a shaft's step is than its key."""
    return float(max(2, math.ceil(diameter / 10)))


def longest_key(diameter: float, ratio: float) -> float:
    return max(key_lengths(diameter, ratio * diameter), default=0.0)


def _key_torque(diameter: float, length: float, pressure: float) -> float:
    unit = key_pressure(1.0, diameter, length)
    return pressure / unit if unit else math.inf


def _key_torques(diameters: Iterable[float], ratio: float, pressure: float) -> Array:
    return np.array([_key_torque(each, longest_key(each, ratio), pressure) for each in diameters])


def _shortest_hub(diameter: float) -> float:
    key = longest_key(diameter, SHORTEST_HUB)
    return key + key_margin(diameter) if key else float(math.ceil(diameter))


def _hub_table(seats: Sequence[float], shortest: Array, pressure: float) -> tuple[Array, Array]:
    """The torques at which any key is just enough; and for each seat and each of those, the hub's length."""
    lengths = [key_lengths(seat, LONGEST_KEY * seat) or [0.0] for seat in seats]
    carried = [
        [_key_torque(seat, each, pressure) for each in own] for seat, own in zip(seats, lengths, strict=True)
    ]
    torques = np.unique(np.concatenate([*carried, [math.inf]]))
    hubs = np.array(
        [
            np.take(own, np.searchsorted(enough, torques), mode="clip") + key_margin(seat) * bool(own[0])
            for seat, own, enough in zip(seats, lengths, carried, strict=True)
        ]
    )
    # A hub is made long enough for the key of every larger size too, where that size's shortest is not.
    hubs[hubs <= shortest[:, None]] = 0
    return torques, np.maximum.accumulate(hubs[::-1])[::-1]


def _holding_upwards(torques: Array) -> Array:
    """What a size carries, and every larger one too: deflection may then enlarge a shaft unchecked."""
    return np.minimum.accumulate(torques[::-1])[::-1]


@dataclass(frozen=True, eq=False)
class ShaftSizes:
    """The sizes of one shaft, ascending. Every column grows with the size, which the search's bounds need."""

    steps: tuple[Steps, ...]
    shear: float
    """Permitted, in MPa."""
    given: bool
    seat: Array
    bearing: Array
    collar: Array
    slot: Array
    """The diameter that holds the bore and its key slot."""
    torque: Array
    """What the size carries, in N·m."""
    key_torque: Array
    """What the seat's longest key carries."""
    shortest_hub: Array
    hub_table: tuple[Array, Array]

    @property
    def largest(self) -> int:
        return len(self.steps) - 1

    def for_torque(self, torque: Real) -> Index:
        return np.minimum(np.searchsorted(self.torque, torque), self.largest)

    def for_seat(self, diameter: Real) -> Index:
        return np.minimum(np.searchsorted(self.seat, diameter), self.largest)

    def hub_length(self, size: Index, torque: Real) -> Array:
        """A hub this long, and no shorter than `shortest_hub`, holds the key at this size and any larger."""
        torques, lengths = self.hub_table
        return np.asarray(
            np.maximum(lengths[size, np.searchsorted(torques, torque)], self.shortest_hub[size])
        )


@lru_cache(maxsize=32)
def shaft_sizes(shear: float, pressure: float, coupled: bool, seat: float = 0.0) -> ShaftSizes:
    """Every size, or the one with a given `seat`. `coupled` shafts carry the torque in a thinner end."""
    if seat:
        below = BEARING_BORES[max(bisect_right(BEARING_BORES, seat - 1e-9) - 1, 0)]
        steps: tuple[Steps, ...] = (_steps(min(below, seat), seat),)
    else:
        steps = tuple(_steps(bore, _from(_SEAT_STEP * bore)) for bore in BEARING_BORES)
    seats = [each.seat for each in steps]
    thinnest = np.array([each.coupling if coupled else each.seat for each in steps])
    torque = np.minimum(shear / torsion(1.0, thinnest), _key_torques(seats, USUAL_KEY, pressure))
    if coupled:
        torque = np.minimum(torque, _key_torques(thinnest, LONGEST_KEY, pressure))
    slots = [each + 2 * key.hub_depth if (key := key_size(each)) else each for each in seats]
    shortest_hub = np.maximum.accumulate([_shortest_hub(each) for each in seats])
    return ShaftSizes(
        steps,
        shear,
        given=bool(seat),
        seat=np.array(seats),
        bearing=np.array([each.bearing for each in steps]),
        collar=np.array([each.collar for each in steps]),
        slot=np.maximum.accumulate(slots),
        torque=_holding_upwards(torque),
        key_torque=_key_torques(seats, LONGEST_KEY, pressure),
        shortest_hub=shortest_hub,
        hub_table=_hub_table(seats, shortest_hub, pressure),
    )
