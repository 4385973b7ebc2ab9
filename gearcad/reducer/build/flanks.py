"""Gives real gears the flank modifications that their rating counts on, and analyses their loaded contact."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.pair import Pair
from gearcad.rating.contact import Alignment, LoadedContact, analyze_contact, design_modifications
from gearcad.rating.iso.loads import Loading
from gearcad.rating.iso.pitting import UNMODIFIED_FLANKS
from gearcad.reducer.limits import Limit
from gearcad.reducer.machine import Machine
from gearcad.reducer.power_flow import enters_from_below, skew_of
from gearcad.spec.spec import Spec
from gearcad.standards.modifications import LEAST_AMOUNT

_LEFT_BY_FITTING = 0.35
"""Of f_ma, once the contact pattern has been set: ISO 6336-1 never takes less than half of one f_Hβ."""
_GIVEN = ("tip_relief", "tip_relief_height", "crowning")


def _number(value: Any) -> float:
    return float(np.ravel(value)[0])


def _torque(machine: Machine, index: int) -> float:
    """The heaviest running one, without its shocks: the flanks are shaped for how they run."""
    return _number(machine.stages[index].load.greatest_torque)


def _helix_tolerance(machine: Machine, index: int) -> float:
    """f_ma, in µm."""
    stage, rater = machine.stages[index], machine.problem.rater
    return _number(Loading(rater.formulas, stage.case()).mesh_misalignment(stage.widths))


def alignment_of(machine: Machine, index: int) -> Alignment:
    """On the model's own shafts. What changes with the direction of rotation counts as tolerance."""
    stage, mounts = machine.stages[index], [machine.mount_of(index, side) for side in (0, 1)]
    line_load = 2000 * _torque(machine, index) / _number(stage.rows.pinion_diameter * stage.rows.width)
    least, greatest = (line_load * _number(each) for each in skew_of(machine.arrangement, stage, *mounts))
    from_below, (line, at) = enters_from_below(machine.arrangement, index), mounts[0]
    left_in = _LEFT_BY_FITTING if machine.problem.spec.conditions.contact_pattern_verified else 1.0
    first_face = _number(line.task.mounts[at].z - stage.widths[0] / 2)
    return Alignment.from_dict(
        {
            "mismatch": round((least + greatest) / 2 * (1 if from_below else -1), 2) + 0.0,
            "tolerance": round(left_in * _helix_tolerance(machine, index) + (greatest - least) / 2, 2),
            "torque_face": "first" if from_below else "last",
            "bearings": [round(_number(z) - first_face, 3) for z in line.bearings.supports],
        }
    )


def crowning_for(kind: str, f_ma: float, f_sh: float) -> float:
    """In µm: the amounts for which ISO 6336-1 gives its B₁ and B₂. Crowning stands in for end relief."""
    if kind in ("none", "helix_correction"):
        return 0.0
    return f_ma / 2 if kind in ("crowning", "correction_and_crowning") else (f_ma + f_sh) / 2


def _credited_crowning(machine: Machine, index: int) -> float:
    kind, f_sh = (
        machine.problem.spec.conditions.helix_modification,
        machine.assessments[index][1].symbols.get("f_sh", 0.0),
    )
    return 0.0 if kind == "none" else crowning_for(kind, _helix_tolerance(machine, index), _number(f_sh))


def _shaped(spec: Spec) -> bool:
    """Whether the contact stress takes credit for modified flanks."""
    return (spec.factors.f_ZCa or UNMODIFIED_FLANKS) < UNMODIFIED_FLANKS


def _as_given(machine: Machine, index: int, pair: Pair) -> Pair:
    given, relief = machine.problem.stages[index], machine.problem.spec.factors.C_a
    changes: list[dict[str, float]] = [{"tip_relief": relief / 1000} if relief else {} for _ in range(2)]
    for name in _GIVEN:
        for change, amount in zip(changes, getattr(given, name) or (), strict=False):
            change[name] = amount
    if given.helix_correction:
        changes[0]["helix_correction"] = given.helix_correction
    if not any(changes):
        return pair
    pinion, wheel = (
        gear.replace(**{name: amount for name, amount in change.items() if amount})
        for gear, change in zip((pair.pinion, pair.wheel), changes, strict=True)
    )
    return pair.replace(pinion=pinion, wheel=wheel)


def modified(machine: Machine, index: int, pair: Pair) -> Pair:
    """What the stage gives stays. Of the rest, it gets all that the process or a credit of the
    rating asks for."""
    spec, given, kind = (
        machine.problem.spec,
        machine.problem.stages[index],
        machine.problem.spec.conditions.helix_modification,
    )
    shaped, least = _shaped(spec), _credited_crowning(machine, index)
    relief = (shaped or spec.reducer.process == "ground") and given.tip_relief is None
    crowning = (shaped or least > 0) and given.crowning is None
    correction = "correction" in kind and given.helix_correction is None
    try:
        pair = _as_given(machine, index, pair)
        if not (relief or crowning or correction):
            return pair
        return design_modifications(
            pair,
            _torque(machine, index),
            machine.problem.rater.materials,
            alignment_of(machine, index),
            tip_relief=relief,
            crowning=crowning,
            helix_correction=correction,
            least_crowning=least,
            always_correct=True,
        )
    except InputError as error:
        raise InputError(f"Stage {index + 1}, flank modifications: {error}") from None


def _due_correction(machine: Machine, index: int, pair: Pair) -> float | None:
    """In µm, where the rating counts on a helix correction."""
    problem = machine.problem
    credited = "correction" in problem.spec.conditions.helix_modification
    if not credited:
        return None
    plain = pair.replace(pinion=pair.pinion.replace(helix_correction=0))
    load = _torque(machine, index), problem.rater.materials, alignment_of(machine, index)
    corrected = design_modifications(plain, *load, tip_relief=False, crowning=False, always_correct=True)
    return 1000 * corrected.pinion.helix_correction


class Credits:
    """Holds a stage's flanks against the modifications that its rating counts on. Given ones may be less."""

    def __init__(self, machine: Machine, index: int, pair: Pair) -> None:
        self._machine, self._index, self._pair = machine, index, pair
        self._place, self._due = machine.problem.place(index), _due_correction(machine, index, pair)

    def _limit(self, name: str, made: float, least: float) -> Limit:
        part = self._machine.stages[self._index].names[0]
        remedy = "Leave it out of the stage, or do without the credit for it."
        return Limit("modification", part, f"{self._place}{name}, in µm", made, least, remedy=remedy)

    def limits(self) -> Iterator[Limit]:
        spec, pinion, wheel = self._machine.problem.spec, self._pair.pinion, self._pair.wheel
        if least := _credited_crowning(self._machine, self._index):
            yield self._limit("the crowning", 1000 * (pinion.crowning + wheel.crowning), least)
        if self._due and abs(self._due) > 2 * LEAST_AMOUNT:
            # Less than half leaves most of the mismatch, and the wrong sign adds to it.
            made = 1000 * pinion.helix_correction * math.copysign(1, self._due) + 0.0
            yield self._limit("the helix correction of the face that bears harder", made, abs(self._due) / 2)
        if spec.factors.C_a or _shaped(spec):
            relief = 1000 * min(pinion.tip_relief, wheel.tip_relief)
            yield self._limit("the tip relief", relief, spec.factors.C_a or LEAST_AMOUNT)

    def warnings(self) -> Iterator[str]:
        """A given helix correction suits one torque, and the stage may now be rated for another."""
        due, given = self._due, 1000 * self._pair.pinion.helix_correction
        if due is not None and abs(given - due) > max(abs(due) / 4, LEAST_AMOUNT):
            yield (
                f"{self._place.capitalize()}The rating counts on a helix correction of {due:g} µm at this "
                f"torque, but {given:g} µm is given. Correct that, or change conditions.helix_modification."
            )


def loaded_contact(machine: Machine, index: int, pair: Pair) -> LoadedContact | None:
    """None for teeth that bend too far for the analysis."""
    try:
        return analyze_contact(
            pair, _torque(machine, index), machine.problem.rater.materials, alignment_of(machine, index)
        )
    except InputError:
        return None
