"""A view under construction, which puts each annotation where it disturbs the others least."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from gearcad.drawing.lettering import LARGE
from gearcad.drawing.marks import Box, Hatch, Layer, Mark, Stroke, Text, bounds, plain
from gearcad.geometry.arrays import Array

Option = Sequence[Mark]
"""One way to draw an annotation."""

_CLEARANCE = 0.3
_STEP = 1.5
"""Slanted lines are followed by boxes this long."""
_LINE_COST = 60
"""A line through a text is as bad as passing over this many better places."""


class CrowdedError(Exception):
    """An annotation has no place at this scale. The sheet tries the next size or scale."""


def _line_boxes(stroke: Stroke) -> list[Box]:
    boxes = []
    for start, end in pairwise(stroke.points()):
        step = end - start
        count = math.ceil(min(abs(step.real), abs(step.imag)) / _STEP) or 1
        boxes += [Box.around((start + step * k / count, start + step * (k + 1) / count)) for k in range(count)]
    return boxes


def _footprint(marks: Iterable[Mark]) -> tuple[Array, Array]:
    """The boxes of texts and framed symbols, and those of lines."""
    texts, lines = [], []
    for mark in plain(marks):
        if isinstance(mark, Text) or (isinstance(mark, Stroke) and mark.closed and mark.layer is Layer.SYMBOLS):
            texts.append(bounds([mark]).grown(_CLEARANCE))
        elif not isinstance(mark, Stroke):
            lines.append(bounds([mark]))
        elif not isinstance(mark, Hatch):
            lines += _line_boxes(mark)
    return np.array(texts).reshape(-1, 4), np.array(lines).reshape(-1, 4)


def _meetings(first: Array, second: Array) -> Array:
    """Which of the first boxes meet which of the second."""
    a, b = first[:, None], second[None]
    return np.asarray(((a[..., :2] < b[..., 2:]) & (b[..., :2] < a[..., 2:])).all(axis=-1))


class Figure:
    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.marks: list[Mark] = []
        self._texts: Array = np.empty((0, 4))
        self._lines: Array = np.empty((0, 4))

    @property
    def box(self) -> Box:
        everything = np.vstack([self._texts, self._lines])
        return Box(*map(float, (*everything[:, :2].min(axis=0), *everything[:, 2:].max(axis=0))))

    def add(self, *marks: Mark) -> None:
        self.marks += marks
        texts, lines = _footprint(marks)
        self._texts, self._lines = np.vstack([self._texts, texts]), np.vstack([self._lines, lines])

    def add_within(self, box: Box, *marks: Mark) -> None:
        """Add marks that fill a box, such as hatching or many teeth, which texts then keep off."""
        self.marks += marks
        self._lines = np.vstack([self._lines, [box]])

    def place(self, options: Iterable[Option]) -> Option:
        """Add the best option. Earlier ones are preferred; text never lies on text, and seldom on a line."""
        best, least = None, math.inf
        for rank, option in enumerate(options):
            if rank >= least:
                break
            texts, lines = _footprint(option)
            if _meetings(texts, self._texts).any():
                continue
            struck = _meetings(texts, self._lines).any(axis=1).sum()
            struck += _meetings(self._texts, lines).any(axis=1).sum()
            if (cost := rank + _LINE_COST * struck) < least:
                best, least = option, cost
        if best is None:
            raise CrowdedError
        self.add(*best)
        return best

    def caption(self, text: str, x: float | None = None) -> None:
        """A title above everything so far."""
        box = self.box
        self.add(Text(text, complex(box.center.real if x is None else x, box.top + 4), LARGE, 0.5))
