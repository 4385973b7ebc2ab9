"""The commands for reducers: design, size, rate, compare and export."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

import typer

from gearcad import sizing
from gearcad.cli.display import Progress, progress_bar, show, show_json
from gearcad.cli.duty_options import DUTY, DUTY_DEFAULTS, REDUCER, REDUCER_DEFAULTS
from gearcad.cli.options import given
from gearcad.cli.part_options import TOLERANCES
from gearcad.cli.status import FAILED
from gearcad.errors import InputError
from gearcad.io.load import design_file, load_design, load_spec
from gearcad.io.saved import saved_form
from gearcad.io.workers import Workers
from gearcad.io.writing.design import WrittenDesign, export_design
from gearcad.io.writing.design_names import REPORT
from gearcad.io.writing.part import Tolerances
from gearcad.report.summary import screens
from gearcad.report.summary.inch_units import in_units
from gearcad.report.summary.table import Table
from gearcad.sizing import Design, Spec

Screen = Iterable[Table | str]

_STILL_SI = "Results are in inch units. Bare numbers in the spec are still SI: give others their unit."


def _search_progress(progress: Progress) -> Callable[[str, int, int], None]:
    """The search counts its steps, and the bar takes a share."""
    return lambda task, done, total: progress(task, done / max(total, 1))


def _finish(result: Design, screen: Screen, as_json: bool, last: str = "") -> None:
    """Print the result, and end with a failing status if the design does not pass."""
    if as_json:
        show_json(saved_form(result))
    else:
        units = result.spec.reducer.units
        show([_STILL_SI if units == "inch" else "", *in_units(screen, units), last])
    if not result.passed:
        raise typer.Exit(FAILED)


def _finish_files(written: WrittenDesign, folder: Path, as_json: bool) -> None:
    last = f"Wrote {len(written.files)} files to {folder}. Start with {folder / REPORT}."
    _finish(written.design, screens.sized(written.design, weighed=True), as_json, last)


def _spec(path: Path | None, values: Mapping[str, object]) -> Spec:
    """The spec from its file, or else from the options."""
    duty, reducer = given(values, DUTY), given(values, REDUCER)
    if path and (duty or reducer):
        option = "--" + next(iter(duty | reducer)).replace("_", "-")
        raise InputError(f"{option} is given beside the spec {path}. Put it in the spec, or give no spec.")
    if path:
        return load_spec(path)
    if "speed" not in duty:
        raise InputError(
            "There is no spec and no --speed. Give a spec file ('gearcad init' writes one), or a "
            "duty such as --power 11 --speed 1460 --ratio 20."
        )
    return Spec.from_dict({"duty": DUTY_DEFAULTS | duty, "reducer": REDUCER_DEFAULTS | reducer})


def design(
    path: Path | None,
    folder: Path,
    values: Mapping[str, object],
    solids: bool,
    housing: bool,
    workers: Workers,
    as_json: bool,
) -> None:
    spec = _spec(path, values)
    tolerances = Tolerances.from_dict(given(values, TOLERANCES))
    with progress_bar() as progress:
        result = sizing.size(spec, _search_progress(progress))
        written = export_design(
            result, folder, tolerances, solids, housing=housing, workers=workers, progress=progress
        )
    _finish_files(written, folder, as_json)


def export(
    saved: Path,
    folder: Path | None,
    number: int | None,
    values: Mapping[str, object],
    solids: bool,
    housing: bool,
    workers: Workers,
    as_json: bool,
) -> None:
    tolerances, source = Tolerances.from_dict(given(values)), design_file(saved)
    folder = folder or source.parent
    with progress_bar() as progress:
        result = load_design(source)
        if number is not None:
            result = sizing.pick(result, number)
        written = export_design(
            result,
            folder,
            tolerances,
            solids,
            housing=housing,
            source=source,
            workers=workers,
            progress=progress,
        )
    _finish_files(written, folder, as_json)


def size(path: Path | None, values: Mapping[str, object], as_json: bool) -> None:
    spec = _spec(path, values)
    with progress_bar() as progress:
        result = sizing.size(spec, _search_progress(progress))
    _finish(result, screens.sized(result), as_json)


def rate(path: Path, as_json: bool) -> None:
    result = sizing.rate(load_spec(path))
    _finish(result, screens.rated(result), as_json)


def compare(path: Path, as_json: bool) -> None:
    spec = load_spec(path)
    with progress_bar() as progress:
        result = sizing.compare(spec, _search_progress(progress))
    if as_json:
        show_json(result.to_dict())
    else:
        show(in_units(screens.compared(result), spec.reducer.units))
    if not any(each and each.passed for each in (result.involute, result.hyperbolic)):
        raise typer.Exit(FAILED)
