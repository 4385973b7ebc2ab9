"""What a gear and a toothed rack have in common: the size and slant of their teeth."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

import numpy as np
from pydantic import Field

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.racks import InvoluteRack, RackField
from gearcad.geometry.shaft import SizeOrZero
from gearcad.model import Model
from gearcad.units import ANGLE, INCH, LENGTH, NUMBER, Angle, Count, Length, Quantity

Module = Annotated[Length, Field(ge=0.1, le=50)]
Width = Annotated[Length, Field(ge=0.01, le=5000)]
HelixAngle = Annotated[Angle, Field(ge=-60, le=60)]


def positive(values: dict[str, Any], name: str, quantity: Quantity) -> float:
    """Take an alternative input out of `values`."""
    try:
        size = quantity(values.pop(name))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if size <= 0:
        raise InputError(f"{name} is {size:g}, but must be more than 0. Give a value within that limit.")
    return size


class Toothed(Model):
    """The module may also be given as `diametral_pitch` (normal, per inch) or `transverse_module`."""

    module: Module
    teeth: Count
    width: Width
    helix_angle: HelixAngle = 0.0
    """Positive is right-handed; for a herringbone, in the half that starts at z = 0."""
    thinning: SizeOrZero = 0.0
    """Millimetres off the normal tooth thickness, by a wider cutter: the root stays where it is."""
    rack: RackField = Field(default_factory=InvoluteRack)
    herringbone: bool = False

    alternatives: ClassVar[Mapping[str, str]] = {"diametral_pitch": "module", "transverse_module": "module"}

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        values = {name: value for name, value in values.items() if value is not None}
        sizes = [name for name in ("module", *Toothed.alternatives) if name in values]
        if len(sizes) > 1:
            raise InputError(f"{' and '.join(sizes)} both set the size of the teeth. Give one of them.")
        if "diametral_pitch" in values:
            values["module"] = INCH / positive(values, "diametral_pitch", NUMBER)
        if "transverse_module" in values:
            helix = math.radians(ANGLE(values.get("helix_angle", 0)))
            values["module"] = positive(values, "transverse_module", LENGTH) * math.cos(helix)
        return values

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

    def lead_offset(self, z: Real) -> Array:
        """How far the teeth at height z have moved along the pitch line, in millimetres."""
        along = np.minimum(z, np.subtract(self.width, z)) if self.herringbone else z
        return np.asarray(along * math.tan(self.helix))

    def _check_herringbone(self) -> None:
        if self.herringbone and not self.helix_angle:
            raise InputError("helix_angle is 0, but a herringbone needs one. Give an angle such as 30.")
