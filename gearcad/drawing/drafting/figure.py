"""A view under construction, which puts each annotation where it disturbs the others least."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from gearcad.drawing.drafting.lettering import LARGE, NORMAL
from gearcad.drawing.drafting.marks import Box, Hatch, Mark, Sign, Stroke, Text, bounds, moved, plain
from gearcad.drawing.drafting.sheet_units import in_inches
from gearcad.geometry.arrays import Array
from gearcad.standards.sheets import SCALES, scale_name

Option = Sequence[Mark]
"""One way to draw an annotation."""

_Corners = tuple[float, float, float, float]

_CLEARANCE = 0.3
"""Kept free around a text, on paper."""
_STEP = 1.5
"""In tests for overlap, a slanted line is a row of boxes of this size."""
_LINE_COST = 300
"""A line through a text is as bad as passing over this many better places."""


class CrowdedError(Exception):
    """An annotation has no place at this scale. The sheet tries the next size or scale."""


def _line_boxes(points: list[complex]) -> list[_Corners]:
    boxes = []
    for start, end in pairwise(points):
        step = end - start
        count = math.ceil(min(abs(step.real), abs(step.imag)) / _STEP) or 1
        for index in range(count):
            first, last = start + step * index / count, start + step * (index + 1) / count
            boxes.append((first.real, first.imag, last.real, last.imag))
    return boxes


def _hatch_boxes(hatch: Hatch) -> list[_Corners]:
    """Level lines across the hatching, closer together than a text is high."""
    points = np.array(hatch.points())
    start, step = points[:-1], np.diff(points)
    boxes = []
    for y in np.arange(points.imag.min() + 0.01, points.imag.max(), NORMAL):
        crossed = (start.imag <= y) != (points[1:].imag <= y)
        xs = np.sort(
            start.real[crossed] + (y - start.imag[crossed]) * step.real[crossed] / step.imag[crossed]
        )
        boxes += [(left, y, right, y) for left, right in xs.reshape(-1, 2)]
    return boxes


def _footprint(marks: Iterable[Mark]) -> tuple[Array, Array]:
    """The boxes of texts and framed symbols, and those of lines."""
    texts: list[_Corners] = []
    lines: list[_Corners] = []
    for mark in plain(marks):
        if isinstance(mark, Text | Sign):
            box = bounds([mark]).grown(_CLEARANCE)
            texts.append(
                box._replace(bottom=box.bottom + 1) if isinstance(mark, Sign) and mark.standing else box
            )
        elif isinstance(mark, Hatch):
            lines += _hatch_boxes(mark)
        else:
            lines += _line_boxes(mark.points()) if isinstance(mark, Stroke) else [bounds([mark])]
    return np.array(texts).reshape(-1, 4), np.sort(np.array(lines).reshape(-1, 2, 2), axis=1).reshape(-1, 4)


def _overlaps(first: Array, second: Array) -> Array:
    """A matrix: which of the first boxes overlap which of the second."""
    a, b = first[:, None], second[None]
    return np.asarray(((a[..., :2] < b[..., 2:]) & (b[..., :2] < a[..., 2:])).all(axis=-1))


def _without(boxes: Array, others: Array) -> Array:
    """The boxes, less one copy of each of the others."""
    for other in others:
        boxes = np.delete(boxes, (boxes == other).all(axis=1).argmax(), axis=0)
    return boxes


class Figure:
    """One view at one `scale`: its marks, and the boxes that their texts and lines take up."""

    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.marks: list[Mark] = []
        self.has_struck_text = False
        """Whether `place` had to put a line through a text."""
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

    def remove(self, mark: Mark) -> None:
        self.marks = [each for each in self.marks if each is not mark]
        self._texts, self._lines = map(_without, (self._texts, self._lines), _footprint([mark]))

    def strikes(self, text: Text) -> bool:
        """Whether a line runs through it."""
        return bool(_overlaps(_footprint([text])[0], self._lines).any())

    def copy(self) -> "Figure":
        twin = Figure(self.scale)
        twin.marks, twin._texts, twin._lines = list(self.marks), self._texts, self._lines
        return twin

    def is_clear(self, option: Option) -> bool:
        """Whether it would put nothing on a text, and no text on a line."""
        texts, lines = _footprint(option)
        pairs = (texts, self._texts), (texts, self._lines), (lines, self._texts)
        return not any(_overlaps(*pair).any() for pair in pairs)

    def place(self, options: Iterable[Option]) -> Option:
        """Add the best option. Earlier ones are preferred; text never lies on text, and seldom on a line."""
        best, least = None, math.inf
        for rank, option in enumerate(options):
            if rank >= least:
                break
            texts, lines = _footprint(option)
            if _overlaps(texts, self._texts).any():
                continue
            struck = _overlaps(texts, self._lines).any(axis=1).sum()
            struck += _overlaps(self._texts, lines).any(axis=1).sum()
            if (cost := rank + _LINE_COST * struck) < least:
                best, least = option, cost
        if best is None:
            raise CrowdedError
        self.has_struck_text |= not self.is_clear(best)
        self.add(*best)
        return best

    def captioned(self, title: str, subtitle: str = "") -> list[Mark]:
        """The marks, under a title that gives the scale."""
        baseline = complex(0, self.box.top + 3)
        if subtitle:
            self.add(Text(subtitle, baseline, NORMAL, 0.5))
            baseline += 5j
        self.add(Text(f"{title} ({scale_name(self.scale)})", baseline, LARGE, 0.5))
        return self.marks


def enlarged(size: float, room: float) -> float:
    """The largest standard scale at which a size fits into some room on paper."""
    return next((scale for scale in SCALES if scale * size <= room), SCALES[-1])


def beside(first: Figure, second: Figure, gap: float = 12.0) -> list[Mark]:
    """Two views side by side. `second` shows the part from the left of `first`.

    It goes on the right in first-angle projection, and on the left in third-angle (inch sheets).
    """
    if in_inches():
        first, second = second, first
    return [*first.marks, *moved(second.marks, first.box.right + gap - second.box.left)]
