"""Stages put together: shafts, bearings and housing, and the limits that join the stages.

A `Layout` is given the two corners of a box of shapes, and takes from each what makes the reducer smaller.
Its figures are then lower bounds for all the box, and a limit that it fails is failed by all. With both
corners the same it is exact, and with the corners swapped its sizes and masses are upper bounds.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.rating.iso.loads import offset_constant
from gearcad.sizing.model import bodies
from gearcad.sizing.model.bodies import Shape
from gearcad.sizing.model.problem import Problem
from gearcad.sizing.model.rows import Index, Mask

HOUSING_DENSITY = 7200.0
COUPLING_IN_DIAMETERS = 2.0
SAME_DISTANCE = 1e-6
_ROUNDING = 1e-9
_TO_KG = math.pi / 4 * 1e-9


def bearing_width(bore: Array) -> Array:
    """A fit to deep-groove ball bearings of the light series, as is `_bearing_mass`."""
    return np.asarray(np.ceil(1.9 * bore**0.63))


def _bearing_mass(bore: Array) -> Array:
    return np.asarray(1.3e-4 * bore**2.15)


@dataclass(frozen=True, eq=False)
class Layout:
    problem: Problem
    low: Sequence[Shape]
    high: Sequence[Shape]

    @cached_property
    def distance(self) -> Array:
        """Of expanded stages, the sum."""
        distances = [shape.distance for shape in self.low]
        return np.round(np.maximum(*distances) if self.problem.coaxial else np.sum(distances, axis=0), 6)

    @cached_property
    def gap(self) -> Array:
        """Between a turning part and any other: ∛L + 3 for a gear train of length L, less in a tiny one."""
        return bodies.whole_up(np.minimum(np.cbrt(2 * self.distance) + 3, self.distance / 7.5))

    @cached_property
    def wall(self) -> Array:
        distance = np.max([shape.distance for shape in self.low], axis=0)
        return bodies.whole_up(np.minimum(0.025 * distance + 3, 0.1 * distance))

    @cached_property
    def torsion_sizes(self) -> list[Index]:
        sizes = [self.low[0].pinion_shaft, *(shape.wheel_shaft for shape in self.low)]
        if len(self.low) == 2:
            sizes[1] = np.maximum(sizes[1], self.low[1].pinion_shaft)
        return [each.astype(np.intp) for each in sizes]

    def hub_lengths(self, sizes: Sequence[Index]) -> list[Array]:
        return [
            np.maximum(np.maximum(shape.wheel_width, shape.hub_length), shaft.shortest_hub[size])
            for shape, shaft, size in zip(self.low, self.problem.shafts[1:], sizes[1:], strict=True)
        ]

    def slots(self, sizes: Sequence[Index]) -> list[Array]:
        """The length along the shafts that each stage takes."""
        return [
            np.maximum(shape.pinion_width, hub)
            for shape, hub in zip(self.low, self.hub_lengths(sizes), strict=True)
        ]

    def bearings(self, sizes: Sequence[Index]) -> list[Array]:
        """Each shaft's bearing width."""
        return [
            bearing_width(shaft.bearing)[size] for shaft, size in zip(self.problem.shafts, sizes, strict=True)
        ]

    def between(self, sizes: Sequence[Index]) -> Array:
        """From one stage to the next: coaxial stages have two bearings there."""
        if not self.problem.coaxial:
            return self.gap
        bearings = self.bearings(sizes)
        return np.asarray(3 * self.gap + bearings[0] + bearings[2])

    def _beside(self, sizes: Sequence[Index]) -> list[dict[int, Array | float]]:
        """For each shaft, its stages, and how much more than a gap lies on one side of each."""
        if len(self.low) == 1:
            return [{0: 0.0}, {0: 0.0}]
        second, first = (slot + self.between(sizes) for slot in self.slots(sizes))
        if self.problem.coaxial:
            return [{0: 0.0}, {0: first, 1: second}, {1: 0.0}]
        return [{0: first}, {0: first, 1: second}, {1: second}]

    @cached_property
    def stiff_diameters(self) -> list[Array]:
        """The plain beams that sag just as far as permitted: f = F a² b² / (3 E I l) under each gear."""
        sizes, rules = self.torsion_sizes, self.problem.spec.shafts
        slots, diameters = self.slots(sizes), []
        for beside, bearing in zip(self._beside(sizes), self.bearings(sizes), strict=True):
            bending = np.zeros(())
            for stage, extra in beside.items():
                near = (slots[stage] + bearing) / 2 + self.gap
                bending = bending + self.low[stage].force / (1 / near + 1 / (near + extra)) ** 2
            stiffness = 3 * self.problem.shaft_material.elastic_modulus * rules.deflection
            diameters.append(np.sqrt(np.sqrt(64 / math.pi * bending / stiffness)))
        return diameters

    def _upright_seats(self, sizes: Sequence[Index]) -> dict[int, Array]:
        """By shaft, the seat at which its pinion tilts just as far as permitted: K′ l s b²/d_sh⁴."""
        problem, slots, between = self.problem, self.slots(sizes), self.between(sizes)
        inner, bearings, seats = sum(slots) + between + 2 * self.gap, self.bearings(sizes), {}
        for index in problem.tilting:
            span, offset = inner + bearings[index], (slots[1 - index] + between) / 2
            # A pinion exactly on the step of K′ takes the worse value, however its diameter is rounded.
            diameter = self.high[index].pinion_diameter * (1 - _ROUNDING)
            constant = offset_constant(diameter, problem.shafts[index].seat[sizes[index]])
            bending = constant * span * offset * self.low[index].wheel_width ** 2
            seats[index] = np.sqrt(np.sqrt(bending / problem.permitted_tilt(index)))
        return seats

    @cached_property
    def stiff_sizes(self) -> list[Index]:
        """For torsion and deflection."""
        return [
            np.maximum(size, shaft.for_seat(diameter))
            for size, shaft, diameter in zip(
                self.torsion_sizes, self.problem.shafts, self.stiff_diameters, strict=True
            )
        ]

    @cached_property
    def _upright(self) -> tuple[list[Index], dict[int, Array]]:
        """The least sizes that also limit the tilt, and the seats that the tilt needs with them.

        A thicker shaft has wider bearings and longer hubs, which lengthen the spans; so this is repeated.
        """
        sizes, growing = list(self.stiff_sizes), bool(self.problem.tilting)
        needed: dict[int, Array] = {}
        while growing:
            needed, growing = self._upright_seats(sizes), False
            for index, seat in needed.items():
                size = self.problem.shafts[index].for_seat(seat)
                growing |= bool(np.any(size > sizes[index]))
                sizes[index] = np.maximum(sizes[index], size)
        return sizes, needed

    @property
    def wanted_sizes(self) -> list[Index]:
        return self._upright[0]

    @cached_property
    def sizes(self) -> list[Index]:
        """Of the shafts. Gears that are all given get the thickest shafts that fit, if these do not."""
        sizes = list(self.wanted_sizes)
        if self.problem.given:
            for index, shape in enumerate(self.low):
                for side in (0, 1):
                    every = np.arange(sizes[index + side].item() + 1)
                    both = (every, sizes[index + 1]) if side == 0 else (sizes[index], every)
                    fits = bodies.shaft_limits(self.problem, index, shape, shape, both)[side][1]
                    sizes[index + side] = np.array([every[fits].max(initial=0)])
        return sizes

    @cached_property
    def seats(self) -> list[Array]:
        return [shaft.seat[size] for shaft, size in zip(self.problem.shafts, self.sizes, strict=True)]

    @cached_property
    def hubs(self) -> list[Array]:
        return [
            bodies.hub_diameter(shaft, size, shape.hub_wall)
            for shape, shaft, size in zip(self.low, self.problem.shafts[1:], self.sizes[1:], strict=True)
        ]

    @cached_property
    def inner_length(self) -> Array:
        slots = self.slots(self.sizes)
        stages = slots[0] + self.between(self.sizes) + slots[1] if len(slots) == 2 else slots[0]
        return np.asarray(stages + 2 * self.gap)

    @cached_property
    def cover(self) -> Array:
        """With its seal, beyond a bearing."""
        return self.wall + self.gap

    @cached_property
    def length(self) -> Array:
        return np.asarray(self.inner_length + 2 * (np.max(self.bearings(self.sizes), axis=0) + self.cover))

    @cached_property
    def width(self) -> Array:
        first, last = self.low[0], self.low[-1]
        near = first.wheel_tip if self.problem.coaxial else first.pinion_tip
        return np.asarray(self.distance + (near + last.wheel_tip) / 2 + 2 * (self.gap + self.wall))

    @cached_property
    def height(self) -> Array:
        tips = [tip for shape in self.low for tip in (shape.pinion_tip, shape.wheel_tip)]
        return np.asarray(np.max(tips, axis=0) + 2 * (self.gap + self.wall))

    @cached_property
    def gear_mass(self) -> Array:
        """With the length of shaft that is inside the gears."""
        density, mass = self.problem.rater.materials[1].density, np.zeros(())
        for low, high, hub, length in zip(
            self.low, self.high, self.hubs, self.hub_lengths(self.sizes), strict=True
        ):
            mass = mass + low.mass + density * _TO_KG * hub**2 * np.maximum(length - high.web, 0)
        return mass

    @cached_property
    def shaft_mass(self) -> Array:
        sizes, volume, last = self.sizes, np.zeros(()), len(self.low)
        slots, bearings = self.slots(sizes), self.bearings(sizes)
        for index, (shaft, beside) in enumerate(zip(self.problem.shafts, self._beside(sizes), strict=True)):
            bare = 2 * self.gap + (next(iter(beside.values())) if len(beside) == 1 else self.between(sizes))
            if index < last:
                bare = bare + np.maximum(slots[index] - self.high[index].pinion_width, 0)
            bore, ends = shaft.bearing[sizes[index]], 2 * bearings[index]
            if index in (0, last):
                ends = ends + self.cover + COUPLING_IN_DIAMETERS * bore
            volume = volume + self.seats[index] ** 2 * bare + bore**2 * ends
        return self.problem.shaft_material.density * _TO_KG * volume

    @cached_property
    def bearing_mass(self) -> Array:
        pairs = zip(self.problem.shafts, self.sizes, strict=True)
        return np.asarray(2 * np.sum([_bearing_mass(shaft.bearing)[size] for shaft, size in pairs], axis=0))

    @cached_property
    def housing_mass(self) -> Array:
        """A hollow box of cast iron."""
        length, width, height = self.inner_length + self.wall, self.width - self.wall, self.height - self.wall
        area = 2 * (length * width + width * height + height * length)
        return HOUSING_DENSITY * 1e-9 * self.wall * area

    @cached_property
    def mass(self) -> Array:
        return self.gear_mass + self.shaft_mass + self.bearing_mass + self.housing_mass

    @cached_property
    def inertia(self) -> Array:
        """Of the gears, at the output shaft, in kg·m²: the most in the box, a little less than is built."""
        total, materials = np.zeros(()), self.problem.rater.materials
        for index, (low, high) in enumerate(zip(self.low, self.high, strict=True)):
            pinion_bore, wheel_bore = (
                material.density * math.pi / 32 * 1e-15 * seat**4 * width
                for material, seat, width in zip(
                    materials, self.seats[index : index + 2], (low.pinion_width, low.wheel_width), strict=True
                )
            )
            upstream = np.maximum(total + high.pinion_inertia - pinion_bore, 0)
            total = upstream * high.ratio**2 + high.wheel_inertia - wheel_bore
        return total

    def clearances(self) -> dict[str, Array]:
        """From each gear that another stage's shaft passes to that shaft."""
        if len(self.low) == 1 or self.problem.coaxial:
            return {}
        return {
            "the first wheel and the output shaft": self.high[1].distance
            - (self.low[0].wheel_tip + self.problem.shafts[2].collar[self.sizes[2]]) / 2,
            "the second pinion and the input shaft": self.high[0].distance
            - (self.low[1].pinion_tip + self.problem.shafts[0].collar[self.sizes[0]]) / 2,
        }

    @property
    def least_clearance(self) -> Array:
        return self.gap / 2

    def limits(self) -> Iterator[tuple[str, Mask]]:
        for index, (low, high) in enumerate(zip(self.low, self.high, strict=True)):
            sizes = self.sizes[index], self.sizes[index + 1]
            yield from bodies.shaft_limits(self.problem, index, low, high, sizes)
        for index, needed in self._upright[1].items():
            yield "pinion's tilt", self.seats[index] >= needed
        for clearance in self.clearances().values():
            yield "clearance between stages", clearance >= self.least_clearance
        if self.problem.cycle:
            ratio = np.prod([shape.ratio for shape in self.low], axis=0)
            yield "flywheel inertia", self.inertia >= self.problem.required_inertia(ratio)
        for name in ("length", "width", "height"):
            if most := getattr(self.problem.spec.limits, name):
                yield f"envelope {name}", getattr(self, name) <= most


def can_join(problem: Problem, ratios: tuple[Array, Array], offsets: tuple[Array, Array]) -> Mask:
    """Whether two stages can work together, from the ends of their total ratio and of a₁ − a₂."""
    fits = (ratios[0] <= problem.ratios[1]) & (ratios[1] >= problem.ratios[0])
    if problem.coaxial:
        fits &= (offsets[0] <= SAME_DISTANCE) & (offsets[1] >= -SAME_DISTANCE)
    return fits
