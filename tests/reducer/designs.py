"""Designs that the reducer's tests share."""

from functools import cache

from gearcad.sizing import Spec, rate

HARD = {"material": {"name": "18CrNiMo7-6"}}
STAGES = (
    {"module": 2, "teeth": [27, 112], "width": [30, 28], "helix_angle": 14, "shift": [0.2, -0.2]},
    {"module": 3, "teeth": [27, 92], "width": [52, 50], "helix_angle": -11, "shift": [0.2, -0.2]},
    {"module": 4, "teeth": [27, 91], "width": [82, 80], "helix_angle": 9, "shift": [0.2, -0.2]},
)
COAXIAL = [
    {"module": 2.5, "teeth": [26, 100], "width": [32, 30], "center_distance": 162, "shift": [0.2, -0.2]},
    {"module": 3, "teeth": [29, 77], "width": [62, 60], "center_distance": 162, "shift": [0.2, -0.2]},
]


def given(layout="single", torque=70, speed=1450, life=20_000, **tables):
    """A rated reducer with helical gears, which passes as it is."""
    count = {"single": 1, "three": 3}.get(layout, 2)
    spec = {
        "duty": {"torque": torque, "speed": speed, "life": life} | tables.pop("duty", {}),
        "reducer": {"layout": "expanded" if count == 3 else layout, "stages": count, "grade": 5},
        "stage": COAXIAL if layout == "coaxial" else STAGES[:count],
    }
    return rate(Spec.from_dict(HARD | spec | tables))


@cache
def usual(layout):
    return given(layout)
