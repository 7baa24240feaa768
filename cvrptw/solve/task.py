"""What an engine is asked, and what it answers. An engine is a function from one to the other."""

import os
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from cvrptw.model import Day, Fact, Objective, Orders, require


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
    """The names of the rules in use that go beyond the core ones."""
    return list(rules_in_use(day))


def rules_in_use(day: Day) -> dict[str, Fact]:
    """The rules in use that go beyond the core ones, by name."""
    stops = day.stops
    types = [vehicle_type for vehicle_type in day.fleet if vehicle_type.count]
    has_volumes = any(stop.volume for stop in stops) and any(each.volume_capacity is not None for each in types)
    rules = (
        ("second window", any(len(stop.windows) > 1 for stop in stops), Fact("rule-second-window")),
        ("finish in the window", day.rules.window_rule == "finish", Fact("rule-finish")),
        ("break", any(each.rest for each in types), Fact("rule-break")),
        ("traffic", any(band.factor != 1 for band in day.rules.traffic), Fact("rule-traffic")),
        ("more trips", any(each.max_trips > 1 for each in types), Fact("rule-trips")),
        ("collections", any(stop.kind == "collection" for stop in stops), Fact("rule-collections")),
        ("volume", has_volumes, Fact("rule-volume")),
        ("priority", len({stop.priority for stop in stops}) > 1, Fact("rule-priority")),
        ("needs", any(stop.needs for stop in stops), Fact("rule-needs")),
        ("pins", any(stop.vehicle for stop in stops), Fact("rule-pins")),
        ("parking", day.rules.parking > 0, Fact("rule-parking")),
        ("kilometres", day.has_rules_per_km and day.knows_metres, Fact("rule-kilometres")),
        ("other places", bool(day.other_bases) or any(each.end_place for each in types), Fact("rule-places")),
        ("pairs", bool(day.partners), Fact("rule-pairs")),
        ("late goods", any(stop.goods_ready for stop in stops), Fact("rule-late-goods")),
        ("most stops", any(each.max_stops is not None for each in types), Fact("rule-most-stops")),
        ("buffer", day.rules.buffer > 0, Fact("rule-buffer")),
        ("late allowed", day.rules.allows_lateness, Fact("rule-late-allowed")),
        ("vehicles already out", day.progress is not None, Fact("rule-underway")),
    )
    return {name: fact for name, used, fact in rules if used}


def decline_courier_rules(engine: str, task: Task) -> None:
    rules = list(rules_in_use(task.day).values())
    if task.objective == "distance":
        rules.append(Fact("rule-distance"))
    if task.locked:
        rules.append(Fact("rule-locked-routes"))
    require(not rules, Fact("engine-declines", engine=engine, rules=rules))
