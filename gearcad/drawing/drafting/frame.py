"""A sheet's frame (ISO 5457) and title block (after ISO 7200)."""

from collections.abc import Iterator
from dataclasses import dataclass

from gearcad.drawing.drafting.lettering import LARGE, NORMAL, SMALL, TITLE, wrap
from gearcad.drawing.drafting.marks import Box, Layer, Mark, Text, cross, line, moved, rectangle, ring
from gearcad.drawing.drafting.sheet_units import in_inches, weight, weight_heading
from gearcad.drawing.drafting.symbols import centered
from gearcad.standards.sheets import FILING_MARGIN, MARGIN, Paper, scale_name

_GRID_BAND = 5.0
_GRID_FIELD = 50.0
_ROW_LETTERS = "ABCDEFGHJKLMNPQR"
_BLOCK_WIDTH, _BLOCK_HEIGHT = 180.0, 40.0
_LEADING = 1.45
"""The spacing of lines of text, in text heights."""
_LABEL = SMALL + 2.2
"""The height that a cell's label takes."""


@dataclass(frozen=True)
class Title:
    name: str
    kind: str
    """What the part is, such as "Helical gear"."""
    number: str = ""
    material: str = ""
    treatment: str = ""
    mass: float | None = None
    general_tolerances: str = "ISO 2768-m"


def drawing_area(paper: Paper) -> Box:
    return Box(FILING_MARGIN, MARGIN, paper.width - MARGIN, paper.height - MARGIN)


def title_area(paper: Paper) -> Box:
    area = drawing_area(paper)
    return Box(area.right - _BLOCK_WIDTH, area.bottom, area.right, area.bottom + _BLOCK_HEIGHT)


def _fields(middle: float, count: int, first: float, last: float) -> Iterator[tuple[float, float]]:
    """The grid's fields run out from the sheet's middle; those at the corners take what is left."""
    inner = [middle + _GRID_FIELD * (index - count / 2) for index in range(1, count)]
    return zip([first, *inner], [*inner, last], strict=True)


def frame(paper: Paper) -> list[Mark]:
    area = drawing_area(paper)
    marks: list[Mark] = [rectangle(Layer.FRAME, area), rectangle(Layer.GRID, area.grown(_GRID_BAND))]
    for index, (left, right) in enumerate(_fields(paper.width / 2, paper.columns, area.left, area.right)):
        for y, out in ((area.bottom, -1j * _GRID_BAND), (area.top, 1j * _GRID_BAND)):
            marks.append(centered(str(index + 1), complex((left + right) / 2, y) + out / 2, layer=Layer.GRID))
            layer = Layer.FRAME if 2 * index == paper.columns else Layer.GRID
            marks += [line(layer, complex(left, y), complex(left, y) + out)] if index else []
    for index, (low, high) in enumerate(_fields(paper.height / 2, paper.rows, area.bottom, area.top)):
        for x, out in ((area.left, -_GRID_BAND), (area.right, _GRID_BAND)):
            letter = _ROW_LETTERS[paper.rows - 1 - index]
            marks.append(centered(letter, complex(x + out / 2, (low + high) / 2), layer=Layer.GRID))
            layer = Layer.FRAME if 2 * index == paper.rows else Layer.GRID
            marks += [line(layer, complex(x, low), complex(x + out, low))] if index else []
    return marks


def _fit_text(box: Box, value: str, largest: float) -> tuple[list[str], float]:
    """The lines in the largest lettering that fits; what even the smallest cannot hold is cut short."""
    for height in (each for each in (TITLE, LARGE, NORMAL, SMALL) if each <= largest):
        lines, most = wrap(value, box.width - 5, height), int((box.height - _LABEL) / (_LEADING * height))
        if len(lines) <= most:
            return lines, height
    return [*lines[: most - 1], lines[most - 1][:-2] + "…"], SMALL


def _user_cells(title: Title) -> list[tuple[Box, str, str, float]]:
    """The cells that hold a user's text: each one's box, label, text and largest text height."""
    return [
        (Box(70, 21, 180, 40), "Title", title.name, TITLE),
        (Box(0, 29, 70, 40), "Material", title.material, NORMAL),
        (Box(0, 18, 70, 29), "Treatment", title.treatment, NORMAL),
    ]


def overflow(title: Title) -> list[str]:
    """Notes that give in full what the title block cuts short."""
    return [
        f"{label}: {value}"
        for box, label, value, largest in _user_cells(title)
        if _fit_text(box, value, largest)[0][-1].endswith("…")
    ]


def _cell(box: Box, label: str, value: str = "", largest: float = NORMAL) -> list[Mark]:
    (lines, height), room = _fit_text(box, value, largest), box.height - _LABEL
    first = box.bottom + room / 2 + (len(lines) - 1) * _LEADING * height / 2 - 0.35 * height
    return [
        rectangle(Layer.TABLES, box),
        Text(label, complex(box.left + 1, box.top - SMALL - 0.9), SMALL),
        *(
            Text(text, complex(box.left + 2, first - index * _LEADING * height), height)
            for index, text in enumerate(filter(None, lines))
        ),
    ]


def _projection(at: complex) -> list[Mark]:
    """The symbol of first-angle projection (ISO 5456-2), or of third-angle on an inch sheet."""
    side, end = (at + 4.5, at - 4) if in_inches() else (at - 4.5, at + 4)
    cone = [side + corner for corner in (-2.5 - 1.25j, 2.5 - 2.5j, 2.5 + 2.5j, -2.5 + 1.25j)]
    circles = [ring(Layer.THIN, end, radius) for radius in (1.25, 2.5)]
    return [
        line(Layer.THIN, *cone, closed=True),
        *circles,
        *cross(end, 3.2),
        line(Layer.THIN, side - 3.5, side + 3.5),
    ]


def title_block(paper: Paper, title: Title, scale: float) -> list[Mark]:
    """Owner, signatures and date are left for the people who issue the drawing."""
    mass = weight(title.mass) if title.mass else ""
    general = "See notes" if in_inches() and title.general_tolerances else title.general_tolerances
    marks = [
        *(mark for cell in _user_cells(title) for mark in _cell(*cell)),
        *_cell(Box(0, 9, 35, 18), "Drawn, date"),
        *_cell(Box(35, 9, 70, 18), "Approved, date"),
        *_cell(Box(0, 0, 70, 9), "Owner"),
        *_cell(Box(70, 11, 130, 21), "Description", title.kind),
        *_cell(Box(130, 11, 180, 21), "Drawing number", title.number, LARGE),
        *_cell(Box(70, 0, 98, 11), "General tolerances", general),
        *_cell(Box(98, 0, 119, 11), weight_heading(), mass),
        *_cell(Box(119, 0, 137, 11), "Scale", scale_name(scale)),
        *_cell(Box(137, 0, 149, 11), "Units", "inch" if in_inches() else "mm"),
        *_cell(Box(149, 0, 161, 11), "Size", paper.name),
        *_projection(170.5 + 5.5j),
        rectangle(Layer.FRAME, Box(0, 0, _BLOCK_WIDTH, _BLOCK_HEIGHT)),
    ]
    return moved(marks, title_area(paper).corners[0])
