"""From a gear's numbers to its STEP or STL file, beside the peers: `python -m benchmarks.files`."""

import tempfile
from pathlib import Path

import cadquery as cq
import numpy as np
import trimesh

from benchmarks.libraries import CASE_TITLE, CASES, PEERS, fields, name_of, timer_from_arguments
from benchmarks.tables import table
from gearcad import cad

MEASURED_FACETS = 400


def to_step(timer, folder):
    """Leaves each library's files in the folder, for `to_stl` to measure against."""
    rows = []
    for at, case in enumerate(CASES):
        unchecked, checked, *peers = timer.in_turn(
            ("gearcad", fields(case), folder / "unchecked.step", {"check": False}),
            *(
                (library, fields(case), folder / f"{library}-{at}.step", {})
                for library in ("gearcad", *PEERS)
            ),
        )
        ours = [f"{each:.2f} s, {each / min(peers):.2f}×" for each in (checked, unchecked)]
        rows.append([name_of(case), *ours, *(f"{each:.2f} s" for each in peers)])
    table([CASE_TITLE, "gearcad, checked", "gearcad, `check=False`", *PEERS], rows)


def mesh_error(stl, step):
    """The greatest distance of a mesh from the solid in mm, at the middles of facets and of their edges."""
    mesh, faces = trimesh.load_mesh(stl), cad.read_step(step).Faces()
    on_teeth = mesh.triangles[np.abs(mesh.face_normals[:, 2]) < 0.99]
    facets = np.random.default_rng(0).choice(on_teeth, MEASURED_FACETS)
    points = np.vstack([facets.mean(axis=1), *((facets + np.roll(facets, 1, axis=1)) / 2).swapaxes(0, 1)])
    boxes = [(face, face.BoundingBox()) for face in faces]
    boxes = [(face, box) for face, box in boxes if box.zlen > 1e-3]  # The end faces are flat, and exact.
    low = np.array([(box.xmin, box.ymin, box.zmin) for _, box in boxes])
    high = np.array([(box.xmax, box.ymax, box.zmax) for _, box in boxes])

    def distance(point):
        vertex, best = cq.Vertex.makeVertex(*point), np.inf
        to_boxes = np.linalg.norm(point - np.clip(point, low, high), axis=1)
        for at in np.argsort(to_boxes):
            if to_boxes[at] >= best:
                break
            best = min(best, boxes[at][0].distance(vertex))
        return best

    return max(map(distance, points))


def to_stl(timer, folder):
    """The peer meshes with its defaults, and gearcad is asked for the error that this gave."""
    rows, stl = [], folder / "gear.stl"
    for at, case in enumerate(CASES):
        timer.run("py-gearworks", fields(case), stl)
        their_error = mesh_error(stl, folder / f"py-gearworks-{at}.step")
        theirs, ours = timer.in_turn(
            ("py-gearworks", fields(case), stl, {}),
            ("gearcad", fields(case), stl, {"stl_tolerance": their_error}),
        )
        our_error = mesh_error(stl, folder / f"gearcad-{at}.step")
        cells = [f"{ours:.2f} s, {ours / theirs:.2f}×", f"{1000 * our_error:.1f} µm"]
        rows.append([name_of(case), *cells, f"{theirs:.2f} s", f"{1000 * their_error:.1f} µm"])
    table([CASE_TITLE, "gearcad, checked", "Its error", "py-gearworks", "Its error"], rows)


def growth(timer, folder):
    rows = []
    for suffix in ("step", "stl"):
        path = folder / f"gear.{suffix}"
        few, many = timer.in_turn(*(("gearcad", fields((1, z, 15.8, 15)), path, {}) for z in (100, 1000)))
        rows.append([suffix.upper(), f"{few:.2f} s", f"{many:.2f} s", f"{many / few:.1f}×"])
    table(["Checked file (module 1, 15.8°, 15 wide)", "100 teeth", "1000 teeth", "Ratio"], rows)


def main():
    timer = timer_from_arguments(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        for benchmark in (to_step, to_stl, growth):
            benchmark(timer, Path(folder))


if __name__ == "__main__":
    main()
