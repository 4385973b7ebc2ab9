"""Fills a design's folder.

Solids take longest, so they are a list of jobs that a second process starts on while this one draws. The
report and design.json come last, since they hold the masses that the solids read back with.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from functools import partial
from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from gearcad.errors import CheckError
from gearcad.geometry.mass import MASS_TOLERANCE, mass
from gearcad.io.saved import DESIGN_FILE, GROUPS, saved_form
from gearcad.io.workers import Workers
from gearcad.io.writing.assembly import ASSEMBLY, write_assembly
from gearcad.io.writing.design_names import ALL_SHEETS, LAYOUT, PARTS_LIST, REPORT, Contents, contents_of
from gearcad.io.writing.folder import DESIGN, OutputFolder, output_folder
from gearcad.io.writing.housing_sheets import sheet_jobs, with_housing
from gearcad.io.writing.listings import as_built_toml, front_json, front_rows, parts_rows
from gearcad.io.writing.mass_check import recorded_mass
from gearcad.io.writing.model import MODEL, model_of, write_reducer_and_model
from gearcad.io.writing.part import (
    Format,
    Tolerances,
    write_part,
    write_sheet,
    write_solid,
)
from gearcad.io.writing.planet_bearings import bearing_jobs, draw_bearings, written_bearings
from gearcad.io.writing.reducer import REDUCER
from gearcad.io.writing.text import csv_bytes, json_text
from gearcad.reducer.design import Design, Part
from gearcad.reducer.enclosure import with_housing_remarks

if TYPE_CHECKING:
    from gearcad.drawing import Sheet

Progress = Callable[[str, float], None]
Jobs = dict[str, Callable[[], Any]]
"""Work that needs CadQuery, by the name of what it writes. Most jobs return a volume in mm³."""

TITLE = "Reducer"
"""Of the assemblies and their drawings."""
_DRAWING_ENDS, _SOLIDS_START, _SOLIDS_END = 0.5, 0.6, 0.95
"""About where these steps lie on the progress bar."""


class WrittenDesign(NamedTuple):
    design: Design
    """With its files' names, and the masses that they read back with."""
    files: Sequence[str]


def require_as_rated(design: Design) -> None:
    """A design may have been changed in Python, or saved by a release whose geometry had a fault."""
    rated = [gear for stage in design.stages for gear in stage.gears]
    # The gears come first among the parts. Shafts, keys and spacers are only weighed.
    for part, gear in zip_longest(design.made_parts, rated):
        same_mass = math.isclose(mass(part.shape, part.density), part.mass.exact, rel_tol=MASS_TOLERANCE)
        if not same_mass or gear not in (None, part.shape):
            raise CheckError(
                f"{part.name} is not the part that was rated and weighed. Fix its sizes under [[stage]] in "
                "the spec, and size it again."
            )


def _with_files(part: Part, files: Mapping[Format, str], volumes: Mapping[str, float]) -> Part:
    weighed = {
        kind: recorded_mass(volumes[file], part.density) for kind, file in files.items() if kind.needs_solid
    }
    return part.replace(
        step=files.get(Format.STEP),
        stl=files.get(Format.STL),
        profile=files.get(Format.PROFILE),
        drawing=files.get(Format.SHEET),
        mass=part.mass.replace(solid=weighed.get(Format.STEP), stl=weighed.get(Format.STL)),
    )


def _listings(design: Design) -> dict[str, bytes]:
    files = {PARTS_LIST: csv_bytes(parts_rows(design)), "as_built.toml": as_built_toml(design).encode()}
    if design.search:
        files["pareto.csv"] = csv_bytes(front_rows(design.search))
        files["pareto.json"] = json_text(front_json(design.search)).encode()
    return files


def _draw(
    design: Design, contents: Contents, folder: Path, tolerances: Tolerances, progress: Progress
) -> list["Sheet"]:
    """Write the profiles, and the sheets that need no solid. Returns the sheets, with the layout first."""
    from gearcad import drawing

    parts = design.made_parts
    sheets: list[Sheet] = []
    for done, part in enumerate(parts):
        progress(f"Drawing {part.name}", _DRAWING_ENDS * done / len(parts))
        files = contents.part_files[part.name]
        targets = [(kind, folder / file) for kind, file in files.items() if not kind.needs_solid]
        sheets.append(drawing.design_sheet(design, part.name))
        write_part(part.shape, part.name, targets, lambda: sheets[-1], tolerances)
    sheets += draw_bearings(design, folder)
    progress("Drawing the layout", _DRAWING_ENDS)
    layout = drawing.layout_sheet(design, TITLE)
    for kind, file in LAYOUT.items():
        write_sheet(layout, kind, folder / file)
    return [layout, *sheets]


def _solid_jobs(design: Design, contents: Contents, output: OutputFolder, tolerances: Tolerances) -> Jobs:
    """The long ones come first, so that two processes finish together."""
    folder, scratch = output.staging, output.scratch
    jobs: Jobs = {}
    if contents.complete:
        jobs[REDUCER] = partial(
            write_reducer_and_model, design, folder, contents.housing_files, TITLE, scratch
        )
    if contents.housing:
        jobs |= sheet_jobs(design, folder, scratch, TITLE)
    jobs[ASSEMBLY] = partial(write_assembly, design.placements(), folder / ASSEMBLY, TITLE)
    if not contents.complete:
        jobs[MODEL] = partial(model_of, design, TITLE, housing=False)
    for part in sorted(design.made_parts, key=lambda part: -getattr(part.shape, "teeth", 0)):
        for kind in (Format.STL, Format.STEP):
            file = contents.part_files[part.name][kind]
            jobs[file] = partial(write_solid, part.shape, part.name, kind, folder / file, tolerances)
    return jobs | bearing_jobs(design, folder)


def _announcer(jobs: Jobs, progress: Progress) -> Callable[[int], None]:
    """Shows which job is running, given its place in the list."""
    names = [Path(file).name for file in jobs]

    def announce(number: int) -> None:
        share = _SOLIDS_START + (_SOLIDS_END - _SOLIDS_START) * number / len(names)
        progress(f"Building {names[number]}", share)

    return announce


def _as_written(design: Design, contents: Contents, results: Mapping[str, Any]) -> Design:
    """The design with its files' names, and with the masses from the jobs' results."""
    parts = {
        group: [_with_files(part, contents.part_files[part.name], results) for part in getattr(design, group)]
        for group in GROUPS
    }
    return design.replace(
        bearings=written_bearings(design, results),
        assembly=ASSEMBLY if contents.solids else None,
        reducer=REDUCER if contents.complete else None,
        **parts,
    )


def export_design(
    design: Design,
    folder: Path,
    tolerances: Tolerances,
    solids: bool = True,
    *,
    housing: bool = True,
    source: Path | None = None,
    workers: Workers | None = None,
    progress: Progress = lambda step, share: None,
) -> WrittenDesign:
    """Fill a folder, in place of the design that is in it.

    `source` is the file that the design was loaded from. If that is the folder's design.json, it may be
    replaced. `workers` help with the solids, and are closed afterwards.
    """
    from gearcad.drawing.pdf import write_book
    from gearcad.report.page import report_html
    from gearcad.report.plots import plots_of

    require_as_rated(design)
    if design.migrated_from:
        design = with_housing_remarks(design)
    files = _listings(design)
    contents = contents_of(design, files, solids=solids, housing=housing)
    own_source = source if source and source.name == DESIGN_FILE else None
    # In this order, so that the workers stop before their scratch folder is removed.
    with output_folder(folder, DESIGN, own_source) as output, closing(workers or Workers(0)) as builder:
        output.claim(contents.all_files)
        jobs = _solid_jobs(design, contents, output, tolerances) if solids else {}
        finish_jobs = builder.share(jobs, output.scratch, _announcer(jobs, progress))
        sheets = _draw(design, contents, output.staging, tolerances, progress)
        plots = plots_of(design)
        progress("Building and weighing the solids", _SOLIDS_START)
        results = finish_jobs()

        if contents.housing:
            sheets, all_parts = with_housing(sheets, results)
            files[PARTS_LIST] = csv_bytes(parts_rows(design, all_parts))
        write_book(sheets, output.staging / ALL_SHEETS, TITLE)
        design = _as_written(design, contents, results)
        files[DESIGN_FILE] = json_text(saved_form(design)).encode()
        if model := results.get(REDUCER if contents.complete else MODEL):
            files[MODEL] = model.glb
        files[REPORT] = report_html(design, plots, model, contents.all_files).encode()
        for name, content in files.items():
            (output.staging / name).write_bytes(content)
    return WrittenDesign(design, contents.all_files)
