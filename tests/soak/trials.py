"""One trial of the soak: a seeded gear or duty, taken to its files, which are read back and weighed."""

import json
import re
import tempfile
import traceback
import warnings
from pathlib import Path
from typing import NamedTuple

import ezdxf
import numpy as np
import trimesh

import gearcad
from gearcad.errors import GearcadWarning, InputError, NoFeasibleDesignError
from gearcad.geometry.mass import volume
from tests.soak.duties import kind_of, soak_duty
from tests.soak.refusals import duty_refusal_is_right, gear_refusal_is_right
from tests.support.random_gears import random_cluster, random_gear, random_motor_pinion, random_toothed_rack
from tests.support.solids import open_edges

MASS_TOLERANCE = 2e-4
MESH_TOLERANCE = 0.01
"""Of an STL's volume."""
MOST_MESHED_FACES = 1000
"""CadQuery's mesher takes minutes over the end faces of larger gears."""
RACK_SHARE = 0.05
CLUSTER_SHARE = 0.02
WIDE_HUB_SHARE = 0.02
"""Few of these two, whose teeth end against other faces: one can take a minute to build."""
LARGE_SHARE = 0.01
"""Of gears with 121 to 1000 teeth. The rest stop at 60, since reading STEP takes the time."""
OWN_CHECK, MESHED, EVERY_FILE, WHOLE_FOLDER = 4, 16, 48, 13
"""One gear in 4 is also put to gearcad's own check, one in 16 is meshed, and one in 48 gets all its files.

Gears above 120 teeth are all checked and meshed.

Every thirteenth duty gets its whole folder.
"""


class Outcome(NamedTuple):
    seed: int
    verdict: str
    """One of "built", "refused" and "fault"."""
    detail: str = ""
    mass_error: float = 0.0
    groups: tuple[str, ...] = ()
    """Under which the soak counts it."""


def without_numbers(message):
    """A refusal's kind, for counting."""
    return re.sub(r"-?\d+(\.\d+)?(e[-+]?\d+)?", "#", message.splitlines()[0])[:100]


def _mass_error(shape, folder, own_check=False, meshed=False):
    from gearcad import cad

    built, path = cad.build_for_step(shape), folder / "solid.step"
    cad.write_step(built, path)
    (read,) = cad.read_step(path).Solids()
    assert read.isValid(), "the STEP file holds an invalid solid"
    assert len(read.Faces()) == len(built.Faces()), "reading the STEP file changed its faces"
    if meshed and len(built.Faces()) <= MOST_MESHED_FACES:
        assert open_edges(built, 0.1, 0.5) == 0, "CadQuery's own mesh of the solid leaks"
    if meshed:  # It raises unless the mesh is closed.
        cad.triangulate(shape, 0.01 * getattr(shape, "module", 1))
    error = abs(read.Volume() / volume(shape) - 1)
    assert error <= MASS_TOLERANCE, f"the mass is off by {error:.2e}"
    if own_check:
        assert abs(cad.step_volume(path) / volume(shape) - 1) <= MASS_TOLERANCE, "gearcad's own check differs"
    return error


def _check_dxf(path):
    document = ezdxf.readfile(path)
    assert len(document.modelspace()) and not document.audit().errors, f"{path.name} is empty or damaged"


def _check_other_files(shape, folder):
    # A cluster has two outlines, and so no single profile.
    profile = [] if isinstance(shape, gearcad.Cluster) else ["part.dxf"]
    for name in ["part.stl", "part.drawing.dxf", "part.pdf", *profile]:
        gearcad.export(shape, folder / name)
    mesh = trimesh.load(folder / "part.stl")
    assert mesh.is_watertight, "the STL leaks"
    assert abs(mesh.volume / volume(shape) - 1) < MESH_TOLERANCE, "the STL has the wrong volume"
    for path in folder.glob("*.dxf"):
        _check_dxf(path)


def _trial(seed, groups, accept, check, refusal_is_right):
    """Only `accept` may refuse: what it lets through must be built."""
    try:
        with warnings.catch_warnings(), tempfile.TemporaryDirectory() as folder:
            warnings.simplefilter("ignore", GearcadWarning)
            try:
                accepted = accept()
            except (InputError, NoFeasibleDesignError) as refusal:
                right = refusal_is_right(str(refusal))
                assert right is not False, f"a second opinion does not share the refusal: {refusal}"
                return Outcome(seed, "refused", str(refusal), groups=(*groups, *["confirmed"] * bool(right)))
            mass_error, more = check(accepted, Path(folder))
            return Outcome(seed, "built", mass_error=mass_error, groups=(*groups, *more))
    except Exception:  # noqa: BLE001
        return Outcome(seed, "fault", traceback.format_exc(limit=-3), groups=groups)


def random_part(seed):
    """Its class and its keywords."""
    rng = np.random.default_rng(seed)
    if rng.random() < RACK_SHARE:
        return gearcad.GearRack, random_toothed_rack(rng)
    if rng.random() < CLUSTER_SHARE:
        return gearcad.Cluster, random_cluster(rng)
    if rng.random() < WIDE_HUB_SHARE:
        return gearcad.Gear, random_motor_pinion(rng)
    if rng.random() < LARGE_SHARE:
        return gearcad.Gear, random_gear(rng, most_teeth=1000, fewest_teeth=121)
    return gearcad.Gear, random_gear(rng, most_teeth=60)


def gear_trial(seed):
    kind, fields = random_part(seed)
    large = fields["teeth"] > 120

    def check(shape, folder):
        error = _mass_error(shape, folder, large or seed % OWN_CHECK == 0, large or seed % MESHED == 0)
        if seed % EVERY_FILE:
            return error, ()
        _check_other_files(shape, folder)
        return error, ("with STL, DXF and sheets",)

    groups = ("above 120 teeth",) * large
    return _trial(seed, groups, lambda: kind(**fields), check, lambda why: gear_refusal_is_right(fields, why))


def _check_folder(design, folder):
    """`export` itself reads every STEP file back, and raises unless it weighs right."""
    written = gearcad.export(design, folder)
    assert all(path.stat().st_size for path in written)
    for path in written:
        if path.suffix == ".dxf":
            _check_dxf(path)
    again = gearcad.rate(gearcad.load_spec(folder / "as_built.toml"))
    assert again.passed, again.failures
    return bool(json.loads((folder / "design.json").read_text("utf-8")).get("reducer"))


def duty_trial(seed):
    tables = soak_duty(seed)

    def check(design, folder):
        assert design.passed, design.failures
        assert gearcad.Design.from_dict(design.to_dict()).to_dict() == design.to_dict()
        for stage in design.stages:
            assert not stage.pair.interference, stage.pair.interference
        shapes = {each.shape for each in design.placements()}
        error = max(_mass_error(shape, folder) for shape in shapes)
        if seed % WHOLE_FOLDER != WHOLE_FOLDER - 1:
            return error, ()
        return error, ("whole folder", *["with reducer.step"] * _check_folder(design, folder / "out"))

    return _trial(
        seed,
        (kind_of(seed),),
        lambda: gearcad.size(gearcad.Spec.from_dict(tables)),
        check,
        lambda why: duty_refusal_is_right(tables, why),
    )
