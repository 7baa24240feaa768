"""The Gantt, with a row for each vehicle. `static/gantt.js` draws it."""

from cvrptw.model import Day, Plan, Route, Window
from cvrptw.model.units import clock
from cvrptw.reports.charts import spans
from cvrptw.reports.charts.colours import colours
from cvrptw.reports.route_words import vehicle_and_driver
from cvrptw.timetable.course import fixed_length
from cvrptw.ui.plan.linked import linked_view
from cvrptw.ui.state.tab import Tab
from cvrptw.wording import vehicle_name

_AT_A_PLACE = ("service", "late", "violation", "in-vain", "reload")
"""Each visit has one span of these kinds."""


def _bars(day: Day, route: Route, shown: Window, titles: dict[spans.SpanKind, str]) -> list[dict[str, object]]:
    bars = []
    to_come = -fixed_length(day, route.vehicle.name)
    for span in spans.spans_of(route):
        tip = f"{spans.place_label(day, route, span)}\n{titles[span.kind]} {span.times}"
        bar: dict[str, object] = {"kind": span.kind, "start": span.start, "end": span.end, "tip": tip}
        if span.visit and span.kind in _AT_A_PLACE:
            to_come += 1
            stop_id = "" if span.visit.is_reload else span.visit.stop.id
            bar["visit"] = {"id": stop_id, "fixed": to_come <= 0, "windows": spans.windows_of(span.visit, shown)}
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
