"""The corners of a stepped shaft, and their strength by DIN 743, for each of its `Options`.

The radii of fillets are house rules: each is a share of the shoulder's height or of the diameter, whichever
is less.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from gearcad.elements import keys
from gearcad.elements.shaft_strength import Notch, Steel, key_seat, press_fit, shoulder
from gearcad.elements.shaft_strength.section import Strength
from gearcad.geometry.arrays import Array
from gearcad.reducer.bearing_options import Options
from gearcad.reducer.housing import GEAR_GAP
from gearcad.reducer.rows import tenths_down
from gearcad.reducer.shaft_sizes import hub_overhang, takes_undercut
from gearcad.standards.undercuts import undercut_for

_TURNED = 10.0
"""Rz in µm, for the Ra 1.6 that the sheets demand of radii and undercuts."""
_TOOL_RADIUS = 0.1
"""In mm: a corner that is drawn sharp is rated with this radius."""
_ONE_STEP = 1.12
"""A house rule: two diameters within this ratio are turned as one."""
_NECK_FILLET = 0.02
"""The radius at a pinion's face, over the shaft's diameter. A larger one would need a larger pinion."""
_LARGEST_NECK_FILLET = 0.8 * GEAR_GAP
"""It must fit on the collar between two gears. A small reducer's is shorter, but so are its fillets."""
_FILLET_IN_WALLS = 0.6
"""A step between a bearing and a gear may be only 0.75 of the housing's wall long, with a chamfer on it."""
PINION_SHOULDERS = (1.1, 1.25, 1.6, 3.0)
"""Ratios of a pinion's root diameter to the shaft beside it, for which the shoulder is tabled.

A real shoulder is rated as the next higher of these.
"""


class Corner(NamedTuple):
    radius: Array
    depth: Array
    """Of an undercut; 0 for a fillet."""


class Stretch(NamedTuple):
    """The shaft from a bearing to a gear. Its two diameters may be the same."""

    abutment: Array
    """The diameter against the bearing's inner ring."""
    inner: Array
    """The diameter against the gear."""
    fillet: Array
    """Between them."""


class Corners(NamedTuple):
    """Each is named for the thinner of the two steps that meet in it."""

    end: Corner
    lead_in: Array
    """The height of the chamfer over which the seal slides on."""
    bearing: Corner
    journal: Corner
    """Where the bearing's seat runs on under a spacer, up to the gear's seat."""
    seat: Corner
    neck: Corner
    """At the face of a pinion that is in one piece with the shaft."""
    to_hub: Stretch
    """Towards a keyed gear."""
    to_pinion: Stretch
    """Towards a pinion that is in one piece with the shaft."""


def _fillet(radius: Array) -> Corner:
    return Corner(tenths_down(radius), np.zeros_like(radius))


def _undercut(diameters: Array, largest_radii: Array, otherwise: Array) -> Corner:
    """DIN 509 form E, where one suits; else a fillet."""
    found = (
        undercut_for(diameter, largest) if takes_undercut(diameter) else None
        for diameter, largest in zip(diameters.tolist(), largest_radii.tolist(), strict=True)
    )
    pairs = [
        (each.radius, each.depth) if each else (radius, 0.0)
        for each, radius in zip(found, otherwise, strict=True)
    ]
    return Corner(*np.array(pairs).T)


def _stretch(abutment: Array, inner: Array, largest_fillet: float) -> Stretch:
    inner = np.maximum(inner, abutment)
    abutment = np.where(inner <= _ONE_STEP * abutment, inner, abutment)
    fillet = np.minimum(0.4 * (inner - abutment), 0.03 * abutment)
    return Stretch(abutment, inner, tenths_down(np.minimum(fillet, largest_fillet)))


def corners_of(options: Options, chamfers: bool, given_wall: float | None) -> Corners:
    """A hub without a chamfer needs a sharp corner to sit against. A thin given wall leaves short steps."""
    largest = _FILLET_IN_WALLS * given_wall if given_wall else np.inf
    steps, bearings = options.steps, options.columns
    end_height, to_pinion = (steps.bore - steps.end) / 2, _stretch(options.abutment, steps.seat, largest)
    neck = _fillet(np.minimum(_NECK_FILLET * to_pinion.inner, min(largest, _LARGEST_NECK_FILLET)))
    none = np.zeros_like(end_height)
    return Corners(
        end=_fillet(np.minimum(0.5 * end_height, 0.04 * steps.end)),
        lead_in=tenths_down(np.minimum(0.4 * end_height, 0.02 * steps.bore)),
        bearing=_undercut(
            steps.bore,
            bearings.ra_max,
            tenths_down(np.minimum(bearings.ra_max, 0.4 * (options.abutment - steps.bore))),
        ),
        journal=_fillet(np.minimum(0.4 * (steps.seat - steps.bore), hub_overhang(steps.seat))),
        seat=_undercut(steps.seat, none + (np.inf if chamfers else 0), none),
        neck=neck,
        to_hub=_stretch(options.abutment, steps.collar, largest),
        to_pinion=to_pinion,
    )


NOTCH_KINDS = (
    "key seat of the end",
    "shoulder of the end",
    "bearing's seat",
    "bearing's shoulder",
    "step up to the gear's seat",
    "gear's key seat",
    "collar beside the gear",
    "step up to the collar",
    "step up to the pinion",
    *["pinion's face"] * len(PINION_SHOULDERS),
)


def _combined(notches: Sequence[Notch], combine: Callable[[Sequence[Any]], Any]) -> Notch:
    """One `Notch`, each of whose figures is `combine` of that figure of all the `notches`."""
    d, *strengths, in_range = zip(*notches, strict=True)
    axial, bending, torsion = (Strength(*map(combine, zip(*each, strict=True))) for each in strengths)
    return Notch(combine(d), axial, bending, torsion, combine(in_range))


def _in_one_steel(options: Options, corners: Corners, steel: Steel) -> list[Notch]:
    """In the order of `NOTCH_KINDS`."""
    steps = options.steps

    def step(d: Array, D: Array, corner: Corner) -> Notch:
        return shoulder(d - 2 * corner.depth, D, np.maximum(corner.radius, _TOOL_RADIUS), _TURNED, steel)

    def hub(d: Array, d_eff: Array) -> Notch:
        both = key_seat(d, steel, d_eff), press_fit(d, steel, d_eff)
        return _combined(both, lambda each: np.where(keys.has_key(d), *each))

    def step_between(stretch: Stretch) -> Notch:
        # Where the two diameters are one, the shaft is plain, and is rated as a shallow, round step.
        radius = np.where(stretch.inner > stretch.abutment, stretch.fillet, stretch.abutment)
        return step(stretch.abutment, stretch.inner, _fillet(radius))

    neck = corners.to_pinion.inner
    return [
        hub(steps.end, steps.bore),
        step(steps.end, steps.bore, corners.end),
        press_fit(steps.bore, steel, options.abutment),
        step(steps.bore, corners.to_hub.abutment, corners.bearing),
        step(steps.bore, steps.seat, corners.journal),
        hub(steps.seat, steps.collar),
        step(steps.seat, corners.to_hub.inner, corners.seat),
        step_between(corners.to_hub),
        step_between(corners.to_pinion),
        *(step(neck, higher * neck, corners.neck) for higher in PINION_SHOULDERS),
    ]


def notch_table(options: Options, corners: Corners, steels: Sequence[Steel]) -> Notch:
    """All notches in one flat table: by steel, then by kind as in `NOTCH_KINDS`, then by option."""
    return _combined(
        [each for steel in steels for each in _in_one_steel(options, corners, steel)], np.concatenate
    )
