"""Inspection sizes, against closed forms and against gauges laid on the simulated flank."""

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

from gearcad import Gear, GearcadError
from gearcad.geometry import inspection
from tests.support.cutter import Simulation
from tests.support.random_gears import possible_gears


def inv(angle):
    return np.tan(angle) - angle


def flank_cloud(gear, turned, half_length):
    """Points of the simulated +Y flank about z = 0, turned by an angle."""
    z = np.linspace(-half_length, half_length, 601)[:, None] if gear.helix_angle else np.zeros((1, 1))
    twist = z * np.tan(np.radians(gear.helix_angle)) / (gear.pitch_diameter / 2)
    points = Simulation(gear, points=1500).half_tooth[200:-300] * np.exp(1j * (turned + twist))
    return points.real, points.imag, z


HYPERBOLIC = [
    Gear(module=2, teeth=teeth, width=30, helix_angle=helix, shift=shift, rack="hyperbolic")
    for teeth, helix, shift in [(12, 0, 0), (41, 0, -0.2), (24, 25, 0.3)]
]


@pytest.mark.parametrize("gear", HYPERBOLIC)
def test_a_ball_rests_on_the_real_flank(gear):
    balls = inspection.over_balls(gear)
    x, y, z = flank_cloud(gear, -np.pi / gear.teeth, balls.diameter / 3)
    center = (balls.size - balls.diameter) / 2 / (np.cos(np.pi / (2 * gear.teeth)) if gear.teeth % 2 else 1)
    assert np.sqrt((x - center) ** 2 + y**2 + z**2).min() == pytest.approx(balls.diameter / 2, abs=1e-5)
    assert balls.protrusion > 0


@pytest.mark.parametrize("gear", HYPERBOLIC)
def test_anvils_close_on_the_real_flanks(gear):
    span = inspection.span(gear)
    x, y, z = flank_cloud(gear, (span.teeth - 1) * np.pi / gear.teeth, span.least_width)
    working = (np.hypot(x, y) > gear.pitch_diameter / 2 - 0.3 * gear.module) & (z <= 0)
    y, z = y[working], np.broadcast_to(z, working.shape)[working]

    def opening(tilt):
        return 2 * (y * np.cos(tilt) - z * np.sin(tilt)).max()

    closed = minimize_scalar(opening, bounds=np.radians([0.7, 1]) * gear.helix_angle, options={"xatol": 1e-9})
    assert closed.fun == pytest.approx(span.size, abs=1e-4)


def test_size_between_balls_follows_the_closed_form():
    alpha, ring = np.radians(20), Gear(module=2, teeth=61, width=10, shift=0.2, internal=True)
    value = inv(alpha) - 3.25 / (122 * np.cos(alpha)) + (np.pi / 2 - 0.4 * np.tan(alpha)) / 61
    centers = 122 * np.cos(alpha) / np.cos(brentq(lambda angle: inv(angle) - value, 0.01, 1))
    assert ring.over_balls(3.25) == pytest.approx(centers * np.cos(np.pi / 122) - 3.25, abs=1e-8)


def test_limits_differ_by_the_tolerance():
    sizes = inspection.inspect(Gear(module=3, teeth=31, width=30, helix_angle=18, thinning=0.06), 0.04)
    assert sizes.span[0].size - sizes.span[1].size == pytest.approx(0.04 * np.cos(np.radians(20)))
    assert sizes.chord[0].thickness - sizes.chord[1].thickness == pytest.approx(0.04, rel=2e-3)


@pytest.mark.filterwarnings("ignore:A ring's shift")
def test_a_form_cut_ring_with_a_positive_shift_has_limits():
    ring = Gear(module=1, teeth=40, width=5, internal=True, shift=0.6, cutter_teeth=40)
    alpha = np.radians(20)
    for balls, thinning in zip(inspection.inspect(ring, 0.05).balls, (0, 0.05), strict=True):
        gap = np.pi / 2 - 2 * 0.6 * np.tan(alpha) + thinning
        value = inv(alpha) + (gap - balls.diameter / np.cos(alpha)) / 40
        phi = brentq(lambda angle, value=value: inv(angle) - value, 0.01, 1)
        assert balls.size == pytest.approx(40 * np.cos(alpha) / np.cos(phi) - balls.diameter, abs=1e-8)


def test_a_narrow_face_cannot_be_spanned():
    gear = Gear(module=2, teeth=80, width=45, helix_angle=30)
    assert inspection.inspect(gear, 0.03).span_fits_face
    assert not inspection.inspect(gear.replace(width=25), 0.03).span_fits_face


@pytest.mark.parametrize("gear", possible_gears(seed=2, count=12))
def test_every_gear_can_be_measured(gear):
    sizes = inspection.inspect(gear, 0.02 * gear.module)
    assert gear.side * (sizes.balls[0].size - sizes.balls[1].size) > 0
    assert sizes.chord[0].thickness > sizes.chord[1].thickness > 0


@pytest.mark.parametrize(
    ("measure", "message"),
    [
        (lambda gear: gear.span(9), "over 9 teeth.*Span 2 to 4"),
        (lambda gear: gear.span(0), "over 0 teeth"),
        (lambda gear: gear.over_balls(30), "30 mm does not rest.*about 3.5"),
        (lambda gear: gear.over_balls(0.5), "0.5 mm does not rest"),
        (lambda gear: gear.thickness(100), "100 mm, but must be less than 52"),
    ],
)
def test_a_gauge_that_misses_the_flank_is_refused(measure, message):
    with pytest.raises(GearcadError, match=message):
        measure(Gear(module=2, teeth=24, width=10))
