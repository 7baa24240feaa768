"""Keeping drivers on the routes that they had, when a new plan replaces theirs."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from cvrptw.model import Plan, Route
from cvrptw.model.units import END_OF_TIME
from cvrptw.timetable import check


def with_same_drivers(plan: Plan, before: Plan | None, locked: Collection[str] = ()) -> Plan:
    """Give each route to the interchangeable vehicle whose route in `before` shares the most stops with it.

    A day under way is left alone, and so is a vehicle that is `locked` or has a stop pinned to it.
    """
    day = plan.day
    if not before or day.progress:
        return plan
    groups = [[vehicle.name for vehicle in group] for group in day.vehicle_groups(apart=locked)]
    old = {route.vehicle.name: route for route in before.routes}
    orders = {
        name: route.order
        for names in groups
        for name, route in _match_routes([route for route in plan.routes if route.vehicle.name in names], names, old)
    }
    if orders == plan.orders:
        return plan
    checked = check(day, orders, objective=plan.objective, use_all=plan.use_all)
    return replace(
        checked, proved=plan.proved, lower_bound=plan.lower_bound, baseline=plan.baseline, remarks=plan.remarks
    )


def _match_routes(routes: Sequence[Route], names: Sequence[str], old: dict[str, Route]) -> Iterator[tuple[str, Route]]:
    """Match routes to vehicles by most stops in common, then by nearest departure. Idle vehicles come last."""
    stops_of = {name: {visit.stop.id for visit in old[name].stops} for name in names if name in old}

    def unfamiliarity(route: Route, name: str) -> tuple[int, int]:
        if name not in old:
            return 0, END_OF_TIME
        return -len(stops_of[name].intersection(route.order)), abs(route.depart - old[name].depart)

    waiting = dict(enumerate(routes))
    free = set(names)
    pairs = [(number, name) for number in waiting for name in names]
    for number, name in sorted(pairs, key=lambda pair: unfamiliarity(routes[pair[0]], pair[1])):
        if number in waiting and name in free:
            free.remove(name)
            yield name, waiting.pop(number)
