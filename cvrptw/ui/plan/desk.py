"""The desk: the answer, the routes, the map and the Gantt on one screen. `static/desk.css` lays it out."""

from contextlib import suppress
from pathlib import Path

import streamlit as st

from cvrptw.dispatch.plans import moves
from cvrptw.dispatch.plans.solving import running_job
from cvrptw.model import InputError, Plan
from cvrptw.ui.deliveries.left_out import left_out_line
from cvrptw.ui.plan.controls import plan_options, rules_in_force
from cvrptw.ui.plan.gantt import gantt
from cvrptw.ui.plan.panel import panel
from cvrptw.ui.plan.route_list import route_list
from cvrptw.ui.plan.views import title_and_links
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.stock.line import stock_line
from cvrptw.ui.widgets import maps
from cvrptw.ui.widgets.downloads import day_downloads, outdated_sheets
from cvrptw.ui.widgets.plan_status import answer, out_of_date
from cvrptw.ui.widgets.road_notes import road_notes
from cvrptw.ui.widgets.solve_button import solve_button
from cvrptw.ui.widgets.text import md
from cvrptw.ui.widgets.todays_fleet import todays_fleet
from cvrptw.ui.widgets.undo import undo_and_redo
from cvrptw.wording import _

_STYLE = Path(__file__).with_name("static") / "desk.css"


def desk(tab: Tab) -> None:
    st.html(_STYLE)
    is_busy = bool(running_job(tab))
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="desk-top"):
        title_and_links(tab)
        todays_fleet(tab)
        plan_options(tab)
        solve_button(tab, primary=not tab.current_plan)
    with st.container():
        left_out_line(tab)
        stock_line(tab)
        road_notes(tab, tab.current_plan)
    plan = _shown(tab)
    if not plan:
        rules_in_force(tab)
        if not is_busy:
            st.info(_("Press Solve to plan this day."))
        return

    current = tab.current_plan
    editable = bool(current) and not is_busy
    answer(plan)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="desk-tools"):
        if not is_busy:
            undo_and_redo(tab)
        if current and editable:
            with st.container(key="outcome"):
                st.markdown(md(tab.history.outcome))
            day_downloads(tab, current)
        elif not is_busy and tab.plan:
            out_of_date(tab, tab.plan)
    with st.container(key="outdated-sheets"):
        if editable:
            outdated_sheets(tab)
    with st.container(key="desk"):
        with st.container(key="desk-routes"):
            route_list(tab, plan, editable)
        with st.container(key="desk-map", gap=None):
            maps.plan_map(plan, "plan map", linked=True)
        with st.container(key="desk-gantt"):
            gantt(tab, plan, editable)
        with st.container(key="desk-panel"):
            panel(tab, plan, editable, tab.attempts)


def _shown(tab: Tab) -> Plan | None:
    """The plan or, once vehicles are out, what the clock and the news have made of it."""
    if tab.live_plan:
        with suppress(InputError):
            return moves.plan_to_edit(tab)
    return tab.plan
