"""Why a stop is not served: what stops it even with a vehicle to itself."""

from collections.abc import Iterable
from dataclasses import replace

from cvrptw.model import Day, Fact, Reason, Route, Rule, Stop, Unserved, Vehicle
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
    progress = day.progress
    at_depot = replace(day, progress=replace(progress, underway=())) if progress else day
    distinct = list({vehicle.limits: vehicle for vehicle in day.vehicles.values()}.values())
    found = []
    for stop in stops:
        reason, fact = _why(at_depot, stop, distinct) or ("fleet", _no_room(stop))
        if progress and (carrier := progress.carrier.get(stop.id)):
            fact = Fact("no-time-on-board", stop=stop.label, vehicle=carrier, windows=stop.windows)
        elif progress and reason == "fleet" and stop.kind == "delivery":
            fact = Fact("left-at-depot", stop=stop.label, now=progress.now)
        found.append(Unserved(stop=stop, reason=reason, fact=fact))
    return tuple(found)


def _no_room(stop: Stop) -> Fact:
    return Fact("no-room", stop=stop.label, weight=stop.weight, windows=stop.windows)


def _why(day: Day, stop: Stop, vehicles: list[Vehicle]) -> tuple[Reason, Fact] | None:
    if stop.vehicle:
        if stop.vehicle not in day.vehicles:
            return "needs", Fact("pinned-to-stranger", stop=stop.label, vehicle=stop.vehicle)
        vehicles = [day.vehicles[stop.vehicle]]
    if not vehicles:
        return "fleet", Fact("empty-fleet", stop=stop.label)
    obstacles = []
    for vehicle in vehicles:
        route = time_route(day, vehicle, [stop.id])
        if route is None or not route.violations:
            return None
        obstacles.append((min(route.violations, key=lambda v: _DEPTH[v.rule]), route))
    violation, route = max(obstacles, key=lambda pair: (_DEPTH[pair[0].rule], -pair[0].excess))
    return _REASONS[violation.rule], _in_figures(day, stop, violation.rule, route)


def _in_figures(day: Day, stop: Stop, rule: Rule, alone: Route) -> Fact:
    vehicle = alone.vehicle
    visit = alone.visits[0]
    name = stop.label
    closes = stop.windows[-1].end
    carrier = Fact("vehicle", vehicle=stop.vehicle) if stop.vehicle else Fact("largest-vehicle")
    match rule:
        case "needs" if stop.vehicle:
            return Fact("pinned-vehicle-lacks", stop=name, needs=sorted(stop.needs), vehicle=stop.vehicle)
        case "needs":
            return Fact("every-vehicle-lacks", stop=name, needs=sorted(stop.needs))
        case "capacity":
            return Fact("too-heavy", stop=name, weight=stop.weight, carrier=carrier, limit=vehicle.type.capacity)
        case "volume":
            return Fact(
                "too-bulky", stop=name, volume=stop.volume, carrier=carrier, limit=vehicle.type.volume_capacity or 0
            )
        case "no-road":
            return Fact("unreachable", stop=name)
        case "window" if day.rules.window_rule == "finish":
            return Fact("closes-before-finishing", stop=name, closes=closes, time=visit.end)
        case "window":
            return Fact("closes-before-arrival", stop=name, closes=closes, time=visit.start)
        case "shift":
            return Fact("back-too-late-alone", stop=name, back=alone.back, due=vehicle.latest_return)
        case "working-time":
            return Fact("too-long-alone", stop=name, work=alone.work, limit=vehicle.max_work or 0)
        case _:
            return Fact("no-time-for-break", stop=name)
