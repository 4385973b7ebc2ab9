"""Load spectra and Miner's rule."""

from dataclasses import replace

import numpy as np
import pytest

from gearcad import GearcadError
from gearcad.rating import life, rate_pair
from gearcad.rating.life import LifeCurve
from tests.rating.pairs import LOAD, pair, rater, spectrum


def safeties(load, method="iso6336"):
    rating = rate_pair(pair(helix=10), load, rater(method=method))
    return np.array([*rating.contact_safety, *rating.bending_safety])


@pytest.mark.parametrize("method", ["iso6336", "handbook"])
@pytest.mark.parametrize("hours", [0.001, 3, 300, 20_000, 1e6])
def test_a_spectrum_of_one_load_is_that_load(method, hours):
    load = replace(LOAD, life=hours)
    constant = safeties(load, method)
    assert safeties(spectrum((100, 1), load=load), method) == pytest.approx(constant, rel=1e-12)
    assert safeties(spectrum((100, 30), (99.99999, 70), load=load), method) == pytest.approx(
        constant, rel=1e-6
    )
    idle = spectrum((100, 0.25), (0, 0.5), (50, 0.25, 0), load=replace(load, life=4 * hours))
    assert safeties(idle, method) == pytest.approx(constant, rel=1e-12)


@pytest.mark.parametrize("method", ["iso6336", "handbook"])
def test_a_spectrum_lies_between_its_heaviest_bin_alone_and_for_the_whole_life(method):
    load = replace(LOAD, life=20)
    mixed = safeties(spectrum((100, 0.1), (90, 0.4), (70, 0.5), load=load), method)
    assert (safeties(load, method) < mixed).all()
    assert (mixed < safeties(replace(load, life=2), method)).all()


def test_on_one_slope_it_is_the_equivalent_torque():
    """ISO 6336-6 gives the exponent 6.61 on torque for pitting."""
    torque, cycles = np.array([1, 0.9, 0.8]), np.array([1e5, 4e5, 2e6])
    equivalent = (cycles @ torque**6.61 / cycles.sum()) ** (1 / 6.61)
    curve = LifeCurve(1600, 1000, 1e5, 5e7)
    assert life.safety(curve, 1000 * torque**0.5, cycles) == pytest.approx(
        curve.limit(cycles.sum()) / (1000 * equivalent**0.5), rel=1e-4
    )


@pytest.mark.parametrize(
    ("static", "start", "knee"), [(1.6, 1e5, 5e7), (2.5, 1e4, 3e6), (1.1, 1e3, 3e6), (4.5, 1e4, 3e6)]
)
def test_the_damage_at_the_safety_factor_is_1(static, start, knee):
    rng = np.random.default_rng(2)
    stress, cycles = rng.uniform(0.7, 1, (6, 3000)), 10 ** rng.uniform(np.log10(start), 9.2, (6, 3000))
    found = life.safety(LifeCurve(static, 1.0, start, knee), stress, cycles)
    beyond = 0.85**10, knee * (1e10 / knee) ** 10
    lasts = np.exp(
        np.interp(np.log(found * stress), np.log([beyond[0], 1, static]), np.log([beyond[1], knee, start]))
    )
    assert (cycles / lasts).sum(axis=0) == pytest.approx(1, rel=1e-4)


def test_each_flank_wears_alone_and_the_root_feels_both():
    both_ways, half = safeties(spectrum((100, 0.5), (-100, 0.5))), safeties(replace(LOAD, life=10_000))
    assert both_ways[:2] == pytest.approx(half[:2])
    assert both_ways[2:] == pytest.approx(0.7 * safeties(LOAD)[2:])
    assert safeties(spectrum((-100, 1))) == pytest.approx(safeties(LOAD))


def test_each_bin_has_its_own_load_factors():
    rating = rate_pair(pair(), spectrum((40, 0.7, 3000), (100, 0.3)))
    alone = rate_pair(pair(), replace(LOAD, torque=40, speed=3000))
    assert rating.bins[1].contact_stress == pytest.approx(alone.contact_stress)
    assert rating.bins[1].cycles == pytest.approx(60 * 3000 * 14_000)
    assert sum(each.bending_damage[0] for each in rating.bins) == pytest.approx(1)


def test_a_stall_counts_as_the_peak():
    rating = rate_pair(pair(), spectrum((100, 0.99), (500, 0.01, 0)))
    assert rating.bending_overload == pytest.approx(
        rate_pair(pair(), replace(LOAD, overload=5)).bending_overload
    )


def test_a_logged_spectrum_is_classed_on_the_safe_side():
    rng = np.random.default_rng(4)
    torque, speed = rng.uniform(10, 100, 2000), rng.uniform(500, 1450, 2000)
    load = spectrum(*zip(torque, [0.05] * 2000, speed, strict=True))
    every = sorted(zip(torque / 100, speed / 1450, [0.0005] * 2000, strict=True), reverse=True)
    exact = replace(LOAD, levels=tuple(type(load.levels[0])(*each) for each in every))
    assert len(load.levels) <= 64
    assert load.bins(0).cycles.sum() == pytest.approx(exact.bins(0).cycles.sum())
    assert np.all(np.abs(safeties(load) / safeties(exact) - 0.985) < 0.015)
    assert "sorted into" in " ".join(rate_pair(pair(), load).assumptions)


@pytest.mark.parametrize(
    ("rows", "words"), [([(100, 0.5), (50, 0.2)], "add up to 0.7"), ([(0, 1)], "No row")]
)
def test_refusals(rows, words):
    with pytest.raises(GearcadError, match=words):
        spectrum(*rows)
