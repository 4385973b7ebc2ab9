"""What must hold for every candidate, on seeded arrays."""

from dataclasses import replace

import numpy as np
import pytest

from gearcad.rating import Conditions, Factors, Load, rate_pair
from tests.rating.pairs import LOAD, candidates, margin, pair, rater, spectrum

pytestmark = [
    pytest.mark.parametrize("method", ["iso6336", "handbook"]),
    pytest.mark.parametrize("rack", ["involute", "hyperbolic"]),
]
MATERIALS = (
    ({}, {}),
    ({"name": "16MnCr5"}, {}),
    ({"name": "16MnCr5"}, {"name": "C45"}),
    ({"name": "31CrMoV9"}, {}),
)


def loaded(rack, count=600):
    """Candidates below resonance, each with a line load from light to heavy."""
    rng = np.random.default_rng(5)
    mesh, module = candidates(rng, rack, count)
    width, diameter = module * rng.uniform(6, 30, count), module * mesh.gears[0].diameter
    torque = module * 10 ** rng.uniform(1, 2.3, count) * width * diameter / 2000
    return (
        mesh,
        module,
        (width + 2, width),
        Load(torque, rng.uniform(0.5, 4.5, count) * 19_100 / diameter, 5000),
    )


@pytest.mark.parametrize("materials", MATERIALS)
def test_harder_duties_and_coarser_gears_are_less_safe(rack, method, materials):
    *sizes, load = loaded(rack)
    settings = rater(*materials, method=method)

    def safety(settings=settings, **changes):
        return np.array(settings.rate(*sizes, replace(load, **changes))[:4])

    usual = safety()
    assert np.isfinite(usual).all()
    assert (safety(torque=load.torque * 1.1) < usual).all()
    assert (safety(replace(settings, factors=Factors(K_A=1.25)))[:2] < usual[:2]).all()
    assert (safety(life=20_000) <= usual).all()
    assert (safety(life=0.5)[:2] > safety(life=1e6)[:2]).all()
    assert (safety(replace(settings, grade=9))[:3] <= usual[:3]).all()
    assert (safety(reversing=True)[1] < 0.91 * usual[1]).all()
    assert safety(overload=8) / usual == pytest.approx(
        np.ones_like(usual) * np.array([1, 1, 0.5, 0.25])[:, None, None]
    )


def test_one_pair_rates_as_it_does_among_many(rack, method):
    mesh, module, (_, width), load = loaded(rack, 30)
    load = replace(load, levels=spectrum((100, 0.1), (-70, 0.3, 700), (40, 0.6)).levels)
    together = np.array(rater(method=method).rate(mesh, module, (width, width), load))
    for row in range(0, 30, 5):
        teeth, helix = (mesh.teeth[0][row], mesh.teeth[1][row]), np.degrees(mesh.helix[row])
        gears = pair(teeth, mesh.shift[0][row], helix, width[row], module[row], rack=rack, thinning=0.04)
        alone = rate_pair(gears, load.take(row), rater(method=method))
        found = alone.contact_safety, alone.bending_safety, alone.contact_overload, alone.bending_overload
        assert np.array(found) == pytest.approx(together[:4, :, row], rel=1e-9)


def test_a_result_does_not_depend_on_its_neighbours(rack, method):
    mesh, module, widths, load = loaded(rack, 1500)
    load = replace(load, levels=spectrum(*((100 - 2 * row, 2.5) for row in range(40))).levels)
    settings, some = rater(method=method), np.arange(3, 1500, 7)
    part = settings.rate(mesh.take(some), module[some], (widths[0][some], widths[1][some]), load.take(some))
    assert np.array(settings.rate(mesh, module, widths, load))[..., some] == pytest.approx(
        np.array(part), rel=1e-12
    )


SETTINGS = (
    {},
    {"grade": 4},
    {"grade": 10, "factors": Factors(K_A=1.5, f_ZCa=1)},
    {"factors": Factors(K_v=1, K_Hbeta=1, K_Halpha=1, K_Fbeta=1, K_Falpha=1)},
    {"factors": Factors(K_Hbeta=1.4, Z_NT=1, Y_NT=1, C_R=0.7)},
    {"factors": Factors(K_v=1.3, K_Halpha=1.5, f_ma=3, f_sh=0)},
    {"conditions": Conditions(contact_pattern_verified=True, helix_modification="crowning")},
    {"conditions": Conditions(bearing_span=300, pinion_offset=60, shaft_diameter=50)},
)
LOADS = (
    LOAD,
    replace(LOAD, life=2, overload=1),
    replace(LOAD, overload=5, reversing=True),
    spectrum((100, 0.001), (80, 0.05, 500), (-60, 0.3), (30, 0.649, 3000)),
    spectrum((100, 0.1), (90, 0.9), load=replace(LOAD, life=30, overload=1)),
)


def test_nothing_passes_below_the_least_width(rack, method):
    rng, tightness = np.random.default_rng(7), []
    mesh, module, (_, usual), nominal = loaded(rack, 120)
    rows = np.repeat(np.arange(120), 12)
    rater().prepare(mesh)
    for trial in range(120):
        settings = rater(*MATERIALS[trial // 8 % 4], method=method, **SETTINGS[trial % 8])
        load = replace(
            LOADS[trial % 5], torque=nominal.torque * 0.3, speed=nominal.speed * 10 ** rng.uniform(0, 1.3)
        )
        rim = module * (mesh.roots[1] - rng.uniform(2, 20, 120))
        bound = settings.least_width(mesh, module, load, rim if trial % 3 else None)
        width = (
            np.minimum(bound, 9 * usual)[:, None] * [1, 0.99, 0.95, 0.9, 0.8, 0.6, 0.4, 0.2, 1, 1, 1.3, 2]
        ).ravel()
        running = replace(load.take(rows), speed=load.speed[rows] * rng.choice([0.7, 1, 1.3], len(rows)))
        pinion = width * rng.choice([1, 1.5], len(rows))
        body = {"rims": (0.0, rim[rows] * rng.integers(2, size=len(rows))), "webs": (pinion, 0.2 * width)}
        reached = margin(
            settings.rate(mesh.take(rows), module[rows], (pinion, width), running, **body), settings.least
        )
        assert reached[width <= bound[rows]].max() < 1, trial
        tightness.append(reached[width == bound[rows]].max())
    assert np.median(tightness) > 0.9


@pytest.mark.parametrize("verified", [False, True])
def test_no_mounting_within_a_tilt_is_less_safe_than_it(rack, method, verified):
    mesh, module, widths, load = loaded(rack)
    settings = rater(method=method, conditions=Conditions(contact_pattern_verified=verified))
    worst = np.array(settings.rate(mesh, module, widths, load, tilt=2.0)[:4])
    constant, nearest = np.where(module * mesh.gears[0].diameter >= 1.15 * 40, 0.48, 0.8), np.inf
    for offset in (0, 1, 3, 10, 30, 100):
        within = constant * 200 * offset * widths[1] ** 2 / 40**4 <= 2
        found = np.array(settings.mounted(200, offset, 40).rate(mesh, module, widths, load)[:4])
        assert (found >= worst * (1 - 1e-12))[..., within].all()
        nearest = min(nearest, (found / worst)[0][:, within].min())
    assert nearest < 1.01
