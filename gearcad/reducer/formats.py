"""Brings a saved design of an earlier format up to today's. Nothing that it held is changed or lost."""

from collections.abc import Iterator, Mapping
from typing import Any

from gearcad.errors import InputError

FORMAT_VERSION = 2
_KINDS = {
    "contact": "pitting",
    "bending": "root",
    "contact_overload": "flank_overload",
    "bending_overload": "root_overload",
}
_NEVER_CHECKED = (
    "This design was saved in format 1: its bearings were never checked, nor the fatigue of its shafts, nor "
    "its heat. Size its spec again, or pick from it, to have them checked."
)


def _tooth_checks(stages: list[Mapping[str, Any]]) -> Iterator[dict[str, Any]]:
    for number, stage in enumerate(stages, start=1):
        place = f"stage {number}: " if len(stages) > 1 else ""
        for check in stage["rating"]["checks"]:
            yield {
                "kind": _KINDS[check["mode"]],
                "part": stage["parts"][check["gear"] == "wheel"],
                "name": f"{place}the safety against {check['name']}",
                "value": check["safety"],
                "limit": check["least"],
                "passed": check["passed"],
            }


def _from_format_1(saved: dict[str, Any]) -> dict[str, Any]:
    try:
        checks, warnings = list(_tooth_checks(saved["stages"])), [*saved["warnings"], _NEVER_CHECKED]
    except (KeyError, TypeError, IndexError):
        raise InputError("It is of format 1, but its stages or warnings are incomplete.") from None
    not_rated = ["bearings", "shaft fatigue", "heat", "scuffing", "micropitting", "the housing's strength"]
    return saved | {
        "format_version": 2,
        "migrated_from": 1,
        "checks": checks,
        "not_rated": not_rated,
        "warnings": warnings,
    }


def migrated(saved: dict[str, Any]) -> dict[str, Any]:
    version = saved.get("format_version", FORMAT_VERSION)
    if version not in (1, FORMAT_VERSION):
        raise InputError(
            f"format_version is {version!r}, but this gearcad reads 1 to {FORMAT_VERSION}. Upgrade gearcad."
        )
    return _from_format_1(saved) if version == 1 else saved
