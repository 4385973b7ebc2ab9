"""Hub, web and rim of a wheel, in millimetres and N·m.

The rules are those of Vasyljeva and Kuzio (2014), "the paper" below. Where they give sizes that no shop would
make, house rules set a least size.
"""

import math
from typing import NamedTuple

import numpy as np

from gearcad.elements import keys
from gearcad.geometry.arrays import Array, Real
from gearcad.reducer.rows import Index, round_up, whole_down, whole_up
from gearcad.reducer.shaft_sizes import LONGEST_KEY, SHORTEST_KEY, ShaftSizes
from gearcad.spec.gears import Stage
from gearcad.spec.shafts import Shafts
from gearcad.standards.sizes import PREFERRED_TORQUES

RIM_IN_DEPTHS = 1.2
"""The least rim under the teeth and over a key slot, in tooth depths: ISO 6336-3 derates thinner ones."""
RIM_SHARE = 0.8
"""The paper's inner diameter of the rim, over the root diameter."""
WEB_SHARE, THINNEST_WEB = 0.2, 4.0
"""House rules for the thinnest web: in face widths, and in mm."""
HUB_IN_BORES = 1.5
"""A house rule: the least hub diameter, over the bore."""
_TORQUES = np.array(PREFERRED_TORQUES)
_WEB_FROM = 20.0
"""The paper's least radial room between bore and rim for a web."""
_WEB_HEIGHT, _RECESS = 10.0, 2.0
"""House rules: a web is worth turning if it is this high from hub to rim, and this far below each face."""
_HUB_STEP = 2.0
"""A solid wheel's hub stands out by at least this on each side, or not at all."""
_THINNEST_SHAFT = 0.1
"""A house rule: the least diameter of a shaft, over its gear's root diameter."""
_KEYABLE_SHAFT, _KEYABLE_SHARE = 7.5, 0.3
"""House rules: a shaft with a coupling has a seat of 7.5 mm, so that its end takes a key; or, under a
smaller gear, of this share of the root diameter."""
_TOOTH_FILL = 0.43
"""The teeth's inertia over that of a full ring from root to tip: a little below the real 0.45 to 0.53."""


class RimDiameters(NamedTuple):
    """The greatest inner diameter of a rim, by each of two rules."""

    by_share: Real
    """`RIM_SHARE` of the root diameter."""
    by_depth: Real
    """`RIM_IN_DEPTHS` below the root. A solid gear's key slot must keep within it too."""


class WheelBody(NamedTuple):
    """The sizes of a wheel's body that are fixed before its shaft is chosen."""

    torque: Array
    """The design torque, rounded up to a preferred number."""
    shaft_size: Index
    """The least size of shaft for that torque."""
    hub_length: Array
    rim: Array
    """The inner diameter; 0 for a solid wheel."""
    web: Array
    """Its thickness; the face width for a solid wheel."""
    slot_room: Array
    """The largest circle for the bore and its key slot."""
    hub_room: Array
    """The largest hub diameter."""


def torque_step(torque: Real) -> Index:
    """The index of the next preferred torque at or above this one. Wheel and shaft are designed for that."""
    return np.asarray(np.searchsorted(_TORQUES, torque * (1 - 1e-9)))


def step_torque(step: Index) -> Array:
    return np.asarray(_TORQUES.take(step, mode="clip"))


def hub_wall(torque: Real, seat: Real, length: Real, tension: float) -> Real:
    """What a hub's diameter needs beyond its key slot, 4000 T/(d l σ), at a permitted tensile stress σ."""
    return 4000 * torque / (seat * length * tension)


def hub_diameter(torque: Real, seat: Array, length: Real, tension: float) -> Array:
    for_tension = keys.slot_circle(seat) + hub_wall(torque, seat, length, tension)
    return round_up(np.maximum(for_tension, HUB_IN_BORES * seat))


def rim_diameters(tip: Real, root: Real) -> RimDiameters:
    # A tooth's depth is (tip − root)/2, and the rim takes its thickness off both sides.
    return RimDiameters(RIM_SHARE * root, root - RIM_IN_DEPTHS * (tip - root))


def paper_web(torque: Real, hub: Real) -> Real:
    """The web's thickness for shear at the hub: 1000 T/(6π d_hub²)."""
    return 1000 * torque / (6 * math.pi * hub**2)


def least_shaft(sizes: ShaftSizes, torque: Real, root: Array, coupled: bool) -> Index:
    """The least size that carries the torque and suits the gear's diameter. A `coupled` shaft has an end."""
    floor = np.maximum(_THINNEST_SHAFT * root, coupled * np.minimum(_KEYABLE_SHARE * root, _KEYABLE_SHAFT))
    return np.maximum(sizes.for_torque(torque), sizes.for_seat(floor))


def wheel_body(
    tip: Array,
    root: Array,
    width: Array,
    torque: Real,
    sizes: ShaftSizes,
    coupled: bool,
    rules: Shafts,
    given: Stage,
) -> WheelBody:
    torque = step_torque(torque_step(torque))
    by_share, slot_room = rim_diameters(tip, root)
    # A wheel that is too small for the shaft that it needs gets the body for the thickest that fits.
    wanted = least_shaft(sizes, torque, root, coupled)
    fitting = np.searchsorted(keys.slot_circle(sizes.seat), slot_room, "right") - 1
    size = np.clip(fitting, 0, wanted)
    seat = sizes.seat[size]

    key = np.minimum(
        keys.shortest_key(torque, seat, rules.key_pressure), keys.longest_key(seat, LONGEST_KEY * seat)
    )
    key = np.maximum(key, keys.longest_key(seat, SHORTEST_KEY * seat))
    length = np.maximum(
        given.hub_length or np.where(key > 0, key + sizes.key_margin[size], whole_up(seat)), width
    )
    hub = hub_diameter(torque, seat, length, rules.hub_tension)

    rim = whole_down(np.minimum(by_share, slot_room))
    web = whole_up(np.maximum(np.maximum(paper_web(torque, hub), WEB_SHARE * width), THINNEST_WEB))
    webbed = (rim - seat > 2 * _WEB_FROM) & (rim - hub >= 2 * _WEB_HEIGHT) & (width - web >= 2 * _RECESS)
    if given.rim_diameter is not None:
        rim, web = (np.full_like(width, each or 0.0) for each in (given.rim_diameter, given.web_thickness))
        webbed = rim > 0
    if not given.hub_length:
        length = np.where(~webbed & (length > width), np.maximum(length, width + 2 * _HUB_STEP), length)
    # A solid wheel's hub stays a quarter of a tooth's depth below the roots.
    hub_room = np.where(webbed, rim - _WEB_HEIGHT, root - (tip - root) / 4)
    return WheelBody(
        torque=torque * np.ones_like(width),
        shaft_size=wanted,
        hub_length=length,
        rim=rim * webbed,
        web=np.where(webbed, web, width),
        slot_room=np.asarray(slot_room),
        hub_room=hub_room,
    )


def least_inertia(tip: Array, root: Array, rim: Real, width: Array, web: Array, thinning: Real) -> Array:
    """A lower bound on a gear's inertia over its density, in m⁵: with the bore filled, and without the hub.

    J/ρ = π/32 · Σ b (D⁴ − d⁴), of the teeth, the rim and the web. `thinning` is in modules.
    """
    ring = (_TOOTH_FILL - thinning / math.pi) * (tip**4 - root**4) + root**4 - rim**4
    return np.asarray(math.pi / 32 * 1e-15 * (width * ring + web * rim**4))
