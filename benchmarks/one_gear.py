"""One library makes one gear, in a process of its own. `libraries.Timer` runs this.

Each function imports its library, which is not timed, and returns how it builds a solid and writes a file.
"""

import json
import math
import re
import sys
import time
from pathlib import Path


def gearcad():
    # gearcad loads these two with its first STL file.
    import scipy.spatial  # noqa: F401
    import trimesh  # noqa: F401

    from gearcad import Gear, build_solid, export

    def write(fields, path, **options):
        export(Gear(**fields), path, **options)

    return lambda **fields: build_solid(Gear(**fields)), write


def through_build123d(build):
    from build123d import export_step, export_stl

    def write(fields, path):
        (export_stl if path.endswith(".stl") else export_step)(build(**fields), path)

    return build, write


def py_gearworks():
    from py_gearworks import HelicalGear, SpurGear

    def build(module, teeth, helix_angle, width):
        fields = {"number_of_teeth": teeth, "module": module, "height": width, "dedendum_coefficient": 1.25}
        if helix_angle:
            return HelicalGear(helix_angle=math.radians(helix_angle), **fields).build_part()
        return SpurGear(**fields).build_part()

    return through_build123d(build)


def bd_warehouse():
    from bd_warehouse.gear import HelicalGear, SpurGear
    from build123d import Align

    def build(module, teeth, helix_angle, width):
        fields = {"module": module, "tooth_count": teeth, "pressure_angle": 20, "thickness": width}
        fields |= {"root_fillet": 0.38 * module, "align": (Align.NONE, Align.NONE, Align.MIN)}
        return HelicalGear(helix_angle=helix_angle, **fields) if helix_angle else SpurGear(**fields)

    return through_build123d(build)


BUILDERS = {"gearcad": gearcad, "py-gearworks": py_gearworks, "bd-warehouse": bd_warehouse}


def peak_megabytes():
    """Linux only. `ru_maxrss` will not do: it starts from the parent's peak."""
    status = Path("/proc/self/status")
    return int(re.search(r"VmHWM:\s*(\d+)", status.read_text())[1]) / 1024 if status.exists() else math.nan


def main(library, gear, path, options):
    build, write = BUILDERS[library]()
    memory, wall, cpu = peak_megabytes(), time.perf_counter(), time.process_time()
    result = write(gear, path, **options) if path else build(**gear)
    wall, cpu, memory = time.perf_counter() - wall, time.process_time() - cpu, peak_megabytes() - memory
    del result  # Freeing a solid is no part of building it.
    print(json.dumps({"wall": wall, "cpu": cpu, "memory": memory}))


if __name__ == "__main__":
    main(**json.loads(sys.argv[1]))
