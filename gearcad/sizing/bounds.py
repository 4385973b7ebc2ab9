"""What can be said of all designs made from one box of each stage: how good they could be at best, and which
limits they all break.

A bound builds the best case by the model's own rules: the boxes' smallest gears, on the thinnest shafts and
the smallest bearings. It holds no rule of physics, and the tests check it against the model.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.reducer import bodies
from gearcad.reducer.arrangement import SAME_DISTANCE, Arrangement, Envelope
from gearcad.reducer.cost import Costs
from gearcad.reducer.criteria import COSTS, Lives, chance_of_failure, cost_scores, unequal_strength
from gearcad.reducer.housing import Housing
from gearcad.reducer.machine import envelope_limits, inertia_at_output
from gearcad.reducer.power_flow import tilt_of
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Index, Mask, take
from gearcad.reducer.shaft_choice import size_for_tilt
from gearcad.reducer.shaft_rules import ShaftRules
from gearcad.sizing.feasible import Rules, Sifts

_NONE = np.zeros(())
_ROUNDING = 1e-9


class Box(NamedTuple):
    """A group of one stage's candidates. Each figure is their least, or their greatest if named `_high`."""

    ratio: Array
    ratio_high: Array
    through: Array
    """The ratio from the fast shaft to this stage's wheel, which sets the load that it was rated for."""
    through_high: Array
    distance: Array
    distance_high: Array
    length: Array = _NONE
    width: Array = _NONE
    pinion_tip: Array = _NONE
    wheel_tip: Array = _NONE
    pinion_size: Array = _NONE
    """The least size of the pinion's shaft, and below of the wheel's."""
    wheel_size: Array = _NONE
    wheel_room: Array = _NONE
    """The largest size of shaft that fits in the wheel."""
    wheel_room_high: Array = _NONE
    neck_room: Array = _NONE
    neck_room_high: Array = _NONE
    mass: Array = _NONE
    """Of both gears, without what the wheel's hub adds."""
    hub_length: Array = _NONE
    """Beyond the web."""
    beside_pinion: Array = _NONE
    """How much longer the stage is than its pinion."""
    pinion_inertia_high: Array = _NONE
    wheel_inertia_high: Array = _NONE
    risk: Array = _NONE
    strongest: Array = _NONE
    weakest_high: Array = _NONE
    mean_life: Array = _NONE
    mean_life_high: Array = _NONE
    cost_weight: Array = _NONE
    cost_weight_high: Array = _NONE


JOINING = Box._fields.index("length")
"""The number of figures, from the first, that `can_join` reads."""
SIGNS = np.array([-1.0 if name.endswith("_high") else 1.0 for name in Box._fields])[:, None]
"""A matrix of boxes holds the greatest figures negated, so that every row of it is a least value."""


def boxes_of(matrix: Array) -> Box:
    return Box(*(-row if sign < 0 else row for row, sign in zip(matrix, SIGNS.ravel(), strict=False)))


def can_join(problem: Problem, boxes: Sequence[Box]) -> Mask:
    """Whether the ratios can agree, and the centre distances of coaxial stages."""
    low = high = np.ones(())
    fits = np.ones(len(boxes[0].ratio), dtype=bool)
    for box in boxes:
        low = np.maximum(low * box.ratio, box.through * (1 - _ROUNDING))
        high = np.minimum(high * box.ratio_high, box.through_high * (1 + _ROUNDING))
        fits &= low <= high
    if problem.coaxial:
        first, second = boxes
        fits &= (first.distance <= second.distance_high + SAME_DISTANCE) & (
            second.distance <= first.distance_high + SAME_DISTANCE
        )
    return fits


class _Smallest(NamedTuple):
    """For each size of a shaft, the least of all its options, and of those of all larger sizes."""

    D: Array
    B: Array
    mass: Array
    abutment: Array
    collar: Array
    widest_neck: Array
    """Not the least, but the most beside a pinion, of that size and all smaller ones."""


@lru_cache(maxsize=16)
def _smallest(rules: ShaftRules) -> _Smallest:
    options, corners = rules.options, rules.corners
    abutment = np.minimum(corners.to_hub.abutment, corners.to_pinion.abutment)
    columns = options.columns.D, options.columns.B, options.columns.mass, abutment, corners.to_hub.inner
    widest = np.zeros(len(rules.sizes.bore))
    np.maximum.at(widest, options.size, rules.beside_pinion)
    return _Smallest._make([*map(options.least_from, columns), np.maximum.accumulate(widest)])


@dataclass(frozen=True, eq=False)
class Bound:
    rules: Rules
    boxes: Sequence[Box]

    def _arranged(self, sizes: Sequence[Index]) -> Arrangement:
        problem = self.rules.problem
        inner = sum(_smallest(problem.shafts[at]).B[sizes[at]] for at in (0, -1)) if problem.coaxial else 0.0
        stages = [Envelope(box.distance, box.length, box.pinion_tip, box.wheel_tip) for box in self.boxes]
        return Arrangement(problem.coaxial, stages, inner, problem.spec.housing)

    @cached_property
    def _for_torque(self) -> list[Index]:
        """Each shaft's least size for its torque."""
        pinions, wheels = [box.pinion_size for box in self.boxes], [box.wheel_size for box in self.boxes]
        return [
            np.maximum(*both).astype(np.intp)
            for both in zip([*pinions, _NONE], [_NONE, *wheels], strict=True)
        ]

    @cached_property
    def arrangement(self) -> Arrangement:
        return self._arranged(self._for_torque)

    @cached_property
    def _sizes(self) -> list[Index]:
        """Each shaft's least size for its torque and for its pinion's tilt."""
        problem, sizes = self.rules.problem, list(self._for_torque)
        for index in problem.tilting:
            rules, (low, high) = problem.shafts[index], self.arrangement.bearing_faces(index)
            tilt = tilt_of(problem, self.arrangement, index, self.boxes[index].width, np.ones(()))
            span = high - low + _smallest(rules).B[sizes[index]]
            for_tilt = size_for_tilt(rules.sizes, tilt, span)
            if not problem.spec.shafts.tilt:
                # The default tilt is only an aim: the shaft is thickened as far as its gears have room.
                for_tilt = np.minimum(for_tilt, self._sure_room(index))
            sizes[index] = np.maximum(sizes[index], for_tilt)
        return sizes

    def _sure_room(self, shaft: int) -> Index:
        """A size to which the model can thicken a shaft, whichever bearings it takes."""
        problem = self.rules.problem
        if problem.spec.bearings.type:
            # A larger bearing of a given type may be too fast.
            return np.zeros((), dtype=np.intp)
        room = (
            np.searchsorted(
                _smallest(problem.shafts[shaft]).widest_neck, self.boxes[shaft].neck_room, "right"
            )
            - 1
        )
        return np.asarray(
            np.minimum(room, self.boxes[shaft - 1].wheel_room) if shaft else room, dtype=np.intp
        )

    @cached_property
    def _bearings(self) -> list[_Smallest]:
        return [
            take(_smallest(rules), size)
            for rules, size in zip(self.rules.problem.shafts, self._sizes, strict=True)
        ]

    @cached_property
    def housing(self) -> Housing:
        return self.arrangement.housing(
            [each.D for each in self._bearings],
            [each.B for each in self._bearings],
            bool(self.rules.problem.spec.limits.height),
        )

    def _shaft_volume(self, shaft: int) -> Array:
        """Σ d² l outside the gears: from the bearings to the gears, and through any other stage's plane."""
        rules, arrangement, bearings = (
            self.rules.problem.shafts[shaft],
            self.arrangement,
            self._bearings[shaft],
        )
        sizes, size, room = rules.sizes, self._sizes[shaft], arrangement.proportions
        bore = sizes.bore[size]
        volume = 2 * (bore**2 * bearings.B + bearings.abutment**2 * (room.setback + room.wall))
        if shaft < len(self.boxes):
            volume = volume + bearings.abutment**2 * self.boxes[shaft].beside_pinion
        if not rules.end:
            return np.asarray(volume + bearings.collar**2 * arrangement.between_planes)
        if len(self.boxes) > 1 and not arrangement.coaxial:
            other_plane = self.boxes[1 if shaft == 0 else -2].length + arrangement.between_planes
            volume = volume + bearings.abutment**2 * other_plane
        # A wider bearing takes from the seal's land no more than it adds itself.
        seal = room.seal_length(bearings.D, bearings.B)
        return np.asarray(volume + bore**2 * seal + sizes.end[size] ** 2 * sizes.end_length[size])

    @cached_property
    def mass(self) -> Array:
        problem, to_kg = self.rules.problem, 1e-9 * math.pi / 4
        mass = self.housing.mass
        for shaft, (rules, bearings) in enumerate(zip(problem.shafts, self._bearings, strict=True)):
            density = min(each.density for each in rules.materials)
            mass = mass + 2 * bearings.mass + density * to_kg * self._shaft_volume(shaft)
        for box, rules, size in zip(self.boxes, problem.shafts[1:], self._sizes[1:], strict=True):
            hub = bodies.HUB_IN_BORES * rules.sizes.seat[size]
            mass = mass + box.mass + problem.rater.materials[1].density * to_kg * hub**2 * box.hub_length
        return np.asarray(mass * (1 - _ROUNDING))

    def sifts(self) -> Sifts:
        """Each limit, with the boxes in which some design may meet it."""
        problem, sizes = self.rules.problem, self._sizes
        for index, box in enumerate(self.boxes):
            needed = problem.shafts[index].least_beside_pinion
            yield "pinion_room", needed[self._for_torque[index]] <= box.neck_room_high + _ROUNDING
            yield "hub_room", self._for_torque[index + 1] <= box.wheel_room_high
            yield (
                "tilt",
                (needed[sizes[index]] <= box.neck_room_high + _ROUNDING)
                & (sizes[index + 1] <= box.wheel_room_high),
            )
        distances = [box.distance_high for box in self.boxes]
        yield from self.rules.sifts(
            self.arrangement.clearances([each.collar for each in self._bearings], distances)
        )
        yield from self.rules.sifts(
            self.arrangement.bearing_room([each.D for each in self._bearings], distances)
        )
        yield from self.rules.sifts(envelope_limits(problem, self.housing))
        if problem.cycle:
            inertias = [(box.pinion_inertia_high, box.wheel_inertia_high) for box in self.boxes]
            most = inertia_at_output(inertias, [box.ratio_high for box in self.boxes])
            yield (
                "flywheel_inertia",
                most >= problem.required_inertia(np.prod([box.ratio for box in self.boxes], axis=0)),
            )

    def _costs(self, lives: Lives) -> dict[str, Array]:
        spec, boxes = self.rules.problem.spec, self.boxes
        cheapest, dearest = (
            Costs.of(spec, np.sum(weights, axis=0), np.min(mean_lives, axis=0), lives)
            for weights, mean_lives in (
                ([box.cost_weight for box in boxes], [box.mean_life_high for box in boxes]),
                ([box.cost_weight_high for box in boxes], [box.mean_life for box in boxes]),
            )
        )
        return cost_scores(cheapest, dearest, spec.cost.tolerance)

    def scores(self, names: Sequence[str], lives: Lives) -> Array:
        """As `Scored.scores`."""
        costs, boxes = self._costs(lives) if COSTS.intersection(names) else {}, self.boxes
        others: dict[str, Callable[[], Array]] = {
            "center_distance": lambda: self.arrangement.distance,
            "length": lambda: self.housing.length,
            "mass": lambda: self.mass,
            "reliability": lambda: chance_of_failure([box.risk for box in boxes]),
            "equal_strength": lambda: unequal_strength(
                [box.strongest for box in boxes], [box.weakest_high for box in boxes]
            ),
            "oil_dip": lambda: np.ones_like(self.mass),
        }
        return np.array([costs[name] if name in costs else others[name]() for name in names])
