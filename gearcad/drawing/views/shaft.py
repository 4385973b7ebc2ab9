"""A shaft, or a pinion in one piece with it: seen with its key seats in front, and cut through each."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import (
    ARROW,
    SLIDES,
    Measure,
    across,
    along,
    dimension,
    lanes,
    line_ends,
    within,
)
from gearcad.drawing.drafting.figure import CrowdedError, Figure, Option
from gearcad.drawing.drafting.lettering import NORMAL, text_width
from gearcad.drawing.drafting.marks import Dimension, Layer, Mark, center_line, line
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.drafting.sheet_units import filled, length
from gearcad.drawing.drafting.tables import Column, Row, table
from gearcad.drawing.requirements import Requirements, tip_template
from gearcad.drawing.views.cut_gear import OVERHANG
from gearcad.drawing.views.shaft_callouts import (
    Callouts,
    diameter_template,
    finish_callouts,
    finish_table,
    stations,
)
from gearcad.drawing.views.shaft_sections import cross_section
from gearcad.drawing.views.shoulders import shoulder_table
from gearcad.drawing.views.uncut import key_outline, profile_of, shaft_marks
from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Shaft
from gearcad.geometry.shaft_profile import Land, ShaftProfile

_MOST_STEPS = 12
"""More steps than these are given in a table."""
_SMALL_LENGTH, _SMALL_DIAMETER, _SMALL_SCALE = 300.0, 120.0, 50.0
"""A view below these sizes on paper, and this scale, would still fit a sheet at the next larger scale."""
_SECTION_LETTERS = "CDEFGHJKLMNP"


class Pinion(NamedTuple):
    gear: Gear
    needs: Requirements


def _diameter(figure: Figure, land: Land) -> Dimension:
    scale, feature = figure.scale, f"step {land.number} diameter"
    options = (
        option
        for slide in SLIDES
        for x in stations(land, scale)
        for option in across(feature, x, scale * land.diameter / 2, diameter_template(land)).options(
            scale, [x], [slide]
        )
    )
    (placed,) = figure.place(options)
    assert isinstance(placed, Dimension)
    return placed


def _datum_lands(lands: list[Land]) -> list[Land]:
    """The outer bearing seats, or else the longest step."""
    bearings = [land for land in lands if land.step.role == "bearing"]
    if len(bearings) > 1:
        return [bearings[0], bearings[-1]]
    return bearings or sorted(lands, key=lambda land: land.low - land.high)[:1]


def _surfaces(land: Land, scale: float) -> list[tuple[complex, complex]]:
    return [
        (complex(x, side * scale * land.diameter / 2), side * 1j)
        for side in (1, -1)
        for x in stations(land, scale)
    ]


def _annotate_teeth(figure: Figure, pinion: Pinion, datums: str) -> None:
    gear, scale = pinion.gear, figure.scale
    radius, (low, high) = scale * gear.tip_diameter / 2, (scale * z for z in gear.helix_spans[-1])
    if gear.gap:
        dimension(figure, along("gap", scale * gear.helix_spans[0][1], low, radius), lanes(radius, 1))
    if datums:
        tips = [(complex(low + share * (high - low), radius), 1j) for share in (0.5, 0.75, 0.25)]
        figure.place(symbols.tolerance_frame("runout", pinion.needs.radial_runout, datums, tips))


def _tip_diameter(figure: Figure, gear: Gear) -> None:
    scale = figure.scale
    low, high = (scale * z for z in gear.helix_spans[0])
    x = low + min(0.3 * (high - low), 9) + scale * gear.end_chamfer / 2
    tip = across(
        "tip diameter", max(x, scale * gear.end_chamfer), scale * gear.tip_diameter / 2, tip_template(gear)
    )
    figure.place(tip.options(scale, [tip.first.real, *lanes(low, -1)], (0, 6, 12, 20, 30)))


class _Link(NamedTuple):
    """One length in the chain of dimensions along a shaft."""

    feature: str
    low: float
    high: float
    diameter: float


def _lengths(figure: Figure, lands: list[Land], gear: Gear | None) -> None:
    """The overall length, and a chain of the steps' lengths.

    The longest plain step is left out of the chain, so that it takes up the others' tolerances.
    """
    scale = figure.scale
    links = [_Link(f"step {land.number} length", land.low, land.high, land.diameter) for land in lands]
    if gear:
        links.append(_Link("face width", 0.0, gear.width, gear.tip_diameter - 2 * gear.end_chamfer))
    links.sort(key=lambda link: link.low)
    # Each extension line starts from the larger of the two diameters that meet there.
    corners = [
        (links[0].low, links[0].diameter),
        *((right.low, max(left.diameter, right.diameter)) for left, right in pairwise(links)),
        (links[-1].high, links[-1].diameter),
    ]
    ends = [scale * complex(z, -diameter / 2) for z, diameter in corners]
    left_out = max(
        lands,
        key=lambda land: (land.step.role == "plain", land.step.role == "seal", land.high - land.low),
        default=None,
    )
    chain = [
        Measure(link.feature, first, last, 1)
        for link, (first, last) in zip(links, pairwise(ends), strict=True)
        if link.feature == "face width"
        or (left_out and link.low != left_out.low and len(lands) <= _MOST_STEPS)
    ]
    levels = lanes(figure.box.bottom - 7, -1)
    for measure in sorted(chain, key=lambda each: each.first.real - each.second.real):
        # A short link's figure stands beside it, and on the chain's line would be read as a neighbour's.
        low, high = measure.span
        short = high - low < max(text_width(measure.label(scale), NORMAL), 2 * ARROW) + 2
        dimension(figure, measure, levels[1:] if short else levels)
    if lands:
        dimension(figure, Measure("overall length", ends[0], ends[-1], 1), lanes(figure.box.bottom + 4, -1))


def _key_seats(figure: Figure, keyed: list[Land]) -> None:
    scale = figure.scale
    for land in keyed:
        name, levels = f"step {land.number} key seat", lanes(scale * land.diameter / 2 + 2, 1)
        first, last = (scale * z for z in land.key_span)
        dimension(figure, along(f"{name} length", first, last, 0, within(0.3, 0)), levels)
        # Teeth that cover a part of the step leave the seat off the middle of the rest.
        if abs(sum(land.key_span) - land.low - land.high) > 1e-6:
            dimension(figure, along(f"{name} position", scale * land.low, first, 0), levels)


def _datum_name(lands: list[Land]) -> str:
    return "-".join("AB"[: len(_datum_lands(lands))])


def _hollows(profile: ShaftProfile, scale: float) -> list[Mark]:
    """The bore or the centre holes, as hidden lines."""
    lower, upper = ([scale * complex(at.imag, at.real) for at in profile.hollow(side)] for side in (0, 1))
    walls = [lower + upper[::-1]] if profile.bore else [wall for wall in (lower, upper) if len(wall) > 1]
    return [
        line(Layer.HIDDEN, *dict.fromkeys(half))
        for wall in walls
        for half in (wall, [at.conjugate() for at in wall])
    ]


def _borders(lands: list[Land], scale: float) -> list[Mark]:
    """Thin lines where two steps of one diameter meet."""
    places = (scale * complex(land.high, land.radius) for land in lands if land.is_flush(1))
    return [line(Layer.THIN, at, at.conjugate()) for at in places]


def _name_hollows(figure: Figure, profile: ShaftProfile) -> None:
    scale = figure.scale
    if profile.bore:
        bore = across("bore", scale * (profile.span[0] + profile.chamfer), scale * profile.bore / 2)
        dimension(figure, bore, lanes(scale * profile.span[0], -1), slide=True)
    for hole, z, way in zip(profile.center_holes, profile.span, (-1, 1), strict=True):
        if hole:
            figure.place(symbols.note(hole.designation, [(complex(scale * z), complex(way, 1))]))


def _side_view(shaft: Shaft, pinion: Pinion | None, scale: float) -> list[Block]:
    """The view, and tables of what has no room on it."""
    figure, gear = Figure(scale), pinion.gear if pinion else None
    profile = profile_of(shaft, gear)
    lands, tabled = list(profile.lands), len(profile.lands) > _MOST_STEPS
    figure.add(*shaft_marks(shaft, gear, scale), *(key_outline(land, scale) for land in lands if land.key))
    can_grow = (
        figure.box.width < _SMALL_LENGTH and figure.box.height < _SMALL_DIAMETER and scale < _SMALL_SCALE
    )
    figure.add(*_hollows(profile, scale), *_borders(lands, scale))
    figure.add(center_line(figure.box.left - OVERHANG, figure.box.right + OVERHANG))
    datum_lands, datums = _datum_lands(lands), _datum_name(lands)
    keyed = [land for land in lands if land.key and not tabled]
    shown = [land for land in lands if land in datum_lands or not (land.key or tabled)]
    _lengths(figure, lands, gear)
    for letter, land in zip(_SECTION_LETTERS, keyed, strict=False):
        figure.place(symbols.cutting_plane(letter, scale * sum(land.key_span) / 2, scale * land.radius))
    _key_seats(figure, keyed)
    if gear:
        _tip_diameter(figure, gear)
    diameters = {land: _diameter(figure, land) for land in shown}
    for letter, land in zip("AB", datum_lands, strict=False):
        figure.place(symbols.datum(letter, line_ends(diameters[land])))
    _name_hollows(figure, profile)
    if pinion:
        _annotate_teeth(figure, pinion, datums)
    if figure.has_struck_text and not tabled and can_grow:
        raise CrowdedError

    finishes: list[Iterator[Option]] = []
    for land in shown:
        surfaces = [each for each in _surfaces(land, scale) if each[0] not in diameters[land].ends]
        tops = [at for at, way in surfaces if way == 1j]
        low, high = land.cylinder
        tops.append(scale * complex(low + 0.08 * (high - low), land.radius))
        finishes += finish_callouts(land, "" if land in datum_lands else datums, surfaces, tops)
    callouts = Callouts(figure, profile, gear.tip_diameter / 2 if gear else 0.0)
    tables = [_step_table(lands, shaft.start)] if tabled else []
    if tabled or not callouts.place_all(finishes):
        tables.append(finish_table(lands if tabled else shown, datum_lands, datums, shaft.start))
    tables.append(shoulder_table(profile, datums))
    return [Block(marks) for marks in (figure.marks, *tables) if marks]


def _step_table(lands: list[Land], start: float) -> list[Mark]:
    rows: list[Row] = [
        "Steps, measured from the left end",
        ("Diameter", "From", "To", "Key seat b × t × l", "From"),
    ]
    for land in lands:
        seat = (land.key.size.width, land.key.size.shaft_depth, land.key.length) if land.key else ()
        first, last, seat_start = (length(z - start) for z in (land.low, land.high, land.key_span[0]))
        diameter = filled(diameter_template(land), land.diameter)
        rows.append((diameter, first, last, " × ".join(map(length, seat)), seat_start if seat else ""))
    return table([Column(60), Column(22, 1), Column(22, 1), Column(42), Column(22, 1)], rows)


def shaft_views(shaft: Shaft, pinion: Pinion | None, scale: float) -> list[Block]:
    profile = profile_of(shaft, pinion.gear if pinion else None)
    lands = list(profile.lands)
    keyed = [(land, land.key) for land in lands if land.key and len(lands) <= _MOST_STEPS]
    sections = [
        Block(
            cross_section(
                profile, land, key, letter, "" if land in _datum_lands(lands) else _datum_name(lands), scale
            )
        )
        for (land, key), letter in zip(keyed, _SECTION_LETTERS, strict=False)
    ]
    # Blocks fill the sheet from the bottom right.
    return [*_side_view(shaft, pinion, scale), *sections[::-1]]
