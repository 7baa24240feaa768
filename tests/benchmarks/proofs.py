"""What `auto` proves and bounds.

python -m tests.benchmarks.proofs solomon FOLDER | ortec FOLDER | peninsula
"""

import sys
import time
from pathlib import Path
from statistics import mean

from cvrptw import read_day, solve
from cvrptw.files.day import read_sample
from cvrptw.files.samples import PENINSULA
from cvrptw.solve.warmup import warm_up_both

SIZES = {"solomon": (25, 50), "ortec": (50, 100)}
SECONDS = 10
PENINSULA_SECONDS = 60


def gap(plan):
    """In percent of the plan. With no bound it is 100."""
    return 100 * (1 - (plan.lower_bound or 0) / plan.value)


def measured(name, day, **asked):
    began = time.perf_counter()
    plan = solve(day, **asked)
    seconds = time.perf_counter() - began
    print(f"{name}: {plan.value:.1f}, {plan.status}, gap {gap(plan):.2f}%, {seconds:.1f} s", flush=True)
    return plan


def cuts(folder, sizes):
    days = {path.stem: read_day(path) for path in sorted(folder.glob("*.txt"))}
    for size in sizes:
        plans = [
            measured(f"{name}.{size}", day.without(frozenset(stop.id for stop in day.stops[size:])), time_limit=SECONDS)
            for name, day in days.items()
        ]
        proved = sum(plan.proved for plan in plans)
        print(f"{size} stops: {proved} of {len(plans)} proved, mean gap {mean(map(gap, plans)):.2f}%")


def peninsula():
    for objective in "travel", "distance", "cost":
        measured(f"peninsula, {objective}", read_sample(PENINSULA), objective=objective, time_limit=PENINSULA_SECONDS)


if __name__ == "__main__":
    warm_up_both()
    if sys.argv[1] == "peninsula":
        peninsula()
    else:
        cuts(Path(sys.argv[2]), SIZES[sys.argv[1]])
