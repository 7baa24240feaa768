"""What keeps a stop off a plan's routes, when a vehicle to itself could serve it."""

from typing import get_args

from cvrptw.model import Day, Fact, Plan, Rule, Stop, Violation
from cvrptw.timetable.placing import Slot, best_places, halves, newly_broken, slots, slots_worth_trying, timed

_HOURS: tuple[Rule, ...] = ("goods", "zone", "window", "shift", "working-time", "break")


def basic_first(violation: Violation) -> int:
    return get_args(Rule).index(violation.rule)


def most_stops_tried(day: Day) -> int:
    """Return how many unserved stops to try on the routes. On a large day, trying all would hold up the desk."""
    return max(10, 8000 // max(1, len(day.stops)))


def what_binds(plan: Plan, stop: Stop, otherwise: Fact, *, is_tried: bool) -> Fact:
    """Say where the stop fits, or which rule it breaks where it comes nearest to fitting.

    Unless it `is_tried` on the routes, only the day's totals are looked at.
    """
    day = plan.day
    overload = _overload(day, stop)
    if not is_tried:
        return overload or otherwise
    if places := best_places(plan, stop.id, 1):
        return Fact("fits-on", stop=stop.label, vehicle=places[0].route.vehicle.name)
    if otherwise.kind != "no-room" or not (broken := _nearest_miss(plan, stop)):
        return otherwise
    vehicle, what = broken.vehicle, broken.fact.figures["what"]
    if broken.rule in _HOURS:
        return Fact("hours-bind", stop=stop.label, windows=stop.windows, vehicle=vehicle, what=what)
    if broken.rule == "capacity":
        return overload or Fact("load-binds", stop=stop.label, weight=stop.weight, vehicle=vehicle, what=what)
    return Fact("rule-binds", stop=stop.label, vehicle=vehicle, what=what)


def _overload(day: Day, stop: Stop) -> Fact | None:
    """Say so if the morning's deliveries weigh more than all the vehicles can carry on all their trips."""
    if day.progress or not stop.is_loaded_at_depot:
        return None
    total = sum(each.weight for each in day.stops if each.is_loaded_at_depot)
    limit = sum(vehicle.type.capacity * vehicle.type.max_trips for vehicle in day.vehicles.values())
    return (
        Fact("day-too-heavy", stop=stop.label, weight=stop.weight, total=total, limit=limit) if total > limit else None
    )


def _nearest_miss(plan: Plan, stop: Stop) -> Violation | None:
    """Find the most basic rule that the stop breaks, in the position where that is least basic and least broken."""
    routes = {route.vehicle.name: route for route in plan.routes}

    def misses(tried: list[Slot]) -> list[Violation]:
        found = (newly_broken(timed(plan.day, slot), routes.get(slot.vehicle.name)) for slot in tried)
        # A trip that the vehicle may not make is no position at all.
        return [min(broken, key=basic_first) for broken in found if broken and all(v.rule != "trips" for v in broken)]

    def spare(slot: Slot) -> int:
        route = routes.get(slot.vehicle.name)
        return slot.vehicle.type.capacity - (route.start_load if route else 0)

    def on_the_emptiest() -> list[Slot]:
        return sorted(
            (slot for slot in slots(plan.day, plan.orders, halves(plan.day, stop.id)) if not slot.new_trip), key=spare
        )[-1:]

    found = misses(slots_worth_trying(plan, stop)) or misses(on_the_emptiest())
    return max(found, key=lambda violation: (basic_first(violation), -violation.excess), default=None)
