"""What a design records of the machine around its gears. Millimetres, newtons, hours, °C and kW."""

import math
from typing import Literal

from gearcad.model import Model
from gearcad.standards.bearings import BearingType

Axis = Literal["input", "middle", "middle_1", "middle_2", "output", "planet"]
"""The shaft that a part is on. Three stages have two middle shafts; "planet" is a planet's pin."""

ENDLESS_LIFE = 1e7
"""Hours. A bearing's life beyond it says only that fatigue does not limit it."""


class Check(Model):
    kind: str
    """Such as "pitting", "bearing_life" or "oil_temperature"."""
    part: str
    name: str
    """The value in words, with its unit."""
    value: float
    limit: float
    upper: bool = False
    """Whether the limit is the most that is permitted."""
    passed: bool

    @property
    def margin(self) -> float:
        """Value over limit, or the inverse for an upper limit: 1 on the limit, and more on its safe side."""
        over, under = (self.limit, self.value) if self.upper else (self.value, self.limit)
        return over / under if under > 0 else math.inf if over >= under else 0.0


class BearingFiles(Model):
    """What was written of a planet's bearing. The masses are those of its model, which has no cage, in kg."""

    drawing: str
    step: str | None
    exact_mass: float
    solid_mass: float | None
    """Measured on the STEP file."""


class Bearing(Model):
    """Loads are those of the heaviest running torque times K_A, in the worse direction of rotation."""

    name: str
    designation: str | None
    """None if the catalogue lacks it. Its sizes are then estimates, and `rating` is the C that it needs."""
    type: BearingType
    axis: Axis
    bore: float
    outer_diameter: float
    width: float
    position: tuple[float, float, float]
    """Of its middle."""
    load_center: float
    """The z at which it supports the shaft."""
    rating: float
    """The dynamic load rating, C."""
    static_rating: float
    radial_load: float
    axial_load: float
    life: float
    """L10h, over the whole spectrum."""
    life_factor: float | None
    """ISO 281's a_ISO, for this oil. It is given for information, and no check counts on it."""
    slope: float | None
    """Of the shaft in it, in mrad; None in a planet."""
    mass: float
    copies: tuple[tuple[float, float, float], ...] = ()
    """The positions of the stage's other planet bearings."""
    files: BearingFiles | None = None

    @property
    def to_order(self) -> str | None:
        """A cylindrical one is rated as NU, but needs flanges: NJ in a pair, and NUP alone in a planet."""
        alone = self.axis == "planet" and all(z == self.position[2] for _, _, z in self.copies)
        return self.designation and self.designation.replace("NU", "NUP" if alone else "NJ")


class Notch(Model):
    name: str
    z: float
    diameter: float
    moment: float
    """In bending, in N·m."""
    fatigue_safety: float | None
    """None where no stress alternates."""
    yield_safety: float


class ShaftLine(Model):
    axis: Axis
    torque: float
    """The heaviest running torque times K_A, in N·m."""
    speed: float
    diameter: float
    """Under its gears, as in `shafts.diameters`."""
    thrust: float
    notches: tuple[Notch, ...]


class Housing(Model):
    wall: float
    lid_wall: float
    shaft_height: float
    inner_length: float
    inner_width: float
    cooling_area: float
    """In m²."""


class Oil(Model):
    grade: float
    """ISO VG."""
    volume: float
    """In litres."""
    level: float
    """How far the oil's surface lies below the shafts' axes."""
    temperature: float
    lubrication: Literal["dip", "spray"]
    cooling: Literal["natural", "fan", "cooler"]
    cooler_power: float
    natural_temperature: float
    """What the oil would reach with neither fan nor cooler."""
    losses: dict[str, float]
    """At the greatest power, by their place: teeth, bearings, seals and churning."""
