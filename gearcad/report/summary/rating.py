"""A stage's safety factors, the factors behind them, and how its teeth run."""

from gearcad.rating import MaterialData, MeshQuality, StageRating, symbols_of
from gearcad.rating.results import Check
from gearcad.report.summary.table import NONE, Table, both, figure, percent, sentence, side_by_side, size


def gear_names(rating: StageRating) -> list[str]:
    """Pinion and wheel, or two of sun, planet and ring: as its checks name them."""
    return [check.name.split()[-1].capitalize() for check in rating.checks if check.mode == "contact"]


def headed(stage: str, title: str) -> str:
    return f"{stage}: {title[0].lower()}{title[1:]}" if stage else title


def governing(rating: StageRating) -> Check:
    return next(check for check in rating.checks if check.name == rating.governing)


def safety_figure(check: Check) -> str:
    """With enough digits that a factor which falls short is seen to."""
    figures = (f"{check.safety:.{decimals}f}" for decimals in range(3, 12))
    return next((each for each in figures if check.passed or float(each) < check.least), str(check.safety))


def _result(check: Check, rating: StageRating) -> str:
    """Only the verdict says "governs": another mesh, a bearing or a shaft may have less margin."""
    word = "passes" if check.passed else "FAILS"
    return f"{word}, least margin here" if check.name == rating.governing else word


def safety_table(rating: StageRating, stage: str = "") -> Table:
    rows = [
        [
            sentence(check.name),
            figure(check.stress),
            figure(check.limit),
            safety_figure(check),
            size(check.least, 3),
            _result(check, rating),
        ]
        for check in rating.checks
    ]
    header = ["Failure", "Stress, MPa", "Limit, MPa", "Safety", "Required", ""]
    return Table(headed(stage, "Safety factors"), header, rows, f"{rating.label}.")


def further_table(rating: StageRating, stage: str = "") -> Table:
    rows = [
        [
            f"{sentence(check.name)}, {check.unit}",
            figure(check.value, 3),
            figure(check.limit, 3),
            "passes" if check.passed else "FAILS",
        ]
        for check in rating.further_checks
    ]
    return Table(headed(stage, "Further checks"), ["Check", "Value", "Limit", ""], rows)


def factor_table(rating: StageRating, stage: str = "") -> Table:
    rows = []
    for symbol, value in rating.factors.items():
        meaning, unit = symbols_of(rating.method).get(symbol, ("", ""))
        values = [figure(each, 5) for each in value] if isinstance(value, tuple) else [figure(value, 5), ""]
        rows.append([symbol, meaning + (" (given)" if symbol in rating.given else ""), *values, unit])
    note = "A lone value holds for the pair." + " All are for the heaviest load." * bool(rating.bins)
    return Table(headed(stage, "Factors"), ["Symbol", "Meaning", *gear_names(rating), "Unit"], rows, note)


def _material(material: MaterialData) -> dict[str, str]:
    contact, bending = (" (given)" if own else "" for own in material.own_limits)
    return {
        "Name": material.name,
        "Treatment": material.description,
        "ISO 6336-5 group, quality": f"{material.group}, {material.quality}",
        "Contact endurance limit, MPa": figure(material.contact_limit) + contact,
        "Root endurance limit, MPa": figure(material.bending_limit) + bending,
        "Yield strength, MPa": size(material.yield_strength, 0),
        "Density, kg/m³": size(material.density, 0),
    }


def material_table(rating: StageRating, *more: StageRating) -> Table:
    columns = {
        gear: _material(material)
        for each in (rating, *more)
        for gear, material in zip(gear_names(each), each.materials, strict=True)
    }
    if rating.method != "iso6336":
        # The other methods have limits of their own, which their factors show.
        columns = {
            gear: {
                label: text for label, text in cells.items() if not ("ISO" in label or "endurance" in label)
            }
            for gear, cells in columns.items()
        }
    if rating.method == "agma2101":
        for cells, material in zip(columns.values(), rating.materials, strict=True):
            cells["AGMA grade"] = str(material.agma_grade)
    return side_by_side("Materials", columns)


def spectrum_table(rating: StageRating, stage: str = "", most: int = 20) -> Table:
    """The bins that do the most damage, heaviest first."""
    worst = sorted(rating.bins, key=lambda each: -max(*each.contact_damage, *each.bending_damage))[:most]
    rows = [
        [
            figure(each.torque),
            figure(each.speed),
            f"{each.cycles:.3g}",
            *(both(stress, figure) for stress in (each.contact_stress, each.bending_stress)),
            *(
                both(share, lambda s: f"{100 * s:.1f}")
                for share in (each.contact_damage, each.bending_damage)
            ),
        ]
        for each in rating.bins
        if each in worst
    ]
    header = ["Torque, N·m", "Speed, 1/min", "Cycles", "Contact, MPa", "Root, MPa"]
    header += ["Pitting damage, %", "Root damage, %"]
    note = (
        " / ".join(gear_names(rating)).capitalize()
        + ". Damage is each bin's share at the point of failure, by Miner's rule."
    )
    if len(rating.bins) > most:
        note += f" These are the {most} most damaging of {len(rating.bins)} bins."
    return Table(headed(stage, "Load spectrum"), header, rows, note)


def mesh_figures(mesh: MeshQuality) -> dict[str, str]:
    return {
        "Greatest sliding speed, m/s": figure(mesh.sliding_speed, 3),
        "Specific sliding at the roots": both(mesh.specific_sliding, lambda each: f"{each:.2f}"),
        "Greatest relative curvature, 1/mm": figure(mesh.curvature, 3),
        "Hertz stress without load factors, MPa": figure(mesh.contact_stress)
        if mesh.contact_stress
        else NONE,
        "Friction coefficient": figure(mesh.friction, 3),
        "Mesh loss, W": figure(1000 * mesh.loss, 3),
        "Mesh efficiency": percent(mesh.efficiency),
        "Centre distance error, mm": "±" + size(mesh.center_distance_error),
        "Transmission error from it, µm": size(mesh.transmission_error, 2),
    }
