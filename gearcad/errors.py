"""The one family of errors."""

from collections.abc import Iterable

from gearcad.spelling import misspelt_as, only_adds_words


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


class GearcadWarning(UserWarning):
    """A part can be made, but may not be what was meant."""


class MissingLibraryError(GearcadError, ImportError):
    """A system library that CadQuery needs is not installed."""


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """ "Did you mean ...?" with up to three names; empty unless `name` is a known one misspelt."""
    meant = misspelt_as(name, known)[:3]
    return "Did you mean " + " or ".join(map(repr, meant)) + "?" if meant else ""


def suggest(name: str, known: Iterable[str]) -> str:
    """The remedy for an unknown name: its right spelling, or else all the known ones.

    Never the one that merely looks most like it: 'torque' for 'output_torque' would change the load.
    """
    names = list(dict.fromkeys(known))
    if question := did_you_mean(name, names):
        return question
    remedy = f"Choose from {', '.join(names)}."
    if any(only_adds_words(name, each) for each in names):
        remedy += " A name that is only part of yours may mean something else: look it up first."
    return remedy
