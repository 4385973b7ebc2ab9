"""A stage's candidates in nested boxes, so that one bound can rule out a whole box of them.

The candidates are sorted so that similar ones are neighbours. Each box is then a run of that order.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.reducer.rows import Index, take
from gearcad.sizing.bounds import boxes_of
from gearcad.sizing.stage_table import Table

_BITS = 9
"""Each sorting key is divided into 2⁹ cells."""
_LEAST_FAN = 3
"""Each level has at least this many times the boxes of the level above."""


class Level(NamedTuple):
    """The last level holds single candidates."""

    boxes: Array
    """As `Table.boxes`."""
    starts: Index
    """Each box's first candidate, and after them the number of candidates."""


def _interleaved(keys: Sequence[tuple[Array, int]]) -> tuple[Index, int]:
    """A Morton (Z-order) code that interleaves the bits of the keys' logarithms; and its number of bits.

    Each key comes with a delay: its bits start so many rounds later, so that it counts for less in the order.
    """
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
    table: Table
    levels: list[Level]
    """From one box with all the candidates, down to each alone."""

    @classmethod
    def of(cls, table: Table) -> Self:
        rows, box = table.rows, boxes_of(table.boxes)
        keys = [(rows.ratio, 0), (rows.distance, 0), (rows.width, 1)]
        # A later stage is also sorted by its load, if that varies much.
        if np.ptp(box.through) > 0.1 * box.through.min() and (box.through > 1.01 * box.ratio).any():
            keys.append((box.through, 0))
        if table.has_strengths:
            keys.append((table.margin, 2))
        code, bits = _interleaved(keys)
        order = np.argsort(code, kind="stable")
        table, code = take(table, order), code[order]
        levels = [Level(table.boxes, np.arange(rows.size + 1))]
        for dropped in range(bits + 1):
            firsts = np.flatnonzero(np.diff(code >> dropped, prepend=-1))
            if len(firsts) * _LEAST_FAN <= len(code) or len(firsts) == 1 < len(code):
                finer, code = levels[-1], code[firsts]
                boxes = np.minimum.reduceat(finer.boxes, firsts, axis=1)
                levels.append(Level(boxes, np.append(finer.starts[firsts], rows.size)))
        return cls(table, levels[::-1])

    def children(self, depth: int, boxes: Index) -> tuple[Index, Index]:
        """The range of each box's boxes on the next level."""
        starts, finer = self.levels[depth].starts, self.levels[depth + 1].starts
        return np.searchsorted(finer, starts[boxes]), np.searchsorted(finer, starts[boxes + 1])

    def counts(self, depth: int, boxes: Index) -> Array:
        """How many candidates each box holds."""
        starts = self.levels[depth].starts
        return (starts[boxes + 1] - starts[boxes]).astype(float)
