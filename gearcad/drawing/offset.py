"""The curve at a constant distance from a closed contour, as exact lines and arcs. Points are x + iy.

Each edge is moved aside, and corners that open are bridged by arcs. These are cut where they cross each
other, and the pieces that come too near the contour are dropped.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from gearcad.drawing.arcs import Points
from gearcad.geometry.arrays import Array
from gearcad.geometry.contour import Contour, Edge, bulge, through

_SMOOTH = 1e-6
"""In radians: a smaller turn is no corner."""
# As shares of the offset distance.
_SHORTEST_PIECE = 1e-6
_ROUNDING = 1e-7
_WIDEST_GAP = 2e-3


class Arcs:
    """Edges as arrays. A line is an arc of no curvature, and no formula needs a centre."""

    def __init__(self, edges: Sequence[Edge]) -> None:
        self.start, self.end = (
            np.array([each.start for each in edges]),
            np.array([each.end for each in edges]),
        )
        self.sweep, chord = np.array([each.sweep for each in edges]), self.end - self.start
        self.tangent = chord / np.abs(chord) * np.exp(-0.5j * self.sweep)
        self.curvature = 2 * np.sin(self.sweep / 2) / np.abs(chord)
        self.length = np.abs(chord) / np.sinc(self.sweep / math.tau)

    def point(self, index: int, along: Array) -> Points:
        half_turn = self.curvature[index] * along / 2
        chord = along * np.sinc(half_turn / math.pi) * np.exp(1j * half_turn)
        return np.asarray(self.start[index] + self.tangent[index] * chord, dtype=complex)

    def distance(self, points: Points, among: NDArray[np.intp] | slice = slice(None)) -> Array:
        """From each point to the nearest of some edges, none of which turns by more than 180°."""
        from_start, from_end = points[:, None] - self.start[among], points[:, None] - self.end[among]
        local, k = from_start / self.tangent[among], self.curvature[among]
        beside = (local.real >= 0) & (
            (from_end / self.tangent[among] * np.exp(-1j * self.sweep[among])).real <= 0
        )
        to_circle = np.abs(k * np.abs(local) ** 2 - 2 * local.imag) / (1 + np.abs(k * local - 1j))
        return np.asarray(
            np.where(beside, to_circle, np.minimum(np.abs(from_start), np.abs(from_end))).min(axis=1)
        )

    def crossings(self, index: int, others: NDArray[np.intp]) -> Array:
        """How far along an edge it meets the circles of others.

        The edge is start + tangent u / (1 − iku), with k half its curvature. Put into another's equation
        κ|p|² − 2 Im p = 0, that gives a quadratic in u.
        """
        k, kappa = self.curvature[index] / 2, self.curvature[others]
        a = (self.start[index] - self.start[others]) / self.tangent[others]
        g = 2 * self.tangent[index] / self.tangent[others] * (kappa * a.conjugate() + 1j)
        C = kappa * np.abs(a) ** 2 - 2 * a.imag
        A, B = C * k**2 + kappa - k * g.imag, g.real
        with np.errstate(all="ignore"):
            q = -(B + np.copysign(np.sqrt(B**2 - 4 * A * C), B)) / 2
            u = np.concatenate([q / A, C / q])
            along = np.arctan(k * u) / k if k else u
        return np.sort(along[(along > 0) & (along < self.length[index])])

    def near(self, point: complex, reach: float) -> NDArray[np.intp]:
        """The edges that may come within reach of a point."""
        return np.flatnonzero(np.abs(self.start - point) <= reach + self.length)


def _moved_edges(contour: Contour, distance: float) -> Iterator[Edge]:
    """To the right of each edge. An arc that would turn inside out is left out."""
    edges = list(contour.edges())
    arcs = Arcs(edges)
    leaving = -1j * distance * arcs.tangent
    arriving = leaving * np.exp(1j * arcs.sweep)
    for index, edge in enumerate(edges):
        if 1 + distance * arcs.curvature[index] > _SHORTEST_PIECE:
            yield Edge(edge.start + leaving[index], edge.end + arriving[index], edge.bulge)
        onward = leaving[(index + 1) % len(edges)]
        turn = cmath.phase(onward / arriving[index])
        if math.copysign(1, distance) * turn > _SMOOTH:
            yield Edge(edge.end + arriving[index], edge.end + onward, bulge(turn))


def _clear_pieces(contour: Contour, distance: float) -> Iterator[Edge]:
    """The parts of the moved edges that keep the full distance from the whole contour."""
    edges, size = list(_moved_edges(contour, distance)), abs(distance)
    if not edges:
        return
    original, moved = Arcs(list(contour.edges())), Arcs(edges)
    for index, edge in enumerate(edges):
        whole = moved.length[index]
        others = moved.near(edge.start, whole)
        cuts = np.r_[0, moved.crossings(index, others[others != index]), whole]
        middles = moved.point(index, (cuts[:-1] + cuts[1:]) / 2)
        clear = original.distance(middles, original.near(edge.start, whole + size)) > (1 - _ROUNDING) * size
        # Each run of clear stretches, from the cut at which it starts to the one at which it ends.
        for first, last in cuts[np.flatnonzero(np.diff(np.r_[0, clear, 0]))].reshape(-1, 2):
            if last - first > _SHORTEST_PIECE * size:
                start, end = map(complex, moved.point(index, np.array([first, last])))
                yield Edge(start, end, bulge(moved.curvature[index] * (last - first)))


def offset(contour: Contour, distance: float) -> Contour | None:
    """Outwards, or inwards for a negative distance. None if it vanishes or falls into several loops."""
    pieces = list(_clear_pieces(contour, distance))
    gaps = (abs(after.start - before.end) for before, after in pairwise(pieces + pieces[:1]))
    if len(pieces) < 2 or max(gaps) > _WIDEST_GAP * abs(distance):
        return None
    return through([(piece.start, piece.bulge) for piece in pieces])
