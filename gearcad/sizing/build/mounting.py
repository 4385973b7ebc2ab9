"""What a pinion loses by standing off the middle of its bearings, where the search takes it to be."""

from collections.abc import Iterator, Sequence

from gearcad.rating import Load, rate_pair
from gearcad.sizing.build.parts import Line
from gearcad.sizing.design import DesignedStage
from gearcad.sizing.model.layout import Layout
from gearcad.sizing.model.problem import Problem

_CANCELLED_BY_TWIST = 1.4
_NOTICEABLE = 0.99


def mounting_warnings(
    problem: Problem,
    layout: Layout,
    stages: Sequence[DesignedStage],
    lines: Sequence[Line],
    loads: Sequence[Load],
) -> Iterator[str]:
    """Here bending opposes twist, so in ISO 6336-1 f_sh ∝ |0.7 − X| + 0.3, X = K′ l s d₁²/d_sh⁴.

    That passes a central pinion's 1 by X − 1.4, which is the rating's 1 + X at a smaller offset.
    """
    spec = problem.spec
    given = spec.conditions.pinion_offset, spec.factors.K_Hbeta, spec.factors.f_sh
    corrected = "correction" in spec.conditions.helix_modification
    if spec.reducer.rating != "iso6336" or corrected or any(each is not None for each in given):
        return
    for index, (stage, line, load) in enumerate(zip(stages, lines, loads, strict=False)):
        span, offset = line.bearings[1] - line.bearings[0], abs(line.pinion - sum(line.bearings) / 2)
        shaft, diameter = layout.seats[index].item(), stage.pinion.pitch_diameter
        bending = (0.48 if diameter / shaft >= 1.15 else 0.8) * span * offset * diameter**2 / shaft**4
        if bending <= _CANCELLED_BY_TWIST:
            continue
        rater = problem.rater.mounted(span, offset * (1 - _CANCELLED_BY_TWIST / bending), shaft)
        rating = rate_pair(stage.pair, load, rater)
        worst = min(rating.checks, key=lambda check: check.margin)
        if worst.margin < _NOTICEABLE * min(1, *(check.margin for check in stage.rating.checks)):
            yield (
                f"Stage {index + 1}: the pinion stands {offset:.0f} mm off the middle of a {span:.0f} mm "
                "span, and the rating leaves out the tilt that this causes. With it, the safety against "
                f"{worst.name} is {worst.safety:.2f}, not the required {worst.least:.2f}. Have the helix "
                "corrected (conditions.helix_modification), or size with factors.f_sh = "
                f"{rating.factors['f_sh']:.0f}."
            )
