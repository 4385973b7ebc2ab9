"""Shafts bend as an independent beam solver says, and their slopes and notches reach the verdict."""

import math

import numpy as np
import pytest
from anastruct import SystemElements

from gearcad.elements.beam import PointLoad, bend, support_loads
from gearcad.elements.shaft_strength import Cycle, fatigue_safety, key_seat
from gearcad.errors import NoFeasibleDesignError
from gearcad.rating import rate_pair
from gearcad.sizing import Spec, rater_for, size, stage_loads
from gearcad.standards.shaft_steels import shaft_steel
from tests.reducer import statics
from tests.reducer.designs import given, usual
from tests.sizing import brute_force
from tests.sizing.buildable import check_design, check_repeated
from tests.soak.duties import soak_duty

LAYOUTS = ["single", "expanded", "coaxial", "three"]


def solved(nodes, stiffness, supports, forces, couples):
    """By anaStruct's finite elements: the loads on the supports, and the slope at each node."""
    system = SystemElements()
    for start, end, rigidity in zip(nodes, nodes[1:], stiffness, strict=False):
        system.add_element([[start, 0], [end, 0]], EA=1e12, EI=rigidity)
    system.add_support_hinged(supports[0] + 1)
    system.add_support_roll(supports[1] + 1)
    for node, force in forces.items():
        system.point_load(node + 1, Fy=force)
    for node, couple in couples.items():
        system.moment_load(node + 1, Tz=couple)
    system.solve()
    results = [system.get_node_results_system(node + 1) for node in range(len(nodes))]
    return [results[node]["Fy"] for node in supports], np.array([each["phi_z"] for each in results])


def signs():
    """What turns anaStruct's signs into ours, from a plain beam: for its support loads, slopes and
    couples."""
    plain = [0, 1, 2], [1, 1], (0, 2)
    (on_support, _), (slope, *_) = solved(*plain, {1: 1.0}, {})
    (_, by_couple), _ = solved(*plain, {}, {1: 1.0})
    return np.sign(on_support), np.sign(slope), np.sign(on_support * by_couple)


def bent(nodes, stiffness, supports, forces, couples):
    of_load, of_slope, of_couple = signs()
    loads, slopes = solved(
        nodes, stiffness, supports, forces, {at: of_couple * each for at, each in couples.items()}
    )
    return of_load * np.array(loads), of_slope * slopes


@pytest.mark.parametrize("seed", range(6))
def test_a_stepped_beam_agrees_with_finite_elements(seed):
    rng = np.random.default_rng(seed)
    nodes, stiffness = np.cumsum(rng.integers(10, 60, 9)).astype(float), rng.uniform(1e9, 3e10, 8)
    forces = {at: rng.uniform(-5000, 5000) for at in (0, 3, 5, 8)}
    couples = {at: rng.uniform(-2e5, 2e5) for at in (3, 5)}
    on_supports, slopes = bent(nodes, stiffness, (1, 7), forces, couples)
    loads = {
        min(max(at - 1, 0), 6): [PointLoad(nodes[at], force, couples.get(at, 0))]
        for at, force in forces.items()
    }
    assert support_loads(nodes[1], nodes[7], [each for (each,) in loads.values()]) == pytest.approx(
        on_supports, rel=1e-5
    )
    assert bend(nodes[1:8], stiffness[1:7], loads).slope == pytest.approx(slopes[1:8], rel=1e-5, abs=1e-9)


def slopes_of(saved, axis, torque):
    """Of the shaft as it is built, as x + iy: at its two bearings, and by z at its gears."""
    pair = [bearing for bearing in saved["bearings"] if bearing["axis"] == axis]
    spans = [(step["diameter"], start, end) for step, start, end in statics.shaft_of(saved, axis)]
    for part in saved["parts"]:
        gear, z = part["shape"], part["position"][2]
        if part["axis"] == axis and gear["body"]["shaft"]:
            pitch = gear["module"] * gear["teeth"] / math.cos(math.radians(gear["helix_angle"]))
            spans.insert(0, (pitch - 2 * gear["module"] * (1.25 - gear["shift"]), z, z + gear["width"]))
    forces, supports = statics.tooth_forces(saved, torque)[axis], statics.supports(pair)
    nodes = np.unique(
        np.round([*supports, *(point[2] for point, _ in forces), *(z for _, *ends in spans for z in ends)], 4)
    )
    diameters = np.array(
        [next(d for d, low, high in spans if low < z < high) for z in (nodes[1:] + nodes[:-1]) / 2]
    )

    def node(z):
        return int(np.abs(nodes - z).argmin())

    beam = nodes, 206_000 * math.pi / 64 * diameters**4, [node(z) for z in supports]
    couples = {node(point[2]): -force[2] * (point[0] - pair[0]["position"][0]) for point, force in forces}
    _, x = bent(*beam, {node(point[2]): force[0] for point, force in forces}, couples)
    _, y = bent(*beam, {node(point[2]): force[1] for point, force in forces}, {})
    slopes = x + 1j * y
    return slopes[beam[2]], {round(point[2], 4): slopes[node(point[2])] for point, _ in forces}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_built_shafts_slope_as_finite_elements_say_and_that_sets_f_sh(layout):
    design = usual(layout)
    saved, axes = design.to_dict(), [line.axis for line in design.shaft_lines]
    found = {(axis, torque): slopes_of(saved, axis, torque) for axis in axes for torque in (70, -70)}
    for axis, pair in zip(axes, zip(design.bearings[::2], design.bearings[1::2], strict=True), strict=True):
        worst = np.abs([found[axis, torque][0] for torque in (70, -70)]).max(axis=0)
        assert [bearing.slope for bearing in pair] == pytest.approx(1000 * worst, rel=1e-3)
    for index, stage in enumerate(design.stages):
        factors, misalignments = stage.rating.factors, []
        central = 0.023 * factors["w"] * factors["K_v"] * (factors["b"] / factors["d"][0]) ** 2
        for torque in (70, -70):
            *driven_by, (point, force) = statics.tooth_forces(saved, torque)[axes[index]]
            pinion, wheel = (found[axis, torque][1][round(point[2], 4)] for axis in axes[index : index + 2])
            along_the_force = ((pinion - wheel) / complex(*force[:2])).real * math.hypot(*force[:2])
            from_below = not driven_by or driven_by[0][0][2] < point[2]
            gap = 1000 * factors["b"] * along_the_force * factors["K_v"] * (1 if from_below else -1)
            misalignments.append(abs(0.7 * central + gap / 1.33) + 0.3 * central)
        assert factors["f_sh"] == pytest.approx(max(central, *misalignments), rel=2e-3)


@pytest.mark.parametrize("reversing", [False, True])
def test_the_wheels_key_seat_is_rated_for_the_moment_that_statics_gives(reversing):
    design = given(duty={"reversing": reversing})
    saved, line, pair = design.to_dict(), design.shaft_lines[1], design.bearings[2:]
    (notch,) = (each for each in line.notches if each.name == "gear's key seat")
    moments = [
        radial * abs(notch.z - bearing.load_center) / 1000
        for torque in (70, -70)
        for radial, bearing in zip(
            statics.bearing_loads(saved, saved["bearings"][2:], torque)[0], pair, strict=True
        )
    ]
    assert notch.moment == pytest.approx(max(moments))
    collar = max(step.diameter for step in design.part("output_shaft").shape.steps)
    section, torque = (
        key_seat(line.diameter, shaft_steel("42CrMo4", "through_hardened", 750), collar),
        70 * 112 / 27,
    )
    torsion = Cycle(amplitude=torque) if reversing else Cycle(mean=torque)
    assert notch.fatigue_safety == pytest.approx(
        fatigue_safety(section, Cycle(mean=line.thrust), Cycle(amplitude=max(moments)), torsion), rel=5e-3
    )


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_shoulder_and_key_seat_of_the_built_shaft_is_a_rated_notch(layout):
    design = usual(layout)
    for line in design.shaft_lines:
        steps, rated = (
            statics.shaft_of(design.to_dict(), line.axis),
            np.array([notch.z for notch in line.notches]),
        )
        for (step, start, end), (after, *_) in zip(steps, steps[1:] + steps[-1:], strict=True):
            assert step["diameter"] == after["diameter"] or np.isclose(rated, end).any(), (line.axis, end)
            assert not step["key_length"] or ((start < rated) & (rated < end)).any()


def test_an_overhung_load_thickens_a_free_shaft_and_breaks_a_given_one():
    load = {"overhung_load": [0, 14_000]}
    plain, thickened = usual("single"), given(shafts=load)
    assert thickened.passed
    assert thickened.shaft_lines[1].diameter > plain.shaft_lines[1].diameter
    broken = given(shafts=load | {"diameters": [0, plain.shaft_lines[1].diameter]})
    assert "shaft_fatigue" in {check.kind for check in broken.checks if not check.passed}
    check_repeated(broken)


def test_a_peak_torque_can_make_a_given_shaft_yield():
    design = given(duty={"overload": 20}, shafts={"diameters": [0, usual("single").shaft_lines[1].diameter]})
    assert "shaft_yield" in {check.kind for check in design.checks if not check.passed}


def small(**tables):
    return brute_force.small_duty(0, "expanded", "mass").replace(**tables)


def test_less_tilt_gives_stouter_shafts():
    stout, slender = (given("expanded", shafts={"tilt": tilt}) for tilt in (1.5, 20))
    assert stout.shaft_lines[0].diameter > slender.shaft_lines[0].diameter
    assert stout.stages[0].rating.factors["K_Hbeta"] < slender.stages[0].rating.factors["K_Hbeta"]


def test_a_given_tilt_is_a_limit_of_the_search():
    shafts = {"diameters": [19, 0, 0], "key_pressure": 500}
    with pytest.raises(NoFeasibleDesignError, match=r"pinion's tilt.*raise shafts\.tilt"):
        size(small(shafts=shafts | {"tilt": 0.5}))
    design = size(small(shafts=shafts | {"tilt": 10}))
    check_design(design)
    assert [check.limit for check in design.checks if check.kind == "tilt"] == [10, 10]


@pytest.mark.parametrize(
    "tables", [{"factors": {"K_Hbeta": 1.2}}, {"factors": {"f_sh": 3}}, {"conditions": {"pinion_offset": 0}}]
)
def test_a_mounting_that_the_spec_fixes_stays(tables):
    design = size(small(**tables))
    for stage, load in zip(design.stages, stage_loads(design), strict=True):
        assert stage.rating.replace(scuffing=None) == rate_pair(stage.pair, load, rater_for(design.spec))


def fillets_and_their_steps(design):
    turned = [getattr(getattr(part.shape, "body", None), "shaft", part.shape) for part in design.made_parts]
    steps = [step for shaft in turned for step in getattr(shaft, "steps", ()) if step.fillet]
    return [(step.fillet, step.length) for step in steps]


def test_fillets_fit_the_short_steps_beside_a_thin_wall():
    stages = [{"module": m, "teeth": [33, 92], "width": 15 * m, "shift": [0, 0]} for m in (6.4, 8)]
    shafts = {"diameters": [96, 168, 192]}
    found = fillets_and_their_steps(
        given("expanded", 1024, 20, stage=stages, shafts=shafts, housing={"wall": 3})
    )
    assert min(length for _, length in found) < 3
    assert all(fillet < length for fillet, length in found)


def test_a_fillet_fits_the_collar_between_the_gears_of_a_huge_shaft():
    found = fillets_and_their_steps(size(Spec.from_dict(soak_duty(141))))
    assert (8, 10) in found
    assert all(fillet < length for fillet, length in found)


@pytest.mark.parametrize(("module", "seat"), [(0.3, 13), (4, 210), (4, 252), (6, 315), (10, 630)])
def test_fillets_fit_on_a_shaft_that_is_thick_for_its_housing(module, seat):
    stage = {"module": module, "teeth": [20, 120], "width": 12 * module, "shift": [0, 0]}
    design = given("single", 2 * module**3, 200, stage=stage, shafts={"diameters": [0, seat]})
    assert all(fillet < length for fillet, length in fillets_and_their_steps(design))


def test_fillets_fit_between_the_gears_of_a_small_reducer():
    stages = [{"module": 0.2, "teeth": each, "width": 14, "shift": [0, 0]} for each in ([30, 120], [70, 80])]
    design = given("expanded", 0.008, 200, stage=stages, shafts={"diameters": [0, 10, 0]})
    found = fillets_and_their_steps(design)
    assert (0.2, 2) in found, "15 mm between centres leave 2 mm between the gears"
    assert all(fillet < length for fillet, length in found)
