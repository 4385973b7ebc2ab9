"""The report's plots, as SVG."""

import math
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

from gearcad.geometry.arrays import Array
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import mate_rotation
from gearcad.reducer.design import Design, DesignedStage
from gearcad.reducer.results import FlywheelResult, SearchReport
from gearcad.report.contact_plots import ContactPlots, contact_plots
from gearcad.report.plot_style import (
    ACCENT,
    FAINT,
    INK,
    PINION,
    WHEEL,
    WIDTH,
    as_svg,
    legend_below,
    side_by_side,
    styled,
)
from gearcad.report.summary.search import CRITERIA
from gearcad.spec.duty import Flywheel

_VIEW_WIDTH, _VIEW_HEIGHT = 14, 5
"""Of the picture of the mesh, in transverse modules."""
_LEAST_ERROR_PLOTTED = 0.005
"""In µm. Without so much transmission error, its panel shows the curvature."""
_FILLS = (("#f6dfb0", "#c9ddf3"), ("#f3cabf", "#c5e5d1"), ("#dccdee", "#d9dfc0"))
"""The colours of each stage's pinion and wheel, as in the picture of the assembly."""


class Plots(NamedTuple):
    meshes: list[bytes]
    """One for each stage, as are `paths`."""
    paths: list[bytes]
    contacts: list[ContactPlots | None]
    front: bytes | None
    flywheel: bytes | None


def _outline(gear: Gear, rotation: float, center: float) -> Array:
    """At mid-face, seen with the line of centres upright and the pinion below."""
    x, y = gear.outline.polygon(12 if gear.teeth > 200 else 24).T
    turned = 1j * (center + (x + 1j * y) * np.exp(1j * (math.radians(rotation) + gear.twist(gear.width / 2))))
    return np.column_stack([turned.real, turned.imag])


def _mesh_plot(stage: DesignedStage, fills: tuple[str, str]) -> bytes:
    pair, module = stage.pair, stage.pinion.transverse_module
    pinion, wheel = pair.pinion, pair.wheel
    rotation = -math.degrees(pinion.twist(pinion.width / 2))
    places = (rotation, 0.0), (mate_rotation(pinion, rotation, wheel), pair.center_distance)
    figure = Figure(figsize=(WIDTH, WIDTH * _VIEW_HEIGHT / _VIEW_WIDTH))
    axes = figure.add_axes((0, 0, 1, 1))
    for gear, (turn, center), diameter, fill in zip(
        (pinion, wheel), places, pair.working_diameters, fills, strict=True
    ):
        axes.add_patch(Polygon(_outline(gear, turn, center), facecolor=fill, edgecolor=INK, linewidth=0.8))
        axes.add_patch(
            Circle((0, center), diameter / 2, fill=False, color="#52606d", linewidth=0.7, linestyle="-.")
        )
    x, y = pair.line_of_action().T
    pitch = pair.working_diameters[0] / 2
    axes.plot(-y, x, color=ACCENT, linewidth=2, marker="o", markevery=[0, -1], markersize=4)
    right, below = _VIEW_WIDTH / 2 * module, _VIEW_HEIGHT / 2 * module
    # A scale bar of about two modules, in the lower right corner.
    length = float(f"{2 * module:.0e}")
    start, level = right - 0.4 * module - length, pitch - below + 0.2 * module
    axes.plot([start, start + length], [level] * 2, color=INK, marker="|", linewidth=1)
    axes.text(start + length / 2, level + module / 10, f"{length:g} mm", horizontalalignment="center")
    axes.set(xlim=(-right, right), ylim=(pitch - below, pitch + below))
    axes.set_axis_off()
    return as_svg(figure)


def _path_plot(stage: DesignedStage) -> bytes:
    mesh, path = stage.mesh, stage.mesh.path
    has_error = mesh.transmission_error >= _LEAST_ERROR_PLOTTED
    figure, (stress, sliding, last) = side_by_side(3, 3.0)
    stress.plot(path.position, path.contact_stress, color=ACCENT)
    stress.set(title="Hertz stress without load factors, MPa", ylim=(0, 1.1 * max(path.contact_stress)))
    sliding.plot(path.position, path.pinion_sliding, color=PINION, label="pinion")
    sliding.plot(path.position, path.wheel_sliding, color=WHEEL, label="wheel", linestyle="--")
    sliding.set_title("Specific sliding")
    legend_below(sliding)
    for each in (stress, sliding, last):
        each.set_xlabel("Pitches from the pitch point")
    if has_error:
        turn = np.linspace(0, 1, len(mesh.error_apart))
        last.plot(turn, mesh.error_apart, color=INK, label=f"+{mesh.center_distance_error:g} mm")
        last.plot(turn, mesh.error_closer, color=FAINT, label=f"−{mesh.center_distance_error:g} mm")
        last.set(title="Transmission error, µm", xlabel="Pitches turned")
        legend_below(last)
    else:
        last.plot(path.position, path.curvature, color=INK)
        last.set(title="Relative curvature, 1/mm", ylim=(0, 1.1 * max(path.curvature)))
    return as_svg(figure)


def _front_plot(search: SearchReport) -> bytes:
    across, *others = search.front_criteria
    figure, panels = side_by_side(len(others), 3.5, 0.3)
    listed = (*search.best, *search.front, *(step.best for step in search.descent if step.best))
    groups = (
        (
            "Pareto front",
            search.front,
            {"color": WHEEL, "markersize": 5 if len(search.front) < 100 else 2.5},
        ),
        ("best designs", search.best, {"color": INK, "markerfacecolor": "none", "markersize": 8}),
        (
            "this design",
            [next(c for c in listed if c.number == search.picked)],
            {"color": ACCENT, "markersize": 8},
        ),
    )
    for axes, name in zip(panels, others, strict=True):
        for label, choices, style in groups:
            x, y = ([getattr(choice.criteria, each) for choice in choices] for each in (across, name))
            axes.plot(x, y, "o", label=label)[0].set(**style)
        axes.set(title=CRITERIA[name], xlabel=CRITERIA[across])
    legend_below(panels[len(panels) // 2])
    return as_svg(figure)


def _flywheel_plot(result: FlywheelResult, given: Flywheel) -> bytes:
    figure, (torque, speed) = side_by_side(2, 3.3, 0.16)
    angles, torques = [point.angle for point in given.cycle], [point.torque for point in given.cycle]
    if angles[-1] < result.angles[-1] - 1e-6:
        angles, torques = [*angles, result.angles[-1]], [*torques, torques[0]]
    torque.plot(angles, torques, color=INK, label="resisting")
    torque.axhline(result.mean_torque, color=ACCENT, linestyle="--", linewidth=1, label="mean")
    torque.set_title("Torque at the output shaft, N·m")
    mean = (max(result.speeds) + min(result.speeds)) / 2
    band = (mean * (1 + side * given.unevenness / 2) for side in (-1, 1))
    speed.axhspan(*band, color="#e3eefa", zorder=0, label="permitted")
    speed.plot(result.angles, result.speeds, color=WHEEL, label="speed")
    speed.set_title("Speed of the output shaft, 1/min")
    speed.margins(y=0.12)
    for axes in (torque, speed):
        axes.set(xlabel="Angle of the output shaft, °", xlim=(result.angles[0], result.angles[-1]))
        legend_below(axes)
    return as_svg(figure)


def plots_of(design: Design) -> Plots:
    contacts = [contact_plots(stage.contact) if stage.contact else None for stage in design.stages]
    with styled():
        flywheel, given = design.flywheel, design.spec.flywheel
        return Plots(
            meshes=[_mesh_plot(stage, fills) for stage, fills in zip(design.stages, _FILLS, strict=False)],
            paths=[_path_plot(stage) for stage in design.stages],
            contacts=contacts,
            front=_front_plot(design.search) if design.search else None,
            flywheel=_flywheel_plot(flywheel, given) if flywheel and given else None,
        )
