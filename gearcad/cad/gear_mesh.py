"""A gear's mesh. One tooth is laid out as grids, refined by their measured error, and repeated.

A grid's even rows and columns are the mesh's vertices; the odd ones lie between, and only measure the error.
OCCT's mesher, which does the body, needs ten times the facets for teeth and time that outgrows their number.
"""

import math
from itertools import pairwise

import cadquery as cq
import numpy as np
from OCP.TopoDS import TopoDS_Wire

from gearcad.cad import brep
from gearcad.cad import primitives as make
from gearcad.cad.body import TeethEnd
from gearcad.cad.chords import arc_step, beyond_fit, for_teeth, profile_nodes, steps
from gearcad.cad.fillet_mesh import turned_patches
from gearcad.cad.patches import Mesh, join, occt_patches, turned
from gearcad.cad.solids import with_body
from gearcad.cad.splines import Values
from gearcad.cad.toothing import Toothing
from gearcad.errors import InputError
from gearcad.geometry.gear import Gear

_MOST_FACETS = 10_000_000


def _arc_points(radius: Values | float, first: Values, last: Values, shares: Values) -> Values:
    """Points on arcs about the axis, from the first angles to the last."""
    return np.asarray(radius * np.exp(1j * (first + (last - first) * shares)))


def _xyz(xy: Values, z: Values) -> Values:
    return np.stack(np.broadcast_arrays(xy.real, xy.imag, z), axis=-1)


def _error(grid: Values) -> float:
    """How far the measuring points lie from the facets."""
    nodes = grid[::2, ::2]
    a, b, c, d = nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]
    normal = np.cross(c - a, d - b)
    normal /= np.linalg.norm(normal, axis=-1, keepdims=True)
    misses = (
        grid[1::2, 1::2] - (a + c) / 2,
        grid[1::2, :-1:2] - (a + b) / 2,
        grid[1::2, 2::2] - (d + c) / 2,
        grid[:-1:2, 1::2] - (a + d) / 2,
        grid[2::2, 1::2] - (b + c) / 2,
    )
    return max(float(np.abs((miss * normal).sum(axis=-1)).max()) for miss in misses)


def _facets(grid: Values, outward: bool) -> Mesh:
    """`outward` says whether the first axis crossed with the second points out of the metal."""
    nodes = grid[::2, ::2]
    index = np.arange(nodes.size // 3).reshape(nodes.shape[:2])
    a, b, c, d = index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]
    triangles = np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)
    return Mesh(nodes.reshape(-1, 3), triangles if outward else triangles[:, ::-1])


def _polygon(points: Values, z: float) -> TopoDS_Wire:
    corners = [brep.Vertex(point, z) for point in points.tolist()]
    return brep.wire(
        brep.Assembler().walk([brep.Use(make.segment(*ends)) for ends in pairwise([*corners, corners[0]])])
    )


class _ToothGrids:
    """Grids on one pitch, whose chords sag by `sag` at most; on the root circle, `finer` times less."""

    def __init__(self, toothing: Toothing, sag: float, finer: float) -> None:
        self.toothing, self.sag = toothing, sag
        radius = max(toothing.tip_radius, toothing.root_radius)
        self.arc_step, self.root_step = arc_step(radius, sag), arc_step(radius, sag / finer)
        low, high = toothing.gear.helix_spans[0]
        crown = toothing.gear.end_crown
        turn = abs(float(toothing.twist(high) - toothing.twist(low))) + 4 * crown
        self.rows = steps(max(turn / self.arc_step, math.sqrt(crown * radius / sag)))
        # A twisted cell lies a quarter of its length times its turn from its diagonal.
        longest = 2 * sag * (len(self.rows) - 1) / turn if turn else math.inf
        self.flat, self.beveled = [], []
        for piece, until in zip(toothing.pieces, toothing.flat_parts, strict=True):
            if until > 0:
                self.flat.append(profile_nodes(piece, 0, until, sag, longest))
            if until < 1:
                self.beveled.append(profile_nodes(piece, until, 1, sag, longest))
        widest = 2 * np.angle(np.concatenate([self.flat[-1][-1:], *self.beveled])).max()
        self.across = steps(widest / self.arc_step)
        """The steps over the tip land and the end chamfer."""

    @property
    def cells_per_side(self) -> int:
        return len(self.rows) // 2 * sum(len(points) // 2 for points in self.flat + self.beveled)

    def _heights(self, points: Values, span: tuple[float, float]) -> Values:
        """A row for each point, along one helix."""
        bevel = np.maximum(self.toothing.chamfer - self.toothing.below_tip(points), 0)[:, None]
        low, high = span[0] + bevel * (span[0] == 0), span[1] - bevel * (span[1] == self.toothing.width)
        return np.asarray(low + (high - low) * self.rows)

    def _angles(self, points: Values, side: int, z: Values | float) -> Values:
        return np.asarray(side * np.angle(points) + self.toothing.turn(side, z))

    def _arcs(self, points: Values, z: Values | float, shares: Values) -> Values:
        """Across the tooth, anticlockwise along the second axis."""
        first, last = (self._angles(points, side, z)[:, None] for side in (-1, 1))
        return _arc_points(np.abs(points)[:, None], first, last, shares)

    def _root_land(self, z: Values) -> Values:
        root, toothing = self.flat[0][:1], self.toothing
        first, last = self._angles(root, 1, z)[:, None], self._angles(root, -1, z)[:, None] + toothing.pitch
        widest = toothing.pitch - 2 * np.angle(root[0]) + 2 * toothing.gear.end_crown
        return _arc_points(toothing.root_radius, first, last, steps(widest / self.root_step))

    def curved(self) -> list[tuple[Values, bool]]:
        """The grid of each curved face, and whether it faces outward."""
        toothing, external, grids = self.toothing, self.toothing.facing > 0, []
        profile = self.flat + self.beveled
        for span in toothing.gear.helix_spans:
            for points, side in ((points, side) for points in profile for side in (-1, 1)):
                z = self._heights(points, span)
                xy = np.abs(points[:, None]) * np.exp(1j * self._angles(points[:, None], side, z))
                grids.append((_xyz(xy, z), (side < 0) == external))
            tip = profile[-1][-1:]
            z = self._heights(tip, span)[0]
            grids.append((_xyz(self._arcs(tip, z, self.across), z[:, None]), not external))
            if toothing.has_root_land:
                z = self._heights(profile[0][:1], span)[0]
                grids.append((_xyz(self._root_land(z), z[:, None]), not external))
        if self.beveled:
            points = np.concatenate([self.beveled[0][:1], *(each[1:] for each in self.beveled)])
            heights = self._heights(points, (0.0, toothing.width))
            for z, at_top in ((heights[:, 0], False), (heights[:, -1], True)):
                grids.append((_xyz(self._arcs(points, z, self.across), z[:, None]), at_top == external))
        return grids

    def end(self, z: float) -> tuple[Values, Values]:
        """Where the teeth end: the polygon of a tooth's flat, and one pitch of the body's polygon."""
        toothing = self.toothing
        parts = self.flat if z in (0, toothing.width) else self.flat + self.beveled
        points = np.concatenate([parts[0][:1], *(each[2::2] for each in parts)])
        left, right = (np.abs(points) * np.exp(1j * self._angles(points, side, z)) for side in (-1, 1))
        base = self._arcs(points[:1], z, steps(2 * np.angle(points[0]) / self.root_step + 1))[0, ::2]
        if toothing.facing < 0:  # A chord of the root circle would cut through a ring's fillets.
            base[1:-1] /= math.cos(np.angle(base[1] / base[0]))
        top = self._arcs(points[-1:], z, self.across)[0, 2:-2:2]
        flat = np.concatenate([left, top, right[::-1], base[-2:0:-1]])[:: toothing.facing]
        land = self._root_land(np.array([z]))[0, :-1:2] if toothing.has_root_land else base[:0]
        return flat, np.concatenate([base[:-1], land])


def gear_patches(gear: Gear, tolerance: float, finer: float = 1, rough: bool = False) -> list[Mesh]:
    """The gear's surface within `tolerance` mm, and its body `finer` times closer.

    Each face of a tooth makes one patch with all its copies.
    """
    toothing = Toothing(gear)
    tolerance = for_teeth(tolerance, gear.module, rough)
    allowed = beyond_fit(tolerance, gear.module)
    tooth = _ToothGrids(toothing, allowed / (1.1 if toothing.is_prism else 2), finer)
    facets = 4 * gear.teeth * len(gear.helix_spans) * tooth.cells_per_side
    if facets > _MOST_FACETS:
        raise InputError(
            f"At a tolerance of {tolerance:g} mm the teeth need {facets:,} facets, and the limit is "
            f"{_MOST_FACETS:,}. Use a tolerance of {1.5 * tolerance * facets / _MOST_FACETS:.2g} mm or more."
        )
    while max(_error(grid) for grid, _ in tooth.curved()) > allowed:
        tooth = _ToothGrids(toothing, 0.75 * tooth.sag, finer)
    cell = [_facets(*each) for each in tooth.curved()]
    angles, ends = toothing.pitch * np.arange(gear.teeth), []
    for heights in toothing.runs():
        for z, faces_up in ((heights[0], False), (heights[-1], True)):
            flat, root = tooth.end(z)
            face = brep.Face(make.level_plane(z), [], faces_up, _polygon(flat, z))
            cell += occt_patches(cq.Shape.cast(brep.Assembler().face(face)), tolerance)
            outline = _polygon(np.outer(np.exp(1j * angles), root).ravel(), z)
            ends.append(TeethEnd(complex(toothing.root_radius, z), outline, toothing.root_radius, gear))
    teeth = [
        join([Mesh(turned(vertices, angle), triangles) for angle in angles]) for vertices, triangles in cell
    ]
    faces = [cq.Shape.cast(face) for face in with_body(gear, (), ends)]
    return teeth + turned_patches(faces, gear.blank.section, tolerance, finer)
