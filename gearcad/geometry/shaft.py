"""A stepped shaft as it is typed, and the turned profile that follows from its steps."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from gearcad.errors import InputError
from gearcad.geometry.contour import Contour, Corner
from gearcad.geometry.limits import fit_below
from gearcad.geometry.shaft_checks import check_profile
from gearcad.geometry.shaft_profile import SAME_RADIUS, Land, LandEnd, ShaftProfile
from gearcad.geometry.shaft_step import (
    LARGEST_SIZE,
    Feature,
    Key,
    KeySeat,
    ShaftStep,
    Size,
    SizeOrZero,
    standard_key,
)
from gearcad.model import Model
from gearcad.standards.undercuts import RUN_OUT_ANGLE
from gearcad.units import Length

__all__ = [
    "Feature",
    "Key",
    "KeySeat",
    "Shaft",
    "ShaftStep",
    "Size",
    "SizeOrZero",
    "shaft_profile",
    "standard_key",
]

_AT_THE_TEETH = 1e-6
"""In mm: a shoulder this near a face of the teeth is taken to lie in it, since summed lengths are rounded."""


class Shaft(Model):
    """A stepped shaft along Z, from z = `start` upwards; with a `bore`, a hollow shaft or a spacer."""

    steps: Annotated[tuple[ShaftStep, ...], Field(min_length=1, max_length=100)]
    start: Annotated[Length, Field(ge=-LARGEST_SIZE, le=LARGEST_SIZE)] = 0.0
    chamfer: Feature = 0.0
    """At 45°, on the two ends and on the mouths of the bore."""
    center_holes: bool = False
    """DIN 332 centre holes in both ends: threaded in a coupling's, and as large as the metal allows."""
    bore: Feature = 0.0
    """The diameter of a bore right through."""

    @model_validator(mode="after")
    def _features_fit(self) -> Self:
        room = min(min(step.diameter, step.length) / 2 for step in (self.steps[0], self.steps[-1]))
        fit_below("chamfer", self.chamfer, room, "the room on these ends")
        if self.bore and self.center_holes:
            raise InputError(
                f"A bore of {self.bore:g} mm leaves no metal for center_holes. Leave out one of the two."
            )
        check_profile(self.profile)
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

    @property
    def is_spacer(self) -> bool:
        """Whether it is a sleeve: bored, of one or two steps, and with no key seat."""
        return bool(self.bore) and len(self.steps) <= 2 and not self.key_seats

    def corners(self, low: float, high: float) -> list[Corner]:
        """The steps' corners between two heights, upwards. Only `profile` has fillets and undercuts."""
        return [
            Corner(step.diameter / 2, z, self.chamfer if z in (self.start, self.end) else 0)
            for step, (start, end) in zip(self.steps, self.spans, strict=True)
            if min(end, high) - max(start, low) > 1e-9
            for z in (max(start, low), min(end, high))
        ]

    @cached_property
    def profile(self) -> ShaftProfile:
        """As a part of its own. A pinion's is `Blank.shaft_profile`."""
        return shaft_profile(self)

    @property
    def section(self) -> Contour:
        """The half section in r and z."""
        return self.profile.section


def _land_end(shaft: Shaft, step: ShaftStep, beyond: float) -> LandEnd:
    """One end of a step, where the radius changes to `beyond`; 0 is the end of the shaft."""
    rise = beyond - step.diameter / 2
    size, length = (step.chamfer, step.chamfer_length) if beyond else (shaft.chamfer, shaft.chamfer)
    if rise < -SAME_RADIUS and size:
        return LandEnd(beyond, "chamfer", (complex(-size, 0), complex(0, length)))
    if rise > SAME_RADIUS and (undercut := step.standard_undercut):
        r, t1, f = undercut
        run_out = t1 / math.tan(math.radians(RUN_OUT_ANGLE))
        return LandEnd(
            beyond, "undercut", (complex(r - t1), complex(-t1, r), complex(-t1, f - run_out), f * 1j)
        )
    if rise > SAME_RADIUS and step.fillet:
        return LandEnd(beyond, "fillet", (complex(step.fillet), step.fillet * 1j))
    return LandEnd(beyond)


def _stretches(shaft: Shaft, width: float | None) -> Iterator[tuple[int, float, float]]:
    """The index and the span of each step, or of its parts beyond teeth of that width."""
    for index, span in enumerate(shaft.spans):
        if width is None:
            yield index, *span
            continue
        low, high = (next((face for face in (0.0, width) if abs(z - face) < _AT_THE_TEETH), z) for z in span)
        for first, last in ((low, min(high, 0.0)), (max(low, width), high)):
            if last > first:
                yield index, first, last


def shaft_profile(shaft: Shaft, under_teeth: Sequence[complex] = ()) -> ShaftProfile:
    """For a pinion in one piece with the shaft, `under_teeth` takes the place of the steps there."""
    root, width = (under_teeth[-1].real, under_teeth[-1].imag) if under_teeth else (0.0, None)
    stretches = list(_stretches(shaft, width))
    radii = [0.0, *(shaft.steps[index].diameter / 2 for index, _, _ in stretches), 0.0]
    lands = []
    for (index, low, high), below, above in zip(stretches, radii, radii[2:], strict=False):
        step = shaft.steps[index]
        ends = (
            _land_end(shaft, step, root if root and low == width else below),
            _land_end(shaft, step, root if root and high == 0 else above),
        )
        seat = next((seat for seat in shaft.key_seats if low < seat.z < high), None)
        key_span = (seat.z - step.key_length / 2, seat.z + step.key_length / 2) if seat else (low, low)
        lands.append(Land(index + 1, step, low, high, ends, seat.key if seat else None, key_span))
    return ShaftProfile(tuple(lands), tuple(under_teeth), shaft.bore, shaft.chamfer, shaft.center_holes)
