"""A planetary reducer cut along its axis, with a planet turned into the plane on each side. Z runs right."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import Measure, across, dimension, lanes, within
from gearcad.drawing.drafting.figure import Figure
from gearcad.drawing.drafting.marks import Box, Layer, Mark, Stroke, bounds, center_line, moved, scaled
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.views.carrier import carrier_section
from gearcad.drawing.views.cut_gear import OVERHANG, CutGear
from gearcad.drawing.views.layout import balloon_places, bearing_marks, coupling_sizes, shafts_of, stage_of
from gearcad.drawing.views.spacer import spacer_walls
from gearcad.drawing.views.uncut import key_shape, shaft_marks
from gearcad.geometry.carrier import Carrier
from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Key, Shaft

if TYPE_CHECKING:
    from gearcad.reducer.design import Design, Part


def _extent(design: "Design") -> Box:
    ends = [part.position[2] + z for part, shaft, _ in shafts_of(design) for z in (shaft.start, shaft.end)]
    return Box(min(ends), -design.estimates.width / 2, max(ends), design.estimates.width / 2)


def planetary_size(design: "Design") -> tuple[float, float]:
    box = _extent(design)
    return box.width, box.height


def _origins(positions: list[tuple[float, float, float]]) -> list[complex]:
    """Where a part is drawn: on the axis, or on the first planet's pin and mirrored to the other side."""
    return list(
        dict.fromkeys(complex(z, side * x) for x, y, z in positions if x >= 0 and not y for side in (1, -1))
    )


def _drawn(design: "Design", part: "Part", scale: float) -> tuple[list[Mark], complex]:
    """A part about its own origin, and a place for its balloon, in millimetres above its axis."""
    shape = part.shape
    if isinstance(shape, Key):
        outline = scaled(key_shape(-shape.length / 2, shape.length / 2, shape.size.width / 2), scale)
        return [Stroke(outline, Layer.OUTLINE, closed=True)], 0.2j * shape.size.width
    if isinstance(shape, Carrier):
        in_hub = complex(shape.length - shape.plate / 2, (shape.bore + shape.hub_diameter) / 4)
        return list(carrier_section(shape, scale)), in_hub
    if isinstance(shape, Shaft):
        step, (low, high) = shape.steps[len(shape.steps) // 2], shape.spans[len(shape.steps) // 2]
        place = complex(
            0.9 * high + 0.1 * low if not shape.bore else high / 2, (shape.bore + step.diameter) / 4
        )
        return spacer_walls(shape, scale) if shape.bore else shaft_marks(shape, None, scale), place
    assert isinstance(shape, Gear)
    stage, member = stage_of(design, part.name)  # 0 is the sun, 1 a planet and 2 the ring.
    sun_mesh, ring_mesh = stage.pairs
    working = (*sun_mesh.working_diameters, ring_mesh.working_diameters[1])[member]
    middle, root = shape.width / 2, shape.root_diameter
    if shape.body.shaft:
        return shaft_marks(shape.body.shaft, shape, scale, working), complex(middle, root / 4)
    cut = CutGear(shape, scale, hatch_angle=135 if member == 1 else 45, working_diameter=working)
    edge = shape.blank.outer_diameter or shape.body.bore
    diameter = 0.9 * edge + 0.1 * root if shape.internal else (edge + root) / 2
    return cut.on_shaft(), complex(middle, diameter / 2)


def _dimensions(figure: Figure, design: "Design") -> None:
    scale = figure.scale
    box = Box(*(scale * each for each in _extent(design)))
    figure.add(center_line(box.left - OVERHANG, box.right + OVERHANG))
    for part, shaft, _ in shafts_of(design):
        for step, z, way in ((shaft.steps[0], shaft.start, -1), (shaft.steps[-1], shaft.end, 1)):
            if step.role == "coupling":
                coupling_sizes(figure, part.axis, step, complex(scale * (part.position[2] + z)), way)
    for count, stage in enumerate(design.stages, 1):
        tolerance, ring = stage.center_distance_tolerance, design.part(stage.parts[2])
        z = scale * ring.position[2]
        distance = Measure(
            f"stage {count} centre distance",
            complex(z),
            complex(z, scale * stage.center_distance),
            1j,
            within(tolerance, -tolerance),
        )
        dimension(figure, distance, lanes(box.left - 10, -1))
        outside = stage.gears[2].blank.outer_diameter or 0
        dimension(
            figure, across(f"stage {count} ring", z, scale * outside / 2, "(Ø<>)"), lanes(box.right + 10, 1)
        )
    dimension(
        figure,
        Measure("overall length", complex(box.left), complex(box.right), 1, "(<>)"),
        lanes(box.bottom, -1),
    )


def _bearings(design: "Design", scale: float) -> Iterator[Mark]:
    for bearing in design.bearings:
        for middle in _origins([bearing.position, *bearing.copies]):
            yield from bearing_marks(bearing, middle, scale)


def planetary_views(design: "Design", scale: float) -> list[Block]:
    figure, boxes, targets = Figure(scale), [], []
    for part in design.made_parts:
        marks, place = _drawn(design, part, scale)
        origins = _origins([each.position for each in part.placed])
        for origin in origins:
            placed = moved(marks, scale * origin)
            figure.add(*placed)
            boxes.append(bounds(placed))
        targets.append([scale * (origin + each) for origin in origins for each in (place, place.conjugate())])
    figure.add(*_bearings(design, scale))
    _dimensions(figure, design)
    for item, places in enumerate(targets, 1):
        figure.place(symbols.balloon(item, balloon_places(places, boxes)))
    return [Block(figure.marks)]
