"""Racks: the cutter's profile in the normal section, in modules."""

import math
from abc import abstractmethod
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self

import numpy as np
from pydantic import BeforeValidator, Field, SerializeAsAny, model_validator

from gearcad.errors import InputError, suggest
from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.model import Model, canonical_name
from gearcad.units import Angle, AnyCase, Number

STANDARD_TIP_RADIUS = 0.38
"""In modules: ISO 53, profile A."""
SHARP = 1e12
"""The curvature of a corner: finite, so that the meshing equation needs no special case."""


class RackPoints(NamedTuple):
    """Points on one side of a cutter's tooth."""

    half_width: Array
    """From the tooth's centre line; π/4 on the datum line."""
    depth: Array
    """From the datum line towards the cutter's tip."""
    angle: Array
    """The normal's angle to the datum line, in radians: the local pressure angle, π/2 at the tip."""
    curvature: Array
    """Positive where the cutter is convex."""


class Rack(Model):
    """A cutter's profile. Subclass it and write `profile` to generate teeth of another form.

    `addendum` and `dedendum` are the gear's, in modules: the dedendum is the cutter's height above its datum.
    """

    kind: str = "custom"
    pressure_angle: Annotated[Angle, Field(ge=5, le=45)] = 20.0
    addendum: Annotated[Number, Field(gt=0, le=3)] = 1.0
    dedendum: Annotated[Number, Field(gt=0, le=3)] = 1.25

    flank_start: ClassVar[float] = 0.0
    """The parameter from which the profile cuts working flank, not just fillet."""

    @abstractmethod
    def profile(self, t: Real) -> RackPoints:
        """The profile from the cutter's tip (t = 0) to beyond the gear's tip (t = 2).

        It is smooth but for t = 1, where its curvature may jump; that point belongs to the first piece.
        """

    def thickness_at(self, shift: float) -> float:
        """The normal arc thickness on the reference circle of a gear with this shift, in modules."""
        rolling = find_root(lambda t: self.profile(t).depth - shift, 0.0, 2.0)
        return math.pi - 2 * float(self.profile(rolling).half_width)

    def shift_for(self, thickness: float) -> float:
        """The inverse of `thickness_at`."""
        rolling = find_root(lambda t: math.pi - 2 * self.profile(t).half_width - thickness, 0.0, 2.0)
        return float(self.profile(rolling).depth)


def _widest_tip_radius(pressure_angle: float, dedendum: float) -> float:
    """The full round: ρ = (π/4 − h_f tan α) cos α / (1 − sin α)."""
    angle = math.radians(pressure_angle)
    return (math.pi / 4 - dedendum * math.tan(angle)) * math.cos(angle) / (1 - math.sin(angle))


def _default_tip_radius(fields: dict[str, Any]) -> float:
    widest = _widest_tip_radius(fields.get("pressure_angle", 20), fields.get("dedendum", 1.25))
    return max(0.0, min(STANDARD_TIP_RADIUS, widest))


class InvoluteRack(Rack):
    """A straight flank with a tip round: ISO 53 A by default.

    `tip_radius`, in modules, defaults to 0.38 or the largest that fits.
    """

    kind: Annotated[Literal["involute"], AnyCase] = "involute"
    tip_radius: Annotated[Number, Field(ge=0)] = Field(default_factory=_default_tip_radius)

    flank_start: ClassVar[float] = 1.0

    @model_validator(mode="after")
    def _tip_fits(self) -> Self:
        widest = _widest_tip_radius(self.pressure_angle, self.dedendum)
        if widest < 0:
            deepest = math.pi / 4 / math.tan(math.radians(self.pressure_angle))
            raise InputError(
                f"dedendum is {self.dedendum:g}, but at a pressure angle of {self.pressure_angle:g}° the "
                f"cutter comes to a point at {deepest:.4f}. Use a smaller dedendum or pressure angle."
            )
        if self.tip_radius > widest + 1e-12:
            raise InputError(
                f"tip_radius is {self.tip_radius:g}, but at most {math.floor(widest * 1e4) / 1e4:g} fits on "
                "this cutter's tip. Use a smaller one, or leave it out."
            )
        return self

    def thickness_at(self, shift: float) -> float:
        """s = π/2 + 2 x tan α: that of the involutes, even where the reference circle misses them."""
        return math.pi / 2 + 2 * shift * math.tan(math.radians(self.pressure_angle))

    def shift_for(self, thickness: float) -> float:
        return (thickness - math.pi / 2) / (2 * math.tan(math.radians(self.pressure_angle)))

    def profile(self, t: Real) -> RackPoints:
        alpha, rho = math.radians(self.pressure_angle), self.tip_radius
        center_depth = self.dedendum - rho
        center_width = math.pi / 4 - center_depth * math.tan(alpha) - rho / math.cos(alpha)
        angle = math.pi / 2 + np.minimum(t, 1.0) * (alpha - math.pi / 2)
        # The straight flank runs a module past the addendum, for blanks that are left larger.
        rise = np.maximum(np.subtract(t, 1.0), 0.0) * (center_depth + rho + self.addendum + 1)
        return RackPoints(
            half_width=center_width + rho * np.cos(angle) + rise * math.tan(alpha),
            depth=center_depth + rho * np.sin(angle) - rise,
            angle=angle,
            curvature=np.where(np.greater(t, 1), 0.0, 1 / max(rho, 1 / SHARP)),
        )


class HyperbolicRack(Rack):
    """The rack of Tkach and others (2018): a hyperbola and its point reflection in the datum line.

    `pressure_angle` holds on the datum line only. `dedendum` is the height of both halves.
    """

    kind: Annotated[Literal["hyperbolic"], AnyCase] = "hyperbolic"

    @model_validator(mode="after")
    def _hyperbola_exists(self) -> Self:
        least, most = (math.degrees(math.atan(math.pi / (parts * self.dedendum))) for parts in (8, 4))
        if not least + 1e-3 < self.pressure_angle < most - 1e-3:
            raise InputError(
                f"pressure_angle is {self.pressure_angle:g}°, but with a dedendum of {self.dedendum:g} a "
                f"hyperbola exists only between {least:.2f}° and {most:.2f}°. Choose an angle between them."
            )
        if self.addendum >= self.dedendum:
            raise InputError(
                f"addendum is {self.addendum:g}, but a hyperbolic rack cuts only to its dedendum, "
                f"{self.dedendum:g}. Use a smaller addendum or a larger dedendum."
            )
        return self

    @property
    def semi_axes(self) -> tuple[float, float]:
        """The hyperbola's a (along the depth) and b, in modules."""
        h, slope = self.dedendum, math.tan(math.radians(self.pressure_angle))
        a = (math.pi * h - 4 * h**2 * slope) / (8 * h * slope - math.pi)
        return a, math.pi / (4 * math.sqrt((h / a) ** 2 + 2 * h / a))

    def profile(self, t: Real) -> RackPoints:
        a, b = self.semi_axes
        half = np.where(np.greater(t, 1), -1.0, 1.0)
        # Tkach's parameter θ is cosh v − 1. Slopes in θ are infinite at the tip; in v they are not.
        v = (1 - np.abs(np.subtract(t, 1.0))) * math.asinh(math.pi / (4 * b))
        sinh, cosh = np.sinh(v), np.cosh(v)
        return RackPoints(
            half_width=math.pi / 4 + half * (b * sinh - math.pi / 4),
            depth=half * (self.dedendum - a * sinh**2 / (cosh + 1)),
            angle=np.arctan2(b * cosh, a * sinh),
            curvature=half * a * b / np.hypot(a * sinh, b * cosh) ** 3,
        )


_KINDS: dict[str, type[Rack]] = {"involute": InvoluteRack, "hyperbolic": HyperbolicRack}


def _as_rack(given: object) -> Rack:
    if isinstance(given, Rack):
        return given
    if not isinstance(given, str | Mapping):
        raise InputError(f"{given!r} is not a rack. Give 'involute', 'hyperbolic' or a rack object.")
    fields = {"kind": given} if isinstance(given, str) else given
    kind = next((str(value) for key, value in fields.items() if str(key).lower() == "kind"), "involute")
    if canonical_name(kind) not in _KINDS:
        raise InputError(f"{kind!r} is not a known rack. {suggest(kind, _KINDS)}")
    return _KINDS[canonical_name(kind)].model_validate(fields)


RackField = Annotated[SerializeAsAny[Rack], BeforeValidator(_as_rack)]
"""A rack object, a rack's name, or a table of its fields with the name as `kind`."""
