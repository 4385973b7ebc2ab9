"""Endurance limits of ISO 6336-5:2016, in MPa: a straight line in the surface hardness, for each quality."""

from typing import Literal, NamedTuple

Group = Literal["St", "V", "GGG", "GGG ferritic", "GG", "Eh", "IF", "NT", "NV nitrocarburized", "plastic"]
"""The families for which ISO 6336 gives life, notch, roughness and size factors. NT is all nitrided steel."""

QUALITIES: tuple[Literal["ML", "MQ", "ME"], ...] = ("ML", "MQ", "ME")


class Line(NamedTuple):
    """limit = slope × hardness + offset, for a hardness from `softest` to `hardest`, and flat from `knee`."""

    slope: float
    offset: float
    softest: float
    hardest: float
    knee: float = float("inf")

    def at(self, hardness: float) -> float:
        return self.slope * min(hardness, self.hardest, self.knee) + self.offset


class MaterialClass(NamedTuple):
    group: Group
    scale: str
    """Of the hardness: "HB" or "HV"."""
    contact: tuple[Line, ...]
    """σ_Hlim for ML, MQ and ME."""
    bending: tuple[Line, ...]
    """σ_Flim for ML, MQ and ME."""


def _lines(hardness_range: tuple[float, float], *coefficients: tuple[float, float]) -> tuple[Line, ...]:
    """Lines for ML, MQ and ME over one hardness range, from (slope, offset); of two, ML and MQ share one."""
    lines = tuple(Line(*each, *hardness_range) for each in coefficients)
    return lines if len(lines) == len(QUALITIES) else (lines[0], *lines)


# The standard's abbreviations. St: normalized low-carbon steel. V: through-hardened steel. Eh: case-hardened.
# IF: induction- or flame-hardened. NT: nitriding steel. NV: other nitrided or nitrocarburized steel.
# GGG: nodular iron. GG: grey iron.
CLASSES = {
    "St": MaterialClass(
        "St",
        "HB",
        _lines((110, 210), (1.000, 190), (1.520, 250)),
        _lines((110, 210), (0.455, 69), (0.386, 147)),
    ),
    "St cast": MaterialClass(
        "St",
        "HB",
        _lines((140, 210), (0.986, 131), (1.143, 237)),
        _lines((140, 210), (0.313, 62), (0.254, 137)),
    ),
    "V carbon": MaterialClass(
        "V",
        "HV",
        _lines((135, 210), (0.963, 283), (0.925, 360), (0.838, 432)),
        _lines((115, 215), (0.250, 108), (0.240, 163), (0.283, 202)),
    ),
    "V alloy": MaterialClass(
        "V",
        "HV",
        (Line(1.313, 188, 200, 360), Line(1.313, 373, 200, 360), Line(2.213, 260, 200, 390)),
        (Line(0.423, 104, 200, 360), Line(0.425, 187, 200, 360), Line(0.358, 231, 200, 390)),
    ),
    "V cast carbon": MaterialClass(
        "V",
        "HV",
        _lines((130, 215), (0.831, 300), (0.951, 345)),
        _lines((130, 215), (0.224, 117), (0.286, 167)),
    ),
    "V cast alloy": MaterialClass(
        "V",
        "HV",
        _lines((200, 360), (1.276, 298), (1.350, 356)),
        _lines((200, 360), (0.364, 161), (0.356, 186)),
    ),
    # The 660 HV of MQ and ME stands for 58 HRC, which converts to 653 HV.
    "Eh": MaterialClass(
        "Eh",
        "HV",
        (Line(0, 1300, 600, 800), Line(0, 1500, 653, 800), Line(0, 1650, 653, 800)),
        (Line(0, 312, 600, 800), Line(0, 425, 653, 800), Line(0, 525, 653, 800)),
    ),
    "IF": MaterialClass(
        "IF",
        "HV",
        (Line(0.740, 602, 485, 615), Line(0.541, 882, 500, 615), Line(0.505, 1013, 500, 615)),
        (Line(0.305, 76, 485, 615), Line(0.138, 290, 500, 615, knee=570), Line(0.271, 237, 500, 615)),
    ),
    "NT": MaterialClass(
        "NT",
        "HV",
        _lines((650, 900), (0, 1125), (0, 1250), (0, 1450)),
        _lines((650, 900), (0, 270), (0, 420), (0, 468)),
    ),
    "NV nitrided": MaterialClass(
        "NT",
        "HV",
        _lines((450, 650), (0, 788), (0, 998), (0, 1217)),
        _lines((450, 650), (0, 258), (0, 363), (0, 432)),
    ),
    "NV nitrocarburized": MaterialClass(
        "NV nitrocarburized",
        "HV",
        (Line(0, 650, 300, 650), *2 * (Line(1.167, 425, 300, 650, knee=450),)),
        (Line(0, 224, 300, 650), *2 * (Line(0.653, 94, 300, 650, knee=450),)),
    ),
    "GGG": MaterialClass(
        "GGG",
        "HB",
        (*2 * (Line(1.434, 211, 175, 300),), Line(1.500, 250, 200, 300)),
        (*2 * (Line(0.350, 119, 175, 300),), Line(0.380, 134, 200, 300)),
    ),
    "GG": MaterialClass(
        "GG",
        "HB",
        (*2 * (Line(1.033, 132, 150, 240),), Line(1.465, 122, 175, 275)),
        (*2 * (Line(0.256, 8, 150, 240),), Line(0.200, 53, 175, 275)),
    ),
}
CLASSES["GGG ferritic"] = CLASSES["GGG"]._replace(group="GGG ferritic")

HARD_CORE = 30
"""In HRC. With a core at least this hard, case-hardened MQ steel has σ_Flim = `HARD_CORE_BENDING`."""
HARD_CORE_BENDING = 500.0
DEEP_HARDENING_BENDING = 461.0
"""Of case-hardened MQ steel of high hardenability, with a core of 25 to 30 HRC."""
