"""The sheets and the parts list of a design."""

import math
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from gearcad.drawing.drafting.frame import Title
from gearcad.drawing.drafting.lettering import number
from gearcad.drawing.drafting.sheet import Block, Contents, Sheet, compose
from gearcad.drawing.drafting.sheet_units import (
    fine_length,
    in_inches,
    length,
    lettered_in,
    oil_volume,
    weight,
    weight_heading,
)
from gearcad.drawing.drafting.tables import Column, Row, table
from gearcad.drawing.flank_notes import rating_notes
from gearcad.drawing.part import describe, notes_block, plain_sheet, toothed_sheet
from gearcad.drawing.requirements import PLANET_BORE_FIT, ContactPattern, Mate, Requirements
from gearcad.drawing.views.layout import layout_size, layout_views, stage_of
from gearcad.drawing.views.planetary_layout import planetary_size, planetary_views
from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Shaft
from gearcad.units import TORQUE

if TYPE_CHECKING:
    from gearcad.rating import MaterialData
    from gearcad.reducer.design import Design, DesignedStage, Part
    from gearcad.reducer.records import Bearing

_LIST_COLUMNS = Column(11, 0.5), Column(42), Column(10, 0.5), Column(58), Column(39), Column(20, 1)
_SURFACE_TREATMENTS = "case hardened", "induction hardened", "nitrided", "nitrocarburized"
_SMALLEST_LAYOUT = 140.0
_LAYOUT_NOTES = (
    "Bearings are shown by their outlines. The housing, covers and seals are not shown.",
    "The keys are shown turned towards the viewer.",
    "Each part's drawing number is its item number.",
)
_PLANETARY_NOTES = (
    "One planet of each stage is turned into the plane on each side. The carriers' posts are not shown.",
    "Press the bearings into the planets, slide those into the carrier with their washers, and press the "
    "pins in.",
    "The housing is to be designed. It must bolt and dowel the rings, carry the two outer shafts on their "
    "journals, and keep suns and carriers in place along the axis.",
)
_SET_BEARINGS = (
    "Each cover holds a bearing's outer ring. Tapered bearings stand in X, with the thick faces "
    "of their cups "
    "against the covers. Set the end play with shims."
)
RUN_IN = "Run the gears in under a rising load before full duty: the scuffing rating counts on it."


class ListedPart(NamedTuple):
    item: int
    """On the layout sheet; also the number of the part's drawing."""
    name: str
    quantity: int
    description: str
    material: str
    treatment: str
    mass: float
    """Of one, in kg."""


def _treatment(part: "Part") -> str:
    return ", ".join(filter(None, (part.treatment, part.hardness)))


def _described(part: "Part") -> str:
    return "Planet pin" if part.form == "pin" else describe(part.shape)


def _with_sizes(part: "Part") -> str:
    """Spacers look alike, so a list tells them apart."""
    if isinstance(shape := part.shape, Shaft) and shape.is_spacer:
        return f"Spacer, bore Ø{length(shape.bore)}, {length(shape.end - shape.start)} long"
    return _described(part)


def parts_list(design: "Design") -> list[ListedPart]:
    """Gears, shafts, carriers, keys and spacers."""
    return [
        ListedPart(
            item,
            part.name,
            len(part.placed),
            _with_sizes(part),
            part.material,
            _treatment(part),
            part.mass.exact,
        )
        for item, part in enumerate(design.made_parts, 1)
    ]


def _drawing_number(design: "Design", name: str) -> str:
    return f"{[part.name for part in design.made_parts].index(name) + 1:02}"


def _backlash(stage: "DesignedStage", mesh: int = 0) -> tuple[float, float]:
    """Normal, with the thickest and with the thinnest teeth. Mesh 1 is that of a ring."""
    thinner = sum(stage.thickness_tolerance[mesh : mesh + 2]) * math.cos(
        math.radians(stage.pinion.rack.pressure_angle)
    )
    least = stage.pairs[mesh].normal_backlash if mesh else stage.backlash
    return least, least + thinner


def _material(stage: "DesignedStage", side: int) -> "MaterialData":
    return stage.ratings[1].materials[1] if side == 2 else stage.rating.materials[side]


def _contact_pattern(design: "Design", stage: "DesignedStage") -> ContactPattern:
    """As wide as the rating takes it to be: the whole face bears up to a K_Hβ of 2."""
    usual = ContactPattern(stage.torque, run_in=design.spec.reducer.process == "hobbed")
    face_factor = stage.rating.factors.get("K_Hbeta", 1.0)
    bearing = math.ceil(40 / face_factor) / 20 if isinstance(face_factor, float) else 1.0
    return usual._replace(width=min(usual.width, bearing))


def _requirements(design: "Design", name: str, gear: Gear) -> Requirements:
    (stage, side), conditions = stage_of(design, name), design.spec.conditions
    other, second = stage.parts[abs(side - 1)], min(side, 1)
    mate = Mate(
        name=other,
        number=_drawing_number(design, other),
        teeth=stage.gears[abs(side - 1)].teeth,
        center_distance=stage.center_distance,
        center_distance_tolerance=stage.center_distance_tolerance,
        backlash=_backlash(stage, side // 2),
    )
    roughness = conditions.flank_roughness_at(stage.grade)[second], conditions.root_roughness[second]
    pattern = _contact_pattern(design, stage) if conditions.contact_pattern_verified else None
    thinner, material = stage.thickness_tolerance[side], _material(stage, side)
    fit = PLANET_BORE_FIT if design.part(name).form == "planet" else "H7"
    return Requirements(gear, stage.grade, thinner, *roughness, mate, material, pattern, fit)


def verdict(design: "Design") -> list[str]:
    return [] if design.passed else ["NOT FOR MANUFACTURE: this design fails its checks. See its report."]


def design_sheet(design: "Design", name: str) -> Sheet:
    """The drawing of a design's gear, shaft or key, with the tolerances and roughness that were rated."""
    part = design.part(name)
    shape = part.shape
    title = Title(
        name,
        _described(part),
        _drawing_number(design, name),
        part.material,
        _treatment(part),
        part.mass.exact,
    )
    remarks = verdict(design)
    if part.treatment in _SURFACE_TREATMENTS and not isinstance(shape, Gear):
        remarks.append(
            "The hardness is that of the surface. The depth of the hardened layer is to be agreed."
        )
    if isinstance(shape, Gear):
        stage, side = stage_of(design, name)
        remarks += rating_notes(stage.rating.method, _material(stage, side), design.spec.factors)
        if part.form == "planet":
            ring = f"{stage.parts[2]} (drawing {_drawing_number(design, stage.parts[2])})"
            remarks.append(f"It also meshes with {ring}. Make a stage's {stage.planets} planets as one set.")
        return toothed_sheet(
            shape, title, _requirements(design, name, shape), remarks, design.spec.reducer.units
        )
    return plain_sheet(shape, title, remarks, design.spec.reducer.units)


def _ordered(bearing: "Bearing") -> str:
    return bearing.to_order or f"C ≥ {bearing.rating / 1000:.3g} kN"


def reducer_table(design: "Design") -> Block:
    first, unit = design.spec.duty.input_load, "lbf·in" if in_inches() else "N·m"
    speed, torque = float(first.speed), float(first.greatest_torque) / TORQUE.factor(unit)
    rows: list[Row] = [
        "Reducer data",
        ("Ratio", number(design.ratio, 4)),
        (f"Input torque, {unit}", f"{torque:.5g}" if torque < 1e4 else f"{torque:.0f}"),
        ("Input speed, 1/min", number(speed)),
        (
            "Output speed, 1/min",
            number(speed / design.ratio, 1 if speed > 10 * design.ratio else 5),
        ),
        ("Life, h", number(design.spec.duty.life, 1)),
    ]
    if design.oil:
        rows += [("Oil", f"ISO VG {number(design.oil.grade)}"), ("Its volume", oil_volume(design.oil.volume))]
        if hot := design.spec.conditions.viscosity_100:
            rows.append(("Its viscosity at 100 °C, mm²/s", f"≥ {number(hot)}"))
        rows.append(("Its FZG load stage", f"≥ {design.spec.conditions.fzg_load_stage}"))
        rows.append(("Lubrication and cooling", f"{design.oil.lubrication}, {design.oil.cooling}"))
        if design.oil.cooler_power:
            rows.append(("Oil cooler, kW", f"≥ {design.oil.cooler_power:.3g}"))
    elif design.bearings:
        rows.append(("Lubrication", design.spec.conditions.lubrication or "dry"))
    rows += [
        (f"Bearings, {each.axis.replace('_', ' ')}", _ordered(each))
        for each in design.bearings[::2]
        if each.axis != "planet"
    ]
    for count, stage in enumerate(design.stages, 1):
        least, most = _backlash(stage)
        rows += [
            f"Stage {count}" if len(design.stages) > 1 else "Gears",
            ("Teeth", " : ".join(str(gear.teeth) for gear in stage.gears)),
            ("Normal diametral pitch", number(stage.pinion.diametral_pitch, 4))
            if in_inches()
            else ("Normal module", number(stage.pinion.module, 5)),
            ("Helix angle", number(abs(stage.pinion.helix_angle), 4) + "°"),
            ("Normal backlash", f"{fine_length(least)} to {fine_length(most)}"),
        ]
        if stage.planets:
            bearing = design.bearings[count - 1]
            rows += [
                ("Planets", str(stage.planets)),
                ("Their bearings", f"{1 + len(bearing.copies)} × {_ordered(bearing)}"),
            ]
    return Block(table([Column(45), Column(35, 0.5)], rows))


def pinion_notes(design: "Design") -> Iterator[str]:
    """A bored pinion also goes on the wrong way round, and its helix correction then doubles the mismatch."""
    for stage in design.stages:
        if stage.pinion.helix_correction and not stage.pinion.body.shaft:
            way = "towards" if stage.pinion.helix_correction > 0 else "away from"
            yield (
                f"Fit {stage.parts[0]} with its marked face {way} the side on which the "
                f"{design.shaft_lines[0].axis} shaft leaves the housing."
            )


def layout_sheet(design: "Design", name: str = "Reducer") -> Sheet:
    """The gears on their shafts, cut through the axes, with centre distances and the parts list."""
    with lettered_in(design.spec.reducer.units):
        return _layout_sheet(design, name)


def _layout_sheet(design: "Design", name: str) -> Sheet:
    parts, planetary = parts_list(design), design.spec.planetary
    rows: list[Row] = [("Item", "Name", "Qty", "Description", "Material", weight_heading())]
    rows += [
        (str(each.item), each.name, str(each.quantity), each.description, each.material, weight(each.mass))
        for each in parts
    ]
    title = Title(
        name,
        "Layout of gears and shafts",
        "00",
        mass=sum(each.mass * each.quantity for each in parts),
        general_tolerances="",
    )
    notes = [
        *verdict(design),
        *_LAYOUT_NOTES,
        *pinion_notes(design),
        *(_PLANETARY_NOTES if planetary else [_SET_BEARINGS] * bool(design.bearings)),
        *[RUN_IN] * bool(design.stages[0].rating.scuffing),
    ]
    views, listing = (
        partial(planetary_views if planetary else layout_views, design),
        Block(table(_LIST_COLUMNS, rows)),
    )
    return compose(
        Contents(
            title,
            views,
            planetary_size(design) if planetary else layout_size(design),
            reducer_table(design),
            notes_block(title, notes),
            parts_list=listing,
            smallest_reduced=_SMALLEST_LAYOUT,
        )
    )
