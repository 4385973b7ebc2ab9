"""Installs gearcad as a user would, and runs a design: python -m tests.install [wheel] [git].

Each way gets a new environment outside the checkout, in a folder with a space and non-ASCII letters in its
name. The git URL gives what is committed. It needs the network and some minutes, so pytest leaves it out.
"""

import json
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WAYS = ("wheel", "git")


def run(*words, folder):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(
        words, cwd=folder, env=environment, capture_output=True, text=True, errors="replace"
    )
    if done.returncode:
        sys.exit(f"{' '.join(map(str, words))} gave status {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def source(way, python, home):
    if way == "git":
        return f"git+{ROOT.as_uri()}"
    run(python, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", home / "dist", ROOT, folder=home)
    (wheel,) = (home / "dist").glob("*.whl")
    return wheel


def check(way, home):
    venv.create(home / "env", with_pip=True)
    programs, work = home / "env" / ("Scripts" if os.name == "nt" else "bin"), home / "work"
    python, gearcad = programs / "python", programs / "gearcad"
    run(python, "-m", "pip", "install", source(way, python, home), folder=home)
    work.mkdir()
    inside = "import gearcad, sys; print(gearcad.__file__.startswith(sys.prefix))"
    assert run(python, "-c", inside, folder=work).strip() == "True", "gearcad was imported from elsewhere"
    shipped = json.loads(run(gearcad, "init", "--list", "--json", folder=work))["templates"]
    assert {"single_stage.toml", "gears.csv"} <= set(shipped) and any(
        name.endswith(".py") for name in shipped
    )
    run(gearcad, "init", folder=work)
    run(gearcad, "design", "single_stage.toml", folder=work)
    exports = work / "exports"
    design = json.loads((exports / "design.json").read_text())
    files = [part[key] for part in design["parts"] for key in ("step", "stl", "profile", "drawing")]
    assert design["passed"] and files
    assert all((exports / name).stat().st_size for name in (*files, design["assembly"], "report.html"))
    worst = max(abs(part["mass"]["solid"] / part["mass"]["exact"] - 1) for part in design["parts"])
    assert worst <= 2e-4
    print(f"{way}: {len(list(exports.iterdir()))} files, masses within {worst:.1e}", flush=True)


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(WAYS):
        sys.exit(f"Choose from {' and '.join(WAYS)}, not {' and '.join(unknown)}.")
    for each in sys.argv[1:] or WAYS:
        with tempfile.TemporaryDirectory(prefix="Зубчатое колесо ü ") as scratch:
            check(each, Path(scratch))
