"""How a pair runs along its path of contact: sliding, curvature, Hertz stress and loss."""

import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, gauss
from gearcad.geometry.meshing import ToolPoints, rack_tool
from gearcad.geometry.pair import Pair
from gearcad.geometry.racks import InvoluteRack
from gearcad.rating.friction import mean_friction
from gearcad.rating.iso.pitting import elasticity_factor
from gearcad.rating.load import Load
from gearcad.rating.method import between
from gearcad.rating.rater import Rater
from gearcad.rating.results import Both, MeshQuality, PathOfContact
from gearcad.rating.shapes import generated
from gearcad.rating.transmission import transmission_error

_POINTS = 41
_STEP = 1e-7
"""In pitches: the two sides of a step in the load share."""
_ENTRY_SHARE = 1 / 3


def _touching(pair: Pair, position: Array) -> ToolPoints:
    """The points of the rack between the gears. For involutes it is straight, at the working angle."""
    pinion, path = pair.pinion, pair.contact_path
    if isinstance(pinion.rack, InvoluteRack):
        reach, flat = -np.sign(position) * np.abs(path.points(position)), np.zeros_like(position)
        return ToolPoints(flat, reach, flat + path.working_angle, flat)
    return rack_tool(
        pinion.rack,
        generated.parameter_at(pinion.rack, pinion.shift - path.points(position).real),
        pinion.shift,
        pinion.helix,
    )


def _diameters(pair: Pair) -> Both:
    """The working diameters, in modules; a ring's is negative."""
    first, second = pair.working_diameters
    return first / pair.pinion.module, pair.wheel.side * second / pair.pinion.module


def _specific_sliding(points: ToolPoints, diameters: Both) -> tuple[Array, Array]:
    """ζ₁ = 1 − v₂/v₁ and ζ₂ = 1 − v₁/v₂, where v is the speed of contact along each flank."""
    pinion, wheel = generated.flank_speeds(points, diameters)
    return 1 - wheel / pinion, 1 - pinion / wheel


def specific_sliding_at_roots(pair: Pair) -> Both:
    """Each gear's most negative specific sliding ζ, which lies where its contact is deepest.

    For involutes, ζ₁ = 1 − ρ₂/(u ρ₁) and ζ₂ = 1 − u ρ₁/ρ₂. By hand, for 20 and 60 teeth:
    1 − 12.895/(3 × 0.786) and 1 − 3 × 5.718/7.963.

    >>> from gearcad import Gear
    >>> pair = Pair(Gear(module=1, teeth=20, width=10), Gear(module=1, teeth=60, width=10))
    >>> print(*(f"{each:.2f}" for each in specific_sliding_at_roots(pair)))
    -4.47 -1.15
    """
    pinion, wheel = _specific_sliding(_touching(pair, _positions(pair)), _diameters(pair))
    return float(pinion.min()), float(wheel.min())


def _pitch_position(pair: Pair) -> float:
    """The pitch point's place on the path: a straight path is counted from it, another from the datum."""
    if isinstance(pair.pinion.rack, InvoluteRack):
        return 0.0
    rack = pair.pinion.rack
    return float(rack.profile(generated.parameter_at(rack, pair.pinion.shift)).half_width) / math.pi - 0.25


def _nearest_to_pitch(pair: Pair) -> float:
    """The pitch point, or the nearer end of a path that does not reach it."""
    return float(np.clip(_pitch_position(pair), *pair.contact_path.ends))


def _steps(pair: Pair) -> Array:
    """Where another pair of teeth enters or leaves contact."""
    first, last = pair.contact_path.ends
    pitches = np.arange(1, math.ceil(last - first))
    return np.concatenate([first + pitches, last - pitches])


def _positions(pair: Pair) -> Array:
    """Evenly spaced points of the path, with the pitch point and both sides of each step in the load."""
    first, last = pair.contact_path.ends
    even = np.linspace(first, last, _POINTS)
    return np.unique([*even, _nearest_to_pitch(pair), *(_steps(pair) - _STEP), *(_steps(pair) + _STEP)])


def load_share(pair: Pair, position: Array) -> Array:
    """A pair of teeth's share of the torque.

    Unmodified spur teeth enter with a third, and have two thirds when the pair ahead leaves. Teeth that
    overlap by a pitch spread the load evenly over their lines of contact. `position` is in pitches.
    """
    (first, last), ratio = pair.contact_path.ends, pair.contact_ratio
    others = position + np.arange(-math.ceil(ratio), math.ceil(ratio) + 1)[:, None]
    inside = np.minimum(others - first, last - others)
    stiffness = between(_ENTRY_SHARE, 1 - _ENTRY_SHARE, np.minimum(inside / max(ratio - 1, _STEP), 1))
    stiffness = np.where(inside > -_STEP / 100, stiffness, 0)
    return between(stiffness[len(others) // 2] / stiffness.sum(axis=0), 1 / ratio, min(pair.overlap_ratio, 1))


class _Running(NamedTuple):
    line_load: float
    """Tangential, on the working circle, in N/mm."""
    velocity: float
    """Of the working circle, in m/s."""

    @classmethod
    def of(cls, pair: Pair, load: Load) -> "_Running":
        gears, diameter = (pair.pinion, pair.wheel), pair.working_diameters[0]
        width = min(gear.width for gear in gears) - max(gear.gap for gear in gears)
        velocity = math.pi * diameter * load.speed * load.levels[0].speed / 60_000
        return cls(float(2000 * load.greatest_torque / (diameter * width)), float(velocity))


def _working_helix(pair: Pair) -> float:
    """The helix angle on the working circle: tan β_w = tan β · d_w/d."""
    return math.atan(
        math.tan(abs(pair.pinion.helix)) * pair.working_diameters[0] / pair.pinion.pitch_diameter
    )


def _sliding(points: ToolPoints, diameters: Both) -> Array:
    """The sliding speed over that of the working circles: the distance from the pitch point × Σ 1/r_w."""
    return np.asarray(np.abs(points.reach) * (2 / diameters[0] + 2 / diameters[1]))


def _column(values: Array) -> tuple[float, ...]:
    return tuple(float(f"{each:.6g}") + 0.0 for each in values)


def contact_path(pair: Pair, load: Load, rater: Rater | None = None) -> PathOfContact:
    """Sliding, curvature and Hertz stress from the pinion's root to its tip, at the heaviest load."""
    position, diameters, module = _positions(pair), _diameters(pair), pair.pinion.module
    points, share, running = _touching(pair, position), load_share(pair, position), _Running.of(pair, load)
    hertz = generated.hertz_factor(points, diameters, _working_helix(pair)) / module
    stress = elasticity_factor((rater or Rater()).materials) * np.sqrt(hertz * share * running.line_load)
    pinion, wheel = _specific_sliding(points, diameters)
    return PathOfContact(
        position=_column(np.round(position - _pitch_position(pair), 9)),
        sliding_speed=_column(running.velocity * _sliding(points, diameters)),
        pinion_sliding=_column(pinion),
        wheel_sliding=_column(wheel),
        curvature=_column(generated.relative_curvature(points, diameters) / module),
        load_share=_column(share),
        contact_stress=_column(stress),
    )


def loss_factor(pair: Pair) -> float:
    """The loss factor H_V: normal force × sliding speed, averaged over a pitch, per unit of power.

    The mesh loses μ H_V of its power. `Mesh.loss_factor` is Ohlendorf's closed form for involutes.
    """
    first, last = pair.contact_path.ends
    position, weights = gauss(np.unique([first, last, _nearest_to_pitch(pair), *_steps(pair)]))
    points = _touching(pair, position)
    force = load_share(pair, position) / (
        np.cos(points.angle) * generated.cos_base_helix(points, _working_helix(pair))
    )
    return float(weights @ (force * _sliding(points, _diameters(pair))))


def friction(pair: Pair, load: Load, rater: Rater) -> float:
    """The mean coefficient of friction, under the heaviest running load."""
    running, pitch = _Running.of(pair, load), _touching(pair, np.array([_nearest_to_pitch(pair)]))
    curvature = generated.relative_curvature(pitch, _diameters(pair)) / pair.pinion.module
    curvature = curvature * generated.cos_base_helix(pitch, _working_helix(pair))
    return float(mean_friction(running.line_load, curvature, running.velocity, pitch.angle, rater)[0])


def mesh_quality(
    pair: Pair, load: Load, rater: Rater | None = None, center_distance_error: float = 0.0
) -> MeshQuality:
    """The path of contact, the loss, and the transmission error with the centres that far out either way."""
    rater = rater or Rater()
    path, factor, coefficient = (
        contact_path(pair, load, rater),
        loss_factor(pair),
        friction(pair, load, rater),
    )
    power = float(load.greatest_torque * load.speed) * load.levels[0].speed * math.pi / 30_000
    apart, closer = (
        np.round(transmission_error(pair, side * abs(center_distance_error)), 2) for side in (1, -1)
    )
    return MeshQuality(
        path=path,
        sliding_speed=max(path.sliding_speed),
        specific_sliding=specific_sliding_at_roots(pair),
        curvature=max(path.curvature),
        contact_stress=max(path.contact_stress),
        friction=coefficient,
        loss_factor=factor,
        loss=power * coefficient * factor,
        efficiency=1 - coefficient * factor,
        center_distance_error=abs(center_distance_error),
        transmission_error=round(float(max(np.ptp(apart), np.ptp(closer))), 2),
        error_apart=_column(apart),
        error_closer=_column(closer),
    )
