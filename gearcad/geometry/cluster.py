"""Two gears in one piece."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar

from gearcad.errors import InputError
from gearcad.geometry import openings
from gearcad.geometry.blank import Blank, bore_reach, end_face, under_teeth
from gearcad.geometry.body import Body
from gearcad.geometry.contour import Corner, break_corners
from gearcad.geometry.gear import Gear
from gearcad.geometry.keywords import keywords_for, stated
from gearcad.geometry.limits import fit_below, keep_apart
from gearcad.geometry.shaft import Feature, Size
from gearcad.geometry.typed import TypedPart
from gearcad.model import Model

_GEAR_KEYWORDS = (*Gear.model_fields, *Gear.alternatives)
_TOOTH_KEYWORDS = tuple(name for name in _GEAR_KEYWORDS if name not in ("body", *keywords_for("body")))
_NOT_SHARED = ("teeth", "shift", "tooth_thickness", "tip_shortening", "tip_diameter", "helix_correction")
"""What the second gear does not take from the first."""
_NOT_IN_A_CLUSTER = ("web_thickness", "spokes", "shaft")


def _gear(name: str, given: object, keywords: Mapping[str, Any]) -> object:
    try:
        if isinstance(given, Gear):
            return given.replace(**keywords) if keywords else given
        return Gear.from_dict({**given, **keywords}) if isinstance(given, Mapping) else given
    except InputError as error:
        raise InputError(f"{name} gear: {error}") from None


def _shared(first: Mapping[str, Any], second: Mapping[str, Any]) -> dict[str, Any]:
    """The first gear's tooth keywords that the second inherits, since it does not state them itself."""
    field_of = keywords_for("module", "thinning")
    settled = {field_of.get(name, name) for name in second}
    return {
        name: value
        for name, value in first.items()
        if name in _TOOTH_KEYWORDS and name not in _NOT_SHARED and field_of.get(name, name) not in settled
    }


class Cluster(TypedPart):
    """Two external gears in one piece about Z: `first` from z = 0, and `second` above it.

    Give two gears; or the first's keywords, and the second's with `second_` before them. The body is the
    first gear's: its bore runs through both, and its hub stands out below.
    """

    first: Gear
    second: Gear
    spacing: Feature = 0.0
    """Between the gears' faces."""
    neck_diameter: Size | None = None
    """Within that spacing; by default a module less than the smaller root diameter."""

    made_of: ClassVar[tuple[type[Model], ...]] = (Gear,)
    positional: ClassVar[tuple[str, ...]] = ("first", "second", "spacing")
    alternatives: ClassVar[Mapping[str, str]] = {
        name: name for name in (*_GEAR_KEYWORDS, *(f"second_{each}" for each in _TOOTH_KEYWORDS))
    }

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        first = {name: values.pop(name) for name in _GEAR_KEYWORDS if name in values}
        second = {
            name: values.pop(f"second_{name}") for name in _TOOTH_KEYWORDS if f"second_{name}" in values
        }
        if first.get("hub_length") or first.get("hub_projection"):
            first.setdefault("hub_side", "bottom")
        if "second" not in values:
            second |= _shared(stated(values.get("first")) | first, second)
        for name, keywords in (("first", first), ("second", second)):
            values[name] = _gear(name, values.get(name, {}), keywords)
        return values

    def _check(self) -> None:
        body = self.body
        if self.first.internal or self.second.internal:
            raise InputError("A cluster is of two external gears. Fuse a ring to its gear in CadQuery.")
        if unused := [name for name in body.given if name in _NOT_IN_A_CLUSTER]:
            raise InputError(f"A cluster takes no {unused[0]}. It takes a bore, a hub and holes.")
        if self.second.body.given:
            raise InputError(
                f"The second gear has a {self.second.body.given[0]}, but a cluster's body is that of the "
                "first. Give it there."
            )
        if body.hub_diameter and body.hub_side != "bottom":
            raise InputError(
                "A cluster's hub stands out below the first gear. Give a hub_length, with hub_side 'bottom'; "
                "between the gears, use spacing and neck_diameter."
            )
        if self.neck_diameter and not self.spacing:
            raise InputError("neck_diameter needs spacing. Give that too, or leave neck_diameter out.")
        _ = self.blank

    @property
    def own_warnings(self) -> tuple[str, ...]:
        return tuple(
            f"{name} gear: {each}" for name, gear in self.gears.items() for each in gear.own_warnings
        )

    @property
    def gears(self) -> dict[str, Gear]:
        return {"first": self.first, "second": self.second}

    @property
    def body(self) -> Body:
        return self.first.body

    @property
    def module(self) -> float:
        """The smaller one, which sets how fine a mesh must be."""
        return min(self.first.module, self.second.module)

    @property
    def second_z(self) -> float:
        """Where the second gear's teeth begin, with tooth 0 centred on +X."""
        return self.first.width + self.spacing

    @property
    def width(self) -> float:
        """Over both gears."""
        return self.second_z + self.second.width

    @property
    def neck(self) -> float:
        """The diameter between the gears; 0 with no spacing."""
        clear = min(gear.root_diameter - gear.module for gear in self.gears.values())
        return (self.neck_diameter or clear) if self.spacing else 0.0

    def _check_joints(self) -> None:
        """Refuse a diameter so near a root circle in the same face that the step cannot be modelled."""
        remedy = "Change one of them a little, or give a spacing."
        for name, gear in self.gears.items():
            other, root = self.second if name == "first" else self.first, f"the {name} gear's root diameter"
            met = {
                "The other gear's root diameter": other.root_diameter,
                "The other gear's tip diameter": other.tip_diameter - 2 * other.end_chamfer,
            }
            for label, diameter in ({"neck_diameter": self.neck} if self.spacing else met).items():
                keep_apart(label, diameter, gear.root_diameter, root, remedy)

    @cached_property
    def blank(self) -> Blank:
        """The first gear's blank, extended through the neck and the second gear."""
        first, second, body, own = self.first, self.second, self.body, self.first.blank
        around_bore = 2 * max(bore_reach(body), body.bore / 2 + own.bore_chamfer)
        name = "The bore, with any key slot or chamfer,"
        fit_below(name, around_bore, second.gap_diameter, "the second gear's root diameter")
        if self.spacing:
            fit_below(name, around_bore, self.neck, "the neck_diameter", "Reduce it, or widen the neck.")
        self._check_joints()
        neck = [Corner(self.neck / 2, z) for z in (first.width, self.second_z)] if self.spacing else []
        corners = [
            *end_face(body, own.hub_span[0], 0, 0, own.bore_chamfer),
            *under_teeth(first.toothing),
            *neck,
            *(each._replace(y=each.y + self.second_z) for each in under_teeth(second.toothing)),
            Corner(body.bore / 2, self.width, own.bore_chamfer),
        ]
        covered = max(second.tip_diameter, self.neck, body.hub_diameter or 0) / 2
        if body.holes:
            remedy = "Leave the holes out, or put the larger gear first."
            fit_below(
                "What covers the first gear", 2 * covered, first.gap_diameter, "its root diameter", remedy
            )
        return replace(
            own,
            section=break_corners(corners),
            hub_span=(own.hub_span[0], self.width),
            windows=openings.holes(body, covered, first.gap_diameter / 2) if body.holes else (),
        )
