"""Counts what each limit removes, and words the refusal when nothing is left."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from gearcad.errors import NoFeasibleDesignError
from gearcad.geometry.arrays import Real
from gearcad.reducer.rows import Mask

BY_BOUND = "tooth strength"
"""Removed without a rating: the face is narrower than `Rater.least_width`."""
_STRONGER = "allow a larger centre distance or width, or use a harder material or a finer grade"
_ROOM = "allow a larger pinion or wheel, or give a thinner shaft in shafts.diameters"
_THICKER = "allow larger gears, or give a thicker shaft in shafts.diameters"
_BEARING = "allow larger gears, shorten bearings.life, or leave bearings.type and bearings.designations open"
_LIMITS = {
    # By the kind of check: its name in `search.removed`, and its remedy.
    "ratio": (
        "ratio",
        "raise search.ratio_tolerance, widen search.teeth or search.first_ratio, or add a stage",
    ),
    "equal spacing": ("equal spacing of the planets", "raise search.ratio_tolerance, or leave planets open"),
    "planet_clearance": ("room between the planets", "allow fewer planets, or a smaller ratio in each stage"),
    "coprime teeth": ("coprime teeth", "raise search.ratio_tolerance, or drop limits.coprime"),
    "centre distance": (
        "centre distance",
        "no teeth close it; widen search.helix_angle, search.module or search.center_distance, allow whole "
        "distances, or fix less of the stage",
    ),
    "pitch-line speed": ("pitch-line speed", "widen cost.pitch_line_speed"),
    "undercut": ("undercut", "allow more teeth or more shift"),
    "interference": ("interference", "allow more teeth or less shift"),
    "tip_thickness": (
        "tip thickness",
        "lower limits.tip_thickness, or allow less shift (search.shifts, search.shift_rule)",
    ),
    "contact_ratio": ("contact ratio", "allow more teeth or less helix, or lower limits.contact_ratio"),
    "face width": (
        "face width",
        "widen search.width_ratio, raise search.width_to_diameter, or lower limits.overlap_ratio",
    ),
    BY_BOUND: (BY_BOUND, _STRONGER),
    "pitting": ("contact strength", _STRONGER),
    "root": ("bending strength", "allow a larger module or width, or use a stronger material"),
    "flank_overload": ("overload strength", f"lower duty.overload, or {_STRONGER}"),
    "tooth_temperature": (
        "tooth temperature",
        "allow larger gears, lubricate them, or open conditions.housing",
    ),
    "wear": (
        "wear",
        "allow larger gears, lubricate them, shorten duty.life, or raise conditions.permitted_wear",
    ),
    "swelling": ("tip clearance for swelling", "allow a larger module"),
    "tooth_deflection": ("tooth deflection", "allow a larger module or width"),
    "pitch_line_speed": ("speed for the grade", "use a finer grade, or allow a smaller pinion"),
    "rated_width": ("widest face that is rated", "allow a larger module or centre distance"),
    "matching stages": ("matching stages", "raise search.ratio_tolerance, or leave more of the stages free"),
    "pinion_room": (
        "pinion's root over its shaft",
        "allow a larger pinion, raise shafts.shear, or give a thinner shaft in shafts.diameters",
    ),
    "hub_room": (
        "wheel's room for its hub",
        "allow a larger wheel, or give a thinner shaft in shafts.diameters",
    ),
    "planet_room": (
        "planets' room for their bearings",
        "allow larger or wider planets, or leave bearings.designations open",
    ),
    "shaft_room": ("room for a shaft and its bearings' abutments", _ROOM),
    "tilt": ("pinion's tilt", "raise shafts.tilt, or give a thicker shaft in shafts.diameters"),
    "clearance": (
        "clearance between stages",
        "allow larger centre distances, or a smaller search.first_ratio",
    ),
    "bearing_room": ("room between the bearings", "allow a larger centre distance, or give thinner shafts"),
    "catalogue": ("catalogue bearings", _BEARING),
    "shaft_torsion": ("shaft torsion", f"raise shafts.shear, or {_THICKER}"),
    "key_pressure": (
        "key pressure",
        "give a thicker shaft in shafts.diameters, or raise shafts.key_pressure",
    ),
    "shaft_fatigue": ("shaft fatigue", f"{_THICKER}, or lower shafts.overhung_load"),
    "shaft_yield": ("shaft yield", f"lower duty.overload, or {_THICKER}"),
    "shaft_deflection": ("shaft deflection", f"raise shafts.deflection, or {_THICKER}"),
    "bearing_life": ("bearing life", _BEARING),
    "bearing_rating": ("load rating of any bearing", _BEARING),
    "bearing_static": ("bearings' static safety", f"lower duty.overload, or {_BEARING}"),
    "bearing_speed": ("bearing speed", "leave bearings.type and bearings.designations open"),
    "bearing_thrust": (
        "bearing thrust",
        "allow spur gears, or leave bearings.type and bearings.designations open",
    ),
    "bearing_misalignment": ("bearing misalignment", f"leave bearings.type open, or {_THICKER}"),
    "flywheel_inertia": ("flywheel inertia", "allow larger gears, or a greater flywheel.unevenness"),
    **{
        f"envelope_{name}": (f"envelope {name}", f"raise limits.{name}, or use a harder material")
        for name in ("length", "width", "height")
    },
    "shaft_height": ("shaft height", "raise housing.shaft_height, or use a harder material"),
    "scuffing": (
        "scuffing",
        "use an oil of a higher conditions.fzg_load_stage or a lower conditions.oil_temperature, or "
        "allow smaller modules",
    ),
    "oil_temperature": (
        "oil temperature",
        "give more cooling in conditions.cooling or leave that out, or allow larger gears",
    ),
}
"""In about the order in which the limits are tried."""
_NAMES = {kind: name for kind, (name, _) in _LIMITS.items()} | {
    "root_overload": "overload strength",
    "total_contact_ratio": "contact ratio",
}
_REMEDIES = dict(_LIMITS.values())
_NAMED = 3
"""How many limits a refusal names."""


@dataclass
class Tally:
    """Candidates by the first limit that they failed."""

    removed: Counter[str] = field(default_factory=Counter)
    rated: int = 0
    exhausted: bool = False
    """Whether a stage had no candidate left, before it met the others."""

    def count(self, limit: str, number: float) -> None:
        if number:
            self.removed[_NAMES[limit]] += int(number)

    def sift(self, limits: Iterable[tuple[str, Mask]], size: int, weights: Real = 1.0) -> Mask:
        """Which of `size` rows meet every limit; each row stands for `weights` candidates."""
        kept = np.ones(size, dtype=bool)
        for name, met in limits:
            if not met.all():
                self.count(name, float(np.sum((kept & ~met) * weights)))
                kept &= met
        return kept


def total(tallies: Sequence[Tally]) -> dict[str, int]:
    """The counts of all tallies, the largest first.

    Those removed `BY_BOUND` are added to the kind of strength that removed the most.
    """
    removed: Counter[str] = sum((tally.removed for tally in tallies), Counter())
    kinds = [
        name for name in ("contact strength", "bending strength", "overload strength") if name in removed
    ]
    if kinds and BY_BOUND in removed:
        removed[max(kinds, key=removed.__getitem__)] += removed.pop(BY_BOUND)
    return dict(removed.most_common())


def removed_any(tallies: Sequence[Tally], kind: str) -> bool:
    return any(_NAMES[kind] in tally.removed for tally in tallies)


def refusal(subject: str, tallies: Sequence[Tally], advice: str = "") -> NoFeasibleDesignError:
    """Names the limits that removed the most candidates, and the one that removed the last of them."""
    removed = total(tallies) or {"centre distance": 0}
    last = max(removed, key=list(_REMEDIES).index)
    lines = [f"No feasible design{subject}. The limits that removed the most candidates:"]
    for name in dict.fromkeys([*list(removed)[:_NAMED], last]):
        rest = ", all that were left" if name == last and len(removed) > 1 else ""
        lines.append(f"  {name} removed {removed[name]:,}{rest}: {_REMEDIES[name]}.")
    return NoFeasibleDesignError("\n".join([*lines, advice]).strip())
