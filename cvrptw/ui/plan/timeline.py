"""A plan's routes along the clock."""

from collections.abc import Sequence

import streamlit as st

from cvrptw.model import Plan, Route
from cvrptw.reports.charts.stop_chart import stop_chart
from cvrptw.reports.route_words import vehicle_range
from cvrptw.ui.plan.gantt import gantt
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.chart import chart
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.wording import _

_STOPS_IN_A_CHART = 160


def _in_pages(routes: Sequence[Route]) -> list[list[Route]]:
    """Group the routes into charts small enough for every row to be read."""
    pages: list[list[Route]] = [[]]
    for route in routes:
        stops = sum(len(other.stops) for other in (*pages[-1], route))
        if pages[-1] and stops > _STOPS_IN_A_CHART:
            pages.append([])
        pages[-1].append(route)
    return pages


def timeline(tab: Tab, plan: Plan) -> None:
    if not plan.routes:
        return
    heading = st.container(horizontal=True, vertical_alignment="center")
    heading.subheader(_("Through the day"), anchor=False)
    if not heading.toggle(_("One row per stop"), key="row per stop"):
        gantt(tab, plan, False, stands_alone=True)
        return
    pages = _in_pages(plan.routes)
    shown = 0
    if len(pages) > 1:
        shown = heading.selectbox(
            _("Rows"),
            range(len(pages)),
            format_func=lambda page: vehicle_range(pages[page]),
            key=lasting_key(f"rows of {len(pages)} charts"),
            label_visibility="collapsed",
            width=260,
        )
    chart(stop_chart(plan, pages[shown]), "stop chart")
