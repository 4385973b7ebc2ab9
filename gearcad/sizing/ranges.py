"""A stage's widest grid: what the spec fixes or bounds, with defaults that suit the duty."""

import math

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, Real
from gearcad.rating.iso.pitting import elasticity_factor
from gearcad.reducer.cost import helix_for_noise
from gearcad.reducer.cycle import paper_z
from gearcad.reducer.problem import Problem
from gearcad.sizing.grid import Closure, Ends, Grid
from gearcad.spec.fields import LARGEST_DISTANCE
from gearcad.spec.gears import Stage
from gearcad.standards import modules, pitches, sizes
from gearcad.standards.center_distances import CENTER_DISTANCES
from gearcad.units import INCH

_MOST_TEETH, _USUAL_TEETH, _USUAL_PINION_OF_TWO = 1000, 150, 50
_USUAL_SPLITS = {2: ((0.85, 1.55),), 3: ((0.9, 1.5), (0.8, 1.25))}
"""By the number of stages that share a ratio: each one's part but the last's, over an even split."""
_WIDE_SPLIT, _LAST_OF_THREE = (0.5, 2.2), (0.6, 1.1)
_SMALL_DRIVE = 50.0
"""Below this centre distance, modules start at 0.5 mm."""
_STEEL_ELASTICITY = 190.0
"""The Z_E that is in the handbook's 430."""
_USUAL_WIDTH_RATIOS = 0.15, 0.8
"""Of the face width over the centre distance."""
_WIDEST_HARDENED, _WIDEST_SOFT, _WIDEST_AT_ONE_NEWTON_METRE = 1.1, 1.4, 0.5
"""Of the face width over the pinion's diameter. The last is a house rule, which keeps K_Hβ near 2."""
_INCH_STEPS = ((0, 4, 1 / 16), (4, 10, 1 / 8), (10, 20, 1 / 4), (20, 50, 1 / 2), (50, 1000, 1))
"""Of centre distances: from, to and by."""


_PLANETARY_RATIOS = 2.7, 12.5
"""Of one stage. Beyond them the planets, or the sun, would have too few teeth."""
_PLANETARY_SPLITS = (0.85, 1.6), (0.75, 1.3)
_PLANETARY_SIZE = 6.3
"""About a carburized stage's centre distance in mm, over the cube root of its carrier's torque in N·m."""


def _planetary_ratios(problem: Problem, index: int) -> Ends:
    given, first_ratio = problem.spec.given_ratios, problem.spec.search.first_ratio
    if own := given[index]:
        return own, own
    least, most = (each / math.prod(filter(None, given)) for each in problem.ratios)
    free, (lowest, highest) = [at for at, each in enumerate(given) if not each], _PLANETARY_RATIOS
    even = most ** (1 / len(free))
    if even < lowest or least > highest ** len(free):
        raise InputError(
            f"Each planetary stage would need a ratio of {even:.3g}, but one with its ring held makes "
            f"{lowest:g} to {highest:g}. Change reducer.stages, or use parallel shafts."
        )
    ranges = [
        (max(low * even, lowest), min(high * even, highest))
        for low, high in _PLANETARY_SPLITS[: len(free) - 1]
    ]
    if ranges and first_ratio and free[0] == 0:
        ranges[0] = first_ratio
    if index != free[-1]:
        return ranges[free.index(index)]
    low, high = least / math.prod(each[1] for each in ranges), most / math.prod(each[0] for each in ranges)
    return max(low, lowest), min(high, highest, math.inf if first_ratio else 1.2 * even)


def _planetary_guess(problem: Problem, index: int) -> float:
    through = math.sqrt(math.prod(map(float, through_range(problem, index, None))))
    softer = 1500 / min(each.contact_limit for each in problem.rater.materials)
    return float(_PLANETARY_SIZE * (problem.shaft_torque * through) ** (1 / 3) * max(softer, 1) ** 0.6)


def usual_ratio(problem: Problem, index: int) -> float:
    low, high = ratio_range(problem, index)
    return float(min(max(problem.ratios[1] ** (1 / len(problem.stages)), low), max(high, 1)))


def _usual_pinion_torque(problem: Problem, index: int) -> float:
    """In N·m, with its shocks, if the stages share the ratio evenly."""
    later = math.prod(usual_ratio(problem, each) for each in range(index, len(problem.stages)))
    return problem.shaft_torque * (problem.ratios[1] / later if index else 1)


def first_guess(problem: Problem, index: int) -> float:
    """The handbook's a = 430 (u + 1) ∛(T K / (u ψ σ²)), or the flywheel paper's if greater."""
    if problem.planetary:
        return min(_planetary_guess(problem, index), LARGEST_DISTANCE)
    ratio, width_ratio = usual_ratio(problem, index), 0.5
    torque = _usual_pinion_torque(problem, index)
    limit = min(each.contact_limit for each in problem.rater.materials) / problem.rater.least.contact
    if problem.rater.has_plastic:
        limit *= _STEEL_ELASTICITY / elasticity_factor(problem.rater.materials)
    distance = 430 * (ratio + 1) * (1.3 * torque / (ratio * width_ratio * limit**2)) ** (1 / 3)
    if problem.cycle and (problem.coaxial or index == len(problem.stages) - 1):
        inertia = float(problem.required_inertia(problem.ratios[1]))
        distance = max(distance, 500 * (1 + ratio) * paper_z(width_ratio, ratio) * inertia**0.2)
    return float(min(distance, LARGEST_DISTANCE))


def ratio_range(problem: Problem, index: int) -> Ends:
    """Stages with given teeth keep their ratio, and the others share the rest."""
    if problem.planetary:
        return _planetary_ratios(problem, index)
    stages, first_ratio = problem.stages, problem.spec.search.first_ratio
    if teeth := stages[index].both_teeth:
        return teeth[1] / teeth[0], teeth[1] / teeth[0]
    given = math.prod(teeth[1] / teeth[0] for stage in stages if (teeth := stage.both_teeth))
    least, most = (each / given for each in problem.ratios)
    free = [at for at, stage in enumerate(stages) if not stage.both_teeth]
    even, tied = (
        most ** (1 / len(free)),
        any(stage.teeth or stage.module or stage.center_distance for stage in stages),
    )
    splits = [_WIDE_SPLIT if tied else each for each in _USUAL_SPLITS.get(len(free), ())]
    if len(free) == 3 and first_ratio:
        rest = math.sqrt(most / first_ratio[1]) / even, math.sqrt(most / first_ratio[0]) / even
        splits[1] = splits[1][0] * rest[0], 1.2 * splits[1][1] * rest[1]
    ranges = [(max(low * even, 1), max(min(high * even, most), 1)) for low, high in splits]
    if ranges and first_ratio and free[0] == 0:
        ranges[0] = first_ratio
    if index != free[-1]:
        return ranges[free.index(index)]
    low, high = least / math.prod(each[1] for each in ranges), most / math.prod(each[0] for each in ranges)
    if len(free) == 3 and not (tied or first_ratio):
        return max(low, _LAST_OF_THREE[0] * even), min(high, _LAST_OF_THREE[1] * even)
    return low, high


def through_range(problem: Problem, index: int, ratio: Array | None) -> tuple[Real, Real]:
    """The ends of the ratio from the input to a stage's wheel, if its own is `ratio`, or any of its range."""
    ends = np.array([ratio_range(problem, each) for each in range(len(problem.stages))]) * (
        1 - 1e-9,
        1 + 1e-9,
    )
    before, after = ends[:index].prod(axis=0), ends[index + 1 :].prod(axis=0)
    own = ends[index] if ratio is None else (ratio, ratio)
    return (
        np.maximum(before[0] * own[0], problem.ratios[0] / after[1]),
        np.minimum(before[1] * own[1], problem.ratios[1] / after[0]),
    )


def _in_inches(problem: Problem) -> bool:
    """Whether the search takes diametral pitches, and centre distances in fractions of an inch."""
    return (problem.spec.reducer.rating, problem.spec.reducer.units) == ("agma2101", "inch")


def modules_of(problem: Problem, index: int) -> Array:
    search, stage = problem.spec.search, (problem.sets or problem.stages)[index]
    given = stage.module
    if given:
        return np.array([given])
    distance = stage.center_distance or first_guess(problem, index)
    low, high = search.module or (0.5 if distance < _SMALL_DRIVE else 1.0, 50.0)
    series = np.sort([*modules.FIRST_CHOICE, *(modules.SECOND_CHOICE if search.module_series == 2 else ())])
    if _in_inches(problem):
        series = np.sort(INCH / np.array(pitches.SEARCHED_DIAMETRAL_PITCHES))
    within = series[(series >= low - 1e-9) & (series <= high + 1e-9)]
    if not len(within) and low < high:
        raise InputError(
            f"search.module runs from {low:g} to {high:g} mm, which holds no standard module. "
            "Widen it, or give a module of your own in [[stage]]."
        )
    return within if len(within) else np.array([low])


def _teeth(problem: Problem, index: int, largest_module: float) -> tuple[tuple[int, int], tuple[int, int]]:
    """The pinion's and the wheel's range. Small modules and great ratios raise the usual upper ends."""
    search, stage = problem.spec.search, problem.stages[index]
    if teeth := stage.both_teeth:
        return (teeth[0], teeth[0]), (teeth[1], teeth[1])
    least_ratio, most_ratio = ratio_range(problem, index)
    distance = stage.center_distance or (1.6 if largest_module >= 50 else 4.0) * max(
        first_guess(problem, each) for each in (range(len(problem.stages)) if problem.coaxial else [index])
    )
    needed = math.ceil(2 * distance / largest_module)
    given = stage.teeth[0] if stage.teeth else (search.pinion_teeth or (0, 0))[1]
    most = max(_USUAL_TEETH, 22 * usual_ratio(problem, index), needed, given * most_ratio)
    if len(problem.stages) == 1 and problem.spec.search.ratio_tolerance:
        # Enough for some pair to fall within a tight tolerance.
        most = max(most, 0.75 / problem.spec.search.ratio_tolerance)
    every = search.teeth or (14 if problem.involute else 10, min(math.ceil(most), _MOST_TEETH))
    pinion = every
    if len(problem.stages) > 1 and not search.teeth:
        pinion = every[0], min(max(_USUAL_PINION_OF_TWO, math.ceil(needed / (1 + least_ratio))), every[1])
    pinion = (given, given) if stage.teeth else search.pinion_teeth or pinion
    return pinion, (min(pinion[0], every[0]), every[1])


def _helix(problem: Problem, index: int) -> Ends:
    """In degrees."""
    spec, given = problem.spec, problem.stages[index].helix_angle
    if given is not None:
        return abs(given), abs(given)
    stage = problem.stages[index]
    closed = stage.module and stage.both_teeth and stage.center_distance
    low, high = spec.search.helix_angle or (0.0, 45.0 if closed else 20.0)
    if stage.complete:
        return 0.0, 60.0
    if not spec.cost.noise:
        return low, high
    quiet, loud = map(helix_for_noise, spec.cost.noise)
    if not spec.search.helix_angle:
        return loud, quiet
    if loud > high or quiet < low:
        raise InputError(
            f"cost.noise needs a helix angle of {loud:.1f}° to {quiet:.1f}°, but search.helix_angle allows "
            f"{low:g}° to {high:g}°. Widen one of them."
        )
    return max(low, loud), min(high, quiet)


def _closures(problem: Problem, index: int) -> tuple[Closure, ...]:
    search, stage = problem.spec.search, problem.stages[index]
    low, high = map(math.radians, _helix(problem, index))
    sums, closing = tuple(dict.fromkeys(search.shift_sums)), search.closing_shift
    kind = problem.spec.reducer.rack.kind
    if not problem.involute and (stage.shift_sum or any(sums)):
        raise InputError(
            f"The shifts add up to {stage.shift_sum or max(sums, key=abs):g}, but {kind} "
            "gears run true only with a sum of 0. Give opposite shifts."
        )
    if stage.shift_sum is not None:
        sums, closing = (stage.shift_sum,), (stage.shift_sum, stage.shift_sum)
    elif not problem.involute or (search.shift_rule == "formula" and not stage.shift):
        sums, closing = (0.0,), (0.0, 0.0)
    elif stage.module and stage.both_teeth and stage.center_distance and low == high:
        closing = (-3.0, 6.0)
    if low == high:
        return (Closure((low, high), closing),)
    spur = [Closure((0.0, 0.0), closing)] if not low and closing[0] < closing[1] else []
    return (*(Closure((low, high), (each, each)) for each in sums), *spur)


def _distances(problem: Problem, index: int) -> tuple[Array, Ends | None]:
    search, stage = problem.spec.search, problem.stages[index]
    if stage.center_distance:
        return np.array([stage.center_distance]), None
    low, high = (not stage.complete and search.center_distance) or (1.0, LARGEST_DISTANCE)
    if low == high:
        return np.array([low]), None
    step = search.center_distance_step or 1
    standard = search.center_distance_series == "standard"
    series = (
        np.array(CENTER_DISTANCES, dtype=float) if standard else np.arange(step, LARGEST_DISTANCE + 1, step)
    )
    if _in_inches(problem) and not (standard or search.center_distance_step):
        series = np.round(INCH * np.concatenate([np.arange(*each) for each in _INCH_STEPS]), 6)
    free: Ends | None = None if standard else (low, high)
    if stage.module and stage.both_teeth:
        free = (0.0, math.inf)
    return series[(series >= low) & (series <= high)], free


def open_distances(problem: Problem) -> list[bool]:
    """For each stage, whether the spec leaves its range of centre distances to gearcad."""
    ranged = problem.spec.search.center_distance
    if problem.planetary:
        return [not (ranged or own.center_distance or (own.module and own.teeth)) for own in problem.sets]
    each = [not (ranged or own.center_distance or (own.module and own.both_teeth)) for own in problem.stages]
    return [all(each)] * len(each) if problem.coaxial else each


def usual_width_to_diameter(hardened: bool) -> float:
    """The widest face that is searched, over the diameter of the pinion or sun."""
    return _WIDEST_HARDENED if hardened else _WIDEST_SOFT


def _width_ratios(problem: Problem, index: int) -> tuple[Ends, float]:
    """The range of the width over the centre distance, and the most width over the pinion's diameter."""
    search, stage = problem.spec.search, problem.stages[index]
    usual = usual_width_to_diameter(all(each.surface_hardened for each in problem.rater.materials))
    narrowest = min(_USUAL_WIDTH_RATIOS[0], 1 / (1 + ratio_range(problem, index)[1]))
    tied = search.width_ratio or search.width_to_diameter or search.center_distance or search.module
    if problem.spec.reducer.process != "ground" or tied or problem.cycle or stage != Stage():
        return search.width_ratio or (narrowest, _USUAL_WIDTH_RATIOS[1]), search.width_to_diameter or usual
    # A light load bends the teeth too little to close their helix errors, so a wide face would not bear.
    bearing = _WIDEST_AT_ONE_NEWTON_METRE * max(_usual_pinion_torque(problem, index), 1) ** (1 / 3)
    widest = min(usual, bearing)
    return (narrowest * widest / usual, _USUAL_WIDTH_RATIOS[1]), widest


def widest_grid(problem: Problem, index: int) -> Grid:
    """Its shifts and widths are the finest of the defaults."""
    search, stage = problem.spec.search, problem.stages[index]
    ratio, sizes_of_teeth = ratio_range(problem, index), modules_of(problem, index)
    width_ratio, width_to_diameter = _width_ratios(problem, index)
    widths = np.array(sizes.R20 if search.width_series == "R20" else sizes.R40)
    if stage.width:
        widths, width_ratio = np.array([stage.width[1]]), (0.0, math.inf)
        if stage.center_distance or (stage.module and stage.teeth):
            width_to_diameter = math.inf
    shifts = () if search.shift_rule != "grid" else search.shifts or (0.0, 0.15, 0.3, 0.45, 0.6)
    pinion_teeth, wheel_teeth = _teeth(problem, index, sizes_of_teeth[-1])
    distances, free_distances = _distances(problem, index)
    return Grid(
        problem,
        index,
        distances,
        free_distances,
        sizes_of_teeth,
        pinion_teeth,
        wheel_teeth,
        ratio,
        _closures(problem, index),
        (stage.shift[0],) if stage.shift else tuple(dict.fromkeys(shifts)),
        widths,
        width_ratio,
        width_to_diameter,
    )
