"""The summary's tables say only what holds for the design."""

from pathlib import Path

from gearcad import load_design
from gearcad.report.summary.inputs import input_table
from gearcad.report.summary.machine import shaft_strength_table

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
