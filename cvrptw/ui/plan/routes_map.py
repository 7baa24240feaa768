"""The map of a plan, with its legend and a filter by vehicle."""

import html
from collections.abc import Sequence

import streamlit as st

from cvrptw.model import Day, Plan, Route
from cvrptw.model.units import clock
from cvrptw.reports.colours import colours
from cvrptw.reports.route_words import route_facts
from cvrptw.ui.widgets import maps
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.wording import _, _n, vehicle_name


def routes_and_map(plan: Plan) -> list[Route]:
    """Draw the map and its legend, and return the routes that the filter lets through."""
    left, right = st.columns([3, 1])
    with right:
        names = st.multiselect(
            _("Vehicles"),
            list(plan.orders),
            format_func=vehicle_name,
            key=lasting_key("vehicles on the map"),
            placeholder=_("All vehicles"),
            label_visibility="collapsed",
            select_all=False,
        )
        routes = [route for route in plan.routes if not names or route.vehicle.name in names]
        with st.container(height=385, border=False):
            _legend(plan, routes)
    with left:
        maps.plan_map(plan, routes, "plan map")
    return routes


def _legend(plan: Plan, routes: Sequence[Route]) -> None:
    colour = colours(plan)
    st.html(f"<div>{''.join(_entry(plan.day, route, colour[route.vehicle.name]) for route in routes)}</div>")


def _entry(day: Day, route: Route, colour: str) -> str:
    about = _n(
        "{count:n} stop, {load:kg} of {capacity:kg}",
        "{count:n} stops, {load:kg} of {capacity:kg}",
        len(route.stops),
        load=route.peak_load,
        capacity=route.vehicle.type.capacity,
    )
    facts = html.escape(" · ".join(route_facts(day, route)))
    return (
        f'<p style="border-left: 6px solid {colour}; padding-left: 10px; margin: 0 0 10px; line-height: 1.3">'
        f"<b>{html.escape(vehicle_name(route.vehicle.name))}</b> &nbsp;{clock(route.depart)}–{clock(route.back)}<br>"
        f"<small>{about}<br>{facts}</small></p>"
    )
