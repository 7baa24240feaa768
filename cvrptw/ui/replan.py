"""The re-plan page: what has happened since the morning, and what changes for each driver."""

from contextlib import suppress
from functools import partial
from operator import setitem

import streamlit as st

from cvrptw.files.cells.coordinates import parse_pair
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.source import Source
from cvrptw.model import Plan, require
from cvrptw.planning.changes import changes
from cvrptw.ui.deliveries.left_out import left_out_line
from cvrptw.ui.deliveries.mending import open_questions
from cvrptw.ui.deliveries.waiting import waiting_files
from cvrptw.ui.state import replanning, solving, uploading
from cvrptw.ui.state.stop_edits import save_places
from cvrptw.ui.state.stop_rows import TABLE_FIELDS, free_id, stop_from
from cvrptw.ui.state.tables import typed_over
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound, bound_field
from cvrptw.ui.widgets.file_box import file_box, uploaded
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import bullets, first_few, md, stop_name
from cvrptw.wording import _, _p, vehicle_name


def news_form(workspace: Workspace, plan: Plan) -> None:
    """Ask for the time, cancellations, delays and new orders, and offer to re-plan with them."""
    news = replanning.news_for(workspace, plan)
    day = workspace.day
    kept = partial(bound_field, "news", news)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.time_input(_("Time now"), news.time, step=300, width=120, format="24h", **kept("time"))
        cancel = [stop_id for stop_id in news.cancelled if stop_id in day.index]
        st.multiselect(
            _("Cancelled"),
            list(day.index)[1:],
            cancel,
            partial(stop_name, day),
            placeholder=_p("stops", "None"),
            select_all=False,
            **kept("cancelled"),
        )
        st.multiselect(
            _("Running late"),
            list(plan.orders),
            news.late,
            vehicle_name,
            placeholder=_p("vehicles", "None"),
            width=260,
            select_all=False,
            **kept("late"),
        )
        for name in news.late:
            keep = bound(f"news by {name}", partial(setitem, news.minutes, name))
            label = _("{vehicle:vehicle}: minutes late", vehicle=name)
            st.number_input(md(label), 0, 600, news.minutes_late(name), 5, width=160, **keep)
    with st.container(horizontal=True, vertical_alignment="center"):
        _new_order(workspace)
        _updated_list(workspace)
        new = [stop.label for stop in day.stops if stop.id not in plan.day.index]
        st.markdown(md(_("New: {stops}", stops=first_few(new, 12)) if new else _("No new orders.")), width="stretch")
        now = news.now(day)
        run = action(replanning.start, workspace, plan, now, frozenset(cancel), news.delays())
        st.button(
            _("Re-plan from {time:clock}", time=now),
            type="primary",
            on_click=run,
            disabled=bool(solving.running_job(workspace)),
        )
    with st.container(gap="xsmall"):
        if not (workspace.pending_upload.updates and waiting_files(workspace)):
            open_questions(workspace)
            left_out_line(workspace)


def _new_order(workspace: Workspace) -> None:
    def key(name: str) -> str:
        # The count of stops is in the key, so the form empties when an order is added and not when it is refused.
        return f"order {len(workspace.day.stops)} {name}"

    def add() -> None:
        typed = {name: st.session_state[key(name)] for name in ("type", "id", "name", "address", "weight_kg", "window")}
        row = typed_over(TABLE_FIELDS, {}, typed, workspace.day, workspace.store.remembered.words())
        require(row.get("name") or row.get("id"), _("The order needs a name or an id."))
        with suppress(CellError):
            row |= dict(zip(("lat", "lon"), parse_pair(typed["address"]), strict=True), address="")
        stop = stop_from(row, free_id(workspace.day.index))
        require(stop.id not in workspace.day.index, _('The id "{id}" is already used.', id=stop.id))
        save_places(workspace, workspace.day, [*workspace.day.places, stop])
        workspace.tell(_("{stop} is on the list. Re-plan to give it to a vehicle.", stop=stop.label))
        workspace.reset_widgets()

    kinds = {"collection": _("Collection"), "delivery": _("Delivery")}
    with st.popover(_("Add an order")), st.form("order", border=False, width=460):
        st.radio(
            _("Type"),
            list(kinds),
            format_func=kinds.__getitem__,
            horizontal=True,
            key=lasting_key(key("type")),
            label_visibility="collapsed",
        )
        left, right = st.columns(2)
        left.text_input(_("Name"), key=key("name"))
        right.text_input(_("Id, if it is in the travel times"), key=key("id"))
        st.text_input(_("Address with its town, or latitude, longitude"), key=key("address"))
        left, right = st.columns(2)
        left.text_input(TABLE_FIELDS["weight_kg"].heading, key=key("weight_kg"))
        right.text_input(TABLE_FIELDS["window"].heading, key=key("window"), help=_(TABLE_FIELDS["window"].hint))
        st.form_submit_button(_("Add"), on_click=action(add))


def _updated_list(workspace: Workspace) -> None:
    def take(source: Source) -> None:
        uploading.take_update(workspace, source, uploaded("noon matrix"))

    with st.popover(_("Upload an updated list")):
        st.caption(_("The whole list, with the same ids. It replaces today's, and a stop that it lacks is cancelled."))
        st.file_uploader(_("First, new travel times if there are any"), key="noon matrix")
        file_box(_("The list"), "noon list", take, empties=True)


def what_changed(workspace: Workspace, plan: Plan) -> None:
    if not (progress := plan.day.progress):
        return
    before = workspace.memory.plan_before_replan.get(progress, partial(replanning.plan_before, workspace, progress))
    if before is None:
        return
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(_("What changed at {time:clock}", time=progress.now), anchor=False)
            st.button(_("Take this re-plan back"), on_click=action(replanning.take_back, workspace, before))
        messages = [change.message for change in changes(before, plan)]
        st.markdown(bullets(messages, 100) if messages else _("Nothing changes for any driver."))
