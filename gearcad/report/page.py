"""Fills the report's template."""

import base64
from collections.abc import Sequence
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import jinja2

from gearcad.geometry.mass import MASS_TOLERANCE
from gearcad.reducer.design import Design
from gearcad.report.model.viewer import Model, viewer_of
from gearcad.report.plots import Plots
from gearcad.report.summary import design as tables
from gearcad.report.summary import extras, inputs, machine, parts, rating, search
from gearcad.report.summary.inch_units import table_in, worded
from gearcad.report.summary.table import Table, percent, side_by_side


def _embedded(content: bytes) -> str:
    kind = "png" if content.startswith(b"\x89PNG") else "svg+xml"
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def _transposed(table: Table) -> Table:
    """Rows for columns: a table with a column for each part would be wider than the page."""
    if not table.rows:
        return table
    header, *rows = zip(table.header, *table.rows, strict=True)
    return table._replace(header=header, rows=rows)


def _maker() -> str:
    try:
        return f"gearcad {version('gearcad')}"
    except PackageNotFoundError:
        return "gearcad"


def _mass_verdict(design: Design) -> str:
    errors = [abs(each.solid / each.exact - 1) for each in tables.masses_of(design).values() if each.solid]
    if not errors:
        return "No STEP files were written with this report, so the mass check has not been made."
    return (
        f"The {len(errors)} parts of the mass check were read back from their STEP files, and weigh within "
        f"{percent(max(*errors, 1e-6), 4)} of their exact mass; the limit is {percent(MASS_TOLERANCE)}."
    )


def report_html(design: Design, plots: Plots, model: Model | None, files: Sequence[str]) -> str:
    """`files` are those that lie beside the report."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    units = design.spec.reducer.units
    environment.filters.update(
        embedded=_embedded,
        transposed=_transposed,
        in_units=partial(table_in, units=units),
        worded=partial(worded, units=units),
    )
    stages = tables.stage_names(design)
    return environment.get_template("report.html.jinja").render(
        design=design,
        units=units,
        stages=stages,
        headline=side_by_side("", {"": tables.summary_figures(design)}),
        plots=plots,
        model=model,
        viewer=viewer_of(model) if model else None,
        files=files,
        maker=_maker(),
        mass_verdict=_mass_verdict(design),
        mesh_quality=side_by_side(
            "Mesh quality", {name: rating.mesh_figures(stage.mesh) for name, stage in stages.items()}
        ),
        tables=tables,
        extras=extras,
        inputs=inputs,
        machine=machine,
        parts=parts,
        rating=rating,
        search=search,
    )
