"""Keeping today's routes where they are, when the day is solved again after a small change."""

from dataclasses import replace

from cvrptw.model import Day, Objective, Plan

_LEAST_SHARE_IN_COMMON = 0.8


def keeping_routes(day: Day, before: Plan | None, objective: Objective) -> Day:
    """Put a price on moving a stop from the vehicle that `before` gave it, if the day has changed only a little.

    There is none if the dispatcher has asked for another kind of plan: by objective, rounds or added vehicles.
    Nor is there if nothing has changed since a plan that was made freely, so that more time can improve it.
    """
    if not before or day.rules.rounds == "off" or not _is_asked_the_same(day, before, objective):
        return day
    if day.same_inputs(before.day) and not any(stop.was_on for stop in before.day.stops):
        return day
    was_on = {visit.stop.id: route.vehicle.name for route in before.routes for visit in route.stops}
    in_common = sum(stop.id in was_on and stop.door == before.day.stop(stop.id).door for stop in day.stops)
    if in_common < _LEAST_SHARE_IN_COMMON * max(len(was_on), len(day.stops)):
        return day
    return replace(day, stops=tuple(replace(stop, was_on=was_on.get(stop.id, "")) for stop in day.stops))


def _is_asked_the_same(day: Day, before: Plan, objective: Objective) -> bool:
    has_same_drivers = day.drivers.items() <= before.day.drivers.items()
    has_same_fleet = has_same_drivers and day.vehicles.keys() <= before.day.vehicles.keys()
    return has_same_fleet and (objective, day.rules.rounds) == (before.objective, before.day.rules.rounds)
