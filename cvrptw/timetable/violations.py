"""One function for each rule that a timed route can break."""

from collections.abc import Iterator
from itertools import pairwise

from cvrptw.model import Day, Fact, Route, Rule, Stop, Violation, Visit, Zone
from cvrptw.model.units import END_OF_TIME, NO_ROAD, shown_delay
from cvrptw.timetable.course import fixed_length, lateness


def _broken(route: Route, rule: Rule, stop: Stop | None, what: Fact, excess: int = 0) -> Violation:
    name = route.vehicle.name
    fact = Fact("violation", vehicle=name, what=what)
    return Violation(rule=rule, vehicle=name, stop=stop.id if stop else None, fact=fact, excess=excess)


def windows(day: Day, route: Route) -> Iterator[Violation]:
    for visit in route.stops:
        stop = visit.stop
        late = lateness(day, stop, visit.start)
        if late <= day.late_allowed_for(stop):
            continue
        if day.rules.window_rule == "finish":
            what = Fact("finishes-late", stop=stop.label, time=visit.end, late=shown_delay(late))
        elif visit.arrive == visit.start:
            what = Fact("arrives-late", stop=stop.label, time=visit.start, late=shown_delay(late))
        else:
            what = Fact("serves-late", stop=stop.label, time=visit.start, late=shown_delay(late))
        yield _broken(route, "window", stop, what, late)


def zones(day: Day, route: Route) -> Iterator[Violation]:
    kind = route.vehicle.type
    for visit in route.stops if day.zones else ():
        stop = visit.stop
        if banning := day.zone_closed_to(stop, kind):
            what = Fact("enters-banned", stop=stop.label, zone=banning.name, name=kind.name)
            yield _broken(route, "zone", stop, what, END_OF_TIME)
        elif shut := [(over, zone) for zone in day.zones_of(stop) if (over := _outside_hours(day, zone, visit))]:
            over, zone = max(shut, key=lambda each: each[0])
            what = Fact(
                "serves-outside-access",
                stop=stop.label,
                start=visit.start,
                end=visit.end,
                zone=zone.name,
                hours=zone.hours,
            )
            yield _broken(route, "zone", stop, what, over)


def _outside_hours(day: Day, zone: Zone, visit: Visit) -> int:
    """Return by how much the service outlasts the last spell that has begun, or else precedes the first."""
    spell = day.spell_at(zone, visit.start)
    return max(0, spell.start - visit.start, visit.end - spell.end if spell.end < END_OF_TIME else 0)


def _overload(day: Day, route: Route, loads: list[int], limit: int) -> tuple[Stop | None, Fact, int] | None:
    """Find the worst overload, and the stop after which it occurs (None for the depot).

    `loads` are those at the start and on leaving each visit. The load that a vehicle has already left with is allowed.
    """
    underway = day.underway(route.vehicle.name)
    first = len(underway.visits) if underway else 0
    allowed = max(limit, loads[first]) if underway else limit
    over = []
    for at in range(first, len(loads)):
        allowed = limit if at > first and route.visits[at - 1].is_reload else allowed
        over += [at] if loads[at] > allowed else []
    if not over:
        return None
    at = max(over, key=loads.__getitem__)
    if at and not route.visits[at - 1].is_reload:
        stop = route.visits[at - 1].stop
        return stop, Fact("leaves-stop", stop=stop.label), loads[at]
    return None, Fact("leaves-depot"), loads[at]


def capacity(day: Day, route: Route) -> Iterator[Violation]:
    limit = route.vehicle.type.capacity
    if found := _overload(day, route, [route.start_load, *(visit.load for visit in route.visits)], limit):
        stop, leaves, peak = found
        yield _broken(route, "capacity", stop, Fact("overweight", leaves=leaves, load=peak, limit=limit), peak - limit)


def volume(day: Day, route: Route) -> Iterator[Violation]:
    limit = route.vehicle.type.volume_capacity
    loads = [route.start_volume, *(visit.volume for visit in route.visits)]
    if limit is not None and (found := _overload(day, route, loads, limit)):
        stop, leaves, peak = found
        yield _broken(route, "volume", stop, Fact("overfull", leaves=leaves, load=peak, limit=limit), peak - limit)


def shift(day: Day, route: Route) -> Iterator[Violation]:
    if (late := route.back - route.vehicle.latest_return) > 0:
        end = route.vehicle.end
        if end and end.kind == "depot" and route.vehicle.latest_return == end.windows[0].end:
            what = Fact("back-after-closing", time=route.back, late=shown_delay(late))
        else:
            what = Fact("back-after-shift", time=route.back, late=shown_delay(late))
        yield _broken(route, "shift", None, what, late)


def working_time(day: Day, route: Route) -> Iterator[Violation]:
    limit = route.vehicle.max_work
    if limit is not None and (over := route.work - limit) > 0:
        what = Fact("works-too-long", work=route.work, over=over, limit=limit)
        yield _broken(route, "working-time", None, what, over)


def rest(day: Day, route: Route) -> Iterator[Violation]:
    underway = day.underway(route.vehicle.name)
    rule = underway.break_owed(route.vehicle.type.rest) if underway else route.vehicle.type.rest
    if not rule or route.depart >= rule.earliest + rule.length or route.back <= rule.latest:
        return
    if not route.rest:
        yield _broken(route, "break", None, Fact("no-break", latest=rule.latest))
    elif (late := route.rest.start - rule.latest) > 0:
        what = Fact("late-break", time=route.rest.start, latest=rule.latest)
        yield _broken(route, "break", None, what, late)


def trips(day: Day, route: Route) -> Iterator[Violation]:
    made = 1 + sum(visit.is_reload for visit in route.visits)
    allowed = route.vehicle.type.max_trips
    if made > allowed:
        yield _broken(route, "trips", None, Fact("too-many-trips", trips=made, limit=allowed), made - allowed)


def needs(day: Day, route: Route) -> Iterator[Violation]:
    for visit in route.stops:
        if lacking := visit.stop.needs - route.vehicle.type.features:
            what = Fact("lacks-features", stop=visit.stop.label, needs=sorted(lacking))
            yield _broken(route, "needs", visit.stop, what)


def pins(day: Day, route: Route) -> Iterator[Violation]:
    for stop in (visit.stop for visit in route.stops):
        if stop.vehicle not in ("", route.vehicle.name):
            what = Fact("serves-pinned", stop=stop.label, vehicle=stop.vehicle)
            yield _broken(route, "pin", stop, what)


def roads(day: Day, route: Route) -> Iterator[Violation]:
    underway = day.underway(route.vehicle.name)
    is_back = bool(day.progress and underway and underway.back is not None and underway.back <= day.progress.now)
    for here, there in pairwise(route.path[fixed_length(day, route.vehicle.name) + is_back :]):
        if here.id != there.id and day.travel[day.index[here.id], day.index[there.id]] >= NO_ROAD:
            stop = here if there.is_base else there
            yield _broken(route, "no-road", stop, Fact("no-road", here=here.label, there=there.label))


def parcels_on_board(day: Day, route: Route) -> Iterator[Violation]:
    if not day.progress:
        return
    underway = day.underway(route.vehicle.name)
    on_the_road = underway is not None
    for visit in route.visits[fixed_length(day, route.vehicle.name) :]:
        stop = visit.stop
        carrier = day.progress.carrier.get(stop.id)
        if visit.is_reload:
            on_the_road = False
        elif carrier not in (None, route.vehicle.name):
            yield _broken(route, "on-board", stop, Fact("parcels-elsewhere", stop=stop.label, vehicle=carrier))
        elif carrier and not on_the_road:
            yield _broken(route, "on-board", stop, Fact("reloads-first", stop=stop.label))
        elif not carrier and on_the_road and stop.is_loaded_at_depot:
            yield _broken(route, "on-board", stop, Fact("parcels-at-depot", stop=stop.label))


def reach(day: Day, route: Route) -> Iterator[Violation]:
    limit = route.vehicle.type.max_distance
    if limit is not None and route.distance is not None and route.distance > limit:
        what = Fact("beyond-range", distance=route.distance, limit=limit)
        yield _broken(route, "range", None, what, route.distance - limit)


def most_stops(day: Day, route: Route) -> Iterator[Violation]:
    limit = route.vehicle.type.max_stops
    if limit is not None and route.stop_count > limit:
        what = Fact("too-many-stops-on-route", stops=route.stop_count, limit=limit)
        yield _broken(route, "stops", None, what, route.stop_count - limit)


def depots(day: Day, route: Route) -> Iterator[Violation]:
    depot = route.vehicle.depot
    for visit in route.visits[fixed_length(day, route.vehicle.name) :]:
        stop = visit.stop
        if visit.is_reload and stop.id != depot.id:
            what = Fact("reloads-elsewhere", place=stop.label, depot=depot.label)
            yield _broken(route, "depot", None, what)
        elif visit.is_reload and route.vehicle.end != depot and (late := visit.start - depot.windows[0].end) > 0:
            what = Fact("reloads-after-closing", time=visit.start, late=shown_delay(late))
            yield _broken(route, "shift", None, what, late)
        elif stop.from_depot not in ("", depot.id):
            what = Fact(
                "goods-at-other-depot", depot=depot.label, stop=stop.label, place=day.stop(stop.from_depot).label
            )
            yield _broken(route, "depot", stop, what)


def late_goods(day: Day, route: Route) -> Iterator[Violation]:
    leaves = route.depart
    is_from_home = route.vehicle.start.kind == "home"
    is_past = day.underway(route.vehicle.name) is not None
    for visit in route.visits[fixed_length(day, route.vehicle.name) :]:
        stop = visit.stop
        if visit.is_reload:
            leaves = visit.leave
            is_from_home = is_past = False
        elif stop.goods_ready and is_from_home and stop.is_loaded_at_depot and not is_past:
            what = Fact("loaded-overnight", stop=stop.label, time=stop.goods_ready)
            yield _broken(route, "depot", stop, what)
        elif stop.goods_ready > leaves and not is_past:
            what = Fact("leaves-before-goods", time=leaves, stop=stop.label, ready=stop.goods_ready)
            yield _broken(route, "goods", stop, what, stop.goods_ready - leaves)


def pairs(day: Day, route: Route) -> Iterator[Violation]:
    if not day.partners:
        return
    collected: dict[str, Stop] = {}
    called_at = (day.stop(visit.stop.id) for visit in route.visits if visit.outcome == "served")
    for stop in (*called_at, route.vehicle.depot):
        if stop.is_base:
            for first in collected.values():
                what = Fact("collects-only", stop=first.label, partner=day.partners[first.id].label)
                yield _broken(route, "pair", first, what)
            collected = {}
        elif stop.pair and stop.kind == "collection":
            collected[stop.pair] = stop
        elif stop.pair and not collected.pop(stop.pair, None):
            what = Fact("delivers-uncollected", stop=stop.label, partner=day.partners[stop.id].label)
            yield _broken(route, "pair", stop, what)


RULES = (
    windows, zones, capacity, volume, shift, working_time, rest, trips, needs, pins, roads, parcels_on_board, reach,
    most_stops, depots, late_goods, pairs,
)  # fmt: skip


def violations(day: Day, route: Route) -> tuple[Violation, ...]:
    """List the rules that the route breaks. Past visits break none, but a stop being driven to can be late."""
    found = tuple(violation for rule in RULES for violation in rule(day, route))
    if not (day.progress and (underway := day.underway(route.vehicle.name))):
        return found
    now = day.progress.now
    if underway.is_broken_down or (route.back <= now and len(route.visits) == len(underway.visits)):
        return ()
    starts = {visit.stop.id: visit.start for visit in underway.visits if visit.is_served}
    return tuple(
        v
        for v in found
        if v.stop not in starts or v.rule == "no-road" or (v.rule in ("window", "zone") and starts[v.stop] >= now)
    )
