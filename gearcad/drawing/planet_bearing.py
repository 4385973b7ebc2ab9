"""The sheet by which a planet bearing is ordered: its boundary dimensions, ratings and fits."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from gearcad.drawing.design import verdict
from gearcad.drawing.drafting.dimensions import across, along, dimension, lanes
from gearcad.drawing.drafting.figure import Figure
from gearcad.drawing.drafting.frame import Title
from gearcad.drawing.drafting.marks import (
    Hatch,
    Layer,
    Mark,
    Stroke,
    center_line,
    chain_of,
    line,
    mirrored,
    scaled,
    swapped,
)
from gearcad.drawing.drafting.sheet import Block, Contents, Sheet, compose
from gearcad.drawing.drafting.sheet_units import in_inches, length, lettered_in
from gearcad.drawing.drafting.tables import Column, Row, table
from gearcad.drawing.part import notes_block
from gearcad.drawing.requirements import PLANET_BORE_FIT
from gearcad.drawing.views.cut_gear import OVERHANG
from gearcad.geometry.shaft import Shaft
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure.planets import OrderedBearing, ordered_bearings
from gearcad.reducer.records import ENDLESS_LIFE, Bearing
from gearcad.units import FORCE


def _upper_half(bearing: OrderedBearing, scale: float) -> Iterator[Stroke]:
    """The two rings, and the rolling elements that lie in the plane of the section."""
    inner, outer = sorted(bearing.rings, key=lambda ring: min(each.x for each in ring.outline.vertices))
    for ring, angle in ((inner, 45.0), (outer, 135.0)):
        wall = scaled(swapped(chain_of(ring.outline)), scale)
        yield from (Stroke(wall, Layer.OUTLINE, closed=True), Hatch(wall, angle=angle))
    for element in bearing.rolling_elements:
        (x, y, z), (lean, _, along_z) = element.place.origin, element.place.axis
        if x > 0 and not y:
            # Left open, the outline lacks only its edge on the element's own axis.
            side = swapped(chain_of(element.outline))
            for each in (side, mirrored(side)):
                yield Stroke(
                    scaled(each, scale * complex(along_z, lean), scale * complex(z, x)), Layer.OUTLINE
                )


def _section(bearing: OrderedBearing, scale: float) -> list[Block]:
    first, figure = bearing.uses[0], Figure(scale)
    width, bore, outside = scale * first.width, scale * first.bore / 2, scale * first.outer_diameter / 2
    marks: list[Mark] = [center_line(-OVERHANG, width + OVERHANG)]
    upper = list(_upper_half(bearing, scale))
    marks += [*upper, *(replace(stroke, chain=mirrored(stroke.chain)) for stroke in upper)]
    corners = [point for stroke in upper for point, _ in stroke.chain]
    for x in (0.0, width):
        height = max(each.imag for each in corners if abs(each.real - x) < 1e-6)
        marks.append(line(Layer.OUTLINE, complex(x, -height), complex(x, height)))
    figure.add(*marks)
    dimension(figure, across("bore", width, bore), lanes(width, 1), slide=True)
    dimension(figure, across("outer diameter", 0, outside), lanes(0, -1), slide=True)
    dimension(figure, along("width", 0, width, -outside), lanes(-outside, -1))
    return [Block(figure.marks)]


def _force(newtons: float, rounding: Callable[[float], int] = round) -> str:
    return str(rounding(newtons / FORCE.factor("lbf") if in_inches() else newtons))


def _use_rows(design: Design, use: Bearing) -> list[Row]:
    """Where one stage's bearings sit, and what they carry."""
    number, unit = design.bearings.index(use), "lbf" if in_inches() else "N"
    stage, pin = design.stages[number], [each for each in design.shafts if each.form == "pin"][number]
    assert isinstance(pin.shape, Shaft)
    speed = next(
        each.value for each in design.checks if (each.kind, each.part) == ("bearing_speed", use.name)
    )
    return [
        f"In {stage.parts[1]}",
        ("Planets × bearings in each", f"{stage.planets} × {(1 + len(use.copies)) // stage.planets}"),
        ("Planet's bore", f"Ø{length(use.outer_diameter, 4)} {PLANET_BORE_FIT}"),
        ("Pin", f"Ø{length(use.bore, 4)} {pin.shape.steps[0].fit}"),
        (f"Radial load on each, {unit}", _force(use.radial_load)),
        ("Top speed on the pin, 1/min", f"{speed:.0f}"),
        ("Rating life L10h, h", f"{use.life:.0f}" if use.life < ENDLESS_LIFE else f"> {ENDLESS_LIFE:.0f}"),
    ]


def _order_table(design: Design, bearing: OrderedBearing) -> Block:
    first, unit = bearing.uses[0], "lbf" if in_inches() else "N"
    sizes = " × ".join(map(length, (first.bore, first.outer_diameter, first.width)))
    rows: list[Row] = [
        "To be ordered",
        ("Designation", bearing.product.designation if first.designation else "special"),
        ("Quantity", str(bearing.quantity)),
        ("d × D × B", sizes),
        (
            f"Dynamic load rating C, {unit}",
            "≥ " + _force(max(each.rating for each in bearing.uses), math.ceil),
        ),
        (
            f"Static load rating C0, {unit}",
            "≥ " + _force(max(each.static_rating for each in bearing.uses), math.ceil),
        ),
        *(row for use in bearing.uses for row in _use_rows(design, use)),
    ]
    return Block(table([Column(52), Column(42, 0.5)], rows))


def _notes(bearing: Bearing) -> Iterator[str]:
    if in_inches():
        sizes = f"{bearing.bore:g} × {bearing.outer_diameter:g} × {bearing.width:g}"
        yield f"Dimensions are in inches. The bearing is metric: {sizes} mm."
    yield "A bought part. Only the boundary dimensions bind: the inside is schematic, and shows no cage."
    if bearing.designation:
        yield "Any make will do that has the table's load ratings and speed. The mass is the catalogue's."
    else:
        yield "Not in the catalogue: ask a maker for this size and these ratings. The mass is estimated."
    yield (
        "The outer ring turns, and is pressed into the planet. Agree the radial clearance and the cage with "
        "the maker: neither is rated."
    )
    if bearing.type == "cylindrical_roller":
        yield "Where a planet has one bearing, order form NUP. Two of form NJ hold it between their flanges."


def bearing_sheets(design: Design) -> dict[str, Sheet]:
    """By the name in the parts list. A reducer without planets has none."""
    sheets = {}
    with lettered_in(design.spec.reducer.units):
        for item, bearing in enumerate(ordered_bearings(design), len(design.made_parts) + 1):
            product, first = bearing.product, bearing.uses[0]
            title = Title(
                product.name,
                product.title,
                f"{item:02}",
                product.material,
                mass=first.mass,
                general_tolerances="",
            )
            notes = notes_block(title, [*verdict(design), *_notes(first)])
            size, order = (first.width, first.outer_diameter), _order_table(design, bearing)
            sheets[product.name] = compose(Contents(title, partial(_section, bearing), size, order, notes))
    return sheets
