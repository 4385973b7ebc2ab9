"""The time to a gear's solid, and how true it is, beside the peers: `python -m benchmarks.solids`."""

import statistics
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.libraries import CASE_TITLE, CASES, PEERS, fields, name_of, timer_from_arguments
from benchmarks.tables import table
from gearcad import Gear, cad
from tests.support.cutter import Simulation
from tests.support.solids import toothing_points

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


def errors(case, path):
    """In µm, above the reference circle and on the whole tooth, from the cutter that suits the solid best."""
    gears = [Gear(**fields(case), rack={"tip_radius": radius}) for radius in (0.38, 0)]
    points = toothing_points(gears[0], cad.read_step(path), most_faces=30)
    above = np.hypot(points[:, 0], points[:, 1]) > gears[0].pitch_diameter / 2
    misses = min((1000 * Simulation(gear).deviation(points) for gear in gears), key=np.max)
    return misses[above].max(), misses.max()


def beside_peers(timer, folder):
    rows, verdicts = [], []
    for case in CASES:
        name, seconds, sizes = name_of(case), {}, {}
        for library in ("gearcad", *PEERS):
            path = folder / f"{library}.step"
            seconds[library], _ = timer(library, fields(case))
            timer.run(library, fields(case), path)
            sizes[library] = path.stat().st_size / 1e6
            figures = [f"{1000 * seconds[library]:.0f}", *(f"{each:.2f}" for each in errors(case, path))]
            rows.append([name if library == "gearcad" else "", library, *figures, f"{sizes[library]:.2f}"])
        speed = min(seconds[peer] for peer in PEERS) / seconds["gearcad"]
        verdicts.append((name, speed, sizes["gearcad"] / sizes["py-gearworks"]))
    table([CASE_TITLE, "Library", "Build, ms", "Addendum error, µm", "Whole tooth, µm", "STEP, MB"], rows)
    rows = [[name, f"{speed:.1f}×", f"{size:.2f}×"] for name, speed, size in verdicts]
    rows.append(["Geometric mean", f"{statistics.geometric_mean(each[1] for each in verdicts):.1f}×", ""])
    table([CASE_TITLE, "Speed over the faster peer", "STEP size over py-gearworks'"], rows)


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
    timer = timer_from_arguments(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        beside_peers(timer, Path(folder))
    finished_wheel(timer)
    growth(timer)


if __name__ == "__main__":
    main()
