"""Doubts about input that can be used, but may not mean what its writer meant."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from gearcad.errors import InputError
from gearcad.geometry.body import asks_for_slot
from gearcad.geometry.keywords import resolve_module, stated, two_numbers
from gearcad.geometry.shaft import standard_key
from gearcad.standards.modules import FIRST_CHOICE
from gearcad.standards.pitches import COMMON_DIAMETRAL_PITCHES
from gearcad.units import INCH, LENGTH, NUMBER, as_inches, unit_system

_TOO_SMALL = {
    "width": 1.0,
    "height": 1.0,
    "hub_length": 1.0,
    "hub_projection": 1.0,
    "bore": 2.0,
    "hub_diameter": 2.0,
    "outer_diameter": 5.0,
    "tip_diameter": 4.0,
    "tooth_thickness": 0.3,
    "key_width": 0.3,
    "key_depth": 0.15,
    "set_screw": 0.3,
    "backlash": 0.005,
    "thinning": 0.003,
}
"""House rule, in modules (of at least 1 mm): an inch gear's size up to this is likelier inches than mm."""
_INCH_LIKE_PITCH = 1.0
"""A bare circular pitch up to this is likelier inches than mm."""
_ROUND_PITCH_STEPS = 0.5, INCH / 160
"""House rule: a circular pitch that is a multiple of one of these was chosen, not measured."""
_LEAST_PITCH_ERROR, _MOST_PITCH_ERROR = 0.0005, 0.01
"""House rule: a pitch that misses a standard one by a share between these is that one, measured."""
_INCH_STEP = INCH / 32
"""Inch shafts come in multiples of this."""


def ring_sign(shift: float) -> str:
    """The note that explains the sign of an internal gear's shift."""
    return (
        "A ring's shift is signed as in ISO 21771: positive thickens its teeth and makes its diameters "
        f"smaller. KHK's tables and FreeCAD use the opposite sign: for their {shift:+g}, give {-shift:g}."
    )


def _bare(value: object) -> float | None:
    """The number, if it has no unit."""
    with suppress(InputError):
        return NUMBER(value)
    return None


def _bare_inches(values: Mapping[str, Any]) -> Iterator[str]:
    """Warn of an inch gear whose lengths have no unit, and are too small to be millimetres."""
    inch_pitch = 0 < (_bare(values.get("circular_pitch")) or 0) <= _INCH_LIKE_PITCH
    if "units" in values or not (inch_pitch or "diametral_pitch" in values):
        return
    sized = dict(values)
    resolve_module(sized)
    sizes = {name: size for name in ("circular_pitch", *_TOO_SMALL) if (size := _bare(values.get(name)))}
    small = [
        name for name, size in sizes.items() if size <= _TOO_SMALL.get(name, 0) * max(sized["module"], 1)
    ]
    if doubted := ["circular_pitch"] * inch_pitch + small:
        listed = ", ".join(f"{name} {sizes[name]:g}" for name in doubted)
        yield (
            f"A length with no unit is in millimetres, but {listed} look{'s' * (len(doubted) == 1)} like "
            f"inches. Give each length its unit, as in '{sizes[doubted[0]]:g} in', or set units to inch."
        )


def _metric_slot(values: Mapping[str, Any]) -> Iterator[str]:
    """Warn of an inch gear that gets the slot for a metric key by default."""
    if not asks_for_slot(values) or values.keys() & {"key_standard", "key_width"}:
        return
    bore = LENGTH(values.get("bore", 0))
    inch_bore = abs(math.remainder(bore, _INCH_STEP)) < 0.001 * INCH and not (2 * bore).is_integer()
    if unit_system(values.get("units", "mm")) == "mm" and (inch_bore or "diametral_pitch" in values):
        yield (
            f"This inch gear has the slot for a metric key: DIN 6885-1, {standard_key(bore, '').width:g} mm "
            "wide. For an inch key, set key_standard to ansi (--key-standard ansi); din confirms this one."
        )


def _spline_pitch(values: Mapping[str, Any]) -> Iterator[str]:
    """Warn of a pitch such as 16/32, which names a spline but is read as a stub gear's."""
    numbers = two_numbers(values.get("diametral_pitch"))
    if numbers and numbers[1] == 2 * numbers[0] and "dedendum" not in values:
        yield (
            f"{values['diametral_pitch']} is the pitch of an involute spline, but the teeth are those of a "
            "stub gear. Give the spline's own pressure_angle, dedendum and tip_radius."
        )


def _measured_pitch(values: Mapping[str, Any]) -> Iterator[str]:
    """Warn of a circular pitch just off a standard one: it was probably measured on an old gear."""
    if "circular_pitch" not in values:
        return
    typed = str(values["circular_pitch"])
    pitch = LENGTH(as_inches(typed) if unit_system(values.get("units", "mm")) == "inch" else typed)
    if any(abs(math.remainder(pitch, step)) < 1e-6 for step in _ROUND_PITCH_STEPS):
        return
    standard = {f"module {each:g}": each for each in FIRST_CHOICE}
    standard |= {f"diametral pitch {each:g}": INCH / each for each in COMMON_DIAMETRAL_PITCHES}
    name, module = min(standard.items(), key=lambda each: abs(math.pi * each[1] - pitch))
    if _LEAST_PITCH_ERROR < (error := abs(pitch / (math.pi * module) - 1)) < _MOST_PITCH_ERROR:
        yield f"circular_pitch is {100 * error:.1f} % off {name}. If you measured it, give that instead."


def _positive_ring_shift(values: Mapping[str, Any]) -> Iterator[str]:
    shift = _bare(values.get("shift")) or 0
    if values.get("internal") and shift > 0:
        yield ring_sign(shift)


def doubts(given: Mapping[str, Any]) -> tuple[str, ...]:
    """The warnings about a part's keywords, as they were typed."""
    values = {name: value for name, value in stated(given).items() if value is not None}
    for holder in ("rack", "body"):
        if isinstance(values.get(holder), Mapping):
            values |= stated(values[holder])
    found: list[str] = []
    for doubt in (_bare_inches, _metric_slot, _spline_pitch, _measured_pitch, _positive_ring_shift):
        with suppress(InputError):  # The part's own checks explain it.
            found += doubt(values)
    return tuple(found)
