"""Wording that several messages share."""

from collections.abc import Sequence


def first_few(items: Sequence[str], most: int = 5) -> str:
    """A list for a message, cut short if it is long: "a, b and 3 more"."""
    listed = ", ".join(items[:most])
    return f"{listed} and {len(items) - most} more" if len(items) > most else listed
