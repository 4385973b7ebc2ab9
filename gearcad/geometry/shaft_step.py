"""One step of a shaft, and its parallel key."""

import math
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import AfterValidator, Field, model_validator

from gearcad.errors import InputError
from gearcad.geometry.limits import SMALLEST_FEATURE, require_above
from gearcad.model import Model
from gearcad.standards.fits import LARGEST_FITTED, LARGEST_J, SHAFT_FITS
from gearcad.standards.keys import KEY_SIZES, SMALLEST_SHAFT, KeySize, key_size
from gearcad.standards.undercuts import THINNEST_SEAT, Undercut, undercut_for, undercuts_for
from gearcad.units import AnyCase, Length

LEAD_IN_ANGLE = 20.0
"""In degrees to the axis: a seal's lip slides up so gentle a slope without turning over."""
LARGEST_SIZE = 100_000.0
Size = Annotated[Length, Field(ge=SMALLEST_FEATURE, le=LARGEST_SIZE)]
SizeOrZero = Annotated[Length, Field(ge=0, le=LARGEST_SIZE)]


def _none_or_buildable(size: float) -> float:
    if 0 < size < SMALLEST_FEATURE:
        raise InputError(f"it is {size:g} mm, but must be at least {SMALLEST_FEATURE:g} mm. Give 0 for none.")
    return size


Feature = Annotated[SizeOrZero, AfterValidator(_none_or_buildable)]
"""The size of an optional feature, such as a bore or chamfer: 0 for none, or else large enough to model."""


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


def _check_fit(fit: str, diameter: float) -> None:
    if fit not in SHAFT_FITS:
        raise InputError(
            f"fit is {fit!r:.80}, but must be a shaft's class in small letters: d to h or js in grades 5 "
            "to 11, j5, j6, or k, m, n, p or r in grades 5 to 7. Give one such as 'k6', or leave it out."
        )
    largest = LARGEST_J if fit in ("j5", "j6") else LARGEST_FITTED
    if diameter > largest:
        raise InputError(
            f"fit is {fit} on a diameter of {diameter:g} mm, but ISO 286 gives that class only up to "
            f"{largest} mm. Use another, or leave it out."
        )


class ShaftStep(Model):
    """One diameter of a shaft. A `key_length` cuts a key seat in the middle of it, on +X."""

    diameter: Size
    length: Size
    role: Annotated[Literal["plain", "bearing", "seat", "coupling", "seal", "collar"], AnyCase] = "plain"
    key_length: SizeOrZero = 0.0
    fillet: Feature = 0.0
    """The radius in each corner where it meets a larger step, or a pinion's face."""
    undercut: bool = False
    """A DIN 509 form E undercut in those corners. A `fillet` is then the largest radius that it may have."""
    chamfer: Feature = 0.0
    """How far each edge beside a smaller step is broken, radially: at 45°, or at 20° on a seal's land."""
    fit: str | None = None
    """The ISO 286 class on the drawing, such as "k6". By default the role sets it."""

    @model_validator(mode="after")
    def _is_standard(self) -> Self:
        if self.fit is not None:
            _check_fit(self.fit, self.diameter)
        if self.undercut and not self.standard_undercut:
            name, remedy = "The diameter of a step with an undercut", "Use a fillet instead."
            require_above(name, self.diameter, THINNEST_SEAT, "where DIN 509's usual series starts", remedy)
            raise InputError(
                f"fillet limits the undercut's radius to {self.fillet:g} mm, but DIN 509 has none below "
                f"{undercuts_for(self.diameter)[0].radius:g} mm for a diameter of {self.diameter:g} mm. "
                "Raise fillet, or leave out one of the two."
            )
        return self

    @property
    def standard_undercut(self) -> Undercut | None:
        return undercut_for(self.diameter, self.fillet or math.inf) if self.undercut else None

    @property
    def chamfer_angle(self) -> float:
        """To the axis, in degrees."""
        return LEAD_IN_ANGLE if self.role == "seal" else 45.0

    @property
    def chamfer_length(self) -> float:
        """Along the axis."""
        return self.chamfer / math.tan(math.radians(LEAD_IN_ANGLE)) if self.role == "seal" else self.chamfer
