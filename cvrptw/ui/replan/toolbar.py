"""The top of the Re-plan page: the time, changes to the list, what the news breaks, and the button that re-plans."""

from functools import partial

import streamlit as st

from cvrptw.model import InputError, Plan
from cvrptw.model.news import News
from cvrptw.ui.deliveries.left_out import left_out_line
from cvrptw.ui.deliveries.mending import open_questions
from cvrptw.ui.deliveries.waiting import waiting_files
from cvrptw.ui.replan.orders import new_order, updated_list
from cvrptw.ui.state import news, solving
from cvrptw.ui.state.times import as_time
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.afresh import afresh_buttons
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.text import bullets, first_few, md, stop_name
from cvrptw.wording import _


def toolbar(workspace: Workspace, plan: Plan) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _time_now(workspace)
        _cancel(workspace)
        new_order(workspace)
        updated_list(workspace)
        st.button(
            _("Re-plan from {time:clock}", time=workspace.now),
            key="re-plan",
            type="primary",
            on_click=action(solving.plan_the_rest, workspace, plan),
            disabled=bool(solving.running_job(workspace)),
        )
        afresh_buttons(workspace)
    with st.container(gap="xsmall"):
        if not (workspace.pending_upload.updates and waiting_files(workspace)):
            open_questions(workspace)
            left_out_line(workspace)


def _time_now(workspace: Workspace) -> None:
    def follow_the_clock() -> None:
        news.set_time(workspace, None)
        workspace.reset_widgets()

    time = news.time_of_news(workspace)
    keep = bound("time now", partial(news.set_time, workspace))
    if workspace.memory.typed_time is None:
        st.session_state[keep["key"]] = as_time(time)
    else:
        st.session_state.setdefault(keep["key"], as_time(time))
    st.time_input(_("Time now"), step=300, width=100, format="24h", **keep)
    if workspace.memory.typed_time is not None:
        st.button(_("Use the clock"), type="tertiary", on_click=action(follow_the_clock))


def _cancel(workspace: Workspace) -> None:
    def cancel(stop_id: str | None) -> None:
        if stop_id:
            news.add(workspace, News("cancelled", news.time_of_news(workspace), stop=stop_id))

    day = workspace.day
    over = {item.stop for item in workspace.news if item.kind in ("cancelled", "done")}
    label = _("Cancel a stop")
    stops = [stop.id for stop in day.stops if stop.id not in over]
    st.selectbox(
        label,
        stops,
        None,
        partial(stop_name, day),
        placeholder=label,
        label_visibility="collapsed",
        width=200,
        **bound("cancel", cancel),
    )


def as_it_stands(workspace: Workspace, plan: Plan) -> Plan | None:
    """Say what the news and the new orders do to the plan. None if the list or the news cannot be true."""
    try:
        standing = news.standing(workspace, plan)
    except InputError as error:
        st.error(md(str(error)))
        return None
    if workspace.current_plan:
        return standing
    waited = {entry.stop.id for entry in plan.unserved}
    new = [
        stop.label for stop in workspace.day.stops if stop.id not in plan.day.index and stop.id in standing.day.index
    ]
    lines = [violation.message for violation in standing.violations]
    if new:
        lines.append(_("New: {stops}", stops=first_few(new, 12)))
    given_up = standing.day.progress.given_up if standing.day.progress else frozenset()
    dropped = [entry.stop for entry in standing.unserved if entry.stop.id in plan.day.index.keys() - waited - given_up]
    if dropped:
        lines.append(_("On no route now: {stops}", stops=first_few([stop.label for stop in dropped], 12)))
    if lines:
        st.warning(_("**Re-plan to mend this.**") + ("\n" if lines[1:] else " ") + bullets(lines, 4))
    else:
        st.info(_("The routes still keep every rule. Re-plan for new times and the drivers' messages."))
    return standing
