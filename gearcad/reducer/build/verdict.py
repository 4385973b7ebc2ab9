"""The model's limits as a design's one list of checks, with the failures and warnings that follow from it."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Real
from gearcad.reducer import design
from gearcad.reducer.limits import Limit
from gearcad.reducer.records import Check

_LITTLE_TO_SPARE = 1.05
"""A check with a lower margin is listed as one that binds."""
_LARGEST = 1e30
"""Stands for the safety of a part that carries no load."""


class Verdict(NamedTuple):
    checks: list[Check]
    failures: list[str]
    warnings: list[str]
    """Of rules of thumb that given sizes break. Those are not among the checks."""

    @property
    def binding(self) -> list[design.Limit]:
        """The checks that set the design's size, the tightest first."""
        # Modifications are chosen after the sizes, to suit the rating.
        sizing = (check for check in self.checks if check.kind != "modification")
        tight = sorted(
            (check for check in sizing if check.margin < _LITTLE_TO_SPARE),
            key=lambda check: check.margin,
        )
        return [design.Limit(name=check.name, value=check.value, limit=check.limit) for check in tight]


def _number(value: Real) -> float:
    number = float(np.ravel(value)[0])
    return 0.0 if math.isnan(number) else min(number, _LARGEST)


def _written(value: float, limit: float) -> tuple[str, str]:
    """Value and limit as text, with enough digits to tell them apart."""
    for digits in range(4, 12):
        both = [
            f"{each:,.0f}" if 10**digits <= each < 1e12 else f"{each:.{digits}g}" for each in (value, limit)
        ]
        if both[0] != both[1]:
            break
    return both[0], both[1]


def _message(check: Check, must: str, remedy: str) -> str:
    value, limit = _written(check.value, check.limit)
    name = check.name[0].upper() + check.name[1:] + "," * (", in " in check.name)
    return (
        f"{name} is {value}, but {must} be at {'most' if check.upper else 'least'} {limit}. {remedy}".strip()
    )


def verdict_of(limits: Iterable[Limit]) -> Verdict:
    """Of a single candidate."""
    verdict = Verdict([], [], [])
    for limit in limits:
        if not np.all(limit.applies):
            continue
        met, passes = bool(limit.met.all()), bool(limit.passes.all())
        check = Check(
            kind=limit.kind,
            part=limit.part,
            name=limit.name,
            value=_number(limit.value),
            limit=_number(limit.limit),
            upper=limit.upper,
            passed=met,
        )
        if passes and not met:
            verdict.warnings.append(_message(check, "should", limit.remedy))
            continue
        verdict.checks.append(check)
        if not met:
            verdict.failures.append(_message(check, "must", limit.remedy))
    return verdict
