"""Seeded specs over every layout, process and rating method. A seed's last digit chooses the kind."""

import numpy as np

from tests.support.random_duties import choice, log_uniform, random_duty


def _duty(rng, torques, ratios):
    torque = log_uniform(rng, *torques)
    duty = {
        "torque": torque,
        # Heavy drives are slow.
        "speed": log_uniform(rng, 100, min(4000, 15_000 / torque**0.4)),
        "ratio": log_uniform(rng, *ratios),
        "life": log_uniform(rng, 1000, 50_000),
    }
    return duty | ({"service_factor": choice(rng, (1.25, 1.5, 2))} if rng.random() < 0.4 else {})


def _by_process(rng, process):
    """As a user states it: by the input or the output, and now and then as a speed increaser."""
    duty, form = _duty(rng, (1, 10_000), (1.5, 120)), rng.random()
    if form < 0.25:
        duty["output_torque"] = duty.pop("torque") * duty["ratio"]
        duty["output_speed"] = duty["speed"] / duty.pop("ratio")
    elif form < 0.4:
        ratio = duty["ratio"]
        duty |= {"torque": duty["torque"] * ratio, "speed": duty["speed"] / ratio, "ratio": 1 / ratio}
    reducer = {"process": process, "layout": "auto", "units": choice(rng, ("mm", "inch"), (4, 1))}
    return {"duty": duty, "reducer": reducer}


def _planetary(rng):
    reducer = {"layout": "planetary", "process": choice(rng, ("ground", "hobbed", None), (3, 1, 1))}
    objective = choice(rng, ("mass", "length", "center_distance"), (3, 1, 1))
    return {"duty": _duty(rng, (2, 5000), (3, 200)), "reducer": reducer, "search": {"objective": objective}}


def _agma(rng):
    layout, ratios = choice(rng, (("single", (1.2, 7)), ("expanded", (6, 30)), ("coaxial", (5, 25))))
    reducer = {"rating": "agma2101", "layout": layout, "units": choice(rng, ("mm", "inch"))}
    material = choice(rng, ({"name": "8620", "agma_grade": 2}, {"name": "42CrMo4"}, {"name": "31CrMoV9"}))
    return {
        "duty": _duty(rng, (2, 10_000), ratios),
        "reducer": reducer | {"grade": int(rng.integers(6, 10))},
        "material": material,
    }


def _plastic(rng):
    layout, ratios = choice(rng, (("single", (1.2, 7)), ("expanded", (6, 25))), (2, 1))
    duty = _duty(rng, (0.01, 3), ratios) | {"life": log_uniform(rng, 100, 3000)}
    if rng.random() < 0.6:
        return {"duty": duty, "reducer": {"process": "moulded", "layout": layout}}
    return {
        "duty": duty,
        "reducer": {"rating": "vdi2736", "layout": layout, "grade": 9},
        "pinion": {"name": "C45"},
        "wheel": {"name": choice(rng, ("POM", "PA66"))},
        "conditions": {"lubrication": choice(rng, ("grease", "dry", "dip"))},
    }


KINDS = ("no process",) * 4 + ("ground", "ground", "hobbed", "planetary", "AGMA", "plastic")
"""Those with no process have both racks, ISO and handbook ratings, spectra, flywheels and every search."""


def kind_of(seed):
    return KINDS[seed % len(KINDS)]


def soak_duty(seed):
    kind, rng = kind_of(seed), np.random.default_rng(seed)
    if kind == "no process":
        return random_duty(seed)
    if kind in ("ground", "hobbed"):
        return _by_process(rng, kind)
    return {"planetary": _planetary, "AGMA": _agma, "plastic": _plastic}[kind](rng)
