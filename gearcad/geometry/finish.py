"""What is taken off the generated flanks: tip relief, tip chamfer, crowning and helix correction."""

import math
from dataclasses import dataclass, replace

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.meshing import FlankPoints
from gearcad.geometry.outline import Outline, Piece, StraightPiece


@dataclass(frozen=True)
class ReliefPiece(Piece):
    """A piece of flank with tip relief: its half angle ψ less `rate` × (radius − `first_radius`)²."""

    cut: Piece
    first_radius: float
    rate: float

    kind = "relief"

    def curve(self, parameter: Real) -> FlankPoints:
        radius, half_angle, heading, curvature = self.cut.curve(parameter)
        rise = radius - self.first_radius
        # μ is the angle between tangent and radius: tan μ = r dψ/dr. The curvature is cos μ dμ/dr + sin μ/r.
        mu = heading - half_angle
        side = np.sign(np.cos(mu))
        dmu_dr = (-side * curvature - np.sin(mu) / radius) / np.cos(mu)
        new_tan_mu = np.tan(mu) - 2 * self.rate * rise * radius
        dtan_mu_dr = dmu_dr / np.cos(mu) ** 2 - 2 * self.rate * (rise + radius)
        new_mu = mu + np.arctan(new_tan_mu) - np.arctan(np.tan(mu))
        turning = np.cos(new_mu) * dtan_mu_dr / (1 + new_tan_mu**2) + np.sin(new_mu) / radius
        new_half_angle = half_angle - self.rate * rise**2
        return FlankPoints(radius, new_half_angle, new_half_angle + new_mu, -side * turning)


def lever(outline: Outline, radius: float) -> float:
    """How far the flank at a radius moves along its normal per radian of turn: r_b, on an involute."""
    point = outline.at_radius(radius)
    return radius * abs(math.cos(point.heading - point.half_angle))


def relieve(outline: Outline, amount: float, height: float) -> Outline:
    """Take `amount` off the tip, square to the flank, fading as a parabola over the top `height`."""
    first_radius = outline.tip_radius - outline.side * height
    rate = amount / (lever(outline, outline.tip_radius) * height**2)
    kept, relieved = outline.split(first_radius)
    pieces = (ReliefPiece(each.start, each.end, each, first_radius, rate) for each in relieved)
    return replace(outline, pieces=(*kept, *pieces))


def chamfer(outline: Outline, size: float) -> Outline:
    """Cut the tip's corner with a line, from `size` below the tip to `size` along the tip land."""
    kept, _ = outline.split(outline.tip_radius - outline.side * size)
    first = kept[-1].at(1.0)
    last = outline.tip_radius * np.exp(1j * (outline.tip_half_angle - size / outline.tip_radius))
    return replace(outline, pieces=(*kept, StraightPiece(0, 1, complex(first.x, first.y), complex(last))))


def lead_depth(across: Real, crowning: float, correction: float) -> Array:
    """What crowning and helix correction take off a flank, from its first face (−1) to its last (1).

    It is a parabola plus a straight line, offset so that its least value is 0: metal is only removed.
    """
    crest_on_face = abs(correction) < 4 * crowning
    crest = correction / (4 * crowning) if crest_on_face else math.copysign(1, correction)
    return np.asarray(crowning * (np.square(across) - crest**2) - correction / 2 * (across - crest))
