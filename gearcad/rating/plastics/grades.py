"""The plastics that VDI 2736-2 gives strengths for, and how they rub and wear. MPa and °C.

The strengths are the guideline's fits as GEARpie transcribes them. What is marked as a house value is typical
of suppliers' tables and published tests, and is not the guideline's.

In the fits, ϑ is the tooth's temperature, from 20 to 120 °C, and N its load cycles, from 10⁵ to 10⁸.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.life import Flanks

COLDEST, HOTTEST = 20.0, 120.0
FEWEST_CYCLES, MOST_CYCLES = 1e5, 1e8
"""The range of the fits. A colder tooth or a shorter life is given no more strength than at its edge."""

_NO_STRENGTH = 0.01
"""In MPa: where a fit reaches zero, the safety factor stays a number."""
_TOLERANCE, _MOST_STEPS = 1e-9, 30


class PlasticCurve(NamedTuple):
    """A plastic's strength for N load cycles: σ = endless + rise · N^−exponent.

    Both terms may have a row for each bin, at its own temperature. The methods are those of `life.Curve`.
    """

    endless: Real
    rise: Real
    exponent: float

    def times(self, factor: float) -> "PlasticCurve":
        """With every strength multiplied by `factor`."""
        return PlasticCurve(factor * self.endless, factor * self.rise, self.exponent)

    @property
    def reference(self) -> Real:
        """The strength at the end of the fit, 10⁸ cycles."""
        return self.limit(MOST_CYCLES)

    def limit(self, cycles: Real) -> Array:
        """The strength σ in MPa. Fewer than 10⁵ cycles count as that many. By hand: 10 + 2000/√10⁶.

        >>> print(f"{PlasticCurve(endless=10, rise=2000, exponent=0.5).limit(1e6):.1f}")
        12.0
        """
        fit = self.endless + self.rise * np.maximum(cycles, FEWEST_CYCLES) ** -self.exponent
        return np.asarray(np.maximum(fit, _NO_STRENGTH))

    def damage(self, stress: Array, cycles: Array) -> Array:
        """Miner's damage n/N of each bin, with N = (rise/(σ − endless))^(1/exponent).

        It is never quite 0, so that each bin's share of the sum is defined. By hand: N = (2000/2)².

        >>> print(f"{PlasticCurve(endless=10, rise=2000, exponent=0.5).damage(stress=12, cycles=2.5e5):.2f}")
        0.25
        """
        excess = np.maximum(stress - self.endless, _TOLERANCE)
        return np.asarray(cycles * (excess / self.rise) ** (1 / self.exponent))

    def safety(self, stress: Array, cycles: Array, flanks: Flanks) -> Array:
        """The safety factor: that on every bin's stress which brings the damage Σ n/N of a flank to 1.

        This curve has N = (100/σ)². Doubled, the stresses are survived 10⁶ and 4·10⁶ times, so that each
        bin does half the damage:

        >>> stress, cycles = np.array([0.05, 0.025]), np.array([5e5, 2e6])
        >>> print(f"{PlasticCurve(0, 100, 0.5).safety(stress, cycles, flanks=(slice(None),)):.4f}")
        2.0000
        """
        alone = self.limit(cycles) / stress
        if len(stress) == 1:
            return np.asarray(alone[0])
        endless, rise, stress, cycles = np.broadcast_arrays(self.endless, self.rise, stress, cycles)
        each = [
            PlasticCurve(endless[bins], rise[bins], self.exponent)._together(
                stress[bins], cycles[bins], alone[bins].min(axis=0)
            )
            for bins in flanks
        ]
        return np.asarray(np.min(each, axis=0))

    def _together(self, stress: Array, cycles: Array, safety: Array) -> Array:
        """Miner's rule for one flank: lower `safety`, that of the worst bin alone, until Σ n/N = 1.

        (Σ n/N)^exponent is convex in the safety factor, so Newton's steps never overshoot.
        """
        least = np.minimum(_NO_STRENGTH / stress.max(axis=0), safety)
        for _ in range(_MOST_STEPS):
            damage = self.damage(safety * stress, cycles)
            total = damage.sum(axis=0)
            rate = (damage * stress / np.maximum(safety * stress - self.endless, _TOLERANCE)).sum(axis=0)
            step = np.where(total > 1, (1 - total**-self.exponent) * total / rate, 0.0)
            safety, before = np.maximum(safety - step, least), safety
            if not np.any(before - safety > _TOLERANCE * safety):
                break
        return safety


def _in_range(temperature: Real) -> Array:
    return np.asarray(np.clip(temperature, COLDEST, HOTTEST))


def pom_root(temperature: Real) -> PlasticCurve:
    """The root strength of POM, σ_FlimN = 26 − 0.0025 ϑ² + 400 N^−0.2. GEARpie's σ_FG is twice that:

    >>> print(f"{2 * pom_root(temperature=75.6).limit(1e8):.1f}")
    43.5
    """
    return PlasticCurve(26 - 0.0025 * _in_range(temperature) ** 2, 400.0, 0.2)


def pa66_root(temperature: Real) -> PlasticCurve:
    """The root strength of PA66, σ_FlimN = 30 − 0.22 ϑ + (4600 − 900 ϑ^0.3) N^−1/3.

    By hand, at 20 °C and 10⁶ cycles: 25.6 + (4600 − 2211)/100.

    >>> print(f"{pa66_root(temperature=20).limit(1e6):.1f}")
    49.5
    """
    theta = _in_range(temperature)
    return PlasticCurve(30 - 0.22 * theta, 4600 - 900 * theta**0.3, 1 / 3)


def flank(temperature: Real) -> PlasticCurve:
    """The flank strength of lubricated PA66, σ_HlimN = 36 − 0.0012 ϑ² + (1000 − 0.025 ϑ²) N^−0.21.

    By hand, at 100 °C and 10⁸ cycles: 24 + 750 × 0.0209.

    >>> print(f"{flank(temperature=100).limit(1e8):.1f}")
    39.7
    """
    squared = _in_range(temperature) ** 2
    return PlasticCurve(36 - 0.0012 * squared, 1000 - 0.025 * squared, 0.21)


def yield_share(temperature: Real) -> Array:
    """A house rule: the yield strength falls in a straight line from 20 °C, to 30 % at 120 °C.

    >>> float(yield_share(temperature=70))
    0.65
    """
    return np.asarray(1 - 0.7 * (_in_range(temperature) - COLDEST) / (HOTTEST - COLDEST))


class Grade(NamedTuple):
    """A plastic that can be rated by its name."""

    root: Callable[[Real], PlasticCurve]
    """σ_FlimN at a temperature."""
    poisson_ratio: float
    yield_strength: float
    """At 20 °C. It and the rest are house values."""
    max_temperature: float
    """For continuous service."""
    dry_wear: float
    """k_W against steel or the other plastic, in 10⁻⁶ mm³/(N·m)."""

    @property
    def contact_limit(self) -> float:
        """σ_HlimN at 20 °C and 10⁸ cycles."""
        return round(float(flank(COLDEST).reference), 1)

    @property
    def bending_limit(self) -> float:
        """σ_FlimN at 20 °C and 10⁸ cycles."""
        return round(float(self.root(COLDEST).reference), 1)


GRADES = {
    "POM": Grade(pom_root, poisson_ratio=0.35, yield_strength=65, max_temperature=100, dry_wear=3.4),
    "PA66": Grade(pa66_root, poisson_ratio=0.3, yield_strength=55, max_temperature=100, dry_wear=11),
}

OWN_MAX_TEMPERATURE = 50.0
"""A house value for any other plastic: PLA softens a little above it."""
LIKE_ON_LIKE_WEAR = 60.0
"""A house value for k_W of a dry plastic against itself, which wears far faster than against another."""
LUBRICATED_WEAR = 1.0
"""The k_W that FVA's report takes in oil; as a house value, also in grease."""


def friction(names: set[str], against_metal: bool, lubrication: str) -> float:
    """The coefficient of friction μ between two materials.

    The guideline gives it in oil, dry on steel, and for dry POM on POM. The others are house values.
    GEARpie's dry POM on POM:

    >>> friction({"POM"}, against_metal=False, lubrication="dry")
    0.28
    """
    if lubrication != "dry":
        return 0.09 if lubrication == "grease" else 0.04
    if against_metal:
        return 0.20
    return 0.28 if "POM" in names and names <= set(GRADES) else 0.40
