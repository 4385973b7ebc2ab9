"""Gear sets beyond the pair: a planetary set, and a pinion on a toothed rack."""

import math
from collections.abc import Mapping
from functools import cached_property
from itertools import product
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from pydantic import Field, model_validator

from gearcad.errors import InputError
from gearcad.geometry import epicyclic, involute
from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.geometry.body import Body
from gearcad.geometry.cutters import FormCutter
from gearcad.geometry.gear import Gear, Shift, ToothCount
from gearcad.geometry.interference import SLACK, rack_penetration
from gearcad.geometry.limits import require_below
from gearcad.geometry.pair import Pair, require_same_teeth
from gearcad.geometry.placement import Placed, mate_rotation
from gearcad.geometry.racks import InvoluteRack, RackField
from gearcad.geometry.shaft import Size, SizeOrZero
from gearcad.geometry.shown import Shown
from gearcad.geometry.toothed import HelixAngle, Module, Toothed, Width
from gearcad.geometry.toothed_rack import GearRack
from gearcad.geometry.typed import TypedPart
from gearcad.model import Model
from gearcad.units import ANGLE, Count

_SHORTENINGS = tuple(step / 20 for step in range(17))
"""Tried in turn on a ring's tips, in modules."""


_RING_SHARE = 0.25
"""House rule. A ring with more teeth than sun + 2 × planet makes the meshes' reference centre distances
differ. The ring's mesh is shifted by this share of the difference, and the sun's by the rest, since a
positive shift strengthens it."""
_TEETH = "sun_teeth", "planet_teeth", "ring_teeth"

Shifts = tuple[float | None, float | None, float | None]


class Closure(NamedTuple):
    """The centre distance, in modules, at which both meshes close; and the three gears' shifts."""

    distance: float
    shifts: tuple[float, float, float]


def close_set(
    teeth: tuple[int, int, int], shifts: Shifts, distance: float | None, alpha: float, helix: float
) -> Closure:
    """Work out the shifts and the centre distance that are None, so that both meshes share one distance.

    `teeth` and `shifts` are of sun, planet and ring. Modules and radians; NaN where nothing meshes.
    """
    (sun, planet, ring), (x_sun, x_planet, x_ring) = teeth, shifts
    sun_mesh, ring_mesh = sun + planet, planet - ring  # Σz of each; a ring's teeth count negative.

    def distance_for(teeth_sum: int, shift_sum: float) -> float:
        return abs(float(involute.center_distance(teeth_sum, shift_sum, alpha, helix)))

    def shift_sum_for(teeth_sum: int, a: Real) -> Array:
        return involute.shift_sum(math.copysign(1, teeth_sum) * a, teeth_sum, alpha, helix)

    if distance is None:
        a_sun, a_ring = (abs(each) / (2 * math.cos(helix)) for each in (sun_mesh, ring_mesh))
        if x_sun is not None and x_planet is not None:
            distance = distance_for(sun_mesh, x_sun + x_planet)
        elif x_planet is not None and x_ring is not None:
            distance = distance_for(ring_mesh, x_planet + x_ring)
        elif x_sun is not None and x_ring is not None:
            # The planet's shift cancels from the difference of the two sums.
            difference = x_sun - x_ring
            least = max(a_sun, a_ring) * math.cos(involute.transverse_angle(alpha, helix)) * (1 + 1e-9)

            def misfit(a: Array) -> Array:
                return shift_sum_for(sun_mesh, a) - shift_sum_for(ring_mesh, a) - difference

            distance = float(find_root(misfit, least, 2 * least))
        else:
            distance = max(a_sun, a_ring - _RING_SHARE * (a_ring - a_sun))
    sun_sum, ring_sum = (round(float(shift_sum_for(mesh, distance)), 10) for mesh in (sun_mesh, ring_mesh))
    if x_planet is None:
        if x_sun is not None:
            x_planet = sun_sum - x_sun
        elif x_ring is not None:
            x_planet = ring_sum - x_ring
        else:
            x_planet = sun_sum / 2
    x_sun = sun_sum - x_planet if x_sun is None else x_sun
    x_ring = ring_sum - x_planet if x_ring is None else x_ring
    return Closure(distance, (x_sun + 0.0, x_planet + 0.0, x_ring + 0.0))  # Adding 0.0 turns −0.0 into 0.0.


def _closure(fields: Mapping[str, Any]) -> Closure:
    sun, planet, ring = (fields[name] for name in _TEETH)
    if ring <= planet:
        raise InputError(f"ring_teeth is {ring}, but must be about sun + 2 × planet = {sun + 2 * planet}.")
    radius, module = fields["carrier_radius"], fields["module"]
    angles = math.radians(fields["rack"].pressure_angle), math.radians(fields["helix_angle"])
    shifts = fields.get("shift"), fields["planet_shift"], fields["ring_shift"]
    found = close_set((sun, planet, ring), shifts, radius and radius / module, *angles)
    if not all(abs(each) <= 3 for each in found.shifts):
        given = f" at a centre distance of {radius:g} mm" if radius else ""
        raise InputError(
            f"With {sun}, {planet} and {ring} teeth, no shifts let a planet mesh with both sun and ring"
            f"{given}. Bring ring_teeth nearer sun + 2 × planet = {sun + 2 * planet}, and leave out the "
            "centre distance or some shifts."
        )
    return found


class _Teeth(Model):
    sun_teeth: ToothCount | None = None
    planet_teeth: ToothCount | None = None
    ring_teeth: ToothCount | None = None


def _third_tooth_number(values: Mapping[str, Any]) -> dict[str, int]:
    """The sun's or the planet's, from the other two. A planet is rounded down, and shifted to fit."""
    given = _Teeth.from_dict({name: values[name] for name in _TEETH if name in values})
    sun, planet, ring = given.sun_teeth, given.planet_teeth, given.ring_teeth
    if sun and planet:
        return {}
    if ring and sun:
        return {"planet_teeth": (ring - sun) // 2}
    if ring and planet:
        return {"sun_teeth": ring - 2 * planet}
    raise InputError(
        "A tooth number is missing. Give at least two of sun_teeth, planet_teeth and ring_teeth."
    )


class PlanetarySet(TypedPart):
    """A sun, planets and a ring, from any two or all three of their tooth numbers.

    `helix_angle` and `shift` are the sun's; planets and ring have the other hand. Shifts that are left out
    close both meshes at one `center_distance`. Tips are shortened as far as they must be to be cut and run.
    """

    module: Module
    sun_teeth: ToothCount
    planet_teeth: ToothCount
    width: Width
    ring_teeth: ToothCount = Field(
        default_factory=lambda given: given.get("sun_teeth", 0) + 2 * given.get("planet_teeth", 0)
    )
    planets: Annotated[Count, Field(ge=1, le=24)] = 3
    helix_angle: HelixAngle = 0.0
    rack: RackField = Field(default_factory=InvoluteRack)
    carrier_radius: Size | None = None
    """The centre distance, if it was given."""
    planet_shift: Shift | None = None
    ring_shift: Shift | None = None
    """As in ISO 21771: positive thickens the ring's teeth."""
    shift: Shift = Field(default_factory=lambda given: _closure(given).shifts[0])
    thinning: SizeOrZero = 0.0
    herringbone: bool = False
    sun_body: Body = Field(default_factory=Body)
    planet_body: Body = Field(default_factory=Body)
    ring_body: Body = Field(default_factory=Body)

    alternatives: ClassVar[Mapping[str, str]] = {
        **Toothed.alternatives,
        "center_distance": "carrier_radius",
        "sun_shift": "shift",
    }

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        values = super()._resolve(values)
        for name in ("center_distance", "sun_shift"):
            if name in values:
                if (field := cls.alternatives[name]) in values:
                    raise InputError(f"{name} is {field}. Give one of them.")
                values[field] = values.pop(name)
        return values | _third_tooth_number(values)

    def _check(self) -> None:
        if self.planets > 1:
            spacing = epicyclic.neighbour_distance(
                self.sun_teeth, self.ring_teeth, self.planets, self.center_distance
            )
            remedy = "Use fewer or smaller planets, or a larger sun."
            require_below(
                "The planets' tip diameter", self.planet.tip_diameter, float(spacing), "their spacing", remedy
            )
        if faults := self.sun_mesh.interference:
            raise InputError(f"With the sun as pinion and a planet as wheel: {faults[0]}")
        _ = self.ring

    @cached_property
    def _closed(self) -> Closure:
        return _closure(dict(self))

    @property
    def _tip_shortening(self) -> float:
        """Of sun and planet: what keeps the rack's clearance."""
        (distance, shifts), helix = self._closed, math.radians(self.helix_angle)
        needed = involute.tip_shortening(distance, self.sun_teeth + self.planet_teeth, sum(shifts[:2]), helix)
        return max(0.0, round(float(needed), 9))

    def _gear(self, name: str, hand: int, **fields: Any) -> Gear:
        shared = {key: getattr(self, key) for key in ("module", "width", "thinning", "rack", "herringbone")}
        own = {key: getattr(self, f"{name}_{key}") for key in ("teeth", "body")}
        try:
            return Gear(**shared, **own, helix_angle=hand * self.helix_angle + 0.0, **fields)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None

    @cached_property
    def sun(self) -> Gear:
        return self._gear("sun", 1, shift=self.shift, tip_shortening=self._tip_shortening)

    @cached_property
    def planet(self) -> Gear:
        _, x_planet, _ = self._closed.shifts
        return self._gear("planet", -1, shift=x_planet, tip_shortening=self._tip_shortening)

    @cached_property
    def ring(self) -> Gear:
        """The ring with the least tip shortening that runs clear: shaper-cut, or failing that form-cut."""
        _, _, x_ring = self._closed.shifts
        fault = ""
        for cutter_teeth, shortening in product((None, self.ring_teeth), _SHORTENINGS):
            tips = {"tip_shortening": shortening, "cutter_teeth": cutter_teeth}
            try:
                ring = self._gear("ring", -1, shift=x_ring, internal=True, **tips)
                pair = Pair(pinion=self.planet, wheel=ring, center_distance=self.center_distance)
            except InputError as error:
                fault = str(error)
                continue
            if faults := pair.interference or pair.grazing:
                fault = f"With a planet as pinion and the ring as wheel: {faults[0]}"
            elif cutter_teeth or not isinstance(ring.cutter, FormCutter):
                return ring
        raise InputError(fault)

    @property
    def center_distance(self) -> float:
        """From the sun's axis to a planet's."""
        return self.carrier_radius or round(self.module * self._closed.distance, 10)

    @cached_property
    def sun_mesh(self) -> Pair:
        return Pair(pinion=self.sun, wheel=self.planet, center_distance=self.center_distance)

    @cached_property
    def ring_mesh(self) -> Pair:
        return Pair(pinion=self.planet, wheel=self.ring, center_distance=self.center_distance)

    @property
    def planet_angles(self) -> tuple[float, ...]:
        """Around the sun, in degrees. They are equally spaced if sun + ring teeth divide by their number."""
        return epicyclic.planet_angles(self.sun_teeth, self.ring_teeth, self.planets)

    @property
    def ratio(self) -> float:
        """Turns of the sun per turn of the carrier, with the ring held."""
        return float(epicyclic.held_ring_ratio(self.sun_teeth, self.ring_teeth))

    @property
    def warnings(self) -> tuple[str, ...]:
        """What an engineer should know of the set, its ring's shortened tips included."""
        notes = list(super().warnings)
        notes += [f"{name}: {each}" for name in ("sun", "planet") for each in getattr(self, name).warnings]
        if isinstance(self.ring.cutter, FormCutter):
            notes.append("No shaper cutter can cut the ring: print, mould, broach or wire-cut it.")
        if self.ring.tip_shortening:
            notes.append(
                f"The ring's tips are shortened by {self.ring.tip_shortening:g} module to run clear."
            )
        notes += unequal_spacing(self.sun_teeth, self.ring_teeth, self.planets)
        for label, pair in (("Sun and planet", self.sun_mesh), ("Planet and ring", self.ring_mesh)):
            notes += [f"{label}: {warning}" for warning in pair.warnings]
        return tuple(notes)

    @property
    def _announced(self) -> tuple[str, ...]:
        """Only the doubts about the input and unequal spacing: nearly every set has some `warnings`."""
        return *super().warnings, *unequal_spacing(self.sun_teeth, self.ring_teeth, self.planets)

    def placements(self, angle: float | str = 0.0) -> tuple[Placed, ...]:
        """All gears in mesh, with the ring held and the sun turned by `angle` degrees."""
        gears = self.sun, self.planet, self.ring
        return place_set(gears, self.planets, self.center_distance, ANGLE(angle))


def unequal_spacing(sun: int, ring: int, planets: int) -> list[str]:
    """A warning, if the planets cannot stand equally far apart."""
    if not (sun + ring) % planets:
        return []
    angles = ", ".join(
        f"{each:.4f}".rstrip("0").rstrip(".") + "°" for each in epicyclic.planet_angles(sun, ring, planets)
    )
    return [
        f"{planets} planets cannot be spaced equally, since sun + ring = {sun + ring} teeth do not divide by "
        f"their number. The carrier must hold them at {angles}."
    ]


def place_set(
    gears: tuple[Gear, Gear, Gear], planets: int, distance: float, rotation: float
) -> tuple[Placed, ...]:
    """Sun, planets and ring with their mid-faces level, the ring held, and the sun turned by `rotation`."""
    sun, planet, ring = gears
    carrier, placed = rotation / float(epicyclic.held_ring_ratio(sun.teeth, ring.teeth)), []
    for number, angle in enumerate(epicyclic.planet_angles(sun.teeth, ring.teeth, planets), start=1):
        x, y = (distance * part(math.radians(carrier + angle)) for part in (math.cos, math.sin))
        turned = mate_rotation(sun, rotation, planet, carrier + angle)
        placed.append(Placed(f"planet_{number}", planet, (x, y, (sun.width - planet.width) / 2), turned))
    held = mate_rotation(planet, placed[0].rotation, ring, carrier)
    return (
        Placed("sun", sun, rotation=rotation),
        *placed,
        Placed("ring", ring, (0.0, 0.0, (sun.width - ring.width) / 2), held),
    )


class RackAndPinion(Shown, Model):
    """A pinion at the origin, over the middle of a toothed rack."""

    pinion: Gear
    rack: GearRack

    positional: ClassVar[tuple[str, ...]] = ("pinion", "rack")

    @model_validator(mode="after")
    def _can_mesh(self) -> Self:
        pinion = self.pinion
        if pinion.internal:
            raise InputError("The pinion is internal, and cannot mesh with a rack. Use an external gear.")
        require_same_teeth(pinion, self.rack)
        if (depth := rack_penetration(pinion, self.rack)) > SLACK * pinion.module:
            raise InputError(
                f"The tips dig {depth:.4f} mm into the mate's root, and must stay clear. Use a smaller "
                "addendum or tip_radius, or a larger dedendum."
            )
        return self

    @property
    def center_distance(self) -> float:
        """From the pinion's axis to the rack's datum line."""
        return self.pinion.pitch_diameter / 2 + self.pinion.shift * self.pinion.module

    def placements(self, angle: float | str = 0.0) -> tuple[Placed, ...]:
        """Both parts in mesh, with the pinion turned by `angle` degrees and the rack moved along with it."""
        pinion, rack, rotation = self.pinion, self.rack, ANGLE(angle)
        radius = pinion.pitch_diameter / 2
        tooth = radius * (math.pi / 2 + float(pinion.twist(pinion.width / 2)))
        start = tooth - float(rack.slide(rack.width / 2))
        start -= rack.pitch * round((start + rack.length / 2) / rack.pitch)
        position = (
            start + radius * math.radians(rotation),
            -self.center_distance,
            (pinion.width - rack.width) / 2,
        )
        return Placed("pinion", pinion, rotation=rotation), Placed("rack", rack, position)
