"""What an engine is asked, and what it answers. An engine is a function from one to the other."""

import os
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from cvrptw.model import Day, Objective, Orders, require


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


def courier_rules(day: Day) -> list[str]:
    """The rules in use that go beyond the core ones, by name."""
    stops = day.stops
    kinds = [kind for kind in day.fleet if kind.count]
    in_use = {
        "second window": any(len(stop.windows) > 1 for stop in stops),
        "finish in the window": day.rules.window_rule == "finish",
        "break": any(kind.rest for kind in kinds),
        "traffic": any(band.factor != 1 for band in day.rules.traffic),
        "more trips": any(kind.max_trips > 1 for kind in kinds),
        "collections": any(stop.kind == "collection" for stop in stops),
        "volume": any(s.volume for s in stops) and any(k.volume_capacity is not None for k in kinds),
        "priority": len({stop.priority for stop in stops}) > 1,
        "needs": any(stop.needs for stop in stops),
        "pins": any(stop.vehicle for stop in stops),
        "parking": day.rules.parking > 0,
        "vehicles already out": day.progress is not None,
    }
    return [name for name, used in in_use.items() if used]


def decline_courier_rules(engine: str, task: Task) -> None:
    rules = courier_rules(task.day) + (["locked routes"] if task.locked else [])
    require(not rules, f"The {engine} engine does not model: {', '.join(rules)}. Use auto or search.")
