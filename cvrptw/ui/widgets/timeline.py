"""A plan's routes along the clock."""

from collections.abc import Sequence

import streamlit as st

from cvrptw.model import Plan, Route
from cvrptw.reports.gantt import gantt
from cvrptw.ui.widgets.chart import chart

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
