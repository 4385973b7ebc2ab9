"""The spec's tables [shafts] and [bearings]. Their lists run from the fast shaft to the slow one."""

from itertools import zip_longest
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from gearcad.errors import InputError
from gearcad.model import Model
from gearcad.spec.search import Life
from gearcad.standards.bearings import SERIES, BearingType, find_bearing
from gearcad.standards.sizes import BEARING_BORES
from gearcad.units import AnyCase, Force, Fraction, Length, Number, Stress

_Overhung = Annotated[Force, Field(ge=0, le=1e9)]
_PLASTIC_HUBS = {"key_pressure": 20.0, "hub_tension": 10.0}
"""Permitted stresses in MPa: house rules for unfilled POM and nylon, which creep."""


class Shafts(Model):
    """The rules that size shafts, keys and hubs."""

    diameters: tuple[Annotated[Length, Field(ge=0, le=2000)], ...] = ()
    """Each shaft's diameter under its gears; 0 leaves one to be sized."""
    material: str = "42CrMo4"
    shear: Annotated[Stress, Field(ge=1, le=500)] | None = None
    """The permitted torsional stress. It is low, since it also allows for bending and notches."""
    deflection: Annotated[Fraction, Field(ge=1e-6, le=0.01)] = 0.0003
    """The permitted deflection at a gear, over the bearing span."""
    tilt: Annotated[float, Field(ge=0.01, le=1000)] | None = None
    """The permitted K′ l s b²/d_sh⁴ of ISO 6336-1, for a pinion off the middle of its bearings."""
    key_pressure: Annotated[Stress, Field(ge=1, le=1000)] = 150.0
    hub_tension: Annotated[Stress, Field(ge=1, le=1000)] = 80.0
    safety: Annotated[Number, Field(ge=1, le=10)] | None = None
    """The least safety factor against fatigue and against yield, by DIN 743."""
    overhung_load: tuple[_Overhung, _Overhung] = (0.0, 0.0)
    """The radial force on the middle of the input's and of the output's end. The worst direction counts."""


def plastic_hubs(shafts: Shafts) -> dict[str, float]:
    """The permitted stresses that `shafts` leaves open, as plastic gears need them."""
    return {key: stress for key, stress in _PLASTIC_HUBS.items() if key not in shafts.model_fields_set}


def _as_text(given: object) -> object:
    return str(given) if isinstance(given, int) and given else given or ""


def _in_the_catalogue(designation: str) -> str:
    if designation and not find_bearing(designation):
        raise InputError(
            f"{designation!r:.80} is not in gearcad's catalogue, which has the series "
            f"{', '.join(SERIES)} with "
            'bores of 3 to 300 mm. Give one such as "6205" or "30207", or "" to have it chosen.'
        )
    return designation


def _standard_bore(bore: float) -> float:
    if bore and bore not in BEARING_BORES:
        nearest = min(BEARING_BORES, key=lambda each: abs(each - bore))
        raise InputError(f"{bore:g} mm is no standard bore of a bearing. The nearest is {nearest:g} mm.")
    return bore


_Designation = Annotated[str, BeforeValidator(_as_text), AfterValidator(_in_the_catalogue)]


class Bearings(Model):
    """Each shaft runs in two identical bearings: by default, the lightest that reach the required life."""

    life: Life | None = None
    """L10h; `duty.life` by default."""
    type: Annotated[BearingType, AnyCase] | None = None
    designations: tuple[_Designation, ...] = ()
    """One for each shaft; "" leaves one to be chosen."""
    bores: tuple[Annotated[Length, AfterValidator(_standard_bore)], ...] = ()
    """Likewise, with 0 for one that is to be chosen."""
    ratings: tuple[Annotated[Force, Field(ge=0, le=1e10)], ...] = ()
    """The dynamic load rating C of bearings that the catalogue lacks; 0 for the others."""

    @model_validator(mode="after")
    def _designation_or_bore(self) -> Self:
        for number, (designation, bore, rating) in enumerate(
            zip_longest(self.designations, self.bores, self.ratings), start=1
        ):
            if designation and (bore or rating):
                raise InputError(
                    f"Shaft {number} has a designation, which sets bore and rating. Give 0 for those."
                )
            if rating and not bore:
                raise InputError(f"Shaft {number} has a rating but no bore. Give it in bores.")
        return self

    @model_validator(mode="after")
    def _type_suits_the_designations(self) -> Self:
        if self.type and self.designations and all(self.designations):
            for bearing in filter(None, map(find_bearing, self.designations)):
                if bearing.type != self.type:
                    raise InputError(
                        f"type is {self.type!r}, but {bearing.designation} is of type {bearing.type!r}. "
                        "Leave out type, or change the designation."
                    )
        return self
