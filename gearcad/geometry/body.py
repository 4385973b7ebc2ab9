"""A gear's body as it is typed. `blank.py` fits it to the teeth."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from gearcad.errors import InputError
from gearcad.geometry.shaft import Feature, Shaft, Size
from gearcad.model import Model
from gearcad.standards.keys import KeyStandard
from gearcad.units import AnyCase, Count

_NEEDS = {
    "bore_shape": ("bore",),
    "key_slot": ("bore",),
    "key_slots": ("key_slot",),
    "key_standard": ("key_slot",),
    "key_width": ("key_slot", "key_depth"),
    "key_depth": ("key_slot", "key_width"),
    "hub_length": ("hub_diameter",),
    "hub_side": ("hub_diameter", "hub_length"),
    "web_thickness": ("hub_diameter", "rim_diameter"),
    "fillet": ("web_thickness",),
    "holes": ("hole_diameter",),
    "hole_diameter": ("holes",),
    "hole_circle": ("holes",),
    "spokes": ("spoke_width", "hub_diameter", "rim_diameter"),
    "spoke_width": ("spokes",),
    "set_screw": ("bore", "hub_diameter", "hub_length"),
}
"""For each field, the others without which it would have no effect."""


def asks_for_slot(values: Mapping[str, Any]) -> bool:
    """Whether keywords ask for a key slot, outright or by its size or number."""
    return any(values.get(name) for name in ("key_slot", "key_slots", "key_width", "key_depth"))


class Body(Model):
    """Everything of a gear but its teeth, in millimetres. With nothing given, a solid disc."""

    bore: Feature = 0.0
    """The diameter; across the flats for a hexagon."""
    bore_shape: Annotated[Literal["round", "d", "hex"], AnyCase] = "round"
    flat: Size | None = None
    """A D-shaped bore's size from its flat, on +X, to the opposite wall; 0.9 bore by default."""
    key_slot: bool = False
    """The standard slot for the bore, on +X."""
    key_slots: Annotated[Count, Field(ge=1, le=2)] = 1
    """With 2, another slot lies on −X, as on lathe change gears."""
    key_standard: Annotated[KeyStandard, AnyCase] = "din"
    """Of the slot: DIN 6885-1, or ANSI B17.1 for a square inch key."""
    key_width: Size | None = None
    key_depth: Size | None = None
    """With `key_width`, a slot of your own. Its floor is bore + key_depth from the far wall."""
    hub_diameter: Size | None = None
    hub_length: Size | None = None
    """The face width by default."""
    hub_side: Annotated[Literal["both", "top", "bottom"], AnyCase] = "both"
    """Where the hub stands out; "top" is +Z, and leaves the other end flush with the teeth."""
    rim_diameter: Size | None = None
    """The inside of the rim."""
    web_thickness: Size | None = None
    fillet: Feature = 0.0
    """The radius between the web and the hub and rim."""
    chamfer: Feature = 0.0
    """At 45°, on the mouths of a round bore and the edges of hub and rim."""
    holes: Annotated[Count, Field(ge=0, le=100)] = 0
    hole_diameter: Size | None = None
    hole_circle: Size | None = None
    """The diameter through the holes' centres; midway by default."""
    spokes: Annotated[Count, Field(ge=0, le=50)] = 0
    spoke_width: Size | None = None
    set_screw: Feature = 0.0
    """The diameter of a plain radial hole through the hub, on +X."""
    outer_diameter: Size | None = None
    """The outside of an internal gear's ring."""
    shaft: Shaft | None = None
    """A shaft in one piece with the teeth, in the gear's own z."""

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        if str(values.get("set_screw")).strip().upper().startswith(("M", "#")):
            raise InputError(
                f"set_screw is {values['set_screw']!r:.40}, but no thread is modelled. Give the "
                "hole's diameter: the tap drill, such as 2.5 for M3 or 3.3 for M4."
            )
        return {"key_slot": True} | values if asks_for_slot(values) else values

    @property
    def given(self) -> list[str]:
        """The names of the fields that are not at their default."""
        return [name for name, field in Body.model_fields.items() if getattr(self, name) != field.default]

    @model_validator(mode="after")
    def _fields_agree(self) -> Self:
        given = self.given
        for name in given:
            if missing := [other for other in _NEEDS.get(name, ()) if other not in given]:
                raise InputError(f"{name} needs {' and '.join(missing)}. Give that too, or leave {name} out.")
        others = [name for name in given if name != "shaft"]
        conflicts = (
            (self.shaft and others, f"A gear in one piece with its shaft takes no {', '.join(others)}"),
            (self.flat and self.bore_shape != "d", "flat belongs to bore_shape 'd'"),
            (self.key_slot and self.bore_shape != "round", "key_slot belongs to a round bore"),
            (self.key_slots == 2 and self.chamfer, "Two key slots cannot be combined with a chamfer"),
            (self.holes and self.spokes, "holes and spokes cannot be combined"),
            (
                self.rim_diameter and not (self.web_thickness or self.spokes),
                "rim_diameter needs a web or spokes",
            ),
        )
        for conflict, message in conflicts:
            if conflict:
                raise InputError(f"{message}. Change one of these, or leave it out.")
        if 0 < self.spokes < 3:
            raise InputError(f"spokes is {self.spokes}, but must be at least 3. Use more, or 0 for none.")
        return self
