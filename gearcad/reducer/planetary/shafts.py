"""The shafts on a planetary reducer's axis. The planets' forces cancel, so they carry only torque.

Each sun is in one piece with its shaft. A later sun, and the slow shaft, are keyed into the carrier before.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from gearcad.elements import keys
from gearcad.elements.shaft_strength import (
    Cycle,
    Notch,
    Steel,
    fatigue_safety,
    key_seat,
    shoulder,
    yield_safety,
)
from gearcad.geometry.arrays import Array
from gearcad.reducer import bodies
from gearcad.reducer.limits import RULE_OF_THUMB, Limit
from gearcad.reducer.rows import Index, take, tenths_down, whole_up
from gearcad.reducer.shaft_line import USUAL_SAFETY
from gearcad.reducer.shaft_rules import ShaftRules
from gearcad.reducer.shaft_sizes import USUAL_KEY, ShaftSizes, end_key_room

_JOURNAL = 2.0
"""The length of a journal, in its diameters."""
_TURNED_RZ = 12.5
"""The roughness of a turned neck, in µm."""
_THICKER = "Give a thicker shaft in shafts.diameters, or use larger gears."


class Joint(NamedTuple):
    """For each size of a shaft: its keys, and the hub of the carrier that holds it."""

    key: Array
    """The length of the key in the carrier's hub; 0 if no standard key suits."""
    end_key: Array
    """Likewise, of the coupling's key."""
    hub_length: Array
    hub_diameter: Array
    journal: Array
    """The length that is left for the main bearings and the seal."""


@lru_cache(maxsize=16)
def joints(rules: ShaftRules) -> Joint:
    """Each hub is sized for the most torque that its key may carry, so it does not depend on the load."""
    sizes, spec = rules.sizes, rules.spec.shafts
    key = keys.longest_key(sizes.seat, USUAL_KEY * sizes.seat)
    length = np.where(key > 0, key + sizes.key_margin, whole_up(USUAL_KEY * sizes.seat))
    per_torque = keys.key_pressure(1.0, sizes.seat, key)
    torque = np.divide(spec.key_pressure, per_torque, out=np.zeros_like(key), where=per_torque > 0)
    return Joint(
        key,
        keys.longest_key(sizes.end, end_key_room(sizes.end, sizes.end_length)),
        length,
        bodies.hub_diameter(torque, sizes.seat, length, spec.hub_tension),
        whole_up(_JOURNAL * sizes.bore),
    )


class Neck(NamedTuple):
    """The shaft beside a sun's teeth. It stays below their roots, so that the cutter can run out."""

    diameter: Array
    fillet: Array
    root: Array
    """The sun's root diameter."""


def neck_of(root: Array, module: Array) -> Neck:
    """House rules: a fillet of 2.5 % of the root diameter, which ends a tenth of a module below the roots."""
    fillet = np.maximum(tenths_down(0.025 * root), 0.1)
    return Neck(tenths_down(root - 2 * fillet - 0.2 * module), fillet, root)


class RatedNotch(NamedTuple):
    name: str
    diameter: Array
    fatigue: Array
    """The safety against fatigue: infinite, unless the torque reverses."""
    static: Array
    """The safety against yield, at the peak torque."""


@dataclass(frozen=True, eq=False)
class CentralShaft:
    """A sun's shaft, or the slow shaft."""

    rules: ShaftRules
    size: Index
    """Its place in `rules.sizes`."""
    torque: Array
    """The heaviest running one, with its shocks."""
    neck: Neck | None = None
    """None for the shaft that has no sun."""

    @cached_property
    def steps(self) -> ShaftSizes:
        return take(self.rules.sizes, self.size)

    @cached_property
    def joint(self) -> Joint:
        return take(joints(self.rules), self.size)

    @property
    def in_a_hub(self) -> bool:
        """Whether a carrier drives it, as it does every shaft but the fast one."""
        return self.rules.end >= 0

    @property
    def keyed_diameter(self) -> Array:
        """The diameter of its thinnest step that has a key."""
        return self.steps.end if self.rules.end else self.steps.seat

    @property
    def outer_volume(self) -> Array:
        """The volume of the journal and the coupling end, over π/4."""
        steps = self.steps
        return np.asarray(steps.bore**2 * self.joint.journal + steps.end**2 * steps.end_length)

    @property
    def _steel(self) -> Steel:
        return self.rules.steels[self.neck is not None]

    def _rated(self, name: str, notch: Notch) -> RatedNotch:
        torsion = Cycle(amplitude=self.torque) if self.rules.reversing else Cycle(mean=self.torque)
        static = yield_safety(notch, torsion=self.torque * self.rules.spectrum.peak)
        return RatedNotch(name, notch.d, fatigue_safety(notch, torsion=torsion), static)

    @cached_property
    def notches(self) -> list[RatedNotch]:
        """Its key seat, and the fillet beside its sun, by DIN 743."""
        blank = np.maximum(self.steps.seat, self.neck.root) if self.neck else self.steps.seat
        found = [self._rated("key seat", key_seat(self.keyed_diameter, self._steel, blank))]
        if neck := self.neck:
            found.append(
                self._rated(
                    "neck of the sun", shoulder(neck.diameter, blank, neck.fillet, _TURNED_RZ, self._steel)
                )
            )
        return found

    def _torsion(self, where: str, diameter: Array, sought: bool) -> Limit:
        """The rule of thumb on the nominal stress in torsion, by which shafts are sized."""
        return Limit(
            "shaft_torsion",
            f"{self.rules.name}_shaft",
            f"{self.rules.words}'s stress in torsion{where}, in MPa",
            keys.torsion(self.torque, diameter),
            self.rules.shear,
            upper=True,
            remedy=_THICKER,
            leeway=RULE_OF_THUMB,
            sought=sought,
        )

    def neck_limits(self) -> Iterator[Limit]:
        if self.neck:
            yield self._torsion(" beside the sun", self.neck.diameter, sought=True)

    def limits(self) -> Iterator[Limit]:
        rules, steps, part, its = self.rules, self.steps, f"{self.rules.name}_shaft", f"{self.rules.words}'s"
        yield self._torsion("", self.keyed_diameter, sought=not rules.given)
        for name, diameter, length, used, leeway in (
            ("coupling key", steps.end, self.joint.end_key, rules.end, RULE_OF_THUMB),
            ("key in the carrier", steps.seat, self.joint.key, self.in_a_hub, 0.0),
        ):
            if used:
                pressure = keys.key_pressure(self.torque, diameter, length)
                yield Limit(
                    "key_pressure",
                    part,
                    f"the pressure on {its} {name}, in MPa",
                    pressure,
                    rules.spec.shafts.key_pressure,
                    upper=True,
                    remedy=_THICKER,
                    leeway=leeway,
                    sought=not rules.given,
                    applies=pressure > 0,
                )
        least = rules.spec.shafts.safety or USUAL_SAFETY
        static, fatigue = np.min([(each.static, each.fatigue) for each in self.notches], axis=0)
        yield Limit("shaft_yield", part, f"{its} safety against yield", static, least, remedy=_THICKER)
        if rules.reversing:
            yield Limit(
                "shaft_fatigue", part, f"{its} safety against fatigue", fatigue, least, remedy=_THICKER
            )
