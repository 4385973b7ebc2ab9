"""A gear seen along its axis, with +X upwards, and the dimensions of its bore and openings."""

import cmath
import math

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import (
    LANE,
    Measure,
    across,
    along,
    dimension,
    fitted,
    lanes,
    line_ends,
    within,
)
from gearcad.drawing.drafting.figure import Figure, enlarged
from gearcad.drawing.drafting.marks import (
    Layer,
    Mark,
    Stroke,
    center_line,
    chain_of,
    cross,
    ring,
    scaled,
    swapped,
)
from gearcad.drawing.drafting.sheet_units import length
from gearcad.drawing.views.cut_gear import APART, OVERHANG, CutGear
from gearcad.geometry.contour import Contour, bulge
from gearcad.geometry.gear import Gear
from gearcad.standards import keys
from gearcad.units import INCH

_DETAIL = 42.0
"""The largest bore in an enlarged view, on paper."""


def _outline(contour: Contour, scale: float) -> Stroke:
    return Stroke(scaled(swapped(chain_of(contour)), scale), Layer.OUTLINE, closed=True)


def _bore(gear: Gear, scale: float) -> list[Mark]:
    blank = gear.blank
    if blank.bore_contour is None:
        return []
    marks: list[Mark] = [_outline(blank.bore_contour, scale)]
    if scale * blank.bore_chamfer >= APART:
        radius = scale * (gear.body.bore / 2 + blank.bore_chamfer)
        slot = math.asin(scale * blank.key_slot.width / 2 / radius) if blank.key_slot else 0.0
        start, half = 1j * cmath.rect(radius, slot), bulge(math.pi - slot)
        marks.append(Stroke([(start, half), (-1j * radius, half), (-start.conjugate(), 0)], Layer.OUTLINE))
    return marks


def _dimension_bore(figure: Figure, gear: Gear, outside: float, fit: str) -> None:
    """The bore is datum A. `outside` is the view's radius on paper."""
    body, slot, scale = gear.body, gear.blank.key_slot, figure.scale
    radius, top = scale * body.bore / 2, scale * CutGear(gear, scale).bore_top

    def levels(edge: float, way: int) -> list[float]:
        near = [way * (edge + LANE * step / 2) for step in range(2, 12)]
        return [level for level in near if abs(level) < outside - LANE] + lanes(way * outside, way)

    height = Measure("bore", -1j * (top if body.key_slots == 2 else radius), 1j * top, 1j)
    if body.bore_shape == "hex":
        flats = Measure("bore", height.first, height.second, 1j, fitted(body.bore, "H9", ""))
        bore = dimension(figure, flats, levels(radius / math.cos(math.pi / 6), 1))
    else:
        diameter = along("bore", -radius, radius, 0, fitted(body.bore, fit))
        bore = dimension(figure, diameter, levels(-height.first.imag, -1))
    figure.place(symbols.datum("A", line_ends(bore)))

    ansi = body.key_standard == "ansi"
    if slot or body.bore_shape == "d":
        feature = "across key slots" if body.key_slots == 2 else "key slot depth" if slot else "flat"
        deeper = keys.slot_depth_tolerance(slot.width if slot else body.bore / 4)
        template = within(INCH * keys.INCH_SLOT_DEPTH_TOLERANCE if ansi else deeper, 0)
        dimension(figure, Measure(feature, height.first, height.second, 1j, template), levels(radius, 1))
    if slot:
        half = scale * slot.width / 2
        wider = INCH * keys.inch_slot_width_tolerance(slot.width / INCH)
        template = within(wider, 0) if ansi else fitted(slot.width, "JS9", "")
        template = f"2× {template}" if body.key_slots == 2 else template
        dimension(figure, along("key slot width", -half, half, top, template), levels(top, 1))


def bore_detail(gear: Gear, fit: str = "H7") -> list[Mark]:
    figure = Figure(enlarged(gear.body.bore, _DETAIL))
    figure.add(*_bore(gear, figure.scale))
    reach = max(figure.box.top, figure.box.right)
    figure.add(*cross(0, reach + OVERHANG))
    _dimension_bore(figure, gear, reach, fit)
    return figure.captioned("BORE")


def _circles(gear: Gear, scale: float) -> list[Mark]:
    """The root circle is left out, as is usual."""
    body, blank = gear.body, gear.blank
    # Each diameter, with the radial step to its chamfer's other edge.
    edges = [(gear.tip_diameter, -gear.side * gear.end_chamfer), (blank.outer_diameter, -body.chamfer)]
    if blank.hub_span != blank.web_span:
        edges.append((body.hub_diameter, -body.chamfer))
    if body.web_thickness:
        edges.append((body.rim_diameter, body.chamfer))
    radii = [size / 2 for size, _ in edges if size]
    hidden = [radii.pop(0)] if (body.hub_diameter or 0) > gear.tip_diameter + 1e-9 else []
    radii += [size / 2 + chamfer for size, chamfer in edges[1:] if size and scale * abs(chamfer) >= APART]
    return [
        *(ring(Layer.OUTLINE, 0, scale * r) for r in radii),
        *(ring(Layer.HIDDEN, 0, scale * r) for r in hidden),
        ring(Layer.PITCH, 0, scale * gear.pitch_diameter / 2),
    ]


def _holes(figure: Figure, gear: Gear, outside: float) -> None:
    scale, count = figure.scale, gear.body.holes
    radius = scale * (gear.body.hole_diameter or 0) / 2
    centers = [1j * scale * next(window.edges()).center.conjugate() for window in gear.blank.windows]
    circle = abs(centers[0])
    figure.add(ring(Layer.CENTER, 0, circle))
    for center in centers:
        if min(abs(center.real), abs(center.imag)) > 1e-6:
            reach = (radius + OVERHANG / 2) * center / circle
            figure.add(center_line(center - reach, center + reach))
    dimension(figure, across("hole circle", 0, circle), lanes(-outside, -1))
    text = f"Ø{length(gear.body.hole_diameter or 0)}"
    nearest = sorted(centers, key=lambda center: abs(center / circle - cmath.rect(1, 0.9)))[:2]
    targets = [(center + radius * center / circle, center) for center in nearest]
    figure.place(symbols.note(f"{count}× {text}" if count > 1 else text, targets))


def _spoke_width(figure: Figure, gear: Gear, outside: float) -> None:
    body, side = gear.body, list(gear.blank.windows[0].edges())[1]
    half, y = figure.scale * (body.spoke_width or 0) / 2, figure.scale * (side.start + side.end).real / 2
    spoke = along("spoke width", -half, half, y, f"{body.spokes}× <>")
    dimension(figure, spoke, [y, y + 4, y - 4, *lanes(outside, 1)])


def end_view(gear: Gear, scale: float, with_bore: bool, behind: float = 0.0, fit: str = "H7") -> Figure:
    """`behind` is the diameter of what stands behind the gear."""
    figure, blank = Figure(scale), gear.blank
    outside = scale * (blank.outer_diameter or max(gear.tip_diameter, gear.body.hub_diameter or 0)) / 2
    if scale * behind / 2 > outside:
        outside = scale * behind / 2
        figure.add(ring(Layer.OUTLINE, 0, outside))
    figure.add(*_circles(gear, scale), *_bore(gear, scale), *cross(0, outside + OVERHANG))
    figure.add(*(_outline(window, scale) for window in blank.windows))
    if gear.body.holes:
        _holes(figure, gear, outside)
    if gear.body.bore and with_bore:
        _dimension_bore(figure, gear, outside, fit)
    if gear.body.spokes:
        _spoke_width(figure, gear, outside)
    return figure
