"""Parts in their places, named and coloured."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import cycle

import cadquery as cq

from gearcad.cad.solids import build_solid
from gearcad.errors import InputError
from gearcad.geometry.placement import GearSet, Placed
from gearcad.geometry.shaft import Key, Shaft

Parts = GearSet | Sequence[Placed]
Color = tuple[float, float, float]

_GEAR_COLORS = (
    (0.93, 0.68, 0.29),
    (0.42, 0.62, 0.85),
    (0.85, 0.47, 0.38),
    (0.46, 0.74, 0.58),
    (0.68, 0.58, 0.82),
)
_SHAFT_COLOR = (0.76, 0.78, 0.81)
_KEY_COLOR = (0.42, 0.44, 0.48)


def colored_parts(parts: Parts) -> Iterator[tuple[Placed, Color]]:
    """Each part with its colour. Gears that are alike, as planets are, share a colour."""
    placed = parts.placements() if hasattr(parts, "placements") else parts
    if not (isinstance(placed, Sequence) and placed and all(isinstance(part, Placed) for part in placed)):
        raise InputError(
            f"An assembly is built from a pair, a set or a design, not from {type(parts).__name__}. "
            "Use build_solid for one part."
        )
    toothed = dict.fromkeys(part.shape for part in placed if not isinstance(part.shape, Shaft | Key))
    colors = dict(zip(toothed, cycle(_GEAR_COLORS)))
    for part in placed:
        yield part, colors.get(part.shape, _KEY_COLOR if isinstance(part.shape, Key) else _SHAFT_COLOR)


def build_assembly(
    parts: Parts, name: str = "assembly", solids: Mapping[str, cq.Solid] | None = None
) -> cq.Assembly:
    """A pair, a set or a design, in mesh. `solids`, by part name, are used if given."""
    assembly = cq.Assembly(name=name)
    for part, color in colored_parts(parts):
        if part.name in assembly.objects:
            raise InputError(f"The name {part.name!r} is used twice in one assembly. Rename one of them.")
        solid = solids[part.name] if solids and part.name in solids else build_solid(part.shape)
        place = cq.Location(cq.Vector(*part.position), cq.Vector(0, 0, 1), part.rotation)
        assembly.add(solid, name=part.name, loc=place, color=cq.Color(*color))
    return assembly
