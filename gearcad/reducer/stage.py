"""A stage of two external gears on parallel shafts, for many candidates at once. mm, N, N·m and kg."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from gearcad.elements import keys
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.weight_formula import FORMULA_DENSITY, formula_volume
from gearcad.rating import Load, Mesh, StageRating
from gearcad.rating.method import Case, Further
from gearcad.rating.rater import Ratings
from gearcad.rating.shapes.common import Two
from gearcad.reducer import bodies, teeth
from gearcad.reducer.arrangement import Envelope, gear_names
from gearcad.reducer.limits import RULE_OF_THUMB, Limit
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import ROUNDING, Candidates, Index, Mask, take, tenths_down

_NECK_CLEARANCE = 0.2
"""A house rule, in modules: a pinion's root diameter exceeds the shaft beside it by at least this."""
_DECIMALS = 7
_TOOTH_CHECKS = {
    # By kind: the rating's field, that of its least safety, and the words.
    "pitting": ("contact_safety", "contact", "contact safety"),
    "root": ("bending_safety", "bending", "bending safety"),
    "flank_overload": ("contact_overload", "contact_overload", "contact safety under overload"),
    "root_overload": ("bending_overload", "bending_overload", "bending safety under overload"),
}


class BothGears(NamedTuple):
    """One figure of a stage, for each of its gears."""

    pinion: Array
    wheel: Array


class MeshForces(NamedTuple):
    """The magnitudes at the pitch point under the design torque, in N."""

    tangential: Array
    radial: Array
    axial: Array


def pinion_width(given: tuple[float, float] | None, width: Array) -> Array:
    """The given one, or by a house rule 1, 2 or 5 mm more than the wheel's `width`.

    The wheel's whole face then carries load, even if it is set a little to one side.
    """
    if given:
        return np.full_like(width, given[0])
    return np.asarray(width + np.where(width < 10, 1, np.where(width < 100, 2, 5)))


def tooth_limits(
    problem: Problem, index: int, ratings: Ratings | StageRating, parts: Sequence[str], gears: Sequence[str]
) -> Iterator[Limit]:
    """The strength checks of one mesh. `parts` name its gears in the design, and `gears` in messages."""
    place, remedy = problem.place(index), "Use larger or harder gears."
    for kind, (field, least, name) in _TOOTH_CHECKS.items():
        limit = getattr(problem.rater.least, least)
        for part, gear, safety in zip(parts, gears, getattr(ratings, field), strict=True):
            yield Limit(kind, part, f"{place}the {gear}'s {name}", safety, limit, remedy=remedy)


@dataclass(frozen=True, eq=False)
class ParallelStage:
    problem: Problem
    index: int
    rows: Candidates
    mesh: Mesh
    upstream: Real = 1.0
    """The ratio of the stages before it."""

    @classmethod
    def of(cls, problem: Problem, index: int, rows: Candidates, upstream: Real = 1.0) -> "ParallelStage":
        return cls(problem, index, rows, teeth.mesh_of(problem, index, rows), upstream)

    def take(self, index: Index | Mask) -> "ParallelStage":
        rows, upstream = take((self.rows, self.upstream), index)
        return replace(self, rows=rows, mesh=self.mesh.take(index), upstream=upstream)

    @property
    def names(self) -> tuple[str, str]:
        return gear_names(self.index, len(self.problem.stages))

    @cached_property
    def ratio(self) -> Array:
        return self.rows.ratio

    @cached_property
    def load(self) -> Load:
        """At the pinion. The losses of earlier stages are ignored, which errs on the safe side."""
        return self.problem.load.geared(self.upstream)

    @cached_property
    def torques(self) -> BothGears:
        """The design torques."""
        pinion = self.problem.shaft_torque * self.upstream * np.ones_like(self.ratio)
        return BothGears(pinion, pinion * self.ratio)

    def _in_mm(self, in_modules: Two) -> BothGears:
        return BothGears(*(np.round(self.rows.module * each, _DECIMALS) for each in in_modules))

    @cached_property
    def tips(self) -> BothGears:
        """The tip diameters, d_a."""
        return self._in_mm(self.mesh.tips)

    @cached_property
    def roots(self) -> BothGears:
        """The root diameters, d_f."""
        return self._in_mm(self.mesh.roots)

    @cached_property
    def working_diameters(self) -> BothGears:
        pinion = 2 * self.rows.distance / (1 + self.ratio)
        return BothGears(pinion, pinion * self.ratio)

    @cached_property
    def velocity(self) -> Array:
        """The pitch-line velocity at the nominal speed, in m/s."""
        return np.asarray(math.pi / 60_000 * self.working_diameters.pinion * self.load.speed)

    @cached_property
    def widths(self) -> BothGears:
        given = self.problem.stages[self.index].width
        return BothGears(pinion_width(given, self.rows.width), self.rows.width)

    @cached_property
    def forces(self) -> MeshForces:
        """F_t = 2000 T/d_w, F_r = F_t tan α_wt and F_a = F_t tan β_w, with tan β_w = tan β · d_w/d."""
        F_t = 2000 * self.torques.pinion / self.working_diameters.pinion
        tan_beta_w = np.tan(self.rows.helix) * self.mesh.working_scale
        return MeshForces(F_t, F_t * np.tan(self.mesh.working_angle), F_t * tan_beta_w)

    @cached_property
    def wheel(self) -> bodies.WheelBody:
        problem, shaft = self.problem, self.index + 1
        return bodies.wheel_body(
            tip=self.tips.wheel,
            root=self.roots.wheel,
            width=self.rows.width,
            torque=self.torques.wheel,
            sizes=problem.shafts[shaft].sizes,
            coupled=shaft == len(problem.stages),
            rules=problem.spec.shafts,
            given=problem.stages[self.index],
        )

    @cached_property
    def pinion_shaft_size(self) -> Index:
        """The least size of shaft for the pinion's torque and diameter."""
        sizes = self.problem.shafts[self.index].sizes
        return bodies.least_shaft(sizes, self.torques.pinion, self.roots.pinion, coupled=not self.index)

    @cached_property
    def wheel_shaft_room(self) -> Index:
        """The largest size of shaft for whose key slot and hub the wheel has room; −1 if there is none."""
        seats = self.problem.shafts[self.index + 1].sizes.seat
        for_slot = np.searchsorted(keys.slot_circle(seats), self.wheel.slot_room + ROUNDING, "right")
        for_hub = np.searchsorted(bodies.HUB_IN_BORES * seats, self.wheel.hub_room + ROUNDING, "right")
        return np.asarray(np.minimum(for_slot, for_hub) - 1)

    @cached_property
    def neck_room(self) -> Array:
        """The greatest diameter of the shaft beside the pinion at which the cutter still runs out freely."""
        return np.asarray(self.roots.pinion - _NECK_CLEARANCE * self.rows.module)

    @cached_property
    def envelope(self) -> Envelope:
        return Envelope(self.rows.distance, np.maximum(self.widths.pinion, self.wheel.hub_length), *self.tips)

    def hub(self, seat: Array) -> Array:
        """The diameter of the wheel's hub on this seat: `wanted_hub`, or less if the wheel lacks the room."""
        return np.minimum(self.wanted_hub(seat), tenths_down(self.wheel.hub_room))

    def wanted_hub(self, seat: Array) -> Array:
        """The hub diameter that the torque needs."""
        tension = self.problem.spec.shafts.hub_tension
        return bodies.hub_diameter(self.wheel.torque, seat, self.wheel.hub_length, tension)

    @cached_property
    def _volumes(self) -> BothGears:
        """In mm³ by the weight formula, with the bores filled, and without the hub beyond the web."""
        tips, roots, widths, body = self.tips, self.roots, self.widths, self.wheel
        disc = partial(formula_volume, hub=0, bore=0, hub_length=0)
        return BothGears(
            disc(tip=tips.pinion, root=roots.pinion, rim=0, width=widths.pinion, web=0),
            disc(tip=tips.wheel, root=roots.wheel, rim=body.rim, width=widths.wheel, web=body.web),
        )

    def _hub_volume(self, seat: Array) -> Array:
        return np.asarray(math.pi / 4 * self.hub(seat) ** 2 * (self.wheel.hub_length - self.wheel.web))

    @cached_property
    def disc_masses(self) -> BothGears:
        """As much of `masses` as does not depend on the shaft."""
        pinion, wheel = self.problem.rater.materials
        return BothGears(
            1e-9 * pinion.density * self._volumes.pinion, 1e-9 * wheel.density * self._volumes.wheel
        )

    def masses(self, seat: Array) -> BothGears:
        """With the wheel on a seat of this diameter. Each includes the length of shaft inside the gear."""
        hub = 1e-9 * self.problem.rater.materials[1].density * self._hub_volume(seat)
        return BothGears(self.disc_masses.pinion, self.disc_masses.wheel + hub)

    @cached_property
    def least_seat(self) -> Array:
        """The diameter of the thinnest shaft that carries the wheel's torque."""
        return np.asarray(self.problem.shafts[self.index + 1].sizes.seat[self.wheel.shaft_size])

    @cached_property
    def cost_weight(self) -> Array:
        """Σ M^1.11 d^1.01 of the cost model, for a solid pinion and a wheel that is bored for its torque."""
        cost, seat = self.problem.spec.cost, self.least_seat
        bored = self._volumes.wheel + self._hub_volume(seat) - math.pi / 4 * seat**2 * self.wheel.hub_length
        pinion, wheel = (
            np.abs(volume * FORMULA_DENSITY * 1e-9) ** cost.mass_exponent
            * (self.rows.module * gear.diameter) ** cost.diameter_exponent
            for volume, gear in zip((self._volumes.pinion, bored), self.mesh.gears, strict=True)
        )
        return np.asarray(pinion + wheel)

    def inertias(self, seats: Two) -> BothGears:
        """In kg·m², with bores of these diameters. The built gears have a little more."""
        rims, webs, inertias = (0.0, self.wheel.rim), (self.widths.pinion, self.wheel.web), []
        for side, material in enumerate(self.problem.rater.materials):
            unbored = bodies.least_inertia(
                self.tips[side],
                self.roots[side],
                rims[side],
                self.widths[side],
                webs[side],
                self.mesh.thinning[side],
            )
            bore = math.pi / 32 * 1e-15 * seats[side] ** 4 * webs[side]
            inertias.append(material.density * (unbored - bore))
        return BothGears(*inertias)

    def case(self, skew: Two | None = None, bores: Two = (0.0, 0.0), offset: Real = 0.0) -> Case:
        rims, webs = (0.0, self.wheel.rim), (self.widths.pinion, self.wheel.web)
        return Case(
            self.mesh, self.rows.module, self.widths, self.load, rims, webs, bores, skew=skew, offset=offset
        )

    def ratings(self) -> Ratings:
        """With the gears midway between the bearings of rigid shafts. Real shafts never rate higher."""
        return self.problem.rater.assess(self.case())[0]

    def strength_limits(self, ratings: Ratings | StageRating) -> Iterator[Limit]:
        return tooth_limits(self.problem, self.index, ratings, self.names, ("pinion", "wheel"))

    def further_limits(self, checks: Iterable[Further]) -> Iterator[Limit]:
        """The checks that only some rating methods have, such as the temperature of plastic teeth."""
        for each in checks:
            name = self.problem.place(self.index) + each.name + f", in {each.unit}" * bool(each.unit)
            part, value = self.names[each.gear or 0], np.broadcast_to(each.value, self.rows.size)
            leeway = RULE_OF_THUMB if each.beyond == "warns" else 0.0
            yield Limit(each.kind, part, name, value, each.limit, each.upper, each.remedy, leeway)

    def can_be_cut(self) -> Iterator[tuple[str, Mask]]:
        return teeth.can_be_cut(self.problem, self.index, self.rows, self.mesh)

    def form_limits(self) -> Iterator[Limit]:
        return teeth.form_limits(self.problem, self.index, self.rows, self.mesh)
