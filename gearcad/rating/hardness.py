"""Hardness as people write it: "300 HB", "HRC 58-62", "700 HV10", "60±2 HRC"."""

import re
from typing import Annotated

from pydantic import BeforeValidator

from gearcad.errors import InputError
from gearcad.standards.hardness import RANGES, convert
from gearcad.units import NUMBER

_SCALE = re.compile(
    r"""
    HV \s* (?:0[.,][1235]|[1235]|[1235]0|100) (?= \s+ \d{3} | \s* (?:$|[±+]|MIN) )  # With its test load.
    | HB[WS]? \s* [\d.,]+ / [\d.,/]+  # With its ball and load.
    | HRCЭ? | RC | ROCKWELL \s* C | HB[WS]? | BHN | BRINELL | HV | VICKERS
    """,
    re.VERBOSE,
)
_NUMBER = r"\d{1,4}(?:[.,]\d+)?"
_NUMBERS = re.compile(
    rf"""
    (?: MIN\.? | ≥ | >=? )? \s* (?P<number>{_NUMBER}) \s*
    (?: (?: - | – | ~ | ～ | \.\.\.? | … | TO ) \s* (?P<other_end>{_NUMBER})
      | (?: ± | \+/?- | \+ \s* {_NUMBER} \s* / \s* -? ) \s* (?P<below>{_NUMBER})
      | \+ \s* {_NUMBER}
      | MIN\.?
    )?
    """,
    re.VERBOSE,
)
_LATIN = str.maketrans("НВС", "HBC")
_HARDEST_BARE_BRINELL = 450


def _scale_of_bare(number: float) -> str:
    """The scale of a number that names none."""
    if number > _HARDEST_BARE_BRINELL:
        raise InputError(f'{number:g} may be Brinell or Vickers. Write "{number:g} HV" or "{number:g} HB".')
    return "HRC" if number < RANGES["HB"][0] else "HB"


def _scale_named(word: str) -> str:
    return "HV" if word.startswith(("HV", "V")) else "HRC" if word.startswith(("HR", "R")) else "HB"


def _canonical(given: object) -> str:
    """The one spelling, such as "300 HB". Of a range or a tolerance, the lower end counts.

    >>> _canonical("HRC 58-62"), _canonical("60±2 HRC"), _canonical(280)
    ('58 HRC', '58 HRC', '280 HB')
    """
    text = (given if isinstance(given, str) else f"{NUMBER(given):g}").strip().upper().translate(_LATIN)
    # "HV 100" is a hardness, and "700 HV 100" one with its test load.
    text = re.sub(r"^HV\s*(?=100$)", "VICKERS ", text)
    scales = {_scale_named(word) for word in _SCALE.findall(text)}
    found = _NUMBERS.fullmatch(_SCALE.sub(" ", text).strip())
    if not found or len(scales) > 1:
        raise InputError(f'{given!r} is not a hardness. Write one such as "300 HB", "700 HV" or "60 HRC".')
    figures = {name: float(each.replace(",", ".")) for name, each in found.groupdict().items() if each}
    number = min(figures["number"], figures.get("other_end", figures["number"])) - figures.get("below", 0)
    scale = scales.pop() if scales else _scale_of_bare(number)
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
