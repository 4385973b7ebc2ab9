"""Stepped shafts and their parallel keys."""

from functools import cached_property
from itertools import accumulate, pairwise
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import AfterValidator, Field, model_validator

from gearcad.errors import InputError
from gearcad.geometry.contour import Contour, Corner, break_corners
from gearcad.geometry.limits import SMALLEST_FEATURE, fit_below
from gearcad.model import Model
from gearcad.standards.keys import KEY_SIZES, SMALLEST_SHAFT, KeySize, key_size
from gearcad.units import AnyCase, Length

LARGEST_SIZE = 100_000.0
Size = Annotated[Length, Field(ge=SMALLEST_FEATURE, le=LARGEST_SIZE)]
SizeOrZero = Annotated[Length, Field(ge=0, le=LARGEST_SIZE)]


def _none_or_buildable(size: float) -> float:
    if 0 < size < SMALLEST_FEATURE:
        raise InputError(f"it is {size:g} mm, but must be at least {SMALLEST_FEATURE:g} mm. Give 0 for none.")
    return size


Feature = Annotated[SizeOrZero, AfterValidator(_none_or_buildable)]
"""The size of a face of its own; 0 means that it is absent."""


def standard_key(diameter: float, remedy: str = "Use a diameter in that range.") -> KeySize:
    size = key_size(diameter)
    if size is None:
        raise InputError(
            f"There is no standard key for a diameter of {diameter:g} mm: the table runs from "
            f"{SMALLEST_SHAFT:g} to {KEY_SIZES[-1].largest_shaft:g} mm. {remedy}"
        )
    return size


class Key(Model):
    """A standard key with round ends, as it lies in its shaft: on +X, centred on z = 0."""

    shaft_diameter: Size
    length: Size

    @model_validator(mode="after")
    def _longer_than_wide(self) -> Self:
        if self.length <= self.size.width:
            raise InputError(
                f"The key is {self.length:g} mm long, but its round ends take {self.size.width:g} mm. "
                f"Make it at least {self.size.shortest:g} mm."
            )
        return self

    @property
    def size(self) -> KeySize:
        return standard_key(self.shaft_diameter)

    @property
    def floor(self) -> float:
        """The x of the key's underside, and of the floor of its seat."""
        return self.shaft_diameter / 2 - self.size.shaft_depth


class KeySeat(NamedTuple):
    key: Key
    z: float
    """The middle of the seat."""


class ShaftStep(Model):
    """One diameter of a shaft. A `key_length` cuts a key seat in the middle of it, on +X."""

    diameter: Size
    length: Size
    role: Annotated[Literal["plain", "bearing", "seat", "coupling"], AnyCase] = "plain"
    key_length: SizeOrZero = 0.0


class Shaft(Model):
    """A stepped shaft along Z, from z = `start` upwards. `chamfer` breaks its two ends."""

    steps: Annotated[tuple[ShaftStep, ...], Field(min_length=1, max_length=100)]
    start: Annotated[Length, Field(ge=-LARGEST_SIZE, le=LARGEST_SIZE)] = 0.0
    chamfer: Feature = 0.0

    @model_validator(mode="after")
    def _features_fit(self) -> Self:
        room = min(min(step.diameter, step.length) / 2 for step in (self.steps[0], self.steps[-1]))
        fit_below("chamfer", self.chamfer, room, "the room on these ends")
        for index, step in enumerate(self.steps):
            room = step.length - (2 * self.chamfer if index in (0, len(self.steps) - 1) else 0)
            name, remedy = f"key_length on step {index + 1}", "Shorten the key or lengthen the step."
            fit_below(name, step.key_length, room, "the step's plain length", remedy)
        _ = self.key_seats
        return self

    @cached_property
    def spans(self) -> tuple[tuple[float, float], ...]:
        """Each step's first and last z."""
        return tuple(pairwise(accumulate((step.length for step in self.steps), initial=self.start)))

    @property
    def end(self) -> float:
        return self.spans[-1][1]

    @cached_property
    def key_seats(self) -> tuple[KeySeat, ...]:
        return tuple(
            KeySeat(Key(shaft_diameter=step.diameter, length=step.key_length), (low + high) / 2)
            for step, (low, high) in zip(self.steps, self.spans, strict=True)
            if step.key_length
        )

    def corners(self, low: float, high: float) -> list[Corner]:
        """The outside of the half section between two heights, upwards."""
        corners = []
        for step, span in zip(self.steps, self.spans, strict=True):
            first, last = max(span[0], low), min(span[1], high)
            if last - first > 1e-9:
                corners += [
                    Corner(step.diameter / 2, z, self.chamfer if z in (self.start, self.end) else 0)
                    for z in (first, last)
                ]
        return corners

    @cached_property
    def section(self) -> Contour:
        """The half section in r and z."""
        return break_corners(
            [Corner(0, self.start), *self.corners(self.start, self.end), Corner(0, self.end)]
        )
