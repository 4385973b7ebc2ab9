"""The plots of a stage's loaded contact, as SVG."""

from typing import NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from gearcad.rating.contact import ContactCase, LoadedContact
from gearcad.report.plot_style import ACCENT, INK, PINION, WHEEL, as_svg, legend_below, side_by_side, styled

_LEAST_ERROR_SHOWN = 0.1
"""In µm: the axis reaches at least this far either way, so that a tiny transmission error looks tiny."""


class ContactPlots(NamedTuple):
    pattern: bytes
    """The contact stress over the flank, for each helix error."""
    transmission_error: bytes
    """With a second panel, of the load across the face."""


def _name(case: ContactCase) -> str:
    return f"helix error {case.helix_error:+.3g} µm".replace("-", "−") if case.helix_error else "as drawn"


def _helices(contact: LoadedContact) -> list[slice]:
    """The points across the face, in one slice, or in two for a herringbone."""
    count = len(contact.face) // contact.helices
    return [slice(first, first + count) for first in range(0, len(contact.face), count)]


def pattern_figure(contact: LoadedContact) -> Figure:
    figure, panels = side_by_side(len(contact.cases), 3.2, 0.1)
    figure.subplots_adjust(right=0.9, bottom=0.16)
    top = max(contact.peak_stress, *(np.max(case.stress) for case in contact.cases), 2)
    levels = np.array(MaxNLocator(12).tick_values(0, top), dtype=float)
    # The unloaded part of the flank stays white.
    levels[0] = levels[1] / 2
    colors = ListedColormap(mpl.colormaps["YlOrRd"](np.linspace(0.05, 1, len(levels) - 1)))
    for axes, case in zip(panels, contact.cases, strict=True):
        for helix in _helices(contact):
            stress = np.array(case.stress)[:, helix]
            filled = axes.contourf(contact.face[helix], contact.roll, stress, levels, cmap=colors)
        for end in (0, contact.contact_ratio):
            axes.axhline(end, color=INK, linestyle="--", linewidth=0.7)
        axes.set(title=f"{_name(case)}: {case.peak_stress:.0f} MPa", xlabel="Across the pinion's face, mm")
        axes.grid(False)
        axes.tick_params(labelleft=axes is panels[0])
    panels[0].set_ylabel("Pitches along the path, root to tip")
    box = panels[-1].get_position()
    bar = figure.colorbar(filled, figure.add_axes((0.915, box.y0, 0.014, box.height)), ticks=levels[2::2])
    bar.set_label("Contact stress, MPa")
    return figure


def error_figure(contact: LoadedContact) -> Figure:
    figure, (lag, load) = side_by_side(2, 3.0, 0.16)
    figure.subplots_adjust(right=0.98)
    for case in contact.cases:
        color = PINION if case.helix_error < 0 else WHEEL if case.helix_error else ACCENT
        style = "--" if case.helix_error < 0 else ":" if case.helix_error else "-"
        lag.plot(np.linspace(0, 1, len(case.lag)), case.lag, style, color=color, label=_name(case))
        for helix in _helices(contact):
            label = None if helix.start else f"K_Hβ {case.K_Hbeta:.2f}"
            load.plot(contact.face[helix], case.face_load[helix], style, color=color, label=label)
    reach = max(1.15 * max(np.abs(case.lag).max() for case in contact.cases), _LEAST_ERROR_SHOWN)
    title = f"Loaded transmission error at {float(f'{contact.torque:.4g}'):.10g} N·m, µm"
    lag.set(title=title, xlabel="Pitches turned", xlim=(0, 1), ylim=(-reach, reach))
    load.set(title="Load across the face, over its mean", xlabel="Across the pinion's face, mm")
    load.set(xlim=(contact.face[0], contact.face[-1]), ylim=(0, 1.1 * contact.K_Hbeta))
    for axes in (lag, load):
        legend_below(axes)
    return figure


def contact_plots(contact: LoadedContact) -> ContactPlots:
    with styled():
        return ContactPlots(as_svg(pattern_figure(contact)), as_svg(error_figure(contact)))
