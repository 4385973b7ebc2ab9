"""What the user asks for. `docs/spec.md` describes every key."""

import math
import re
from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from gearcad.errors import InputError
from gearcad.geometry.gear import Shift, Teeth
from gearcad.geometry.racks import InvoluteRack, RackField
from gearcad.geometry.shaft import Size, SizeOrZero
from gearcad.geometry.toothed import HelixAngle, Module, Width
from gearcad.model import Model
from gearcad.rating import Conditions, Factors, Load, LoadBin, Material, Safety
from gearcad.sizing.fields import MOST_ROWS, Both, PinionFirst
from gearcad.sizing.search_spec import Cost, Distance, Importance, Life, Limits, Search
from gearcad.units import (
    Angle,
    AnyCase,
    Count,
    Fraction,
    Inertia,
    Length,
    Number,
    Power,
    Speed,
    Stress,
    Torque,
)


def _rows(given: object) -> object:
    if isinstance(given, str):
        raise InputError(f"{given!r} names a file. Read the spec with gearcad.load_spec, or give the rows.")
    if isinstance(given, list | tuple) and len(given) > MOST_ROWS:
        raise InputError(f"it has {len(given)} rows, but may have {MOST_ROWS}. Merge neighbouring rows.")
    return given


_GEOMETRY_ONLY = re.compile("planet|epicyclic|internal|ring", re.IGNORECASE)


class _ExternalGears(Model):
    """A table in which someone may ask for gears that are not rated."""

    @model_validator(mode="before")
    @classmethod
    def _external_only(cls, given: object) -> object:
        for word in (*given, *given.values()) if isinstance(given, Mapping) else ():
            if isinstance(word, str) and _GEOMETRY_ONLY.match(word.strip()):
                raise InputError(
                    f"{word!r} asks for internal or planetary gears, which gearcad models but neither rates "
                    "nor sizes. Use `gearcad planetary` or `gearcad gear --internal` for their geometry."
                )
        return given


class Duty(Model):
    """The load at the input shaft."""

    torque: Annotated[Torque, Field(ge=1e-4, le=1e8)] | None = None
    power: Annotated[Power, Field(gt=0, le=1e6)] | None = None
    speed: Annotated[Speed, Field(ge=1e-3, le=2e5)]
    ratio: Annotated[Number, Field(ge=1, le=1000)] | None = None
    life: Life
    overload: Annotated[Number, Field(ge=1, le=20)] = 2.0
    """The brief peak over the torque."""
    reversing: bool = False
    spectrum: Annotated[tuple[LoadBin, ...], BeforeValidator(_rows)] = ()

    @model_validator(mode="after")
    def _one_load(self) -> Self:
        if self.torque and self.power:
            raise InputError("torque and power both set the load. Give one of them.")
        if not (self.torque or self.power or any(row.torque for row in self.spectrum)):
            raise InputError("The load is missing. Give torque, power or a spectrum.")
        _ = self.load
        return self

    @property
    def nominal_torque(self) -> float:
        """As given, or from the power, or the spectrum's greatest."""
        if self.power:
            return self.power * 30_000 / (math.pi * self.speed)
        return self.torque or max(abs(row.torque) for row in self.spectrum)

    @property
    def load(self) -> Load:
        load = Load(self.nominal_torque, self.speed, self.life, self.overload, self.reversing)
        return load.with_spectrum(self.spectrum) if self.spectrum else load


class Reducer(_ExternalGears):
    """The kind of reducer, and how its gears are made."""

    layout: Annotated[Literal["single", "expanded", "coaxial"], AnyCase] = "single"
    rack: RackField = Field(default_factory=InvoluteRack)
    rating: Annotated[Literal["iso6336", "handbook"], AnyCase] = "iso6336"
    grade: Annotated[Count, Field(ge=1, le=11)] = 7
    backlash: Annotated[Length, Field(ge=0, le=10)] | None = None
    """The least normal backlash; by default that of ISO/TR 10064-2."""
    chamfers: bool = True
    lightening_holes: bool = False

    @property
    def stage_count(self) -> int:
        return 1 if self.layout == "single" else 2


class Stage(_ExternalGears):
    """What is given of one stage. The rest is searched."""

    module: Module | None = None
    teeth: PinionFirst[Teeth] | None = None
    width: Both[Width] | None = None
    helix_angle: HelixAngle | None = None
    """The pinion's; positive is right-handed."""
    shift: PinionFirst[Shift] | None = None
    center_distance: Distance | None = None
    tip_diameter: Both[Size] | None = None
    thinning: Both[SizeOrZero] | None = None

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        teeth = self.both_teeth
        if teeth and teeth[0] > teeth[1]:
            raise InputError(
                f"teeth is {list(teeth)}, but the pinion may not have more than the wheel. Swap them."
            )
        if self.tip_diameter and not (teeth and self.module):
            raise InputError("tip_diameter needs module and both teeth. Give those too, or leave it out.")
        return self

    @property
    def both_teeth(self) -> tuple[int, int] | None:
        return (self.teeth[0], self.teeth[1]) if self.teeth and self.teeth[1] else None

    @property
    def shift_sum(self) -> float | None:
        return self.shift[0] + self.shift[1] if self.shift and self.shift[1] is not None else None

    @property
    def complete(self) -> bool:
        """Whether nothing is left to search: two of helix, shift sum and centre distance set the third."""
        closing = (self.helix_angle, self.shift_sum, self.center_distance)
        sizes = self.module and self.both_teeth and self.width and self.shift
        return bool(sizes) and sum(each is not None for each in closing) >= 2


class Shafts(Model):
    """The rules that size shafts, keys and hubs."""

    diameters: tuple[Annotated[Length, Field(ge=0, le=2000)], ...] = ()
    """Under the gears, from input to output; 0 leaves one to be sized."""
    material: str = "42CrMo4"
    shear: Annotated[Stress, Field(ge=1, le=500)] | None = None
    """Permitted in torsion; it is low, since it stands for bending and notches too."""
    deflection: Annotated[Fraction, Field(ge=1e-6, le=0.01)] = 0.0003
    """Permitted, over the bearing span."""
    tilt: Annotated[float, Field(ge=0.01, le=1000)] | None = None
    """Permitted of a pinion off the middle of its bearings, as ISO 6336-1's K′ l s b²/d_sh⁴."""
    key_pressure: Annotated[Stress, Field(ge=1, le=1000)] = 150.0
    hub_tension: Annotated[Stress, Field(ge=1, le=1000)] = 80.0


class CyclePoint(Model):
    """The driven machine at one angle of the output shaft."""

    angle: Annotated[Angle, Field(ge=-1e6, le=1e6)]
    torque: Annotated[Torque, Field(ge=-1e10, le=1e10)]
    inertia: Annotated[Inertia, Field(ge=0, le=1e12)] = 0.0


class Flywheel(Model):
    """A cycle of resisting torque, straight between its points, that the gears' inertia must smooth."""

    cycle: Annotated[tuple[CyclePoint, ...], BeforeValidator(_rows)]
    unevenness: Annotated[Fraction, Field(ge=1e-4, le=0.5)]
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


class Spec(_ExternalGears):
    """A duty, and anything else that is wanted of its reducer."""

    duty: Duty
    reducer: Reducer = Field(default_factory=Reducer)
    material: Material = Field(default_factory=Material)
    pinion: Material = Field(default_factory=Material)
    wheel: Material = Field(default_factory=Material)
    conditions: Conditions = Field(default_factory=Conditions)
    factors: Factors = Field(default_factory=Factors)
    safety: Safety = Field(default_factory=Safety)
    search: Search = Field(default_factory=Search)
    limits: Limits = Field(default_factory=Limits)
    shafts: Shafts = Field(default_factory=Shafts)
    importance: Importance = Field(default_factory=Importance)
    cost: Cost = Field(default_factory=Cost)
    stage: tuple[Stage, ...] = ()
    flywheel: Flywheel | None = None

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        if isinstance(values.get("stage"), dict | Stage):
            values["stage"] = [values["stage"]]
        return values

    @model_validator(mode="after")
    def _tables_agree(self) -> Self:
        count, layout = self.reducer.stage_count, self.reducer.layout
        if len(self.stage) > count:
            remedy = (
                "Set reducer.layout to 'expanded' or 'coaxial'" if len(self.stage) == 2 else "Remove the rest"
            )
            raise InputError(
                f"There are {len(self.stage)} stages, but layout {layout!r} has {count}. {remedy}."
            )
        if not (self.duty.ratio or all(stage.both_teeth for stage in self.stages)):
            raise InputError("duty.ratio is missing. Give it, or give the teeth of every stage.")
        if self.shafts.diameters and len(self.shafts.diameters) != count + 1:
            raise InputError(
                f"shafts.diameters has {len(self.shafts.diameters)} values, but there are {count + 1} "
                "shafts. Give one for each, with 0 for any that is to be sized."
            )
        distances = {stage.center_distance for stage in self.stage if stage.center_distance}
        if layout == "coaxial" and len(distances) > 1:
            raise InputError(
                f"The centre distances are {min(distances):g} and {max(distances):g} mm, but coaxial stages "
                "share one. Make them equal, or use layout 'expanded'."
            )
        if self.cost.required_life and self.cost.required_life[1] > self.duty.life:
            raise InputError(
                f"cost.required_life reaches {self.cost.required_life[1]:g} h, but the teeth are rated for "
                f"duty.life, {self.duty.life:g} h. Raise that, or lower this."
            )
        return self

    @property
    def stages(self) -> tuple[Stage, ...]:
        """One for each stage of the layout, given or not. Coaxial stages share a given centre distance."""
        stages = (*self.stage, Stage(), Stage())[: self.reducer.stage_count]
        shared = max(stage.center_distance or 0 for stage in stages)
        if self.reducer.layout == "coaxial" and shared:
            return tuple(stage.replace(center_distance=shared) for stage in stages)
        return stages
