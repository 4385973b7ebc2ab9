"""One duty sized with involute and with hyperbolic teeth."""

from collections.abc import Callable, Iterator

from gearcad.errors import InputError, NoFeasibleDesignError
from gearcad.geometry.racks import HyperbolicRack, InvoluteRack, Rack
from gearcad.reducer.design import Comparison, Design
from gearcad.sizing.jobs import size
from gearcad.sizing.stage_table import Progress
from gearcad.spec.process import process_settings
from gearcad.spec.search import Search
from gearcad.spec.spec import Spec

_ALIKE = 0.005
"""Figures that differ by less than this share are called alike."""
_FIGURES: tuple[tuple[str, str, bool, Callable[[Design], float]], ...] = (
    # The name, its unit, and whether more is better.
    ("centre distance", " mm", False, lambda design: design.criteria.center_distance),
    ("estimated mass", " kg", False, lambda design: design.criteria.mass),
    (
        "contact safety",
        "",
        True,
        lambda design: min(min(each.rating.contact_safety) for each in design.stages),
    ),
    (
        "bending safety",
        "",
        True,
        lambda design: min(min(each.rating.bending_safety) for each in design.stages),
    ),
    ("contact ratio", "", True, lambda design: min(each.contact_ratio for each in design.stages)),
    ("mesh loss", " %", False, lambda design: 100 * sum(1 - each.mesh.efficiency for each in design.stages)),
)


def _findings(involute: Design, hyperbolic: Design) -> Iterator[str]:
    for name, unit, more_is_better, figure in _FIGURES:
        usual, other = figure(involute), figure(hyperbolic)
        change = other / usual - 1
        verdict = "are alike" if abs(change) < _ALIKE else "win" if (change > 0) == more_is_better else "lose"
        both = f"{other:.4g}{unit} against {usual:.4g}{unit}"
        yield f"Hyperbolic teeth {verdict} in {name}: {both} ({change:+.1%})."
    error = max(stage.mesh.transmission_error for stage in hyperbolic.stages)
    if error:
        yield (
            f"Hyperbolic teeth need their exact centre distance: its tolerance causes {error:.2g} µm of "
            "transmission error, where involute teeth have none."
        )
    else:
        yield "Hyperbolic teeth need their exact centre distance: off it, helical ones touch in points only."
    yield "Hyperbolic teeth need a cutter of their own, and their rating is no standard's result."


def _with_rack(spec: Spec, rack: Rack) -> Spec:
    """A design's own spec holds the shifts that its process chose, which suit only involutes."""
    search = spec.search
    if spec.reducer.process and not isinstance(rack, InvoluteRack):
        usual = process_settings(spec.replace(search=Search()))["search"]
        own = {key: getattr(search, key) for key in search.model_fields_set}
        search = Search(**{k: v for k, v in own.items() if not (k.startswith("shift") and usual.get(k) == v)})
    return spec.replace(reducer=spec.reducer.replace(rack=rack), search=search)


def compare(spec: Spec, progress: Progress | None = None) -> Comparison:
    """Size the duty with both racks: the spec's own, and the other at its pressure angle and addendum."""
    if spec.planetary:
        raise InputError("A planetary reducer's ring can only be involute, so there is nothing to compare.")
    own = spec.reducer.rack
    designs: dict[str, Design] = {}
    refusals: dict[str, NoFeasibleDesignError | InputError] = {}
    kinds: dict[str, type[Rack]] = {"involute": InvoluteRack, "hyperbolic": HyperbolicRack}
    for name, kind in kinds.items():
        try:
            rack = (
                own
                if isinstance(own, kind)
                else kind(pressure_angle=own.pressure_angle, addendum=own.addendum)
            )
            designs[name] = size(_with_rack(spec, rack), progress)
        except (NoFeasibleDesignError, InputError) as refusal:
            refusals[name] = refusal
    if not designs:
        raise refusals["hyperbolic" if isinstance(own, HyperbolicRack) else "involute"]
    findings = [
        f"The {name} design fails its rating." for name, design in designs.items() if not design.passed
    ]
    findings += (
        _findings(*designs.values())
        if len(designs) == 2
        else [f"Only {next(iter(designs))} teeth meet this spec."]
    )
    return Comparison(
        involute=designs.get("involute"),
        hyperbolic=designs.get("hyperbolic"),
        refusals={name: str(refusal) for name, refusal in refusals.items()},
        findings=tuple(findings),
    )
