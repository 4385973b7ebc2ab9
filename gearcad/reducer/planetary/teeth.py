"""The teeth of candidate sets: thinning, tips, and whether they can be cut and run."""

import math
from collections.abc import Iterator

import numpy as np

from gearcad.geometry import involute
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.racks import InvoluteRack
from gearcad.rating import Mesh
from gearcad.rating.shapes.ring import Shaper
from gearcad.reducer import teeth
from gearcad.reducer.planetary.rows import PlanetarySets
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Mask
from gearcad.reducer.undercut import with_undercut

Three = tuple[Real, Real, Real]
"""For sun, planet and ring."""

_THINNEST_CUTTER_TIP = 0.15
"""In modules, before its corners are rounded."""
_RUN_OUT = 0.02
"""In modules of roll: how far a ring's tips stay from the end of a mate's involute."""


def rack_of(problem: Problem) -> InvoluteRack:
    rack = problem.spec.reducer.rack
    assert isinstance(rack, InvoluteRack)
    return rack


def chosen(problem: Problem, index: int) -> bool:
    """Whether the search chooses teeth or shifts. It must then find a good form; given ones need only run."""
    return not (problem.sets[index].all_teeth and problem.sets[index].shift)


def unused_shifts(problem: Problem, rows: PlanetarySets) -> tuple[Array, Array]:
    """For each mesh: the sum of shifts that closes it at its centre distance, less the sum its gears have."""
    alpha, distance = math.radians(rack_of(problem).pressure_angle), rows.distance / rows.module
    sun, planet, ring = rows.teeth
    return (
        involute.shift_sum(distance, sun + planet, alpha, 0.0) - rows.sun_shift - rows.planet_shift,
        involute.shift_sum(-distance, planet - ring, alpha, 0.0) - rows.planet_shift - rows.ring_shift,
    )


def thinning(problem: Problem, index: int, rows: PlanetarySets) -> Three:
    """How much each gear's teeth are thinned for the backlash of both meshes: in mm, rounded up to 1 µm."""
    if given := problem.sets[index].thinning:
        return given
    alpha = math.radians(rack_of(problem).pressure_angle)
    half = teeth.least_backlash(problem, rows) / (2 * math.cos(alpha))
    # Typed shifts are rounded, and need not quite close a typed distance.
    unused = unused_shifts(problem, rows) if problem.sets[index].all_shifts else (0.0, 0.0)
    sun, planet, ring = (
        np.maximum(np.ceil(1000 * (half - 2 * rows.module * math.tan(alpha) * each) - 1e-4), 0) / 1000
        for each in (unused[0], 0.0, unused[1])
    )
    return sun, planet, ring


def cutter_teeth(problem: Problem, index: int, rows: PlanetarySets) -> Real:
    """The teeth of the ring's shaper cutter: by default half the ring's, which `Gear` also tries first."""
    return problem.sets[index].cutter_teeth or np.floor(rows.ring_teeth / 2)


def _ring_shortening(rack: InvoluteRack, rows: PlanetarySets, cutter: Real) -> Array:
    """How much the ring's tips are shortened, in modules, rounded up to 0.01.

    A tip must touch neither the planet nor the cutter below its involute. Each of those two conditions gives
    a least roll length ρ of the tip, whose radius is then √(r_b² + ρ²).
    """
    alpha, (_, planet, ring) = math.radians(rack.pressure_angle), rows.teeth
    between_bases = involute.roll_length(2 * rows.distance / rows.module, (ring - planet) * math.cos(alpha))
    form = involute.form_roll_length(planet, rows.planet_shift, alpha, 0.0, rack.dedendum, rack.tip_radius)
    for_planet = between_bases + np.maximum(form, 0)
    for_cutter = (ring - cutter) / 2 * math.sin(alpha)
    least_radius = np.hypot(ring / 2 * math.cos(alpha), np.maximum(for_planet, for_cutter) + _RUN_OUT)
    full_radius = ring / 2 - rack.addendum - rows.ring_shift
    return np.maximum(np.ceil(100 * (least_radius - full_radius)), 0) / 100


def meshes_of(problem: Problem, index: int, rows: PlanetarySets) -> tuple[Mesh, Mesh]:
    """Sun and planet, and planet and ring. In the second, the ring's teeth and the distance are negative."""
    rack, given, distance = rack_of(problem), problem.sets[index], rows.distance / rows.module
    numbers, shifts = (rows.sun_teeth, rows.planet_teeth, -rows.ring_teeth), rows.shifts
    cutter = cutter_teeth(problem, index, rows)
    # `sun`, `planet` and `ring` are the tip shortenings, in modules.
    if given.tip_diameter:
        sun, planet, ring = (
            (involute.tip_diameter(z, x, 0.0, rack.addendum) - np.sign(z) * tip / rows.module) / 2
            for z, x, tip in zip(numbers, shifts, given.tip_diameter, strict=True)
        )
    else:
        needed = involute.tip_shortening(distance, numbers[0] + numbers[1], shifts[0] + shifts[1], 0.0)
        sun = planet = np.maximum(np.round(needed, 9), 0)
        ring = _ring_shortening(rack, rows, cutter)
    thin, racks = [each / rows.module for each in thinning(problem, index, rows)], (rack, rack)
    outer = Mesh(racks, numbers[:2], shifts[:2], 0.0, (sun, planet), (thin[0], thin[1]), distance)
    shaper = Shaper(cutter, given.cutter_shift)
    inner = Mesh(
        racks, numbers[1:], shifts[1:], 0.0, (planet, ring), (thin[1], thin[2]), -distance, shaper=shaper
    )
    return outer if chosen(problem, index) else with_undercut(outer, rack), inner


def _ring_is_clear(mesh: Mesh, rack: InvoluteRack) -> Mask:
    """Whether the cutter's teeth are not pointed, and a planet's tips stay on the ring's involute.

    They must also clear its roots. `form` and `reach` are the roll lengths on the ring at which its involute
    and the contact end.
    """
    assert mesh.shaper
    alpha, (planet, ring), z_0 = mesh.pressure_angle, mesh.gears, mesh.shaper.teeth
    tip, base = z_0 + 2 * (rack.dedendum - ring.shift), z_0 * math.cos(alpha)
    form = (-ring.number - z_0) / 2 * math.sin(alpha) + rack.tip_radius
    form = form + involute.roll_length(tip - 2 * rack.tip_radius, base)
    reach = involute.roll_length(planet.tip, planet.base) - mesh.center_distance * np.sin(mesh.working_angle)
    blunt = involute.tip_thickness(tip, z_0, -ring.shift, alpha, 0.0) >= _THINNEST_CUTTER_TIP
    return np.asarray(blunt & (reach <= form) & (planet.tip - 2 * mesh.center_distance <= -ring.root))


def can_be_cut(problem: Problem, index: int, meshes: tuple[Mesh, Mesh]) -> Iterator[tuple[str, Mask]]:
    """The checks that are only yes or no. Given teeth that skip one are checked when their pairs are made."""
    rack = rack_of(problem)
    whole, clear = teeth.involute_roots(meshes[0], rack)
    if chosen(problem, index):
        yield "undercut", whole
    if not problem.sets[index].tip_diameter:
        yield "interference", clear & _ring_is_clear(meshes[1], rack)
