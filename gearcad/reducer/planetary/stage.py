"""A planetary stage with its ring held, for many candidates at once. mm, N, N·m and kg.

Only its two shafts, and the choice of a bearing that is fast enough, depend on the load.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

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
from gearcad.reducer.planetary.bearings import LoadedBearings, PlanetBearings, PlanetLoad, planet_options
from gearcad.reducer.planetary.rows import PlanetarySets
from gearcad.reducer.planetary.shafts import CentralShaft, joints, neck_of
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Index, Mask, round_up, take, tenths_down, whole_up
from gearcad.reducer.stage import pinion_width, tooth_limits
from gearcad.reducer.strength import Strength, strength_of
from gearcad.spec.planetary import GEARS, GivenSet

Sizes = tuple[Array, Array, Array]
"""For sun, planet and ring."""

RING_BOLTS = 12
_PLATE = 0.2
"""The thickness of a carrier's plate, in centre distances."""
_THINNEST_RIM = 0.5
"""In tooth depths: ISO 6336 rates no thinner one."""
_BOSS = 2.2
"""The outside of the housing around a journal, in its diameters."""
_BOSS_FILL = 0.7
_CLEARANCE_HOLES = np.array(
    [1.2, 1.8, 2.4, 3.4, 4.5, 5.5, 6.6, 9, 11, 13.5, 17.5, 22, 26, 33, 39, 45, 52, 62]
)
"""For M1 to M56: the medium series of ISO 273."""
_TO_KG = 1e-9 * math.pi / 4
"""From a diameter squared, times a length and a density."""
_MESHES = "against the sun", "against the ring"


class CarrierSizes(NamedTuple):
    gap: Array
    """Between any two parts that move past each other."""
    plate: Array
    span: Array
    diameter: Array
    pocket_width: Array
    post_circle: Array
    opening: Array


@dataclass(frozen=True, eq=False)
class PlanetaryStage:
    problem: Problem
    index: int
    rows: PlanetarySets
    meshes: tuple[Mesh, Mesh]
    upstream: Real = 1.0
    """The ratio of the stages before it."""
    sun_size: Index | None = None
    """Of its sun's shaft, where a given carrier has no room for what the torque asks."""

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
        """Of the reference circles past the carrier, at the nominal speed, in m/s."""
        return np.asarray(
            math.pi / 60_000 * self.rows.module * self.rows.sun_teeth * self.mesh_loads[0].speed
        )

    @cached_property
    def torque(self) -> Array:
        """On the sun: the heaviest running one, with its shocks."""
        return self.problem.shaft_torque * self.upstream * np.ones_like(self.ratio)

    def _in_mm(self, *diameters: Real) -> Sizes:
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
        """In the ring, beyond a rim that is thick enough to leave its roots their full strength."""
        at = np.searchsorted(_CLEARANCE_HOLES, 0.035 * self.roots[2])
        return np.asarray(_CLEARANCE_HOLES.take(at, mode="clip") * (not self.given.outer_diameter))

    @cached_property
    def bolt_circle(self) -> Array:
        return whole_up(self.roots[2] + 2 * FULL_RING_RIM * self.rows.module + self.bolt_hole)

    @cached_property
    def outer_diameter(self) -> Array:
        given = self.given.outer_diameter
        return np.full_like(self.ratio, given) if given else whole_up(self.bolt_circle + 2.2 * self.bolt_hole)

    @cached_property
    def _gap(self) -> Array:
        return np.maximum(round_up(np.maximum(self.rows.module / 2, 0.015 * self.rows.distance)), 0.3)

    @cached_property
    def carrier(self) -> CarrierSizes:
        """Its posts are as thick as two gaps where they are thinnest."""
        rows, gap, (sun, planet, ring) = self.rows, self._gap, self.tips
        pocket, opening = round_up(planet + 2 * gap), round_up(sun + 2 * gap)
        half_angle = epicyclic.least_spacing(rows.sun_teeth, rows.ring_teeth, rows.planets) / 2
        diameter = np.where(ring > 50, np.floor(ring - 2 * gap), tenths_down(ring - 2 * gap))
        posts = np.maximum(round_up((pocket + 2 * gap) / np.sin(half_angle)), opening)
        span = round_up(np.max(self.widths, axis=0) + 2 * gap)
        return CarrierSizes(gap, round_up(_PLATE * rows.distance), span, diameter, pocket, posts, opening)

    @cached_property
    def _bearing_room(self) -> Array:
        return np.asarray(bodies.rim_diameters(self.tips[1], self.roots[1]).by_depth)

    @cached_property
    def _chosen_bearings(self) -> tuple[PlanetBearings, Mask]:
        spec, rules = self.problem.spec.bearings, self.problem.shafts[-1]
        options = planet_options(
            spec.type, spec.designations[self.index] if spec.designations else "", rules.steels[0]
        )
        speed = np.asarray(self.mesh_loads[1].speed * rules.spectrum.top_speed)
        room = np.full_like(speed, np.inf) if len(options.bearings) == 2 else self._bearing_room
        option, hurried = options.strongest(room, self.rows.width, speed)
        return PlanetBearings(options, option, self.rows.width), hurried

    @property
    def bearings(self) -> PlanetBearings:
        return self._chosen_bearings[0]

    @cached_property
    def gear_masses(self) -> Sizes:
        """Of one of each, as rings to the middle of their teeth."""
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
        """The teeth press on a planet along both lines of action with the same force."""
        rows, rules, bearings = self.rows, self.problem.shafts[-1], self.bearings
        share = mesh_load_factor(rows.planets, self.problem.rater.factors.K_gamma) / rows.planets
        normal = 2000 * self.torque * share / (rows.module * self.meshes[0].gears[0].base)
        outer, inner = (mesh.working_angle for mesh in self.meshes)
        omega = self.load.speed / self.ratio * rules.spectrum.top_speed * math.pi / 30
        mass = self.gear_masses[1] + bearings.count * bearings.columns.mass
        load = PlanetLoad(
            normal * (np.cos(outer) + np.cos(inner)),
            normal * (np.sin(outer) - np.sin(inner)),
            mass * omega**2 * rows.distance / 1000,
            np.asarray(self.mesh_loads[1].speed),
        )
        return LoadedBearings(bearings, load, rules, self.carrier.span + self.carrier.plate)

    @property
    def strained_by_speed(self) -> Mask:
        """Where more torque at less speed may ease the bearings, or allow others."""
        load, rules = self.running.load, self.problem.shafts[-1]
        return np.asarray(
            self._chosen_bearings[1] | (load.centrifugal > 0.3 * rules.least_mean_load * load.tangential)
        )

    @cached_property
    def sun_shaft(self) -> CentralShaft:
        rules = self.problem.shafts[self.index]
        size = rules.sizes.for_torque(self.torque) if self.sun_size is None else self.sun_size
        return CentralShaft(rules, size, self.torque, neck_of(self.roots[0], self.rows.module))

    @cached_property
    def hub_room(self) -> Array:
        """Between the pins."""
        return tenths_down(2 * self.rows.distance - self.bearings.columns.d - self._gap)

    @cached_property
    def carrier_shaft(self) -> CentralShaft:
        """Given gears get the thickest that they have room for, if that is less than the torque asks."""
        rules, torque = self.problem.shafts[self.index + 1], self.torque * self.ratio
        size = rules.sizes.for_torque(torque)
        if self.problem.given:
            size = np.clip(np.searchsorted(joints(rules).hub_diameter, self.hub_room, "right") - 1, 0, size)
        return CentralShaft(rules, size, torque)

    @cached_property
    def hub(self) -> tuple[Array, Array]:
        """The diameter and length of the carrier's."""
        joint = self.carrier_shaft.joint
        return np.minimum(joint.hub_diameter, self.hub_room), np.maximum(joint.hub_length, self.carrier.plate)

    @property
    def _ends(self) -> list[CentralShaft]:
        """Those of its shafts that leave the housing."""
        return [each for each in (self.sun_shaft, self.carrier_shaft) if each.rules.end]

    @cached_property
    def neck_length(self) -> Array:
        carrier = self.carrier
        return np.asarray(carrier.gap + carrier.plate + (carrier.span - self.widths[0]) / 2)

    @cached_property
    def inner_length(self) -> Array:
        """From the hub before it to the end of its own."""
        return np.asarray(self.carrier.gap + self.carrier.plate + self.carrier.span + self.hub[1])

    @cached_property
    def length(self) -> Array:
        """Its part of the housing's."""
        return np.asarray(self.inner_length + sum(each.joint.journal for each in self._ends))

    @cached_property
    def wall(self) -> Array:
        return Proportions.of(self.rows.distance, 1).wall

    @cached_property
    def _carrier_volume(self) -> Array:
        """Over π/4, with its pins and the shaft in its hub."""
        sizes, planets, (hub, hub_length) = self.carrier, self.rows.planets, self.hub

        def within(diameter: Array) -> Array:
            """The posts' section inside this diameter, but for a constant."""
            share = np.minimum(sizes.pocket_width / diameter, 1)
            return np.asarray(
                diameter**2 * (1 - planets / math.pi * (np.arcsin(share) + share * np.sqrt(1 - share**2)))
            )

        posts = np.maximum(within(sizes.diameter) - within(sizes.post_circle), 0)
        plates = (2 * sizes.diameter**2 - sizes.opening**2) * sizes.plate
        pins = planets * self.bearings.columns.d**2
        return np.asarray(plates + (posts + pins) * sizes.span + hub**2 * (hub_length - sizes.plate))

    @cached_property
    def masses(self) -> dict[str, Array]:
        """Its part of the reducer's. The housing is a tube that the ring is bolted into, with end walls."""
        problem, rows, outside, bearings = self.problem, self.rows, self.outer_diameter, self.bearings
        sun, planet, ring = self.gear_masses
        assert self.sun_shaft.neck
        steel = self._carrier_volume + self.sun_shaft.neck.diameter**2 * self.neck_length
        steel = steel + sum(each.outer_volume for each in self._ends)
        flanges = 3 * (outside**2 - self.roots[2] ** 2)
        walls = outside**2 * (len(self._ends) + 0.5 * bool(self.index))
        iron = self.wall * (4 * self.roots[2] * (self.inner_length - self.widths[2]) + flanges + walls)
        for each in self._ends:
            iron = iron + _BOSS_FILL * (_BOSS**2 - 1) * each.steps.bore**2 * each.joint.journal
        return {
            "gear": sun + rows.planets * planet + ring,
            "shaft": _TO_KG * problem.shaft_material.density * steel,
            "bearing": rows.planets * bearings.count * bearings.columns.mass,
            "housing": _TO_KG * problem.spec.housing.density * iron,
        }

    @cached_property
    def cost_weight(self) -> Array:
        """Σ M^1.11 d^1.01 of the cost model."""
        cost, rows = self.problem.spec.cost, self.rows
        sun, planet, ring = (
            np.abs(mass) ** cost.mass_exponent * (rows.module * count) ** cost.diameter_exponent
            for mass, count in zip(self.gear_masses, rows.teeth, strict=True)
        )
        return np.asarray(sun + rows.planets * planet + ring)

    @cached_property
    def cases(self) -> tuple[Case, Case]:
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
        """Those that need neither width nor load."""
        problem, place, rows = self.problem, self.problem.place(self.index), self.rows
        chosen = teeth.chosen(problem, self.index)
        for mesh, words in zip(self.meshes, ("sun mesh's", "ring mesh's"), strict=True):
            for limit in any_teeth.mesh_limits(problem, self.index, chosen, mesh, 0.0):
                yield limit._replace(
                    name=limit.name.replace(place, "", 1).replace("the ", f"{place}the {words} ", 1)
                )
        name, remedy = f"{place}the gap between the planets' tips, in mm", "Use fewer or smaller planets."
        apart = epicyclic.neighbour_distance(rows.sun_teeth, rows.ring_teeth, rows.planets, rows.distance)
        gap, usual = apart - self.tips[1], 2 * self._gap
        yield Limit(
            "planet_clearance", self.name("planet"), name, gap, usual, False, remedy, 0.9 * usual, chosen
        )

    def room_limits(self) -> Iterator[Limit]:
        """A given stage that fails one of these cannot be put together."""
        place, planet, bearings = self.problem.place(self.index), self.name("planet"), self.bearings
        depth, remedy = (self.tips[1] - self.roots[1]) / 2, "Use a larger planet, or give a smaller bearing."
        name, rim = (
            f"{place}the planet's rim over its bearings, in tooth depths",
            (self.roots[1] - bearings.columns.D) / (2 * depth),
        )
        usual = bodies.RIM_IN_DEPTHS
        yield Limit(
            "planet_room", planet, name, rim + 1e-6, usual, remedy=remedy, leeway=usual - _THINNEST_RIM
        )
        name, width = f"{place}the width of a planet's bearings, in mm", bearings.count * bearings.columns.B
        yield Limit(
            "planet_room", planet, name, width, self.rows.width, True, remedy, applies=width > self.rows.width
        )
        shaft, remedy = self.carrier_shaft, "Give a thinner shaft in shafts.diameters, or use larger gears."
        name, hub = f"{place}the diameter of the carrier's hub, in mm", shaft.joint.hub_diameter
        leeway = hub - 1.1 * keys.slot_circle(shaft.steps.seat)
        yield Limit("hub_room", self.name("carrier"), name, hub, self.hub_room, True, remedy, leeway)

    def running_limits(self) -> Iterator[Limit]:
        place = self.problem.place(self.index)
        yield from self.running.limits(self.name("planet_bearing"), place)
        yield from self.running.pin_limits(self.name("pin"), place)
        yield from self.sun_shaft.neck_limits()

    def strength_limits(self, ratings: Sequence[Ratings | StageRating]) -> Iterator[Limit]:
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
