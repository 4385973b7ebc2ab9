"""The table of a planetary stage's candidates, and lower bounds on reducers within boxes of them.

A reducer's mass and length are the sums of its stages', and those of a stage grow with its load. A later
stage's torque depends on the ratio before it, so its range is cut into steps, and the stage is judged at the
light end of each: what fails there fails throughout the step. The exception is a candidate that is limited by
speed, which falls as the torque rises. Such a candidate is kept, whatever it fails.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.reducer.criteria import Lives
from gearcad.reducer.machine import size_limits
from gearcad.reducer.planetary.machine import RoundHousing
from gearcad.reducer.planetary.stage import PlanetaryStage
from gearcad.reducer.rows import CHUNK, Mask, chunks, spread, take
from gearcad.reducer.strength import margins
from gearcad.sizing.bounds import JOINING, SIGNS, boxes_of
from gearcad.sizing.feasible import Rules, Sifts, strength_sifts
from gearcad.sizing.planetary_grid import PlanetaryGrid
from gearcad.sizing.removal import Tally
from gearcad.sizing.stage_table import (
    SPEED_EFFECT,
    Progress,
    Table,
    joined_tables,
    through_ends,
    torque_steps,
)

_ROUNDING = 1e-9


class _Least(NamedTuple):
    """What a box holds after the figures of `Box` that join the stages."""

    length: Array
    diameter: Array
    mass: Array


def box_of(stage: PlanetaryStage, through: tuple[Array, Array]) -> Array:
    """A column for each candidate: the figures that join it to other stages, then those of `_Least`."""
    distance = stage.rows.distance
    joining = np.array([stage.ratio, stage.ratio, *through, distance, distance]) * SIGNS[:JOINING]
    mass = np.asarray(sum(stage.masses.values()))
    if stage.index:
        # Slower planets may get other bearings, and so other bores and pins.
        planets = stage.rows.planets * stage.gear_masses[1] + stage.masses["bearing"] + stage.masses["shaft"]
        mass = mass - stage.strained_by_speed * planets
    return np.vstack([joining, *_Least(stage.length, stage.outer_diameter, mass)])


@dataclass(frozen=True, eq=False)
class PlanetaryBound:
    """As `bounds.Bound`."""

    rules: Rules
    matrices: Sequence[Array]

    @property
    def _boxes(self) -> list[_Least]:
        return [_Least(*each[JOINING:]) for each in self.matrices]

    @property
    def _housing(self) -> RoundHousing:
        return RoundHousing.of([box.length for box in self._boxes], [box.diameter for box in self._boxes])

    def sifts(self) -> Sifts:
        return self.rules.sifts(size_limits(self.rules.problem, self._housing))

    def scores(self, names: Sequence[str], lives: Lives) -> Array:
        least = {
            "center_distance": np.max([boxes_of(each[:JOINING]).distance for each in self.matrices], axis=0),
            "length": self._housing.length,
            "mass": np.sum([box.mass for box in self._boxes], axis=0) * (1 - _ROUNDING),
        }
        return np.array([least[name] for name in names])


def _judged(rules: Rules, stage: PlanetaryStage, span: Array, tally: Tally) -> Table:
    """The candidates that may pass. `span` is the greatest torque of each row's step over its least."""

    def unless(unsure: Mask, sifts: Sifts) -> Sifts:
        """The same checks, but the `unsure` pass them all, unless their step is a single torque."""
        return ((kind, met | (unsure & (span > 1))) for kind, met in sifts)

    kept = tally.sift(unless(stage.strained_by_speed, rules.of_planets(stage)), stage.rows.size)
    stage, span = stage.take(kept), span[kept]
    tally.rated += stage.rows.size
    raters, in_set = rules.problem.set_raters, stage.cases[0].in_set
    assert in_set
    found = (
        np.min([margins(*each) for each in zip(raters, stage.ratings, strict=True)], axis=0)
        * span**SPEED_EFFECT
    )
    strong = tally.sift(
        unless(stage.strained_by_speed | in_set.resonant, strength_sifts(list(found))), stage.rows.size
    )
    boxes = box_of(stage, through_ends(stage.upstream * stage.ratio, span))
    margin = np.minimum(found.min(axis=0), np.sqrt(stage.bearings.columns.C / stage.running.needed_rating))
    return take(Table(stage.rows, boxes, np.nan_to_num(margin), np.zeros_like(strong)), strong)


def table_of(rules: Rules, grid: PlanetaryGrid, tally: Tally, progress: Progress) -> Table | None:
    """None if no candidate may pass."""
    problem, gearsets, parts = grid.problem, grid.gearsets, list[Table]()
    task = f"Rating stage {grid.index + 1}" if len(problem.sets) > 1 else "Rating candidates"
    for part in chunks(gearsets.size, CHUNK // grid.shift_count):
        progress(task, part.start, gearsets.size)
        formed = PlanetaryStage.of(problem, grid.index, grid.with_every_shift(take(gearsets, part)))
        first, stop = grid.width_range(formed.rows)
        cut = tally.sift(rules.of_teeth(formed), formed.rows.size, (stop - first) * 1.0)
        formed = formed.take(cut)
        for mesh in formed.meshes:
            problem.rater.prepare(mesh)
        stepped, upstream, span = torque_steps(problem, grid.index, formed.ratio)
        owner, at = spread(first[cut][stepped], stop[cut][stepped])
        for some in chunks(len(owner)):
            stage = formed.take(stepped[owner[some]])
            rows = stage.rows._replace(width=grid.widths[at[some]])
            stage = replace(stage, rows=rows, upstream=take(upstream, owner[some]))
            parts.append(_judged(rules, stage, span[owner[some]], tally))
    progress(task, gearsets.size, gearsets.size)
    return joined_tables(parts) if any(part.rows.size for part in parts) else None
