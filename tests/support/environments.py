"""Environments for programs that cannot share ours."""

import os
import subprocess
import venv
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent


def environment(name, *requirements):
    """The Python of .venv-`name`, in which pip has installed the requirements."""
    folder = ROOT / f".venv-{name}"
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists():
        venv.create(folder, with_pip=True)
    subprocess.run(
        [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *requirements], check=True
    )
    return python
