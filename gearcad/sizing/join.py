"""Combines the stages' candidates into reducers, by branch and bound within a budget of work.

It starts with the root box of each stage's tree. At each step one stage's boxes are split, and combinations
are dropped whose bound breaks a limit or cannot beat the archive. The model judges the single candidates that
are left at the end.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.reducer.criteria import Scored
from gearcad.reducer.rows import CHUNK, Index, Mask, chunks, spread, take
from gearcad.reducer.variants import AnyRows, machine_of
from gearcad.sizing.bounds import JOINING, boxes_of, can_join
from gearcad.sizing.feasible import Rules, sound
from gearcad.sizing.goal import Archive
from gearcad.sizing.removal import Tally
from gearcad.sizing.stage_table import Progress
from gearcad.sizing.tree import Tree
from gearcad.sizing.variants import bound_of

_FIRST_BATCH, _LARGEST_BATCH = 1024, 4096


class Budget(NamedTuple):
    """Work is counted, never timed, so that every computer finds the same design."""

    boxes: int
    """The most sets of boxes that are carried from one level to the next."""
    designs: int
    """The most reducers that the model judges."""


class Sets(NamedTuple):
    """Sets of boxes, one of each stage, with the bounds on their scores."""

    boxes: Index
    """A row for each stage."""
    scores: Array


def offer(rules: Rules, archive: Archive, stages: Sequence[AnyRows], tally: Tally) -> None:
    """Have the model judge candidates whose teeth can be cut, and give the sound ones to the archive."""
    machine = machine_of(rules.problem, stages)
    if archive.goal.of_size_only:
        machine = machine.take(archive.admits(archive.scores(Scored(machine))))
    archive.add(sound(rules, machine, tally))


def spread_over(count: int, most: int) -> Index:
    """At most `most` indices into a list of `count`, closer together at its start."""
    if count <= most:
        return np.arange(count)
    share = np.linspace(0, 1, most)
    return np.asarray(np.arange(most) + share**2 * (count - most), dtype=np.intp)


@dataclass
class Join:
    rules: Rules
    trees: Sequence[Tree]
    archive: Archive
    tally: Tally
    budget: Budget
    exploring: bool
    """What to keep when over budget: a spread, to find good designs; or if False the lowest bounds."""
    left_out: list[Array] = field(default_factory=list)
    """The bounds of all that the budget left neither ruled out nor judged."""

    def _bounded(self, depths: Sequence[int], boxes: Index) -> Sets:
        """The sets that can work together, may meet the limits and may change the archive."""
        levels = [tree.levels[depth].boxes for tree, depth in zip(self.trees, depths, strict=True)]
        ends = [boxes_of(level[:JOINING].take(at, axis=1)) for level, at in zip(levels, boxes, strict=True)]
        boxes = boxes[:, can_join(self.rules.problem, ends)]
        bound = bound_of(
            self.rules, [level.take(at, axis=1) for level, at in zip(levels, boxes, strict=True)]
        )
        counts = [tree.counts(depth, at) for tree, depth, at in zip(self.trees, depths, boxes, strict=True)]
        kept = self.tally.sift(bound.sifts(), boxes.shape[1], np.prod(counts, axis=0))
        scores = self.archive.scores(bound)
        kept[kept] = self.archive.admits(scores[:, :, kept])
        return take(Sets(boxes, scores), kept)

    def _split(self, depths: list[int], sets: Sets) -> Sets:
        """Split the boxes of the stage that has the most levels to go, and advance its entry in `depths`."""
        below = [len(tree.levels) - depth for tree, depth in zip(self.trees, depths, strict=True)]
        stage = len(below) - 1 - int(np.argmax(below[::-1]))
        owner, children = spread(*self.trees[stage].children(depths[stage], sets.boxes[stage]))
        depths[stage] += 1
        parts = []
        for some in chunks(len(owner), CHUNK // 2):
            boxes = sets.boxes[:, owner[some]]
            boxes[stage] = children[some]
            parts.append(self._bounded(depths, boxes))
        return Sets(*(np.concatenate(each, axis=-1) for each in zip(*parts, strict=True)))

    def _parted(self, sets: Sets, most: int) -> tuple[Sets, Sets]:
        """Those to take now, and the rest."""
        count = sets.boxes.shape[1]
        now = np.ones(count, dtype=bool)
        if count > most:
            sampled = self.exploring or not self.archive.offered
            now[:] = False
            now[
                self.archive.by_promise(sets.scores)[spread_over(count, most) if sampled else slice(most)]
            ] = True
        return take(sets, now), take(sets, ~now)

    def _leave_out(self, scores: Array) -> None:
        if scores.shape[2] and not self.exploring:
            self.left_out.append(scores)

    def _judge(self, sets: Sets, progress: Progress) -> None:
        """Give sets of single candidates to the model, in batches, the most promising first."""
        tables, spent, size = [tree.table for tree in self.trees], 0, _FIRST_BATCH
        wider: Mask = np.any(
            [table.stands_for_wider[at] for table, at in zip(tables, sets.boxes, strict=True)], axis=0
        )
        self._leave_out(sets.scores[:, :, wider])
        while sets.boxes.shape[1] and spent < self.budget.designs:
            progress("Judging whole reducers", spent, min(self.budget.designs, spent + sets.boxes.shape[1]))
            now, sets = self._parted(sets, min(size, self.budget.designs - spent))
            stages = [take(table.rows, at) for table, at in zip(tables, now.boxes, strict=True)]
            low, high = self.rules.problem.ratios
            ratio = np.prod([rows.ratio for rows in stages], axis=0)
            if (within := (ratio >= low) & (ratio <= high)).any():
                offer(self.rules, self.archive, take(tuple(stages), within), self.tally)
            sets = take(sets, self.archive.admits(sets.scores))
            spent, size = spent + now.boxes.shape[1], min(2 * size, _LARGEST_BATCH)
        self._leave_out(sets.scores)

    def run(self, progress: Progress) -> None:
        depths, leaves = [0] * len(self.trees), sum(len(tree.levels) - 1 for tree in self.trees)
        sets = self._bounded(depths, np.zeros((len(self.trees), 1), dtype=np.intp))
        while sets.boxes.shape[1] and sum(depths) < leaves:
            progress("Joining the stages", sum(depths), leaves)
            sets, rest = self._parted(sets, self.budget.boxes)
            self._leave_out(rest.scores)
            sets = self._split(depths, sets)
        if sets.boxes.shape[1]:
            self._judge(sets, progress)
        progress("Judging whole reducers", 1, 1)
