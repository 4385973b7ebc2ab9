"""One shaft line of the model as a `Shaft` to be turned, and the spacers that clamp its hubs."""

from collections.abc import Iterator, Sequence

from gearcad.elements.bearing_life import seat_fit
from gearcad.geometry.arrays import Array
from gearcad.geometry.shaft import Shaft, ShaftStep
from gearcad.reducer.build.gears import chamfer_for
from gearcad.reducer.notches import Corner
from gearcad.reducer.rows import tenths_down
from gearcad.reducer.shaft_line import ShaftLine, Side

_LARGEST_K6_END = 50.0
"""In mm. Thicker ends get the fit m6."""


def _step(diameter: Array, length: Array, corner: Corner | None = None, **more: object) -> ShaftStep:
    rounding = {"fillet": corner.radius.item(), "undercut": bool(corner.depth.item())} if corner else {}
    return ShaftStep.from_dict(
        {"diameter": diameter.item(), "length": round(abs(length.item()), 6), **rounding, **more}
    )


def _stretch(side: Side, corner: Corner | None = None) -> list[ShaftStep]:
    """From the bearing to the gear. `corner` is the one at a pinion's face."""
    abutment, inner, fillet = side.stretch
    role = "plain" if corner else "collar"
    if abutment == inner:
        return [_step(inner, side.gear - side.face, corner, role=role)]
    outer = _step(abutment, side.step - side.face, fillet=fillet.item())
    return [outer, _step(inner, side.gear - side.step, corner, role=role)]


def _towards_the_gears(line: ShaftLine, at: int) -> list[ShaftStep]:
    """From the lower (0) or the upper (−1) end of the shaft, up to the first gear."""
    steps, corners, side = line.steps, line.corners, line.sides[at]
    bearing = line.rules.options.bearings[line.option.item()]
    outside = []
    if line.rules.end == (1 if at else -1):
        end = _step(
            steps.end, steps.end_length, corners.end, role="coupling", key_length=line.end_key_length.item()
        )
        seal = _step(steps.bore, line.bearings.seal_length, role="seal", chamfer=corners.lead_in.item())
        outside = [end.replace(fit="k6" if end.diameter <= _LARGEST_K6_END else "m6"), seal]
    seat = {"role": "bearing", "fit": seat_fit(bearing.type, bearing.d)}
    if side.spacer.item():
        length = abs(side.seat_end - side.face) + bearing.B
        return [*outside, _step(steps.bore, length, corners.journal, **seat)]
    journal = _step(steps.bore, line.bearings.columns.B, corners.bearing, **seat)
    return [*outside, journal, *_stretch(side, None if line.keyed[at].item() else corners.neck)]


def _under_the_gears(line: ShaftLine) -> Iterator[ShaftStep]:
    low, high = (side.seat_end for side in line.sides)
    ends = [low, *line.between_gears, high] if len(line.keyed) == 2 else [low, high]
    for at, (mount, keyed) in enumerate(zip(line.task.mounts, line.keyed, strict=True)):
        if at:
            neck = line.corners.neck if line.in_one_piece.item() else None
            yield _step(line.corners.to_hub.inner, ends[2] - ends[1], neck, role="collar")
        length = ends[2 * at + 1] - ends[2 * at]
        if keyed.item():
            yield _step(
                line.steps.seat,
                length,
                line.corners.seat,
                role="seat",
                key_length=line.key_length(mount).item(),
            )
        else:
            # The pinion hides this step. It has its neighbours' diameter, so that they get no shoulder here.
            yield _step(line.corners.to_pinion.inner, length)


def _end_chamfer(line: ShaftLine, steps: Sequence[ShaftStep]) -> float:
    thinnest = min(steps[0].diameter, steps[-1].diameter)
    room = min(steps[0].length, steps[-1].length, thinnest) / 4
    if line.rules.end:
        room = min(room, 0.9 * (line.steps.end_length - line.end_key_length).item() / 2)
    return chamfer_for(thinnest, room) if line.rules.spec.reducer.chamfers else 0.0


def stepped_shaft(line: ShaftLine) -> Shaft:
    """In the reducer's own z. A keyed gear slides on over the bearing's seat, up to a collar."""
    below = _towards_the_gears(line, 0)
    steps = [*below, *_under_the_gears(line), *_towards_the_gears(line, -1)[::-1]]
    start = round(line.sides[0].seat_end.item() - sum(step.length for step in below), 6)
    return Shaft(steps=tuple(steps), start=start, chamfer=_end_chamfer(line, steps), center_holes=True)


def spacers(line: ShaftLine) -> Iterator[tuple[Shaft, float]]:
    """Each spacer, in the reducer's own z; and the z of the face of the hub that it clamps."""
    for at, side in enumerate(line.sides):
        if side.spacer.item():
            steps = [step.replace(role="plain") for step in _stretch(side)][:: -1 if at else 1]
            bore, wall = line.steps.bore.item(), (side.stretch.abutment - line.steps.bore) / 2
            room = tenths_down(min(wall.item(), *(step.length for step in steps)) / 6).item()
            chamfer = min(room, 0.5) if line.rules.spec.reducer.chamfers else 0.0
            yield (
                Shaft(steps=tuple(steps), start=min(side.face, side.gear).item(), bore=bore, chamfer=chamfer),
                side.gear.item(),
            )
