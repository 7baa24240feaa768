"""Explaining why a stop is not served, by trying it alone on each kind of vehicle."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from cvrptw.model import Day, Fact, Plan, Reason, Route, Rule, Stop, Unserved, Vehicle, Violation, Zone
from cvrptw.timetable.binding import basic_first, most_stops_tried, what_binds
from cvrptw.timetable.course import window_in_use
from cvrptw.timetable.route import time_route


def reason_for(rule: Rule) -> Reason:
    """Name the kind of obstacle that a broken rule is. The type checker sees to it that every rule has one."""
    match rule:
        case "needs" | "depot" | "pin" | "stops" | "on-board" | "duplicate":
            return "needs"
        case "capacity" | "volume":
            return "capacity"
        case "goods" | "window":
            return "window"
        case "shift" | "working-time" | "break" | "trips":
            return "shift"
        case "no-road" | "range" | "pair" | "zone":
            return rule


def explain(plan: Plan, stops: Iterable[Stop]) -> tuple[Unserved, ...]:
    """Explain each of the stops that the plan's routes leave out."""
    day = plan.day
    progress = day.progress
    at_depot = _with_all_at_the_depot(day)
    distinct = _one_of_each_kind(day)
    left = {stop.id: stop for stop in stops}
    stranded = (
        {each.delivery: each.vehicle for each in progress.rescues if each.collection.id in left} if progress else {}
    )
    found: list[Unserved] = []
    deferred: list[Unserved] = []
    waiting = _able_to_wait(day, left)
    held = held_stops(day) if left else {}
    for stop in left.values():
        if day.fetching.get(stop.id) in left:
            # A parcel that is neither fetched nor delivered is one stop that is not served.
            continue
        reason, fact = (
            _why(at_depot, stop, distinct) or _why_as_a_pair(at_depot, stop, distinct) or ("fleet", _no_room(stop))
        )
        if stop.id in waiting:
            until, due = day.waits[stop.id]
            fact = Fact("waits", stop=stop.label, until=until.isoformat(), due=due.isoformat())
            if zone := held.get(stop.id):
                reason, fact = "zone", Fact("waits-for-zone", zone=zone.name, waits=fact)
            deferred.append(Unserved(stop=stop, reason=reason, why=fact, until=until, is_held=stop.id in held))
            continue
        if progress and stop.id in progress.given_up:
            reason = "failed"
            fact = _failure(day, stop)
        elif progress and (carrier := progress.carrier.get(stop.id)):
            fact = Fact("no-time-on-board", stop=stop.label, vehicle=carrier, windows=stop.windows)
            if hours := _access_hours(day, stop):
                fact = Fact("no-access-on-board", stop=stop.label, vehicle=carrier, windows=stop.windows, zones=hours)
        elif vehicle := stranded.get(stop.id):
            fact = Fact("stranded", stop=stop.label, vehicle=vehicle)
        elif progress and reason == "fleet" and stop.is_loaded_at_depot:
            fact = Fact("left-at-depot", stop=stop.label, now=progress.now)
        on_these_routes = partial(what_binds, plan, stop, fact, is_tried=len(found) < most_stops_tried(day))
        why = on_these_routes if reason == "fleet" else fact
        found.append(Unserved(stop=stop, reason=reason, why=why, is_held=stop.id in held))
    return (*found, *deferred)


def held_stops(day: Day) -> dict[str, Zone]:
    """Return the stops that are kept for their zone's next day, each with that zone.

    They can wait, today is not the zone's day, and no stop that must go, or is pinned, takes a vehicle there.
    One that no vehicle could serve takes none there.
    """
    if not day.resting_zones:
        return {}
    at_depot, vehicles = _with_all_at_the_depot(day), _one_of_each_kind(day)
    pairs = [(stop, day.partners.get(stop.id, stop)) for stop in day.stops]
    must_go = {stop.id: stop for stop, other in pairs if stop.id not in day.waits or stop.vehicle or other.vehicle}

    def can_go(stop: Stop) -> bool:
        return day.has_begun(stop) or not (_why(at_depot, stop, vehicles) or _why_as_a_pair(at_depot, stop, vehicles))

    def is_visited(zone: Zone) -> bool:
        return any(zone in day.zones_of(stop) and can_go(stop) for stop in must_go.values())

    unvisited = [zone for zone in day.resting_zones if not is_visited(zone)]
    return {
        stop.id: zone
        for stop, other in pairs
        for zone in (*day.zones_of(other), *day.zones_of(stop))
        if zone in unvisited and stop.id not in must_go
    }


def _with_all_at_the_depot(day: Day) -> Day:
    return replace(day, progress=replace(day.progress, underway=())) if day.progress else day


def _able_to_wait(day: Day, stop_ids: Iterable[str]) -> set[str]:
    """Find the stops that a later day could serve in time. Waiting does not help one that no vehicle can take."""
    if not (in_time := day.waits.keys() & stop_ids):
        return set()
    stops = tuple(replace(stop, goods_ready=0) if stop.goods_ready else stop for stop in day.stops)
    later = replace(day, stops=stops, progress=None, rules=day.rules.without_daily_changes)
    vehicles = _one_of_each_kind(later)
    return {
        stop.id
        for stop in map(later.stop, in_time)
        if not (vehicles and (_why(later, stop, vehicles) or _why_as_a_pair(later, stop, vehicles)))
    }


def _one_of_each_kind(day: Day) -> list[Vehicle]:
    """Return one vehicle from each group of like ones, leaving out those that have broken down."""
    broken = {item.vehicle for item in day.progress.news if item.kind == "broken-down"} if day.progress else set()
    return [group[-1] for group in day.vehicle_groups(apart=broken) if group[-1].name not in broken]


def _failure(day: Day, stop: Stop) -> Fact:
    news = day.progress.news if day.progress else ()
    if not (failed := [item for item in news if item.kind == "failed" and item.stop == stop.id]):
        return Fact("pair-given-up", stop=stop.label)
    last = failed[-1]
    return Fact("stop-failed", stop=stop.label, time=last.time, why=why_it_failed(last.why))


def why_it_failed(why: str) -> Fact | str:
    """Turn one of FAILURES into a fact. The dispatcher's own words are returned unchanged."""
    causes = {
        "absent": Fact("failure-absent"),
        "closed": Fact("failure-closed"),
        "refused": Fact("failure-refused"),
        "not-found": Fact("failure-not-found"),
        "no-cash": Fact("failure-no-cash"),
        "": Fact("failure-unsaid"),
    }
    return causes.get(why, why)


def _no_room(stop: Stop) -> Fact:
    return Fact("no-room", stop=stop.label, weight=stop.weight, windows=stop.windows)


def _why(day: Day, stop: Stop, vehicles: list[Vehicle]) -> tuple[Reason, Fact] | None:
    if stop.id in day.awaiting_ferry:
        return "no-road", Fact("only-by-ferry", count=1, stops=[stop.label])
    if stop.vehicle:
        if stop.vehicle not in day.vehicles:
            return "needs", Fact("pinned-to-stranger", stop=stop.label, vehicle=stop.vehicle)
        vehicles = [day.vehicles[stop.vehicle]]
    if not vehicles:
        return "fleet", Fact("empty-fleet", stop=stop.label)
    if not (obstacle := _obstacle(day, [stop], vehicles)):
        return None
    if any(zone.hours or zone.closed_to for zone in day.zones_of(stop)):
        obstacle = _obstacle(day.with_zones_open, [stop], vehicles)
        if not obstacle:
            return "zone", _kept_out(day, stop, vehicles)
    violation, route = obstacle
    return reason_for(violation.rule), _in_figures(day, stop, violation.rule, route)


def _kept_out(day: Day, stop: Stop, vehicles: list[Vehicle]) -> Fact:
    """Say how its zones keep a stop from the vehicles that could otherwise serve it."""
    able = [vehicle for vehicle in vehicles if not _obstacle(day.with_zones_open, [stop], [vehicle])]
    bans = [(day.zone_closed_to(stop, vehicle.type), vehicle.type.name) for vehicle in able]
    if all(zone for zone, _name in bans):
        closed = (Fact("zone-closed-to", zone=zone.name, name=name) for zone, name in bans if zone)
        return Fact("banned-from-zone", stop=stop.label, bans=list(dict.fromkeys(closed)))
    rules = _access_hours(day, stop)
    if not day.openings(stop):
        return Fact("access-never-fits", stop=stop.label, windows=stop.windows, service=stop.service, zones=rules)
    return Fact("access-out-of-reach", stop=stop.label, zones=rules)


def _access_hours(day: Day, stop: Stop) -> list[Fact]:
    return [Fact("zone-open", zone=zone.name, hours=zone.hours) for zone in day.zones_of(stop) if zone.hours]


def _why_as_a_pair(day: Day, stop: Stop, vehicles: list[Vehicle]) -> tuple[Reason, Fact] | None:
    """Explain a stop that could be served alone, by what prevents its other half or the two together."""
    if not (partner := day.partners.get(stop.id)):
        return None
    for_its_sake = Fact("partner-unserved", stop=stop.label, partner=partner.label)
    if _why(day, partner, vehicles):
        return "pair", for_its_sake
    halves = sorted((stop, partner), key=lambda half: half.kind)
    pinned = [day.vehicles[half.vehicle] for half in halves if half.vehicle]
    if not (obstacle := _obstacle(day, halves, pinned or vehicles)):
        return None
    violation, _ = obstacle
    if (violation.stop or halves[1].id) != stop.id:
        return "pair", for_its_sake
    return reason_for(violation.rule), Fact(
        "pair-cannot-go", stop=stop.label, partner=partner.label, violation=violation.fact
    )


def _obstacle(day: Day, stops: list[Stop], vehicles: list[Vehicle]) -> tuple[Violation, Route] | None:
    """Find the violation of the vehicle that comes nearest to serving only these stops, or None if one can."""
    obstacles = []
    for vehicle in vehicles:
        order = [stop.id for stop in stops]
        if vehicle.start.kind == "home" and vehicle.type.max_trips > 1 and any(stop.goods_ready for stop in stops):
            order.insert(0, vehicle.depot.id)
        route = time_route(day, vehicle, order)
        broken = [violation for violation in route.violations if violation.rule != "pair"] if route else []
        if not (route and broken):
            return None
        obstacles.append((min(broken, key=basic_first), route))
    return max(obstacles, key=lambda pair: (basic_first(pair[0]), -pair[0].excess))


def _in_figures(day: Day, stop: Stop, rule: Rule, alone: Route) -> Fact:
    vehicle = alone.vehicle
    visit = alone.stops[0]
    name = stop.label
    # Where service must also finish in time, a last window that is too short for it is not the one missed.
    closes = window_in_use(stop.windows, day.start_windows(stop)[-1].start).end
    carrier = Fact("vehicle", vehicle=stop.vehicle) if stop.vehicle else Fact("largest-vehicle")
    match rule:
        case "needs" if stop.vehicle:
            return Fact("pinned-vehicle-lacks", stop=name, needs=sorted(stop.needs), vehicle=stop.vehicle)
        case "needs":
            return Fact("every-vehicle-lacks", stop=name, needs=sorted(stop.needs))
        case "depot" if stop.from_depot not in ("", vehicle.depot.id):
            return Fact("no-vehicle-at-depot", stop=name, depot=day.stop(stop.from_depot).label)
        case "depot" | "goods":
            return Fact("goods-too-late", stop=name, time=stop.goods_ready)
        case "range":
            return Fact("out-of-range", stop=name, distance=alone.distance, limit=vehicle.type.max_distance)
        case "window" if stop.goods_ready > vehicle.earliest_departure:
            return Fact("closes-before-goods", stop=name, closes=closes, ready=stop.goods_ready, time=visit.start)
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
        case "break":
            return Fact("no-time-for-break", stop=name)
        case _:
            return next(violation.fact for violation in alone.violations if violation.rule == rule)
