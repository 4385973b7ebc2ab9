"""Small specs, whose searches take a moment."""

SMALL = """
[duty]
torque = 20
speed = 1000
ratio = 2
life = 5000

[material]
name = "16MnCr5"

[search]
module = [2, 2.5]
center_distance = [44, 56]
helix_angle = 0
"""

GIVEN = """
[duty]
torque = {torque}
speed = 1000
life = 5000

[material]
name = "16MnCr5"

[[stage]]
module = 3
teeth = [20, 41]
width = 30
helix_angle = 0
shift = [0, 0]
"""


def spec_file(folder, text=SMALL, name="drive.toml"):
    path = folder / name
    path.write_text(text, "utf-8")
    return path
