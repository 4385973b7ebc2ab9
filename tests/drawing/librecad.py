"""Opens a sheet and a profile of each kind in LibreCAD: `python -m tests.drawing.librecad [FOLDER]`.

Needs the Debian packages librecad and poppler-utils. Given a folder, it leaves LibreCAD's pictures there.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image
from scipy import ndimage

from gearcad import Gear, GearRack, drawing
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
    _run("librecad", "dxf2pdf", "--fit", "--monochrome", "--paper", "420x297", dxf.name, folder=dxf.parent)
    return _ink(dxf.with_suffix(".pdf"))


def _agreement(first, second):
    """The lesser share of one picture's ink that lies near the other's."""
    a, b = (np.array(each.resize(_SIZE, Image.Resampling.BOX)) > 0 for each in (first, second))
    return min(
        np.mean(ndimage.distance_transform_edt(~one)[other] <= _NEAR) for one, other in ((a, b), (b, a))
    )


def _sheets():
    for name, shape in PARTS.items():
        yield name, drawing.part_sheet(shape, name, material="Сталь 40Х <%%c> \\P", density=7850)
    yield "layout", drawing.layout_sheet(reducer("expanded"))


def check(folder):
    passed = True
    for name, sheet in _sheets():
        drawing.write_dxf(sheet, folder / f"{name}.dxf")
        drawing.write_pdf(sheet, folder / f"{name} ours.pdf")
        theirs = _printed(folder / f"{name}.dxf")
        share = _agreement(theirs, _ink(folder / f"{name} ours.pdf")) if theirs else 0
        print(f"{name}: {share:.1%} of LibreCAD's sheet agrees with the PDF")
        passed &= share >= _LEAST_AGREEMENT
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
