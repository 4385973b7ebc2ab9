"""A body fitted to its teeth: every size resolved and checked."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from gearcad.errors import InputError
from gearcad.geometry import openings
from gearcad.geometry.body import Body
from gearcad.geometry.contour import Contour, Corner, break_corners
from gearcad.geometry.limits import fit_above, fit_below, keep_apart
from gearcad.geometry.openings import KeySlot
from gearcad.geometry.shaft import KeySeat, Shaft, shaft_profile
from gearcad.geometry.shaft_checks import check_profile
from gearcad.geometry.shaft_profile import ShaftProfile

Span = tuple[float, float]

_RING_FIELDS = ("outer_diameter", "chamfer", "holes", "hole_diameter", "hole_circle")
_RING_RIM_IN_DEPTHS = 1.5
"""House rule: the default thickness of a ring behind its teeth, in tooth depths."""
_LAND = 0.05
"""House rule: the share of a web's flat that spoke windows leave beside a step or fillet."""


class Toothing(NamedTuple):
    """What a body needs to know of its teeth, in millimetres."""

    width: float
    root_radius: float
    depth: float
    groove: Span | None
    """The z of a herringbone's gap."""
    deepest_radius: float
    """The bottom of that gap, or else the root radius."""


@dataclass(frozen=True)
class Blank:
    """The gear's body without its teeth, with every size worked out."""

    section: Contour
    """The half section in r and z, as far as the root circle, with a herringbone's groove.

    It takes the bore as round, of diameter `Body.bore`; `bore_contour` is the true one.
    """
    hub_span: Span
    """The z of the bore's ends; of the shaft's ends, if it is in one piece."""
    web_span: Span
    """The z through which the windows pass."""
    bore_contour: Contour | None = None
    bore_chamfer: float = 0.0
    key_slot: KeySlot | None = None
    windows: tuple[Contour, ...] = ()
    set_screw_z: float | None = None
    key_seats: tuple[KeySeat, ...] = ()
    outer_diameter: float | None = None
    """Of an internal gear's ring."""
    wide_hub: bool = False
    """Whether the hub is wider than the root circle, so that the teeth end against it."""
    shaft_profile: ShaftProfile | None = None
    """Of a shaft in one piece with the teeth."""


def fit_body(body: Body, teeth: Toothing, internal: bool) -> Blank:
    if internal:
        return _ring(body, teeth)
    if body.outer_diameter:
        raise InputError("outer_diameter belongs to an internal gear. Set internal, or leave it out.")
    return _pinion_shaft(body.shaft, teeth) if body.shaft else _wheel(body, teeth)


def under_teeth(teeth: Toothing) -> list[Corner]:
    """The corners of the half section along the root circle, from z = 0 up."""
    root, groove = teeth.root_radius, []
    if teeth.groove:
        (low, high), bottom = teeth.groove, teeth.deepest_radius
        groove = [Corner(root, low), Corner(bottom, low), Corner(bottom, high), Corner(root, high)]
    return [Corner(root, 0), *groove, Corner(root, teeth.width)]


def _ring(body: Body, teeth: Toothing) -> Blank:
    if unused := [name for name in body.given if name not in _RING_FIELDS]:
        raise InputError(
            f"An internal gear takes no {', '.join(unused)}. It takes {', '.join(_RING_FIELDS)}."
        )
    inner = teeth.deepest_radius
    diameter = body.outer_diameter or 2 * (inner + _RING_RIM_IN_DEPTHS * teeth.depth)
    fit_above("outer_diameter", diameter, 2 * inner, "the bottom of the teeth")
    fit_below("chamfer", body.chamfer, min(diameter / 2 - inner, teeth.width / 2), "the room on the ring")
    outside = [Corner(diameter / 2, z, body.chamfer) for z in (0, teeth.width)]
    return Blank(
        section=break_corners(outside + under_teeth(teeth)[::-1]),
        hub_span=(0, teeth.width),
        web_span=(0, teeth.width),
        windows=openings.holes(body, inner, diameter / 2 - body.chamfer) if body.holes else (),
        outer_diameter=diameter,
    )


def _pinion_shaft(shaft: Shaft, teeth: Toothing) -> Blank:
    if shaft.start > 1e-9 or shaft.end < teeth.width - 1e-9:
        raise InputError(
            f"The shaft runs from z = {shaft.start:g} to {shaft.end:g} mm, but must pass through the teeth, "
            f"from 0 to {teeth.width:g} mm. Change its start or its steps."
        )
    for seat in shaft.key_seats:
        if abs(seat.z - teeth.width / 2) <= (seat.key.length + teeth.width) / 2:
            raise InputError(
                f"The key seat at z = {seat.z:g} mm runs into the teeth (0 to {teeth.width:g} mm). Move it."
            )
    profile = shaft_profile(shaft, [complex(corner.x, corner.y) for corner in under_teeth(teeth)])
    check_profile(profile)
    return Blank(
        profile.section, profile.span, (0, teeth.width), key_seats=shaft.key_seats, shaft_profile=profile
    )


def _hub_span(body: Body, width: float) -> Span:
    length = body.hub_length or width
    low = {"top": 0.0, "both": (width - length) / 2, "bottom": width - length}[body.hub_side]
    return low, width if body.hub_side == "bottom" else low + length


def _web_span(body: Body, width: float) -> Span:
    if body.web_thickness:
        fit_below("web_thickness", body.web_thickness, width, "the face width", "Reduce it or leave it out.")
    thickness = body.web_thickness or width
    return (width - thickness) / 2, (width + thickness) / 2


def _check_radii(body: Body, teeth: Toothing, bore_radius: float, wide_hub: bool) -> None:
    """From the inside out, each diameter must leave metal before the next."""
    bore = "The bore with its key slot" if body.key_slot else "bore"
    if body.bore_shape == "hex":
        bore = "The bore across its corners"
    floor = "the diameter in the gap" if teeth.groove else "the root diameter"
    inner_name, inner = bore, 2 * bore_radius
    for name, diameter in (
        ("hub_diameter", None if wide_hub else body.hub_diameter),
        ("rim_diameter", body.rim_diameter),
        (floor, 2 * teeth.deepest_radius),
    ):
        if diameter is not None:
            fit_below(inner_name, inner, diameter, name, "Reduce the one or increase the other.")
            inner_name, inner = name, diameter


def _check_edges(body: Body, teeth: Toothing, blank: Blank, bore_radius: float) -> None:
    """Chamfers and fillets must leave something of every face that they trim."""
    (hub_low, hub_high), (web_low, web_high) = blank.hub_span, blank.web_span
    steps = [web_low - hub_low, hub_high - web_high]
    shortfall = -min(steps) * (2 if body.hub_side == "both" else 1)
    if shortfall > 1e-9:
        length = hub_high - hub_low
        fit_above("hub_length", length, length + shortfall, "to reach through the disc")
    if body.web_thickness and body.rim_diameter and body.hub_diameter:
        steps.append(web_low)
        fit_below("fillet", body.fillet, (body.rim_diameter - body.hub_diameter) / 4, "half the web's height")
        fit_below("chamfer", body.chamfer, teeth.root_radius - body.rim_diameter / 2, "the rim's thickness")
    steps = [step for step in steps if step > 1e-9]
    if body.chamfer and not (steps or blank.bore_chamfer):
        raise InputError("chamfer needs a round bore, a hub or a rim to break the edges of. Leave it out.")
    if steps:
        reason = "the step from the disc to the end of hub or rim"
        fit_below("fillet plus chamfer", body.fillet + body.chamfer, min(steps), reason, "Reduce them.")
    outside = body.hub_diameter / 2 - body.chamfer if body.hub_diameter else teeth.root_radius
    outside = min(outside, teeth.root_radius)
    wall = outside - max(bore_radius, body.bore / 2 + blank.bore_chamfer)
    fit_below("chamfer", body.chamfer, body.chamfer + wall, "to leave a face around the bore")
    fit_below("chamfer", blank.bore_chamfer, (hub_high - hub_low) / 2, "half the bore's length")
    if blank.key_slot:
        fit_below("chamfer", body.chamfer, blank.key_slot.floor - body.bore / 2, "the key slot's depth")


def end_face(body: Body, hub_z: float, web_z: float, face_z: float, bore_chamfer: float) -> list[Corner]:
    """The section along one end, from the bore outwards."""
    corners = [Corner(body.bore / 2, hub_z, bore_chamfer)]
    if body.hub_diameter and abs(hub_z - web_z) > 1e-9:
        radius = body.hub_diameter / 2
        corners += [Corner(radius, hub_z, body.chamfer), Corner(radius, web_z, fillet=body.fillet)]
    if body.rim_diameter:
        radius = body.rim_diameter / 2
        corners += [Corner(radius, web_z, fillet=body.fillet), Corner(radius, face_z, body.chamfer)]
    return corners


def _windows(body: Body, teeth: Toothing, blank: Blank, bore_radius: float) -> tuple[Contour, ...]:
    inner = body.hub_diameter / 2 + body.fillet if body.hub_diameter else bore_radius + blank.bore_chamfer
    outer = body.rim_diameter / 2 - body.fillet if body.rim_diameter else teeth.deepest_radius
    if body.spokes:
        land = _LAND * (outer - inner)
        inner += land if blank.hub_span != blank.web_span else 0
        return openings.spoke_windows(body, inner, outer - (land if body.web_thickness else 0))
    return openings.holes(body, inner, outer) if body.holes else ()


def _set_screw_z(body: Body, teeth: Toothing, hub: Span) -> float:
    """The middle of the hub's projection beyond the teeth, where a drill can reach."""
    low, high = (hub[0], 0.0) if body.hub_side == "bottom" else (teeth.width, hub[1])
    room = max(high - low - 2 * max(body.chamfer, body.fillet), 0)
    remedy = "Use a smaller screw or a longer hub."
    fit_below("set_screw", body.set_screw, room, "the hub's plain length beyond the teeth", remedy)
    fit_below("set_screw", body.set_screw, body.bore, "the bore")
    return (low + high) / 2


def bore_reach(body: Body) -> float:
    """The bore's largest radius: to the corner of a key slot or hexagon, if it has one."""
    bore = openings.bore_contour(body)
    return max(abs(edge.start) for edge in bore.edges()) if bore else 0.0


def _has_wide_hub(body: Body, teeth: Toothing) -> bool:
    """Whether the hub is larger than the root circle. Only a projecting hub on a plain disc may be."""
    if not body.hub_diameter or body.rim_diameter or body.holes or not body.hub_length:
        return False
    keep_apart("hub_diameter", body.hub_diameter, 2 * teeth.root_radius, "the root diameter", "Change it.")
    return body.hub_diameter > 2 * teeth.root_radius and body.hub_length > teeth.width


def _wheel(body: Body, teeth: Toothing) -> Blank:
    bore = openings.bore_contour(body)
    bore_radius = bore_reach(body)
    wide_hub = _has_wide_hub(body, teeth)
    _check_radii(body, teeth, bore_radius, wide_hub)
    hub, web = _hub_span(body, teeth.width), _web_span(body, teeth.width)
    bore_chamfer = body.chamfer if body.bore and body.bore_shape == "round" else 0.0
    bottom = end_face(body, hub[0], web[0], 0, bore_chamfer)
    top = end_face(body, hub[1], web[1], teeth.width, bore_chamfer)
    section = break_corners(bottom + under_teeth(teeth) + top[::-1])
    blank = Blank(section, hub, web, bore, bore_chamfer, openings.key_slot(body), wide_hub=wide_hub)
    _check_edges(body, teeth, blank, bore_radius)
    return replace(
        blank,
        windows=_windows(body, teeth, blank, bore_radius),
        set_screw_z=_set_screw_z(body, teeth, hub) if body.set_screw else None,
    )
