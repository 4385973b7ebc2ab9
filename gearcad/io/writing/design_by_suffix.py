"""One file of a design, chosen by its suffix."""

from pathlib import Path

from gearcad.io.paths import is_folder
from gearcad.io.saved import saved_form
from gearcad.io.writing.assembly import export_assembly
from gearcad.io.writing.design import TITLE, export_design, require_as_rated
from gearcad.io.writing.listings import as_built_toml, parts_rows
from gearcad.io.writing.lone_part import PartOptions
from gearcad.io.writing.model import model_of
from gearcad.io.writing.part import Format, unknown_suffix, write_sheet
from gearcad.io.writing.staging import staged_files
from gearcad.io.writing.text import csv_bytes, json_text
from gearcad.reducer.design import Design


def _content(design: Design, path: Path, solids: bool, housing: bool) -> bytes:
    suffix = path.suffix.lower()
    if suffix == ".json":
        return json_text(saved_form(design)).encode()
    if suffix == ".toml":
        return as_built_toml(design).encode()
    if suffix == ".csv":
        return csv_bytes(parts_rows(design))
    if suffix == ".glb":
        return model_of(design, TITLE, housing).glb
    if suffix == ".html":
        from gearcad.report.page import report_html
        from gearcad.report.plots import plots_of

        model = model_of(design, TITLE, housing) if solids else None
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
    if is_folder(path):
        return [path / name for name in export_design(design, path, options, solids, housing=housing).files]
    require_as_rated(design)
    suffix = path.suffix.lower()
    if suffix in (".step", ".stp", ".png", ".3mf"):
        export_assembly(design, path, options)
        return [path]
    with staged_files([path]) as (draft,):
        if suffix in (".dxf", ".pdf"):
            from gearcad import drawing

            kind = Format.PDF if suffix == ".pdf" else Format.SHEET
            write_sheet(drawing.layout_sheet(design, options.name or TITLE), kind, draft)
        else:
            draft.write_bytes(_content(design, path, solids, housing))
    return [path]
