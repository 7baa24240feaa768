"""Where a plan would break first if the roads were slower."""

from cvrptw.model import Plan, Stop
from cvrptw.timetable import late_if_slower

SLOWER_BY = (10, 20)
_MOST_NAMED = 12


def tight_spots(plan: Plan) -> dict[int, list[Stop]]:
    """The stops that would be late, by the percentage added to every drive."""
    return {
        percent: [stop for route in plan.routes for stop in late_if_slower(plan.day, route, percent)]
        for percent in SLOWER_BY
    }


def late_in_words(plan: Plan) -> list[str]:
    sentences = []
    for percent, stops in tight_spots(plan).items():
        more = f" and {len(stops) - _MOST_NAMED:,} more" if len(stops) > _MOST_NAMED else ""
        names = ", ".join(stop.label for stop in stops[:_MOST_NAMED])
        late = f"these would be late: {names}{more}" if stops else "no stop would be late"
        sentences.append(f"If driving took {percent}% longer, {late}.")
    return sentences
