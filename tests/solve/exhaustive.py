"""The best plan of a tiny day, found by timing every route that there is."""

from itertools import combinations, permutations, product

from cvrptw import check
from cvrptw.timetable import time_route


def _orders(stops, vehicle):
    """A vehicle that starts at home may go to the depot before its first stop."""
    gaps = range(vehicle.start.kind != "home", len(stops))
    for order in permutations(stops):
        for reloads in range(vehicle.type.max_trips):
            for cuts in combinations(gaps, reloads):
                yield [step for n, stop in enumerate(order) for step in [vehicle.depot.id] * (n in cuts) + [stop]]


def _leeway(route):
    return route.late, sum(visit.tight for visit in route.visits)


def _worth_keeping(day, vehicle, stops):
    """Of the most punctual valid routes through exactly these stops, those that no other beats in every figure."""
    routes = (time_route(day, vehicle, order) for order in _orders(stops, vehicle))
    routes = [route for route in routes if not route.violations]
    least = min(map(_leeway, routes), default=None)
    kept = []
    for route in sorted(routes, key=lambda route: (route.travel, route.work, route.distance or 0)):
        is_beaten = any(other.work <= route.work and (other.distance or 0) <= (route.distance or 0) for other in kept)
        if _leeway(route) == least and not is_beaten:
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
