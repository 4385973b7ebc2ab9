"""Tables of candidates, as named tuples of equally long arrays; and the rounding of sizes."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.arrays import Array, Real

Index = NDArray[np.intp]
Mask = NDArray[np.bool_]
Rows = TypeVar("Rows", bound=tuple[Any, ...])
Value = TypeVar("Value")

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


def take(value: Value, index: Index | Mask | slice) -> Value:
    """Select candidates from an array, or from every array in nested tuples, along the last axis.

    Anything else, such as a number that all candidates share, is returned as it is.
    """
    if isinstance(index, np.ndarray) and index.dtype == bool:
        index = np.flatnonzero(index)
    if isinstance(value, tuple):
        parts = [take(each, index) for each in value]
        return cast(Value, type(value)(*parts) if hasattr(value, "_fields") else tuple(parts))
    if not (isinstance(value, np.ndarray) and value.ndim):
        return value
    return cast(Value, value[..., index] if isinstance(index, slice) else value.take(index, axis=-1))


def joined(tables: Sequence[Rows]) -> Rows:
    """The rows of several tables, one table after the other."""
    return type(tables[0])(*map(np.concatenate, zip(*tables, strict=True)))


def chunks(count: int, size: int = CHUNK) -> Iterator[slice]:
    return (slice(start, min(start + size, count)) for start in range(0, count, size))


def spread(first: Index, stop: Index) -> tuple[Index, Index]:
    """Expand the ranges `first[i]` to `stop[i] − 1` into one list. Returns each number's i, and the number.

    >>> [each.tolist() for each in spread(np.array([5, 2]), np.array([7, 5]))]
    [[0, 0, 1, 1, 1], [5, 6, 2, 3, 4]]
    """
    counts = np.maximum(stop - first, 0)
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (first - np.cumsum(counts) + counts)[owner]


ROUNDING = 1e-7
"""In mm. Round sizes often lie exactly on a limit, where floating-point error must not decide."""


def whole_up(size: Real) -> Array:
    """Round up to whole millimetres, ignoring floating-point error."""
    return np.asarray(np.ceil(size - ROUNDING))


def whole_down(size: Real) -> Array:
    return np.asarray(np.floor(size + ROUNDING))


def round_up(size: Real) -> Array:
    """To whole millimetres, or to tenths below 5 mm."""
    return np.where(size > 5, whole_up(size), whole_up(10 * size) / 10)


def tenths_down(size: Real) -> Array:
    return np.asarray(np.floor(10 * size + ROUNDING) / 10)
