"""One guess at a gear, and what each reading says of its profile shift. Lengths in millimetres."""

import math
from typing import NamedTuple

from gearcad.geometry import involute
from gearcad.geometry.identify.forms import Form


class Implied(NamedTuple):
    """The shift at which teeth of full size would give a reading."""

    shift: float
    slope: float
    """How much the reading grows with the shift, in millimetres."""


class Trial(NamedTuple):
    form: Form
    helix: float
    """In radians."""
    transverse: bool
    """Whether the form's pitch is the transverse one, as on many inch helical gears."""
    caliper: bool
    """Whether diameters of odd teeth were read with a plain caliper."""
    share: float

    @property
    def module(self) -> float:
        return self.form.pitch.module * (math.cos(self.helix) if self.transverse else 1)

    @property
    def alpha(self) -> float:
        return math.radians(self.form.pressure_angle)

    def pitch_diameter(self, teeth: int) -> float:
        return teeth * self.module / math.cos(self.helix)

    def tip_diameter(self, teeth: int, reading: float) -> float:
        """The true tip diameter, from a reading that may be a caliper's across odd teeth.

        One jaw then lies on a tip and the other across two: reading = r_a (1 + cos(π/z − ψ_a)).
        """
        if not (self.caliper and teeth % 2):
            return reading
        tip = reading / math.cos(math.pi / (2 * teeth))
        for _ in range(2):
            shift = (tip - self.pitch_diameter(teeth)) / (2 * self.module) - self.form.addendum
            psi_a = float(involute.half_angle(tip / self.module, teeth, shift, self.alpha, self.helix))
            tip = 2 * reading / (1 + math.cos(math.pi / teeth - max(psi_a, 0)))
        return tip

    def root_diameter(self, teeth: int, reading: float) -> float:
        """On odd teeth the jaws' points rest in two gaps that miss being opposite by half a pitch."""
        return reading / math.cos(math.pi / (2 * teeth)) if self.caliper and teeth % 2 else reading

    def by_tip(self, teeth: int, reading: float) -> Implied:
        """d_a = d + 2m(h_a + x)."""
        height = (self.tip_diameter(teeth, reading) - self.pitch_diameter(teeth)) / (2 * self.module)
        return Implied(height - self.form.addendum, 2 * self.module)

    def by_root(self, teeth: int, reading: float, dedendum: float) -> Implied:
        """d_f = d − 2m(h_f − x)."""
        height = (self.root_diameter(teeth, reading) - self.pitch_diameter(teeth)) / (2 * self.module)
        return Implied(height + dedendum, 2 * self.module)

    def _inv_alpha_t(self) -> float:
        return float(involute.involute(involute.transverse_angle(self.alpha, self.helix)))

    def by_span(self, teeth: int, spanned: int, reading: float) -> Implied:
        """W_k = m cos α ((k − ½)π + z inv α_t) + 2xm sin α."""
        unshifted = math.cos(self.alpha) * ((spanned - 0.5) * math.pi + teeth * self._inv_alpha_t())
        slope = 2 * self.module * math.sin(self.alpha)
        return Implied((reading - self.module * unshifted) / slope, slope)

    def by_pins(self, teeth: int, pin: float, reading: float) -> Implied | None:
        """M = d_b / cos φ + D, with inv φ = inv α_t + (D / (m cos α) − π/2 + 2x tan α) / z.

        On odd spur teeth d_b is multiplied by cos(π/2z). None if the pins would lie inside the base circle.
        """
        base = self.module * float(involute.base_diameter(teeth, self.alpha, self.helix))
        base *= math.cos(math.pi / (2 * teeth)) if teeth % 2 and not self.helix else 1
        if reading - pin <= base:
            return None
        phi, tan_alpha = math.acos(base / (reading - pin)), math.tan(self.alpha)
        gap = pin / (self.module * math.cos(self.alpha)) - math.pi / 2
        shift = (teeth * (math.tan(phi) - phi - self._inv_alpha_t()) - gap) / (2 * tan_alpha)
        return Implied(shift, 2 * base * tan_alpha / (teeth * math.sin(phi)))

    def by_center_distance(self, teeth_sum: int, reading: float) -> Implied:
        """The sum of both gears' shifts. Where the base circles would overlap, by a = a_0 + m Σx."""
        mesh = reading / self.module, teeth_sum, self.alpha, self.helix
        alpha_wt = float(involute.working_angle_at(*mesh))
        if math.isnan(alpha_wt):
            return Implied((reading - self.pitch_diameter(teeth_sum) / 2) / self.module, self.module)
        alpha_t = float(involute.transverse_angle(self.alpha, self.helix))
        return Implied(float(involute.shift_sum(*mesh)), self.module * math.sin(alpha_t) / math.sin(alpha_wt))
