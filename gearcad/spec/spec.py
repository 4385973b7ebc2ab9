"""The whole spec, and what its tables must agree on."""

import math
from typing import Any, Self

from pydantic import (
    Field,
    TypeAdapter,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)

from gearcad.errors import InputError
from gearcad.model import Model
from gearcad.rating import Conditions, Factors, Material, Safety
from gearcad.spec.duty import Duty, Flywheel
from gearcad.spec.gears import Reducer, Stage
from gearcad.spec.housing import Housing
from gearcad.spec.planetary import GEARS, GivenSet, planetary_refusals
from gearcad.spec.search import Cost, Importance, Limits, Search
from gearcad.spec.shafts import Bearings, Shafts, plastic_hubs


class Spec(Model):
    """A duty, and anything else that is wanted of its reducer."""

    duty: Duty
    reducer: Reducer = Field(default_factory=Reducer)
    material: Material = Field(default_factory=Material)
    pinion: Material = Field(default_factory=Material)
    wheel: Material = Field(default_factory=Material)
    sun: Material = Field(default_factory=Material)
    planet: Material = Field(default_factory=Material)
    ring: Material = Field(default_factory=Material)
    conditions: Conditions = Field(default_factory=Conditions)
    factors: Factors = Field(default_factory=Factors)
    safety: Safety = Field(default_factory=Safety)
    search: Search = Field(default_factory=Search)
    limits: Limits = Field(default_factory=Limits)
    shafts: Shafts = Field(default_factory=Shafts)
    bearings: Bearings = Field(default_factory=Bearings)
    housing: Housing = Field(default_factory=Housing)
    importance: Importance = Field(default_factory=Importance)
    cost: Cost = Field(default_factory=Cost)
    stage: tuple[Stage | GivenSet, ...] = ()
    flywheel: Flywheel | None = None

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        if isinstance(values.get("stage"), dict | Stage | GivenSet):
            values["stage"] = [values["stage"]]
        return values

    @field_validator("stage", mode="wrap")
    @classmethod
    def _parallel_or_planetary_stages(
        cls, given: object, _: ValidatorFunctionWrapHandler, info: ValidationInfo
    ) -> object:
        if "reducer" not in info.data:
            # [reducer] is faulty, and has its own error.
            return ()
        if info.data["reducer"].layout == "planetary":
            return TypeAdapter(tuple[GivenSet, ...]).validate_python(given)
        if isinstance(given, list | tuple) and any(
            isinstance(each, dict) and "planets" in each for each in given
        ):
            raise InputError("planets belongs to a planetary stage. Set reducer.layout to 'planetary'.")
        return TypeAdapter(tuple[Stage, ...]).validate_python(given)

    @model_validator(mode="after")
    def _suits_the_layout(self) -> Self:
        if self.planetary and (refusal := next(planetary_refusals(self), None)):
            raise InputError(refusal)
        if not self.planetary and (names := [each for each in GEARS if getattr(self, each) != Material()]):
            raise InputError(
                f"[{names[0]}] belongs to a planetary reducer. Set reducer.layout to 'planetary'."
            )
        return self

    @model_validator(mode="after")
    def _stages_agree(self) -> Self:
        count, layout = self.reducer.stage_count, self.reducer.layout
        if len(self.stage) > count:
            remedy = {
                2: "Set reducer.layout to 'expanded' or 'coaxial'",
                3: "Set reducer.layout to 'expanded', and reducer.stages to 3",
            }.get(len(self.stage), "A reducer has at most three: remove the rest")
            remedy = "Raise reducer.stages, to at most 3" if self.planetary else remedy
            raise InputError(
                f"There are {len(self.stage)} stages, but layout {layout!r} has {count}. {remedy}."
            )
        ratios = self.given_ratios[: len(self.stage) if self._stage_count_is_open and self.stage else None]
        if not (self.duty.speed_ratio or all(ratios)):
            raise InputError(
                "duty.ratio is missing. Give it or duty.output_speed, or give the teeth of every stage."
            )
        return self

    @model_validator(mode="after")
    def _one_value_for_each_shaft(self) -> Self:
        if self._stage_count_is_open:
            return self
        count = self.reducer.stage_count
        for name, values, free in (
            ("shafts.diameters", self.shafts.diameters, "0"),
            ("bearings.designations", self.bearings.designations, '""'),
            ("bearings.bores", self.bearings.bores, "0"),
            ("bearings.ratings", self.bearings.ratings, "0"),
        ):
            if values and self.planetary and name == "bearings.designations":
                if len(values) != count:
                    raise InputError(
                        f"{name} has {len(values)} values, but takes one for the planets of each of the "
                        f"{count} stages."
                    )
            elif values and len(values) != count + 1:
                raise InputError(
                    f"{name} has {len(values)} values, but there are {count + 1} shafts. Give one for each, "
                    f"with {free} for any that is to be sized."
                )
        return self

    @model_validator(mode="after")
    def _coaxial_distances_agree(self) -> Self:
        distances = {stage.center_distance for stage in self.stage if stage.center_distance}
        if self.reducer.layout == "coaxial" and len(distances) > 1:
            raise InputError(
                f"The centre distances are {min(distances):g} and {max(distances):g} mm, but coaxial stages "
                "share one. Make them equal, or use layout 'expanded'."
            )
        return self

    @model_validator(mode="after")
    def _lives_agree(self) -> Self:
        if self.cost.required_life and self.cost.required_life[1] > self.duty.life:
            raise InputError(
                f"cost.required_life reaches {self.cost.required_life[1]:g} h, but the teeth are rated for "
                f"duty.life, {self.duty.life:g} h. Raise that, or lower this."
            )
        return self

    @model_validator(mode="after")
    def _duty_agrees(self) -> Self:
        duty, K_A = self.duty, self.factors.K_A
        if duty.service_factor and K_A and duty.service_factor != K_A:
            raise InputError(
                f"duty.service_factor is {duty.service_factor:g} and factors.K_A is {K_A:g}, but they "
                "are the same thing. Give one of them."
            )
        if duty.increaser and self.flywheel:
            raise InputError(
                "The gears of a speed increaser are no flywheel for its output. Leave out [flywheel]."
            )
        if (duty.output_torque or duty.increaser) and duty.reduction and all(self.given_ratios):
            ratio = math.prod(filter(None, self.given_ratios))
            if abs(ratio / duty.reduction - 1) > self.search.ratio_tolerance + 1e-9:
                raise InputError(
                    f"The given teeth make a ratio of {ratio:.5g}, but the load on the pinion follows "
                    f"from the duty's, {duty.reduction:.5g}. Make them agree within search.ratio_tolerance."
                )
        return self

    def to_dict(self) -> dict[str, Any]:
        """Every field as plain data, ready for JSON."""
        tables = super().to_dict()
        if self.reducer.rating == "vdi2736":
            # Read back, every key counts as given, so steel's stresses would be permitted in plastic hubs.
            tables["shafts"] |= plastic_hubs(self.shafts)
        return tables

    @property
    def _stage_count_is_open(self) -> bool:
        """Whether sizing has yet to choose the number of stages."""
        return self.reducer.layout == "auto" or (self.planetary and not self.reducer.stages)

    @property
    def planetary(self) -> bool:
        return self.reducer.layout == "planetary"

    @property
    def sets(self) -> tuple[GivenSet, ...]:
        """One for each stage of a planetary layout, given or not."""
        given = [each for each in self.stage if isinstance(each, GivenSet)]
        if not self.duty.speed_ratio:  # With no ratio to aim for, a third tooth number cannot be searched.
            given = [each if each.ratio else each.with_third_teeth() for each in given]
        return (*given, *[GivenSet()] * (self.reducer.stage_count - len(given))) if self.planetary else ()

    @property
    def given_ratios(self) -> list[float | None]:
        """Each stage's ratio if its teeth are given, and else None."""
        if self.planetary:
            return [each.ratio for each in self.sets]
        return [teeth[1] / teeth[0] if (teeth := each.both_teeth) else None for each in self.stages]

    @property
    def stages(self) -> tuple[Stage, ...]:
        """One for each stage of the layout, given or not. Coaxial stages share a given centre distance."""
        given = [each for each in self.stage if isinstance(each, Stage)]
        stages = (*given, *[Stage()] * (self.reducer.stage_count - len(given)))
        shared = max(stage.center_distance or 0 for stage in stages)
        if self.reducer.layout == "coaxial" and shared:
            return tuple(stage.replace(center_distance=shared) for stage in stages)
        return stages
