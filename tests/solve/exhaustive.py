"""The best plan of a tiny day, found by timing every route that there is."""

from itertools import combinations, permutations, product

from cvrptw import check
from cvrptw.timetable import time_route


def _orders(stops, trips, depot):
    for order in permutations(stops):
        for reloads in range(trips):
            for cuts in combinations(range(1, len(order)), reloads):
                yield [step for n, stop in enumerate(order) for step in ([depot, stop] if n in cuts else [stop])]


def _worth_keeping(day, vehicle, stops):
    """The valid routes through exactly these stops that no other beats on both driving and working time."""
    routes = (time_route(day, vehicle, order) for order in _orders(stops, vehicle.type.max_trips, day.depot.id))
    kept = []
    for route in sorted(
        (route for route in routes if not route.violations), key=lambda route: (route.travel, route.work)
    ):
        if not kept or route.work < kept[-1].work:
            kept.append(route)
    return kept


def candidates(day):
    """Plans among which is a best one for every objective."""
    ids = [stop.id for stop in day.stops]
    names = list(day.vehicles)
    known = {}
    pinned = {stop.vehicle for stop in day.stops}

    def options(name, stops):
        key = (name if name in pinned else day.vehicles[name].limits, stops)
        if key not in known:
            known[key] = [route.order for route in _worth_keeping(day, day.vehicles[name], stops)] if stops else [()]
        return known[key]

    levels = sorted({stop.priority for stop in day.stops}, reverse=True)
    found = {}
    for owners in product([None, *names], repeat=len(ids)):
        shares = [
            options(name, tuple(i for i, owner in zip(ids, owners, strict=True) if owner == name)) for name in names
        ]
        left = [stop.priority for stop, owner in zip(day.stops, owners, strict=True) if owner is None]
        if all(shares):
            found.setdefault(tuple(map(left.count, levels)), []).extend(product(*shares))
    return [check(day, dict(zip(names, orders, strict=True))) for orders in found[min(found)]]
