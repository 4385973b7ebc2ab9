"""C_B, the rack's factor on ISO's tooth stiffness, for any rack. Normal modules and radians.

The mean stiffness of one pair along its path of contact is found for the real spur teeth, and again for the
standard involutes with the same teeth and shifts. Their ratio, times ISO's C_B of those involutes, keeps the
rating on ISO's scale. It is tabulated once for each rack, so that a search only interpolates.
"""

from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry import contact
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.meshing import advance, cut, rack_tool
from gearcad.geometry.racks import InvoluteRack, Rack
from gearcad.rating.shapes.common import Two
from gearcad.rating.shapes.compliance import Elastic, LoadedTooth, loaded_tooth, spring

_STEEL = Elastic(206_000, 0.3)
_LINE_LOAD = 75.0
"""In N/mm on module 1: ISO's 300 N/mm on module 4."""
_INVERSE_TEETH = np.linspace(1 / 1000, 1 / 12, 5)
_SHIFTS = np.linspace(-0.8, 0.8, 9)
_PROFILE = np.concatenate([np.linspace(0, 1, 65), np.linspace(1 + 1e-9, 2, 65)])
_DEPTHS = 201
"""Points on the rack, evenly spaced through the working depth."""


def iso_factor(dedendum: float, pressure_angle: float) -> float:
    """The basic rack factor C_B = [1 + 0.5 (1.2 − h_fP/m)] [1 − 0.02 (20° − α_Pn)], of ISO 6336-1.

    Here the angle is in degrees. The FZG type C gears, as STplus lists them:

    >>> round(iso_factor(dedendum=1.416, pressure_angle=20), 2)
    0.89
    """
    return (1 + 0.5 * (1.2 - dedendum)) * (1 - 0.02 * (20 - pressure_angle))


def _mean_stiffness(rack: Rack) -> Array:
    """One pair's stiffness along the datum's line of action, averaged over the time in contact.

    The result's axes are the pinion's teeth, the wheel's teeth and the pinion's shift.
    """
    teeth, shift = 1 / _INVERSE_TEETH[:, None, None], _SHIFTS[:, None]
    depth = np.linspace(1, -1, _DEPTHS) * min(rack.addendum, rack.dedendum)
    t = np.interp(-depth, -rack.profile(_PROFILE).depth, _PROFILE)
    tool = rack_tool(rack, t, shift)
    points = cut(tool, teeth)
    with np.errstate(all="ignore"):
        # Teeth at the table's corners are pointed beyond their tips, where nothing is read.
        whole = loaded_tooth(cut(rack_tool(rack, _PROFILE, shift), teeth), _STEEL)
    tooth = np.apply_along_axis(lambda row: np.interp(t, _PROFILE, row), -1, np.array(whole))
    on_flank = (points.radius <= teeth / 2 + shift + rack.addendum) & (advance(tool, 2 / teeth) > 0)
    on_flank &= (t <= contact.last_contact(rack, 2.0, shift, 0.0)) & (tooth[1] > 0)

    def both(values: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
        """The wheel has the opposite shift, and touches the rack at the opposite depth."""
        return values[:, None], values[None, :, ::-1, ::-1]

    touching = np.logical_and(*both(on_flank))
    first, second = map(LoadedTooth, *(both(np.where(on_flank, each, 1.0)) for each in tooth))
    curvature = np.add(*both(np.where(on_flank, points.curvature, 1.0)))
    compliance = spring((first, second), (_STEEL, _STEEL), curvature).compliance(_LINE_LOAD)
    lever = np.cos(tool.angle) / np.cos(np.radians(rack.pressure_angle))
    time = touching * np.abs(np.gradient(tool.travel, axis=-1))
    return np.asarray((lever**2 / compliance * time).sum(axis=-1) / time.sum(axis=-1))


@lru_cache(maxsize=16)
def _table(rack: Rack) -> Array:
    """C_B at the nodes of `_INVERSE_TEETH`, for each gear, and of `_SHIFTS`."""
    standard = InvoluteRack()
    ratio = _mean_stiffness(rack) / _mean_stiffness(standard)
    return iso_factor(standard.dedendum, standard.pressure_angle) * ratio


def rack_factor(rack: Rack, virtual_teeth: Two, pinion_shift: Real) -> Array:
    """The basic rack factor C_B of pairs with opposite shifts. It is no standard's formula.

    It is linear between the table's nodes, which span 12 to 1000 teeth and shifts of ±0.8, and constant
    beyond them. The standard rack keeps ISO's 1 + 0.5 (1.2 − 1.25):

    >>> print(f"{rack_factor(InvoluteRack(), virtual_teeth=(20, 60), pinion_shift=0.3):.3f}")
    0.975
    """
    table, cells, shares = _table(rack), [], []
    given = 1 / virtual_teeth[0], 1 / virtual_teeth[1], pinion_shift
    for value, nodes in zip(given, (_INVERSE_TEETH, _INVERSE_TEETH, _SHIFTS), strict=True):
        place = np.clip((value - nodes[0]) / (nodes[1] - nodes[0]), 0, len(nodes) - 1 - 1e-9)
        cells.append(place.astype(int))
        shares.append((1 - place % 1, place % 1))
    corners = (
        table[cells[0] + i, cells[1] + j, cells[2] + k] * shares[0][i] * shares[1][j] * shares[2][k]
        for i, j, k in product((0, 1), repeat=3)
    )
    return np.asarray(sum(corners))
