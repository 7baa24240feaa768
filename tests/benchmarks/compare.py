"""Gaps to the best published solutions, side by side with other solvers.

python -m tests.benchmarks.compare FOLDER. Each instance has a .sol file beside it, but for Li and Lim's, with pairs.
"""

import argparse
import time
from pathlib import Path
from statistics import mean

import vrplib

from cvrptw import check, read_day, solve
from cvrptw.model.courier_rules import courier_rules
from cvrptw.model.units import KM, MINUTE
from cvrptw.solve.task import usable_cores
from cvrptw.solve.warmup import warm_up
from tests.benchmarks.peers import PEERS, orders_of

BEST_WITH_PAIRS = {"lr104": (9, 1013.39), "lr205": (3, 1054.02), "lr1_2_6": (13, 4800.94), "lrc1_2_3": (13, 3154.92)}
"""The fewest vehicles known, and the least distance with so few."""


def objective_of(day):
    return "vehicles" if day.partners else "cost" if day.has_rules_per_km else "travel"


def figure(plan):
    """What the family's published costs measure: euros, exact distance, or distance as driving time."""
    if plan.day.has_rules_per_km:
        return plan.cost / 100
    return plan.travel / MINUTE if plan.distance is None else plan.distance / KM


def best_known(path, day):
    """The vehicles, where they count, and the figure. Either is None if it is not known."""
    if day.partners:
        return BEST_WITH_PAIRS.get(path.stem, (None, None))
    solution = vrplib.read_solution(path.with_suffix(".sol"))
    if day.has_rules_per_km:
        return None, solution["cost"] / (100_000 if solution["cost"] > 10**8 else 1)
    if day.other_bases:
        return None, solution["cost"] / 1000
    best = check(day, orders_of(solution["routes"]))
    assert best.status == "feasible", f"the published solution of {path.stem} fails the check"
    return None, figure(best)


def cell(plan, vehicles, gap):
    text = f"{figure(plan):.2f}" if gap is None else f"{gap:.2f}%"
    return f"{len(plan.routes)} vehicles (best {vehicles or 'unknown'}), {text}" if plan.day.partners else text


def solvers_for(options):
    seconds = options.seconds
    seed = options.seed

    def ours(seconds):
        return lambda day: solve(day, objective=objective_of(day), time_limit=seconds, seed=seed)

    def peer(name):
        def run(day):
            is_told_all = not courier_rules(day) or (name == "PyVRP" and not day.partners)
            return check(day, PEERS[name](day, objective_of(day), seconds, usable_cores(), seed) if is_told_all else {})

        return run

    hurried = {} if options.no_tenth else {"cvrptw, a tenth of the time": ours(seconds / 10)}
    return {"cvrptw": ours(seconds), **hurried, **{name: peer(name) for name in options.peers}}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--peers", nargs="*", default=list(PEERS), choices=list(PEERS))
    parser.add_argument("--no-tenth", action="store_true", help="leave out our run in a tenth of the time")
    options = parser.parse_args()
    solvers = solvers_for(options)

    warm_up()
    gaps, clocks = ({name: [] for name in solvers} for _ in range(2))
    print(f"{options.seconds:g} s on {usable_cores()} cores\n\n| Instance | Stops | {' | '.join(solvers)} |")
    print("|---" * (2 + len(solvers)) + "|")
    for path in sorted(path for path in options.folder.iterdir() if path.suffix in (".vrp", ".txt")):
        day = read_day(path)
        vehicles, best = best_known(path, day)
        cells = []
        for name, run in solvers.items():
            began = time.perf_counter()
            plan = run(day)
            clocks[name].append(time.perf_counter() - began)
            if plan.violations or plan.unserved:
                cells.append("no full plan")
                continue
            gap = 100 * (figure(plan) / best - 1) if best else None
            gaps[name] += [gap] if best else []
            cells.append(cell(plan, vehicles, gap))
        name = path.stem.removeprefix("ORTEC-VRPTW-ASYM-")
        print(f"| {name} | {len(day.stops)} | {' | '.join(cells)} |", flush=True)
    means = (f"**{mean(found):.2f}%**" if found else "" for found in gaps.values())
    print(f"| **Mean of the full plans** | | {' | '.join(means)} |")
    print(f"| Mean seconds taken | | {' | '.join(f'{mean(taken):.1f}' for taken in clocks.values())} |")


if __name__ == "__main__":
    main()
