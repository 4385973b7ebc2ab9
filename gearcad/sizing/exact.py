"""Finds the best design of a grid, and proves it by branch and bound.

1. Each stage's candidates are rated and listed.
2. The strongest of each size and ratio are combined into reducers, which finds good designs early.
3. Those designs are improved, one stage at a time.
4. All candidates are combined, the lowest bounds first. The good designs rule out most of them. If the
   budget runs out, the lowest bound that is left gives the gap.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.reducer.rows import joined, take
from gearcad.reducer.variants import AnyMachine, AnyRows, machine_of
from gearcad.sizing.bounds import JOINING, Box, boxes_of, can_join
from gearcad.sizing.feasible import Rules
from gearcad.sizing.goal import Archive
from gearcad.sizing.grid import too_large
from gearcad.sizing.join import Budget, Join, offer, spread_over
from gearcad.sizing.removal import Tally
from gearcad.sizing.stage_table import Progress, Table
from gearcad.sizing.tree import Tree
from gearcad.sizing.variants import AnyGrid, bound_of, own_boxes, table_of
from gearcad.spec.fields import MOST_KEPT

_RATIO_CLASS = 1.015
"""In step 2, ratios within this factor count as the same."""
_SEEDS, _ROUNDS, _NEIGHBOURS = 8, 3, 3072
"""How many designs are improved, how often, and how many of their neighbours are judged each time."""
_EXPLORING = (Budget(4000, 2048), Budget(12_000, 5000), Budget(30_000, 16_000))
_PROVING = (Budget(200_000, 30_000), Budget(40_000, 16_000), Budget(60_000, 16_000))
"""The budgets of steps 2 and 4, for one, two and three stages."""
_QUICK = Budget(3000, 1024)
"""For each stage of a `quick_search`."""


class Proof(NamedTuple):
    gap: float
    """The most by which a better design could differ, as a share; 0 if there is none."""
    complete: bool
    """Whether the runners-up and the Pareto front are proved too."""


def check_size(grids: Sequence[AnyGrid], archive: Archive) -> None:
    """Refuse grids whose tables would not fit in memory."""
    for grid in grids:
        every_width = not archive.goal.of_size_only or grid.problem.cycle
        held = grid.candidate_count if every_width else grid.gearsets.size * grid.shift_count
        if len(grids) > 1 and held > MOST_KEPT:
            raise too_large(held, "candidates to hold for this objective", MOST_KEPT)


def _strongest(table: Table) -> Table:
    """The strongest spur and the strongest helical candidate of each centre distance, width and ratio."""
    rows, through = table.rows, boxes_of(table.boxes[:JOINING]).through_high
    ratios = (np.floor(np.log(each) / np.log(_RATIO_CLASS)) for each in (rows.ratio, through))
    cells = np.zeros(rows.size, dtype=np.intp)
    for key in (rows.distance, rows.width, rows.helix > 0, *ratios):
        values = np.unique(key)
        cells = cells * len(values) + np.searchsorted(values, key)
    # By cell, and within a cell by falling margin: the added term is below 1.
    order = np.argsort(cells + 1 / (2 + table.margin))
    return take(table, order[np.diff(cells[order], prepend=-1) != 0])


def _neighbours(
    rules: Rules, archive: Archive, tables: Sequence[Table], design: AnyMachine
) -> tuple[list[AnyRows], Array]:
    """The designs that differ from `design` in one stage and may be better; and their bounds."""
    problem, found, scores = rules.problem, [], []
    own = own_boxes(design, not archive.goal.of_size_only)
    for index, table in enumerate(tables):
        ratio = table.rows.ratio * (design.ratio / design.stages[index].ratio)
        table = take(table, np.flatnonzero((ratio >= problem.ratios[0]) & (ratio <= problem.ratios[1])))
        size = table.rows.size
        matrices = [
            table.boxes if at == index else np.repeat(each, size, axis=1) for at, each in enumerate(own)
        ]
        bound, boxes = bound_of(rules, matrices), [boxes_of(each[:JOINING]) for each in matrices]
        bounds = archive.scores(bound)
        kept = Tally().sift(bound.sifts(), size) & can_join(problem, boxes) & archive.admits(bounds)
        stages: list[AnyRows] = [take(stage.rows, np.zeros(size, dtype=np.intp)) for stage in design.stages]
        found.append(take((*stages[:index], table.rows, *stages[index + 1 :]), kept))
        scores.append(bounds[:, :, kept])
    return [joined(each) for each in zip(*found, strict=True)], np.concatenate(scores, axis=-1)


def _improve(rules: Rules, archive: Archive, tables: Sequence[Table], progress: Progress) -> None:
    tried: set[bytes] = set()
    for done in range(_ROUNDS):
        progress("Improving the best designs", done, _ROUNDS)
        seeds = [each for each in archive.seeds(_SEEDS) if each.columns.tobytes() not in tried]
        tried.update(each.columns.tobytes() for each in seeds)
        batches = []
        for seed in seeds:
            stages, scores = _neighbours(rules, archive, tables, machine_of(rules.problem, seed.stages))
            order = archive.by_promise(scores)
            batches.append(take(tuple(stages), order[spread_over(len(order), _NEIGHBOURS // len(seeds))]))
        if not any(batch[0].size for batch in batches):
            return
        offer(rules, archive, [joined(each) for each in zip(*batches, strict=True)], Tally())


def _tables(
    rules: Rules, grids: Sequence[AnyGrid], archive: Archive, tallies: Sequence[Tally], progress: Progress
) -> list[Table]:
    """Empty if a stage has no candidate."""
    tables = []
    for grid, tally in zip(grids, tallies, strict=False):
        table = table_of(rules, grid, not archive.goal.of_size_only, tally, progress)
        if not table:
            tally.exhausted = True
            return []
        tables.append(table)
    return tables


def _on_real_shafts(table: Table) -> Table:
    """Drop the lower bounds on strength and life. They hold on rigid shafts, and real ones may take any
    share of them."""
    if table.has_strengths:
        table.boxes[Box._fields.index("strongest")] = 1
        table.boxes[Box._fields.index("mean_life")] = 1e-30
    return table


def quick_search(rules: Rules, grids: Sequence[AnyGrid], archive: Archive, progress: Progress) -> None:
    """For a survey: find some good designs, with no proof."""

    def as_one_task(_: str, done: int, total: int) -> None:
        progress("Choosing the grid", done, total)

    if tables := _tables(rules, grids, archive, [Tally() for _ in grids], as_one_task):
        budget = Budget(*(each * len(grids) for each in _QUICK))
        trees = [Tree.of(table) for table in tables]
        Join(rules, trees, archive, Tally(), budget, exploring=True).run(as_one_task)


def search(
    rules: Rules,
    grids: Sequence[AnyGrid],
    archive: Archive,
    tallies: Sequence[Tally],
    budget_factor: int,
    progress: Progress,
) -> Proof:
    """Fill the archive. There is a tally for each stage, and one for the whole reducer."""
    tables = _tables(rules, grids, archive, tallies, progress)
    if not tables:
        return Proof(0.0, True)
    # A long spectrum makes each design slower to judge.
    slower = (3 + len(rules.problem.shafts[0].spectrum.torque)) / 4
    exploring, proving = (
        Budget(each.boxes * more, int(each.designs * more / slower))
        for each, more in ((_EXPLORING[len(grids) - 1], 1), (_PROVING[len(grids) - 1], budget_factor))
    )
    strongest = [Tree.of(_strongest(table)) for table in tables]
    Join(rules, strongest, archive, Tally(), exploring, exploring=True).run(progress)
    if len(grids) > 1:
        _improve(rules, archive, tables, progress)
    # Each table is popped, so that its memory is free once its tree holds a sorted copy.
    trees = [
        Tree.of(_on_real_shafts(tables.pop(0)) if rules.problem.open_mounting else tables.pop(0))
        for _ in grids
    ]
    join = Join(rules, trees, archive, tallies[-1], proving, exploring=False)
    join.run(progress)
    if not (archive.offered or tallies[-1].removed):
        tallies[-1].count(
            "matching stages", float(np.prod([tree.table.rows.size for tree in trees], dtype=float))
        )
    open_scores = [each[:, :, archive.admits(each)] for each in join.left_out]
    return Proof(max(map(archive.gap, open_scores), default=0.0), not any(each.size for each in open_scores))
