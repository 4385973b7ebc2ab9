"""One check, on arrays of candidates. Every verdict of gearcad comes from a list of these."""

import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Real
from gearcad.reducer.rows import Mask

_ROUNDING = 1e-9
RULE_OF_THUMB = math.inf
"""As a `leeway`: the limit is only good practice, so given sizes that miss it get a warning and never fail.
"""


class Limit(NamedTuple):
    """A value and its limit. It is `met` within the limit, and still `passes` within the `leeway` beyond."""

    kind: str
    """Such as "pitting" or "bearing_life"."""
    part: str
    name: str
    """The value in words, with its unit: "the life of bearing input_A, in hours"."""
    value: Real
    limit: Real
    upper: bool = False
    """True if the limit is a maximum, and False if it is a minimum."""
    remedy: str = ""
    """What to change, if given sizes miss the limit."""
    leeway: Real = 0.0
    """How far given sizes may miss the limit with only a warning."""
    sought: bool = True
    """True if a search must meet the limit itself; False if it too may use the leeway."""
    applies: bool | Mask = True
    """Where this is False there is nothing to check, as for the key of a gear that has none."""

    @property
    def spare(self) -> Real:
        """How far the value is on the safe side of the limit; negative if it misses it."""
        spare = self.limit - self.value if self.upper else self.value - self.limit
        return spare + _ROUNDING * np.abs(self.limit)

    @property
    def met(self) -> Mask:
        """A value that is NaN meets nothing."""
        return np.asarray((self.spare >= 0) | np.logical_not(self.applies))

    @property
    def passes(self) -> Mask:
        return np.asarray((self.spare >= -self.leeway) | np.logical_not(self.applies))
