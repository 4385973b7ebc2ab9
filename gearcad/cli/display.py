"""Tables and progress, by Rich."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

import rich.box
import rich.table
from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from gearcad.cli.streams import showable
from gearcad.io.writing.text import json_text
from gearcad.report.summary.table import Table

Progress = Callable[[str, float], None]
"""Takes what is being done, and the share of it that is finished."""

_WIDTH_IN_A_FILE = 120
_GAP = 2
"""Between columns."""


def _text(text: str, style: str = "") -> Text:
    """Text, not a string, which Rich would search for markup."""
    return Text(showable(text, sys.stdout), style)


def _longest_word(column: Sequence[str]) -> int:
    return max((cell_len(word) for text in column for word in text.split()), default=1)


def _widths(columns: Sequence[Sequence[str]], room: int) -> list[int]:
    """Fit the columns into `room`. Headings wrap first, then the longest texts; a word is never broken."""
    widths = [max(1, *map(cell_len, column)) for column in columns]
    least = [_longest_word(column) for column in columns]
    if sum(widths) > room:
        widths = [
            max(floor, *map(cell_len, column[1:])) for floor, column in zip(least, columns, strict=True)
        ]
    while sum(widths) > room and widths != least:
        most_slack = max(range(len(widths)), key=lambda at: widths[at] - least[at])
        widths[most_slack] -= 1
    return widths


def _print_table(table: Table, width: int) -> None:
    header, *rows = ([showable(cell, sys.stdout) for cell in row] for row in (table.header, *table.rows))
    gaps = _GAP * (len(header) - 1)
    widths = _widths(list(zip(header, *rows, strict=True)), width - gaps)
    drawn = rich.table.Table(
        box=rich.box.SIMPLE_HEAD,
        show_edge=False,
        show_header=any(header),
        padding=(0, _GAP - 1, 0, 0),
        pad_edge=False,
    )
    for at, heading in enumerate(header):
        drawn.add_column(Text(heading), justify="right" if table.is_numeric(at) else "left", width=widths[at])
    for row in rows:
        drawn.add_row(*map(Text, row))
    Console(width=max(width, sum(widths) + gaps), highlight=False).print(drawn)


def show(items: Iterable[Table | str]) -> None:
    """Print tables and paragraphs, with a blank line between them. Empty ones are left out."""
    console = Console(width=None if sys.stdout.isatty() else _WIDTH_IN_A_FILE, highlight=False)
    filled = [item for item in items if (item if isinstance(item, str) else item.rows)]
    for at, item in enumerate(filled):
        if at:
            console.print()
        if isinstance(item, str):
            console.print(_text(item), soft_wrap=True)
            continue
        console.print(_text(item.title, "bold"))
        _print_table(item, console.width)
        if item.note:
            console.print(_text(item.note, "dim"))


def show_json(result: object) -> None:
    sys.stdout.write(json_text(result))


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on standard error that vanishes at the end; nothing unless that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda step, share: None
        return
    import rich.progress as bars

    columns = bars.TextColumn("{task.description}", markup=False), bars.BarColumn(), bars.TimeElapsedColumn()
    with bars.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("Starting", total=1)
        # A bar that reaches its end would stop its clock.
        yield lambda step, share: bar.update(
            task, description=showable(step, sys.stderr), completed=min(share, 0.999)
        )
