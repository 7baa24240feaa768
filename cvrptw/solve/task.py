"""What an engine is asked, and what it answers. An engine is a function from one to the other."""

import os
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from cvrptw.model import Day, Fact, Objective, Orders, require
from cvrptw.model.courier_rules import courier_rules


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True, kw_only=True)
class Task:
    day: Day
    objective: Objective = "travel"
    use_all: bool = False
    deadline: float
    """On the clock of `time.monotonic`."""
    iterations: int | None = None
    """When given, `search` counts these instead of watching the clock."""
    seed: int = 0
    threads: int = field(default_factory=usable_cores)
    start: Orders = field(default_factory=dict)
    start_value: float | None = None
    """The objective's value for `start`, where that keeps every rule."""
    locked: frozenset[str] = frozenset()
    """Vehicles whose route in `start` must stay as it is."""
    report: Callable[[Orders], object] | None = None
    cancelled: Callable[[], bool] = lambda: False

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())


@dataclass(frozen=True)
class Answer:
    orders: Orders
    proved: bool = False
    lower_bound: float | None = None
    """In the objective's unit, for plans that serve as many stops as `orders` does."""
    iterations: int = 0


def decline_courier_rules(engine: str, task: Task) -> None:
    rules = [rule.value for rule in courier_rules(task.day)]
    if task.objective == "distance":
        rules.append(Fact("rule-distance"))
    if task.locked:
        rules.append(Fact("rule-locked-routes"))
    require(not rules, Fact("engine-declines", engine=engine, rules=rules))
