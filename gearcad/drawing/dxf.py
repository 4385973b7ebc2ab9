"""DXF files. A sheet's main views are at true size; its frame is scaled around them."""

import cmath
import io
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout

from gearcad.drawing.arcs import Chain
from gearcad.drawing.drafting import dimensions
from gearcad.drawing.drafting.lettering import FONT_FILE, NORMAL, WIDTH_FACTOR, one_line, text_width
from gearcad.drawing.drafting.marks import (
    CHAIN,
    DASHES,
    HATCH_SPACING,
    Box,
    Dimension,
    Hatch,
    Layer,
    Plain,
    Stroke,
    Text,
    Triangle,
    bounds,
    chain_of,
)
from gearcad.drawing.drafting.sheet import Sheet
from gearcad.drawing.drafting.sheet_units import FINE_DECIMALS, inch_decimals
from gearcad.drawing.files import save
from gearcad.drawing.profile import Profile
from gearcad.units import INCH

APP_ID = "GEARCAD"
_STYLE = "lc_opengost-br"
"""LibreCAD takes a style's name for a font's. This one has Greek and Cyrillic; others read `FONT_FILE`."""
_LINETYPES: dict[tuple[float, ...], str] = {(): "Continuous", CHAIN: "CENTER2", DASHES: "DASHED2"}
_COLORS = {Layer.CENTER: 1, Layer.PITCH: 1, Layer.HATCH: 8, Layer.HIDDEN: 8}
_ALIGNMENTS = {0.0: TextEntityAlignment.LEFT, 0.5: TextEntityAlignment.CENTER, 1.0: TextEntityAlignment.RIGHT}
_INSIDE_A_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=\S)")
"""The places at which a text is split, so that no part of it is read as a control code."""
_DECIMALS = 9
_NO_LEADING_ZERO, _NO_TRAILING_ZEROS = 4, 8
"""Values of DIMZIN."""
_BY_LAYER = 256
"""DXF's colour number for the layer's own colour."""
_ANSI31_SPACING = 3.175
"""Between the lines of the stock hatch pattern, which run at 45°."""
_ASPECT, _VIEW_MARGIN = 1.4, 1.06
"""Of the window in which the file opens: width over height, and its size over the drawing's."""
_SURELY_FITS, _SURELY_WIDER = 0.85, 1.15
"""Text width over dimension length. In any font, a text fits below the first, and not above the second."""
_STAMPS = {
    r"\$TDU?(?:CREATE|UPDATE)\n 40": "2451545.0",
    r"\$(?:FINGERPRINT|VERSION)GUID\n  2": "{00000000-0000-0000-0000-000000000000}",
    r"DictionaryVariables\n280\n0\n  1(?=\n\S+ @ )": "0.0 @ 2000-01-01T00:00:00.000000+00:00",
}
"""Where ezdxf writes the time or a random number, and the fixed text put there so that files repeat exactly.

ezdxf has an option for this, but it is global, and would change the files of a program that imports gearcad.
"""


@contextmanager
def _document(path: str | Path, view: Box, unit: int = units.MM) -> Iterator[Drawing]:
    """A document that opens on `view`, saved with no dates or random numbers in it."""
    document, stream = new("R2010", units=unit), io.StringIO()
    yield document
    _save_view(document, view)
    # ezdxf would add these in the order of a set.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    document.write(stream)
    text = stream.getvalue()
    for label, fixed in _STAMPS.items():
        text = re.sub(rf"(\n{label}\n).*", rf"\g<1>{fixed}", text)
    save(path, text.encode())


def _save_view(document: Drawing, view: Box) -> None:
    low, high, space = (view.left, view.bottom), (view.right, view.top), document.modelspace()
    space.reset_extents((*low, 0), (*high, 0))
    space.reset_limits(low, high)
    document.header["$EXTMIN"], document.header["$EXTMAX"] = (*low, 0), (*high, 0)
    size = _VIEW_MARGIN * complex(view.width, max(view.height, view.width / _ASPECT))
    # LibreCAD puts twice the saved centre in the window's top right corner. The target takes the offset back
    # for programs that follow the format, and the view is large enough for those that ignore the target.
    center = (view.center + size / 2) / 2
    offset = center - view.center
    height = max(size.imag + 2 * abs(offset.imag), (size.real + 2 * abs(offset.real)) / _ASPECT)
    port = document.set_modelspace_vport(height, _xy(center))
    port.dxf.aspect_ratio, port.dxf.target = _ASPECT, _xy(-offset)


def _xy(point: complex, factor: float = 1.0) -> tuple[float, float]:
    return round(point.real * factor, _DECIMALS) + 0.0, round(point.imag * factor, _DECIMALS) + 0.0


def _polyline(layout: BaseLayout, rows: list[tuple[float, float, float]], closed: bool, layer: str) -> None:
    polyline = layout.add_lwpolyline([], close=closed, dxfattribs={"layer": layer})
    # All at once: point by point, ezdxf copies the whole array each time.
    polyline.lwpoints.extend([(x, y, 0.0, 0.0, bulge) for x, y, bulge in rows])


def write_contours(paths: Profile, path: str | Path, remark: str) -> None:
    """Each as one closed polyline, in millimetres, the inner ones first."""
    outside, inside = paths
    with _document(path, bounds([Stroke(chain_of(outside), Layer.OUTLINE, closed=True)])) as document:
        if remark:
            document.header.custom_vars.append("Kerf", remark)
        for layer, contours in (("INSIDE", inside), ("OUTSIDE", (outside,))):
            document.layers.add(layer)
            for contour in contours:
                _polyline(document.modelspace(), list(contour.vertices), True, layer)


def _rows(chain: Chain, factor: float) -> list[tuple[float, float, float]]:
    return [(*_xy(point, factor), bulge) for point, bulge in chain]


def _add_stroke(layout: BaseLayout, stroke: Stroke, factor: float) -> None:
    rows, attributes = _rows(stroke.chain, factor), {"layer": stroke.layer.name}
    if isinstance(stroke, Hatch):
        hatch = layout.add_hatch(color=_BY_LAYER, dxfattribs=attributes)
        lining = [[45.0, (0.0, 0.0), _xy(cmath.rect(_ANSI31_SPACING, 0.75 * math.pi)), []]]
        hatch.set_pattern_fill("ANSI31", color=_BY_LAYER, definition=lining)
        hatch.set_pattern_scale(factor * HATCH_SPACING / _ANSI31_SPACING)
        hatch.set_pattern_angle(stroke.angle - 45)
        hatch.paths.add_polyline_path(rows)
    elif stroke.closed and [bulge for *_, bulge in rows] == [1, 1]:
        (first, _), (second, _) = stroke.chain
        layout.add_circle(_xy((first + second) / 2, factor), factor * abs(second - first) / 2, attributes)
    elif len(rows) == 2 and not rows[0][2]:
        layout.add_line(rows[0][:2], rows[1][:2], attributes)
    else:
        _polyline(layout, rows, stroke.closed, stroke.layer.name)


def _add_text(layout: BaseLayout, text: Text, factor: float) -> None:
    """Programs disagree on how to escape %%c, \\P and their like, so such a text is split inside each."""
    attributes = {"layer": text.layer.name, "style": _STYLE, "width": WIDTH_FACTOR}
    runs, start = _INSIDE_A_CODE.split(text.text), text.start
    for run in runs:
        rotation = math.degrees(cmath.phase(text.direction))
        entity = layout.add_text(
            run.replace("^", "^ "), height=text.height * factor, rotation=rotation, dxfattribs=attributes
        )
        end = start + text.direction * text_width(run, text.height)
        if len(runs) == 1:
            entity.set_placement(_xy(text.at, factor), align=_ALIGNMENTS[text.anchor])
            entity.dxf.insert = _xy(start, factor)
        else:
            entity.set_placement(_xy(start, factor))
        start = end


def _add_plain(layout: BaseLayout, mark: Plain, factor: float) -> None:
    if isinstance(mark, Text):
        _add_text(layout, mark, factor)
    elif isinstance(mark, Triangle):
        layout.add_solid([_xy(corner, factor) for corner in mark.corners], {"layer": mark.layer.name})
    else:
        _add_stroke(layout, mark, factor)


def _factor(sheet: Sheet) -> float:
    """From millimetres on paper to the file's units."""
    return 1 / sheet.scale / (INCH if sheet.units == "inch" else 1)


def _add_dimension(document: Drawing, mark: Dimension, sheet: Sheet) -> None:
    """A real DIMENSION, whose picture is drawn here so that it is the same as the PDF's."""
    block, label = document.blocks.new_anonymous_block("D"), mark.label
    factor = _factor(sheet)
    for part in (*mark.lines, label):
        _add_plain(block, part, factor)
    length = abs(((mark.ends[1] - mark.ends[0]) / mark.direction).real)
    to_scale = math.isclose(mark.scale, sheet.scale)
    override = {} if to_scale else {"dimlfac": sheet.scale / mark.scale}
    if sheet.units == "inch":
        override["dimdec"] = inch_decimals(mark.template)
    style = document.modelspace().add_linear_dim(
        base=_xy(mark.line, factor),
        p1=_xy(mark.ends[0], factor),
        p2=_xy(mark.ends[1], factor),
        angle=math.degrees(cmath.phase(mark.direction)),
        # LibreCAD ignores a dimension's own scale factor, so an enlarged view spells its number out.
        text=(mark.template if to_scale else label.text).replace("Ø", "%%c"),
        dimstyle=APP_ID,
        override=override or None,
        dxfattribs={"layer": Layer.DIMENSIONS.name},
    )
    style.commit()
    entity = style.dimension
    entity.dxf.geometry = block.name
    entity.dxf.actual_measurement = round(length * factor * sheet.scale / mark.scale, _DECIMALS)
    middle = label.at + 0.5j * label.height * label.direction
    if label.width < _SURELY_FITS * length:
        entity.set_flag_state(entity.USER_LOCATION_OVERRIDE, True, name="dimtype")
    elif label.width > _SURELY_WIDER * length:
        # LibreCAD moves a text that is wider than its dimension along by this much. Others show the picture.
        middle -= mark.direction * ((label.width + length) / 2 + dimensions.TEXT_GAP)
    else:
        middle += mark.direction * ((sum(mark.ends) / 2 - middle) / mark.direction).real
    entity.dxf.text_midpoint = _xy(middle, factor)
    entity.set_xdata(APP_ID, [(1000, mark.feature)])


def _define_styles(document: Drawing, sheet: Sheet) -> None:
    factor, inch = _factor(sheet), sheet.units == "inch"
    document.appids.add(APP_ID)
    document.styles.add(_STYLE, font=FONT_FILE).dxf.width = WIDTH_FACTOR
    for pattern in (CHAIN, DASHES):
        dashes = [-each if index % 2 else each for index, each in enumerate(pattern)]
        document.linetypes.add(_LINETYPES[pattern], [sum(pattern), *dashes])
    for layer in Layer:
        weight, linetype = round(100 * layer.width), _LINETYPES[layer.pattern]
        document.layers.add(layer.name, color=_COLORS.get(layer, 7), linetype=linetype, lineweight=weight)
    settings = {
        "dimscale": factor,
        "dimlfac": 1.0,
        "dimtxt": NORMAL,
        "dimasz": dimensions.ARROW,
        "dimgap": dimensions.TEXT_GAP,
        "dimexe": dimensions.OVERSHOOT,
        "dimexo": 0.0,
        "dimdec": FINE_DECIMALS if inch else 3,
        "dimzin": _NO_LEADING_ZERO if inch else _NO_TRAILING_ZEROS,
        "dimdsep": ord("."),
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtofl": 1,
        "dimtxsty": _STYLE,
    }
    document.dimstyles.add(APP_ID, dxfattribs=settings)
    # LibreCAD draws dimensions afresh, from the header alone.
    header = settings | {"dimstyle": APP_ID, "ltscale": factor, "textstyle": _STYLE, "lwdisplay": 1}
    for name, value in header.items():
        document.header[f"${name.upper()}"] = value


def write_dxf(sheet: Sheet, path: str | Path) -> None:
    factor = _factor(sheet)
    view = Box(0, 0, sheet.paper.width * factor, sheet.paper.height * factor)
    with _document(path, view, units.IN if sheet.units == "inch" else units.MM) as document:
        _define_styles(document, sheet)
        document.header.custom_vars.append("Title", one_line(sheet.title.name)[:250])
        space = document.modelspace()
        space.dxf_layout.dxf.paper_width, space.dxf_layout.dxf.paper_height = (
            sheet.paper.width,
            sheet.paper.height,
        )
        for mark in sheet.marks:
            if isinstance(mark, Dimension):
                _add_dimension(document, mark, sheet)
            else:
                _add_plain(space, mark, factor)
