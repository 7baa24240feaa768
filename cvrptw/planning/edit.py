"""Moving stops by hand. A move may break rules; the plan that comes back says which."""

from dataclasses import replace

from cvrptw.model import Day, Fact, Orders, Plan, require
from cvrptw.planning.placing import fixed_length, without_stop
from cvrptw.timetable import check, usable


def with_orders(plan: Plan, orders: Orders, day: Day | None = None) -> Plan:
    """Other routes, or the same on a changed day, timed and checked afresh. No proof carries over."""
    day = day or plan.day
    return check(day, usable(day, orders), objective=plan.objective, use_all=plan.use_all)


def move(plan: Plan, stop_id: str, vehicle: str | None, position: int | None = None) -> Plan:
    """Put the stop at `position` of the vehicle's other visits (by default last), or on no vehicle."""
    day = plan.day
    require(day.index.get(stop_id), Fact("unknown-stop", stop=stop_id))
    settled = day.progress is not None and stop_id in day.progress.settled
    require(not settled, Fact("settled-cannot-move", stop=day.stop(stop_id).label))
    orders = without_stop(plan.orders, stop_id)
    if vehicle is not None:
        require(vehicle in day.vehicles, Fact("unknown-vehicle", vehicle=vehicle))
        order = orders.get(vehicle, ())
        at = len(order) if position is None else max(position, fixed_length(day, vehicle))
        orders[vehicle] = (*order[:at], stop_id, *order[at:])
    return with_orders(plan, orders)


def pinned(plan: Plan, stop_id: str, vehicle: str) -> Plan:
    """The same routes, with the stop locked to the vehicle, or unlocked if that is ""."""
    return with_orders(plan, plan.orders, plan.day.with_stop(replace(plan.day.stop(stop_id), vehicle=vehicle)))
