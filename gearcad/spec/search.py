"""The spec's tables that steer the search. `docs/spec.md` describes every key."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from gearcad.errors import InputError
from gearcad.geometry.gear import Shift, Teeth
from gearcad.geometry.shaft import Size
from gearcad.geometry.toothed import Module
from gearcad.model import Model, canonical_name
from gearcad.spec.fields import LARGEST_DISTANCE, MOST_SAMPLES, Criterion, Range, Several
from gearcad.units import Angle, AnyCase, Count, Fraction, Hours, Length, Number, Velocity

Objective = Annotated[
    Literal["mass", "center_distance", "length", "reliability", "cost", "equal_strength", "balanced"], AnyCase
]
Distance = Annotated[Length, Field(ge=1, le=LARGEST_DISTANCE)]
WidthRatio = Annotated[Number, Field(ge=0.01, le=5)]
Life = Annotated[Hours, Field(gt=0, le=1e7)]
Positive = Annotated[Number, Field(gt=0, le=1e12)]
Exponent = Annotated[Number, Field(ge=0, le=5)]
Rank = Annotated[Count, Field(ge=0, le=100)]


def _upper(given: object) -> object:
    return given.strip().upper() if isinstance(given, str) else given


class Search(Model):
    """The objective, the method and the grid. A key left as None is chosen for the duty."""

    objective: Objective = "mass"
    method: Annotated[Literal["exact", "sobol", "monte_carlo"], AnyCase] = "exact"
    teeth: Range[Teeth] | None = None
    """The range of tooth numbers, for every gear."""
    pinion_teeth: Range[Teeth] | None = None
    helix_angle: Range[Annotated[Angle, Field(ge=0, le=45)]] | None = None
    ratio_tolerance: Annotated[Fraction, Field(ge=0, le=0.25)] = 0.01
    first_ratio: Range[Annotated[Number, Field(ge=1, le=200)]] | None = None
    """The range of the first stage's ratio, where there are several stages."""
    module: Range[Module] | None = None
    module_series: Annotated[Count, Field(ge=1, le=2)] = 2
    """1 keeps to ISO 54's first choice."""
    center_distance: Range[Distance] | None = None
    """The range for each stage."""
    center_distance_series: Annotated[Literal["whole", "standard"], AnyCase] = "whole"
    center_distance_step: Annotated[Count, Field(ge=1, le=1000)] | None = None
    """Whole centre distances are multiples of it."""
    shift_rule: Annotated[Literal["grid", "formula", "balanced"], AnyCase] = "grid"
    shifts: Several[Shift] | None = None
    """The pinion's profile shifts to try."""
    shift_sums: Several[Shift] = (0.0,)
    """The sums x₁ + x₂ to try, for pairs whose helix angle is chosen to suit the centre distance."""
    closing_shift: Range[Shift] = (-0.2, 1.0)
    """The range of x₁ + x₂, for spur pairs and others of fixed helix angle: it suits the centre distance."""
    width_ratio: Range[WidthRatio] | None = None
    """Face width over centre distance."""
    width_to_diameter: WidthRatio | None = None
    """The greatest face width over pinion diameter, b/d₁."""
    width_series: Annotated[Literal["R20", "R40"], BeforeValidator(_upper)] | None = None
    samples: Annotated[Count, Field(ge=16, le=MOST_SAMPLES)] = 2**17
    seed: Annotated[Count, Field(ge=0, le=2**32 - 1)] = 0
    descent_step: Annotated[Length, Field(ge=0.1, le=1000)] | None = None
    """By how much the method `sobol` lowers the centre distance at each step."""
    least_hit_rate: Annotated[Fraction, Field(ge=0, le=1)] = 0.0
    """The share of feasible points below which the method `monte_carlo` warns."""
    scatter: Annotated[Number, Field(ge=0.01, le=1)] = 0.1
    """The standard deviation of ln(strength), for the reliability."""
    front: Several[Criterion] | None = None
    """The criteria of the Pareto front."""
    best: Annotated[Count, Field(ge=1, le=100)] = 5
    """How many of the best designs to list."""
    pick: Annotated[Count, Field(ge=1)] = 1
    """The number of the listed design to build."""

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.shift_rule != "grid" and self.shifts:
            raise InputError(
                f"shifts is given, but shift_rule {self.shift_rule!r} computes the shift. Remove one of them."
            )
        if self.front and self.objective == "balanced":
            raise InputError("front is given, but 'balanced' has its own four criteria. Remove front.")
        if self.center_distance_step and self.center_distance_series == "standard":
            raise InputError("center_distance_step is given, but standard distances have no step. Remove it.")
        if self.front and not 2 <= len(set(map(canonical_name, self.front))) == len(self.front) <= 4:
            raise InputError(
                f"front is {list(self.front)}, but takes two to four different criteria. Change it."
            )
        return self


class Limits(Model):
    """What every candidate must meet, besides strength."""

    tip_thickness: Annotated[Number, Field(ge=0.05, le=1.5)] | None = None
    """In modules."""
    contact_ratio: Annotated[Number, Field(ge=0.5, le=3)] | None = None
    """Transverse."""
    overlap_ratio: Annotated[Number, Field(ge=0, le=5)] | None = None
    """The least ε_β, for helical gears whose width is searched."""
    coprime: bool = False
    length: Size | None = None
    """The greatest size of the estimated housing along the shafts."""
    width: Size | None = None
    """Along the line of centres."""
    height: Size | None = None


class Importance(Model):
    """The rank of each criterion, for the objective `balanced`: from 0, absolute priority, to `scale`."""

    scale: Annotated[Count, Field(ge=1, le=100)] = 4
    center_distance: Rank = 1
    length: Rank = 1
    mass: Rank = 1
    reliability: Rank = 1

    @model_validator(mode="after")
    def _on_the_scale(self) -> Self:
        for name, rank in self:
            if rank > self.scale:
                raise InputError(
                    f"{name} is {rank}, but the scale ends at {self.scale}. Lower it, or raise scale."
                )
        return self


class Cost(Model):
    """The ranges and coefficients of the reliability-cost model of Vasyljeva and Kuzio (2014).

    `docs/sizing.md` gives its equations. The range of the face width is `search.width_ratio`.
    """

    noise: Range[Annotated[Number, Field(ge=50, le=85)]] | None = None
    """Permitted, in dBA; it sets the range of the helix angle."""
    pitch_line_speed: Range[Annotated[Velocity, Field(ge=0, le=300)]] | None = None
    trouble_free_life: Range[Life] = (3600.0, 3600.0)
    required_life: Range[Life] | None = None
    life_steps: Annotated[Count, Field(ge=2, le=9)] = 3
    """How many values of each of the two lives are tried."""
    tolerance: Annotated[Fraction, Field(ge=0, le=1)] = 0.05
    """The greatest imbalance |Q_e − Q_H|/max(Q_e, Q_H) at which a design counts as balanced."""
    progress_exponent: Annotated[Number, Field(ge=1, le=2)] = 1.4
    """α in the cost of reliability, Q_H = Q_P (T_E/T_c)^α."""
    production: Positive = 1.97e-4
    """The factor of the production cost Q_B. The next four are its exponents."""
    mass_exponent: Exponent = 1.11
    grade_exponent: Annotated[Number, Field(ge=-5, le=5)] = -1.05
    diameter_exponent: Exponent = 1.01
    life_exponent: Exponent = 0.9
    operating: tuple[Number, Number, Number] = (6e-7, 0.01, -2.381)
    """The operating cost Q_E is a polynomial in the required life: the coefficients of T_E², T_E and 1."""
    prototype_grade: Annotated[Count, Field(ge=1, le=12)] = 7
    prototype_life: Life = 3600.0
