"""The keywords of a toothed part. Python, the command line and tables all hand theirs over unchanged.

They are the part's own fields, those of its rack and body, and the `OTHER_WAYS` to state a field.
"""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from gearcad.errors import InputError
from gearcad.geometry.body import Body, asks_for_slot
from gearcad.geometry.racks import InvoluteRack
from gearcad.model import Model, canonical_name
from gearcad.units import (
    ANGLE,
    INCH,
    LENGTH,
    PITCH,
    Quantity,
    as_inches,
    is_bare_inches,
    unit_of,
    unit_system,
)


class OtherWay(NamedTuple):
    """A keyword that states `field` indirectly, as a `quantity` of this kind."""

    field: str
    quantity: Quantity


OTHER_WAYS = {
    "diametral_pitch": OtherWay("module", PITCH),
    "circular_pitch": OtherWay("module", LENGTH),
    "transverse_module": OtherWay("module", LENGTH),
    "transverse_pitch": OtherWay("module", LENGTH),
    "backlash": OtherWay("thinning", LENGTH),
    "tooth_thickness": OtherWay("shift", LENGTH),
    "tip_diameter": OtherWay("tip_shortening", LENGTH),
    "hub_projection": OtherWay("hub_length", LENGTH),
}
MEMBERS = {
    "rack": tuple(name for name in InvoluteRack.model_fields if name != "kind"),
    "body": tuple(Body.model_fields),
}
"""The keywords that belong to a record within the part."""

_EXPORT_KEYWORDS = ("name", "material", "treatment", "density", "grade", "thickness_tolerance", "kerf")
_SHOP_FORMS = {
    # "0.5M" is module 0.5 and not half a metre, since no module reaches 0.1 m. "0.002 m" is metres.
    "module": r"(?:m|mod\.?)\s*([\d.]+)|((?!0?\.0)[\d.]+)\s*(?:m|mod)",
    "teeth": r"(\d+)\s*t",
}
"""Numbers as shops label them: M0.5 or 0.5M, and 13T."""
_FULL_DEPTH = {"addendum": 1.0, "dedendum": 1.25}
"""A Fellows stub pitch such as 10/12 has the diameters of 10 DP, and these depths in modules of 12 DP."""


def keywords_for(*fields: str) -> dict[str, str]:
    """The further keywords of a part with these fields, as `Model.alternatives` lists them."""
    members = {name: name for field in fields for name in MEMBERS.get(field, ())}
    return {name: way.field for name, way in OTHER_WAYS.items() if way.field in (*fields, *members)} | members


def read(values: Mapping[str, Any], name: str, quantity: Quantity) -> float:
    """A value that is needed before the fields are checked; 0 if it is left out."""
    try:
        return quantity(values.get(name, 0))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def take_positive(values: dict[str, Any], name: str, quantity: Quantity = LENGTH) -> float:
    """Remove a keyword from `values` and return its size, which must be positive."""
    size = read(values, name, quantity)
    del values[name]
    if size <= 0:
        raise InputError(f"{name} is {size:g}, but must be more than 0. Give a value within that limit.")
    return size


def two_numbers(pitch: object) -> tuple[float, float] | None:
    """The numbers of a diametral pitch such as "10/12". "5/2" and "2 1/2" are plain fractions."""
    found = re.fullmatch(r"\s*(\d*\.?\d+)\s*/\s*(\d*\.?\d+)\D*", str(pitch))
    if not found or not 0 < float(found[1]) < float(found[2]):
        return None
    if (float(found[1]), float(found[2])) == (3, 4):
        raise InputError(
            "diametral_pitch is 3/4, which is both a stub pitch and a fraction. Write 0.75 for the fraction; "
            "for the stub, 3 with an addendum of 0.75 and a dedendum of 0.9375."
        )
    return float(found[1]), float(found[2])


def stated(record: object) -> dict[str, Any]:
    """What was given of a rack or body, which may be an object or a table."""
    if isinstance(record, Model):
        return {name: getattr(record, name) for name in record.model_fields_set}
    if isinstance(record, Mapping):
        return {canonical_name(str(name)): value for name, value in record.items()}
    return {}


def _is_length(models: Sequence[type[Model]], name: str) -> bool:
    name = name.removeprefix("second_")
    if name in OTHER_WAYS:
        return OTHER_WAYS[name].quantity is LENGTH
    owners: list[type[Model]] = [Body, *models]
    fields = ((model, model.alternatives.get(name, name)) for model in owners)
    return any(field in model.model_fields and unit_of(model, field) == "mm" for model, field in fields)


def with_units(models: Sequence[type[Model]], given: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords with `units` applied and removed: in inches, bare lengths are inches and keys ANSI's.

    The `models` are those whose fields the keywords may name.
    """
    values = dict(given)
    if misplaced := [name for name in values if name in _EXPORT_KEYWORDS]:
        raise InputError(f"{misplaced[0]} belongs to the files, not to the shape. Give it to gearcad.export.")
    if unit_system(values.pop("units", None) or "mm") == "mm":
        return values
    for name, value in values.items():
        if isinstance(value, Mapping) and not name.endswith("rack"):
            raise InputError(f"units does not reach into the table {name}. Give its lengths their own unit.")
        field = canonical_name(name)
        if value is not None and _is_length(models, field) and is_bare_inches(field, LENGTH, "inch"):
            values[name] = as_inches(str(value))
    has_slot = asks_for_slot(values)
    return ({"key_standard": "ansi"} if has_slot else {}) | values


def _without_shop_label(name: str, value: object) -> object:
    found = name in _SHOP_FORMS and re.fullmatch(_SHOP_FORMS[name], str(value).strip(), re.IGNORECASE)
    return next(filter(None, found.groups())) if found else value


def resolve_module(values: dict[str, Any]) -> None:
    """Turn whichever keyword gives the size of the teeth into `module`, in place."""
    values |= {name: _without_shop_label(name, value) for name, value in values.items()}
    sizes = [name for name in ("module", *keywords_for("module")) if name in values]
    if len(sizes) > 1:
        raise InputError(f"{' and '.join(sizes)} both set the size of the teeth. Give one of them.")
    if numbers := two_numbers(values.get("diametral_pitch")):
        values["diametral_pitch"], depth_pitch = numbers
        for name in _FULL_DEPTH.keys() - values.keys() - stated(values.get("rack")).keys():
            values[name] = _FULL_DEPTH[name] * numbers[0] / depth_pitch
    if "diametral_pitch" in values:
        values["module"] = INCH / take_positive(values, "diametral_pitch", PITCH)
    if "circular_pitch" in values:
        values["module"] = take_positive(values, "circular_pitch") / math.pi
    if "transverse_module" in values:
        values["module"] = take_positive(values, "transverse_module") * _cos_helix(values)
    if "transverse_pitch" in values:
        values["module"] = take_positive(values, "transverse_pitch") / math.pi * _cos_helix(values)


def _cos_helix(values: Mapping[str, Any]) -> float:
    return math.cos(math.radians(read(values, "helix_angle", ANGLE)))


def resolve_backlash(values: dict[str, Any]) -> None:
    """Turn `backlash` into `thinning`: each mate gives half, converted from transverse to normal."""
    if "backlash" not in values:
        return
    if "thinning" in values:
        raise InputError("backlash and thinning both thin the teeth. Give one of them.")
    backlash = read(values, "backlash", LENGTH)
    if backlash < 0:
        raise InputError(f"backlash is {backlash:g} mm, but must be at least 0, or the teeth jam. Raise it.")
    del values["backlash"]
    values["thinning"] = backlash / 2 * _cos_helix(values)


def resolve_hub_projection(values: dict[str, Any]) -> None:
    """Turn `hub_projection`, as catalogues give it, into `hub_length`; on top, unless `hub_side` is set."""
    if values.get("hub_projection") is None:
        return
    if values.get("hub_length") is not None:
        raise InputError("hub_projection and hub_length both set the hub's length. Give one of them.")
    side = values.get("hub_side") or stated(values.get("body")).get("hub_side")
    if not side:
        values["hub_side"] = "top"
    faces = 2 if canonical_name(str(side)) == "both" else 1
    values["hub_length"] = read(values, "width", LENGTH) + faces * take_positive(values, "hub_projection")


def gather(values: dict[str, Any], holder: str) -> None:
    """Move the keywords of the rack or the body into it."""
    members = {name: values.pop(name) for name in MEMBERS[holder] if name in values}
    if not members:
        return
    record = values.get(holder, {})
    if twice := [name for name in members if name in stated(record)]:
        raise InputError(f"{twice[0]} is given twice, on its own and in {holder}. Remove one of them.")
    if isinstance(record, Model):
        values[holder] = record.replace(**members)
    elif isinstance(record, Mapping):
        values[holder] = {**record, **members}
    elif holder == "rack":
        values[holder] = {"kind": record, **members}


def without_replaced(part: Model, changes: Mapping[str, Any]) -> dict[str, Model]:
    """The part's rack and body, less the members that `changes` state anew."""
    names = {*changes, *(_FULL_DEPTH if two_numbers(changes.get("diametral_pitch")) else ())}
    names |= {way.field for name, way in OTHER_WAYS.items() if name in changes}
    records = {}
    for holder in MEMBERS.keys() & part.model_fields_set:
        record = getattr(part, holder)
        kept = {name: value for name, value in stated(record).items() if name not in names}
        # Unchecked, since it may be incomplete: `gather` checks it together with the changes.
        records[holder] = type(record).model_construct(**kept) if kept != stated(record) else record
    return records
