"""The heat balance of a housing: loss = k·A·(oil − ambient). W, m² and °C; k in W/(m²·K)."""

from collections.abc import Callable

import numpy as np

from gearcad.geometry.arrays import Array, Real

NATURAL_COOLING = 17.0
"""k in the still air of a large room: the low end of the 17 to 20 of ISO/TR 14179-1."""

HOTTEST_SUMP = 95.0
"""The highest oil temperature in °C, for mineral oil, by ISO/TR 14179-1."""

_BEST_FAN_COOLING = 40.0
_FIRST_RISE, _FIRST_FALL = 100.0, 2.5
"""The solver's first guesses: the oil's rise over ambient in K, and −d ln(loss/heat shed)/d ln(rise).

It starts hot, because in cold oil that curve is far from a straight line.
"""
_STEPS = 6


def fan_cooling(n: Real) -> Array:
    """k with a fan on a shaft at n r/min: 0.8√n, held between natural cooling and 40.

    A house rule, which no source confirms. A fan gains nothing below 450 r/min.

    >>> fan_cooling(np.array([300, 1450, 2900])).round().tolist()
    [17.0, 30.0, 40.0]
    """
    return np.asarray(np.clip(0.8 * np.sqrt(n), NATURAL_COOLING, _BEST_FAN_COOLING))


def heat_shed(temperature: Real, area: Real, k: Real, ambient: Real) -> Real:
    """What the housing gives off with its oil at that temperature. A cooler must remove the rest of the loss.

    The area is the outer surface, less the face on the floor. Source: ISO/TR 14179-1.

    >>> heat_shed(75, area=2, k=17, ambient=25)
    1700
    """
    return k * area * (temperature - ambient)


def sump_temperature(loss: Callable[[Array], Real], area: Real, k: Real, ambient: Real) -> Array:
    """The oil temperature at which the housing sheds `loss(temperature)`.

    The loss falls as the oil thins. Against the logarithm of the rise, ln(loss/heat shed) is then nearly a
    straight line, so six secant steps solve it to about 0.01 K. `loss` is called six times, whatever its
    values: a candidate's result does not depend on those beside it.

    >>> round(float(sump_temperature(lambda oil: 900 - 4 * oil, area=0.8, k=17, ambient=25)), 2)
    70.45
    """

    def log_ratio(log_rise: Array) -> Array:
        oil = ambient + np.exp(log_rise)
        return np.asarray(np.log(np.maximum(loss(oil), 1e-9) / heat_shed(oil, area, k, ambient)))

    before = np.asarray(np.log(_FIRST_RISE))
    ratio_before = log_ratio(before)
    log_rise = before + ratio_before / _FIRST_FALL
    for _ in range(_STEPS - 1):
        now, step = log_ratio(log_rise), log_rise - before
        # The fall is 1 for a constant loss, and more for one that drops as the oil warms.
        fall = np.clip((ratio_before - now) / np.where(step == 0, 1, step), 0.5, 10)
        before, ratio_before, log_rise = log_rise, now, log_rise + now / fall
    return np.asarray(ambient + np.exp(log_rise))
