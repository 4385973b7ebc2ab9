"""STEP files: their schema, units, names and colours, and what happens when they go wrong."""

import re

import cadquery as cq
import pytest
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.STEPControl import STEPControl_Writer

from gearcad import Pair, build_assembly, build_solid, cad
from gearcad.cad import brep
from gearcad.errors import CheckError, OutputError
from gearcad.geometry.mass import volume
from gearcad.geometry.placement import Placed
from gearcad.geometry.shaft import Key
from tests.cad.shapes import AWKWARD_NAMES, gear

KEY = Key(shaft_diameter=30, length=40)


@pytest.fixture
def path(tmp_path):
    folder = tmp_path / "мои шестерни é"
    folder.mkdir()
    return folder / "колесо 1.step"


def test_it_is_ap214_in_millimetres_whatever_the_caller_has_set(path, capfd):
    cad.write_step(build_solid(KEY), path)
    before = {name: Interface_Static.CVal_s(name) for name in ("write.step.unit", "write.step.schema")}
    try:
        Interface_Static.SetCVal_s("write.step.unit", "INCH")
        Interface_Static.SetCVal_s("write.step.schema", "AP203")
        cad.write_step(build_solid(KEY), path)
        assert Interface_Static.CVal_s("write.step.unit") == "INCH"
    finally:
        for name, value in before.items():
            Interface_Static.SetCVal_s(name, value)
    text = path.read_text("ascii")
    assert "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214" in text
    assert "SI_UNIT(.MILLI.,.METRE.)" in text and "INCH" not in text
    assert text.count("MANIFOLD_SOLID_BREP") == 1
    assert cad.step_volume(path) == pytest.approx(volume(KEY))
    assert capfd.readouterr() == ("", "")


def test_an_assembly_keeps_its_names_colours_and_places(path):
    pair = Pair(gear(teeth=9, shift=0.4), gear(teeth=12, shift=0.3, width=16))
    written = build_assembly(pair, "редуктор")
    cad.write_step(written, path)
    read = cq.Assembly.importStep(str(path))
    assert read.name == "редуктор"
    for before, after in zip(written.children, read.children, strict=True):
        assert after.name == before.name
        assert after.color.toTuple() == pytest.approx(before.color.toTuple(), abs=1e-4)
        assert sum(after.loc.toTuple(), ()) == pytest.approx(sum(before.loc.toTuple(), ()))
    assert read.children[1].loc.toTuple()[0] == pytest.approx((pair.center_distance, 0, 2))
    assert cad.step_volume(path) == pytest.approx(volume(pair.pinion) + volume(pair.wheel), rel=2e-5)


def test_users_names_stay_text(path):
    names = [*AWKWARD_NAMES, "two\nlines", "🙂 é", "long " * 40 + "name"]
    parts = [Placed(name, KEY.replace(length=40 + index)) for index, name in enumerate(names)]
    cad.write_step(build_assembly(parts), path)
    assert [child.name for child in cq.Assembly.importStep(str(path)).children] == names
    assert path.read_bytes().isascii()


def test_parts_with_one_solid_are_products_of_their_own(path):
    solids = dict.fromkeys("ab", build_solid(KEY))
    cad.write_step(build_assembly([Placed("a", KEY), Placed("b", KEY, (0, 0, 50))], "set", solids), path)
    assert re.findall(r"PRODUCT\('(.*?)'", path.read_text()) == ["set", "a", "b"]


def test_a_part_is_named_and_keeps_its_place(path):
    cad.write_step(build_solid(KEY).moved(z=7), path, "Я's key")
    assert re.findall(r"PRODUCT\('(.*?)'", path.read_text())[0] == r"\X2\042F0027\X0\s key"
    assert cad.read_step(path).Center().z == pytest.approx(7)


@pytest.mark.parametrize("name", [*AWKWARD_NAMES, "@0@ 1", "long " * 40 + "name"])
def test_a_solid_alone_gives_the_file_that_a_document_of_it_would(name, path):
    def text():
        return re.sub(r"\s|\d{4}-\d\d-\d\dT[\d:]+", "", path.read_text())

    cad.write_step(build_solid(KEY), path, name)
    alone = text()
    # A plain `Shape` is not known for one solid, and so goes through OCCT's document.
    cad.write_step(cq.Shape(build_solid(KEY).wrapped), path, name)
    assert alone == text()


def test_the_same_solid_gives_the_same_data(path):
    def data():
        cad.write_step(build_solid(gear(teeth=6)), path)
        return path.read_text().partition("DATA;")[2]

    assert data() == data()


@pytest.mark.parametrize("build", [build_solid, lambda key: build_assembly([Placed("a", key)])])
def test_a_failure_of_the_writer_is_raised_and_the_old_file_stays(build, path, monkeypatch):
    path.write_text("earlier")
    monkeypatch.setattr(STEPControl_Writer, "WriteStream", lambda *_: IFSelect_ReturnStatus.IFSelect_RetFail)
    with pytest.raises(OutputError, match="'key' could not be turned into STEP"):
        cad.write_step(build(KEY), path, "key")
    assert path.read_text() == "earlier"


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(OutputError, match=r"absent.key\.step could not be written: No such file"):
        cad.write_step(build_solid(KEY), tmp_path / "absent" / "key.step")


def test_reading_back_refuses_a_damaged_file(path):
    with pytest.raises(CheckError, match="could not be read back"):
        cad.step_volume(path)
    cad.write_step(build_solid(KEY), path)
    whole = path.read_bytes()
    for damaged in (b"", whole[: len(whole) // 2], b"\xff\xfe not STEP"):
        path.write_bytes(damaged)
        with pytest.raises(CheckError, match="holds no shape"):
            cad.step_volume(path)


def test_reading_back_refuses_an_open_solid(path):
    cad.write_step(brep.solid(face.wrapped for face in build_solid(KEY).Faces()[1:]), path)
    with pytest.raises(CheckError, match="does not read back as valid solids"):
        cad.step_volume(path)
