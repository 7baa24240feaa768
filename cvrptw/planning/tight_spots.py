"""Where a plan would break first if the roads were slower."""

from cvrptw.model import Plan, Stop
from cvrptw.timetable import late_if_slower

SLOWER_BY = (10, 20)


def tight_spots(plan: Plan) -> dict[int, list[Stop]]:
    """The stops that would be late, by the percentage added to every drive."""
    return {
        percent: [stop for route in plan.routes for stop in late_if_slower(plan.day, route, percent)]
        for percent in SLOWER_BY
    }
