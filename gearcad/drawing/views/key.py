"""A parallel key: its top, and its end."""

from gearcad.drawing.drafting.dimensions import across, along, dimension, fitted, lanes, within
from gearcad.drawing.drafting.figure import Figure, beside
from gearcad.drawing.drafting.marks import Box, Layer, Stroke, center_line, rectangle
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.views.cut_gear import OVERHANG
from gearcad.drawing.views.uncut import key_shape
from gearcad.geometry.shaft import Key


def key_views(key: Key, scale: float) -> list[Block]:
    length, half_width, height = scale * key.length, scale * key.size.width / 2, scale * key.size.height
    top, end = Figure(scale), Figure(scale)
    top.add(Stroke(key_shape(0, length, half_width), Layer.OUTLINE, closed=True))
    top.add(center_line(-OVERHANG, length + OVERHANG))
    dimension(top, along("length", 0, length, 0, within(0, -0.2)), lanes(-half_width, -1))
    end.add(rectangle(Layer.OUTLINE, Box(0, -half_width, height, half_width)))
    dimension(end, across("width", height, half_width, fitted(key.size.width, "h9", "")), lanes(height, 1))
    template = fitted(key.size.height, "h9" if key.size.height == key.size.width else "h11", "")
    dimension(end, along("height", 0, height, -half_width, template), lanes(-half_width, -1))
    return [Block(beside(top, end, 20))]
