"""A planetary stage with its ring held, for many candidates at once. mm, N, N·m and kg.

Its sizes follow from its teeth and width alone, apart from the two shafts, which follow the torque, and the
planets' bearings, which must be fast enough.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gearcad.elements import keys
from gearcad.geometry import epicyclic
from gearcad.geometry.arrays import Array, Real
from gearcad.rating import Load, Mesh, StageRating
from gearcad.rating.iso.root import FULL_RING_RIM
from gearcad.rating.method import Case
from gearcad.rating.planetary import mesh_load_factor, mesh_loads, set_cases
from gearcad.rating.rater import Ratings
from gearcad.reducer import bodies
from gearcad.reducer import teeth as any_teeth
from gearcad.reducer.housing import Proportions
from gearcad.reducer.limits import Limit
from gearcad.reducer.planetary import teeth
from gearcad.reducer.planetary.bearings import (
    LoadedBearings,
    PlanetBearings,
    PlanetLoad,
    planet_options,
    tooth_forces_on_pin,
)
from gearcad.reducer.planetary.carrier import CarrierSizes, running_gap
from gearcad.reducer.planetary.rows import PlanetarySets
from gearcad.reducer.planetary.shafts import CentralShaft, joints, neck_of
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Index, Mask, take, tenths_down, whole_up
from gearcad.reducer.stage import pinion_width, tooth_limits
from gearcad.reducer.strength import Strength, strength_of
from gearcad.spec.planetary import GEARS, GivenSet

Sizes = tuple[Array, Array, Array]
"""For sun, planet and ring."""

RING_BOLTS = 12
_BOLT_HOLE = 0.035
"""The least diameter of a ring's bolt holes, in its root diameters. A house rule, as are the next five."""
_BEYOND_BOLTS = 2.2
"""A ring's outer diameter less its bolt circle, in bolt holes."""
_BOSS = 2.2
"""The outside of the housing around a journal, in its diameters."""
_BOSS_FILL = 0.7
"""The share of that boss that is metal. It stands for the main bearings too."""
_FLANGES = 3
"""The thickness of both the housing's flanges at a ring together, in walls."""
_NOTABLE_CENTRIFUGAL = 0.3
"""Of the mean tooth force on a planet: from there its centrifugal force counts in its bearings' life."""
_THINNEST_RIM = 0.5
"""In tooth depths: ISO 6336 rates no thinner one."""
_CLEARANCE_HOLES = np.array(
    [1.2, 1.8, 2.4, 3.4, 4.5, 5.5, 6.6, 9, 11, 13.5, 17.5, 22, 26, 33, 39, 45, 52, 62]
)
"""For M1 to M56: the medium series of ISO 273."""
_TO_KG = 1e-9 * math.pi / 4
"""From a diameter squared, times a length and a density."""
_MESHES = "against the sun", "against the ring"


@dataclass(frozen=True, eq=False)
class PlanetaryStage:
    problem: Problem
    index: int
    rows: PlanetarySets
    meshes: tuple[Mesh, Mesh]
    upstream: Real = 1.0
    """The ratio of the stages before it."""
    sun_size: Index | None = None
    """The size of its sun's shaft, if the carrier before it sets that; else the torque does."""

    @classmethod
    def of(cls, problem: Problem, index: int, rows: PlanetarySets, upstream: Real = 1.0) -> "PlanetaryStage":
        return cls(problem, index, rows, teeth.meshes_of(problem, index, rows), upstream)

    def take(self, index: Index | Mask) -> "PlanetaryStage":
        rows, upstream, sun_size = take((self.rows, self.upstream, self.sun_size), index)
        meshes = self.meshes[0].take(index), self.meshes[1].take(index)
        return replace(self, rows=rows, meshes=meshes, upstream=upstream, sun_size=sun_size)

    @property
    def given(self) -> GivenSet:
        return self.problem.sets[self.index]

    def name(self, part: str) -> str:
        """A part's name in the design, with the stage's number if there are several."""
        return f"{part}_{self.index + 1}" if len(self.problem.sets) > 1 else part

    @cached_property
    def ratio(self) -> Array:
        return self.rows.ratio

    @cached_property
    def load(self) -> Load:
        """On the sun's shaft. No loss is taken off on the way there, which errs on the safe side."""
        return self.problem.load.geared(self.upstream)

    @cached_property
    def mesh_loads(self) -> tuple[Load, Load]:
        return mesh_loads(self.load, self.rows.teeth, self.rows.planets)

    @cached_property
    def velocity(self) -> Array:
        """The pitch-line speed relative to the carrier, at the nominal speed, in m/s."""
        return np.asarray(
            math.pi / 60_000 * self.rows.module * self.rows.sun_teeth * self.mesh_loads[0].speed
        )

    @cached_property
    def torque(self) -> Array:
        """On the sun: the heaviest running one, with its shocks."""
        return self.problem.shaft_torque * self.upstream * np.ones_like(self.ratio)

    def _in_mm(self, *diameters: Real) -> Sizes:
        """From a `Mesh`'s diameters, which are in modules, and negative for a ring."""
        sun, planet, ring = (
            np.asarray(np.round(np.abs(self.rows.module * each), 7), float) for each in diameters
        )
        return sun, planet, ring

    @cached_property
    def tips(self) -> Sizes:
        return self._in_mm(*self.meshes[0].tips, self.meshes[1].tips[1])

    @cached_property
    def roots(self) -> Sizes:
        return self._in_mm(*self.meshes[0].roots, self.meshes[1].roots[1])

    @cached_property
    def widths(self) -> Sizes:
        """The sun is a little wider, since it finds its own place along the axis."""
        width = self.rows.width
        if given := self.given.width:
            return np.full_like(width, given[0]), width, np.full_like(width, given[2])
        return pinion_width(None, width), width, width

    @cached_property
    def bolt_hole(self) -> Array:
        """The diameter of the ring's bolt holes; 0 if the spec gives a plain ring."""
        at = np.searchsorted(_CLEARANCE_HOLES, _BOLT_HOLE * self.roots[2])
        return np.asarray(_CLEARANCE_HOLES.take(at, mode="clip") * (not self.given.outer_diameter))

    @cached_property
    def bolt_circle(self) -> Array:
        """The holes lie beyond a rim that is thick enough to leave the roots their full strength."""
        return whole_up(self.roots[2] + 2 * FULL_RING_RIM * self.rows.module + self.bolt_hole)

    @cached_property
    def outer_diameter(self) -> Array:
        """The ring's."""
        if given := self.given.outer_diameter:
            return np.full_like(self.ratio, given)
        return whole_up(self.bolt_circle + _BEYOND_BOLTS * self.bolt_hole)

    @cached_property
    def carrier(self) -> CarrierSizes:
        return CarrierSizes.of(self.rows, self.tips, np.max(self.widths, axis=0))

    @cached_property
    def _chosen_bearings(self) -> tuple[PlanetBearings, Mask]:
        """The strongest that fit under the planet's rim, and where its speed ruled out stronger ones."""
        spec, rules = self.problem.spec.bearings, self.problem.shafts[-1]
        designation = spec.designations[self.index] if spec.designations else ""
        options = planet_options(spec.type, designation, rules.steels[0])
        speed = np.asarray(self.mesh_loads[1].speed * rules.spectrum.top_speed)
        # A bearing that the spec names is taken whatever its diameter. `room_limits` then checks the rim.
        named = len(options.bearings) == 2
        bore = (
            np.full_like(speed, np.inf)
            if named
            else bodies.rim_diameters(self.tips[1], self.roots[1]).by_depth
        )
        option, too_fast = options.strongest(np.asarray(bore), self.rows.width, speed)
        return PlanetBearings(options, option, self.rows.width), too_fast

    @property
    def bearings(self) -> PlanetBearings:
        return self._chosen_bearings[0]

    @cached_property
    def gear_masses(self) -> Sizes:
        """Of the sun, one planet and the ring, each as a plain disc or ring to the middle of its teeth."""
        sun, planet, ring = ((tip + root) / 2 for tip, root in zip(self.tips, self.roots, strict=True))
        areas = (
            sun**2,
            planet**2 - self.bearings.columns.D**2,
            self.outer_diameter**2 - ring**2 - RING_BOLTS * self.bolt_hole**2,
        )
        sun, planet, ring = (
            _TO_KG * material.density * area * width
            for material, area, width in zip(self.problem.set_materials, areas, self.widths, strict=True)
        )
        return sun, planet, ring

    @cached_property
    def running(self) -> LoadedBearings:
        """The bearings of the most loaded planet, under load."""
        rows, rules, bearings = self.rows, self.problem.shafts[-1], self.bearings
        sun_mesh, ring_mesh = self.meshes
        share = mesh_load_factor(rows.planets, self.problem.rater.factors.K_gamma) / rows.planets
        F_bt = 2000 * self.torque * share / (rows.module * sun_mesh.gears[0].base)
        omega = self.load.speed / self.ratio * rules.spectrum.top_speed * math.pi / 30
        mass = self.gear_masses[1] + bearings.count * bearings.columns.mass
        load = PlanetLoad(
            *tooth_forces_on_pin(F_bt, sun_mesh.working_angle, ring_mesh.working_angle),
            centrifugal=mass * omega**2 * rows.distance / 1000,
            speed=np.asarray(self.mesh_loads[1].speed),
        )
        return LoadedBearings(bearings, load, rules, pin_span=self.carrier.span + self.carrier.plate)

    @property
    def strained_by_speed(self) -> Mask:
        """Where speed limits the planets' bearings, so that more torque at less speed may ease them."""
        load, too_fast = self.running.load, self._chosen_bearings[1]
        notable = _NOTABLE_CENTRIFUGAL * self.problem.shafts[-1].least_mean_load * load.tangential
        return np.asarray(too_fast | (load.centrifugal > notable))

    @cached_property
    def sun_shaft(self) -> CentralShaft:
        rules = self.problem.shafts[self.index]
        size = rules.sizes.for_torque(self.torque) if self.sun_size is None else self.sun_size
        return CentralShaft(rules, size, self.torque, neck_of(self.roots[0], self.rows.module))

    @cached_property
    def hub_room(self) -> Array:
        """The greatest diameter of a carrier's hub that clears the pins."""
        return tenths_down(2 * self.rows.distance - self.bearings.columns.d - running_gap(self.rows))

    @cached_property
    def carrier_shaft(self) -> CentralShaft:
        """The shaft in the carrier's hub. The torque sizes it, but given gears may leave room for less."""
        rules, torque = self.problem.shafts[self.index + 1], self.torque * self.ratio
        size = rules.sizes.for_torque(torque)
        if self.problem.given:
            size = np.clip(np.searchsorted(joints(rules).hub_diameter, self.hub_room, "right") - 1, 0, size)
        return CentralShaft(rules, size, torque)

    @cached_property
    def hub(self) -> tuple[Array, Array]:
        """The diameter and length of the carrier's hub."""
        joint = self.carrier_shaft.joint
        return np.minimum(joint.hub_diameter, self.hub_room), np.maximum(joint.hub_length, self.carrier.plate)

    @property
    def _ends(self) -> list[CentralShaft]:
        """Those of its shafts that leave the housing."""
        return [each for each in (self.sun_shaft, self.carrier_shaft) if each.rules.end]

    @cached_property
    def neck_length(self) -> Array:
        """Of the sun's shaft, from the face of its teeth out through the carrier's first plate."""
        carrier = self.carrier
        return np.asarray(carrier.gap + carrier.plate + (carrier.span - self.widths[0]) / 2)

    @cached_property
    def inner_length(self) -> Array:
        """From the end of the hub of the carrier before it, to the end of its own carrier's hub."""
        return np.asarray(self.carrier.gap + self.carrier.plate + self.carrier.span + self.hub[1])

    @cached_property
    def length(self) -> Array:
        """Its share of the housing's length, with the journals of the shafts that leave the housing."""
        return np.asarray(self.inner_length + sum(each.joint.journal for each in self._ends))

    @cached_property
    def wall(self) -> Array:
        """The thickness of the housing."""
        return Proportions.of(self.rows.distance, 1).wall

    @property
    def _steel_volume(self) -> Array:
        """Of carrier, pins and shafts, over π/4."""
        assert self.sun_shaft.neck
        carrier = self.carrier.volume(self.rows.planets, self.bearings.columns.d, *self.hub)
        neck = self.sun_shaft.neck.diameter**2 * self.neck_length
        return np.asarray(carrier + neck + sum(each.outer_volume for each in self._ends))

    @property
    def _housing_volume(self) -> Array:
        """An estimate, over π/4: a tube that the ring is bolted into, with end walls and their bosses."""
        outside, inside = self.outer_diameter, self.roots[2]
        tube = 4 * inside * (self.inner_length - self.widths[2])
        flanges = _FLANGES * (outside**2 - inside**2)
        # Half a wall joins a later stage's tube to the smaller one before it.
        end_walls = outside**2 * (len(self._ends) + 0.5 * bool(self.index))
        volume = self.wall * (tube + flanges + end_walls)
        for each in self._ends:
            volume = volume + _BOSS_FILL * (_BOSS**2 - 1) * each.steps.bore**2 * each.joint.journal
        return np.asarray(volume)

    @cached_property
    def masses(self) -> dict[str, Array]:
        """Its share of the reducer's mass, by the kind of part."""
        problem, planets, bearings = self.problem, self.rows.planets, self.bearings
        sun, planet, ring = self.gear_masses
        return {
            "gear": sun + planets * planet + ring,
            "shaft": _TO_KG * problem.shaft_material.density * self._steel_volume,
            "bearing": planets * bearings.count * bearings.columns.mass,
            "housing": _TO_KG * problem.spec.housing.density * self._housing_volume,
        }

    @cached_property
    def cost_weight(self) -> Array:
        """The cost model's Σ M^1.11 d^1.01 over all its gears, of mass M and reference diameter d."""
        cost, rows = self.problem.spec.cost, self.rows
        sun, planet, ring = (
            np.abs(mass) ** cost.mass_exponent * (rows.module * count) ** cost.diameter_exponent
            for mass, count in zip(self.gear_masses, rows.teeth, strict=True)
        )
        return np.asarray(sun + rows.planets * planet + ring)

    @cached_property
    def cases(self) -> tuple[Case, Case]:
        """What is rated: sun and planet, and planet and ring."""
        rows, raters, bore = self.rows, self.problem.set_raters, self.bearings.columns.D
        return set_cases(
            raters, self.meshes, rows.module, self.widths, self.load, rows.planets, bore, self.outer_diameter
        )

    @cached_property
    def ratings(self) -> list[Ratings]:
        """Of the sun's mesh, and of the ring's."""
        return [
            rater.assess(case)[0] for rater, case in zip(self.problem.set_raters, self.cases, strict=True)
        ]

    @property
    def strengths(self) -> list[Strength]:
        scatter = self.problem.spec.search.scatter
        return [
            strength_of(rater, ratings, (case.load.speed, case.load.speed / np.abs(case.mesh.ratio)), scatter)
            for rater, ratings, case in zip(self.problem.set_raters, self.ratings, self.cases, strict=True)
        ]

    def can_be_cut(self) -> Iterator[tuple[str, Mask]]:
        return teeth.can_be_cut(self.problem, self.index, self.meshes)

    def form_limits(self) -> Iterator[Limit]:
        """The checks of the teeth's form and the planets' spacing, which need neither width nor load."""
        problem, place, rows = self.problem, self.problem.place(self.index), self.rows
        chosen = teeth.chosen(problem, self.index)
        for mesh, words in zip(self.meshes, ("sun mesh's", "ring mesh's"), strict=True):
            for limit in any_teeth.mesh_limits(problem, self.index, chosen, mesh, 0.0):
                yield limit._replace(
                    name=limit.name.replace(place, "", 1).replace("the ", f"{place}the {words} ", 1)
                )
        name, remedy = f"{place}the gap between the planets' tips, in mm", "Use fewer or smaller planets."
        apart = epicyclic.neighbour_distance(rows.sun_teeth, rows.ring_teeth, rows.planets, rows.distance)
        gap, usual = apart - self.tips[1], 2 * running_gap(rows)
        yield Limit(
            "planet_clearance",
            self.name("planet"),
            name,
            gap,
            usual,
            remedy=remedy,
            leeway=0.9 * usual,
            sought=chosen,
        )

    def room_limits(self) -> Iterator[Limit]:
        """Whether the bearings fit into the planets, and the hub between the pins."""
        place, planet, bearings = self.problem.place(self.index), self.name("planet"), self.bearings
        depth = (self.tips[1] - self.roots[1]) / 2
        rim = (self.roots[1] - bearings.columns.D) / (2 * depth)
        remedy = "Use a larger planet, or give a smaller bearing."
        yield Limit(
            "planet_room",
            planet,
            f"{place}the planet's rim over its bearings, in tooth depths",
            rim + 1e-6,
            bodies.RIM_IN_DEPTHS,
            remedy=remedy,
            leeway=bodies.RIM_IN_DEPTHS - _THINNEST_RIM,
        )
        width = bearings.count * bearings.columns.B
        yield Limit(
            "planet_room",
            planet,
            f"{place}the width of a planet's bearings, in mm",
            width,
            self.rows.width,
            upper=True,
            remedy=remedy,
            applies=width > self.rows.width,
        )
        shaft = self.carrier_shaft
        yield Limit(
            "hub_room",
            self.name("carrier"),
            f"{place}the diameter of the carrier's hub, in mm",
            shaft.joint.hub_diameter,
            self.hub_room,
            upper=True,
            remedy="Give a thinner shaft in shafts.diameters, or use larger gears.",
            # A given stage's hub may be thinner than the rule asks, while it still encloses its key slot.
            leeway=shaft.joint.hub_diameter - 1.1 * keys.slot_circle(shaft.steps.seat),
        )

    def running_limits(self) -> Iterator[Limit]:
        """The checks of the planets' bearings, the pins and the sun's neck under load."""
        place = self.problem.place(self.index)
        yield from self.running.limits(self.name("planet_bearing"), place)
        yield from self.running.pin_limits(self.name("pin"), place)
        yield from self.sun_shaft.neck_limits()

    def strength_limits(self, ratings: Sequence[Ratings | StageRating]) -> Iterator[Limit]:
        """The teeth's checks in both meshes. A planet is in both, so its checks name the mate."""
        for at, (found, mate) in enumerate(zip(ratings, _MESHES, strict=True)):
            gears = GEARS[at : at + 2]
            for limit in tooth_limits(
                self.problem, self.index, found, [self.name(each) for each in gears], gears
            ):
                yield (
                    limit._replace(name=f"{limit.name} {mate}")
                    if limit.part == self.name("planet")
                    else limit
                )
