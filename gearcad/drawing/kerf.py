"""The path of the middle of a beam or wire, which leaves a part at its true size. Millimetres."""

import math

import numpy as np

from gearcad.drawing.offset import Arcs, offset
from gearcad.drawing.profile import Profile, gear_teeth, gear_tooth, profile, rack_teeth
from gearcad.errors import InputError
from gearcad.geometry.contour import Contour, through
from gearcad.geometry.gear import Gear
from gearcad.geometry.limits import SMALLEST_FEATURE
from gearcad.geometry.toothed_rack import GearRack
from gearcad.units import LENGTH

_LEFT_ON_FLANK = 0.002
"""House rule, in modules: the metal that the beam may leave at the foot of the working flank."""
_CORNER = 1.5
"""In beam radii. A square inside corner lies √2 from the path; one further off means an uncut slot."""


def _foot_of_flank(shape: Gear | GearRack) -> tuple[complex, complex]:
    """The deepest point that a mate's tip works on, and the direction from there into the gap."""
    working_depth = 2 * shape.rack.addendum * shape.module
    if isinstance(shape, GearRack):
        flank = shape.flank(np.linspace(shape.rack.flank_start, shape.pieces[-1][1], 257))
        at = int(np.argmax(flank.y >= shape.tip_y - working_depth))
        return complex(flank.x[at], flank.y[at]), complex(1j * np.exp(1j * flank.heading[at]))
    outline, side = shape.outline, shape.side
    depth = min(working_depth, 0.99 * side * (outline.tip_radius - outline.form_radius))
    foot = outline.at_radius(outline.tip_radius - side * depth)
    return complex(foot.x + 1j * foot.y), complex(1j * side * np.exp(1j * foot.heading))


def widest_kerf(shape: Gear | GearRack) -> float:
    """The diameter of the largest circle that fits into a gap and touches the foot of the working flank."""
    slack = _LEFT_ON_FLANK * shape.module
    if isinstance(shape, GearRack):
        chain = rack_teeth(shape, slack / 4, 1)
        chain = [(point - shape.pitch, each) for point, each in chain[:-1]] + chain
    else:
        chain = gear_teeth(shape, gear_tooth(shape, slack / 4), range(2))
    *edges, _closing = through(chain).edges()
    foot, into_gap = _foot_of_flank(shape)
    # With the foot as origin and x into the gap, the circle through a point p has the diameter |p|²/Re p.
    others = (np.concatenate([edge.at(np.linspace(0, 1, 9)) for edge in edges]) - foot) / into_gap - slack
    ahead = others[others.real > 0]
    return float(np.min(np.abs(ahead) ** 2 / ahead.real))


def _too_wide(kerf: float, place: str, remedy: str) -> InputError:
    return InputError(f"kerf is {kerf:g} mm, which is too wide for {place}. {remedy}")


def _around_hole(hole: Contour, kerf: float) -> Contour:
    path = offset(hole, -kerf / 2)
    corners = np.array([edge.start for edge in hole.edges()])
    if path is None or Arcs(list(path.edges())).distance(corners).max() > _CORNER * kerf / 2:
        raise _too_wide(
            kerf, "the bore, its key slot or a hole", "Use a narrower cut, or make that by other means."
        )
    return path


def _around_teeth(shape: Gear | GearRack, teeth: Contour, kerf: float, side: int) -> Contour:
    widest = widest_kerf(shape)
    path = offset(teeth, side * kerf / 2) if kerf <= widest else None
    if path is None:
        limit = f"At most {math.floor(1000 * widest) / 1000:g} mm reaches the foot of the working flanks. "
        raise _too_wide(
            kerf,
            "the gaps of these teeth",
            f"{limit if kerf > widest else ''}Use a narrower cut, or larger teeth.",
        )
    return path


def cutting_paths(shape: Gear | GearRack, tolerance: float | str = 0.001, kerf: float | str = 0) -> Profile:
    """The profile moved off the metal by half of `kerf`, the cut's full width."""
    outside, inside = profile(shape, tolerance)
    kerf = LENGTH(kerf)
    if not kerf:
        return Profile(outside, inside)
    if kerf < SMALLEST_FEATURE:
        raise InputError(
            f"kerf is {kerf:g} mm, but must be at least {SMALLEST_FEATURE:g} mm. Give 0 for none."
        )
    if isinstance(shape, Gear) and shape.internal:
        teeth, *holes = inside
        ring = offset(outside, kerf / 2)
        assert ring, "a circle can always grow"
        return Profile(
            ring, (_around_teeth(shape, teeth, kerf, -1), *(_around_hole(each, kerf) for each in holes))
        )
    return Profile(_around_teeth(shape, outside, kerf, 1), tuple(_around_hole(each, kerf) for each in inside))
