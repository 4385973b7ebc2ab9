"""The assembly drawing and the housing's sheets, read back from DXF and held against the solids."""

import itertools
import math
import re
from types import SimpleNamespace

import cadquery as cq
import ezdxf
import pytest
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Surface
from pdfminer.pdfpage import PDFPage

from gearcad import cad
from gearcad.cad.recipes import location
from gearcad.drawing.drafting.marks import Box, Hatch, Layer, Stroke, plain
from gearcad.drawing.housing.views import FRONT, LEFT, TOP, behind, hatched
from gearcad.drawing.pdf import write_book
from gearcad.io.writing.housing_sheets import sheet_files, sheet_jobs, with_housing
from gearcad.io.writing.listings import parts_rows
from gearcad.reducer.enclosure import Product, enclosure_of
from gearcad.reducer.enclosure.forms import ORIGIN, Joined, Place, block, stepped
from tests.drawing import reading
from tests.reducer.designs import usual


@pytest.fixture(scope="module", params=[("coaxial", "mm"), ("single", "inch")], ids=lambda each: each[0])
def drawn(request, tmp_path_factory):
    layout, units = request.param
    design = usual(layout)
    design = design.replace(spec=design.spec.replace(reducer=design.spec.reducer.replace(units=units)))
    enclosure, folder, scratch = enclosure_of(design), *map(tmp_path_factory.mktemp, (layout, "scratch"))
    files = [folder / name for name in sheet_files(enclosure)]
    for path in files:
        path.parent.mkdir(exist_ok=True)
    solids = {product.name: cad.build_and_share(product, scratch) for product in enclosure.products}
    jobs = sheet_jobs(design, folder, scratch, "Reducer")
    sheets, lines = with_housing([], {name: job() for name, job in jobs.items()})
    assert sorted(folder.glob("*/*")) == sorted(files)
    return SimpleNamespace(
        design=design,
        enclosure=enclosure,
        sheets=sheets,
        lines=lines,
        solids=solids,
        documents={
            path.name.partition(".")[0]: ezdxf.readfile(path) for path in files if path.suffix == ".dxf"
        },
        unit=25.4 if units == "inch" else 1,
    )


def figure(text):
    return float(re.search(r"-?\d*\.?\d+", text).group())


def printed(drawn, name):
    """By feature, in millimetres."""
    return {
        each.feature: drawn.unit * figure(each.label) for each in reading.dimensions(drawn.documents[name])
    }


def cylinders(solid):
    """Each as its diameter, a point of its axis, and the axis's direction."""
    found = [
        BRepAdaptor_Surface(face.wrapped).Cylinder()
        for face in solid.Faces()
        if face.geomType() == "CYLINDER"
    ]
    return [
        (2 * each.Radius(), cq.Vector(each.Location()), cq.Vector(each.Axis().Direction())) for each in found
    ]


def levels(solid, axis):
    """Of the plane faces that are square to an axis."""
    planes = (face for face in solid.Faces() if face.geomType() == "PLANE")
    return sorted(
        {round(getattr(f.Center(), axis), 6) for f in planes if abs(getattr(f.normalAt(), axis)) > 0.999999}
    )


def among(value, values):
    return min(abs(value - each) for each in values) < 0.06


def test_no_text_collides_and_nothing_leaves_the_frame(drawn):
    for name, document in drawn.documents.items():
        assert not document.audit().has_issues and not reading.text_faults(document), name
        space, border = document.modelspace(), reading.frame(document).buffer(1e-6)
        layouts = [space, *(each.get_geometry_block() for each in space.query("DIMENSION"))]
        points = []
        for each in (
            entity for layout in layouts for entity in layout if entity.dxf.layer not in ("GRID", "FRAME")
        ):
            points += each.get_points("xy") if each.dxftype() == "LWPOLYLINE" else []
            points += [at.vec2 for at in (each.dxf.start, each.dxf.end)] if each.dxftype() == "LINE" else []
        assert border.contains(shapely.MultiPoint([tuple(at) for at in points])), name


def test_each_label_gives_what_its_dimension_spans(drawn):
    for name, document in drawn.documents.items():
        for each in reading.dimensions(document):
            rough = name == "assembly" and each.label.startswith("(")
            assert drawn.unit * abs(figure(each.label) - each.value) < (1.06 if rough else 0.051), each


@pytest.mark.parametrize("name", ["housing_base", "housing_lid"])
def test_a_casting_measures_what_its_sheet_says(drawn, name):
    sizes, solid = printed(drawn, name), drawn.solids[name]
    bores = [(d, at.x) for d, at, way in cylinders(solid) if abs(way.z) > 0.999 and abs(at.y) < 1e-6]
    for bearing in drawn.design.bearings:
        assert sizes[f"{bearing.axis} bore"] == pytest.approx(bearing.outer_diameter, abs=0.002)
        assert pytest.approx((bearing.outer_diameter, bearing.position[0])) in bores
    assert sizes["stage 1 centre distance"] == pytest.approx(
        drawn.design.stages[0].center_distance, abs=0.002
    )
    joint = cq.Compound.makeCompound(
        [f for f in solid.Faces() if f.BoundingBox().ylen + abs(f.Center().y) < 1e-4]
    )
    box, ys, zs = joint.BoundingBox(), levels(solid, "y"), levels(solid, "z")
    assert among(sizes["flange length"], [box.xlen]) and among(sizes["flange to input axis"], [-box.xmin])
    assert among(max(size for feature, size in sizes.items() if "over the bosses" in feature), [box.zlen])
    assert among(sizes["flange thickness"], map(abs, ys))
    for z in (0, -sizes["wall"], sizes["inner length"], sizes["inner length"] + sizes["output boss B"]):
        assert among(z, zs)
    if name == "housing_lid":
        assert among(sizes["height"], [solid.BoundingBox().ymax])
    else:
        assert among(-sizes["shaft height"], ys[:1]) and among(-sizes["depth"], ys)
        assert among(-sizes["depth"] - sizes["floor thickness"], ys)
        assert among(sizes["foot thickness"] - sizes["shaft height"], ys)


def test_each_row_of_a_table_of_holes_is_drilled_there_and_tagged(drawn):
    for product in (each for each in drawn.enclosure.products if each.kind == "casting"):
        document, solid = drawn.documents[product.name], drawn.solids[product.name]
        texts, drilled = reading.texts(document), cylinders(solid)
        start = texts.index("Hole") + 5
        # Z is measured from the face of the input's boss, and on the cap from its own end.
        bores = [hole for hole in product.holes if hole.purpose.startswith("input_") and hole.fit]
        zero, count, heading = min(hole.place.origin[2] for hole in bores), 0, ""
        cells = iter(texts[start : texts.index("NOTES")])
        for cell in cells:
            if not re.fullmatch(r"H\d+|Bore", cell):
                heading = cell if ":" in cell else f"{heading} {cell}"
                continue
            quantity, x, y, zs = int(next(cells)), next(cells), next(cells), next(cells)
            while zs.endswith(";"):
                zs += next(cells)
            assert cell == "Bore" or sum(cell in text.split(", ") for text in texts) > 1
            count += quantity
            size = re.search(r"(?:: |drill )Ø([\d.]+)", heading)
            for z in zs.split(";"):
                mouth = drawn.unit * cq.Vector(float(x), float(y), float(z)) + cq.Vector(0, 0, zero)
                there = [d for d, at, way in drilled if (mouth - at).cross(way).Length < 0.03]
                assert among(drawn.unit * float(size[1]), there) if size else there, (cell, heading)
        assert count == len(product.holes)


def test_a_cover_measures_what_its_sheet_says(drawn):
    for product in (each for each in drawn.enclosure.products if each.made and each.kind != "casting"):
        sizes, solid = printed(drawn, product.name), drawn.solids[product.name]
        box, zs = solid.BoundingBox(), levels(solid, "z")
        turned = [d for d, at, _ in cylinders(solid) if math.hypot(at.x, at.y) < 1e-6]
        circles = [2 * math.hypot(at.x, at.y) for _, at, _ in cylinders(solid)]
        measured = {
            "length": [box.xlen],
            "width": [box.ylen],
            "screw circle": circles,
            "flange thickness": [box.zmax],
            "spigot length": [-box.zmin],
            "spigot bore depth": [z - box.zmin for z in zs[1:-1]],
            "seal depth": [box.zmax - z for z in zs[1:-1]],
        }
        notes = " ".join(reading.texts(drawn.documents[product.name]))
        for name, _, _ in product.sizes:
            if name == "thickness":
                assert among(drawn.unit * figure(notes.partition("Thickness")[2]), [box.zlen])
            elif name not in ("rim", "corner radius"):
                assert among(sizes[name], measured.get(name, turned)), (product.name, name)


def test_the_assembly_drawing_gives_the_overall_and_mounting_sizes(drawn):
    sizes, enclosure = printed(drawn, "assembly"), drawn.enclosure
    boxes = [
        drawn.solids[i.product.name].moved(location(i.place)).BoundingBox()
        for i in enclosure.items
        if i.product.kind != "bearing"
    ]
    ends = [z for _, _, z in enclosure.shaft_ends]
    for name, true in (
        ("width", max(box.xmax for box in boxes) - min(box.xmin for box in boxes)),
        ("height", max(box.ymax for box in boxes) - min(box.ymin for box in boxes)),
        ("length", max(ends) - min(ends)),
    ):
        assert true - 0.15 < sizes[f"overall {name}"] < true + 1.05
    assert among(sizes["shaft height"], [-drawn.solids["housing_base"].BoundingBox().ymin])
    assert among(sizes["oil level"], [-enclosure.item("sight_glass").place.origin[1]])


def test_each_balloon_has_its_row_and_each_row_its_balloon(drawn):
    every = reading.letterings(drawn.documents["assembly"])
    balloons = sorted(int(each.text) for each in every if each.layer == "SYMBOLS" and each.text.isdigit())
    assert balloons == [line.part.item for line in drawn.lines] == list(range(1, len(drawn.lines) + 1))
    assert sum(line.part.quantity for line in drawn.lines) == len(drawn.design.made_parts) + len(
        drawn.enclosure.items
    )
    made, _, bought = "|".join(each.text for each in every).partition("PARTS TO BE BOUGHT")
    for line in drawn.lines:
        part = line.part
        if line.source == "made":
            assert f"|{part.item}|{part.quantity}|{part.name}|" in made
        else:
            assert f"|{part.item}|{part.quantity}|" in bought and line.designation[:20] in bought
        if part.name in drawn.documents:
            assert f"{part.item:02}" in reading.texts(drawn.documents[part.name])
    assert {line.source for line in drawn.lines if line.part.name.endswith("_key")} == {"bought"}


def test_a_spacer_is_listed_with_its_bore_in_the_units_of_the_list(drawn):
    spacer, texts = drawn.design.spacers[0], reading.texts(drawn.documents["assembly"])
    on_the_sheet = texts[texts.index(spacer.name) + 1]
    in_the_csv = next(line.part.description for line in drawn.lines if line.part.name == spacer.name)
    bores = drawn.unit * figure(on_the_sheet), figure(in_the_csv)
    assert bores == pytest.approx([spacer.shape.bore] * 2, abs=0.013)


def test_the_table_and_the_notes_give_one_volume_of_oil_in_the_units_of_the_sheet(drawn):
    texts = reading.texts(drawn.documents["assembly"])
    volume = texts[texts.index("Its volume") + 1]
    unit, litres = ("l", 1) if drawn.unit == 1 else ("US qt", 0.946)
    assert volume.endswith(f" {unit}") and f"Fill with about {volume} of" in " ".join(texts)
    assert litres * figure(volume) == pytest.approx(drawn.design.oil.volume, rel=0.05)


def test_no_two_leaders_of_balloons_cross(drawn):
    marks = list(plain(drawn.sheets[0].marks))
    dots = [
        Box.around(mark.points()).center
        for mark in marks
        if isinstance(mark, Stroke) and mark.closed and Box.around(mark.points()).width < 0.51
    ]
    leaders = [
        shapely.LineString([(at.real, at.imag) for at, _ in mark.chain])
        for mark in marks
        if isinstance(mark, Stroke)
        and mark.layer == Layer.SYMBOLS
        and any(abs(mark.chain[-1][0] - dot) < 0.02 for dot in dots)
    ]
    assert len(leaders) >= len(drawn.lines)
    assert not any(first.crosses(second) for first, second in itertools.combinations(leaders, 2))


def test_the_csv_keeps_its_first_rows_and_columns(drawn):
    rows, without = parts_rows(drawn.design, drawn.lines), parts_rows(drawn.design)
    assert rows[: len(without)] == without and len(rows) == len(drawn.lines)
    assert (
        ",".join(rows[0]) == "item,name,quantity,description,material,treatment,mass (kg),source,designation"
    )
    assert all(bool(row["designation"]) == (row["source"] == "bought") for row in rows)
    base = next(row for row in rows if row["name"] == "housing_base")
    assert base["mass (kg)"] == pytest.approx(7.2e-6 * drawn.solids["housing_base"].Volume(), rel=1e-5)


def test_one_pdf_has_a_page_of_its_own_size_for_each_sheet(drawn, tmp_path):
    write_book(drawn.sheets, tmp_path / "all.pdf", "Reducer")
    with (tmp_path / "all.pdf").open("rb") as file:
        widths = [page.mediabox[2] * 25.4 / 72 for page in PDFPage.get_pages(file)]
    assert widths == pytest.approx([sheet.paper.width for sheet in drawn.sheets], abs=0.01)
    assert len(widths) == len(drawn.documents)


def area(loop):
    return shapely.Polygon(
        [(at.real, at.imag) for at in Stroke(loop, Layer.OUTLINE, closed=True).points()]
    ).area


def test_a_projection_hides_what_is_behind_and_a_section_keeps_its_islands():
    pocket = stepped((10, 0, 12), place=Place((12.0, 10.0, 0.0)))
    part = Product("block", "plate", "Block", Joined((block((0, 40), (0, 20), (0, 30)),), (pocket,)))
    projector = cad.Projector()
    for view in (projector.view, projector.faceted_view):
        for sight, corners in ((FRONT, (0, 0, 40, 20)), (TOP, (0, -30, 40, 0)), (LEFT, (0, 0, 30, 20))):
            points = [at for edge in view([(part, ORIGIN)], sight).edges for at, _ in edge]
            assert Box.around(points) == pytest.approx(corners)
            assert not any(
                Box.around(points).grown(-0.1).meets(Box.around([at]).grown(0.01)) for at in points
            )
    (face,) = projector.section(part, ORIGIN, FRONT._replace(origin=(0.0, 0.0, 5.0))).cut
    assert [area(loop) for loop in face.loops] == pytest.approx([800, 25 * math.pi], rel=2e-3)
    lining = hatched(face, 2.0)
    assert isinstance(lining, Hatch) and area(lining.chain) == pytest.approx(
        4 * (800 - 25 * math.pi), rel=1e-3
    )


def test_an_edge_behind_a_part_shows_only_beside_it():
    pieces = behind([[(0j, 0.0), (10 + 0j, 0.0)], [(1j, 0.0), (10 + 1j, 0.0)]], [Box(4, -1, 7, 1)])
    ends = [at for piece in pieces for at, _ in piece]
    assert ends == pytest.approx([0, 4, 7, 10, 1j, 10 + 1j], abs=0.02)
