"""The look that all the report's plots share."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

INK, FAINT, ACCENT = "#1f2933", "#9aa5b1", "#c2410c"
PINION, WHEEL = "#b7791f", "#2b6cb0"
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "gearcad",
    "font.size": 9,
    "axes.edgecolor": FAINT,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "grid.color": "#e8ebee",
    "legend.frameon": False,
    "lines.linewidth": 1.6,
    "xtick.color": FAINT,
    "ytick.color": FAINT,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
}
WIDTH = 9.4
"""In inches: the page's width."""
_STYLE_IN_USE = threading.Lock()
"""Matplotlib's settings are global: a second thread would take ours for the host program's."""


@contextmanager
def styled() -> Iterator[None]:
    with _STYLE_IN_USE, mpl.rc_context():
        # The user's own matplotlibrc must not change the report.
        mpl.rcdefaults()
        mpl.rcParams.update(_STYLE)
        yield


def side_by_side(count: int, height: float, space: float = 0.24) -> tuple[Figure, list[Axes]]:
    """A row of `count` panels, `height` inches high.

    The margins are fixed, because a layout engine would draw everything twice.
    """
    figure = Figure(figsize=(WIDTH, height))
    figure.subplots_adjust(0.07, 0.78 / height, 0.99, 1 - 0.3 / height, wspace=space)
    return figure, list(figure.subplots(1, count, squeeze=False)[0])


def legend_below(axes: Axes) -> None:
    """Below the plot, where it cannot hide a point or be taken for one."""
    height = axes.get_position().height * axes.figure.bbox.height / axes.figure.dpi
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.42 / height), ncols=3, columnspacing=1.2)


def as_svg(figure: Figure) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return stream.getvalue()
