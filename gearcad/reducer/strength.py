"""What the search's criteria need of a stage's rating: margins, risk of failure and mean life."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.rating import MaterialData, Rater
from gearcad.rating.plastics.grades import MOST_CYCLES
from gearcad.rating.rater import Ratings
from gearcad.rating.shapes.common import Two

_AT_UNIT_SAFETY = 2.326
"""The normal distribution's 99 % point: at a safety factor of 1, 99 teeth in 100 survive."""
_BENDING_CYCLES = 4e6
"""N₀ of a root, in the cost model of Vasyljeva and Kuzio (2014)."""


class Margins(NamedTuple):
    """Each is the weaker gear's safety factor, over the least that is permitted."""

    contact: Array
    bending: Array
    overload: Array
    """Under the peak torque, of flank or root."""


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
    """T_c of the cost model, in hours. It is an index, and no service life."""


@cache
def _risk_table() -> tuple[Array, Array]:
    """ln(−ln Φ(z)) against z, to interpolate in. Both tails are worked out so that they keep their digits."""
    scores = np.linspace(-12, 12, 4801)
    tails = np.array([math.erfc(abs(score) / math.sqrt(2)) / 2 for score in scores])
    return scores, np.log(np.where(scores > 0, -np.log1p(-tails), -np.log(tails)))


def risk(safety: Array, scatter: float) -> Array:
    """−ln of the probability of survival, Φ(2.326 + ln S / s), for a safety factor S and a scatter s.

    Risks add up, where the probabilities would multiply.

    >>> round(float(np.exp(-risk(np.array(1.0), 0.1))), 3)
    0.99
    """
    return np.asarray(np.exp(np.interp(_AT_UNIT_SAFETY + np.log(safety) / scatter, *_risk_table())))


def _life_curve(material: MaterialData) -> tuple[float, int]:
    """The cost model's S-N curve: a flank's cycles N₀ = 30 HB^2.4, with HB = 10 HRC; and the exponent k."""
    if material.plastic:
        return MOST_CYCLES, 6
    number, scale = material.hardness.split()
    brinell = 10 * float(number) if scale == "HRC" else material.brinell
    thin_case = material.treatment in ("case_hardened", "nitrided", "nitrocarburized")
    return 30 * brinell**2.4, 9 if thin_case else 6


def margins(rater: Rater, ratings: Ratings) -> Margins:
    least = rater.least
    overload = np.minimum(
        np.minimum(*ratings.contact_overload) / least.contact_overload,
        np.minimum(*ratings.bending_overload) / least.bending_overload,
    )
    return Margins(
        np.minimum(*ratings.contact_safety) / least.contact,
        np.minimum(*ratings.bending_safety) / least.bending,
        overload,
    )


def strength_of(rater: Rater, ratings: Ratings, speeds: Two, scatter: float) -> Strength:
    contact, bending, overload = margins(rater, ratings)
    weakest, lives = np.minimum(contact, bending), []
    contact_limits, bending_limits = rater.limits
    for gear, material in enumerate(rater.materials):
        cycles, exponent = _life_curve(material)
        flank = cycles * (contact_limits[gear] / ratings.contact_stress[gear]) ** exponent
        root = _BENDING_CYCLES * (bending_limits[gear] / ratings.bending_stress[gear]) ** exponent
        lives.append(np.minimum(flank, root) / (60 * speeds[gear]))
    return Strength(
        margin=np.minimum(weakest, overload),
        weakest=weakest,
        strongest=np.maximum(contact, bending),
        risk=np.sum(
            [risk(each, scatter) for each in (np.minimum(*ratings.contact_safety), *ratings.bending_safety)],
            axis=0,
        ),
        mean_life=np.minimum(*lives),
    )
