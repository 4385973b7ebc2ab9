"""Shares the load among thin slices of every pair of teeth, at each position of the mesh.

Each slice of a pair is a spring behind its gap, and the pairs of one section stand on a common spring, the
bodies. The gears approach until the springs carry the torque, and that approach is the transmission error.
For a slice behind the gap e, with the stiffness c and the lever k:

    w = k c max(δ − e − y, 0)     its line load, where the bodies yield by y = Σ k w/c_body in its section
    Σ k w Δb = F_bt               over all pairs and slices, which sets the approach δ

c grows with w, and e with the pinion's deflection, so both are found by iteration. The axes of the arrays are
position in the mesh, pair of teeth, helix and slice. mm and N.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array
from gearcad.geometry.pair import Pair
from gearcad.rating.contact.alignment import Alignment, pinion_flexibility
from gearcad.rating.contact.tooth_pair import WIDEST_GAP, ToothPair
from gearcad.rating.shapes.compliance import BODY_SHARE, OWN_SHARE, Elastic

_SPUR_POSITIONS, _HELICAL_POSITIONS = 96, 32
"""In one pitch. Helical slices are out of step with each other, and so fill in between the positions."""
_LEAST_SLICES, _SLICES_PER_PITCH, _MOST_SLICES = 32, 48, 192
"""Across one helix; a pitch is a unit of the overlap ratio."""
_SETTLED = 1e-4
"""An iteration ends when it changes the load by less than this share."""
_MOST_STEPS = 60


class Sharing(NamedTuple):
    """The solution for one gap across the face."""

    approach: Array
    """Along the nominal line of action, at each position and for each helix."""
    closure: Array
    """δ less the lead gap and the bodies' yield, for each position, helix and slice."""
    line_load: Array
    """Per unit length of a line of contact, in N/mm."""


def _stiffness(teeth: ToothPair, line_load: Array | float, tangent: bool = False) -> Array:
    """The stiffness c = cos β_b/(0.85 q) in N/mm per mm of approach along the transverse normal.

    q is the pair's `Spring.compliance` under this line load, and 0.85 its `OWN_SHARE`. With `tangent` it is
    the slope of load over approach, for which q is less by half its `flattening`.
    """
    compliance = teeth.spring.compliance(line_load) - (teeth.spring.flattening / 2 if tangent else 0)
    return teeth.cos_base_helix / (OWN_SHARE * compliance)


@dataclass(frozen=True, eq=False)
class Slices:
    """A mesh under a torque at the pinion (N·m). `fineness` multiplies the slices and the positions."""

    pair: Pair
    tooth_pair: ToothPair
    torque: float
    pinion_material: Elastic
    alignment: Alignment
    fineness: float = 1.0

    @cached_property
    def z(self) -> Array:
        """Where each helix's slices lie along the pinion, from one edge of the common face to the other."""
        pinion, wheel = self.pair.pinion, self.pair.wheel
        count = min(max(_SLICES_PER_PITCH * self.pair.overlap_ratio, _LEAST_SLICES), _MOST_SLICES)
        spans = [
            (max(own[0], mate[0] + self._overhang), min(own[1], mate[1] + self._overhang))
            for own, mate in zip(pinion.helix_spans, wheel.helix_spans, strict=True)
        ]
        if any(low >= high for low, high in spans):
            raise InputError("One gear runs wholly in the other's gap. Use a narrower gap, or a wider gear.")
        return np.array([np.linspace(*span, round(self.fineness * count) + 1) for span in spans])

    @property
    def _overhang(self) -> float:
        """How far the pinion stands out beyond the wheel, on each side."""
        return (self.pair.pinion.width - self.pair.wheel.width) / 2

    @cached_property
    def widths(self) -> Array:
        """Δb of the slices of one helix, by the trapezoidal rule."""
        widths = np.full(self.z.shape[1], self.z[0, 1] - self.z[0, 0])
        widths[[0, -1]] /= 2
        return widths

    @cached_property
    def mean_load(self) -> float:
        """F_bt/b in N/mm, where F_bt = 2000 T₁/d_b1 acts along the nominal line of action."""
        force = 2000 * self.torque / self.pair.pinion.base_diameter
        return force / (len(self.z) * float(self.widths.sum()))

    @cached_property
    def positions(self) -> Array:
        """The positions of the mesh that are solved, as shares of one pitch."""
        count = _HELICAL_POSITIONS if self.pair.overlap_ratio > 0.5 else _SPUR_POSITIONS
        return np.linspace(0, 1, round(self.fineness * count), endpoint=False)

    @cached_property
    def _phases(self) -> Array:
        """How far each slice is ahead of the pinion's mid-face, in pitches."""
        pinion = self.pair.pinion
        return (pinion.twist(self.z) - pinion.twist(pinion.width / 2)) * pinion.teeth / (2 * np.pi)

    @cached_property
    def teeth(self) -> ToothPair:
        """Every pair that may touch."""
        first, last = self.tooth_pair.roll[[0, -1]]
        pairs = np.arange(math.ceil(last - first))[:, None, None]
        newest = first + (self.positions[:, None, None, None] + self._phases - first) % 1
        return self.tooth_pair.at(newest + pairs)

    @cached_property
    def body_compliance(self) -> float:
        """1/c_body, in mm/(N/mm): a fixed share of the teeth's compliance in the middle of the path."""
        middle = self.tooth_pair.at(np.asarray(self.pair.contact_ratio / 2))
        return BODY_SHARE * float(middle.spring.compliance(self.mean_load) / middle.cos_base_helix)

    @cached_property
    def flexibility(self) -> Array:
        """The gap at each slice from a load of 1 N/mm on each slice, both helices in a row."""
        per_newton = pinion_flexibility(
            self.pair.pinion, self.pinion_material, self.alignment, self.z.ravel()
        )
        return per_newton * np.tile(self.widths, len(self.z))

    def lead_gap(self, side: int) -> Array:
        """The unloaded gap at each slice in mm, from crowning, helix correction and mismatch.

        `side` is −1, 0 or 1: how much of the helix tolerance is added to the mismatch.
        """
        pinion, wheel, z = self.pair.pinion, self.pair.wheel, self.z
        ground = (
            pinion.crown(z) * pinion.base_diameter + wheel.crown(z - self._overhang) * wheel.base_diameter
        )
        across_face = (z - z.min()) / np.ptp(z) - 0.5
        across_helix = np.linspace(-0.5, 0.5, z.shape[1])
        tilted = self.alignment.mismatch * across_face + side * self.alignment.tolerance * across_helix
        return np.asarray(ground / 2 + tilted / 1000)

    def _share(self, lead_gap: Array, line_load: Array | None) -> Sharing:
        """The load for a fixed gap, starting from the guess `line_load`.

        Each step takes the slices that now touch as linear springs, and solves for the approach. Each helix
        of a herringbone carries half the force, since one gear floats axially.
        """
        teeth, gap, body = self.teeth, self.teeth.gap + lead_gap, self.body_compliance
        force = self.mean_load * self.widths.sum()
        if line_load is None:
            nearest = gap.min(axis=(1, 3), keepdims=True)
            closed = gap - nearest < self.mean_load / _stiffness(teeth, self.mean_load)
            line_load = np.asarray(self.mean_load * closed)
        for _ in range(_MOST_STEPS):
            # An open slice is tried with the stiffness that a light load would give it.
            rate = teeth.lever * _stiffness(teeth, np.where(line_load > 0, line_load, self.mean_load / 100))
            touching = (line_load > 0) * rate * teeth.lever
            # A section's closed teeth, in series with the bodies, carry `slope` × approach − `offset`.
            in_series = 1 + body * touching.sum(axis=1)
            slope, offset = touching.sum(axis=1) / in_series, (touching * gap).sum(axis=1) / in_series
            approach = ((force + offset @ self.widths) / (slope @ self.widths))[..., None]
            closure = approach - body * (slope * approach - offset) - lead_gap
            before, line_load = line_load, rate * np.maximum(closure[:, None] - teeth.gap, 0)
            if np.abs(line_load - before).max() < _SETTLED * line_load.max():
                break
        if closure.max() > WIDEST_GAP * self.pair.pinion.module:
            raise InputError(
                f"Under {self.torque:g} N·m the teeth yield by more than {WIDEST_GAP:g} module or lose "
                "touch, which is beyond the contact analysis. Use less torque, or larger teeth."
            )
        return Sharing(approach[..., 0], closure, line_load)

    def face_load(self, sharing: Sharing) -> Array:
        """On each helix and slice, from all its teeth, as a mean over the positions; in N/mm."""
        return np.asarray((sharing.line_load * self.teeth.lever).sum(axis=1).mean(axis=0))

    def face_stiffness(self, sharing: Sharing) -> Array:
        """How fast `face_load` grows with the approach, in N/mm²."""
        slope = _stiffness(self.teeth, sharing.line_load, tangent=True) * self.teeth.lever**2
        teeth = (slope * (sharing.line_load > 0)).sum(axis=1)
        return np.asarray((teeth / (1 + self.body_compliance * teeth)).mean(axis=0))

    def _load_per_gap(self, sharing: Sharing) -> Array:
        """The load that each slice (rows) loses as the gap of each slice (columns) opens."""
        stiffness = self.face_stiffness(sharing)
        shares = stiffness * self.widths / (stiffness @ self.widths)[:, None]
        helix = np.repeat(np.arange(len(self.z)), self.z.shape[1])
        regained = np.equal.outer(helix, helix) * np.outer(stiffness, shares)
        return np.asarray(np.diag(stiffness.ravel()) - regained)

    def solve(self, lead_gap: Array) -> Sharing:
        """The load and the pinion's deflection depend on each other: Newton's method settles both."""
        if not self.flexibility.any():
            return self._share(lead_gap, None)
        bent = self.flexibility.sum(axis=1) * self.mean_load
        line_load = None
        for _ in range(_MOST_STEPS):
            sharing = self._share(lead_gap + bent.reshape(self.z.shape), line_load)
            line_load, feedback = sharing.line_load, self.flexibility @ self._load_per_gap(sharing)
            unsettled = self.flexibility @ self.face_load(sharing).ravel() - bent
            step = np.linalg.solve(np.eye(len(bent)) + feedback, unsettled)
            if np.ptp(step) * self.face_stiffness(sharing).max() < 10 * _SETTLED * self.mean_load:
                return sharing
            bent = bent + step
        raise InputError(
            f"The load across the face does not settle: the pinion, {self.pair.pinion.width:g} mm wide, is "
            "too slender for it. Use a narrower face or a larger pinion."
        )

    def peak_stress(self, sharing: Sharing) -> float:
        """The greatest Hertz pressure of any slice at any position, in MPa."""
        return float(self.teeth.spring.stress(sharing.line_load).max())

    def over_flank(self, sharing: Sharing, roll: Array) -> tuple[Array, Array]:
        """The line load and the contact stress at each roll, helix and slice."""
        teeth = self.tooth_pair.at(roll[:, None, None])
        when = (roll[:, None, None] - self._phases) * len(self.positions)
        earlier, sections = np.floor(when).astype(int), tuple(np.indices(self.z.shape))
        before, after = (
            sharing.closure[(earlier + step) % len(self.positions), *sections] for step in (0, 1)
        )
        pressed = teeth.lever * np.maximum(before + (when - earlier) * (after - before) - teeth.gap, 0)
        line_load = pressed * _stiffness(teeth, self.mean_load)
        for _ in range(3):
            line_load = pressed * _stiffness(teeth, line_load)
        return line_load, teeth.spring.stress(line_load)
