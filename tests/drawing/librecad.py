"""Opens a sheet and a profile of each kind in LibreCAD: `python -m tests.drawing.librecad [FOLDER]`.

Needs the Debian packages librecad and poppler-utils. Given a folder, it leaves LibreCAD's pictures there.
"""

import os
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image
from scipy import ndimage

from gearcad import Gear, GearRack, cad, drawing
from gearcad.drawing.drafting.marks import Dimension
from gearcad.drawing.housing import HousingSheets
from gearcad.reducer.enclosure import enclosure_of
from tests.drawing.parts import PARTS, reducer

_SIZE = 840, 594
_NEAR = 5
"""In pixels. LibreCAD has a font, dashes and hatching of its own."""
_LEAST_AGREEMENT = 0.97


def _run(*command, folder):
    settings = {"QT_QPA_PLATFORM": "offscreen", "XDG_CONFIG_HOME": str(folder), "XDG_DATA_HOME": str(folder)}
    subprocess.run(
        command, cwd=folder, env=os.environ | settings, check=True, capture_output=True, timeout=120
    )


def _ink(pdf):
    """The page's dark pixels, cropped to them."""
    _run("pdftoppm", "-png", "-singlefile", "-scale-to", "2000", pdf.name, pdf.stem, folder=pdf.parent)
    dark = Image.open(pdf.with_suffix(".png")).convert("L").point(lambda grey: 255 * (grey < 200))
    return dark.crop(dark.getbbox()) if dark.getbbox() else None


def _printed(dxf):
    _run(
        "librecad",
        "dxf2pdf",
        "--fit",
        "--monochrome",
        "--paper",
        "420x297",
        "--margins",
        "5,5,5,5",
        dxf.name,
        folder=dxf.parent,
    )
    return _ink(dxf.with_suffix(".pdf"))


def _found(ink, within):
    """The share of one picture's ink that lies near another's."""
    a, b = (np.array(each.resize(_SIZE, Image.Resampling.BOX)) > 0 for each in (ink, within))
    return np.mean(ndimage.distance_transform_edt(~b)[a] <= _NEAR)


def _own_ink(sheet, pdf):
    drawing.write_pdf(sheet, pdf)
    return _ink(pdf)


def _fixed(sheet):
    """LibreCAD lays out dimension lines and their texts afresh: only the extension lines must stay put."""
    parts = (mark.lines[3:] if isinstance(mark, Dimension) else [mark] for mark in sheet.marks)
    return replace(sheet, marks=tuple(mark for part in parts for mark in part))


def _sheets():
    for name, shape in PARTS.items():
        yield name, drawing.part_sheet(shape, name, material="Сталь 40Х <%%c> \\P", density=7850)
    design = reducer("expanded")
    yield "layout", drawing.layout_sheet(design)
    enclosure = enclosure_of(design)
    sheets = HousingSheets(design, enclosure, cad.Projector())
    yield "assembly", sheets.assembly("Reducer")
    for name in ("housing_base", "output_B_cover"):
        yield name, sheets.part(enclosure.item(name).product)


def check(folder):
    passed = True
    for name, sheet in _sheets():
        drawing.write_dxf(sheet, folder / f"{name}.dxf")
        theirs = _printed(folder / f"{name}.dxf")
        shown = _found(_own_ink(_fixed(sheet), folder / "ours.pdf"), theirs) if theirs else 0
        expected = _found(theirs, _own_ink(sheet, folder / "ours.pdf")) if theirs else 0
        print(
            f"{name}: LibreCAD shows {shown:.1%} of the PDF, and {1 - expected:.1%} of its ink is elsewhere"
        )
        passed &= min(shown, expected) >= _LEAST_AGREEMENT
    for name, shape in PARTS.items():
        if isinstance(shape, Gear | GearRack):
            drawing.write_profile(shape, folder / f"{name} profile.dxf")
            ink = _printed(folder / f"{name} profile.dxf")
            aspect = shape.length / shape.height if isinstance(shape, GearRack) else 1
            whole = bool(ink) and abs(ink.width / ink.height / aspect - 1) < 0.05
            print(f"{name}: the profile {'opens' if whole else 'DOES NOT OPEN whole'}")
            passed &= whole
    return passed


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        target = Path(sys.argv[1] if sys.argv[1:] else scratch).resolve()
        target.mkdir(parents=True, exist_ok=True)
        sys.exit(0 if check(target) else 1)
