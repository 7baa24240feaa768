"""From orders of stops to a checked plan."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from cvrptw.model import Day, Fact, InputError, Objective, Orders, Plan, Route, Violation, require
from cvrptw.timetable.reasons import explain
from cvrptw.timetable.route import time_route


def check(day: Day, orders: Orders, *, objective: Objective = "travel", use_all: bool = False) -> Plan:
    """Time the routes, and list every broken rule and every stop left out."""
    for name, order in orders.items():
        require(name in day.vehicles, Fact("unknown-vehicle", vehicle=name))
        for stop_id in order:
            if stop_id not in day.index:
                raise InputError(Fact("unknown-stop-on-route", stop=stop_id, vehicle=name))
    timed = (time_route(day, vehicle, orders.get(name, ())) for name, vehicle in day.vehicles.items())
    routes = tuple(route for route in timed if route)
    plan = Plan(
        day=day,
        routes=routes,
        unserved=(),
        violations=(*(v for route in routes for v in route.violations), *_duplicates(routes)),
        objective=objective,
        use_all=use_all,
    )
    left_off = explain(plan, (stop for stop in day.stops if stop.id not in plan.served))
    unserved = tuple(entry for entry in left_off if not entry.until)
    return replace(plan, unserved=unserved, deferred=tuple(entry for entry in left_off if entry.until))


def usable(day: Day, orders: Orders) -> dict[str, tuple[str, ...]]:
    """Drop from the orders the vehicles and stops that the day no longer has."""
    return {
        name: tuple(stop_id for stop_id in order if stop_id in day.index)
        for name, order in orders.items()
        if name in day.vehicles
    }


def _duplicates(routes: Sequence[Route]) -> Iterator[Violation]:
    first_vehicle: dict[str, str] = {}
    for route in routes:
        name = route.vehicle.name
        for stop in (visit.stop for visit in route.stops):
            if stop.id in first_vehicle:
                fact = Fact("visited-twice", stop=stop.label, first=first_vehicle[stop.id], second=name)
                yield Violation(rule="duplicate", vehicle=name, stop=stop.id, fact=fact)
            first_vehicle.setdefault(stop.id, name)
