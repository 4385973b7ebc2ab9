"""Balloons in rows around a view."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from gearcad.drawing.drafting.figure import CrowdedError, Figure
from gearcad.drawing.drafting.marks import Box, Text, bounds, plain
from gearcad.drawing.drafting.symbols import BALLOON, balloon
from gearcad.geometry.arrays import Array

_PITCH = 2 * BALLOON + 2.5
_THROUGH_TEXT, _CROSSING, _ALONG_A_LINE = 1000.0, 400.0, 25.0
"""What a leader's faults cost, as millimetres of its length."""
_LEAST_SLOPE = 0.17
"""A leader that is nearer than this to level or upright could be taken for an edge."""
_TRIED = 60
"""How many of its cheapest places are tried for each of two leaders that cross."""

Points = np.typing.NDArray[np.complex128]


class _Leaders(NamedTuple):
    """All that one item could have: from each of its targets to each slot."""

    targets: Points
    ends: Points
    costs: Array


def _slots(box: Box) -> list[complex]:
    corners, slots = box.corners, []
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        count = max(int(abs(end - start) / _PITCH), 1)
        slots += [start + (end - start) * at / count for at in range(count)]
    return slots


def _costs(target: complex, slots: Sequence[complex], texts: Array) -> Array:
    """Of a leader to each slot. `texts` holds the low and the high corner of each."""
    runs = np.array([(at.real - target.real, at.imag - target.imag) for at in slots]) + 1e-9
    shares = (texts - (target.real, target.imag))[None] / runs[:, None, None]
    enters, leaves = shares.min(axis=2).max(axis=2), shares.max(axis=2).min(axis=2)
    struck = (np.maximum(enters, 0) < np.minimum(leaves, 1)).sum(axis=1)
    lengths = np.hypot(*runs.T)
    square = np.abs(runs).min(axis=1) < _LEAST_SLOPE * lengths
    return np.asarray(lengths + _THROUGH_TEXT * struck + _ALONG_A_LINE * square)


def _clash(starts: Points, ends: Points, other_starts: Points, other_ends: Points) -> Array:
    """A cost for each pair of a leader and another: they may not share a slot, and should not cross."""

    def straddle(start: Points, end: Points, first: Points, second: Points) -> Array:
        run = np.conj(end - start)
        return np.asarray((run * (first - start)).imag * (run * (second - start)).imag < 0)

    own, others = (starts[:, None], ends[:, None]), (other_starts[None], other_ends[None])
    return np.where(
        own[1] == others[1], np.inf, _CROSSING * straddle(*own, *others) * straddle(*others, *own)
    )


def _uncrossed(leaders: Sequence[_Leaders], chosen: list[int]) -> list[int]:
    """Move pairs of crossing leaders to their best free places, until no move lowers the cost."""
    while True:
        starts = np.array([each.targets[at] for each, at in zip(leaders, chosen, strict=True)])
        ends = np.array([each.ends[at] for each, at in zip(leaders, chosen, strict=True)])
        clashes = _clash(starts, ends, starts, ends)
        for pair in (each for each in combinations(range(len(leaders)), 2) if clashes[each]):
            rest = np.delete(starts, pair), np.delete(ends, pair)
            one, other = (leaders[item] for item in pair)
            costs = [each.costs + _clash(each.targets, each.ends, *rest).sum(axis=1) for each in (one, other)]
            rows, columns = (np.argsort(each, kind="stable")[:_TRIED] for each in costs)
            together = costs[0][rows, None] + costs[1][columns]
            together += _clash(one.targets[rows], one.ends[rows], other.targets[columns], other.ends[columns])
            now = costs[0][chosen[pair[0]]] + costs[1][chosen[pair[1]]] + _CROSSING
            if together.min() < now - 1e-6:
                row, column = np.unravel_index(together.argmin(), together.shape)
                chosen[pair[0]], chosen[pair[1]] = int(rows[row]), int(columns[column])
                break
        else:
            return chosen


def add_balloons(figure: Figure, targets: Mapping[int, Sequence[complex]]) -> None:
    """Lead each item's balloon to one of its targets: the shortest leaders in all, then uncrossed."""
    slots = _slots(figure.box.grown(BALLOON + 3))
    if len(slots) < len(targets):
        raise CrowdedError
    boxes = [bounds([mark]).grown(0.5) for mark in plain(figure.marks) if isinstance(mark, Text)]
    texts = np.array(boxes).reshape(-1, 2, 2)
    costs = [np.array([_costs(at, slots, texts) for at in places]) for places in targets.values()]
    _, taken = linear_sum_assignment(np.array([each.min(axis=0) for each in costs]))
    leaders = [
        _Leaders(np.repeat(places, len(slots)), np.tile(slots, len(places)), each.ravel())
        for places, each in zip(targets.values(), costs, strict=True)
    ]
    shortest = [
        int(each[:, slot].argmin() * len(slots) + slot) for each, slot in zip(costs, taken, strict=True)
    ]
    for item, each, at in zip(targets, leaders, _uncrossed(leaders, shortest), strict=True):
        figure.add(*next(balloon(item, [(complex(each.targets[at]), complex(each.ends[at]))])))
