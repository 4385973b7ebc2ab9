"""How well a trial explains the readings, by Bayes's rule. Likelihoods are natural logarithms.

Each reading implies a profile shift. A real gear departs from its nominal size in known ways: tips are turned
undersize or worn, flanks are thinned for backlash or worn, and roots follow the cutter. The likelihood of
each shift is summed over the shifts that designers use. All shares and spreads are house estimates.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.identify.readings import Readings
from gearcad.geometry.identify.trial import Implied, Trial


class Departure(NamedTuple):
    """One way in which a size differs from the nominal: a normal distribution, in modules."""

    share: float
    mean: float
    spread: float
    noise: float = 1.0
    """How many times its usual error the reading has."""


_BLUNDER = Departure(0.002, 0, 20)
"""A reading that is plain wrong. It is reported as a misfit, and must not drag the others with it."""
_TIP = (
    Departure(0.55, 0, 0.004),  # on size
    Departure(0.27, -0.03, 0.025),  # low in its tolerance
    Departure(0.07, 0, 0.02, 4),  # roughly read
    Departure(0.09, -0.12, 0.07),  # shortened or worn
    Departure(0.02, -0.35, 0.15),
)
_WORN_TIP = tuple(
    way._replace(share=share) for way, share in zip(_TIP, (0.35, 0.3, 0.05, 0.22, 0.08), strict=True)
)
_THICKNESS = (
    Departure(0.35, 0, 0.003),  # full
    Departure(0.5, -0.045, 0.022),  # thinned for backlash
    Departure(0.13, -0.12, 0.05),  # loose or worn
    Departure(0.02, -0.3, 0.12),
)
_WORN_THICKNESS = tuple(
    way._replace(share=share) for way, share in zip(_THICKNESS, (0.02, 0.23, 0.4, 0.35), strict=True)
)
_ROOT = (
    Departure(0.5, 0, 0.01),  # on size
    Departure(0.35, -0.08, 0.08),  # cut deeper, for backlash
    Departure(0.15, 0, 0.25, 4),  # an odd cutter, or jaws that miss the bottom
    _BLUNDER,
)
_CENTER_DISTANCE = (
    Departure(0.75, 0, 0.005),  # between bored holes
    Departure(0.25, 0.02, 0.05, 5),  # opened for backlash, or roughly read
    _BLUNDER,
)
_FLANK_ERROR = 0.002
"""In modules: by how much spans of one gear disagree through errors of pitch and profile. Wear doubles it."""

LEAST_SHIFT, MOST_SHIFT = -1.0, 1.5
_STEPS = 1000
"""Shifts are tried in steps of 1/1000 module."""
MOST_TIP_LOSS, _MOST_TIP_GAIN = 0.5, 0.05
"""In modules, off the tooth's height."""
_USUAL_SHIFT, _SHIFT_SPREAD = 0.15, 0.35
"""The mean and the standard deviation of the shifts of shifted gears."""
_SHIFTED_INCH, _SHIFTED_METRIC = 0.1, 0.25
"""The share of gears that have a shift. It doubles below `_FEW_TEETH`."""
_MATES_OF_UNSHIFTED, _MATES_OF_SHIFTED = [[0.45], [0.45], [0.1]], [[0.2], [0.35], [0.45]]
"""The shares of mates that are unshifted, shifted the other way, and shifted to fit a centre distance."""
_FEW_TEETH = 17
"""With fewer, a shift is often used against undercut."""


class Fit(NamedTuple):
    likelihood: float
    shift: float
    mate_shift: float | None


def _log_normal(offset: Real, spread: float) -> Array:
    """The logarithm of the normal distribution's density."""
    return np.asarray(-0.5 * np.square(offset / spread) - math.log(spread * math.sqrt(math.tau)))


def _log_sum(likelihoods: Iterable[Array]) -> Array:
    """The likelihood of any one of several cases: their sum, in logarithms."""
    return np.asarray(np.logaddexp.reduce(list(likelihoods)))


def _mixture(ways: Sequence[Departure], excess: Real, module: float, error: float) -> Array:
    """The likelihood of a reading that exceeds the nominal size by `excess` millimetres."""
    return _log_sum(
        math.log(way.share)
        + _log_normal(excess - way.mean * module, math.hypot(way.spread * module, way.noise * error))
        for way in ways
    )


def _excess(implied: Implied, shifts: Array) -> Array:
    """By how many millimetres a reading exceeds the nominal size at each shift."""
    return np.asarray(implied.slope * (implied.shift - shifts))


def _tip_likelihood(trial: Trial, readings: Readings, teeth: int, reading: float, shifts: Array) -> Array:
    excess = _excess(trial.by_tip(teeth, reading), shifts)
    return _mixture(_WORN_TIP if readings.worn else _TIP, excess, trial.module, readings.accuracy)


def _root_likelihood(trial: Trial, readings: Readings, reading: float, shifts: Array) -> Array:
    excesses = {
        each: _excess(trial.by_root(readings.teeth, reading, each), shifts) for each in trial.form.dedenda
    }
    return _log_sum(
        math.log(share) + _mixture(_ROOT, excesses[dedendum], trial.module, readings.accuracy)
        for dedendum, share in trial.form.dedenda.items()
    )


def thickness_readings(trial: Trial, readings: Readings) -> list[Implied] | None:
    """The shift that each span implies, then that of the pins; None if the pins rule the trial out."""
    spans = [trial.by_span(readings.teeth, span.teeth, span.size) for span in readings.spans]
    if not (readings.over_pins and readings.pin_diameter):
        return spans
    pins = trial.by_pins(readings.teeth, readings.pin_diameter, readings.over_pins)
    return None if pins is None else [*spans, pins]


def pooled(implied: Sequence[Implied]) -> Implied:
    """Readings of one thickness as a single reading with the same error: their least-squares mean."""
    weight = sum(each.slope**2 for each in implied)
    return Implied(sum(each.shift * each.slope**2 for each in implied) / weight, math.sqrt(weight))


def _thickness_likelihood(
    trial: Trial, readings: Readings, implied: Sequence[Implied], shifts: Array
) -> Array:
    """Thinning moves all spans and pins alike, so their agreement tests the base pitch even on worn teeth."""
    error = math.hypot(readings.accuracy, _FLANK_ERROR * (1 + readings.worn) * trial.module)
    mean = pooled(implied)
    agreement = sum(_log_normal(each.slope * (each.shift - mean.shift), error) for each in implied)
    # A tooth's thickness grows by 2m tan α with the shift.
    per_reading = 2 * trial.module * math.tan(trial.alpha) / mean.slope
    ways = _WORN_THICKNESS if readings.worn else _THICKNESS
    thickness = _mixture(ways, per_reading * _excess(mean, shifts), trial.module, per_reading * error)
    return np.asarray(agreement - _log_normal(0.0, error) + thickness + math.log(per_reading))


def _any_shift(shifts: Array) -> Array:
    return _log_normal(shifts - _USUAL_SHIFT, _SHIFT_SPREAD)


def _mates(trial: Trial, readings: Readings, total: Implied, shifts: Array) -> tuple[Array, Array]:
    """The mate's shifts and their likelihoods: unshifted, shifted the other way, or shifted to fit."""
    mates = np.array([np.zeros_like(shifts), -shifts, total.shift - shifts])
    shares = np.where(shifts == 0, _MATES_OF_UNSHIFTED, _MATES_OF_SHIFTED)
    likelihoods = _mixture(_CENTER_DISTANCE, _excess(total, shifts + mates), trial.module, readings.accuracy)
    likelihoods[2] = _any_shift(mates[2]) - math.log(total.slope)
    if readings.mate_teeth and readings.mate_tip_diameter:
        tip = readings.mate_teeth, readings.mate_tip_diameter
        blunder = _mixture([_BLUNDER], _excess(trial.by_tip(*tip), mates), trial.module, readings.accuracy)
        likelihoods += np.logaddexp(_tip_likelihood(trial, readings, *tip, mates), blunder)
    return mates, likelihoods + np.log(shares)


def _shift_priors(trial: Trial, teeth: int, steps: Array) -> tuple[Array, Array]:
    """How common each shift is: as a round number (0, or a multiple of 0.05), and as a calculated one."""
    shifted = (_SHIFTED_INCH if trial.form.pitch.inch else _SHIFTED_METRIC) * (2 if teeth < _FEW_TEETH else 1)
    calculated = math.log(shifted / 2 / _STEPS) + _any_shift(steps / _STEPS)
    round_step = _STEPS // 20
    rounded = np.where(steps % round_step == 0, calculated + math.log(round_step), -np.inf)
    return np.where(steps == 0, math.log(1 - shifted), rounded), calculated


def _shift_steps(trial: Trial, readings: Readings) -> Array:
    """The shifts that the tip diameter leaves open, in steps."""
    tip = trial.by_tip(readings.teeth, readings.tip_diameter)
    error = 8 * readings.accuracy / tip.slope
    least = max(LEAST_SHIFT, tip.shift - _MOST_TIP_GAIN - error)
    most = min(MOST_SHIFT, tip.shift + MOST_TIP_LOSS + error)
    return np.arange(math.ceil(least * _STEPS), math.floor(most * _STEPS) + 1, dtype=float)


def fit(trial: Trial, readings: Readings) -> Fit | None:
    """The trial's likelihood over all shifts, and the likeliest shift. None if no shift can explain it."""
    steps = _shift_steps(trial, readings)
    if not len(steps) or (thicknesses := thickness_readings(trial, readings)) is None:
        return None
    shifts, mate_shifts = steps / _STEPS, None
    likelihood = _tip_likelihood(trial, readings, readings.teeth, readings.tip_diameter, shifts)
    if readings.root_diameter:
        likelihood += _root_likelihood(trial, readings, readings.root_diameter, shifts)
    if thicknesses:
        likelihood += _thickness_likelihood(trial, readings, thicknesses, shifts)
    if readings.mate_teeth and readings.center_distance:
        total = trial.by_center_distance(readings.teeth + readings.mate_teeth, readings.center_distance)
        mates, of_mates = _mates(trial, readings, total, shifts)
        mate_shifts = np.choose(of_mates.argmax(axis=0), mates)
        likelihood += _log_sum(of_mates)
    rounded, calculated = (likelihood + each for each in _shift_priors(trial, readings.teeth, steps))
    all_rounded, all_calculated = np.logaddexp.reduce(rounded), np.logaddexp.reduce(calculated)
    best = np.argmax(rounded if rounded.max() > all_calculated else calculated)
    return Fit(
        math.log(trial.share) + float(np.logaddexp(all_rounded, all_calculated)),
        float(shifts[best]),
        None if mate_shifts is None else round(float(mate_shifts[best]), 4) + 0.0,
    )
