"""The one family of errors."""

from collections.abc import Iterable
from difflib import get_close_matches


class GearcadError(Exception):
    """Base of every error that gearcad raises."""


class InputError(GearcadError, ValueError):
    """Input that cannot be used. The message gives the value, the limit and a remedy."""


class NoFeasibleDesignError(GearcadError, ValueError):
    """No candidate meets the duty. The message names the limits that removed the most."""


class CheckError(GearcadError):
    """A result failed one of gearcad's own checks and must not be used."""


class OutputError(GearcadError):
    """A file could not be written. Earlier results are intact."""


class MissingLibraryError(GearcadError, ImportError):
    """A system library that CadQuery needs is not installed."""


def suggest(name: str, known: Iterable[str]) -> str:
    """The remedy for an unknown name: the nearest known ones, or else all of them."""
    by_folded = {each.casefold(): each for each in known}
    nearest = get_close_matches(name.casefold(), by_folded, n=3)
    if nearest:
        return "Did you mean " + " or ".join(repr(by_folded[each]) for each in nearest) + "?"
    return "Choose from " + ", ".join(by_folded.values()) + "."
