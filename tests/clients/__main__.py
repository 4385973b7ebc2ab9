"""Our files in FreeCAD and LibreCAD, and our scripts in CQ-editor: `python -m tests.clients`.

It installs what is missing: Debian's packages, and CQ-editor from PyPI into .venv-cq-editor.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import gearcad
from gearcad import Pair, PlanetarySet, RackAndPinion, cad
from gearcad.geometry.mass import volume
from tests.cad.shapes import AWKWARD_NAMES, SHAPES, bar, gear
from tests.drawing import librecad
from tests.support.environments import environment

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
MASS_TOLERANCE = 2e-4
SCREEN_PACKAGES = ["xvfb", "xauth", "libgl1", "libgl1-mesa-dri", "libqt5gui5"]
"""A virtual screen with OpenGL; the last brings the libraries that PyQt5's wheel expects."""


def install_debian(packages):
    if not shutil.which("apt-get"):
        return
    query = subprocess.run(["dpkg", "--status", *packages], capture_output=True)
    if query.returncode:
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
        subprocess.run([*apt, "update"], check=True)
        subprocess.run([*apt, "install", "--yes", "--no-install-recommends", *packages], check=True)


def assemblies():
    yield "pair", Pair(gear(teeth=19, helix_angle=15), gear(teeth=40, helix_angle=-15))
    yield "rack and pinion", RackAndPinion(gear(teeth=20), bar(teeth=10))
    yield "planetary", PlanetarySet(module=1.5, sun_teeth=18, planet_teeth=21, planets=3, width=12)
    for name in ("single_stage", "hyperbolic", "expanded"):
        yield name, gearcad.size(gearcad.load_spec(ROOT / "templates" / f"{name}.toml"))


def write_files(folder):
    """Each file, with the names, volumes and places that it must open with."""
    parts = [(name, make()) for name, make in SHAPES.items()] + [(name, gear()) for name in AWKWARD_NAMES]
    for index, (name, shape) in enumerate(parts):
        path = folder / f"part {index}.step"
        cad.write_step(cad.build_solid(shape), path, name)
        yield path, [(name, volume(shape), (0, 0, 0))]
    for name, model in assemblies():
        path = folder / f"{name}.step"
        cad.write_step(cad.build_assembly(model, name), path)
        yield path, [(part.name, volume(part.shape), part.position) for part in model.placements()]


def complete_reducer_faults(wanted, found):
    """FreeCAD names the uses of a repeated product in its own way, so only the other names are looked for."""
    solids = [solid for each in wanted.children for solid in each.obj.Solids()]
    if found["solids"] != len(solids) or not found["valid"]:
        yield f"it has {found['solids']} solids, not {len(solids)} valid ones"
    for each in wanted.children:
        if not each.metadata and each.name not in found["names"]:
            yield f"{each.name} is missing"
    exact = sum(each.Volume() for each in solids)
    if abs(found["volume"] / exact - 1) > MASS_TOLERANCE:
        yield f"it holds {found['volume']:.7g} mm³, not {exact:.7g}"


def write_complete_reducers(folder):
    for name in ("single_stage", "coaxial", "three_stage"):
        design = gearcad.size(gearcad.load_spec(ROOT / "templates" / f"{name}.toml"))
        assembly, path = cad.build_assembly(design, name, complete=True), folder / f"complete {name}.step"
        cad.write_step(assembly, path)
        yield path, assembly


def freecad_faults(wanted, found):
    if sorted(found) != sorted(name for name, _, _ in wanted):
        yield f"the parts are named {sorted(found)}, not {[name for name, _, _ in wanted]}"
        return
    for name, exact, position in wanted:
        part = found[name]
        if part["solids"] != 1 or not part["valid"]:
            yield f"{name} is not one valid solid"
        if abs(part["volume"] / exact - 1) > MASS_TOLERANCE:
            yield f"{name} holds {part['volume']:.7g} mm³, not {exact:.7g}"
        if any(abs(got - true) > 1e-6 for got, true in zip(part["position"], position, strict=True)):
            yield f"{name} stands at {part['position']}, not at {position}"


def check_freecad(folder):
    if not shutil.which("freecadcmd"):
        install_debian(["freecad-python3"])
    if not shutil.which("freecadcmd"):
        return ["freecadcmd is not on the PATH. Install FreeCAD."]
    wanted, complete = dict(write_files(folder)), dict(write_complete_reducers(folder))
    settings = {"GEARCAD_FILES": str(folder), "FREECAD_USER_HOME": str(folder), "LC_ALL": "C.UTF-8"}
    done = subprocess.run(
        ["freecadcmd", HERE / "in_freecad.py"], env=os.environ | settings, capture_output=True, text=True
    )
    if not (folder / "found.json").exists():
        return [f"FreeCAD stopped:\n{done.stdout}{done.stderr}"]
    report = json.loads((folder / "found.json").read_text())
    found = report["files"]
    worst = max(
        abs(found[path.name][name]["volume"] / exact - 1)
        for path, parts in wanted.items()
        for name, exact, _ in parts
        if name in found[path.name]
    )
    print(f"FreeCAD {report['version']}: {len(found)} files; greatest volume difference {100 * worst:.4f} %")
    return [
        f"{path.name}: {fault}"
        for path, parts in wanted.items()
        for fault in freecad_faults(parts, found[path.name])
    ] + [
        f"{path.name}: {fault}"
        for path, assembly in complete.items()
        for fault in complete_reducer_faults(assembly, found[path.name])
    ]


def check_cq_editor(folder):
    install_debian(SCREEN_PACKAGES)
    # That release of PyQt5 crashes on looking up its own plugins.
    python = environment("cq-editor", "cq-editor", "PyQt5!=5.15.12", f"--editable={ROOT}")
    scripts = [shutil.copy(script, folder) for script in sorted((ROOT / "templates").glob("*.py"))]
    # CQ-editor would otherwise read and overwrite the user's own settings.
    settings = {"XDG_CONFIG_HOME": str(folder), "QT_QPA_PLATFORM": "xcb"}
    # Its viewer needs an X server, so Qt's own offscreen mode will not do.
    screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24"]
    done = subprocess.run([*screen, python, HERE / "in_cq_editor.py", *scripts], env=os.environ | settings)
    return [f"CQ-editor ended with status {done.returncode}"] if done.returncode else []


def check_librecad(folder):
    install_debian(["librecad", "poppler-utils"])
    return [] if librecad.check(folder) else ["LibreCAD does not show the drawings as their PDFs do"]


def main():
    checks = {"freecad": check_freecad, "librecad": check_librecad, "cq-editor": check_cq_editor}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=checks)
    only, faults = parser.parse_args().only, []
    for name in [only] if only else checks:
        with tempfile.TemporaryDirectory(prefix="gearcad шестерни ") as folder:
            faults += checks[name](Path(folder))
    print("\n".join(faults) or "No faults.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
