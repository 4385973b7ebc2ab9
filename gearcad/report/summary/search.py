"""What a search found, and where it looked."""

from collections.abc import Callable, Sequence

from gearcad.reducer.results import Choice, SearchReport, StageChoice, StageGrid
from gearcad.report.summary.table import NONE, Table, both, figure, joined, percent, side_by_side, size, words

CRITERIA = {
    "center_distance": "Centre distance, mm",
    "length": "Length, mm",
    "mass": "Mass, kg",
    "reliability": "Reliability",
    "equal_strength": "Spread of margins",
    "cost": "Cost",
    "imbalance": "Imbalance",
}
_METHODS = {"exact": "a search of the grid", "sobol": "Sobol' points", "monte_carlo": "random points"}
_AIMS = {
    "reliability": "greatest reliability",
    "equal_strength": "equal strength",
    "balanced": "the balance of four criteria",
}


def aim(search: SearchReport) -> str:
    wanted = _AIMS.get(search.objective, f"least {words(search.objective).lower()}")
    return f"{wanted}, by {_METHODS[search.method]}"


def _each_stage(choice: Choice, write: Callable[[StageChoice], str]) -> str:
    return joined(", ", map(write, choice.stages))


_SIZES: dict[str, Callable[[StageChoice], str]] = {
    "a, mm": lambda stage: size(stage.center_distance, 2),
    "Module": lambda stage: size(stage.module),
    "Teeth": lambda stage: "/".join(map(str, stage.teeth)),
    "Planets": lambda stage: str(stage.planets),
    "Helix": lambda stage: f"{size(stage.helix_angle, 1)}°",
    "b, mm": lambda stage: size(stage.width[1]),
    "Shift": lambda stage: size(stage.shift[0], 3),
}


def _criterion(choice: Choice, name: str) -> str:
    value = getattr(choice.criteria, name)
    return f"{value:.5f}" if name == "reliability" else figure(value)


def choice_table(search: SearchReport, title: str, choices: Sequence[Choice], note: str = "") -> Table:
    names = [name for name in CRITERIA if name in ("mass", search.objective, *search.front_criteria)]
    names = [name for name in names if name != "center_distance"]
    unused = "Helix" if search.best[0].stages[0].planets else "Planets"
    sizes = {label: write for label, write in _SIZES.items() if label != unused}
    misses = all(choice.miss is not None for choice in choices)
    rows = [
        [
            f"{choice.number}{'*' if choice.number == search.picked else ''}",
            *(_each_stage(choice, write) for write in sizes.values()),
            *(_criterion(choice, name) for name in names),
            *[figure(choice.miss, 3)] * misses,
        ]
        for choice in choices
    ]
    return Table(title, ["No.", *sizes, *(CRITERIA[name] for name in names), *["Miss"] * misses], rows, note)


def best_table(search: SearchReport) -> Table:
    wide, shifted = ("planets'", "sun's") if search.best[0].stages[0].planets else ("wheel's", "pinion's")
    note = (
        f"* marks this design. a is the centre distance, b the {wide} width, and the shift the {shifted}. "
        "Masses are estimates of the whole reducer. To build another, set search.pick to its number; or, "
        "once a design's folder is written, run gearcad export FOLDER --pick NUMBER"
    )
    return choice_table(search, f"The best designs for {aim(search)}", search.best, note)


def proof(search: SearchReport) -> str:
    if search.gap >= 1:
        return ""
    if not search.gap:
        return "No design of the grid is better than the first" + (
            "." if search.front_proved else "; the others are the best that were found."
        )
    return (
        f"The grid is too large to try in full. A design that was not tried could be better by at most "
        f"{percent(search.gap, 1)}. A narrower search.center_distance can close that gap."
    )


def descent_table(search: SearchReport) -> Table:
    rows = [
        [
            size(step.center_distance),
            str(step.tried),
            str(step.feasible),
            *(
                [
                    str(step.best.number),
                    *(_each_stage(step.best, _SIZES[label]) for label in ("Module", "Teeth", "Helix")),
                    f"{step.best.criteria.oil_dip:.3f}",
                ]
                if step.best
                else [NONE] * 5
            ),
        ]
        for step in search.descent
    ]
    header = ["a, mm", "Tried", "Feasible", "No.", "Module", "Teeth", "Helix", "Oil dip"]
    return Table("Descent of the centre distance", header, rows)


def hit_rate(search: SearchReport) -> str:
    hits = search.hit_rate
    if not hits:
        return ""
    return (
        f"Hit rate: {hits.feasible} of {hits.tried} points were feasible, or {percent(hits.rate, 3)} "
        f"(95 % interval: {both(hits.interval, lambda each: percent(each, 3), ' to ')})."
    )


def _grid(grid: StageGrid) -> dict[str, str]:
    ranges = {
        "Centre distance, mm": grid.center_distance,
        "Module, mm": grid.module,
        "Pinion teeth": grid.pinion_teeth,
        "Ratio": grid.ratio,
        "Helix angle, °": grid.helix_angle,
        "Face width, mm": grid.width,
    }
    return {label: both(ends, lambda each: size(each, 3), " to ") for label, ends in ranges.items()} | {
        "Pinion shifts": ", ".join(map(size, grid.shifts)) or "by formula",
        "Candidates": f"{grid.candidates:,}",
        "Ratings made": f"{grid.rated:,}",
    }


def grid_table(search: SearchReport) -> Table:
    columns = {f"Stage {number}": _grid(grid) for number, grid in enumerate(search.grid, start=1)}
    return side_by_side("The grid", columns)


def removal_table(search: SearchReport) -> Table:
    rows = [[words(limit), f"{number:,}"] for limit, number in search.removed.items() if number]
    note = "A limit on the whole reducer counts combinations of stages." if len(search.grid) > 1 else ""
    return Table("Candidates removed, by limit", ["", ""], rows, note)
