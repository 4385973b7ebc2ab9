"""Runs the spec's search, and reports what it found."""

import math
from collections.abc import Sequence

import numpy as np

from gearcad.errors import NoFeasibleDesignError
from gearcad.reducer.build.planetary import choices_of
from gearcad.reducer.criteria import SIZES, Scored
from gearcad.reducer.planetary.rows import PlanetarySets
from gearcad.reducer.problem import Problem
from gearcad.reducer.results import Choice, DescentStep, SearchReport, StageChoice, StageGrid
from gearcad.reducer.rows import Candidates
from gearcad.reducer.stage import pinion_width
from gearcad.reducer.variants import AnyRows, machine_of
from gearcad.sizing import exact
from gearcad.sizing.feasible import Rules
from gearcad.sizing.goal import Archive, Found, Goal
from gearcad.sizing.plan import GIVEN_RANGE_BUDGET, estimate, plan
from gearcad.sizing.planetary_grid import PlanetaryGrid
from gearcad.sizing.ranges import open_distances
from gearcad.sizing.removal import Tally, refusal, removed_any, total
from gearcad.sizing.sampling import Sampler, Step
from gearcad.sizing.stage_table import Progress
from gearcad.sizing.variants import AnyGrid

_OVERSIZED_RELIABILITY = 0.99999
"""Teeth reach it only far below their stress limits, so something else has set their size."""
_MUCH_LIGHTER = 0.67
"""A house rule: special bearings are worth it if they bring the reducer's mass down to this share."""
_WAIVERS = (), ("bearing_room",), ("catalogue",), ("bearing_room", "catalogue")
"""The rules of thumb that each attempt gives up, in the order of the attempts."""


def stage_choices(problem: Problem, index: int, rows: Candidates | PlanetarySets) -> list[StageChoice]:
    if isinstance(rows, PlanetarySets):
        return choices_of(problem, index, rows)
    widths = pinion_width(problem.stages[index].width, rows.width).tolist()
    return [
        StageChoice(
            module=module,
            teeth=(int(pinion), int(wheel)),
            width=(wider, width),
            helix_angle=round(math.degrees(helix), 12),
            shift=(shift, round(shift_sum - shift, 12) + 0.0),
            center_distance=distance,
        )
        for (module, pinion, wheel, helix, distance, shift_sum, shift, width), wider in zip(
            np.array(rows).T.tolist(), widths, strict=True
        )
    ]


def choices(problem: Problem, found: Found, misses: Sequence[float] = ()) -> list[Choice]:
    """The found designs with their criteria, numbered from 1."""
    machine, listed = machine_of(problem, found.stages), {}
    scored = Scored(machine)
    stages = [stage_choices(problem, index, rows) for index, rows in enumerate(found.stages)]
    for place in np.unique(found.lives):
        some, lives = np.flatnonzero(found.lives == place), problem.lives[place]
        criteria = scored.criteria(lives)
        for at in some.tolist():
            listed[at] = Choice(
                number=at + 1,
                ratio=machine.ratio[at],
                stages=tuple(each[at] for each in stages),
                criteria=criteria[at],
                lives=lives,
                miss=misses[at] if at < len(misses) else None,
            )
    return [listed[at] for at in sorted(listed)]


def _describe(grid: AnyGrid, tally: Tally) -> StageGrid:
    rows: AnyRows = grid.gearsets
    if isinstance(grid, PlanetaryGrid):
        teeth, most, helix = (grid.sun_teeth[0], grid.sun_teeth[-1]), int(rows.ring_teeth.max()), (0.0, 0.0)
    else:
        teeth, most, helix = grid.pinion_teeth, grid.wheel_teeth[1], grid.closures[0].helix
    first, stop = grid.width_range(rows)
    some = stop > first
    return StageGrid(
        center_distance=(rows.distance[0], rows.distance[-1]),
        center_distances=len(np.unique(rows.distance)),
        module=(rows.module.min(), rows.module.max()),
        pinion_teeth=teeth,
        most_teeth=most,
        ratio=np.round(grid.ratio, 6).tolist(),
        helix_angle=np.round(np.degrees(helix), 6).tolist(),
        shifts=grid.shifts,
        width=(grid.widths[first[some].min()], grid.widths[stop[some].max() - 1]),
        candidates=grid.candidate_count,
        rated=tally.rated,
    )


def _refusal(grids: Sequence[AnyGrid], tallies: Sequence[Tally], proved: bool) -> NoFeasibleDesignError:
    tried = [
        f"{distances[0]:g} mm" if len(distances) == 1 else f"{distances[0]:g} to {distances[-1]:g} mm"
        for grid in grids
        if len(distances := grid.census.distances)
    ]
    spans = " and ".join(dict.fromkeys(tried))
    advice = f"Centre distances tried: {spans}." if spans else ""
    if grids[0].problem.spec.reducer.rating == "vdi2736":
        advice += " Heat and wear count as strength here: lubricate the teeth, or open conditions.housing."
    for number, tally in enumerate(tallies[:-1], start=1):
        if tally.exhausted:
            return refusal(f" for stage {number}" if len(grids) > 1 else "", [tally], advice)
    if grids[0].problem.spec.search.method != "exact":
        return refusal(
            "", tallies, f"{advice} Sampling can miss designs: raise search.samples, or use method 'exact'."
        )
    if not proved:
        advice += " The grid was too large to try in full: narrow search.center_distance to be sure."
    return refusal("", tallies if len(grids) == 1 else tallies[-1:], advice)


def _listing(
    problem: Problem, archive: Archive, steps: Sequence[Step]
) -> tuple[list[Choice], list[Choice], list[Choice]]:
    """The best designs, the front, and the best of each step of a descent.

    A design that is in several of these lists has the same number in all.
    """
    best, front, misses = archive.results()
    groups = [best.columns, front.columns, *(step.best.columns for step in steps if step.best)]
    columns, numbers = np.hstack(groups), dict[bytes, int]()
    places = [numbers.setdefault(column.tobytes(), len(numbers)) for column in columns.T]
    _, once = np.unique(places, return_index=True)
    every = choices(problem, Found(columns[:, once], archive.kind), [] if misses is None else misses.tolist())
    listed, ends = [every[at] for at in places], np.cumsum([group.shape[1] for group in groups])
    return listed[: ends[0]], listed[ends[0] : ends[1]], listed[ends[1] :]


def _run(
    rules: Rules, grids: Sequence[AnyGrid], tallies: Sequence[Tally], progress: Progress
) -> SearchReport:
    problem, settings = rules.problem, rules.problem.spec.search
    archive = Archive(problem, Goal.of(settings))
    for grid, tally in zip(grids, tallies, strict=False):
        if not grid.candidate_count:
            tally.count("face width", grid.gearsets.size * grid.shift_count)
            tally.exhausted = True
            raise _refusal(grids, tallies, proved=True)
    sampler, steps, hit_rate = Sampler(rules, grids, archive, tallies, progress), [], None
    proof = exact.Proof(gap=1.0, complete=False)
    if settings.method == "exact":
        exact.check_size(grids, archive)
        budget_factor = 1 if any(open_distances(problem)) else GIVEN_RANGE_BUDGET
        proof = exact.search(rules, grids, archive, tallies, budget_factor, progress)
    elif settings.method == "sobol":
        steps = sampler.sobol()
    else:
        hit_rate = sampler.monte_carlo()
    if not archive.offered:
        raise _refusal(grids, tallies, proof.complete)
    best, front, of_steps = _listing(problem, archive, steps)
    return SearchReport(
        method=settings.method,
        objective=settings.objective,
        grid=tuple(map(_describe, grids, tallies)),
        removed=total(tallies),
        picked=1,
        best=tuple(best),
        front_criteria=archive.goal.front,
        front=tuple(front),
        descent=tuple(
            DescentStep(
                center_distance=step.distance,
                tried=step.tried,
                feasible=step.feasible,
                best=of_steps.pop(0) if step.best else None,
            )
            for step in steps
        ),
        tilt=tuple(problem.permitted_tilt * (grid.index in problem.tilting) for grid in grids),
        gap=math.ceil(1e4 * proof.gap) / 1e4,
        front_proved=proof.complete,
        hit_rate=hit_rate,
    )


def _or_with_special_bearings(
    rules: Rules, report: SearchReport, tallies: Sequence[Tally], progress: Progress
) -> SearchReport:
    """The report, or that of a second search which allows special bearings, if that is much lighter.

    Gears far larger than their teeth need may be so only to lower the forces on catalogue bearings.
    """
    best = report.best[0].criteria
    if (
        report.objective not in SIZES
        or best.reliability < _OVERSIZED_RELIABILITY
        or not removed_any(tallies, "catalogue")
    ):
        return report
    rules = rules._replace(waived=rules.waived | {"catalogue"})
    if not (found := estimate(rules, progress)) or found.mass > _MUCH_LIGHTER * best.mass:
        return report
    grids = plan(rules, Goal.of(rules.problem.spec.search), progress)
    try:
        other = _run(rules, grids, [*(grid.new_tally() for grid in grids), Tally()], progress)
    except NoFeasibleDesignError:
        return report
    return other if other.best[0].criteria.mass < _MUCH_LIGHTER * best.mass else report


def search(problem: Problem, progress: Progress) -> SearchReport:
    """If no design keeps to all the rules of thumb, they are given up in turn, and the design warns of it."""
    tried: list[Tally] = []
    for waived in _WAIVERS:
        # Giving up a rule can help only if it has removed some candidates.
        if not all(removed_any(tried, kind) for kind in waived):
            continue
        rules = Rules(problem, frozenset(waived))
        grids = plan(rules, Goal.of(problem.spec.search), progress)
        tallies = [*(grid.new_tally() for grid in grids), Tally()]
        try:
            return _or_with_special_bearings(rules, _run(rules, grids, tallies, progress), tallies, progress)
        except NoFeasibleDesignError as error:
            refused, tried = error, [*tried, *tallies]
    raise refused
