"""Solids beside py-gearworks and bd-warehouse, as Markdown tables: `python -m benchmarks.solids`.

The peers need another OCP, so they are installed in .venv-peers. Every build is the first of a new process,
timed from the gear's numbers to its solid; imports are not timed.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

import numpy as np

from gearcad import Gear, cad
from tests.support.cutter import Simulation
from tests.support.environments import environment
from tests.support.solids import toothing_points

PEERS = {"py-gearworks": "0.0.24", "bd-warehouse": "0.4.0"}
CASES = [(2, 20, 0, 20), (8, 17, 15.8, 100), (8, 103, 15.8, 100), (1, 200, 0, 15)]
WHEEL = CASES[2]
WHEEL_BODY = {
    "bore": 140,
    "key_slot": True,
    "hub_diameter": 224,
    "hub_length": 160,
    "rim_diameter": 760,
    "web_thickness": 30,
    "fillet": 10,
    "chamfer": 3,
}
TOOTH_COUNTS = (100, 200, 500, 1000)


def fields(case):
    return dict(zip(("module", "teeth", "helix_angle", "width"), case, strict=True))


class Timer:
    def __init__(self, runs, clock):
        self.runs, self.clock = runs, clock
        self.peer_python = environment("peers", *(f"{name}=={number}" for name, number in PEERS.items()))

    def __call__(self, library, gear, step_path=None):
        """The medians of seconds and of megabytes added to the process."""
        python = self.peer_python if library in PEERS else sys.executable
        command = [python, Path(__file__).with_name("solids_builders.py"), library, json.dumps(gear)]
        results = []
        for run in range(self.runs):
            output = subprocess.check_output([*command, step_path] if step_path and not run else command)
            results.append(json.loads(output.splitlines()[-1]))
        return [statistics.median(result[key] for result in results) for key in (self.clock, "memory")]


def errors(case, path):
    """In µm, above the reference circle and on the whole tooth, from the cutter that suits the solid best."""
    gears = [Gear(**fields(case), rack={"tip_radius": radius}) for radius in (0.38, 0)]
    points = toothing_points(gears[0], cad.read_step(path), most_faces=30)
    above = np.hypot(points[:, 0], points[:, 1]) > gears[0].pitch_diameter / 2
    misses = min((1000 * Simulation(gear).deviation(points) for gear in gears), key=np.max)
    return misses[above].max(), misses.max()


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    print("\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines), end="\n\n", flush=True)


def beside_peers(timer, folder):
    rows, verdicts = [], []
    for case in CASES:
        name, seconds, sizes = "{}, {}, {}°, {}".format(*case), {}, {}
        for library in ("gearcad", *PEERS):
            path = folder / f"{library}.step"
            seconds[library], _ = timer(library, fields(case), path)
            sizes[library] = path.stat().st_size / 1e6
            figures = [f"{1000 * seconds[library]:.0f}", *(f"{each:.2f}" for each in errors(case, path))]
            rows.append([name if library == "gearcad" else "", library, *figures, f"{sizes[library]:.2f}"])
        speed = min(seconds[peer] for peer in PEERS) / seconds["gearcad"]
        verdicts.append((name, speed, sizes["gearcad"] / sizes["py-gearworks"]))
    case_title = "Module, teeth, helix, width"
    table([case_title, "Library", "Build, ms", "Addendum error, µm", "Whole tooth, µm", "STEP, MB"], rows)
    rows = [[name, f"{speed:.1f}×", f"{size:.2f}×"] for name, speed, size in verdicts]
    rows.append(["Geometric mean", f"{statistics.geometric_mean(each[1] for each in verdicts):.1f}×", ""])
    table([case_title, "Speed over the faster peer", "STEP size over py-gearworks'"], rows)


def finished_wheel(timer):
    bare, finished = (timer("gearcad", fields(WHEEL) | {"body": body})[0] for body in ({}, WHEEL_BODY))
    rows = [["Bare", f"{1000 * bare:.0f}", "1×"]]
    rows.append(
        ["Hub, web, fillets, chamfers, key slot", f"{1000 * finished:.0f}", f"{finished / bare:.2f}×"]
    )
    table(["Wheel of 103 teeth", "Build, ms", "Over bare"], rows)


def growth(timer):
    results = [timer("gearcad", fields((1, teeth, 15.8, 15))) for teeth in TOOTH_COUNTS]
    rows = [
        [teeth, f"{1000 * each[0]:.0f}", f"{each[1]:.1f}"]
        for teeth, each in zip(TOOTH_COUNTS, results, strict=True)
    ]
    table(["Teeth (module 1, 15.8°, 15 wide)", "Build, ms", "Memory added, MB"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="processes for each figure, of which the median")
    parser.add_argument("--clock", choices=["wall", "cpu"], default="wall", help="cpu suits a busy machine")
    options = parser.parse_args()
    timer = Timer(options.runs, options.clock)
    versions = {name: version(name) for name in ("gearcad", "cadquery")} | PEERS
    print(", ".join(map(" ".join, versions.items())) + f"; {options.clock} time, median of {options.runs}\n")
    with tempfile.TemporaryDirectory() as folder:
        beside_peers(timer, Path(folder))
    finished_wheel(timer)
    growth(timer)


if __name__ == "__main__":
    main()
