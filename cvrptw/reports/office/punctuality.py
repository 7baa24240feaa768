"""Which stops are late, and which are at risk of it."""

from cvrptw.caches import erasable_cache
from cvrptw.model import Plan, Route, Stop, Visit
from cvrptw.timetable import late_if_slower
from cvrptw.timetable.course import fixed_length

SLOWER_PERCENT = 10


def lateness(route: Route, visit: Visit) -> int:
    """Return how many seconds late the visit is, or 0 if a violation already reports that."""
    is_told = visit.late and any(v.rule == "window" and v.stop == visit.stop.id for v in route.violations)
    return visit.late if visit.is_served and not is_told else 0


def late_visits(*routes: Route) -> list[Visit]:
    return [visit for route in routes for visit in route.stops if lateness(route, visit)]


@erasable_cache(1)
def stops_at_risk(plan: Plan) -> tuple[Stop, ...]:
    """List the stops ahead that are on time, but inside the buffer or late if driving takes a tenth longer."""
    found = []
    for route in plan.routes:
        fragile = {stop.id for stop in late_if_slower(plan.day, route, SLOWER_PERCENT)}
        ahead = route.visits[fixed_length(plan.day, route.vehicle.name) :]
        found += [visit.stop for visit in ahead if not visit.late and (visit.tight or visit.stop.id in fragile)]
    return tuple(found)
