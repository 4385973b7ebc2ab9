"""A design as coloured meshes in their places. Importing this loads CadQuery."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gearcad import cad
from gearcad.cad.assembly import Color, colored_parts, fitting_color
from gearcad.cad.mesh import rough_patches
from gearcad.cad.patches import Mesh, turned
from gearcad.cad.picture import meshes_png
from gearcad.geometry.arrays import Array
from gearcad.geometry.mass import volume
from gearcad.geometry.placement import Placed
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure import Enclosure, fittings_of
from gearcad.reducer.enclosure.forms import Vector
from gearcad.report.model.moves import Moves, bare_moves, item_moves, out_of_the_base, planetary_moves

if TYPE_CHECKING:
    import cadquery as cq

_PICTURE_SIZE = (900, 680)
_FINENESS = 600
"""The tolerance is so many times less than the side of a cube of the gears' and shafts' metal."""


class Use(NamedTuple):
    name: str
    frame: Array
    """Its own X, Y and Z, as rows."""
    origin: Vector
    moves: Moves


class Body(NamedTuple):
    """A shape in its own frame, in millimetres, and each place where it is used."""

    name: str
    faces: list[Mesh]
    color: Color
    uses: list[Use]


def _made_bodies(design: Design, enclosure: Enclosure | None, tolerance: float) -> Iterator[Body]:
    parts = design.made_parts
    placed = [Placed(each.name, each.shape, each.position, each.rotation) for each in parts]
    bodies = {}
    for part, (_, color) in zip(parts, colored_parts(placed), strict=True):
        if part.shape not in bodies:
            faces = rough_patches(part.shape, tolerance)
            bodies[part.shape] = Body(part.name, faces, color, [])
        for use in part.placed:
            if design.spec.planetary:
                moves = planetary_moves(use.position, part)
            else:
                moves = out_of_the_base(enclosure.plan) if enclosure else bare_moves(part, design)
            frame = turned(np.eye(3), math.radians(use.rotation))
            bodies[part.shape].uses.append(Use(use.name, frame, use.position, moves))
    return iter(bodies.values())


def bodies_of(design: Design, enclosure: Enclosure | None, solids: Mapping[str, "cq.Shape"]) -> list[Body]:
    """`solids` are those of the enclosure's products that have been built already, by name."""
    tolerance = sum(volume(part.shape) for part in design.made_parts) ** (1 / 3) / _FINENESS
    bodies = list(_made_bodies(design, enclosure, tolerance))
    fittings = enclosure.products if enclosure else fittings_of(design) if design.spec.planetary else {}
    for product, items in fittings.items():
        solid = solids[product.name] if product.name in solids else cad.build_product(product)
        moves = (item_moves(it, enclosure) if enclosure else planetary_moves(it.place.origin) for it in items)
        uses = [
            Use(it.name, it.place.frame, it.place.origin, own) for it, own in zip(items, moves, strict=True)
        ]
        bodies.append(Body(product.name, rough_patches(solid, tolerance), fitting_color(product), uses))
    return bodies


def view_of(design: Design, housed: bool) -> Vector:
    """Towards the eye. Bare stages, one behind the other, are seen from higher up."""
    return (-0.62, 0.52, 1.0) if housed or len(design.stages) == 1 else (-0.45, 1.0, 0.6)


def still_picture(bodies: Sequence[Body], view: Vector, exploded: bool) -> bytes:
    """A PNG: exploded, or else only with the lid lifted."""

    def moved(use: Use) -> Array:
        return np.asarray(np.sum([use.origin, *(use.moves if exploded else [use.moves.lift])], axis=0))

    faces = [
        (Mesh(vertices @ use.frame + moved(use), triangles), body.color)
        for body in bodies
        for use in body.uses
        for vertices, triangles in body.faces
    ]
    return meshes_png(faces, *_PICTURE_SIZE, view)
