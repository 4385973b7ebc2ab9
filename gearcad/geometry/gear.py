"""One gear, exactly as typed: its other keywords, its checks and its measurements.

Its fields and the shape that follows from them are in `gear_shape`.
"""

import math
from collections.abc import Mapping
from typing import Any, ClassVar

from gearcad.errors import InputError
from gearcad.geometry import inspection
from gearcad.geometry.cutters import FormCutter
from gearcad.geometry.gear_shape import GearShape, Proportions, Shift, Teeth, ToothCount
from gearcad.geometry.keywords import keywords_for, resolve_hub_projection, take_positive
from gearcad.geometry.limits import fit_below, require_above, require_below
from gearcad.geometry.openings import below_key_table
from gearcad.geometry.toothed import Toothed
from gearcad.standards.keys import KEY_SIZES, SMALLEST_SHAFT
from gearcad.units import LENGTH

__all__ = ["Gear", "Shift", "Teeth", "ToothCount"]

_MOST_TURNS = 10
"""House rule: the most turns that a helix may make across the face."""
_THICKNESS_ROUNDING = 0.001
"""In modules: how far a typed thickness may be rounded up."""
_LEAST_TIP_THICKNESS = 0.2
"""In modules: the usual least thickness of a tip. A thinner one chips, and hardens right through."""


def _proportions(values: Mapping[str, Any]) -> Proportions:
    return Proportions.from_dict({k: v for k, v in values.items() if k in Proportions.model_fields})


def _for_thickness(thickness: float, values: Mapping[str, Any]) -> dict[str, float]:
    """The shift that gives a normal arc thickness on the reference circle.

    If the shift is given too, the thinning that gives it.
    """
    gear = _proportions(values)
    if "shift" in values:
        if "thinning" in values:
            raise InputError("tooth_thickness follows from shift and thinning. Give two of the three.")
        full = gear.module * gear.rack.thickness_at(gear.shift)
        reason, remedy = f"the full thickness at a shift of {gear.shift:g}", "Reduce it, or leave shift out."
        require_below("tooth_thickness", thickness, full + _THICKNESS_ROUNDING * gear.module, reason, remedy)
        return {"thinning": max(full - thickness, 0.0)}
    require_below("tooth_thickness", thickness, gear.circular_pitch - gear.thinning, "the pitch")
    return {"shift": gear.rack.shift_for((thickness + gear.thinning) / gear.module)}


class Gear(GearShape):
    """A cylindrical gear about Z, with teeth from z = 0 to `width` and tooth 0 centred on +X at z = 0.

    Sizes are in millimetres or carry a unit. The fields of the rack and of the body may be given directly,
    as `pressure_angle=14.5, bore=5`. So may `diametral_pitch`, `circular_pitch`, `transverse_module`,
    `transverse_pitch`, `backlash`, `tooth_thickness`, `tip_diameter` and `hub_projection`.
    """

    alternatives: ClassVar[Mapping[str, str]] = {
        **Toothed.alternatives,
        **keywords_for("shift", "tip_shortening", "body"),
    }

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        resolve_hub_projection(values)
        values = super()._resolve(values)
        if "tooth_thickness" in values:
            values |= _for_thickness(take_positive(values, "tooth_thickness"), values)
        if "tip_diameter" in values:
            if "tip_shortening" in values:
                raise InputError("tip_diameter and tip_shortening both set the tip. Give one of them.")
            wanted = take_positive(values, "tip_diameter")
            full = _proportions(values)
            name, near = "tip_diameter", f"to stay near the rack's own {full.tip_diameter:.6g} mm"
            # The range of tip_shortening, −1 to 3 modules, as diameters.
            require_above(name, wanted, full.tip_diameter - (4 + 2 * full.side) * full.module, near)
            require_below(name, wanted, full.tip_diameter + (4 - 2 * full.side) * full.module, near)
            values["tip_shortening"] = full.side * (full.tip_diameter - wanted) / (2 * full.module)
        return values

    def _check(self) -> None:
        self._check_herringbone()
        for name, needed in (
            ("gap", "herringbone"),
            ("cutter_teeth", "internal"),
            ("tip_relief_height", "tip_relief"),
        ):
            if getattr(self, name) and not getattr(self, needed):
                raise InputError(f"{name} needs {needed}. Give that too, or leave {name} out.")
        if self.herringbone and self.helix_correction:
            raise InputError("A herringbone takes no helix_correction. Leave it out, and use crowning.")
        fit_below("gap", self.gap, self.width, "the width")
        require_above(
            "The tooth depth",
            self.tooth_depth,
            0.1 * self.module,
            "a tenth of the module",
            "Shorten the tip less.",
        )
        require_above(
            "The smallest diameter",
            min(self.gap_diameter, self.tip_diameter),
            0.1 * self.module,
            "a tenth of the module",
            "Use more teeth or more shift.",
        )
        if self.helix_angle:
            lead = math.pi * self.pitch_diameter / abs(math.tan(self.helix))
            require_below("width", self.width, _MOST_TURNS * lead, f"{_MOST_TURNS} turns of the helix")
        _ = self.outline, self.blank  # Building them runs their checks.

    @property
    def own_warnings(self) -> tuple[str, ...]:
        notes = []
        if self.tip_thickness < _LEAST_TIP_THICKNESS * self.module:
            notes.append(
                f"The tips are nearly pointed: {self.tip_thickness:.2g} mm thick, where "
                f"{_LEAST_TIP_THICKNESS * self.module:.3g} mm ({_LEAST_TIP_THICKNESS:g} module) is the usual "
                "least. A smaller tip diameter or less shift thickens them."
            )
        if below_key_table(self.body):
            key = KEY_SIZES[0]
            notes.append(
                f"DIN 6885-1 has no key for a bore below {SMALLEST_SHAFT:g} mm, so the slot is that of its "
                f"smallest: {key.width:g} mm wide and {key.hub_depth:g} mm deep. For another, give key_width "
                "and key_depth."
            )
        if isinstance(self.cutter, FormCutter) and not self.cutter_teeth:
            notes.append(self.cutter.explanation(self.tip_diameter / (2 * self.module)))
        return tuple(notes)

    def span(self, teeth_spanned: int | None = None) -> float:
        """The span (base tangent length) over some teeth; their number is chosen if left out."""
        return inspection.span(self.mid_face, teeth_spanned).size

    def over_balls(self, diameter: float | str | None = None) -> float:
        """The size over two balls (between them, if internal); a stock ball is chosen if left out."""
        return inspection.over_balls(self.mid_face, None if diameter is None else LENGTH(diameter)).size

    def over_pins(self, diameter: float | str | None = None) -> float:
        """As `over_balls`, with two pins: it differs on helical gears with an odd number of teeth."""
        return inspection.over_pins(self.mid_face, None if diameter is None else LENGTH(diameter)).size
