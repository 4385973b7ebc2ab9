"""Published ratings, and the page that lists them."""

from pathlib import Path

import numpy as np
import pytest

from gearcad.rating import life
from gearcad.standards.accuracy import tolerances
from tests.rating import validation
from tests.support.cases import case


def misses(expected, ours, share):
    """The symbols that differ by more than both `share` and one unit of the last printed digit."""
    return {
        name: (printed, ours[name])
        for name, printed in expected.items()
        if np.any(
            np.abs(np.subtract(ours[name], printed))
            > np.maximum(
                share * np.abs(printed), 10.0 ** -max(validation.decimals(printed), 2 * (np.max(printed) < 5))
            )
        )
    }


def test_example_1_reproduces_through_the_command_line():
    expected, rating = (
        case("iso_tr_6336_30_2022_ex1_rating")["expected"],
        validation.rated("iso_tr_6336_30")["rating"],
    )
    assert not misses(expected, rating["factors"], 0)
    assert rating["contact_safety"] == pytest.approx(expected["S_H"], abs=0.005)
    assert rating["bending_safety"] == pytest.approx(expected["S_F"], abs=0.005)
    assert (rating["governing"], rating["standard"], rating["warnings"]) == (
        "pitting of the pinion",
        True,
        [],
    )


def test_example_1_geometry():
    expected, ours = (
        case("iso_tr_6336_30_2022_ex1_geometry")["expected"],
        validation.rated("iso_tr_6336_30")["rating"]["factors"],
    )
    shared = {name: value for name, value in expected.items() if name in ours}
    assert len(shared) == 18
    assert not misses(shared, ours, 5e-4)


def test_example_1_tolerances():
    given = case("iso_tr_6336_30_2022_ex1_rating")["inputs"]
    found = [tolerances(5, 8, diameter, 100) for diameter in (141.34, 856.355)]
    assert [each.single_pitch for each in found] == given["f_pT"]
    assert [each.helix_slope for each in found] == given["f_Hbeta"]
    assert found[0].profile_form == given["f_falpha"]


def test_fzg_type_c_reproduces_through_the_command_line():
    expected, ours = (
        dict(case("stplus_fzg_c_2019")["expected"]),
        validation.rated("fzg_c")["rating"]["factors"],
    )
    for name in ("x2", "sum_x", "d_f_generated", "W_k", "M_balls"):
        del expected[name]
    # The listing thins its teeth by cutting 0.026 module deeper, which makes them that much softer.
    softer = (1 + 0.5 * (1.2 - 1.416)) / (1 + 0.5 * (1.2 - 1.39))
    ours = ours | {name: ours[name] * softer for name in ("C_B", "c_prime", "c_gamma_alpha", "c_gamma_beta")}
    assert not misses(expected, ours, 5e-4)


def test_the_2017_edition_of_example_1():
    assert not misses(case("iso_tr_6336_30_2017_ex1_pitting")["expected"], validation.example_2017(), 3e-4)


def test_helical_form_factor():
    expected = case("fva_workbench_helical_form_factor_2019")["expected"]
    assert not misses(expected, validation.form_factor_fragment(), 2e-4)


def test_miner_example():
    expected, (curve, stress, cycles) = case("iso6336_6_annex_c_miner")["expected"], validation.annex_c()
    assert life.damage_shares(curve, stress, cycles, 1.0, life.ONE_FLANK) == pytest.approx(
        expected["damage"], rel=0.012
    )
    # The table's stresses hold its safety factor. Its first bins pass the static limit, where we stop.
    assert life.safety(curve, stress, cycles) == pytest.approx(curve.static / stress[0])
    unlimited = curve._replace(static=curve.static * 10 ** (np.log(1.6) / np.log(500)), static_cycles=1e4)
    assert life.safety(unlimited, stress, cycles) == pytest.approx(1, abs=5e-4)


def test_gost_example():
    """The paper's formulas are a simpler form of the standard's, and must lie a little above."""
    expected, ours = case("gost21354_87_annex11")["expected"], validation.gost_example()
    assert not misses(
        {name: expected[name] for name in ("eps_alpha", "eps_beta", "v", "Z_H", "Z_N")}, ours, 0
    )
    assert ours["sigma_Hlim"][1] == expected["sigma_Hlim"][1]
    assert ours["Y_FS"] == pytest.approx(expected["Y_FS"], rel=0.02)
    assert 1 < ours["sigma_H"][0] / expected["sigma_H"] < 1.027
    assert np.all(np.abs(ours["sigma_F"] / expected["sigma_F"] - 1.025) < 0.025)


def test_the_validation_page_is_true():
    page = (Path(__file__).parents[2] / "docs" / "validation.md").read_text(encoding="utf-8")
    for name, table in validation.tables().items():
        assert f"<!-- {name} -->\n{table}\n" in page, "python -m tests.rating.validation prints the tables"
