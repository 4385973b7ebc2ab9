"""Published geometry and inspection sizes, each to one unit of its last printed digit."""

import numpy as np
import pytest

from gearcad import Gear, InvoluteRack, Pair
from gearcad.geometry import inspection
from tests.support.cases import case


def printed(value, decimals):
    return pytest.approx(value, abs=10.0**-decimals)


def gears(given, shifts, **each):
    shared = {"module": given["m_n"], "width": given.get("b", [30])[0]}
    helices = given["beta"], -given["beta"]
    return [
        Gear(
            **shared,
            teeth=given["z"][i],
            helix_angle=helices[i],
            shift=shifts[i],
            **{k: v[i] for k, v in each.items()},
        )
        for i in (0, 1)
    ]


def both(pair, name):
    return [getattr(gear, name) for gear in (pair.pinion, pair.wheel)]


def test_iso_tr_6336_30_example_1():
    given, expected = (case("iso_tr_6336_30_2022_ex1_geometry")[part] for part in ("inputs", "expected"))
    rack = [InvoluteRack(dedendum=1.4, tip_radius=0.39)] * 2
    pair = Pair(*gears(given, given["x"], rack=rack, tip_diameter=given["d_a"]))
    assert pair.center_distance == printed(500, 3)
    assert pair.working_pressure_angle == printed(expected["alpha_wt"], 3)
    assert both(pair, "pitch_diameter") == printed(expected["d"], 3)
    assert both(pair, "base_diameter") == printed(expected["d_b"], 3)
    assert pair.working_diameters == printed(expected["d_w"], 3)
    at_500 = Pair(pair.pinion, pair.wheel, 500)
    assert (at_500.contact_ratio, at_500.overlap_ratio) == printed(
        (expected["eps_alpha"], expected["eps_beta"]), 5
    )
    assert 2 * np.hypot(*at_500.line_of_action()[0]) == printed(expected["d_Nf"][0], 3)
    for i, cut in enumerate(gears(given, expected["x_E"], rack=rack)):
        assert cut.span(given["k_span"][i]) == printed(given["W_k"][i], 3)
        assert cut.root_diameter == printed(expected["d_f_generated"][i], 3)
        assert 2 * cut.outline.form_radius == printed(expected["d_Ff"][i], 3)


def test_fzg_type_c():
    given, expected = (case("stplus_fzg_c_2019")[part] for part in ("inputs", "expected"))
    rack = [InvoluteRack(dedendum=1.39, tip_radius=0.25)] * 2
    wheel_shift = Pair(*gears(given, (given["x1"], 0), rack=rack)).fitted_to(given["a"]).wheel.shift
    assert wheel_shift == printed(expected["x2"], 4)
    pair = Pair(*gears(given, (given["x1"], wheel_shift), rack=rack, tip_diameter=given["d_a"]))
    assert pair.working_pressure_angle == printed(expected["alpha_wt"], 5)
    assert pair.contact_ratio == printed(expected["eps_alpha"], 3)
    for i, gear in enumerate((pair.pinion, pair.wheel)):
        assert gear.span(given["k_span"][i]) == printed(expected["W_k"][i], 3)
        assert gear.over_balls(given["ball_diameter"][i]) == printed(expected["M_balls"][i], 3)


def test_helical_pair_with_odd_teeth():
    given, expected = (case("stplus_helix20_geometry")[part] for part in ("inputs", "expected"))
    wheel_shift = Pair(*gears(given, (given["x1"], 0))).fitted_to(given["a"]).wheel.shift
    pair = Pair(*gears(given, (given["x1"], wheel_shift)))
    assert wheel_shift == printed(expected["x2"], 4)
    assert both(pair, "tip_diameter") == printed(expected["d_a"], 3)
    assert (pair.contact_ratio, pair.overlap_ratio) == printed(
        (expected["eps_alpha"], expected["eps_beta"]), 3
    )
    for i, gear in enumerate((pair.pinion, pair.wheel)):
        assert gear.thickness(gear.pitch_diameter) == printed(expected["s_n"][i], 3)
        assert gear.span(given["k_span"][i]) == printed(expected["W_k"][i], 3)
        assert gear.over_balls(given["ball_diameter"][i]) == printed(expected["M_balls"][i], 3)
        assert gear.over_pins(given["ball_diameter"][i]) == printed(expected["M_pins"][i], 3)


@pytest.mark.parametrize("name", ["khk_4_3_shifted_spur", "khk_4_9_shifted_helical"])
def test_shifted_pairs_with_shortened_tips(name):
    given, expected = case(name)["inputs"], case(name)["expected"]
    pair = Pair(*gears(given, given["x"]))
    assert pair.center_distance == printed(expected["a"], 4)
    assert pair.working_pressure_angle == printed(expected["alpha_wt"], 4)
    assert pair.tip_shortening == printed(sum(given["x"]) - expected["y"], 5)
    shortened = pair.fitted_to(pair.center_distance)
    assert both(shortened, "tip_diameter") == printed(expected["d_a"], 3)
    assert both(shortened, "root_diameter") == printed(expected["d_f"], 3)
    assert shortened.tip_clearance == pytest.approx(0.25 * given["m_n"])


def one_gear(name, **fields):
    given = case(name)["inputs"]
    typed = {"module": given["m_n"], "teeth": given["z"], "width": 10, "shift": given.get("x", 0)}
    return Gear(**typed | fields), given, case(name)["expected"]


def test_span_and_its_number_of_teeth():
    gear, _, expected = one_gear("khk_span_spur")
    assert inspection.span(gear).teeth == expected["k_span"]
    assert gear.span() == printed(expected["W_k"], 4)


def test_size_over_pins():
    gear, given, expected = one_gear("khk_over_pins_spur")
    assert gear.over_pins(given["pin_diameter"]) == printed(expected["M"], 4)


@pytest.mark.parametrize(("name", "decimals"), [("sdpsi_chordal_spur", 4), ("din3966_1957_spur_chord", 2)])
def test_chord(name, decimals):
    gear, _, expected = one_gear(name)
    chord = inspection.chord(gear)
    assert chord[:2] == printed((expected["chordal_thickness"], expected["chordal_height"]), decimals)


@pytest.mark.parametrize("limit", [0, 1])
def test_sizes_at_both_thickness_limits(limit):
    shift = case("mesys_span_and_balls")["inputs"]["x_E_upper_lower"][limit]
    gear, given, expected = one_gear("mesys_span_and_balls", thinning=-2 * shift * np.tan(np.radians(20)))
    assert gear.span(given["k_span"]) == printed(expected["W_k_upper_lower"][limit], 4)
    assert gear.over_balls(given["ball_diameter"]) == printed(expected["M_upper_lower"][limit], 4)
