"""Where a plan would break first if the roads were slower."""

from cvrptw.model import Fact, Plan, Stop
from cvrptw.timetable import late_if_slower

SLOWER_BY = (10, 20)
_MOST_NAMED = 12


def tight_spots(plan: Plan) -> dict[int, list[Stop]]:
    """List the stops that would be late, for each percentage added to every drive."""
    return {
        percent: [stop for route in plan.routes for stop in late_if_slower(plan.day, route, percent)]
        for percent in SLOWER_BY
    }


def lateness_facts(plan: Plan) -> list[Fact]:
    facts = []
    for percent, stops in tight_spots(plan).items():
        names = Fact("list", parts=[stop.label for stop in stops[:_MOST_NAMED]])
        if len(stops) > _MOST_NAMED:
            names = Fact("and-more", first=names, more=len(stops) - _MOST_NAMED)
        if stops:
            facts.append(Fact("late-if-slower", percent=percent, stops=names))
        else:
            facts.append(Fact("none-late-if-slower", percent=percent))
    return facts
