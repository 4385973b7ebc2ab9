"""Published AGMA and VDI 2736 ratings, each through `gearcad rate`."""

import numpy as np
import pytest

from tests.rating import other_methods as ours
from tests.support.cases import case

TABLES_OF_AGMA_908 = case("agma_908_table_values")["expected"]["rows"]


def assert_agree(name, figures, share, symbols=None):
    published = case(name)["expected"]
    for symbol in symbols or published:
        expected = np.broadcast_to(published[symbol], np.shape(figures[symbol]))
        assert np.asarray(figures[symbol]) == pytest.approx(expected, rel=share), symbol


def test_annex_b_of_agma_2101_e25():
    assert_agree("agma_2101_e25_annex_b", ours.annex_b(), 2e-5)
    rating = ours.rated(ours.ANNEX_B)
    assert (rating["passed"], rating["standard"]) == (True, False)


@pytest.mark.parametrize("row", range(len(TABLES_OF_AGMA_908)))
def test_the_tables_of_agma_908(row):
    published = TABLES_OF_AGMA_908[row]
    figures = ours.agma_908(published)
    assert figures["I"] == pytest.approx(published["I"], abs=0.001)
    assert figures["J"] == pytest.approx(published["J"], abs=0.006)


def test_shigleys_spur_example():
    assert_agree("shigley_14_4_spur", ours.shigley_spur(), 2e-3)


def test_shigleys_helical_example():
    figures = ours.shigley(4, 1800, 1e8, factors="", pitch=10, teeth=[17, 52], width=1.5, helix=30)
    assert_agree("shigley_14_5_helical", figures, 1e-3)


def test_shigleys_design_example():
    figures = ours.shigley(100, 1120, 1e9, factors="", pitch=4, teeth=[18, 72], width=3, helix=0)
    assert_agree("shigley_14_8_first_pass", figures, 2e-3, ("V", "W_t", "K_v", "K_m", "Y_N", "Z_N"))


def test_a_plastic_wheel_in_oil_as_the_fva_workbench_rates_it():
    name, figures = "fva_workbench_kst_e_vdi2736", ours.workbench()
    assert_agree(name, figures, 1e-3, ("H_V", "sigma_H", "temperature", "wear_um", "flank_length"))
    assert_agree(name, figures, 5e-3, ("sigma_F_wheel",))
    assert round(figures["deflection"], 3) == case(name)["expected"]["deflection"]


def test_dry_pom_as_gearpie_rates_it():
    assert_agree("gearpie_pom_dry_vdi2736", ours.gearpie(), 4e-3)
    # Its flanks would melt.
    checks = ours.rated(ours.GEARPIE)["further_checks"]
    assert "tooth_temperature" in {check["kind"] for check in checks if not check["passed"]}
