"""Counts what each limit removes, and words the refusal when nothing is left."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from gearcad.errors import NoFeasibleDesignError
from gearcad.geometry.arrays import Real
from gearcad.sizing.model.rows import Mask

_STRONGER = "allow a larger centre distance or width, or use a harder material or a finer grade"
_REMEDIES = {
    "ratio": "raise search.ratio_tolerance, or widen search.teeth and search.first_ratio",
    "coprime teeth": "raise search.ratio_tolerance, or drop limits.coprime",
    "centre distance": "widen search.helix_angle, search.module, search.teeth or search.center_distance",
    "pitch-line speed": "widen cost.pitch_line_speed",
    "undercut": "allow more teeth or more shift",
    "interference": "allow more teeth or less shift",
    "tip thickness": "allow more teeth or less shift, or lower limits.tip_thickness",
    "contact ratio": "allow more teeth or less helix, or lower limits.contact_ratio",
    "face width": "widen search.width_ratio or raise search.width_to_diameter",
    "pinion's root over its shaft": "allow a larger pinion, raise shafts.shear or give shafts.diameters",
    "wheel's room for its hub": "allow a larger wheel, or give a thinner shaft in shafts.diameters",
    "key pressure": "give a thicker shaft in shafts.diameters, or raise shafts.key_pressure",
    "contact strength": _STRONGER,
    "bending strength": "allow a larger module or width, or use a stronger material",
    "overload strength": f"lower duty.overload, or {_STRONGER}",
    "tooth strength": _STRONGER,
    "matching stages": "raise search.ratio_tolerance, or leave more of the stages free",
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


def refusal(subject: str, tallies: Sequence[Tally], advice: str = "") -> NoFeasibleDesignError:
    """Names the limits that removed the most, and the one that removed the last."""
    removed: Counter[str] = sum((tally.removed for tally in tallies), Counter())
    named = [name for name, _ in removed.most_common(_NAMED)]
    last = max(removed, key=list(_REMEDIES).index, default="centre distance")
    lines = [
        f"  {name} removed {removed[name]:,}{', the last that were left' * (name == last and len(removed) > 1)}: "
        f"{_REMEDIES[name]}."
        for name in dict.fromkeys([*named, last])
    ]
    heading = f"No feasible design{subject}. The limits that removed the most candidates:"
    return NoFeasibleDesignError("\n".join([heading, *lines, *filter(None, [advice])]))
