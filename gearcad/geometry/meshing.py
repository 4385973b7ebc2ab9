"""The meshing equation: a tool's point cuts when its normal passes through the pitch point.

Everything here is in the transverse section, in normal modules and radians, on arrays that broadcast.
"""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.racks import Rack


class ToolPoints(NamedTuple):
    """Points of a tool's tooth, each located by where its normal crosses the tool's pitch curve."""

    travel: Array
    """Along the pitch curve, from the tooth's centre line to the crossing."""
    reach: Array
    """Along the normal, from the crossing to the point; positive towards the tool's tip."""
    angle: Array
    """Between the normal and the pitch curve."""
    curvature: Array
    """Positive where the tool is convex."""

    @property
    def line_of_action(self) -> tuple[Array, Array]:
        """Where each point cuts, from the pitch point: away from the gear's centre, and along the tangent."""
        return -self.reach * np.sin(self.angle), self.reach * np.cos(self.angle)


class FlankPoints(NamedTuple):
    """Points on the +Y side of the tooth that is centred on +X."""

    radius: Array
    half_angle: Array
    """From the tooth's centre line."""
    heading: Array
    """The direction of the tangent from root to tip, as an angle from +X."""
    curvature: Array
    """Positive where the tooth is convex."""

    @property
    def x(self) -> Array:
        return self.radius * np.cos(self.half_angle)

    @property
    def y(self) -> Array:
        return self.radius * np.sin(self.half_angle)

    def scaled(self, module: Real) -> "FlankPoints":
        """From modules to millimetres."""
        return self._replace(radius=self.radius * module, curvature=self.curvature / module)


def rack_tool(rack: Rack, t: Real, shift: Real = 0.0, helix: Real = 0.0, thinning: Real = 0.0) -> ToolPoints:
    """The rack's points `t` as the gear's transverse section meets them. Thinning widens the rack."""
    points, stretch = rack.profile(t), 1 / np.cos(helix)
    sine, cosine = stretch * np.sin(points.angle), np.cos(points.angle)
    length = np.hypot(sine, cosine)
    depth = points.depth - shift
    return ToolPoints(
        travel=stretch * (points.half_width + thinning / 2) - depth * cosine / sine,
        reach=depth * length / sine,
        angle=np.arctan2(sine, cosine),
        curvature=points.curvature * stretch / length**3,
    )


def _turn_rate(tool: ToolPoints, rolling_curvature: Real) -> Array:
    """How fast gear and tool turn against each other, per unit length of the tool's profile."""
    return rolling_curvature * (tool.reach * tool.curvature - 1) / np.sin(tool.angle)


def advance(tool: ToolPoints, rolling_curvature: Real) -> Array:
    """Length of flank cut per length of tool profile. Below 0 the cut runs backwards: undercut.

    `rolling_curvature` is the sum of both pitch curves' curvatures: 1/pitch radius for a rack.
    """
    return 1 + tool.reach * _turn_rate(tool, rolling_curvature)


def cut(tool: ToolPoints, teeth: Real, helix: Real = 0.0, tool_radius: float = np.inf) -> FlankPoints:
    """The points that `tool` leaves on a gear; negative `teeth` make it internal.

    `tool_radius` is the tool's pitch radius: infinite for a rack. Curvature follows from Euler-Savary.
    """
    side, count = np.sign(teeth), np.abs(teeth)
    pitch_radius = count / (2 * np.cos(helix))
    height, across = tool.line_of_action
    along = pitch_radius + side * height
    pitch_point = np.pi / count - tool.travel / pitch_radius
    turn_rate = _turn_rate(tool, side / pitch_radius + 1 / tool_radius)
    with np.errstate(divide="ignore"):
        curvature = -(tool.curvature + turn_rate) / (1 + tool.reach * turn_rate)
    return FlankPoints(
        radius=np.hypot(along, across),
        half_angle=pitch_point - np.arctan2(across, along),
        heading=pitch_point - side * tool.angle + (side - 1) * np.pi / 2,
        curvature=curvature,
    )
