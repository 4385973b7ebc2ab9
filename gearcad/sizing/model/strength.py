"""What the criteria need of a stage's rating."""

import math
from functools import cache
from typing import NamedTuple, Self

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating import Load, MaterialData, Mesh
from gearcad.sizing.model.bodies import Shape
from gearcad.sizing.model.problem import Problem
from gearcad.sizing.model.removal import Tally
from gearcad.sizing.model.rows import Candidates, Mask

_AT_UNIT_SAFETY = 2.326
"""Standard deviations: a safety factor of 1 survives 99 times in 100."""
_BENDING_CYCLES = 4e6
_SPEED_EFFECT = 0.1
"""No limit stress changes faster than this power of the speed."""


class Strength(NamedTuple):
    """A margin is a safety factor over its least permitted value."""

    margin: Array
    """The least of all, overload included."""
    weakest: Array
    """The lesser of the margins in contact and in bending; `strongest` is the greater."""
    strongest: Array
    risk: Array
    """−ln of the probability that the flanks and both roots survive."""
    mean_life: Array
    """The cost model's index, in hours."""


@cache
def _risk_table() -> tuple[Array, Array]:
    scores = np.linspace(-12, 12, 4801)
    tails = np.array([math.erfc(abs(score) / math.sqrt(2)) / 2 for score in scores])
    return scores, np.log(np.where(scores > 0, -np.log1p(-tails), -np.log(tails)))


def risk(safety: Array, scatter: float) -> Array:
    """−ln Φ(2.326 + ln S / s)."""
    return np.asarray(np.exp(np.interp(_AT_UNIT_SAFETY + np.log(safety) / scatter, *_risk_table())))


def _life_curve(material: MaterialData) -> tuple[float, int]:
    """N₀ = 30 HB^2.4 for the flank, with HB = 10 HRC; and the exponent k."""
    number, scale = material.hardness.split()
    brinell = 10 * float(number) if scale == "HRC" else material.brinell
    thin_case = material.treatment in ("case_hardened", "nitrided", "nitrocarburized")
    return 30 * brinell**2.4, 9 if thin_case else 6


class Rated(NamedTuple):
    """Rows of pinion's and wheel's values, with the load that they are for."""

    contact: Array
    bending: Array
    contact_overload: Array
    bending_overload: Array
    contact_stress: Array
    bending_stress: Array
    speed: Array

    @classmethod
    def of(cls, problem: Problem, index: int, rows: Candidates, mesh: Mesh, shape: Shape, load: Load) -> Self:
        found = problem.rater.rate(
            mesh,
            rows.module,
            (shape.pinion_width, shape.wheel_width),
            load,
            rims=(0.0, shape.rim),
            webs=(shape.pinion_width, shape.web),
            tilt=problem.tilt(index),
        )
        pairs = (
            found.contact_safety,
            found.bending_safety,
            found.contact_overload,
            found.bending_overload,
            found.contact_stress,
            found.bending_stress,
            (load.speed, load.speed / shape.ratio),
        )
        return cls(*(np.array(np.broadcast_arrays(*pair, rows.width)[:2]) for pair in pairs))

    def where(self, kept: Mask) -> Self:
        return type(self)(*(each[:, kept] for each in self))

    def eased(self, torque: float, speed: float) -> Self:
        """The best that can come of dividing the torque by `torque` and changing the speed by `speed`.

        With both below 1 it is the worst. Load factors only blunt the effect of the torque.
        """
        contact, bending = (torque**power * speed**_SPEED_EFFECT for power in (0.5, 1.0))
        return self._replace(
            contact=self.contact * contact,
            bending=self.bending * bending,
            contact_overload=self.contact_overload * contact,
            bending_overload=self.bending_overload * bending,
            contact_stress=self.contact_stress / contact,
            bending_stress=self.bending_stress / bending,
        )

    def either(self, other: Self, better: bool) -> Self:
        """The better of two in each figure, or else the worse."""
        more, less = (np.maximum, np.minimum) if better else (np.minimum, np.maximum)
        choices = (more, more, more, more, less, less, less)
        return type(self)(*(choose(*both) for choose, *both in zip(choices, self, other, strict=True)))

    def passes(self, problem: Problem, tally: Tally) -> Mask:
        limits = ((name, margin >= 1) for name, margin in self.margins(problem).items())
        return tally.sift(limits, self.speed.shape[1])

    def passing(self, problem: Problem) -> Self:
        """No worse than a pair that passes."""
        least = problem.rater.least
        return self._replace(
            contact=np.maximum(self.contact, least.contact), bending=np.maximum(self.bending, least.bending)
        )

    def margins(self, problem: Problem) -> dict[str, Array]:
        least = problem.rater.least
        overloads = (
            self.contact_overload / least.contact_overload,
            self.bending_overload / least.bending_overload,
        )
        return {
            "contact strength": self.contact.min(axis=0) / least.contact,
            "bending strength": self.bending.min(axis=0) / least.bending,
            "overload strength": np.minimum(*overloads).min(axis=0),
        }

    def strength(self, problem: Problem) -> Strength:
        contact, bending, overload = self.margins(problem).values()
        weakest, scatter = np.minimum(contact, bending), problem.spec.search.scatter
        contact_limit, bending_limit = (np.array(each)[:, None] for each in problem.rater.limits)
        cycles, exponent = np.array([_life_curve(each) for each in problem.rater.materials]).T[:, :, None]
        lasting: Real = np.minimum(
            cycles * (contact_limit / self.contact_stress) ** exponent,
            _BENDING_CYCLES * (bending_limit / self.bending_stress) ** exponent,
        )
        return Strength(
            margin=np.minimum(weakest, overload),
            weakest=weakest,
            strongest=np.maximum(contact, bending),
            risk=risk(self.contact.min(axis=0), scatter) + risk(self.bending, scatter).sum(axis=0),
            mean_life=(lasting / (60 * self.speed)).min(axis=0),
        )
