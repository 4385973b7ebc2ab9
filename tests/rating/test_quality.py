"""Sliding, curvature, loss and transmission error."""

import math

import numpy as np
import pytest
import shapely
from shapely import affinity

from gearcad import Gear, Pair
from gearcad.rating import contact_path, mesh_quality, rate_pair, transmission_error
from gearcad.rating.quality import load_share, loss_factor
from gearcad.rating.transmission import STEPS
from tests.rating.pairs import LOAD, pair


def test_involute_path_in_closed_form():
    gears = Pair(Gear(module=3, teeth=19, width=40, shift=0.4), Gear(module=3, teeth=50, width=40, shift=0.2))
    path, angle, base = (
        contact_path(gears, LOAD),
        math.radians(gears.working_pressure_angle),
        gears.pinion.base_diameter / 2,
    )
    along = np.array(path.position) * 2 * math.pi * base / 19
    pinion, omega = base * math.tan(angle) + along, 1450 * math.pi / 30
    wheel = gears.center_distance * math.sin(angle) - pinion
    assert path.curvature == pytest.approx(1 / pinion + 1 / wheel, rel=1e-4)
    assert path.pinion_sliding == pytest.approx(1 - wheel / (gears.ratio * pinion), abs=1e-4)
    assert path.sliding_speed == pytest.approx(np.abs(pinion - wheel / gears.ratio) * omega / 1000, abs=1e-4)
    hertz = 189.81 * np.sqrt(np.array(path.load_share) * 100e3 / base / 40 * (1 / pinion + 1 / wheel))
    assert path.contact_stress == pytest.approx(hertz, rel=1e-4)
    assert (path.load_share[0], max(path.load_share)) == pytest.approx((1 / 3, 1), abs=1e-5)


def test_helical_stress_at_the_pitch_point_is_isos():
    gears = pair(helix=20)
    path, factors = contact_path(gears, LOAD), rate_pair(gears, LOAD).factors
    assert path.contact_stress[path.position.index(0)] == pytest.approx(
        factors["sigma_H0"] / factors["Z_beta"], rel=1e-5
    )


@pytest.mark.parametrize("shift", [0, 0.4])
def test_hyperbolic_sliding_by_finite_differences(shift):
    gears = pair(shift=shift, rack="hyperbolic", module=1)
    path = contact_path(gears, LOAD)
    time = np.array(path.position[1:-1]) - path.position[0] + gears.contact_path.ends[0]

    def on_flanks(time):
        point = gears.contact_path.points(time)
        flanks = (
            gears.pinion.outline.at_radius(np.abs(10 + point)),
            gears.wheel.outline.at_radius(np.abs(30 - point)),
        )
        return np.array([each.x + 1j * each.y for each in flanks])

    pinion, wheel = np.abs(on_flanks(time + 1e-5) - on_flanks(time - 1e-5))
    assert path.pinion_sliding[1:-1] == pytest.approx(1 - wheel / pinion, abs=1e-3)
    assert path.sliding_speed[path.position.index(0)] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("rack", ["involute", "hyperbolic", {"addendum": 1.25, "dedendum": 1.5}])
def test_the_pairs_in_contact_share_the_whole_load(rack):
    gears = pair((40, 120), rack=rack)
    first, last = gears.contact_path.ends
    time = first + np.linspace(0.001, 0.999, 50) + np.arange(3)[:, None]
    shares = np.where(time < last, load_share(gears, np.minimum(time, last).ravel()).reshape(3, -1), 0)
    assert shares.sum(axis=0) == pytest.approx(1)


def test_loss_factor_against_ohlendorf():
    for helix in (0, 20):
        gears = pair(helix=helix)
        (approach, recess), ratio = gears.contact_path.ends, gears.contact_ratio
        squares, base_helix = (
            approach**2 + recess**2,
            math.asin(math.sin(gears.pinion.helix) * math.cos(math.radians(20))),
        )
        # His formula for spur teeth shares the load by halves; a share from 1/3 to 2/3 adds the last term.
        spread = squares / ratio if helix else 1 - ratio + squares - (ratio - 1) ** 2 / 9
        assert loss_factor(gears) == pytest.approx(
            math.pi * (1 / 20 + 1 / 60) * spread / math.cos(base_helix)
        )


def test_friction_and_efficiency():
    quality, angle = mesh_quality(pair(width=20), LOAD), math.radians(20)
    line_load, rolling = 100e3 / (30 * math.cos(angle)) / 20, 2 * math.pi * 0.06 * 1450 / 60 * math.sin(angle)
    friction = (
        0.048 * (line_load / (rolling * 22.5 * math.sin(angle))) ** 0.2 * (0.22 * 220) ** -0.05 * 1.6**0.25
    )
    assert quality.friction == pytest.approx(friction)
    assert quality.loss == pytest.approx(100 * 1450 * math.pi / 30_000 * (1 - quality.efficiency))
    assert 0.985 < quality.efficiency < 0.995


@pytest.mark.parametrize(("rack", "error"), [("involute", 0.1), ("involute", -0.05), ("hyperbolic", 0)])
def test_conjugate_teeth_have_no_transmission_error(rack, error):
    assert np.ptp(transmission_error(pair(rack=rack, shift=0.2, thinning=0.1), error)) < 0.01


@pytest.mark.parametrize("error", [0.06, -0.06])
def test_hyperbolic_transmission_error_against_colliding_polygons(error):
    gears = pair(rack="hyperbolic", thinning=0.2)
    distance = gears.center_distance + error
    pinion = shapely.Polygon(gears.pinion.outline.polygon(150)).intersection(shapely.box(20, -20, 40, 20))
    wheel = shapely.Polygon(gears.wheel.outline.polygon(150)).intersection(shapely.box(75, -25, 100, 25))
    wheel = affinity.affine_transform(wheel, [-1, 0, 0, 1, distance, 0])
    leads = []
    for step in range(0, STEPS, 4):
        turn = 2 * math.pi / 20 * step / STEPS - float(gears.pinion.outline.half_angle(30))
        driver = affinity.rotate(pinion, turn, (0, 0), use_radians=True)
        jammed, free = -0.2 / 45, 0.0
        for _ in range(17):
            lead = (jammed + free) / 2
            turned = affinity.rotate(
                wheel, -(turn / 3 + math.pi / 60 + lead), (distance, 0), use_radians=True
            )
            jammed, free = (lead, free) if driver.intersects(turned) else (jammed, lead)
        leads.append(free * 90_000)
    ours = transmission_error(gears, error)[::4]
    assert np.ptp(ours) > 2
    assert ours - ours.mean() == pytest.approx(leads - np.mean(leads), abs=0.1)


def test_overlap_hides_the_error():
    errors = [
        mesh_quality(pair(rack="hyperbolic", helix=angle), LOAD, None, 0.03).transmission_error
        for angle in (0, 7, 20)
    ]
    assert errors[0] > errors[1] > errors[2] == 0
