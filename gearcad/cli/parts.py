"""The commands for gears that are typed, not sized: gear, cluster, rack, planetary and batch."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import typer

from gearcad.cli.display import progress_bar, show, show_json
from gearcad.cli.options import given
from gearcad.cli.status import status_of
from gearcad.cli.streams import complain
from gearcad.errors import GearcadError, InputError
from gearcad.geometry.cluster import Cluster
from gearcad.geometry.gear import Gear
from gearcad.geometry.sets import PlanetarySet
from gearcad.geometry.toothed_rack import GearRack
from gearcad.io.batch import run_batch
from gearcad.io.conventions import Conventions
from gearcad.io.flat_input import gear_columns
from gearcad.io.paths import is_folder
from gearcad.io.reading.columns import Column, columns_of
from gearcad.io.writing.assembly import ASSEMBLY, distinct_parts, export_assembly, export_set
from gearcad.io.writing.lone_part import PartOptions, WrittenPart, export_part, write_lone_part
from gearcad.io.writing.part import Format
from gearcad.report.summary.inch_units import worded
from gearcad.report.summary.parts import cluster_table, gear_table, mass_table, mass_tables, rack_table
from gearcad.report.summary.table import Table, length, length_unit, size
from gearcad.units import LENGTH

_PLANETARY_BODIES = {
    "sun_body": {"sun_bore": "bore", "key_slot": "key_slot", "key_standard": "key_standard"},
    "planet_body": {"planet_bore": "bore"},
    "ring_body": {"outer_diameter": "outer_diameter"},
}
"""The options that belong to each body, with their names there."""


@contextmanager
def user_conventions(units: str, key_standard: str | None = None) -> Iterator[Conventions]:
    """The user's units and key standard. Sizes in an error from within the block are put in those units."""
    conventions = Conventions.from_dict({"units": units, "key_standard": key_standard})
    try:
        yield conventions
    except InputError as error:
        raise InputError(worded(error, conventions.units)) from None


def option_columns() -> list[Column]:
    """The kind of value that each option takes, which tells the lengths that may be in inches."""
    of_planetary = [Column(name, LENGTH) for name in ("sun_bore", "planet_bore", "center_distance")]
    second = [each._replace(name=f"second_{each.name}") for each in gear_columns()]
    return [
        *gear_columns(),
        *second,
        *columns_of(Cluster),
        *columns_of(GearRack),
        *columns_of(PartOptions),
        *of_planetary,
    ]


def _split(values: Mapping[str, object], conventions: Conventions) -> tuple[dict[str, Any], PartOptions]:
    """The shape's fields, and what its files say beyond the shape."""
    typed = conventions.typed(given(values), option_columns())
    fields = conventions.keyed(typed) | {"units": conventions.units}
    if conventions.key_standard and "key_standard" not in fields:
        complain("Note: --key-standard has no effect, as the part has no key slot.")
    options = {name: fields.pop(name) for name in PartOptions.model_fields if name in fields}
    options["check"] = not fields.pop("no_check", False)
    return fields, PartOptions.from_dict(options)


def _mass_tables(parts: Sequence[WrittenPart], options: PartOptions) -> list[Table]:
    masses, *others = mass_tables({part.name: part.mass for part in parts}, options.units)
    if not options.check:
        masses = masses._replace(note="With --no-check, no file was read back or weighed.")
    return [masses, *others]


def _show_part(written: WrittenPart, sizes: Table, as_json: bool, options: PartOptions) -> None:
    units = options.units
    if as_json:
        show_json(written.to_dict())
    else:
        last = f"Wrote {', '.join(written.files)}." if written.files else "Add -o FILE to write it."
        if options.kerf:
            kerf = f"{length(options.kerf, units)} {length_unit(units)}"
            last += f" Only .dxf and .svg profiles are offset for the kerf of {kerf}: cut on their lines."
        show([sizes, *_mass_tables([written], options), last])
    for warning in written.warnings:
        complain(f"Warning: {worded(warning, units)}")


def gear(
    values: Mapping[str, object], paths: Sequence[Path], as_json: bool, conventions: Conventions
) -> None:
    fields, options = _split(values, conventions)
    shape = Gear.from_dict(fields)
    written = export_part(shape, paths, options)
    _show_part(written, gear_table({written.name: shape}, "Gear", options.units), as_json, options)


def cluster(
    values: Mapping[str, object], paths: Sequence[Path], as_json: bool, conventions: Conventions
) -> None:
    fields, options = _split(values, conventions)
    shape = Cluster.from_dict(fields)
    _show_part(export_part(shape, paths, options), cluster_table(shape, options.units), as_json, options)


def rack(
    values: Mapping[str, object], paths: Sequence[Path], as_json: bool, conventions: Conventions
) -> None:
    fields, options = _split(values, conventions)
    shape = GearRack.from_dict(fields)
    written = export_part(shape, paths, options)
    _show_part(written, rack_table(written.name, shape, options.units), as_json, options)


def _planetary_set(fields: dict[str, Any]) -> PlanetarySet:
    bodies = {
        body: {name: fields.pop(option) for option, name in names.items() if option in fields}
        for body, names in _PLANETARY_BODIES.items()
    }
    return PlanetarySet.from_dict(fields | bodies)


def planetary(
    values: Mapping[str, object], path: Path | None, solids: bool, as_json: bool, conventions: Conventions
) -> None:
    fields, options = _split(values, conventions)
    gears, units = _planetary_set(fields), options.units
    folder = path if path and is_folder(path) else None
    if folder:
        written = export_set(gears, folder, options, solids)
        assembly = ASSEMBLY if solids else None
    else:
        # The parts get no files of their own, and are only weighed.
        written = [write_lone_part(shape, name, [], options) for name, shape in distinct_parts(gears).items()]
        assembly = str(path) if path else None
        if path:
            export_assembly(gears, path, options)
    if as_json:
        names = "ratio", "center_distance", "planets", "planet_angles", "warnings"
        facts = {name: getattr(gears, name) for name in names}
        show_json(facts | {"parts": [part.to_dict() for part in written], "assembly": assembly})
        return
    show(
        [
            f"Ratio {size(gears.ratio)} with the ring held; {gears.planets} planets at "
            f"{length(gears.center_distance, units)} {length_unit(units)} from the sun. "
            "Geometry only: the set is not rated.",
            gear_table({"sun": gears.sun, "planet": gears.planet, "ring": gears.ring}, units=units),
            *(_mass_tables(written, options) if folder else []),
            *(worded(warning, units) for warning in gears.warnings),
            f"Wrote {path}." if path else "Add -o DIR to write its files.",
        ]
    )


def batch(
    table: Path, folder: Path, jobs: int | None, solids: bool, as_json: bool, conventions: Conventions
) -> None:
    formats = [each for each in Format if solids or not each.needs_solid]
    with progress_bar() as progress:
        outcomes = run_batch(table, folder, formats, jobs, progress, conventions)
    made = {each.line: each.result for each in outcomes if isinstance(each.result, WrittenPart)}
    failures = [(each, each.result) for each in outcomes if isinstance(each.result, GearcadError)]
    if as_json:
        errors = [{"line": row.line, "name": row.name, "message": str(error)} for row, error in failures]
        show_json(
            {"parts": [{"line": line} | part.to_dict() for line, part in made.items()], "errors": errors}
        )
    elif made:
        masses = mass_table({part.name: part.mass for part in made.values()}, conventions.units)
        show([masses, f"Wrote {len(made)} of {len(outcomes)} gears to {folder}."])
    for line, part in made.items():
        for warning in part.warnings:
            complain(f"Warning: {table}, line {line} ({part.name}): {worded(warning, conventions.units)}")
    for row, error in failures:
        complain(f"Error: {table}, line {row.line} ({row.name}): {worded(error, conventions.units)}")
    if failures:
        raise typer.Exit(max(status_of(error) for _, error in failures))
