"""A planet carrier in one piece: two plates, posts between the planets, and a hub."""

import cmath
import math
from functools import cached_property
from itertools import pairwise
from typing import Annotated, NamedTuple, Self

from pydantic import Field, model_validator

from gearcad.geometry import openings
from gearcad.geometry.body import Body
from gearcad.geometry.contour import Contour, bulge, circle, through
from gearcad.geometry.limits import fit_above, fit_below
from gearcad.geometry.shaft import Size
from gearcad.model import Model


class Slab(NamedTuple):
    """A stretch of a part along Z in which its section stays the same."""

    low: float
    high: float
    outline: Contour
    holes: tuple[Contour, ...] = ()


class Carrier(Model):
    """About Z, with its open plate from z = 0 and its hub on top.

    Each planet slides in from the outside, through a pocket with parallel sides. Its pin is then pressed
    through both plates, and the sun enters through the `opening`.
    """

    diameter: Size
    plate: Size
    """The thickness of each plate."""
    span: Size
    """The clear distance between the plates."""
    planet_angles: Annotated[tuple[float, ...], Field(min_length=2, max_length=24)]
    """In degrees from +X, ascending."""
    center_distance: Size
    pin_diameter: Size
    pocket_width: Size
    post_circle: Size
    """The diameter of the posts' inner faces."""
    opening: Size
    """The diameter of the hole for the sun, in the lower plate."""
    bore: Size
    key_slot: bool
    """On +X."""
    hub_diameter: Size
    hub_length: Size
    """Including the upper plate."""

    @model_validator(mode="after")
    def _features_fit(self) -> Self:
        inside, outside = (2 * self.center_distance + side * self.pin_diameter for side in (-1, 1))
        fit_above(
            "The carrier's diameter", self.diameter, max(outside, self.post_circle), "its pins and posts"
        )
        fit_below("The carrier's opening", self.opening, inside, "the room between its pins")
        fit_below("The carrier's hub", self.hub_diameter, inside, "the room between its pins")
        slot = self.slot
        around = 2 * math.hypot(slot.floor, slot.width / 2) if slot else self.bore
        fit_above("The carrier's hub", self.hub_diameter, around, "its bore and key slot")
        closest = math.radians(min(after - before for before, after in self._neighbours))
        fit_below(
            "The carrier's pockets",
            self.pocket_width,
            self.post_circle * math.sin(closest / 2),
            "their spacing",
        )
        return self

    @property
    def _hub(self) -> Body:
        return Body(bore=self.bore, key_slot=self.key_slot)

    @property
    def slot(self) -> openings.KeySlot | None:
        return openings.key_slot(self._hub)

    @property
    def bore_contour(self) -> Contour:
        return openings.bore_contour(self._hub) or circle(self.bore)

    @property
    def length(self) -> float:
        return self.plate + self.span + self.hub_length

    @property
    def _neighbours(self) -> list[tuple[float, float]]:
        """The angles of each two neighbouring planets."""
        return list(pairwise((*self.planet_angles, self.planet_angles[0] + 360)))

    @property
    def pin_centers(self) -> list[complex]:
        return [cmath.rect(self.center_distance, math.radians(each)) for each in self.planet_angles]

    def _post(self, before: float, after: float) -> Contour:
        """The section of the post between the pockets at two angles, in degrees."""

        def arc(diameter: float) -> tuple[complex, complex, float]:
            pocket_half_angle = math.asin(self.pocket_width / diameter)
            first, last = math.radians(before) + pocket_half_angle, math.radians(after) - pocket_half_angle
            return cmath.rect(diameter / 2, first), cmath.rect(diameter / 2, last), bulge(last - first)

        (first, last, outer), (inner_first, inner_last, inner) = arc(self.diameter), arc(self.post_circle)
        return through([(first, outer), (last, 0.0), (inner_last, -inner), (inner_first, 0.0)])

    @property
    def posts(self) -> list[Contour]:
        return [self._post(*angles) for angles in self._neighbours]

    @cached_property
    def slabs(self) -> tuple[Slab, ...]:
        """From the bottom up."""
        pins, plate = [circle(self.pin_diameter, at) for at in self.pin_centers], circle(self.diameter)
        inner, outer = self.plate + self.span, 2 * self.plate + self.span
        hub = Slab(outer, self.length, circle(self.hub_diameter), (self.bore_contour,))
        return (
            Slab(0.0, self.plate, plate, (circle(self.opening), *pins)),
            *(Slab(self.plate, inner, post) for post in self.posts),
            Slab(inner, outer, plate, (self.bore_contour, *pins)),
            *([hub] if self.hub_length > self.plate else []),
        )

    def moment(self, power: int) -> float:
        """∫ r^power dV."""
        return sum(
            (slab.high - slab.low)
            * (slab.outline.moment(power) - sum(each.moment(power) for each in slab.holes))
            for slab in self.slabs
        )
