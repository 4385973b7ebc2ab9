"""Reducers that are sized by AGMA 2101 and by VDI 2736."""

import pytest

import gearcad
from gearcad.errors import InputError
from gearcad.reducer.as_built import as_built
from gearcad.sizing import rate, size
from gearcad.spec.spec import Spec
from tests.sizing import brute_force
from tests.support import command_line

PLASTIC = {"reducer": {"rating": "vdi2736"}, "pinion": {"name": "POM"}, "wheel": {"name": "PA66"}}


def test_agma_in_inches_takes_a_standard_pitch_and_prints_psi_and_hp():
    path = command_line.TEMPLATES / "agma.toml"
    design = size(gearcad.load_spec(path))
    (stage,) = design.stages
    assert (design.passed, stage.rating.passed, design.warnings) == (True, True, ())
    assert round(25.4 / stage.pinion.module, 9) in (6, 8, 10, 12, 16, 20)
    assert round(16 * stage.center_distance / 25.4, 6).is_integer()
    assert "pitch_line_speed" in {check.kind for check in design.checks}
    printed = command_line.gearcad("size", path).out
    assert all(words in printed for words in ("Stress, psi", "hp", "ANSI/AGMA 2101"))


def test_agma_knows_a_pinion_that_stands_off_the_middle():
    stage = {"module": 3, "teeth": [20, 80], "width": 40, "helix_angle": 0, "shift": [0, 0]}
    duty = {"torque": 20, "speed": 900, "life": 1000}
    for stages, C_pm in (([stage], 1), ([stage, stage | {"module": 5, "width": 90}], 1.1)):
        reducer = {"rating": "agma2101", "stages": len(stages)}
        design = rate(Spec(duty=duty, reducer=reducer, stage=stages))
        assert design.stages[0].rating.factors["C_pm"] == C_pm


def test_given_gears_beyond_agmas_formulas_are_refused():
    stage = {"module": 2, "teeth": [20, 80], "width": 81, "helix_angle": 0, "shift": [0, 0]}
    spec = Spec(duty={"torque": 20, "speed": 900, "life": 1000}, reducer={"rating": "agma2101"}, stage=stage)
    with pytest.raises(InputError, match="empirical K_H ends"):
        rate(spec)


@pytest.mark.parametrize("torque", [0.01, 0.5])
def test_dry_plastic_gears_sit_on_steel_shafts_and_get_no_oil(torque):
    design = size(Spec(duty={"torque": torque, "speed": 1000, "ratio": 3, "life": 1000}, **PLASTIC))
    assert (design.passed, design.oil) == (True, None)
    assert [(part.material, part.form) for part in design.shafts] == [
        (design.spec.shafts.material, "shaft")
    ] * 2
    kinds = {(check.kind, check.part) for check in design.checks}
    assert {("wear", "pinion"), ("wear", "wheel"), ("tooth_temperature", "wheel")} <= kinds
    assert all(check.value <= 20 for check in design.checks if check.kind == "key_pressure")
    assert rate(as_built(design)).checks == design.checks


def small_pair(overload=2, **tables):
    duty = {"torque": 0.3, "speed": 1000, "life": 1000, "overload": overload}
    return Spec(duty=duty, stage={"module": 1.5, "teeth": [20, 60], "width": 15}, **tables)


def hub_stresses(design):
    return design.spec.shafts.key_pressure, design.spec.shafts.hub_tension


@pytest.mark.parametrize("overload", [2, 5])
@pytest.mark.parametrize("tables", [PLASTIC, {"reducer": {"process": "moulded"}}])
def test_plastic_hubs_get_their_own_stresses_as_defaults(tables, overload):
    design = rate(small_pair(overload, **tables))
    assert hub_stresses(design) == (20, 10)
    assert (design.defaults["shafts.key_pressure"], design.defaults["shafts.hub_tension"]) == (20, 10)


@pytest.mark.parametrize("stresses", [(20, 10), (150, 80)])
def test_hub_stresses_that_equal_a_default_still_count_as_given(stresses):
    design = rate(small_pair(shafts={"key_pressure": stresses[0], "hub_tension": stresses[1]}, **PLASTIC))
    assert not {"shafts.key_pressure", "shafts.hub_tension"} & set(design.defaults)
    assert hub_stresses(design) == hub_stresses(rate(as_built(design))) == stresses


def test_plastic_hubs_keep_their_stresses_through_plain_data():
    assert hub_stresses(rate(Spec.from_dict(small_pair(**PLASTIC).to_dict()))) == (20, 10)


def test_a_key_pressure_that_the_peak_lowers_is_listed_as_a_default():
    assert rate(small_pair(overload=5)).defaults["shafts.key_pressure"] == 580 / 5


def test_worn_teeth_fail_the_reducer():
    spec = as_built(size(gearcad.load_spec(command_line.TEMPLATES / "plastic.toml")))
    design = rate(spec.replace(wheel=spec.wheel.replace(wear_coefficient=50)))
    assert [(check.kind, check.part) for check in design.checks if not check.passed] == [("wear", "wheel")]
    assert not design.stages[0].rating.passed


@pytest.mark.parametrize("objective", ["mass", "reliability"])
@pytest.mark.parametrize(("layout", "seed"), [("single", 0), ("expanded", 2)])
@pytest.mark.parametrize("method", ["agma2101", "vdi2736"])
def test_exact_equals_the_brute_force(method, layout, seed, objective):
    spec = brute_force.small_duty(seed, layout, objective)
    changes = {"reducer": spec.reducer.replace(rating=method), "duty": spec.duty.replace(speed=700)}
    if method == "vdi2736":
        duty = changes["duty"].replace(torque=spec.duty.torque / 60, life=1000)
        changes |= {"duty": duty, "material": {"name": "PA66"}, "pinion": {"name": "POM"}}
    design = size(spec.replace(**changes))
    figures = brute_force.feasible_figures(design.spec, [grid.ratio for grid in design.search.grid])
    assert (len(figures["mass"]) > 20, design.search.gap) == (True, 0)
    for name, value in brute_force.optimum(design.spec, figures).items():
        assert getattr(design.criteria, name) == pytest.approx(value, rel=1e-8), name
