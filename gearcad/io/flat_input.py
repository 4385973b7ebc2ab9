"""Gears from flat names and values, as options and table columns give them."""

from collections.abc import Mapping
from typing import Any

from gearcad.geometry.body import Body
from gearcad.geometry.gear import Gear
from gearcad.geometry.racks import InvoluteRack
from gearcad.io.reading.columns import Column, columns_of
from gearcad.units import LENGTH, NUMBER

_RACK_FIELDS = tuple(name for name in InvoluteRack.model_fields if name != "kind")
_ALIASES = {
    "teeth": ("number_of_teeth", "tooth_count"),
    "width": ("face_width",),
    "module": ("normal_module",),
    "shift": ("profile_shift",),
    "diametral_pitch": ("dp",),
}


def gear_columns() -> list[Column]:
    """A column for each field of a gear, of its rack and of its body."""
    columns = [
        *columns_of(Gear),
        Column("diametral_pitch", NUMBER),
        Column("transverse_module", LENGTH),
        Column("tip_diameter", LENGTH),
        Column("rack", "text"),
        *(column for column in columns_of(InvoluteRack) if column.name in _RACK_FIELDS),
        *columns_of(Body),
    ]
    # The module has alternatives, so its column may be missing.
    return [
        each._replace(required=each.required and each.name != "module", aliases=_ALIASES.get(each.name, ()))
        for each in columns
    ]


def nested(values: Mapping[str, Any]) -> dict[str, Any]:
    """Gather the rack's and the body's fields under `rack` and `body`. None means left out."""
    given = {name: value for name, value in values.items() if value is not None}
    rack = {name: given.pop(name) for name in _RACK_FIELDS if name in given}
    body = {name: given.pop(name) for name in Body.model_fields if name in given}
    if rack:
        given["rack"] = {"kind": given.get("rack", "involute"), **rack}
    return given | ({"body": body} if body else {})
