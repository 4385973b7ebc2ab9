"""Plane sections of placed gears, for checking meshes with Shapely."""

import numpy as np
import shapely
from shapely import affinity

from gearcad import GearRack


def _rack_section(bar):
    side = bar.flank(np.concatenate([np.linspace(*piece, 80) for piece in bar.pieces]))
    x, y = np.r_[side.x, bar.pitch - side.x[::-1]], np.r_[side.y, side.y[::-1]]
    teeth = [np.column_stack([x + bar.pitch * index, y]) for index in range(-bar.teeth, 2 * bar.teeth)]
    return shapely.Polygon(np.vstack([*teeth, [[2 * bar.length, bar.back_y], [-bar.length, bar.back_y]]]))


def section(placed, z, turned=0.0, points=80):
    """The toothed outline at the assembly's height z, turned by a further angle in radians."""
    shape, (x, y, bottom) = placed.shape, placed.position
    along = min(z - bottom, shape.width - z + bottom) if shape.herringbone else z - bottom
    lead = along * np.tan(np.radians(shape.helix_angle))
    if isinstance(shape, GearRack):
        return affinity.translate(_rack_section(shape), x - lead, y)
    outline = shapely.Polygon(shape.outline.polygon(points))
    if shape.internal:
        outline = shapely.Point(0, 0).buffer(shape.root_diameter).difference(outline)
    angle = np.radians(placed.rotation) + 2 * lead / shape.pitch_diameter + turned
    return affinity.translate(affinity.rotate(outline, angle, origin=(0, 0), use_radians=True), x, y)


def overlaps(first, second, depth):
    """Whether two sections cut more than `depth` into each other."""
    return not first.intersection(second).buffer(-depth / 2).is_empty
