"""The date and the drivers bind nothing, so a plan follows a change to them without being solved again."""

from dataclasses import replace

from cvrptw.caches import erasable_cache
from cvrptw.model import Day, Plan, VehicleType
from cvrptw.ui.state.listed_day import is_plan_for


def with_date_and_drivers(plan: Plan, day: Day) -> Plan:
    """The plan itself if it has the day's."""
    has_them = (plan.day.rules.date, plan.day.drivers) == (day.rules.date, day.drivers)
    return plan if has_them or not is_plan_for(plan, day) else _brought_up_to_date(plan, day)


def keeping_date_and_drivers(new: Day, open_day: Day) -> Day:
    """`new` comes from a plan or a trial, which may be older than the names and the usual counts."""
    known = {kind.name: kind for kind in open_day.fleet}

    def up_to_date(kind: VehicleType) -> VehicleType:
        now = known.get(kind.name, kind)
        return replace(kind, drivers=now.drivers, usual_count=now.as_usual.count).for_one_day(kind.count)

    fleet = tuple(map(up_to_date, new.fleet))
    return replace(new.with_date(open_day.rules.date), fleet=fleet)


@erasable_cache(4)
def _brought_up_to_date(plan: Plan, day: Day) -> Plan:
    """Cached, because the pages keep what they work out for a plan under its identity."""
    return replace(plan, day=keeping_date_and_drivers(plan.day, day))
