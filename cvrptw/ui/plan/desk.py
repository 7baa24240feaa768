"""The desk: the answer, the routes, the map and the Gantt on one screen. `static/desk.css` lays it out."""

from contextlib import suppress
from pathlib import Path

import streamlit as st

from cvrptw.model import InputError, Plan
from cvrptw.ui.deliveries.brought_back import brought_back_offers
from cvrptw.ui.deliveries.left_out import left_out_line
from cvrptw.ui.plan.controls import plan_options, rules_in_force
from cvrptw.ui.plan.gantt import gantt
from cvrptw.ui.plan.panel import panel
from cvrptw.ui.plan.route_list import route_list
from cvrptw.ui.plan.views import title_and_links
from cvrptw.ui.state import news
from cvrptw.ui.state.hand_edits import HandEdits
from cvrptw.ui.state.solving import running_job
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets import maps
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.downloads import day_downloads
from cvrptw.ui.widgets.plan_status import answer, out_of_date
from cvrptw.ui.widgets.solve_button import solve_button
from cvrptw.ui.widgets.text import md
from cvrptw.ui.widgets.todays_fleet import todays_fleet
from cvrptw.wording import _

_STYLE = Path(__file__).with_name("static") / "desk.css"


def desk(workspace: Workspace) -> None:
    st.html(_STYLE)
    is_busy = bool(running_job(workspace))
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="desk-top"):
        title_and_links(workspace)
        todays_fleet(workspace)
        plan_options(workspace)
        solve_button(workspace, primary=not workspace.current_plan)
    with st.container():
        left_out_line(workspace)
        brought_back_offers(workspace)
    plan = _shown(workspace)
    if not plan:
        rules_in_force(workspace)
        if not is_busy:
            st.info(_("Press Solve to plan this day."))
        return

    current = workspace.current_plan
    edits = HandEdits.of(workspace, current) if current and not is_busy else None
    answer(plan)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="desk-tools"):
        if current and edits:
            _undo_and_outcome(edits)
            day_downloads(workspace, current)
        elif not is_busy and workspace.plan:
            out_of_date(workspace, workspace.plan)
    with st.container(key="desk"):
        with st.container(key="desk-routes"):
            route_list(workspace, plan, edits)
        with st.container(key="desk-map", gap=None):
            maps.plan_map(plan, "plan map", linked=True)
        with st.container(key="desk-gantt"):
            gantt(workspace, plan, edits)
        with st.container(key="desk-panel"):
            panel(workspace, plan, edits, workspace.attempts)


def _shown(workspace: Workspace) -> Plan | None:
    """The plan or, once vehicles are out, what the clock and the news have made of it."""
    if workspace.live_plan:
        with suppress(InputError):
            return news.plan_now(workspace, workspace.live_plan)
    return workspace.plan


def _undo_and_outcome(edits: HandEdits) -> None:
    history = edits.history
    st.button(_("Undo"), icon=":material/undo:", on_click=action(edits.undo), disabled=not history.past)
    st.button(_("Redo"), icon=":material/redo:", on_click=action(edits.redo), disabled=not history.future)
    with st.container(key="outcome"):
        st.markdown(md(history.outcome))
