"""The axial section of a gear that is not in one piece with a shaft, with its dimensions and symbols."""

import math

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import Measure, across, dimension, fitted, lanes, line_ends
from gearcad.drawing.drafting.figure import Figure, beside
from gearcad.drawing.drafting.marks import Box, Dimension, bounds, center_line
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.drafting.sheet_units import length
from gearcad.drawing.requirements import FIT_ROUGHNESS, Requirements, tip_template
from gearcad.drawing.views.cut_gear import OVERHANG, CutGear
from gearcad.drawing.views.end_view import bore_detail, end_view
from gearcad.geometry.gear import Gear

SMALLEST_BORE = 18.0
"""A bore that is smaller than this on paper is dimensioned in an enlarged view."""


def is_flipped(gear: Gear) -> bool:
    """A one-sided hub points to the left, where the end view sees it."""
    return gear.body.hub_side == "top"


def _diameters(figure: Figure, cut: CutGear, box: Box) -> Dimension:
    """From the smallest outwards, on the left. Returns the largest."""
    gear, body, scale = cut.gear, cut.gear.body, cut.scale
    hub_end = min(cut.at(z, 0).real for z in gear.blank.hub_span)
    web_face = min(cut.at(z, 0).real for z in gear.blank.web_span)
    chamfer, outside = scale * body.chamfer, gear.blank.outer_diameter
    sizes = [
        ("hub diameter", body.hub_diameter if hub_end < web_face else None, hub_end + chamfer, "Ø<>"),
        ("rim diameter", body.rim_diameter if body.web_thickness else None, chamfer, "Ø<>"),
        ("reference diameter", gear.pitch_diameter, 0, "(Ø<>)"),
        ("tip diameter", gear.tip_diameter, scale * gear.end_chamfer, tip_template(gear)),
        ("outer diameter", outside, chamfer, fitted(outside or 0, "h7")),
    ]
    measures = [across(name, x, scale * size / 2, template) for name, size, x, template in sizes if size]
    measures.sort(key=lambda each: each.second.imag)
    places = lanes(box.left, -1)
    if gear.blank.wide_hub:  # Extension lines from the teeth would run through the hub.
        hub = next(each for each in measures if each.feature == "hub diameter")
        dimension(figure, hub, places, slide=True)
        width, places = scale * gear.width, lanes(box.right, 1)
        measures = [
            across(each.feature, width - each.first.real, each.second.imag, each.template)
            for each in measures
            if each is not hub
        ]
    # The largest first, so that the texts of the others can avoid its extension lines.
    placed = {
        each.feature: dimension(figure, each, [lane], slide=True)
        for each, lane in reversed(list(zip(measures, places, strict=False)))
    }
    return placed["outer diameter" if outside else "tip diameter"]


def _lengths(figure: Figure, cut: CutGear, box: Box) -> None:
    gear, body, blank = cut.gear, cut.gear.body, cut.gear.blank

    def between(feature: str, span: tuple[float, float], r: float) -> Measure:
        return Measure(feature, cut.at(span[0], r), cut.at(span[1], r), 1)

    hub, tip = (body.hub_diameter or 0) / 2, gear.tip_diameter / 2
    if body.web_thickness and body.rim_diameter:
        inner, outer = hub + body.fillet, body.rim_diameter / 2 - body.fillet
        radii = [inner + share * (outer - inner) for share in (0.5, 0.3, 0.7)]
        measures = [between("web thickness", blank.web_span, r) for r in radii]
        figure.place(
            option
            for each in measures
            for option in each.options(cut.scale, [each.first.imag], (0, 4, 8, 14, 25, 45, 80))
        )
    edge = blank.outer_diameter / 2 - body.chamfer if blank.outer_diameter else tip - gear.end_chamfer
    below = [between("face width", (0, gear.width), -edge)]
    if body.hub_length and abs(body.hub_length - gear.width) > 1e-9:
        below.append(between("hub length", blank.hub_span, body.chamfer - hub))
    for each in sorted(below, key=lambda each: abs(each.second - each.first)):
        dimension(figure, each, lanes(box.bottom, -1))
    if walls := gear.toothing.groove:
        gap = between("gap", walls, tip)
        dimension(figure, gap, lanes(cut.scale * tip, gear.side))
    if blank.set_screw_z is not None:
        end = blank.hub_span[0 if body.hub_side == "bottom" else 1]
        dimension(
            figure, between("set screw position", (end, blank.set_screw_z), hub), lanes(cut.scale * hub, 1)
        )


def leaders(figure: Figure, cut: CutGear) -> None:
    """The notes on leaders: the set screw's hole, and the web's fillet."""
    body, blank = cut.gear.body, cut.gear.blank
    if blank.set_screw_z is not None:
        middle = (cut.bore_top + (body.hub_diameter or 0) / 2) / 2
        mouth = cut.at(blank.set_screw_z, (body.hub_diameter or 0) / 2)
        targets = [(mouth, 1j), (cut.at(blank.set_screw_z, middle), 1)]
        figure.place(symbols.note(f"Ø{length(body.set_screw)}", targets))
    if body.fillet and body.rim_diameter and body.hub_diameter:
        inset, targets = body.fillet * (1 - 0.5**0.5), []
        right = max(cut.at(z, 0).real for z in blank.web_span) + cut.scale * inset
        for r, way in ((body.rim_diameter / 2 - inset, -1), (body.hub_diameter / 2 + inset, 1)):
            targets += [(complex(right, side * cut.scale * r), 1 + 1j * side * way) for side in (-1, 1)]
        figure.place(symbols.note(f"R{length(body.fillet)}", targets, radial=True))


def _symbols(figure: Figure, cut: CutGear, needs: Requirements, largest: Dimension) -> None:
    """Datum A, the runouts of tips and face, and the roughness of the bore or of a ring's outside."""
    gear, scale, blank = cut.gear, cut.scale, cut.gear.blank
    width, tip = scale * gear.width, scale * gear.tip_diameter / 2
    if not gear.body.bore:
        figure.place(symbols.datum("A", line_ends(largest)))
    if gear.body.bore or gear.internal:
        low, high = (scale * z for z in gear.helix_spans[-1])
        lands = [(complex((low + high) / 2, side * tip), 1j * side * gear.side) for side in (1, -1)]
        figure.place(symbols.tolerance_frame("runout", needs.radial_runout, "A", lands))
    root = gear.root_diameter / 2
    beyond = (
        blank.outer_diameter
        or gear.body.rim_diameter
        or max(gear.body.hub_diameter or gear.body.bore, 1.6 * root)
    )
    if blank.wide_hub:  # It may cover both faces of the teeth.
        width, beyond = max(cut.at(z, 0).real for z in blank.hub_span), max(gear.body.bore, 1.6 * root)
    faces = [(complex(width, side * scale * (root + beyond / 2) / 2), 1 + 0j) for side in (1, -1)]
    figure.place(symbols.tolerance_frame("runout", needs.axial_runout, "A", faces))
    left, right = sorted(cut.at(z, 0).real for z in blank.hub_span)
    if blank.outer_diameter:
        y = scale * blank.outer_diameter / 2
        figure.place(symbols.roughness(FIT_ROUGHNESS, [(complex(right / 2, y), 1j)], [complex(right / 2, y)]))
    elif gear.body.bore:
        # With a slot in the bottom of the bore, the sign stands on that slot's lip.
        slot = blank.key_slot.width if blank.key_slot and gear.body.key_slots == 2 else 0
        y = -scale * math.sqrt(gear.body.bore**2 - slot**2) / 2
        floor = [complex(left + share * (right - left), y) for share in (0.4, 0.2, 0.8)]
        figure.place(symbols.roughness(FIT_ROUGHNESS, [(floor[2], 1 + 1j)], floor[:2]))


def _section(gear: Gear, needs: Requirements, scale: float) -> Figure:
    figure, cut = Figure(scale), CutGear(gear, scale, is_flipped(gear))
    figure.add(*cut.marks())
    box = bounds(figure.marks)
    left, right = min(0, *(cut.at(z, 0).real for z in gear.blank.hub_span)), box.right
    figure.add(center_line(left - OVERHANG, right + OVERHANG))
    box = box._replace(left=left)
    largest = _diameters(figure, cut, box)
    _lengths(figure, cut, box)
    _symbols(figure, cut, needs, largest)
    leaders(figure, cut)
    return figure


def wheel_views(gear: Gear, needs: Requirements, scale: float) -> list[Block]:
    small_bore = 0 < scale * gear.body.bore < SMALLEST_BORE
    main = Block(
        beside(_section(gear, needs, scale), end_view(gear, scale, not small_bore, fit=needs.bore_fit))
    )
    return [main, Block(bore_detail(gear, needs.bore_fit))] if small_bore else [main]
