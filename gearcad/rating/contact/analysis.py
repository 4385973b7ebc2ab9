"""The loaded contact of a real pair, with its helix error either way."""

import math

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array
from gearcad.geometry.pair import Pair
from gearcad.rating.contact.alignment import Alignment
from gearcad.rating.contact.results import ContactCase, LoadedContact, Map
from gearcad.rating.contact.slices import Sharing, Slices
from gearcad.rating.contact.tooth_pair import tooth_pair
from gearcad.rating.material import MaterialData
from gearcad.rating.shapes.compliance import Elastic

_MAP_ROWS, _MAP_COLUMNS, _CURVE_POINTS = 25, 13, 48
_MAP_MARGIN = 0.03
"""In pitches beyond the last contact."""
_FINENESS = 0.25, 8.0


def elastic(materials: tuple[MaterialData, MaterialData]) -> tuple[Elastic, Elastic]:
    first, second = (Elastic(each.elastic_modulus, each.poisson_ratio) for each in materials)
    return first, second


def sliced(
    pair: Pair,
    torque: float,
    materials: tuple[MaterialData, MaterialData],
    alignment: Alignment | None = None,
    fineness: float = 1.0,
) -> Slices:
    """The pair cut into slices, ready to be solved."""
    if not 0 < torque < math.inf:
        raise InputError(f"torque is {torque:g} N·m, but must be more than 0. Give its size, without a sign.")
    if not _FINENESS[0] <= fineness <= _FINENESS[1]:
        raise InputError(f"fineness is {fineness:g}. Give one from {_FINENESS[0]:g} to {_FINENESS[1]:g}.")
    both = elastic(materials)
    return Slices(pair, tooth_pair(pair, both), torque, both[0], alignment or Alignment(), fineness)


def transmission_error(sharing: Sharing) -> float:
    """The loaded transmission error: the approach's range through one pitch, in µm."""
    return 1000 * float(np.ptp(sharing.approach.mean(axis=1)))


def tip_load(slices: Slices, sharing: Sharing) -> float:
    """The greatest line load so near a tip's edge that a quarter of its band would lie beyond it."""
    teeth = slices.teeth
    on_edge = teeth.to_edge < teeth.spring.half_width(sharing.line_load) / 2
    return float((on_edge * sharing.line_load).max())


def _bearing_roll(slices: Slices, sharing: Sharing) -> tuple[float, float]:
    """The first and the last roll at which any slice carries load."""
    roll = slices.teeth.roll[sharing.line_load > 0]
    return float(roll.min()), float(roll.max())


def _across_face(values: Array) -> Array:
    """From every helix and slice, on the last two axes, to the map's columns."""
    count = values.shape[-1]
    columns = np.linspace(0, count - 1, _MAP_COLUMNS)
    rows = [np.interp(columns, np.arange(count), row) for row in values.reshape(-1, count)]
    return np.reshape(rows, (*values.shape[:-2], -1))


def _map(values: Array) -> Map:
    return tuple(map(tuple, np.rint(_across_face(values)).astype(int).tolist()))


def _case(slices: Slices, sharing: Sharing, helix_error: float, roll: Array) -> ContactCase:
    """The figures, curves and maps of one solution, rounded for design.json."""
    approach = 1000 * sharing.approach.mean(axis=1)
    lag = np.interp(np.linspace(0, 1, _CURVE_POINTS + 1), slices.positions, approach, period=1)
    line_load, stress = slices.over_flank(sharing, roll)
    face_load = slices.face_load(sharing) / slices.mean_load
    return ContactCase(
        helix_error=round(helix_error, 2) + 0.0,
        transmission_error=round(transmission_error(sharing), 3),
        peak_stress=round(slices.peak_stress(sharing), 1),
        K_Hbeta=round(float(face_load.max()), 3),
        lag=tuple((np.round(lag - approach.mean(), 3) + 0.0).tolist()),
        face_load=tuple(np.round(_across_face(face_load), 3).tolist()),
        line_load=_map(line_load),
        stress=_map(stress),
    )


def analyze_contact(
    pair: Pair,
    torque: float,
    materials: tuple[MaterialData, MaterialData],
    alignment: Alignment | None = None,
    *,
    fineness: float = 1.0,
) -> LoadedContact:
    """Load and stress over the flanks as they are made, under a `torque` at the pinion in N·m.

    No load factor is applied: multiply the torque by those that you want. `fineness` 2 halves the slices.
    """
    slices = sliced(pair, torque, materials, alignment, fineness)
    tolerance = slices.alignment.tolerance
    sharings = {side: slices.solve(slices.lead_gap(side)) for side in ((-1, 0, 1) if tolerance else (0,))}
    reach = {side: _bearing_roll(slices, each) for side, each in sharings.items()}
    first, last = min(each[0] for each in reach.values()), max(each[1] for each in reach.values())
    roll = np.linspace(min(first, 0) - _MAP_MARGIN, max(last, pair.contact_ratio) + _MAP_MARGIN, _MAP_ROWS)
    cases = tuple(_case(slices, each, side * tolerance, roll) for side, each in sharings.items())

    def face_mean(values: Array) -> float:
        return float(np.average(values.mean(axis=0), weights=slices.widths))

    return LoadedContact(
        transmission_error=max(case.transmission_error for case in cases),
        peak_stress=max(case.peak_stress for case in cases),
        K_Hbeta=max(case.K_Hbeta for case in cases),
        tip_load=round(max(tip_load(slices, each) for each in sharings.values()), 1),
        pattern_width=round(min(face_mean(np.sign(slices.face_load(each))) for each in sharings.values()), 2),
        stiffness=round(face_mean(slices.face_stiffness(sharings[0])) / 1000, 2),
        loaded_contact_ratio=round(reach[0][1] - reach[0][0], 2),
        contact_ratio=round(pair.contact_ratio, 3),
        torque=torque,
        alignment=slices.alignment,
        roll=tuple(np.round(roll, 3).tolist()),
        face=tuple(np.round(_across_face(slices.z), 3).tolist()),
        cases=cases,
        helices=len(slices.z),
    )
