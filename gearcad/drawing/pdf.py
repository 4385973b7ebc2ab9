"""Sheets as vector PDF, each at its paper size, with searchable text."""

import cmath
import math
from collections.abc import Iterable
from pathlib import Path

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pathobject import PDFPathObject

from gearcad.drawing.drafting.lettering import CAP_HEIGHT, WIDTH_FACTOR, font_name, font_runs, one_line
from gearcad.drawing.drafting.marks import (
    HATCH_SPACING,
    Hatch,
    Layer,
    Stroke,
    Text,
    Triangle,
    bounds,
    line,
    plain,
)
from gearcad.drawing.drafting.sheet import Sheet
from gearcad.drawing.files import save
from gearcad.geometry.contour import Edge

_ROUND = 1
"""PDF's code for round line caps and joins."""
_LONGEST_BEZIER = math.pi / 4
"""PDF has no arcs. Each Bézier curve stands for at most this angle of one."""


def _coordinates(*points: complex) -> list[float]:
    return [each for point in points for each in (point.real, point.imag)]


def _add_arc(path: PDFPathObject, edge: Edge) -> None:
    count = math.ceil(abs(edge.sweep) / _LONGEST_BEZIER)
    center, turn, handle = (
        edge.center,
        cmath.exp(1j * edge.sweep / count),
        4j / 3 * math.tan(edge.sweep / count / 4),
    )
    arm = edge.start - center
    for _ in range(count):
        path.curveTo(
            *_coordinates(*(center + arm * each for each in (1 + handle, turn * (1 - handle), turn)))
        )
        arm *= turn


def _path(canvas: Canvas, *strokes: Stroke) -> PDFPathObject:
    path = canvas.beginPath()
    for stroke in strokes:
        path.moveTo(*_coordinates(stroke.chain[0][0]))
        for edge in stroke.edges():
            if edge.bulge:
                _add_arc(path, edge)
            else:
                path.lineTo(*_coordinates(edge.end))
        if stroke.closed:
            path.close()
    return path


def _draw_hatch(canvas: Canvas, hatch: Hatch) -> None:
    # Lines are counted from the sheet's origin, so that those of one part line up.
    way = cmath.exp(1j * math.radians(hatch.angle))
    box = bounds([line(hatch.layer, *(corner / way for corner in bounds([hatch]).corners))])
    rows = (
        HATCH_SPACING * row
        for row in range(math.floor(box.bottom / HATCH_SPACING), math.ceil(box.top / HATCH_SPACING))
    )
    lining = [line(hatch.layer, way * complex(box.left, y), way * complex(box.right, y)) for y in rows]
    if lining:
        canvas.saveState()
        canvas.clipPath(_path(canvas, hatch), stroke=0)
        canvas.drawPath(_path(canvas, *lining))
        canvas.restoreState()


def _draw_texts(canvas: Canvas, texts: list[Text]) -> None:
    writer = canvas.beginText()
    writer.setHorizScale(100 * WIDTH_FACTOR)
    for text in texts:
        writer.setTextTransform(*_coordinates(text.direction, 1j * text.direction, text.start))
        for font, run in font_runs(text.text):
            writer.setFont(font, text.height / CAP_HEIGHT)
            writer.textOut(run)
    canvas.drawText(writer)


def _document(title: str, subject: str) -> Canvas:
    canvas = Canvas(None, invariant=True, pageCompression=True, initialFontName=font_name())
    canvas.setTitle(one_line(title))
    canvas.setSubject(subject)
    canvas.setAuthor("")
    canvas.setCreator("gearcad")
    return canvas


def _draw_page(canvas: Canvas, sheet: Sheet) -> None:
    canvas.setPageSize((sheet.paper.width * mm, sheet.paper.height * mm))
    canvas.scale(mm, mm)
    canvas.setLineCap(_ROUND)
    canvas.setLineJoin(_ROUND)
    marks = list(plain(sheet.marks))
    for layer in Layer:
        canvas.setLineWidth(layer.width)
        canvas.setDash(list(layer.pattern))
        for mark in (each for each in marks if each.layer is layer):
            if isinstance(mark, Hatch):
                _draw_hatch(canvas, mark)
            elif isinstance(mark, Stroke):
                canvas.drawPath(_path(canvas, mark))
            elif isinstance(mark, Triangle):
                canvas.drawPath(_path(canvas, line(layer, *mark.corners, closed=True)), stroke=0, fill=1)
    _draw_texts(canvas, [mark for mark in marks if isinstance(mark, Text)])
    canvas.showPage()


def write_pdf(sheet: Sheet, path: str | Path) -> None:
    canvas = _document(sheet.title.name, sheet.title.kind)
    _draw_page(canvas, sheet)
    save(path, canvas.getpdfdata())


def write_book(sheets: Iterable[Sheet], path: str | Path, title: str) -> None:
    """A page and a bookmark for each sheet."""
    canvas = _document(title, "All drawings")
    for count, sheet in enumerate(sheets):
        canvas.bookmarkPage(f"sheet{count}")
        label = f"{sheet.title.number} {sheet.title.name}: {sheet.title.kind}"
        canvas.addOutlineEntry(one_line(label), f"sheet{count}")
        _draw_page(canvas, sheet)
    canvas.showOutline()
    save(path, canvas.getpdfdata())
