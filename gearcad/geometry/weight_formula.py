"""The weight formula of Vasyljeva and Kuzio (2014), and why it differs from the exact mass."""

import math

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.gear import Gear
from gearcad.geometry.mass import gear_moments

FORMULA_DENSITY = 7800.0
"""The density of steel that the formula assumes, in kg/m³."""


def formula_volume(
    *, tip: Real, root: Real, rim: Real, hub: Real, bore: Real, width: Real, web: Real, hub_length: Real
) -> Array:
    """V = π/4 {b [(d_a² − d_f²)/2 + d_f² − d_rim²] + (d_rim² − d_hub²) b_web + (d_hub² − d²) l_hub}, in mm³.

    The first five arguments are diameters. Teeth are taken to fill half their ring.
    """
    ring = (tip**2 - root**2) / 2 + root**2 - rim**2
    return np.asarray(
        math.pi / 4 * (width * ring + (rim**2 - hub**2) * web + (hub**2 - bore**2) * hub_length)
    )


def _gear_volume(gear: Gear) -> float:
    """The formula's volume. A ring, and a shaft in one piece, are added as the plain cylinders they are."""
    body, blank = gear.body, gear.blank
    hub = body.hub_diameter or body.bore
    disc = float(
        formula_volume(
            tip=gear.tip_diameter,
            root=gear.root_diameter,
            rim=body.rim_diameter or hub,
            hub=hub,
            bore=body.bore,
            width=gear.width,
            web=body.web_thickness or gear.width,
            hub_length=body.hub_length or gear.width,
        )
    )
    if blank.outer_diameter:
        return math.pi / 4 * blank.outer_diameter**2 * gear.width - disc
    if profile := blank.shaft_profile:
        disc += math.pi / 4 * sum(land.diameter**2 * (land.high - land.low) for land in profile.lands)
        disc -= math.pi / 4 * profile.bore**2 * (profile.span[1] - profile.span[0])
    return disc


def formula_mass(gear: Gear) -> float:
    """In kg, at `FORMULA_DENSITY` whatever the material."""
    return _gear_volume(gear) * FORMULA_DENSITY * 1e-9


def formula_difference(gear: Gear, density: float) -> dict[str, float]:
    """The exact mass less the formula's, in kg, by cause. Causes that do not apply are left out."""
    exact, assumed = gear_moments(gear), _gear_volume(gear)
    half_ring = math.pi / 8 * abs(gear.tip_diameter**2 - gear.root_diameter**2) * gear.width
    groove = math.pi / 4 * abs(gear.root_diameter**2 - gear.gap_diameter**2) * gear.gap
    centers = gear.blank.shaft_profile.center_hole_volume if gear.blank.shaft_profile else 0.0
    bore_cause = "key slot" if gear.body.key_slot or gear.body.shaft else "bore shape"
    volumes = {
        "tooth fill": exact["teeth"] - half_ring,
        bore_cause: exact["bore"] + exact["key seats"],
        "holes": exact["windows"] + exact["set screw"] - centers,
        "gap": -groove,
        "fillets and chamfers": exact["section"] + groove + centers - (assumed - half_ring),
    }
    items = {
        cause: volume * FORMULA_DENSITY * 1e-9
        for cause, volume in volumes.items()
        if abs(volume) > 1e-9 * assumed
    }
    if density != FORMULA_DENSITY:
        items["density"] = sum(exact.values()) * (density - FORMULA_DENSITY) * 1e-9
    return items
