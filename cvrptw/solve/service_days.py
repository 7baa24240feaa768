"""Keeping from the engines the stops that wait for their zone's day."""

from collections.abc import Collection
from dataclasses import replace

from cvrptw.model import Day, Orders, Plan
from cvrptw.timetable import check
from cvrptw.timetable.reasons import held_stops


def kept_back(day: Day, start: Orders, locked: Collection[str]) -> frozenset[str]:
    """Return the ids of the held stops, but for those on a locked route, or on any once the day is under way."""
    promised = {stop_id for name, order in start.items() if name in locked or day.progress for stop_id in order}
    return frozenset(held_stops(day).keys() - promised)


def on_the_whole_day(day: Day, found: Plan) -> Plan:
    """Check a plan that was made without the stops kept back, and list those as waiting."""
    plan = check(day, found.orders, objective=found.objective, use_all=found.use_all)
    return replace(
        plan, proved=found.proved, lower_bound=found.lower_bound, baseline=found.baseline, remarks=found.remarks
    )


def without_the_held(plan: Plan) -> Plan:
    """Return the plan on a day that lacks the stops which it leaves for their zone's day."""
    if not (waiting := frozenset(entry.stop.id for entry in plan.left_off if entry.is_held)):
        return plan
    return check(plan.day.without(waiting), plan.orders, objective=plan.objective, use_all=plan.use_all)
