"""The exact search against a brute force, and against the sampling searches."""

from functools import cache

import numpy as np
import pytest

from gearcad.errors import NoFeasibleDesignError
from gearcad.sizing import exact, size
from gearcad.sizing.front import Front
from gearcad.sizing.join import Budget
from tests.sizing import brute_force
from tests.support.random_duties import OBJECTIVES

DUTIES = [(layout, seed) for layout in ("single", "coaxial", "expanded") for seed in range(4)]
DUTIES += [("three", seed) for seed in (0, 6, 8)]
# Its best wheel has a rim of exactly 76 mm, which rounding must not turn into 75.
DUTIES.append(("coaxial", 8))


@cache
def figures_of(layout, seed):
    design = exact_design(layout, seed, "mass")
    return brute_force.feasible_figures(design.spec, [grid.ratio for grid in design.search.grid])


@cache
def exact_design(layout, seed, objective):
    return size(brute_force.small_duty(seed, layout, objective))


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize(("layout", "seed"), DUTIES)
def test_exact_equals_the_brute_force(layout, seed, objective):
    design, figures = exact_design(layout, seed, objective), figures_of(layout, seed)
    assert len(figures["mass"]) > 100
    assert (design.search.gap, design.search.front_proved) == (0, True)
    for name, value in brute_force.optimum(design.spec, figures).items():
        assert getattr(design.criteria, name) == pytest.approx(value, rel=1e-8), name
    names = design.search.front_criteria
    front = np.array([[getattr(each.criteria, name) for name in names] for each in design.search.front])
    if objective == "cost":
        figures = figures | {"imbalance": np.maximum(figures["imbalance"], design.spec.cost.tolerance)}
        front[:, 0] = np.maximum(front[:, 0], design.spec.cost.tolerance)
    expected = brute_force.pareto(figures, names)
    near = np.isclose(front[:, None], expected[None], rtol=1e-8).all(axis=2)
    assert near.any(axis=0).all()
    assert near.any(axis=1).all()


def test_the_grid_is_the_one_stated():
    for seed in range(4):
        design = exact_design("single", seed, "mass")
        assert design.search.grid[0].candidates == len(brute_force.every_design(design.spec)[0])


def _rank(design):
    criteria, objective = design.criteria, design.spec.search.objective
    if objective == "cost":
        return max(criteria.imbalance, design.spec.cost.tolerance), criteria.cost
    return (-criteria.reliability if objective == "reliability" else getattr(criteria, objective),)


@pytest.mark.parametrize("method", ["sobol", "monte_carlo"])
@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize(("layout", "seed"), [("single", 0), ("coaxial", 1), ("expanded", 2), ("three", 0)])
def test_sampling_never_beats_exact(layout, seed, objective, method):
    proved = exact_design(layout, seed, objective)
    sampled = size(proved.spec.replace(search=proved.spec.search.replace(method=method)))
    assert sampled.passed
    if objective != "balanced":
        assert _rank(proved) <= _rank(sampled)
        return
    # A sample has its own scale of importance, so the two meet on the front.
    own = sampled.criteria
    assert any(
        each.center_distance <= own.center_distance
        and each.length <= own.length
        and each.mass <= own.mass + 1e-9
        and each.reliability >= own.reliability - 1e-9
        for each in (choice.criteria for choice in proved.search.front)
    )


@pytest.mark.parametrize("layout", ["coaxial", "expanded"])
def test_an_envelope_cuts_the_same_designs(layout):
    spec = brute_force.small_duty(0, layout, "mass")
    length = float(figures_of(layout, 0)["length"].min())
    tight = spec.replace(limits=spec.limits.replace(length=length))
    figures = figures_of(layout, 0)
    assert size(tight).criteria.mass == pytest.approx(figures["mass"][figures["length"] <= length].min())
    with pytest.raises(NoFeasibleDesignError, match=r"envelope length.*raise limits\.length"):
        size(spec.replace(limits=spec.limits.replace(length=length - 30)))


@pytest.mark.parametrize("layout", ["coaxial", "three"])
def test_a_search_that_runs_out_of_budget_reports_a_gap_that_holds(layout, monkeypatch):
    least = figures_of(layout, 0)["length"].min()
    for name in ("_EXPLORING", "_PROVING"):
        monkeypatch.setattr(exact, name, [Budget(6, 6)] * 3)
    monkeypatch.setattr(exact, "_ROUNDS", 0)
    monkeypatch.setattr("gearcad.sizing.search.GIVEN_RANGE_BUDGET", 1)
    design = size(brute_force.small_duty(0, layout, "length"))
    assert 0 < design.search.gap < 1
    assert not design.search.front_proved
    assert design.criteria.length * (1 - design.search.gap) <= least <= design.criteria.length


def test_a_table_too_large_for_every_width_still_bounds_the_optimum(monkeypatch):
    least = figures_of("expanded", 0)["mass"].min()
    monkeypatch.setattr("gearcad.sizing.stage_table._MOST_ROWS", 1)
    design = size(brute_force.small_duty(0, "expanded", "mass"))
    assert design.search.gap > 0
    assert design.criteria.mass * (1 - design.search.gap) <= least <= design.criteria.mass


@pytest.mark.parametrize("criteria", [2, 3, 4])
def test_the_front_keeps_just_the_points_that_nothing_betters(criteria):
    points = np.random.default_rng(criteria).integers(0, 300, (criteria, 3000)).astype(float)
    points[-1] += 600 - points[:-1].mean(axis=0) * 2
    expected = brute_force.pareto(dict(enumerate(points)), range(criteria))
    front = Front(criteria, 1)
    for part in np.split(points, 10, axis=1):
        front.add(part, part[:1])
    assert np.array_equal(front.points.T, expected)
    assert front.covers(points).all()
    assert not front.covers(expected.T - 0.5).any()
