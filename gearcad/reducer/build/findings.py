"""What a reader of a design should know beside its checks: what to watch, what was assumed, what is
not rated."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from gearcad.elements.heat import HOTTEST_SUMP
from gearcad.elements.keys import has_key
from gearcad.elements.oil import FASTEST_DIP
from gearcad.reducer import records
from gearcad.reducer.design import DesignedStage
from gearcad.reducer.machine import Machine
from gearcad.reducer.problem import Problem
from gearcad.reducer.variants import AnyMachine
from gearcad.spec.gears import Stage
from gearcad.standards.bearings import catalogue
from gearcad.standards.seals import FASTEST_NITRILE

_ROUNDING = 1e-9
_LEAST_SHIFT = 0.005
"""Less comes only from a rounded helix angle or centre distance."""
_SLOWEST_SPLASH = 3.0
"""In m/s: slower gears throw no oil up to the bearings."""
_HIGH_SPEED = 40.0
"""In m/s."""
_PREMIUM_RATING = 1.2
"""The C of a premium bearing over the catalogue's, which is the lowest of four makers."""
_GREAT_LOSS = 0.25
_THINNER_OIL = 0.5
"""Two grades."""
_FEED_THE_WHEEL = "The wheel's teeth do not dip fully. Feed them by an oiling pinion or a trough."
_FEED_THE_BEARINGS = (
    "The gears are too slow to splash oil up to the bearings. Grease those, or feed them by scrapers."
)
OIL_FEEDS = _FEED_THE_WHEEL, _FEED_THE_BEARINGS
"""The notes that end so stand on the assembly drawing too."""
UNRATED_IN_METAL = "micropitting", "wear", "flank fracture"


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def kilonewtons(force: float) -> str:
    return f"{force / 1000:,.0f} kN" if force >= 1e5 else f"{force / 1000:.3g} kN"


def ratio_warnings(problem: Problem, ratio: float) -> Iterator[str]:
    spec = problem.spec
    if (wanted := spec.duty.reduction) and abs(ratio / wanted - 1) > spec.search.ratio_tolerance + _ROUNDING:
        yield f"The given teeth make a ratio of {ratio:.5g}, and duty.ratio is {wanted:g}."


def _tooth_warnings(problem: Problem, stages: Sequence[DesignedStage]) -> Iterator[str]:
    spec, ratio = problem.spec, math.prod(stage.ratio for stage in stages)
    for index, stage in enumerate(stages):
        place = problem.place(index).capitalize()
        yield from (place + each for each in stage.pair.warnings)
        if spec.limits.coprime and math.gcd(stage.pinion.teeth, stage.wheel.teeth) > 1:
            yield f"{place}The given teeth are not coprime, as limits.coprime asks."
    yield from ratio_warnings(problem, ratio)
    for rules, (first, second) in zip(problem.shafts[1:], pairwise(stages), strict=False):
        if first.wheel.helix_angle * second.pinion.helix_angle < 0:
            yield f"The thrusts on {rules.words} add up. Give its two stages' helix angles opposite signs."
    if problem.cycle and problem.cycle.mean_torque > 1.02 * ratio * spec.duty.load.greatest_torque:
        yield (
            f"The cycle's mean torque needs {problem.cycle.mean_torque / ratio:.4g} N·m at the input, more "
            f"than the duty's {spec.duty.nominal_torque:.4g} N·m: that drive would stall."
        )


def _beyond_single_bearings(bearing: records.Bearing) -> str:
    """What a designer does where no maker is likely to have one bearing so strong."""
    listed = [each.C for each in catalogue() if each.d == bearing.bore]
    if not listed or bearing.rating <= _PREMIUM_RATING * max(listed):
        return ""
    return (
        f" That is {bearing.rating / max(listed):.1f} times the C of the catalogue's strongest, so expect to "
        "need two bearings at each end, or plain bearings on a fast shaft. gearcad lays out neither."
    )


def warnings(
    machine: Machine,
    stages: Sequence[DesignedStage],
    bearings: Sequence[records.Bearing],
    oil: records.Oil | None,
) -> Iterator[str]:
    yield from _tooth_warnings(machine.problem, stages)
    for line, bearing in zip(machine.lines, bearings[::2], strict=True):
        if not bearing.designation:
            yield (
                f"The bearings of {line.rules.words} are not from the catalogue. Ask a maker for two of "
                f"{bearing.bore:g} mm bore with C of at least {kilonewtons(bearing.rating)} and C0 of "
                f"{kilonewtons(bearing.static_rating)}, at {line.task.bearings.speed.item():.4g} 1/min. "
                f"Their other sizes are estimates.{_beyond_single_bearings(bearing)}"
            )
        if not line.rules.steels[line.in_one_piece.item()].name:
            yield (
                f"DIN 743 covers no casting: {line.rules.words} is rated as a plain steel of its "
                "yield strength."
            )
    if oil:
        yield from oil_warnings(machine, stages, oil)


def oil_warnings(machine: AnyMachine, stages: Sequence[DesignedStage], oil: records.Oil) -> Iterator[str]:
    teeth = [
        each.value
        for stage in stages
        for each in stage.rating.further_checks
        if each.kind == "tooth_temperature"
    ]
    if teeth and oil.temperature > min(teeth) + 1:
        yield (
            f"The plastic teeth are rated at {min(teeth):.0f} °C, but with all losses the oil reaches "
            f"{oil.temperature:.0f} °C. Give that as conditions.oil_temperature."
        )
    if oil.lubrication == "dip" and (speed := machine.lubrication.top_velocity.item()) > FASTEST_DIP:
        yield (
            f"The gears dip at {speed:.3g} m/s, but above {FASTEST_DIP:g} m/s they throw the oil "
            "off. Spray them."
        )
    if (lost := 1 - machine.lubrication.efficiency.item()) > _GREAT_LOSS:
        yield (
            f"In an oil bath with lip seals it would lose {lost:.0%} of its power. For so light "
            "a duty, use "
            "grease and shielded bearings."
        )
    if oil.temperature > HOTTEST_SUMP:
        yield (
            f"At {oil.temperature:.0f} °C, mineral oil and nitrile seals do not last: they stand "
            f"{HOTTEST_SUMP:g} °C. "
            "Use a synthetic oil and fluoro rubber, or cool it more."
        )
    if (speed := machine.lubrication.top_velocity.item()) > _HIGH_SPEED:
        yield (
            f"At {speed:.0f} m/s these are high-speed gears. Their windage, critical speeds and bursting "
            "are not rated."
        )
    if oil.cooling == "cooler" and oil.cooler_power:
        yield (
            f"It needs an oil cooler of {oil.cooler_power:.3g} kW, with a pump: the housing alone "
            "sheds too little "
            f"of the {sum(oil.losses.values()):.3g} kW that are lost."
        )


def _modifications(stage: DesignedStage) -> list[str]:
    gears = stage.pinion, stage.wheel
    amounts = {
        "tip relief": max(gear.tip_relief for gear in gears),
        "crowning": sum(gear.crowning for gear in gears),
        "helix correction": abs(stage.pinion.helix_correction),
    }
    return [f"{1000 * amount:.3g} µm of {name}" for name, amount in amounts.items() if amount]


def _assumed(given: Stage, stage: DesignedStage) -> Iterator[str]:
    """What was not given of a stage that is only rated. It may stand for gears that exist, and differ."""
    wheel = stage.wheel
    if given.helix_angle is None:
        yield f"The helix angle of {abs(wheel.helix_angle):.4f}° is worked out from the centre distance."
    elif given.shift_sum is None and abs(wheel.shift) > _LEAST_SHIFT:
        doubt = "" if given.helix_angle else " If the teeth are helical, give helix_angle."
        yield f"The wheel's shift of {wheel.shift:+.3f} is worked out from the centre distance.{doubt}"
    if given.rim_diameter is None and wheel.body.web_thickness:
        yield "The wheel is rated with a web, which spreads the load. For a solid one, give rim_diameter = 0."


def _tooth_notes(machine: Machine, stages: Sequence[DesignedStage]) -> Iterator[str]:
    problem = machine.problem
    for index, (given, stage) in enumerate(zip(problem.stages, stages, strict=True)):
        place, pinion = problem.place(index).capitalize(), stage.pinion
        if given.complete:
            yield from (place + each for each in _assumed(given, stage))
        if pinion.thinning and not given.thinning:
            backlash = f"a backlash of {stage.backlash:.3f} mm"
            yield f"{place}Both gears' teeth are thinned by {pinion.thinning:g} mm, for {backlash}."
        if pinion.tip_shortening > 1e-4 and not (given.tip_diameter or given.tip_shortening):
            lost = pinion.tip_shortening * pinion.module
            yield f"{place}Both tips are shortened by {lost:.3f} mm, to keep the clearance."
        if pinion.end_chamfer:
            yield f"{place}The teeth's ends are chamfered by {pinion.end_chamfer:g} mm."
        if modifications := _modifications(stage):
            yield f"{place}The flanks have {_listed(modifications)}."
        if skew := machine.skew(index):
            gap = (
                np.abs(np.array(skew)).max()
                * machine.stages[index].forces.tangential.item()
                / stage.wheel.width
            )
            if gap >= 1:
                yield (
                    f"{place}The shafts' slopes open the mesh by {gap:.0f} µm across the face, "
                    "which is rated."
                )


def _shaft_notes(machine: Machine) -> Iterator[str]:
    for line in machine.lines:
        steps, bearings = line.steps, line.bearings
        for role, diameter, used in (
            ("seat", steps.seat, np.any(line.keyed)),
            ("coupling", steps.end, line.rules.end),
        ):
            if used and not has_key(diameter).item():
                yield (
                    f"No standard key suits {line.rules.words}'s {role} of {diameter.item():g} mm: it "
                    "needs a press "
                    f"fit or a pin for {line.task.torque.item():.4g} N·m."
                )
        if bearings.columns.is_cylindrical.item():
            yield (
                f"Order the bearings of {line.rules.words} in form NJ, whose flanges hold the shaft; it is "
                "rated as NU."
            )
        if line.rules.end and math.pi * (steps.bore * bearings.duty.speed).item() / 60_000 > FASTEST_NITRILE:
            yield (
                f"The seal of {line.rules.words} runs too fast for nitrile. Use fluoro rubber, or "
                "a labyrinth."
            )
    idle = [
        line.rules.words
        for line in machine.lines
        if not line.rules.options.special[line.option.item()]
        and line.bearings.running.radial[:, :, 0].min() < line.bearings.columns.least_load.item()
    ]
    if idle:
        yield (
            f"A bearing of {_listed(idle)} carries less than its maker's least load. Set it without end play."
        )


def oil_notes(machine: AnyMachine, oil: records.Oil) -> Iterator[str]:
    lubrication, conditions = machine.lubrication, machine.problem.spec.conditions
    if oil.cooling == "fan" and not conditions.cooling:
        yield (
            f"It needs a fan on {machine.problem.shafts[0].words}: without one the oil would reach "
            f"{oil.natural_temperature:.0f} °C."
        )
    if oil.lubrication == "spray":
        yield f"At {lubrication.top_velocity.item():.3g} m/s the teeth and bearings are sprayed, from a pump."
    elif isinstance(machine, Machine):
        for stage in machine.stages:
            if stage.roots[1].item() / 2 < oil.level - _ROUNDING:
                place = machine.problem.place(stage.index).capitalize()
                yield place + _FEED_THE_WHEEL
        if lubrication.top_velocity.item() < _SLOWEST_SPLASH:
            yield _FEED_THE_BEARINGS
    if isinstance(machine, Machine) and machine.scuffing:
        yield (
            f"Scuffing is rated for an oil of FZG load stage {conditions.fzg_load_stage}, and flanks that "
            "have run in."
        )
    if oil.grade > conditions.viscosity:
        yield (
            f"Such slow gears get VG {oil.grade:g}. The teeth are rated with VG {conditions.viscosity:g}, "
            "which is safe."
        )
    elif (usual := lubrication.usual_grade.item()) < _THINNER_OIL * oil.grade:
        yield (
            f"VG {usual:g} is usual at this speed, and would lose less. To use it, set conditions.viscosity "
            f"= {usual:g}."
        )


def notes(machine: Machine, stages: Sequence[DesignedStage], oil: records.Oil | None) -> Iterator[str]:
    problem, spec = machine.problem, machine.problem.spec
    yield from _tooth_notes(machine, stages)
    yield from _shaft_notes(machine)
    if oil:
        yield from oil_notes(machine, oil)
    else:
        yield "There is no oil: use greased, shielded bearings. The efficiency counts no seals."
    if (more := float(problem.duty_load.torque / spec.duty.load.torque) - 1) > _ROUNDING:
        yield (
            f"The first pinion is rated for {100 * more:.2g} % more torque than the stated ratio gives, so "
            "that the slow shaft carries its own at any ratio within search.ratio_tolerance."
        )
    if not np.isclose(problem.load.torque, problem.duty_load.torque):
        peak = problem.load.greatest_torque
        yield f"Teeth and shafts are sized for the cycle's peak: {peak:.4g} N·m at the input."
    if spec.duty.increaser:
        yield (
            "A speed increaser is laid out as a reducer that is driven at its slow shaft. Stage 1 is "
            "the fastest."
        )
    if problem.cycle and spec.reducer.lightening_holes:
        yield "Gears that are the flywheel get no lightening holes."


def _not_rated_with_plastic(machine: Machine, stages: Sequence[DesignedStage]) -> Iterator[str]:
    worn = {each.gear for stage in stages for each in stage.rating.further_checks if each.kind == "wear"}
    yield "creep"
    for gear, material in zip(("pinion", "wheel"), machine.problem.rater.materials, strict=True):
        if not material.plastic:
            yield f"the metal {gear}'s {_listed(UNRATED_IN_METAL)}"
        elif gear not in worn:
            yield f"the {gear}'s wear"


def not_rated(machine: Machine, stages: Sequence[DesignedStage]) -> Iterator[str]:
    for line in machine.lines:
        if line.rules.options.special[line.option.item()]:
            yield f"the bearings of {line.rules.words}, which are not in the catalogue"
    if not machine.scuffing:
        yield "scuffing"
    yield from (
        _not_rated_with_plastic(machine, stages) if machine.problem.rater.has_plastic else UNRATED_IN_METAL
    )
    yield from ("vibration", "the housing's strength")
    if not any(machine.problem.spec.shafts.overhung_load):
        yield "any load across the shafts' ends"
