"""Whether a plan fits the day. The day of a re-plan lacks the cancelled stops, and has places of its own."""

from contextlib import suppress
from dataclasses import replace

from cvrptw.caches import erasable_cache
from cvrptw.model import Day, InputError, Plan, Stop
from cvrptw.model.calendar import Calendar
from cvrptw.timetable.resumed import resumed


@erasable_cache(4)
def is_plan_for(plan: Plan, listed: Day) -> bool:
    with suppress(InputError):
        return plan.day.same_inputs(listed) or plan.day.same_inputs(_as_planned(listed, plan))
    return False


@erasable_cache(4)
def with_date_and_drivers(plan: Plan, day: Day) -> Plan:
    """Give a plan the date and the drivers of its day. It need not be solved again for those alone."""
    if _date_and_drivers(plan.day) == _date_and_drivers(day) or not is_plan_for(plan, day):
        return plan
    dated = plan.day.with_date(day.rules.date, day.rules.next_working_day, day.rules.calendar)
    return replace(plan, day=replace(dated, fleet=day.fleet, zones=day.zones, stops=_with_drivers_of(day, plan.day)))


def _date_and_drivers(day: Day) -> object:
    return day.rules.date, day.drivers, day.zones, {stop.id: stop.driver for stop in day.stops if stop.driver}


def _with_drivers_of(day: Day, planned: Day) -> tuple[Stop, ...]:
    """Give the planned stops the day's usual drivers. Whoever has replaced a driver takes over what that one knew."""
    old, new = ({name: each.drivers.get(name, name) for name in planned.vehicles} for each in (planned, day))
    successors = {driver: new[vehicle] for vehicle, driver in old.items() if driver not in new.values()}
    return tuple(
        replace(
            stop,
            driver=day.stop(stop.id).driver if stop.id in day.index else stop.driver,
            known_by=tuple(each._replace(driver=successors.get(each.driver, each.driver)) for each in stop.known_by),
        )
        for stop in planned.stops
    )


@erasable_cache(8)
def on_the_calendar(day: Day, calendar: Calendar) -> Day:
    """Tell a dated day when the office next works, which decides what can wait."""
    date = day.rules.date
    return day.with_date(date, calendar.next_working_day(date), calendar) if date else day


def listed_day(plan: Plan, listed: Day) -> Day:
    """Find the list that the plan is for: `listed` itself, or that with a remedy's changes, or else the plan's own."""
    if plan.day.fetching.keys() & listed.index.keys() or any(base.kind == "waypoint" for base in listed.other_bases):
        return _without_own_places(plan)
    if is_plan_for(plan, listed):
        return listed
    with suppress(InputError):
        if plan.day.progress and is_plan_for(plan, changed := _with_changes_of(plan, listed)):
            return changed
    return _without_own_places(plan)


def _as_planned(listed: Day, plan: Plan) -> Day:
    return resumed(listed, plan.day.progress, plan.day) if plan.day.progress else listed


def _with_changes_of(plan: Plan, listed: Day) -> Day:
    expected = set(_as_planned(listed, plan).places)
    day = replace(listed, fleet=plan.day.fleet, rules=plan.day.rules)
    for place in plan.day.places:
        if place not in expected and place.id in listed.index and place.kind != "waypoint":
            day = day.with_stop(replace(place, pair=listed.stop(place.id).pair))
    return day


def _without_own_places(plan: Plan) -> Day:
    day = plan.day
    fetching = day.fetching
    kept = [place for place in day.places if place.kind != "waypoint" and place.id not in fetching]
    if len(kept) < len(day.places):
        legs = day.legs.among([place.id for place in kept], [day.index[place.id] for place in kept])
        day = day.with_places([replace(place, pair="") if place.pair in fetching else place for place in kept], legs)
    return replace(day, progress=None)
