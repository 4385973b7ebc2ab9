"""How undercut shortens the path of contact of involute teeth. Only given teeth may be undercut."""

from dataclasses import replace

import numpy as np

from gearcad.geometry import involute
from gearcad.geometry.arrays import Array, find_root
from gearcad.geometry.meshing import cut, rack_tool
from gearcad.geometry.racks import InvoluteRack
from gearcad.rating import Mesh


def form_rolls(mesh: Mesh, rack: InvoluteRack) -> list[Array]:
    """For each gear, the roll length at which its involute would start; negative if it is undercut."""
    return [
        involute.form_roll_length(
            gear.number, gear.shift, mesh.pressure_angle, mesh.helix, rack.dedendum, rack.tip_radius
        )
        for gear in mesh.gears
    ]


def _crossing(mesh: Mesh, side: int, base: Array) -> Array:
    """The roll length at which the path of the cutter's tip round crosses the involute."""
    gear = mesh.gears[side]

    def trochoid(t: Array) -> tuple[Array, Array]:
        points = cut(rack_tool(gear.rack, t, gear.shift, mesh.helix), gear.number, mesh.helix)
        return 2 * points.radius, points.half_angle

    def beyond_flank(t: Array) -> Array:
        diameter, half_angle = trochoid(t)
        return half_angle - involute.half_angle(
            diameter, gear.number, gear.shift, mesh.pressure_angle, mesh.helix
        )

    at_base = find_root(lambda t: trochoid(t)[0] - base, 0.0, 1.0)
    return involute.roll_length(trochoid(find_root(beyond_flank, at_base, 1.0))[0], base)


def with_undercut(mesh: Mesh, rack: InvoluteRack) -> Mesh:
    """The mesh, with each end of its path of contact at the mate's tip or where the involute begins."""
    forms = form_rolls(mesh, rack)
    if not np.any(np.less(forms, 0)):
        return mesh
    pitch, ends = involute.base_pitch(mesh.pressure_angle, mesh.helix), []
    for side, form in enumerate(forms):
        base, mates_base = (
            involute.base_diameter(mesh.teeth[each], mesh.pressure_angle, mesh.helix)
            for each in (side, 1 - side)
        )
        # Both are measured from the pitch point, whose roll length is d_b tan α_wt / 2.
        half_tan = np.tan(mesh.working_angle) / 2
        to_form = base * half_tan - np.where(form < 0, _crossing(mesh, side, base), form)
        to_mates_tip = involute.roll_length(mesh.tips[1 - side], mates_base) - mates_base * half_tan
        ends.append(np.minimum(to_form, to_mates_tip) / pitch)
    return replace(mesh, contact_span=(ends[0], ends[1]))
