"""The method for teeth that are not involutes."""

import numpy as np
import pytest

from gearcad import HyperbolicRack, InvoluteRack
from gearcad.rating import Mesh, rate_pair
from gearcad.rating.stage import mesh_of
from tests.rating import validation
from tests.rating.finite_elements import root_stress
from tests.rating.pairs import LOAD, pair


def test_on_involute_spur_teeth_it_gives_iso_stresses():
    ratios = validation.calibration()
    assert ratios.shape[1] > 2000
    assert np.abs(ratios - 1).max() < 1e-4


def test_on_helical_involutes_too():
    given = {
        "racks": (InvoluteRack(),) * 2,
        "teeth": (21.0, 80.0),
        "shift": (0.3, -0.3),
        "helix": np.radians([8, 15, 30]),
    }
    ours, standard = Mesh(**given, any_rack=True), Mesh(**given)
    assert ours.flank.form_peak == pytest.approx(1)
    assert np.array(ours.pitch_point) == pytest.approx(np.array(standard.pitch_point))
    assert np.array(ours.root_sections) == pytest.approx(np.array(standard.root_sections), rel=1e-4)


@pytest.mark.parametrize("teeth", validation.TEETH)
@pytest.mark.parametrize("rack", ["involute", "hyperbolic"])
def test_root_stress_lies_a_little_above_finite_elements(rack, teeth):
    ours, elements = validation.root_stresses(rack, *teeth)
    assert 1 < ours / elements < 1.1


@pytest.mark.parametrize(
    ("angle", "teeth"), [(18, (30, 90, 0.0)), (24, (100, 22, -0.2)), (29, (17, 50, 0.2))]
)
def test_other_hyperbolas_against_finite_elements(angle, teeth):
    ours, elements = validation.root_stresses(HyperbolicRack(pressure_angle=angle), *teeth)
    assert 1 < ours / elements < 1.15


def test_random_hyperbolic_teeth_against_finite_elements():
    rng, ratios = np.random.default_rng(1), []
    for _ in range(30):
        teeth = int(np.exp(rng.uniform(2.5, 6))), int(np.exp(rng.uniform(3, 5))), rng.uniform(-0.4, 0.6)
        ratios.append(np.divide(*validation.root_stresses("hyperbolic", *teeth)))
    assert 1 < min(ratios) < max(ratios) < 1.12


def test_the_finite_elements_have_converged():
    gear = pair((45, 30), module=1, rack="hyperbolic").pinion
    assert root_stress(gear, 22.9) == pytest.approx(root_stress(gear, 22.9, finest=0.015), rel=0.005)


@pytest.mark.parametrize(
    ("teeth", "shift"), [((20, 60), 0), ((9, 40), 0.3), ((14, 70), 0.5), ((30, 31), -0.3), ((8, 60), 0)]
)
def test_the_peak_contact_stress_is_that_of_the_two_outlines(teeth, shift):
    """Hertz's stress at 2,000 points, from each flank's own curvature and normal."""
    gears = pair(teeth, shift, module=1, rack="hyperbolic")
    first, last = gears.contact_path.ends
    time = np.linspace(first, last, 2002)[1:-1]
    point = gears.contact_path.points(time)
    flanks = [
        gear.outline.at_radius(np.abs(gear.teeth / 2 + side * point))
        for gear, side in ((gears.pinion, 1), (gears.wheel, -1))
    ]
    arm = flanks[0].radius * np.cos(flanks[0].heading - flanks[0].half_angle)
    share = np.minimum(np.minimum(time - first, last - time) / (last - first - 1), 1)
    squared = share * (flanks[0].curvature + flanks[1].curvature) * teeth[0] / 2 / arm
    factors = rate_pair(gears, LOAD).factors
    ours = max(factors["Z_B"], factors["Z_D"]) * factors["Z_H"] * np.sqrt(1 / teeth[0] + 1 / teeth[1])
    assert ours == pytest.approx(np.sqrt(squared.max()), rel=0.002)


def test_overlap_does_not_hide_the_weak_zone_of_shifted_teeth():
    """Their pitch point is stronger than the flank on the rack's datum line."""
    shifted, plain = (pair(shift=x, helix=20, rack="hyperbolic") for x in (0.5, 0.0))
    stresses = [rate_pair(each, LOAD).factors for each in (shifted, plain)]
    assert stresses[0]["Z_H"] < stresses[1]["Z_H"] < stresses[0]["Z_H"] * mesh_of(shifted).flank.form_peak
    assert stresses[1]["Z_B"] == pytest.approx(1.2**0.5)


def test_it_is_labelled_as_no_standards_result():
    rating = rate_pair(pair(rack="hyperbolic"), LOAD)
    assert not rating.standard
    assert rating.label.startswith("No standard's result")
    assert rate_pair(pair((20, 40), rack="hyperbolic"), LOAD).factors["eps_alpha"] == pytest.approx(
        1.22971, abs=1e-5
    )
