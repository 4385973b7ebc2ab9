"""What a search looks for, and the archive of what it has found."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.reducer.criteria import COSTS, SIZES, Lives, Scored
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Candidates, Index, Mask
from gearcad.reducer.variants import AnyMachine, AnyRows, rows_type
from gearcad.sizing.front import Front
from gearcad.sizing.variants import AnyBound
from gearcad.spec.search import Importance, Search

BALANCED = ("center_distance", "length", "reliability", "mass")
_ORDERS = {
    "mass": ("mass", "center_distance"),
    "cost": ("excess_imbalance", "cost", "mass"),
    "balanced": (),
}
_FRONTS = {
    "mass": ("center_distance", "mass"),
    "cost": ("imbalance", "cost"),
    "balanced": BALANCED,
}
_LEAST_GAP = 1e-4
"""What is not proved never rounds to a gap of 0."""
_IDENTITY = ("module", "teeth", "planets", "distance")
"""Designs count as different only if they differ in a field whose name ends in one of these."""


class Goal(NamedTuple):
    order: tuple[str, ...]
    """The criteria that rank designs; a later one breaks ties. Empty for `balanced`."""
    front: tuple[str, ...]
    """The criteria of the Pareto front."""
    best: int
    """How many of the best to keep."""

    @classmethod
    def of(cls, search: Search) -> Self:
        objective = search.objective
        order = _ORDERS.get(objective, (objective, "mass"))
        if (objective, search.method) == ("center_distance", "sobol"):
            order = ("center_distance", "oil_dip", "mass")
        return cls(order, search.front or _FRONTS.get(objective, (objective, "mass")), search.best)

    @property
    def names(self) -> tuple[str, ...]:
        """The rows of a design's scores: the `order`, then the `front`. Balanced designs tie in imbalance."""
        return (*self.order, *("excess_imbalance" if name == "imbalance" else name for name in self.front))

    @property
    def of_size_only(self) -> bool:
        return SIZES.issuperset(self.names)


def misses(scores: Array, importance: Importance) -> Array:
    """Each design's miss, Σ E K / Σ K, of Bondarenko and Ustinenko (2016). The least wins.

    E = |wanted − F|/F and K = F/F_best for each criterion F. `scores` are the front's, in the order of
    `BALANCED`.
    """
    values, worst = scores.copy(), scores.max(axis=1)
    at = BALANCED.index("reliability")
    values[at], worst[at] = 1 - values[at], 1 - worst[at]
    best = values[np.arange(len(BALANCED)), scores.argmin(axis=1)]
    ranks = np.array([getattr(importance, name) for name in BALANCED])
    wanted = best + ranks * (worst - best) / (importance.scale + 1)
    miss, closeness = np.abs(wanted[:, None] - values) / values, values / best[:, None]
    return np.asarray((miss * closeness).sum(axis=0) / closeness.sum(axis=0))


def _before(scores: Array, other: Array) -> Mask:
    """Whether each column comes before `other`, by its first row that differs."""
    earlier = np.zeros(scores.shape[1], dtype=bool)
    for row, value in zip(scores[::-1], other[::-1], strict=True):
        earlier = (row < value) | ((row == value) & earlier)
    return earlier


class Found(NamedTuple):
    """One design in each column: its stages' candidates, and last its index into `Problem.lives`."""

    columns: Array
    kind: type[AnyRows] = Candidates

    @property
    def stages(self) -> list[AnyRows]:
        by_stage = self.columns[:-1].reshape(-1, len(self.kind._fields), self.columns.shape[1])
        return [self.kind(*rows) for rows in by_stage]

    @property
    def lives(self) -> Index:
        return np.asarray(self.columns[-1], dtype=np.intp)


class Results(NamedTuple):
    best: Found
    front: Found
    misses: Array | None
    """For `balanced`: of the front's designs, which are then sorted by it."""


@dataclass
class Archive:
    """The best few designs with different gears, and the Pareto front."""

    problem: Problem
    goal: Goal

    def __post_init__(self) -> None:
        self.kind = rows_type(self.problem)
        fields = self.kind._fields * len(self.problem.stages)
        self._identity = [at for at, name in enumerate(fields) if name.endswith(_IDENTITY)]
        height = len(fields) + 1
        self._best, self._best_scores = np.zeros((height, 0)), np.zeros((len(self.goal.order), 0))
        self._front = Front(len(self.goal.front), height)
        self.offered = 0

    @property
    def lives(self) -> tuple[Lives, ...]:
        return self.problem.lives if COSTS.intersection(self.goal.names) else self.problem.lives[:1]

    def scores(self, source: Scored | AnyBound) -> Array:
        """With three axes: the pair of lives, the criterion as in `Goal.names`, and the design."""
        return np.array([source.scores(self.goal.names, lives) for lives in self.lives])

    def by_promise(self, scores: Array) -> Index:
        """The order of the designs, best score first. For `balanced`, the lightest first."""
        least = scores.min(axis=0)
        order = self.goal.order[:1] if self.goal.order[:1] == ("mass",) else self.goal.order
        return (
            np.lexsort(least[: len(order)][::-1]) if len(order) > 1 else np.argsort(least[0 if order else -1])
        )

    def _among_best(self, scores: Array) -> Mask:
        if self._best.shape[1] < self.goal.best:
            return np.ones(scores.shape[1], dtype=bool)
        return _before(scores[: len(self.goal.order)], self._best_scores[:, -1])

    def _front_scores(self, scores: Array) -> Array:
        return scores[len(self.goal.order) : len(self.goal.names)]

    def admits(self, scores: Array) -> Mask:
        """Whether designs with these `scores`, or worse ones, could change the archive."""
        wanted = np.zeros(scores.shape[2], dtype=bool)
        for each in scores:
            if self.goal.order:
                wanted |= self._among_best(each)
            if self.goal.front:
                wanted |= ~self._front.covers(self._front_scores(each))
        return wanted

    def add(self, designs: AnyMachine) -> None:
        """Offer feasible designs."""
        size = designs.size
        if not size:
            return
        self.offered += size
        rows = np.array([column for stage in designs.stages for column in stage.rows])
        for at, scores in enumerate(self.scores(Scored(designs))):
            columns = np.vstack([rows, np.full(size, at)])
            if self.goal.order:
                better = self._among_best(scores)
                self._rank(columns[:, better], scores[: len(self.goal.order), better])
            if self.goal.front:
                self._front.add(self._front_scores(scores), columns)

    def _rank(self, columns: Array, scores: Array) -> None:
        columns, scores = np.hstack([self._best, columns]), np.hstack([self._best_scores, scores])
        ranked: dict[bytes, int] = {}
        for at in np.lexsort(scores[::-1]):
            ranked.setdefault(columns[self._identity, at].tobytes(), at)
            if len(ranked) == self.goal.best:
                break
        kept = list(ranked.values())
        self._best, self._best_scores = columns[:, kept], scores[:, kept]

    def results(self) -> Results:
        scores, columns = self._front.points, self._front.columns
        if self.goal.order:
            return Results(Found(self._best, self.kind), Found(columns, self.kind), None)
        miss = misses(scores, self.problem.spec.importance)
        order = np.argsort(miss, kind="stable")
        columns = columns[:, order]
        return Results(Found(columns[:, : self.goal.best], self.kind), Found(columns, self.kind), miss[order])

    def seeds(self, most: int) -> list[Found]:
        """Single designs that are worth improving: the best, and some from along the front."""
        if not self.offered:
            return []
        best, front, _ = self.results()
        some = best.columns[:, : most - 3]
        along = np.linspace(0, front.columns.shape[1], most - some.shape[1], endpoint=False).astype(int)
        columns = np.hstack([some, front.columns[:, along[along < front.columns.shape[1]]]])
        return [Found(column[:, None], self.kind) for column in np.unique(columns, axis=1).T]

    def gap(self, bounds: Array) -> float:
        """The most by which designs within these bounds could better the best, as a share of its score.

        It is taken in the first criterion in which they could; for `balanced`, in any of its sizes.
        """
        if not (self.offered and bounds.size):
            return float(bool(bounds.size))
        rows = np.hstack(list(bounds))
        if not self.goal.order:
            chosen = self._front.points[:, misses(self._front.points, self.problem.spec.importance).argmin()]
            sizes = [at for at, name in enumerate(BALANCED) if name in SIZES]
            return float(max(1 - (rows[sizes].min(axis=1) / chosen[sizes]).min(), _LEAST_GAP))
        for at, best in enumerate(self._best_scores[:, 0]):
            if (least := rows[at].min(initial=np.inf)) < best:
                return float(max(1 - least / best, _LEAST_GAP))
            rows = rows[:, rows[at] == best]
        return 0.0
