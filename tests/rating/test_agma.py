"""AGMA 2101 and 908 against published figures, the real tooth, and their own definitions."""

import math
from dataclasses import replace

import numpy as np
import pytest

from gearcad import HyperbolicRack
from gearcad.errors import InputError
from gearcad.rating import Conditions, Factors, Load, rate_pair, symbols_of
from gearcad.rating.scuffing import Oil, rate_scuffing
from gearcad.rating.stage import case_of
from tests.rating.pairs import LOAD, candidates, margin, pair, rater, spectrum

CARBURIZED = {"name": "16MnCr5", "agma_grade": 2}


def agma(*materials, **settings):
    return rater(*materials, method="agma2101", **settings)


def factors(gears=None, load=LOAD, *materials, **settings):
    return rate_pair(gears or pair(), load, agma(*materials, **settings)).factors


@pytest.mark.parametrize(("teeth", "shift"), [((18, 40), 0.1), ((14, 70), 0.5), ((45, 50), -0.3)])
def test_j_is_that_of_the_widest_parabola_in_the_real_tooth(teeth, shift):
    gears = pair(teeth, shift, module=1, width=10)
    pinion, wheel, phi = gears.pinion, gears.wheel, math.radians(20)
    r_b = pinion.base_diameter / 2
    roll = gears.center_distance * math.sin(phi) + math.pi * math.cos(phi)
    roll -= math.sqrt(wheel.tip_diameter**2 - wheel.base_diameter**2) / 2
    load_angle = math.atan(roll / r_b) - float(pinion.outline.half_angle(math.hypot(r_b, roll)))
    radius = pinion.root_diameter / 2 + np.linspace(0.001, 0.8, 2000)
    angle = pinion.outline.half_angle(radius)
    s, h = 2 * radius * np.sin(angle), r_b / math.cos(load_angle) - radius * np.cos(angle)
    at = np.argmax(h / s**2)
    Y = math.cos(phi) / math.cos(load_angle) / (6 * h[at] / s[at] ** 2 - math.tan(load_angle) / s[at])
    ours = factors(gears)
    assert ours["J"][0] * ours["K_f"][0] == pytest.approx(Y, rel=2e-4)


@pytest.mark.parametrize("width", [40, 47, 63, 81])
def test_m_n_is_the_width_over_the_shortest_lines_of_contact(width):
    ours = factors(pair((25, 60), helix=20, width=width))
    across = (np.arange(2000) + 0.5) / 2000 * ours["eps_beta"]
    phase = np.linspace(0, 1, 400)[:, None] + across
    pairs = np.floor(phase) - np.floor(phase - ours["eps_alpha"])
    shortest = pairs.mean(axis=1).min() / math.cos(math.radians(ours["beta_b"]))
    assert ours["m_N"] == pytest.approx(1 / shortest, rel=1e-3)


def test_i_has_no_step_between_spur_and_conventional_helical_teeth():
    one_pitch = 3 * math.pi / math.sin(math.radians(15))
    narrow, wide = (factors(pair(helix=15, width=one_pitch * by)) for by in (0.9999, 1.0001))
    assert narrow["I"] == pytest.approx(wide["I"], rel=1e-3)
    assert np.all(np.less_equal(narrow["J"], np.multiply(wide["J"], 1.0001)))
    spur, nearly = factors(), factors(pair(helix=0.01))
    assert (nearly["I"], *nearly["J"]) == pytest.approx((spur["I"], *spur["J"]), rel=1e-3)


@pytest.mark.parametrize(
    ("material", "critical", "cycles", "Z_N", "Y_N"),
    [
        (CARBURIZED, False, 5e2, 1.4723, 2.7),
        (CARBURIZED, False, 1e5, 2.466 * 1e5**-0.056, 6.1514 * 1e5**-0.1192),
        (CARBURIZED, False, 1e10, 1.4488 * 1e10**-0.023, 1.3558 * 1e10**-0.0178),
        (CARBURIZED, True, 1e9, 2.466 * 1e9**-0.056, 1.6831 * 1e9**-0.0323),
        ({"name": "31CrMoV9"}, False, 1e5, 1.249 * 1e5**-0.0138, 3.517 * 1e5**-0.0817),
        ({"hardness": "250 HB"}, False, 1e5, 2.466 * 1e5**-0.056, 4.9404 * 1e5**-0.1045),
        ({"name": "GG25"}, False, 1e4, 1, 1),
    ],
)
def test_stress_cycle_factors(material, critical, cycles, Z_N, Y_N):
    load, conditions = Load(100, 1000, cycles / 60_000), Conditions(critical_service=critical)
    ours = factors(None, load, material, conditions=conditions)
    assert (ours["Z_N"][0], ours["Y_N"][0]) == pytest.approx((Z_N, Y_N), rel=1e-3)
    assert ours["sigma_HG"][0] == pytest.approx(Z_N * ours["sigma_HP"][0], rel=1e-3)
    assert ours["sigma_FG"][0] == pytest.approx(Y_N * ours["sigma_FP"][0], rel=1e-3)


def test_given_factors_act_as_the_formulas_say():
    plain = factors(factors=Factors(Z_N=1, Y_N=1))
    given = Factors(K_o=1.5, K_s=1.2, K_R=1.25, K_T=1.1, Z_N=0.9, Y_N=0.8)
    rating = rate_pair(pair(), replace(LOAD, reversing=True), agma(factors=given))
    assert plain["sigma_FG"] == pytest.approx((0.533 * 300 + 88.3,) * 2)
    assert rating.contact_safety[0] / plain["S_H"][0] == pytest.approx(0.9 / (1.25 * 1.1 * 1.8**0.5))
    assert rating.bending_safety[1] / plain["S_F"][1] == pytest.approx(0.7 * 0.8 / (1.25 * 1.1 * 1.8))
    assert set(rating.given) == {"K_o", "K_s", "K_R", "K_T", "Z_N", "Y_N"}
    assert set(rating.factors) <= set(symbols_of("agma2101"))


def test_a_spectrum_fails_when_miners_sum_is_one():
    rating = rate_pair(pair(), spectrum((100, 0.2), (85, 0.5, 900), (60, 0.3)), agma(CARBURIZED))
    damage = 0
    for each in rating.bins:
        Z_N = rating.contact_safety[0] * each.contact_stress[0] / 1550
        damage += each.cycles / ((Z_N / 2.466) ** (-1 / 0.056) if Z_N > 1 else (Z_N / 1.4488) ** (-1 / 0.023))
    assert damage == pytest.approx(1, rel=1e-3)


def test_the_peak_is_held_against_yield_without_the_notch():
    rating = rate_pair(pair(), replace(LOAD, overload=3), agma({"yield_strength": 600}))
    unnotched = 3 * rating.bending_stress[0] / rating.factors["K_f"][0]
    assert rating.bending_overload[0] == pytest.approx(0.75 * 600 / unnotched)


def test_too_fast_a_mesh_fails():
    # Shigley's limit for Q_v = 6 is 3940 ft/min.
    rating = rate_pair(pair(), Load(1, 7000, 100), agma(grade=11))
    (check,) = rating.further_checks
    assert (check.kind, check.passed, rating.passed) == ("pitch_line_speed", False, False)
    assert check.limit == pytest.approx(3940 * 0.00508, rel=1e-3)
    assert "pitch-line speed is 21.99 m/s" in rating.failures[0]


def test_undercut_teeth_are_warned_of():
    assert any("flatter" in each for each in rate_pair(pair((12, 60)), LOAD, agma()).warnings)
    assert not rate_pair(pair(), LOAD, agma()).warnings


OVERHUNG = Conditions(bearing_span=100, pinion_offset=70, shaft_diameter=30)


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: factors(pair(rack=HyperbolicRack())), "only involutes"),
        (lambda: factors(pair(width=121)), "pinion's diameter is 2.017, but must be at most 2"),
        (lambda: agma(factors=Factors(K_Hbeta=1.2)), "K_Hbeta is no factor of AGMA 2101"),
        (lambda: rater(factors=Factors(J=0.4)), "J is no factor of ISO 6336"),
        (lambda: rater(conditions=Conditions(enclosure="open")), "belongs to AGMA 2101"),
        (lambda: agma({"agma_grade": 3}), "only in grades 1 and 2"),
        (lambda: agma(CARBURIZED | {"hardness": "57 HRC"}), "at least 58 HRC"),
        (lambda: agma({"treatment": "nitrocarburized"}), "no allowable stress numbers"),
        (lambda: agma({"name": "POM"}), "vdi2736"),
        (lambda: agma(conditions=OVERHUNG), "overhung"),
        (lambda: rate_scuffing(agma(), case_of(pair(), LOAD), Oil(80, 220)), "Scuffing needs"),
        (lambda: Factors(K_o=1.2, K_A=1.3), "K_o is K_A"),
    ],
)
def test_what_it_does_not_cover_is_refused(attempt, reason):
    with pytest.raises(InputError, match=reason):
        attempt()


def test_a_given_k_h_lifts_the_limit_on_the_width():
    assert factors(pair(width=150), factors=Factors(K_m=1.6))["K_H"] == 1.6


def test_arrays_rate_as_single_pairs_do():
    mesh, module = candidates(np.random.default_rng(3), "involute", 12)
    settings = agma(CARBURIZED, {"name": "C45"})
    settings.prepare(mesh)
    some = np.arange(0, 12, 2)
    many = np.array(settings.rate(mesh.take(some), module[some], (16 * module[some],) * 2, LOAD))
    for column, at in enumerate(some):
        teeth, helix = tuple(int(each[at]) for each in mesh.teeth), math.degrees(mesh.helix[at])
        gears = pair(teeth, mesh.shift[0][at], helix, 16 * module[at], module[at], thinning=0.04)
        one = rate_pair(gears, LOAD, settings)
        assert many[0, :, column] == pytest.approx(one.contact_safety)
        assert many[1, :, column] == pytest.approx(one.bending_safety)


def test_nothing_passes_below_the_least_width():
    rng, tightness = np.random.default_rng(11), []
    mesh, module = candidates(rng, "involute", 150)
    materials = ((), (CARBURIZED,), (CARBURIZED, {"name": "C45"}), ({"name": "31CrMoV9"}, {"name": "GG25"}))
    settings = (
        {},
        {"grade": 11, "factors": Factors(K_o=1.5, K_s=(1.3, 1), K_R=1.25)},
        {"factors": Factors(K_v=1, K_H=1.2, I=0.2, J=(0.3, 0.5), Y_N=1)},
        {"conditions": Conditions(enclosure="open", critical_service=True)},
        {"grade": 5, "conditions": Conditions(enclosure="extra precision", helix_modification="crowning")},
    )
    loads = (
        LOAD,
        replace(LOAD, life=0.2, overload=4, reversing=True),
        spectrum((100, 0.001), (80, 0.05, 500), (-60, 0.3), (30, 0.649, 3000)),
    )
    rows, shares = np.repeat(np.arange(150), 8), np.tile([1, 1, 1, 0.99, 0.9, 0.7, 0.5, 0.2], 150)
    for trial in range(60):
        rating = agma(*materials[trial % 4], **settings[trial % 5])
        torque = module**3 * mesh.teeth[0] * 10 ** rng.uniform(-1.5, -0.2, 150)
        load = replace(loads[trial % 3], torque=torque, speed=np.full(150, 900.0))
        width = rating.least_width(mesh, module, load)[rows] * shares
        running = replace(load.take(rows), speed=900 * rng.choice([0.7, 1, 1.3], len(rows)))
        reached = margin(rating.rate(mesh.take(rows), module[rows], (width, width), running), rating.least)
        assert reached.max() < 1, trial
        tightness.append(np.median(reached[shares == 1]))
    assert np.median(tightness) > 0.9
