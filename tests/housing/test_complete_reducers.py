"""The complete reducer can be built and will run: one duty of each layout, and spoilt copies of one."""

from dataclasses import replace
from functools import cache

import pytest

from tests.housing import faults
from tests.housing.duties import design_of
from tests.housing.faults import CHECKS, Reducer
from tests.housing.points import Body

SEEDS = (32, 9, 26, 31)
"""Between them they have every layout, flats on covers, a pump, a low housing and a given wall."""


@cache
def reducer_of(seed):
    return Reducer(design_of(seed))


@pytest.mark.parametrize("check", CHECKS)
@pytest.mark.parametrize("seed", SEEDS)
def test_a_reducer_has_no_fault(seed, check):
    assert list(check(reducer_of(seed))) == []


@pytest.mark.parametrize("seed", [307, 310])
def test_a_breather_and_the_inner_cap_leave_room_for_spanners_on_large_reducers(seed):
    assert list(faults.cramped_spanners(reducer_of(seed))) == []


def spoilt(**changes):
    """The first reducer with some items changed, or left out where the change gives None."""
    sound = reducer_of(SEEDS[0])
    items = [changes.get(item.name, lambda same: same)(item) for item in sound.items]
    reducer = Reducer(sound.design, replace(sound.enclosure, items=tuple(filter(None, items))))
    reducer.solids = sound.solids
    return reducer


def moved(**shift):
    return lambda item: item._replace(place=item.place.moved(**shift))


def test_a_missing_seal_and_a_sunken_bolt_are_found():
    reducer = spoilt(output_seal=lambda item: None, bearing_bolt_1=moved(z=-0.05))
    assert list(faults.leaks(reducer)) == ["the oil space is open"]
    (overlap,) = faults.overlaps(reducer)
    assert overlap.startswith("housing_lid and bearing_bolt_1 share")


def test_a_wheel_that_misses_its_collar_is_found():
    design = reducer_of(SEEDS[0]).design
    spacer, wheel = design.part("wheel_spacer"), design.part("wheel")
    inwards = 1 if spacer.position[2] < wheel.position[2] else -1
    reducer = spoilt()
    shaft = reducer.turning["output_shaft"]
    reducer.bodies["output_shaft"] = Body(shaft.name, shaft.form, shaft.place.moved(z=0.1 * inwards))
    side = "A" if inwards > 0 else "B"
    assert f"output_{side}_bearing holds None []" in list(faults.loose_shafts(reducer))
    # Moved the other way, the collar stands where the wheel must go.
    reducer.bodies["output_shaft"] = Body(
        shaft.name, shaft.form, shaft.place.moved(z=-wheel.shape.width * 2 * inwards)
    )
    assert "output_shaft is in the way of wheel" in list(faults.blocked_gears(reducer))


@pytest.mark.parametrize(
    ("check", "changes", "words"),
    [
        (faults.loose_shafts, {"input_B_cover": moved(z=0.1)}, "input_B_bearing is held by nothing"),
        (faults.rubbing_gears, {"housing_lid": moved(y=-6)}, "of housing_lid"),
        (faults.cramped_spanners, {"bearing_bolt_1": moved(x=6)}, "the spanner for bearing_bolt_1"),
        (faults.unsupported_fasteners, {"output_A_screw_1": moved(z=1)}, "output_A_screw_1 does not hold"),
        (
            faults.blocked_parts,
            {"input_seal": lambda item: item._replace(approach=(0.0, 0.0, 1.0))},
            "input_A_cover is in the way of input_seal",
        ),
    ],
)
def test_each_check_finds_its_fault(check, changes, words):
    assert any(words in fault for fault in check(spoilt(**changes)))
