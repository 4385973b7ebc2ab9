"""A plain brute force: nested loops list a small grid, every design is judged, and nothing is pruned.

It shares the model of one design with the searches, and none of their enumeration, bounds or ranking.
"""

import itertools
import math

import numpy as np

from gearcad.sizing import Spec
from gearcad.sizing.model.evaluation import feasible
from gearcad.sizing.model.problem import Problem
from gearcad.sizing.model.removal import Tally
from gearcad.sizing.model.rows import Candidates

MODULES = (1.5, 2, 2.5, 3)
R20 = (10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80, 90, 100)
FOUR = ("center_distance", "length", "mass", "reliability")


def small_duty(seed, layout, objective):
    """A random duty whose limits of strength, shafts and clearance run through a small grid."""
    rng = np.random.default_rng(seed)
    two = layout != "single"
    ratio = rng.uniform(6, 8) if two else rng.uniform(2, 4)
    spec = {
        "duty": {
            "torque": rng.uniform(15, 40) if two else rng.uniform(40, 100),
            # The fastest put a second stage near resonance, where its dynamic factor jumps.
            "speed": [700, 2900, 20_000][rng.integers(3)],
            "ratio": ratio,
            "life": 10 ** rng.uniform(3, 4.5),
        },
        "reducer": {
            "layout": layout,
            "rack": "hyperbolic" if seed % 4 == 3 else "involute",
            "rating": "handbook" if seed % 3 == 2 else "iso6336",
            "grade": 5,
        },
        "material": {"name": "16MnCr5"},
        "search": {
            "objective": objective,
            "center_distance": [72, 108] if two else [70, 110],
            "center_distance_step": {"single": 2, "coaxial": 6, "expanded": 18}[layout],
            "module": [1.5, 3],
            "module_series": 1,
            "teeth": [16, 90],
            "pinion_teeth": [20, 24] if two else [16, 30],
            "helix_angle": [0, 16],
            "shifts": [0.2] if two else [0, 0.3],
            "width_ratio": [0.2, 0.45],
            "width_to_diameter": 1.3,
            "width_series": "R20",
            "ratio_tolerance": 0.02,
            "samples": 2**11,
            "seed": seed,
            **({"first_ratio": [2.3, 3.2]} if two else {}),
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


def every_design(spec):
    """For each stage, a row for each design."""
    low, high = (spec.duty.ratio * (1 + side * spec.search.ratio_tolerance) for side in (-1, 1))
    if spec.reducer.layout == "single":
        return [np.array(list(stage_rows(spec, low, high)))]
    first = np.array(list(stage_rows(spec, *spec.search.first_ratio)))
    second = np.array(
        list(stage_rows(spec, low / spec.search.first_ratio[1], high / spec.search.first_ratio[0]))
    )
    total = np.outer(first[:, 2] / first[:, 1], second[:, 2] / second[:, 1])
    fits = (low <= total) & (total <= high)
    if spec.reducer.layout == "coaxial":
        fits &= np.equal.outer(first[:, 4], second[:, 4])
    one, other = np.nonzero(fits)
    return [first[one], second[other]]


def feasible_figures(spec):
    """Each criterion of every feasible design, once for each pair of the cost model's lives."""
    problem = Problem(spec)
    stages = [Candidates(*rows.T) for rows in every_design(spec)]
    with np.errstate(all="ignore"):
        estimate = feasible(problem, stages, [Tally() for _ in range(len(stages) + 1)]).estimate(problem)
    names = (*FOUR, "equal_strength", "cost", "imbalance")
    figures = dict(
        zip(names, np.hstack([estimate.scores(names, lives) for lives in problem.lives]), strict=True)
    )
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
        return dict(
            zip(FOUR, min(pareto(figures, FOUR), key=lambda point: miss(spec, figures, point)), strict=True)
        )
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
