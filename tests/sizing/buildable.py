"""What every searched design must be, checked from its parts alone."""

import itertools
import math

import pytest

from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Key
from gearcad.rating import rate_pair
from gearcad.sizing import Design, rate, rater_for, stage_loads
from gearcad.standards.keys import key_size


def as_given(design):
    """The design's spec with every stage written out."""
    stages = [
        {
            "module": stage.pinion.module,
            "teeth": [stage.pinion.teeth, stage.wheel.teeth],
            "width": [stage.pinion.width, stage.wheel.width],
            "helix_angle": stage.pinion.helix_angle,
            "shift": [stage.pinion.shift, stage.wheel.shift],
            "center_distance": stage.center_distance,
            "tip_diameter": given.tip_diameter,
            "thinning": given.thinning,
        }
        for given, stage in zip(design.spec.stages, design.stages, strict=True)
    ]
    return design.spec.replace(stage=stages)


def shaft_of(design, axis):
    """The shaft on an axis, and the z of its own origin."""
    for part in (*design.shafts, *design.parts):
        shaft = part.shape.body.shaft if isinstance(part.shape, Gear) else part.shape
        if part.axis == axis and shaft:
            return shaft, part.position[2]
    raise AssertionError(f"no {axis} shaft")


def cylinders(design):
    """What each part sweeps as it turns: name, axis, x, radius, and first and last z."""
    for part in design.parts:
        gear, (x, _, z) = part.shape, part.position
        yield part.name, part.axis, x, gear.tip_diameter / 2, z, z + gear.width
        if gear.body.hub_diameter:
            yield "hub", part.axis, x, gear.body.hub_diameter / 2, *(z + end for end in gear.blank.hub_span)
    for axis, x in {part.axis: part.position[0] for part in design.parts}.items():
        shaft, z = shaft_of(design, axis)
        for step, (low, high) in zip(shaft.steps, shaft.spans, strict=True):
            yield "shaft", axis, x, step.diameter / 2, z + low, z + high


def check_clear(design):
    meshing = [set(stage.parts) for stage in design.stages]
    for one, other in itertools.combinations(cylinders(design), 2):
        if one[1] != other[1] and {one[0], other[0]} not in meshing:
            side_by_side = min(one[5], other[5]) > max(one[4], other[4]) - 1e-6
            assert not side_by_side or abs(one[2] - other[2]) > one[3] + other[3], (one, other)


def check_mesh(design, stage):
    pinion, wheel = map(design.part, stage.parts)
    assert (pinion.shape, wheel.shape) == (stage.pinion, stage.wheel)
    assert not stage.pair.interference
    assert math.dist(pinion.position[:2], wheel.position[:2]) == pytest.approx(stage.center_distance)
    assert pinion.position[2] + stage.pinion.width / 2 == pytest.approx(
        wheel.position[2] + stage.wheel.width / 2
    )
    given = design.spec.reducer.backlash
    usual = 2 / 3 * (0.06 + 0.0005 * stage.center_distance + 0.03 * stage.pinion.module)
    wanted = min(usual, 0.1 * stage.pinion.module) if given is None else given
    assert wanted - 1e-6 <= stage.backlash <= wanted + 0.002
    assert stage.rating.passed


def check_seat(design, part, torque):
    """A bored gear sits on a step of its own size, against a collar, with a key that holds."""
    gear, (shaft, z) = part.shape, shaft_of(design, part.axis)
    ends = [part.position[2] + end - z for end in gear.blank.hub_span]
    (at,) = [at for at, span in enumerate(shaft.spans) if span == pytest.approx(ends, abs=1e-6)]
    step = shaft.steps[at]
    assert step.diameter == gear.body.bore
    beyond = [[each.diameter for each in side] for side in (shaft.steps[:at], shaft.steps[at + 1 :])]
    assert min(map(max, beyond)) < step.diameter < max(beyond[0][-1], beyond[1][0])
    size = key_size(step.diameter)
    assert gear.body.key_slot == bool(size) == bool(step.key_length)
    under_teeth = gear.body.rim_diameter or step.diameter + 2 * (size.hub_depth if size else 0)
    assert (gear.root_diameter - under_teeth) / 2 >= 1.2 * gear.tooth_depth - 1e-6
    assert (gear.body.web_thickness or gear.width) >= 0.2 * gear.width
    if size:
        key = design.part(f"{part.name}_key")
        assert key.shape == Key(shaft_diameter=step.diameter, length=step.key_length)
        assert key.rotation == part.rotation
        assert key.position[2] == pytest.approx(part.position[2] + gear.width / 2)
        bearing_area = (size.height - size.shaft_depth) * (step.key_length - size.width)
        assert 2000 * torque / step.diameter / bearing_area <= design.spec.shafts.key_pressure * (1 + 1e-9)


def mounting_of(design, stage):
    """The pinion's span, offset and shaft. One bearing lies just below z = 0, and one ends the shaft."""
    part = design.part(stage.parts[0])
    shaft, z = shaft_of(design, part.axis)
    bearing = math.ceil(1.9 * shaft.steps[-1].diameter ** 0.63)
    low, high = -bearing / 2, z + shaft.spans[-1][1] - bearing / 2
    middle = part.position[2] + stage.pinion.width / 2
    (under,) = [
        step for step, span in zip(shaft.steps, shaft.spans, strict=True) if span[0] <= middle - z < span[1]
    ]
    return high - low, round(abs(middle - (low + high) / 2), 9), under.diameter


def check_as_laid_out(design):
    for stage, load, tilt in zip(design.stages, stage_loads(design), design.search.tilt, strict=True):
        span, offset, shaft = mounting_of(design, stage)
        built = rate_pair(stage.pair, load, rater_for(design.spec).mounted(span, offset, shaft))
        assert built.passed
        reported = [check.safety for check in stage.rating.checks]
        assert reported == pytest.approx([check.safety for check in built.checks], rel=1e-9)
        constant = 0.48 if stage.pinion.pitch_diameter >= 1.15 * shaft else 0.8
        assert constant * span * offset * stage.wheel.width**2 / shaft**4 <= tilt + 1e-9


def check_fixed(design):
    for given, stage in zip(design.spec.stage, design.stages, strict=False):
        gears = stage.pinion, stage.wheel
        assert given.module in (None, stage.pinion.module)
        assert given.helix_angle in (None, stage.pinion.helix_angle)
        assert given.center_distance in (None, stage.center_distance)
        for name in ("teeth", "width", "shift"):
            for wanted, gear in zip(getattr(given, name) or (), gears, strict=False):
                assert wanted is None or getattr(gear, name) == pytest.approx(wanted, abs=1e-12)


def check_design(design):
    spec = design.spec
    assert design.passed
    check_fixed(design)
    check_clear(design)
    if not all(stage.both_teeth for stage in spec.stages):
        assert abs(design.ratio / spec.duty.ratio - 1) <= spec.search.ratio_tolerance + 1e-9
    for stage in design.stages:
        check_mesh(design, stage)
        for name, torque in zip(stage.parts, (stage.torque, stage.torque * stage.ratio), strict=True):
            if not design.part(name).shape.body.shaft:
                check_seat(design, design.part(name), torque)
    if len(design.stages) == 2:
        # A driven and a driving gear of one hand push their shaft opposite ways.
        assert design.stages[0].wheel.helix_angle * design.stages[1].pinion.helix_angle >= 0
    fixed = spec.conditions.pinion_offset, spec.factors.K_Hbeta, spec.factors.f_sh
    if design.search and spec.reducer.rating == "iso6336" and fixed == (None, None, None):
        check_as_laid_out(design)
    if design.flywheel:
        assert design.flywheel.unevenness <= spec.flywheel.unevenness
    if design.search and design.search.picked == 1:
        assert dict(design.criteria) == pytest.approx(dict(design.search.best[0].criteria))
    if design.search and not spec.shafts.diameters:
        assert not [each for each in design.warnings if "shaft's" in each]
    assert Design.from_dict(design.to_dict()).to_dict() == design.to_dict()
    assert rate(as_given(design)).passed
