"""Tables and progress, by Rich."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

import rich.box
import rich.table
from rich.console import Console
from rich.text import Text

from gearcad.cli.streams import showable
from gearcad.io.summary.table import Table
from gearcad.io.writing.text import json_text

Progress = Callable[[str, float], None]
"""Takes what is being done, and the share of it that is finished."""

_WIDTH_IN_A_FILE = 120


def _text(text: str, style: str = "") -> Text:
    """Text, not a string, which Rich would search for markup."""
    return Text(showable(text, sys.stdout), style)


def _rich_table(table: Table) -> rich.table.Table:
    drawn = rich.table.Table(box=rich.box.SIMPLE_HEAD, show_edge=False, show_header=any(table.header))
    for at, heading in enumerate(table.header):
        drawn.add_column(_text(heading), justify="right" if table.is_numeric(at) else "left", overflow="fold")
    for row in table.rows:
        drawn.add_row(*map(_text, row))
    return drawn


def show(items: Iterable[Table | str]) -> None:
    """Print tables and paragraphs, but for empty ones."""
    console = Console(width=None if sys.stdout.isatty() else _WIDTH_IN_A_FILE, highlight=False)
    for at, item in enumerate(each for each in items if (each if isinstance(each, str) else each.rows)):
        if at:
            console.print()
        if isinstance(item, str):
            console.print(_text(item), soft_wrap=True)
            continue
        console.print(_text(item.title, "bold"))
        console.print(_rich_table(item))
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
