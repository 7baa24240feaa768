"""Routes along the clock."""

import html
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import plotly.graph_objects as go

from cvrptw.model import Plan, Route, Visit
from cvrptw.model.units import HOUR, clock, duration
from cvrptw.reports.colours import ALARM, colours


class Look(NamedTuple):
    thickness: float
    colour: str = ""
    """By default the vehicle's."""
    pattern: str = ""


_LOOKS = {
    "Window": Look(0.9, "rgba(130,150,170,0.22)"),
    "Drive": Look(0.2),
    "Park": Look(0.45, "#8C96A0"),
    "Wait": Look(0.45, "#B9C0C7", "/"),
    "Service": Look(0.7),
    "Breaks a rule": Look(0.8, ALARM, "x"),
    "Break": Look(0.7, "#F0C94A", "."),
    "Reload": Look(0.7, "#5B6670", "+"),
}


class Span(NamedTuple):
    kind: str
    start: int
    end: int
    visit: Visit | None
    """None on the way home."""


def chart_text(text: str) -> str:
    """Plotly reads a little HTML in every label."""
    return html.escape(text, quote=False)


def spans_of(route: Route) -> Iterator[Span]:
    """Every second from departure to return, once."""
    rest, faulty = route.rest, {violation.stop for violation in route.violations}

    def idle(start: int, end: int, visit: Visit) -> Iterator[Span]:
        if rest and start <= rest.start < end:
            yield from (Span("Wait", start, rest.start, visit), Span("Break", *rest, visit))
            start = rest.end
        yield Span("Wait", start, end, visit)

    for visit in route.visits:
        work = "Reload" if visit.is_reload else "Breaks a rule" if visit.stop.id in faulty else "Service"
        yield Span("Drive", visit.arrive - visit.travel, visit.arrive, visit)
        yield Span("Park", visit.arrive, visit.arrive + visit.parking, visit)
        yield from idle(visit.arrive + visit.parking, visit.start, visit)
        yield Span(work, visit.start, visit.end, visit)
        yield from idle(visit.end, visit.leave, visit)
    yield Span("Drive", route.back - route.travel_home, route.back, None)


def gantt(plan: Plan, routes: Sequence[Route], *, by_stop: bool = False) -> go.Figure:
    """A row for each vehicle or, `by_stop`, for each stop with its windows."""
    first = min((route.depart for route in routes), default=plan.day.hours.start) // HOUR * HOUR
    last = -(-max((route.back for route in routes), default=plan.day.hours.end) // HOUR) * HOUR
    labels: list[str] = []
    bars: dict[str, list[tuple[int, Span, str]]] = {kind: [] for kind in _LOOKS}
    for route in routes:
        name, previous, number = route.vehicle.name, None, 0
        labels += [] if by_stop else [name]
        for span in spans_of(route):
            if by_stop and span.visit is not previous:
                previous, customer = span.visit, span.visit and not span.visit.is_reload
                number += bool(customer)
                place = f"{number}. {span.visit.stop.label[:30]}" if span.visit and customer else "depot"
                labels.append(f"{name} · {place}" if len(routes) > 1 else place)
                for start, end in span.visit.stop.windows if span.visit and customer else ():
                    bars["Window"].append(
                        (len(labels) - 1, Span("Window", max(first, start), min(last, end), span.visit), name)
                    )
            bars[span.kind].append((len(labels) - 1, span, name))

    figure, colour = go.Figure(), colours(plan.day)
    for kind, look in _LOOKS.items():
        if shown := [bar for bar in bars[kind] if bar[1].end > bar[1].start or (kind in ("Service", "Breaks a rule"))]:
            figure.add_trace(_bars(kind, look, shown, colour))
            if not look.colour:
                figure.add_trace(_key(kind))
    ticks = range(first, last + 1, HOUR * (1 + (last - first) // (16 * HOUR)))
    axis = {"tickvals": [tick / HOUR for tick in ticks], "ticktext": list(map(clock, ticks)), "showgrid": True}
    figure.update_layout(
        barmode="overlay",
        height=90 + len(labels) * (22 if len(labels) > 12 else 40),
        margin={"l": 0, "r": 10, "t": 0, "b": 0},
        legend={
            "orientation": "h",
            "yref": "container",
            "y": 0,
            "yanchor": "bottom",
            "itemclick": False,
            "itemdoubleclick": False,
        },
        xaxis={**axis, "range": [first / HOUR - 0.05, last / HOUR + 0.05], "side": "top"},
        yaxis={
            "tickvals": list(range(len(labels))),
            "ticktext": list(map(chart_text, labels)),
            "range": [len(labels) - 0.5, -0.5],
            "fixedrange": True,
            "showgrid": False,
            "zeroline": False,
        },
    )
    return figure


def _key(kind: str) -> go.Scatter:
    """In the legend, grey stands for any vehicle's colour, and the shape tells driving from service."""
    marker = {"symbol": "square", "size": 13, "color": "#7A848E"}
    mode = "lines" if kind == "Drive" else "markers"
    return go.Scatter(x=[None], y=[None], name=kind, mode=mode, marker=marker, line={"color": "#9AA3AB", "width": 4})


def _bars(kind: str, look: Look, bars: Sequence[tuple[int, Span, str]], colour: dict[str, str]) -> go.Bar:
    def about(span: Span, vehicle: str) -> str:
        stop = span.visit.stop if span.visit else None
        when = f"{clock(span.start)}–{clock(span.end)} ({duration(span.end - span.start)})"
        lines = [vehicle, f"{'to ' if kind == 'Drive' else ''}{stop.label if stop else 'the depot'}"]
        lines += [] if kind == "Window" else [f"{kind} {when}"]
        lines += [f"Open {stop.opening_hours}"] if stop and stop.kind != "depot" else []
        return "<br>".join(map(chart_text, lines))

    # Plotly checks a list of colour names one by one, but takes numbers on a scale at once.
    palette = list(dict.fromkeys(colour.values())) * 2
    scale = {"colorscale": palette, "cmin": 0, "cmax": len(palette) - 1}
    own = {"color": [palette.index(colour[name]) for _, _, name in bars], **scale}
    pattern = {"shape": look.pattern, "solidity": 0.25, "size": 6, "fillmode": "overlay"}
    return go.Bar(
        name=kind,
        showlegend=bool(look.colour),
        orientation="h",
        y=[row for row, _, _ in bars],
        base=[span.start / HOUR for _, span, _ in bars],
        x=[max(20, span.end - span.start) / HOUR for _, span, _ in bars],
        width=look.thickness,
        opacity=0.6 if kind == "Drive" else 1,
        marker={"color": look.colour, "pattern": pattern, "line_width": 0} if look.colour else own | {"line_width": 0},
        hovertext=[about(span, name) for _, span, name in bars],
        hoverinfo="text",
    )
