"""Teeth of any rack, from the meshing equation. Normal modules and radians.

Both gears roll on one rack, so their shifts add up to 0. Time is in pitches, as in `geometry.contact`.

A point of the rack is named by its parameter t, from 0 at the cutter's tip to 2 beyond the gear's tip.
Each such point cuts one point of the gear, and later touches the mate with it, so t also names a place on the
path of contact. No standard covers these teeth: ISO 6336's factors are found anew from their definitions.
"""

from functools import lru_cache

import numpy as np

from gearcad.geometry import contact, involute
from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.geometry.meshing import ToolPoints, advance, cut, rack_tool
from gearcad.geometry.racks import Rack
from gearcad.rating.shapes.common import Addendum, Flank, PitchPoint, RootSection, Teeth, Two, section_factors

_TOLERANCE = 1e-7
_TABLE_POINTS = 8193
_SINGLE_PAIR_STEPS = 6
_SHARED_STEPS = 3
_LEAST_ADVANCE = 1e-3
"""Keeps the curvature finite where contact begins on a base circle."""
_SECTIONS = ((np.pi / 6, 1.0), (np.pi / 3, 1 / 1.18))
"""The angles of the fillet's tangents at which the root is checked, each with a factor on ISO's formula.

ISO takes 30° alone, which suits a trochoid. A fillet that tightens towards the root, as a hyperbola's does,
has its peak deeper. The second factor is fitted to finite elements; on usual involutes it never governs.
"""


@lru_cache(maxsize=16)
def _depth_table(rack: Rack) -> tuple[Array, Array]:
    t = np.linspace(2, 0, _TABLE_POINTS)
    return rack.profile(t).depth, t


def parameter_at(rack: Rack, depth: Real) -> Array:
    """The rack's parameter at a depth below its datum line."""
    return np.asarray(np.interp(depth, *_depth_table(rack)))


def tool(gear: Teeth, t: Real) -> ToolPoints:
    """The rack's points at the parameters t, placed as they cut this gear."""
    return rack_tool(gear.rack, t, gear.shift, gear.helix)


def time_of(gear: Teeth, points: ToolPoints) -> Array:
    """When the points touch the mate, in pitches after the rack's datum line; later towards the tip."""
    return np.asarray(points.travel * np.cos(gear.helix) / np.pi - 0.25)


def pitch_tool(gear: Teeth) -> ToolPoints:
    """The rack's point that cuts the gear's reference circle, and touches at the pitch point."""
    return tool(gear, parameter_at(gear.rack, gear.shift))


def tip_parameter(gear: Teeth) -> Array:
    """The rack's parameter that cuts the gear's tip circle."""
    return contact.tip_parameter(gear.rack, gear.tip, gear.number, gear.shift, gear.helix)


def tip_thickness(gear: Teeth, at_tip: Real) -> Array:
    """The normal thickness of the tip, which the parameter `at_tip` cuts."""
    half_angle = cut(tool(gear, at_tip), gear.number, gear.helix).half_angle
    return involute.normal_thickness(gear.tip, half_angle, gear.number, gear.helix)


def parameter_when(gear: Teeth, time: Real, last: Real) -> Array:
    """The parameter that touches at `time`, on the working flank up to the parameter `last`."""
    first = parameter_at(gear.rack, gear.shift)
    on_dedendum = time < time_of(gear, tool(gear, first))
    if np.any(on_dedendum):
        # A rack's line of action turns back at both ends; the mate's turn mirrors the gear's own.
        mirrored = contact.last_contact(gear.rack, 2.0, -gear.shift, gear.helix)
        turn = np.maximum(parameter_at(gear.rack, -gear.rack.profile(mirrored).depth), gear.rack.flank_start)
        first = np.where(on_dedendum, turn, first)
    return find_root(lambda t: time_of(gear, tool(gear, t)) - time, first, last, _TOLERANCE)


def addendum_end(gear: Teeth, at_tip: Real, given: Real | None) -> Addendum:
    """At the tip, or where the line of action turns back before it; or at a `given` time."""
    last = contact.last_contact(gear.rack, at_tip, gear.shift, gear.helix)
    last = last if given is None else parameter_when(gear, given, last)
    points = tool(gear, last)
    return Addendum(time_of(gear, points), 2 * cut(points, gear.number, gear.helix).radius, last)


def _rack_curvature(points: ToolPoints) -> Array:
    """The relative curvature of very large gears, over the sum of their pitch circles' curvatures."""
    return np.asarray((points.reach * points.curvature - 1) ** 2 / np.sin(points.angle))


def flank_speeds(points: ToolPoints, diameters: Two) -> tuple[Array, Array]:
    """How fast contact moves along both flanks, per unit of its speed along the rack."""
    own, other = advance(points, 2 / diameters[0]), advance(points, -2 / diameters[1])
    return np.maximum(own, _LEAST_ADVANCE), np.maximum(other, _LEAST_ADVANCE)


def _speed_product(points: ToolPoints, diameters: Two) -> Array:
    """Both `flank_speeds` multiplied. It is 1 at the pitch point, and small where a flank curves sharply."""
    return np.multiply(*flank_speeds(points, diameters))


def relative_curvature(points: ToolPoints, diameters: Two) -> Array:
    """The sum of both flanks' transverse curvatures at the first gear's tool points (Euler-Savary).

        κ = (1/r₁ + 1/r₂) (1 − l κ_rack)²/(v₁ v₂ sin α_t)

    l is a point's `reach`, and v₁ and v₂ are `flank_speeds`. For involutes it is 1/ρ₁ + 1/ρ₂, which at the
    pitch point of 20 and 60 teeth is 1/3.420 + 1/10.261:

    >>> from gearcad import InvoluteRack
    >>> from gearcad.rating import Mesh
    >>> mesh = Mesh((InvoluteRack(),) * 2, teeth=(20, 60))
    >>> print(f"{relative_curvature(pitch_tool(mesh.gears[0]), diameters=(20, 60)):.3f}")
    0.390
    """
    return (2 / diameters[0] + 2 / diameters[1]) * _rack_curvature(points) / _speed_product(points, diameters)


def cos_base_helix(points: ToolPoints, helix: Real) -> Array:
    """Of the lines of contact's slope through these points."""
    return np.asarray(1 / np.sqrt(1 + (np.tan(helix) * np.cos(points.angle)) ** 2))


def _rack_hertz(points: ToolPoints, helix: Real) -> Array:
    """`_rack_curvature` times cos β_b/cos α_t, which turns the tangential line load into the normal one."""
    return _rack_curvature(points) * cos_base_helix(points, helix) / np.cos(points.angle)


def hertz_factor(points: ToolPoints, diameters: Two, helix: Real) -> Array:
    """σ_H² / (Z_E² F_t/b) for one pair of teeth that carries all the load: κ cos β_b / cos α_t.

    For involutes at the pitch point it is ISO's Z_H² (u + 1)/(d₁ u). By hand: 2.4946² × 4/60.

    >>> from gearcad import InvoluteRack
    >>> from gearcad.rating import Mesh
    >>> mesh = Mesh((InvoluteRack(),) * 2, teeth=(20, 60))
    >>> print(f"{hertz_factor(pitch_tool(mesh.gears[0]), diameters=(20, 60), helix=0):.3f}")
    0.415
    """
    return (
        (2 / diameters[0] + 2 / diameters[1]) * _rack_hertz(points, helix) / _speed_product(points, diameters)
    )


def pitch_point(gears: tuple[Teeth, Teeth]) -> PitchPoint:
    """ISO's zone factor Z_H from the real curvature. For involutes it equals √(2/(sin α cos α)):

    >>> from gearcad import InvoluteRack
    >>> from gearcad.rating import Mesh
    >>> print(f"{pitch_point(Mesh((InvoluteRack(),) * 2, teeth=(20, 60)).gears).zone_factor:.4f}")
    2.4946
    """
    points, diameters = pitch_tool(gears[0]), (gears[0].diameter, gears[1].diameter)
    return PitchPoint(
        np.sqrt(2 * _rack_hertz(points, gears[0].helix)), 1 / relative_curvature(points, diameters)
    )


def _dedendum_peaks(gear: Teeth, mate: Teeth, own_end: Addendum, mate_end: Addendum) -> Two:
    """The greatest σ_H² on the gear's dedendum over the pitch point's, and the same for very large gears.

    The mate's addendum sweeps it. The load share falls from 1 to 0 across the shared part of the path, as
    for teeth that are relieved or run in.
    """
    shared = np.maximum(own_end.time + mate_end.time - 1, 1e-9)
    last = mate_end.parameter
    single = parameter_when(mate, np.minimum(1 - own_end.time, mate_end.time), last)
    pitch = parameter_at(mate.rack, mate.shift)
    start = np.minimum(pitch, single)
    samples = [
        *(start + (single - start) * step / _SINGLE_PAIR_STEPS for step in range(1, _SINGLE_PAIR_STEPS + 1)),
        *(single + (last - single) * step / (_SHARED_STEPS + 1) for step in range(1, _SHARED_STEPS + 1)),
        # A rack's curvature may jump on its datum line.
        np.clip(parameter_at(mate.rack, 1e-9), start, last),
    ]
    nominal = _rack_hertz(tool(mate, pitch), mate.helix)
    peak, form = nominal, nominal
    for t in samples:
        points = tool(mate, t)
        hertz = _rack_hertz(points, mate.helix)
        share = np.where(t <= single, 1.0, np.clip((mate_end.time - time_of(mate, points)) / shared, 0, 1))
        peak = np.maximum(peak, share * hertz / _speed_product(points, (mate.diameter, gear.diameter)))
        form = np.maximum(form, hertz)
    return peak / nominal, form / nominal


def flank(gears: tuple[Teeth, Teeth], ends: tuple[Addendum, Addendum]) -> Flank:
    """ISO's single pair factors Z_B and Z_D, from the real curvature along the path."""
    first, second = _dedendum_peaks(*gears, *ends), _dedendum_peaks(*gears[::-1], *ends[::-1])
    return Flank((np.sqrt(first[0]), np.sqrt(second[0])), np.sqrt(np.maximum(first[1], second[1])))


def root_section(gear: Teeth, active_tip: Real, virtual_contact_ratio: Real) -> RootSection:
    """The more stressed of two sections through the generated fillets of the virtual spur tooth."""
    rack, z_n = gear.rack, gear.virtual_number
    spur = gear._replace(number=z_n, diameter=z_n, tip=z_n + active_tip - gear.diameter, helix=0.0)

    def thinned(t: Real) -> ToolPoints:
        return rack_tool(rack, t, gear.shift, 0.0, gear.thinning)

    # The load acts at the outer point of single-pair contact: ε_αn − 1 pitches before the last contact.
    shifts, shift_of = np.unique(gear.shift, return_inverse=True)
    turn = contact.last_contact(rack, 2.0, shifts, 0.0)[shift_of].reshape(np.shape(gear.shift))
    last = np.minimum(turn, tip_parameter(spur))
    loaded_at = time_of(spur, tool(spur, last)) - np.maximum(virtual_contact_ratio - 1, 0)
    loading = thinned(parameter_when(spur, loaded_at, last))
    load = cut(loading, z_n)
    highest = np.minimum(parameter_at(rack, gear.shift), 1.0)

    def section(tangent: float, factor: float) -> RootSection:
        touching = find_root(lambda t: cut(thinned(t), z_n).heading + tangent, 0.0, highest, _TOLERANCE)
        fillet = cut(thinned(touching), z_n)
        h_Fe = load.x + load.y * np.tan(load.heading) - fillet.x
        found = section_factors(2 * fillet.y, -1 / fillet.curvature, h_Fe, -load.heading, loading.angle)
        return found._replace(stress_correction=factor * found.stress_correction)

    upper, lower = (section(*each) for each in _SECTIONS)
    # Where the flank is still convex at 30°, that section has no notch and gives NaN.
    upper_governs = upper.form_factor * upper.stress_correction >= lower.form_factor * lower.stress_correction
    return RootSection(*(np.where(upper_governs, *both) for both in zip(upper, lower, strict=True)))
