"""The bearings inside each planet, and the pin that they run on. mm, N and hours.

A planet gets the strongest bearings that fit into it, whatever its load. Their life then sizes the planet.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from gearcad.elements import bearing_life
from gearcad.elements.bearing_life import BearingColumns, columns
from gearcad.elements.shaft_strength import Cycle, Notch, Steel, fatigue_safety, press_fit, yield_safety
from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, Real
from gearcad.reducer.bearing_options import MOST_SPECIAL, special_bearing
from gearcad.reducer.limits import Limit
from gearcad.reducer.rows import ROUNDING, Index, Mask
from gearcad.reducer.shaft_line import USUAL_SAFETY
from gearcad.reducer.shaft_rules import ShaftRules
from gearcad.standards.bearings import Bearing, BearingType, catalogue, find_bearing
from gearcad.standards.sizes import BEARING_BORES

_LEAST_SPACER = 1.0
"""Two bearings with less room between them stand side by side."""


def tooth_forces_on_pin(F_bt: Real, alpha_sun: Real, alpha_ring: Real) -> tuple[Array, Array]:
    """The force of a planet's two meshes on its pin: along the carrier's circle, and away from the sun.

    The planet turns freely, so sun and ring press on it with the same normal force F_bt. With the meshes'
    working pressure angles, the parts are F_bt (cos α_sun + cos α_ring) and F_bt (sin α_sun − sin α_ring).
    At equal angles, the radial forces cancel and the tangential ones add:

    >>> [round(float(each)) for each in tooth_forces_on_pin(1000, *np.radians([20, 20]))]
    [1879, 0]
    """
    return (
        np.asarray(F_bt * (np.cos(alpha_sun) + np.cos(alpha_ring))),
        np.asarray(F_bt * (np.sin(alpha_sun) - np.sin(alpha_ring))),
    )


def pin_moment(F: Real, span: Real, offset: Real) -> Array:
    """The bending moment in a pin that rests in both plates, M = F/2 · (span/2 − offset), in N·m.

    Half the force F acts at the `offset` on each side of the middle. With none, M is the usual F span/4:

    >>> float(pin_moment(F=2000, span=40, offset=0))
    20.0
    """
    return np.asarray(F * ((span / 2 - offset) / 2000))


def _beyond_the_catalogue(type: BearingType | None, listed: list[Bearing]) -> Iterator[Bearing]:
    """Stand-ins for bores smaller and larger than the catalogue's, scaled from its nearest bearing."""
    bores = [each.d for each in listed]
    for bore in BEARING_BORES:
        if not min(bores) <= bore <= max(bores) and (bore > max(bores) or not type):
            like = special_bearing(bore, type or ("cylindrical_roller" if bore > max(bores) else None))
            yield like._replace(C=like.C / MOST_SPECIAL, C0=like.C0 / MOST_SPECIAL)


@dataclass(frozen=True, eq=False)
class PlanetOptions:
    """What a planet may run on: each bearing alone and as a pair, from the strongest down."""

    bearings: tuple[Bearing, ...]
    count: Array
    """1 or 2, for each of the `bearings`."""
    pin_steel: Steel
    may_be_special: bool
    """Whether a maker may be asked for a stronger bearing of the same size."""

    @cached_property
    def columns(self) -> BearingColumns:
        return columns(self.bearings)

    @cached_property
    def unlisted(self) -> Mask:
        return np.array([not each.designation for each in self.bearings])

    @cached_property
    def pins(self) -> Notch:
        return press_fit(self.columns.d, self.pin_steel)

    @cached_property
    def _room_needed(self) -> tuple[Array, Array]:
        """The bore and the width that each option needs of a planet."""
        return self.columns.D, self.count * self.columns.B

    @cached_property
    def _by_room(self) -> tuple[Array, Array, Index]:
        """The diameters and widths that occur, and a table of the strongest option that fits each two.

        Its first row and column stand for less room than any option needs.
        """
        (diameters, row), (widths, column) = (
            np.unique(each, return_inverse=True) for each in self._room_needed
        )
        first = np.full((len(diameters) + 1, len(widths) + 1), len(self.bearings))
        np.minimum.at(first, (row + 1, column + 1), np.arange(len(self.bearings)))
        first = np.minimum.accumulate(np.minimum.accumulate(first, axis=0), axis=1)
        return diameters, widths, np.minimum(first, len(self.bearings) - 1)

    def strongest(self, bore: Array, width: Array, speed: Array) -> tuple[Index, Mask]:
        """The strongest option that fits and is fast enough, and where speed ruled out a stronger one.

        If none fits it is the weakest, and if none is fast enough the strongest; a check then fails.
        """
        diameters, widths, first = self._by_room
        option = first[np.searchsorted(diameters, bore + ROUNDING), np.searchsorted(widths, width + ROUNDING)]
        too_fast = speed > self.columns.speed_limit[option]
        if too_fast.any():
            able = (self._room_needed[0] <= bore[too_fast, None] + ROUNDING) & ~self.unlisted
            able &= self._room_needed[1] <= width[too_fast, None] + ROUNDING
            able &= self.columns.speed_limit >= speed[too_fast, None]
            option[too_fast] = np.where(able.any(axis=1), able.argmax(axis=1), option[too_fast])
        return option, too_fast


@lru_cache(maxsize=16)
def planet_options(type: BearingType | None, designation: str, pin_steel: Steel) -> PlanetOptions:
    """The bearing that the spec names; or else all of its `type`, or of any type but tapered."""
    if given := find_bearing(designation):
        if given.type == "tapered_roller":
            raise InputError(
                f"{designation} is a tapered bearing, whose preload in a planet gearcad does not rate. Give "
                "a ball, cylindrical or spherical one."
            )
        listed = [given]
    else:
        listed = [each for each in catalogue() if type in (None, each.type) and each.type != "tapered_roller"]
        listed += list(_beyond_the_catalogue(type, listed))
    options = sorted(
        ((each, count) for each in listed for count in (1, 2)),
        key=lambda option: (-option[0].C * option[1], option[0].mass * option[1]),
    )
    bearings, counts = zip(*options, strict=True)
    return PlanetOptions(bearings, np.array(counts, dtype=float), pin_steel, not (given or type))


class PlanetLoad(NamedTuple):
    """On the most loaded planet, under the heaviest running torque with its shocks."""

    tangential: Array
    """See `tooth_forces_on_pin`, as for `outwards`."""
    outwards: Array
    centrifugal: Array
    """At the highest speed."""
    speed: Array
    """The planet's nominal speed on its pin, in 1/min."""

    def at(self, torque: Array) -> Array:
        """The resultant at these shares of the torque, with a row for each."""
        share = np.abs(torque)[:, None]
        return np.asarray(np.hypot(share * self.tangential, share * self.outwards + self.centrifugal))


@dataclass(frozen=True, eq=False)
class PlanetBearings:
    """The chosen option of each candidate, and how it sits in the planet."""

    options: PlanetOptions
    option: Index
    width: Array
    """The planet's."""

    @cached_property
    def columns(self) -> BearingColumns:
        return self.options.columns.take(self.option)

    @cached_property
    def count(self) -> Array:
        return np.asarray(self.options.count[self.option])

    @cached_property
    def spacer(self) -> Array:
        """The length between two bearings that are flush with the planet's faces; 0 if there is none."""
        room = np.round(self.width - 2 * self.columns.B, 6)
        return np.where((self.count == 2) & (room >= _LEAST_SPACER), room, 0.0)

    @cached_property
    def offset(self) -> Array:
        """Of each bearing's middle, from the planet's."""
        return np.asarray((self.count - 1) * (self.columns.B + self.spacer) / 2)


@dataclass(frozen=True, eq=False)
class LoadedBearings:
    """The bearings and the pin of the most loaded planet."""

    bearings: PlanetBearings
    load: PlanetLoad
    rules: ShaftRules
    """Of any shaft: for the spectrum, the life and the least safety."""
    pin_span: Array
    """Between the middles of the carrier's plates."""

    @cached_property
    def running(self) -> Array:
        """The radial load on each bearing, with a row for each level of the spectrum."""
        return np.asarray(self.load.at(self.rules.spectrum.torque) / self.bearings.count)

    @cached_property
    def peak(self) -> Array:
        """The force on the pin at the peak torque."""
        return np.asarray(self.load.at(np.array([self.rules.spectrum.peak]))[0])

    @cached_property
    def life(self) -> Array:
        """The basic rating life L10h of ISO 281, over the spectrum."""
        turns, each = self.rules.spectrum.turns, self.bearings.columns
        mean = bearing_life.mean_load(self.running, turns, each.life_exponent)
        return bearing_life.rating_life(each.C, mean, self.load.speed * turns.sum(), each.life_exponent)

    @cached_property
    def static_safety(self) -> Array:
        return np.asarray(self.bearings.columns.C0 * self.bearings.count / self.peak)

    @cached_property
    def needed_rating(self) -> Array:
        """The least load rating C that gives both life and static safety, if C0 rises in proportion."""
        each = self.bearings.columns
        for_life = (self.rules.life / self.life) ** (1 / each.life_exponent)
        return np.asarray(each.C * np.maximum(for_life, each.static_safety / self.static_safety))

    @cached_property
    def special(self) -> Mask:
        """Whether it takes a bearing that the catalogue lacks."""
        options = self.bearings.options
        weak = self.needed_rating > self.bearings.columns.C * (1 + 1e-9)
        return np.asarray(options.unlisted[self.bearings.option] | (weak & options.may_be_special))

    def limits(self, part: str, place: str) -> Iterator[Limit]:
        """A catalogue bearing is checked for life and static safety; a special one for the C it needs."""
        each, listed, larger = self.bearings.columns, ~self.special, "Use larger or wider planets, or more."
        name = f"{place}the life of the planets' bearings, in hours"
        yield Limit("bearing_life", part, name, self.life, self.rules.life, remedy=larger, applies=listed)
        name, least = f"{place}the static safety of the planets' bearings", each.static_safety
        yield Limit("bearing_static", part, name, self.static_safety, least, remedy=larger, applies=listed)
        name = f"{place}the planets' speed on their pins, in 1/min"
        speed = self.load.speed * self.rules.spectrum.top_speed
        remedy = "Give a smaller bearing, or one of another type."
        yield Limit("bearing_speed", part, name, speed, each.speed_limit, upper=True, remedy=remedy)
        name = f"{place}the load rating C needed of each planet bearing, in N"
        needed, most = self.needed_rating, MOST_SPECIAL * each.C
        yield Limit("bearing_rating", part, name, needed, most, upper=True, remedy=larger, applies=~listed)

    def pin_limits(self, part: str, place: str) -> Iterator[Limit]:
        """By DIN 743, in bending. A pin does not turn, so only a reversing drive fatigues it."""
        bearings, rules = self.bearings, self.rules
        notch = bearings.options.pins.take(bearings.option)
        least, remedy = rules.spec.shafts.safety or USUAL_SAFETY, "Give bearings with a larger bore."
        safety = yield_safety(notch, bending=pin_moment(self.peak, self.pin_span, bearings.offset))
        name = f"{place}the pins' safety against"
        yield Limit("shaft_yield", part, f"{name} yield", safety, least, remedy=remedy)
        if rules.reversing:
            moment = pin_moment(self.running[0] * bearings.count, self.pin_span, bearings.offset)
            safety = fatigue_safety(notch, bending=Cycle(amplitude=moment))
            yield Limit("shaft_fatigue", part, f"{name} fatigue", safety, least, remedy=remedy)
