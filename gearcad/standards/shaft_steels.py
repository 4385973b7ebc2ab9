"""Shaft steels of DIN 743-3:2024, from a public transcription, and the one for each gear steel."""

import math
from functools import cache
from typing import Literal, NamedTuple, cast

from gearcad.standards.csv_table import read_rows

SteelGroup = Literal[
    "structural", "quenched_tempered", "case_hardening", "case_hardening_CrNiMo", "nitriding"
]
"""The groups of steels that share a size factor K1."""


class Steel(NamedTuple):
    """Strengths in MPa, of a small test bar."""

    name: str
    group: SteelGroup
    tensile_strength: float
    """σ_B."""
    yield_strength: float
    """σ_S."""
    hard_surface: bool | None = False
    """Whether the notches are surface hardened. None leaves it open, and the worse of the two is rated."""
    blank_yield: float = math.inf
    """The yield strength stated for the finished part. No more is credited, however thin the part."""


@cache
def steels() -> dict[str, Steel]:
    return {
        row["name"]: Steel(
            row["name"],
            cast(SteelGroup, row["group"]),
            float(row["tensile_strength"]),
            float(row["yield_strength"]),
        )
        for row in read_rows("shaft_steels")
    }


_NEAREST = {
    "40Kh": "41Cr4",
    "40KhN": "41Cr4",
    "20NiCrMo2-2": "16MnCr5",
    "25KhGM": "20MnCr5",
    "structural steel": "E295",
    "carbon steel": "C45",
    "alloy steel": "42CrMo4",
    "case-hardening steel": "16MnCr5",
    "induction-hardening steel": "42CrMo4",
    "nitriding steel": "31CrMoV9",
    "nitrided alloy steel": "42CrMo4",
}
"""Gear steels that DIN 743 lacks, and the listed steel that is most like each."""

_TEMPERED: tuple[SteelGroup, ...] = ("quenched_tempered", "nitriding")
_BY_TREATMENT: dict[str, tuple[tuple[SteelGroup, ...], str]] = {
    "normalized": (("structural",), "E335"),
    "through_hardened": (_TEMPERED, "34CrMo4"),
    "induction_hardened": (_TEMPERED, "34CrMo4"),
    "nitrided": (_TEMPERED, "34CrMo4"),
    "nitrocarburized": (_TEMPERED, "34CrMo4"),
    "case_hardened": (("case_hardening", "case_hardening_CrNiMo"), "16MnCr5"),
}
"""The groups whose figures hold after a treatment, and the steel that stands in for any other."""

_CAST_STEELS = ("GE300", "G42CrMo4", "cast steel", "cast alloy steel")
_HARDENED_ALL_OVER = ("case_hardened", "nitrided", "nitrocarburized")


def shaft_steel(name: str, treatment: str, yield_strength: float) -> Steel | None:
    """The DIN 743 steel for a shaft of a gear material, held to that material's yield strength in MPa.

    None for castings and whatever else is not wrought steel: DIN 743 does not cover them. A shop may or may
    not mask the journals of a pinion shaft that is hardened in a furnace, so `hard_surface` is then None.
    """
    if treatment not in _BY_TREATMENT or name in _CAST_STEELS:
        return None
    groups, stand_in = _BY_TREATMENT[treatment]
    steel = steels().get(_NEAREST.get(name, name))
    if steel is None or steel.group not in groups:
        steel = steels()[stand_in]
    return steel._replace(
        hard_surface=None if treatment in _HARDENED_ALL_OVER else False, blank_yield=yield_strength
    )
