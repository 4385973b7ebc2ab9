"""One shaft with its gears and bearings: its steps, how it bends, and its strength. mm, N and N·m."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gearcad.elements import keys
from gearcad.elements.beam import Bent, PointLoad, bend, bending_stiffness
from gearcad.elements.shaft_strength import LEAST_SAFETY, Cycle, fatigue_safety, yield_safety
from gearcad.geometry.arrays import Array, Real
from gearcad.rating.iso.load_formulas import offset_constant
from gearcad.reducer import bodies
from gearcad.reducer.bearing_pair import BearingDuty, BearingPair, worst
from gearcad.reducer.limits import RULE_OF_THUMB, Limit
from gearcad.reducer.notches import NOTCH_KINDS, PINION_SHOULDERS, Corners, Stretch
from gearcad.reducer.rows import Index, Mask, take, tenths_down
from gearcad.reducer.shaft_rules import ShaftRules
from gearcad.reducer.shaft_sizes import USUAL_KEY, ShaftSizes, end_key_room, hub_overhang

_SEPARATE_PINION = 2.0
"""The root diameter, in shaft diameters, from which a pinion is worth making apart from its shaft."""
USUAL_SAFETY = 1.5
"""The default of `shafts.safety`, a house rule. Given sizes pass with a warning down to DIN 743's least."""
_BESIDE_FILLET = 0.6
"""In mm: what a step needs besides its fillet, for a spacer's chamfer."""
_LONGEST_ABUTMENT = 0.9
"""Of the way from a bearing to its gear."""
_FACE, _STEP, _SEAT_END, _FIRST_GEAR = 1, 2, 3, 4
"""The beam's nodes, counted from either support. A second gear adds three: both ends of the collar, and its
middle.

    support ─ face ─ step ─ seat end ─ gear ─ (collar ─ collar ─ gear) ─ seat end ─ step ─ face ─ support
"""
_NODES_PER_GEAR = 3
_KIND = {name: NOTCH_KINDS.index(name) for name in NOTCH_KINDS}
_NO_NOTCH = -1


class Mount(NamedTuple):
    """A gear on the shaft."""

    stage: int
    is_pinion: bool
    z: Array
    """Of the middle of its teeth."""
    force: Array
    """One row for each load case of `bearing_pair`, as in `couple`."""
    couple: Array
    thrust: Array
    length: Array
    """Of its hub."""
    root: Array
    """The root diameter."""
    slot_room: Array
    """The largest circle for a bore and its key slot."""


class Tilt(NamedTuple):
    """What ISO 6336-1's K′ l s b²/d_sh⁴ needs of a pinion that stands off the middle of its bearings."""

    permitted: float
    offset: Array
    """The distance s from the middle of the bearings."""
    width: Array
    diameter: Array

    def times_d4(self, span: Real, seat: Real, keyed: bool | Mask = False) -> Array:
        """K′ l s b²: the tilt times d_sh⁴."""
        return np.asarray(offset_constant(self.diameter, seat, keyed) * span * self.offset * self.width**2)


class ShaftTask(NamedTuple):
    """The loads that the stages put on one shaft, and where its gears stand."""

    bearings: BearingDuty
    torque: Array
    mounts: tuple[Mount, ...]
    """One or two, the lower first."""
    open_sides: tuple[bool, bool]
    """Whether a keyed gear slides on from below, and from above."""
    tilt: Tilt | None


class Side(NamedTuple):
    """The shaft between one bearing and the nearest gear."""

    stretch: Stretch
    """Of the shaft itself, or of the spacer if there is one."""
    spacer: Mask
    face: Array
    """The z of the bearing's inner face."""
    step: Array
    """The z at which the stretch's two diameters meet."""
    gear: Array
    """The z of the gear's face, or of its hub's."""
    seat_end: Array
    """Where the gear's seat ends: inside the hub, if a spacer is to clamp that."""


class RatedNotches(NamedTuple):
    """A row for each notch."""

    kind: Index
    """Its index in `NOTCH_KINDS`, or −1 where a candidate has no notch at that place."""
    z: Array
    diameter: Array
    moment: Array
    fatigue_safety: Array
    yield_safety: Array


@dataclass(frozen=True, eq=False)
class ShaftLine:
    rules: ShaftRules
    task: ShaftTask
    option: Index

    @cached_property
    def bearings(self) -> BearingPair:
        return BearingPair(self.rules, self.task.bearings, self.option)

    @cached_property
    def size(self) -> Index:
        return np.asarray(self.rules.options.size[self.option])

    @cached_property
    def steps(self) -> ShaftSizes:
        """The shaft's diameters."""
        return take(self.rules.sizes, self.size)

    @cached_property
    def corners(self) -> Corners:
        return take(self.rules.corners, self.option)

    def key_length(self, mount: Mount) -> Array:
        """Of the usual length, or as long as the torque needs, as far as the hub has room."""
        seat, pressure = self.steps.seat, self.rules.spec.shafts.key_pressure
        wanted = np.maximum(
            keys.longest_key(seat, USUAL_KEY * seat), keys.shortest_key(self.task.torque, seat, pressure)
        )
        return keys.longest_key(seat, np.minimum(wanted, mount.length - self.steps.key_margin))

    @cached_property
    def end_key_length(self) -> Array:
        return keys.longest_key(self.steps.end, end_key_room(self.steps.end, self.steps.end_length))

    def _takes_key(self, mount: Mount) -> Mask:
        """Whether a pinion is large enough to be made apart from its shaft."""
        seat, torque, rules = self.steps.seat, self.task.torque, self.rules.spec.shafts
        if self.rules.plastic_pinion:
            return np.ones(len(self.option), dtype=bool)
        large = mount.root >= _SEPARATE_PINION * seat
        if not large.any():
            return np.asarray(large)
        key, slot = self.key_length(mount), keys.slot_circle(seat)
        holds = (key > 0) & (keys.key_pressure(torque, seat, key) <= rules.key_pressure)
        wall = bodies.hub_wall(torque, seat, mount.length, rules.hub_tension)
        return np.asarray(large & holds & (mount.root >= slot + wall) & (slot <= mount.slot_room))

    @cached_property
    def keyed(self) -> list[Mask]:
        """For each gear, whether it is made apart from the shaft. A wheel always is."""
        every = np.ones(len(self.option), dtype=bool)
        return [self._takes_key(mount) if mount.is_pinion else every for mount in self.task.mounts]

    @cached_property
    def in_one_piece(self) -> Mask:
        """Whether the shaft is a pinion shaft."""
        return np.asarray(~np.all(self.keyed, axis=0))

    def _of_material(self, name: str) -> Array:
        """A property of the shaft's steel, which for a pinion shaft is the pinion's."""
        own, of_pinion = (getattr(each, name) for each in self.rules.materials)
        return np.asarray(np.where(self.in_one_piece, of_pinion, own))

    @cached_property
    def sides(self) -> tuple[Side, Side]:
        """The lower and the upper side.

        One of a side's two steps is kept short, and the other takes the rest. Beside a keyed gear the short
        one is the collar; beside a pinion in one piece it is the bearing's abutment. On a shaft that is thick
        for its housing, the abutment grows until it holds its fillet.
        """
        sides = []
        for at, inwards in ((0, 1), (-1, -1)):
            mount, keyed, face = self.task.mounts[at], self.keyed[at], self.task.bearings.faces[at]
            both = zip(self.corners.to_hub, self.corners.to_pinion, strict=True)
            gear = mount.z - inwards * mount.length / 2
            room = np.abs(gear - face)
            short = np.minimum(tenths_down(room / 2), self.task.bearings.proportions.wall)
            spacer = keyed & self.task.open_sides[at]
            seat_end = gear + inwards * spacer * hub_overhang(self.steps.seat)
            stretch = Stretch(*(np.where(keyed, *each) for each in both))
            for_fillet = np.minimum(stretch.fillet + _BESIDE_FILLET, _LONGEST_ABUTMENT * room)
            collar, abutment = np.minimum(short, room - for_fillet), np.maximum(short, for_fillet)
            step = np.where(keyed, gear - inwards * collar, face + inwards * abutment)
            sides.append(Side(stretch, spacer, face, step, gear, seat_end))
        return sides[0], sides[1]

    @cached_property
    def between_gears(self) -> tuple[Array, Array]:
        """The z of the two ends of the collar between two gears."""
        lower, upper = self.task.mounts
        return lower.z + lower.length / 2, upper.z - upper.length / 2

    @cached_property
    def _beam(self) -> tuple[list[Real], list[Array]]:
        """The z of each node from support to support, and the diameter between each node and the next.

        A pinion in one piece counts with its root diameter. Hubs and spacers add no stiffness.
        """
        (low, high), bore, mounts = self.sides, self.steps.bore, self.task.mounts
        under = [
            np.where(keyed, self.steps.seat, mount.root)
            for keyed, mount in zip(self.keyed, mounts, strict=True)
        ]
        nodes, diameters = [mounts[0].z], [under[0], under[0]]
        if len(mounts) == 2:
            nodes += [*self.between_gears, mounts[1].z]
            diameters += [self.corners.to_hub.inner, under[1], under[1]]
        before, after = (
            [bore, *(np.where(side.spacer, bore, d) for d in (side.stretch.abutment, side.stretch.inner))]
            for side in self.sides
        )
        z_A, z_B = self.bearings.supports
        # A large tapered bearing has its load centre beyond its inner face.
        ends = [[np.clip(z, z_A, z_B) for z in (side.face, side.step, side.seat_end)] for side in (low, high)]
        return [z_A, *ends[0], *nodes, *ends[1][::-1], z_B], [*before, *diameters, *after[::-1]]

    def node_of(self, mount: int) -> int:
        """The node at the middle of a gear."""
        return _FIRST_GEAR + _NODES_PER_GEAR * mount

    @cached_property
    def bent(self) -> Bent:
        """Moment, slope and deflection at each node, for each load case."""
        (nodes, diameters), modulus = self._beam, self._of_material("elastic_modulus")
        loads = {
            self.node_of(at): [PointLoad(mount.z, mount.force, mount.couple)]
            for at, mount in enumerate(self.task.mounts)
        }
        loads[len(nodes) - 1 if self.rules.end > 0 else 0] = self.bearings.overhung
        return bend(nodes, [bending_stiffness(each, modulus) for each in diameters], loads)

    @cached_property
    def span(self) -> Array:
        z_A, z_B = self.bearings.supports
        return z_B - z_A

    @cached_property
    def bearing_slope(self) -> Array:
        return np.maximum(worst(self.bent.slope[0]), worst(self.bent.slope[-1]))

    def _notches_in_span(self) -> Iterator[tuple[int, Index | int]]:
        """The node and the kind of each notch between the bearings."""
        last, root = len(self._beam[0]) - 1, max(self.task.mounts, key=lambda mount: mount.is_pinion).root
        pinions_face = _KIND["pinion's face"] + np.searchsorted(
            PINION_SHOULDERS[:-1], root / self.corners.to_pinion.inner
        )
        for side, keyed, (face, step, gear) in zip(
            self.sides,
            (self.keyed[0], self.keyed[-1]),
            ((_FACE, _STEP, _SEAT_END), (last - _FACE, last - _STEP, last - _SEAT_END)),
            strict=True,
        ):
            at_step = np.where(keyed, _KIND["step up to the collar"], _KIND["step up to the pinion"])
            at_gear = np.where(keyed, _KIND["collar beside the gear"], pinions_face)
            yield face, np.where(side.spacer, _KIND["bearing's seat"], _KIND["bearing's shoulder"])
            yield (
                step,
                np.where(side.spacer | (side.stretch.abutment == side.stretch.inner), _NO_NOTCH, at_step),
            )
            yield gear, np.where(side.spacer, _KIND["step up to the gear's seat"], at_gear)
        for at, keyed in enumerate(self.keyed):
            yield self.node_of(at), np.where(keyed, _KIND["gear's key seat"], _NO_NOTCH)
            if len(self.keyed) == 2:
                yield self.node_of(0) + 1 + at, np.where(keyed, _KIND["collar beside the gear"], pinions_face)

    @cached_property
    def notches(self) -> RatedNotches:
        """By DIN 743: in fatigue as if the design torque ran for ever, and against yield at the peak."""
        nodes, rules, bent, end = self._beam[0], self.rules, self.bent, self.rules.end
        gears = [self.node_of(at) for at in range(len(self.keyed))]
        # The torque runs from the coupling to the gear, or from gear to gear.
        first_twisted, last_twisted = 0 if end < 0 else gears[0], len(nodes) if end > 0 else gears[-1]
        found = []
        for node, kind in self._notches_in_span():
            moment = worst(bent.moment_before[node])
            if node in gears:
                moment = np.maximum(moment, worst(bent.moment_after[node]))
            found.append((kind, nodes[node], moment, first_twisted <= node <= last_twisted))
        if end:
            shoulder, half = self.bearings.end_shoulder, self.steps.end_length / 2
            for name, z in (
                ("bearing's seat", nodes[0 if end < 0 else -1]),
                ("shoulder of the end", shoulder),
                ("key seat of the end", shoulder + end * (half - self.end_key_length / 2)),
            ):
                found.append((_KIND[name], z, rules.overhung_load * np.abs(shoulder + end * half - z), True))
        kind, z, moment, twisted = (
            np.array(np.broadcast_arrays(self.option, *each)[1:]) for each in zip(*found, strict=True)
        )
        # In the order of `notch_table`: by steel, kind and option.
        row = self.in_one_piece * len(NOTCH_KINDS) + np.maximum(kind, 0)
        notch = rules.notches.take(row * len(rules.options.size) + self.option)
        moment, torque, thrust = moment / 1000, twisted * self.task.torque, np.abs(self.task.bearings.thrust)
        torsion = Cycle(amplitude=torque) if rules.reversing else Cycle(mean=torque)
        fatigue = fatigue_safety(notch, Cycle(mean=thrust), Cycle(amplitude=moment), torsion)
        static = yield_safety(notch, thrust, moment, torque) / rules.spectrum.peak
        return RatedNotches(
            kind,
            z,
            notch.d,
            moment,
            *(np.where(kind == _NO_NOTCH, np.inf, each) for each in (fatigue, static)),
        )

    @cached_property
    def mass(self) -> Array:
        """In kg, with the spacers, but without the lengths inside the gears."""
        steps, bearings = self.steps, self.bearings
        volume = 2 * steps.bore**2 * bearings.columns.B
        for side in self.sides:
            for diameter, (start, end) in zip(
                side.stretch, pairwise((side.face, side.step, side.gear)), strict=False
            ):
                volume = volume + diameter**2 * np.abs(end - start)
        if len(self.keyed) == 2:
            volume = volume + self.corners.to_hub.inner**2 * np.diff(self.between_gears, axis=0)[0]
        if self.rules.end:
            volume = volume + steps.bore**2 * bearings.seal_length + steps.end**2 * steps.end_length
        return np.asarray(self._of_material("density") * 1e-9 * math.pi / 4 * volume)

    @property
    def _remedy(self) -> str:
        if self.rules.given:
            return "Give a thicker shaft in shafts.diameters, or a larger bearing."
        return "The given gears leave no room for a thicker one."

    def _at_most(self, kind: str, name: str, value: Real, most: Real, sought: bool = True) -> Limit:
        """A rule of thumb that a thicker shaft would meet."""
        return Limit(
            kind,
            f"{self.rules.name}_shaft",
            name,
            value,
            most,
            upper=True,
            remedy=self._remedy,
            leeway=RULE_OF_THUMB,
            sought=sought,
        )

    def sizing_limits(self) -> Iterator[Limit]:
        """Fatigue, yield, deflection and tilt: the limits for which `design_line` thickens a shaft."""
        given, shaft = self.rules.spec.shafts, self.rules.words
        for kind, safeties in (
            ("fatigue", self.notches.fatigue_safety),
            ("yield", self.notches.yield_safety),
        ):
            yield Limit(
                f"shaft_{kind}",
                f"{self.rules.name}_shaft",
                f"{shaft}'s safety against {kind}",
                safeties.min(axis=0),
                given.safety or USUAL_SAFETY,
                remedy=self._remedy,
                leeway=0.0 if given.safety else USUAL_SAFETY - LEAST_SAFETY,
            )
        deflections = [worst(self.bent.deflection[self.node_of(at)]) for at in range(len(self.keyed))]
        yield self._at_most(
            "shaft_deflection",
            f"{shaft}'s deflection over its span",
            np.max(deflections, axis=0) / self.span,
            given.deflection,
            sought=not self.rules.given,
        )
        if tilt := self.task.tilt:
            low, high = self.task.bearings.faces
            span = high - low + self.bearings.columns.B
            value = tilt.times_d4(span, self.steps.seat, ~self.in_one_piece) / self.steps.seat**4
            yield self._at_most("tilt", f"the tilt of the pinion on {shaft}", value, tilt.permitted)

    def misalignment_limit(self) -> Limit:
        return Limit(
            "bearing_misalignment",
            f"{self.rules.name}_bearings",
            f"the slope of {self.rules.words} in its bearings, in mrad",
            1000 * self.bearing_slope,
            1000 * self.bearings.columns.misalignment,
            upper=True,
            remedy="Give a thicker shaft, or spherical roller bearings.",
        )

    def torque_limits(self) -> Iterator[Limit]:
        """Torsion and the keys. A key that does not yield at the peak torque may be overloaded with a
        warning, except under a gear whose seat is given."""
        rules, steps, torque = self.rules, self.steps, self.task.torque
        part, shaft = f"{rules.name}_shaft", rules.words
        yield self._at_most(
            "shaft_torsion",
            f"{shaft}'s stress in torsion, in MPa",
            keys.torsion(torque, steps.end if rules.end else steps.seat),
            rules.shear,
            sought=not rules.given,
        )
        most, remedy = rules.spec.shafts.key_pressure, f"{self._remedy} Use two keys, or a shrink fit."
        up_to_yield = max(keys.KEY_YIELDS / rules.spectrum.peak - most, 0.0)
        if rules.end:
            pressure = keys.key_pressure(torque, steps.end, self.end_key_length)
            yield Limit(
                "key_pressure",
                part,
                f"the pressure on {shaft}'s coupling key, in MPa",
                pressure,
                most,
                upper=True,
                remedy=remedy,
                leeway=up_to_yield,
                sought=not rules.given,
                applies=pressure > 0,
            )
        for mount, keyed in zip(self.task.mounts, self.keyed, strict=True):
            gear, key = f"{shaft}'s {'pinion' if mount.is_pinion else 'wheel'}", self.key_length(mount)
            yield Limit(
                "key_pressure",
                part,
                f"the pressure on the key of {gear}, in MPa",
                keys.key_pressure(torque, steps.seat, key),
                most,
                upper=True,
                remedy=remedy,
                leeway=0.0 if rules.given_seat else up_to_yield,
                applies=keyed & (key > 0),
            )
            yield Limit(
                "key_pressure",
                part,
                f"the length of the hub of {gear}, for its key, in mm",
                mount.length,
                keys.shortest_key(0.0, steps.seat, most) + steps.key_margin,
                remedy="Give a longer hub_length.",
                applies=keyed & (key == 0) & keys.has_key(steps.seat),
            )
