"""One tooth, enlarged, in the transverse section."""

import cmath
import math

from gearcad.drawing.arcs import Chain
from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import Measure, along, dimension, lanes
from gearcad.drawing.drafting.figure import Figure, enlarged
from gearcad.drawing.drafting.marks import Hatch, Layer, Mark, Stroke, bounds, center_line, line, scaled
from gearcad.drawing.profile import gear_tooth, rack_teeth
from gearcad.drawing.requirements import Requirements
from gearcad.drawing.views.cut_gear import OVERHANG
from gearcad.geometry import inspection
from gearcad.geometry.contour import bulge
from gearcad.geometry.gear import Gear
from gearcad.geometry.toothed_rack import GearRack

_PITCH = 66.0
"""The longest pitch on paper."""
_PRECISION = 0.01
"""How closely the arcs follow the tooth, on paper."""
_BENEATH = 5.0
"""The depth of the metal shown under the root, on paper."""


def _section(figure: Figure, tooth: Chain, depth: float) -> None:
    """A tooth from the middle of one gap to the next, on a broken-out piece of the rim."""
    first, last = tooth[0][0], tooth[-1][0]
    floor = -1j * (depth - min(point.imag for point, _ in tooth) + first.imag)
    waves = [(last + (first - last) * step / 4 + floor, 0.12 * (-1) ** step) for step in range(4)]
    broken = [(last, 0.0), *waves, (first + floor, 0.0)]
    figure.add(
        Stroke(tooth, Layer.OUTLINE), Stroke([*broken, (first, 0.0)], Layer.THIN), Hatch(tooth[:-1] + broken)
    )


def _annotated(
    figure: Figure, needs: Requirements, flank: complex, root: complex, title: str = "TOOTH"
) -> list[Mark]:
    """`flank` is the right-hand point at which the thickness is given; the tip is on y = 0."""
    box = bounds(figure.marks)
    figure.add(center_line(1j * (box.bottom - 1), 1j * OVERHANG))
    dimension(
        figure, along("tooth thickness", -flank.real, flank.real, flank.imag, "(<>)"), lanes(box.top - 2, 1)
    )
    dimension(figure, Measure("thickness height", -flank.conjugate(), 0, 1j, "(<>)"), lanes(box.left + 4, -1))
    figure.place(symbols.roughness(needs.flank_roughness, [(flank, 1 + 0.6j)]))
    figure.place(symbols.roughness(needs.root_roughness, [(root, 1 + 0.6j)]))
    return figure.captioned(title, "transverse section" if needs.shape.helix_angle else "")


def gear_tooth_view(gear: Gear, needs: Requirements, title: str = "TOOTH") -> list[Mark]:
    figure = Figure(enlarged(max(math.pi * gear.transverse_module, 1.4 * gear.tooth_depth), _PITCH))
    scale, outline, half_pitch = figure.scale, gear.outline, math.pi / gear.teeth
    turn = 1j * gear.side * scale
    # A caliper rests on an internal tooth's corners.
    shift = -1j * (turn * cmath.rect(outline.tip_radius, outline.tip_half_angle if gear.internal else 0)).imag
    *tooth, (last, _) = gear_tooth(gear, _PRECISION / scale)
    gap, land = cmath.rect(outline.root_radius, half_pitch), bulge(half_pitch - outline.root_half_angle)
    chain = (
        [(gap.conjugate(), land), *tooth, (last, land), (gap, 0.0)] if land > 1e-9 else [*tooth, (last, 0.0)]
    )
    _section(figure, scaled(chain, turn, shift), _BENEATH)
    pitch = cmath.rect(gear.pitch_diameter / 2, half_pitch)
    figure.add(
        Stroke(scaled([(pitch.conjugate(), bulge(2 * half_pitch)), (pitch, 0)], turn, shift), Layer.PITCH)
    )
    points = outline.at_radius(inspection.chord(gear).diameter / 2), outline.pieces[0].at(0.3)
    flank, root = (turn * complex(each.x, -gear.side * each.y) + shift for each in points)
    return _annotated(figure, needs, flank, root, title)


def rack_tooth_view(rack: GearRack, needs: Requirements) -> list[Mark]:
    figure = Figure(enlarged(max(rack.pitch, 1.4 * (rack.tip_y - rack.root_y)), _PITCH))
    scale = figure.scale
    shift = -scale * complex(rack.pitch / 2, rack.tip_y)
    _section(figure, scaled(rack_teeth(rack, _PRECISION / scale, 1), scale, shift), _BENEATH)
    figure.add(line(Layer.PITCH, shift, shift + scale * rack.pitch))
    fillet = rack.flank(0.5)
    on_datum = rack.pitch * 3 / 4 - rack.thinning / 2 / math.cos(rack.helix)
    flank, root = (scale * each + shift for each in (on_datum, complex(rack.pitch - fillet.x, fillet.y)))
    return _annotated(figure, needs, flank, root)
