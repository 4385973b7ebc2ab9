"""Field types and size limits shared by the spec's tables."""

from typing import Annotated, Literal, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field

from gearcad.errors import InputError
from gearcad.units import AnyCase

MOST_ROWS = 10_000
"""The most rows of a load spectrum or a flywheel cycle."""
MOST_SAMPLES = 2**22
MOST_CANDIDATES = 50_000_000
"""The most candidates in one stage's grid."""
MOST_KEPT = 1_500_000
"""The most candidates of one stage that the exact search of several stages may hold in memory."""
LARGEST_DISTANCE = 5000.0
"""The largest centre distance that is searched, in millimetres."""

Item = TypeVar("Item")


def _two_values(given: object) -> object:
    if not isinstance(given, list | tuple):
        return given, given
    if len(given) != 2:
        raise InputError(f"it has {len(given)} values, but takes two. Write them as [first, second].")
    return given


def _ascending(ends: tuple[float, float]) -> tuple[float, float]:
    if ends[0] > ends[1]:
        raise InputError(f"the range runs from {ends[0]:g} down to {ends[1]:g}. Put the lower end first.")
    return ends


def _pinion_first(given: object) -> object:
    """A lone value is the pinion's."""
    values = list(given) if isinstance(given, list | tuple) else [given]
    return _two_values([*values, None] if len(values) == 1 else values)


def _listed(given: object) -> object:
    return given if isinstance(given, list | tuple) else (given,)


Both = Annotated[tuple[Item, Item], BeforeValidator(_two_values)]
"""For pinion and wheel; a lone value serves both."""
PinionFirst = Annotated[tuple[Item, Item | None], BeforeValidator(_pinion_first)]
"""For pinion and wheel; a lone value fixes the pinion's and leaves the wheel's free."""
Range = Annotated[tuple[Item, Item], BeforeValidator(_two_values), AfterValidator(_ascending)]
"""Lowest and highest; a lone value is both."""
Several = Annotated[tuple[Item, ...], BeforeValidator(_listed), Field(min_length=1, max_length=50)]

Criterion = Annotated[
    Literal["center_distance", "length", "mass", "reliability", "equal_strength", "cost", "imbalance"],
    AnyCase,
]
