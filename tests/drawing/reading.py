"""Reading a written sheet back as a CAD program would, with none of the code that drew it."""

import cmath
import math
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

import ezdxf
import matplotlib
import shapely
from PIL import ImageFont

from gearcad import drawing

_EM = 2048
"""The font's own units, in which it has no rounding."""


class Lettering(NamedTuple):
    text: str
    layer: str
    outline: shapely.Polygon


class Measured(NamedTuple):
    feature: str
    value: float
    """From the definition points and the style's factor."""
    ends: tuple[complex, complex]
    label: str
    """In the picture that the file carries."""
    relabel: str
    """As a program writes it when it draws the dimension again."""


def written(sheet, folder):
    drawing.write_dxf(sheet, folder / "sheet.dxf")
    return ezdxf.readfile(folder / "sheet.dxf")


@cache
def _font():
    path = Path(matplotlib.get_data_path()) / "fonts/ttf/DejaVuSans.ttf"
    return ImageFont.truetype(path, _EM, layout_engine=ImageFont.Layout.BASIC)


@cache
def _advance(letter):
    return _font().getlength(letter) / -_font().getbbox("H", anchor="ls")[1]


def _lettering(entity):
    text, height = entity.plain_text(), entity.dxf.height
    width = sum(map(_advance, text)) * height * entity.dxf.width
    way = cmath.rect(1, math.radians(entity.dxf.rotation))
    _, anchor, _ = entity.get_placement()
    start = complex(anchor.x, anchor.y) - way * width * entity.dxf.halign / 2
    low, high = -0.25j * height, 1.05j * height
    corners = [start + way * corner for corner in (low, low + width, high + width, high)]
    return Lettering(text, entity.dxf.layer, shapely.Polygon([(at.real, at.imag) for at in corners]))


def _picture(dimension):
    return dimension.get_geometry_block()


def letterings(document):
    space = document.modelspace()
    layouts = [space, *map(_picture, space.query("DIMENSION"))]
    return [_lettering(entity) for layout in layouts for entity in layout.query("TEXT")]


def texts(document):
    return [each.text for each in letterings(document)]


def table_value(document, label):
    """The last cell of the first table row whose label starts so."""
    every = letterings(document)
    first = next(each for each in every if each.text.startswith(label)).outline
    level = [each for each in every if abs(each.outline.bounds[1] - first.bounds[1]) < 1e-6]
    return max(level, key=lambda each: each.outline.bounds[0]).text


def numbers(text):
    return [float(each) for each in re.findall(r"[-+]?\d+\.?\d*", text)]


def dimensions(document):
    found = []
    for entity in document.modelspace().query("DIMENSION"):
        style = entity.override()
        value = entity.get_measurement() * style.get("dimlfac")
        (label,) = (text.plain_text() for text in _picture(entity).query("TEXT"))
        digits = f"{value:.{style.get('dimdec')}f}".rstrip("0").rstrip(".")
        relabel = entity.dxf.text.replace("<>", digits).replace("%%c", "Ø")
        ends = tuple(complex(at.x, at.y) for at in (entity.dxf.defpoint2, entity.dxf.defpoint3))
        found.append(Measured(entity.get_xdata("GEARCAD")[0].value, value, ends, label, relabel))
    return found


def frame(document):
    borders = document.modelspace().query("LWPOLYLINE[layer=='FRAME']")
    return max((shapely.Polygon(each.get_points("xy")) for each in borders), key=lambda each: each.area)


def text_faults(document):
    """Texts that overlap or leave the frame; the grid's references lie outside it by design."""
    every, border = letterings(document), frame(document)
    outlines = [each.outline for each in every]
    pairs = shapely.STRtree(outlines).query(outlines, predicate="intersects").T
    faults = [
        f"{every[first].text!r} lies on {every[second].text!r}"
        for first, second in pairs
        if first < second
        and outlines[first].intersection(outlines[second]).area > 1e-3 * outlines[first].area
    ]
    outside = (each for each in every if each.layer != "GRID" and not border.contains(each.outline))
    return faults + [f"{each.text!r} leaves the frame" for each in outside]
