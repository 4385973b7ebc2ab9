"""A shaded picture of parts in their places."""

import io
import math

import numpy as np

from gearcad.cad.assembly import Parts, colored_parts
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
    from PIL import Image

    placed = list(colored_parts(parts))
    size = sum(volume(part.shape) for part, _ in placed) ** (1 / 3)
    tolerance = max(size / max(width, height) / 2, FINEST)
    faces, colors = [], []
    for part, color in placed:
        for vertices, triangles in next(attempts(part.shape, tolerance)):
            faces.append(Mesh(turned(vertices, math.radians(part.rotation)) + part.position, triangles))
            colors.append(color)
    right = np.cross(up, view)
    axes = np.array([right, np.cross(view, right), view], dtype=float)
    axes /= np.linalg.norm(axes, axis=1, keepdims=True)
    pixels = shade(faces, np.array(colors), axes, width * _OVERSAMPLING, height * _OVERSAMPLING)
    stream = io.BytesIO()
    Image.fromarray(pixels).reduce(_OVERSAMPLING).save(stream, "PNG")
    return stream.getvalue()
