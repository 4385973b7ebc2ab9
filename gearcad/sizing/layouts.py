"""Compares other ways to meet a duty, each by a survey: layouts for `layout = "auto"`, and processes."""

import math
from collections.abc import Iterator

import numpy as np

from gearcad.errors import InputError, NoFeasibleDesignError
from gearcad.reducer.criteria import SIZES
from gearcad.reducer.design import Design
from gearcad.reducer.problem import Problem
from gearcad.reducer.results import Criteria
from gearcad.sizing.feasible import Rules
from gearcad.sizing.plan import estimate
from gearcad.sizing.stage_table import Progress
from gearcad.spec.process import completed
from gearcad.spec.spec import Spec

_LAYOUTS = {
    # From the simplest: its keys of [reducer], and the ratios for which it is worth a look.
    "single": ({"layout": "single", "stages": 1}, (1.0, 9.0)),
    "expanded": ({"layout": "expanded", "stages": 2}, (4.0, 40.0)),
    "coaxial": ({"layout": "coaxial", "stages": 2}, (4.0, 30.0)),
    "three stages": ({"layout": "expanded", "stages": 3}, (25.0, float("inf"))),
}
_MOST_PLANETARY_RATIOS = 9.0, 50.0
"""House rules: the greatest usual ratio of one planetary stage, and of two."""
_WORTH_MORE_PARTS = 0.92
"""A house rule: a more complex layout is taken only if its mass or size is below this share."""
_POOR_FACE_FACTOR, _GREATEST_RATIO = 2.0, 8.0
"""House rules: above this K_Hβ, or this ratio in one stage, the result advises another process or layout."""


def _layouts(spec: Spec) -> dict[str, Spec]:
    """Those that have the stages and shafts which the spec gives, or else that suit its ratio."""
    shafts = len(spec.shafts.diameters or spec.bearings.designations or spec.bearings.bores)
    count = spec.reducer.stages or (shafts and shafts - 1) or (not spec.duty.reduction and len(spec.stage))
    found, fault = {}, None
    for name, (keys, (low, high)) in _LAYOUTS.items():
        suits = low <= (spec.duty.reduction or 1) <= high or keys["stages"] == len(spec.stage) > 1
        if keys["stages"] == count if count else suits:
            try:
                found[name] = spec.replace(reducer=spec.reducer.replace(**keys))
            except InputError as error:
                fault = error
    if not found:
        raise fault or InputError("layout is 'auto', but no layout has so many stages. Give at most three.")
    return found


def _estimate(spec: Spec, progress: Progress) -> Criteria | None:
    try:
        return estimate(Rules(Problem(completed(spec)), frozenset({"catalogue"})), progress)
    except (InputError, NoFeasibleDesignError):
        return None


def chosen_layout(spec: Spec, progress: Progress) -> tuple[Spec, dict[str, Criteria]]:
    """The spec with the best layout, and about what each one that was tried would give."""
    layouts = _layouts(spec)
    first = next(iter(layouts.values()))
    if len(layouts) == 1 or Problem(completed(first)).given:
        return first, {}
    estimates = {name: found for name, each in layouts.items() if (found := _estimate(each, progress))}
    by, best = spec.search.objective if spec.search.objective in SIZES else "mass", next(iter(estimates), "")
    for name, criteria in estimates.items():
        if getattr(criteria, by) < _WORTH_MORE_PARTS * getattr(estimates[best], by):
            best = name
    return layouts.get(best, first), estimates


def with_planetary_stages(spec: Spec) -> Spec:
    """As many as the spec gives values for, or else as few as suit its ratio."""
    ratio, reducer = spec.duty.reduction or 1.0, spec.reducer
    usual = 1 + sum(ratio > most for most in _MOST_PLANETARY_RATIOS)
    listed = len(spec.bearings.designations) or max(len(spec.shafts.diameters) - 1, 0)
    given = [each for each in spec.given_ratios if each]
    enough = len(given) == len(spec.stage) and math.prod(given) > ratio / 2
    count = reducer.stages or listed or max(len(spec.stage), 1 if enough else usual)
    return spec.replace(reducer=reducer.replace(stages=count))


def _other_processes(spec: Spec, design: Design) -> tuple[str, ...]:
    """Those that suit the spec's material, and make smaller gears than its own process."""
    named = any(
        each.name or each.hardness or each.treatment for each in (spec.material, spec.pinion, spec.wheel)
    )
    if spec.reducer.process:
        return ("ground",) if spec.reducer.process == "hobbed" and not named else ()
    if any(each.surface_hardened for each in design.stages[0].rating.materials):
        return ("ground",)
    return ("hobbed",) if named else ("hobbed", "ground")


def _better_ways(spec: Spec, design: Design) -> Iterator[tuple[str, dict[str, str]]]:
    """Each reason why the design is larger than it need be, with the keys of [reducer] that would help."""
    face = max(float(np.max(stage.rating.factors.get("K_Hbeta", 1.0))) for stage in design.stages)
    ratio = max(stage.ratio for stage in design.stages)
    compared = design.layouts and spec.reducer.process
    layout = {"layout": "auto"} if ratio > _GREATEST_RATIO and len(design.stages) < 3 and not compared else {}
    processes = _other_processes(spec, design)
    if face > _POOR_FACE_FACTOR and spec.reducer.rating == "iso6336" and processes:
        reason = f"K_Hbeta is {face:.1f}" + f" and one stage has a ratio of {ratio:.3g}" * bool(layout)
        for process in processes:
            yield reason, {"process": process, **layout}
    elif layout:
        yield f"One stage has a ratio of {ratio:.3g}", layout


def advice(spec: Spec, design: Design, progress: Progress) -> Iterator[str]:
    """A warning, if another process or more stages would make the reducer much lighter."""
    if spec.planetary or spec.stage or spec.flywheel or spec.search.objective not in SIZES:
        return
    free = spec.replace(search=spec.search.replace(center_distance=None, first_ratio=None))
    free = free.replace(
        shafts=spec.shafts.replace(diameters=()),
        bearings=spec.bearings.replace(designations=(), bores=(), ratings=()),
    )
    offers, reason = [], ""
    for reason, keys in _better_ways(spec, design):  # noqa: B007
        other = free.replace(
            reducer=free.reducer.replace(**keys, **{"stages": None} if "layout" in keys else {})
        )
        other = chosen_layout(other, progress)[0] if "layout" in keys else other
        if (found := _estimate(other, progress)) and found.mass < _WORTH_MORE_PARTS * design.criteria.mass:
            typed = " and ".join(f'{key} = "{value}"' for key, value in keys.items())
            stages = f" in {len(other.stages)} stages" * ("layout" in keys and len(other.stages) > 1)
            offers.append(
                f"{typed} would give about {found.center_distance:.0f} mm and "
                f"{_kilograms(found.mass)} kg{stages}"
            )
    if offers:
        own = f"{design.criteria.center_distance:.0f} mm and {_kilograms(design.criteria.mass)} kg"
        yield f"{reason}, which makes this reducer large: {own}. Under [reducer], {'; '.join(offers)}."


def _kilograms(mass: float) -> str:
    return f"{float(f'{mass:.3g}'):,.10g}"
