"""A shaded picture of parts in their places."""

import io
import math
from collections.abc import Sequence

import numpy as np

from gearcad.cad.assembly import Color, Parts, colored_parts
from gearcad.cad.mesh import FINEST, attempts
from gearcad.cad.patches import Mesh, turned
from gearcad.cad.raster import shade
from gearcad.geometry.mass import volume

Direction = tuple[float, float, float]

_OVERSAMPLING = 2


def render_png(
    parts: Parts,
    width: int = 900,
    height: int = 600,
    view: Direction = (0.6, 0.5, 1),
    up: Direction = (0, 1, 0),
) -> bytes:
    """A PNG on white. `view` points towards the viewer; by default the shafts lie level."""
    placed = list(colored_parts(parts))
    size = sum(volume(part.shape) for part, _ in placed) ** (1 / 3)
    tolerance = max(size / max(width, height) / 2, FINEST)
    faces = []
    for part, color in placed:
        for vertices, triangles in next(attempts(part.shape, tolerance)):
            moved = turned(vertices, math.radians(part.rotation)) + part.position
            faces.append((Mesh(moved, triangles), color))
    return meshes_png(faces, width, height, view, up)


def meshes_png(
    faces: Sequence[tuple[Mesh, Color]], width: int, height: int, view: Direction, up: Direction = (0, 1, 0)
) -> bytes:
    """A PNG of coloured meshes. Each is shaded as one smooth face."""
    from PIL import Image

    meshes, colors = zip(*faces, strict=True)
    right = np.cross(up, view)
    axes = np.array([right, np.cross(view, right), view], dtype=float)
    axes /= np.linalg.norm(axes, axis=1, keepdims=True)
    pixels = shade(list(meshes), np.array(colors), axes, width * _OVERSAMPLING, height * _OVERSAMPLING)
    stream = io.BytesIO()
    Image.fromarray(pixels).reduce(_OVERSAMPLING).save(stream, "PNG")
    return stream.getvalue()
