"""design.json. Its figures depend on each other, so a file in which some were changed is refused.

A checksum shows that nothing was changed, whichever release wrote the file. Without a matching one, the
design is worked out again from its spec, and must come out the same. One of an earlier format is checked
as far as it can be, and only if it never had a checksum.
"""

import hashlib
import json
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from gearcad.errors import GearcadError, InputError
from gearcad.rating import rate_pair
from gearcad.reducer.design import Design
from gearcad.sizing import pick, rater_for, size, stage_loads

DESIGN_FILE = "design.json"
GROUPS = ("parts", "shafts", "keys", "spacers")
"""The lists of parts."""

_CHECKSUM = "checksum"
_UNMOUNTED = ("F_t", "v", "b", "d", "N_L", "sigma_H0", "sigma_F0", "sigma_Hlim", "sigma_Flim")
"""Symbols of a rating that do not depend on the shafts."""
_LONGEST_NAME = 200
_OF_THE_FILES = ("name", "step", "profile", "drawing", "stl")
_REMEDY = (
    "Only the parts' names may be edited. To change a size, fix it under [[stage]] in the spec and run "
    "`gearcad design`, which rates the result."
)


def _without(members: dict[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in members.items() if key not in keys}


def _substance(saved: dict[str, Any]) -> dict[str, Any]:
    """All but the parts' names, and what an export fills in anew."""
    parts = {
        group: [
            _without(part, *_OF_THE_FILES) | {"mass": _without(part["mass"], "solid", "stl")}
            for part in saved[group]
        ]
        for group in GROUPS
        if group in saved
    }
    stages = [_without(stage, "parts") for stage in saved["stages"]]
    if "bearings" in saved:
        parts["bearings"] = [_without(bearing, "files") for bearing in saved["bearings"]]
    return _without(saved, _CHECKSUM, "assembly", "reducer") | parts | {"stages": stages}


def _checksum(saved: dict[str, Any]) -> str:
    # By way of floats: other programs write 20.0 as 20, and -0.0 as 0.
    alike = json.loads(
        json.dumps(_substance(saved)),
        parse_int=lambda n: float(n) + 0.0,
        parse_float=lambda n: float(n) + 0.0,
    )
    return hashlib.sha256(json.dumps(alike, sort_keys=True).encode()).hexdigest()


def saved_form(design: Design) -> dict[str, Any]:
    """The content of design.json."""
    saved = design.to_dict()
    return saved | {_CHECKSUM: _checksum(saved)}


def _differences(saved: object, due: object, place: str = "") -> Iterator[str]:
    if isinstance(saved, dict) and isinstance(due, dict):
        for key in due | saved:
            yield from _differences(saved.get(key), due.get(key), f"{place}.{key}".lstrip("."))
    elif isinstance(saved, list) and isinstance(due, list):
        if len(saved) != len(due):
            yield f"{place} has {len(saved)} entries, but its spec gives {len(due)}"
        for number, pair in enumerate(zip(saved, due, strict=False), start=1):
            yield from _differences(*pair, f"{place}[{number}]")
    elif isinstance(saved, float) and isinstance(due, float):
        if not math.isclose(saved, due, rel_tol=1e-7, abs_tol=1e-9):
            yield f"{place} is {saved:.9g}, but its spec gives {due:.9g}"
    elif saved != due:
        yield f"{place} is {saved!r:.80}, but its spec gives {due!r:.80}"


def _require_rated_gears(design: Design, saved: dict[str, Any]) -> None:
    """An earlier release's search cannot be run again. Its gears must at least give the stresses
    that it saved."""
    rater = rater_for(design.spec)
    agree = _CHECKSUM not in saved and design.passed == (not design.failures)
    for stage, load in zip(design.stages, stage_loads(design), strict=True):
        again, rated = rate_pair(stage.pair, load, rater).factors, stage.rating.factors
        agree &= all(np.allclose(again[name], rated[name], rtol=1e-6) for name in _UNMOUNTED if name in rated)
    if not agree:
        raise InputError(
            f"it was saved by an earlier release, and has been changed or damaged since. {_REMEDY}"
        )


def _require_reproducible(design: Design) -> None:
    try:
        spec = design.typed_spec
        if design.layouts is not None:
            counted = None if design.layouts else spec.reducer.stages
            spec = spec.replace(reducer=spec.reducer.replace(layout="auto", stages=counted))
        again = size(spec)
        if again.search and design.search and again.search.picked != design.search.picked:
            again = pick(again, design.search.picked)
    except GearcadError as error:
        raise InputError(
            f"it was changed, and its spec no longer gives a design. {error}\n{_REMEDY}"
        ) from None
    saved, due = (_substance(each.to_dict()) for each in (design, again))
    # The gears come first: they tell most about what was changed.
    differences = list(_differences(saved, {"stages": None, "parts": None} | due))
    if differences:
        more = f" ({len(differences) - 1} more values differ)" if len(differences) > 1 else ""
        raise InputError(f"it was changed or damaged: {differences[0]}{more}. {_REMEDY}")


def _with_its_names(design: Design) -> Design:
    """The stages follow their gears' names, which the user may have changed."""
    names = [part.name for group in GROUPS for part in getattr(design, group)]
    for name in names:
        if not name.strip() or len(name) > _LONGEST_NAME or names.count(name) > 1:
            raise InputError(
                f"a part is named {name!r:.80}, but each needs a name of its own, of 1 to {_LONGEST_NAME} "
                "characters. Rename it."
            )
    in_turn = iter(names)
    stages = [stage.replace(parts=[next(in_turn) for _ in stage.gears]) for stage in design.stages]
    return design.replace(stages=stages)


def verified(saved: object) -> Design:
    """The design in the content of a design.json."""
    if not isinstance(saved, dict) or not {"format_version", "stages"} & set(saved):
        raise InputError("it holds no design. Give the design.json that `gearcad design` wrote.")
    try:
        design = Design.from_dict(_without(saved, _CHECKSUM))
    except InputError as error:
        first = str(error).splitlines()[0]
        raise InputError(first if "format_version" in first else f"{first} {_REMEDY}") from None
    try:
        unchanged = saved.get(_CHECKSUM) == _checksum(saved)
    except KeyError:
        # Keys in other letter case.
        unchanged = False
    if not unchanged and design.migrated_from:
        _require_rated_gears(design, saved)
    elif not unchanged:
        _require_reproducible(design)
    return _with_its_names(design)
