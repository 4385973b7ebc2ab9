"""The files of a design."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from itertools import count, zip_longest
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from gearcad.errors import CheckError
from gearcad.geometry.mass import MASS_TOLERANCE, mass
from gearcad.io.paths import is_folder
from gearcad.io.saved import DESIGN_FILE, GROUPS, saved_form
from gearcad.io.workers import Workers
from gearcad.io.writing.assembly import ASSEMBLY, export_assembly, write_assembly
from gearcad.io.writing.folder import DESIGN, output_folder
from gearcad.io.writing.housing_sheets import sheet_files, sheet_jobs, with_housing
from gearcad.io.writing.listings import as_built_toml, front_json, front_rows, parts_rows
from gearcad.io.writing.lone_part import PartOptions
from gearcad.io.writing.model import MODEL, model_of, write_reducer_and_model
from gearcad.io.writing.part import (
    Format,
    Tolerances,
    format_of,
    part_files,
    unknown_suffix,
    write_part,
    write_sheet,
    write_solid,
)
from gearcad.io.writing.planet_bearings import bearing_files, bearing_jobs, draw_bearings, written_bearings
from gearcad.io.writing.reducer import PARTS_FOLDER, REDUCER, housing_files
from gearcad.io.writing.staging import staged_files
from gearcad.io.writing.text import csv_bytes, file_stem, json_text
from gearcad.reducer.design import Design, Part
from gearcad.reducer.enclosure import enclosure_of, why_no_housing, with_housing_remarks

if TYPE_CHECKING:
    from gearcad.drawing import Sheet

Progress = Callable[[str, float], None]

REPORT = "report.html"
_LAYOUT = {Format.SHEET: "layout.drawing.dxf", Format.PDF: "layout.drawing.pdf"}
_BOOK = "drawings/all_sheets.pdf"
_PARTS_LIST = "parts.csv"
_NAME = "Reducer"
_DIGITS = 9
"""Of a measured mass: the last ones would differ from one computer to the next."""


class WrittenDesign(NamedTuple):
    design: Design
    """With its files' names, and the masses that they read back with."""
    files: Sequence[str]


def _file_names(design: Design, solids: bool, others: Iterable[str]) -> dict[str, dict[Format, str]]:
    """By part. Names come from the parts' own, and never from a saved design's list of files."""
    taken, files = {name.casefold() for name in (ASSEMBLY, REDUCER, *_LAYOUT.values(), *others)}, {}
    for part in design.made_parts:
        folder = PARTS_FOLDER * (part.form == "spacer")
        stems = (folder + file_stem(part.name) + (f"_{number}" if number > 1 else "") for number in count(1))
        choices = (part_files(part.shape, stem, solids) for stem in stems)
        files[part.name] = next(
            each for each in choices if taken.isdisjoint(map(str.casefold, each.values()))
        )
        taken.update(map(str.casefold, files[part.name].values()))
    return files


def _require_as_rated(design: Design) -> None:
    """A design may have been changed in Python, or saved by a release whose geometry had a fault."""
    rated = [gear for stage in design.stages for gear in stage.gears]
    for part, gear in zip_longest(design.made_parts, rated):
        same_mass = math.isclose(mass(part.shape, part.density), part.mass.exact, rel_tol=MASS_TOLERANCE)
        if not same_mass or gear not in (None, part.shape):
            raise CheckError(
                f"{part.name} is not the part that was rated and weighed. Fix its sizes under [[stage]] in "
                "the spec, and size it again."
            )


def _with_files(part: Part, files: Mapping[Format, str], volumes: Mapping[str, float]) -> Part:
    weighed = {
        kind: float(f"{volumes[file] * part.density * 1e-9:.{_DIGITS}g}")
        for kind, file in files.items()
        if kind.needs_solid
    }
    return part.replace(
        step=files.get(Format.STEP),
        stl=files.get(Format.STL),
        profile=files.get(Format.PROFILE),
        drawing=files.get(Format.SHEET),
        mass=part.mass.replace(solid=weighed.get(Format.STEP), stl=weighed.get(Format.STL)),
    )


def _listings(design: Design) -> dict[str, bytes]:
    files = {_PARTS_LIST: csv_bytes(parts_rows(design)), "as_built.toml": as_built_toml(design).encode()}
    if design.search:
        files["pareto.csv"] = csv_bytes(front_rows(design.search))
        files["pareto.json"] = json_text(front_json(design.search)).encode()
    return files


def _draw(
    design: Design,
    files: Mapping[str, Mapping[Format, str]],
    folder: Path,
    tolerances: Tolerances,
    sheets: list["Sheet"],
) -> Iterator[str]:
    """Write profiles and sheets, naming each step before it is taken. The sheets are added to the list."""
    from gearcad import drawing

    for part in design.made_parts:
        yield f"Drawing {part.name}"
        targets = [(kind, folder / file) for kind, file in files[part.name].items() if not kind.needs_solid]
        sheets.append(drawing.design_sheet(design, part.name))
        write_part(part.shape, part.name, targets, lambda: sheets[-1], tolerances)
    sheets += draw_bearings(design, folder)
    yield "Drawing the layout"
    sheets.insert(0, drawing.layout_sheet(design, _NAME))
    for kind, file in _LAYOUT.items():
        write_sheet(sheets[0], kind, folder / file)


def _solid_jobs(
    design: Design, files: Mapping[str, Mapping[Format, str]], folder: Path, tolerances: Tolerances
) -> dict[str, Callable[[], Any]]:
    """By the file that each writes, and the long ones first, so that two processes finish together."""
    placed = design.placements()
    jobs: dict[str, Callable[[], Any]] = {
        ASSEMBLY: partial(write_assembly, placed, folder / ASSEMBLY, _NAME),
        MODEL: partial(model_of, design, _NAME, housing=False),
    }
    for part in sorted(design.made_parts, key=lambda part: -getattr(part.shape, "teeth", 0)):
        for kind in (Format.STL, Format.STEP):
            path = folder / files[part.name][kind]
            jobs[files[part.name][kind]] = partial(write_solid, part.shape, part.name, kind, path, tolerances)
    return jobs | bearing_jobs(design, folder)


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
    """Fill a folder, in place of the design that is in it. `workers` help with the solids, and are closed."""
    from gearcad.drawing.pdf import write_book
    from gearcad.report.page import report_html
    from gearcad.report.plots import plots_of

    _require_as_rated(design)
    design = with_housing_remarks(design) if design.migrated_from else design
    enclosure = enclosure_of(design) if solids and housing and not why_no_housing(design) else None
    complete = bool(enclosure) or (solids and housing and design.spec.planetary)
    of_housing = housing_files(design) if complete else {}
    of_bearings = bearing_files(design, solids)
    files = _file_names(design, solids, [*of_housing.values(), *of_bearings])
    parts, listings = design.made_parts, _listings(design)
    names = [
        DESIGN_FILE,
        REPORT,
        *[ASSEMBLY, MODEL] * solids,
        *_LAYOUT.values(),
        _BOOK,
        *listings,
        *of_bearings,
    ]
    names += [file for each in files.values() for file in each.values()]
    names += [*[REDUCER] * complete, *of_housing.values(), *(sheet_files(enclosure) if enclosure else ())]
    own_source = source if source and source.name == DESIGN_FILE else None
    # The workers stop before their folder is removed.
    with output_folder(folder, DESIGN, own_source) as output, closing(workers or Workers(0)) as builder:
        output.claim(names)
        staging = output.staging
        jobs = _solid_jobs(design, files, staging, tolerances) if solids else {}
        if complete:
            del jobs[MODEL]
            jobs = (
                {
                    REDUCER: partial(
                        write_reducer_and_model, design, staging, of_housing, _NAME, output.scratch
                    )
                }
                | (sheet_jobs(design, staging, output.scratch, _NAME) if enclosure else {})
                | jobs
            )
        labels = [f"Building {Path(file).name}" for file in jobs]
        finish_solids = builder.share(
            jobs, output.scratch, lambda number: progress(labels[number], 0.6 + 0.35 * number / len(labels))
        )
        sheets: list[Sheet] = []
        for done, step in enumerate(_draw(design, files, staging, tolerances, sheets)):
            progress(step, done / (2 * len(parts)))
        plots = plots_of(design)
        progress("Building and weighing the solids", 0.6)
        built = finish_solids()
        if enclosure:
            sheets, lines = with_housing(sheets, built)
            listings[_PARTS_LIST] = csv_bytes(parts_rows(design, lines))
        write_book(sheets, staging / _BOOK, _NAME)
        filled = {
            group: [_with_files(p, files[p.name], built) for p in getattr(design, group)] for group in GROUPS
        }
        design = design.replace(
            bearings=written_bearings(design, built),
            assembly=ASSEMBLY if solids else None,
            reducer=REDUCER if complete else None,
            **filled,
        )
        listings[DESIGN_FILE] = json_text(saved_form(design)).encode()
        if model := built.get(REDUCER if complete else MODEL):
            listings[MODEL] = model.glb
        listings[REPORT] = report_html(design, plots, model, names).encode()
        for name, content in listings.items():
            (staging / name).write_bytes(content)
    return WrittenDesign(design, names)


def _lone_file(design: Design, path: Path, solids: bool, housing: bool) -> bytes:
    suffix = path.suffix.lower()
    if suffix == ".json":
        return json_text(saved_form(design)).encode()
    if suffix == ".toml":
        return as_built_toml(design).encode()
    if suffix == ".csv":
        return csv_bytes(parts_rows(design))
    if suffix == ".glb":
        return model_of(design, _NAME, housing).glb
    if suffix == ".html":
        from gearcad.report.page import report_html
        from gearcad.report.plots import plots_of

        model = model_of(design, _NAME, housing) if solids else None
        return report_html(design, plots_of(design), model, []).encode()
    raise unknown_suffix(
        path,
        "a folder for all files, .step or .png for the assembly, .glb for the 3D model, .dxf or .pdf for "
        "the layout, .csv for the parts list, .html for the report, .toml for the spec as built, or .json",
    )


def export_design_to(
    design: Design, path: Path, options: PartOptions, solids: bool, housing: bool
) -> list[Path]:
    """A folder gets all files, and a path with a suffix the one that it names."""
    kind = format_of(path)
    if is_folder(path):
        return [path / name for name in export_design(design, path, options, solids, housing=housing).files]
    _require_as_rated(design)
    if kind == Format.STEP or path.suffix.lower() in (".png", ".3mf"):
        export_assembly(design, path, options)
        return [path]
    with staged_files([path]) as (draft,):
        if kind and not kind.needs_solid and path.suffix.lower() != ".svg":
            from gearcad import drawing

            write_sheet(drawing.layout_sheet(design, options.name or _NAME), kind, draft)
        else:
            draft.write_bytes(_lone_file(design, path, solids, housing))
    return [path]
