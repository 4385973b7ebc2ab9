"""Teeth of any rack, from the meshing equation. Normal modules and radians.

Both gears roll on one rack, so their shifts add up to 0. Time is in pitches, as in `geometry.contact`.
"""

from functools import lru_cache

import numpy as np

from gearcad.geometry import contact
from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.geometry.meshing import ToolPoints, advance, cut, rack_tool
from gearcad.geometry.racks import Rack
from gearcad.rating.shapes.common import Flank, RootSection, Teeth, Two, section_factors

_TOLERANCE = 1e-9
_TABLE_POINTS = 8193
_SINGLE_PAIR_STEPS = 6
_SHARED_STEPS = 3
_TANGENT = np.pi / 6


@lru_cache(maxsize=16)
def _depth_table(rack: Rack) -> tuple[Array, Array]:
    t = np.linspace(2, 0, _TABLE_POINTS)
    return rack.profile(t).depth, t


def parameter_at(rack: Rack, depth: Real) -> Array:
    """The rack's parameter at a depth below its datum line."""
    return np.asarray(np.interp(depth, *_depth_table(rack)))


def tool(gear: Teeth, t: Real) -> ToolPoints:
    return rack_tool(gear.rack, t, gear.shift, gear.helix)


def time_of(gear: Teeth, points: ToolPoints) -> Array:
    """When the points touch the mate, in pitches; it grows towards the gear's tip."""
    return np.asarray(points.travel * np.cos(gear.helix) / np.pi - 0.25)


def pitch_point(gear: Teeth) -> ToolPoints:
    return tool(gear, parameter_at(gear.rack, gear.shift))


def last_parameter(gear: Teeth, tip: Real) -> Array:
    """The parameter of the last point below the diameter `tip` to touch the mate."""
    at_tip = contact.tip_parameter(gear.rack, tip, gear.number, gear.shift, gear.helix)
    return contact.last_contact(gear.rack, at_tip, gear.shift, gear.helix)


def parameter_when(gear: Teeth, time: Real, last: Real) -> Array:
    """The parameter that touches at `time`, on the working flank up to the parameter `last`."""
    # A rack's line of action turns back at both ends; the mate's turn is the mirror image of the gear's own.
    mirrored = contact.last_contact(gear.rack, 2.0, -gear.shift, gear.helix)
    first = np.maximum(parameter_at(gear.rack, -gear.rack.profile(mirrored).depth), gear.rack.flank_start)
    return find_root(lambda t: time_of(gear, tool(gear, t)) - time, first, last, _TOLERANCE)


def addendum_end(gear: Teeth, given: Real | None) -> Two:
    """When the addendum leaves contact, and at which diameter."""
    last = last_parameter(gear, gear.tip)
    points = tool(gear, last if given is None else parameter_when(gear, given, last))
    return time_of(gear, points), 2 * cut(points, gear.number, gear.helix).radius


def relative_curvature(gear: Teeth, mate: Teeth, points: ToolPoints) -> Array:
    """The sum of both flanks' transverse curvatures where `gear`'s tool points touch (Euler-Savary)."""
    own, other = 2 / gear.diameter, 2 / mate.diameter
    unfolded = np.maximum(advance(points, own), 1e-9) * np.maximum(advance(points, -other), 1e-9)
    return np.asarray((own + other) * (points.reach * points.curvature - 1) ** 2 / (np.sin(points.angle) * unfolded))


def hertz_factor(gear: Teeth, mate: Teeth, points: ToolPoints) -> Array:
    """σ_H² / (Z_E² F_t/b) for one pair of teeth that carries all the load: κ cos β_b / cos α_t."""
    cosine = np.cos(points.angle)
    cos_base_helix = 1 / np.hypot(1, np.tan(gear.helix) * cosine)
    return np.asarray(relative_curvature(gear, mate, points) * cos_base_helix / cosine)


def _dedendum_peak(gear: Teeth, mate: Teeth, own_end: Real, mate_end: Real) -> Array:
    """The greatest `hertz_factor` × load share on the gear's dedendum, which the mate's addendum sweeps.

    The share falls from 1 to 0 across the shared part of the path, as for teeth that are relieved or run in.
    """
    rack, shared = mate.rack, np.maximum(own_end + mate_end - 1, 1e-9)
    last = parameter_when(mate, mate_end, last_parameter(mate, mate.tip))
    single = parameter_when(mate, np.minimum(1 - own_end, mate_end), last)
    start = np.minimum(parameter_at(rack, mate.shift), single)
    datum = np.clip(parameter_at(rack, 0.0), start, last)
    samples = [
        *(start + (single - start) * step for step in np.linspace(0, 1, _SINGLE_PAIR_STEPS + 1)),
        *(single + (last - single) * step / (_SHARED_STEPS + 1) for step in range(1, _SHARED_STEPS + 1)),
        datum,
    ]
    peak = np.asarray(0.0)
    for t in samples:
        points = tool(mate, t)
        share = np.where(t <= single, 1.0, np.clip((mate_end - time_of(mate, points)) / shared, 0, 1))
        peak = np.maximum(peak, share * hertz_factor(mate, gear, points))
    return peak


def flank(gears: tuple[Teeth, Teeth], ends: Two) -> Flank:
    """ISO's Z_H and M from the real curvature, which they equal for involute teeth."""
    pinion, wheel = gears
    points = pitch_point(pinion)
    nominal = hertz_factor(pinion, wheel, points)
    peaks = _dedendum_peak(pinion, wheel, *ends), _dedendum_peak(wheel, pinion, *ends[::-1])
    first, second = (np.sqrt(np.maximum(each / nominal, 1)) for each in peaks)
    zone = np.sqrt(nominal / (1 / pinion.diameter + 1 / wheel.diameter))
    return Flank(zone, 1 / relative_curvature(pinion, wheel, points), (first, second))


def root_section(gear: Teeth, active_tip: Real, virtual_contact_ratio: Real) -> RootSection:
    """Where 30° tangents touch the generated fillets of the virtual spur tooth."""
    rack, z = gear.rack, gear.virtual_number
    spur = gear._replace(number=z, diameter=z, helix=0.0)

    def thinned(t: Real) -> ToolPoints:
        return rack_tool(rack, t, gear.shift, 0.0, gear.thinning)

    last = last_parameter(spur, z + active_tip - gear.diameter)
    loaded_at = time_of(spur, tool(spur, last)) - np.maximum(virtual_contact_ratio - 1, 0)
    loading = thinned(parameter_when(spur, loaded_at, last))
    load = cut(loading, z)
    highest = np.minimum(parameter_at(rack, gear.shift), 1.0)
    fillet = cut(thinned(find_root(lambda t: cut(thinned(t), z).heading + _TANGENT, 0.0, highest, _TOLERANCE)), z)
    lever = load.x + load.y * np.tan(load.heading) - fillet.x
    return section_factors(2 * fillet.y, -1 / fillet.curvature, lever, -load.heading, loading.angle)
