"""Where parts stand in an assembly, and how a gear is turned to mesh with another."""

import math
from typing import NamedTuple, Protocol

from gearcad.geometry.gear import Gear
from gearcad.geometry.mass import Shape


class Placed(NamedTuple):
    """A shape turned about its own Z axis by `rotation` degrees, then moved to `position`."""

    name: str
    shape: Shape
    position: tuple[float, float, float] = (0.0, 0.0, 0.0)
    rotation: float = 0.0


class GearSet(Protocol):
    def placements(self) -> tuple[Placed, ...]: ...


def mate_rotation(gear: Gear, rotation: float, mate: Gear, direction: float = 0.0) -> float:
    """The rotation of `mate` that centres its gaps on the teeth of `gear`, with their mid-faces level.

    `direction` points from the axis of `gear`, which is external, to the pitch point. All in degrees.
    """
    past_pitch_point = rotation + math.degrees(gear.twist(gear.width / 2)) - direction
    facing = direction if mate.internal else direction + 180
    gap = facing - mate.side * past_pitch_point * gear.teeth / mate.teeth
    return gap + 180 / mate.teeth - math.degrees(mate.twist(mate.width / 2))
