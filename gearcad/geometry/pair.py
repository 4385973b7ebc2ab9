"""Two gears in mesh."""

import math
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from gearcad.errors import InputError
from gearcad.geometry import involute
from gearcad.geometry.advice import ring_sign
from gearcad.geometry.arrays import Array
from gearcad.geometry.gear import Gear
from gearcad.geometry.interference import (
    SLACK,
    blocks_radial_assembly,
    clearing_shortening,
    clearing_tip_radius,
    tip_penetration,
)
from gearcad.geometry.path import ContactPath, InvolutePath, RackPath
from gearcad.geometry.placement import Placed, mate_rotation
from gearcad.geometry.racks import InvoluteRack
from gearcad.geometry.shaft import Size
from gearcad.geometry.shown import Shown
from gearcad.geometry.toothed import Toothed
from gearcad.model import Model
from gearcad.units import ANGLE, LENGTH

_LEAST_CLEARANCE = 0.1
"""House rule, in modules: a smaller tip clearance gets a warning."""
_GRAZE_IN_MODULES = 0.002
_GRAZE_IN_MM = 0.005
"""House rule: a tip that digs in by no more than both of these only grazes.

That is within the profile tolerance of a ground gear, so the least tip rounding or relief clears it.
"""


def require_same_teeth(first: Toothed, second: Toothed, same_hand: bool = False) -> None:
    """Refuse two parts whose teeth cannot mesh at any distance."""
    wanted = {
        "module": (second.module, first.module),
        "pressure_angle": (second.rack.pressure_angle, first.rack.pressure_angle),
        "helix_angle": (second.helix_angle, first.helix_angle if same_hand else 0.0 - first.helix_angle),
    }
    if type(first.rack) is not type(second.rack):
        raise InputError(f"The racks are {first.rack.kind} and {second.rack.kind}. Cut both with one kind.")
    if not isinstance(first.rack, InvoluteRack):
        wanted["dedendum"] = second.rack.dedendum, first.rack.dedendum
    for name, (given, needed) in wanted.items():
        if not math.isclose(given, needed, rel_tol=1e-9, abs_tol=1e-9):
            raise InputError(
                f"The mate's {name} is {given:.9g}, but must be {needed:.9g} to mesh. Change it."
            )
    if first.herringbone != second.herringbone:
        raise InputError("Only one of the two is a herringbone. Set herringbone on both, or on neither.")


def _nominal_distance(fields: dict[str, Any]) -> float:
    """Where unthinned teeth mesh without backlash; NaN if nowhere."""
    if "pinion" not in fields or "wheel" not in fields:
        return math.nan
    pinion, wheel = fields["pinion"], fields["wheel"]
    teeth, shift = pinion.teeth + wheel.side * wheel.teeth, pinion.shift + wheel.shift
    if not teeth or not shift:
        return float(abs(teeth) * pinion.transverse_module / 2)
    alpha = math.radians(pinion.rack.pressure_angle)
    return float(pinion.module * abs(involute.center_distance(teeth, shift, alpha, pinion.helix)))


class Pair(Shown, Model):
    """A pinion at the origin and a wheel, which may be internal, on the X axis; their mid-faces are level.

    `center_distance` defaults to where unthinned teeth would mesh without backlash.
    """

    pinion: Gear
    wheel: Gear
    center_distance: Size = Field(default_factory=_nominal_distance)

    positional: ClassVar[tuple[str, ...]] = ("pinion", "wheel", "center_distance")

    @model_validator(mode="after")
    def _can_mesh(self) -> Self:
        pinion, wheel = self.pinion, self.wheel
        if pinion.internal:
            raise InputError(
                "The pinion is internal. Give the external gear first and the ring as the wheel."
            )
        require_same_teeth(pinion, wheel, same_hand=wheel.internal)
        if wheel.internal and wheel.teeth <= pinion.teeth:
            raise InputError(
                f"The ring has {wheel.teeth} teeth, but needs more than the pinion's {pinion.teeth}."
            )
        if not self._involute:
            self._require_conjugate()
        if math.isnan(self.center_distance):
            raise InputError(
                f"The shifts add up to {self._shift_sum:g}, at which these gears mesh at no centre distance. "
                f"Bring their sum nearer 0.{self._sign_hint}"
            )
        if math.isnan(self.working_pressure_angle) or self.contact_ratio <= 0:
            raise InputError(
                f"At a center_distance of {self.center_distance:g} mm the working flanks never touch. These "
                f"gears mesh at {_nominal_distance(dict(self)):.6g} mm: use that, or taller teeth."
                + self._sign_hint
            )
        return self

    def _require_conjugate(self) -> None:
        """Teeth that are not involute run true only where both gears roll on one common rack."""
        kind, reference = self.pinion.rack.kind, abs(self._teeth_sum) * self.pinion.transverse_module / 2
        if abs(self._shift_sum) > 1e-9:
            raise InputError(
                f"The shifts add up to {self._shift_sum:g}, but {kind} gears run true only with a sum of 0. "
                f"Give the wheel a shift of {-self.pinion.shift:g}, and make backlash with thinning."
            )
        if abs(self.center_distance - reference) > SLACK * self.pinion.module:
            raise InputError(
                f"center_distance is {self.center_distance:g} mm, but these {kind} gears run true only at "
                f"{reference:.6f} mm. Change the helix angle or the tooth numbers to move it."
            )
        t = np.linspace(0.5, 1, 9)
        mine, mirrored = self.pinion.rack.profile(t), self.wheel.rack.profile(2 - t)
        if not np.allclose(
            [mine.depth + mirrored.depth, mine.half_width + mirrored.half_width - np.pi / 2], 0
        ):
            raise InputError(
                f"The {kind} racks do not fit into each other, so their gears cannot mesh. "
                "Make profile(2 - t) the point reflection of profile(t) in the datum line."
            )

    @property
    def _involute(self) -> bool:
        return isinstance(self.pinion.rack, InvoluteRack)

    @property
    def _sign_hint(self) -> str:
        return f" {ring_sign(self.wheel.shift)}" if self.wheel.internal and self.wheel.shift else ""

    @property
    def _teeth_sum(self) -> int:
        return self.pinion.teeth + self.wheel.side * self.wheel.teeth

    @property
    def _shift_sum(self) -> float:
        return self.pinion.shift + self.wheel.shift

    @property
    def _angles(self) -> tuple[float, float]:
        """The normal pressure angle and the helix angle, in radians."""
        return math.radians(self.pinion.rack.pressure_angle), abs(self.pinion.helix)

    def _in_modules(self, center_distance: float) -> float:
        """Signed as the formulas want it: negative for an internal pair."""
        return self.wheel.side * center_distance / self.pinion.module

    @property
    def ratio(self) -> float:
        return self.wheel.teeth / self.pinion.teeth

    @property
    def working_pressure_angle(self) -> float:
        """Transverse, at the pitch point, in degrees."""
        distance = self._in_modules(self.center_distance)
        return math.degrees(involute.working_angle_at(distance, self._teeth_sum, *self._angles))

    @property
    def working_diameters(self) -> tuple[float, float]:
        per_tooth = 2 * self.center_distance / abs(self._teeth_sum)
        return per_tooth * self.pinion.teeth, per_tooth * self.wheel.teeth

    @cached_property
    def contact_path(self) -> ContactPath:
        kind = InvolutePath if self._involute else RackPath
        return kind(self.pinion, self.wheel, math.radians(self.working_pressure_angle))

    @property
    def contact_ratio(self) -> float:
        """Transverse, counting only flank that undercut and tip chamfers leave."""
        first, last = self.contact_path.ends
        return last - first

    def line_of_action(self) -> Array:
        """The path of contact as the pinion drives anticlockwise: rows of x and y, evenly spaced in time."""
        points = self.contact_path.points(np.linspace(*self.contact_path.ends, 101)) * self.pinion.module
        return np.column_stack([self.working_diameters[0] / 2 + points.real, points.imag])

    @property
    def overlap_ratio(self) -> float:
        """For a herringbone, of one helix."""
        width = min(self.pinion.width, self.wheel.width)
        if self.pinion.herringbone:
            width = max(width - max(self.pinion.gap, self.wheel.gap), 0) / 2
        return float(involute.overlap_ratio(width / self.pinion.module, self.pinion.helix))

    @property
    def backlash(self) -> float:
        """The free play along the working pitch circle, in the transverse section, in mm."""
        pinion, distance = self.pinion, self._in_modules(self.center_distance)
        alpha, helix = self._angles
        unused_shift = float(involute.shift_sum(distance, self._teeth_sum, alpha, helix)) - self._shift_sum
        normal = pinion.thinning + self.wheel.thinning + 2 * pinion.module * math.tan(alpha) * unused_shift
        return round(normal / math.cos(helix) * self.working_diameters[0] / pinion.pitch_diameter, 9) + 0.0

    @property
    def normal_backlash(self) -> float:
        """The shortest gap between the idle flanks, as a feeler gauge finds it, in mm."""
        base_helix = involute.base_helix_angle(*self._angles)
        return self.backlash * math.cos(math.radians(self.working_pressure_angle)) * math.cos(base_helix)

    @property
    def tip_clearance(self) -> float:
        """The smaller of the radial gaps between a tip and the mate's root, in mm."""
        pinion, wheel, side = self.pinion, self.wheel, self.wheel.side
        sums = (
            pinion.tip_diameter + side * wheel.root_diameter,
            pinion.root_diameter + side * wheel.tip_diameter,
        )
        return side * self.center_distance - max(sums) / 2

    @property
    def tip_shortening(self) -> float:
        """What each gear's `tip_shortening` must be to keep the rack's clearance, in modules."""
        distance = self._in_modules(self.center_distance)
        needed = involute.tip_shortening(distance, self._teeth_sum, self._shift_sum, self.pinion.helix)
        return max(0.0, round(float(needed), 12))

    def fitted_to(self, center_distance: float | str) -> "Pair":
        """The pair at a centre distance: the wheel's shift is changed, and both tips are shortened."""
        distance = LENGTH(center_distance)
        if not self._involute:
            return self.replace(center_distance=distance)
        least = self.pinion.module * abs(float(involute.base_diameter(self._teeth_sum, *self._angles))) / 2
        if distance <= least:
            raise InputError(
                f"center_distance is {distance:g} mm, but these gears need more than {least:.6g} mm. "
                "Use fewer teeth or a smaller module."
            )
        shift_sum = float(involute.shift_sum(self._in_modules(distance), self._teeth_sum, *self._angles))
        needed = involute.tip_shortening(
            self._in_modules(distance), self._teeth_sum, shift_sum, self.pinion.helix
        )
        pinion, wheel = (
            gear.replace(shift=shift, tip_shortening=max(gear.tip_shortening, round(float(needed), 12)))
            for gear, shift in ((self.pinion, self.pinion.shift), (self.wheel, shift_sum - self.pinion.shift))
        )
        return Pair(pinion=pinion, wheel=wheel, center_distance=distance)

    @cached_property
    def interference(self) -> tuple[str, ...]:
        """Each way in which the teeth collide, with its remedy; empty if they run free."""
        return self._collisions(in_spec=False)

    @property
    def stage_interference(self) -> tuple[str, ...]:
        """As `interference`, with only the remedies that a reducer's spec can state."""
        return self.interference and self._collisions(in_spec=True)

    def _collisions(self, in_spec: bool) -> tuple[str, ...]:
        slack = SLACK * self.pinion.module
        if self.backlash < -slack:
            return (
                f"The teeth jam: backlash is {self.backlash:.4f} mm, and must not be negative. Thin the "
                f"teeth, or use a center_distance of {_nominal_distance(dict(self)):.6g} mm."
                + self._sign_hint,
            )
        if self.tip_clearance < -slack:
            remedy = "Deepen" if in_spec else "Add tip_shortening to both gears, or deepen"
            return (
                f"A tip hits its mate's root: clearance is {self.tip_clearance:.4f} mm, and must not be "
                f"negative. {remedy} the dedendum.",
            )
        deepest_graze = min(_GRAZE_IN_MODULES * self.pinion.module, _GRAZE_IN_MM)
        return tuple(
            f"The {name}'s tips dig {depth:.4f} mm into the {mate}'s teeth, and must stay clear. "
            f"{self._remedy(name, mate, in_spec)}{self._sign_hint}"
            for (name, mate), depth in self._tip_penetrations.items()
            if depth > deepest_graze
        )

    @cached_property
    def grazing(self) -> tuple[str, ...]:
        """Warnings of tips that touch their mate's fillet, but too lightly to count as `interference`."""
        found = [
            f"The {name}'s tips graze the {mate}'s root by {1000 * depth:.1f} µm. Round or relieve them."
            for (name, mate), depth in ({} if self.interference else self._tip_penetrations).items()
        ]
        tip_to_tip = sum(self.contact_path.flank_range(gear)[1] for gear in (self.pinion, self.wheel))
        if found and tip_to_tip - self.contact_ratio > 0.001:
            found.append(
                f"From tip to tip the contact ratio is {tip_to_tip:.2f}, but the tips run past the flanks "
                f"into the fillets, which leaves {self.contact_ratio:.2f}."
            )
        return tuple(found)

    def _penetration_arguments(self, name: str, mate: str) -> tuple[Gear, Gear, float, float]:
        """For `tip_penetration` of the tips of the gear `name` into `mate`: "pinion" or "wheel"."""
        pinion_diameter, wheel_diameter = self.working_diameters
        play = 2 * self.backlash / (wheel_diameter if mate == "wheel" else pinion_diameter)
        return getattr(self, name), getattr(self, mate), self.center_distance, play

    @cached_property
    def _tip_penetrations(self) -> dict[tuple[str, str], float]:
        """How deep the tips of the first gear named get into the second, in mm, if they do."""
        depths = {
            names: tip_penetration(*self._penetration_arguments(*names))
            for names in (("pinion", "wheel"), ("wheel", "pinion"))
        }
        return {names: depth for names, depth in depths.items() if depth > SLACK * self.pinion.module}

    def _remedy(self, name: str, mate: str, in_spec: bool) -> str:
        radius, shortening = (
            cure(*self._penetration_arguments(name, mate))
            for cure in (clearing_tip_radius, clearing_shortening)
        )
        cutter = "give reducer.rack" if in_spec else f"cut the {mate} with"
        remedies = [
            *([f"give the {name} a tip_shortening of {shortening:g}"] if shortening and not in_spec else []),
            *([f"{cutter} a tip_radius of {radius:g} or less"] if radius is not None else []),
            "change the shifts or tooth numbers.",
        ]
        text = ", or ".join(remedies)
        return text[0].upper() + text[1:]

    @property
    def warnings(self) -> tuple[str, ...]:
        """What an engineer should know of a pair that does run."""
        total, clearance = self.contact_ratio + self.overlap_ratio, self.tip_clearance
        checks = (
            (self.pinion.undercut, "The pinion is undercut. More shift or more teeth avoid it."),
            (self.wheel.undercut, "The wheel is undercut. More shift or more teeth avoid it."),
            (total < 1, f"The total contact ratio is {total:.3f}; below 1 the motion is not steady."),
            (
                0 <= clearance < _LEAST_CLEARANCE * self.pinion.module,
                f"The tip clearance is only {clearance:.3f} mm. Add tip_shortening.",
            ),
            (
                self.wheel.internal and blocks_radial_assembly(self.pinion, self.wheel),
                "The pinion cannot be pushed into mesh from the side. Slide it in along the axis.",
            ),
        )
        return *self.grazing, *(message for applies, message in checks if applies)

    def placements(self, angle: float | str = 0.0) -> tuple[Placed, ...]:
        """Both gears in mesh, with the backlash shared and the pinion turned by `angle` degrees."""
        if self.interference:
            raise InputError(" ".join(self.interference))
        pinion, wheel, rotation = self.pinion, self.wheel, ANGLE(angle)
        position = (wheel.side * self.center_distance, 0.0, (pinion.width - wheel.width) / 2)
        return (
            Placed("pinion", pinion, rotation=rotation),
            Placed("wheel", wheel, position, mate_rotation(pinion, rotation, wheel)),
        )
