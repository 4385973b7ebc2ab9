"""Builds the `Design` of one choice of stages. Its verdict is the model's."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gearcad.errors import CheckError, InputError
from gearcad.geometry.arrays import Real
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.rating import mesh_quality
from gearcad.rating.stage import case_of, rate_case
from gearcad.reducer.build import findings, flanks, flywheel, machinery
from gearcad.reducer.build.gears import bare_pair
from gearcad.reducer.build.parts import build_parts
from gearcad.reducer.build.verdict import verdict_of
from gearcad.reducer.criteria import Lives, Scored
from gearcad.reducer.design import Design, DesignedStage, Estimates, Part
from gearcad.reducer.enclosure import with_housing_remarks
from gearcad.reducer.limits import Limit
from gearcad.reducer.machine import Machine
from gearcad.reducer.problem import Problem
from gearcad.reducer.results import CostResult, Criteria, StageChoice
from gearcad.reducer.rows import Candidates
from gearcad.reducer.variants import AnyMachine
from gearcad.standards.accuracy import tolerances
from gearcad.standards.fits import standard_tolerance, tooth_thickness_tolerance

PATH_CHECKS = "contact_ratio", "total_contact_ratio"
_SAME_RATING = 2e-3
"""How closely the built gears must repeat the model's rating: a `Pair` finds its path of contact anew."""
_METAL_DISTANCE_GRADE, _PLASTIC_DISTANCE_GRADE = 7, 9
"""House rules: the centre distance has the tolerance js7, or js9 for plastic gears."""


def _number(value: Real) -> float:
    return float(np.ravel(value)[0])


def candidates_of(choice: StageChoice) -> Candidates:
    """A table with this one candidate."""
    row = {
        "module": choice.module,
        "pinion_teeth": choice.teeth[0],
        "wheel_teeth": choice.teeth[1],
        "helix": math.radians(choice.helix_angle),
        "distance": choice.center_distance,
        "shift_sum": sum(choice.shift),
        "pinion_shift": choice.shift[0],
        "width": choice.width[1],
    }
    return Candidates(**{name: np.array([value], dtype=float) for name, value in row.items()})


def thickness_tolerance(gear: Gear, grade: int) -> float:
    runout = tolerances(grade, gear.module, gear.pitch_diameter, gear.width).runout
    return tooth_thickness_tolerance(runout, gear.rack.pressure_angle)


def _stage(machine: Machine, index: int, distance: float, gears: Sequence[Part]) -> DesignedStage:
    """The record of a stage. Its built gears are rated once more, to report every factor."""
    problem, stage, skew = machine.problem, machine.stages[index], machine.skew(index)
    pair = Pair.from_dict({"pinion": gears[0].shape, "wheel": gears[1].shape, "center_distance": distance})
    load, grade = problem.load.geared(_number(stage.upstream)), problem.spec.reducer.grade
    distance_grade = _PLASTIC_DISTANCE_GRADE if problem.rater.has_plastic else _METAL_DISTANCE_GRADE
    distance_tolerance = standard_tolerance(distance, distance_grade) / 2
    case = replace(
        case_of(pair, load),
        skew=skew and (_number(skew[0]), _number(skew[1])),
        offset=_number(machine.offset(index)),
    )
    rating = rate_case(pair, case, problem.rater)
    if machine.scuffing and np.isfinite(machine.scuffing[index]).all():
        rating = rating.replace(
            scuffing={name: each.item() for name, each in machine.scuffing[index]._asdict().items()}
        )
    return DesignedStage(
        center_distance=distance,
        pinion=pair.pinion,
        wheel=pair.wheel,
        parts=stage.names,
        ratio=pair.ratio,
        torque=float(load.torque),
        speed=float(load.speed),
        contact_ratio=pair.contact_ratio,
        overlap_ratio=pair.overlap_ratio,
        grade=grade,
        backlash=pair.normal_backlash,
        thickness_tolerance=(
            thickness_tolerance(pair.pinion, grade),
            thickness_tolerance(pair.wheel, grade),
        ),
        center_distance_tolerance=distance_tolerance,
        rating=rating,
        contact=flanks.loaded_contact(machine, index, pair),
        mesh=mesh_quality(pair, load, problem.rater, distance_tolerance),
    )


def with_real_path(limit: Limit, pair: Pair) -> Limit:
    """One of `PATH_CHECKS`, with the contact ratio of the built pair in place of the model's."""
    ratio = pair.contact_ratio + pair.overlap_ratio * (limit.kind == "total_contact_ratio")
    return limit if np.isclose(ratio, limit.value) else limit._replace(value=ratio)


def with_real_gears(
    problem: Problem, modelled: Iterable[Limit], of_real_gears: Iterable[Limit]
) -> list[Limit]:
    """The model's limits, compared with those of the built gears.

    For a searched design they must agree. Given teeth may run into each other's fillets, which only the built
    pair shows, so its figures then count.
    """
    real, limits = {limit.name: limit for limit in of_real_gears}, []
    for limit in modelled:
        built = real.get(limit.name, limit)
        if built is not limit and not np.isclose(built.value, limit.value, rtol=_SAME_RATING):
            if not problem.given:
                raise CheckError(
                    f"The real gears do not repeat the model: {limit.name} is {built.value}, not "
                    f"{limit.value}."
                )
            limit = built
        limits.append(limit)
    return limits


def _limits(
    machine: Machine, stages: Sequence[DesignedStage], credits: Sequence[flanks.Credits]
) -> list[Limit]:
    real = (
        each
        for model, stage in zip(machine.stages, stages, strict=True)
        for each in model.strength_limits(stage.rating)
    )
    limits = with_real_gears(machine.problem, machine.limits(), real)
    if machine.problem.given:
        pairs = {f"stage_{number}": stage for number, stage in enumerate(stages, start=1)}
        limits = [
            with_real_path(each, pairs[each.part].pair) if each.kind in PATH_CHECKS else each
            for each in limits
        ]
    return [*limits, *(limit for each in credits for limit in each.limits()), *machine.warm_limits()]


def _cost(scored: Scored, criteria: Criteria, lives: Lives) -> CostResult:
    costs = scored.costs(lives)
    return CostResult(
        production_cost=costs.production.item(),
        prototype_cost=costs.prototype.item(),
        operating_cost=costs.operating,
        economic_indicator=costs.economic.item(),
        reliability_cost=costs.reliability.item(),
        imbalance=criteria.imbalance,
        within_tolerance=criteria.imbalance <= scored.machine.problem.spec.cost.tolerance,
        mean_life=scored.mean_life.item(),
        trouble_free_life=lives[0],
        required_life=lives[1],
    )


def estimates_of(machine: AnyMachine) -> Estimates:
    sizes = {name: getattr(machine.housing, name).item() for name in ("length", "width", "height")}
    return Estimates(**sizes, **{f"{name}_mass": mass.item() for name, mass in machine.masses.items()})


def build_design(
    problem: Problem, choices: Sequence[StageChoice], lives: Lives, defaults: dict[str, Any]
) -> Design:
    spec, rows = problem.spec, [candidates_of(choice) for choice in choices]
    pairs = [bare_pair(problem, index, choice, rows[index]) for index, choice in enumerate(choices)]
    machine = Machine.of(problem, rows)
    if no_room := verdict_of(each for each in machine.fit_limits() if each.kind == "pinion_room").failures:
        raise InputError(no_room[0])
    pairs = [flanks.modified(machine, index, pair) for index, pair in enumerate(pairs)]
    parts, scored = build_parts(machine, pairs), Scored(machine)
    stages = [
        _stage(machine, index, pair.center_distance, parts.gears[2 * index :])
        for index, pair in enumerate(pairs)
    ]
    credits = [flanks.Credits(machine, index, stage.pair) for index, stage in enumerate(stages)]
    limits = _limits(machine, stages, credits)
    (criteria,) = scored.criteria(lives)
    motion = flywheel.confirm(problem.cycle, spec.duty.speed, choices, parts.gears) if problem.cycle else None
    if motion and problem.cycle:
        # The model had only a lower bound on the inertia. The built gears' exact one replaces it.
        limits = [each for each in limits if each.kind != "flywheel_inertia"]
        limits.append(
            Limit(
                "unevenness",
                "gears",
                "the unevenness",
                motion.unevenness,
                problem.cycle.unevenness,
                upper=True,
                remedy="Use larger gears.",
            )
        )
    verdict = verdict_of(limits)
    oil = machinery.oil(machine.lubrication) if problem.oiled else None
    axes = {part.axis: part.position[0] for part in parts.gears}.values()
    bearings = [
        each
        for line, x in zip(machine.lines, axes, strict=True)
        for each in machinery.bearings(line, x, machine.lubrication)
    ]
    warnings = [*verdict.warnings, *(warning for each in credits for warning in each.warnings())]
    design = Design(
        spec=spec,
        defaults=defaults,
        passed=not verdict.failures,
        failures=tuple(verdict.failures),
        ratio=math.prod(pair.ratio for pair in pairs) ** (-1 if spec.duty.increaser else 1),
        stages=tuple(stages),
        parts=tuple(parts.gears),
        shafts=tuple(parts.shafts),
        keys=tuple(parts.keys),
        spacers=tuple(parts.spacers),
        checks=tuple(verdict.checks),
        not_rated=tuple(findings.not_rated(machine, stages)),
        bearings=tuple(bearings),
        shaft_lines=tuple(map(machinery.shaft_line, machine.lines)),
        housing=machinery.housing(machine),
        oil=oil,
        efficiency=machine.lubrication.efficiency.item(),
        criteria=criteria,
        estimates=estimates_of(machine),
        binding=tuple(verdict.binding),
        notes=tuple(findings.notes(machine, stages, oil)),
        warnings=tuple(dict.fromkeys([*warnings, *findings.warnings(machine, stages, bearings, oil)])),
        flywheel=motion,
        cost=_cost(scored, criteria, lives) if spec.search.objective == "cost" else None,
    )
    return with_housing_remarks(design)
