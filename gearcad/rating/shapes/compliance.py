"""How far a tooth gives under a line load: Weber and Banaschek's three terms, in plane strain.

A compliance is deflection over line load, both along the flank's normal: mm/(N/mm), or 1/MPa.
The formulas are as the KISSsoft manual quotes them.
"""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.meshing import FlankPoints

MEASURED_SHARE = 0.8
"""C_M of ISO 6336-1: the measured stiffness of solid gears over the theoretical."""
OWN_SHARE = 0.85
"""Of a pair's compliance, the part that its neighbours do not follow. Fitted to finite elements."""
BODY_SHARE = 1 / MEASURED_SHARE - OWN_SHARE
"""The rest, up to the measured compliance. It lies in the bodies, so all pairs in a section yield by it."""

_WIDEST_BAND = 0.5
"""Of a contact band's half width, in depths to the centre line. Flanks that nearly conform reach it."""


class Elastic(NamedTuple):
    modulus: float
    """E, in MPa."""
    poisson_ratio: float

    @property
    def softness(self) -> float:
        """The inverse of the plane-strain modulus, (1 − ν²)/E, in 1/MPa."""
        return (1 - self.poisson_ratio**2) / self.modulus


class LoadedTooth(NamedTuple):
    """A tooth loaded at each point of its side in turn."""

    compliance: Array
    """Of the tooth as a beam, and of the body under it."""
    depth: Array
    """From the point to the tooth's centre line, along the load."""


def _integral(values: Array, y: Array, up_to: Array) -> Array:
    """∫ values dy from the root to each height `up_to`, along the last axis."""
    steps = (values[..., 1:] + values[..., :-1]) / 2 * np.diff(y)
    running = np.concatenate([np.zeros_like(y[..., :1]), np.cumsum(steps, axis=-1)], axis=-1)
    rows = (each.reshape(-1, y.shape[-1]) for each in (up_to, np.maximum.accumulate(y, axis=-1), running))
    return np.reshape(list(map(np.interp, *rows)), y.shape)


def loaded_tooth(side: FlankPoints, material: Elastic, cos_helix: Real = 1.0) -> LoadedTooth:
    """The compliance of one tooth as a beam on an elastic body, in 1/MPa, loaded at each point of its side.

    `side` runs from root to tip along its last axis; `cos_helix` turns it into the normal section.

    With s(y) the thickness at a height y, and a load that crosses the centre line at y_L under the angle α_F:

        beam = k [12 ∫ (y_L − y)²/s³ dy + (2.4/(1 − ν) + tan² α_F) ∫ dy/s]
        body = k [18 U²/π + 2 U (1 − 2ν)/(1 − ν) + 4.8/π (1 + (1 − ν) tan² α_F/2.4)]

    where k = cos² α_F (1 − ν²)/E and U = y_L/s(0). The integrals run from the root to y_L.

    By hand, at the end of a plain bar 1 thick and 2 long, with E = 1 and ν = 0: the beam gives 32 + 4.8, and
    the body 72/π + 4 + 4.8/π.

    >>> points = np.linspace(10, 12, 401) + 0.5j
    >>> side = FlankPoints(np.abs(points), np.angle(points), np.zeros(401), np.zeros(401))
    >>> print(f"{loaded_tooth(side, Elastic(1, 0)).compliance[-1]:.1f}")
    65.2
    """
    nu = material.poisson_ratio
    y, s = side.x - side.x[..., :1], 2 * side.y * cos_helix
    tan_alpha = -np.tan(side.heading) * cos_helix
    cos_squared = 1 / (1 + tan_alpha**2)
    y_L = y - s / 2 * tan_alpha
    m0, m1, m2 = (_integral(y**power / s**3, y, y_L) for power in range(3))
    bending = 12 * (y_L**2 * m0 - 2 * y_L * m1 + m2)
    shear = (2.4 / (1 - nu) + tan_alpha**2) * _integral(1 / s, y, y_L)
    U = y_L / s[..., :1]
    body = 18 / np.pi * U**2 + 2 * U * (1 - 2 * nu) / (1 - nu) + (4.8 + 2 * (1 - nu) * tan_alpha**2) / np.pi
    return LoadedTooth(
        material.softness * cos_squared * (bending + shear + body), s / 2 / np.sqrt(cos_squared)
    )


class Spring(NamedTuple):
    """Two teeth in touch. Their compliance, `fixed` − `flattening` × ln b_H, falls as the load grows."""

    fixed: Array
    flattening: float
    """2/π Σ (1 − ν²)/E."""
    curvature: Array
    """The sum of both flanks', in the normal section."""
    widest_band: Array

    def half_width(self, line_load: Real) -> Array:
        """Hertz's half width of the band of contact, b_H = √(4 w Σ (1 − ν²)/E / (π κ)), in mm.

        w is in N/mm and κ in 1/mm. b_H is at most `widest_band`. By hand, for steel: √(4000 × 8.835e-6/0.1π).

        >>> steel, tooth = Elastic(206_000, 0.3), LoadedTooth(compliance=0, depth=5)
        >>> print(f"{spring((tooth, tooth), (steel, steel), curvature=0.1).half_width(1000):.3f}")
        0.335
        """
        free = np.sqrt(2 * self.flattening * line_load / np.maximum(self.curvature, 1e-12))
        return np.asarray(np.clip(free, 1e-4 * self.widest_band, self.widest_band))

    def compliance(self, line_load: Real) -> Array:
        """Of both teeth together, in 1/MPa, under a line load in N/mm. `spring` has an example."""
        return np.asarray(self.fixed - self.flattening * np.log(self.half_width(line_load)))

    def stress(self, line_load: Real) -> Array:
        """Hertz's greatest pressure, σ_H = 2w/(π b_H), in MPa.

        It equals ISO's Z_E √(w κ), which for steel is 189.8 √(1000 × 0.1):

        >>> steel, tooth = Elastic(206_000, 0.3), LoadedTooth(compliance=0, depth=5)
        >>> print(f"{spring((tooth, tooth), (steel, steel), curvature=0.1).stress(1000):.0f}")
        1898
        """
        return np.asarray(2 / np.pi * line_load / self.half_width(line_load))


def spring(
    teeth: tuple[LoadedTooth, LoadedTooth], materials: tuple[Elastic, Elastic], curvature: Array
) -> Spring:
    """Two teeth in series, with the flattening of their flanks.

    Each flattens by 2 (1 − ν²)/(π E) [ln(2t/b_H) − ν/(2 (1 − ν))], t being the tooth's `depth`. That holds
    for a band much narrower than t. By hand, with E = 1, ν = 0, t = 1 and b_H = 0.1: 2 × 2/π × ln 20.

    >>> tooth, material = LoadedTooth(compliance=0, depth=1), Elastic(1, 0)
    >>> print(f"{spring((tooth, tooth), (material, material), 8 / np.pi).compliance(0.01).item():.3f}")
    3.814
    """
    fixed = np.zeros(1)
    for tooth, material in zip(teeth, materials, strict=True):
        nu = material.poisson_ratio
        flattened = 2 / np.pi * material.softness * (np.log(2 * tooth.depth) - nu / (2 * (1 - nu)))
        fixed = fixed + tooth.compliance + flattened
    flattening = 2 / np.pi * (materials[0].softness + materials[1].softness)
    return Spring(fixed, flattening, curvature, _WIDEST_BAND * np.minimum(teeth[0].depth, teeth[1].depth))
