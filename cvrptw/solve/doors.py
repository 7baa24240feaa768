"""One door, one visit: solve the merged day, and part its doors only where that serves more."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

from cvrptw.model import Day, Orders, Plan
from cvrptw.solve.merged_day import merge_doors
from cvrptw.timetable import check
from cvrptw.timetable.gathering import gathered
from cvrptw.timetable.placing import best_places

_MERGED_SHARE = 1 / 3
"""If the merged day still leaves stops out after this share of the time, the rest goes to the doors apart."""
_GATHERING_SHARE = 0.05
"""Kept back for bringing together the doors that were parted for nothing."""
_LEAST_SHARE = 0.02
_MOST_PLACED_ONE_BY_ONE = 10


class DoorSolver(Protocol):
    def __call__(
        self,
        day: Day,
        *,
        time_limit: float,
        start: Orders | None,
        on_plan: Callable[[Plan], None] | None,
        on_notice: Callable[[str], None] | None,
        cancelled: Callable[[], bool],
    ) -> Plan: ...


def solve_by_door(
    solver: DoorSolver,
    day: Day,
    *,
    time_limit: float,
    is_timed: bool,
    start: Plan | None,
    locked: frozenset[str],
    on_plan: Callable[[Plan], None] | None,
    on_notice: Callable[[str], None] | None,
    cancelled: Callable[[], bool],
) -> Plan:
    """Plan a day with shared doors. Unless it `is_timed`, each run of the `solver` ends by its own count."""
    orders = start.orders if start else {}
    merged = merge_doors(day, left_alone={stop_id for name in locked for stop_id in orders.get(name, ())})
    began = time.monotonic()
    latest: Plan | None = None

    def spent() -> float:
        return (time.monotonic() - began) / time_limit if is_timed else 0.0

    def hear_notice(notice: str) -> None:
        nonlocal began
        began = time.monotonic()
        if on_notice:
            on_notice(notice)

    def hear_plan(found: Plan) -> None:
        nonlocal latest
        latest = found
        if on_plan and not _new_faults(plan := merged.plan_from(found), found):
            on_plan(plan)

    def should_part() -> bool:
        return bool(merged.members) and spent() > _MERGED_SHARE and latest is not None and _falls_short(latest)

    found = solver(
        merged.day,
        time_limit=time_limit,
        start=merged.contracted(orders),
        on_plan=hear_plan,
        on_notice=hear_notice,
        cancelled=lambda: cancelled() or should_part(),
    )
    together = merged.plan_from(found)
    is_valid = not _new_faults(together, found)
    plans = [_topped_up(together, locked)] if is_valid else []
    # With time to spare, even a stop that cannot be served alone is worth a try: it may be reached through others.
    may_serve_more = is_valid and (_falls_short(plans[0]) or (plans[0].left_off and spent() < _MERGED_SHARE))
    if not is_valid or (merged.members and may_serve_more and not cancelled()):
        apart = solver(
            day.with_doors("apart"),
            time_limit=time_limit * max(_LEAST_SHARE, 1 - _GATHERING_SHARE - spent()),
            start=plans[0].orders if plans and is_timed else orders,
            on_plan=None,
            on_notice=None,
            cancelled=cancelled,
        )
        plans.append(check(day, apart.orders, objective=apart.objective, use_all=apart.use_all))
    best = min((gathered(plan, locked) for plan in (*plans, *filter(None, [start]))), key=_merit)
    if best is not together and best.shortfall == together.shortfall and merged.is_bounded_by(found, best):
        best = replace(best, proved=found.proved, lower_bound=found.lower_bound)
    best = replace(best, remarks=found.remarks)
    if on_plan:
        on_plan(best)
    return best


def _new_faults(plan: Plan, merged: Plan) -> bool:
    """Tell whether a route that kept the rules when merged breaks one, as it may by a few metres of range."""
    return bool({fault.vehicle for fault in plan.violations} - {fault.vehicle for fault in merged.violations})


def _falls_short(plan: Plan) -> bool:
    """Tell whether parting a door might serve one more stop, or one less late."""
    return bool(plan.late) or any(entry.reason == "fleet" for entry in plan.left_off)


def _merit(plan: Plan) -> tuple[object, ...]:
    return len(plan.violations), plan.missing, plan.late, len(plan.parted_stops), plan.rank


def _topped_up(plan: Plan, locked: frozenset[str]) -> Plan:
    """Put consignments of a door that was left out wherever there is room for them singly."""
    day = plan.day
    left_out = [entry.stop for entry in plan.left_off if entry.reason == "fleet" and entry.stop.id in day.doors]
    for stop in sorted(left_out, key=day.urgency, reverse=True)[:_MOST_PLACED_ONE_BY_ONE]:
        for route, _added in best_places(plan, stop.id, 1, locked):
            orders = {**plan.orders, route.vehicle.name: route.order}
            plan = check(day, orders, objective=plan.objective, use_all=plan.use_all)
    return plan
