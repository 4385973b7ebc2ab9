"""The standard gears that explain some readings, likeliest first. The constants are house estimates."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from gearcad.errors import InputError
from gearcad.geometry import involute
from gearcad.geometry.gear import Gear
from gearcad.geometry.identify.evidence import (
    LEAST_SHIFT,
    MOST_SHIFT,
    MOST_TIP_LOSS,
    Fit,
    fit,
    pooled,
    thickness_readings,
)
from gearcad.geometry.identify.forms import Form, standard_forms
from gearcad.geometry.identify.readings import Readings
from gearcad.geometry.identify.trial import Trial
from gearcad.geometry.racks import InvoluteRack
from gearcad.units import INCH, Units

_MOST_CANDIDATES, _LEAST_PROBABILITY = 10, 1e-4
_READ_BY_CALIPER = 0.4
"""The share of diameters of odd teeth that are typed as the caliper shows them."""
_TRANSVERSE_INCH, _TRANSVERSE_METRIC = 0.4, 0.1
"""How often a helical gear's standard pitch is the transverse one, for each time that it is the normal."""
_HELIX_ERROR, _HELIX_MISREAD = math.radians(1.5), 0.4
"""The spread of a helix angle that was read with a protractor, and the share of angles that were."""
_LEAST_CLEARANCE, _MOST_CLEARANCE = 0.1, 0.7
"""In modules: a measured root that leaves a tip clearance between these is believed."""
_MOST_DISTANCE_ERROR = 0.2
"""In modules: a centre distance that is further off is reported as a misfit."""
_MAKING_ERROR = 0.004
"""In modules: the standard deviation of a size that was made to its nominal value."""
_LARGE_SHIFT = 0.3
"""Only above this shift are tips shortened on purpose."""
_USUAL_THINNING, _USUAL_WIDTH = 0.04, 8
"""In modules."""
_MISFIT = 4
"""A reading that is off by more standard deviations than this is reported as a misfit."""


class Candidate(NamedTuple):
    gear: Gear
    """As measured; as it was when new if the readings say `worn`."""
    trial: Trial
    probability: float
    """Among the standard forms, by the readings and by how common each form is."""
    mate_shift: float | None
    thinning: float | None
    """As measured, in millimetres; None with no span or pins."""
    tip_loss: float
    """How far the measured tip diameter lies below the nominal one."""
    misfits: dict[str, float]
    """The readings that this gear cannot explain, each with its excess in millimetres."""


def _unshifted_helix(trial: Trial, readings: Readings) -> tuple[float, float] | None:
    """The helix angle that explains the diameters with no shift, and its share.

    A protractor is far coarser than a diameter, so the angle that was read may be the one in error.
    """
    if readings.mate_teeth and readings.center_distance:
        diameter = 2 * readings.center_distance * readings.teeth / (readings.teeth + readings.mate_teeth)
    else:
        tip = trial.tip_diameter(readings.teeth, readings.tip_diameter)
        diameter = tip - 2 * trial.module * trial.form.addendum
    if readings.teeth * trial.module >= diameter:
        return None
    helix = math.acos(readings.teeth * trial.module / diameter)
    # The share of all misread angles that would explain the diameter as well as this one.
    window = 1.5 * math.hypot(readings.accuracy, _MAKING_ERROR * trial.module) / (diameter * math.tan(helix))
    errors = (helix - abs(trial.helix)) / _HELIX_ERROR
    share = _HELIX_MISREAD * min(window / _HELIX_ERROR, 1) * math.exp(-(errors**2) / 2)
    return (math.radians(round(math.degrees(helix), 3)), share) if abs(errors) < 3 else None


def _trials(form: Form, readings: Readings) -> Iterator[Trial]:
    """The form under each way to take the readings: by caliper or not, normal or transverse pitch."""
    ways = {False: 1.0}
    if readings.teeth % 2 or (readings.mate_tip_diameter and (readings.mate_teeth or 0) % 2):
        ways = {True: 1.0} if readings.caliper else {False: 1 - _READ_BY_CALIPER, True: _READ_BY_CALIPER}
    for caliper, share in ways.items():
        trial = Trial(
            form,
            math.radians(readings.helix_angle),
            transverse=False,
            caliper=caliper,
            share=form.share * share,
        )
        yield trial
        if not trial.helix:
            continue
        transverse = _TRANSVERSE_INCH if form.pitch.inch else _TRANSVERSE_METRIC
        yield trial._replace(transverse=True, share=trial.share * transverse)
        if found := _unshifted_helix(trial, readings):
            helix, misread = found
            yield trial._replace(helix=math.copysign(helix, trial.helix), share=trial.share * misread)


def _dedendum_and_misfits(trial: Trial, readings: Readings, shift: float) -> tuple[float, dict[str, float]]:
    """A standard dedendum if it gives the root diameter; else the measured one, if a mate could run in it."""
    form = trial.form
    if not readings.root_diameter:
        return next(iter(form.dedenda)), {}
    measured = shift - trial.by_root(readings.teeth, readings.root_diameter, 0).shift
    nearest = min(form.dedenda, key=lambda each: abs(each - measured))
    excess = 2 * trial.module * (nearest - measured)
    if abs(excess) <= readings.accuracy:
        return nearest, {}
    if _LEAST_CLEARANCE <= measured - form.addendum <= _MOST_CLEARANCE:
        return round(measured, 3), {}
    return nearest, {"root diameter": excess} if abs(excess) > _MISFIT * readings.accuracy else {}


def _rack(trial: Trial, dedendum: float) -> InvoluteRack:
    """Its tip round keeps the fillet clear of the mate's tips: ρ ≤ c / (1 − sin α), for a clearance c."""
    form = trial.form
    rack = InvoluteRack(pressure_angle=form.pressure_angle, addendum=form.addendum, dedendum=dedendum)
    widest = round((dedendum - form.addendum) / (1 - math.sin(trial.alpha)), 3)
    return rack if rack.tip_radius <= widest else rack.replace(tip_radius=math.floor(100 * widest) / 100)


def _default_width(module: float, units: Units) -> float:
    unit = INCH if units == "inch" else 1
    return unit * float(f"{_USUAL_WIDTH * module / unit:.2g}")


def _typed(size: float, units: Units) -> float:
    """Rounded as a person would type it."""
    return INCH * round(size / INCH, 4) if units == "inch" else round(size, 3)


def _thinning_and_misfits(
    trial: Trial, readings: Readings, shift: float
) -> tuple[float | None, dict[str, float]]:
    implied = thickness_readings(trial, readings)
    if not implied:
        return None, {}
    cut_at = min(pooled(implied).shift, shift)
    names = [*(f"span over {span.teeth} teeth" for span in readings.spans), "size over pins"]
    excesses = {name: each.slope * (each.shift - cut_at) for name, each in zip(names, implied, strict=False)}
    limit = _MISFIT * math.hypot(readings.accuracy, _MAKING_ERROR * trial.module)
    misfits = {name: excess for name, excess in excesses.items() if abs(excess) > limit}
    return 2 * trial.module * math.tan(trial.alpha) * (shift - cut_at), misfits


def _mate_misfits(trial: Trial, readings: Readings, found: Fit) -> dict[str, float]:
    teeth, distance, mate_shift = readings.mate_teeth, readings.center_distance, found.mate_shift
    if not (teeth and distance) or mate_shift is None:
        return {}
    misfits, module, error = {}, trial.module, _MISFIT * readings.accuracy
    total = trial.by_center_distance(readings.teeth + teeth, distance)
    if abs(total.slope * (total.shift - found.shift - mate_shift)) > error + _MOST_DISTANCE_ERROR * module:
        mesh = readings.teeth + teeth, found.shift + mate_shift, trial.alpha, trial.helix
        misfits["centre distance"] = distance - module * float(involute.center_distance(*mesh))
    if readings.mate_tip_diameter:
        tip = trial.by_tip(teeth, readings.mate_tip_diameter)
        excess = tip.slope * (tip.shift - mate_shift)
        if not -2 * MOST_TIP_LOSS * module - error < excess < _MOST_DISTANCE_ERROR * module + error:
            misfits["mate's tip diameter"] = excess
    return misfits


def _candidate(trial: Trial, found: Fit, probability: float, readings: Readings, units: Units) -> Candidate:
    """Raises `InputError` if no such gear can be cut."""
    tip, module = trial.by_tip(readings.teeth, readings.tip_diameter), trial.module
    tip_loss = tip.slope * (found.shift - tip.shift)
    thinning, misfits = _thinning_and_misfits(trial, readings, found.shift)
    dedendum, root_misfits = _dedendum_and_misfits(trial, readings, found.shift)
    kept_thinning = min(thinning or 0, _USUAL_THINNING * module) if readings.worn else thinning or 0
    tip_as_new = abs(tip_loss) <= readings.accuracy or (readings.worn and found.shift <= _LARGE_SHIFT)
    measured_tip = _typed(trial.tip_diameter(readings.teeth, readings.tip_diameter), units)
    gear = Gear.from_dict(
        {
            "module": module,
            "teeth": readings.teeth,
            "width": readings.width or _default_width(module, units),
            "helix_angle": round(math.degrees(trial.helix), 9),
            "shift": found.shift,
            "thinning": _typed(kept_thinning, units),
            "rack": _rack(trial, dedendum),
            **({} if tip_as_new else {"tip_diameter": measured_tip}),
        }
    )
    return Candidate(
        gear,
        trial,
        probability,
        found.mate_shift,
        thinning,
        tip_loss,
        misfits | root_misfits | _mate_misfits(trial, readings, found),
    )


def identify(readings: Readings, units: Units = "mm") -> list[Candidate]:
    """Rank the standard forms. `units` are those that the gear's owner works in."""
    by_form: dict[object, list[tuple[Fit, Trial]]] = defaultdict(list)
    for at, form in enumerate(standard_forms(units, readings.pressure_angle)):
        for trial in _trials(form, readings):
            if found := fit(trial, readings):
                by_form[at, trial.transverse].append((found, trial))
    best = max((found.likelihood for fits in by_form.values() for found, _ in fits), default=0.0)
    ranked = sorted(
        ((sum(math.exp(found.likelihood - best) for found, _ in fits), fits) for fits in by_form.values()),
        key=lambda each: -each[0],
    )
    candidates: list[Candidate] = []
    for weight, fits in ranked:
        so_far = sum(each.probability for each in candidates)
        if len(candidates) == _MOST_CANDIDATES or weight <= _LEAST_PROBABILITY * so_far:
            break
        found, trial = max(fits, key=lambda each: each[0].likelihood)
        try:
            candidates.append(_candidate(trial, found, weight, readings, units))
        except InputError:
            continue
    if not candidates:
        raise InputError(
            f"No standard gear of {readings.teeth} teeth with a shift from {LEAST_SHIFT:g} to {MOST_SHIFT:g} "
            f"gives these readings, with a tip diameter of {readings.tip_diameter:g} mm. Count the teeth "
            "again, check the helix angle, or leave a doubtful reading out."
            + (" If the readings are in inches, add --units inch." if units == "mm" else "")
        )
    total = sum(each.probability for each in candidates)
    return [each._replace(probability=each.probability / total) for each in candidates]
