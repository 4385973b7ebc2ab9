"""A verdict names what it leaves out, and what it assumed of gears that were given."""

import pytest

from gearcad import Spec, rate
from gearcad.spec.process import completed

LIGHT = {
    "duty": {"torque": 0.5, "speed": 300, "life": 200},
    "reducer": {"rating": "vdi2736"},
    "stage": [{"module": 2, "teeth": [24, 48], "width": 20}],
}
PRINTED = {"name": "PETG", "treatment": "printed", "bending_limit": 6, "contact_limit": 20}


@pytest.mark.parametrize(
    ("pinion", "wheel", "left_out"),
    [
        ({"name": "POM"}, {"name": "PA66"}, []),
        ({"name": "C45"}, {"name": "POM"}, ["the metal pinion's micropitting, wear and flank fracture"]),
        (PRINTED, PRINTED, ["the pinion's wear", "the wheel's wear"]),
        (PRINTED | {"wear_coefficient": 5}, PRINTED, ["the wheel's wear"]),
    ],
)
def test_each_gear_of_a_plastic_pair_has_its_wear_rated_or_named(pinion, wheel, left_out):
    design = rate(Spec(**LIGHT, pinion=pinion, wheel=wheel))
    assert [each for each in design.not_rated if "wear" in each] == left_out
    assert {"scuffing", "creep"} <= set(design.not_rated)


def notes_of(**given):
    stage = {"module": 2.5, "teeth": [19, 59], "width": [34, 30]} | given
    duty = {"power": 7.5, "speed": 1450, "life": 20000}
    return " ".join(rate(Spec(duty=duty, material={"name": "16MnCr5"}, stage=[stage])).notes)


def test_what_is_inferred_from_the_centre_distance_is_said():
    # cos β = 97.5/101; and as spur gears at 100 mm, α_w = 23.623° needs a sum of shifts of 1.089.
    assert "helix angle of 15.1277° is worked out" in notes_of(center_distance=101)
    assert "shift of +1.089 is worked out from the centre distance. If the" in notes_of(center_distance=100)
    assert "worked out" not in notes_of(center_distance=100, helix_angle=12.8386) + notes_of()


def test_a_web_that_was_not_given_is_said():
    assert "rated with a web" in notes_of()
    assert "web" not in notes_of(rim_diameter=0) + notes_of(rim_diameter=110, web_thickness=10)


def test_greased_moulded_gears_get_no_oil_sump_however_often_the_spec_is_completed():
    duty = LIGHT["duty"] | {"ratio": 2}
    once = completed(Spec(duty=duty, reducer={"process": "moulded"}, housing={"cast": True}))
    assert not once.housing.cast and completed(once) == once
