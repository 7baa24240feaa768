"""From one vehicle's order of stops to its timed and checked route."""

from collections.abc import Sequence
from dataclasses import replace

from cvrptw.model import Day, Fact, Route, Stop, Underway, Vehicle, Visit, Window, require
from cvrptw.model.calls import joined_positions
from cvrptw.timetable.course import Course, course_of, lateness, target
from cvrptw.timetable.loads import loads_along
from cvrptw.timetable.times import Times, best_times, drive, room_for_delay
from cvrptw.timetable.violations import violations


def time_route(day: Day, vehicle: Vehicle, order: Sequence[str]) -> Route | None:
    """Time and check a route, or return None if the vehicle stays in. `order` starts with any past visits."""
    underway = day.underway(vehicle.name)
    ahead = _ahead(day, vehicle, order)
    if underway is None and not ahead:
        return None
    course = course_of(day, vehicle, ahead)
    times = best_times(course)
    visits, load, volume = _visits(day, course, times, vehicle, underway)
    route = Route(
        vehicle=vehicle,
        depart=times.depart,
        start_load=load,
        start_volume=volume,
        visits=visits,
        rest=times.rest,
        travel_home=times.back - times.moments[-1].set_off,
        back=times.back,
        vacant_numbers=day.progress.vacant_numbers(vehicle.name) if day.progress else frozenset(),
    )
    if underway:
        route = _join_past_and_future(underway, route, times.moments[0].set_off)
    if day.doors:
        route = replace(route, joined=joined_positions(day.doors, [visit.stop for visit in route.visits]))
    path = [day.index[place.id] for place in route.path]
    if (metres := day.metres_between(path[:-1], path[1:])) is not None:
        route = replace(route, distance=int(metres.sum()))
    return replace(route, violations=violations(day, route))


def late_if_slower(day: Day, route: Route, percent: int) -> list[Stop]:
    """List the stops that would miss their planned window if every leg took `percent` longer."""
    course = course_of(day, route.vehicle, _ahead(day, route.vehicle, route.order))
    planned = best_times(course)
    steps = tuple(
        step._replace(drive=round(step.drive * (1 + percent / 100)), windows=(moment.window,))
        for step, moment in zip(course.steps, planned.moments, strict=True)
    )
    slower = drive(replace(course, steps=steps), planned.depart, planned.rest_point)
    return [s.stop for s, moment in zip(steps, slower.moments, strict=True) if moment.late and not s.stop.is_base]


def _ahead(day: Day, vehicle: Vehicle, order: Sequence[str]) -> list[Stop]:
    """List the stops still to time, without the reloads that no stop follows."""
    underway = day.underway(vehicle.name)
    past = [visit.stop for visit in underway.visits] if underway else []
    require(not order or list(order[: len(past)]) == [stop.id for stop in past], Fact("past-is-fixed"))
    has_turned_back = underway is not None and underway.back is not None and not underway.is_done
    ahead: list[Stop] = [vehicle.depot] if has_turned_back else []
    for stop in map(day.stop, order[len(past) :]):
        previous = (ahead or past or [vehicle.start])[-1]
        if not stop.is_base or (stop.kind == "depot" and previous.kind != "depot"):
            ahead.append(stop)
    require(not (underway and underway.is_done and ahead), Fact("vehicle-is-done", vehicle=vehicle.name))
    if has_turned_back and len(ahead) == 1 and vehicle.end != vehicle.depot:
        return ahead
    return ahead[:-1] if ahead and ahead[-1].kind == "depot" else ahead


def _visits(
    day: Day, course: Course, times: Times, vehicle: Vehicle, underway: Underway | None
) -> tuple[tuple[Visit, ...], int, int]:
    stops = [step.stop for step in course.steps[:-1]]

    loads = loads_along(stops, lambda stop: stop.weight, underway.load if underway else None)
    volumes = loads_along(stops, lambda stop: stop.volume, underway.volume if underway else None)
    back_by = vehicle.latest_return
    if vehicle.max_work is not None:
        back_by = min(back_by, (underway.depart if underway else times.depart) + vehicle.max_work)
    room = room_for_delay(course, times, back_by)

    visits = []
    for number, (step, moment) in enumerate(zip(course.steps[:-1], times.moments, strict=False)):
        leave = times.moments[number + 1].set_off
        rest = times.rest
        resting = rest.end - rest.start if rest and moment.arrive <= rest.start < leave else 0
        visits.append(
            Visit(
                stop=step.stop,
                travel=moment.arrive - moment.set_off,
                arrive=moment.arrive,
                parking=step.parking,
                wait=leave - moment.arrive - step.parking - step.service - resting,
                start=moment.start,
                end=moment.start + step.service,
                leave=leave,
                load=loads[number + 1],
                volume=volumes[number + 1],
                slack=room[number].slack,
                latest_start=room[number].latest_start,
                late=lateness(day, step.stop, moment.start) if moment.late and not step.stop.is_base else 0,
                tight=0
                if step.stop.is_base
                else max(0, min(moment.start, moment.window.end) - target(moment.window, course.buffer)),
            )
        )
    return tuple(visits), loads[0], volumes[0]


def _join_past_and_future(underway: Underway, future: Route, set_off: int) -> Route:
    """Join the past of a vehicle that is out to its newly timed future."""
    past = underway.visits
    visits = future.visits
    left = past[-1].leave if past else underway.depart
    if underway.is_broken_down:
        future = replace(future, travel_home=underway.free_at - left, back=underway.free_at, is_cut_short=True)
    elif underway.back is None and past:
        past = (*past[:-1], replace(past[-1], leave=set_off))
    elif underway.back is None and visits:
        visits = (_extend_first_leg(underway, visits[0], underway.rest or future.rest), *visits[1:])
    elif underway.back is None:
        future = replace(future, travel_home=future.back - left)
    elif visits:
        visits = (replace(visits[0], travel=underway.back - left, arrive=underway.back), *visits[1:])
    else:
        future = replace(future, travel_home=underway.back - left, back=underway.back, rest=None)
        if underway.rest and underway.rest.start >= underway.back:
            underway = replace(underway, rest=None)
    rest = underway.rest or future.rest
    return replace(
        future,
        depart=underway.depart,
        start_load=underway.start_load,
        start_volume=underway.start_volume,
        visits=tuple(_recompute_wait(visit, rest) for visit in past + visits),
        rest=rest,
    )


def _extend_first_leg(underway: Underway, visit: Visit, rest: Window | None) -> Visit:
    """Stretch the first leg back to the vehicle's real departure. A break on the way is shown at the stop."""
    arrive = visit.arrive
    parking = visit.parking
    if rest and underway.depart <= rest.start < arrive:
        arrive = max(underway.depart, rest.start - parking)
        parking = max(0, rest.start - arrive)
    return replace(visit, travel=arrive - underway.depart, arrive=arrive, parking=parking)


def _recompute_wait(visit: Visit, rest: Window | None) -> Visit:
    """Set the visit's wait: the time at the stop that is not parking, service or the break."""
    resting = rest.end - rest.start if rest and visit.arrive <= rest.start < visit.leave else 0
    wait = visit.leave - visit.arrive - visit.parking - (visit.end - visit.start) - resting
    return replace(visit, wait=max(0, wait))
