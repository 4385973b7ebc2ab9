"""A cutting profile as SVG, at true size: one unit is a millimetre, and the part is seen from +Z."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from gearcad.drawing.drafting.lettering import number
from gearcad.drawing.drafting.marks import Box
from gearcad.drawing.profile import Profile
from gearcad.geometry.contour import Contour, Edge, bulge

_MARGIN = 1.0
_HAIRLINE = 0.025
"""In millimetres. Laser drivers cut along lines up to 0.001 in wide, and engrave wider ones."""
_COLORS = {"inside": "#0000ff", "outside": "#ff0000"}
_FLAT = 1e-5
"""In millimetres: an arc that rises less is written as a line."""
_DECIMALS = 6


def _figure(value: float) -> str:
    return number(value, _DECIMALS)


def _short_edges(contour: Contour) -> Iterator[Edge]:
    """Quarter circles at most: SVG finds an arc's centre from its radius, which fails near a half circle."""
    for edge in contour.edges():
        count = max(1, math.ceil(abs(edge.sweep) / (math.pi / 2) - 1e-9))
        points = (
            [complex(each) for each in edge.at(np.linspace(0, 1, count + 1))]
            if count > 1
            else [edge.start, edge.end]
        )
        yield from (Edge(start, end, bulge(edge.sweep / count)) for start, end in pairwise(points))


def _path(contour: Contour, corner: complex) -> str:
    """`corner` is the page's top left. SVG's y runs downwards, so an anticlockwise arc has sweep flag 0."""

    def place(point: complex) -> str:
        return f"{_figure(point.real - corner.real)} {_figure(corner.imag - point.imag)}"

    edges = list(_short_edges(contour))
    steps = [f"M {place(edges[0].start)}"]
    for edge in edges:
        chord = abs(edge.end - edge.start)
        if abs(edge.bulge) * chord / 2 < _FLAT:
            steps.append(f"L {place(edge.end)}")
        else:
            radius = _figure(chord / (2 * abs(math.sin(edge.sweep / 2))))
            steps.append(f"A {radius} {radius} 0 0 {int(edge.bulge < 0)} {place(edge.end)}")
    return "\n".join([*steps, "Z"])


def svg_text(paths: Profile, description: str) -> str:
    """The page is in whole millimetres, with the origin of the part on a whole millimetre too."""
    box = Box.around(complex(*point) for point in paths.outside.polygon(64)).grown(_MARGIN)
    corner = complex(math.floor(box.left), math.ceil(box.top))
    width, height = math.ceil(box.right - corner.real), math.ceil(corner.imag - box.bottom)
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="0 0 {width} {height}">',
        f"<desc>{description}</desc>",
    ]
    for name, contours in (("inside", paths.inside), ("outside", (paths.outside,))):
        lines.append(f'<g id="{name}" fill="none" stroke="{_COLORS[name]}" stroke-width="{_HAIRLINE}">')
        lines += [*(f'<path d="{_path(contour, corner)}"/>' for contour in contours), "</g>"]
    return "\n".join([*lines, "</svg>", ""])
