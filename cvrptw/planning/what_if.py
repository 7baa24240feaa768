"""The same day with other fleets."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from cvrptw.model import Day, Fact, Objective, Plan, require
from cvrptw.model.limits import MAX_SCENARIOS
from cvrptw.model.rules import DoorRule, Firmness
from cvrptw.planning.edit import with_orders
from cvrptw.solve import DEFAULT_TIME_LIMIT, Engine, solve


@dataclass(frozen=True)
class Scenario:
    plan: Plan

    @property
    def fleet(self) -> dict[str, int]:
        return {kind.name: kind.count for kind in self.plan.day.fleet}


def fleets_of(day: Day, counts: Mapping[str, Sequence[int]]) -> list[dict[str, int]]:
    """List every combination of counts, smaller fleets first. Leave out an empty fleet if there are others."""
    total = math.prod(len(options) for options in counts.values())
    require(0 < total <= MAX_SCENARIOS, Fact("too-many-fleets", fleets=total, limit=MAX_SCENARIOS))
    fleets = [dict(zip(counts, numbers, strict=True)) for numbers in product(*map(sorted, map(set, counts.values())))]
    return [fleet for fleet in fleets if day.with_counts(fleet).vehicles] or fleets


def with_demand(day: Day, demand: float) -> Day:
    """Scale every weight and volume by `demand`, and label the day as scaled."""
    if demand == 1:
        return day
    stops = (replace(s, weight=round(s.weight * demand), volume=round(s.volume * demand)) for s in day.stops)
    return replace(day, stops=tuple(stops), disclosures=(*day.disclosures, Fact("scaled-demand", demand=demand)))


def what_if(
    day: Day,
    counts: Mapping[str, Sequence[int]],
    *,
    demand: float = 1.0,
    objective: Objective = "travel",
    use_all: bool = False,
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    engine: Engine = "auto",
    doors: DoorRule | None = None,
    rounds: Firmness | None = None,
    on_scenarios: Callable[[list[Scenario]], None] | None = None,
    on_notice: Callable[[str], None] | None = None,
    cancelled: Callable[[], bool] = lambda: False,
) -> list[Scenario]:
    """Solve for each combination of `counts`, such as {"van": range(1, 4)}, for up to `time_limit` each.

    `demand` scales every weight and volume. Unless every vehicle must go out, a larger fleet never gets a
    worse plan than a smaller one.
    """
    require(0 < demand <= 100, Fact("demand-range", demand=demand))
    day = with_demand(day.with_doors(doors).with_rounds(rounds), demand)
    plans: list[Plan] = []
    for fleet in fleets_of(day, counts):
        if plans and cancelled():
            break
        today = day.with_counts(fleet)
        start = min((plan for plan in plans if _fits(plan, today)), key=_merit, default=None)
        plan = solve(
            today,
            objective=objective,
            use_all=use_all,
            time_limit=time_limit,
            seed=seed,
            engine=engine,
            start=start.orders if start else None,
            on_notice=on_notice,
            cancelled=cancelled,
        )
        # A plan that leaves its extra vehicles at home may also beat what a smaller fleet had found.
        plans = [*(_better(earlier, plan) for earlier in plans), plan]
        if on_scenarios:
            on_scenarios([Scenario(plan) for plan in plans])
    return [Scenario(plan) for plan in plans]


def _fits(plan: Plan, day: Day) -> bool:
    return plan.orders.keys() <= day.vehicles.keys()


def _merit(plan: Plan) -> tuple[float, ...]:
    return replace(plan, use_all=False).rank


def _better(plan: Plan, other: Plan) -> Plan:
    if _fits(other, plan.day) and _merit(other) < _merit(plan):
        borrowed = with_orders(plan, other.orders)
        parts_for_nothing = len(borrowed.parted_stops) > len(plan.parted_stops) and borrowed.missing == plan.missing
        return borrowed if borrowed.rank < plan.rank and not parts_for_nothing else plan
    return plan


def smallest_sufficient(scenarios: Sequence[Scenario]) -> Scenario | None:
    """Find the fleet that serves everyone with the fewest vehicles in use, and then the least capacity."""

    def size(scenario: Scenario) -> tuple[float, ...]:
        vehicles = scenario.plan.day.vehicles.values()
        return len(vehicles), sum(vehicle.type.capacity for vehicle in vehicles), scenario.plan.value

    full = (_without_idle_vehicles(s) for s in scenarios if not s.plan.unserved and not s.plan.violations)
    return min(full, key=size, default=None)


def _without_idle_vehicles(scenario: Scenario) -> Scenario:
    plan = scenario.plan
    numbers = [(route.vehicle.type.name, int(route.vehicle.name.rpartition(" ")[2])) for route in plan.routes]
    used = {name: max((n for of_type, n in numbers if of_type == name), default=0) for name in scenario.fleet}
    return scenario if used == scenario.fleet else Scenario(with_orders(plan, plan.orders, plan.day.with_counts(used)))
