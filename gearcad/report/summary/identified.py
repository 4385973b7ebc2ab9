"""What `gearcad identify` found: the candidates, the next measurement, and the command for a new gear."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from gearcad.geometry.identify import Advice, Candidate, Readings
from gearcad.geometry.racks import InvoluteRack
from gearcad.report.summary.table import NONE, Table, length, length_unit, percent, size
from gearcad.units import INCH, Units

_MOST_SHOWN, _LEAST_SHOWN = 6, 0.005
_FINEST_USUAL = 0.28
"""A finer module is likelier to be inches that were taken for millimetres: 10 DP would pass as module 0.1."""
_MOST_TIP_LOSS = 0.3
"""In modules, off the diameter."""
_MOST_BACKLASH = 0.12
"""In modules. Teeth that are thinner by more are likely to be worn."""


def _reading(value: float, units: Units) -> str:
    return f"{value / INCH:.4f}" if units == "inch" else f"{value:.3f}"


def _with_unit(value: float, units: Units) -> str:
    return f"{_reading(value, units)} {length_unit(units)}"


def pitch_name(candidate: Candidate) -> str:
    """Such as "module 2", "10 DP stub" or "1/4 in CP"."""
    form = candidate.trial.form
    names = {"module": "module {}", "diametral_pitch": "{} DP", "circular_pitch": "{} CP"}
    name = names[form.pitch.kind].format(form.pitch.text) + " transverse" * candidate.trial.transverse
    return name + (f" stub, addendum {form.addendum:.3g}" if form.addendum != 1 else "")


def _name(candidate: Candidate) -> str:
    return f"{pitch_name(candidate)}, {size(candidate.gear.rack.pressure_angle)}°"


def gear_command(candidate: Candidate, units: Units) -> str:
    gear, pitch = candidate.gear, candidate.trial.form.pitch
    if candidate.trial.transverse:
        options = {"transverse_module": size(pitch.module, 7)}
    else:
        options = {pitch.kind: pitch.text.replace(" ", "")}
    usual = InvoluteRack()
    numbers = {
        "pressure_angle": gear.rack.pressure_angle,
        "helix_angle": gear.helix_angle,
        "shift": gear.shift,
        "addendum": gear.rack.addendum if gear.rack.addendum != usual.addendum else 0,
        "dedendum": gear.rack.dedendum if gear.rack.dedendum != usual.dedendum else 0,
        "tip_radius": gear.rack.model_dump(exclude_unset=True).get("tip_radius", 0),
    }
    lengths = {
        "tip_diameter": gear.tip_diameter if gear.tip_shortening else 0,
        "thinning": gear.thinning,
        "width": gear.width,
    }
    options |= {"teeth": str(gear.teeth)}
    options |= {name: size(value) for name, value in numbers.items() if value}
    options |= {name: length(value, units) for name, value in lengths.items() if value}
    options |= {"units": units} if units == "inch" else {}
    return "gearcad gear " + " ".join(f"--{name.replace('_', '-')} {text}" for name, text in options.items())


def _candidate_table(candidates: Sequence[Candidate], units: Units) -> Table:
    shown = [each for each in candidates[:_MOST_SHOWN] if each.probability >= _LEAST_SHOWN]
    unit = length_unit(units)
    cells = [
        {
            "": str(rank),
            "Teeth": pitch_name(each),
            "Pressure angle": f"{size(each.gear.rack.pressure_angle)}°",
            "Helix angle": f"{size(each.gear.helix_angle)}°" if each.gear.helix_angle else NONE,
            "Shift": size(each.gear.shift),
            "Mate's shift": size(each.mate_shift),
            f"Tips undersize, {unit}": _reading(round(each.tip_loss, 3) + 0.0, units),
            f"Teeth thinner, {unit}": NONE if each.thinning is None else _reading(each.thinning, units),
            "Likelihood": percent(each.probability, 0),
        }
        for rank, each in enumerate(shown, 1)
    ]
    header = [name for name in cells[0] if any(row[name] != NONE for row in cells)]
    note = "The likelihood weighs the readings, and how common each form is. It knows only standard forms."
    return Table("Candidates", header, [[row[name] for name in header] for row in cells], note)


def instruction(advice: Advice, units: Units) -> str:
    if advice.kind == "spans":
        few, many = advice.gauges
        return f"Measure the spans over {few} and {many} teeth, and add --span {few}:SIZE --span {many}:SIZE."
    if advice.kind == "over_pins":
        pin = length(advice.gauges[0], units)
        options = f"--over-pins SIZE --pin-diameter {pin}"
        return f"Measure over two pins of {pin} {length_unit(units)}, and add {options}."
    return "Measure the root diameter, and add --root-diameter SIZE."


def _advice_table(advice: Advice, candidates: Sequence[Candidate], units: Units) -> Table:
    header = {
        "spans": [*(f"Over {teeth}" for teeth in advice.gauges), "Difference"],
        "over_pins": ["Over pins"],
        "root_diameter": ["Root diameter"],
    }[advice.kind]
    rows = []
    for candidate, sizes, deciding in zip(candidates, advice.expected, advice.deciding, strict=False):
        figures = [_reading(each, units) for each in (*sizes, deciding)] if sizes and deciding else []
        rows.append([_name(candidate), *(figures or ["off the flanks", NONE, NONE])[: len(header)]])
    notes = ["Backlash and even wear shorten both spans alike: go by the difference."] * (
        advice.kind == "spans"
    )
    if alike := [
        str(at + 1) for at in range(1, len(rows)) if advice.expected[at] and advice.clarity(0, at) < 1
    ]:
        notes.append(f"To tell 1 from {', '.join(alike)} surely, use a micrometer and give its --accuracy.")
    return Table(f"Readings to expect, {length_unit(units)}", ["", *header], rows, " ".join(notes))


def remarks(best: Candidate, readings: Readings, units: Units) -> Iterator[str]:
    """What the owner should know before cutting the best candidate."""
    gear = best.gear
    if units == "mm" and gear.module < _FINEST_USUAL:
        yield "These are teeth for a watch. If the readings are in inches, add --units inch."
    for name, excess in best.misfits.items():
        yield (
            f"No standard gear fits all the readings: the {name} is {_with_unit(abs(excess), units)} "
            f"{'more' if excess > 0 else 'less'} than the best one's. Measure again, or raise --accuracy."
        )
    if gear.shift and best.thinning is None and best.mate_shift is None:
        yield "The shift rests on the diameters alone. A miscounted tooth or worn tips would look the same."
    if best.tip_loss > _MOST_TIP_LOSS * gear.module and not readings.worn:
        yield "The tips are far below their size. Count the teeth again; if the tips are worn, add --worn."
    if best.trial.caliper and readings.teeth % 2:
        tip = _with_unit(best.trial.tip_diameter(readings.teeth, readings.tip_diameter), units)
        yield f"A caliper reads short across odd teeth: the true tip diameter is taken to be {tip}."
    if not math.isclose(gear.helix_angle, readings.helix_angle):
        yield f"The diameters give a helix angle of {size(gear.helix_angle)}°, in place of yours."
    if best.thinning is None:
        unknown = (
            "The tooth thickness is" if readings.pressure_angle else "Pressure angle and tooth thickness are"
        )
        yield f"{unknown} assumed: only spans or pins show {'it' if readings.pressure_angle else 'them'}."
    elif readings.worn:
        yield "The wear is left out: the new gear has full teeth, less a usual backlash."
    elif best.thinning > _MOST_BACKLASH * gear.module:
        yield "The teeth are thinner than backlash explains. If they are worn, add --worn to leave that out."
    if not readings.width:
        yield "The width below is a stand-in: put in your own, with the bore and an -o FILE."


def identified(
    candidates: Sequence[Candidate], advice: Advice | None, readings: Readings, units: Units
) -> Iterator[Table | str]:
    yield _candidate_table(candidates, units)
    if advice:
        yield f"More than one gear fits these readings. {instruction(advice, units)}"
        yield _advice_table(advice, candidates, units)
    yield "\n".join([*remarks(candidates[0], readings, units), f"To make {_name(candidates[0])}:"])
    yield gear_command(candidates[0], units)


def _candidate_data(candidate: Candidate, units: Units) -> dict[str, Any]:
    gear = candidate.gear
    return {
        "module": gear.module,
        "pressure_angle": gear.rack.pressure_angle,
        "shift": gear.shift,
        "pitch": pitch_name(candidate),
        "diametral_pitch": round(gear.diametral_pitch, 9),
        "helix_angle": gear.helix_angle,
        "addendum": gear.rack.addendum,
        "dedendum": gear.rack.dedendum,
        "tip_diameter": gear.tip_diameter,
        "root_diameter": gear.root_diameter,
        **{
            name: getattr(candidate, name)
            for name in ("probability", "mate_shift", "thinning", "tip_loss", "misfits")
        },
        "command": gear_command(candidate, units),
    }


def identified_data(
    candidates: Sequence[Candidate], advice: Advice | None, readings: Readings, units: Units
) -> dict[str, Any]:
    """For JSON, in millimetres."""
    return {
        "candidates": [_candidate_data(each, units) for each in candidates],
        "next_measurement": advice and advice._asdict() | {"instruction": instruction(advice, units)},
        "notes": list(remarks(candidates[0], readings, units)),
    }
