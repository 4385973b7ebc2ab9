"""The spec's tables [duty] and [flywheel]: the load, and the driven machine's cycle of torque."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from gearcad.errors import InputError
from gearcad.model import Model
from gearcad.rating import Load, LoadBin
from gearcad.rating.load import torque_from_power
from gearcad.spec.fields import MOST_ROWS
from gearcad.spec.search import Life
from gearcad.units import (
    Angle,
    Fraction,
    Inertia,
    Number,
    Power,
    Speed,
    Torque,
)

_GREATEST_RATIO = 1000
"""Of a reducer or a speed increaser."""


def _checked_rows(given: object) -> object:
    if isinstance(given, str):
        raise InputError(f"{given!r} names a file. Read the spec with gearcad.load_spec, or give the rows.")
    if isinstance(given, list | tuple) and len(given) > MOST_ROWS:
        raise InputError(f"it has {len(given)} rows, but may have {MOST_ROWS}. Merge neighbouring rows.")
    return given


class Duty(Model):
    """The load. `torque`, `power` and `speed` are those of the input shaft."""

    torque: Annotated[Torque, Field(ge=1e-4, le=1e8)] | None = None
    power: Annotated[Power, Field(gt=0, le=1e6)] | None = None
    output_torque: Annotated[Torque, Field(ge=1e-4, le=1e9)] | None = None
    speed: Annotated[Speed, Field(ge=1e-3, le=2e5)]
    output_speed: Annotated[Speed, Field(ge=1e-6, le=2e5)] | None = None
    ratio: Annotated[Number, Field(ge=1 / _GREATEST_RATIO, le=_GREATEST_RATIO)] | None = None
    """The input's speed over the output's; below 1 for a speed increaser."""
    life: Life
    service_factor: Annotated[Number, Field(ge=1, le=20)] | None = None
    """The application factor K_A, for the shocks of the driving and the driven machine."""
    overload: Annotated[Number, Field(ge=1, le=20)] = 2.0
    """The brief peak torque, as a multiple of the running torque."""
    reversing: bool = False
    spectrum: Annotated[tuple[LoadBin, ...], BeforeValidator(_checked_rows)] = ()

    @model_validator(mode="after")
    def _one_load(self) -> Self:
        loads = [name for name in ("torque", "power", "output_torque") if getattr(self, name)]
        if len(loads) > 1:
            raise InputError(f"{loads[0]} and {loads[1]} both set the load. Give one of them.")
        if not (loads or any(row.torque for row in self.spectrum)):
            raise InputError("The load is missing. Give torque, power, output_torque or a spectrum.")
        if self.ratio and self.output_speed:
            raise InputError("ratio and output_speed both set the ratio. Give one of them.")
        if self.output_torque and not self.speed_ratio:
            raise InputError("output_torque needs the ratio. Give ratio or output_speed too.")
        if (self.reduction or 1) > _GREATEST_RATIO:
            raise InputError(
                f"speed and output_speed make a ratio of {self.reduction:.4g}, but it may be "
                f"{_GREATEST_RATIO}. Check both, and their units."
            )
        _ = self.load  # Making it checks the spectrum.
        return self

    @property
    def speed_ratio(self) -> float | None:
        """The input's speed over the output's."""
        return self.speed / self.output_speed if self.output_speed else self.ratio

    @property
    def increaser(self) -> bool:
        return (self.speed_ratio or 1) < 1

    @property
    def reduction(self) -> float | None:
        """The fast shaft's speed over the slow one's."""
        return self.speed_ratio and max(self.speed_ratio, 1 / self.speed_ratio)

    @property
    def loads_slow_shaft(self) -> bool:
        """Whether the torque is given at the slow shaft, so that the first pinion's depends on the ratio."""
        at_output = bool(self.output_torque and not self.spectrum)
        return at_output != self.increaser

    @property
    def input_load(self) -> Load:
        """The load at the input shaft.

        Its torque is the given one, or follows from the power or the output torque. If only a spectrum is
        given, it is the spectrum's greatest.
        """
        torque = self.torque
        if self.power:
            torque = torque_from_power(self.power, self.speed)
        elif self.output_torque and self.speed_ratio:
            torque = self.output_torque / self.speed_ratio
        load = Load(
            torque or max(abs(row.torque) for row in self.spectrum),
            self.speed,
            self.life,
            self.overload,
            self.reversing,
        )
        return load.with_spectrum(self.spectrum) if self.spectrum else load

    @property
    def load(self) -> Load:
        """The load at the fast shaft, which carries the first pinion: a speed increaser's output."""
        return self.input_load.geared(min(self.speed_ratio or 1, 1))

    @property
    def nominal_torque(self) -> float:
        """At the input."""
        return float(self.input_load.torque)


class CyclePoint(Model):
    """The driven machine at one angle of the output shaft."""

    angle: Annotated[Angle, Field(ge=-1e6, le=1e6)]
    torque: Annotated[Torque, Field(ge=-1e10, le=1e10)]
    inertia: Annotated[Inertia, Field(ge=0, le=1e12)] = 0.0


class Flywheel(Model):
    """The driven machine's cycle of resisting torque, which the gears' inertia must smooth.

    The torque is linear between the points of the cycle.
    """

    cycle: Annotated[tuple[CyclePoint, ...], BeforeValidator(_checked_rows)]
    unevenness: Annotated[Fraction, Field(ge=1e-4, le=0.5)]
    """The permitted coefficient of speed fluctuation, δ = (ω_max − ω_min)/ω_mean."""
    period: Annotated[Angle, Field(gt=0, le=1e6)] | None = None
    """By default, the whole turns that hold the cycle's points."""

    @model_validator(mode="after")
    def _is_a_cycle(self) -> Self:
        angles = [point.angle for point in self.cycle]
        if len(set(angles)) < 2:
            raise InputError(
                f"cycle has {len(set(angles))} different angles, but needs at least 2. Add rows."
            )
        for row, (before, after) in enumerate(pairwise(self.cycle), start=2):
            if after.angle < before.angle:
                raise InputError(
                    f"Row {row} of cycle is at {after.angle:g}°, after {before.angle:g}°. Sort the rows by "
                    "angle."
                )
            if after.angle == before.angle and after.inertia != before.inertia:
                raise InputError(
                    f"The inertia jumps at {after.angle:g}°. Spread the change over some degrees."
                )
        if self.period and self.period < angles[-1] - angles[0]:
            raise InputError(
                f"period is {self.period:g}°, but the cycle spans {angles[-1] - angles[0]:g}°. Raise it."
            )
        return self
