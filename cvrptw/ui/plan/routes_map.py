"""The map of a plan, with its legend and a filter by vehicle."""

import html
from collections.abc import Sequence

import streamlit as st

from cvrptw.model import Plan, Route
from cvrptw.model.units import clock
from cvrptw.reports.colours import colours
from cvrptw.ui.widgets import maps
from cvrptw.wording import counted, kilograms


def routes_and_map(plan: Plan) -> list[Route]:
    """Draw the map and its legend, and return the routes that the filter lets through."""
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
