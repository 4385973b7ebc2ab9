"""The summary's tables say only what holds for the design."""

from pathlib import Path

from gearcad import load_design
from gearcad.report.summary.inputs import input_table
from gearcad.report.summary.machine import check_table, shaft_strength_table
from gearcad.report.summary.rating import safety_table

SAVED = Path(__file__).parents[1] / "io" / "saved"


def test_a_shaft_that_has_no_fatigue_is_not_called_weakest_in_it():
    steady = shaft_strength_table(load_design(SAVED / "2-planetary.json"))
    assert "Weakest in yield" in steady.header and "no fatigue" in steady.note
    bent = shaft_strength_table(load_design(SAVED / "2-ground-housing.json"))
    assert "Weakest in fatigue" in bent.header and "no fatigue" not in bent.note


def test_the_material_of_a_housing_that_a_process_left_out_is_not_shown_as_given():
    given = dict(input_table(load_design(SAVED / "2-moulded.json")).rows)
    assert given["reducer.process"] == "moulded"
    assert not any(key.startswith("housing.") for key in given)


def test_only_the_designs_own_weakest_check_is_said_to_govern():
    design = load_design(SAVED / "2-planetary.json")
    assert sum("governs" in row[-1] for row in check_table(design).rows) == 1
    for mesh in design.stages[0].ratings:
        marked = [(row[0].lower(), row[-1]) for row in safety_table(mesh).rows if row[-1] != "passes"]
        assert marked == [(mesh.governing, "passes, least margin here")]
