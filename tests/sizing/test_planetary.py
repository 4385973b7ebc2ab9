"""Planetary reducers: the search against a brute force, and designs that can be put together."""

import itertools
import math

import numpy as np
import pytest
import shapely

from gearcad.errors import InputError, NoFeasibleDesignError
from gearcad.geometry.mass import mass
from gearcad.reducer.as_built import as_built
from gearcad.reducer.planetary.machine import PlanetaryMachine
from gearcad.reducer.planetary.rows import PlanetarySets
from gearcad.reducer.problem import Problem
from gearcad.sizing import Spec, pick, rate, size
from gearcad.standards.sizes import R20
from tests.support.sections import overlaps, section

DUTY = {"torque": 60, "speed": 1450, "ratio": 5, "life": 5000}
STEEL = {"name": "16MnCr5", "hardness": "60 HRC"}
GIVEN = {"module": 2, "teeth": [21, 30, 81], "width": 28}
ALPHA = math.radians(20)


def spec(duty=None, reducer=None, **tables):
    tables = {"material": STEEL} | tables
    return Spec.from_dict(
        {"duty": DUTY | (duty or {}), "reducer": {"layout": "planetary"} | (reducer or {}), **tables}
    )


def shift_sum(teeth, distance):
    """ISO 21771, in modules; both are negative in a ring."""
    cosine = teeth * math.cos(ALPHA) / (2 * distance)
    working = math.acos(cosine) if cosine < 1 else math.nan
    return (math.tan(working) - working - math.tan(ALPHA) + ALPHA) * teeth / (2 * math.tan(ALPHA))


def every_candidate(module, sun, ratios, shifts):
    """The documented grid, by plain loops, with whole centre distances."""
    for ring, planets, fewer in itertools.product(range(30, 200), (3, 4, 5), range(3)):
        planet = (ring - sun) // 2 - fewer
        if (
            not ratios[0] - 1e-6 <= 1 + ring / sun <= ratios[1] + 1e-6
            or (sun + ring) % planets
            or planet < 14
        ):
            continue
        for distance in range(
            math.ceil(module * (ring - planet - 1) / 2), int(module * (ring - planet + 1) / 2) + 1
        ):
            outer, inner = (
                shift_sum(sun + planet, distance / module),
                shift_sum(planet - ring, -distance / module),
            )
            if -0.2 <= outer <= 1:
                for x, width in itertools.product(shifts, R20):
                    if 0.4 * distance <= width <= min(0.7 * distance, 1.1 * module * sun):
                        yield (
                            module,
                            sun,
                            planet,
                            ring,
                            planets,
                            distance,
                            x,
                            outer - x,
                            inner - outer + x,
                            width,
                        )


def brute_force(given, design):
    """Centre distance, length and mass of every reducer of the grid that meets every limit."""
    problem, shifts = Problem(design.spec), given.search.shifts
    stages = [
        np.array(list(every_candidate(stage.module, stage.teeth[0], grid.ratio, shifts)), dtype=float).T
        for stage, grid in zip(design.spec.sets, design.search.grid, strict=True)
    ]
    rows = np.indices([each.shape[1] for each in stages]).reshape(len(stages), -1)
    ratio = np.prod([1 + each[3, at] / each[1, at] for each, at in zip(stages, rows, strict=True)], axis=0)
    rows = rows[:, np.abs(ratio / given.duty.ratio - 1) <= given.search.ratio_tolerance + 1e-12]
    with np.errstate(all="ignore"):
        machine = PlanetaryMachine.of(
            problem, [PlanetarySets(*each[:, at]) for each, at in zip(stages, rows, strict=True)]
        )
        met = [limit.met for limit in machine.limits()]
        for stage in machine.stages:
            met += [~stage.running.special, *(each for _, each in stage.can_be_cut())]
        kept = np.logical_and.reduce(np.broadcast_arrays(*met))
        assert 0 < kept.sum() < kept.size
        return {
            "center_distance": machine.distance[kept],
            "length": machine.housing.length[kept],
            "mass": machine.mass[kept],
        }


@pytest.mark.parametrize(
    ("duty", "stages", "search"),
    [
        ({"torque": 55}, [(2, 19)], {"ratio_tolerance": 0.1, "shifts": [0, 0.25, 0.5]}),
        ({"torque": 55}, [(2, 19)], {"ratio_tolerance": 0.1, "objective": "length"}),
        ({"ratio": 18, "torque": 17}, [(1.5, 20), (2.5, 21)], {"first_ratio": [4.3, 4.9]}),
        (
            {"ratio": 18, "torque": 17},
            [(1.5, 20), (2.5, 21)],
            {"first_ratio": [4.3, 4.9], "objective": "center_distance"},
        ),
        (
            {"ratio": 90, "torque": 5},
            [(1.25, 19), (1.75, 19), (3, 19)],
            {"first_ratio": [4.7, 5.1], "ratio_tolerance": 0.001},
        ),
    ],
)
def test_the_search_equals_a_brute_force(duty, stages, search):
    grid = {"shifts": [0.3], "width_series": "R20", "width_ratio": [0.4, 0.7], "center_distance_step": 1}
    given = spec(
        duty, stage=[{"module": module, "teeth": sun} for module, sun in stages], search=grid | search
    )
    design = size(given)
    every, objective = brute_force(given, design), given.search.objective
    best = np.lexsort([every["mass"], every[objective]])[0]
    assert design.search.gap == 0 and design.search.front_proved
    for name in (objective, "mass"):
        assert getattr(design.criteria, name) == pytest.approx(every[name][best], rel=1e-9)
    first = design.search.front_criteria[0]
    front = [
        every["mass"][every[first] <= getattr(each.criteria, first)].min() for each in design.search.front
    ]
    assert [each.criteria.mass for each in design.search.front] == pytest.approx(front)
    assert getattr(design.search.front[0].criteria, first) == pytest.approx(every[first].min())


@pytest.fixture(scope="module")
def two_stages():
    return size(
        spec(
            {"ratio": 20, "reversing": True},
            {"process": "ground"},
            material={},
            search={"pinion_teeth": [19, 23]},
        )
    )


def test_a_design_repeats_as_built_and_when_picked(two_stages):
    again = rate(as_built(two_stages))
    assert two_stages.passed and len(two_stages.stages) == 2
    assert again.made_parts == two_stages.made_parts
    assert [each.value for each in again.checks] == pytest.approx([each.value for each in two_stages.checks])
    assert pick(two_stages, 2).criteria == two_stages.search.best[1].criteria


def test_the_estimated_mass_is_that_of_the_parts(two_stages):
    weighed = sum(mass(part.shape, part.density) * len(part.placed) for part in two_stages.made_parts)
    assert two_stages.estimates.gear_mass + two_stages.estimates.shaft_mass == pytest.approx(
        weighed, rel=0.02
    )


def test_gears_posts_and_pins_stand_clear_of_each_other(two_stages):
    end = -math.inf
    for number, stage in enumerate(two_stages.stages, start=1):
        carrier, pin = two_stages.part(f"carrier_{number}"), two_stages.part(f"pin_{number}")
        placed = [each for name in stage.parts for each in two_stages.part(name).placed]
        floor = carrier.position[2] + carrier.shape.plate
        gears = [section(each, floor + carrier.shape.span / 2, points=20) for each in placed]
        posts = [shapely.Polygon(each.polygon()) for each in carrier.shape.posts]
        assert not any(overlaps(*both, 1e-3) for both in itertools.combinations(gears + posts, 2))
        assert all(
            floor < each.position[2] < floor + carrier.shape.span - each.shape.width for each in placed
        )
        assert np.allclose(
            [each.position[:2] for each in pin.placed], [each.position[:2] for each in placed[1:-1]]
        )
        assert (
            stage.pinion.tip_diameter
            < carrier.shape.opening
            < carrier.shape.diameter
            < stage.ring.tip_diameter
        )
        assert carrier.position[2] > end
        end = carrier.position[2] + carrier.shape.length


def test_what_the_rating_credits_is_made(two_stages):
    for stage in two_stages.stages:
        for pair, rating in zip(stage.pairs, stage.ratings, strict=True):
            credited = (rating.factors["f_ma"] + rating.factors["f_sh"]) / 2000
            assert pair.pinion.crowning + pair.wheel.crowning >= credited > 0


def test_a_planets_bearings_by_hand():
    design = rate(spec(stage=GIVEN | {"planets": 3}, bearings={"designations": ["6202"]}))
    (bearing,), ratio = design.bearings, 1 + 81 / 21
    force = 1.23 * 60_000 * ratio / (3 * 51)
    speed = 1450 * (1 - 1 / ratio) * 21 / 30
    planet = design.part("planet").mass.exact + 2 * bearing.mass
    spin = planet * (1450 / ratio * math.pi / 30) ** 2 * 0.051
    assert len(bearing.copies) == 5
    assert bearing.radial_load == pytest.approx(math.hypot(force, spin) / 2, rel=1e-5)
    assert bearing.life == pytest.approx(1e6 / (60 * speed) * (bearing.rating / bearing.radial_load) ** 3)


def test_a_weak_bearing_fails_and_is_otherwise_asked_of_a_maker():
    heavy = {"torque": 150, "life": 60_000}
    named = rate(spec(heavy, stage=GIVEN, bearings={"designations": ["6202"]}))
    assert any(each.kind == "bearing_life" and not each.passed for each in named.checks)
    free = rate(spec(heavy, stage=GIVEN))
    assert free.bearings[0].designation is None and free.bearings[0].life >= 60_000
    assert "not in the catalogue" in free.not_rated[0]


@pytest.mark.parametrize("method", ["sobol", "monte_carlo"])
def test_the_samplers_come_near_the_optimum(method):
    search = {"center_distance": [30, 50], "module": [1, 2], "pinion_teeth": [17, 25]}
    best, sampled = (
        size(spec(search=search | {"method": each, "samples": 4096})) for each in ("exact", method)
    )
    assert best.criteria.mass <= sampled.criteria.mass < 1.1 * best.criteria.mass


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"reducer": {"rating": "agma2101"}}, "only for external gears"),
        ({"reducer": {"rating": "handbook"}}, "only for external gears"),
        ({"reducer": {"process": "moulded"}}, "external gears|covers a ring"),
        ({"ring": {"name": "POM"}}, "The ring is of POM, but no method"),
        ({"reducer": {"rack": "hyperbolic"}}, "involute"),
        ({"search": {"objective": "cost"}}, "not searched for 'cost'"),
        ({"stage": {"helix_angle": 15}}, "spur teeth"),
        ({"pinion": STEEL}, r"Use \[sun\]"),
        ({"shafts": {"overhung_load": [0, 500]}}, "main bearings"),
        (
            {
                "flywheel": {
                    "cycle": [{"angle": 0, "torque": 0}, {"angle": 90, "torque": 9}],
                    "unevenness": 0.1,
                }
            },
            "flywheel",
        ),
        ({"stage": {"teeth": [0, 30, 60]}}, "The ring has 60 teeth"),
        ({"stage": {"teeth": [30, 0, 34]}}, "The ring has 34 teeth"),
        ({"material": {"name": ""}}, "material.name is empty"),
        ({"stage": {"teeth": [20, 80]}}, r"stage\[1\].teeth.*takes three"),
        ({"stage": {"hub_length": 20}}, "not a known name"),
        ({"duty": {"ratio": 2}}, "makes 2.7 to 12.5"),
        ({"duty": {"ratio": 30}, "reducer": {"stages": 1}}, "Change reducer.stages"),
        ({"bearings": {"designations": ["30203"]}}, "tapered"),
        ({"stage": GIVEN | {"planets": 6, "shift": [0, 0, 0]}}, "gap between the planets"),
        ({"stage": GIVEN | {"planets": 3, "shift": [0.3, -0.3, -0.3]}}, "Check its sign"),
        (
            {"stage": GIVEN | {"planets": 3, "shift": [0, 0, 0]}, "bearings": {"designations": ["6206"]}},
            "rim over",
        ),
    ],
)
def test_what_no_method_covers_is_refused(tables, words):
    with pytest.raises(InputError, match=words):
        size(spec(**tables))


def test_no_feasible_design_names_the_limit():
    with pytest.raises(NoFeasibleDesignError, match="envelope width"):
        size(spec(limits={"width": 60}, search={"center_distance": [35, 45]}))


@pytest.mark.parametrize("teeth", [[21, 30, 0], [21, 0, 81], [0, 30, 81]])
@pytest.mark.parametrize("ratio", [4.86, None])
def test_two_tooth_numbers_are_enough_even_with_a_common_factor(teeth, ratio):
    given = spec({"ratio": ratio}, {"process": "ground"}, stage=[{"teeth": teeth, "module": 2, "width": 30}])
    assert [gear.teeth for gear in rate(given).stages[0].gears] == [21, 30, 81]
    found = [gear.teeth for gear in size(given).stages[0].gears]
    assert all(own in (0, count) for own, count in zip(teeth, found, strict=True))


def test_a_plastic_planet_is_refused_by_its_name():
    with pytest.raises(InputError, match="The planet is of POM, but no method"):
        spec(planet={"name": "POM"})
