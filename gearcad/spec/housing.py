"""The spec's table [housing]."""

from typing import Annotated

from pydantic import AfterValidator, Field

from gearcad.errors import InputError
from gearcad.model import Model
from gearcad.rating.material_names import density_of, identify
from gearcad.standards.densities import PLASTICS
from gearcad.units import Length


def _a_known_metal(name: str) -> str:
    known = identify(name)
    if not known or known.name in PLASTICS:
        raise InputError(
            f"{name!r:.80} is not a metal that gearcad knows. Give one that can be cast, such as "
            '"EN-GJL-250", "EN-GJS-500-7", "cast steel" or "aluminium".'
        )
    return name


class Housing(Model):
    """Sizes that are left out follow the usual proportions."""

    cast: bool = True
    """False if the gears run in the user's own frame, whose mass is not counted."""
    wall: Annotated[Length, Field(ge=3, le=60)] | None = None
    """The wall thickness of base and lid."""
    shaft_height: Annotated[Length, Field(gt=0, le=5000)] | None = None
    """Above the feet."""
    material: Annotated[str, AfterValidator(_a_known_metal)] = "EN-GJL-250"
    """Of the castings and the bearing covers."""

    @property
    def density(self) -> float:
        return density_of(self.material)
