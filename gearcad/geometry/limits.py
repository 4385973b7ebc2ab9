"""The wording of a size that does not fit."""

from gearcad.errors import InputError


def require_below(name: str, value: float, limit: float, reason: str, remedy: str = "Reduce it.") -> None:
    if not value < limit:
        raise InputError(
            f"{name} is {value:.6g} mm, but must be less than {limit:.6g} mm, {reason}. {remedy}"
        )


def require_above(name: str, value: float, limit: float, reason: str, remedy: str = "Increase it.") -> None:
    if not value > limit:
        raise InputError(
            f"{name} is {value:.6g} mm, but must be more than {limit:.6g} mm, {reason}. {remedy}"
        )
