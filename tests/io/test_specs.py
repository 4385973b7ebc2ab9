"""Specs, and the tables that they name, as people write them."""

import math
import re

import pytest

from gearcad import load_spec
from gearcad.errors import InputError
from gearcad.io.reading.text import EncodingGuessWarning

CLEAN = """# Привод
[duty]
torque = 120.5  # N·m
speed = 1450
ratio = 4
life = 20000

[material]
name = "40Х"

[search]
center_distance = [100, 200]
"""
DUTY = "[duty]\nspeed = 1000\nratio = 4\nlife = 1000\n"
SPECTRUM = DUTY + 'spectrum = "loads.csv"\n'
CYCLE = DUTY + 'torque = 50\n[flywheel]\ncycle = "loads.csv"\nunevenness = "5 %"\n'


@pytest.fixture
def load(tmp_path):
    def load(content, table=None, table_name="loads.csv"):
        if table is not None:
            (tmp_path / table_name).parent.mkdir(exist_ok=True)
            (tmp_path / table_name).write_bytes(table if isinstance(table, bytes) else table.encode())
        (tmp_path / "a.toml").write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_spec(tmp_path / "a.toml")

    return load


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("[duty]\ntorque", "[Duty]\nTORQUE").replace("center", "centre"),
        CLEAN.replace(" = ", "\xa0=\t"),
        CLEAN.replace("120.5", '"120,5 N·m"').replace("1450", '"1450 rpm"'),
    ],
    ids=range(7),
)
def test_a_variant_reads_as_the_clean_spec(load, content):
    spec = load(content)
    assert (spec.duty.torque, spec.duty.speed, spec.material.name) == (120.5, 1450, "40Х")
    assert spec.search.center_distance == (100, 200)


def test_a_code_page_is_read_with_a_note(load):
    with pytest.warns(EncodingGuessWarning, match="cp1251"):
        assert load(CLEAN.encode("cp1251")).material.name == "40Х"


def test_a_stray_byte_does_not_garble_the_rest(load):
    with pytest.raises(InputError, match="line 3: the text is not valid utf-8"):
        load(CLEAN.encode().replace(b"120.5", b"120.5 #\xff"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("torque", "torqe", "a.toml: duty: 'torqe' is not a known name. Did you mean 'torque'?"),
        ("[search]", "[serach]", "Did you mean 'search'?"),
        ("[search]", "[search]\ngrade = 6", "'grade' is in the wrong place. Put it under [reducer]."),
        ("[duty]", "", "'torque' is in the wrong place. Put it under [duty]."),
        ("120.5", "120,5", "line 3: 'torque = 120,5  # N·m' is not valid TOML"),
        ("120.5", "25 hp", "in quotation marks"),
        ("120.5", "nan", "duty.torque: nan is not a finite number"),
        ("120.5", "inf", "duty.torque: inf is not a finite number"),
        ("120.5", "-5", "duty.torque is -5"),
        ("120.5", "true", "duty.torque: True is not a number"),
        ("120.5", "2026-01-01", "is not a number"),
        ("120.5", "1" * 5000, "too large"),
        ("[search]", "[[stage]]\nteeth = [20.5, 80]\n[search]", "20.5 is not a whole number"),
        ("ratio = 4", "ratio = 4\nratio = 5", "given twice"),
        ("ratio = 4", "ratio = 4\nRatio = 5", "given twice"),
        ("ratio = 4", 'ratio = 4\nspectrum = "none.csv"', "none.csv does not exist"),
        ("ratio = 4", 'ratio = 4\nspectrum = ""', "it is a folder"),
        ("ratio = 4", 'ratio = 4\nspectrum = "a\\u0000b"', "not a possible path"),
        ("# Привод", "#" * 2**20, "larger than the limit of 1 MB"),
    ],
    ids=range(19),
)
def test_a_bad_spec_is_refused_with_its_place(load, old, new, message):
    with pytest.raises(InputError, match=re.escape(message)):
        load(CLEAN.replace(old, new))


@pytest.mark.parametrize(
    "table",
    [
        "torque,speed,share\n100.5,500,0.25\n-50,1000,0.75\n",
        "Hoist\r\n\r\nTorque (kN·m);Speed [rpm];Time share, %\r\n0,1005;500;25\r\n-0,05;1000;75\r\n".encode(
            "utf-16"
        ),
        "torque\tspeed\tshare\n-\t-\t-\n100.5\t500\t25 %\n−50\t1000\t75 %\n",
        "torque（N·m）,speed,share\n100.5,500,0.25\n-50,1000,0.75\n",
    ],
    ids=range(4),
)
def test_a_spectrum_is_read_from_beside_the_spec(load, table):
    bins = [value for each in load(SPECTRUM, table).duty.spectrum for _, value in each]
    assert bins == pytest.approx([100.5, 500, 0.25, -50, 1000, 0.75])


def test_a_table_is_found_by_a_windows_path(load):
    spec = load(
        SPECTRUM.replace("spectrum", "Spectrum").replace("loads", r"data\New"),
        "torque,share\n7,1",
        "data/new.csv",
    )
    assert spec.duty.nominal_torque == 7


def test_a_cycle_takes_its_headings_units(load):
    spec = load(CYCLE, "angle (rad),torque (lbf ft)\n0,0\n3,100\n")
    last = spec.flywheel.cycle[-1]
    assert (last.angle, last.torque, last.inertia) == pytest.approx((540 / math.pi, 135.581795, 0))


@pytest.mark.parametrize(
    ("spec", "table", "message"),
    [
        (CYCLE, "angle,torque,inertia\n0,1,2\n\n90,1,\n", "loads.csv, line 4: inertia is blank"),
        (CYCLE, "angle,torque,inertia\n0,1,-2\n90,1,2\n", "loads.csv, line 2: inertia is -2"),
        (SPECTRUM, "torque,share\n10,0.5\nNaN,0.5\n", "loads.csv, line 3: torque: 'NaN' is not a number"),
        (SPECTRUM, "torque,share\n10,0.5\n20,0.2\n", "add up to 0.7"),
    ],
    ids=range(4),
)
def test_a_bad_table_is_refused_with_its_line(load, spec, table, message):
    with pytest.raises(InputError, match=re.escape(message)):
        load(spec, table)


@pytest.mark.parametrize("path", [None, 3, "", "a\0b", "x" * 5000], ids=range(5))
def test_what_is_no_path_is_refused(path):
    with pytest.raises(InputError, match="path"):
        load_spec(path)
