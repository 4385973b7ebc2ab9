"""The bodies of candidates, after Vasyljeva and Kuzio (2014) with a shop's floors. Millimetres and N·m."""

import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.weight_formula import FORMULA_DENSITY, formula_volume
from gearcad.rating import Mesh
from gearcad.sizing.model.problem import Problem
from gearcad.sizing.model.rows import Candidates, Index, Mask
from gearcad.sizing.model.shaft_sizes import ShaftSizes

RIM_IN_DEPTHS = 1.2
"""The least rim under the teeth, and over a key slot: ISO 6336-3 derates thinner ones."""
RIM_SHARE = 0.8
WEB_SHARE, THINNEST_WEB = 0.2, 4.0
HUB_IN_BORES = 1.5
_WEB_FROM = 20.0
"""The paper's least radial room between bore and rim for a web."""
_WEB_HEIGHT, _RECESS = 10.0, 2.0
_THINNEST_SHAFT, _OFF_MIDDLE_SHAFT = 0.1, 0.6
"""In root diameters. A pinion that is not midway between its bearings tilts as its shaft bends."""
_NECK_CLEARANCE = 0.2
"""In modules, between the diameters of a pinion's root and of the shaft beside it."""
_DECIMALS = 7
"""Round diameters often lie exactly on a limit, where a helix angle's last digit must not decide."""
_TOOTH_FILL = 0.43
"""The share of the tooth ring's inertia that teeth are sure to have; real ones have 0.45 to 0.53."""


class Shape(NamedTuple):
    """All that the rest of the reducer needs to know of a stage's sizes. Masses are in kg."""

    distance: Array
    ratio: Array
    pinion_width: Array
    wheel_width: Array
    pinion_diameter: Array
    pinion_tip: Array
    wheel_tip: Array
    neck_room: Array
    """The thickest shaft beside the pinion."""
    slot_room: Array
    """The largest circle for the wheel's bore and key slot."""
    hub_room: Array
    rim: Array
    """The inner diameter; 0 for a solid wheel."""
    web: Array
    """The width, for a solid wheel."""
    pinion_shaft: Array
    """The least size, as an index into the shaft's `ShaftSizes`; likewise `wheel_shaft`."""
    wheel_shaft: Array
    key_load: Array
    """The torque over what the longest key carries."""
    hub_length: Array
    """What the key needs."""
    hub_wall: Array
    """What the hub's diameter needs beyond the key slot."""
    force: Array
    """Across the shafts, in N."""
    mass: Array
    """Of both gears with their bores filled, without what a hub adds to the web."""
    cost_weight: Array
    """Σ M^1.11 d^1.01 of the cost model."""
    pinion_inertia: Array
    """In kg·m², with the bore filled; likewise `wheel_inertia`."""
    wheel_inertia: Array


def whole_up(size: Real) -> Array:
    """A size that is whole but for its last digits stays whole."""
    return np.asarray(np.ceil(size - 10.0**-_DECIMALS))


def pinion_width(problem: Problem, index: int, width: Array) -> Array:
    """A little more than the wheel's, so that the whole wheel bears however it is set."""
    given = problem.stages[index].width
    if given:
        return np.full_like(width, given[0])
    return np.asarray(width + np.where(width < 10, 1, np.where(width < 100, 2, 5)))


def hub_diameter(sizes: ShaftSizes, size: Index, wall: Array) -> Array:
    exact = np.maximum(sizes.slot[size] + wall, HUB_IN_BORES * sizes.seat[size])
    return np.where(exact > 5, whole_up(exact), whole_up(10 * exact) / 10)


def rim_diameters(tip: Real, root: Real) -> tuple[Real, Real]:
    """By the paper's rule, and by the floor."""
    return RIM_SHARE * root, root - RIM_IN_DEPTHS * (tip - root)


def paper_web(torque: Real, hub: Real) -> Real:
    """b_web ≥ 1000 T / (6π d_hub²)."""
    return 1000 * torque / (6 * math.pi * hub**2)


def _least_size(problem: Problem, shaft: int, torque: Real, root: Array, off_middle: bool = False) -> Index:
    """For the torque, and in proportion to the gear; an end shaft of a small gear is to take a key too."""
    sizes, floor = problem.shafts[shaft], (_OFF_MIDDLE_SHAFT if off_middle else _THINNEST_SHAFT) * root
    if shaft in (0, len(problem.stages)):
        floor = np.maximum(floor, np.minimum(0.3 * root, 7.5))
    return np.maximum(sizes.for_torque(torque), sizes.for_seat(floor))


def _inertia(tip: Array, root: Array, rim: Real, width: Array, web: Array, thinning: Real) -> Array:
    """Per unit of density, in m⁵."""
    ring = (_TOOTH_FILL - thinning / math.pi) * (tip**4 - root**4) + root**4 - rim**4
    return np.asarray(math.pi / 32 * 1e-15 * (width * ring + web * rim**4))


def wheel_torque(problem: Problem, index: int, rows: Candidates) -> Real:
    """The last of two wheels is sized for the greatest ratio, whatever the first stage."""
    return problem.shaft_torque * (problem.shaft_ratios[1] if index else rows.ratio)


def shape_of(problem: Problem, index: int, rows: Candidates, mesh: Mesh) -> tuple[Shape, Mask]:
    """The shape, and whether every wider candidate is heavier: it is not, if a web could yet appear."""
    module, width, ratio = rows.module, rows.width, rows.ratio
    tips, roots = ([np.round(module * each, _DECIMALS) for each in both] for both in (mesh.tips, mesh.roots))
    diameters = [module * gear.diameter for gear in mesh.gears]
    widths = pinion_width(problem, index, width), width
    torque = wheel_torque(problem, index, rows)
    least_pinion_torque = problem.shaft_torque * (problem.shaft_ratios[0] / ratio if index else 1.0)

    off_middle = not problem.cycle and (index == 1 or problem.spec.reducer.layout == "expanded")

    sizes = problem.shafts[index + 1]
    size = _least_size(problem, index + 1, torque, roots[1])
    seat, keyed = sizes.seat[size], sizes.hub_length(size, torque)
    wall = 4000 * torque / (seat * keyed * problem.spec.shafts.hub_tension)
    hub = hub_diameter(sizes, size, wall)

    by_paper, slot_room = rim_diameters(tips[1], roots[1])
    rim = -whole_up(-np.minimum(by_paper, slot_room))
    web = whole_up(np.maximum(np.maximum(paper_web(torque, hub), WEB_SHARE * width), THINNEST_WEB))
    roomy = (rim - seat > 2 * _WEB_FROM) & (rim - hub >= 2 * _WEB_HEIGHT)
    webbed = roomy & (width - web >= 2 * _RECESS)
    rim, web = rim * webbed, np.where(webbed, web, width)

    pinion, wheel = (
        formula_volume(tip=tip, root=root, rim=inner, hub=0, bore=0, width=face, web=thick, hub_length=0)
        for tip, root, inner, face, thick in zip(
            tips, roots, (0 * rim, rim), widths, (0 * web, web), strict=True
        )
    )
    bored = wheel + math.pi / 4 * ((hub**2 - seat**2) * np.maximum(keyed, width) - hub**2 * web)
    cost, (first, second) = problem.spec.cost, (each.density for each in problem.rater.materials)
    pinion_cost, wheel_cost = (
        np.abs(volume * FORMULA_DENSITY * 1e-9) ** cost.mass_exponent * diameter**cost.diameter_exponent
        for volume, diameter in zip((pinion, bored), diameters, strict=True)
    )
    inertias = np.zeros_like(width), np.zeros_like(width)
    if problem.cycle:
        inertias = (
            first * _inertia(tips[0], roots[0], 0.0, widths[0], widths[0], mesh.thinning[0]),
            second * _inertia(tips[1], roots[1], rim, width, web, mesh.thinning[1]),
        )
    shape = Shape(
        distance=rows.distance,
        ratio=ratio,
        pinion_width=widths[0],
        wheel_width=width,
        pinion_diameter=np.asarray(diameters[0]),
        pinion_tip=tips[0],
        wheel_tip=tips[1],
        neck_room=roots[0] - _NECK_CLEARANCE * module,
        slot_room=np.asarray(slot_room),
        hub_room=np.where(webbed, rim - _WEB_HEIGHT, roots[1] - module),
        rim=rim,
        web=web,
        pinion_shaft=_least_size(problem, index, least_pinion_torque, roots[0], off_middle).astype(float),
        wheel_shaft=size.astype(float),
        key_load=torque / sizes.key_torque[size],
        hub_length=keyed,
        hub_wall=wall,
        force=2000 * torque / (diameters[1] * np.cos(mesh.working_angle)),
        mass=(first * pinion + second * wheel) * 1e-9,
        cost_weight=pinion_cost + wheel_cost,
        pinion_inertia=inertias[0],
        wheel_inertia=inertias[1],
    )
    return shape, webbed | ~roomy


def shaft_limits(
    problem: Problem, index: int, low: Shape, high: Shape, sizes: tuple[Index, Index]
) -> list[tuple[str, Mask]]:
    """Whether shafts of two sizes can fit the pinion and the wheel of any shape between two corners."""
    pinion_shaft, wheel_shaft = problem.shafts[index : index + 2]
    hub = hub_diameter(wheel_shaft, sizes[1], low.hub_wall)
    return [
        ("pinion's root over its shaft", pinion_shaft.seat[sizes[0]] <= high.neck_room),
        ("wheel's room for its hub", (wheel_shaft.slot[sizes[1]] <= high.slot_room) & (hub <= high.hub_room)),
        ("key pressure", low.key_load <= 1),
    ]


def own_shaft_limits(problem: Problem, index: int, shape: Shape) -> list[tuple[str, Mask]]:
    """`shaft_limits` before deflection and the other stage enlarge the shafts."""
    sizes = shape.pinion_shaft.astype(np.intp), shape.wheel_shaft.astype(np.intp)
    return shaft_limits(problem, index, shape, shape, sizes)
