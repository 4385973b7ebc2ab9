"""The load sharing factor X_Γ of ISO/TS 6336-20: the share that one pair of teeth carries along the path.

The standard gives the shares with no tip relief, and with enough to unload the tips. `relief` says how far a
flank is from the one to the other, from 0 to 1; the straight line between them is a house rule.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.method import between
from gearcad.rating.shapes.sliding import SlidingPath

_SIMPSON = tuple(weight / 16 for weight in (1, 3, 3, 2, 3, 3, 1))
"""The weights of `SHARED_STEPS`: Simpson's ⅜ rule on each half, since a relief may end in the middle."""


def spur_share(step: float, grade: int, relief: Real = 0.0, far_relief: Real = 0.0) -> Array:
    """Spur teeth's X_Γ = (Q − 3)/12 + step/3, or `step` if relieved, from the path's end to single contact.

    `step` runs from 0 to 1. Q is the grade, and at least 7. The relief at this end acts on the outer half. On
    the inner half, the pair takes over what the relief at the far end sheds. By hand: 4/12 and 4/12 + 1/3.

    >>> [round(float(spur_share(step, grade=6)), 3) for step in (0, 1)]
    [0.333, 0.667]
    """
    plain = min((max(grade, 7) - 3) / 12 + step / 3, 1)
    return between(plain, step, relief if step <= 0.5 else far_relief)


def helical_share(contact_ratio: Real, relief: Real, far_relief: Real) -> Array:
    """Helical teeth's X_Γ away from the ends: 1/ε_α, plus (ε_α − 1)/(2 ε_α (ε_α + 1)) for each relieved end.

    By hand: 1/1.5 + 2 × 0.5/7.5.

    >>> float(helical_share(1.5, relief=1, far_relief=1).round(3))
    0.8
    """
    shed = np.maximum(contact_ratio - 1, 0) / (contact_ratio + 1)
    return np.asarray((1 + (relief + far_relief) / 2 * shed) / contact_ratio)


def helical_fade(step: float, relief: Real) -> Real:
    """A relieved helical tip takes up its share over the outer half of the shared stretch.

    The factor on `helical_share` is 1 − relief (1 − 2 step), so a full relief leaves half at a quarter:

    >>> helical_fade(step=0.25, relief=1)
    0.5
    """
    return 1 - relief * (1 - 2 * step) if step < 0.5 else 1.0


def helical_weight(overlap: Real) -> Array:
    """The weight of the helical X_Γ against the spur one, (ε_β − 0.8)/0.4, within 0 and 1.

    >>> helical_weight(np.array([0.5, 1, 1.5])).round(3).tolist()
    [0.0, 0.5, 1.0]
    """
    return np.asarray(np.clip((overlap - 0.8) / 0.4, 0, 1))


def buttressing(overlap: Real, relief: Real) -> Array:
    """The buttressing factor X_but = 1 + 0.3 ε_β, at most 1.3; 1 if the tip is relieved.

    Where an oblique line of contact ends at a tip, the unloaded tooth beside it stiffens that end.

    >>> float(buttressing(overlap=0.5, relief=0))
    1.15
    """
    return np.asarray(1 + 0.3 * np.minimum(overlap, 1) * (1 - relief))


def path_mean(path: SlidingPath, root: Sequence[Real], single: Sequence[Real], tip: Sequence[Real]) -> Array:
    """The mean of values that are given at the path's points."""
    A, B, E = path.root[0].position, path.root[-1].position, path.tip[0].position
    shared = sum(weight * (first + last) for weight, first, last in zip(_SIMPSON, root, tip, strict=True))
    alone = sum(
        (end.position - start.position) * (first + last) / 2
        for (start, end), (first, last) in zip(pairwise(path.single), pairwise(single), strict=True)
    )
    return np.asarray(((B - A) * shared + alone) / (E - A))
