"""Chooses each shaft's size and bearings: the lightest that meet every limit and fit its gears."""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.reducer.bearing_pair import Wanted, lightest
from gearcad.reducer.rows import Index, Mask, take
from gearcad.reducer.shaft_line import ShaftLine, ShaftTask, Tilt
from gearcad.reducer.shaft_rules import ShaftRules
from gearcad.reducer.shaft_sizes import ShaftSizes

_STEPS_DOWN = 3
"""If no bearing's abutment fits beside the pinion, the shaft may be up to so many sizes thinner."""


class Room(NamedTuple):
    """The sizes between which a shaft is chosen."""

    least: Index
    """The least that carries its torque."""
    most: Index
    """The greatest that fits in its gears."""
    neck: Array
    """The thickest diameter beside its pinion."""


def size_for_tilt(sizes: ShaftSizes, tilt: Tilt | None, span: Array) -> Index:
    """The least size that could keep the pinion's tilt within its limit, with bearings `span` apart."""
    if not tilt:
        return np.zeros(len(span), dtype=np.intp)
    return sizes.for_seat(np.sqrt(np.sqrt(tilt.times_d4(span, 1e-9) / tilt.permitted)) * (1 - 1e-9))


def _first_choice(rules: ShaftRules, task: ShaftTask, wanted: Wanted) -> tuple[Index, Mask]:
    """Each candidate's lightest option whose bearings last, and whether there is one.

    If there is none, it gets the strongest that fits, so that its check shows by how much that falls short.
    """
    option = lightest(rules, task.bearings, wanted)
    if len(rows := np.flatnonzero((option < 0) & (wanted.least_size > 0))):
        thinner = wanted._replace(least_size=np.maximum(wanted.least_size - _STEPS_DOWN, 0))
        option[rows] = lightest(rules, take(task.bearings, rows), take(thinner, rows))
    strongest = rules.options.strongest
    fitting = (
        np.searchsorted(np.maximum.accumulate(rules.beside_pinion[strongest]), wanted.neck_room, "right") - 1
    )
    return np.where(option < 0, strongest[np.clip(fitting, 0, wanted.most_size)], option), option >= 0


def design_line(rules: ShaftRules, task: ShaftTask, room: Room) -> ShaftLine:
    """Choose the shaft's size and bearings, for every candidate.

    1. Start with the thinnest shaft for the torque and the tilt, and its lightest bearings that last.
    2. Work out the bending. A shaft that is too weak or bends too far gets the next size. One that slopes
       too much in its bearings gets a type that allows more, or a larger size.
    3. Repeat step 2 for the candidates that changed. One with no better option keeps what it has.
    """
    low, high = task.bearings.faces
    for_tilt = size_for_tilt(rules.sizes, task.tilt, high - low + rules.options.narrowest[room.least])
    least = np.minimum(np.maximum(room.least, for_tilt), room.most)
    wanted = Wanted(least, room.most, room.neck, slope=np.zeros(len(least)))
    option, lasts = _first_choice(rules, task, wanted)
    first = line = ShaftLine(rules, task, option.copy())
    # `line` holds the candidates `rows`, which are those that last changed.
    rows, special = np.arange(len(least)), rules.options.special
    while True:
        limits, aligned = list(line.sizing_limits()), line.misalignment_limit().met
        thick_enough = np.logical_and.reduce([limit.met for limit in limits]) & (line.size >= least[rows])
        passes = np.logical_and.reduce([limit.passes for limit in limits]) & aligned
        thicken = ~thick_enough & (line.size < room.most[rows])
        again = np.flatnonzero((thicken | ~aligned) & lasts[rows])
        next_wanted = take(wanted, rows)._replace(
            least_size=line.size + thicken, slope=np.where(thicken, 0.0, line.bearing_slope)
        )
        found = lightest(rules, take(line.task.bearings, again), take(next_wanted, again))
        # A shaft that misses only a rule of thumb does not trade catalogue bearings for special ones.
        better = (found >= 0) & (~special[found] | special[line.option[again]] | ~passes[again])
        rows = rows[again[better]]
        if not len(rows):
            return first if line is first else ShaftLine(rules, task, option)
        option[rows] = found[better]
        line = ShaftLine(rules, take(task, rows), option[rows])
