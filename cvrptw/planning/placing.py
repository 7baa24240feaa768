"""The places on a plan's routes where one stop could go."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from cvrptw.model import Day, Orders, Plan, Route, Stop, Vehicle, Violation
from cvrptw.timetable import time_route

MOST_TRIALS = 400


class Slot(NamedTuple):
    detour: int
    """By the matrix alone, which is enough to choose what to time first."""
    vehicle: Vehicle
    order: tuple[str, ...]
    new_trip: bool = False


class Place(NamedTuple):
    route: Route
    added: int
    """Seconds of driving, against the same route without the stop."""


def without_stop(orders: Orders, stop_id: str) -> dict[str, tuple[str, ...]]:
    return {name: tuple(other for other in order if other != stop_id) for name, order in orders.items()}


def fixed_length(day: Day, vehicle: str) -> int:
    """How many visits at the start of the vehicle's order have already happened."""
    underway = day.underway(vehicle)
    return len(underway.visits) if underway else 0


def slots(day: Day, orders: Orders, stop: Stop) -> list[Slot]:
    """Every position for a stop that is on no route, on the vehicles that may serve it, nearest first."""
    found = []
    idle_kinds = set()
    depot = day.depot.id
    here = day.index[stop.id]
    into = day.travel[:, here].tolist()
    out_of = day.travel[here].tolist()
    for name, vehicle in day.vehicles.items():
        order = tuple(orders.get(name, ()))
        fixed = fixed_length(day, name)
        if stop.vehicle not in ("", name) or not stop.needs <= vehicle.type.features:
            continue
        if not order:
            if vehicle.limits in idle_kinds:
                continue
            idle_kinds.add(vehicle.limits)
        path = [0, *(day.index[other] for other in order), 0]
        for at in range(fixed, len(order) + 1):
            detour = into[path[at]] + out_of[path[at + 1]] - int(day.travel[path[at], path[at + 1]])
            found.append(Slot(detour, vehicle, (*order[:at], stop.id, *order[at:])))
        if order:
            found.append(Slot(into[0] + out_of[0], vehicle, (*order, depot, stop.id), new_trip=True))
            if not fixed:
                found.append(Slot(into[0] + out_of[0], vehicle, (stop.id, depot, *order), new_trip=True))
    return sorted(found, key=lambda slot: slot.detour)


def is_too_heavy(day: Day, slot: Slot) -> bool:
    """A quick test that is sure only when it says yes."""
    if day.depot.id in slot.order or day.progress:
        return False
    delivered = (stop.weight for stop in map(day.stop, slot.order) if stop.kind == "delivery")
    return sum(delivered) > slot.vehicle.type.capacity


def _is_out_of_order(day: Day, slot: Slot, stop: Stop) -> bool:
    at = slot.order.index(stop.id)
    before = map(day.stop, slot.order[:at])
    after = map(day.stop, slot.order[at + 1 :])
    return any(other.windows[0].start > stop.windows[-1].end for other in before) or any(
        other.windows[-1].end < stop.windows[0].start for other in after
    )


def timed(day: Day, slot: Slot) -> Route:
    route = time_route(day, slot.vehicle, slot.order)
    assert route is not None
    return route


def best_places(plan: Plan, stop_id: str, count: int = 5, avoid: frozenset[str] = frozenset()) -> list[Place]:
    """Where the stop breaks no further rule, by added driving. The `avoid` vehicles are left alone."""
    day = plan.day
    stop = plan.day.stop(stop_id)
    orders = without_stop(plan.orders, stop_id)
    bare = {route.vehicle.name: route for route in plan.routes}
    for name in [name for name, route in bare.items() if stop_id in route.order]:
        del bare[name]
        if route := time_route(day, day.vehicles[name], orders[name]):
            bare[name] = route
    hopeful = (
        slot
        for slot in slots(day, orders, stop)
        if slot.vehicle.name not in avoid
        and not (slot.new_trip and slot.vehicle.type.max_trips == 1)
        and not (is_too_heavy(day, slot) or _is_out_of_order(day, slot, stop))
    )

    def fitting() -> Iterator[Place]:
        seen = set()
        for slot in islice(hopeful, MOST_TRIALS):
            route = timed(day, slot)
            before = bare.get(slot.vehicle.name)
            if not newly_broken(route, before) and (route.vehicle.name, route.order) not in seen:
                seen.add((route.vehicle.name, route.order))
                yield Place(route, route.travel - (before.travel if before else 0))

    # Traffic can change the ranking, so more are timed than are wanted.
    return sorted(islice(fitting(), count * (4 if day.rules.traffic else 1)), key=lambda place: place.added)[:count]


def newly_broken(route: Route, before: Route | None) -> list[Violation]:
    known = {(v.rule, v.stop): v.excess for v in before.violations} if before else {}
    return [v for v in route.violations if v.excess > known.get((v.rule, v.stop), -1)]
