"""Where the stages stand. The fast shaft is the Z axis, and z = 0 is the inside of the wall at its end.

Stages stand in two planes across the shafts. Expanded stages take turns, with the first in the plane away
from the input's end, where the pinion's twist opposes its shaft's bending. Coaxial stages have a wall
between their planes, and the second stage leads back to the input's axis.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.reducer.housing import Bore, Housing, Proportions, cover_rim
from gearcad.reducer.limits import Limit
from gearcad.reducer.rows import whole_up
from gearcad.spec.housing import Housing as GivenHousing

SAME_DISTANCE = 1e-6
_ORDINALS = ("first", "second", "third")


def shaft_names(stages: int, increaser: bool = False) -> list[str]:
    """From the fast shaft. A speed increaser is a reducer that is driven at its slow shaft."""
    middle = ["middle"] if stages == 2 else [f"middle_{number}" for number in range(1, stages)]
    return ["output", *middle, "input"] if increaser else ["input", *middle, "output"]


def shaft_words(name: str) -> str:
    """A shaft's name as messages have it.

    >>> shaft_words("input"), shaft_words("middle_2")
    ('the input shaft', 'the second middle shaft')
    """
    kind, _, number = name.partition("_")
    return f"the {_ORDINALS[int(number) - 1]} {kind} shaft" if number else f"the {kind} shaft"


def gear_names(index: int, stages: int) -> tuple[str, str]:
    return (f"pinion_{index + 1}", f"wheel_{index + 1}") if stages > 1 else ("pinion", "wheel")


class Envelope(NamedTuple):
    """The room that a stage takes."""

    distance: Array
    length: Array
    """Along the shafts."""
    pinion_tip: Array
    wheel_tip: Array


@dataclass(frozen=True, eq=False)
class Arrangement:
    coaxial: bool
    stages: Sequence[Envelope]
    inner_bearings: Real = 0.0
    """The widths of the two bearings in a coaxial reducer's inner wall, together."""
    given: GivenHousing = field(default_factory=GivenHousing)
    increaser: bool = False

    @property
    def names(self) -> list[str]:
        return shaft_names(len(self.stages), self.increaser)

    @cached_property
    def proportions(self) -> Proportions:
        distance = np.max([stage.distance for stage in self.stages], axis=0)
        return Proportions.of(distance, len(self.stages), self.given.wall)

    @cached_property
    def distance(self) -> Array:
        """The centre distance; for expanded stages, their sum."""
        distances = [stage.distance for stage in self.stages]
        return np.asarray(np.max(distances, axis=0) if self.coaxial else np.sum(distances, axis=0)).round(6)

    def plane(self, stage: int) -> int:
        """The plane in which a stage stands: 0 for the lower, and 1 for the upper."""
        return stage if self.coaxial or len(self.stages) == 1 else (stage + 1) % 2

    def direction(self, stage: int) -> int:
        """1 where the wheel stands further along +X than its pinion, and −1 where it leads back."""
        return -1 if self.coaxial and stage else 1

    @cached_property
    def _plane_lengths(self) -> list[Array]:
        """Along the shafts: that of the longest stage in each plane."""
        planes = sorted({self.plane(index) for index in range(len(self.stages))})
        return [
            np.max([stage.length for at, stage in enumerate(self.stages) if self.plane(at) == plane], axis=0)
            for plane in planes
        ]

    @cached_property
    def between_planes(self) -> Array:
        """The gap between the gears of the two planes, with a coaxial reducer's inner wall in it."""
        rules = self.proportions
        return 2 * rules.wall + rules.inner_wall(self.inner_bearings) if self.coaxial else rules.gear_gap

    @cached_property
    def inner_length(self) -> Array:
        """From wall to wall, along the shafts. The gap beside a gear is one wall thickness."""
        lengths = self._plane_lengths
        return np.asarray(sum(lengths) + (len(lengths) - 1) * self.between_planes + 2 * self.proportions.wall)

    def middle(self, stage: int) -> Array:
        """The z of the middle of a stage's teeth."""
        plane = self.plane(stage)
        from_wall = self.proportions.wall + self._plane_lengths[plane] / 2
        return np.asarray(self.inner_length - from_wall if plane else from_wall)

    def has_inner_bearing(self, shaft: int) -> bool:
        return self.coaxial and shaft in (0, len(self.stages))

    def bearing_faces(self, shaft: int) -> tuple[Array, Array]:
        """The z of the inner faces of a shaft's bearings."""
        rules = self.proportions
        low, high = np.zeros_like(self.inner_length), self.inner_length
        if self.has_inner_bearing(shaft):
            own = self._plane_lengths[bool(shaft)] + 2 * rules.wall
            low, high = (high - own, high) if shaft else (low, own)
        return low - rules.setback, high + rules.setback

    def housing(self, outer_diameters: Sequence[Array], widths: Sequence[Array], low_built: bool) -> Housing:
        """The housing around bearings of these sizes, one size for each shaft."""
        spacings = [stage.distance for stage in self.stages[: 1 if self.coaxial else None]]
        radii: list[Array] = [np.zeros(())] * (len(spacings) + 1)
        for index, stage in enumerate(self.stages):
            for shaft, tip in ((index, stage.pinion_tip), (index + 1, stage.wheel_tip)):
                # A coaxial reducer's last shaft is on the first one's axis.
                axis = shaft % len(radii)
                radii[axis] = np.maximum(radii[axis], tip / 2)
        bores = [
            Bore(diameter, width, self.has_inner_bearing(shaft))
            for shaft, (diameter, width) in enumerate(zip(outer_diameters, widths, strict=True))
        ]
        return Housing(self.proportions, self.inner_length, spacings, radii, bores, self.given, low_built)

    def clearances(self, shaft_diameters: Sequence[Array], distances: Sequence[Array]) -> Iterator[Limit]:
        """The gap between the two shafts of each expanded stage, where they pass through the other plane.

        There each is bare, or carries another stage's gear. Given sizes may close the gap to a tenth.
        """
        last, least = len(self.stages) - 1, self.proportions.gear_gap / 2
        for index, distance in enumerate(distances if last and not self.coaxial else ()):
            near, near_size = shaft_words(self.names[0]), shaft_diameters[index]
            if index:
                near, near_size = f"the {_ORDINALS[index - 1]} wheel", self.stages[index - 1].wheel_tip
            far, far_size = shaft_words(self.names[-1]), shaft_diameters[index + 1]
            if index < last:
                far, far_size = f"the {_ORDINALS[index + 1]} pinion", self.stages[index + 1].pinion_tip
            yield Limit(
                "clearance",
                f"stage_{index + 1}",
                f"the clearance of {near} and {far}, in mm",
                distance - (near_size + far_size) / 2,
                least,
                remedy="Use a larger centre distance, or a smaller gear.",
                leeway=0.9 * least,
            )

    def bearing_room(self, outer_diameters: Sequence[Array], distances: Sequence[Array]) -> Iterator[Limit]:
        """The wall between neighbouring bearing bores.

        It must hold a bolt of the housing's joint, and leave room for both covers, with flats cut on them.
        """
        names, rules = self.names, self.proportions
        for index, distance in enumerate(distances):
            first, second = outer_diameters[index : index + 2]
            for_covers = cover_rim(first) + cover_rim(second) + rules.scale
            least = whole_up(np.maximum(for_covers, rules.pad_bolt + rules.wall))
            yield Limit(
                "bearing_room",
                f"stage_{index + 1}",
                f"the wall between the bearings of {shaft_words(names[index])} and "
                f"{shaft_words(names[index + 1])}, in mm",
                distance - (first + second) / 2,
                least,
                remedy="Use one cover for both and no bolt between them, or a larger centre distance.",
                leeway=least - rules.wall / 2,
            )
