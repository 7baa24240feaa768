"""Planning under rounds: first without them, which shows what they cost and gives any bound, and then with them."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

from cvrptw.model import Day, Fact, Orders, Plan
from cvrptw.model.plan import Baseline
from cvrptw.timetable import check

_FREE_SHARE = 0.25
"""The share of the time, or of the iterations, that goes to the plan without rounds."""


class RoundsSolver(Protocol):
    def __call__(
        self,
        day: Day,
        *,
        time_limit: float,
        iterations: int | None,
        start: Orders | None,
        on_plan: Callable[[Plan], None] | None,
        on_notice: Callable[[str], None] | None,
    ) -> Plan: ...


def solve_with_rounds(
    solver: RoundsSolver,
    day: Day,
    *,
    time_limit: float,
    iterations: int | None,
    start: Orders | None,
    locked: frozenset[str],
    on_plan: Callable[[Plan], None] | None,
    on_notice: Callable[[str], None] | None,
) -> Plan:
    """Plan a day on which stops have a price with some drivers."""
    began = time.monotonic()

    def hear_notice(notice: str) -> None:
        nonlocal began
        began = time.monotonic()
        if on_notice:
            on_notice(notice)

    free_iterations = None if iterations is None else int(iterations * _FREE_SHARE)
    free = solver(
        day.with_rounds("off"),
        time_limit=time_limit * _FREE_SHARE,
        iterations=free_iterations,
        start=start,
        on_plan=None,
        on_notice=hear_notice,
    )
    starts = [_with_usual_drivers(day, free, locked), *([_on(day, start, free)] if start else [])]
    best_start = min(starts, key=lambda each: each.rank)
    if free.proved and not best_start.rounds_price and best_start.rank <= starts[0].rank <= free.rank:
        return _compared(best_start, free)
    plan = solver(
        day,
        time_limit=time_limit * _share_left(began, time_limit, is_timed=iterations is None),
        iterations=None if iterations is None else iterations - (free_iterations or 0),
        start=best_start.orders,
        on_plan=on_plan,
        on_notice=None,
    )
    return _compared(plan, free)


def handed_to_usual_drivers(day: Day, free: Plan, locked: frozenset[str], engine: str) -> Plan:
    """Give the routes of an engine that knows no rounds to the drivers who know them best, and say so."""
    plan = _compared(_with_usual_drivers(day, free, locked), free)
    return replace(plan, baseline=None, remarks=(*free.remarks, Fact("rounds-left-out", engine=engine)))


def _share_left(began: float, time_limit: float, *, is_timed: bool) -> float:
    return max(_FREE_SHARE, 1 - (time.monotonic() - began) / time_limit) if is_timed else 1.0


def _on(day: Day, orders: Orders, like: Plan) -> Plan:
    return check(day, orders, objective=like.objective, use_all=like.use_all)


def _with_usual_drivers(day: Day, free: Plan, locked: frozenset[str]) -> Plan:
    """Share out the routes among like vehicles, beginning with the route and driver that suit each other best."""
    prices = day.rounds.prices
    orders = {}
    for group in free.day.vehicle_groups(apart=locked):
        names = [vehicle.name for vehicle in group]
        waiting = {name: order for name, order in free.orders.items() if name in names}
        pairs = []
        for owner, order in waiting.items():
            places = [day.index[stop_id] for stop_id in order]
            totals = [int(prices[name][places].sum()) for name in names]
            pairs += [(total - max(totals), name, owner) for name, total in zip(names, totals, strict=True)]
        for _saving, name, owner in sorted(pairs, key=lambda pair: pair[0]):
            if owner in waiting and name not in orders:
                orders[name] = waiting.pop(owner)
    return _on(day, orders, free)


def _compared(plan: Plan, free: Plan) -> Plan:
    """Note what the rounds cost. The `free` plan's bound holds for both, and its proof only for one that is as good."""
    unpriced = _on(free.day, plan.orders, free)
    cheapest = min(free, unpriced, key=lambda each: each.rank)
    plan = replace(plan, baseline=Baseline(cheapest.travel, cheapest.cost))
    # A bound holds among the plans that fall as far short, and that part no door.
    is_comparable = plan.shortfall == free.shortfall and (not plan.parted_stops or plan.value == free.value)
    if free.lower_bound is None or not is_comparable:
        return plan
    driving_counts = plan.objective in ("vehicles", "balanced")
    is_as_good = abs(plan.value - free.value) < 1e-6 and not (driving_counts and plan.travel > free.travel)
    return replace(plan, lower_bound=free.lower_bound, proved=free.proved and is_as_good)
