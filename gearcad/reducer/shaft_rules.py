"""What the spec sets for each shaft, and the tables of sizes, bearings and notches that follow from it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.elements.bearing_life import RULES, mean_load
from gearcad.elements.shaft_strength import Notch
from gearcad.errors import InputError
from gearcad.geometry.arrays import Array
from gearcad.rating import Load, MaterialData
from gearcad.reducer.arrangement import shaft_names, shaft_words
from gearcad.reducer.bearing_options import Options, options_for
from gearcad.reducer.notches import Corners, corners_of, notch_table
from gearcad.reducer.shaft_sizes import ShaftSizes, shaft_sizes
from gearcad.spec.spec import Spec
from gearcad.standards.bearings import find_bearing
from gearcad.standards.shaft_steels import Steel, shaft_steel

_SHEAR_PER_YIELD, _MOST_SHEAR = 0.085, 50.0
"""A house rule for the default of `shafts.shear`: a share of the yield strength, and at most 50 MPa."""
_MOST_LEVELS = 8
"""A longer spectrum is merged into so many levels for the bearings, to save time."""
_TENSILE_PER_YIELD = 1.3
"""A house rule, for a material that DIN 743 does not list."""
_ROLLER_EXPONENT = RULES["tapered_roller"].life_exponent
"""Levels are merged with it. For a ball bearing that overstates the damage a little, which is safe."""
_BALL_EXPONENT = RULES["deep_groove_ball"].life_exponent


class Spectrum(NamedTuple):
    """The load as the bearings count it: a few levels, the heaviest first."""

    torque: Array
    """Over the heaviest running torque; negative where the other flanks carry it."""
    turns: Array
    """The share of the time, times the speed over the nominal."""
    top_speed: float
    """Over the nominal."""
    peak: float
    """The peak torque over the design torque."""


def _spectrum(load: Load, application_factor: float | None) -> Spectrum:
    """A long spectrum keeps its heaviest level. The others are sorted by torque into a few classes, each
    of which becomes one level that does the same damage."""
    torque, speed, share = np.array(load.levels).T
    torque, turns = torque / abs(torque[0]), speed * share
    if len(torque) > _MOST_LEVELS:
        classes_per_sign = (_MOST_LEVELS - 1) // len(set(np.sign(torque)))
        classes = np.sign(torque) * np.ceil(classes_per_sign * np.abs(torque))
        classes[0] = np.inf
        _, first, class_of = np.unique(classes, return_index=True, return_inverse=True)
        damage = np.bincount(class_of, np.abs(torque) ** _ROLLER_EXPONENT * turns)
        turns = np.bincount(class_of, turns)
        torque = np.sign(torque[first]) * (damage / turns) ** (1 / _ROLLER_EXPONENT)
        order = np.argsort(first)
        torque, turns = torque[order], turns[order]
    return Spectrum(torque, turns, float(speed.max()), load.peak_ratio(application_factor))


def _steel(material: MaterialData) -> Steel:
    """DIN 743 covers no casting. One is rated as a plain steel of its yield strength, with a warning."""
    strength = material.yield_strength
    return shaft_steel(material.name, material.treatment, strength) or Steel(
        "", "structural", _TENSILE_PER_YIELD * strength, strength
    )


@dataclass(frozen=True, eq=False)
class ShaftRules:
    spec: Spec
    name: str
    end: int
    """Where its coupling end is: −1 below, 1 on top, and 0 for a middle shaft, which has none."""
    given_seat: float
    designation: str
    """Of its bearings, if the spec gives it."""
    given_bore: float
    given_rating: float
    """The C of bearings that the catalogue lacks."""
    materials: tuple[MaterialData, MaterialData]
    """The shaft's own, and the pinion's, of which a pinion shaft is made."""
    spectrum: Spectrum
    reversing: bool
    plastic_pinion: bool
    """Such a pinion is never in one piece with its shaft."""

    @property
    def words(self) -> str:
        return shaft_words(self.name)

    @property
    def given(self) -> bool:
        """Whether the spec fixes its size."""
        return bool(self.given_seat or self.designation or self.given_bore)

    @property
    def overhung_load(self) -> float:
        return self.spec.shafts.overhung_load[self.name == "output"] if self.end else 0.0

    @property
    def life(self) -> float:
        """Required of its bearings."""
        return self.spec.bearings.life or self.spec.duty.life

    @cached_property
    def least_mean_load(self) -> float:
        """The spectrum's equivalent steady load over its heaviest, for ball bearings. Rollers have more."""
        return float(mean_load(np.abs(self.spectrum.torque), self.spectrum.turns, _BALL_EXPONENT))

    @cached_property
    def shear(self) -> float:
        """The permitted torsional stress, in MPa."""
        strength = min(each.yield_strength for each in self.materials)
        return self.spec.shafts.shear or min(round(_SHEAR_PER_YIELD * strength), _MOST_SHEAR)

    @cached_property
    def sizes(self) -> ShaftSizes:
        bearing = find_bearing(self.designation)
        pressure, bore = self.spec.shafts.key_pressure, bearing.d if bearing else self.given_bore
        if 0 < self.given_seat <= bore:
            raise InputError(
                f"shafts.diameters gives {self.words} {self.given_seat:g} mm under its gear, but "
                f"that must be more than the {bore:g} mm bore of its bearings. Change one of them."
            )
        return shaft_sizes(
            self.shear,
            pressure,
            coupled=bool(self.end),
            has_wheel=self.end >= 0,
            seat=self.given_seat,
            bore=bore,
        )

    @cached_property
    def options(self) -> Options:
        return options_for(self.sizes, self.spec.bearings.type, self.designation, self.given_rating)

    @cached_property
    def corners(self) -> Corners:
        return corners_of(self.options, self.spec.reducer.chamfers, self.spec.housing.wall)

    @cached_property
    def steels(self) -> tuple[Steel, Steel]:
        return _steel(self.materials[0]), _steel(self.materials[1])

    @cached_property
    def notches(self) -> Notch:
        return notch_table(self.options, self.corners, self.steels)

    @cached_property
    def beside_pinion(self) -> Array:
        """For each option, the largest diameter that the cutter of its pinion must clear, with the fillet."""
        corners = self.corners
        steps = (
            corners.to_pinion.inner if self.end else np.maximum(corners.to_pinion.inner, corners.to_hub.inner)
        )
        return np.asarray(steps + 2 * corners.neck.radius)

    @cached_property
    def least_beside_pinion(self) -> Array:
        """For each size, the least `beside_pinion` of its options and of those of all larger sizes."""
        return self.options.least_from(self.beside_pinion)


def shaft_rules(spec: Spec, load: Load, pinion: MaterialData, shaft: MaterialData) -> tuple[ShaftRules, ...]:
    """From the fast shaft to the slow one. `pinion` and `shaft` are their materials."""
    names = shaft_names(spec.reducer.stage_count, spec.duty.increaser)
    spectrum, bearings = _spectrum(load, spec.factors.K_A), spec.bearings
    free, ends = [0.0] * len(names), {names[0]: -1, names[-1]: 1}
    return tuple(
        ShaftRules(
            spec=spec,
            name=name,
            end=ends.get(name, 0),
            given_seat=(spec.shafts.diameters or free)[at],
            designation=bearings.designations[at] if bearings.designations and not spec.planetary else "",
            given_bore=(bearings.bores or free)[at],
            given_rating=(bearings.ratings or free)[at],
            materials=(shaft, shaft if name == names[-1] or pinion.plastic else pinion),
            spectrum=spectrum,
            reversing=load.reversing,
            plastic_pinion=pinion.plastic,
        )
        for at, name in enumerate(names)
    )
