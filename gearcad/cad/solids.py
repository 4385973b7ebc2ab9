"""One solid for each kind of part."""

from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.TopoDS import TopoDS_Shape

from gearcad.cad import brep
from gearcad.cad.body import TeethEnd, TurnedBody
from gearcad.cad.carrier import build_carrier
from gearcad.cad.pattern import circular_pattern
from gearcad.cad.rack_solid import build_rack
from gearcad.cad.teeth import tooth_cell
from gearcad.cad.toothing import Toothing
from gearcad.errors import InputError
from gearcad.geometry.blank import Blank
from gearcad.geometry.carrier import Carrier
from gearcad.geometry.cluster import Cluster
from gearcad.geometry.gear import Gear
from gearcad.geometry.mass import Shape
from gearcad.geometry.shaft import Key, KeySeat, Shaft
from gearcad.geometry.toothed_rack import GearRack


def build_solid(shape: Shape) -> cq.Solid:
    """The solid of a gear, cluster, toothed rack, shaft or key, in the shape's own frame."""
    return _solid(shape, in_sectors=False)


def build_for_step(shape: Shape) -> cq.Solid:
    """As `build_solid`, but a large gear's end faces are in sectors, so that its STEP file opens faster."""
    return _solid(shape, in_sectors=True)


def _solid(shape: Shape, in_sectors: bool) -> cq.Solid:
    if isinstance(shape, Gear):
        return brep.solid(with_body(shape, *_teeth(shape, in_sectors)))
    if isinstance(shape, Cluster):
        faces, ends = _teeth(shape.first, in_sectors)
        more_faces, more_ends = _teeth(shape.second, in_sectors, shape.second_z)
        return brep.solid(with_body(shape, faces + more_faces, ends + more_ends))
    if isinstance(shape, GearRack):
        return build_rack(shape)
    if isinstance(shape, Shaft):
        span = shape.start, shape.end
        return brep.solid(
            TurnedBody(Blank(shape.section, span, span)).faces(_key_seat_cutters(shape.key_seats))
        )
    if isinstance(shape, Carrier):
        return build_carrier(shape)
    if isinstance(shape, Key):
        return _key(shape)
    raise InputError(
        f"A solid is built from a Gear, Cluster, GearRack, Shaft or Key, not from {type(shape).__name__}. "
        "Use build_assembly for a pair, a set or a design."
    )


def _teeth(gear: Gear, in_sectors: bool, z: float = 0.0) -> tuple[list[TopoDS_Shape], list[TeethEnd]]:
    """The faces of a gear's teeth, raised by z, and their ends."""
    toothing, faces, ends = Toothing(gear), [], []
    reach = max(toothing.tip_radius - toothing.chamfer, toothing.root_radius)
    divided = gear if in_sectors else None
    for heights in toothing.runs():
        cell, *loops = tooth_cell(toothing, heights)
        run, outlines = circular_pattern(cell, loops, gear.teeth, toothing.tolerance)
        faces += run
        for height, outline in zip((heights[0], heights[-1]), outlines, strict=True):
            ends.append(TeethEnd(complex(toothing.root_radius, z + height), outline, reach, divided))
    if not z:
        return faces, ends
    up = cq.Location(z=z).wrapped
    return [face.Moved(up) for face in faces], [end._replace(outline=end.outline.Moved(up)) for end in ends]


def with_body(
    part: Gear | Cluster, teeth: Sequence[TopoDS_Shape], ends: Sequence[TeethEnd]
) -> list[TopoDS_Shape]:
    """The faces of the teeth, and those of the body that meets their ends."""
    cutters = _key_seat_cutters(part.blank.key_seats) + _set_screw_cutters(part)
    return TurnedBody(part.blank, part.body.bore, ends).faces(cutters, teeth)


def _key(key: Key) -> cq.Solid:
    underside = cq.Workplane("YZ", origin=(key.floor, 0, 0))
    return (
        underside.slot2D(key.length, key.size.width, 90)
        .extrude(key.size.height, clean=False)
        .findSolid()
        .Solids()[0]
    )


def _key_seat_cutters(seats: Iterable[KeySeat]) -> list[cq.Shape]:
    return [_key(seat.key).translate((0, 0, seat.z)) for seat in seats]


def _set_screw_cutters(gear: Gear | Cluster) -> list[cq.Shape]:
    z, body = gear.blank.set_screw_z, gear.body
    if z is None or body.hub_diameter is None:
        return []
    return [cq.Solid.makeCylinder(body.set_screw / 2, body.hub_diameter, (0, 0, z), (1, 0, 0))]
