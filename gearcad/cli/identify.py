"""The command that names a gear from its measurements."""

import re
from collections.abc import Mapping, Sequence

from gearcad.cli.display import show, show_json
from gearcad.cli.options import given
from gearcad.errors import InputError
from gearcad.geometry.identify import Readings, identify, next_reading
from gearcad.io.conventions import Conventions
from gearcad.io.reading.columns import columns_of
from gearcad.report.summary.identified import identified, identified_data
from gearcad.units import as_inches


def _span(text: str, conventions: Conventions) -> dict[str, str]:
    found = re.fullmatch(r"\s*(\d+)\s*[:=]\s*(.+)", text)
    if not found:
        raise InputError(f"--span is {text!r}. Give the teeth spanned and then the size, such as 4:21.83.")
    return {"teeth": found[1], "size": as_inches(found[2]) if conventions.units == "inch" else found[2]}


def run(values: Mapping[str, object], spans: Sequence[str], as_json: bool, conventions: Conventions) -> None:
    typed = conventions.typed(given(values), columns_of(Readings))
    readings = Readings.from_dict(typed | {"spans": [_span(each, conventions) for each in spans]})
    units = conventions.units
    candidates = identify(readings, units)
    advice = next_reading(candidates, readings, units)
    if as_json:
        show_json(identified_data(candidates, advice, readings, units))
    else:
        show(identified(candidates, advice, readings, units))
