"""A finished sheet, and the choice of paper and scale on which its contents fit."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations, count, product

from gearcad.drawing.drafting.figure import CrowdedError
from gearcad.drawing.drafting.frame import Title, drawing_area, frame, title_area, title_block
from gearcad.drawing.drafting.marks import Box, Mark, bounds, moved
from gearcad.drawing.drafting.sheet_units import in_inches, sheet_units
from gearcad.errors import InputError
from gearcad.standards.sheets import INCH_PAPERS, PAPERS, SCALES, Paper
from gearcad.units import Units

_GAP = 5.0
"""Between blocks, and from them to the frame."""
_SMALLEST_VIEW = 0.185
"""The least share of the paper's width that a part should span."""
_ANNOTATION = 20.0
"""The least room that dimensions take beside a view."""
_MOST_ENLARGED = 100.0
_SCALES_TRIED = 4
_TRIES = 4
"""Places tried for the first block; each later block has one fewer."""
_CENTERING_PASSES = 4
"""How often the views are centred in turn, to even out the space between them."""
_WIDE_VIEW = 1.3
"""In judging whether a view is large enough, its width is divided by this and its height is not."""


@dataclass(frozen=True)
class Sheet:
    """A drawing, ready for `write_dxf` and `write_pdf`."""

    paper: Paper
    scale: float
    title: Title
    marks: tuple[Mark, ...]
    units: Units = "mm"


class Block:
    """Marks that move together on the sheet.

    `pieces` are the boxes that the main views really cover, if other blocks may use the corners between them.
    """

    def __init__(self, marks: Sequence[Mark], least_width: float = 0.0, pieces: Sequence[Box] = ()) -> None:
        box = Box.around(at for piece in pieces for at in piece.corners) if pieces else bounds(marks)
        self.pieces = pieces
        self.marks, self.box = marks, box._replace(right=max(box.right, box.left + least_width))

    def at(self, left: float, bottom: float) -> Box:
        return Box(left, bottom, left + self.box.width, bottom + self.box.height)

    def covered(self, box: Box) -> list[Box]:
        return [piece.moved(box.corners[0] - self.box.corners[0]) for piece in self.pieces] or [box]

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
    notes: Block
    details: Sequence[Block] = ()
    """Views with scales of their own, for wherever there is room."""
    parts_list: Block | None = None
    """For the top of the title block."""
    smallest_reduced: float = 100.0
    """The least size on paper of a view that is drawn smaller than it is."""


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
        strip = Box(left - _GAP, area.bottom, left + width + _GAP, area.top)
        column = [box.grown(_GAP) for box in taken if box.meets(strip)]
        for bottom in sorted(y for y in bottoms if area.bottom <= y <= area.top - height):
            spot = block.at(left, bottom)
            if not any(map(spot.meets, column)):
                yield spot


def _pack(blocks: Sequence[Block], area: Box, taken: list[Box], tries: int = _TRIES) -> list[Box] | None:
    """Places for all the blocks, low and to the right by preference; None if the few best tries fail."""
    if not blocks:
        return []
    spots = sorted(_spots(blocks[0], area, taken), key=lambda spot: spot.bottom - 2 * spot.right)
    for spot in spots[:tries]:
        if (rest := _pack(blocks[1:], area, [*taken, spot], max(tries - 1, 1))) is not None:
            return [spot, *rest]
    return None


def _centered(box: Box, area: Box, others: list[Box]) -> Box:
    """Moved to the middle of the free space around it, up or down and then across."""
    near = [each.grown(_GAP) for each in others]
    column = [each for each in near if each.meets(box._replace(bottom=area.bottom, top=area.top))]
    floor = max([area.bottom, *(each.top for each in column if each.center.imag < box.center.imag)])
    ceiling = min([area.top, *(each.bottom for each in column if each.center.imag > box.center.imag)])
    box = box.moved(1j * ((floor + ceiling) / 2 - box.center.imag))
    row = [each for each in near if each.meets(box._replace(left=area.left, right=area.right))]
    left = max([area.left, *(each.right for each in row if each.center.real < box.center.real)])
    right = min([area.right, *(each.left for each in row if each.center.real > box.center.real)])
    return box.moved((left + right) / 2 - box.center.real)


def _nudged(block: Block, box: Box, area: Box, others: list[Box]) -> Box:
    """Move the main views out of the top left corner: half as far right, then down, as they could go."""

    def is_free(spot: Box) -> bool:
        inside = spot.right <= area.right and spot.bottom >= area.bottom
        return inside and not any(
            piece.grown(_GAP).meets(each) for piece in block.covered(spot) for each in others
        )

    for way in (_GAP, -1j * _GAP):
        steps = next(step for step in count() if not is_free(box.moved(way * (step + 1))))
        box = box.moved(way * steps / 2)
    return box


def _arranged(contents: Contents, views: Sequence[Block], paper: Paper) -> list[Mark] | None:
    """All blocks in their places on this paper; None if they do not fit.

    The tables have fixed places, the main views start at the top left, and the rest is packed around them.
    """
    whole, area, title = drawing_area(paper), drawing_area(paper).grown(-_GAP), title_area(paper)
    tables: dict[Block, Box] = {}
    if table := contents.table:
        tables[table] = table.at(whole.right - table.box.width, whole.top - table.box.height)
    if parts := contents.parts_list:
        tables[parts] = parts.at(whole.right - parts.box.width, title.top)
    taken = [title, *tables.values()]
    main_views, *details = *views, *contents.details
    main = main_views.at(area.left, area.top - main_views.box.height)
    if (
        main.right > area.right
        or main.bottom < area.bottom
        or any(piece.grown(_GAP).meets(box) for piece in main_views.covered(main) for box in taken)
        or any(first.meets(second) for first, second in combinations(taken, 2))
    ):
        return None
    spots = _pack([contents.notes, *details], area, [*taken, *main_views.covered(main)])
    if spots is None:
        return None
    notes, *detail_spots = spots
    taken.append(notes)
    if any(main.grown(_GAP).meets(box) for box in taken + detail_spots):
        # A block stands between the pieces of the main views, so these cannot be centred as one box.
        loose = [_nudged(main_views, main, area, taken + detail_spots), *detail_spots]
    else:
        loose = [main, *detail_spots]
        for _, index in product(range(_CENTERING_PASSES), range(len(loose))):
            loose[index] = _centered(loose[index], area, taken + loose[:index] + loose[index + 1 :])
    placed = [*tables.items(), (contents.notes, notes), *zip([main_views, *details], loose, strict=True)]
    return [mark for block, box in placed for mark in block.moved_to(box)]


def _choices(contents: Contents) -> Iterator[tuple[Paper, float]]:
    """Papers and scales to try, best first.

    First those on which the part is large enough, by rising paper and falling scale; then all others.
    """
    width, height = contents.size
    too_small = []
    for paper in INCH_PAPERS if in_inches() else PAPERS:
        area = drawing_area(paper).grown(-_GAP)
        if contents.table and contents.table.box.height > area.height - title_area(paper).height:
            continue
        room = min((area.width - _ANNOTATION) / width, (area.height - _ANNOTATION) / height, _MOST_ENLARGED)
        for scale in [each for each in SCALES if each <= room][:_SCALES_TRIED]:
            span = scale * max(width / _WIDE_VIEW, height)
            least = max(_SMALLEST_VIEW * paper.width, contents.smallest_reduced if scale < 1 else 0)
            if span >= least or scale == _MOST_ENLARGED:
                yield paper, scale
            else:
                too_small.append((paper, scale))
    yield from sorted(too_small, key=lambda choice: -choice[1] / choice[0].width)


def compose(contents: Contents) -> Sheet:
    """The sheet, on the first paper and scale on which its contents fit."""

    @cache
    def views(scale: float) -> Sequence[Block]:
        try:
            return contents.views(scale)
        except CrowdedError:
            return ()

    for paper, scale in _choices(contents):
        if views(scale) and (marks := _arranged(contents, views(scale), paper)):
            marks += frame(paper) + title_block(paper, contents.title, scale)
            return Sheet(paper, scale, contents.title, tuple(marks), sheet_units())
    raise InputError(
        f"The drawing of {contents.title.name[:80]!r} has more dimensions and text than the largest "
        "sheet holds. Use fewer shaft steps or shorter names."
    )
