"""How the flanks' speeds and curvature heat them along the path of contact. Normal modules and pitches.

The path runs from A, at the pinion's root, through the pitch point C to E, at the pinion's tip. One pair of
teeth carries the load from B to D.
"""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.meshing import ToolPoints
from gearcad.rating.shapes import generated
from gearcad.rating.shapes.common import Addendum, Teeth

SHARED_STEPS = tuple(step / 6 for step in range(7))
"""The points of a stretch of shared contact, as fractions of the way from A to B, or from E to D."""
_SINGLE_STEPS = (0.0, 0.06, 0.15, 0.3, 0.5, 0.75)
"""Likewise from B or D to C. Involutes need only the first: their heating rises all the way from C."""
_RACK_POINTS = 41
_LEAST_RADIUS = 1e-3
"""Keeps the curvature finite where contact begins on a base circle."""


class PathPoint(NamedTuple):
    position: Array
    """From C; positive towards E."""
    heating: Array
    """The geometry's part of Blok's flash temperature. For involutes, |√ρ1 − √(ρ2/u)|/ρ_red^¼."""


class SlidingPath(NamedTuple):
    root: tuple[PathPoint, ...]
    """From A to B, at `SHARED_STEPS`."""
    single: tuple[PathPoint, ...]
    """From B to D. They coincide from a contact ratio of 2."""
    tip: tuple[PathPoint, ...]
    """From E to D, at `SHARED_STEPS`."""
    recess_heating: Real = 1.0
    """The mean from C to E, weighted by load, over that of involutes with the same pressure angle at C."""

    @property
    def addendum_ratios(self) -> tuple[Array, Array]:
        """ε1 and ε2: the parts of the contact ratio on the pinion's addendum, and on the wheel's."""
        return self.tip[0].position, -self.root[0].position


def _positions(A: Real, E: Real, single_steps: tuple[float, ...], shape: tuple[int, ...]) -> Array:
    """The points of `SlidingPath` along a new first axis."""
    A, E = np.broadcast_to(A, shape), np.broadcast_to(E, shape)
    shared = np.clip(E - A - 1, 0, (E - A) / 2)
    B, D = A + shared, E - shared
    C = np.minimum(np.maximum(B, 0), D)
    return np.array(
        [
            *(A + step * shared for step in SHARED_STEPS),
            *(B + step * (C - B) for step in single_steps),
            C,
            *(D + step * (C - D) for step in reversed(single_steps)),
            *(E - step * shared for step in SHARED_STEPS),
        ]
    )


def _path(positions: Array, heating: Array) -> SlidingPath:
    points, shared = tuple(map(PathPoint, positions, heating)), len(SHARED_STEPS)
    return SlidingPath(points[:shared], points[shared:-shared], points[-shared:])


def involute_radii(
    position: Real, pinion: Teeth, ratio: Real, base: Real, angle: Real
) -> tuple[Array, Array]:
    """The flanks' radii of curvature ρ1 and ρ2, for the pinion's base diameter and the working angle.

    ρ1 = r_b1 tan α_wt + g and ρ2 = u r_b1 tan α_wt − g, where g is `position` base pitches.
    By hand, for 20 and 60 teeth: 3.420 + 1.476 and 10.261 − 1.476.

    >>> from gearcad import InvoluteRack
    >>> from gearcad.rating import Mesh
    >>> mesh = Mesh((InvoluteRack(),) * 2, teeth=(20, 60))
    >>> pinion = mesh.gears[0]
    >>> print(*(f"{each:.2f}" for each in involute_radii(0.5, pinion, 3, pinion.base, mesh.working_angle)))
    4.90 8.78
    """
    at_C, roll = base / 2 * np.tan(angle), position * (np.pi * base / pinion.number)
    return np.maximum(at_C + roll, _LEAST_RADIUS), np.maximum(ratio * at_C - roll, _LEAST_RADIUS)


def _involute_heating(position: Array, gears: tuple[Teeth, Teeth], base: Real, angle: Real) -> Array:
    """The geometry's part of Blok's flash temperature, |√ρ1 − √(ρ2/u)|/ρ_red^¼, with 1/ρ_red = 1/ρ1 + 1/ρ2.

    By hand, with the radii of `involute_radii`: (2.213 − 1.711)/3.144^¼.

    >>> from gearcad import InvoluteRack
    >>> from gearcad.rating import Mesh
    >>> mesh = Mesh((InvoluteRack(),) * 2, teeth=(20, 60))
    >>> print(f"{_involute_heating(0.5, mesh.gears, mesh.gears[0].base, mesh.working_angle):.3f}")
    0.377
    """
    u = gears[1].number / gears[0].number
    rho_1, rho_2 = involute_radii(position, gears[0], u, base, angle)
    return np.asarray(np.abs(np.sqrt(rho_1) - np.sqrt(rho_2 / u)) * np.sqrt(np.sqrt(1 / rho_1 + 1 / rho_2)))


def involute_path(
    gears: tuple[Teeth, Teeth],
    addenda: tuple[Addendum, Addendum],
    working_angle: Array,
    shape: tuple[int, ...],
) -> SlidingPath:
    """For involute teeth, in closed form."""
    positions = _positions(-addenda[1].time, addenda[0].time, _SINGLE_STEPS[:1], shape)
    return _path(positions, _involute_heating(positions, gears, gears[0].base, working_angle))


def _generated_heating(points: ToolPoints, gears: tuple[Teeth, Teeth], pitch_angle: Array) -> Array:
    """(√v1 − √v2)/ρ_red^¼, where v is the speed of contact along each flank as the pinion turns at 1 rad/s.

    Where the pressure angle is steeper than at C the normal force is greater, and its ¾ power is included.
    """
    diameters = gears[0].diameter, gears[1].diameter
    own, other = generated.flank_speeds(points, diameters)
    turning = np.maximum(np.abs(1 - points.reach * points.curvature), 1e-12)
    along_rack = diameters[0] / 2 * np.sin(points.angle) / turning
    difference = np.sqrt(along_rack) * (np.sqrt(own) - np.sqrt(other))
    force = np.cos(pitch_angle) / np.cos(points.angle)
    return np.asarray(difference * (generated.relative_curvature(points, diameters) * force**3) ** 0.25)


def generated_path(
    gears: tuple[Teeth, Teeth], addenda: tuple[Addendum, Addendum], shape: tuple[int, ...]
) -> SlidingPath:
    """For teeth of any rack. The heating is found at points of the rack, and interpolated between them."""
    pinion, at_C = gears[0], generated.pitch_tool(gears[0])
    pitch_time = generated.time_of(pinion, at_C)
    positions = _positions(-addenda[1].time - pitch_time, addenda[0].time - pitch_time, _SINGLE_STEPS, shape)

    # The wheel rolls on the other side of the same rack.
    first = generated.parameter_at(pinion.rack, -gears[1].rack.profile(addenda[1].parameter).depth)
    steps = np.linspace(0, 1, _RACK_POINTS).reshape(-1, *[1] * len(shape))
    points = generated.tool(pinion, np.broadcast_to(first, shape) + steps * (addenda[0].parameter - first))
    known, signed = (
        generated.time_of(pinion, points) - pitch_time,
        _generated_heating(points, gears, at_C.angle),
    )

    below = np.zeros(positions.shape, dtype=np.int8)
    for each in known[1:-1]:
        below += positions > each
    (x0, x1), (y0, y1) = (
        (np.take_along_axis(values, below, 0), np.take_along_axis(values, below + 1, 0))
        for values in (known, signed)
    )
    heating = np.abs(y0 + (y1 - y0) * np.clip((positions - x0) / np.maximum(x1 - x0, 1e-12), 0, 1))

    like_involutes = _involute_heating(known, gears, pinion.diameter * np.cos(at_C.angle), at_C.angle)
    # Two pairs share the load from a pitch after A. The last point counts even if it lies before C.
    share = np.where(known < known[0] + 1, 1.0, 0.5)
    weights = share * np.gradient(known, axis=0) * ((known > 0) | (steps == 1))
    recess = (weights * np.abs(signed)).sum(axis=0) / (weights * like_involutes).sum(axis=0)
    return _path(positions, heating)._replace(recess_heating=recess)
