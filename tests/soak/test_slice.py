"""A quick slice of `make soak`."""

import pytest

from tests.soak.refusals import cannot_be_shaped, is_pointed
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
