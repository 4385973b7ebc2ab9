"""Tables of candidates: named tuples of equally long arrays."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.arrays import Array

Index = NDArray[np.intp]
Mask = NDArray[np.bool_]
Rows = TypeVar("Rows", bound=tuple[Any, ...])

CHUNK = 16_384
"""Rows handled at once: few enough to stay in the processor's cache."""


class Candidates(NamedTuple):
    """Pairs of gears for one stage, in millimetres and radians. The helix angle has no hand."""

    module: Array
    pinion_teeth: Array
    wheel_teeth: Array
    helix: Array
    distance: Array
    shift_sum: Array
    pinion_shift: Array
    width: Array
    """The wheel's."""

    @property
    def ratio(self) -> Array:
        return self.wheel_teeth / self.pinion_teeth

    @property
    def pinion_diameter(self) -> Array:
        return np.asarray(self.module * self.pinion_teeth / np.cos(self.helix))

    @property
    def size(self) -> int:
        return len(self.module)


def take(rows: Rows, index: Index | Mask | slice) -> Rows:
    return type(rows)(*(column[index] for column in rows))


def joined(tables: Sequence[Rows]) -> Rows:
    return type(tables[0])(*map(np.concatenate, zip(*tables, strict=True)))


def chunks(count: int, size: int = CHUNK) -> Iterator[slice]:
    return (slice(start, min(start + size, count)) for start in range(0, count, size))


def spread(first: Index, stop: Index) -> tuple[Index, Index]:
    """Every whole number of each range from `first` to before `stop`, after the index of its range."""
    counts = np.maximum(stop - first, 0)
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (first - np.cumsum(counts) + counts)[owner]
