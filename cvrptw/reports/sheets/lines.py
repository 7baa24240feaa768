"""A route as the lines of a sheet, in the order in which the driver meets them."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from cvrptw.model import Day, Route, Stop, Violation, Visit
from cvrptw.model.calls import as_one
from cvrptw.planning.goods_kept import goods_kept
from cvrptw.reports.office.punctuality import lateness
from cvrptw.reports.route_words import access_note, visit_notes
from cvrptw.wording import _, _p

Activity = Literal[
    "depart", "delivery", "collection", "failed", "cancelled", "reload", "break", "return", "finish", "broken-down"
]
"""A route ends with `return` at a depot or a home, with `finish` at its last stop, or with `broken-down`."""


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
    late: int = 0
    notes: tuple[str, ...] = ()
    access: str = ""
    """Which of the notes gives the zones' hours. A call says it once, for all its consignments."""
    continues_a_call: bool = False
    """Whether it is for the same door as the line before."""

    @property
    def time(self) -> int:
        """Return the line's main time: when service starts, or else when the vehicle leaves or is back."""
        return next(time for time in (self.start, self.leave, self.arrive) if time is not None)

    @property
    def is_assumed(self) -> bool:
        """Tell whether this past visit is only assumed to have happened, because no news confirms it."""
        return self.past and self.visit is not None and self.visit.is_served and not self.visit.is_confirmed

    @property
    def customer(self) -> Stop | None:
        """Return the stop, if it is served."""
        return self.stop if self.visit and self.visit.is_served else None


def activity_word(activity: str) -> str:
    """Translate an `Activity`, "unserved" or "waiting". `read_routes` recognises these words."""
    return {
        "depart": _p("activity", "depart"),
        "delivery": _p("activity", "delivery"),
        "collection": _p("activity", "collection"),
        "reload": _p("activity", "reload"),
        "break": _p("activity", "break"),
        "return": _p("activity", "return"),
        "failed": _p("activity", "failed"),
        "cancelled": _p("activity", "cancelled"),
        "finish": _p("activity", "finish"),
        "broken-down": _p("activity", "broken-down"),
        "unserved": _p("activity", "unserved"),
        "waiting": _p("activity", "waiting"),
    }[activity]


def broken_rule(violation: Violation) -> str:
    return _("BREAKS A RULE: {message}", message=violation.message)


def lines_of(day: Day, route: Route, violations: tuple[Violation, ...]) -> Iterator[Line]:
    """List the lines of a route's sheet. Of the plan's `violations`, those of no single stop go on the first line."""
    own = [violation for violation in violations if violation.vehicle == route.vehicle.name]

    def about(stop_id: str | None) -> tuple[Violation, ...]:
        return tuple(violation for violation in own if violation.stop == stop_id)

    yield Line(
        "depart",
        route.vehicle.start,
        leave=route.depart,
        load=route.start_load,
        volume=route.start_volume,
        violations=about(None),
    )
    underway = day.underway(route.vehicle.name)
    rest = route.rest
    for position, (number, visit) in enumerate(route.numbered):
        if rest and rest.start < visit.start:
            yield Line("break", start=rest.start, leave=rest.end, service=rest.end - rest.start)
            rest = None
        yield Line(
            _activity(visit),
            visit.stop,
            number,
            visit.travel,
            visit.arrive,
            visit.start,
            visit.leave,
            visit.end - visit.start,
            visit.load,
            visit.volume,
            visit,
            about(visit.stop.id) if visit.outcome == "served" else (),
            past=underway is not None and position < len(underway.visits) and not visit.is_reload,
            late=lateness(route, visit),
            notes=tuple(visit_notes(day, route, visit)),
            access=access_note(day, visit),
            continues_a_call=position in route.joined,
        )
    if rest:
        yield Line("break", start=rest.start, leave=rest.end, service=rest.end - rest.start)
    kept = tuple(map(str, goods_kept(route)))
    if route.is_cut_short:
        yield Line("broken-down", arrive=route.back)
    elif route.vehicle.end:
        yield Line("return", route.vehicle.end, travel=route.travel_home, arrive=route.back, notes=kept)
    else:
        yield Line("finish", arrive=route.back, notes=kept)


def by_call(lines: Iterable[Line]) -> Iterator[tuple[Line, list[Line]]]:
    """Give each call for several consignments one line, paired with theirs. Any other line is paired with none."""
    groups: list[list[Line]] = []
    for line in lines:
        if line.continues_a_call and groups[-1][0].number == line.number:
            groups[-1].append(line)
        else:
            groups.append([line])
    for group in groups:
        served = [line for line in group if line.customer]
        if len(group) == 1 or not served:
            yield from ((line, []) for line in group)
        else:
            first, last = group[0], group[-1]
            door = as_one([line.customer for line in served if line.customer])
            whole = served[0]._replace(stop=door, arrive=first.arrive, leave=last.leave, load=last.load)
            shared = tuple(filter(None, [whole.access]))
            inside = [line._replace(notes=tuple(note for note in line.notes if note not in shared)) for line in group]
            yield whole._replace(violations=(), notes=shared, late=0), inside


def _activity(visit: Visit) -> Activity:
    if visit.outcome != "served":
        return visit.outcome
    return "reload" if visit.is_reload else "collection" if visit.stop.kind == "collection" else "delivery"


def loading_orders(route: Route) -> list[list[tuple[int, Stop]]]:
    """List the numbered stops whose goods are loaded for each trip, the last stop first."""
    trips: list[list[tuple[int, Stop]]] = [[]]
    for number, visit in route.numbered:
        if visit.is_reload:
            trips.append([])
        elif number and visit.is_served and visit.stop.is_loaded_at_depot:
            trips[-1].insert(0, (number, visit.stop))
    return trips
