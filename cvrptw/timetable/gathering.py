"""Bringing the calls at one door together, where the routes allow it."""

from collections.abc import Collection, Iterator
from itertools import permutations
from typing import NamedTuple

from cvrptw.model import Day, Orders, Plan, Route
from cvrptw.model.calls import Door, distinct_doors
from cvrptw.timetable.course import fixed_length
from cvrptw.timetable.placing import newly_broken
from cvrptw.timetable.plan import check
from cvrptw.timetable.route import time_route

_MOST_CALLS_TRIED = 6
"""At one door. The trials grow with the square of this."""


class _Call(NamedTuple):
    vehicle: str
    positions: range


def gathered(plan: Plan, locked: Collection[str] = (), *, only: str | None = None) -> Plan:
    """Move each call to another at its door, wherever that breaks no rule and makes nobody later.

    With `only`, the id of a stop, no other door is touched.
    """
    day = plan.day
    routes = {route.vehicle.name: route for route in plan.routes}
    parted = {stop.id: day.doors[stop.id] for stop in plan.parted_stops}
    for door in distinct_doors({key: door for key, door in parted.items() if only in (None, key)}):
        while changed := _cheapest_gathering(day, routes, door, locked):
            routes = {name: route for name, route in {**routes, **changed}.items() if route}
    orders = {name: route.order for name, route in routes.items()}
    if orders == plan.orders:
        return plan
    return check(day, orders, objective=plan.objective, use_all=plan.use_all).setting_aside(plan.set_aside)


def _calls_at(door: Door, routes: dict[str, Route]) -> list[_Call]:
    ids = {stop.id for stop in door}
    return [
        _Call(name, positions)
        for name, route in routes.items()
        if not ids.isdisjoint(route.order)
        for positions in route.call_positions
        if route.visits[positions[0]].stop.id in ids
    ]


def _cheapest_gathering(
    day: Day, routes: dict[str, Route], door: Door, locked: Collection[str]
) -> dict[str, Route | None] | None:
    """Return the changed routes of the move that saves a call at the door for the least driving."""
    calls = [call for call in _calls_at(door, routes) if call.vehicle not in locked][:_MOST_CALLS_TRIED]
    found = []
    for moving, host in permutations(calls, 2):
        for orders in _moved_beside(day, routes, moving, host):
            timed = {name: time_route(day, day.vehicles[name], order) for name, order in orders.items()}
            before = {name: routes[name] for name in timed}
            after = {name: route for name, route in timed.items() if route}
            is_harmless = not any(
                newly_broken(route, before[name]) or route.late > before[name].late for name, route in after.items()
            )
            if is_harmless and len(_calls_at(door, after)) < len(_calls_at(door, before)):
                added = sum(route.travel for route in after.values()) - sum(route.travel for route in before.values())
                found.append((added, timed))
    return min(found, key=lambda each: each[0])[1] if found else None


def _moved_beside(day: Day, routes: dict[str, Route], moving: _Call, host: _Call) -> Iterator[Orders]:
    if moving.positions.start < fixed_length(day, moving.vehicle):
        return
    ids = routes[moving.vehicle].order[moving.positions.start : moving.positions.stop]

    def remaining(name: str, part: slice) -> list[str]:
        kept = list(enumerate(routes[name].order))[part]
        return [stop_id for at, stop_id in kept if name != moving.vehicle or at not in moving.positions]

    for at in (host.positions.stop, host.positions.start):
        if at >= fixed_length(day, host.vehicle):
            order = [*remaining(host.vehicle, slice(at)), *ids, *remaining(host.vehicle, slice(at, None))]
            yield {moving.vehicle: remaining(moving.vehicle, slice(None)), host.vehicle: order}
