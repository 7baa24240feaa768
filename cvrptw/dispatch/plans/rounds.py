"""What the office's earlier days say about who knows where. Sample days know nothing of it."""

from dataclasses import replace

from cvrptw.files.samples import CASE_STUDY
from cvrptw.model import Day, Plan
from cvrptw.model.history import PastVisit, with_history
from cvrptw.model.words import folded
from cvrptw.planning.keeping import keeping_routes
from cvrptw.records.day import DayRecords
from cvrptw.store import Store


def past_visits(store: Store, records: DayRecords) -> list[PastVisit]:
    """Read the visits before the day, under the names that drivers and stops have on it.

    The visits of a driver who has been renamed, has left or had no name pass to that vehicle's usual driver.
    """
    if records.is_sample:
        return []
    drivers = records.set_up.drivers
    usual = {driver.vehicle: driver.name for driver in drivers}
    known = {folded(name) for name in (*(driver.name for driver in drivers), *records.day.drivers.values())}
    # An id is often only a row's number, so a stop with no address or position is known again by its name.
    ids = {stop.label: stop.id for stop in records.day.stops}
    visits = store.visits.before(records.date)
    is_known = {name: bool(name) and folded(name) in known for name in {each.driver for _date, each in visits}}
    return [
        PastVisit(
            date,
            each.driver if is_known[each.driver] else usual.get(each.vehicle) or each.vehicle,
            ids.get(each.label, ""),
            each.position,
            each.time,
            each.door,
        )
        for date, each in visits
    ]


def day_to_solve(store: Store, records: DayRecords, day: Day, before: Plan | None) -> Day:
    """Note on each stop who knows it, and which vehicle had it in the plan `before`."""
    day = with_history(day, past_visits(store, records))
    if records.is_sample and CASE_STUDY.disclosure in day.disclosures:
        return day
    return keeping_routes(day, before, records.options.aim_for(day))


def knowing_the_rounds(store: Store, records: DayRecords, plan: Plan) -> Plan:
    """Note who knows each stop on a plan that was timed afresh or imported, so that it keeps its marks."""
    if any(stop.known_by for stop in plan.day.stops):
        return plan
    day = with_history(plan.day, past_visits(store, records))
    return plan if day is plan.day else replace(plan, day=day)


def has_rounds(store: Store, records: DayRecords, plan: Plan | None) -> bool:
    """Tell whether there is anything to keep: earlier days, a named driver, or today's routes."""
    day = records.day
    return (
        any(map(day.named_drivers, day.stops))
        or bool(plan and any(stop.was_on for stop in plan.day.stops))
        or (not records.is_sample and store.visits.any_before(records.date))
    )
