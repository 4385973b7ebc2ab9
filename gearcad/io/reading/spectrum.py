"""A load spectrum from a table in shares, hours or cycles, in torque or power, or logged over time."""

import math
import warnings
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from gearcad.errors import InputError
from gearcad.io.reading.cells import CLOCK, DATE, SHORT_CLOCK
from gearcad.io.reading.columns import Column
from gearcad.io.reading.doubts import sums_the_rest
from gearcad.io.reading.table import Row
from gearcad.rating.load import SHARE_SLACK, adds_up, torque_from_power
from gearcad.units import FRACTION, HOURS, NUMBER, POWER, SPEED, TORQUE, Quantity

_TIME = Quantity("time", {**HOURS.units, "ms": 1 / 3.6e6, "d|day|days": 24, **FRACTION.units})
"""A column headed "time" may also hold shares."""

SPECTRUM_COLUMNS = (
    Column("torque", TORQUE, required=True, instead=("power",)),
    Column("power", POWER),
    Column("speed", SPEED),
    Column(
        "share",
        FRACTION,
        required=True,
        instead=("time", "hours", "minutes", "seconds", "duration", "cycles", "timestamp"),
    ),
    Column("time", _TIME, takes_clock=True),
    Column("hours", _TIME, unit="h", takes_clock=True),
    Column("minutes", _TIME, unit="min"),
    Column("seconds", _TIME, unit="s"),
    Column("duration", _TIME, takes_clock=True),
    Column("timestamp", _TIME, takes_clock=True),
    Column("cycles", NUMBER),
)

_MOSTLY = 0.8
"""The share of a column's steps that must go up for it to count as rising."""
_RISING_BY_CHANCE = 4
"""Up to this many rows of durations often stand in rising order by chance."""
_SURELY_LOGGED = 8
"""From this many rows, rising times beside unsorted loads are time stamps."""
_POWER_SLACK = 0.03
"""Where a table gives torque and power, they may disagree by this share of the peak torque: rounding."""


class SpectrumWarning(UserWarning):
    """How a table's times were turned into shares of the life."""


class Running(NamedTuple):
    """What the duty says beside the spectrum; None where it says nothing usable."""

    speed: float | None
    life: float | None


class _Times(NamedTuple):
    shares: list[float]
    hours: float | None = None
    """Of all rows together, if the table gives a unit."""
    logged: bool = False
    like_a_log: bool = False
    """Whether they were read as shares, but could be time stamps."""


def _column(rows: Sequence[Row], name: str) -> list[float]:
    return [float(row.values[name]) for row in rows]


def _with_speeds(rows: Sequence[Row], name: str, duty: Running) -> list[tuple[float, float]]:
    """Each row's power or cycles, with its speed. A speed of 0 is refused unless that value is 0 too."""
    if any("speed" not in row.values for row in rows) and not duty.speed:
        raise InputError(f"its column {name} needs a speed. Add a column speed, or give the duty's.")
    pairs = [(float(row.values[name]), float(row.values.get("speed", duty.speed or 0))) for row in rows]
    for row, (value, speed) in zip(rows, pairs, strict=True):
        if value and not speed:
            raise InputError(f"line {row.line} has {name} at a speed of 0. Correct one of them.")
    return pairs


def _torques(rows: Sequence[Row], duty: Running) -> list[float]:
    if "power" not in rows[0].values:
        return _column(rows, "torque")
    pairs = _with_speeds(rows, "power", duty)
    derived = [torque_from_power(power, speed) if power else 0.0 for power, speed in pairs]
    if "torque" not in rows[0].values:
        return derived
    torques = _column(rows, "torque")
    slack = _POWER_SLACK * max(map(abs, torques))
    for row, torque, other, (_, speed) in zip(rows, torques, derived, pairs, strict=True):
        if speed and abs(abs(torque) - abs(other)) > slack:
            raise InputError(
                f"line {row.line} has a torque of {torque:.4g} N·m, but its power and speed give {other:.4g} "
                "N·m. Keep the column that holds for the input shaft, and remove the other."
            )
    return torques


def _shares(rows: Sequence[Row], name: str) -> _Times:
    """Among percentages, bare numbers are read in whichever way makes the whole 100 %."""
    values, marked = _column(rows, name), [row.unit_of(name) == "%" for row in rows]
    if not any(marked):
        return _Times(values)
    in_percent = [value if mark else value / 100 for value, mark in zip(values, marked, strict=True)]
    # The third reading is for 25 typed into a percent cell, which then shows 2500 %.
    readings = [in_percent, values, *([[each / 100 for each in values]] if min(values) >= 1 else [])]
    best = min(readings, key=lambda shares: abs(sum(shares) - 1))
    if abs(sum(best) - 1) > SHARE_SLACK:
        raise InputError(
            f"its shares add up to {100 * sum(in_percent):g} %, but must add up to 100 %. "
            "Correct them, or add a row of zero torque for idle time."
        )
    return _Times(best)


def _kind_of_times(times: list[float], torques: list[float], unit: str) -> Literal["log", "rows", "doubtful"]:
    """Whether times say when each row starts ("log"), how long it lasts ("rows"), or could be either.

    A log rises, usually from 0 or in equal steps. A spectrum is usually short, and sorted by falling load.
    """
    steps = [after - before for before, after in pairwise(times)]
    if not any(steps):
        return "rows"
    equal_steps = len(steps) > 1 and max(steps) - min(steps) <= 0.01 * abs(steps[0])
    many = len(times) >= _SURELY_LOGGED
    sorted_by_load = all(abs(after) <= abs(before) for before, after in pairwise(torques))
    may_be_shares = not unit and adds_up(sum(times))
    if sum(step > 0 for step in steps) < _MOSTLY * len(steps):
        newest_first = max(steps) < 0 and (many or (equal_steps and not times[-1]))
        # A spectrum may start with a peak that has no share, but not with two.
        repeated_start = min(steps) == 0 == times[0]
        return "doubtful" if newest_first or repeated_start else "rows"
    if min(steps) < 0:
        return "doubtful" if many and not sorted_by_load else "rows"
    if not times[0]:
        in_hours = bool(unit) and unit not in (CLOCK, SHORT_CLOCK) and _TIME.factor(unit) >= 1
        return "log" if equal_steps or not (may_be_shares or (in_hours and sorted_by_load)) else "doubtful"
    if many and not sorted_by_load and not may_be_shares:
        return "log"
    if unit in (CLOCK, SHORT_CLOCK) and len(times) > 2:
        return "doubtful"
    return "rows" if not equal_steps and (sorted_by_load or len(times) <= _RISING_BY_CHANCE) else "doubtful"


def _shares_of_total(lengths: list[float], name: str, in_hours: bool, logged: bool = False) -> _Times:
    if min(lengths) < 0 or not 0 < sum(lengths) < math.inf:
        raise InputError(f"its {name} must be 0 or more in every row, and above 0 in one. Correct it.")
    total = sum(lengths)
    return _Times([each / total for each in lengths], total if in_hours else None, logged)


def _logged(rows: Sequence[Row], name: str, torques: list[float]) -> _Times:
    """Each row holds until the next. The last ends the log, or lasts one step if the load rises there."""
    steps = [after - before for before, after in pairwise(_column(rows, name))]
    if not steps:
        raise InputError("a log needs at least two rows. Add one with the time at which it ends.")
    for row, step in zip(rows[1:], steps, strict=True):
        if step < 0:
            raise InputError(f"its {name} goes back at line {row.line}. Sort the rows, the earliest first.")
    last = steps[-1] if abs(torques[-1]) > abs(torques[-2]) else 0.0
    return _shares_of_total([*steps, last], name, bool(rows[0].unit_of(name)), logged=True)


def _timed(rows: Sequence[Row], name: str, torques: list[float]) -> _Times:
    """The shares from one column of times, which may hold percentages, durations or time stamps."""
    times, units = _column(rows, name), [row.unit_of(name) for row in rows]
    if "%" in units and set(units) <= {"%", ""} and name != "timestamp":
        return _shares(rows, name)
    if "%" in units or (len(set(units)) > 1 and {"", DATE, SHORT_CLOCK} & set(units)):
        raise InputError(
            f"its {name} is given in different ways. Write every row alike, with a unit of time."
        )
    logged = name == "timestamp" or units[0] == DATE
    reading = "log" if logged else "rows" if name == "duration" else _kind_of_times(times, torques, units[0])
    # Bare times that add up to 1 or 100 are shares, unless one is 0, as at the start of a log.
    if name == "time" and not units[0] and adds_up(sum(times)) and all(times):
        return _Times(times, like_a_log=reading == "doubtful")
    if reading == "doubtful":
        raise InputError(
            f"its column {name} may be a log's time stamps, or how long each row lasts. "
            "Head it 'timestamp', or else 'duration' or 'share'."
        )
    if reading == "log":
        return _logged(rows, name, torques)
    if not units[0] and adds_up(sum(times)):
        return _Times(times)
    if not units[0] and name == "time":
        raise InputError(
            f"its times have no unit, and as shares they add up to {sum(times):g}, not to 1 or 100. "
            "Correct them, or head the column 'time (h)' or 'time (s)'."
        )
    return _shares_of_total(times, name, bool(units[0]))


def _times(rows: Sequence[Row], torques: list[float], duty: Running) -> _Times:
    """The rows' shares of the time, from whichever columns give them. If several do, they must agree."""
    given, found = rows[0].values, {}
    if "share" in given:
        found["share"] = _shares(rows, "share")
    for name in (each.name for each in SPECTRUM_COLUMNS if each.kind is _TIME and each.name in given):
        found[name] = _timed(rows, name, torques)
    if "cycles" in given:
        hours = [n / (60 * abs(speed)) if n else 0.0 for n, speed in _with_speeds(rows, "cycles", duty)]
        found["cycles"] = _shares_of_total(hours, "cycles", in_hours=True)
    for (first, one), (second, other) in pairwise(found.items()):
        totals = sum(one.shares) or 1.0, sum(other.shares) or 1.0
        for row, a, b in zip(rows, one.shares, other.shares, strict=True):
            if not math.isclose(a / totals[0], b / totals[1], rel_tol=0.1, abs_tol=0.005):
                raise InputError(
                    f"by its {first}, line {row.line} takes {100 * a / totals[0]:.3g} % of the time, but by "
                    f"its {second} {100 * b / totals[1]:.3g} %. Remove one of the two columns."
                )
    # Prefer the last column found: times and cycles are exact, where shares are often rounded.
    return list(found.values())[-1]


def _duration_text(hours: float) -> str:
    return f"{hours:.6g} h" if hours >= 1 else f"{3600 * hours:.6g} s"


def _warn_of_reading(times: _Times, duty: Running, place: str) -> None:
    facts = [f"{place} is read as a log: each row holds until the next."] if times.logged else []
    if times.like_a_log:
        facts.append(
            f"The times of {place} add up to a whole, and are read as shares of the life. "
            "Head them 'share' to confirm that, or 'timestamp' if they are a log."
        )
    if times.hours and duty.life and not math.isclose(times.hours, duty.life, rel_tol=SHARE_SLACK):
        facts.append(
            f"The rows of {place} last {_duration_text(times.hours)} in all. They are "
            f"{'repeated to fill' if times.hours < duty.life else 'shortened to fit'} the life of "
            f"{duty.life:g} h, which is what the gears are rated for."
        )
    if facts:
        warnings.warn(" ".join(facts), SpectrumWarning, stacklevel=2)


def spectrum_of(rows: Sequence[Row], duty: Running, place: str) -> list[dict[str, float]]:
    """The torque, the share and any speed of each row. Speed apart, all rows must fill the same columns."""
    try:
        for column in SPECTRUM_COLUMNS:
            if column.required and not rows[0].values.keys() & {column.name, *column.instead}:
                raise InputError(f"the column that gives each row's {column.name} is blank. Fill it in.")
        torques = _torques(rows, duty)
        times = _times(rows, torques, duty)
        if times.hours and not times.logged and sums_the_rest([row.values for row in rows]):
            raise InputError(
                f"line {rows[-1].line} holds the sums of the rows above. Remove it; or, if it is a load, "
                "move it up."
            )
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    _warn_of_reading(times, duty, place)
    return [
        {"torque": torque, "share": share}
        | {name: float(row.values[name]) for name in row.values.keys() & {"speed"}}
        for row, torque, share in zip(rows, torques, times.shares, strict=True)
    ]
