"""Fitting the stops of a late list into the routes as they are."""

from collections.abc import Callable, Collection, Iterable, Sequence

from cvrptw.model import Day, Plan, Stop
from cvrptw.planning.edit import with_orders
from cvrptw.timetable.placing import best_places, without_stop

_MOST_PASSES = 3


def fit_in(plan: Plan, day: Day, locked: Collection[str] = ()) -> Plan:
    """Put the stops of `day` that are on no route where they add least driving. It takes no search.

    Planned stops keep their vehicle and their order, the routes of the `locked` vehicles get nothing new, and a stop
    that the dispatcher set aside stays so. What does not fit is unserved, with its reason.
    """
    kept = with_orders(plan, plan.orders, day)
    left = [entry.stop for entry in kept.left_off if entry.reason == "fleet" and not entry.is_set_aside]
    hardest_first: list[Callable[[Stop], int]] = [
        lambda stop: sum(end - start for start, end in stop.windows),
        lambda stop: -stop.weight,
        lambda stop: -int(day.travel[0, day.index[stop.id]]),
    ]
    best = kept
    for hardness in hardest_first:
        best = min(best, place_each(kept, sorted(left, key=hardness), locked), key=lambda each: each.rank)
        if {stop.id for stop in left} <= best.served:
            break
    return _moved_where_cheaper(best, [stop for stop in left if stop.id in best.served], locked)


def _moved_where_cheaper(plan: Plan, stops: Sequence[Stop], locked: Collection[str]) -> Plan:
    """Try each of these stops again, since those that were placed after it may have opened a better place."""
    for _ in range(_MOST_PASSES):
        before = plan
        for stop in stops:
            for route, _added in best_places(plan, stop.id, 1, locked):
                orders = without_stop(plan.day, plan.orders, stop.id) | {route.vehicle.name: route.order}
                if orders != plan.orders:
                    plan = min(plan, with_orders(plan, orders), key=lambda each: each.rank)
        if plan is before:
            break
    return plan


def place_each(plan: Plan, stops: Iterable[Stop], locked: Collection[str] = ()) -> Plan:
    """Give each stop in turn its best place, if it has one. The more urgent go first, and otherwise the order holds."""
    for stop in sorted(stops, key=plan.day.urgency, reverse=True):
        for route, _ in best_places(plan, stop.id, 1, locked) if stop.id not in plan.served else ():
            plan = with_orders(plan, {**plan.orders, route.vehicle.name: route.order})
    return plan
