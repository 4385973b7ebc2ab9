"""The sheet of one part."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Annotated

from pydantic import BeforeValidator, Field

from gearcad.drawing import notes
from gearcad.drawing.drafting.frame import Title, overflow
from gearcad.drawing.drafting.lettering import number, one_line
from gearcad.drawing.drafting.sheet import Block, Contents, Sheet, compose
from gearcad.drawing.drafting.sheet_units import lettered_in
from gearcad.drawing.drafting.tables import numbered_notes
from gearcad.drawing.gear_data import gear_table, inspected, rack_table
from gearcad.drawing.requirements import Requirements, usual_thickness_tolerance
from gearcad.drawing.shaft_notes import shaft_notes
from gearcad.drawing.views.carrier import carrier_notes, carrier_views
from gearcad.drawing.views.cluster import cluster_views
from gearcad.drawing.views.cutter import cutter_view
from gearcad.drawing.views.key import key_views
from gearcad.drawing.views.modifications import modification_view
from gearcad.drawing.views.rack import rack_views
from gearcad.drawing.views.shaft import Pinion, shaft_views
from gearcad.drawing.views.spacer import spacer_views
from gearcad.drawing.views.tooth import gear_tooth_view, rack_tooth_view
from gearcad.drawing.views.wheel import is_flipped, wheel_views
from gearcad.errors import InputError
from gearcad.geometry.carrier import Carrier
from gearcad.geometry.cluster import Cluster
from gearcad.geometry.gear import Gear
from gearcad.geometry.mass import Shape, mass
from gearcad.geometry.racks import InvoluteRack
from gearcad.geometry.shaft import Key, Shaft, Size
from gearcad.geometry.toothed import Toothed
from gearcad.geometry.toothed_rack import GearRack
from gearcad.model import Model
from gearcad.rating.settings import Conditions
from gearcad.standards.accuracy import COARSEST_GRADE, FINEST_GRADE
from gearcad.units import Count, Density

_NOTES_WIDTH = 175.0
_NOTES_SPARE = 10.0
"""For CAD programs whose font runs wider."""

_Label = Annotated[str, Field(max_length=1000), BeforeValidator(lambda given: one_line(str(given or "")))]


class _Details(Model):
    name: _Label
    material: _Label
    treatment: _Label
    density: Annotated[Density, Field(gt=0)] | None
    grade: Annotated[Count, Field(ge=FINEST_GRADE, le=COARSEST_GRADE)]
    thickness_tolerance: Size | None


def describe(shape: Shape) -> str:
    """What a part is, such as "Helical pinion shaft"."""
    if isinstance(shape, Key):
        return (
            f"Key DIN 6885 A {' × '.join(map(number, (shape.size.width, shape.size.height, shape.length)))}"
        )
    if isinstance(shape, Shaft):
        return "Spacer" if shape.is_spacer else "Hollow shaft" if shape.bore else "Shaft"
    if isinstance(shape, Cluster | Carrier):
        return "Cluster gear" if isinstance(shape, Cluster) else "Planet carrier"
    words = ["herringbone" if shape.herringbone else "helical" if shape.helix_angle else "spur"]
    if not isinstance(shape.rack, InvoluteRack):
        words.insert(0, shape.rack.kind)
    if isinstance(shape, GearRack):
        words.append("rack")
    else:
        if shape.internal:
            words.insert(0, "internal")
        words.append("pinion shaft" if shape.body.shaft else "gear")
    return " ".join(words).capitalize()


def notes_block(title: Title, texts: Iterable[str]) -> Block:
    return Block(numbered_notes([*texts, *overflow(title)], _NOTES_WIDTH - _NOTES_SPARE), _NOTES_WIDTH)


def _cutter(shape: Toothed) -> list[Block]:
    return [] if isinstance(shape.rack, InvoluteRack) else [Block(cutter_view(shape))]


def _shaft_size(shaft: Shaft, least_diameter: float = 0.0) -> tuple[float, float]:
    return shaft.end - shaft.start, max(least_diameter, *(step.diameter for step in shaft.steps))


def _gear_contents(gear: Gear, title: Title, needs: Requirements, first_notes: Sequence[str]) -> Contents:
    sizes, shaft = inspected(gear, needs.thickness_tolerance), gear.body.shaft
    table = Block(gear_table(gear, needs, sizes, is_flipped(gear)))
    texts = notes_block(title, [*first_notes, *notes.general(), *notes.gear_notes(gear, needs, sizes)])
    details = [*_cutter(gear), Block(gear_tooth_view(gear.mid_face, needs))]
    if diagrams := modification_view(gear, needs):
        details.append(Block(diagrams))
    if shaft:
        views = partial(shaft_views, shaft, Pinion(gear, needs))
        return Contents(title, views, _shaft_size(shaft, gear.tip_diameter), table, texts, details)
    diameter = gear.blank.outer_diameter or max(gear.tip_diameter, gear.body.hub_diameter or 0)
    low, high = gear.blank.hub_span
    size = diameter + max(high, gear.width) - min(low, 0), diameter
    return Contents(title, partial(wheel_views, gear, needs), size, table, texts, details)


def _cluster_contents(cluster: Cluster, title: Title, needs: Sequence[Requirements]) -> Contents:
    gears, sizes, tables, details = list(cluster.gears.values()), [], [], []
    for count, (gear, need) in enumerate(zip(gears, needs, strict=True), 1):
        sizes.append(inspected(gear, need.thickness_tolerance))
        tables.append(Block(gear_table(gear, need, sizes[-1], False, f"Gear {count}")))
        details.append(Block(gear_tooth_view(gear.mid_face, need, f"TOOTH OF GEAR {count}")))
        if diagrams := modification_view(gear, need, f"FLANKS OF GEAR {count}"):
            details.append(Block(diagrams))
        if not isinstance(gear.rack, InvoluteRack):
            details.append(Block(cutter_view(gear, f"CUTTER OF GEAR {count}")))
    texts = notes_block(title, [*notes.general(), *notes.cluster_notes(cluster, needs, sizes)])
    diameter = max(cluster.neck, cluster.body.hub_diameter or 0, *(gear.tip_diameter for gear in gears))
    size = diameter + cluster.width - cluster.blank.hub_span[0], diameter
    return Contents(
        title, partial(cluster_views, cluster, needs), size, tables[0], texts, [tables[1], *details]
    )


def _rack_contents(rack: GearRack, title: Title, needs: Requirements, first_notes: Sequence[str]) -> Contents:
    texts = notes_block(title, [*first_notes, *notes.general(), *notes.rack_notes(rack, needs)])
    details = [*_cutter(rack), Block(rack_tooth_view(rack, needs))]
    size = rack.length, rack.width + rack.tip_y - rack.back_y
    return Contents(
        title, partial(rack_views, rack, needs), size, Block(rack_table(rack, needs)), texts, details
    )


def toothed_sheet(
    shape: Gear | GearRack,
    title: Title,
    needs: Requirements,
    first_notes: Sequence[str] = (),
    units: str = "mm",
) -> Sheet:
    with lettered_in(units):
        return compose(
            _gear_contents(shape, title, needs, first_notes)
            if isinstance(shape, Gear)
            else _rack_contents(shape, title, needs, first_notes)
        )


def plain_sheet(
    shape: Shaft | Key | Carrier, title: Title, first_notes: Sequence[str] = (), units: str = "mm"
) -> Sheet:
    """The sheet of a part that has no teeth."""
    with lettered_in(units):
        return _plain_sheet(shape, title, first_notes)


def _plain_sheet(shape: Shaft | Key | Carrier, title: Title, first_notes: Sequence[str]) -> Sheet:
    texts = [*first_notes, *notes.general()]
    if isinstance(shape, Carrier):
        views, size = partial(carrier_views, shape), (shape.length + shape.diameter, shape.diameter)
        texts += carrier_notes(shape)
    elif isinstance(shape, Key):
        views, size = partial(key_views, shape), (shape.length + shape.size.height, shape.size.width)
    else:
        views = partial(spacer_views, shape) if shape.is_spacer else partial(shaft_views, shape, None)
        size = _shaft_size(shape)
        texts += shaft_notes(shape, shape.profile, shape.is_spacer)
    return compose(Contents(title, views, size, None, notes_block(title, texts)))


def _usual_needs(shape: Toothed, given: _Details) -> Requirements:
    usual, tolerance = (
        Conditions(),
        given.thickness_tolerance or usual_thickness_tolerance(shape, given.grade),
    )
    roughness = usual.flank_roughness_at(given.grade)[0], usual.root_roughness[0]
    return Requirements(shape, given.grade, tolerance, *roughness)


def part_sheet(
    shape: Shape,
    name: str = "",
    *,
    material: str = "",
    treatment: str = "",
    density: float | str | None = None,
    grade: int = 7,
    thickness_tolerance: float | str | None = None,
    units: str = "mm",
) -> Sheet:
    """The manufacturing drawing of a gear, cluster, toothed rack, shaft or key.

    The mass is given only with a `density` (kg/m³). The teeth as typed are the thickest allowed, and may be
    thinner by `thickness_tolerance` (mm), which by default follows from the ISO 1328-1 `grade`.
    `units` is what the sheet is lettered in: "mm" or "inch".
    """
    if not isinstance(shape, Shape):
        raise InputError(
            f"A {type(shape).__name__} is not a part. Give a Gear, Cluster, GearRack, Shaft or Key."
        )
    given = _Details.from_dict(
        {
            "name": name,
            "material": material,
            "treatment": treatment,
            "density": density,
            "grade": grade,
            "thickness_tolerance": thickness_tolerance,
        }
    )
    kind, weight = describe(shape), mass(shape, given.density) if given.density else None
    title = Title(given.name or kind, kind, "", given.material, given.treatment, weight)
    if isinstance(shape, Shaft | Key | Carrier):
        return plain_sheet(shape, title, units=units)
    if isinstance(shape, Cluster):
        with lettered_in(units):
            needs = [_usual_needs(gear, given) for gear in shape.gears.values()]
            return compose(_cluster_contents(shape, title, needs))
    return toothed_sheet(shape, title, _usual_needs(shape, given), units=units)
