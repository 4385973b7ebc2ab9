"""A reducer cut through its axes. Z runs to the right, and the line of centres downwards from the input."""

import cmath
from collections.abc import Iterator
from typing import TYPE_CHECKING

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import Measure, dimension, fitted, lanes, within
from gearcad.drawing.drafting.figure import Figure
from gearcad.drawing.drafting.marks import Box, Layer, Mark, Stroke, bounds, center_line, moved, scaled
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.requirements import STEP_FITS
from gearcad.drawing.views.cut_gear import OVERHANG, CutGear
from gearcad.drawing.views.uncut import shaft_marks, stadium, visible_steps
from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Key, Shaft

if TYPE_CHECKING:
    from gearcad.sizing.design import Design, Part

_REACHES = (14, 19, 25, 32, 40, 50, 62, 76, 95, 120, 160, 220, 300)


def all_parts(design: "Design") -> list["Part"]:
    """In the order of their item numbers."""
    return [*design.parts, *design.shafts, *design.keys]


def _origin(part: "Part") -> complex:
    return complex(part.position[2], -part.position[0])


def _shafts(design: "Design") -> Iterator[tuple["Part", Shaft, Gear | None]]:
    for part in (*design.parts, *design.shafts):
        if isinstance(part.shape, Shaft):
            yield part, part.shape, None
        elif isinstance(part.shape, Gear) and part.shape.body.shaft:
            yield part, part.shape.body.shaft, part.shape


def _extent(design: "Design") -> Box:
    points = [_origin(part) + z for part, shaft, _ in _shafts(design) for z in (shaft.start, shaft.end)]
    for part in design.parts:
        if isinstance(part.shape, Gear):
            points += [_origin(part) + way * part.shape.tip_diameter / 2 for way in (1j, -1j)]
    return Box.around(points)


def layout_size(design: "Design") -> tuple[float, float]:
    box = _extent(design)
    return box.width, box.height


def _hidden_side(design: "Design", part: "Part") -> int:
    """The side on which a wheel's tooth lies behind its pinion's; 0 for a pinion."""
    for pinion, wheel in (stage.parts for stage in design.stages):
        if wheel == part.name:
            return 1 if design.part(pinion).position[0] < part.position[0] else -1
    return 0


def _drawn(design: "Design", part: "Part", scale: float) -> tuple[list[Mark], list[complex]]:
    """A part about its own origin, and the places to which its balloon may point."""
    shape = part.shape
    if isinstance(shape, Key):
        outline = scaled(stadium(-shape.length / 2, shape.length / 2, shape.size.width / 2), scale)
        return [Stroke(outline, Layer.OUTLINE, closed=True)], [0.2j * scale * shape.size.width]
    if isinstance(shape, Shaft):
        step = max(visible_steps(shape, None), key=lambda each: (not each.key, each.high - each.low))
        middle = (step.low + step.high) / 2
        return shaft_marks(shape, None, scale), [
            scale * complex(middle, side * step.diameter / 4) for side in (1, -1)
        ]
    hidden = _hidden_side(design, part)
    radius = (shape.root_diameter + (shape.body.rim_diameter or 0.6 * shape.root_diameter)) / 4
    targets = [scale * complex(0.75 * shape.width, side * radius) for side in (1, -1) if side != hidden]
    if shape.body.shaft:
        return shaft_marks(shape.body.shaft, shape, scale), targets
    return CutGear(shape, scale, hatch_angle=45 if hidden else 135).on_shaft(hidden), targets


def _dimensions(figure: Figure, design: "Design") -> None:
    scale, ends = figure.scale, {}
    box = Box(*(scale * each for each in _extent(design)))
    for part, shaft, _ in _shafts(design):
        origin = _origin(part)
        first, last = ends[part.axis] = scale * (origin + shaft.start), scale * (origin + shaft.end)
        figure.add(center_line(first - OVERHANG, last + OVERHANG))
        for step, end, way in ((shaft.steps[0], first, -1), (shaft.steps[-1], last, 1)):
            if step.role == "coupling":
                radius, edge = 0.5j * scale * step.diameter, end - way * scale * shaft.chamfer
                template = fitted(step.diameter, STEP_FITS[step.role]).partition(" (")[0]
                diameter = Measure(
                    f"{part.axis} coupling diameter", edge - radius, edge + radius, 1j, template
                )
                dimension(figure, diameter, lanes(end.real, way))
                length = Measure(
                    f"{part.axis} coupling length",
                    end - way * radius,
                    end - way * (radius + scale * step.length),
                    1,
                )
                dimension(figure, length, lanes((end - way * radius).imag, -way))
    for count, stage in enumerate(design.stages, 1):
        play = stage.center_distance_tolerance
        # Coaxial stages share a distance, so the second takes the other side.
        side = int(count > 1 and design.spec.reducer.layout == "coaxial")
        first, second = (ends[design.part(name).axis][side] for name in stage.parts)
        distance = Measure(f"stage {count} centre distance", first, second, 1j, within(play, -play))
        dimension(figure, distance, lanes(box.right + 7, 1) if side else lanes(box.left - 7, -1))
    points = [point for pair in ends.values() for point in pair]
    overall = Measure(
        "overall length", min(points, key=lambda at: at.real), max(points, key=lambda at: at.real), 1, "(<>)"
    )
    dimension(figure, overall, lanes(box.bottom, -1))


def _balloon_places(targets: list[complex], parts: list[Box]) -> Iterator[tuple[complex, complex]]:
    """Off the parts, nearest first."""
    for reach in _REACHES:
        for target in targets:
            for angle in (1.1, 2.04, -1.1, -2.04, 0.5, 2.64, -0.5, -2.64):
                center = target + cmath.rect(reach, angle)
                if not any(Box.around([center]).grown(symbols.BALLOON + 2).meets(box) for box in parts):
                    yield target, center


def layout_views(design: "Design", scale: float) -> list[Block]:
    figure, boxes, targets = Figure(scale), [], []
    for part in all_parts(design):
        marks, places = _drawn(design, part, scale)
        origin = scale * _origin(part)
        marks = moved(marks, origin)
        figure.add(*marks)
        boxes.append(bounds(marks))
        targets.append([origin + place for place in places])
    _dimensions(figure, design)
    for item, places in enumerate(targets, 1):
        figure.place(symbols.balloon(item, _balloon_places(places, boxes)))
    return [Block(figure.marks)]
