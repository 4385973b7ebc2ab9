"""The soak: `python -m tests.soak`. Exit status 1 if any trial ends in neither a true solid nor a refusal."""

import argparse
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from tests.soak.trials import duty_trial, gear_trial, without_numbers


def run(pool, name, trial, seeds):
    outcomes = []
    for outcome in pool.map(trial, seeds):
        outcomes.append(outcome)
        if outcome.verdict == "fault":
            print(f"FAULT in {trial.__name__}({outcome.seed})\n{outcome.detail}", flush=True)
        if len(outcomes) % 100 == 0:
            print(f"{name}: {len(outcomes)} of {len(seeds)}", file=sys.stderr, flush=True)
    verdicts = Counter(outcome.verdict for outcome in outcomes)
    worst = max((outcome.mass_error for outcome in outcomes), default=0)
    print(
        f"{len(outcomes)} {name}: {verdicts['built']} built, {verdicts['refused']} refused, "
        f"{verdicts['fault']} faults; greatest mass difference {100 * worst:.5f} %"
    )
    groups = Counter((group, outcome.verdict) for outcome in outcomes for group in outcome.groups)
    for (group, verdict), count in sorted(groups.items()):
        print(f"{count:6}  {verdict}: {group}")
    refusals = Counter(without_numbers(each.detail) for each in outcomes if each.verdict == "refused")
    for kind, count in refusals.most_common():
        print(f"{count:6}  {kind}", flush=True)
    return verdicts["fault"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gears", type=int, default=5000)
    parser.add_argument("--duties", type=int, default=300)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, help="processes; one for each core by default")
    options = parser.parse_args()
    first = options.first_seed
    with ProcessPoolExecutor(options.jobs) as pool:
        faults = run(pool, "gears", gear_trial, range(first, first + options.gears))
        faults += run(pool, "duties", duty_trial, range(first, first + options.duties))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
