"""A planet carrier: cut along its axis through a pin's hole, and across its posts."""

from collections.abc import Iterator

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import (
    Measure,
    across,
    along,
    dimension,
    fitted,
    lanes,
    line_ends,
    within,
)
from gearcad.drawing.drafting.figure import Figure, beside
from gearcad.drawing.drafting.lettering import number
from gearcad.drawing.drafting.marks import (
    Hatch,
    Layer,
    Mark,
    Stroke,
    center_line,
    chain_of,
    cross,
    line,
    ring,
    scaled,
    swapped,
)
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.drafting.sheet_units import fine_length, length
from gearcad.drawing.views.cut_gear import OVERHANG
from gearcad.geometry.carrier import Carrier
from gearcad.standards import keys
from gearcad.standards.fits import standard_tolerance

PIN_HOLE_FIT = "P7"
"""A press fit on a pin of h6."""


def _cut(points: list[tuple[float, float]], side: int, scale: float) -> list[Mark]:
    chain = [(scale * complex(z, side * r), 0.0) for z, r in points]
    return [Stroke(chain, Layer.OUTLINE, closed=True), Hatch(chain)]


def carrier_section(carrier: Carrier, scale: float, slot: bool = False) -> Iterator[Mark]:
    """With a pin's hole turned into the plane on each side; the key slot, if shown, is in the upper."""
    plate, inner, end = carrier.plate, carrier.plate + carrier.span, carrier.length
    low, high = (carrier.center_distance + side * carrier.pin_diameter / 2 for side in (-1, 1))
    outside, hub = carrier.diameter / 2, carrier.hub_diameter / 2
    for side in (1, -1):
        bore = carrier.slot.floor if slot and carrier.slot and side > 0 else carrier.bore / 2
        for z, first, last in ((0, carrier.opening / 2, low), (0, high, outside), (inner, high, outside)):
            yield from _cut([(z, first), (z + plate, first), (z + plate, last), (z, last)], side, scale)
        yield from _cut(
            [
                (inner, bore),
                (end, bore),
                (end, hub),
                (inner + plate, hub),
                (inner + plate, low),
                (inner, low),
            ],
            side,
            scale,
        )
        axis = 1j * side * scale * carrier.center_distance
        yield center_line(axis - OVERHANG, axis + scale * (inner + plate) + OVERHANG)


def _section(carrier: Carrier, scale: float) -> Figure:
    figure = Figure(scale)
    plate, inner, end = (
        scale * each for each in (carrier.plate, carrier.plate + carrier.span, carrier.length)
    )
    outside, hub, bore = (scale * each / 2 for each in (carrier.diameter, carrier.hub_diameter, carrier.bore))
    figure.add(*carrier_section(carrier, scale, slot=True), center_line(-OVERHANG, end + OVERHANG))
    figure.add(*(line(Layer.OUTLINE, z - 1j * outside, z + 1j * outside) for z in (0, plate, inner)))
    figure.add(
        *(
            line(Layer.OUTLINE, inner + plate + side * hub, inner + plate + side * outside)
            for side in (1j, -1j)
        )
    )
    figure.add(
        line(Layer.OUTLINE, end - 1j * hub, end + 1j * hub),
        line(Layer.OUTLINE, inner + 1j * bore, end + 1j * bore),
    )
    datum = dimension(
        figure, across("bore", end, bore, fitted(carrier.bore, "H7")), lanes(end, 1), slide=True
    )
    figure.place(symbols.datum("A", line_ends(datum)))
    dimension(figure, across("hub diameter", end, hub), lanes(end, 1))
    dimension(figure, across("opening", 0, scale * carrier.opening / 2), lanes(0, -1))
    dimension(figure, across("diameter", 0, outside), lanes(0, -1))
    for name, first, last, template in (
        ("span", plate, inner, fitted(carrier.span, "H9", "")),
        ("open plate", 0, plate, "<>"),
        ("over the plates", 0, inner + plate, "<>"),
    ):
        dimension(figure, along(name, first, last, -outside, template), lanes(-outside, -1))
    if end > inner + plate:
        dimension(figure, Measure("overall length", -1j * outside, end - 1j * hub, 1), lanes(-outside, -1))
    return figure


def _across_the_posts(carrier: Carrier, scale: float) -> Figure:
    """Looking at the hub's plate, with +X upwards."""
    figure, outside, radius = Figure(scale), scale * carrier.diameter / 2, scale * carrier.pin_diameter / 2
    centers = [1j * scale * each.conjugate() for each in carrier.pin_centers]
    circle = scale * carrier.center_distance
    figure.add(ring(Layer.OUTLINE, 0, outside), ring(Layer.CENTER, 0, circle), *cross(0, outside + OVERHANG))
    figure.add(Stroke(scaled(swapped(chain_of(carrier.bore_contour)), scale), Layer.OUTLINE, closed=True))
    for post in carrier.posts:
        chain = scaled(swapped(chain_of(post)), scale)
        figure.add(Stroke(chain, Layer.OUTLINE, closed=True), Hatch(chain))
    for center in centers:
        reach = (radius + OVERHANG / 2) * center / circle
        figure.add(ring(Layer.OUTLINE, center, radius), center_line(center - reach, center + reach))
    half, count = scale * carrier.pocket_width / 2, len(centers)
    if slot := carrier.slot:
        floor, width = scale * slot.floor, scale * slot.width / 2
        dimension(
            figure,
            along("key slot width", -width, width, floor, fitted(slot.width, "JS9", "")),
            lanes(outside, 1),
        )
        depth = Measure(
            "key slot depth",
            -0.5j * scale * carrier.bore,
            1j * floor,
            1j,
            within(keys.slot_depth_tolerance(slot.width), 0),
        )
        dimension(figure, depth, lanes(outside, 1))
    hole = along(
        "pin hole", -radius, radius, circle, f"{count}× {fitted(carrier.pin_diameter, PIN_HOLE_FIT)}"
    )
    dimension(figure, hole, lanes(outside, 1))
    dimension(
        figure, along("pocket", -half, half, (outside**2 - half**2) ** 0.5, f"{count}× <>"), lanes(outside, 1)
    )
    tolerance = standard_tolerance(carrier.center_distance, 7) / 2
    dimension(
        figure,
        Measure("centre distance", 0j, 1j * circle, 1j, within(tolerance, -tolerance)),
        lanes(-outside, -1),
    )
    return figure


def carrier_views(carrier: Carrier, scale: float) -> list[Block]:
    return [Block(beside(_section(carrier, scale), _across_the_posts(carrier, scale)))]


def carrier_notes(carrier: Carrier) -> list[str]:
    angles = ", ".join(number(each, 4) + "°" for each in carrier.planet_angles)
    position = fine_length(standard_tolerance(carrier.center_distance, 7))
    parallel = fine_length(standard_tolerance(carrier.span, 5))
    return [
        "The section shows a pin's hole turned into its plane on each side. The other view is cut between "
        "the plates.",
        f"Pin holes and pockets stand at {angles} from the {'key slot' if carrier.slot else 'top'}, "
        "clockwise as drawn.",
        f"Bore each pin's two holes in one setting: within Ø{position} of their true position to A, and "
        f"parallel to A within {parallel}.",
        f"The posts are bored to Ø{length(carrier.post_circle)} between the plates. Round the pockets' "
        "corners to suit the cutter.",
    ]
