"""Counts what each limit removes, and words the refusal when nothing is left."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from gearcad.errors import NoFeasibleDesignError
from gearcad.geometry.arrays import Real
from gearcad.sizing.model.rows import Mask

BY_BOUND = "tooth strength"
"""Too narrow to need rating."""
_STRONGER = "allow a larger centre distance or width, or use a harder material or a finer grade"
_REMEDIES = {
    "ratio": "raise search.ratio_tolerance, widen search.teeth or search.first_ratio, or use two stages",
    "coprime teeth": "raise search.ratio_tolerance, or drop limits.coprime",
    "centre distance": (
        "no teeth close it; widen search.helix_angle, search.module or search.center_distance, allow whole "
        "distances, or fix less of the stage"
    ),
    "pitch-line speed": "widen cost.pitch_line_speed",
    "undercut": "allow more teeth or more shift",
    "interference": "allow more teeth or less shift",
    "tip thickness": "lower limits.tip_thickness, or allow less shift (search.shifts, search.shift_rule)",
    "contact ratio": "allow more teeth or less helix, or lower limits.contact_ratio",
    "face width": "widen search.width_ratio or raise search.width_to_diameter",
    BY_BOUND: _STRONGER,
    "contact strength": _STRONGER,
    "bending strength": "allow a larger module or width, or use a stronger material",
    "overload strength": f"lower duty.overload, or {_STRONGER}",
    "pinion's root over its shaft": (
        "allow a larger pinion, raise shafts.shear or, of two stages, shafts.tilt, or give shafts.diameters"
    ),
    "wheel's room for its hub": "allow a larger wheel, or give a thinner shaft in shafts.diameters",
    "key pressure": "give a thicker shaft in shafts.diameters, or raise shafts.key_pressure",
    "second stage's strength": _STRONGER,
    "matching stages": "raise search.ratio_tolerance, or leave more of the stages free",
    "pinion's tilt": "raise shafts.tilt, or give a thicker shaft in shafts.diameters",
    "clearance between stages": "allow larger centre distances, or a smaller search.first_ratio",
    "flywheel inertia": "allow larger gears, or a greater flywheel.unevenness",
    **{
        f"envelope {name}": f"raise limits.{name}, or use a harder material"
        for name in ("length", "width", "height")
    },
}
"""In the order in which the limits are tried."""
_NAMED = 3


@dataclass
class Tally:
    """Candidates by the first limit that they failed."""

    removed: Counter[str] = field(default_factory=Counter)
    rated: int = 0
    exhausted: bool = False
    """Whether a stage had no candidate left, before it met the other."""

    def count(self, limit: str, number: float) -> None:
        if number:
            self.removed[limit] += int(number)

    def sift(self, limits: Iterable[tuple[str, Mask]], size: int, weights: Real = 1.0) -> Mask:
        """Which of `size` rows meet every limit; each row stands for `weights` candidates."""
        kept = np.ones(size, dtype=bool)
        for name, met in limits:
            self.count(name, float(np.sum((kept & ~met) * weights)))
            kept &= met
        return kept


def total(tallies: Sequence[Tally]) -> dict[str, int]:
    """The most first. What the bound on the width removed counts with the strength that removed the most."""
    removed: Counter[str] = sum((tally.removed for tally in tallies), Counter())
    kinds = [
        name for name in ("contact strength", "bending strength", "overload strength") if name in removed
    ]
    if kinds and BY_BOUND in removed:
        removed[max(kinds, key=removed.__getitem__)] += removed.pop(BY_BOUND)
    return dict(removed.most_common())


def refusal(subject: str, tallies: Sequence[Tally], advice: str = "") -> NoFeasibleDesignError:
    """Names the limits that removed the most, and the one that removed the last."""
    removed = total(tallies) or {"centre distance": 0}
    last = max(removed, key=list(_REMEDIES).index)
    lines = [f"No feasible design{subject}. The limits that removed the most candidates:"]
    for name in dict.fromkeys([*list(removed)[:_NAMED], last]):
        rest = ", all that were left" if name == last and len(removed) > 1 else ""
        lines.append(f"  {name} removed {removed[name]:,}{rest}: {_REMEDIES[name]}.")
    return NoFeasibleDesignError("\n".join([*lines, advice]).strip())
