"""Why a stop is not served: what stops it even with a vehicle to itself."""

from collections.abc import Iterable
from dataclasses import replace

from cvrptw.model import Day, Reason, Route, Rule, Stop, Unserved, Vehicle
from cvrptw.model.units import clock, cubic_metres, duration, kilograms
from cvrptw.timetable.route import time_route

# From the most basic obstacle to the least. The vehicle that gets furthest down gives the reason.
_REASONS: dict[Rule, Reason] = {
    "needs": "needs",
    "capacity": "capacity",
    "volume": "capacity",
    "no-road": "no-road",
    "window": "window",
    "shift": "shift",
    "working-time": "shift",
    "break": "shift",
}
_DEPTH = {rule: depth for depth, rule in enumerate(_REASONS)}


def explain(day: Day, stops: Iterable[Stop]) -> tuple[Unserved, ...]:
    now = day.progress.now if day.progress else None
    at_depot = replace(day, progress=replace(day.progress, underway=())) if day.progress else day
    kinds = list({vehicle.limits: vehicle for vehicle in day.vehicles.values()}.values())
    found = []
    for stop in stops:
        reason, message = _why(at_depot, stop, kinds) or ("fleet", _no_room(stop))
        if day.progress and (carrier := day.progress.carrier.get(stop.id)):
            message = f"is on board {carrier}, whose route no longer has time for it ({stop.opening_hours})"
        elif now is not None and reason == "fleet" and stop.kind == "delivery":
            message = f"is at the depot, and no vehicle can load it after {clock(now)} and still serve it"
        found.append(Unserved(stop=stop, reason=reason, message=f"{stop.label} {message}."))
    return tuple(found)


def _no_room(stop: Stop) -> str:
    wants = f"{kilograms(stop.weight)}, {stop.opening_hours}"
    return f"({wants}) could be served by a vehicle to itself, but has no place on these routes"


def _why(day: Day, stop: Stop, vehicles: list[Vehicle]) -> tuple[Reason, str] | None:
    if stop.vehicle:
        if stop.vehicle not in day.vehicles:
            return "needs", f"may only be served by {stop.vehicle}, which is not in the fleet"
        vehicles = [day.vehicles[stop.vehicle]]
    if not vehicles:
        return "fleet", "has no vehicle: the fleet is empty"
    obstacles = []
    for vehicle in vehicles:
        route = time_route(day, vehicle, [stop.id])
        if route is None or not route.violations:
            return None
        obstacles.append((min(route.violations, key=lambda v: _DEPTH[v.rule]), route))
    violation, route = max(obstacles, key=lambda pair: (_DEPTH[pair[0].rule], -pair[0].excess))
    return _REASONS[violation.rule], _in_figures(day, stop, violation.rule, route)


def _in_figures(day: Day, stop: Stop, rule: Rule, alone: Route) -> str:
    vehicle = alone.vehicle
    visit = alone.visits[0]
    carrier = stop.vehicle or "the largest vehicle that may serve it"
    match rule:
        case "needs":
            lacking = f"{stop.vehicle} lacks" if stop.vehicle else "no vehicle has"
            return f"needs {' and '.join(sorted(stop.needs))}, which {lacking}"
        case "capacity":
            return f"weighs {kilograms(stop.weight)}; {carrier} carries {kilograms(vehicle.type.capacity)}"
        case "volume":
            room = cubic_metres(vehicle.type.volume_capacity or 0)
            return f"takes {cubic_metres(stop.volume)}; {carrier} holds {room}"
        case "no-road":
            return "has no road from the depot and back in the travel times"
        case "window":
            closes = f"closes at {clock(stop.windows[-1].end)}"
            if day.rules.window_rule == "finish":
                return f"{closes}; the earliest that service can end is {clock(visit.end)}"
            return f"{closes}; the earliest arrival is {clock(visit.start)}"
        case "shift":
            return f"would bring a vehicle back at {clock(alone.back)}; it is due by {clock(vehicle.latest_return)}"
        case "working-time":
            return f"takes {duration(alone.work)} there and back; the limit is {duration(vehicle.max_work or 0)}"
        case _:
            return "leaves the driver no time for the break"
