"""What the fitter is told: the order of the work, and what the rating counts on."""

from collections.abc import Iterator

from gearcad.drawing.design import RUN_IN, pinion_notes
from gearcad.drawing.drafting.sheet_units import length, oil_volume
from gearcad.elements.heat import HOTTEST_SUMP
from gearcad.reducer.build.findings import OIL_FEEDS
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure import Enclosure, Step
from gearcad.reducer.enclosure.plan import Plan, Seat
from gearcad.reducer.records import Oil

_STEPS = {
    Step.SHAFTS: "Fit each shaft with its gears' keys, its gears, its spacers and then its bearings, warm.",
    Step.BASE: "Screw the plugs and the sight glass into the base, and lower the shafts into it, in mesh.",
    Step.INNER_CAP: "Dowel the cap over the inner bearings, and screw it down with thread lock.",
    Step.LID: (
        "Coat the joint with sealing compound: a gasket would change the bores. Lower the lid, drive in the "
        "dowels, and tighten the bolts from the middle outwards. Leave the jack screw slack."
    ),
    Step.COVERS: (
        "Fit the shims and covers with sealing compound, and set the end play by the shims. Press in the lip "
        "seals, greased and with their lips inwards, over a sleeve that covers the key seat."
    ),
    Step.INSPECTION_COVER: (
        "Check the contact pattern through the opening, and fill with oil. Fit the inspection cover with its "
        "gasket, the breather, and the keys of the shafts' ends."
    ),
}
_EXPANSION, _WARMER_SHAFT = 12e-6, 20.0
"""Steel's expansion per kelvin, and how much warmer than its housing a shaft may run (our own rule)."""


def end_play(seat: Seat) -> tuple[float, float]:
    """Least and most, when cold. Tapered bearings may lose it all as the shaft grows; others keep some."""
    growth = _EXPANSION * _WARMER_SHAFT * (seat.faces[1] - seat.faces[0] + 2 * seat.bearing.B)
    least, scatter = (0.0, 0.05) if seat.bearing.type == "tapered_roller" else (0.15, 0.15)
    low = round(max(least + growth, 0.03), 2)
    return low, round(low + scatter, 2)


def _filling(oil: Oil) -> str:
    kind = "synthetic" if oil.temperature > HOTTEST_SUMP else "CLP"
    return (
        f"Fill with about {oil_volume(oil.volume)} of {kind} gear oil, ISO VG {oil.grade:g}, to the middle "
        f"of the sight glass, {length(round(oil.level))} below the shafts."
    )


def _end_plays(plan: Plan) -> str:
    plays = (
        f"{seat.axis.replace('_', ' ')} {' to '.join(map(length, end_play(seat)))}" for seat in plan.seats
    )
    return (
        f"End play of the shafts when cold: {', '.join(plays)}. If it is too great with no shims, lay a ring "
        "of shim stock between a spigot and its bearing."
    )


def _pipes_and_cooling(enclosure: Enclosure) -> Iterator[str]:
    oil = enclosure.plan.oil
    if oil.cooling == "fan":
        yield "The rating counts on a fan on the input shaft, with a cowl that leads air over the housing."
    if oil.cooling == "cooler":
        yield f"The rating counts on an oil cooler of {oil.cooler_power:.3g} kW."
    if oil.lubrication == "spray":
        yield "The rating counts on oil sprayed into each mesh and each bearing, by pipes from the oil inlet."
    if enclosure.plan.pumped:
        has_outlet = any(item.name == "oil_outlet_plug" for item in enclosure.items)
        source = "the oil outlet beside the drain" if has_outlet else "a tee in the drain"
        yield (
            f"Pipe a pump and a filter from {source} to the oil inlet in the inspection cover, in place of "
            "their plugs."
        )


def fitting_notes(design: Design, enclosure: Enclosure) -> Iterator[str]:
    """In the units of the sheet that is being lettered."""
    plan, used = enclosure.plan, {item.step for item in enclosure.items}
    yield from (words for step, words in _STEPS.items() if step in used)
    yield from pinion_notes(design)
    yield _end_plays(plan)
    yield _filling(plan.oil)
    yield from (note for note in design.notes if note.endswith(OIL_FEEDS))
    yield from _pipes_and_cooling(enclosure)
    yield f"Bolt it down with {plan.foundation_bolt.thread}, class 8.8, on a flat base."
    yield "The lugs on the lid are for the lid alone. Sling the whole reducer under the base's flange."
    if design.stages[0].rating.scuffing:
        yield RUN_IN
