"""Gaps to the best published solutions, side by side with other solvers.

python -m tests.benchmarks.compare FOLDER, where each instance has a .sol file beside it.
"""

import argparse
import time
from pathlib import Path
from statistics import mean

import vrplib

from cvrptw import check, read_day, solve
from cvrptw.solve.task import usable_cores
from cvrptw.solve.warmup import warm_up
from tests.benchmarks.peers import PEERS


def checked(day, routes):
    used = (route for route in routes if route)
    return check(day, {f"van {n}": list(map(str, route)) for n, route in enumerate(used, 1)})


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--peers", nargs="*", default=list(PEERS), choices=list(PEERS))
    options = parser.parse_args()
    cores, seconds, seed = usable_cores(), options.seconds, options.seed
    solvers = {
        "cvrptw": lambda day: solve(day, time_limit=seconds, seed=seed),
        "cvrptw, a tenth of the time": lambda day: solve(day, time_limit=seconds / 10, seed=seed),
    }
    for name in options.peers:
        solvers[name] = lambda day, name=name: checked(day, PEERS[name](day, seconds, cores, seed))

    warm_up()
    gaps, clocks = ({name: [] for name in solvers} for _ in range(2))
    print(f"{seconds:g} s on {cores} cores\n\n| Instance | Stops | {' | '.join(solvers)} |")
    print("|---" * (2 + len(solvers)) + "|")
    for solution in sorted(options.folder.glob("*.sol")):
        day = read_day(next(path for path in options.folder.glob(f"{solution.stem}.*") if path != solution))
        best = checked(day, vrplib.read_solution(solution)["routes"])
        assert best.status == "feasible", f"the published solution of {solution.stem} fails the check"
        cells = []
        for name, run in solvers.items():
            began = time.perf_counter()
            plan = run(day)
            clocks[name].append(time.perf_counter() - began)
            valid = not plan.violations and not plan.unserved
            gaps[name] += [100 * (plan.travel / best.travel - 1)] if valid else []
            cells.append(f"{gaps[name][-1]:.2f}%" if valid else "no full plan")
        name = solution.stem.removeprefix("ORTEC-VRPTW-ASYM-")
        print(f"| {name} | {len(day.stops)} | {' | '.join(cells)} |", flush=True)
    means = (f"**{mean(found):.2f}%**" if found else "" for found in gaps.values())
    print(f"| **Mean of the full plans** | | {' | '.join(means)} |")
    print(f"| Mean seconds taken | | {' | '.join(f'{mean(taken):.1f}' for taken in clocks.values())} |")


if __name__ == "__main__":
    main()
