"""Moving stops by hand. A move may break rules; the plan that comes back says which."""

from dataclasses import replace
from functools import partial

from cvrptw.model import Day, Fact, Orders, Plan, Stop, require
from cvrptw.timetable import check, time_route, usable
from cvrptw.timetable.course import fixed_length
from cvrptw.timetable.placing import whole_door, without_stops


def with_orders(plan: Plan, orders: Orders, day: Day | None = None) -> Plan:
    """Time and check other routes, or the same routes on a changed day. No proof of optimality carries over."""
    day = day or plan.day
    return check(day, usable(day, orders), objective=plan.objective, use_all=plan.use_all).setting_aside(plan.set_aside)


def move(plan: Plan, stop_id: str, vehicle: str | None, position: int | None = None) -> Plan:
    """Put the stop at `position` of the vehicle's other visits (by default last), or on no vehicle.

    A pair moves as one. Positions do not count its other half, which goes where it does least harm. The
    consignments of one call move as one too.
    """
    day = plan.day
    require(stop_id in day.index and stop_id not in day.bases, Fact("unknown-stop", stop=stop_id))
    settled = day.progress is not None and stop_id in day.progress.settled
    require(not settled, Fact("settled-cannot-move", stop=day.stop(stop_id).label))
    moving = whole_door(day, plan.orders, stop_id)
    orders = without_stops(day, plan.orders, moving)
    if vehicle is None:
        return with_orders(plan, orders).setting_aside([stop.id for stop in moving])
    require(vehicle in day.vehicles, Fact("unknown-vehicle", vehicle=vehicle))
    order = orders.get(vehicle, ())
    at = len(order) if position is None else max(position, fixed_length(day, vehicle))
    orders[vehicle] = _inserted(day, moving, stop_id, vehicle, order, at)
    return with_orders(plan, orders)


def _inserted(
    day: Day, moving: tuple[Stop, ...], stop_id: str, vehicle: str, order: tuple[str, ...], at: int
) -> tuple[str, ...]:
    if stop_id not in day.partners:
        return (*order[:at], *(stop.id for stop in moving), *order[at:])
    placed = (*order[:at], stop_id, *order[at:])
    first, *second = (half.id for half in moving)
    if not second:
        return placed
    at = placed.index(stop_id, fixed_length(day, vehicle))
    other = second[0] if stop_id == first else first
    positions = range(at + 1, len(placed) + 1) if stop_id == first else range(fixed_length(day, vehicle), at + 1)

    candidates = ((*placed[:position], other, *placed[position:]) for position in positions)
    return min(candidates, key=partial(_harm, day, vehicle))


def _harm(day: Day, vehicle: str, order: tuple[str, ...]) -> tuple[int, ...]:
    route = time_route(day, day.vehicles[vehicle], order)
    assert route
    split_pairs = sum(violation.rule == "pair" for violation in route.violations)
    return split_pairs, len(route.violations), route.late, route.stop_count, route.travel


def least_harmful_position(plan: Plan, stop_id: str, vehicle: str) -> int:
    """Find the position for `move` with the fewest violations, then least lateness, calls and driving."""
    day = plan.day
    require(stop_id in day.index and stop_id not in day.bases, Fact("unknown-stop", stop=stop_id))
    require(vehicle in day.vehicles, Fact("unknown-vehicle", vehicle=vehicle))
    moving = whole_door(day, plan.orders, stop_id)
    order = without_stops(day, plan.orders, moving).get(vehicle, ())
    positions = range(fixed_length(day, vehicle), len(order) + 1)
    return min(positions, key=lambda at: _harm(day, vehicle, _inserted(day, moving, stop_id, vehicle, order, at)))


def pinned(plan: Plan, stop_id: str, vehicle: str) -> Plan:
    """Pin the stop's call to the vehicle, or unpin it if `vehicle` is "". The routes stay the same."""
    day = plan.day
    for stop in whole_door(day, plan.orders, stop_id):
        day = day.with_stop(replace(stop, vehicle=vehicle))
    return with_orders(plan, plan.orders, day)
