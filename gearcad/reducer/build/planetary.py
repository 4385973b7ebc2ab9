"""Builds the `Design` of one choice of planetary stages. Its verdict is the model's."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.carrier import Carrier
from gearcad.geometry.sets import unequal_spacing
from gearcad.rating import mesh_quality
from gearcad.rating.planetary import set_cases
from gearcad.rating.shapes.ring import Shaper
from gearcad.rating.stage import mesh_of, rate_case
from gearcad.reducer import records
from gearcad.reducer.build import findings, machinery
from gearcad.reducer.build.parts import Parts
from gearcad.reducer.build.planetary_parts import Gears, add_stage, at_pins, bare_gears, pairs_of
from gearcad.reducer.build.verdict import verdict_of
from gearcad.reducer.build.whole import (
    PATH_CHECKS,
    estimates_of,
    thickness_tolerance,
    with_real_gears,
    with_real_path,
)
from gearcad.reducer.criteria import Lives, Scored
from gearcad.reducer.design import Design, DesignedStage
from gearcad.reducer.planetary.machine import PlanetaryMachine
from gearcad.reducer.planetary.rows import PlanetarySets
from gearcad.reducer.planetary.shafts import CentralShaft
from gearcad.reducer.planetary.stage import PlanetaryStage
from gearcad.reducer.planetary.teeth import unused_shifts
from gearcad.reducer.problem import Problem
from gearcad.reducer.results import StageChoice
from gearcad.spec.planetary import GEARS
from gearcad.standards.fits import standard_tolerance

_MOST_MISFIT = 0.25
"""Of typed shifts, in modules."""
_NOT_RATED = (
    *("scuffing", *findings.UNRATED_IN_METAL, "vibration"),
    *("the carriers' strength and twist", "the bending of the planets' rims", "the rings' bolts"),
    "the housing, with its main bearings and any load across the shafts' ends",
)


def choices_of(problem: Problem, index: int, rows: PlanetarySets) -> list[StageChoice]:
    widths = np.array(PlanetaryStage.of(problem, index, rows).widths).T.tolist()
    return [
        StageChoice(
            module=module,
            teeth=(int(sun), int(planet), int(ring)),
            planets=int(planets),
            width=width,
            helix_angle=0.0,
            shift=tuple(shifts),
            center_distance=distance,
        )
        for (module, sun, planet, ring, planets, distance, *shifts, _), width in zip(
            np.array(rows).T.tolist(), widths, strict=True
        )
    ]


def _rows_of(choice: StageChoice) -> PlanetarySets:
    values = (
        choice.module,
        *choice.teeth,
        choice.planets,
        choice.center_distance,
        *choice.shift,
        choice.width[1],
    )
    return PlanetarySets(*np.array([values], dtype=float).T)


def _require_closed(stage: PlanetaryStage) -> None:
    """Gears whose tips and thinning are given too may have the shifts that they were cut with."""
    if stage.given.tip_diameter and stage.given.thinning:
        return
    for name, unused in zip(("sun", "ring"), unused_shifts(stage.problem, stage.rows), strict=True):
        if not abs(unused.item()) <= _MOST_MISFIT:
            raise InputError(
                f"Stage {stage.index + 1}: the given shifts do not let the planets mesh with the {name} at "
                f"{stage.rows.distance.item():.6g} mm. A positive shift thickens the ring's teeth too, as in "
                "ISO 21771. Check its sign, or give only the sun's shift and center_distance."
            )


def _stage(stage: PlanetaryStage, gears: Gears) -> DesignedStage:
    """The real gears are rated once more, for all their factors."""
    problem, given, distance, (sun, planet, ring) = (
        stage.problem,
        stage.given,
        stage.rows.distance.item(),
        gears,
    )
    pairs, planets = pairs_of(gears, distance), int(stage.rows.planets.item())
    load, grade = problem.load.geared(float(np.ravel(stage.upstream)[0])), problem.spec.reducer.grade
    outer, inner = map(mesh_of, pairs)
    if given.cutter_teeth:
        inner = replace(inner, shaper=Shaper(given.cutter_teeth, given.cutter_shift))
    widths, outside = (sun.width, planet.width, ring.width), stage.outer_diameter.item()
    cases = set_cases(
        problem.set_raters, (outer, inner), sun.module, widths, load, planets, planet.body.bore, outside
    )
    ratings = tuple(rate_case(*each) for each in zip(pairs, cases, problem.set_raters, strict=True))
    play = standard_tolerance(distance, 7) / 2
    return DesignedStage(
        center_distance=distance,
        pinion=sun,
        wheel=planet,
        ring=ring,
        planets=planets,
        parts=tuple(map(stage.name, GEARS)),
        ratio=stage.ratio.item(),
        torque=float(load.torque),
        speed=float(load.speed),
        contact_ratio=pairs[0].contact_ratio,
        overlap_ratio=0.0,
        grade=grade,
        backlash=pairs[0].normal_backlash,
        thickness_tolerance=tuple(thickness_tolerance(gear, grade) for gear in gears),
        center_distance_tolerance=play,
        rating=ratings[0],
        ratings=ratings,
        mesh=mesh_quality(pairs[0], cases[0].load, problem.rater, play),
    )


def _bearing(
    machine: PlanetaryMachine, stage: PlanetaryStage, carrier: Carrier, start: float
) -> records.Bearing:
    running, bearings, special = stage.running, stage.bearings, stage.running.special.item()
    bearing, offset = bearings.options.bearings[bearings.option.item()], bearings.offset.item()
    rating = machinery.stated(running.needed_rating) if special else bearing.C
    middle = start + stage.carrier.gap.item() + carrier.plate + carrier.span / 2
    first, *others = (each.position for each in at_pins(carrier, sorted({middle - offset, middle + offset})))
    load = running.running[0]
    return records.Bearing(
        name=stage.name("planet_bearing"),
        designation=None if special else bearing.designation,
        type=bearing.type,
        axis="planet",
        bore=bearing.d,
        outer_diameter=bearing.D,
        width=bearing.B,
        position=first,
        copies=tuple(others),
        load_center=first[2],
        rating=rating,
        static_rating=machinery.stated(running.peak / bearings.count * bearings.columns.static_safety)
        if special
        else bearing.C0,
        radial_load=load.item(),
        axial_load=0.0,
        life=running.life.item() * (rating / bearing.C) ** bearings.columns.life_exponent.item(),
        life_factor=None
        if special
        else machinery.life_factor(bearings.columns, load, running.load.speed, machine.lubrication),
        slope=None,
        mass=bearing.mass,
    )


def _shaft_line(shaft: CentralShaft, speed: float, z: float) -> records.ShaftLine:
    """`z` is where it enters its stage."""
    notches = [
        {
            "name": each.name,
            "z": z,
            "diameter": each.diameter.item(),
            "moment": 0.0,
            "fatigue_safety": each.fatigue.item() if math.isfinite(each.fatigue.item()) else None,
            "yield_safety": each.static.item(),
        }
        for each in shaft.notches
    ]
    figures = {
        "torque": shaft.torque.item(),
        "speed": speed,
        "diameter": shaft.steps.seat.item(),
        "thrust": 0.0,
    }
    return records.ShaftLine.from_dict({"axis": shaft.rules.name, **figures, "notches": notches})


def _warnings(
    machine: PlanetaryMachine,
    stages: Sequence[DesignedStage],
    bearings: Sequence[records.Bearing],
    oil: records.Oil,
) -> Iterator[str]:
    problem = machine.problem
    for model, stage, bearing in zip(machine.stages, stages, bearings, strict=True):
        place, (sun, planet, ring) = problem.place(model.index).capitalize(), stage.gears
        yield from (place + each for each in unequal_spacing(sun.teeth, ring.teeth, stage.planets))
        yield from (f"{place}Sun and planet: {each}" for each in stage.pair.warnings)
        yield from (place + each for each in ring.own_warnings)
        if model.given.cutter_shift is not None:
            yield (
                f"{place}The ring's root is rated for the given cutter_shift, but drawn as a cutter leaves "
                "it that rolls on the reference circle."
            )
        if (
            problem.spec.limits.coprime
            and max(math.gcd(planet.teeth, each.teeth) for each in (sun, ring)) > 1
        ):
            yield f"{place}The given teeth are not coprime, as limits.coprime asks."
        if not bearing.designation:
            yield (
                f"{place}No bearing of the catalogue will do for the planets. Ask a maker for ones of "
                f"{bearing.bore:g} × {bearing.outer_diameter:g} × {bearing.width:g} mm with C of at least "
                f"{findings.kilonewtons(bearing.rating)} and C0 of "
                f"{findings.kilonewtons(bearing.static_rating)}, "
                "or run rollers in the planet's own bore."
            )
    yield from findings.ratio_warnings(problem, machine.ratio.item())
    yield from findings.oil_warnings(machine, stages, oil)


def _notes(machine: PlanetaryMachine, stages: Sequence[DesignedStage], oil: records.Oil) -> Iterator[str]:
    for model, stage in zip(machine.stages, stages, strict=True):
        place, (sun, planet, ring) = machine.problem.place(model.index).capitalize(), stage.gears
        if planet.thinning and not model.given.thinning:
            yield (
                f"{place}The teeth are thinned by {planet.thinning:g} mm, for a backlash of "
                f"{stage.backlash:.3f} mm."
            )
        for name, gear in (("sun's and planets'", sun), ("ring's", ring)):
            if gear.tip_shortening > 1e-4 and not model.given.tip_diameter:
                yield (
                    f"{place}The {name} tips are shortened by {gear.tip_shortening * gear.module:.3f} mm, to "
                    "run clear."
                )
        if planet.crowning:
            of_sun = f", and the sun by {1000 * sun.crowning:g} µm" if sun.crowning else ""
            yield f"{place}The planets are crowned by {1000 * planet.crowning:g} µm{of_sun}."
        if model.running.running.min() < model.bearings.columns.least_load.item():
            yield (
                f"{place}The planets' bearings may carry less than their maker's least load. Smaller ones "
                "can be given in bearings.designations."
            )
    for shaft in machine.shafts:
        if (shaft.in_a_hub and not shaft.joint.key.item()) or (
            shaft.rules.end and not shaft.joint.end_key.item()
        ):
            yield (
                f"No standard key suits {shaft.rules.words}: it needs a press fit or a pin for "
                f"{shaft.torque.item():.4g} N·m."
            )
    if any(stage.bearings.columns.is_cylindrical.item() for stage in machine.stages):
        yield (
            "Order cylindrical planet bearings in form NJ, or NUP where there is one to a planet: their "
            "flanges hold it. They are rated as NU."
        )
    yield from findings.oil_notes(machine, oil)
    yield (
        "The housing is not designed: its size and mass are estimates. It must hold the rings, and carry the "
        "two outer shafts on their journals."
    )


def build_planetary(
    problem: Problem, choices: Sequence[StageChoice], lives: Lives, defaults: dict[str, Any]
) -> Design:
    machine, parts = PlanetaryMachine.of(problem, [_rows_of(each) for each in choices]), Parts([], [], [], [])
    stages, bearings, starts, hub_length = [], [], [0.0], 0.0
    for model in machine.stages:
        _require_closed(model)
        bare = bare_gears(model)
        spacing = (each for each in model.form_limits() if each.kind == "planet_clearance")
        if cramped := verdict_of([*spacing, *model.room_limits()]).failures:
            raise InputError(cramped[0])
        gears, carrier = add_stage(parts, model, bare, starts[-1], hub_length)
        stages.append(_stage(model, gears))
        bearings.append(_bearing(machine, model, carrier, starts[-1]))
        starts.append(starts[-1] + model.inner_length.item())
        hub_length = carrier.hub_length
    real = [
        each
        for model, stage in zip(machine.stages, stages, strict=True)
        for each in model.strength_limits(stage.ratings)
    ]
    limits = with_real_gears(problem, machine.limits(), real)
    if problem.given:
        pairs = iter([pair for stage in stages for pair in stage.pairs for _ in PATH_CHECKS])
        limits = [with_real_path(each, next(pairs)) if each.kind in PATH_CHECKS else each for each in limits]
    verdict = verdict_of([*limits, *machine.warm_limits()])
    oil, ratio = machinery.oil(machine.lubrication), machine.ratio.item()
    speeds = [*(stage.speed for stage in stages), problem.speed / ratio]
    special = [f"{each.name}, which is not in the catalogue" for each in bearings if not each.designation]
    return Design(
        spec=problem.spec,
        defaults=defaults,
        passed=not verdict.failures,
        failures=tuple(verdict.failures),
        ratio=1 / ratio if problem.spec.duty.increaser else ratio,
        stages=tuple(stages),
        parts=tuple(parts.gears),
        shafts=tuple(parts.shafts),
        keys=tuple(parts.keys),
        spacers=tuple(parts.spacers),
        checks=tuple(verdict.checks),
        not_rated=(*special, *_NOT_RATED),
        bearings=tuple(bearings),
        shaft_lines=tuple(map(_shaft_line, machine.shafts, speeds, starts)),
        oil=oil,
        efficiency=machine.lubrication.efficiency.item(),
        criteria=Scored(machine).criteria(lives)[0],
        estimates=estimates_of(machine),
        binding=tuple(verdict.binding),
        notes=tuple(_notes(machine, stages, oil)),
        warnings=tuple(dict.fromkeys([*verdict.warnings, *_warnings(machine, stages, bearings, oil)])),
    )
