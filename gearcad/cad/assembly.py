"""Parts in their places, named and coloured."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import cycle

import cadquery as cq

from gearcad.cad.recipes import build_product, location
from gearcad.cad.solids import build_for_step, build_solid
from gearcad.cad.step import PRODUCT
from gearcad.errors import InputError
from gearcad.geometry.carrier import Carrier
from gearcad.geometry.placement import GearSet, Placed
from gearcad.geometry.shaft import Key, Shaft
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure import Product, fittings_of

Parts = GearSet | Sequence[Placed]
Color = tuple[float, float, float]

_GEAR_COLORS = (
    (0.93, 0.68, 0.29),
    (0.42, 0.62, 0.85),
    (0.85, 0.47, 0.38),
    (0.46, 0.74, 0.58),
    (0.68, 0.58, 0.82),
    (0.67, 0.72, 0.42),
)
_SHAFT_COLOR = (0.76, 0.78, 0.81)
_KEY_COLOR = (0.42, 0.44, 0.48)
_FASTENER_COLOR = (0.30, 0.31, 0.34)
_FITTING_COLORS = {
    "casting": (0.36, 0.52, 0.62),
    "cover": (0.29, 0.43, 0.53),
    "plate": (0.29, 0.43, 0.53),
    "shim": (0.85, 0.72, 0.35),
    "gasket": (0.35, 0.60, 0.40),
    "bearing": (0.86, 0.87, 0.89),
    "seal": (0.14, 0.14, 0.15),
    "plug": (0.80, 0.65, 0.30),
    "sight glass": (0.90, 0.75, 0.35),
}


def colored_parts(parts: Parts) -> Iterator[tuple[Placed, Color]]:
    """Each part with its colour. Gears that are alike, as planets are, share a colour."""
    placed = parts.placements() if hasattr(parts, "placements") else parts
    if not (isinstance(placed, Sequence) and placed and all(isinstance(part, Placed) for part in placed)):
        raise InputError(
            f"An assembly is built from a pair, a set or a design, not from {type(parts).__name__}. "
            "Use build_solid for one part."
        )
    toothed = dict.fromkeys(
        part.shape for part in placed if not isinstance(part.shape, Shaft | Key | Carrier)
    )
    colors = dict(zip(toothed, cycle(_GEAR_COLORS)))
    for part in placed:
        yield part, colors.get(part.shape, _KEY_COLOR if isinstance(part.shape, Key) else _SHAFT_COLOR)


def fitting_color(product: Product) -> Color:
    return _FITTING_COLORS.get(product.kind, _FASTENER_COLOR)


def _add(assembly: cq.Assembly, shape: cq.Shape, name: str, place: cq.Location, color: Color) -> None:
    if name in assembly.objects:
        raise InputError(f"The name {name!r} is used twice in one assembly. Rename one of them.")
    assembly.add(shape, name=name, loc=place, color=cq.Color(*color))


def solids_for_step(parts: Iterable[Placed]) -> dict[str, cq.Shape]:
    """Each part's solid from `build_for_step`, by the part's name."""
    built = cache(build_for_step)
    return {part.name: built(part.shape).copy() for part in parts}


def build_assembly(
    parts: Parts,
    name: str = "assembly",
    solids: Mapping[str, cq.Shape] | None = None,
    *,
    complete: bool = False,
) -> cq.Assembly:
    """A pair, a set or a design, in mesh. `solids`, by part name, are used if given.

    `complete` adds a design's spacers, housing, bearings, seals and fasteners. It is an error if the design
    has no housing, unless it is planetary: that gets its planets' bearings.
    """
    assembly, solids, fittings = cq.Assembly(name=name), solids or {}, {}
    if complete:
        if not isinstance(parts, Design):
            raise InputError(
                f"Only a design has a housing, not a {type(parts).__name__}. Leave out complete."
            )
        fittings, parts = fittings_of(parts), [each for part in parts.made_parts for each in part.placed]
    built = cache(build_solid)
    for part, color in colored_parts(parts):
        solid = solids[part.name] if part.name in solids else built(part.shape).copy()
        place = cq.Location(cq.Vector(*part.position), cq.Vector(0, 0, 1), part.rotation)
        _add(assembly, solid, part.name, place, color)
    for product, items in fittings.items():
        shape = solids[product.name] if product.name in solids else build_product(product)
        color = fitting_color(product)
        for item in items:
            _add(assembly, shape, item.name, location(item.place), color)
            if len(items) > 1:
                assembly.objects[item.name].metadata[PRODUCT] = product.name
    return assembly
