"""What is given of a planetary stage, and what a planetary reducer cannot be asked for."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Field, model_validator

from gearcad.errors import InputError
from gearcad.geometry.epicyclic import held_ring_ratio
from gearcad.geometry.gear import Shift, Teeth
from gearcad.geometry.gear_shape import FEWEST_TEETH
from gearcad.geometry.keywords import resolve_module
from gearcad.geometry.racks import InvoluteRack
from gearcad.geometry.shaft import Size, SizeOrZero
from gearcad.geometry.toothed import HelixAngle, Module, Width
from gearcad.model import Model
from gearcad.rating.planetary import FEWEST_PLANETS, MOST_PLANETS
from gearcad.spec.fields import Item
from gearcad.spec.search import Distance
from gearcad.units import Count

if TYPE_CHECKING:
    from gearcad.spec.spec import Spec

GEARS = "sun", "planet", "ring"
_SPUR_ONLY = (
    "planetary stages are sized with spur teeth: helical ones tilt each planet on its bearings, and gearcad "
    "does not rate that"
)
_SIZES = "mass", "center_distance", "length"
_NO_USE = {
    "a planetary stage has a sun, planets and a ring. Use [sun], [planet] and [ring]": ("pinion", "wheel"),
    "planetary gears are too small to be a flywheel": ("flywheel",),
    "the cost model and the balance of criteria are those of parallel shafts": ("cost", "importance"),
    "the housing of a planetary reducer is only estimated": ("housing",),
    "the main bearings belong to the housing, which is only estimated": (
        *("shafts.overhung_load", "shafts.deflection", "shafts.tilt"),
        *("conditions.bearing_span", "conditions.pinion_offset", "conditions.shaft_diameter"),
    ),
    "planet bearings are named in bearings.designations": ("bearings.bores", "bearings.ratings"),
    _SPUR_ONLY: ("search.shift_sums", "limits.overlap_ratio", "factors.f_ZCa"),
    "planetary gears get no tip relief": ("factors.C_a",),
    "scuffing of planetary gears is not rated": ("safety.scuffing_integral", "safety.scuffing_flash"),
    "the sun's shifts are those of search.shifts": ("search.shift_rule",),
    "a carrier is made to any centre distance": ("search.center_distance_series", "search.descent_step"),
    "planetary gears have no webs": ("reducer.lightening_holes",),
}
"""By the reason, the tables and keys that a planetary spec must leave at their defaults."""


def _three_values(given: object) -> object:
    if not isinstance(given, list | tuple):
        return given, given, given
    if len(given) != 3:
        raise InputError(f"it has {len(given)} values, but takes three. Write them as [sun, planet, ring].")
    return given


def _open_if_zero(given: object) -> object:
    if not isinstance(given, list | tuple):
        return given, None, None
    return _three_values([each or None for each in given])


def _sun_first(given: object) -> object:
    return _three_values(given) if isinstance(given, list | tuple) else (given, None, None)


Three = Annotated[tuple[Item, Item, Item], BeforeValidator(_three_values)]
"""For sun, planet and ring; a lone value serves all."""


class GivenSet(Model):
    """What is given of one planetary stage. The rest is searched."""

    module: Module | None = None
    teeth: (
        Annotated[tuple[Teeth | None, Teeth | None, Teeth | None], BeforeValidator(_open_if_zero)] | None
    ) = None
    """A lone number is the sun's, and 0 leaves one open."""
    planets: Annotated[Count, Field(ge=FEWEST_PLANETS, le=MOST_PLANETS)] | None = None
    width: Three[Width] | None = None
    helix_angle: HelixAngle | None = None
    shift: Annotated[tuple[Shift, Shift | None, Shift | None], BeforeValidator(_sun_first)] | None = None
    """A lone value is the sun's. A positive one thickens the teeth, the ring's too."""
    center_distance: Distance | None = None
    tip_diameter: Three[Size] | None = None
    thinning: Three[SizeOrZero] | None = None
    outer_diameter: Size | None = None
    """The ring's, which then has no bolt holes."""
    cutter_teeth: Teeth | None = None
    """Of the ring's shaper cutter, as is `cutter_shift`."""
    cutter_shift: Shift | None = None

    alternatives: ClassVar[Mapping[str, str]] = {"diametral_pitch": "module", "circular_pitch": "module"}

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        resolve_module(values)
        return values

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.helix_angle:
            raise InputError(f"helix_angle is {self.helix_angle:g}°, but {_SPUR_ONLY}. Leave it out.")
        sun, planet, ring = self.teeth or (None, None, None)
        # With one number open, the ring must leave room for a gear of the fewest teeth in its place.
        least = sun + planet + 1 if sun and planet else (sun or FEWEST_TEETH) + 2 * (planet or FEWEST_TEETH)
        if ring and ring < least:
            raise InputError(
                f"The ring has {ring} teeth, but needs about sun + 2 × planet. Give [sun, planet, ring]."
            )
        needing = [name for name in ("tip_diameter", "outer_diameter", "cutter_teeth") if getattr(self, name)]
        if (needing or self.all_shifts) and not (self.module and self.all_teeth):
            name = needing[0] if needing else "shift, for all three gears,"
            raise InputError(f"{name} needs module and all three teeth. Give those too, or leave it out.")
        if self.cutter_shift is not None and not self.cutter_teeth:
            raise InputError("cutter_shift needs cutter_teeth. Give that too, or leave it out.")
        return self

    @property
    def all_teeth(self) -> tuple[int, int, int] | None:
        sun, planet, ring = self.teeth or (None, None, None)
        return (sun, planet, ring) if sun and planet and ring else None

    def with_third_teeth(self) -> Self:
        """From two tooth numbers, by ring = sun + 2 × planet."""
        sun, planet, ring = self.teeth or (None, None, None)
        if sun and planet:
            return self.replace(teeth=(sun, planet, ring or sun + 2 * planet))
        if sun and ring:
            return self.replace(teeth=(sun, (ring - sun) // 2, ring))
        if planet and ring:
            return self.replace(teeth=(ring - 2 * planet, planet, ring))
        return self

    @property
    def all_shifts(self) -> bool:
        return self.shift is not None and None not in self.shift

    @property
    def ratio(self) -> float | None:
        sun, _, ring = self.teeth or (None, None, None)
        return float(held_ring_ratio(sun, ring)) if sun and ring else None

    @property
    def complete(self) -> bool:
        """Whether nothing is left to search."""
        closed = self.all_shifts or (self.shift and self.center_distance)
        return bool(self.module and self.all_teeth and self.planets and self.width and closed)


def _is_set(spec: "Spec", name: str) -> bool:
    *tables, key = name.split(".")
    table = getattr(spec, tables[0]) if tables else spec
    return bool(getattr(table, key) != type(table).model_fields[key].get_default(call_default_factory=True))


def planetary_refusals(spec: "Spec") -> Iterator[str]:
    reducer, search = spec.reducer, spec.search
    if reducer.rating != "iso6336":
        yield (
            f"reducer.rating is {reducer.rating!r}, but gearcad has that method only for external gears, and "
            "a planetary stage has a ring. Use steel or iron gears and the rating 'iso6336'."
        )
    if not isinstance(reducer.rack, InvoluteRack):
        yield (
            f"The rack is {reducer.rack.kind}, but a ring can only be cut with involute teeth. Leave out "
            "rack."
        )
    if reducer.process not in (None, "ground", "hobbed"):
        yield (
            f"reducer.process is {reducer.process!r}, but no method for plastics covers a ring. Use 'ground' "
            "or 'hobbed'."
        )
    for name in GEARS:
        if (material := getattr(spec, name).over(spec.material)).is_plastic:
            yield (
                f"The {name} is of {material.name}, but no method for plastics covers a planetary set. "
                "Use a steel."
            )
    for reason, names in _NO_USE.items():
        for name in names:
            if _is_set(spec, name):
                yield f"{name} is given, but {reason}. Leave it out."
    if search.helix_angle and search.helix_angle[0]:
        yield f"search.helix_angle is given, but {_SPUR_ONLY}. Leave it out."
    for name in (search.objective, *(search.front or ())):
        if name not in _SIZES:
            yield (
                f"Planetary reducers are not searched for {name!r}. Use 'mass', 'center_distance' or "
                "'length'."
            )
    if "correction" in spec.conditions.helix_modification:
        yield "A planet meshes on both sides, so it takes no helix correction. Use 'full_crowning'."
    if spec.bearings.type == "tapered_roller":
        yield (
            "Tapered planet bearings need a preload, which gearcad does not rate. Use another bearings.type."
        )
