"""The teeth of candidates: thinning, tip shortening, and the limits that need neither width nor load."""

import math
from collections.abc import Iterator

import numpy as np

from gearcad.geometry import contact, involute
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.racks import InvoluteRack, Rack
from gearcad.rating import Mesh
from gearcad.reducer.limits import RULE_OF_THUMB, Limit
from gearcad.reducer.planetary.rows import PlanetarySets
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Candidates, Mask
from gearcad.reducer.swelling import growth
from gearcad.reducer.undercut import form_rolls, with_undercut

_MOST_BACKLASH = 0.1
"""A house rule, in modules. ISO/TR 10064-2's formula is for coarse teeth, and gives fine ones too much."""
_USUAL_TIP, _THINNEST_TIP = 0.4, 0.05
"""House rules for the tip thickness in modules: what a search keeps to, and the least for given teeth."""
_INVOLUTE_CONTACT_RATIO, _OTHER_CONTACT_RATIO = 1.2, 1.1
"""House rules: the least ε_α of spur gears, with involute teeth and with any other."""
_SLACK = 1e-9


def least_backlash(problem: Problem, rows: Candidates | PlanetarySets) -> Real:
    """The normal backlash in mm: the spec's, or j_bn = 2/3 (0.06 + 0.0005 a + 0.03 m) of ISO/TR 10064-2.

    Plastic gears get 2 Δa sin α more than the formula's, since they swell towards each other by Δa.
    """
    reducer, module = problem.spec.reducer, rows.module
    if reducer.backlash is not None:
        return reducer.backlash
    usual = np.minimum(2 / 3 * (0.06 + 0.0005 * rows.distance + 0.03 * module), _MOST_BACKLASH * module)
    return usual + 2 * math.sin(math.radians(reducer.rack.pressure_angle)) * growth(problem, rows)


def thinning(problem: Problem, index: int, rows: Candidates) -> tuple[Real, Real]:
    """How much thinner each gear's teeth are cut, in mm.

    Unless it is given, each takes half of what the backlash needs, rounded up to a micrometre.
    """
    stage = problem.stages[index]
    if stage.thinning:
        return stage.thinning
    alpha = math.radians(problem.spec.reducer.rack.pressure_angle)
    both = least_backlash(problem, rows) / math.cos(alpha)
    if problem.involute and stage.helix_angle is not None and stage.shift_sum is not None:
        # A given centre distance may exceed that of the given shifts, and so bring backlash of its own.
        teeth = rows.pinion_teeth + rows.wheel_teeth
        unused = involute.shift_sum(rows.distance / rows.module, teeth, alpha, rows.helix) - rows.shift_sum
        both = both - 2 * rows.module * math.tan(alpha) * unused
    each = np.maximum(np.ceil(1000 / 2 * both - 1e-6), 0) / 1000
    return each, each


def _searched(problem: Problem, index: int) -> bool:
    """Whether the search chooses teeth or shifts. Given ones may be undercut or thin, if they still run."""
    stage = problem.stages[index]
    return not (stage.both_teeth and stage.shift)


def _shortening_for_swelling(problem: Problem, rows: Candidates) -> Real:
    """The tip shortening that keeps swollen plastic gears off each other's roots: in modules, to 0.01."""
    rack, grown = problem.spec.reducer.rack, growth(problem, rows)
    if not np.any(grown):
        return 0.0
    lacking = grown / rows.module - (rack.dedendum - rack.addendum)
    return np.asarray(np.maximum(np.floor(100 * lacking) + 1, 0) / 100)


def mesh_of(problem: Problem, index: int, rows: Candidates) -> Mesh:
    """The geometry of a stage's teeth, in modules. Tips are as given, or shortened to keep the clearance."""
    rack, tips = problem.spec.reducer.rack, problem.stages[index].tip_diameter
    teeth, distance = (rows.pinion_teeth, rows.wheel_teeth), rows.distance / rows.module
    shift = rows.pinion_shift, rows.shift_sum - rows.pinion_shift
    if given := problem.stages[index].tip_shortening:
        first, second = (np.full_like(distance, each) for each in given)
    elif tips:
        first, second = (
            (involute.tip_diameter(count, x, rows.helix, rack.addendum) - tip / rows.module) / 2
            for count, x, tip in zip(teeth, shift, tips, strict=True)
        )
    else:
        needed = involute.tip_shortening(distance, teeth[0] + teeth[1], rows.shift_sum, rows.helix)
        first = second = np.maximum(np.round(needed, 9), 0) + _shortening_for_swelling(problem, rows)
    thin = thinning(problem, index, rows)
    mesh = Mesh(
        racks=(rack, rack),
        teeth=teeth,
        shift=shift,
        helix=rows.helix,
        tip_shortening=(first, second),
        thinning=(thin[0] / rows.module, thin[1] / rows.module),
        distance=distance,
    )
    return (
        with_undercut(mesh, rack)
        if isinstance(rack, InvoluteRack) and not _searched(problem, index)
        else mesh
    )


def tip_thickness(mesh: Mesh) -> Array:
    """Of the thinner tip, in modules, after thinning."""
    pinion, wheel = (
        whole - gear.thinning * gear.tip / gear.diameter
        for gear, whole in zip(mesh.gears, mesh.tip_thickness, strict=True)
    )
    return np.asarray(np.minimum(pinion, wheel))


def least_contact_ratio(problem: Problem, helix: Real) -> Real:
    """The spec's, or a default that falls with the helix angle as the transverse contact ratio does."""
    usual = np.maximum(
        (_INVOLUTE_CONTACT_RATIO if problem.involute else _OTHER_CONTACT_RATIO) * np.cos(helix) ** 2, 1.0
    )
    return problem.spec.limits.contact_ratio or usual


def involute_roots(mesh: Mesh, rack: InvoluteRack) -> tuple[Mask, Mask]:
    """Whether both gears are free of undercut, and whether both tips keep off the mate's fillet."""
    alpha, line_of_action = mesh.pressure_angle, mesh.center_distance * np.sin(mesh.working_angle)
    no_undercut, clear = [], []
    for form, mate in zip(form_rolls(mesh, rack), mesh.gears[::-1], strict=True):
        tip_roll = involute.roll_length(mate.tip, involute.base_diameter(mate.number, alpha, mesh.helix))
        no_undercut.append(form >= 0)
        clear.append((line_of_action - tip_roll >= form - _SLACK) | (form < 0))
    return no_undercut[0] & no_undercut[1], clear[0] & clear[1]


def _free_of_undercut(rack: Rack, teeth: Array, shift: Array, helix: Array) -> Mask:
    # The test is slow, and only teeth that would be undercut at the lowest shift need it.
    doubtful = teeth < contact.fewest_teeth(rack, shift.min(initial=0.0), 0.0) + 1
    free = ~doubtful
    free[doubtful] = teeth[doubtful] >= contact.fewest_teeth(rack, shift[doubtful], helix[doubtful])
    return free


def _distance_without_clearance(mesh: Mesh) -> Array:
    """The centre distance at which a tip touches its mate's root, in modules."""
    return np.asarray(np.maximum(mesh.tips[0] + mesh.roots[1], mesh.tips[1] + mesh.roots[0]) / 2)


def can_be_cut(problem: Problem, index: int, rows: Candidates, mesh: Mesh) -> Iterator[tuple[str, Mask]]:
    """The tests for undercut and interference, each with the candidates that pass it.

    They have no value to report, and so are no `Limit`. Given teeth are checked when their `Pair` is made.
    """
    rack = problem.spec.reducer.rack
    if isinstance(rack, InvoluteRack):
        no_undercut, clear = involute_roots(mesh, rack)
    else:
        wheel_shift = rows.shift_sum - rows.pinion_shift
        no_undercut = _free_of_undercut(rack, rows.pinion_teeth, rows.pinion_shift, rows.helix)
        no_undercut &= _free_of_undercut(rack, rows.wheel_teeth, wheel_shift, rows.helix)
        clear = np.ones_like(no_undercut)
    if _searched(problem, index) or not problem.involute:
        yield "undercut", no_undercut
    yield "interference", clear & (_distance_without_clearance(mesh) <= mesh.center_distance)


def form_limits(problem: Problem, index: int, rows: Candidates, mesh: Mesh) -> Iterator[Limit]:
    yield from mesh_limits(problem, index, _searched(problem, index), mesh, rows.width / rows.module)
    if problem.rater.has_plastic:
        yield Limit(
            "swelling",
            f"stage_{index + 1}",
            f"{problem.place(index)}the tip clearance, which heat and moisture take up, in mm",
            (mesh.center_distance - _distance_without_clearance(mesh)) * rows.module,
            growth(problem, rows),
            remedy="Use a larger module, or a rack with a deeper dedendum.",
            leeway=RULE_OF_THUMB,
        )


def mesh_limits(problem: Problem, index: int, searched: bool, mesh: Mesh, width: Real) -> Iterator[Limit]:
    """Tip thickness and contact ratios, for a face `width` in modules.

    A limit that the spec gives is firm. Given teeth may miss a default one with a warning, if they still run.
    """
    limits, place, part = problem.spec.limits, problem.place(index), f"stage_{index + 1}"
    yield Limit(
        "tip_thickness",
        part,
        f"{place}the tip thickness in modules",
        tip_thickness(mesh),
        limits.tip_thickness or _USUAL_TIP,
        remedy="Use less shift or more teeth.",
        leeway=0.0 if limits.tip_thickness else _USUAL_TIP - (0.0 if problem.given else _THINNEST_TIP),
        sought=searched,
    )
    least = least_contact_ratio(problem, mesh.helix)
    yield Limit(
        "contact_ratio",
        part,
        f"{place}the contact ratio",
        mesh.contact_ratio,
        least,
        remedy="Use more teeth.",
        leeway=0.0 if limits.contact_ratio else RULE_OF_THUMB if problem.given else least - 1,
        sought=searched,
    )
    total = mesh.contact_ratio + width * mesh.overlap_rate
    yield Limit(
        "total_contact_ratio", part, f"{place}the total contact ratio", total, 1.0, remedy="Use more teeth."
    )
