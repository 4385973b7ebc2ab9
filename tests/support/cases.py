"""Published figures to test against. Each case in tests/data/cases.json names its source."""

import json
from pathlib import Path

_CASES = json.loads((Path(__file__).parents[1] / "data" / "cases.json").read_text(encoding="utf-8"))["cases"]


def case(name):
    return next(each for each in _CASES if each["id"] == name)
