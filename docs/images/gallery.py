"""Makes the pictures of docs/gallery.md again, by running the command under each.

`python docs/images/gallery.py` makes them all, and `python docs/images/gallery.py spur rack` only those.
The drawings need pdftoppm, from Poppler.
"""

import base64
import io
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from PIL import Image

import gearcad

IMAGES = Path(__file__).parent
PICTURE_AND_COMMAND = re.compile(r"\(images/(\w+)\.png\)\n\n```sh\n(.*)\n```")
SOLID_SIZE = (560, 400)
VIEW = (0.6, 0.45, 1)
COLORS = ((0.93, 0.62, 0.22), (0.36, 0.56, 0.82), (0.40, 0.70, 0.50))


def draw_step(path: Path) -> bytes:
    """Solids of equal volume, as planets are, share a colour."""
    from gearcad import cad
    from gearcad.cad.patches import Mesh
    from gearcad.cad.picture import meshes_png

    whole = cad.read_step(path)
    tolerance = whole.BoundingBox().DiagonalLength / 5000
    colors: dict[str, tuple[float, float, float]] = {}
    faces = []
    for solid in whole.Solids():
        color = colors.setdefault(f"{solid.Volume():.3g}", COLORS[len(colors) % len(COLORS)])
        for face in solid.Faces():
            vertices, triangles = face.tessellate(tolerance, 0.15)
            faces.append((Mesh(np.array([each.toTuple() for each in vertices]), np.array(triangles)), color))
    return meshes_png(faces, *SOLID_SIZE, VIEW)


def reports_picture(path: Path) -> bytes:
    return base64.b64decode(re.findall(r'"data:image/png;base64,([^"]+)"', path.read_text("utf-8"))[0])


def draw_sheet(path: Path) -> bytes:
    command = ["pdftoppm", "-png", "-gray", "-scale-to", "1800", "-singlefile", str(path)]
    return subprocess.run(command, check=True, capture_output=True).stdout


def draw_contact(path: Path) -> bytes:
    """The report's own figure for the last stage, as a PNG in place of its SVG."""
    from gearcad.report.contact_plots import pattern_figure
    from gearcad.report.plot_style import styled

    stream = io.BytesIO()
    with styled():
        pattern_figure(gearcad.load_design(path).stages[-1].contact).savefig(stream, format="png", dpi=110)
    return stream.getvalue()


SOURCES: dict[str, tuple[Callable[[Path], bytes], str]] = {
    "planetary_set": (draw_step, "set/assembly.step"),
    "reducer": (reports_picture, "exports/report.html"),
    "coaxial": (reports_picture, "coaxial/report.html"),
    "planetary": (reports_picture, "planetary/report.html"),
    "sheet": (draw_sheet, "exports/wheel_2.drawing.pdf"),
    "assembly": (draw_sheet, "exports/drawings/assembly.drawing.pdf"),
    "contact": (draw_contact, "exports/design.json"),
}
"""How each picture is drawn, and from which file. Any other shows the STEP file of its own name."""


def save_small(png: bytes, path: Path) -> None:
    image = Image.open(io.BytesIO(png)).convert("RGB")
    is_drawing = all(np.array_equal(image.getchannel(0), each) for each in image.split())
    image.quantize(8 if is_drawing else 255, Image.Quantize.MEDIANCUT).save(path, optimize=True)


def main(names: list[str]) -> None:
    commands = dict(PICTURE_AND_COMMAND.findall((IMAGES.parent / "gallery.md").read_text("utf-8")))
    if unknown := set(names) - set(commands):
        sys.exit(f"The gallery has no {', '.join(sorted(unknown))}. Choose from: {', '.join(commands)}.")
    done = []
    with tempfile.TemporaryDirectory() as folder:
        for name in names or commands:
            command = shlex.split(commands[name], comments=True)
            if command not in done:
                subprocess.run([sys.executable, "-m", *command], cwd=folder, check=True)
                done.append(command)
            draw, file = SOURCES.get(name, (draw_step, f"{name}.step"))
            save_small(draw(Path(folder, file)), IMAGES / f"{name}.png")


if __name__ == "__main__":
    main(sys.argv[1:])
