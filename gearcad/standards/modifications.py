"""House rules for flank modifications, in micrometres. No standard sets their steps or tolerances."""

import math

LEAST_AMOUNT = 3.0
"""Less cannot be told from the form error on a gear tester's chart."""


def ground_amount(needed: float) -> float:
    """The next amount that a drawing would state: in steps of 1 µm to 20, of 2 µm to 50, and then of 5 µm."""
    step = 1 if needed <= 20 else 2 if needed <= 50 else 5
    return max(float(step * math.ceil(needed / step - 1e-9)), LEAST_AMOUNT)


def amount_tolerance(amount: float, form_tolerance: float) -> float:
    """The ± tolerance of a modification: half the grade's form tolerance, at most half the amount."""
    half = min(form_tolerance, amount) / 2
    return math.floor(half + 1e-9) if half >= 1 else half
