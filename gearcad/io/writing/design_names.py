"""Which files a design's folder gets, and their names."""

from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

from gearcad.io.saved import DESIGN_FILE
from gearcad.io.writing.assembly import ASSEMBLY
from gearcad.io.writing.housing_sheets import sheet_files
from gearcad.io.writing.model import MODEL
from gearcad.io.writing.part import Format, part_files
from gearcad.io.writing.planet_bearings import bearing_files
from gearcad.io.writing.reducer import PARTS_FOLDER, REDUCER, housing_files
from gearcad.io.writing.text import file_stem
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure import enclosure_of, why_no_housing

REPORT = "report.html"
LAYOUT = {Format.SHEET: "layout.drawing.dxf", Format.PDF: "layout.drawing.pdf"}
ALL_SHEETS = "drawings/all_sheets.pdf"
PARTS_LIST = "parts.csv"


class Contents(NamedTuple):
    """What a folder will hold. It is settled first, so that a file in the way stops the work early."""

    solids: bool
    complete: bool
    """Whether there is a reducer.step. A planetary reducer has one, though it has no housing."""
    housing: bool
    part_files: dict[str, dict[Format, str]]
    """Of the gears, shafts, keys and spacers, by the part's name."""
    housing_files: dict[str, str]
    """The STEP file of each part of the housing that is to be made, by the part's name."""
    all_files: list[str]


def _part_files(design: Design, solids: bool, reserved: Iterable[str]) -> dict[str, dict[Format, str]]:
    """Files are named after their part, with _2, _3 and so on if that name is taken.

    The file names in a saved design are never used: anyone can edit them.
    """
    # Windows and macOS do not tell letter case apart.
    taken = {name.casefold() for name in reserved}
    files = {}
    for part in design.made_parts:
        stem = (PARTS_FOLDER if part.form == "spacer" else "") + file_stem(part.name)
        for number in count(1):
            names = part_files(part.shape, stem if number == 1 else f"{stem}_{number}", solids)
            folded = {name.casefold() for name in names.values()}
            if taken.isdisjoint(folded):
                break
        files[part.name] = names
        taken |= folded
    return files


def contents_of(design: Design, listings: Iterable[str], *, solids: bool, housing: bool) -> Contents:
    """`listings` are the names of its CSV, TOML and JSON lists; `solids` and `housing` are as asked for."""
    has_housing = solids and housing and not why_no_housing(design)
    complete = has_housing or (solids and housing and design.spec.planetary)
    of_housing = housing_files(design) if complete else {}
    of_bearings = bearing_files(design, solids)
    reserved = ASSEMBLY, REDUCER, *LAYOUT.values(), *of_housing.values(), *of_bearings
    of_parts = _part_files(design, solids, reserved)

    names = [DESIGN_FILE, REPORT]
    if solids:
        names += [ASSEMBLY, MODEL]
    names += [*LAYOUT.values(), ALL_SHEETS, *listings, *of_bearings]
    names += [name for files in of_parts.values() for name in files.values()]
    if complete:
        names += [REDUCER, *of_housing.values()]
    if has_housing:
        names += sheet_files(enclosure_of(design))
    return Contents(solids, complete, has_housing, of_parts, of_housing, names)
