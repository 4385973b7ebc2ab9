"""Finishes a gear's teeth, and refuses those that cannot exist."""

import math

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry import finish
from gearcad.geometry.arrays import find_root
from gearcad.geometry.limits import require_below
from gearcad.geometry.outline import Outline

THINNEST_TOOTH = 0.002
"""House rule, in modules: a tooth that is any thinner counts as pointed."""
_ALONG_PIECE = np.linspace(0, 1, 65)


def _thinnest(outline: Outline, crown: float = 0.0) -> float:
    """The tooth's least transverse arc thickness, with each flank turned in by `crown` radians."""
    points = [piece.at(_ALONG_PIECE) for piece in outline.pieces]
    return min(float(np.min(2 * each.radius * (each.half_angle - crown))) for each in points)


def require_whole_tooth(
    outline: Outline, module: float, teeth: int, shift: float, tip_shortening: float, thinning: float
) -> None:
    """Refuse a tooth that the cutter leaves pointed, or cuts through."""
    least = THINNEST_TOOTH * module
    if _thinnest(outline) < least:
        less_thinning = f", or less thinning than {thinning:g} mm" if thinning else ""
        form, tip = outline.form_radius, outline.tip_radius
        if 2 * form * outline.half_angle(form) > least > 2 * tip * outline.tip_half_angle:
            point = float(
                find_root(lambda radius: 2 * radius * outline.half_angle(radius) - least, form, tip)
            )
            shortening = math.ceil(100 * (tip_shortening + abs(tip - point) / module)) / 100
            raise InputError(
                f"The tooth is pointed: its flanks meet at a diameter of {2 * point:.6g} mm, before the tip "
                f"at {2 * tip:.6g} mm. Use a tip_shortening of {shortening:g} or more, more teeth, or less "
                f"shift than {shift:g}{less_thinning}."
            )
        raise InputError(
            f"The cutter cuts through the tooth: its thinnest place is {_thinnest(outline):.3g} mm, and must "
            f"be more than {least:g} mm. Use more teeth than {teeth}, more shift than {shift:g}"
            f"{less_thinning}."
        )


def with_finished_tip(
    outline: Outline, module: float, relief: float, relief_height: float, chamfer: float
) -> Outline:
    """The cut outline with its tip relief and tip chamfer, if the tooth has room for them. Sizes in mm."""
    least, flank_height = THINNEST_TOOTH * module, abs(outline.tip_radius - outline.form_radius)
    if relief:
        require_below("tip_relief_height", relief_height, flank_height, "the working flank's height")
        spare_angle = outline.tip_half_angle - least / (2 * outline.tip_radius)
        half_land = spare_angle * finish.lever(outline, outline.tip_radius)
        require_below("tip_relief", relief, half_land, "or the tooth is pointed")
        outline = finish.relieve(outline, relief, relief_height)
    if chamfer:
        half_land = outline.tip_radius * outline.tip_half_angle - least / 2
        require_below("tip_chamfer", chamfer, half_land, "or the tooth is pointed")
        require_below("tip_chamfer", chamfer, flank_height, "the working flank's height")
        outline = finish.chamfer(outline, chamfer)
    return outline


def require_whole_ends(outline: Outline, module: float, end_crown: float, name: str, size: float) -> None:
    """Refuse a crowning or helix correction of `size` mm that leaves the tooth pointed at a face.

    There it turns each flank inwards by `end_crown` radians.
    """
    whole, crowned = _thinnest(outline), _thinnest(outline, end_crown)
    most = size * (whole - THINNEST_TOOTH * module) / max(whole - crowned, 1e-300)
    require_below(name, size, most, "or the tooth is pointed at its ends")
