"""The fields of a gear, and the teeth and blank that follow from them. `Gear` builds on this."""

import math
from functools import cached_property
from statistics import median
from typing import Annotated, Self

import numpy as np
from pydantic import Field

from gearcad.geometry import finish, involute, tooth_checks
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.blank import Blank, Span, Toothing, fit_body
from gearcad.geometry.body import Body
from gearcad.geometry.cutters import RackCutter, ring_cutter
from gearcad.geometry.generator import generate
from gearcad.geometry.limits import require_above, require_below
from gearcad.geometry.outline import Outline
from gearcad.geometry.shaft import Feature, Size, SizeOrZero
from gearcad.geometry.toothed import Toothed
from gearcad.units import LENGTH, Count, Length, Number

ToothCount = Annotated[Count, Field(ge=4, le=1000)]
FEWEST_TEETH = 5
Teeth = Annotated[Count, Field(ge=FEWEST_TEETH, le=1000)]
"""Of a cutter, or of a gear that is rated."""
Shift = Annotated[Number, Field(ge=-3, le=3)]

_GAP_DEPTH = 0.5
"""House rule: a herringbone's gap lies this many modules below the root, for the cutter to run out."""
_RELIEF_HEIGHT = 0.4
"""House rule: the default height of a tip relief, in modules."""


class Proportions(Toothed):
    """The fields that set a gear's diameters."""

    teeth: ToothCount
    shift: Shift = 0.0
    """In modules. Positive thickens the tooth, on an internal gear too (ISO 21771)."""
    tip_shortening: Annotated[Number, Field(ge=-1, le=3)] = 0.0
    """In modules, off the tooth's height."""
    internal: bool = False

    @property
    def side(self) -> int:
        """1 for an external gear and -1 for an internal one."""
        return -1 if self.internal else 1

    @property
    def pitch_diameter(self) -> float:
        """The reference diameter."""
        return self.teeth * self.transverse_module

    @property
    def tip_diameter(self) -> float:
        height = self.rack.addendum + self.shift - self.tip_shortening
        return self.pitch_diameter + 2 * self.side * self.module * height

    @property
    def root_diameter(self) -> float:
        return self.pitch_diameter - 2 * self.side * self.module * (self.rack.dedendum - self.shift)

    @property
    def base_diameter(self) -> float:
        """Of involute teeth; for others, of the involute with the same angle on the datum line."""
        alpha = math.radians(self.rack.pressure_angle)
        return self.module * float(involute.base_diameter(self.teeth, alpha, self.helix))

    @property
    def tooth_depth(self) -> float:
        return self.side * (self.tip_diameter - self.root_diameter) / 2


class GearShape(Proportions):
    """A gear's fields and geometry. `Gear` adds the input checks and the inspection sizes."""

    body: Body = Field(default_factory=Body)
    gap: Feature = 0.0
    """The groove between a herringbone's halves; it is part of `width`."""
    cutter_teeth: Teeth | None = None
    """Of the shaper cutter of an internal gear; chosen if left out. The ring's own means form-cut teeth."""
    end_chamfer: SizeOrZero = 0.0
    """At 45°, turned on the tips at both faces."""
    tip_chamfer: SizeOrZero = 0.0
    """Along the tip edges: this far down the flank's radius, and this far along the tip land."""
    tip_relief: SizeOrZero = 0.0
    """At the tip, square to the flank in the transverse section; it fades as a parabola."""
    tip_relief_height: Size | None = None
    """The radial height of the relief; 0.4 module by default."""
    crowning: SizeOrZero = 0.0
    """Off each flank at the ends of each helix, as a parabola; measured like relief, at pitch height."""
    helix_correction: Annotated[Length, Field(ge=-10, le=10)] = 0.0
    """How much more each flank loses at z = 0 than at z = `width`, along a straight line; like crowning.

    Both flanks taper towards the same face, so it holds for either sense of rotation.
    """

    @cached_property
    def cutter(self) -> RackCutter:
        """The tool that generates the teeth."""
        rack = RackCutter(
            self.rack, self.side * self.teeth, self.shift, self.helix, self.thinning / self.module
        )
        if self.internal:
            return ring_cutter(rack, self.tip_diameter / (2 * self.module), self.cutter_teeth)
        return rack

    @cached_property
    def cut_outline(self) -> Outline:
        """The outline as the cutter leaves it, before relief and chamfer."""
        return generate(self.cutter, self.module, self.tip_diameter / 2)

    @cached_property
    def outline(self) -> Outline:
        """The finished transverse outline, before twist, crowning and end chamfers."""
        cut, module = self.cut_outline, self.module
        tooth_checks.require_whole_tooth(
            cut, module, self.teeth, self.shift, self.tip_shortening, self.thinning
        )
        require_below("end_chamfer", self.end_chamfer, self.tooth_depth, "the tooth depth")
        require_below("end_chamfer", self.end_chamfer, (self.width - self.gap) / 2, "half the toothed width")
        outline = tooth_checks.with_finished_tip(
            cut, module, self.tip_relief, self.relief_height, self.tip_chamfer
        )
        if self.end_crown:
            name = "helix_correction" if abs(self.helix_correction) > self.crowning else "crowning"
            tooth_checks.require_whole_ends(outline, module, self.end_crown, name, abs(getattr(self, name)))
        return outline

    @cached_property
    def blank(self) -> Blank:
        """The body, fitted to the teeth."""
        return fit_body(self.body, self.toothing, self.internal)

    @property
    def toothing(self) -> Toothing:
        groove = (self.helix_spans[0][1], self.helix_spans[1][0]) if self.gap else None
        return Toothing(self.width, self.root_diameter / 2, self.tooth_depth, groove, self.gap_diameter / 2)

    @property
    def gap_diameter(self) -> float:
        """The bottom of a herringbone's gap; with no gap, the root diameter."""
        return self.root_diameter - (2 * self.side * _GAP_DEPTH * self.module if self.gap else 0)

    @property
    def relief_height(self) -> float:
        """The radial height of the tip relief; 0 with none."""
        return (self.tip_relief_height or _RELIEF_HEIGHT * self.module) if self.tip_relief else 0.0

    @property
    def helix_spans(self) -> tuple[Span, ...]:
        """The first and last z of each helix: two for a herringbone."""
        if self.herringbone:
            return (0.0, (self.width - self.gap) / 2), ((self.width + self.gap) / 2, self.width)
        return ((0.0, self.width),)

    def twist(self, z: Real) -> Array:
        """How far the section at height z is turned, in radians."""
        return self.lead_offset(z) / (self.pitch_diameter / 2)

    @cached_property
    def _lead_lever(self) -> float:
        """How far the flank at pitch height moves along its normal when it turns by one radian."""
        outline = self.cut_outline
        return finish.lever(
            outline, median((self.pitch_diameter / 2, outline.form_radius, outline.tip_radius))
        )

    def across_helix(self, z: Real) -> Array:
        """From −1 at z = 0 to 1 at the other end of the helix; a herringbone's second half mirrors it."""
        along = np.minimum(z, np.subtract(self.width, z)) if self.herringbone else z
        return np.asarray(2 * along / self.helix_spans[0][1] - 1)

    def crown(self, z: Real) -> Array:
        """How far each side of a tooth, fillet included, is turned into it at height z, in radians."""
        if not (self.crowning or self.helix_correction):
            return np.zeros(np.shape(z))
        return (
            finish.lead_depth(self.across_helix(z), self.crowning, self.helix_correction) / self._lead_lever
        )

    @cached_property
    def end_crown(self) -> float:
        """The greatest `crown`, in radians. It lies at a face."""
        return float(self.crown(np.array([0, self.width])).max())

    @cached_property
    def mid_face(self) -> Self:
        """The gear to measure: its teeth are everywhere as thick as this one's are at mid-face."""
        if not self.helix_correction:
            return self
        lost = self.pitch_diameter * math.cos(self.helix) * float(self.crown(self.width / 2))
        return self.replace(thinning=self.thinning + lost, crowning=0, helix_correction=0)

    @property
    def undercut(self) -> bool:
        return self.outline.undercut

    def thickness(self, diameter: float | str) -> float:
        """The normal arc thickness of a tooth at a diameter."""
        diameter = self._on_tooth(diameter)
        return self._arc_thickness(diameter, self.outline.half_angle(diameter / 2))

    def _arc_thickness(self, diameter: float, half_angle: Real) -> float:
        in_modules = involute.normal_thickness(diameter / self.module, half_angle, self.teeth, self.helix)
        return self.module * float(in_modules)

    @property
    def tip_thickness(self) -> float:
        return self._arc_thickness(self.tip_diameter, self.outline.tip_half_angle)

    def curvature(self, diameter: float | str) -> float:
        """The flank's transverse curvature at a diameter, in 1/mm; positive where it is convex."""
        return float(self.outline.at_radius(self._on_tooth(diameter) / 2).curvature)

    def _on_tooth(self, diameter: float | str) -> float:
        diameter, slack = LENGTH(diameter), 1e-9 * self.module
        least, most = sorted((self.root_diameter, self.tip_diameter))
        require_above("diameter", diameter, least - slack, "to lie on the tooth")
        require_below("diameter", diameter, most + slack, "to lie on the tooth")
        return diameter
