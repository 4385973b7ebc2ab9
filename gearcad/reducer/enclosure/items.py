"""The parts of an enclosure, their holes and their places. Millimetres."""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, NamedTuple

from gearcad.errors import InputError
from gearcad.reducer.enclosure.forms import Form, Place, Turned, Vector, stepped
from gearcad.reducer.housing import STEEL_DENSITY

Kind = Literal[
    "casting", "cover", "plate", "shim", "gasket", "bearing", "seal", "bolt", "screw", "nut", "washer",
    "dowel", "plug", "sight glass",
]  # fmt: skip

SPOT_DEPTH = 0.5
_PAST_THE_MOUTH = 1.0


class NoHousingError(InputError):
    """The housing's rules do not cover the design. The message says why."""

    def __init__(self, reason: str) -> None:
        super().__init__(f"There is no housing: {reason}.")


class Step(IntEnum):
    """The fitting order. Within a step, items are fitted as they are listed."""

    SHAFTS = 1
    BASE = 2
    INNER_CAP = 3
    LID = 4
    COVERS = 5
    INSPECTION_COVER = 6


class Hole(NamedTuple):
    """In its product's own frame. No thread is modelled: a tapped hole has its tap drill's diameter."""

    purpose: str
    place: Place
    """At its mouth, with the axis pointing out of the material."""
    diameter: float
    depth: float
    through: bool = True
    thread: str = ""
    thread_depth: float = 0.0
    """The usable length of thread in a blind hole."""
    fit: str = ""
    spot_face: float = 0.0
    """Its diameter. It is `SPOT_DEPTH` deep."""

    @property
    def tool(self) -> Turned:
        """The solid that is cut away."""
        if not self.spot_face:
            return stepped((self.diameter, -self.depth, 0.0), place=self.place)
        steps = (self.diameter, -self.depth, -SPOT_DEPTH), (self.spot_face, -SPOT_DEPTH, _PAST_THE_MOUTH)
        return stepped(*steps, place=self.place)


@dataclass(frozen=True)
class Product:
    """A line of the parts list."""

    name: str
    """The stem of a made one's files, such as "housing_base". Of a bought one, its size and kind.

    None ends in a digit: FreeCAD counts that up for each further use, which would make a 6205 a 6206.
    """
    kind: Kind
    title: str
    """Such as "Hexagon head bolt"."""
    form: Form = field(repr=False, compare=False)
    designation: str = ""
    """What to order, such as "ISO 4014 - M10 × 90 - 8.8". A part that is made has none."""
    material: str = "steel"
    density: float = STEEL_DENSITY
    thread: float = 0.0
    """A fastener's nominal diameter."""
    holes: tuple[Hole, ...] = field(default=(), repr=False)
    sizes: tuple[tuple[str, float, str], ...] = ()
    """The dimensions for a made part's sheet that `Plan` lacks, each as its name, value and fit."""

    @property
    def made(self) -> bool:
        return not self.designation


class Item(NamedTuple):
    """A product in its place. A fastener's own z = 0 is the face that it bears on, with its head above."""

    name: str
    product: Product
    place: Place
    step: Step
    approach: Vector
    """The side from which it is fitted."""
    on_lid: bool = False
    """Whether it rises with the lid."""


@dataclass
class Features:
    """The pads, bosses, openings and holes that the base or the lid needs for its fittings."""

    lumps: list[Form] = field(default_factory=list)
    inner_lumps: list[Form] = field(default_factory=list)
    """Those that stand in the oil space."""
    hollows: list[Form] = field(default_factory=list)
    holes: list[Hole] = field(default_factory=list)


@dataclass
class Kit:
    """An enclosure while it is being laid out."""

    base: Features = field(default_factory=Features)
    lid: Features = field(default_factory=Features)
    items: list[Item] = field(default_factory=list)

    def half(self, side: float) -> Features:
        """The lid's above the joint (side > 0), and the base's below."""
        return self.lid if side > 0 else self.base

    def fit(self, name: str, product: Product, place: Place, step: Step, on_lid: bool = False) -> None:
        """Add an item that is put in along its own axis. A name that ends in "_" gets the next number."""
        if name.endswith("_"):
            name += str(1 + sum(item.name.rstrip("0123456789") == name for item in self.items))
        self.items.append(Item(name, product, place, step, place.axis, on_lid))
