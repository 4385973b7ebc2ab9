"""A growing Pareto front of points in which less is better."""

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.arrays import Array
from gearcad.reducer.rows import Mask, chunks

_BLOCK = 1024

Bits = NDArray[np.uint64]


class _Ranking:
    """Finds quickly which points are no worse than another in every criterion.

    For each criterion it keeps the points sorted, and for each place in that order a bit set of the points up
    to there. The answer is the intersection of one such set for each criterion.
    """

    def __init__(self, points: Array) -> None:
        count = points.shape[1]
        self._sorted, self._sets = np.sort(points, axis=1), []
        for order in np.argsort(points, axis=1):
            own = np.zeros((count + 1, count // 64 + 1), dtype=np.uint64)
            own[np.arange(count) + 1, order // 64] = np.uint64(1) << (order % 64).astype(np.uint64)
            self._sets.append(np.bitwise_or.accumulate(own))

    def no_worse(self, others: Array) -> Bits:
        """For each of `others`, the set of the points that are no worse in any criterion."""
        places = [np.searchsorted(own, row, "right") for own, row in zip(self._sorted, others, strict=True)]
        common = self._sets[0][places[0]]
        for sets, place in zip(self._sets[1:], places[1:], strict=True):
            common &= sets[place]
        return np.asarray(common)


class Front:
    """Points in lexical order, each with a column of data. Of equal points the first is kept."""

    def __init__(self, criteria: int, height: int) -> None:
        self.points, self.columns = np.zeros((criteria, 0)), np.zeros((height, 0))
        self._ranking = _Ranking(self.points)

    def covers(self, points: Array) -> Mask:
        """For each of `points`, whether some point of the front is no worse in any criterion."""
        covered = np.zeros(points.shape[1], dtype=bool)
        for part in chunks(len(covered), _BLOCK):
            covered[part] = self._ranking.no_worse(points[:, part]).any(axis=1)
        return covered

    def add(self, points: Array, columns: Array) -> None:
        waiting = np.flatnonzero(~self.covers(points))
        waiting = waiting[np.lexsort(points[::-1, waiting])]
        while len(waiting):
            block, waiting = waiting[:_BLOCK], waiting[_BLOCK:]
            self._merge(points[:, block], columns[:, block])
            waiting = waiting[~self.covers(points[:, waiting])]

    def _merge(self, points: Array, columns: Array) -> None:
        points, columns = np.hstack([self.points, points]), np.hstack([self.columns, columns])
        order = np.lexsort(points[::-1])
        order = order[np.diff(points[:, order], prepend=-np.inf).any(axis=0)]
        # A point stays if the only point that is no worse is itself.
        alone = np.bitwise_count(_Ranking(points[:, order]).no_worse(points[:, order])).sum(axis=1) == 1
        self.points, self.columns = points[:, order[alone]], columns[:, order[alone]]
        self._ranking = _Ranking(self.points)
