"""A design's spec with every choice fixed, so that rating it repeats every check."""

from typing import Any

from gearcad.model import Model
from gearcad.reducer.design import Design, DesignedStage
from gearcad.spec.gears import Stage
from gearcad.spec.planetary import GivenSet
from gearcad.spec.process import completed
from gearcad.spec.spec import Spec

_OF_THE_SEARCH = ("objective", "scatter", "ratio_tolerance")
"""The keys of [search] that a rating reads too."""
_ALWAYS_WRITTEN = (
    ("reducer", "grade"),
    ("conditions", "viscosity"),
    ("conditions", "helix_modification"),
    ("conditions", "contact_pattern_verified"),
    ("limits", "coprime"),
    ("shafts", "key_pressure"),
    ("shafts", "hub_tension"),
)
"""Keys that are written if they were set, even to their defaults: else `completed` might set them anew."""


def _without_defaults(table: object) -> Any:
    """A table as one would type it: without the keys that are at their defaults."""
    if isinstance(table, tuple) and table and isinstance(table[0], Model):
        return [_without_defaults(row) for row in table]
    if not isinstance(table, Model):
        return table
    plain, fields = table.to_dict(), type(table).model_fields
    given = [
        name
        for name, value in table
        if value != fields[name].get_default(call_default_factory=True, validated_data=dict(table))
    ]
    nested = {name: _without_defaults(getattr(table, name)) for name in given}
    return {name: value if isinstance(value, dict | list) else plain[name] for name, value in nested.items()}


def _stage_table(given: Stage, stage: DesignedStage) -> dict[str, Any]:
    pinion, wheel, body = stage.pinion, stage.wheel, stage.wheel.body
    fixed = {
        "module": pinion.module,
        "teeth": [pinion.teeth, wheel.teeth],
        "width": [pinion.width, wheel.width],
        "helix_angle": pinion.helix_angle,
        "shift": [pinion.shift, wheel.shift],
        "center_distance": stage.center_distance,
        "thinning": [pinion.thinning, wheel.thinning],
        "tip_relief": [pinion.tip_relief, wheel.tip_relief],
        "tip_relief_height": [pinion.tip_relief_height or 0, wheel.tip_relief_height or 0],
        "crowning": [pinion.crowning, wheel.crowning],
        "helix_correction": pinion.helix_correction,
        "hub_length": body.hub_length or wheel.width,
        "rim_diameter": body.rim_diameter or 0,
    }
    return (
        dict(_without_defaults(given))
        | fixed
        | ({"web_thickness": body.web_thickness} if body.web_thickness else {})
    )


def _planetary_table(given: GivenSet, stage: DesignedStage) -> dict[str, Any]:
    own = {
        key: [getattr(gear, key) for gear in stage.gears] for key in ("teeth", "width", "shift", "thinning")
    }
    fixed = {
        "module": stage.pinion.module,
        "planets": stage.planets,
        "center_distance": stage.center_distance,
    }
    return dict(_without_defaults(given)) | fixed | own


def as_built_tables(design: Design) -> dict[str, Any]:
    """Ready for TOML. A design of format 1 has only its gears to fix."""
    spec = completed(design.typed_spec)
    tables: dict[str, Any] = {name: _without_defaults(table) or {} for name, table in spec}
    tables["reducer"] |= {"rack": spec.reducer.to_dict()["rack"]} if "rack" in tables["reducer"] else {}
    tables["search"] = {key: value for key, value in tables["search"].items() if key in _OF_THE_SEARCH}
    if spec.planetary:
        tables["stage"] = [_planetary_table(*both) for both in zip(spec.sets, design.stages, strict=True)]
    else:
        tables["stage"] = [_stage_table(*both) for both in zip(spec.stages, design.stages, strict=True)]
    for name, key in _ALWAYS_WRITTEN:
        if key in (table := getattr(spec, name)).model_fields_set:
            tables[name][key] = getattr(table, key)
    if design.oil:
        tables["conditions"] |= {"lubrication": design.oil.lubrication, "cooling": design.oil.cooling}
    if design.bearings:
        tables["shafts"]["diameters"] = [line.diameter for line in design.shaft_lines]
    if spec.planetary:
        tables["bearings"]["designations"] = [each.designation or "" for each in design.bearings]
    elif design.bearings:
        tables["bearings"]["designations"] = [each.designation or "" for each in design.bearings[::2]]
        for key, field in (("bores", "bore"), ("ratings", "rating")):
            values = [0 if each.designation else getattr(each, field) for each in design.bearings[::2]]
            tables["bearings"] |= {key: values} if any(values) or key in tables["bearings"] else {}
    return {name: table for name, table in tables.items() if table}


def as_built(design: Design) -> Spec:
    return Spec.from_dict(as_built_tables(design))
