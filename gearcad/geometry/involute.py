"""Closed forms for involute teeth (ISO 21771), on arrays that broadcast.

Lengths are in normal modules and angles in radians. `alpha` is the normal pressure angle and `helix` the
reference helix angle. An internal gear has negative teeth, and so negative diameters and centre distance.
"""

import numpy as np

from gearcad.geometry.arrays import Array, Real


def involute(angle: Real) -> Array:
    """inv α = tan α − α."""
    return np.asarray(np.tan(angle) - angle)


def inverse_involute(value: Real) -> Array:
    """The angle whose involute is `value`; NaN where that is not positive."""
    value = np.where(np.greater(value, 0), value, np.nan)
    # Both starts lie above the root, from where Newton's method falls straight to it.
    angle = np.minimum(np.cbrt(3 * value), np.arctan(value + np.pi / 2))
    for _ in range(6):
        slope = np.tan(angle)
        angle = angle - (slope - angle - value) / slope**2
    return np.asarray(angle)


def transverse_angle(alpha: Real, helix: Real) -> Array:
    """tan α_t = tan α_n / cos β."""
    return np.asarray(np.arctan(np.tan(alpha) / np.cos(helix)))


def base_helix_angle(alpha: Real, helix: Real) -> Array:
    """sin β_b = sin β cos α_n."""
    return np.asarray(np.arcsin(np.sin(helix) * np.cos(alpha)))


def pitch_diameter(teeth: Real, helix: Real) -> Array:
    """d = z / cos β."""
    return np.asarray(teeth / np.cos(helix))


def base_diameter(teeth: Real, alpha: Real, helix: Real) -> Array:
    """d_b = d cos α_t."""
    return np.asarray(pitch_diameter(teeth, helix) * np.cos(transverse_angle(alpha, helix)))


def tip_diameter(teeth: Real, shift: Real, helix: Real, addendum: Real, shortening: Real = 0.0) -> Array:
    """d_a = d + 2(h_a + x − k)."""
    return pitch_diameter(teeth, helix) + 2 * (addendum + shift - shortening)


def root_diameter(teeth: Real, shift: Real, helix: Real, dedendum: Real) -> Array:
    """d_f = d − 2(h_f − x)."""
    return pitch_diameter(teeth, helix) - 2 * (dedendum - shift)


def working_angle(teeth_sum: Real, shift_sum: Real, alpha: Real, helix: Real) -> Array:
    """inv α_wt = inv α_t + 2 tan α_n Σx/Σz; NaN where the shifts are too negative to mesh."""
    reference = involute(transverse_angle(alpha, helix))
    return inverse_involute(reference + 2 * np.tan(alpha) * shift_sum / teeth_sum)


def center_distance(teeth_sum: Real, shift_sum: Real, alpha: Real, helix: Real) -> Array:
    """a = Σd_b / (2 cos α_wt): where unthinned teeth mesh without backlash."""
    working = working_angle(teeth_sum, shift_sum, alpha, helix)
    return np.asarray(base_diameter(teeth_sum, alpha, helix) / (2 * np.cos(working)))


def working_angle_at(distance: Real, teeth_sum: Real, alpha: Real, helix: Real) -> Array:
    """cos α_wt = Σd_b / 2a; NaN where the base circles would overlap."""
    cosine = base_diameter(teeth_sum, alpha, helix) / (2 * distance)
    return np.asarray(np.arccos(np.where(cosine < 1, cosine, np.nan)))


def shift_sum(distance: Real, teeth_sum: Real, alpha: Real, helix: Real) -> Array:
    """The Σx that gives a centre distance: the inverse of `center_distance`."""
    working = working_angle_at(distance, teeth_sum, alpha, helix)
    change = involute(working) - involute(transverse_angle(alpha, helix))
    return np.asarray(change * teeth_sum / (2 * np.tan(alpha)))


def tip_shortening(distance: Real, teeth_sum: Real, shift_sum: Real, helix: Real) -> Array:
    """k = Σx − (a − Σd/2): what both tips must lose to keep the rack's clearance."""
    return shift_sum - (distance - pitch_diameter(teeth_sum, helix) / 2)


def roll_length(diameter: Real, base: Real) -> Array:
    """The flank's radius of curvature at a diameter, with the sign of `base`; 0 inside the base circle."""
    return np.asarray(np.sign(base) * np.sqrt(np.maximum(np.square(diameter) - np.square(base), 0)) / 2)


def base_pitch(alpha: Real, helix: Real) -> Array:
    """p_bt = π cos α_t / cos β."""
    return np.pi * base_diameter(1.0, alpha, helix)


def contact_ratio(
    teeth: tuple[Real, Real], tips: tuple[Real, Real], distance: Real, alpha: Real, helix: Real
) -> Array:
    """ε_α = (Σ√(r_a² − r_b²) − a sin α_wt) / p_bt, for flanks that are whole from tip to tip."""
    rolls = [roll_length(tip, base_diameter(z, alpha, helix)) for z, tip in zip(teeth, tips, strict=True)]
    working = working_angle_at(distance, teeth[0] + teeth[1], alpha, helix)
    return np.asarray((rolls[0] + rolls[1] - distance * np.sin(working)) / base_pitch(alpha, helix))


def overlap_ratio(width: Real, helix: Real) -> Array:
    """ε_β = b sin β / π."""
    return np.asarray(width * np.abs(np.sin(helix)) / np.pi)


def generating_shift(shift: Real, thinning: Real, alpha: Real) -> Array:
    """x_E = x − thinning / (2 tan α_n): the shift that cuts the same flank with no thinning."""
    return np.asarray(shift - thinning / (2 * np.tan(alpha)))


def half_angle(diameter: Real, teeth: Real, shift: Real, alpha: Real, helix: Real) -> Array:
    """ψ = (π/2 + 2x tan α_n)/z + inv α_t − inv α_y: half the angle that a tooth fills at a diameter."""
    base = base_diameter(teeth, alpha, helix)
    local = np.arctan(2 * roll_length(diameter, base) / base)
    reference = (np.pi / 2 + 2 * shift * np.tan(alpha)) / teeth
    return np.asarray(reference + involute(transverse_angle(alpha, helix)) - involute(local))


def normal_thickness(diameter: Real, half_angle: Real, teeth: Real, helix: Real) -> Array:
    """s_yn = d_y ψ cos β_y, for teeth of any form."""
    return np.asarray(diameter * half_angle / np.hypot(1, diameter * np.sin(helix) / teeth))


def tip_thickness(tip: Real, teeth: Real, shift: Real, alpha: Real, helix: Real) -> Array:
    """The normal thickness on the tip circle."""
    return normal_thickness(tip, half_angle(tip, teeth, shift, alpha, helix), teeth, helix)


def form_roll_length(
    teeth: Real, shift: Real, alpha: Real, helix: Real, dedendum: Real, tip_radius: Real
) -> Array:
    """The roll length at which a rack's involute starts; negative if the tooth is undercut."""
    sine = np.sin(transverse_angle(alpha, helix))
    depth = dedendum - tip_radius * (1 - np.sin(alpha)) - shift
    return np.asarray(pitch_diameter(teeth, helix) * sine / 2 - depth / sine)


def least_shift(teeth: Real, alpha: Real, helix: Real, dedendum: Real, tip_radius: Real) -> Array:
    """The least shift that avoids undercut."""
    unshifted = form_roll_length(teeth, 0.0, alpha, helix, dedendum, tip_radius)
    return np.asarray(-unshifted * np.sin(transverse_angle(alpha, helix)))
