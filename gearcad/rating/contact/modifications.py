"""Picks tip relief, crowning and helix correction by trying a few of each. Amounts are in µm."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry import finish
from gearcad.geometry.arrays import Array
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.rating.contact.alignment import Alignment
from gearcad.rating.contact.analysis import elastic, sliced, transmission_error
from gearcad.rating.contact.slices import Slices
from gearcad.rating.contact.tooth_pair import tooth_pair
from gearcad.rating.material import MaterialData
from gearcad.rating.shapes.compliance import Elastic
from gearcad.standards.modifications import LEAST_AMOUNT, ground_amount

_FINENESS = 0.5
"""Trials use half the slices and positions of the final analysis."""
_CROWNING_SHARES = 0.12, 0.2, 0.3, 0.42, 0.58, 0.8
"""Of the gap across the face that the crowning has to bridge."""
_RELIEF_MARGIN = 1.2
"""On the teeth's deflection, for pitch errors and the relief's own tolerance."""
_RELIEF_LENGTHS = 0.5, 0.8, 1.1, 1.5
"""The reliefs that are tried, in lengths of double contact. The usual long relief is 1; a parabola begins
gently, so a longer one is tried too."""
_SHORTEST_DOUBLE_CONTACT = 0.3
"""In pitches. A shorter double contact counts as this long."""
_LONGEST_RELIEF = 0.45
"""Of the path, so that the middle of the flank stays true."""
_AS_GOOD = 1.01
"""Of crownings whose stresses are this close, the greatest is taken: it bears the most misalignment."""
_WORTHWHILE = 1.03
"""A helix correction is made only if it lowers the stress by this factor."""
_PRICE_OF_QUIET = 1.05
"""A relief with less transmission error may raise the stress by this factor."""


class _Lead(NamedTuple):
    """The pinion's modifications across the face."""

    crowning: float = 0.0
    correction: float = 0.0


class _Relief(NamedTuple):
    amount: float
    heights: tuple[float, float]
    """In mm."""


class _Trial(NamedTuple):
    """What a modification gives, at the worse end of the helix tolerance. MPa and µm."""

    stress: float
    transmission_error: float
    tooth_deflection: float


def _ground_off(slices: Slices, lead: _Lead) -> Array:
    """The depth of a lead modification at each slice, in mm."""
    pinion = slices.pair.pinion
    return finish.lead_depth(pinion.across_helix(slices.z), *lead) / 1000


def _try(slices: Slices, lead: _Lead) -> _Trial:
    sides = (-1, 1) if slices.alignment.tolerance else (0,)
    sharings = [slices.solve(slices.lead_gap(side) + _ground_off(slices, lead)) for side in sides]
    return _Trial(
        max(map(slices.peak_stress, sharings)),
        max(map(transmission_error, sharings)),
        1000 * max(float(each.closure.max()) for each in sharings),
    )


def _even_load_gap(slices: Slices) -> Array:
    """What would open across the face if the load were spread evenly, in mm."""
    bent = slices.mean_load * slices.flexibility.sum(axis=1)
    return np.asarray(slices.lead_gap(0) + bent.reshape(slices.z.shape))


def _best_crowning(slices: Slices, correction: float, least: float | None) -> tuple[_Lead, _Trial]:
    """The best crowning of at least `least` µm, beside this helix correction; none if `least` is None."""
    gap = _even_load_gap(slices) + _ground_off(slices, _Lead(0, correction))
    bridged = 1000 * float(np.ptp(gap, axis=1).max()) + slices.alignment.tolerance
    amounts = (
        {0.0} if least is None else {ground_amount(max(share * bridged, least)) for share in _CROWNING_SHARES}
    )
    trials = {lead: _try(slices, lead) for lead in (_Lead(amount, correction) for amount in amounts)}
    lowest = min(trial.stress for trial in trials.values())
    return max((lead, trial) for lead, trial in trials.items() if trial.stress <= _AS_GOOD * lowest)


def _best_lead(
    slices: Slices, least_crowning: float | None, may_correct: bool, worthwhile: float
) -> tuple[_Lead, _Trial]:
    """The correction cancels the straight part of the gap, and the crowning bridges the rest."""
    plain = _best_crowning(slices, 0.0, least_crowning)
    slope = np.polyfit(slices.z.ravel(), _even_load_gap(slices).ravel(), 1)[0]
    needed = 1000 * float(slope) * slices.pair.pinion.width
    if not may_correct or abs(needed) < LEAST_AMOUNT:
        return plain
    corrected = _best_crowning(slices, math.copysign(ground_amount(abs(needed)), needed), least_crowning)
    return corrected if worthwhile * corrected[1].stress < plain[1].stress else plain


def _relief_heights(pair: Pair) -> list[tuple[float, float]]:
    """The radial height of both gears' reliefs for each of `_RELIEF_LENGTHS`, in mm, to two figures."""
    x, y = pair.line_of_action().T
    along, double_contact = np.linspace(0, 1, len(x)), max(pair.contact_ratio - 1, _SHORTEST_DOUBLE_CONTACT)
    from_tips = np.hypot(x, y)[::-1], np.hypot(pair.center_distance - x, y)

    def height(gear: Gear, radii: Array, length: float) -> float:
        share = min(length * double_contact / pair.contact_ratio, _LONGEST_RELIEF)
        return float(f"{gear.tip_diameter / 2 - np.interp(share, along, radii):.2g}")

    return list(
        dict.fromkeys(
            (height(pair.pinion, from_tips[0], length), height(pair.wheel, from_tips[1], length))
            for length in _RELIEF_LENGTHS
        )
    )


def _relieved(slices: Slices, materials: tuple[Elastic, Elastic], relief: _Relief) -> Slices:
    pair = slices.pair
    first, second = (
        gear.outline if gear.tip_relief else finish.relieve(gear.cut_outline, relief.amount / 1000, height)
        for gear, height in zip((pair.pinion, pair.wheel), relief.heights, strict=True)
    )
    return replace(slices, tooth_pair=tooth_pair(pair, materials, (first, second)))


def _best_relief(
    slices: Slices, materials: tuple[Elastic, Elastic], lead: _Lead, reliefs: list[_Relief]
) -> _Relief:
    """That with the least transmission error, among those whose stress is near the lowest."""
    trials = {relief: _try(_relieved(slices, materials, relief), lead) for relief in reliefs}
    lowest = min(trial.stress for trial in trials.values())
    sound = [relief for relief, trial in trials.items() if trial.stress <= _PRICE_OF_QUIET * lowest]
    return min(sound, key=lambda relief: trials[relief].transmission_error)


def design_modifications(
    pair: Pair,
    torque: float,
    materials: tuple[MaterialData, MaterialData],
    alignment: Alignment | None = None,
    *,
    tip_relief: bool = True,
    crowning: bool = True,
    helix_correction: bool = True,
    least_crowning: float = 0.0,
    always_correct: bool = False,
) -> Pair:
    """The pair with tip relief on both gears, and crowning and helix correction on the pinion.

    They suit one `torque` at the pinion (N·m). Turn `helix_correction` off if the mismatch may change its
    sign, as it may on a drive that reverses. `least_crowning` (µm) is what a rating has counted on; if it has
    counted on a helix correction, `always_correct` makes one even where that gains little.
    Whatever the gears already carry is kept, and allowed for.
    """
    if not 0 <= least_crowning < math.inf:
        raise InputError(f"least_crowning is {least_crowning:g} µm, but must be 0 or more.")
    gears, both = (pair.pinion, pair.wheel), elastic(materials)
    crowning = crowning and not any(gear.crowning for gear in gears)
    helix_correction &= not any(gear.helix_correction or gear.herringbone for gear in gears)
    tip_relief = tip_relief and not all(gear.tip_relief for gear in gears)

    slices = unrelieved = sliced(pair, torque, materials, alignment, _FINENESS)
    heights = _relief_heights(pair) if tip_relief else []
    if tip_relief:
        # Unrelieved tips would set the peak stress, so the lead is chosen under a first guess at the relief.
        deflection = 1000 * float(slices.solve(slices.lead_gap(0) - _even_load_gap(slices)).closure.max())
        slices = _relieved(slices, both, _Relief(ground_amount(1.5 * deflection), heights[len(heights) // 2]))
    lead, trial = _best_lead(
        slices, least_crowning if crowning else None, helix_correction, 0.0 if always_correct else _WORTHWHILE
    )

    changes: tuple[dict[str, float], ...] = {}, {}
    for name, amount in zip(("crowning", "helix_correction"), lead, strict=True):
        if amount:
            changes[0][name] = amount / 1000
    if tip_relief:
        # The tips then come into mesh with next to no load, even where the face bears hardest.
        amount = ground_amount(_RELIEF_MARGIN * trial.tooth_deflection)
        relief = _best_relief(unrelieved, both, lead, [_Relief(amount, each) for each in heights])
        for gear, change, height in zip(gears, changes, relief.heights, strict=True):
            if not gear.tip_relief:
                change |= {"tip_relief": amount / 1000, "tip_relief_height": height}
    pinion, wheel = (
        gear.replace(**change) if change else gear for gear, change in zip(gears, changes, strict=True)
    )
    return pair.replace(pinion=pinion, wheel=wheel)
