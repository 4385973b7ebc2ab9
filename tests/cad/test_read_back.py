"""The quick reading of a STEP file lets no damage through that OCCT's usual reading finds."""

import random
import re

import pytest

import gearcad
from gearcad import Pair, cad
from gearcad.cad import step
from gearcad.errors import CheckError
from gearcad.geometry.mass import volume
from gearcad.io.writing.mass_check import check_step
from tests.cad.shapes import SHAPES, gear

DAMAGE = {
    "a point moved": (r"(CARTESIAN_POINT\('',\(\s*)([-\d.E]+)", lambda old: f"{float(old) + 0.3:.9f}"),
    "a radius changed": (
        r"((?:CIRCLE|CYLINDRICAL_SURFACE)\('',#\d+,)([\d.]+)",
        lambda old: f"{float(old) + 0.3}",
    ),
    "a face turned over": (r"(ADVANCED_FACE\([^;]*?\.)([TF])(?=\.\);)", {"T": "F", "F": "T"}.get),
    "an edge turned round": (r"(ORIENTED_EDGE\([^;]*?\.)([TF])(?=\.\);)", {"T": "F", "F": "T"}.get),
    "a face left out": (r"(,\s*)(#\d+,)(?=[#\d,\s]*\)\);\s*#\d+ = ADVANCED_FACE)", lambda old: ""),
}


def passes(path, exact):
    try:
        return bool(check_step(path, exact))
    except CheckError:
        return False


@pytest.mark.parametrize("kind", DAMAGE)
def test_damage_to_any_tooth_gets_the_verdict_of_the_usual_reading(kind, tmp_path):
    shape, path = gear(teeth=6, helix_angle=15, shift=0.3, body={"bore": 4}), tmp_path / "gear.step"
    cad.write_step(cad.build_solid(shape), path)
    (pattern, change), text, verdicts = DAMAGE[kind], path.read_text(), []
    for found in random.Random(1).sample(list(re.finditer(pattern, text)), 6):
        path.write_text(text[: found.start(2)] + change(found[2]) + text[found.end(2) :])
        usual = cad.read_step(path)
        sound = bool(usual.Solids()) and usual.isValid() and abs(usual.Volume() / volume(shape) - 1) <= 2e-4
        verdicts.append((passes(path, volume(shape)), sound))
    assert all(sound or not passed for passed, sound in verdicts)
    # The usual reading mends what is only turned.
    assert "turned" in kind or not all(passed for passed, _ in verdicts)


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
    monkeypatch.setattr(cad, "step_volume", lambda path: 1.0)
    monkeypatch.setattr("gearcad.io.writing.mass_check._meshes_in_3mf", lambda path: [])
    for model, expected in zip(models, checked, strict=True):
        assert data(model, check=False) == expected
        with pytest.raises(CheckError):
            data(model)
