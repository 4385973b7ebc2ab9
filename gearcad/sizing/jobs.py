"""Size, rate and pick: the ways from a spec to a design."""

import math
from collections.abc import Iterator

import numpy as np

from gearcad.errors import CheckError, InputError, NoFeasibleDesignError
from gearcad.rating import Load
from gearcad.reducer.build.flywheel import separate_flywheel
from gearcad.reducer.build.planetary import build_planetary
from gearcad.reducer.build.whole import build_design
from gearcad.reducer.design import Design
from gearcad.reducer.problem import Problem
from gearcad.reducer.results import SearchReport
from gearcad.sizing.defaults import defaults_used
from gearcad.sizing.feasible import Rules
from gearcad.sizing.goal import Goal
from gearcad.sizing.layouts import advice, chosen_layout, with_planetary_stages
from gearcad.sizing.plan import parallel_plan
from gearcad.sizing.planetary_grid import given_set
from gearcad.sizing.ranges import open_distances, widest_grid
from gearcad.sizing.search import search, stage_choices
from gearcad.sizing.stage_table import Progress
from gearcad.spec.gears import Stage
from gearcad.spec.planetary import GivenSet
from gearcad.spec.process import completed
from gearcad.spec.spec import Spec

_LISTED_EARLIER = (
    "These gears were listed by a search of format 1, which never checked their bearings. They are checked "
    "now, but the list's figures are the old ones. Size the spec again for the best design."
)


def _silently(task: str, done: int, total: int) -> None:
    pass


def _require_spec(spec: Spec) -> None:
    if not isinstance(spec, Spec):
        raise InputError(
            f"A {type(spec).__name__} is not a spec. Make one with gearcad.load_spec(path) or "
            "Spec.from_dict(tables)."
        )


def _as_given(problem: Problem, typed: Spec) -> Design:
    """The design of a spec whose stages leave nothing to search."""
    choices = []
    if problem.planetary:
        for index, given in enumerate(problem.sets):
            assert given.width
            choices += stage_choices(
                problem, index, given_set(problem, index)._replace(width=np.array(given.width[1:2]))
            )
        return build_planetary(problem, choices, problem.lives[0], defaults_used(problem, typed))
    for grid in parallel_plan(Rules(problem), Goal.of(problem.spec.search), _silently):
        rows = grid.shifted(grid.closed(), np.zeros(1, dtype=np.intp))._replace(width=grid.widths)
        choices += stage_choices(problem, grid.index, rows)
    return build_design(problem, choices, problem.lives[0], defaults_used(problem, typed))


def _search_warnings(problem: Problem, design: Design, report: SearchReport) -> Iterator[str]:
    for index, (stage, chosen) in enumerate(zip(design.stages, open_distances(problem), strict=True)):
        low, high = report.grid[index].center_distance
        at_an_end = chosen and low < high and stage.center_distance in (low, high)
        if at_an_end and (
            problem.planetary or stage.center_distance in widest_grid(problem, index).census.distances[1:-1]
        ):
            yield (
                f"The centre distance of {stage.center_distance:g} mm is at an end of the {low:g} to "
                f"{high:g} mm that were searched. Widen search.center_distance to see if a better design "
                "lies beyond."
            )
    if report.hit_rate and report.hit_rate.rate < report.hit_rate.required:
        yield (
            f"The hit rate is {report.hit_rate.rate:.3g}, below the required {report.hit_rate.required:g}. "
            "Narrow the ranges around the best design."
        )
    if design.cost and not design.cost.within_tolerance and report.picked == 1:
        yield (
            f"No design that was found is balanced within {problem.spec.cost.tolerance:g}; this one, at "
            f"{design.cost.imbalance:g}, is as near as any. Widen search.center_distance or "
            "cost.required_life."
        )


def _picked(problem: Problem, typed: Spec, report: SearchReport, number: int, progress: Progress) -> Design:
    """Build the design that the search listed under `number`. `typed` is the spec as the user gave it."""
    steps = [step.best for step in report.descent if step.best]
    listed = {choice.number: choice for choice in (*report.best, *report.front, *steps)}
    if isinstance(number, bool) or number not in listed:
        raise InputError(
            f"There is no design {number!r}: the search lists 1 to {len(listed)}. Pick one of those."
        )
    build = build_planetary if problem.planetary else build_design
    design = build(problem, listed[number].stages, listed[number].lives, defaults_used(problem, typed))
    report = report.replace(picked=number)
    warnings = dict.fromkeys([*design.warnings, *_search_warnings(problem, design, report)])
    design = design.replace(search=report, warnings=list(warnings))
    if not (design.flywheel and problem.cycle):
        return design
    # For comparison: gears sized for strength alone, with a separate flywheel.
    settings = problem.spec.search.replace(
        objective="mass", method="exact", front=None, pick=1, center_distance=None
    )
    try:
        for_strength = _sized(problem.spec.replace(flywheel=None, search=settings), progress)
    except NoFeasibleDesignError:
        return design
    separate = separate_flywheel(design, for_strength, problem.cycle)
    return design.replace(flywheel=design.flywheel.replace(separate=separate))


def _sized(spec: Spec, progress: Progress) -> Design:
    problem = Problem(completed(spec))
    if problem.given:
        return _as_given(problem, spec)
    design = _picked(problem, spec, search(problem, progress), spec.search.pick, progress)
    if not design.passed:
        raise CheckError(f"The search's design fails its final check. {' '.join(design.failures)}")
    return design


def size(spec: Spec, progress: Progress | None = None) -> Design:
    """The best design of the spec's grid. Stages that are all given are rated, and may then fail.

    `progress` is called with a task's name, how much of it is done, and how much there is.
    """
    _require_spec(spec)
    progress, layouts = progress or _silently, None
    # A candidate that cannot exist comes out as NaN, which meets no limit.
    with np.errstate(all="ignore"):
        if spec.reducer.layout == "auto":
            spec, layouts = chosen_layout(spec, progress)
        spec = with_planetary_stages(spec) if spec.planetary else spec
        design = _sized(spec, progress).replace(layouts=layouts)
        advised = list(advice(spec, design, progress)) if design.search else []
    return design.replace(warnings=[*advised, *design.warnings])


def _completed_stage(number: int, stage: Stage) -> Stage:
    """A stage to be rated, with 0 for a helix angle or shift that is left out, unless the given centre
    distance needs another value.
    """
    if not (stage.module and stage.both_teeth and stage.width):
        given = {"module": stage.module, "both teeth": stage.both_teeth, "width": stage.width}
        missing = ", ".join(name for name, value in given.items() if not value)
        raise InputError(
            f"Stage {number} cannot be rated without {missing}. Give that in [[stage]], or size it."
        )
    shift, helix = stage.shift or (0.0, None), stage.helix_angle
    if helix is None and not stage.center_distance:
        helix = 0.0
    elif helix is None and stage.center_distance and shift[1] is None:
        # Shift can widen a spur pair's centre distance by about a module. A greater one implies a helix.
        near = stage.center_distance <= stage.module * (sum(stage.both_teeth) / 2 + 1)
        helix = 0.0 if near else None
    if shift[1] is None and (helix is None or not stage.center_distance):
        shift = shift[0], 0.0 - shift[0]
    return stage.replace(shift=shift, helix_angle=helix)


def _completed_set(problem: Problem, index: int) -> GivenSet:
    """With three planets, and the shifts that close its meshes, where the stage gives none."""
    given = problem.sets[index]
    needed = {"module": given.module, "two of the teeth": given.all_teeth, "width": given.width}
    if missing := ", ".join(name for name, value in needed.items() if not value):
        raise InputError(
            f"Stage {index + 1} cannot be rated without {missing}. Give that in [[stage]], or size it."
        )
    rows = given_set(problem, index)
    shift = [round(each.item(), 10) for each in rows.shifts]
    return given.replace(planets=int(rows.planets.item()), shift=shift, center_distance=rows.distance.item())


def rate(spec: Spec) -> Design:
    """Rate a design whose stages give module, teeth and width. `Design.passed` is the verdict."""
    _require_spec(spec)
    if spec.reducer.layout == "auto":
        count = spec.reducer.stages or max(len(spec.stage), 1)
        spec = spec.replace(
            reducer=spec.reducer.replace(layout="expanded" if count > 1 else "single", stages=count)
        )
    if spec.planetary:
        spec = spec.replace(stage=[each.with_third_teeth() for each in spec.sets[: len(spec.stage)]])
        problem = Problem(with_planetary_stages(spec))
        sets = [
            each if each.complete else _completed_set(problem, at) for at, each in enumerate(problem.sets)
        ]
        return size(problem.spec.replace(stage=sets))
    stages = spec.stages
    if not all(stage.complete for stage in stages):
        spec = spec.replace(
            stage=[_completed_stage(number, stage) for number, stage in enumerate(stages, start=1)]
        )
    return size(spec)


def pick(design: Design, number: int) -> Design:
    """Another of the designs that the search listed, by its number, with no new search.

    The gears of a design of format 1 are given today's shafts, bearings and checks, and may then fail.
    """
    if not design.search:
        raise InputError("This design was given, not searched, so there is no other to pick.")
    with np.errstate(all="ignore"):
        typed = design.typed_spec
        other = _picked(Problem(completed(typed)), typed, design.search, number, _silently)
    spec = design.spec.replace(search=design.spec.search.replace(pick=number))
    defaults = {key: value for key, value in design.defaults.items() if key != "search.pick"}
    warnings = list(other.warnings)
    if design.migrated_from or _LISTED_EARLIER in design.warnings:
        warnings.append(_LISTED_EARLIER)
    return other.replace(spec=spec, defaults=defaults, warnings=warnings, layouts=design.layouts)


def stage_loads(design: Design) -> tuple[Load, ...]:
    """What each stage's pinion was rated for."""
    load = Problem(design.spec).load
    return tuple(
        load.geared(math.prod(stage.ratio for stage in design.stages[:at]))
        for at in range(len(design.stages))
    )
