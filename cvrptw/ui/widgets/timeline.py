"""A plan's routes along the clock."""

from collections.abc import Sequence

import streamlit as st

from cvrptw.model import Plan, Route
from cvrptw.reports.gantt import gantt
from cvrptw.ui.widgets.chart import chart
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.wording import _

_VEHICLES_IN_A_CHART = 40
_STOPS_IN_A_CHART = 160


def _in_pages(routes: Sequence[Route], by_stop: bool) -> list[list[Route]]:
    """Group the routes into charts small enough for every row to be read."""
    pages: list[list[Route]] = [[]]
    for route in routes:
        stops = sum(len(other.stops) for other in (*pages[-1], route))
        if pages[-1] and (stops > _STOPS_IN_A_CHART if by_stop else len(pages[-1]) >= _VEHICLES_IN_A_CHART):
            pages.append([])
        pages[-1].append(route)
    return pages


def _span(routes: Sequence[Route]) -> str:
    return _("{first:vehicle} to {last:vehicle}", first=routes[0].vehicle.name, last=routes[-1].vehicle.name)


def timeline(plan: Plan, routes: Sequence[Route]) -> None:
    if not routes:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(_("Through the day"), anchor=False)
        by_stop = st.toggle(_("One row per stop"), key="row per stop")
        pages = _in_pages(routes, by_stop)
        shown = 0
        if len(pages) > 1:
            shown = st.selectbox(
                _("Rows"),
                range(len(pages)),
                format_func=lambda page: _span(pages[page]),
                key=lasting_key(f"rows of {len(pages)} charts"),
                label_visibility="collapsed",
                width=260,
            )
    chart(gantt(plan, pages[shown], by_stop=by_stop), "gantt")
