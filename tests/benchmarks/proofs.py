"""How many small days `auto` proves: python -m tests.benchmarks.proofs FOLDER of Solomon instances."""

import sys
import time
from pathlib import Path

from cvrptw import read_day, solve
from cvrptw.solve.warmup import warm_up


def main(folder):
    warm_up()
    for size in (25, 50):
        proved, paths = [], sorted(folder.glob("*.txt"))
        for path in paths:
            day = read_day(path)
            began = time.perf_counter()
            plan = solve(day.without(frozenset(stop.id for stop in day.stops[size:])), time_limit=10)
            seconds = time.perf_counter() - began
            print(f"{path.stem}.{size}: {plan.value:.1f}, {plan.status}, bound {plan.lower_bound}, {seconds:.1f} s")
            proved += [path.stem] if plan.proved else []
        print(f"{size} stops: {len(proved)} of {len(paths)} proved", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
