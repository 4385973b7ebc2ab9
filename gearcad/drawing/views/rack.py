"""A toothed rack: its side, its top in projection, and a cross section."""

import math

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import Measure, along, dimension, fitted, lanes
from gearcad.drawing.drafting.figure import Figure, enlarged
from gearcad.drawing.drafting.marks import (
    Box,
    Hatch,
    Layer,
    Mark,
    Stroke,
    line,
    mirrored,
    moved,
    rectangle,
    scaled,
)
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.drafting.sheet_units import in_inches
from gearcad.drawing.profile import rack_teeth
from gearcad.drawing.requirements import FIT_ROUGHNESS, Requirements
from gearcad.drawing.views.cut_gear import OVERHANG
from gearcad.geometry.toothed_rack import GearRack

_DRAWN_TEETH = 3
"""How many teeth are drawn at each end."""
_SECTION = 55.0
"""The largest side of the cross section on paper."""


def _side(rack: GearRack, scale: float) -> Figure:
    figure, count = Figure(scale), rack.teeth if rack.teeth <= 2 * _DRAWN_TEETH else _DRAWN_TEETH
    length, back, root, tip = (scale * each for each in (rack.length, rack.back_y, rack.root_y, rack.tip_y))
    teeth = scaled(rack_teeth(rack, 0.02 / scale, count), scale)
    figure.add(line(Layer.OUTLINE, 1j * root, 1j * back, length + 1j * back, length + 1j * root))
    figure.add(Stroke(teeth, Layer.OUTLINE), line(Layer.PITCH, -OVERHANG, length + OVERHANG))
    if count < rack.teeth:
        drawn = teeth[-1][0].real
        figure.add(Stroke(scaled(mirrored(teeth), -1, length), Layer.OUTLINE))
        for layer, x, y in ((Layer.THIN, drawn, root), (Layer.OUTLINE, drawn - scale * rack.pitch / 2, tip)):
            figure.add(line(layer, complex(x, y), complex(length - x, y)))
    dimension(figure, along("length", 0, length, root), lanes(tip, 1))
    return figure


def _top(rack: GearRack, scale: float) -> list[Mark]:
    """Seen from +Y, with z up the paper and x to the left. Three lines show the hand of the helix."""
    length, width = scale * rack.length, scale * rack.width
    marks: list[Mark] = [rectangle(Layer.OUTLINE, Box(0, -width, length, 0))]
    heights = [0, rack.width / 2, rack.width] if rack.herringbone else [0, rack.width]
    run = scale * rack.width * abs(math.tan(rack.helix))
    shrink = min(1, 0.6 * length / run) if run else 0
    slant = [
        -scale * complex(float(rack.slide(z) - rack.slide(rack.width / 2)), rack.width / 2 - z)
        for z in heights
    ]
    for offset in (-2, 0, 2) if shrink else ():
        marks.append(
            line(Layer.THIN, *(complex(length / 2 + offset, -width / 2) + shrink * each for each in slant))
        )
    return marks


def _cross_section(rack: GearRack, needs: Requirements, scale: float) -> list[Mark]:
    height = rack.tip_y - rack.back_y
    figure = Figure(max(scale, enlarged(max(rack.width, height), _SECTION)))
    half, back, root, tip = (
        figure.scale * each for each in (rack.width / 2, rack.back_y, rack.root_y, rack.tip_y)
    )
    body = rectangle(Layer.OUTLINE, Box(-half, back, half, root))
    figure.add(body, Hatch(body.chain), line(Layer.PITCH, -half - OVERHANG, half + OVERHANG))
    figure.add(
        line(Layer.OUTLINE, *(complex(x * half, y) for x, y in ((-1, root), (-1, tip), (1, tip), (1, root))))
    )
    corner = complex(-half, back)
    dimension(figure, Measure("datum line height", corner, -half, 1j, "(<>)"), lanes(-half, -1))
    dimension(
        figure, Measure("height", corner, complex(-half, tip), 1j, fitted(height, "h9", "")), lanes(-half, -1)
    )
    figure.place(symbols.datum("A", [(1j * back, -1j)]))
    dimension(figure, along("face width", -half, half, tip), lanes(tip + 7, 1))
    figure.place(
        symbols.tolerance_frame("parallelism", needs.radial_runout, "A", [(complex(half / 2, tip), 1j)])
    )
    figure.place(symbols.roughness(FIT_ROUGHNESS, [(complex(0.7 * half, back), 1 - 1j)]))
    return figure.captioned("CROSS SECTION")


def rack_views(rack: GearRack, needs: Requirements, scale: float) -> list[Block]:
    side = _side(rack, scale)
    # Third-angle projection puts the top view above.
    level = side.box.top + 12 + scale * rack.width if in_inches() else side.box.bottom - 12
    return [
        Block(side.marks + moved(_top(rack, scale), 1j * level)),
        Block(_cross_section(rack, needs, scale)),
    ]
