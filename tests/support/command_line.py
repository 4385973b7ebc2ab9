"""Running the command line, in this process or in one of its own."""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple

from gearcad.cli.process import run

TEMPLATES = Path(__file__).parents[2] / "templates"


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def gearcad(*arguments):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = run([str(each) for each in arguments])
    return Ran(status, out.getvalue(), err.getvalue())


def command(*arguments, prelude=""):
    """The words that start gearcad in a new process, after some Python has run in it."""
    return [sys.executable, "-c", f"{prelude}\nfrom gearcad.cli import main\nmain()", *map(str, arguments)]


def gearcad_process(*arguments, prelude="", **environment):
    done = subprocess.run(
        command(*arguments, prelude=prelude), capture_output=True, env=os.environ | environment
    )
    return Ran(done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace"))


def snapshot(folder):
    """Everything below a folder, with the content of each file."""
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else b"folder"
        for path in folder.rglob("*")
    }
