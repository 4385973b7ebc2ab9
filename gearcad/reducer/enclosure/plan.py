"""The main sizes of one design's housing, from the model that weighed it. Millimetres."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gearcad.reducer import housing as rules
from gearcad.reducer.arrangement import Arrangement, Envelope
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure.fasteners import bolt_for_room, thread_of
from gearcad.reducer.enclosure.forms import Bend, bends_over
from gearcad.reducer.enclosure.items import NoHousingError
from gearcad.reducer.records import Oil
from gearcad.standards.bearings import Bearing, find_bearing
from gearcad.standards.bolts import Bolt

SMALLEST, LARGEST = 40.0, 1000.0
"""A reducer gets a housing if its greatest centre distance lies between these."""


class Seat(NamedTuple):
    """One shaft's bearings, and the bosses that hold them. Side 0 is A, at low z, and side 1 is B."""

    axis: str
    x: float
    bearing: Bearing
    designation: str
    """The one to order, such as NJ208 for a bearing that is rated as NU208."""
    faces: tuple[float, float]
    """The z of the bearings' inner faces."""
    sides: tuple[int, ...]
    """The sides whose bearing is in an outer wall. Any other is in a coaxial reducer's inner wall."""
    open_side: int | None
    """Where the shaft's end comes out."""
    boss_length: float
    """From the wall's inner face."""
    speed: float

    @property
    def bore(self) -> float:
        return self.bearing.D

    @property
    def radius(self) -> float:
        """The outer radius of the boss and its cover."""
        return rules.cover_diameter(self.bore).item() / 2

    @property
    def screw(self) -> Bolt:
        return thread_of(rules.cover_screw(self.bore).item())


@dataclass(frozen=True, eq=False)
class Plan:
    """The inside reaches from z = 0 to `inner_length`. Pairs of x are left and right."""

    material: str
    density: float
    scale: float
    """1, or less for a small reducer, whose walls and gaps shrink with it."""
    wall: float
    lid_wall: float
    inner_length: float
    shaft_height: float
    floor: float
    """The y of the floor's upper face."""
    ends: tuple[float, float]
    """The x of the outside of the base's end walls."""
    flange: float
    """How far the flange stands out from the base's walls."""
    foot: float
    """How far the feet stand out from the side walls. They are as long as the flange."""
    flange_bolt: Bolt
    pad_bolt: Bolt
    """Beside the bearings."""
    foundation_bolt: Bolt
    seats: tuple[Seat, ...]
    """From input to output."""
    radii: dict[float, float]
    """The radius of the lid's outside about each axis, by the axis's x."""
    shoulder: float
    """How far the lid's curve over the input shaft is raised above it."""
    center_distances: tuple[tuple[float, float], ...]
    """Each stage's, with its ± tolerance."""
    oil: Oil

    @property
    def foot_thickness(self) -> float:
        return float(np.ceil(rules.FOOT * self.wall))

    @property
    def rib(self) -> float:
        return float(np.ceil(rules.RIB * self.wall))

    @property
    def coaxial(self) -> bool:
        return len(self.seats[0].sides) == 1

    @property
    def pumped(self) -> bool:
        return self.oil.lubrication == "spray" or self.oil.cooling == "cooler"

    def wall_of(self, half: int) -> float:
        """Of the lid (1) or the base (−1)."""
        return self.lid_wall if half > 0 else self.wall

    def flange_thickness(self, half: int) -> float:
        return rules.FLANGE * self.wall_of(half)

    def z(self, side: int, outwards: float) -> float:
        """The z that lies so far out from the inner face of side wall 0 or 1."""
        return self.inner_length + outwards if side else 0.0 - outwards

    def zs(self, outwards: float) -> tuple[float, float]:
        return self.z(0, outwards), self.z(1, outwards)

    def xs(self, outwards: float) -> tuple[float, float]:
        return self.ends[0] - outwards, self.ends[1] + outwards

    def seats_in(self, side: int) -> list[Seat]:
        """The seats in one side wall, from left to right."""
        return sorted((seat for seat in self.seats if side in seat.sides), key=lambda seat: seat.x)

    def reach(self, seat: Seat, side: int) -> tuple[float, float]:
        """From a boss's axis to its left and right edges: less than its radius where it meets another."""
        left = right = seat.radius
        for first, second in pairwise(self.seats_in(side)):
            apart, rims = second.x - first.x, [rules.cover_rim(each.bore).item() for each in (first, second)]
            spare = apart - (first.bore + second.bore) / 2 - sum(rims)
            meeting = first.bore / 2 + rims[0] + spare * rims[0] / sum(rims)
            if apart < first.radius + second.radius + self.scale:
                right = min(right, meeting) if seat is first else right
                left = min(left, apart - meeting) if seat is second else left
        return left, right

    @cached_property
    def bends(self) -> list[Bend]:
        """The outside of the lid's back, from right to left."""
        return bends_over([(complex(x, 0 if x else self.shoulder), r) for x, r in self.radii.items()])

    @property
    def top(self) -> float:
        """The y of the lid's highest point."""
        return max(self.radii.values())


def _model(design: Design, inner_length: float) -> tuple[Arrangement, rules.Housing]:
    sizes = [(s.center_distance, 0.0, s.pinion.tip_diameter, s.wheel.tip_diameter) for s in design.stages]
    arrangement = Arrangement(
        design.bearings[0].position[0] == design.bearings[-1].position[0],
        [Envelope(*map(np.asarray, each)) for each in sizes],
        given=design.spec.housing,
    )
    diameters, widths = np.array([(each.outer_diameter, each.width) for each in design.bearings[::2]]).T
    housing = arrangement.housing(list(diameters), list(widths), bool(design.spec.limits.height))
    return arrangement, replace(housing, inner_length=np.asarray(inner_length))


def _seat(design: Design, shaft: int, housing: rules.Housing) -> Seat:
    low, high = design.bearings[2 * shaft : 2 * shaft + 2]
    bearing = find_bearing(low.designation or "")
    if not bearing:
        raise NoHousingError(
            f"the bearings of {low.bore:g} mm bore are not in the catalogue, so their sizes are estimates"
        )
    open_side = {0: 0, len(design.stages): 1}.get(shaft)
    return Seat(
        low.axis,
        low.position[0],
        bearing,
        low.to_order or "",
        (low.position[2] + bearing.B / 2, high.position[2] - bearing.B / 2),
        (open_side or 0,) if housing.bores[shaft].inside else (0, 1),
        open_side,
        housing.proportions.boss_length(bearing.B).item(),
        design.shaft_lines[shaft].speed,
    )


def plan_of(design: Design) -> Plan:
    if design.migrated_from:
        raise NoHousingError(
            "the design was saved by an earlier release, which chose no bearings. Run `gearcad design` on "
            "its as_built.toml"
        )
    if not design.spec.housing.cast:
        raise NoHousingError("housing.cast is false, so the bearings need a frame of your own")
    if not design.oil:
        raise NoHousingError("gearcad's cast housing is for gears that run in oil")
    if not design.housing or len(design.bearings) != 2 * len(design.stages) + 2:
        raise NoHousingError("gearcad has one only for stages on parallel shafts")
    distance = max(stage.center_distance for stage in design.stages)
    if not SMALLEST <= distance <= LARGEST:
        raise NoHousingError(
            f"the greatest centre distance is {distance:g} mm, and the rules for cast housings reach from "
            f"{SMALLEST:g} to {LARGEST:g} mm"
        )
    arrangement, housing = _model(design, design.housing.inner_length)
    distances = [np.asarray(stage.center_distance) for stage in design.stages]
    for room in arrangement.bearing_room([bore.diameter for bore in housing.bores], distances):
        if not room.met:
            raise NoHousingError(
                f"{room.name} is {room.value:g}, but a bolt and two covers need {room.limit:g}"
            )
    seats = tuple(_seat(design, shaft, housing) for shaft in range(len(housing.bores)))
    sizes, radii = housing.proportions, [each.item() for each in housing.radii]
    left, right = (each.item() for each in housing.end_radii)
    return Plan(
        material=design.spec.housing.material,
        density=design.spec.housing.density,
        scale=sizes.scale.item(),
        wall=sizes.wall.item(),
        lid_wall=sizes.lid_wall.item(),
        inner_length=design.housing.inner_length,
        shaft_height=design.housing.shaft_height,
        floor=(sizes.relief + sizes.wall).item() - design.housing.shaft_height,
        ends=(-left, seats[len(radii) - 1].x + right),
        flange=sizes.flange.item(),
        foot=sizes.foot_room.item(),
        flange_bolt=bolt_for_room(sizes.flange.item()),
        pad_bolt=bolt_for_room(sizes.pad_room.item()),
        foundation_bolt=bolt_for_room(sizes.foot_room.item()),
        seats=seats,
        radii={seat.x: radius for seat, radius in zip(seats, radii, strict=False)},
        shoulder=float(np.floor(rules.SHOULDER * (max(radii) - radii[0]))),
        center_distances=tuple((s.center_distance, s.center_distance_tolerance) for s in design.stages),
        oil=design.oil,
    )
