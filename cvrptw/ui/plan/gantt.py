"""The Gantt, with a row for each vehicle. `static/gantt.js` draws it."""

from collections.abc import Iterator
from dataclasses import replace

from cvrptw.model import Day, Plan, Route, Visit, Window
from cvrptw.model.calls import as_one
from cvrptw.model.units import clock
from cvrptw.reports.charts import spans
from cvrptw.reports.charts.colours import colours
from cvrptw.reports.route_words import vehicle_and_driver
from cvrptw.reports.stop_details import consignment_line
from cvrptw.timetable.course import fixed_length
from cvrptw.ui.plan.linked import linked_view
from cvrptw.ui.state.tab import Tab
from cvrptw.wording import vehicle_name

_AT_A_PLACE = ("reload", "in-vain", "service", "late", "violation")
"""Each visit has one span of these kinds. A call shows the last of those that its visits have."""


def _by_call(route: Route) -> Iterator[spans.Span]:
    """Make the spans from a call's first service to its last one span. A break within it is drawn over that."""
    positions = {id(visit): at for at, visit in enumerate(route.visits)}
    held: list[spans.Span] = []
    for span in spans.spans_of(route):
        is_work = span.kind in _AT_A_PLACE
        if is_work or held:
            held.append(span)
        else:
            yield span
        if is_work and positions[id(span.visit)] + 1 not in route.joined:
            work = [each for each in held if each.kind in _AT_A_PLACE]
            kind = max((each.kind for each in work), key=_AT_A_PLACE.index)
            yield spans.Span(kind, held[0].start, span.end, _whole([each.visit for each in work if each.visit]))
            yield from (each for each in held if each.kind == "break")
            held = []


def _whole(visits: list[Visit]) -> Visit:
    served = [visit for visit in visits if visit.is_served]
    return replace(served[0], stop=as_one([visit.stop for visit in served])) if served else visits[0]


def _bars(day: Day, route: Route, shown: Window, titles: dict[spans.SpanKind, str]) -> list[dict[str, object]]:
    bars = []
    fixed = fixed_length(day, route.vehicle.name)
    calls = iter(route.call_positions)
    for span in _by_call(route):
        tip = f"{spans.place_label(day, route, span)}\n{titles[span.kind]} {span.times}"
        bar: dict[str, object] = {"kind": span.kind, "start": span.start, "end": span.end, "tip": tip}
        if span.visit and span.kind in _AT_A_PLACE:
            positions = next(calls)
            visits = route.visits[positions.start : positions.stop]
            stop_id = "" if span.visit.is_reload else span.visit.stop.id
            bar["visit"] = {
                "id": stop_id,
                "ids": [visit.stop.id for visit in visits],
                "fixed": positions[0] < fixed,
                "windows": spans.windows_of(span.visit, shown),
            }
            inside = (consignment_line(visit.stop, span.visit.stop) for visit in visits if visit.is_served)
            bar["tip"] = "\n– ".join([tip, *inside]) if len(visits) > 1 else tip
        if span.is_shown or "visit" in bar:
            bars.append(bar)
    return bars


def gantt(tab: Tab, plan: Plan, editable: bool, *, stands_alone: bool = False) -> None:
    """One that `stands_alone`, away from the desk, is taller and keeps its choice to itself."""
    day = plan.day
    shown = spans.hours_shown(day, plan.routes)
    colour = colours(plan)
    titles = {kind: spans.title_of_kind(kind) for kind in spans.LOOKS}
    bars = {route.vehicle.name: _bars(day, route, shown, titles) for route in plan.routes}
    used = {"window", *(bar["kind"] for row in bars.values() for bar in row)}
    now = day.progress.now if day.progress else None
    data: dict[str, object] = {
        "rows": [
            {
                "vehicle": name,
                "label": vehicle_name(name),
                "title": vehicle_and_driver(day, name),
                "colour": colour[name],
                "bars": row,
            }
            for name, row in bars.items()
        ],
        "standsAlone": stands_alone,
        "first": shown.start,
        "last": shown.end,
        "ticks": [(tick, clock(tick)) for tick in spans.ticks_of(shown)],
        "now": now if now is not None and shown.start <= now <= shown.end else None,
        "kinds": {
            kind: {"title": titles[kind], "thickness": look.thickness, "colour": look.colour}
            for kind, look in spans.LOOKS.items()
            if kind in used
        },
    }
    linked_view("gantt", tab, editable, data)
