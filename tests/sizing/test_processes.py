"""What `process` sets, duties as engineers state them, and the choice of a layout."""

import math
import re
from functools import cache

import pytest

from gearcad.errors import InputError
from gearcad.reducer.as_built import as_built
from gearcad.sizing import Spec, rate, size
from tests.reducer.designs import HARD, STAGES, given
from tests.sizing.buildable import check_design
from tests.support.command_line import gearcad

DUTY = {"torque": 120, "speed": 1450, "ratio": 4, "life": 20_000}


@cache
def made(process=None):
    return size(Spec(duty=DUTY, reducer={"process": process}))


def test_ground_gears_are_carburized_helical_hunting_and_modified():
    (stage,) = made("ground").stages
    assert all(each.surface_hardened for each in stage.rating.materials) and stage.grade == 6
    assert 8 <= abs(stage.pinion.helix_angle) <= 20 and stage.overlap_ratio >= 1
    assert math.gcd(stage.pinion.teeth, stage.wheel.teeth) == 1
    assert min(stage.pinion.tip_relief, stage.wheel.tip_relief, stage.pinion.crowning) > 0
    assert max(stage.rating.factors["K_Hbeta"], 1) < 1.5


def test_hobbed_gears_have_the_harder_pinion_and_plain_flanks():
    design = made("hobbed")
    check_design(design)
    (stage,), (pinion, wheel) = design.stages, design.stages[0].rating.materials
    assert not pinion.surface_hardened and pinion.contact_limit > wheel.contact_limit
    assert stage.pinion.helix_angle and not (stage.pinion.tip_relief or stage.pinion.crowning)
    assert design.spec.conditions.contact_pattern_verified


def test_a_process_leaves_what_the_spec_gives():
    tables = {"material": {"name": "16MnCr5"}, "search": {"helix_angle": [0, 0], "module": [2, 2]}}
    design = size(Spec(duty=DUTY, reducer={"process": "ground", "grade": 5}, **tables))
    (stage,) = design.stages
    assert (stage.grade, stage.pinion.helix_angle, stage.pinion.module) == (5, 0, 2)
    assert stage.rating.materials[0].name == "16MnCr5"
    assert design.defaults["factors.f_ZCa"] == 1.07 and "reducer.grade" not in design.defaults


def test_a_design_far_out_first_says_what_a_process_would_give():
    advice = made().warnings[0]
    assert advice.startswith("K_Hbeta is 2.") and made().stages[0].grade == 7
    for process in ("hobbed", "ground"):
        distance, mass = re.search(rf'"{process}" would give about (\d+) mm and ([\d.]+) kg', advice).groups()
        real = made(process).criteria
        assert (float(distance), float(mass)) == pytest.approx((real.center_distance, real.mass), rel=0.15)


@pytest.mark.parametrize(("ratio", "stages"), [(2.5, 1), (14, 2)])
def test_auto_takes_as_many_stages_as_the_ratio_needs(ratio, stages):
    design = size(Spec(duty=DUTY | {"ratio": ratio}, reducer={"process": "ground", "layout": "auto"}))
    assert len(design.stages) == stages and design.ratio == pytest.approx(ratio, rel=0.03)


@pytest.mark.parametrize(
    "tables",
    [
        {"conditions": {"helix_modification": "crowning"}},
        {"conditions": {"helix_modification": "helix_correction"}},
        {"factors": {"C_a": 12}},
        {"factors": {"f_ZCa": 1.0}},
    ],
)
def test_what_a_rating_takes_credit_for_is_made(tables):
    pinion, plain = given("expanded", 150, **tables).parts[0].shape, given("expanded", 150).parts[0].shape
    wanted = {"crowning": ["crowning"], "helix_correction": ["helix_correction"]}.get(
        tables.get("conditions", {}).get("helix_modification"), ["tip_relief"]
    )
    assert all(getattr(pinion, name) and not getattr(plain, name) for name in wanted)


def test_less_crowning_than_is_credited_fails():
    design = given(conditions={"helix_modification": "crowning"}, stage=[STAGES[0] | {"crowning": [0, 0]}])
    assert [check.kind for check in design.checks if not check.passed] == ["modification"]


@pytest.mark.parametrize(("share", "passes"), [(1, True), (0.6, True), (0, False), (-1, False)])
def test_a_given_helix_correction_must_do_what_is_credited(share, passes):
    conditions = {"helix_modification": "helix_correction"}
    due = given("expanded", 150, conditions=conditions).stages[0].pinion.helix_correction
    stages = [STAGES[0] | {"helix_correction": share * due}, STAGES[1]]
    design = given("expanded", 150, conditions=conditions, stage=stages)
    assert [check.kind for check in design.checks if not check.passed] == ["modification"] * (not passes)
    assert any("counts on a helix correction" in each for each in design.warnings) == (share != 1)


def test_a_process_with_too_few_stages_is_offered_another():
    duty = {"torque": 0.05, "speed": 3000, "ratio": 9, "life": 1000}
    spec = Spec(duty=duty, reducer={"process": "moulded"})
    assert re.match(
        r'One stage has a ratio of .*layout = "auto" would .* in 2 stages', size(spec).warnings[0]
    )


def test_the_output_states_the_same_duty():
    duty = {"output_torque": 120 * 3.96, "speed": 1450, "output_speed": 362.5, "life": 20_000}
    (stage,), (same,) = size(Spec(duty=duty, reducer={"process": "ground"})).stages, made("ground").stages
    assert (stage.pinion, stage.wheel) == (same.pinion, same.wheel)
    assert stage.torque == pytest.approx(120)


@pytest.mark.parametrize(
    "duty", [{"output_torque": 300, "ratio": 4.3}, {"torque": 300, "speed": 340, "ratio": 1 / 4.3}]
)
def test_the_slow_shaft_carries_its_torque_though_the_ratio_falls_short(duty):
    tables = {"duty": {"speed": 1450, "life": 20_000} | duty, "search": {"ratio_tolerance": 0.04}}
    design = rate(Spec.from_dict(HARD | tables | {"reducer": {"grade": 5}, "stage": STAGES[:1]}))
    assert 300 <= design.stages[0].torque * 112 / 27 < 303
    assert any("4.2 % more torque" in note for note in design.notes)


def test_the_note_on_a_fan_names_its_shaft():
    design = given(torque=150, speed=3000, conditions={"oil_temperature": 75})
    assert any(note.startswith("It needs a fan on the input shaft:") for note in design.notes)


def test_the_service_factor_is_the_application_factor():
    served = given(duty={"service_factor": 1.5}).stages[0].rating
    assert served.factors["K_A"] == 1.5
    assert served.contact_safety == given(factors={"K_A": 1.5}).stages[0].rating.contact_safety


def test_an_increaser_is_driven_at_its_wheel():
    u = 112 / 27
    duty = {"torque": 70 * u, "speed": 1450 / u, "ratio": 1 / u, "life": 20_000}
    design = rate(Spec.from_dict(HARD | {"duty": duty, "reducer": {"grade": 5}, "stage": STAGES[:1]}))
    (stage,) = design.stages
    assert (design.ratio, stage.torque, stage.speed) == pytest.approx((1 / u, 70, 1450))
    assert stage.rating.contact_safety == pytest.approx(given().stages[0].rating.contact_safety)
    assert [line.axis for line in design.shaft_lines] == ["output", "input"]


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"output_torque": 400}, "both set the load"),
        ({"output_speed": 300}, "both set the ratio"),
        ({"ratio": None, "output_speed": 0.1}, "may be 1000"),
    ],
)
def test_a_duty_that_says_a_thing_twice_is_refused(more, message):
    with pytest.raises(InputError, match=message):
        Spec(duty=DUTY | more)


def test_options_need_no_file():
    found = gearcad("size", "--torque", "120", "--speed", "1450", "--ratio", "4", "--stages", "1", "--json")
    assert found.json["stages"][0]["center_distance"] == made("ground").stages[0].center_distance


def test_scuffing_bounds_the_search():
    duty, reducer = {"power": 400, "speed": 3000, "ratio": 2.5, "life": 20_000}, {"process": "ground"}
    good, poor = (size(Spec(duty=duty, reducer=reducer, conditions={"fzg_load_stage": n})) for n in (13, 8))
    assert poor.criteria.mass > good.criteria.mass
    scuffing = poor.stages[0].rating.scuffing
    assert scuffing.flash_safety >= 2 and scuffing.integral_safety >= 1.8
    again = rate(as_built(good).replace(conditions=good.spec.conditions.replace(fzg_load_stage=4)))
    assert "scuffing" in {check.kind for check in again.checks if not check.passed}


@pytest.mark.parametrize("torque", [0.01, 1])
def test_moulded_gears_have_room_to_swell_and_no_cast_housing(torque):
    design = size(Spec(duty=DUTY | {"torque": torque, "life": 1000}, reducer={"process": "moulded"}))
    (stage,) = design.stages
    assert design.passed and stage.rating.method == "vdi2736" and design.oil is None
    assert [each.name for each in stage.rating.materials] == ["PA66", "POM"]
    # 30 K of warmth, with nylon's and POM's moisture.
    grown = (stage.pinion.pitch_diameter * 0.0052 + stage.wheel.pitch_diameter * 0.0032) / 2
    steel = min(
        2 / 3 * (0.06 + 0.0005 * stage.center_distance + 0.03 * stage.pinion.module), stage.pinion.module / 10
    )
    assert stage.backlash == pytest.approx(steel + 2 * math.sin(math.radians(20)) * grown, abs=0.005)
    made_parts = sum(each.mass.exact for each in (*design.parts, *design.shafts, *design.spacers))
    assert made_parts < design.criteria.mass < 2 * made_parts
    assert any("no housing" in note for note in design.notes)


def test_a_great_moulded_ratio_gets_shorter_tips_and_not_a_larger_module():
    duty = {"torque": 0.05, "speed": 1400, "ratio": 9, "life": 1000}
    (stage,) = size(Spec(duty=duty, reducer={"process": "moulded"})).stages
    grown = (stage.pinion.pitch_diameter * 0.0052 + stage.wheel.pitch_diameter * 0.0032) / 2
    assert stage.pinion.module <= 1
    assert stage.center_distance - (stage.pinion.tip_diameter + stage.wheel.root_diameter) / 2 >= grown


def test_a_light_duty_gets_faces_that_bear_and_hobbed_gears_are_offered_grinding():
    duty = DUTY | {"torque": 1, "speed": 2800, "ratio": 5}
    ground, hobbed = (size(Spec(duty=duty, reducer={"process": each})) for each in ("ground", "hobbed"))
    (stage,) = ground.stages
    assert stage.wheel.width <= 0.5 * stage.pinion.pitch_diameter and stage.rating.factors["K_Hbeta"] < 2
    mass = re.search(r'process = "ground" would give about \d+ mm and ([\d.]+) kg', hobbed.warnings[0])[1]
    assert ground.criteria.mass <= float(mass) < hobbed.criteria.mass


def test_a_bearing_far_beyond_the_catalogue_is_named_as_such():
    duty = {"power": 500, "speed": 1500, "output_speed": 9000, "life": 20_000}
    design = size(Spec(duty=duty, reducer={"process": "ground"}))
    assert design.bearings[0].designation is None
    assert any("or plain bearings on a fast shaft" in each for each in design.warnings)
