"""The quick reading of a STEP file lets no damage through that OCCT's usual reading finds."""

import random
import re

import pytest

import gearcad
from gearcad import Pair, cad
from gearcad.cad import step
from gearcad.errors import CheckError, InputError
from gearcad.geometry.mass import volume
from gearcad.io.writing.mass_check import check_step
from tests.cad.shapes import SHAPES, gear

DAMAGE = {
    "a point moved": (r"(CARTESIAN_POINT\('',\(\s*)([-\d.E]+)", lambda old: f"{float(old) + 0.3:.9f}"),
    "a direction changed": (r"(DIRECTION\('',\(\s*)([-\d.E]+)", lambda old: f"{float(old) + 0.3:.9f}"),
    "a radius changed": (
        r"((?:CIRCLE|CYLINDRICAL_SURFACE)\('',#\d+,)([\d.]+)",
        lambda old: f"{float(old) + 0.3}",
    ),
    "a face turned over": (r"(ADVANCED_FACE\([^;]*?\.)([TF])(?=\.\);)", {"T": "F", "F": "T"}.get),
    "an edge turned round": (r"(ORIENTED_EDGE\([^;]*?\.)([TF])(?=\.\);)", {"T": "F", "F": "T"}.get),
    "a loop turned round": (r"(FACE_BOUND\([^;]*?\.)([TF])(?=\.\);)", {"T": "F", "F": "T"}.get),
    "a face left out": (r"(,\s*)(#\d+,)(?=[#\d,\s]*\)\);\s*#\d+ = ADVANCED_FACE)", lambda old: ""),
}


def passes(path, exact):
    try:
        return bool(check_step(path, exact))
    except CheckError:
        return False


def usual_reading_passes(path, exact):
    usual = cad.read_step(path)
    return bool(usual.Solids()) and usual.isValid() and abs(usual.Volume() / exact - 1) <= 2e-4


@pytest.mark.parametrize("kind", DAMAGE)
def test_damage_to_any_tooth_gets_the_verdict_of_the_usual_reading(kind, tmp_path):
    shape, path = gear(teeth=6, helix_angle=15, shift=0.3, body={"bore": 4}), tmp_path / "gear.step"
    cad.write_step(cad.build_solid(shape), path)
    (pattern, change), text, verdicts = DAMAGE[kind], path.read_text(), []
    for found in random.Random(1).sample(list(re.finditer(pattern, text)), 6):
        path.write_text(text[: found.start(2)] + change(found[2]) + text[found.end(2) :])
        verdicts.append((passes(path, volume(shape)), usual_reading_passes(path, volume(shape))))
    assert all(sound or not passed for passed, sound in verdicts)
    # The usual reading mends what is only turned.
    assert "turned" in kind or not all(passed for passed, _ in verdicts)


@pytest.mark.parametrize("name", ["shaft", "helical rack"])
def test_a_misplaced_vertex_is_weighed_as_the_usual_reading_finds_it(name, tmp_path):
    shape, path = SHAPES[name](), tmp_path / "part.step"
    cad.write_step(cad.build_solid(shape), path)
    text, refused = path.read_text(), 0
    vertices = list(re.finditer(r"VERTEX_POINT\('',#\d+\);\s*#\d+ = CARTESIAN_POINT\('',\(([-\d.E]+)", text))
    for found in vertices[:: len(vertices) // 12]:
        path.write_text(f"{text[: found.start(1)]}{float(found[1]) + 2:.9f}{text[found.end(1) :]}")
        if not usual_reading_passes(path, volume(shape)):
            refused += 1
            assert not passes(path, volume(shape))
    assert refused


@pytest.mark.parametrize("name", ["helical", "finished herringbone", "round bore", "helical rack"])
def test_a_sound_file_needs_no_second_reading(name, tmp_path, monkeypatch):
    shape = SHAPES[name]()
    cad.write_step(cad.build_solid(shape), tmp_path / "part.step")
    monkeypatch.delattr(step, "read_step")
    assert cad.step_volume(tmp_path / "part.step") == pytest.approx(volume(shape), rel=2e-5)


@pytest.mark.parametrize("suffix", [".step", ".3mf"])
def test_without_the_check_the_same_file_is_written_and_not_read(suffix, tmp_path, monkeypatch):
    def data(model, **options):
        (path,) = gearcad.export(model, tmp_path / f"part{suffix}", **options)
        # The header has the time, and an assembly's colours come last, in any order.
        return path.read_bytes().rpartition(b"DATA;")[2].partition(b"MECHANICAL_DESIGN_GEOMETRIC")[0]

    small = gear(teeth=9, shift=0.4)
    models = [small, Pair(small, gear(teeth=12, shift=0.3)), cad.build_solid(small)]
    checked = list(map(data, models))
    monkeypatch.setattr(cad, "step_volume", lambda path, whole: 1.0)
    monkeypatch.setattr("gearcad.io.writing.mass_check._meshes_in_3mf", lambda path: [])
    for model, expected in zip(models, checked, strict=True):
        assert data(model, check=False) == expected
        with pytest.raises(CheckError):
            data(model)


def test_a_design_cannot_skip_the_check(tmp_path):
    stage = {"module": 2, "teeth": [18, 37], "width": 20}
    design = gearcad.rate(gearcad.Spec(duty={"torque": 20, "speed": 1000, "life": 1000}, stage=[stage]))
    for path in (tmp_path / "folder", tmp_path / "drive.step"):
        with pytest.raises(InputError, match="always read back"):
            gearcad.export(design, path, check=False)
    assert not list(tmp_path.iterdir())
