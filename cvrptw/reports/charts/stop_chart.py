"""Routes along the clock, with a row for each stop and its windows."""

import html
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import plotly.graph_objects as go

from cvrptw.model import Day, Plan, Route, Stop, Visit, Window
from cvrptw.model.units import HOUR, clock
from cvrptw.reports.charts.colours import colours
from cvrptw.reports.charts.spans import (
    LOOKS,
    Look,
    Span,
    SpanKind,
    hours_shown,
    place_label,
    spans_of,
    ticks_of,
    title_of_kind,
    windows_of,
)
from cvrptw.reports.route_words import base_name, is_the_only_depot, numbered_name, visit_notes
from cvrptw.reports.stop_details import opening_hours
from cvrptw.wording import _, _p, vehicle_name

_LEAST_SECONDS = 20
"""The shortest bar drawn, so that a service of no length still shows."""


class Bar(NamedTuple):
    row: int
    span: Span
    route: Route


def chart_text(text: str) -> str:
    """Escape text for a label, since Plotly interprets some HTML."""
    return html.escape(text, quote=False)


def _base_row(day: Day, base: Stop) -> str:
    return _p("row of a chart", "depot") if is_the_only_depot(day, base) else base_name(base)[:30]


def _row_label(day: Day, route: Route, visit: Visit | None, numbers: dict[str, int | None]) -> str:
    if not visit:
        return _("Broke down") if route.is_cut_short else _base_row(day, route.path[-1])
    if visit.is_reload:
        return _base_row(day, visit.stop)
    return numbered_name(numbers[visit.stop.id], visit, visit.stop.label[:30])


def _rows(day: Day, routes: Sequence[Route], shown: Window) -> tuple[list[str], list[Bar]]:
    labels: list[str] = []
    bars: list[Bar] = []
    for route in routes:
        name = route.vehicle.name
        numbers = {visit.stop.id: number for number, visit in route.numbered}
        for visit, spans in groupby(spans_of(route), key=lambda span: span.visit):
            place = _row_label(day, route, visit, numbers)
            labels.append(f"{vehicle_name(name)} · {place}" if len(routes) > 1 else place)
            bars += [Bar(len(labels) - 1, Span("window", *hours, visit), route) for hours in windows_of(visit, shown)]
            bars += [Bar(len(labels) - 1, span, route) for span in spans]
    return labels, [bar for bar in bars if bar.span.is_shown]


def stop_chart(plan: Plan, routes: Sequence[Route]) -> go.Figure:
    first, last = shown = hours_shown(plan.day, routes)
    labels, bars = _rows(plan.day, routes, shown)

    figure = go.Figure()
    colour = colours(plan)
    for kind, look in LOOKS.items():
        shades: dict[str, list[Bar]] = {}
        for bar in bars:
            if bar.span.kind == kind:
                shades.setdefault(look.colour or colour[bar.route.vehicle.name], []).append(bar)
        figure.add_traces([_shapes(kind, look, shade, group) for shade, group in shades.items()])
        if shades and not look.colour:
            figure.add_trace(_key(kind))
    figure.add_trace(_hover_points(plan.day, [bar for bar in bars if bar.span.kind != "window"]))
    ticks = ticks_of(shown)
    axis = {"tickvals": [tick / HOUR for tick in ticks], "ticktext": list(map(clock, ticks)), "showgrid": True}
    figure.update_layout(
        hoverdistance=60,
        height=90 + len(labels) * (22 if len(labels) > 12 else 40),
        # Fitting the margins automatically would draw the chart several times.
        margin={"l": 15 + 7 * max(map(len, labels), default=0), "r": 20, "t": 30, "b": 40, "autoexpand": False},
        legend={
            "orientation": "h",
            "yref": "container",
            "y": 0,
            "yanchor": "bottom",
            "itemclick": False,
            "itemdoubleclick": False,
        },
        xaxis={**axis, "range": [first / HOUR - 0.05, last / HOUR + 0.05], "side": "top", "automargin": False},
        yaxis={
            "tickvals": list(range(len(labels))),
            "ticktext": list(map(chart_text, labels)),
            "range": [len(labels) - 0.5, -0.5],
            "fixedrange": True,
            "automargin": False,
            "showgrid": False,
            "zeroline": False,
        },
    )
    return figure


def _key(kind: SpanKind) -> go.Scatter:
    """Build a legend entry. It is grey for any vehicle's colour, and its shape tells driving from service."""
    marker = {"symbol": "square", "size": 13, "color": "#7A848E"}
    mode = "lines" if kind == "drive" else "markers"
    return go.Scatter(
        x=[None], y=[None], name=title_of_kind(kind), mode=mode, marker=marker, line={"color": "#9AA3AB", "width": 4}
    )


def _shapes(kind: SpanKind, look: Look, colour: str, bars: Sequence[Bar]) -> go.Scatter:
    """Draw all the bars of one colour as one outline, which a browser renders much faster than a bar chart."""
    x: list[float | None] = []
    y: list[float | None] = []
    for row, span, _route in bars:
        left = round(span.start / HOUR, 4)
        right = round(max(span.end, span.start + _LEAST_SECONDS) / HOUR, 4)
        top = row - look.thickness / 2
        bottom = row + look.thickness / 2
        x += [left, right, right, left, left, None]
        y += [top, top, bottom, bottom, top, None]
    return go.Scatter(
        x=x,
        y=y,
        name=title_of_kind(kind),
        mode="none",
        fill="toself",
        fillcolor=colour,
        fillpattern={"shape": look.pattern, "solidity": 0.25, "size": 6, "fillmode": "overlay", "bgcolor": colour},
        opacity=0.6 if kind == "drive" else 1,
        showlegend=bool(look.colour),
        hoverinfo="skip",
    )


def _hover_points(day: Day, bars: Sequence[Bar]) -> go.Scatter:
    titles = {kind: title_of_kind(kind) for kind in LOOKS}

    def about(span: Span, route: Route) -> str:
        lines = [vehicle_name(route.vehicle.name), place_label(day, route, span), f"{titles[span.kind]} {span.times}"]
        if span.visit and not span.visit.is_reload:
            lines += [opening_hours(day, span.visit.stop)] * span.visit.is_served
            lines += visit_notes(day, route, span.visit)
        return "<br>".join(map(chart_text, lines))

    return go.Scatter(
        x=[round((bar.span.start + bar.span.end) / 2 / HOUR, 4) for bar in bars],
        y=[bar.row for bar in bars],
        hovertext=[about(bar.span, bar.route) for bar in bars],
        hoverinfo="text",
        mode="lines",
        line={"width": 0, "color": "#39424B"},
        showlegend=False,
    )
