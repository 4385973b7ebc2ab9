"""A quick slice of `make soak`."""

import pytest

from gearcad import Gear
from gearcad.errors import InputError
from tests.soak.refusals import cannot_be_shaped, has_involute_interference, is_pointed
from tests.soak.trials import duty_trial, gear_trial


@pytest.mark.parametrize(
    ("trial", "count"), [(gear_trial, 6), (duty_trial, 1), (gear_trial, 16), (duty_trial, 4)]
)
def test_random_input_is_built_or_refused(trial, count):
    outcomes = [trial(seed) for seed in range(count)]
    assert [each for each in outcomes if each.verdict == "fault"] == []
    assert sum(each.verdict == "built" for each in outcomes) >= count / 2


def test_the_second_opinions_tell_possible_gears_from_impossible_ones():
    plain = {"module": 1, "width": 5, "helix_angle": 0, "thinning": 0, "rack": {}}
    # By the involute's closed form, ten teeth come to a point at a shift of 0.70.
    pinion = plain | {"teeth": 10, "internal": False}
    assert [is_pointed(pinion | {"shift": shift}) for shift in (0.65, 0.75)] == [False, True]
    # Below 34 teeth a full-depth ring's tips lie inside its base circle.
    ring = plain | {"shift": 0, "internal": True}
    assert [cannot_be_shaped(ring | {"teeth": teeth}) for teeth in (20, 60)] == [True, False]


def test_a_ring_that_misses_its_last_shaper_by_a_hair_is_rightly_refused():
    ring = {"module": 1, "teeth": 48, "width": 5, "helix_angle": 8.4559, "thinning": 0, "rack": {}}
    ring |= {"internal": True}
    # With 38 teeth on the cutter, the line of action ends at a radius of 22.8379 modules. The tips reach
    # 22.8373 at the first shift, and 22.8388 at the second. Every larger cutter clips them.
    for shift, interferes in ((0.4265, True), (0.425, False)):
        assert has_involute_interference(ring | {"shift": shift}, 38) == interferes
        assert cannot_be_shaped(ring | {"shift": shift}) == interferes
    with pytest.raises(InputError, match="No shaper cutter"):
        Gear(**ring, shift=0.4265)
    assert Gear(**ring, shift=0.425).cutter.cutter_teeth == 38
