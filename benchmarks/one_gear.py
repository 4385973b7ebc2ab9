"""One cold build by one library, in a process of its own. benchmarks/solids.py runs this.

Each function imports its library and returns how that library builds a gear and writes STEP.
"""

import json
import math
import re
import sys
import time
from pathlib import Path


def gearcad():
    from gearcad import Gear, cad

    return lambda **fields: cad.build_solid(Gear(**fields)), cad.write_step


def py_gearworks():
    from build123d import export_step
    from py_gearworks import HelicalGear, SpurGear

    def build(module, teeth, helix_angle, width):
        fields = {"number_of_teeth": teeth, "module": module, "height": width, "dedendum_coefficient": 1.25}
        if helix_angle:
            return HelicalGear(helix_angle=math.radians(helix_angle), **fields).build_part()
        return SpurGear(**fields).build_part()

    return build, export_step


def bd_warehouse():
    from bd_warehouse.gear import HelicalGear, SpurGear
    from build123d import Align, export_step

    def build(module, teeth, helix_angle, width):
        fields = {"module": module, "tooth_count": teeth, "pressure_angle": 20, "thickness": width}
        fields |= {"root_fillet": 0.38 * module, "align": (Align.NONE, Align.NONE, Align.MIN)}
        return HelicalGear(helix_angle=helix_angle, **fields) if helix_angle else SpurGear(**fields)

    return build, export_step


BUILDERS = {"gearcad": gearcad, "py-gearworks": py_gearworks, "bd-warehouse": bd_warehouse}


def peak_megabytes():
    """Linux only. `ru_maxrss` will not do: it starts from the parent's peak."""
    status = Path("/proc/self/status")
    return int(re.search(r"VmHWM:\s*(\d+)", status.read_text())[1]) / 1024 if status.exists() else math.nan


def main(library, fields, step_path=None):
    build, write = BUILDERS[library]()
    memory, wall, cpu = peak_megabytes(), time.perf_counter(), time.process_time()
    solid = build(**json.loads(fields))
    wall, cpu, memory = time.perf_counter() - wall, time.process_time() - cpu, peak_megabytes() - memory
    if step_path:
        write(solid, step_path)
    print(json.dumps({"wall": wall, "cpu": cpu, "memory": memory}))


if __name__ == "__main__":
    main(*sys.argv[1:])
