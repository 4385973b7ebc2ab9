"""The standard tooth forms that a gear may have, and how common each is.

The shares are house estimates. They order the candidates that the readings cannot tell apart.
"""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Literal, NamedTuple

from gearcad.standards import modules, pitches
from gearcad.units import INCH, Units

_METRIC_ANGLES = {20.0: 0.9, 14.5: 0.02, 15.0: 0.025, 17.5: 0.015, 22.5: 0.015, 25.0: 0.025}
_INCH_ANGLES = {20.0: 0.48, 14.5: 0.45, 17.5: 0.005, 22.5: 0.01, 25.0: 0.055}
"""Pressure angles in degrees, each with its share."""
_COMMON, _LESS_COMMON, _RARE, _VERY_RARE = 1.0, 0.3, 0.1, 0.03
_OWN_SYSTEM = 2.0
"""How much likelier a gear is to belong to the system in which it was measured."""
_STUB_ADDENDUM, _STUB_DEDENDUM = 0.8, 1.0
_FINE_PITCH = 20
"""The diametral pitch from which a gear counts as fine-pitch."""


class Pitch(NamedTuple):
    kind: Literal["module", "diametral_pitch", "circular_pitch"]
    text: str
    """As it is typed, such as "10" or "1/4 in"."""
    module: float
    inch: bool


class Form(NamedTuple):
    pitch: Pitch
    pressure_angle: float
    addendum: float
    dedenda: Mapping[float, float]
    """In modules, each with its share; the most usual first."""
    share: float


def _pitches() -> Iterator[tuple[Pitch, float]]:
    for series, share in (
        (modules.FIRST_CHOICE, _COMMON),
        (modules.SECOND_CHOICE, _LESS_COMMON),
        (pitches.RARE_MODULES, _RARE),
    ):
        yield from ((Pitch("module", f"{each:g}", each, False), share) for each in series)
    for per_inch, share in (
        (pitches.COMMON_DIAMETRAL_PITCHES, _COMMON),
        (pitches.OTHER_DIAMETRAL_PITCHES, _LESS_COMMON),
    ):
        yield from ((Pitch("diametral_pitch", f"{each:g}", INCH / each, True), share) for each in per_inch)
    for inches in pitches.INCH_CIRCULAR_PITCHES:
        yield Pitch("circular_pitch", f"{inches} in", INCH * Fraction(inches) / math.pi, True), _VERY_RARE
    for size in pitches.METRIC_CIRCULAR_PITCHES:
        yield Pitch("circular_pitch", f"{size:g} mm", size / math.pi, False), _VERY_RARE


def _full_depth(pitch: Pitch, pressure_angle: float) -> dict[float, float]:
    """The dedenda of full-depth teeth, in modules, each with its share."""
    if not pitch.inch:
        return {1.25: 0.75, 1.167: 0.15, 1.4: 0.1}
    if pitch.module <= INCH / _FINE_PITCH:
        # Fine pitches are cut 2.2/P + 0.002 in deep.
        return {1.25: 0.3, round(1.2 + 0.002 * INCH / pitch.module, 3): 0.45, 1.157: 0.25}
    return {1.157: 0.65, 1.25: 0.35} if pressure_angle == 14.5 else {1.25: 0.65, 1.157: 0.25, 1.35: 0.1}


def standard_forms(units: Units, pressure_angle: float | None = None) -> Iterator[Form]:
    """Every form, or those of a known pressure angle."""
    for pitch, share in _pitches():
        share *= _OWN_SYSTEM if pitch.inch == (units == "inch") else 1
        angles = _INCH_ANGLES if pitch.inch else _METRIC_ANGLES
        if pressure_angle:
            angles = {pressure_angle: angles.get(pressure_angle, min(angles.values()))}
        for angle, of_angle in angles.items():
            yield Form(pitch, angle, 1.0, _full_depth(pitch, angle), share * of_angle)
        if 20 not in angles:
            continue
        stub = share * angles[20] * (_RARE if pitch.inch else _VERY_RARE) / 2
        yield Form(pitch, 20.0, _STUB_ADDENDUM, {_STUB_DEDENDUM: 1.0}, stub)
        for diameter, depth in pitches.STUB_PITCHES:
            addendum = round(diameter / depth, 4)
            if pitch.module == INCH / diameter and addendum != _STUB_ADDENDUM:
                yield Form(pitch, 20.0, addendum, {round(1.25 * addendum, 4): 1.0}, stub)
