"""design.json opens as it was saved, and never as something else."""

import copy
import json
import random
from pathlib import Path

import pytest

import gearcad
from gearcad.errors import CheckError, InputError
from gearcad.io.saved import saved_form
from tests.support.specs import SMALL, spec_file

FIXTURES = sorted((Path(__file__).parent / "saved").glob("*.json"))
"""At least one of each format, as gearcad wrote it. Add to them, and never change one."""


@pytest.fixture(scope="module")
def design(tmp_path_factory):
    return gearcad.size(gearcad.load_spec(spec_file(tmp_path_factory.mktemp("spec"), SMALL)))


@pytest.fixture
def load(tmp_path):
    def load(content):
        content = content if isinstance(content, bytes) else json.dumps(content).encode()
        (tmp_path / "design.json").write_bytes(content)
        return gearcad.load_design(tmp_path)

    return load


def leaves(data, place=()):
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from leaves(value, (*place, key))
    else:
        yield place, data


def changed(data, place, value):
    data = inner = copy.deepcopy(data)
    for key in place[:-1]:
        inner = inner[key]
    inner[place[-1]] = value
    return data


def test_there_are_fixtures():
    assert FIXTURES


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)
def test_a_design_of_an_earlier_release_opens_whole_and_exports(path, tmp_path):
    saved, design = json.loads(path.read_text()), gearcad.load_design(path)
    del saved["checksum"], saved["format_version"]
    assert dict(leaves(saved)).items() <= dict(leaves(design.to_dict())).items()
    written = {each.name for each in gearcad.export(design, tmp_path, solids=False)}
    assert {part["profile"] for part in saved["parts"]} | {"report.html"} <= written


@pytest.mark.parametrize(
    "path", [each for each in FIXTURES if each.name.startswith("1-")], ids=lambda path: path.stem
)
def test_a_design_of_format_1_says_what_was_never_checked_and_can_be_picked_from(path, load):
    saved, design = json.loads(path.read_text()), gearcad.load_design(path)
    assert (design.format_version, design.migrated_from, design.bearings) == (2, 1, ())
    assert "bearings were never checked" in design.warnings[-1]
    assert "bearings" in design.not_rated
    assert len(design.checks) == 8 * len(design.stages)
    assert load(saved_form(design)) == design
    picked = gearcad.pick(design, 2)
    assert [[stage.pinion.teeth, stage.wheel.teeth] for stage in picked.stages] == [
        stage["teeth"] for stage in saved["search"]["best"][1]["stages"]
    ]
    assert len(picked.bearings) == 2 * len(design.stages) + 2
    assert load(saved_form(picked)) == picked

    unsigned = {key: value for key, value in saved.items() if key != "checksum"}
    assert load(unsigned) == design
    for edited in (changed(saved, ("ratio",), 7.0), changed(unsigned, ("spec", "duty", "speed"), 77.0)):
        with pytest.raises(InputError, match="changed or damaged"):
            load(edited)


def test_a_design_comes_back_with_or_without_its_checksum(design, load):
    assert load(saved_form(design)).to_dict() == load(design.to_dict()).to_dict() == design.to_dict()


def test_a_picked_design_comes_back_without_its_checksum(design, load):
    other = gearcad.pick(design, 2)
    assert load(other.to_dict()).to_dict() == other.to_dict()


def test_saving_it_again_elsewhere_needs_no_new_search(design, load, monkeypatch):
    monkeypatch.delattr("gearcad.io.saved.size")
    text = json.dumps(saved_form(design), indent="\t", sort_keys=True).replace(".0,\n", ",\r\n")
    assert load(text.encode("utf-16")).to_dict() == design.to_dict()


@pytest.mark.parametrize(
    ("place", "value", "message"),
    [
        (("stages", 0, "wheel", "thinning"), 0.2, r"stages\[1\].wheel.thinning is 0.2, but its spec gives"),
        (("parts", 1, "shape", "body", "chamfer"), 0.1, r"parts\[2\].shape.body.chamfer is 0.1"),
        (("spec", "duty", "torque"), 22, "changed"),
        (("spec", "duty", "torque"), 1e6, "no longer gives a design"),
        (("passed",), False, "passed is False"),
        (("keys",), [], "keys has 0 entries"),
        (("format_version",), 3, "Upgrade gearcad"),
        (("parts", 0, "name"), "wheel", "a name of its own"),
        (("parts", 0, "name"), " ", "a name of its own"),
        (("stages",), None, "stages is None"),
    ],
)
def test_an_edit_is_refused_by_name(design, load, place, value, message):
    with pytest.raises(InputError, match=message):
        load(changed(saved_form(design), place, value))


def test_no_figure_can_be_changed_unnoticed(design, load, monkeypatch):
    # The spec is left alone here, so its search would give this same design each time.
    monkeypatch.setattr("gearcad.io.saved.size", lambda spec: design)
    saved = saved_form(design)
    numbers = [(at, value) for at, value in leaves(saved) if type(value) in (int, float) and at[0] != "spec"]
    for place, value in random.Random(1).sample(numbers, 60):
        with pytest.raises(InputError):
            load(changed(saved, place, value + 1 if isinstance(value, int) else value * 1.001 + 1e-3))


@pytest.mark.parametrize("place", [("stages", 0, "wheel", "thinning"), ("parts", 0, "density")])
def test_a_design_changed_in_python_is_not_exported(design, tmp_path, place):
    other = gearcad.Design.from_dict(changed(design.to_dict(), place, 0.2 if "thinning" in place else 500))
    for path in (tmp_path, tmp_path / "design.json"):
        with pytest.raises(CheckError, match="not the part that was rated"):
            gearcad.export(other, path)


def test_parts_may_be_renamed(design, load):
    renamed = load(changed(saved_form(design), ("parts", 1, "name"), "Колесо 7"))
    assert renamed.stages[0].parts == ("pinion", "Колесо 7")
    assert renamed.part("Колесо 7").shape == design.stages[0].wheel


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[: text.index('"stages"')], "is cut short"),
        (lambda text: text.replace('"passed": true', '"passed": true, "passed": false', 1), "'passed' twice"),
        (lambda text: text.replace('"torque": 20.0', '"torque": NaN'), "holds NaN"),
        (lambda text: text.replace('"torque": 20.0', '"torque": 1e999'), "not a finite number"),
        (lambda text: text.replace('"torque": 20.0', '"torque": 20,0'), "not valid JSON"),
        (lambda text: "[" * 100_000, "too large"),
        (lambda text: "[1, 2]", "holds no design"),
        (lambda text: "", "is empty"),
    ],
)
def test_a_damaged_file_is_refused(design, load, damage, message):
    with pytest.raises(InputError, match=message):
        load(damage(json.dumps(saved_form(design))).encode())
