"""The files of a planetary reducer's bearings: a sheet to order each by, and a solid with its mass check."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gearcad.io.writing.mass_check import check_step, recorded_mass
from gearcad.io.writing.part import Format, write_sheet
from gearcad.io.writing.reducer import PARTS_FOLDER
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure.planets import OrderedBearing, ordered_bearings
from gearcad.reducer.records import Bearing, BearingFiles

if TYPE_CHECKING:
    from gearcad.drawing import Sheet

_SHEETS = Format.SHEET, Format.PDF


def _file(name: str, kind: Format) -> str:
    return PARTS_FOLDER + name + kind.value


def bearing_files(design: Design, solids: bool) -> list[str]:
    kinds = (*_SHEETS, Format.STEP) if solids else _SHEETS
    return [_file(each.product.name, kind) for each in ordered_bearings(design) for kind in kinds]


def draw_bearings(design: Design, folder: Path) -> list["Sheet"]:
    """Write the sheets, and return them for the PDF of all sheets."""
    from gearcad.drawing.planet_bearing import bearing_sheets

    sheets = bearing_sheets(design)
    for name, sheet in sheets.items():
        for kind in _SHEETS:
            write_sheet(sheet, kind, folder / _file(name, kind))
    return list(sheets.values())


def _write_solid(bearing: OrderedBearing, path: Path) -> float:
    from gearcad import cad

    cad.write_step(cad.build_product(bearing.product), path, bearing.product.name)
    return check_step(path, bearing.volume)


def bearing_jobs(design: Design, folder: Path) -> dict[str, Callable[[], float]]:
    """By the STEP file that each writes. A job returns the volume that its file read back with, in mm³."""
    files = {_file(each.product.name, Format.STEP): each for each in ordered_bearings(design)}
    return {file: partial(_write_solid, bearing, folder / file) for file, bearing in files.items()}


def written_bearings(design: Design, results: Mapping[str, Any]) -> list[Bearing]:
    """The design's bearings, with the files and masses of those in planets. `results` are the jobs'."""
    written: dict[str, Bearing] = {}
    for bearing in ordered_bearings(design):
        name, density = bearing.product.name, bearing.product.density
        step = _file(name, Format.STEP)
        files = BearingFiles(
            drawing=_file(name, Format.SHEET),
            step=step if step in results else None,
            exact_mass=recorded_mass(bearing.volume, density),
            solid_mass=recorded_mass(results[step], density) if step in results else None,
        )
        written |= {use.name: use.replace(files=files) for use in bearing.uses}
    return [written.get(each.name, each) for each in design.bearings]
