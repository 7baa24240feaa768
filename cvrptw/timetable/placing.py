"""The places on a plan's routes where one stop could go."""

from collections.abc import Collection, Iterator
from itertools import islice, pairwise, takewhile
from typing import NamedTuple

from cvrptw.model import Day, Orders, Plan, Route, Stop, Vehicle, Violation
from cvrptw.model.calls import call_positions, common_windows, joined_positions
from cvrptw.model.units import END_OF_TIME
from cvrptw.timetable.course import fixed_length
from cvrptw.timetable.route import time_route

_SLOTS_TRIED = 25


class Slot(NamedTuple):
    detour: int
    """Added seconds of driving by the matrix alone, which decide the order in which slots are timed."""
    vehicle: Vehicle
    order: tuple[str, ...]
    new_trip: bool = False
    joins_a_call: bool = False
    """Whether the vehicle is at the stop's door anyway."""


class Placement(NamedTuple):
    route: Route
    added: int
    """Seconds of driving, against the same route without the stop."""


def halves(day: Day, stop_id: str) -> tuple[Stop, ...]:
    """Return the stops that must move together: this one, or its whole pair if that is not yet collected."""
    stop = day.stop(stop_id)
    partner = day.partners.get(stop_id)
    if partner is None or (day.progress and partner.id in day.progress.settled):
        return (stop,)
    return (stop, partner) if stop.kind == "collection" else (partner, stop)


def whole_door(day: Day, orders: Orders, stop_id: str) -> tuple[Stop, ...]:
    """Return what moves with a stop by hand: its pair, or else the rest of its call.

    For a stop on no route, that is the others for its door that are on none and share some hours with it.
    """
    if stop_id not in day.doors or stop_id in day.partners:
        return halves(day, stop_id)
    stop = day.stop(stop_id)
    routed = {each for name, order in orders.items() for each in order[fixed_length(day, name) :]}
    call = [each for each in day.doors[stop_id] if each.id not in routed and common_windows(each.windows, stop.windows)]
    for name, order in orders.items():
        if stop_id in (ahead := order[fixed_length(day, name) :]):
            stops = list(map(day.stop, ahead))
            calls = call_positions(joined_positions(day.doors, stops), len(stops))
            call = next(stops[at.start : at.stop] for at in calls if ahead.index(stop_id) in at)
    staying = {*day.partners, *day.bases, *(day.progress.settled if day.progress else ())} - {stop_id}
    return tuple(each for each in call if each.id not in staying)


def without_stop(day: Day, orders: Orders, stop_id: str, on: str | None = None) -> dict[str, tuple[str, ...]]:
    """Remove the stop and its other half from every route, or only from vehicle `on`. Past visits stay."""
    return without_stops(day, orders, halves(day, stop_id), on)


def without_stops(
    day: Day, orders: Orders, stops: Collection[Stop], on: str | None = None
) -> dict[str, tuple[str, ...]]:
    gone = {stop.id for stop in stops}
    found = {}
    for name, order in orders.items():
        fixed = fixed_length(day, name) if on in (None, name) else len(order)
        found[name] = (*order[:fixed], *(other for other in order[fixed:] if other not in gone))
    return found


def slots(day: Day, orders: Orders, moving: tuple[Stop, ...], locked: Collection[str] = ()) -> list[Slot]:
    """List every position for a stop, a pair or a call that is on no route: at its own door, and then nearest first.

    The price of a driver who is off their round counts as distance. Of like idle vehicles only one is tried.
    """
    busy = [name for name, order in orders.items() if order]
    found: list[Slot] = []
    for vehicle, *_alike in day.vehicle_groups(apart=[*busy, *locked]):
        if vehicle.name not in locked and all(_may_serve(day, vehicle, half) for half in moving):
            found += _slots_on(day, vehicle, tuple(orders.get(vehicle.name, ())), moving)
    place = day.index[moving[0].id]
    prices = {name: int(of_places[place]) for name, of_places in day.rounds.prices.items()}
    return sorted(found, key=lambda slot: (not slot.joins_a_call, slot.detour + prices.get(slot.vehicle.name, 0)))


def slots_worth_trying(plan: Plan, stop: Stop, locked: Collection[str] = ()) -> list[Slot]:
    """Choose the nearest positions, the ends of routes, where a stop delays the fewest, and new trips."""
    roomy = (
        slot
        for slot in slots(plan.day, plan.orders, halves(plan.day, stop.id), locked)
        if not is_too_heavy(plan.day, slot)
    )
    nearest = list[Slot]()
    ends = list[Slot]()
    trips = list[Slot]()
    for slot in roomy:
        at_an_end = stop.id in (slot.order[0], slot.order[-1])
        group = trips if slot.new_trip else ends if at_an_end else nearest
        if len(group) < _SLOTS_TRIED:
            group.append(slot)
    return nearest + ends + trips


def _may_serve(day: Day, vehicle: Vehicle, stop: Stop) -> bool:
    underway = day.underway(vehicle.name)
    if day.progress and (stop.id in day.progress.settled or (underway and underway.is_done)):
        return False
    carrier = day.progress.carrier.get(stop.id, "") if day.progress else ""
    is_equipped = stop.needs <= vehicle.type.features and stop.from_depot in ("", vehicle.depot.id)
    return is_equipped and {stop.vehicle, carrier} <= {"", vehicle.name} and not day.zone_closed_to(stop, vehicle.type)


def _slots_on(day: Day, vehicle: Vehicle, order: tuple[str, ...], moving: tuple[Stop, ...]) -> Iterator[Slot]:
    ids = tuple(stop.id for stop in moving)
    depot = vehicle.depot.id
    fixed = fixed_length(day, vehicle.name)
    path = [vehicle.start.id, *order, vehicle.end.id if vehicle.end else None]

    def driving(*places: str | None) -> int:
        return sum(int(day.travel[day.index[one], day.index[other]]) for one, other in pairwise(filter(None, places)))

    def detour(at: int, *added: str) -> int:
        return driving(path[at], *added, path[at + 1]) - driving(path[at], path[at + 1])

    def joins_a_call(at: int) -> bool:
        beside = order[max(0, at - 1) : at + 1]
        return any(stop.id in beside and common_windows(stop.windows, moving[0].windows) for stop in door)

    door = day.doors.get(ids[0], ())
    inside_calls = joined_positions(day.doors, list(map(day.stop, order))) if day.doors else frozenset()
    positions = range(fixed, len(order) + 1)
    seconds = {at: detour(at, ids[-1]) for at in positions} if len(ids) > 1 and moving[0].pair else {}
    for at in positions:
        if at in inside_calls and not joins_a_call(at):
            continue
        yield Slot(detour(at, *ids), vehicle, (*order[:at], *ids, *order[at:]), joins_a_call=joins_a_call(at))
        first = detour(at, ids[0]) if seconds else 0
        for later in (
            takewhile(lambda later: order[later - 1] != depot, range(at + 1, len(order) + 1)) if seconds else ()
        ):
            yield Slot(first + seconds[later], vehicle, (*order[:at], ids[0], *order[at:later], ids[1], *order[later:]))
    if order or vehicle.start.kind == "home":
        yield Slot(driving(depot, *ids, depot), vehicle, (*order, depot, *ids), new_trip=True)
    if order and not fixed:
        yield Slot(driving(depot, *ids, depot), vehicle, (*ids, depot, *order), new_trip=True)


def is_too_heavy(day: Day, slot: Slot) -> bool:
    """Rule out a slot by weight without timing it. False does not mean that the load fits."""
    if slot.vehicle.depot.id in slot.order or day.progress:
        return False
    delivered = (stop.weight for stop in map(day.stop, slot.order) if stop.is_loaded_at_depot)
    return sum(delivered) > slot.vehicle.type.capacity


def _takes_too_long(day: Day, slot: Slot) -> bool:
    """Rule out a slot by a lower bound on its times, which ignores parking, breaks and slow traffic."""
    vehicle = slot.vehicle
    underway = day.underway(vehicle.name)
    here = day.index[underway.place(vehicle).id if underway else vehicle.start.id]
    time = underway.free_at if underway else vehicle.earliest_departure
    depart_by = vehicle.latest_departure
    quickest = min([1, *(band.factor for band in day.rules.traffic)])
    busy = 0
    for stop in map(day.stop, slot.order[fixed_length(day, vehicle.name) :]):
        there = day.index[stop.id]
        drive = int(day.travel[here, there] * quickest) if here != there else 0
        closes = END_OF_TIME if stop.is_base else stop.windows[-1].end + day.late_allowed_for(stop)
        if day.has_access_hours(stop):
            closes = max((opening.last for opening in day.openings(stop)), default=0)
        if time + drive > closes:
            return True
        service = 0 if stop.is_base or (stop.has_default_service and stop.id in day.doors) else stop.service
        depart_by = min(depart_by, closes - busy - drive)
        time = max(time + drive, stop.windows[0].start) + service
        busy += drive + service
        here = there
    last_leg = (
        int(day.travel[here, day.index[vehicle.end.id]] * quickest)
        if vehicle.end and here != day.index[vehicle.end.id]
        else 0
    )
    work = time - underway.depart if underway else max(busy, time - depart_by)
    return time + last_leg > vehicle.latest_return or (
        vehicle.max_work is not None and work + last_leg > vehicle.max_work
    )


def timed(day: Day, slot: Slot) -> Route:
    route = time_route(day, slot.vehicle, slot.order)
    assert route is not None
    return route


def best_places(
    plan: Plan, stop_id: str, count: int = 5, locked: Collection[str] = (), *, with_its_door: bool = False
) -> list[Placement]:
    """Find where the stop breaks no further rule: at its own door, and then by least added driving.

    `locked` routes are left alone. `with_its_door`, the other consignments of its call move too.
    """
    day = plan.day
    moving = whole_door(day, plan.orders, stop_id) if with_its_door else halves(day, stop_id)
    orders = without_stops(day, plan.orders, moving)
    bare = {route.vehicle.name: route for route in plan.routes}
    for name in [name for name, route in bare.items() if orders[name] != route.order]:
        del bare[name]
        if route := time_route(day, day.vehicles[name], orders[name]):
            bare[name] = route
    faulty = {name for name, route in bare.items() if route.violations}
    hopeful = (
        slot
        for slot in slots(day, orders, moving, locked)
        if not (slot.new_trip and slot.vehicle.type.max_trips == 1)
        and (slot.vehicle.name in faulty or not (is_too_heavy(day, slot) or _takes_too_long(day, slot)))
    )

    def fitting() -> Iterator[tuple[Slot, Placement]]:
        seen = set()
        for slot in hopeful:
            route = timed(day, slot)
            before = bare.get(slot.vehicle.name)
            if not newly_broken(route, before) and (route.vehicle.name, route.order) not in seen:
                seen.add((route.vehicle.name, route.order))
                yield slot, Placement(route, route.travel - (before.travel if before else 0))

    # Traffic can change the ranking, so more are timed than are wanted.
    found = islice(fitting(), count * (4 if day.rules.traffic else 1))
    return [place for _slot, place in sorted(found, key=lambda each: (not each[0].joins_a_call, each[1].added))][:count]


def newly_broken(route: Route, before: Route | None) -> list[Violation]:
    known = {(v.rule, v.stop): v.excess for v in before.violations} if before else {}
    return [v for v in route.violations if v.excess > known.get((v.rule, v.stop), -1)]
