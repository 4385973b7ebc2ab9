"""Pinions of two stages stand off the middle of their bearings, and must be strong enough there."""

import numpy as np
import pytest

from gearcad.errors import NoFeasibleDesignError
from gearcad.rating import rate_pair
from gearcad.sizing import Design, Spec, pick, rate, rater_for, size, stage_loads
from tests.sizing import brute_force
from tests.sizing.buildable import as_given, check_as_laid_out, mounting_of
from tests.support.random_duties import random_duty

CONDITIONS = ({}, {"contact_pattern_verified": True}, {"helix_modification": "crowning"})


def small(layout="expanded", **tables):
    return brute_force.small_duty(0, layout, "mass").replace(**tables)


@pytest.mark.parametrize("seed", range(100, 109))
def test_a_random_design_passes_as_it_is_laid_out(seed):
    tables = random_duty(seed)
    tables.pop("flywheel", None)
    tables.pop("stage", None)
    tables["duty"] |= {"ratio": np.random.default_rng(seed).uniform(6, 30)}
    tables["reducer"] |= {"layout": ("expanded", "coaxial")[seed % 2], "rating": "iso6336"}
    tables["search"] = {"method": ("exact", "sobol", "monte_carlo")[seed % 3], "samples": 2**14}
    design = size(Spec.from_dict(tables | {"conditions": CONDITIONS[seed // 3 % 3]}))
    assert mounting_of(design, design.stages[1])[1] > 0
    for each in (design, pick(design, design.search.front[0].number)):
        check_as_laid_out(each)


def test_a_given_shaft_limits_the_tilt_as_in_the_brute_force():
    spec = small(shafts={"diameters": [22, 0, 0], "tilt": 2})
    design = size(spec)
    check_as_laid_out(design)
    assert design.search.removed["pinion's tilt"]
    assert design.criteria.mass == pytest.approx(brute_force.feasible_figures(spec)["mass"].min())


def test_thin_given_shafts_get_the_tilt_that_they_need():
    duty = {"torque": 100, "speed": 1450, "ratio": 12, "life": 20000}
    spec = Spec(duty=duty, reducer={"layout": "expanded"}, shafts={"diameters": [35, 0, 0]})
    design = size(spec)
    assert design.search.tilt[0] > design.search.tilt[1] == 2
    check_as_laid_out(design)
    again = pick(Design.from_dict(design.to_dict()), 1)
    assert (again.criteria, again.parts) == (design.criteria, design.parts)


def test_a_refusal_for_the_tilt_names_its_remedy():
    shafts = {"diameters": [14, 0, 0], "key_pressure": 500}
    with pytest.raises(NoFeasibleDesignError, match=r"pinion's tilt.*raise shafts\.tilt"):
        size(small(shafts=shafts | {"tilt": 0.5}))
    check_as_laid_out(size(small(shafts=shafts | {"tilt": 10})))


@pytest.mark.parametrize(
    "tables", [{"factors": {"K_Hbeta": 1.2}}, {"factors": {"f_sh": 3}}, {"conditions": {"pinion_offset": 0}}]
)
def test_a_mounting_that_the_spec_fixes_stays(tables):
    design = size(small(**tables))
    for stage, load in zip(design.stages, stage_loads(design), strict=True):
        assert stage.rating == rate_pair(stage.pair, load, rater_for(design.spec))


def test_given_stages_get_the_shafts_that_the_search_gave_them():
    design = size(small())
    assert [part.shape for part in rate(as_given(design)).parts] == [part.shape for part in design.parts]


def test_given_stages_that_pass_only_at_mid_span_are_warned_of():
    duty = {"torque": 150, "speed": 1450, "ratio": 10, "life": 15000}
    spec = small(duty=duty, search={}, conditions={"pinion_offset": 0})
    given = rate(as_given(size(spec)).replace(conditions={}))
    assert given.passed
    assert any("off the middle" in each for each in given.warnings)
