"""What a gear and a toothed rack have in common: the size and helix angle of their teeth."""

import math
from collections.abc import Mapping
from typing import Annotated, ClassVar

import numpy as np
from pydantic import Field

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.keywords import keywords_for
from gearcad.geometry.racks import InvoluteRack, RackField
from gearcad.geometry.shaft import SizeOrZero
from gearcad.geometry.typed import TypedPart
from gearcad.units import INCH, Angle, Count, Length

Module = Annotated[Length, Field(ge=0.1, le=50)]
Width = Annotated[Length, Field(ge=0.01, le=5000)]
HelixAngle = Annotated[Angle, Field(ge=-60, le=60)]


class Toothed(TypedPart):
    """Besides its fields it takes the keywords of its rack, and other ways to give module and thinning."""

    module: Module
    teeth: Count
    width: Width
    helix_angle: HelixAngle = 0.0
    """Positive is right-handed; for a herringbone, in the half that starts at z = 0."""
    thinning: SizeOrZero = 0.0
    """Millimetres off the normal tooth thickness, by a wider cutter: the root stays where it is."""
    rack: RackField = Field(default_factory=InvoluteRack)
    herringbone: bool = False

    alternatives: ClassVar[Mapping[str, str]] = keywords_for("module", "thinning", "rack")

    @property
    def helix(self) -> float:
        """The helix angle in radians."""
        return math.radians(self.helix_angle)

    @property
    def transverse_module(self) -> float:
        return self.module / math.cos(self.helix)

    @property
    def diametral_pitch(self) -> float:
        """Normal, per inch."""
        return INCH / self.module

    @property
    def circular_pitch(self) -> float:
        """Normal."""
        return math.pi * self.module

    def lead_offset(self, z: Real) -> Array:
        """How far the teeth at height z have moved along the pitch line, in millimetres."""
        along = np.minimum(z, np.subtract(self.width, z)) if self.herringbone else z
        return np.asarray(along * math.tan(self.helix))

    def _check_herringbone(self) -> None:
        if self.herringbone and not self.helix_angle:
            raise InputError("helix_angle is 0, but a herringbone needs one. Give an angle such as 30.")
