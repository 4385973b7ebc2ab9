"""What catalogues and drawings write beside a gear's numbers: the hand of a helix, and the fit of a size."""

import warnings
from pathlib import Path

from gearcad.io.reading.cells import hand_of
from gearcad.io.reading.columns import Column
from gearcad.io.reading.table import Row
from gearcad.io.wording import first_few

HAND = Column("hand", "text")
_DRAWN_FITS = {"bore": "H7"}


class FitWarning(UserWarning):
    """A table gives a size a tolerance class that the drawing will not show."""


def with_signed_helix(row: Row) -> Row:
    """The hand, from its column or from the angle's cell, becomes the angle's sign."""
    values = dict(row.values)
    word, angle = values.pop(HAND.name, None), row.readings.get("helix_angle")
    hands = {hand_of(str(word))} if word else set()
    if angle and angle.hand:
        hands.add(angle.hand)
    size, problem = float(angle.value) if angle else 0.0, None
    if 0 in hands:
        problem = f"hand: {word!r} is neither left nor right. Write LH or RH."
    elif hands and not size:
        problem = "it has a hand but no helix_angle. Give the angle, or leave the hand blank."
    elif len(hands) > 1 or (size < 0 and 1 in hands):
        problem = "its helix is given as both left and right; a negative angle is left. Correct one."
    elif hands:
        values["helix_angle"] = hands.pop() * abs(size)
    return row._replace(values=values, problem=row.problem or problem)


def warn_of_fits(rows: list[Row], path: Path) -> None:
    others = [
        f"{name} {reading.fit} in line {row.line}"
        for row in rows
        for name, reading in row.readings.items()
        if reading.fit not in ("", _DRAWN_FITS.get(name))
    ]
    if others:
        listed = first_few(others)
        message = f"{path}: these fits are not drawn: {listed}. Sheets have their own, such as H7 for a bore."
        warnings.warn(message, FitWarning, stacklevel=2)
