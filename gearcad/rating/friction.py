"""Tooth friction, and the share of the power that it takes."""

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.mesh import Mesh
from gearcad.rating.method import between
from gearcad.rating.rater import Rater

_HOT_OIL = 0.22
"""The dynamic viscosity of a running gear oil in mPa·s, per mm²/s of its viscosity at 40 °C."""
_BOUNDARY_FRICTION = 0.15


def schlenk_friction(w_bt: Real, v_sum: Real, curvature: Real, eta: float, Ra: float) -> Array:
    """Schlenk's mean coefficient of friction in mineral oil, μ = 0.048 (w_bt/(v_Σ ρ))^0.2 η^−0.05 Ra^0.25.

    All is taken at the pitch point. w_bt = F_bt/b is the line load in N/mm, and counts as at least 150.
    v_Σ is the sum of both flanks' speeds in m/s, and `curvature` their relative curvature 1/ρ in 1/mm. η is
    in mPa·s and Ra in µm. μ is held to 0.15, that of boundary friction.

    By hand: 0.048 × 32^0.2 × 1^−0.05 × (1/16)^0.25 = 0.048 × 2 × 0.5.

    >>> print(f"{schlenk_friction(w_bt=640, v_sum=2, curvature=0.1, eta=1, Ra=1 / 16):.4f}")
    0.0480
    """
    mu = 0.048 * (np.maximum(w_bt, 150) * curvature / v_sum) ** 0.2 * eta**-0.05 * Ra**0.25
    return np.asarray(np.minimum(mu, _BOUNDARY_FRICTION))


def mean_friction(line_load: Real, curvature: Real, velocity: Real, angle: Real, rater: Rater) -> Array:
    """The teeth's μ: the rating method's own, if it has one, and else Schlenk's.

    It takes the tangential line load in N/mm, the relative curvature normal to the flanks in 1/mm, the speed
    in m/s, which counts as at most 50, and the transverse pressure angle in radians.
    """
    if rater.formulas.friction:
        return np.full(np.broadcast(line_load, curvature, velocity).shape, rater.formulas.friction)
    v_sum = 2 * np.minimum(velocity, 50) * np.sin(angle)
    Ra = sum(rater.conditions.flank_roughness_at(rater.grade)) / 2
    eta = _HOT_OIL * rater.conditions.viscosity
    return schlenk_friction(line_load / np.cos(angle), v_sum, curvature, eta, Ra)


def loss_share(mesh: Mesh, module: Real, width: Real, force: Real, velocity: Real, rater: Rater) -> Array:
    """The share of the power that tooth friction takes, μ H_V, for a tangential force in N.

    H_V = π (u + 1)/(z₁ u cos β_b) · E is the loss factor.
    E is Ohlendorf's 1 − ε_α + ε₁² + ε₂² for spur teeth, and (ε₁² + ε₂²)/ε_α where overlap spreads the load
    evenly. It is the closed form, for involutes, of what `quality.loss_factor` integrates along a real pair.
    """
    eps_squares = sum(addendum.time**2 for addendum in mesh.addenda)
    overlap = np.minimum(width / module * mesh.overlap_rate, 1)
    H_V_helical = (
        np.pi
        * (1 / mesh.teeth[0] + 1 / mesh.teeth[1])
        / mesh.cos_base_helix
        * eps_squares
        / mesh.contact_ratio
    )
    H_V = between(mesh.loss_factor, H_V_helical, overlap)
    curvature = mesh.cos_base_helix / (module * mesh.pitch_point.radius)
    return np.asarray(mean_friction(force / width, curvature, velocity, mesh.working_angle, rater) * H_V)
