"""Routes of a day that has no coordinates, laid out so that distances follow the travel times."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from cvrptw.model import Day, Plan, Route, Stop
from cvrptw.model.units import NO_ROAD
from cvrptw.reports.colours import ALARM, LATE, colours
from cvrptw.reports.gantt import chart_text
from cvrptw.reports.punctuality import late_visits
from cvrptw.reports.route_words import depots_and_homes, numbered
from cvrptw.reports.summary import late_title
from cvrptw.wording import _, _p, vehicle_name

_LANDMARKS = 200
_MOST_NUMBERED = 300


def explanation() -> str:
    return _("The stops have no coordinates, so this is a diagram laid out from the travel times, not a map.")


def layout(day: Day) -> NDArray[np.float64]:
    """Landmark multidimensional scaling (de Silva and Tenenbaum, 2004): linear in the number of places."""
    marks = np.unique(np.linspace(0, len(day.places) - 1, _LANDMARKS).astype(int))
    times = np.minimum(day.matrix[marks], day.matrix[:, marks].T).astype(float)
    known = times < NO_ROAD
    squares = np.where(known, times, times[known].max(initial=1)) ** 2
    among = squares[:, marks]
    centred = among - among.mean(0) - among.mean(1)[:, None] + among.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    axes = vectors[:, [-1, -min(2, len(marks))]] / np.sqrt(values[[-1, -min(2, len(marks))]].clip(1))
    return np.asarray(-(squares - among.mean(1)[:, None]).T @ axes / 2)


def diagram(plan: Plan, routes: Sequence[Route]) -> go.Figure:
    day = plan.day
    colour = colours(plan)
    figure = go.Figure()
    points = layout(day)
    has_numbers = sum(len(route.stops) for route in routes) <= _MOST_NUMBERED

    def trace(stops: Sequence[Stop], name: str, **look: object) -> None:
        x, y = points[[day.index[stop.id] for stop in stops]].T
        hover = [chart_text(stop.label) for stop in stops]
        figure.add_scatter(x=x, y=y, name=chart_text(name), hovertext=hover, hoverinfo="text+name", **look)

    for route in routes:
        name = route.vehicle.name
        marks = ["" if visit.is_reload else str(number or "✕") for number, visit in numbered(route)]
        trace(
            route.path,
            vehicle_name(name),
            mode="lines+markers+text" if has_numbers else "lines+markers",
            text=["", *marks, ""][: len(route.path)],
            textfont={"color": "white", "size": 10},
            line={"color": colour[name], "width": 2 if has_numbers else 1},
            marker={"size": 19 if has_numbers else 5},
        )
    if plan.unserved:
        left = [entry.stop for entry in plan.unserved]
        trace(left, _("Not served"), mode="markers", marker={"symbol": "x", "size": 12, "color": ALARM})
    if late := [visit.stop for visit in late_visits(*routes)]:
        ring = {"symbol": "circle-open", "size": 26, "color": LATE, "line": {"width": 3}}
        trace(late, late_title(), mode="markers", marker=ring)
    for kind, title, symbol in (("depot", _("Depot"), "square"), ("home", _p("place", "Home"), "pentagon")):
        if bases := [base for base in depots_and_homes(day) if base.kind == kind]:
            trace(bases, title, mode="markers", marker={"symbol": symbol, "size": 22, "color": "#555"})
    hidden = {"visible": False}
    figure.update_layout(height=460, margin=dict.fromkeys("lrtb", 0), xaxis=hidden, yaxis=hidden | {"scaleanchor": "x"})
    return figure
