"""The axial section of two gears in one piece, with its dimensions and symbols."""

from collections.abc import Sequence

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import Measure, across, dimension, lanes, line_ends
from gearcad.drawing.drafting.figure import Figure, beside
from gearcad.drawing.drafting.marks import Box, Dimension, bounds, center_line, moved
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.drafting.sheet_units import length
from gearcad.drawing.requirements import FIT_ROUGHNESS, Requirements, tip_template
from gearcad.drawing.views.cut_gear import OVERHANG, CutGear
from gearcad.drawing.views.end_view import bore_detail, end_view
from gearcad.drawing.views.wheel import SMALLEST_BORE, leaders
from gearcad.geometry.cluster import Cluster
from gearcad.geometry.gear import Gear


def _first_with_holes(cluster: Cluster) -> Gear:
    """The first gear, with its holes where the second leaves room for them."""
    if not cluster.blank.windows:
        return cluster.first
    return cluster.first.replace(hole_circle=2 * abs(next(cluster.blank.windows[0].edges()).center))


def _diameters(figure: Figure, cluster: Cluster, box: Box) -> Dimension:
    """Of the first gear and hub on the left, and of the second on the right. Returns the first tip."""
    scale, body, first, second = figure.scale, cluster.body, cluster.first, cluster.second
    left = [
        ("hub diameter", body.hub_diameter, cluster.blank.hub_span[0] + body.chamfer, "Ø<>"),
        ("reference diameter", first.pitch_diameter, 0, "(Ø<>)"),
        ("tip diameter", first.tip_diameter, first.end_chamfer, tip_template(first)),
    ]
    right = [
        ("second reference diameter", second.pitch_diameter, cluster.width, "(Ø<>)"),
        (
            "second tip diameter",
            second.tip_diameter,
            cluster.width - second.end_chamfer,
            tip_template(second),
        ),
    ]
    placed = {}
    for sizes, places in ((left, lanes(box.left, -1)), (right, lanes(box.right, 1))):
        measures = [across(name, scale * z, scale * size / 2, text) for name, size, z, text in sizes if size]
        measures.sort(key=lambda each: each.second.imag)
        for each, lane in reversed(list(zip(measures, places, strict=False))):
            placed[each.feature] = dimension(figure, each, [lane], slide=True)
    return placed["tip diameter"]


def _lengths(figure: Figure, cut: CutGear, cluster: Cluster, box: Box) -> None:
    """Each gear's width, the length over both, and the overall length where a hub adds to it."""
    first, second, (low, high) = cluster.first, cluster.second, cluster.blank.hub_span
    first_edge, second_edge = (gear.end_chamfer - gear.tip_diameter / 2 for gear in (first, second))
    hub = (cluster.body.hub_diameter or 0) / 2
    below = [("face width", (0.0, first_edge), (first.width, first_edge))]
    if cluster.spacing:
        below.append(("second face width", (cluster.second_z, second_edge), (high, second_edge)))
    below.append(("length over the gears", (0.0, first_edge), (high, second_edge)))
    if low:
        below.append(("overall length", (low, cluster.body.chamfer - hub), (high, second_edge)))
    for feature, start, end in below:
        dimension(figure, Measure(feature, cut.at(*start), cut.at(*end), 1), lanes(box.bottom, -1))
    if (z := cluster.blank.set_screw_z) is not None:
        position = Measure("set screw position", cut.at(low, hub), cut.at(z, hub), 1)
        dimension(figure, position, lanes(figure.scale * hub, 1))
    for name, gear, start_z in (("gap", first, 0.0), ("second gap", second, cluster.second_z)):
        if walls := gear.toothing.groove:
            left, right = (cut.at(start_z + wall, gear.tip_diameter / 2) for wall in walls)
            dimension(figure, Measure(name, left, right, 1), lanes(left.imag, 1))


def _symbols(
    figure: Figure, cut: CutGear, cluster: Cluster, needs: Sequence[Requirements], tip: Dimension
) -> None:
    """The datum is the bore; with none, the first gear's tip cylinder."""
    bore = cluster.body.bore
    if not bore:
        figure.place(symbols.datum("A", line_ends(tip)))
    toothings = zip(cluster.gears.values(), (0.0, cluster.second_z), needs, strict=True)
    for gear, z, need in list(toothings)[0 if bore else 1 :]:
        middle = z + sum(gear.helix_spans[-1]) / 2
        lands = [(cut.at(middle, side * gear.tip_diameter / 2), 1j * side) for side in (1, -1)]
        figure.place(symbols.tolerance_frame("runout", need.radial_runout, "A", lands))
    radius = (cluster.second.root_diameter + max(bore, 0.6 * cluster.second.root_diameter)) / 4
    faces = [(cut.at(cluster.width, side * radius), 1 + 0j) for side in (1, -1)]
    figure.place(symbols.tolerance_frame("runout", min(each.axial_runout for each in needs), "A", faces))
    if bore:
        low, high = cluster.blank.hub_span
        floor = [cut.at(low + share * (high - low), -bore / 2) for share in (0.4, 0.2, 0.8)]
        figure.place(symbols.roughness(FIT_ROUGHNESS, [(floor[2], 1 + 1j)], floor[:2]))


def cluster_views(cluster: Cluster, needs: Sequence[Requirements], scale: float) -> list[Block]:
    """The first gear is on the left."""
    first = _first_with_holes(cluster)
    figure, cut = Figure(scale), CutGear(first, scale, whole=cluster.blank)
    second_teeth = [mark for side in (1, -1) for mark in CutGear(cluster.second, scale).teeth(side)]
    figure.add(*cut.marks(), *moved(second_teeth, scale * cluster.second_z))
    box = bounds(figure.marks)
    figure.add(center_line(box.left - OVERHANG, box.right + OVERHANG))
    tip = _diameters(figure, cluster, box)
    _lengths(figure, cut, cluster, box)
    _symbols(figure, cut, cluster, needs, tip)
    leaders(figure, cut)
    if cluster.spacing:
        middle = cluster.second_z - cluster.spacing / 2
        on_neck = [(cut.at(middle, side * cluster.neck / 2), 1j * side) for side in (1, -1)]
        figure.place(symbols.note(f"Ø{length(cluster.neck)}", on_neck))
    small_bore = 0 < scale * cluster.body.bore < SMALLEST_BORE
    behind = max(cluster.second.tip_diameter, cluster.neck)
    main = Block(beside(figure, end_view(first, scale, not small_bore, behind)))
    return [main, Block(bore_detail(first))] if small_bore else [main]
