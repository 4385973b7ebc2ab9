"""Analytic mass and inertia, against closed forms; tests/cad checks them against solids."""

from math import asin, pi, sqrt

import pytest
import shapely

from gearcad import Body, Gear, Shaft
from gearcad.geometry.mass import inertia, mass, volume
from gearcad.geometry.shaft import Key
from gearcad.geometry.weight_formula import formula_difference, formula_mass
from tests.support.random_gears import possible_gears

PLAIN = Gear(module=3, teeth=60, width=30)
WEB = {"bore": 30, "hub_diameter": 50, "hub_length": 40, "rim_diameter": 150, "web_thickness": 10}


def with_body(**fields):
    return PLAIN.replace(body=Body(**fields))


def segment(radius, half_chord):
    return radius**2 * asin(half_chord / radius) - half_chord * sqrt(radius**2 - half_chord**2)


@pytest.mark.parametrize(
    ("fields", "area"),
    [
        ({}, pi * 225),
        ({"key_slot": True}, pi * 225 + 8 * (18.3 - sqrt(225 - 16)) - segment(15, 4)),
        ({"bore_shape": "d", "flat": 27}, pi * 225 - segment(15, 9)),
        ({"bore_shape": "hex"}, sqrt(3) / 2 * 900),
        ({"holes": 4, "hole_diameter": 20}, pi * 625),
    ],
)
def test_openings_remove_their_area(fields, area):
    assert volume(PLAIN) - volume(with_body(bore=30, **fields)) == pytest.approx(30 * area, rel=1e-11)


def test_web_fillets_add_their_pappus_volume():
    # The centroids lie as far inside the rim as outside the hub, so their offsets cancel.
    added = 2 * 2 * pi * (25 + 75) * (1 - pi / 4) * 4**2
    assert volume(with_body(**WEB, fillet=4)) - volume(with_body(**WEB)) == pytest.approx(added, rel=1e-10)


def test_spokes_are_as_wide_as_typed():
    gear = with_body(bore=30, hub_diameter=50, rim_diameter=150, spokes=5, spoke_width=12)
    windows = [shapely.Polygon(window.polygon(400)) for window in gear.blank.windows]
    assert windows[0].distance(windows[-1]) == pytest.approx(12)
    assert volume(with_body(bore=30)) - volume(gear) == pytest.approx(
        30 * sum(w.area for w in windows), rel=1e-5
    )


def test_shaft_key_and_inertia():
    shaft = Shaft(steps=[{"diameter": 20, "length": 50}, {"diameter": 30, "length": 40}])
    assert inertia(shaft, 7800) == pytest.approx(7800 * pi / 32 * (0.02**4 * 0.05 + 0.03**4 * 0.04))
    assert volume(Key(shaft_diameter=30, length=40)) == pytest.approx(7 * (32 * 8 + pi * 16))


def test_the_weight_formula_as_printed():
    ring = 0.5 * (186**2 - 172.5**2) + 172.5**2 - 150**2
    expected = 7.8e-6 * pi / 4 * (30 * ring + (150**2 - 50**2) * 10 + (50**2 - 30**2) * 40)
    assert formula_mass(with_body(**WEB)) == pytest.approx(expected)
    assert set(formula_difference(with_body(**WEB), 7800)) == {"tooth fill"}


@pytest.mark.parametrize(("teeth", "percent", "within"), [(12, 2.5, 0.05), (80, -0.25, 0.005)])
def test_how_far_the_formula_is_off_for_a_plain_disc(teeth, percent, within):
    gear = Gear(module=2, teeth=teeth, width=10)
    assert 100 * (formula_mass(gear) / mass(gear, 7800) - 1) == pytest.approx(percent, abs=within)


@pytest.mark.parametrize("gear", possible_gears(seed=3, count=40))
def test_the_items_explain_the_whole_difference(gear):
    items = formula_difference(gear, 7200)
    assert formula_mass(gear) + sum(items.values()) == pytest.approx(mass(gear, 7200), rel=1e-8)
    broken_edges = gear.body.fillet or gear.body.chamfer or (gear.body.shaft and gear.body.shaft.chamfer)
    assert broken_edges or "fillets and chamfers" not in items
