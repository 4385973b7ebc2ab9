"""A growing Pareto front of points in which less is better."""

import math

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.sizing.model.rows import Index, Mask, chunks

_CELLS = 400_000
_BLOCK = 256


def _no_worse(points: Array, others: Array) -> Mask:
    """A row for each of `points`, and a column for each of `others`."""
    result = points[0][:, None] <= others[0]
    for own, other in zip(points[1:], others[1:], strict=True):
        result &= own[:, None] <= other
    return np.asarray(result)


def non_dominated(points: Array) -> Index:
    """The columns that no other betters, in lexical order; of equal ones, the first."""
    order = np.lexsort(points[::-1])
    if len(points) == 2:
        last = points[1, order]
        return order[last < np.minimum.accumulate(np.concatenate([[np.inf], last[:-1]]))]
    kept = order[:0]
    for part in chunks(len(order), _BLOCK):
        block = order[part]
        block = block[~_no_worse(points[1:, kept], points[1:, block]).any(axis=0)]
        beaten = np.triu(_no_worse(points[1:, block], points[1:, block]), 1).any(axis=0)
        kept = np.concatenate([kept, block[~beaten]])
    return kept


class Front:
    """Points, each with a column of data.

    A table over all criteria but the last holds the least last one among the points that are no worse, so
    `covers` takes the same time however large the front is.
    """

    def __init__(self, criteria: int, height: int) -> None:
        self._points, self._columns = np.zeros((criteria, 0)), np.zeros((height, 0))
        self._levels: list[Array] = []
        self._table = np.array(np.inf)
        self._settled = 0

    def covers(self, points: Array) -> Mask:
        """True only where a point of the front is no worse; of three or more criteria it may miss some."""
        cell = tuple(
            np.searchsorted(levels, row, "right") for levels, row in zip(self._levels, points, strict=False)
        )
        return np.asarray(self._table[cell] <= points[-1])

    def add(self, points: Array, columns: Array) -> None:
        new = ~self.covers(points)
        self._points = np.hstack([self._points, points[:, new]])
        self._columns = np.hstack([self._columns, columns[:, new]])
        waiting = self._points.shape[1] - self._settled
        if waiting > (0 if len(points) == 2 else self._settled / 2):
            self._settle()

    def points(self) -> tuple[Array, Array]:
        self._settle()
        return self._points, self._columns

    def _settle(self) -> None:
        if self._points.shape[1] == self._settled:
            return
        kept = non_dominated(self._points)
        self._points, self._columns, self._settled = self._points[:, kept], self._columns[:, kept], len(kept)
        self._levels, cells = [], float(_CELLS)
        for done, row in enumerate(self._points[:-1]):
            values, most = np.unique(row), cells ** (1 / (len(self._points) - 1 - done))
            self._levels.append(values[:: -math.ceil(len(values) / most)][::-1])
            cells /= len(self._levels[-1])
        table = np.full([len(levels) + 1 for levels in self._levels], np.inf)
        cell = tuple(
            np.searchsorted(levels, row) + 1 for levels, row in zip(self._levels, self._points, strict=False)
        )
        np.minimum.at(table, cell, self._points[-1])
        for axis in range(table.ndim):
            np.minimum.accumulate(table, axis=axis, out=table)
        self._table = table
