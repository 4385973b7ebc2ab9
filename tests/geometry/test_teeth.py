"""Generated teeth, against a brute-force cutter and closed forms."""

import numpy as np
import pytest
import shapely

from gearcad import Gear, GearRack, InvoluteRack
from gearcad.geometry import involute
from gearcad.geometry.mass import volume
from tests.support.cutter import Simulation
from tests.support.random_gears import possible_gears, random_teeth

HARD_CASES = {
    "slight undercut": {"teeth": 17},
    "deep undercut": {"teeth": 5},
    "14.5 degrees": {"teeth": 8, "rack": {"pressure_angle": 14.5}},
    "sharp cutter": {"teeth": 12, "rack": {"tip_radius": 0}},
    "corner on the rolling line": {"teeth": 60, "shift": 1.25, "rack": {"tip_radius": 0}},
    "cutter above the rolling line": {"teeth": 100, "shift": 1.6},
    "full round": {"teeth": 30, "rack": {"pressure_angle": 25}},
    "thousand teeth": {"teeth": 1000, "helix_angle": -30},
    "hyperbolic undercut": {"teeth": 5, "shift": -0.2, "rack": "hyperbolic"},
    "a loop within a loop": {"teeth": 7, "shift": -0.4252, "rack": "hyperbolic"},
    "the same with six teeth": {"teeth": 6, "shift": -0.3456, "rack": "hyperbolic"},
    "nearly a parabola": {"teeth": 20, "rack": {"kind": "hyperbolic", "pressure_angle": 17.45}},
    "nearly a wedge": {"teeth": 40, "rack": {"kind": "hyperbolic", "pressure_angle": 32, "addendum": 0.9}},
    "small ring": {"teeth": 24, "internal": True, "tip_shortening": 0.4},
    "helical ring": {"teeth": 70, "internal": True, "helix_angle": 25, "shift": -0.3, "cutter_teeth": 25},
    "finished ring": {"teeth": 60, "internal": True, "tip_relief": 0.04, "tip_chamfer": 0.2},
    "finished gear": {"teeth": 21, "helix_angle": 12, "tip_relief": 0.04, "tip_chamfer": 0.2},
}
GEARS = [pytest.param(Gear(module=2, width=20, **fields), id=name) for name, fields in HARD_CASES.items()]
GEARS += possible_gears(seed=1, count=25, make=random_teeth)


@pytest.mark.parametrize("gear", GEARS)
def test_outline_is_what_the_cutter_leaves(gear):
    simulation, points = Simulation(gear), gear.outline.polygon(60)
    assert simulation.deviation(points[: len(points) // gear.teeth]).max() < 1e-5 * gear.module
    assert gear.outline.area == pytest.approx(simulation.area(), rel=3e-6)
    assert shapely.LinearRing(points).is_simple


def test_the_simulation_sees_a_micron():
    gear = Gear(module=2, teeth=20, width=10)
    thinner = gear.replace(thinning=0.002).outline.polygon()
    assert Simulation(gear).deviation(thinner).max() == pytest.approx(
        0.001 * np.cos(np.radians(20)), rel=0.07
    )


@pytest.mark.parametrize("gear", GEARS)
def test_heading_and_curvature_match_finite_differences(gear):
    s, step = np.linspace(0.1, 0.9, 9), 1e-4
    for piece in gear.outline.pieces:
        before, here, after = (piece.at(s + offset) for offset in (-step, 0, step))
        chord = after.x - before.x + 1j * (after.y - before.y)
        assert np.angle(chord * np.exp(-1j * here.heading)) == pytest.approx(0, abs=1e-5)
        turning = -gear.side * (after.heading - before.heading) / np.abs(chord)
        assert here.curvature == pytest.approx(turning, rel=1e-4, abs=1e-6 / gear.module)


@pytest.mark.parametrize("internal", [False, True])
def test_involute_thickness_and_curvature_follow_the_closed_form(internal):
    gear = Gear(module=3, teeth=50, width=20, shift=0.2, thinning=0.1, internal=internal)
    alpha, base, diameter = np.radians(20), 150 * np.cos(np.radians(20)), 151.0
    local, side = np.arccos(base / diameter), -1 if internal else 1
    on_reference = 3 * (np.pi / 2 + 0.4 * np.tan(alpha)) - 0.1
    expected = diameter * (on_reference / 150 + side * (np.tan(alpha) - alpha - np.tan(local) + local))
    assert gear.thickness(diameter) == pytest.approx(expected, abs=1e-10)
    assert gear.curvature(diameter) == pytest.approx(side * 2 / (base * np.tan(local)))


def test_undercut_begins_at_the_closed_form_shift():
    least = float(involute.least_shift(11, np.radians(20), np.radians(15), 1.25, 0.38))
    for margin in (-1e-6, 1e-6):
        assert Gear(module=1, teeth=11, width=5, helix_angle=15, shift=least + margin).undercut == (
            margin < 0
        )


def test_inverse_involute_over_its_whole_range():
    angles = np.linspace(0.02, 1.4, 200)
    assert involute.inverse_involute(np.tan(angles) - angles) == pytest.approx(angles, abs=1e-11)


@pytest.mark.parametrize("tip_radius", [0, 0.38])
def test_a_toothed_rack_is_trapezoids_with_round_corners(tip_radius):
    bar = GearRack(
        module=2, teeth=7, width=10, height=12, helix_angle=25, rack=InvoluteRack(tip_radius=tip_radius)
    )
    alpha, corner = np.radians(20), np.radians(70)
    rounding = (2 * tip_radius) ** 2 * (np.tan(corner / 2) - corner / 2)
    gap = 4.5 * (np.pi - 0.5 * np.tan(alpha)) - 2 * rounding
    assert volume(bar) == pytest.approx(10 * 7 * (2 * np.pi * 12 - gap) / np.cos(np.radians(25)), rel=1e-12)
