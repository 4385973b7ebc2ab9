"""A shaded picture of parts in their places."""

import io
import math

import numpy as np

from gearcad.cad.assembly import Parts, colored_parts
from gearcad.cad.mesh import FINEST, patches
from gearcad.cad.patches import Mesh, turned
from gearcad.cad.raster import shade
from gearcad.geometry.mass import volume

_OVERSAMPLING = 2


def render_png(
    parts: Parts, width: int = 900, height: int = 600, azimuth: float = -70, elevation: float = 38
) -> bytes:
    """A PNG on white, with Z up. The viewer stands at `azimuth` from +X and `elevation` above XY, in degrees."""
    from PIL import Image

    placed = list(colored_parts(parts))
    size = sum(volume(part.shape) for part, _ in placed) ** (1 / 3)
    tolerance = max(size / max(width, height) / 2, FINEST)
    faces, colors = [], []
    for part, color in placed:
        for vertices, triangles in patches(part.shape, tolerance):
            faces.append(Mesh(turned(vertices, math.radians(part.rotation)) + part.position, triangles))
            colors.append(color)
    turn, tilt = math.radians(azimuth), math.radians(elevation)
    right = np.array([-math.sin(turn), math.cos(turn), 0])
    back = np.array([math.cos(turn) * math.cos(tilt), math.sin(turn) * math.cos(tilt), math.sin(tilt)])
    view = np.array([right, np.cross(back, right), back])
    pixels = shade(faces, np.array(colors), view, width * _OVERSAMPLING, height * _OVERSAMPLING)
    stream = io.BytesIO()
    Image.fromarray(pixels).reduce(_OVERSAMPLING).save(stream, "PNG")
    return stream.getvalue()
