"""What a drawing asks of the shop beyond the nominal shape. Millimetres, and micrometres for roughness."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gearcad.drawing.drafting.dimensions import fitted, within
from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import ShaftStep
from gearcad.geometry.toothed import Toothed
from gearcad.rating.material import MaterialData
from gearcad.standards.accuracy import Tolerances, tolerances
from gearcad.standards.fits import LARGEST_FITTED, Fit, standard_tolerance, tooth_thickness_tolerance

FIT_ROUGHNESS, BEARING_ROUGHNESS, SEAL_ROUGHNESS, GENERAL_ROUGHNESS = 1.6, 0.8, 0.4, 6.3
"""Ra of a fitted surface, a bearing seat, a seal land, and any other machined surface."""
STEP_FITS: dict[str, Fit] = {"bearing": "k6", "seat": "m6", "coupling": "k6", "seal": "h11"}
"""By the role of a shaft's step."""
SEAL_HRC, FAST_SEAL_HRC, FAST_SEAL_SPEED = 45, 55, 4
"""The least hardness under a lip seal; and under one that runs faster than this speed, in m/s."""
PLANET_BORE_FIT = "N7"
"""A bearing's outer ring that turns under its load must be tight."""
SPACER_BORE_FIT, SPACER_LENGTH_FIT = "D10", "h9"
"""D10 slides over any seat up to r6, which E9 and F8 do not."""

_TIP_SHARE = 0.1
"""House rule: the widest tolerance of a tip diameter, in modules."""
_THICKNESS_SHARE = 0.1
"""House rule: the widest default tolerance of a tooth's thickness, in modules."""
_FINEST_RUNOUT = 0.003
"""House rule: no runout tolerance is tighter."""


class Mate(NamedTuple):
    name: str
    number: str
    """Of its drawing."""
    teeth: int
    center_distance: float
    center_distance_tolerance: float
    backlash: tuple[float, float]
    """Normal, with the thickest and with the thinnest teeth."""


class ContactPattern(NamedTuple):
    """What marking compound must show in the assembled reducer."""

    torque: float
    """At the stage's pinion, in N·m."""
    width: float = 0.8
    height: float = 0.7
    """The least shares of the common face width and of the working depth that bear."""
    run_in: bool = False


def reference_diameter(shape: Toothed) -> float:
    """For a toothed rack, that of the gear with as many teeth."""
    return shape.teeth * shape.transverse_module


def _flank_tolerances(shape: Toothed, grade: int) -> Tolerances:
    toothed = shape.width - (shape.gap if isinstance(shape, Gear) else 0)
    width = toothed / 2 if shape.herringbone else toothed
    return tolerances(grade, shape.module, reference_diameter(shape), width)


def usual_thickness_tolerance(shape: Toothed, grade: int) -> float:
    usual = tooth_thickness_tolerance(_flank_tolerances(shape, grade).runout, shape.rack.pressure_angle)
    return min(usual, math.floor(1000 * _THICKNESS_SHARE * shape.module) / 1000)


@dataclass(frozen=True)
class Requirements:
    """Of a gear or toothed rack."""

    shape: Toothed
    grade: int
    thickness_tolerance: float
    flank_roughness: float
    root_roughness: float
    mate: Mate | None = None
    material: MaterialData | None = None
    """As it was rated, for the depth of its hardened layer and its core."""
    contact_pattern: ContactPattern | None = None
    bore_fit: Fit = "H7"

    @cached_property
    def flank(self) -> Tolerances:
        return _flank_tolerances(self.shape, self.grade)

    @property
    def radial_runout(self) -> float:
        """0.3 F_pT, of the tip cylinder, by which the gear is set up for cutting."""
        return max(round(0.3 * self.flank.total_pitch) / 1000, _FINEST_RUNOUT)

    @property
    def axial_runout(self) -> float:
        """0.2 F_βT d/b of a face, and at most F_rT: its tilt takes a fifth of the helix tolerance."""
        tilt = 0.2 * self.flank.helix_total * reference_diameter(self.shape) / self.shape.width
        return max(round(min(tilt, self.flank.runout)) / 1000, _FINEST_RUNOUT)


def tip_template(gear: Gear) -> str:
    """The tip diameter's tolerance: IT9, or IT7 if that exceeds 0.1 module, or else 0.1 module itself."""
    size, widest = gear.tip_diameter, _TIP_SHARE * gear.module
    classes: dict[int, Fit] = {9: "H9", 7: "H7"} if gear.internal else {9: "h9", 7: "h7"}
    for grade, fit in classes.items():
        if size <= LARGEST_FITTED and standard_tolerance(size, grade) <= widest:
            return fitted(size, fit)
    widest = round(min(widest, standard_tolerance(size, 9)), 3)
    return within(widest, 0, "Ø<>") if gear.internal else within(0, -widest, "Ø<>")


def step_fit(step: ShaftStep) -> Fit | None:
    return step.fit or STEP_FITS.get(step.role)


def step_roughness(step: ShaftStep) -> float | None:
    """None for a step with no fit."""
    fine = {"bearing": BEARING_ROUGHNESS, "seal": SEAL_ROUGHNESS}
    return fine.get(step.role, FIT_ROUGHNESS) if step_fit(step) else None


def abutment_runout(seat: ShaftStep) -> float | None:
    """Of the shoulder beside a seat: IT5 of a bearing's bore, IT6 of a hub's, and else None."""
    grade = {"bearing": 5, "seat": 6}.get(seat.role)
    return standard_tolerance(seat.diameter, grade) if grade else None


def spacer_parallelism(bore: float) -> float:
    """IT5 of the bore, as for any shoulder that a bearing abuts."""
    return standard_tolerance(bore, 5)


def shaft_runout(diameter: float) -> float:
    """IT6: the radial runout of a fitted step to the bearing seats."""
    return standard_tolerance(diameter, 6)
