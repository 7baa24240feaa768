"""A plan's routes on the map and along the clock."""

import html
from collections.abc import Sequence

import streamlit as st

from cvrptw.model import Plan, Route
from cvrptw.model.units import clock, counted, kilograms
from cvrptw.reports.colours import colours
from cvrptw.reports.gantt import gantt
from cvrptw.ui import maps
from cvrptw.ui.parts import chart

_VEHICLES_IN_A_CHART = 40
_STOPS_IN_A_CHART = 160


def routes_and_map(plan: Plan) -> list[Route]:
    """Returns the routes that the filter lets through."""
    left, right = st.columns([3, 1])
    with right:
        names = st.multiselect("Vehicles", list(plan.orders), placeholder="All vehicles", label_visibility="collapsed")
        routes = [route for route in plan.routes if not names or route.vehicle.name in names]
        with st.container(height=385, border=False):
            _legend(plan, routes)
    with left:
        maps.plan_map(plan, routes, "plan map")
    return routes


def _legend(plan: Plan, routes: Sequence[Route]) -> None:
    colour = colours(plan)
    st.html(
        "<div>"
        + "".join(
            f'<p style="border-left: 6px solid {colour[route.vehicle.name]}; padding-left: 10px; '
            'margin: 0 0 10px; line-height: 1.3">'
            f"<b>{html.escape(route.vehicle.name)}</b> &nbsp;{clock(route.depart)}–{clock(route.back)}<br>"
            f"<small>{counted(len(route.stops), 'stop')}, {kilograms(route.peak_load)} "
            f"of {kilograms(route.vehicle.type.capacity)}</small></p>"
            for route in routes
        )
        + "</div>"
    )


def _in_pages(routes: Sequence[Route], by_stop: bool) -> list[list[Route]]:
    """So that every row of a chart can be read."""
    pages: list[list[Route]] = [[]]
    for route in routes:
        stops = sum(len(other.stops) for other in (*pages[-1], route))
        if pages[-1] and (stops > _STOPS_IN_A_CHART if by_stop else len(pages[-1]) >= _VEHICLES_IN_A_CHART):
            pages.append([])
        pages[-1].append(route)
    return pages


def timeline(plan: Plan, routes: Sequence[Route]) -> None:
    if not routes:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("Through the day", anchor=False)
        by_stop = st.toggle("One row per stop")
        pages = {f"{page[0].vehicle.name} to {page[-1].vehicle.name}": page for page in _in_pages(routes, by_stop)}
        shown = (
            st.selectbox("Rows", list(pages), label_visibility="collapsed", width=260)
            if len(pages) > 1
            else next(iter(pages))
        )
    chart(gantt(plan, pages[shown], by_stop=by_stop), "gantt")
