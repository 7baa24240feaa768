"""A route as the lines of a sheet, in the order in which the driver meets them."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from cvrptw.model import Day, Route, Stop, Violation, Visit
from cvrptw.wording import _, _p

Activity = Literal["depart", "delivery", "collection", "reload", "break", "return"]


class Line(NamedTuple):
    activity: Activity
    stop: Stop | None = None
    number: int | None = None
    travel: int | None = None
    arrive: int | None = None
    start: int | None = None
    leave: int | None = None
    service: int | None = None
    load: int | None = None
    volume: int | None = None
    visit: Visit | None = None
    violations: tuple[Violation, ...] = ()
    past: bool = False
    """Served, or being driven to, when the day was re-planned."""

    @property
    def customer(self) -> Stop | None:
        return self.stop if self.number else None


def activity_word(activity: str) -> str:
    """How an `Activity`, or "unserved", is shown. `read_routes` knows these words."""
    return {
        "depart": _p("activity", "depart"),
        "delivery": _p("activity", "delivery"),
        "collection": _p("activity", "collection"),
        "reload": _p("activity", "reload"),
        "break": _p("activity", "break"),
        "return": _p("activity", "return"),
        "unserved": _p("activity", "unserved"),
    }[activity]


def broken_rule(violation: Violation) -> str:
    return _("BREAKS A RULE: {message}", message=violation.message)


def lines_of(day: Day, route: Route, violations: tuple[Violation, ...]) -> Iterator[Line]:
    """`violations` are the plan's. One that concerns no single stop goes on the first line."""
    own = [violation for violation in violations if violation.vehicle == route.vehicle.name]

    def about(stop_id: str | None) -> tuple[Violation, ...]:
        return tuple(violation for violation in own if violation.stop == stop_id)

    yield Line(
        "depart",
        day.depot,
        leave=route.depart,
        load=route.start_load,
        volume=route.start_volume,
        violations=about(None),
    )
    number = 0
    rest = route.rest
    for visit in route.visits:
        if rest and rest.start < visit.start:
            yield Line("break", start=rest.start, leave=rest.end, service=rest.end - rest.start)
            rest = None
        number += not visit.is_reload
        yield Line(
            "reload" if visit.is_reload else "collection" if visit.stop.kind == "collection" else "delivery",
            visit.stop,
            None if visit.is_reload else number,
            visit.travel,
            visit.arrive,
            visit.start,
            visit.leave,
            visit.end - visit.start,
            visit.load,
            visit.volume,
            visit,
            about(visit.stop.id),
            day.progress is not None and visit.stop.id in day.progress.settled,
        )
    if rest:
        yield Line("break", start=rest.start, leave=rest.end, service=rest.end - rest.start)
    yield Line("return", day.depot, travel=route.travel_home, arrive=route.back)


def loading_orders(route: Route) -> list[list[tuple[int, Stop]]]:
    """For each trip, its deliveries with their numbers, the last stop first."""
    trips: list[list[tuple[int, Stop]]] = [[]]
    number = 0
    for visit in route.visits:
        if visit.is_reload:
            trips.append([])
            continue
        number += 1
        if visit.stop.kind == "delivery":
            trips[-1].insert(0, (number, visit.stop))
    return trips
