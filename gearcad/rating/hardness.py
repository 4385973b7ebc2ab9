"""Hardness as people write it: "300 HB", "HRC 58-62", "700HV"."""

import re
from typing import Annotated

from pydantic import BeforeValidator

from gearcad.errors import InputError
from gearcad.standards.hardness import RANGES, convert
from gearcad.units import NUMBER

_SCALE = r"HRC|HBW|HBS|HB|BHN|HV"
_NUMBER = r"\d{1,4}(?:[.,]\d+)?"
_WRITTEN = re.compile(rf"({_SCALE})?\s*({_NUMBER})(?:\s*(?:-|–|\.\.\.?|…|TO)\s*({_NUMBER}))?\s*({_SCALE})?")
_LATIN = str.maketrans("НВС", "HBC")
_HARDEST_BARE_BRINELL = 450


def _scale_of_bare(number: float) -> str:
    if number > _HARDEST_BARE_BRINELL:
        raise InputError(f'{number:g} may be Brinell or Vickers. Write "{number:g} HV" or "{number:g} HB".')
    return "HRC" if number < RANGES["HB"][0] else "HB"


def _canonical(given: object) -> str:
    """The one spelling, such as "300 HB". Of a range, the lower end counts."""
    text = given if isinstance(given, str) else f"{NUMBER(given):g}"
    found = _WRITTEN.fullmatch(text.strip().upper().translate(_LATIN))
    if not found or (found[1] and found[4]):
        raise InputError(f'{given!r} is not a hardness. Write one such as "300 HB", "700 HV" or "60 HRC".')
    number = min(float(each.replace(",", ".")) for each in found.group(2, 3) if each)
    scale = found[1] or found[4] or _scale_of_bare(number)
    scale = scale if scale in RANGES else "HB"
    least, most = RANGES[scale]
    if not least <= number <= most:
        raise InputError(
            f"{number:g} {scale} is off the scale, which runs from {least:g} to {most:g} {scale}. "
            "Check the number and the scale."
        )
    return f"{number:g} {scale}"


Hardness = Annotated[str, BeforeValidator(_canonical)]


def in_scale(hardness: str, scale: str) -> float:
    """The number of a canonical hardness in "HB", "HV" or "HRC"."""
    number, own_scale = hardness.split()
    return convert(float(number), own_scale, scale)
