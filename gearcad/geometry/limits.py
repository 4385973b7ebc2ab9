"""Checks of a size against its limit. Each raises an error with the value, the limit and a remedy."""

from gearcad.errors import InputError

SMALLEST_FEATURE = 0.001
"""In millimetres. A thinner wall or step is below what CAD kernels can tell from none."""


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


def keep_apart(name: str, value: float, limit: float, reason: str, remedy: str) -> None:
    """Refuse a size that leaves a step too small to model, on either side of `limit`."""
    if value and abs(limit - value) < 2 * SMALLEST_FEATURE:
        raise InputError(
            f"{name} is {value:.9g} mm, but must stay {2 * SMALLEST_FEATURE:g} mm clear of {limit:.9g} mm, "
            f"{reason}. {remedy}"
        )


def fit_below(name: str, value: float, limit: float, reason: str, remedy: str = "Reduce it.") -> None:
    """As `require_below`, and the wall that is left must be thick enough to model."""
    require_below(name, value, limit, reason, remedy)
    keep_apart(name, value, limit, reason, remedy)


def fit_above(name: str, value: float, limit: float, reason: str, remedy: str = "Increase it.") -> None:
    """As `require_above`, and the wall that is left must be thick enough to model."""
    require_above(name, value, limit, reason, remedy)
    keep_apart(name, value, limit, reason, remedy)
