"""A shaded view of triangle meshes, drawn with NumPy so that it needs no display."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearcad.cad.patches import Mesh, join

Grid = NDArray[Any]

_LIGHTS = (((-0.45, 0.55, 0.7), 0.55), ((0.7, -0.3, 0.65), 0.28))
"""Direction (right, up, towards the viewer) and strength."""
_AMBIENT = 0.36
_CREASE = np.cos(np.radians(14))


def _ranges(starts: Grid, stops: Grid) -> tuple[Grid, Grid]:
    """Every whole number in each range, with the index of its range."""
    first = np.ceil(starts).astype(np.int64)
    counts = np.maximum(np.ceil(stops).astype(np.int64) - first, 0)
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (first - np.cumsum(counts) + counts)[owner]


def _gradients(corners: Grid, values: Grid) -> Grid:
    """For each triangle, the (a, b, c) with which a·x + b·y + c takes the values at its corners."""
    return np.linalg.solve(np.dstack([corners[..., :2], np.ones(corners.shape[:2])]), values)


def _nearest_triangles(corners: Grid, width: int, height: int) -> Grid:
    """The triangle that each pixel sees, or -1."""
    upwards = np.take_along_axis(corners, corners[..., 1:2].argsort(axis=1), axis=1)
    owner, y = _ranges(upwards[:, 0, 1], upwards[:, 2, 1])
    low, middle, high = (upwards[owner, corner] for corner in range(3))

    def crossing(start: Grid, end: Grid) -> Grid:
        return np.asarray(start[:, 0] + (end - start)[:, 0] * (y - start[:, 1]) / (end - start)[:, 1])

    below = (y < middle[:, 1])[:, None]
    sides = crossing(low, high), crossing(np.where(below, low, middle), np.where(below, middle, high))
    row, x = _ranges(np.minimum(*sides), np.maximum(*sides))
    slope = _gradients(corners, corners[..., 2:] - corners[..., 2].min() + 1)[owner, :, 0]
    depth = slope[row, 0] * x + (slope[:, 1] * y + slope[:, 2])[row]
    # With the depth in the high bits and the triangle in the low ones, one maximum finds both.
    nearest = np.full(width * height, -1)
    np.maximum.at(nearest, y[row] * width + x, (depth * 1024).astype(np.int64) << 32 | owner[row])
    return np.where(nearest < 0, -1, nearest & 0xFFFFFFFF).reshape(height, width)


def _unit(vectors: Grid) -> Grid:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-30))


def _vertex_normals(mesh: Mesh, facet_normals: Grid) -> Grid:
    """Weighted by each facet's angle at the vertex, which long thin facets do not upset."""
    corners = mesh.vertices[mesh.triangles]
    ahead, behind = (_unit(np.roll(corners, shift, axis=1) - corners) for shift in (1, -1))
    angles = np.arccos(np.clip((ahead * behind).sum(axis=2), -1, 1))
    normals = np.zeros_like(mesh.vertices)
    np.add.at(normals, mesh.triangles, angles[..., None] * _unit(facet_normals)[:, None])
    return _unit(normals)


def _outlines(faces: Grid, normals: Grid, depth: Grid) -> Grid:
    """Pixels where one face meets another at a crease or passes in front of it."""
    lines = np.zeros(faces.shape, bool)
    for axis in (0, 1):
        here = np.nonzero(faces != np.roll(faces, 1, axis))
        there = (here[0] - 1, here[1]) if axis == 0 else (here[0], here[1] - 1)
        creased = (normals[here] * normals[there]).sum(axis=1) < _CREASE
        lines[here] |= creased | (np.abs(depth[here] - depth[there]) > 6)
    return lines


def shade(faces: list[Mesh], colors: Grid, view: Grid, width: int, height: int) -> NDArray[np.uint8]:
    """An RGB image on white. `colors` has a row for each face, and `view`'s rows are right, up and back."""
    vertices, triangles = join(faces)
    vertices = vertices @ view.T
    low, high = vertices.min(axis=0), vertices.max(axis=0)
    scale = 0.94 * min((width, height) / (high - low)[:2])
    vertices = (vertices - (low + high) / 2) * scale + (width / 2, height / 2, 0)
    corners = vertices[triangles]
    facet_normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    front = facet_normals[:, 2] > 1e-6
    corner_normals = _vertex_normals(Mesh(vertices, triangles), facet_normals)[triangles[front]]
    corners = corners[front]
    face_of = np.repeat(np.arange(len(faces)), [len(face.triangles) for face in faces])[front]

    seen = _nearest_triangles(corners, width, height)
    y, x = np.nonzero(seen >= 0)
    slopes = _gradients(corners, np.dstack([corner_normals, corners[..., 2]]))[seen[y, x]]
    values = slopes[:, 0] * x[:, None] + slopes[:, 1] * y[:, None] + slopes[:, 2]
    lit = _unit(values[:, :3])
    light = _AMBIENT + sum(strength * np.maximum(lit @ towards, 0) for towards, strength in _LIGHTS)
    gloss = 0.3 * np.maximum(lit @ _unit(np.add(_LIGHTS[0][0], (0, 0, 1))), 0) ** 24

    image, normals = np.ones((height, width, 3), np.float32), np.zeros((height, width, 3), np.float32)
    depth = np.zeros((height, width), np.float32)
    image[y, x] = colors[face_of[seen[y, x]]] * np.asarray(light)[:, None] + gloss[:, None]
    normals[y, x], depth[y, x] = lit, values[:, 3]
    image[_outlines(np.where(seen < 0, -1, face_of[seen]), normals, depth)] = 0.12
    return np.asarray(np.clip(image[::-1], 0, 1) * 255, np.uint8)
