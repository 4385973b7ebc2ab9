"""A finished design. `to_dict` gives design.json."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import BeforeValidator, JsonValue

from gearcad.errors import InputError, suggest
from gearcad.geometry.carrier import Carrier
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.geometry.placement import Placed
from gearcad.geometry.shaft import Key, Shaft
from gearcad.geometry.shown import Shown
from gearcad.model import Model
from gearcad.rating import MeshQuality, StageRating
from gearcad.rating.contact import LoadedContact
from gearcad.reducer.formats import migrated
from gearcad.reducer.records import Axis, Bearing, Check, Housing, Oil, ShaftLine
from gearcad.reducer.results import CostResult, Criteria, FlywheelResult, SearchReport
from gearcad.spec.spec import Spec

_STRENGTH_EXPONENTS = {
    **dict.fromkeys(("pitting", "root", "flank_overload", "root_overload"), 1.0),
    **dict.fromkeys(("shaft_fatigue", "shaft_yield", "bearing_static", "scuffing"), 1.0),
    **dict.fromkeys(("tooth_temperature", "wear", "tooth_deflection"), 1.0),
    "bearing_life": 0.3,
}
"""The kinds of check that say how near a part is to failing.

A margin raised to its exponent is one of stress or load, so that they compare: a roller bearing's load goes
with the 0.3 power of its life.
"""


def _as_shape(given: object) -> object:
    if not isinstance(given, Mapping):
        return given
    if "pocket_width" in given:
        return Carrier.model_validate(given)
    return (Shaft if "steps" in given else Key if "shaft_diameter" in given else Gear).model_validate(given)


class Mass(Model):
    """In kg. `solid` and `stl` are measured on the files, once those are written."""

    formula: float | None
    """The paper's weight formula; for a shaft, its plain cylinders."""
    exact: float
    solid: float | None = None
    stl: float | None = None
    difference: dict[str, float]
    """The exact mass less the formula's, by cause."""


class SizeRule(Model):
    """A size in millimetres, and the rule that set it."""

    name: str
    value: float
    rule: str


class Copy(NamedTuple):
    position: tuple[float, float, float]
    rotation: float


class Part(Model):
    """A gear, shaft, carrier, key or spacer, turned by `rotation` degrees about its Z axis and then moved to
    `position`."""

    name: str
    shape: Annotated[Gear | Shaft | Key | Carrier, BeforeValidator(_as_shape)]
    form: Literal[
        "long hub", "disc", "pinion shaft", "shaft", "key", "spacer", "planet", "ring", "carrier", "pin"
    ]
    axis: Axis
    material: str
    treatment: str
    hardness: str
    density: float
    """In kg/m³."""
    position: tuple[float, float, float]
    rotation: float
    mass: Mass
    sizes: tuple[SizeRule, ...] = ()
    step: str | None = None
    profile: str | None = None
    drawing: str | None = None
    stl: str | None = None
    copies: tuple[Copy, ...] = ()
    """Where else it is used, as a planet is. `mass` is that of one."""

    @property
    def placed(self) -> tuple[Placed, ...]:
        """Each use of it. Several are numbered."""
        places = (Copy(self.position, self.rotation), *self.copies)
        return tuple(
            Placed(f"{self.name}_{number}" if self.copies else self.name, self.shape, *place)
            for number, place in enumerate(places, start=1)
        )


class DesignedStage(Model):
    """One pair of gears, or a planetary set. Lengths are in millimetres, and lists follow `gears`.

    In a planetary set, `pinion` is the sun and `wheel` a planet, and figures of one mesh are those of their
    mesh.
    """

    center_distance: float
    pinion: Gear
    wheel: Gear
    parts: tuple[str, ...]
    """The gears' names in `Design.parts`."""
    ratio: float
    torque: float
    """At the pinion, as is `speed`."""
    speed: float
    contact_ratio: float
    overlap_ratio: float
    grade: int
    backlash: float
    """Normal, with the thickest teeth at the nominal centre distance."""
    thickness_tolerance: tuple[float, ...]
    """How much thinner than its `Gear` a tooth may be cut."""
    center_distance_tolerance: float
    """Either way."""
    rating: StageRating
    mesh: MeshQuality
    contact: LoadedContact | None = None
    """None if the teeth bend too far for the analysis."""
    ring: Gear | None = None
    planets: int = 0
    ratings: tuple[StageRating, ...] = ()
    """Of a planetary stage: the sun's mesh, and the ring's."""

    @property
    def gears(self) -> tuple[Gear, ...]:
        return (self.pinion, self.wheel, self.ring) if self.ring else (self.pinion, self.wheel)

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return tuple(
            Pair(pinion=pinion, wheel=wheel, center_distance=self.center_distance)
            for pinion, wheel in pairwise(self.gears)
        )

    @property
    def pair(self) -> Pair:
        return Pair(pinion=self.pinion, wheel=self.wheel, center_distance=self.center_distance)


class Estimates(Model):
    """The whole reducer, with a housing of the usual proportions and without its oil. mm and kg."""

    length: float
    """Along the shafts, without their coupling ends."""
    width: float
    """Along the line of centres."""
    height: float
    gear_mass: float
    shaft_mass: float
    bearing_mass: float
    housing_mass: float


class Limit(Model):
    """A limit that the design meets with little to spare, or fails."""

    name: str
    value: float
    limit: float


class Design(Shown, Model):
    """The input shaft is the Z axis, with its coupling end below; the other shafts stand along +X."""

    format_version: Literal[2] = 2
    migrated_from: int | None = None
    """The earlier format in which it was saved, if any. Fields that this format lacked are then empty."""
    spec: Spec
    defaults: dict[str, JsonValue]
    """The keys that the spec left out, with the values used."""
    passed: bool
    failures: tuple[str, ...]
    """Why it did not pass. A search gives only designs that pass."""
    ratio: float
    stages: tuple[DesignedStage, ...]
    parts: tuple[Part, ...]
    """The gears, from input to output."""
    shafts: tuple[Part, ...]
    """Those that are not in one piece with a pinion; and a planetary reducer's carriers and pins."""
    keys: tuple[Part, ...]
    spacers: tuple[Part, ...] = ()
    assembly: str | None = None
    reducer: str | None = None
    """The file of the complete assembly, with the housing, if that was written."""
    checks: tuple[Check, ...]
    not_rated: tuple[str, ...]
    """The ways to fail that were not checked."""
    bearings: tuple[Bearing, ...] = ()
    shaft_lines: tuple[ShaftLine, ...] = ()
    housing: Housing | None = None
    oil: Oil | None = None
    efficiency: float | None = None
    """Of the whole reducer, when warm."""
    criteria: Criteria
    estimates: Estimates
    binding: tuple[Limit, ...]
    notes: tuple[str, ...]
    """What sizing added or assumed."""
    warnings: tuple[str, ...]
    flywheel: FlywheelResult | None = None
    cost: CostResult | None = None
    search: SearchReport | None = None
    """None for a design that was fully given."""
    layouts: dict[str, Criteria] | None = None
    """If the layout was `auto`: an estimate for each layout that was compared."""

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        return migrated(values)

    @property
    def governing(self) -> Check:
        """The check that fails by most, or else the strength or life with the least to spare."""
        failed = [check for check in self.checks if not check.passed]
        candidates = failed or [check for check in self.checks if check.kind in _STRENGTH_EXPONENTS]
        return min(
            candidates, key=lambda check: max(check.margin, 0) ** _STRENGTH_EXPONENTS.get(check.kind, 1.0)
        )

    @property
    def typed_spec(self) -> Spec:
        """The spec as the user gave it, without the keys in `defaults`, which a saved spec also holds."""
        tables = self.spec.to_dict()
        for name, value in self.defaults.items():
            title, _, key = name.partition(".")
            if isinstance(table := tables.get(title), dict) and table.get(key) == value:
                table.pop(key, None)
        return Spec.from_dict(tables)

    @property
    def made_parts(self) -> tuple[Part, ...]:
        """Every part that has files of its own, in the order of the item numbers."""
        return (*self.parts, *self.shafts, *self.keys, *self.spacers)

    def part(self, name: str) -> Part:
        """A gear, shaft, key or spacer by its name."""
        named = {part.name: part for part in self.made_parts}
        if name not in named:
            raise InputError(f"{name!r} is not a part of this design. {suggest(name, named)}")
        return named[name]

    def placements(self) -> tuple[Placed, ...]:
        """Gears, shafts and keys, in mesh."""
        return tuple(each for part in (*self.parts, *self.shafts, *self.keys) for each in part.placed)


class Comparison(Model):
    """One duty sized with each rack. One with no feasible design has None, and the reason in `refusals`."""

    involute: Design | None
    hyperbolic: Design | None
    refusals: dict[str, str]
    findings: tuple[str, ...]
