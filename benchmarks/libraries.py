"""The benchmark gears, the peers, and a timer that gives each measurement a new process.

The peers need another OCP, so they are installed in .venv-peers.
"""

import argparse
import json
import statistics
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

from tests.support.environments import environment

PEERS = {"py-gearworks": "0.0.24", "bd-warehouse": "0.4.0"}
CASES = [(2, 20, 0, 20), (8, 17, 15.8, 100), (8, 103, 15.8, 100), (1, 200, 0, 15)]
CASE_TITLE = "Module, teeth, helix, width"


def fields(case):
    return dict(zip(("module", "teeth", "helix_angle", "width"), case, strict=True))


def name_of(case):
    return "{}, {}, {}°, {}".format(*case)


class Timer:
    def __init__(self, runs, clock):
        self.runs, self.clock = runs, clock
        self.peer_python = environment("peers", *(f"{name}=={number}" for name, number in PEERS.items()))

    def run(self, library, gear, path=None, **options):
        """Build a solid; or, given a path, write that file."""
        python = self.peer_python if library in PEERS else sys.executable
        job = {"library": library, "gear": gear, "path": path and str(path), "options": options}
        output = subprocess.check_output([python, Path(__file__).with_name("one_gear.py"), json.dumps(job)])
        return json.loads(output.splitlines()[-1])

    def __call__(self, *job, **options):
        """The medians of seconds, and of megabytes added to the process."""
        results = [self.run(*job, **options) for _ in range(self.runs)]
        return [statistics.median(result[key] for result in results) for key in (self.clock, "memory")]

    def in_turn(self, *jobs):
        """The median seconds of each job, a tuple of arguments for `run` and its options.

        The jobs take turns, so that a slow spell of the machine falls on all of them alike.
        """
        rounds = [[self.run(*job, **options)[self.clock] for *job, options in jobs] for _ in range(self.runs)]
        return [statistics.median(seconds) for seconds in zip(*rounds, strict=True)]


def timer_from_arguments(description):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--runs", type=int, default=3, help="processes for each figure, of which the median")
    parser.add_argument("--clock", choices=["wall", "cpu"], default="wall", help="cpu suits a busy machine")
    options = parser.parse_args()
    versions = {name: version(name) for name in ("gearcad", "cadquery")} | PEERS
    print(", ".join(map(" ".join, versions.items())) + f"; {options.clock} time, median of {options.runs}\n")
    return Timer(options.runs, options.clock)
