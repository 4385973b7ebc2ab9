"""The profile of a non-involute cutter, with the coordinates from which a shop can make it."""

import math

import numpy as np

from gearcad.drawing.drafting.dimensions import arrowhead
from gearcad.drawing.drafting.figure import Figure, enlarged
from gearcad.drawing.drafting.marks import Layer, Mark, Text, bounds, line, moved, ring
from gearcad.drawing.drafting.sheet_units import fine_length
from gearcad.drawing.drafting.tables import Column, Row, table
from gearcad.geometry.arrays import Array, find_root
from gearcad.geometry.toothed import Toothed

_POINTS = 16
"""In the table of coordinates."""
_PITCH = 48.0
"""The longest pitch on paper."""


def _side(shape: Toothed, t: Array) -> tuple[Array, Array]:
    points = shape.rack.profile(t)
    return shape.module * points.half_width + shape.thinning / 2, -shape.module * points.depth


def cutter_points(shape: Toothed, count: int = _POINTS) -> tuple[Array, Array]:
    """One side in the normal section, thinning included: x from the tooth's middle, y from the datum line."""
    pitch = math.pi * shape.module
    last = 2.0
    if _side(shape, np.array(last))[0] > pitch / 2:
        last = float(find_root(lambda t: _side(shape, t)[0] - pitch / 2, 1.0, 2.0))
    return _side(
        shape, np.r_[np.linspace(0, 1, count // 2, endpoint=False), np.linspace(1, last, count // 2)]
    )


def _profile(shape: Toothed, title: str) -> list[Mark]:
    figure = Figure(enlarged(math.pi * shape.module, _PITCH))
    x, y = cutter_points(shape, 64)
    side = [figure.scale * complex(*point) for point in zip(x, y, strict=True)]
    figure.add(line(Layer.OUTLINE, *(-point.conjugate() for point in side[::-1]), *side))
    box = figure.box.grown(5)
    for name, start, end in (("x", box.left + 2, box.right + 2), ("y", 1j * (box.bottom + 2), 1j * box.top)):
        figure.add(line(Layer.THIN, start, end), arrowhead(end, end - start, Layer.THIN))
        figure.add(Text(name, end + (-2 + 1.5j if name == "x" else 1.5 - 2j)))
    points = [figure.scale * complex(*point) for point in zip(*cutter_points(shape), strict=True)]
    figure.add(*(ring(Layer.THIN, point, 0.5) for point in points))
    figure.add(Text("1", points[0] + 1.2 - 4j), Text(str(_POINTS), points[-1] + 1.5j, anchor=0.5))
    return figure.captioned(title, "normal section")


def cutter_view(shape: Toothed, title: str = "CUTTER") -> list[Mark]:
    cells = [
        (str(index), fine_length(x, 4), fine_length(y, 4))
        for index, (x, y) in enumerate(zip(*cutter_points(shape), strict=True), 1)
    ]
    rows: list[Row] = [("", "x", "y") * 2]
    rows += [left + right for left, right in zip(cells[: _POINTS // 2], cells[_POINTS // 2 :], strict=True)]
    width = 17 if shape.module < 6 else 21
    coordinates = table([Column(8, 0.5), Column(width, 1), Column(width, 1)] * 2, rows)
    profile = _profile(shape, title)
    box = bounds(profile)
    return [*profile, *moved(coordinates, complex(box.right + 4, box.bottom + bounds(coordinates).height))]
