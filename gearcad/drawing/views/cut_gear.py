"""A gear cut along its axis, after ISO 2203: teeth and spokes are not hatched. +X is upwards."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.drawing.arcs import Chain
from gearcad.drawing.drafting.marks import (
    Hatch,
    Layer,
    Mark,
    Stroke,
    center_line,
    chain_of,
    clipped,
    line,
    mirrored,
    scaled,
    swapped,
)
from gearcad.geometry.blank import Blank
from gearcad.geometry.gear import Gear

OVERHANG = 3.0
"""How far a centre line runs beyond its outline, on paper."""
APART = 0.7
"""Lines closer than this on paper would merge, so a chamfer's second edge is left out."""


def tooth_blanks(gear: Gear) -> list[Chain]:
    """The teeth as they are turned, on each side of a gap: from the root to the tip and back, in z + ir."""
    root, tip, chamfer = gear.root_diameter / 2, gear.tip_diameter / 2, gear.end_chamfer
    shoulder = tip - gear.side * chamfer
    half = [complex(0, root), complex(0, shoulder), complex(chamfer, tip)]
    whole = [
        (point, 0.0)
        for point in dict.fromkeys([*half, *(gear.width - each.conjugate() for each in half[::-1])])
    ]
    blanks = []
    for low, high in gear.helix_spans if gear.gap else [(0, gear.width)]:
        chain = clipped(clipped(whole, 1, low), -1, -high)
        # A clipped chain may start at the far end of the root.
        start = min(range(len(chain)), key=lambda index: abs(chain[index][0] - complex(low, root)))
        blanks.append(chain[start:] + chain[:start])
    return blanks


def _off_axis(chain: Chain) -> Stroke:
    """A half section's outline, without its edge along the axis if it has one."""
    for index, (point, _) in enumerate(chain):
        if point.imag == 0 == chain[index - 1][0].imag:
            return Stroke(chain[index:] + chain[:index], Layer.OUTLINE)
    return Stroke(chain, Layer.OUTLINE, closed=True)


@dataclass(frozen=True)
class CutGear:
    """A gear's axial section at one scale. `side` is 1 for the upper half and −1 for the lower."""

    gear: Gear
    scale: float
    flipped: bool = False
    """Whether z runs to the left."""
    hatch_angle: float = 45.0
    working_diameter: float | None = None
    """Where the chain line lies, if not on the reference circle."""
    whole: Blank | None = None
    """The body of the cluster of which the gear is a part."""

    @property
    def blank(self) -> Blank:
        return self.whole or self.gear.blank

    def at(self, z: float, r: float) -> complex:
        """On paper. The teeth run from x = 0 to the right."""
        return self.scale * complex(self.gear.width - z if self.flipped else z, r)

    def _on_paper(self, chain: Chain, side: int) -> Chain:
        chain = scaled(chain if side > 0 else mirrored(chain), self.scale)
        return scaled(mirrored(chain), -1, self.scale * self.gear.width) if self.flipped else chain

    def _line(self, *points: tuple[float, float]) -> Stroke:
        return line(Layer.OUTLINE, *(self.at(*point) for point in points))

    @cached_property
    def bore_top(self) -> float:
        """The radius at which the metal begins on +X."""
        blank = self.blank
        return max(edge.start.real for edge in blank.bore_contour.edges()) if blank.bore_contour else 0.0

    @cached_property
    def window(self) -> tuple[float, float] | None:
        """The radii between which holes or the windows between spokes lie."""
        if not self.blank.windows:
            return None
        radii = [abs(edge.start) for edge in self.blank.windows[0].edges()]
        if self.gear.body.spokes:
            return min(radii), max(radii)
        middle = abs(next(self.blank.windows[0].edges()).center)
        half = (self.gear.body.hole_diameter or 0) / 2
        return middle - half, middle + half

    def _half(self, side: int) -> Chain:
        """The half section in z + ir, with the key slot or the bore's flat where that side has one."""
        chain, radius = swapped(chain_of(self.blank.section)), self.gear.body.bore / 2
        if (side < 0 and self.gear.body.key_slots == 1) or math.isclose(self.bore_top, radius):
            return chain
        if self.blank.key_slot:
            return clipped(chain, 1j, self.bore_top)
        return [(complex(at.real, self.bore_top) if at.imag == radius else at, bulge) for at, bulge in chain]

    def _metal(self, side: int) -> list[Stroke]:
        """One half, hatched. A hole is turned into the lower half of the cutting plane."""
        body, blank, half = self.gear.body, self.blank, self._half(side)
        pieces, (low, high) = [half], blank.web_span
        marks = [_off_axis(self._on_paper(half, side))]
        if self.window and (body.spokes or side < 0):
            inner, outer = self.window
            pieces = [clipped(half, -1j, -inner), clipped(half, 1j, outer)]
            marks += [self._line((low, side * r), (high, side * r)) for r in self.window]
            if body.holes:
                marks.append(self._center_line((low, -(inner + outer) / 2), (high, -(inner + outer) / 2)))
        if blank.set_screw_z is not None and side > 0:
            z, radius, hub = blank.set_screw_z, body.set_screw / 2, (body.hub_diameter or 0) / 2
            pieces[:1] = [clipped(pieces[0], 1, z + radius), clipped(pieces[0], -1, radius - z)]
            marks += [self._line((wall, self.bore_top), (wall, hub)) for wall in (z - radius, z + radius)]
            marks.append(self._center_line((z, self.bore_top), (z, hub)))
        return [*marks, *(Hatch(self._on_paper(piece, side), angle=self.hatch_angle) for piece in pieces)]

    def _center_line(self, start: tuple[float, float], end: tuple[float, float]) -> Stroke:
        first, last = self.at(*start), self.at(*end)
        beyond = OVERHANG / 2 * (last - first) / abs(last - first)
        return center_line(first - beyond, last + beyond)

    def teeth(self, side: int, layer: Layer = Layer.OUTLINE) -> list[Mark]:
        marks: list[Mark] = [Stroke(self._on_paper(each, side), layer) for each in tooth_blanks(self.gear)]
        left, right = sorted(self.at(z, 0).real for z in (0, self.gear.width))
        y = 1j * side * self.scale * (self.working_diameter or self.gear.pitch_diameter) / 2
        return [*marks, line(Layer.PITCH, left - OVERHANG + y, right + OVERHANG + y)]

    def _hub_radius(self, z: float) -> float | None:
        """None where there is no hub."""
        body, (low, high) = self.gear.body, self.blank.hub_span
        depth = min(z - low, high - z)
        return None if depth < -1e-9 else (body.hub_diameter or 0) / 2 - max(body.chamfer - depth, 0)

    def _rim_edges(self, shaft_radius: float) -> list[Mark]:
        """The far side of the rim, seen across the recess."""
        body, width = self.gear.body, self.gear.width
        if not (body.web_thickness and body.rim_diameter):
            return []
        marks: list[Mark] = []
        rim, chamfer = body.rim_diameter / 2, body.chamfer
        edges = [(0.0, rim + chamfer), (width, rim + chamfer)]
        edges += [(chamfer, rim), (width - chamfer, rim)] if self.scale * chamfer >= APART else []
        for z, outer in edges:
            inner = self._hub_radius(z) or shaft_radius
            marks += [self._line((z, side * inner), (z, side * outer)) for side in (1, -1)]
        return marks

    def _bore_edges(self) -> list[Mark]:
        """The far side of the bore."""
        body, blank = self.gear.body, self.blank
        (low, high), radius, chamfer = blank.hub_span, body.bore / 2, blank.bore_chamfer
        if not radius:
            return []
        top = max(self.bore_top, radius + chamfer) if chamfer else self.bore_top
        bottom = -top if body.key_slots == 2 else -radius - chamfer
        marks: list[Mark] = [self._line((z, bottom), (z, top)) for z in (low, high)]
        wall = radius
        if slot := blank.key_slot:
            wall, mouth = (math.sqrt(each**2 - slot.width**2 / 4) for each in (radius, radius + chamfer))
            edge = (low, mouth), (low + chamfer, wall), (high - chamfer, wall), (high, mouth)
            for side in (1, -1)[: body.key_slots]:
                marks.append(self._line(*((z, side * r) for z, r in dict.fromkeys(edge))))
        if self.scale * chamfer >= APART:
            marks += [self._line((z, -radius), (z, wall)) for z in (low + chamfer, high - chamfer)]
        if body.bore_shape == "hex":
            marks.append(self._line((low, 0), (high, 0)))
        return marks

    def _ring_edges(self) -> list[Mark]:
        """The far side of an internal gear's teeth."""
        corners = (point for blank in tooth_blanks(self.gear) for point, _ in blank[1:-1])
        return [self._line((at.real, -at.imag), (at.real, at.imag)) for at in corners]

    def marks(self) -> list[Mark]:
        marks = [mark for side in (1, -1) for mark in (*self._metal(side), *self.teeth(side))]
        return marks + self._rim_edges(0) + (self._ring_edges() if self.gear.internal else self._bore_edges())

    def on_shaft(self, hidden_side: int = 0) -> list[Mark]:
        """For an assembly: cut at right angles to the key. The tooth on `hidden_side` is dashed."""
        metal = self._metal(-1)
        marks: list[Mark] = [*metal, *(replace(mark, chain=mirrored(mark.chain)) for mark in metal)]
        for side in (1, -1):
            marks += self.teeth(side, Layer.HIDDEN if side == hidden_side else Layer.OUTLINE)
        return marks + self._rim_edges(self.gear.body.bore / 2)
