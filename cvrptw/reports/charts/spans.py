"""A route as spans of time, and how a chart shows each kind."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from cvrptw.model import Day, Route, Visit, Window
from cvrptw.model.units import HOUR, clock, on_the_clock
from cvrptw.reports.charts.colours import ALARM, IN_VAIN, LATE
from cvrptw.reports.office.punctuality import lateness
from cvrptw.reports.route_words import base_name, is_the_only_depot
from cvrptw.wording import _, _p, duration

SpanKind = Literal[
    "window", "drive", "park", "wait", "service", "late", "violation", "in-vain", "break", "reload", "breakdown"
]


class Look(NamedTuple):
    thickness: float
    colour: str = ""
    """An empty colour stands for the vehicle's colour."""
    pattern: str = ""


LOOKS: dict[SpanKind, Look] = {
    "window": Look(0.9, "rgba(130,150,170,0.22)"),
    "drive": Look(0.2),
    "park": Look(0.45, "#8C96A0"),
    "wait": Look(0.45, "#B9C0C7", "/"),
    "service": Look(0.7),
    "late": Look(0.8, LATE, "|"),
    "violation": Look(0.8, ALARM, "x"),
    "in-vain": Look(0.8, IN_VAIN, "x"),
    "break": Look(0.7, "#F0C94A", "."),
    "reload": Look(0.7, "#5B6670", "+"),
    "breakdown": Look(0.9, ALARM),
}
_SHOWN_WITH_NO_LENGTH = ("service", "late", "violation", "in-vain", "breakdown")
_MOST_TICKS = 16


class Span(NamedTuple):
    kind: SpanKind
    start: int
    end: int
    visit: Visit | None
    """The visit that the span leads to or belongs to, or None on the way home."""

    @property
    def is_shown(self) -> bool:
        return self.end > self.start or self.kind in _SHOWN_WITH_NO_LENGTH

    @property
    def times(self) -> str:
        length = on_the_clock(self.end) - on_the_clock(self.start) or self.end - self.start
        return f"{clock(self.start)}–{clock(self.end)} ({duration(length)})"


def title_of_kind(kind: SpanKind) -> str:
    return {
        "window": _("Window"),
        "drive": _p("part of a route", "Drive"),
        "park": _p("part of a route", "Park"),
        "wait": _p("part of a route", "Wait"),
        "service": _("Service"),
        "violation": _p("part of a route", "Breaks a rule"),
        "late": _p("part of a route", "Late"),
        "in-vain": _p("part of a route", "Failed or cancelled"),
        "breakdown": _("Broke down"),
        "break": _("Break"),
        "reload": _("Reload"),
    }[kind]


def spans_of(route: Route) -> Iterator[Span]:
    """Split the time from departure to return into spans, with no gap or overlap."""
    rest = route.rest
    faulty = {violation.stop for violation in route.violations}

    def idle(start: int, end: int, visit: Visit) -> Iterator[Span]:
        if rest and start <= rest.start < end:
            yield from (Span("wait", start, rest.start, visit), Span("break", *rest, visit))
            start = rest.end
        yield Span("wait", start, end, visit)

    def work(visit: Visit) -> SpanKind:
        if not visit.is_served:
            return "reload" if visit.is_reload else "in-vain"
        return "violation" if visit.stop.id in faulty else "late" if lateness(route, visit) else "service"

    for visit in route.visits:
        yield Span("drive", visit.arrive - visit.travel, visit.arrive, visit)
        yield Span("park", visit.arrive, visit.arrive + visit.parking, visit)
        yield from idle(visit.arrive + visit.parking, visit.start, visit)
        yield Span(work(visit), visit.start, visit.end, visit)
        yield from idle(visit.end, visit.leave, visit)
    if route.vehicle.end or route.is_cut_short:
        yield Span("drive", route.back - route.travel_home, route.back, None)
    if route.is_cut_short:
        yield Span("breakdown", route.back, route.back, None)


def place_label(day: Day, route: Route, span: Span) -> str:
    if not span.visit and route.is_cut_short:
        return _("Broke down at {time:clock}", time=route.back)
    if not span.visit and is_the_only_depot(day, route.path[-1]):
        return _("to the depot")
    label = span.visit.stop.label if span.visit else base_name(route.path[-1])
    return _("to {stop}", stop=label) if span.kind == "drive" else label


def hours_shown(day: Day, routes: Sequence[Route]) -> Window:
    """Return the time from the first departure to the last return, widened to whole hours."""
    first = min((route.depart for route in routes), default=day.hours.start) // HOUR * HOUR
    last = -(-max((route.back for route in routes), default=day.hours.end) // HOUR) * HOUR
    return Window(first, max(last, first + HOUR))


def ticks_of(shown: Window) -> range:
    return range(shown.start, shown.end + 1, HOUR * (1 + (shown.end - shown.start) // (_MOST_TICKS * HOUR)))


def windows_of(visit: Visit | None, shown: Window) -> list[Window]:
    """Return the parts of a served stop's windows that are on the chart."""
    windows = visit.stop.windows if visit and visit.is_served else ()
    parts = (Window(max(shown.start, opens), min(shown.end, closes)) for opens, closes in windows)
    return [part for part in parts if part.end > part.start]
