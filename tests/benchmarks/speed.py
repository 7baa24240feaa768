"""Iterations a second on a made-up day, with and without the courier rules: python -m tests.benchmarks.speed."""

import time
from dataclasses import replace

from cvrptw import check
from cvrptw.model.units import HOUR
from cvrptw.solve.search import search
from cvrptw.solve.task import Task
from cvrptw.solve.warmup import warm_up
from tests.days import town_day

SECONDS = 10


def main():
    warm_up()
    plain = town_day(300)
    limited = tuple(replace(vehicle_type, max_work=8 * HOUR) for vehicle_type in plain.fleet)
    days = {
        "Weights and windows": plain,
        "And a maximum working time": replace(plain, fleet=limited),
        "Every courier rule": town_day(300, courier=True),
    }
    print("| 300 stops | Iterations a second, each core | Plan |\n|---|---|---|")
    for name, day in days.items():
        task = Task(day=day, deadline=time.monotonic() + SECONDS)
        answer = search(task)
        plan = check(day, answer.orders)
        print(f"| {name} | {answer.iterations / SECONDS / task.threads:,.0f} | {plan.status}, {plan.value:.1f} min |")


if __name__ == "__main__":
    main()
