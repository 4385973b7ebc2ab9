"""How long the STEP file of a gear with many teeth takes to open: `python -m benchmarks.opening [TEETH]`.

FreeCAD is timed if `freecadcmd` is installed. Times are of the processor, and leave out each program's start.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.tables import table
from gearcad import Gear, cad

WRITERS = {
    "Whole end faces": lambda gear, path: cad.write_step(cad.build_solid(gear), path),
    "Whole end faces, with pcurves": lambda gear, path: cad.build_solid(gear).exportStep(str(path)),
    "End faces in sectors": lambda gear, path: cad.write_step(cad.build_for_step(gear), path),
}
READERS = {
    "CadQuery": (sys.executable, "from cadquery.occ_impl.importers import importStep as read"),
    "FreeCAD": (shutil.which("freecadcmd"), "from Part import read"),
}
SCRIPT = """{load}
import time
start = time.process_time()
read({path!r})
print("opened in", time.process_time() - start)
"""


def time_to_open(program, load, path):
    if not program:
        return "not installed"
    script = path.with_name("open_it.py")
    script.write_text(SCRIPT.format(load=load, path=str(path)), encoding="utf-8")
    output = subprocess.check_output([program, script], text=True)
    return f"{float(re.search(r'opened in ([0-9.]+)', output)[1]):.1f} s"


def main(teeth):
    gear, rows = Gear(module=1, teeth=teeth, helix_angle=15.8, width=15), []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "gear.step"
        for name, write in WRITERS.items():
            write(gear, path)
            times = [time_to_open(*reader, path) for reader in READERS.values()]
            rows.append([name, f"{path.stat().st_size / 1e6:.1f} MB", *times])
    table([f"{teeth} teeth", "File", *READERS], rows)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 400)
