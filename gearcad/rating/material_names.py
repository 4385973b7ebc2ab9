"""Materials by name, as drawings and suppliers write them: "AISI 4140", "42CrMo4+QT", "45钢", "6061-T6"."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from gearcad.errors import InputError, did_you_mean
from gearcad.standards.densities import UNRATED
from gearcad.standards.materials import GENERIC, MATERIALS, Treatment

RATED = MATERIALS | GENERIC

_LOOK_ALIKES = str.maketrans("авекмнорстх", "abekmhopctx")
_CONDITION = re.compile(
    r"\s*\+\s*(?P<code>[A-Z]{1,3}\d{0,4}(?:\s*\+\s*[A-Z]{1,3})*)$|\s+\(?(?P<words>Q&T|QT|调质)\)?$",
    re.IGNORECASE,
)
_TREATMENTS: dict[str, Treatment] = {
    "QT": "through_hardened",
    "Q&T": "through_hardened",
    "调质": "through_hardened",
    "N": "normalized",
}
_STEEL = ("steel", "alloy steel", "carbon steel", "Stahl", "钢", "号钢", "#", "#钢")
_IRON = ("iron", "cast iron")


class Designation(NamedTuple):
    name: str
    """A key of `RATED` or of `UNRATED`."""
    condition: str = ""
    """The condition in which the bar is delivered, as EN 10027 writes it after a plus: QT, N, A."""

    @property
    def treatment(self) -> Treatment | None:
        """What the condition amounts to, if the gear gets no further treatment."""
        return _TREATMENTS.get(re.split(r"[\d+\s]", self.condition)[0])


def _key(name: str) -> str:
    """Ignores case, spaces, a leading "AISI" or "steel", a temper, and Cyrillic typed with Latin letters."""
    bare = re.sub(
        r"^(?:(?:aisi|sae|astm|jis|gost|din|en aw|steel|сталь)\s*)+(?=.)", "", name.strip().casefold()
    )
    bare = re.sub(r"(?<=\d{4})[\s-]*(?:t\d{1,4}|h\d\d)\b", "", bare)
    return re.sub(r"[\s_,-]", "", bare).translate(_LOOK_ALIKES)


def _with_family(grades: Iterable[str], families: Iterable[str]) -> list[str]:
    """A grade's number with a word for its kind: "4140 steel", "aluminium 6061"."""
    numbered = [grade for grade in grades if re.search(r"\d", grade)]
    return [
        text
        for family in families
        for grade in numbered
        for text in (f"{grade} {family}", f"{family} {grade}")
    ]


@cache
def _names_by_key() -> dict[str, str]:
    """Each material's name, by the `_key` of every way to write it."""
    spellings: dict[str, list[str]] = {}
    for name, stock in UNRATED.items():
        # The grades of "high-strength aluminium" are also those of aluminium, and of aluminum.
        kinds = [kind for kind in UNRATED if name.endswith(kind)]
        families = [each for kind in kinds for each in (kind, *UNRATED[kind].aliases)]
        spellings[name] = [name, *stock.aliases, *stock.grades, *_with_family(stock.grades, families)]
    for name, entry in RATED.items():
        # "40HN" transliterates 40ХН, while "40XH" imitates it: both are keys.
        own = [name, *entry.aliases]
        spellings[name] = own + _with_family(own, _IRON if entry.states[0].treatment == "as_cast" else _STEEL)
    return {_key(spelling): name for name, each in spellings.items() for spelling in each}


def identify(text: str) -> Designation | None:
    """The material that a text names; None if it is unknown.

    >>> identify("AISI 4140"), identify("c45 +N")
    (Designation(name='42CrMo4', condition=''), Designation(name='C45', condition='N'))
    """
    if name := _names_by_key().get(_key(text)):
        return Designation(name)
    found = _CONDITION.search(text.strip())
    name = _names_by_key().get(_key(text.strip()[: found.start()])) if found else None
    # After a plastic, a plus names a filler or a blend, which has another density.
    if found and name and (name in RATED or name.endswith("steel")):
        return Designation(name, (found["code"] or found["words"]).upper())
    return None


def unknown_material(text: str, choices: Iterable[str]) -> str:
    """The words of the error, with the nearest spelling or else the `choices`."""
    spellings = [each for name, entry in (RATED | UNRATED).items() for each in (name, *entry.aliases)]
    remedy = did_you_mean(text, spellings) or f"Choose from {', '.join(choices)}."
    return f"{text!r} is not a known material. {remedy}"


def density_of(text: str) -> float:
    """In kg/m³, of any material that is known by name."""
    known = identify(text)
    if not known:
        raise InputError(
            f"{unknown_material(text, [*MATERIALS, *UNRATED])} For any other, give its density too."
        )
    return float((RATED.get(known.name) or UNRATED[known.name]).density)
