"""Tips, undercut and contact for teeth of any rack, on arrays that broadcast. Normal modules and radians.

A pair is taken at its reference centre distance with opposite shifts, where both gears roll on one rack.
"""

import numpy as np

from gearcad.geometry import involute
from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.geometry.meshing import advance, cut, rack_tool
from gearcad.geometry.racks import Rack

_SAMPLES = 48
_TOLERANCE = 1e-11


def tip_parameter(rack: Rack, tip: Real, teeth: Real, shift: Real, helix: Real) -> Array:
    """The rack parameter that cuts the tip diameter `tip`."""
    pitch_radius = involute.pitch_diameter(teeth, helix) / 2

    def beyond_tip(t: Array) -> Array:
        height, across = rack_tool(rack, t, shift, helix).line_of_action
        return np.asarray(np.hypot(pitch_radius + height, across) - tip / 2)

    return find_root(beyond_tip, 0.0, 2.0, _TOLERANCE)


def tip_thickness(rack: Rack, tip: Real, teeth: Real, shift: Real, helix: Real) -> Array:
    """The normal thickness on the tip circle, before thinning."""
    tool = rack_tool(rack, tip_parameter(rack, tip, teeth, shift, helix), shift, helix)
    return involute.normal_thickness(tip, cut(tool, teeth, helix).half_angle, teeth, helix)


def fewest_teeth(rack: Rack, shift: Real, helix: Real) -> Array:
    """The tooth number, as a fraction, below which the rack undercuts."""
    t = np.concatenate([np.linspace(0, 1, _SAMPLES), 1 + np.linspace(1e-12, 0.5, _SAMPLES // 2)])
    tool = rack_tool(rack, t, np.expand_dims(shift, -1), np.expand_dims(helix, -1))
    # On a pitch radius R, `advance` is 1 − r/R: a point undercuts where R < r. R = 1 gives that r.
    least_radius = np.where(tool.reach > 0, 1 - advance(tool, 1.0), 0).max(axis=-1)
    return np.asarray(2 * np.cos(helix) * least_radius)


def last_contact(rack: Rack, tip_parameter: Real, shift: Real, helix: Real) -> Array:
    """The parameter of the last point to leave contact: the tip, unless the line of action turns back first.

    It turns where the rack's centre of curvature crosses the rolling line.
    """

    def turned_back(t: Array) -> Array:
        tool = rack_tool(rack, t, shift, helix)
        return tool.reach * tool.curvature - 1

    turn = find_root(turned_back, np.nextafter(1, 2), 2.0, _TOLERANCE)
    return np.where(turned_back(np.asarray(2.0)) > 0, np.minimum(turn, tip_parameter), tip_parameter)


def contact_ratio(
    rack: Rack, teeth: tuple[Real, Real], tips: tuple[Real, Real], pinion_shift: Real, helix: Real
) -> Array:
    """The transverse contact ratio ε_α, for flanks that are not undercut."""
    travel: Real = 0.0
    for count, tip, shift in zip(teeth, tips, (pinion_shift, -pinion_shift), strict=True):
        end = last_contact(rack, tip_parameter(rack, tip, count, shift, helix), shift, helix)
        travel = travel + rack_tool(rack, end, shift, helix).travel
    # In pitches. Each travel counts from its own tool tooth's centre line; those are half a pitch apart.
    return np.asarray(travel * np.cos(helix) / np.pi - 0.5)
