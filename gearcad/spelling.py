"""Finds the name that a typing error stands for.

The rules are strict, since real names lie close together: 'shaft' must not be taken for 'shift'.
"""

import re
from collections.abc import Iterable

_SHORTEST_WITH_A_TYPO = 4
"""In letters. Shorter words are symbols, or too alike: tip and top, min and max."""
_SHORTEST_WITH_A_WRONG_LETTER = 6
_SHORTEST_WITH_TWO_TYPOS = 10


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.casefold())


def _within_typos(typed: str, meant: str, allowed: int, wrong_letters: bool) -> bool:
    """Whether at most `allowed` letters were left out, added, swapped or, if they may be, mistyped."""
    if typed == meant or not allowed:
        return typed == meant
    at = next((at for at, (a, b) in enumerate(zip(typed, meant, strict=False)) if a != b), None)
    at = min(len(typed), len(meant)) if at is None else at
    typed, meant = typed[at:], meant[at:]
    rests = [(typed[1:], meant), (typed, meant[1:])]
    if typed[:2] == meant[1::-1]:
        rests.append((typed[2:], meant[2:]))
    if wrong_letters:
        rests.append((typed[1:], meant[1:]))
    return any(_within_typos(*rest, allowed - 1, wrong_letters) for rest in rests)


def _is_same_word(typed: str, meant: str) -> bool:
    if typed == meant:
        return True
    # Another digit is another grade; another first letter turns internal into external, and K_Hbeta into
    # K_Fbeta; and a plural counts things, as 'holes' does, where the singular may give a size.
    if (
        not (typed + meant).isalpha()
        or len(meant) < _SHORTEST_WITH_A_TYPO
        or (typed[0] != meant[0] and typed[:2] != meant[1::-1])
        or meant == typed + "s"
    ):
        return False
    allowed = 2 if len(meant) >= _SHORTEST_WITH_TWO_TYPOS else 1
    return _within_typos(typed, meant, allowed, wrong_letters=len(meant) >= _SHORTEST_WITH_A_WRONG_LETTER)


def _is_same_name(typed: list[str], meant: list[str]) -> bool:
    if "".join(typed) == "".join(meant) or sorted(typed) == sorted(meant):
        return True
    # "Helix" can only be short for the helix angle.
    if meant[-1:] == ["angle"] and len(meant) == len(typed) + 1:
        meant = meant[:-1]
    return len(typed) == len(meant) and all(map(_is_same_word, typed, meant))


def misspelt_as(name: str, known: Iterable[str]) -> list[str]:
    """The known names that `name` is another spelling of: the same words, but for a typing error."""
    typed = _words(name)
    alike = [each for each in dict.fromkeys(known) if typed and _is_same_name(typed, _words(each))]
    # An exact match wins: 'key slots' is key_slots, not key_slot misspelt.
    return [each for each in alike if "".join(_words(each)) == "".join(typed)] or alike


def only_adds_words(name: str, known: str) -> bool:
    """Whether `name` is a known one with a qualifier, as 'output_power' is."""
    return set(_words(known)) < set(_words(name))
