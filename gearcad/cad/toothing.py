"""A gear's teeth in the form that faces are built from: fitted splines, and the turn of each side."""

import cmath
import math
from itertools import pairwise

import numpy as np

from gearcad.cad.brep import EXACT, FITTED, SHORTEST
from gearcad.cad.splines import Spline, Values, fit_profile
from gearcad.geometry.arrays import Real, find_root
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import Piece

PROFILE_ERROR = 4e-5
"""In modules: 0.4 µm at module 10, and as much finer on small teeth as their mass needs."""
_BAND_TWIST = math.tau / 3
"""The most that one face turns. CAD systems mishandle a face that wraps round its cylinder."""
_MOST_SPANS = 8
"""OCCT's `Volume()` takes at most 61 points across a face, and loses 0.03 % on a flank with more knots."""


def _fit(piece: Piece, module: float) -> list[Spline]:
    """A piece of the profile as one spline, or as several if it has a tight bend that needs many knots."""

    def curve(s: Values) -> tuple[Values, Values]:
        points = piece.at(s)
        return points.radius * np.exp(1j * points.half_angle), np.exp(1j * points.heading)

    fitted = fit_profile(curve, PROFILE_ERROR * module)
    if len(fitted.breaks) - 1 <= _MOST_SPANS:
        return [fitted]
    crowded = 1 + np.argmin(fitted.breaks[2:] - fitted.breaks[:-2])
    choices = np.linspace(0.05, 0.95, 91)
    s = choices[np.argmin(np.abs(curve(choices)[0] - fitted(fitted.breaks[crowded])))]
    return _fit(piece.between(0, s), module) + _fit(piece.between(s, 1), module)


def _with_root_land(fillet: Piece, module: float) -> Piece:
    """The root fillet, cut short to leave a root land where it all but follows the root circle."""
    cuts = np.append(0.1 * 0.7 ** np.arange(30), 0)
    radii = fillet.at(cuts).radius
    return fillet.between(cuts[np.argmax(np.abs(radii - radii[-1]) <= PROFILE_ERROR * module / 4)], 1)


class Toothing:
    """The +Y side of tooth 0 as `pieces` that join exactly, from the root circle to the tip circle.

    `facing` is 1 for external teeth and -1 for internal ones. `is_prism` holds for uncrowned spur teeth.
    """

    def __init__(self, gear: Gear) -> None:
        self.gear, self.width, self.facing, self.twist = gear, gear.width, gear.side, gear.twist
        self.pitch = math.tau / gear.teeth
        self.root_radius, self.tip_radius = gear.root_diameter / 2, gear.tip_diameter / 2
        self.is_prism = not (gear.helix_angle or gear.end_crown)
        narrow = (self.pitch - 2 * gear.outline.root_half_angle) * self.root_radius < SHORTEST
        # Crowning parts fillets that meet, so they need a land; and it must not pinch to a point at mid-face.
        self.has_root_land = not narrow or bool(gear.end_crown)
        first, *others = gear.outline.pieces
        if narrow and gear.end_crown:
            first = _with_root_land(first, gear.module)
        self.pieces = self._joined([each for piece in (first, *others) for each in _fit(piece, gear.module)])
        self._mirrored = [piece.with_poles(piece.poles.conj()) for piece in self.pieces]
        self.chamfer = self._chamfer()
        self.flat_parts = [self._flat_part(piece) for piece in self.pieces]
        """The parameter up to which each piece lies below the end chamfer."""
        self.tolerance = EXACT if self.is_prism and not self.chamfer else FITTED

    def _joined(self, fitted: list[Spline]) -> list[Spline]:
        """Drop the slivers, and move the ends onto each other and onto the root and tip circles."""
        root, tip = fitted[0].poles[0], fitted[-1].poles[-1]
        pieces = [piece for piece in fitted if abs(piece.poles[-1] - piece.poles[0]) >= SHORTEST]
        pieces[0].poles[0] = cmath.rect(
            self.root_radius, cmath.phase(root) if self.has_root_land else self.pitch / 2
        )
        pieces[-1].poles[-1] = cmath.rect(self.tip_radius, cmath.phase(tip))
        for lower, upper in pairwise(pieces):
            upper.poles[0] = lower.poles[-1]
        return pieces

    def below_tip(self, points: Values) -> Values:
        """The radial distance from the tip circle."""
        return self.facing * (self.tip_radius - np.abs(points))

    def _chamfer(self) -> float:
        """The end chamfer, moved onto a joint of the profile that it would miss by a hair."""
        size = min(
            self.gear.end_chamfer,
            self.gear.tooth_depth - SHORTEST,
            (self.width - self.gear.gap) / 2 - SHORTEST,
        )
        joints = [0.0, *(float(self.below_tip(piece.poles[0])) for piece in self.pieces[1:])]
        return next((joint for joint in joints if abs(joint - size) < SHORTEST), size)

    def _flat_part(self, piece: Spline) -> float:
        """The parameter, from 0 to 1, at which the end chamfer starts to cut a piece of the profile."""
        first, last = self.below_tip(piece.poles[[0, -1]]) - self.chamfer
        if first < EXACT or last > -EXACT:
            return float(last > -EXACT)
        return float(find_root(lambda at: self.below_tip(piece(at)) - self.chamfer, 0.0, 1.0))

    def profile(self, side: int) -> list[Spline]:
        return self.pieces if side > 0 else self._mirrored

    def turn(self, side: int, z: Real) -> Values:
        """How far a side of the tooth is turned at height z, in radians."""
        return self.twist(z) - side * self.gear.crown(z) if self.gear.end_crown else self.twist(z)

    def runs(self) -> list[list[float]]:
        """For each unbroken run of teeth, the heights at which its faces begin and end."""
        runs = []
        for low, high in self.gear.helix_spans:
            bands = math.ceil(abs(self.twist(high) - self.twist(low)) / _BAND_TWIST)
            if self.chamfer:  # It must end within the outer band.
                bands = min(bands, int((high - low) / (1.05 * self.chamfer)))
            runs.append(np.linspace(low, high, max(bands, 1) + 1).tolist())
        return runs if self.gear.gap else [sorted({z for run in runs for z in run})]
