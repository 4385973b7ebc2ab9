"""A stage's candidates in nested boxes, so that whole boxes of them can be refuted at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.sizing.model.criteria import Corner
from gearcad.sizing.model.rows import Candidates, Index, joined, take
from gearcad.sizing.search.stage_table import Batch

_BITS = 9
_LEAST_FAN = 3


class Level(NamedTuple):
    """Boxes as columns of `Corner.matrix`. The last level holds single candidates."""

    low: Array
    high: Array
    starts: Index
    """Each box's first candidate, and after them the number of candidates."""

    def corners(self, boxes: Index) -> tuple[Corner, Corner]:
        low = Corner.from_matrix(self.low.take(boxes, axis=1))
        return low, low if self.high is self.low else Corner.from_matrix(self.high.take(boxes, axis=1))


def _interleaved(keys: Sequence[tuple[Array, int]]) -> tuple[Index, int]:
    """A Morton code of some keys, each joining in after a delay; and its number of bits."""
    cells = []
    for key, delay in keys:
        key = np.log(key)
        cells.append(
            (((key - key.min()) / (np.ptp(key) * (1 + 1e-9) + 1e-12) * 2**_BITS).astype(np.intp), delay)
        )
    code, bits = np.zeros(len(keys[0][0]), dtype=np.intp), 0
    for turn in range(_BITS):
        for cell, delay in cells:
            if turn >= delay:
                code, bits = 2 * code + (cell >> (_BITS - 1 - turn + delay) & 1), bits + 1
    return code, bits


@dataclass(frozen=True, eq=False)
class Tree:
    rows: Candidates
    levels: list[Level]
    """From one box with all the candidates, down to each alone."""

    @classmethod
    def of(cls, batches: Sequence[Batch], by_strength: bool) -> Self:
        rows = joined([batch.rows for batch in batches])
        keys = [(rows.ratio, 0), (rows.distance, 1), (rows.width, 2)]
        if by_strength:
            keys.append((np.concatenate([batch.high.strength.weakest for batch in batches]), 2))
        code, bits = _interleaved(keys)
        order = np.argsort(code, kind="stable")
        low = high = np.hstack([batch.low.matrix() for batch in batches]).take(order, axis=1)
        if batches[0].high is not batches[0].low:
            high = np.hstack([batch.high.matrix() for batch in batches]).take(order, axis=1)
        levels, code = [Level(low, high, np.arange(rows.size + 1))], code[order]
        for dropped in range(bits + 1):
            firsts = np.flatnonzero(np.diff(code >> dropped, prepend=-1))
            if len(firsts) * _LEAST_FAN <= len(code) or len(firsts) == 1 < len(code):
                finer, code = levels[-1], code[firsts]
                low, high = (
                    np.minimum.reduceat(finer.low, firsts, 1),
                    np.maximum.reduceat(finer.high, firsts, 1),
                )
                levels.append(Level(low, high, np.append(finer.starts[firsts], rows.size)))
        return cls(take(rows, order), levels[::-1])

    def children(self, depth: int, boxes: Index) -> tuple[Index, Index]:
        """The range of each box's boxes on the next level."""
        starts, finer = self.levels[depth].starts, self.levels[depth + 1].starts
        return np.searchsorted(finer, starts[boxes]), np.searchsorted(finer, starts[boxes + 1])

    def counts(self, depth: int, boxes: Index) -> Array:
        starts = self.levels[depth].starts
        return (starts[boxes + 1] - starts[boxes]).astype(float)
