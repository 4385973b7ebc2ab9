"""The bounds that the exact search prunes by can cut off nothing."""

import itertools

import numpy as np
import pytest

from gearcad import Gear, Pair
from gearcad.sizing import Spec
from gearcad.sizing.model import teeth
from gearcad.sizing.model.criteria import Corner, Estimate
from gearcad.sizing.model.evaluation import corner_of, figures
from gearcad.sizing.model.problem import Problem
from gearcad.sizing.model.removal import Tally
from gearcad.sizing.model.rows import Candidates, take
from gearcad.sizing.model.shaft_sizes import key_lengths, key_margin, key_pressure, shaft_sizes
from gearcad.sizing.search.bounds import widest_grid
from gearcad.sizing.search.stage_table import batches
from tests.sizing import brute_force

NAMES = ("center_distance", "length", "mass", "reliability", "equal_strength", "oil_dip", "cost", "imbalance")


@pytest.fixture(autouse=True)
def nan_is_a_verdict():
    with np.errstate(all="ignore"):
        yield


@pytest.mark.parametrize("layout", ["coaxial", "expanded"])
def test_a_box_is_no_worse_than_any_design_in_it(layout):
    flywheel = {"cycle": [{"angle": 0, "torque": 0}, {"angle": 180, "torque": 20}], "unevenness": 0.3}
    spec = brute_force.small_duty(0, layout, "mass").replace(flywheel=flywheel, limits={"width": 330})
    problem, rng = Problem(spec), np.random.default_rng(0)
    stages = brute_force.every_design(spec)
    some = rng.choice(len(stages[0]), 9000)
    designs = figures(problem, [Candidates(*rows[some].T) for rows in stages])
    boxes = [corner.matrix().reshape(-1, 3000, 3) for corner in designs.corners]
    low, high = ([Corner.from_matrix(end(box, axis=2)) for box in boxes] for end in (np.min, np.max))
    each, box, lives = designs.estimate(problem), Estimate(problem, low, high), problem.lives[0]
    scores = each.scores(NAMES, lives).reshape(len(NAMES), 3000, 3)
    assert (box.scores(NAMES, lives) <= scores.min(axis=2) * (1 + 1e-12)).all()
    assert (box.upper.scores(NAMES[:4], lives) >= scores[:4].max(axis=2) * (1 - 1e-12)).all()
    for (name, met), (_, may_be_met) in zip(each.limits(), box.limits(), strict=True):
        assert (may_be_met | ~met.reshape(3000, 3).any(axis=1)).all(), name


@pytest.mark.parametrize(("rating", "speed"), [("iso6336", 1500), ("iso6336", 40_000), ("handbook", 3000)])
def test_a_second_stage_is_bracketed_over_the_tolerance_of_the_ratio(rating, speed):
    """At 40,000 1/min the second stages run through resonance, where the dynamic factor jumps."""
    spec = brute_force.small_duty(0, "expanded", "mass")
    spec = spec.replace(
        duty=spec.duty.replace(speed=speed, torque=12),
        reducer=spec.reducer.replace(rating=rating),
        search=spec.search.replace(center_distance_step=3, ratio_tolerance=0.04),
    )
    problem = Problem(spec)
    (batch,) = batches(widest_grid(problem, 1), False, Tally(), lambda *_: None)
    assert batch.rows.size > 1000
    for total in np.linspace(*problem.ratios, 7):
        actual = corner_of(problem, 1, batch.rows, problem.load.geared(total / batch.rows.ratio)).strength
        passing = actual.margin >= 1
        for low, value, high in zip(
            *(take(each, passing) for each in (batch.low.strength, actual, batch.high.strength)), strict=True
        ):
            assert ((low <= value) & (value <= high)).all()


@pytest.mark.parametrize(("pressure", "coupled"), [(150, True), (150, False), (60, False)])
def test_a_shaft_that_deflection_enlarges_still_holds_its_key(pressure, coupled):
    sizes = shaft_sizes(50.0, pressure, coupled)
    for torque in np.geomspace(0.5, 2e5, 60):
        least = sizes.for_torque(torque)
        for size in range(least, min(least + 14, sizes.largest)):
            seat = sizes.steps[size].seat
            room = max(sizes.hub_length(least, torque), sizes.shortest_hub[size]) - key_margin(seat)
            if lengths := key_lengths(seat, room):
                assert lengths[-1] <= room
                assert key_pressure(torque, seat, lengths[-1]) <= pressure * (1 + 1e-9)


@pytest.mark.parametrize(("count", "helix", "shift"), [*itertools.product((8, 12, 16), (0, 20), (-0.1, 0.1))])
def test_undercut_shortens_the_path_of_contact_as_in_the_real_pair(count, helix, shift):
    stage = {"teeth": [count, 15 + count // 2], "shift": [shift, -shift], "thinning": 0}
    problem = Problem(Spec(duty={"torque": 1, "speed": 1, "life": 1}, stage=stage))
    pair = Pair(
        *(
            Gear(module=1, teeth=stage["teeth"][side], shift=sign * shift, helix_angle=sign * helix, width=5)
            for side, sign in enumerate((1, -1))
        )
    )
    row = [1, *stage["teeth"], np.radians(helix), pair.center_distance, 0, shift, 5]
    mesh = teeth.mesh_of(problem, 0, Candidates(*np.array([row]).T))
    assert mesh.contact_ratio == pytest.approx(pair.contact_ratio, abs=1e-6)
