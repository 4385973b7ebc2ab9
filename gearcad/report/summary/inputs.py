"""What a spec gave, and the defaults that filled in the rest."""

from collections.abc import Iterator

from gearcad.model import Model
from gearcad.reducer.design import Design
from gearcad.report.summary.table import Table
from gearcad.spec.spec import Spec
from gearcad.units import unit_of

_OF_SAMPLING = ("search.samples", "search.seed", "search.least_hit_rate")


def _written(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.7g}"
    if isinstance(value, list):
        if any(isinstance(each, dict) for each in value):
            return f"{len(value)} rows"
        return f"[{', '.join('free' if each is None else _written(each) for each in value)}]"
    return str(value)


def _tables(spec: Spec) -> Iterator[tuple[str, Model]]:
    for name, table in spec:
        if isinstance(table, tuple):
            yield from ((f"{name}[{number}]", each) for number, each in enumerate(table, start=1))
        elif table:
            yield name, table


def _rows(name: str, value: object, spec: Spec) -> list[list[str]]:
    if isinstance(value, dict):
        return [[f"{name}.{key}", _written(each)] for key, each in value.items()]
    title, _, key = name.partition(".")
    table = type(dict(_tables(spec)).get(title, spec))
    unit = unit_of(table, key).replace("rpm", "1/min") if key in table.model_fields else ""
    return [[name, f"{_written(value)}{' ' * (unit != '°')}{unit}".strip()]]


def input_table(design: Design) -> Table:
    """The keys that the user gave.

    A saved spec spells out every key, so a given key is one that `design.defaults` does not list. But that
    lists only some tables in full. In the others, a key counts as given if it differs from its default.
    """
    spec, rows = design.spec, []
    listed = {name.partition(".")[0] for name in design.defaults}
    listed_in_full = listed - {"safety", "housing"} | {"duty", "reducer"}
    for title, table in _tables(spec):
        for key, value in table.to_dict().items():
            name = f"{title}.{key}"
            if value is None or value == [] or name in design.defaults:
                continue
            unused = name in _OF_SAMPLING and spec.search.method == "exact"
            changed = getattr(table, key) != type(table).model_fields[key].default
            if changed or (title in listed_in_full and not unused):
                rows += _rows(name, value, spec)
    return Table("Given", ["", ""], rows)


def default_table(design: Design) -> Table:
    rows = [row for name, value in design.defaults.items() for row in _rows(name, value, design.spec)]
    return Table("Defaults used", ["", ""], rows)
