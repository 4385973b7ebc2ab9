"""The spec's tables [reducer] and [[stage]]: the kind of reducer, and the sizes that the user fixes."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, model_validator

from gearcad.errors import InputError
from gearcad.geometry.gear import Shift, Teeth
from gearcad.geometry.keywords import resolve_module, two_numbers
from gearcad.geometry.racks import InvoluteRack, RackField
from gearcad.geometry.shaft import Size, SizeOrZero
from gearcad.geometry.toothed import HelixAngle, Module, Width
from gearcad.model import Model
from gearcad.rating.results import MethodName
from gearcad.spec.fields import Both, PinionFirst
from gearcad.spec.search import Distance
from gearcad.units import (
    AnyCase,
    Count,
    Length,
    Number,
    UnitSystem,
)

STAGE_COUNTS = {
    "single": (1,),
    "expanded": (2, 3),
    "coaxial": (2,),
    "auto": (3, 2, 1),
    "planetary": (3, 2, 1),
}
"""The numbers of stages that each layout may have. The first holds where `stages` is left out.

For `auto` and `planetary` that is the greatest, so that any list of stages is valid until sizing has chosen
the number.
"""


class Reducer(Model):
    """The kind of reducer, and how its gears are made."""

    layout: Annotated[Literal["single", "expanded", "coaxial", "auto", "planetary"], AnyCase] = "single"
    stages: Annotated[Count, Field(ge=1, le=3)] | None = None
    """2 or 3 of the layout `expanded`, and 1 to 3 of `planetary`."""
    process: Annotated[Literal["ground", "hobbed", "moulded"], AnyCase] | None = None
    """How the gears are made. It sets defaults for the materials, the grade and the search."""
    rack: RackField = Field(default_factory=InvoluteRack)
    rating: Annotated[MethodName, AnyCase] = "iso6336"
    grade: Annotated[Count, Field(ge=1, le=11)] = 7
    backlash: Annotated[Length, Field(ge=0, le=10)] | None = None
    """The least normal backlash; by default that of ISO/TR 10064-2."""
    chamfers: bool = True
    lightening_holes: bool = False
    units: UnitSystem = "mm"
    """The units of the summary and the sheets. Lengths without a unit in the spec stay millimetres."""

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        if "layout" not in values and values.get("stages") in (2, 3):
            values["layout"] = "expanded"
        return values

    @model_validator(mode="after")
    def _layout_has_the_stages(self) -> Self:
        counts = STAGE_COUNTS[self.layout]
        if self.stages and self.stages not in counts:
            raise InputError(
                f"stages is {self.stages}, but layout {self.layout!r} has {' or '.join(map(str, counts))}. "
                f"Use layout {'single' if self.stages == 1 else 'expanded'!r}, or leave stages out."
            )
        return self

    @property
    def stage_count(self) -> int:
        return self.stages or STAGE_COUNTS[self.layout][0]


class Stage(Model):
    """The sizes of one stage that the user fixes. The search chooses the rest."""

    module: Module | None = None
    teeth: PinionFirst[Teeth] | None = None
    width: Both[Width] | None = None
    helix_angle: HelixAngle | None = None
    """The pinion's; positive is right-handed."""
    shift: PinionFirst[Shift] | None = None
    center_distance: Distance | None = None
    tip_diameter: Both[Size] | None = None
    thinning: Both[SizeOrZero] | None = None
    tip_shortening: Both[Annotated[Number, Field(ge=-1, le=3)]] | None = None
    """In modules."""
    tip_relief: Both[SizeOrZero] | None = None
    tip_relief_height: Both[SizeOrZero] | None = None
    crowning: PinionFirst[SizeOrZero] | None = None
    helix_correction: Annotated[Length, Field(ge=-10, le=10)] | None = None
    """The pinion's."""
    hub_length: Size | None = None
    """The wheel's, as are `rim_diameter` and `web_thickness`."""
    rim_diameter: SizeOrZero | None = None
    """The rim's inner diameter; 0 for a solid wheel."""
    web_thickness: Size | None = None

    alternatives: ClassVar[Mapping[str, str]] = {"diametral_pitch": "module", "circular_pitch": "module"}

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        if two_numbers(values.get("diametral_pitch")):
            raise InputError(
                "diametral_pitch has two numbers, but a stage takes one. Give the first, and the stub "
                "teeth's addendum and dedendum in reducer.rack."
            )
        resolve_module(values)
        return values

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        teeth = self.both_teeth
        if teeth and teeth[0] > teeth[1]:
            raise InputError(
                f"teeth is {list(teeth)}, but the pinion may not have more than the wheel. Swap them."
            )
        for name in ("tip_diameter", "rim_diameter"):
            if getattr(self, name) and not (teeth and self.module):
                raise InputError(f"{name} needs module and both teeth. Give those too, or leave it out.")
        if self.tip_diameter and self.tip_shortening:
            raise InputError("tip_diameter and tip_shortening both set the tips. Give one of them.")
        if bool(self.rim_diameter) != bool(self.web_thickness):
            raise InputError("rim_diameter and web_thickness go together. Give both, or neither.")
        return self

    @property
    def both_teeth(self) -> tuple[int, int] | None:
        """The pinion's and the wheel's number of teeth, if both are given."""
        return (self.teeth[0], self.teeth[1]) if self.teeth and self.teeth[1] else None

    @property
    def shift_sum(self) -> float | None:
        return self.shift[0] + self.shift[1] if self.shift and self.shift[1] is not None else None

    @property
    def complete(self) -> bool:
        """Whether nothing is left to search.

        Of helix angle, sum of shifts and centre distance, two must be given: they set the third.
        """
        closing = (self.helix_angle, self.shift_sum, self.center_distance)
        sizes = self.module and self.both_teeth and self.width and self.shift
        return bool(sizes) and sum(each is not None for each in closing) >= 2
