"""A finished sheet, and the choice of paper and scale on which its contents fit."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from gearcad.drawing.drafting.figure import CrowdedError
from gearcad.drawing.drafting.frame import Title, drawing_area, frame, title_area, title_block
from gearcad.drawing.drafting.marks import Box, Mark, bounds, moved
from gearcad.errors import InputError
from gearcad.standards.sheets import PAPERS, SCALES, Paper

_GAP = 5.0
"""Between blocks, and from them to the frame."""
_SMALLEST_VIEW = 0.185
"""The least share of the paper's width that a part should span."""
_MOST_ENLARGED = 100.0


@dataclass(frozen=True)
class Sheet:
    """A drawing, ready for `write_dxf` and `write_pdf`."""

    paper: Paper
    scale: float
    title: Title
    marks: tuple[Mark, ...]


class Block:
    """Marks that move together."""

    def __init__(self, marks: Sequence[Mark]) -> None:
        self.marks, self.box = marks, bounds(marks)

    def at(self, left: float, bottom: float) -> Box:
        return Box(left, bottom, left + self.box.width, bottom + self.box.height)

    def moved_to(self, box: Box) -> list[Mark]:
        return moved(self.marks, box.corners[0] - self.box.corners[0])


@dataclass(frozen=True)
class Contents:
    title: Title
    views: Callable[[float], Sequence[Block]]
    """The blocks that depend on the scale; the main views first."""
    size: tuple[float, float]
    """The least width and height that the main views take at full size, before annotation."""
    table: Block | None
    """For the top right corner."""
    blocks: Sequence[Block]
    """For wherever there is room, near the title block first."""
    least_scale: float = 0.0
    """Below this the part's details crowd, so that a larger sheet is better."""


def _spots(block: Block, area: Box, taken: list[Box]) -> Iterator[Box]:
    """Free places against the frame or against what is already there."""
    width, height = block.box.width, block.box.height
    lefts = {
        area.left,
        area.right - width,
        *(x for box in taken for x in (box.right + _GAP, box.left - _GAP - width)),
    }
    bottoms = {
        area.bottom,
        area.top - height,
        *(y for box in taken for y in (box.top + _GAP, box.bottom - _GAP - height)),
    }
    for left in sorted(x for x in lefts if area.left <= x <= area.right - width):
        for bottom in sorted(y for y in bottoms if area.bottom <= y <= area.top - height):
            spot = block.at(left, bottom)
            if not any(spot.grown(_GAP).meets(box) for box in taken):
                yield spot


def _pack(blocks: Sequence[Block], area: Box, taken: list[Box]) -> list[Box] | None:
    """Places for all the blocks, low and to the right by preference; None if the few best tries fail."""
    if not blocks:
        return []
    spots = sorted(_spots(blocks[0], area, taken), key=lambda spot: spot.bottom - 2 * spot.right)
    for spot in spots[:4]:
        if (rest := _pack(blocks[1:], area, [*taken, spot])) is not None:
            return [spot, *rest]
    return None


def _centered(box: Box, area: Box, others: list[Box]) -> Box:
    """Moved to the middle of the free space around it, down and then across."""
    beside = [each.grown(_GAP) for each in others if each.grown(_GAP).meets(box._replace(bottom=area.bottom))]
    drop = (box.bottom - max([area.bottom, *(each.top for each in beside)])) / 2
    box = box._replace(bottom=box.bottom - drop, top=box.top - drop)
    beside = [each.grown(_GAP) for each in others if each.grown(_GAP).meets(box._replace(right=area.right))]
    slide = (min([area.right, *(each.left for each in beside)]) - box.right) / 2
    return box._replace(left=box.left + slide, right=box.right + slide)


def _arranged(contents: Contents, views: Sequence[Block], paper: Paper) -> list[Mark] | None:
    whole, area, table = drawing_area(paper), drawing_area(paper).grown(-_GAP), contents.table
    corner = [table.at(whole.right - table.box.width, whole.top - table.box.height)] if table else []
    main = views[0].at(area.left, area.top - views[0].box.height)
    fixed = [title_area(paper), *corner]
    if (
        any(box.meets(fixed[0]) or box.top > whole.top or box.bottom < whole.bottom for box in corner)
        or main.right > area.right
        or main.bottom < area.bottom
    ):
        return None
    if any(main.grown(_GAP).meets(box) for box in fixed):
        return None
    loose = [*contents.blocks, *views[1:]]
    spots = _pack(loose, area, [*fixed, main])
    if spots is None:
        return None
    placed = zip(
        [views[0], *loose, *filter(None, [table])],
        [_centered(main, area, fixed + spots), *spots, *corner],
        strict=True,
    )
    return [mark for block, box in placed for mark in block.moved_to(box)]


def _choices(contents: Contents) -> Iterator[tuple[Paper, float]]:
    """The smallest paper on which the part is large enough, at the largest scale; then anything that fits."""
    (width, height), last_resort = contents.size, PAPERS[-1]
    for paper in PAPERS:
        area = drawing_area(paper)
        fitting = [
            each for each in SCALES if each <= min(area.width / width, area.height / height, _MOST_ENLARGED)
        ]
        for scale in fitting:
            large = (
                scale * max(width / 1.3, height) >= _SMALLEST_VIEW * paper.width or scale == _MOST_ENLARGED
            )
            if (large and scale >= contents.least_scale) or paper is last_resort:
                yield paper, scale


def compose(contents: Contents) -> Sheet:
    @cache
    def views(scale: float) -> Sequence[Block]:
        try:
            return contents.views(scale)
        except CrowdedError:
            return ()

    for paper, scale in _choices(contents):
        if views(scale) and (marks := _arranged(contents, views(scale), paper)):
            marks += frame(paper) + title_block(paper, contents.title, scale)
            return Sheet(paper, scale, contents.title, tuple(marks))
    raise InputError(
        f"The drawing of {contents.title.name[:80]!r} has more dimensions and text than an A0 sheet holds. "
        "Use fewer shaft steps or shorter names."
    )
