"""Where a tooth of the pinion first touches a tooth of an external wheel: any outlines, conjugate or not."""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array

Side = tuple[Array, Array]
"""Radii and half angles along one side of a tooth, towards its tip."""


class Touch(NamedTuple):
    wheel_angle: Array
    """The wheel tooth's angle from the line of centres when the two touch, in radians; −∞ if they cannot."""
    pinion_radius: Array
    wheel_radius: Array
    """The radii of the point of contact."""


def touch(pinion: Side, wheel: Side, distance: float, turn: Array) -> Touch:
    """At each `turn` of the pinion's tooth from the line of centres. Tip corners touch as well as flanks."""
    (radius, half_angle), (wheel_radii, wheel_half_angles) = pinion, wheel
    # The pinion's points as seen from the wheel's axis: a row for each turn.
    from_wheel = distance - np.exp(-1j * turn)[:, None] * (radius * np.exp(-1j * half_angle))
    on_wheel, angle, tip = np.abs(from_wheel), np.angle(from_wheel), wheel_radii[-1]
    on_flank = angle + np.interp(on_wheel, *wheel, left=-np.inf, right=-np.inf)
    # The wheel's tip corner touches between two of the pinion's points.
    with np.errstate(all="ignore"):
        share = (tip - on_wheel[:, :-1]) / np.diff(on_wheel)
        at_corner = np.where((share >= 0) & (share <= 1), angle[:, :-1] + share * np.diff(angle), -np.inf)
    rows, point, chord = np.arange(len(turn)), on_flank.argmax(axis=1), at_corner.argmax(axis=1)
    by_flank, by_corner = on_flank[rows, point], at_corner[rows, chord] + wheel_half_angles[-1]
    corner = by_corner > by_flank
    under_corner = radius[chord] + np.where(corner, share[rows, chord], 0) * np.diff(radius)[chord]
    return Touch(
        np.maximum(by_flank, by_corner),
        np.where(corner, under_corner, radius[point]),
        np.where(corner, tip, on_wheel[rows, point]),
    )
