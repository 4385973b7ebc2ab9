"""A plain brute force: nested loops list a small grid, every design is judged, and nothing is pruned.

It shares the model of one design with the searches, and none of their enumeration, bounds or ranking.
"""

import itertools
import math

import numpy as np

from gearcad.reducer.criteria import Scored
from gearcad.reducer.machine import Machine
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Candidates
from gearcad.sizing import Spec
from gearcad.sizing.feasible import Rules
from gearcad.spec.process import completed

MODULES = (1.5, 2, 2.5, 3)
R20 = (10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80, 90, 100)
FOUR = ("center_distance", "length", "mass", "reliability")


GRIDS = {
    "single": {
        "center_distance": [70, 110],
        "center_distance_step": 2,
        "pinion_teeth": [16, 30],
        "shifts": [0, 0.3],
    },
    "coaxial": {
        "center_distance": [78, 108],
        "center_distance_step": 6,
        "pinion_teeth": [21, 23],
        "first_ratio": [2.5, 3],
    },
    "expanded": {
        "center_distance": [72, 108],
        "center_distance_step": 18,
        "pinion_teeth": [21, 23],
        "first_ratio": [2.5, 3],
    },
    "three": {
        "center_distance": [80, 120],
        "center_distance_step": 20,
        "pinion_teeth": [24, 24],
        "first_ratio": [2.2, 2.7],
    },
}


def small_duty(seed, layout, objective):
    """A random duty whose limits of strength, shafts, bearings and clearance run through a small grid."""
    rng = np.random.default_rng(seed)
    count = {"single": 1, "three": 3}.get(layout, 2)
    spec = {
        "duty": {
            "torque": rng.uniform(*((40, 100), (15, 40), (5, 12))[count - 1]),
            # The fastest put a second stage near resonance, where its dynamic factor jumps.
            "speed": [700, 2900, 20_000][rng.integers(3)],
            "ratio": rng.uniform(*((2, 4), (6, 8), (12, 14))[count - 1]),
            "life": 10 ** rng.uniform(3, 4.5),
        },
        "reducer": {
            "layout": "expanded" if layout == "three" else layout,
            "stages": count,
            "rack": "hyperbolic" if seed % 4 == 3 else "involute",
            "rating": "handbook" if seed % 3 == 2 else "iso6336",
            "grade": 5,
        },
        "material": {"name": "16MnCr5"},
        "search": {
            "objective": objective,
            "module": [1.5, 3],
            "module_series": 1,
            "teeth": [16, 90],
            "helix_angle": [0, 16],
            "shifts": [0.2],
            "width_ratio": [0.28, 0.4] if count == 3 else [0.2, 0.45],
            "width_to_diameter": 1.3,
            "width_series": "R20",
            "ratio_tolerance": 0.002 if count == 3 else 0.02,
            "samples": 2**11,
            "seed": seed,
            **GRIDS[layout],
        },
        "importance": dict(zip(FOUR, rng.integers(0, 5, 4).tolist(), strict=True)),
        "cost": {"trouble_free_life": [3000, 5000], "life_steps": 2},
        "limits": {"coprime": seed % 2 == 1},
    }
    return Spec.from_dict(spec)


def _inv(angle):
    return math.tan(angle) - angle


def _closings(spec, module, teeth, distance):
    """Each helix angle and sum of shifts with which the teeth mesh at the distance."""
    cosine, alpha = module * teeth / (2 * distance), math.radians(20)
    if math.cos(math.radians(spec.search.helix_angle[1])) <= cosine <= 1:
        yield math.acos(cosine), 0.0
    if spec.reducer.rack.kind == "involute" and cosine != 1 and cosine * math.cos(alpha) < 1:
        total = (_inv(math.acos(cosine * math.cos(alpha))) - _inv(alpha)) * teeth / (2 * math.tan(alpha))
        if -0.2 <= total <= 1:
            yield 0.0, total


def stage_rows(spec, lowest_ratio, highest_ratio):
    search = spec.search
    for pinion in range(search.pinion_teeth[0], search.pinion_teeth[1] + 1):
        for wheel in range(pinion, search.teeth[1] + 1):
            if not lowest_ratio <= wheel / pinion <= highest_ratio:
                continue
            if spec.limits.coprime and math.gcd(pinion, wheel) > 1:
                continue
            distances = range(*map(int, np.add(search.center_distance, (0, 1))), search.center_distance_step)
            for module, distance in itertools.product(MODULES, distances):
                for helix, total in _closings(spec, module, pinion + wheel, distance):
                    widest = min(search.width_ratio[1] * distance, 1.3 * module * pinion / math.cos(helix))
                    for shift, width in itertools.product(search.shifts, R20):
                        if search.width_ratio[0] * distance - 1e-9 <= width <= widest + 1e-9:
                            yield module, pinion, wheel, helix, distance, total, shift, width


def every_design(spec, ratios=None):
    """For each stage, a row for each design. `ratios` are the ranges that the grid gives its stages."""
    low, high = (spec.duty.ratio * (1 + side * spec.search.ratio_tolerance) for side in (-1, 1))
    stages = []
    for ends in ratios or [(low, high)]:
        rows = np.array(list(stage_rows(spec, ends[0] - 1e-6, ends[1] + 1e-6)))
        one, other = np.indices((len(stages[0]) if stages else 1, len(rows))).reshape(2, -1)
        stages = [*(each[one] for each in stages), rows[other]]
    total = np.prod([rows[:, 2] / rows[:, 1] for rows in stages], axis=0)
    fits = (low <= total) & (total <= high)
    if spec.reducer.layout == "coaxial":
        fits &= stages[0][:, 4] == stages[1][:, 4]
    return [rows[fits] for rows in stages]


def feasible_figures(spec, ratios=None):
    """Each criterion of every feasible design, once for each pair of the cost model's lives."""
    problem = Problem(completed(spec))
    rules, names = Rules(problem), (*FOUR, "equal_strength", "cost", "imbalance")
    with np.errstate(all="ignore"):
        machine = Machine.of(problem, [Candidates(*rows.T) for rows in every_design(spec, ratios)])
        machine = machine.take(
            np.all([met for stage in machine.stages for _, met in rules.of_teeth(stage)], axis=0)
        )
        sound = np.all([met for _, met in rules.of_machine(machine)], axis=0)
        if not sound.any():
            # At the highest speed no bearing of the catalogue will do.
            sound = np.all([met for name, met in rules.of_machine(machine) if name != "catalogue"], axis=0)
        machine = machine.take(sound)
        machine = machine.take(np.all([met for _, met in rules.when_warm(machine)], axis=0))
        scores = np.hstack([Scored(machine).scores(names, lives) for lives in problem.lives])
    figures = dict(zip(names, scores, strict=True))
    figures["reliability"] = 1 - figures["reliability"]
    return figures


def pareto(figures, names):
    """The distinct points that no other betters."""
    points = np.unique(
        np.array([figures[name] * (-1 if name == "reliability" else 1) for name in names]).T, axis=0
    )
    front = []
    while len(points):
        front.append(points[0])
        points = points[~(points >= points[0]).all(axis=1)]
    return np.abs(front)


def optimum(spec, figures):
    """The criteria by which the spec's objective chooses, at the best design."""
    objective = spec.search.objective
    if objective == "balanced":
        front = pareto(figures, FOUR)
        scale = dict(zip(FOUR, front.T, strict=True))
        return dict(zip(FOUR, min(front, key=lambda point: miss(spec, scale, point)), strict=True))
    keys = [figures[objective] * (-1 if objective == "reliability" else 1), figures["mass"]]
    if objective == "cost":
        keys.insert(0, np.maximum(figures["imbalance"], spec.cost.tolerance))
    best = np.lexsort(keys[::-1])[0]
    return {name: figures[name][best] for name in (objective, "mass")}


def miss(spec, figures, point):
    weighted = weights = 0.0
    for name, value in zip(FOUR, point, strict=True):
        least, most = figures[name].min(), figures[name].max()
        step = getattr(spec.importance, name) * (most - least) / (spec.importance.scale + 1)
        wanted, closeness = (
            (most - step, value / most) if name == "reliability" else (least + step, value / least)
        )
        weighted += abs(wanted - value) / value * closeness
        weights += closeness
    return weighted / weights
