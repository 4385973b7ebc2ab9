"""What designs are compared by. Less is better in all of these scores."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.reducer.cost import Costs, least_imbalance
from gearcad.reducer.results import Criteria
from gearcad.reducer.strength import Strength
from gearcad.reducer.variants import AnyMachine

_MILLION = 1e6
"""The chance of failure is rounded up to millionths: the assumed scatter says nothing finer."""
SIZES = frozenset({"center_distance", "length", "mass", "oil_dip"})
"""The criteria that need no rating."""
COSTS = frozenset({"cost", "imbalance", "excess_imbalance"})

Lives = tuple[float, float]
"""The cost model's trouble-free and required life, in hours."""


def chance_of_failure(risks: Sequence[Array]) -> Array:
    """1 − reliability, from the `Strength.risk` of each mesh."""
    chance = -np.expm1(-np.sum(risks, axis=0))
    return np.asarray(np.clip(np.ceil(chance * _MILLION), 1, _MILLION - 1) / _MILLION)


def spread_of(largest: Sequence[Array], smallest: Sequence[Array]) -> Array:
    """The greatest of `largest` over the least of `smallest`; at least 1."""
    return np.asarray(np.maximum(np.max(largest, axis=0) / np.min(smallest, axis=0), 1))


def unequal_strength(strongest: Sequence[Array], weakest: Sequence[Array]) -> Array:
    return np.round(spread_of(strongest, weakest) - 1, 2)


def cost_scores(cheapest: Costs, dearest: Costs, tolerance: float) -> dict[str, Array]:
    """The lowest scores of any design whose costs lie between `cheapest` and `dearest`.

    `excess_imbalance` is never below the tolerance, so that all balanced designs tie in it.
    """
    imbalance = least_imbalance(dearest.balance, cheapest.balance)
    return {
        "cost": cheapest.production,
        "imbalance": imbalance,
        "excess_imbalance": np.maximum(imbalance, tolerance),
    }


@dataclass(frozen=True, eq=False)
class Scored:
    """The criteria of a machine's candidates."""

    machine: AnyMachine

    @property
    def strengths(self) -> list[Strength]:
        return self.machine.strengths

    @cached_property
    def mean_life(self) -> Array:
        return np.asarray(np.min([each.mean_life for each in self.strengths], axis=0))

    def costs(self, lives: Lives) -> Costs:
        weight = np.sum([stage.cost_weight for stage in self.machine.stages], axis=0)
        return Costs.of(self.machine.problem.spec, weight, self.mean_life, lives)

    def scores(self, names: Sequence[str], lives: Lives) -> Array:
        """A row for each criterion. That of the reliability is the chance of failure."""
        machine, costs = self.machine, {}
        if COSTS.intersection(names):
            own = self.costs(lives)
            costs = cost_scores(own, own, machine.problem.spec.cost.tolerance)
        others: dict[str, Callable[[], Array]] = {
            "center_distance": lambda: machine.distance,
            "length": lambda: machine.housing.length,
            "mass": lambda: machine.mass,
            "reliability": lambda: chance_of_failure([each.risk for each in self.strengths]),
            "equal_strength": lambda: unequal_strength(
                [each.strongest for each in self.strengths], [each.weakest for each in self.strengths]
            ),
            "oil_dip": lambda: spread_of(machine.wheels, machine.wheels),
        }
        return np.array([costs[name] if name in costs else others[name]() for name in names])

    def criteria(self, lives: Lives) -> list[Criteria]:
        names = list(Criteria.model_fields)
        scores = self.scores(names, lives)
        reliability = names.index("reliability")
        scores[reliability] = np.round(1 - scores[reliability], 6)
        return [Criteria(**dict(zip(names, each, strict=True))) for each in scores.T.tolist()]
