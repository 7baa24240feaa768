"""The top of the Re-plan page: the time, changes to the list, what the news breaks, and the button that re-plans."""

import datetime
from functools import partial

import streamlit as st

from cvrptw.dispatch.live import news, replanning
from cvrptw.dispatch.plans import solving
from cvrptw.model import InputError, Plan
from cvrptw.model.news import News
from cvrptw.ui.deliveries.left_out import left_out_line
from cvrptw.ui.deliveries.mending import open_questions
from cvrptw.ui.deliveries.waiting import waiting_files
from cvrptw.ui.replan.orders import new_order, updated_list
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.times import as_time, time_in_the_day
from cvrptw.ui.widgets.afresh import afresh_buttons
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.text import bullets, first_few, md, stop_name
from cvrptw.wording import _


def toolbar(tab: Tab) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _time_now(tab)
        _cancel(tab)
        new_order(tab)
        updated_list(tab)
        st.button(
            _("Re-plan from {time:clock}", time=tab.now),
            key="re-plan",
            type="primary",
            on_click=action(partial(tab.solve, from_now=True)),
            disabled=bool(solving.running_job(tab)),
        )
        afresh_buttons(tab)
    with st.container(gap="xsmall"):
        _way_back(tab)
        if not (tab.pending.purpose == "correct" and waiting_files(tab)):
            open_questions(tab)
            left_out_line(tab)


def _time_now(tab: Tab) -> None:
    def set_time(time: datetime.time | None) -> None:
        tab.typed_time = None if time is None else time_in_the_day(time, tab.day.hours)

    time = news.time_of_news(tab)
    keep = bound("time now", set_time)
    if tab.typed_time is None:
        st.session_state[keep["key"]] = as_time(time)
    else:
        st.session_state.setdefault(keep["key"], as_time(time))
    st.time_input(_("Time now"), step=300, width=100, format="24h", **keep)
    if tab.typed_time is not None:
        st.button(_("Use the clock"), type="tertiary", on_click=action(set_time, None))


def _way_back(tab: Tab) -> None:
    """The board never shows a time before the last report, so a mistyped one must be taken back."""
    asked, last = tab.asked_time, tab.last_report
    if asked >= last or solving.running_job(tab):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.info(_("The board shows {time:clock}, the time of the last re-plan or news. Was that a slip?", time=last))
        st.button(
            _("Go back to {time:clock}", time=asked),
            help=_("Takes back the re-plans that are later, and moves later news to this time."),
            on_click=action(replanning.go_back_to, tab, asked),
        )


def _cancel(tab: Tab) -> None:
    def cancel(stop_id: str | None) -> None:
        if stop_id:
            news.add(tab, News("cancelled", news.time_of_news(tab), stop=stop_id))

    day = tab.day
    over = {item.stop for item in tab.news if item.kind in ("cancelled", "done")}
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
        **bound("cancel", cancel, redraws=True),
    )


def as_it_stands(tab: Tab, plan: Plan) -> Plan | None:
    """Say what the news and the new orders do to the plan. None if the list or the news cannot be true."""
    try:
        reported = news.plan_as_reported(tab, plan)
    except InputError as error:
        st.error(md(str(error)))
        return None
    if tab.current_plan:
        return reported
    waited = {entry.stop.id for entry in plan.left_off}
    new = [stop.label for stop in tab.day.stops if stop.id not in plan.day.index and stop.id in reported.day.index]
    lines = [violation.message for violation in reported.violations]
    if new:
        lines.append(_("New: {stops}", stops=first_few(new, 12)))
    given_up = reported.day.progress.given_up if reported.day.progress else frozenset()
    dropped = [entry.stop for entry in reported.left_off if entry.stop.id in plan.day.index.keys() - waited - given_up]
    if dropped:
        lines.append(_("On no route now: {stops}", stops=first_few([stop.label for stop in dropped], 12)))
    if lines:
        st.warning(_("**Re-plan to mend this.**") + ("\n" if lines[1:] else " ") + bullets(lines, 4))
    else:
        st.info(_("The routes still keep every rule. Re-plan for new times and the drivers' messages."))
    return reported
