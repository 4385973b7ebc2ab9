"""Field types that take a number in gearcad's unit, or text such as "1.5 in" or "15°30'"."""

import math
import numbers
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal, get_args, get_origin

from pydantic import BeforeValidator

from gearcad.errors import InputError
from gearcad.model import Model, canonical_name

# Exact by definition: mm, kg, m/s², N and m.
INCH = 25.4
POUND = 0.45359237
_GRAVITY = 9.80665
_POUND_FORCE = POUND * _GRAVITY
_FOOT = 0.3048

_NUMBER = re.compile(
    r"(?P<sign>[+-]?)\s*(?:(?:(?P<whole>\d+)[ -])?(?P<numerator>\d+)/(?P<denominator>\d+)"
    r"|(?P<decimal>(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?))\s*(?P<unit>.*)",
    re.IGNORECASE | re.ASCII,
)
_DEGREES_MINUTES_SECONDS = re.compile(
    r"""([+-]?)(\d+)\s*°\s*(\d+(?:\.\d+)?)\s*'\s*(?:(\d+(?:\.\d+)?)\s*(?:"|''))?"""
)
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "′": "'", "’": "'", "″": '"', "”": '"', "º": "°"})
_VULGAR_FRACTION = re.compile("(?<=[0-9])(?=[¼-¾⅐-⅞])")


def _unit_key(unit: str) -> str:
    return re.sub(r"[\s·⋅*.^-]", "", unicodedata.normalize("NFKC", unit)).casefold()


def _split(text: str) -> tuple[float, str]:
    """The number and the unit of a text."""
    plain = _VULGAR_FRACTION.sub(" ", text.translate(_TYPOGRAPHY))
    plain = unicodedata.normalize("NFKC", plain).translate(_TYPOGRAPHY).replace("⁄", "/").strip()
    if angle := _DEGREES_MINUTES_SECONDS.fullmatch(plain):
        minutes, seconds = float(angle[3]), float(angle[4] or 0)
        if max(minutes, seconds) >= 60:
            raise InputError(f"{text!r} has 60 or more minutes or seconds. Carry them over.")
        degrees = float(angle[2]) + minutes / 60 + seconds / 3600
        return -degrees if angle[1] == "-" else degrees, "°"
    found = _NUMBER.fullmatch(plain)
    if not found or (found["denominator"] and not float(found["denominator"])):
        raise InputError(f"{text!r} is not a number. Write one such as 2.5, with a unit if you like.")
    digits = found["decimal"]
    if not digits:
        size = float(found["whole"] or 0) + float(found["numerator"]) / float(found["denominator"])
    elif re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            f"{text!r} is ambiguous: its comma may mark decimals or thousands. "
            f"Write {digits.replace(',', '.')} or {digits.replace(',', '')}."
        )
    else:
        size = float(digits.replace(",", "."))
    return -size if found["sign"] == "-" else size, found["unit"]


@dataclass(frozen=True, eq=False)
class Quantity:
    """A kind of value. Calling it converts what the user typed to gearcad's unit."""

    name: str
    units: dict[str, float]
    """Factors to gearcad's unit, which comes first. Spellings of one unit are joined by "|"."""

    def factor(self, unit: str) -> float:
        """What one `unit` is worth in gearcad's unit."""
        if not unit:
            return 1.0
        for spellings, factor in self.units.items():
            # Letter case is ignored, so milli and mega must not be taken for each other.
            if _unit_key(unit) in map(_unit_key, spellings.split("|")) and not unit.startswith(("mW", "mPa")):
                return factor
        known = ", ".join(spellings.split("|")[0] for spellings in self.units)
        remedy = f"Use one of: {known}." if known else "Write the number alone."
        raise InputError(f"{unit!r} is not a unit of {self.name}. {remedy}")

    def __call__(self, value: object) -> float:
        if isinstance(value, str):
            size, unit = _split(value)
            try:
                size *= self.factor(unit)
            except InputError as error:
                raise InputError(f"in {value!r}, {error}") from None
        elif isinstance(value, numbers.Real) and not isinstance(value, bool):
            try:
                size = float(value)
            except OverflowError:
                size = math.inf
        else:
            raise InputError(f"{value!r} is not a number. Write one such as 2.5.")
        if not math.isfinite(size):
            raise InputError(f"{str(value)[:40]} is not a finite number. Write one such as 2.5.")
        return size


NUMBER = Quantity("a plain number", {})
PITCH = Quantity("diametral pitch", {"DP|P|pitch|1/in|/in": 1})
FRACTION = Quantity("a fraction", {"%": 0.01})
LENGTH = Quantity(
    "length",
    {
        "mm|мм": 1,
        "µm|um|micron|мкм": 1e-3,
        "cm|см": 10,
        "m|м": 1e3,
        'in|inch|inches|"': INCH,
        "thou|mil": INCH / 1e3,
        "ft|feet": 12 * INCH,
    },
)
MICROMETRES = Quantity("roughness or tolerance", {"µm|um|мкм": 1, "mm": 1e3, "µin|uin": INCH / 1e3})
ANGLE = Quantity("angle", {"°|deg|degree|degrees|град": 1, "rad": 180 / math.pi})
TORQUE = Quantity(
    "torque",
    {
        "N·m|Н·м": 1,
        "N·mm": 1e-3,
        "kN·m|кН·м": 1e3,
        "kgf·m": _GRAVITY,
        "lbf·ft|lb ft|ft lbf|ft lb|ft lbs": _POUND_FORCE * _FOOT,
        "lbf·in|lb in|in lbf|in lb|in lbs": _POUND_FORCE * _FOOT / 12,
    },
)
# 1 hp is 550 ft·lbf/s, and 1 PS is 75 kgf·m/s.
POWER = Quantity(
    "power", {"kW|кВт": 1, "W|Вт": 1e-3, "MW": 1e3, "hp": 0.55 * _POUND_FORCE * _FOOT, "PS": 0.075 * _GRAVITY}
)
SPEED = Quantity(
    "speed", {"rpm|1/min|/min|min^-1|r/min|rev/min|U/min|об/мин": 1, "rev/s": 60, "rad/s": 30 / math.pi}
)
VELOCITY = Quantity("velocity", {"m/s": 1, "m/min": 1 / 60, "ft/s": _FOOT, "ft/min|fpm": _FOOT / 60})
HOURS = Quantity("time", {"h|hr|hrs|hour|hours|ч": 1, "min": 1 / 60, "s": 1 / 3600})
STRESS = Quantity(
    "stress",
    {"MPa|N/mm²|МПа": 1, "GPa": 1e3, "psi": _POUND_FORCE / INCH**2, "ksi": 1e3 * _POUND_FORCE / INCH**2},
)
DENSITY = Quantity("density", {"kg/m³": 1, "g/cm³|kg/dm³": 1e3, "lb/in³": POUND / (INCH / 1e3) ** 3})
FORCE = Quantity("force", {"N|Н": 1, "kN|кН": 1e3, "kgf": _GRAVITY, "lbf|lb": _POUND_FORCE})
TEMPERATURE = Quantity("temperature", {"°C|C": 1})
INERTIA = Quantity(
    "inertia",
    {"kg·m²|кг·м²": 1, "kg·cm²": 1e-4, "lb·ft²": POUND * _FOOT**2, "lb·in²": POUND * (_FOOT / 12) ** 2},
)


def whole_number(value: object) -> int:
    """A count: 20 and 20.0 pass, and 20.5 does not."""
    size = NUMBER(value)
    if not size.is_integer():
        raise InputError(f"{value!r} is not a whole number. Use {math.floor(size)} or {math.ceil(size)}.")
    return int(size)


def _choice(value: object) -> object:
    return canonical_name(value) if isinstance(value, str) else value


AnyCase = BeforeValidator(_choice)
"""Lets a `Literal` field take its choices in any letter case: `Annotated[Literal[...], AnyCase]`."""

Units = Literal["mm", "inch"]
"""What a user types bare lengths in, and reads summaries and sheets in. Records always hold millimetres."""

_SYSTEMS: dict[str, Units] = {
    **dict.fromkeys(("mm", "metric", "si"), "mm"),
    **dict.fromkeys(("inch", "inches", "in", "imperial"), "inch"),
}


def unit_system(name: object) -> Units:
    if (units := _SYSTEMS.get(str(name).strip().lower())) is None:
        raise InputError(f"{name!r} is no system of units. Use 'mm' or 'inch'.")
    return units


_SIZES_OF_TEETH = ("module", "transverse_module")


def is_bare_inches(name: str, kind: object, units: Units) -> bool:
    """Whether a bare number of this name and kind means inches. A module is in millimetres everywhere."""
    return units == "inch" and kind is LENGTH and not name.endswith(_SIZES_OF_TEETH)


def as_inches(text: str) -> str:
    """A typed length with "in" added, unless it has a unit or is no number."""
    try:
        return text if _split(text)[1] else f"{text} in"
    except InputError:
        return text


UnitSystem = Annotated[Units, BeforeValidator(unit_system)]
Count = Annotated[int, BeforeValidator(whole_number)]
Number = Annotated[float, BeforeValidator(NUMBER)]
Fraction = Annotated[float, BeforeValidator(FRACTION)]
Length = Annotated[float, BeforeValidator(LENGTH)]
Micrometres = Annotated[float, BeforeValidator(MICROMETRES)]
Angle = Annotated[float, BeforeValidator(ANGLE)]
Torque = Annotated[float, BeforeValidator(TORQUE)]
Power = Annotated[float, BeforeValidator(POWER)]
Speed = Annotated[float, BeforeValidator(SPEED)]
Velocity = Annotated[float, BeforeValidator(VELOCITY)]
Hours = Annotated[float, BeforeValidator(HOURS)]
Stress = Annotated[float, BeforeValidator(STRESS)]
Force = Annotated[float, BeforeValidator(FORCE)]
Temperature = Annotated[float, BeforeValidator(TEMPERATURE)]
Density = Annotated[float, BeforeValidator(DENSITY)]
Inertia = Annotated[float, BeforeValidator(INERTIA)]


def annotation_parts(annotation: object) -> Iterator[object]:
    """A type annotation and everything nested in it, validators included."""
    yield annotation
    if get_origin(annotation) is not Literal:
        for argument in get_args(annotation):
            yield from annotation_parts(argument)


def unit_of(model: type[Model], name: str) -> str:
    """The unit in which a field's numbers are kept; empty if they have none."""
    field = model.model_fields[name]
    parts = annotation_parts(Annotated[field.annotation, None, *field.metadata])
    kinds = [part.func for part in parts if isinstance(part, BeforeValidator)]
    units = (
        unit for kind in kinds if isinstance(kind, Quantity) for unit, by in kind.units.items() if by == 1
    )
    return next(units, "").split("|")[0]
