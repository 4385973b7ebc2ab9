"""Every check of the complete reducer on many duties: `python -m tests.housing FIRST_SEED LAST_SEED`."""

import sys

from gearcad import GearcadError
from tests.housing.duties import LAYOUTS, design_of
from tests.housing.faults import CHECKS, Reducer


def main(first, last):
    faulty = checked = 0
    for seed in range(first, last + 1):
        try:
            reducer = Reducer(design_of(seed))
        except GearcadError as error:
            print(seed, LAYOUTS[seed % 4], str(error).splitlines()[0], flush=True)
            continue
        faults = [fault for check in CHECKS for fault in check(reducer)]
        mass, weighed = reducer.mass, reducer.design.criteria.mass
        print(
            seed,
            LAYOUTS[seed % 4],
            f"{mass:.4g} kg, {mass / weighed - 1:+.1%}",
            *faults,
            sep="\n  " if faults else " ",
            flush=True,
        )
        faulty, checked = faulty + bool(faults), checked + 1
    print(f"{faulty} of {checked} reducers have faults; {last + 1 - first - checked} duties got no housing.")
    return 1 if faulty or not checked else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
