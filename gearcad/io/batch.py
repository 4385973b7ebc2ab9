"""A table of gears, one a row. A bad row is reported by its line, and the rest go on."""

import warnings
from collections.abc import Callable, Iterable
from concurrent.futures import BrokenExecutor
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from gearcad.errors import CheckError, GearcadError, InputError, MissingLibraryError
from gearcad.geometry.gear import Gear
from gearcad.io.conventions import Conventions
from gearcad.io.flat_input import gear_columns
from gearcad.io.reading.columns import columns_of
from gearcad.io.reading.gear_rows import HAND, warn_of_fits, with_signed_helix
from gearcad.io.reading.table import Row, read_table
from gearcad.io.wording import first_few
from gearcad.io.workers import available_cores, run_all
from gearcad.io.writing.folder import OutputFolder, batch_job, output_folder
from gearcad.io.writing.lone_part import PartOptions, WrittenPart, write_lone_part
from gearcad.io.writing.part import Format
from gearcad.io.writing.text import file_stem

MOST_GEARS = 2000


class KeptFilesWarning(UserWarning):
    """Rows of a batch failed, and files of its last run were left in place."""


class Outcome(NamedTuple):
    line: int
    name: str
    result: WrittenPart | GearcadError


class _Job(NamedTuple):
    name: str
    row: Row
    targets: list[tuple[Format, Path]]


def read_gears(path: Path, conventions: Conventions | None = None) -> list[Row]:
    conventions = conventions or Conventions()
    columns = [
        each for each in (*columns_of(PartOptions), *gear_columns()) if each.name not in ("units", "check")
    ]
    rows = [
        row._replace(
            values=conventions.keyed(row.values)
            | conventions.model_dump(include={"units"}, exclude_defaults=True)
        )
        for row in map(with_signed_helix, read_table(path, [*conventions.columns(columns), HAND]))
    ]
    if len(rows) > MOST_GEARS:
        raise InputError(f"{path} has {len(rows)} gears, and the limit is {MOST_GEARS}. Split the table.")
    warn_of_fits(rows, path)
    return rows


def _make(job: _Job) -> WrittenPart:
    values = dict(job.row.values)
    options = PartOptions.from_dict(
        {name: values.pop(name) for name in PartOptions.model_fields if name in values}
    )
    return write_lone_part(Gear.from_dict(values), job.name, job.targets, options)


def _plan(rows: list[Row], formats: list[Format], staging: Path) -> tuple[dict[int, _Job], list[Outcome]]:
    """The jobs by line, and the rows that are refused at once."""
    jobs, refused = {}, []
    lines_by_file: dict[str, int] = {}
    for row in rows:
        name = str(row.values.get("name", f"gear_{row.line}"))
        files = {kind: file_stem(name) + kind.value for kind in formats}
        # Windows and macOS do not tell letter case apart.
        twin = next(filter(None, (lines_by_file.get(file.casefold()) for file in files.values())), None)
        problem = row.problem or (
            twin and f"its files would have the names of line {twin}'s. Rename one gear."
        )
        if problem:
            refused.append(Outcome(row.line, name, InputError(problem)))
        else:
            lines_by_file |= {file.casefold(): row.line for file in files.values()}
            jobs[row.line] = _Job(name, row, [(kind, staging / file) for kind, file in files.items()])
    return jobs, refused


def _row_error(error: BaseException) -> GearcadError:
    """A fault of the disk or the installation is no row's own, and stops the batch."""
    if isinstance(error, MissingLibraryError | OSError):
        raise error
    if isinstance(error, GearcadError):
        return error
    cause = "its process crashed" if isinstance(error, BrokenExecutor) else f"{type(error).__name__}: {error}"
    return CheckError(f"gearcad met a fault of its own ({cause}). Please report it with this row.")


def _every_file(name: str) -> set[str]:
    return {(file_stem(name) + kind.value).casefold() for kind in Format}


def _keep_failed_rows(output: OutputFolder, outcomes: list[Outcome]) -> None:
    """A failed row keeps its files. If none bear its name, the fault may lie in the name: all are kept."""
    failed = [_every_file(each.name) for each in outcomes if isinstance(each.result, GearcadError)]
    made = {
        file for each in outcomes if isinstance(each.result, WrittenPart) for file in _every_file(each.name)
    }
    output.supersede(made)
    earlier = {file.casefold(): file for file in output.earlier_files() if file.casefold() not in made}
    if all(files & earlier.keys() for files in failed):
        earlier = {file: earlier[file] for files in failed for file in files & earlier.keys()}
    if kept := sorted(earlier.values()):
        output.keep(kept)
        message = (
            f"Since rows failed, files of the table's last run are kept as they were: {first_few(kept)}."
        )
        warnings.warn(message, KeptFilesWarning, stacklevel=2)


def run_batch(
    table: Path,
    folder: Path,
    formats: Iterable[Format] = Format,
    workers: int | None = None,
    progress: Callable[[str, float], None] = lambda step, share: None,
    conventions: Conventions | None = None,
) -> list[Outcome]:
    """Make every gear that can be made. The files replace those of the same table's last run."""
    rows = read_gears(table, conventions)
    with output_folder(folder, batch_job(table, folder)) as output:
        jobs, outcomes = _plan(rows, list(formats), output.staging)
        output.claim(path.name for job in jobs.values() for _, path in job.targets)
        with closing(run_all(_make, jobs, workers or available_cores())) as finished:
            for line, future in finished:
                job, error = jobs[line], future.exception()
                outcomes.append(Outcome(line, job.name, _row_error(error) if error else future.result()))
                for _, path in job.targets if error else ():
                    path.unlink(missing_ok=True)
                progress(f"{len(outcomes)} of {len(rows)} gears", len(outcomes) / len(rows))
        _keep_failed_rows(output, outcomes)
    return sorted(outcomes, key=lambda outcome: outcome.line)
