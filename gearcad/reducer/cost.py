"""The reliability-cost model of Vasyljeva and Kuzio (2014), in cost units and hours."""

from typing import NamedTuple, Self

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.spec.spec import Spec

IMBALANCE_DECIMALS = 3


def helix_for_noise(noise: float) -> float:
    """β = 0.0183 L² − 3.0583 L + 127.38, in degrees, for a permitted noise L in dBA; 0 from 79 dBA."""
    return max(0.0183 * noise**2 - 3.0583 * noise + 127.38, 0.0)


class Costs(NamedTuple):
    """The model's five figures. T_c is the mean life, and T_E the required life."""

    production: Array
    """Q_B"""
    prototype: Array
    """Q_P"""
    operating: float
    """Q_E"""
    economic: Array
    """Q_e = (Q_B + Q_E) T_c / T_E"""
    reliability: Array
    """Q_H = Q_P (T_E / T_c)^α"""

    @classmethod
    def of(cls, spec: Spec, weight: Array, mean_life: Array, lives: tuple[float, float]) -> Self:
        """`weight` is Σ M^1.11 d^1.01 of the gears; `lives` are the trouble-free and the required one."""
        cost, (trouble_free, required) = spec.cost, lives
        production, prototype = (
            cost.production * grade**cost.grade_exponent * life**cost.life_exponent * weight
            for grade, life in (
                (spec.reducer.grade, trouble_free),
                (cost.prototype_grade, cost.prototype_life),
            )
        )
        operating = max(float(np.polyval(cost.operating, required)), 0.0)
        share = mean_life / required
        economic, reliability = (production + operating) * share, prototype * share**-cost.progress_exponent
        return cls(production, prototype, operating, economic, reliability)

    @property
    def balance(self) -> Array:
        """Q_e / Q_H: it grows with the mean life, and falls with the weight."""
        return self.economic / self.reliability


def least_imbalance(lowest: Array, highest: Array) -> Array:
    """The least |Q_e − Q_H|/max(Q_e, Q_H) of any `Costs.balance` from `lowest` to `highest`, rounded up."""
    exact = np.maximum(np.maximum(1 - highest, 1 - 1 / lowest), 0)
    return np.asarray(np.ceil(exact * 10**IMBALANCE_DECIMALS) / 10**IMBALANCE_DECIMALS)
