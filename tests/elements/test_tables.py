"""The tables of bought parts: each row obeys the rules of its kind, which a mistyped figure would break."""

from itertools import pairwise

import pytest
from pytest import approx

from gearcad.standards.bearings import SERIES, catalogue, find_bearing
from gearcad.standards.bolts import bolt, bolts
from gearcad.standards.materials import GENERIC, MATERIALS
from gearcad.standards.seals import lip_seal, lip_seals
from gearcad.standards.shaft_ends import shaft_end, shaft_ends
from gearcad.standards.shaft_heights import SHAFT_HEIGHTS, shaft_height
from gearcad.standards.shaft_steels import shaft_steel, steels


def breaking(rule, type=None):
    return [each.designation for each in catalogue() if type in (None, each.type) and not rule(each)]


def coded_bore(designation):
    if len(designation) == 3:
        return int(designation[-1])
    code = int(designation[-2:])
    return (10, 12, 15, 17)[code] if code < 4 else 5 * code


def test_every_bearing_is_consistent():
    assert breaking(lambda b: b.designation.startswith(b.series) and b.d == coded_bore(b.designation)) == []
    assert breaking(lambda b: b.d + 2 * b.ra_max < b.da_min < b.Da_max < b.D) == []
    assert breaking(lambda b: 0.3 < b.C0 / b.C < 2.1 and 0.02 < b.Cu / b.C0 < 0.14) == []
    assert breaking(lambda b: 2e5 < b.speed_limit * (b.d + b.D) / 2 < 1e6) == []
    assert breaking(lambda b: 0.45 < b.mass / (6.165e-6 * (b.D**2 - b.d**2) * b.B) < 0.95) == []


def test_each_type_has_its_own_figures():
    assert breaking(lambda b: 7 < b.f0 < 18 and not (b.e or b.Y or b.Y1), "deep_groove_ball") == []
    assert breaking(lambda b: b.da_min < b.da_max < b.F and not (b.Y or b.Y0), "cylindrical_roller") == []
    # e, Y and Y0 all follow from the contact angle.
    tapered, spherical = "tapered_roller", "spherical_roller"
    assert breaking(lambda b: (b.e * b.Y, b.e * b.Y0) == approx((0.6, 0.33), rel=0.1), tapered) == []
    assert breaking(lambda b: (b.e * b.Y1, b.e * b.Y) == approx((0.675, 1), rel=0.07), spherical) == []
    assert breaking(lambda b: b.e * b.Y0 == approx(0.66, rel=0.1), spherical) == []
    assert breaking(lambda b: b.B_cup < b.B_cone <= b.B and b.Ca_min and b.Cb_min, tapered) == []
    # The load's line starts a little inside the middle of the section.
    assert breaking(lambda b: 0.8 < b.a / (b.B / 2 + (b.d + b.D) * b.e / 6) < 1, tapered) == []


@pytest.mark.parametrize("series", SERIES)
def test_a_series_grows_with_its_bore(series):
    rows = [each for each in catalogue() if each.series == series]
    assert len(rows) > 20
    for small, large in pairwise(rows):
        assert small.d < large.d and small.D < large.D and small.B <= large.B and small.mass <= large.mass
        assert large.C > 0.85 * small.C


def test_a_6205_in_newtons():
    bearing = find_bearing("6205")
    assert (bearing.d, bearing.D, bearing.B, bearing.C0, bearing.da_min) == (25, 52, 15, 7800, 30.6)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("6205-2RS", "6205"),
        ("6205 2rs1/c3", "6205"),
        ("62052RS", "6205"),
        ("6205ZZ", "6205"),
        ("6205-2RS1/C3", "6205"),
        ("6205–2Z", "6205"),
        ("6205DDU", "6205"),
        ("6202Z", "6202"),
        (" SKF 608-2Z ", "608"),
        ("623-2Z", "623"),
        ("NU 207 ECP", "NU207"),
        ("nu2207-e-xl-tvp2", "NU2207"),
        ("30207 J2/Q", "30207"),
        ("HR30206J", "30206"),
        ("4T-32008X", "32008"),
        ("22208-E1-XL", "22208"),
        ("22340 CC/W33", "22340"),
    ],
)
def test_designations_as_people_type_them(typed, meant):
    assert find_bearing(typed).designation == meant


@pytest.mark.parametrize(
    "typed",
    [
        *("", "bearing", "7205", "NJ207", "NUP207", "62205-2RS", "6205.5"),
        *("607/8", "6205-3/4", "6203-2RS-5/8", "6205/22"),
        *("22208 EK", "22340 CCK/W33", "22208-E1-XL-K", "HR30305DJ", "32310 B", "30207 J2/DF", "6232Z"),
    ],
)
def test_another_bearing_is_not_taken_for_a_listed_one(typed):
    assert find_bearing(typed) is None


def test_every_designation_finds_its_row():
    assert breaking(lambda b: find_bearing(b.designation) is b) == []


def test_every_wrought_gear_steel_has_a_shaft_steel():
    for name, material in (MATERIALS | GENERIC).items():
        for state in material.states:
            steel = shaft_steel(name, state.treatment, state.yield_strength)
            if "cast" in state.iso_class or state.treatment == "as_cast":
                assert steel is None
            else:
                assert steel.blank_yield == state.yield_strength
                assert steel.group.startswith("case") == (state.treatment == "case_hardened")


@pytest.mark.parametrize(
    ("name", "treatment", "listed", "hard_surface"),
    [
        ("42CrMo4", "through_hardened", "42CrMo4", False),
        ("42CrMo4", "induction_hardened", "42CrMo4", False),
        ("18CrNiMo7-6", "case_hardened", "18CrNiMo7-6", None),
        ("40Kh", "nitrided", "41Cr4", None),
        ("C45", "normalized", "E335", False),
        ("my own", "case_hardened", "16MnCr5", None),
    ],
)
def test_the_steel_follows_name_and_treatment(name, treatment, listed, hard_surface):
    steel = shaft_steel(name, treatment, 500)
    assert (steel.name, steel.hard_surface) == (listed, hard_surface)


def test_steels_yield_before_they_break():
    assert all(0.5 < each.yield_strength / each.tensile_strength < 0.9 for each in steels().values())


def test_shaft_ends():
    assert (shaft_end(41), shaft_end(60), shaft_end(301)) == ((42, 110, 82), (60, 140, 105), None)
    assert (shaft_end(0).d, shaft_end(50).fit, shaft_end(55).fit) == (3, "k6", "m6")
    for thin, thick in pairwise(shaft_ends()):
        assert thin.d < thick.d and thin.long <= thick.long and thin.short <= thick.short <= thick.long


def test_seals():
    assert (lip_seal(25), lip_seal(26), lip_seal(5), lip_seal(320)) == ((25, 40, 7), None, None, None)
    for small, large in pairwise(lip_seals()):
        assert small.d < large.d < large.D - large.b and small.D <= large.D and small.b <= large.b


def test_bolts():
    assert (bolt(10.1).thread, bolt(12).across_flats, bolt(37)) == ("M12", 18, None)
    for each in bolts():
        assert each.tap_drill == approx(each.d - each.pitch, abs=0.06)
        assert each.d < each.hole < each.across_flats < each.washer_diameter < each.spot_face
        assert each.washer_diameter / 2 < each.to_edge < each.to_wall
    assert all(a <= b for thin, thick in pairwise(bolts()) for a, b in zip(thin, thick, strict=True))


def test_clearance_holes_are_the_medium_series_of_iso_273():
    assert [each.hole for each in bolts()] == [5.5, 6.6, 9, 11, 13.5, 17.5, 22, 26, 33, 39]


def test_shaft_heights_are_preferred_numbers():
    assert list(SHAFT_HEIGHTS) == approx([10 ** (step / 20) for step in range(28, 65)], rel=0.02)
    assert (shaft_height(161), shaft_height(2000)) == (180, None)
