"""Seeded random specs: from instruments to rolling mills, with every layout, rack, rating and objective."""

import math

import numpy as np

OBJECTIVES = ("mass", "center_distance", "length", "reliability", "cost", "equal_strength", "balanced")
MATERIALS = (
    {},
    {"name": "C45"},
    {"name": "42CrMo4", "hardness": "340 HB"},
    {"name": "16MnCr5"},
    {"name": "18CrNiMo7-6", "hardness": "60 HRC"},
    {"name": "31CrMoV9"},
    {"name": "42CrMo4", "treatment": "induction_hardened"},
    {"name": "EN-GJS-700-2"},
)


def log_uniform(rng, low, high):
    return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.3g}")


def choice(rng, options, weights=None):
    return options[rng.choice(len(options), p=weights and np.divide(weights, sum(weights)))]


def _duty(rng, two_stages):
    torque = log_uniform(rng, 0.01, 30_000 if two_stages else 200_000)
    duty = {
        "torque": torque,
        # Heavy drives are slow.
        "speed": log_uniform(rng, 20, min(8000, 20_000 / torque**0.4)),
        "ratio": log_uniform(rng, 3, 45) if two_stages else log_uniform(rng, 1, 10),
        "life": log_uniform(rng, 200, 100_000),
        "overload": choice(rng, (1.2, 2, 3)),
        "reversing": bool(rng.random() < 0.1),
    }
    if rng.random() < 0.15:
        shares = rng.dirichlet(np.ones(rng.integers(2, 6)))
        duty["spectrum"] = [
            {
                "torque": torque * rng.uniform(-0.4, 1.3),
                "speed": duty["speed"] * rng.uniform(0.4, 1.2),
                "share": share,
            }
            for share in shares.tolist()
        ]
        duty["spectrum"][0]["torque"] = torque
    return duty


def _search(rng):
    search = {
        "objective": choice(rng, OBJECTIVES, (4, 3, 1, 1, 1, 1, 1)),
        "method": choice(rng, ("exact", "sobol", "monte_carlo"), (8, 1, 1)),
        "samples": 2**14,
    }
    options = {
        "helix_angle": choice(rng, ([0, 0], [8, 20], [15, 15], [0, 35])),
        "ratio_tolerance": choice(rng, (0.003, 0.02, 0.05)),
        "module_series": 1,
        "center_distance_series": "standard",
        "shift_rule": "formula",
        "width_ratio": [0.2, 0.4],
    }
    return search | {key: value for key, value in options.items() if rng.random() < 0.15}


def _fixed_stage(rng, duty, stages):
    """Something of the first stage, of a size that suits the duty."""
    ratio = duty["ratio"] ** (1 / stages)
    diameter = max(16 * duty["torque"] ** (1 / 3), 12)
    teeth = int(rng.integers(17, 30))
    options = {
        "module": min(float(f"{diameter / teeth:.2g}"), 50),
        "teeth": choice(rng, ([teeth], [teeth, round(teeth * ratio)])),
        "helix_angle": choice(rng, (0, -12, 15.5)),
        "width": round(0.9 * diameter),
        "shift": choice(rng, ([0.2], [0.25, -0.25])),
    }
    stage = {key: value for key, value in options.items() if rng.random() < 0.35}
    if not ("module" in stage and "teeth" in stage) and "helix_angle" not in stage and rng.random() < 0.4:
        stage["center_distance"] = round(diameter * (1 + ratio) * 0.7)
    return stage


def _flywheel(rng, duty):
    mean = duty["torque"] * duty["ratio"] * 0.7
    omega = duty["speed"] / duty["ratio"] * math.pi / 30
    # The swing of work is scaled so that gears of a few times the usual size can hold it.
    diameter = max(0.016 * duty["torque"] ** (1 / 3), 0.015) * duty["ratio"] ** 0.8 * rng.uniform(1, 2.5)
    inertia, unevenness = 200 * diameter**5, choice(rng, (0.02, 0.05, 0.1))
    swing = min(inertia * omega**2 * unevenness / 2, 2 * mean)
    own = inertia * choice(rng, (0, 0.3))
    return {
        "unevenness": unevenness,
        "cycle": [
            {"angle": angle, "torque": mean + swing * math.sin(math.radians(angle)), "inertia": own}
            for angle in range(0, 360, 30)
        ],
    }


def _with_machine_options(rng, spec):
    """A third stage, loads on the shafts' ends, and a type of bearing."""
    duty = spec["duty"]
    if (
        spec["reducer"]["layout"] == "expanded"
        and not {"stage", "flywheel"} & set(spec)
        and rng.random() < 0.3
    ):
        spec["reducer"]["stages"], duty["ratio"] = 3, log_uniform(rng, 20, 150)
    if rng.random() < 0.2:
        torques = duty["torque"], duty["torque"] * duty["ratio"]
        spec["shafts"] = {
            "overhung_load": [round(rng.uniform(0, 125) * math.sqrt(each), 1) for each in torques]
        }
    if rng.random() < 0.1 and duty["torque"] > 30:
        spec["bearings"] = {"type": choice(rng, ("tapered_roller", "spherical_roller"))}
    return spec


def random_duty(seed):
    """The tables of a spec, for `Spec.from_dict`. Nearly all have a feasible design."""
    rng = np.random.default_rng(seed)
    layout = choice(rng, ("single", "expanded", "coaxial"), (2, 1, 1))
    duty = _duty(rng, layout != "single")
    spec = {
        "duty": duty,
        "reducer": {
            "layout": layout,
            "rack": choice(rng, ("involute", "hyperbolic", {"pressure_angle": 25}), (6, 2, 1)),
            "rating": choice(rng, ("iso6336", "handbook"), (2, 1)),
            "grade": int(rng.integers(5, 10)),
            "chamfers": bool(rng.random() < 0.8),
            "lightening_holes": bool(rng.random() < 0.3),
        },
        "material": dict(choice(rng, MATERIALS)),
        "search": _search(rng),
        "limits": {"coprime": bool(rng.random() < 0.2)},
    }
    if spec["material"] == MATERIALS[-1]:
        # The handbook knows no cast iron.
        spec["reducer"]["rating"] = "iso6336"
    if rng.random() < 0.2:
        spec["safety"] = {"contact": 1.2, "bending": 1.8}
    if rng.random() < 0.25:
        spec["stage"] = [_fixed_stage(rng, duty, 1 if layout == "single" else 2)]
    elif rng.random() < 0.12:
        spec["flywheel"] = _flywheel(rng, duty)
    return _with_machine_options(np.random.default_rng([seed, 1]), spec)
