"""Racks, against the check values recomputed from Tkach and others (2018) and against finite differences."""

import numpy as np
import pytest
from scipy.optimize import brentq

from gearcad import Gear, GearcadError, HyperbolicRack, InvoluteRack, Pair, Rack, RackPoints
from gearcad.geometry import contact


def at_depth(rack, depth):
    return rack.profile(brentq(lambda t: rack.profile(t).depth - depth, 0, 1))


def test_semi_axes_of_the_hyperbola():
    assert HyperbolicRack().semi_axes == pytest.approx((3.316894, 0.829849), abs=5e-7)


@pytest.mark.parametrize(
    ("depth", "y", "angle", "curvature"),
    [(0, 0, 20, 0.073828), (0.5, 0.196639, 23.3824, 0.163332), (1, 0.457189, 34.2258, 0.689166)],
)
def test_points_of_the_hyperbola(depth, y, angle, curvature):
    point = at_depth(HyperbolicRack(), depth + 1e-12)
    assert np.pi / 4 - point.half_width == pytest.approx(y, abs=5e-7)
    assert np.degrees(point.angle) == pytest.approx(angle, abs=5e-5)
    assert point.curvature == pytest.approx(curvature, abs=5e-7)


@pytest.mark.parametrize(
    ("rack", "tip_thickness", "area", "contact_ratio"),
    [("hyperbolic", 0.5734, 311.108, 1.22971), ("involute", 0.6949, 309.299, 1.63519)],
)
def test_twenty_teeth_against_forty(rack, tip_thickness, area, contact_ratio):
    pinion, wheel = (Gear(module=1, teeth=teeth, width=10, rack=rack) for teeth in (20, 40))
    assert pinion.tip_thickness == pytest.approx(tip_thickness, abs=5e-5)
    assert contact.tip_thickness(pinion.rack, 22, 20, 0, 0) == pytest.approx(tip_thickness, abs=5e-5)
    assert pinion.outline.area == pytest.approx(area, abs=5e-4)
    assert Pair(pinion, wheel).contact_ratio == pytest.approx(contact_ratio, abs=5e-6)
    assert contact.contact_ratio(pinion.rack, (20, 40), (22, 42), 0, 0) == pytest.approx(
        contact_ratio, abs=5e-6
    )


@pytest.mark.parametrize(("rack", "fewest"), [(HyperbolicRack(), 6), (InvoluteRack(), 18)])
def test_fewest_teeth_without_undercut(rack, fewest):
    assert not Gear(module=1, teeth=fewest, width=5, rack=rack).undercut
    assert Gear(module=1, teeth=fewest - 1, width=5, rack=rack).undercut
    assert np.ceil(contact.fewest_teeth(rack, 0.0, 0.0)) == fewest


@pytest.mark.parametrize("angle", [14.5, 17.43, 32.15])
def test_a_pressure_angle_with_no_hyperbola_is_refused(angle):
    with pytest.raises(GearcadError, match=rf"{angle}°.*17\.44° and 32\.14°"):
        HyperbolicRack(pressure_angle=angle)


def test_the_default_tip_radius_is_the_largest_that_fits():
    assert InvoluteRack().tip_radius == 0.38
    steep = InvoluteRack().replace(pressure_angle=25)
    assert steep.tip_radius < 0.38
    assert steep.profile(0.0).half_width == pytest.approx(0, abs=1e-15)
    with pytest.raises(GearcadError, match=r"0\.38, but at most 0\.3178"):
        InvoluteRack(pressure_angle=25, tip_radius=0.38)


class SineRack(Rack):
    """depth = h cos 2w: a rack that a user might add."""

    def profile(self, t):
        half_width = np.pi / 4 * np.asarray(t)
        slope = 2 * self.dedendum * np.sin(2 * half_width)
        depth = self.dedendum * np.cos(2 * half_width)
        return RackPoints(half_width, depth, np.arctan2(1, slope), 4 * depth / (1 + slope**2) ** 1.5)


def test_a_users_rack_goes_through_the_same_generator():
    rack = SineRack(pressure_angle=np.degrees(np.arctan(1 / 2.5)))
    pinion, wheel = (Gear(module=2, teeth=teeth, width=10, rack=rack) for teeth in (25, 40))
    assert pinion.thickness(50) == pytest.approx(np.pi)
    assert not Pair(pinion, wheel).interference
