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


def cuts(folder, size):
    days = {f"{path.stem}.{size}": read_day(path) for path in sorted(folder.glob("*.txt"))}
    return {name: day.without(frozenset(stop.id for stop in day.stops[size:])) for name, day in days.items()}


def proofs(folder, size):
    plans = [measured(name, day, time_limit=SECONDS) for name, day in cuts(folder, size).items()]
    proved = sum(plan.proved for plan in plans)
    print(f"{size} stops: {proved} of {len(plans)} proved, mean gap {mean(map(gap, plans)):.2f}%")
    return plans


def solomon(folder):
    proofs(folder, 25)
    proofs(folder, 50)


def ortec(folder):
    proofs(folder, 50)
    plans = proofs(folder, 100)
    loss = mean(plan.value / solve(plan.day, engine="search", time_limit=SECONDS).value - 1 for plan in plans)
    print(f"100 stops: {loss:+.2%} of driving against the search alone")


def peninsula():
    for objective in "travel", "distance", "cost":
        measured(f"peninsula, {objective}", read_sample(PENINSULA), objective=objective, time_limit=PENINSULA_SECONDS)


if __name__ == "__main__":
    warm_up_both()
    {"solomon": solomon, "ortec": ortec, "peninsula": peninsula}[sys.argv[1]](*map(Path, sys.argv[2:]))
