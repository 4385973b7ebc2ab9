"""The path of contact of two real gears, whose flanks may be undercut or chamfered.

Positions on it are in pitches of rotation from the pitch point, positive towards the pinion's tip.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry import contact, involute
from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.geometry.gear import Gear
from gearcad.geometry.meshing import rack_tool

_SAMPLES = 513


def _working_tip(gear: Gear) -> float:
    """The diameter at which the flank ends, in modules."""
    return (gear.tip_diameter - 2 * gear.side * gear.tip_chamfer) / gear.module


@dataclass(frozen=True)
class ContactPath(ABC):
    pinion: Gear
    wheel: Gear
    working_angle: float
    """In radians."""

    @abstractmethod
    def flank_range(self, gear: Gear) -> tuple[float, float]:
        """The positions of a gear's form circle and tip, positive towards that gear's own tip."""

    @abstractmethod
    def points(self, pitches: Array) -> NDArray[np.complex128]:
        """From the pitch point, in modules: towards the wheel, plus i times along the pinion's motion."""

    @cached_property
    def ends(self) -> tuple[float, float]:
        (pinion_form, pinion_tip), (wheel_form, wheel_tip) = map(self.flank_range, (self.pinion, self.wheel))
        return max(pinion_form, -wheel_tip), min(pinion_tip, -wheel_form)


class InvolutePath(ContactPath):
    """A straight line, at any centre distance."""

    @property
    def _base_pitch(self) -> float:
        return math.pi * self.pinion.base_diameter / (self.pinion.teeth * self.pinion.module)

    def flank_range(self, gear: Gear) -> tuple[float, float]:
        base = gear.side * gear.base_diameter / gear.module
        diameters = np.array([2 * gear.outline.form_radius / gear.module, _working_tip(gear)])
        # A form-cut ring's teeth may reach inside the base circle.
        diameters = np.maximum(diameters, abs(base))
        first, last = involute.roll_length(diameters, base) - base / 2 * math.tan(self.working_angle)
        return float(first) / self._base_pitch, float(last) / self._base_pitch

    def points(self, pitches: Array) -> NDArray[np.complex128]:
        return np.asarray(1j * pitches * self._base_pitch * np.exp(-1j * self.working_angle))


class RackPath(ContactPath):
    """The path on which both gears touch their common rack."""

    @staticmethod
    def _pitches(gear: Gear, t: Real) -> Array:
        """The position at which the rack's point t is in contact. The pitch point is at a quarter pitch."""
        return rack_tool(gear.rack, t, gear.shift, gear.helix).travel * math.cos(gear.helix) / math.pi - 0.25

    def _parameters(self, gear: Gear) -> Array:
        """The rack's t at the first and last contact. The path turns back near either end of the rack."""
        tip = contact.tip_parameter(gear.rack, _working_tip(gear), gear.teeth, gear.shift, gear.helix)
        form = gear.cut_outline.pieces[1].start if gear.undercut else gear.rack.flank_start
        t = np.linspace(form, contact.last_contact(gear.rack, tip, gear.shift, gear.helix), _SAMPLES)
        return t[[int(np.argmin(self._pitches(gear, t))), -1]]

    def flank_range(self, gear: Gear) -> tuple[float, float]:
        first, last = self._pitches(gear, self._parameters(gear))
        return float(first), float(last)

    def points(self, pitches: Array) -> NDArray[np.complex128]:
        pinion = self.pinion
        first, last = self._parameters(pinion)
        t = find_root(lambda t: self._pitches(pinion, t) - pitches, first, last)
        outwards, across = rack_tool(pinion.rack, t, pinion.shift, pinion.helix).line_of_action
        return np.asarray(outwards - 1j * across)
