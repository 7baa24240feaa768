"""One function for each rule that a timed route can break."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from cvrptw.model import Day, Route, Rule, Stop, Violation
from cvrptw.model.units import NO_ROAD, clock, counted, cubic_metres, duration, kilograms
from cvrptw.timetable.course import start_windows


def _broken(route: Route, rule: Rule, stop: Stop | None, what: str, excess: int = 0) -> Violation:
    name = route.vehicle.name
    message = f"{name[0].upper()}{name[1:]} {what}."
    return Violation(rule=rule, vehicle=name, stop=stop.id if stop else None, message=message, excess=excess)


def windows(day: Day, route: Route) -> Iterator[Violation]:
    for visit in route.stops:
        stop = visit.stop
        allowed = start_windows(day, visit.stop)
        if any(start <= visit.start <= end for start, end in allowed):
            continue
        late = visit.start - allowed[-1].end
        if day.rules.window_rule == "finish":
            event = f"finishes at {stop.label} at {clock(visit.end)}"
        else:
            event = f"{'reaches' if visit.arrive == visit.start else 'serves'} {stop.label} at {clock(visit.start)}"
        yield _broken(route, "window", stop, f"{event}, {duration(late)} after it closes", late)


def _overloads(
    route: Route, rule: Rule, loads: list[int], limit: int, written: Callable[[int], str]
) -> Iterator[Violation]:
    if (peak := max(loads)) > limit:
        at = loads.index(peak)
        stop = route.visits[at - 1].stop if at and not route.visits[at - 1].is_reload else None
        what = f"leaves {stop.label if stop else 'the depot'} with {written(peak)}"
        yield _broken(route, rule, stop, f"{what}; it can carry {written(limit)}", peak - limit)


def capacity(day: Day, route: Route) -> Iterator[Violation]:
    loads = [route.start_load, *(visit.load for visit in route.visits)]
    yield from _overloads(route, "capacity", loads, route.vehicle.type.capacity, kilograms)


def volume(day: Day, route: Route) -> Iterator[Violation]:
    if (limit := route.vehicle.type.volume_capacity) is not None:
        loads = [route.start_volume, *(visit.volume for visit in route.visits)]
        yield from _overloads(route, "volume", loads, limit, cubic_metres)


def shift(day: Day, route: Route) -> Iterator[Violation]:
    if (late := route.back - route.vehicle.latest_return) > 0:
        limit = "the depot closes" if route.vehicle.latest_return == day.hours.end else "its shift ends"
        what = f"is back at {clock(route.back)}, {duration(late)} after {limit}"
        yield _broken(route, "shift", None, what, late)


def working_time(day: Day, route: Route) -> Iterator[Violation]:
    limit = route.vehicle.max_work
    if limit is not None and (over := route.work - limit) > 0:
        what = f"works {duration(route.work)}, {duration(over)} more than the {duration(limit)} allowed"
        yield _broken(route, "working-time", None, what, over)


def rest(day: Day, route: Route) -> Iterator[Violation]:
    rule = route.vehicle.type.rest
    if not rule or route.depart >= rule.earliest + rule.length or route.back <= rule.latest:
        return
    if not route.rest:
        yield _broken(route, "break", None, f"has no break by {clock(rule.latest)}")
    elif (late := route.rest.start - rule.latest) > 0:
        what = f"starts its break at {clock(route.rest.start)}; the latest start is {clock(rule.latest)}"
        yield _broken(route, "break", None, what, late)


def trips(day: Day, route: Route) -> Iterator[Violation]:
    made = 1 + len(route.visits) - len(route.stops)
    allowed = route.vehicle.type.max_trips
    if made > allowed:
        yield _broken(route, "trips", None, f"makes {counted(made, 'trip')}; it may make {allowed}", made - allowed)


def needs(day: Day, route: Route) -> Iterator[Violation]:
    for visit in route.stops:
        if lacking := visit.stop.needs - route.vehicle.type.features:
            what = f"lacks what {visit.stop.label} needs: {', '.join(sorted(lacking))}"
            yield _broken(route, "needs", visit.stop, what)


def pins(day: Day, route: Route) -> Iterator[Violation]:
    for visit in route.stops:
        if visit.stop.vehicle not in ("", route.vehicle.name):
            what = f"serves {visit.stop.label}, which only {visit.stop.vehicle} may serve"
            yield _broken(route, "pin", visit.stop, what)


def roads(day: Day, route: Route) -> Iterator[Violation]:
    for here, there in pairwise([day.depot, *(visit.stop for visit in route.visits), day.depot]):
        if here.id != there.id and day.travel[day.index[here.id], day.index[there.id]] >= NO_ROAD:
            stop = here if there.kind == "depot" else there
            yield _broken(route, "no-road", stop, f"has no road from {here.label} to {there.label}")


def parcels_on_board(day: Day, route: Route) -> Iterator[Violation]:
    if not day.progress:
        return
    underway = day.underway(route.vehicle.name)
    on_the_road = underway is not None
    for visit in route.visits[len(underway.visits) if underway else 0 :]:
        stop = visit.stop
        carrier = day.progress.carrier.get(visit.stop.id)
        if visit.is_reload:
            on_the_road = False
        elif carrier not in (None, route.vehicle.name):
            yield _broken(route, "on-board", stop, f"serves {stop.label}, whose parcels are on {carrier}")
        elif carrier and not on_the_road:
            yield _broken(route, "on-board", stop, f"reloads before delivering to {stop.label}")
        elif not carrier and on_the_road and stop.kind == "delivery":
            yield _broken(route, "on-board", stop, f"serves {stop.label}, whose parcels are at the depot")


RULES = (windows, capacity, volume, shift, working_time, rest, trips, needs, pins, roads, parcels_on_board)


def violations(day: Day, route: Route) -> tuple[Violation, ...]:
    return tuple(violation for rule in RULES for violation in rule(day, route))
