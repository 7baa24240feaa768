"""The Saved days page."""

from functools import partial

import streamlit as st

from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.model import require
from cvrptw.reports.day_files import day_workbook
from cvrptw.reports.spreadsheet import file_names
from cvrptw.store import SavedDay, SavedPlan, Store
from cvrptw.store.records import DayEntry, PlanEntry
from cvrptw.ui.state import uploading
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.comparison import compare
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.text import md, moment
from cvrptw.wording import counted, duration

_DAYS_AT_ONCE = 8


def _plan_in_words(entry: PlanEntry) -> str:
    left = f", {entry.unserved} not served" if entry.unserved else ""
    return f"{counted(entry.vehicles, 'vehicle')}, {duration(entry.travel)} of driving{left}"


def _opened(store: Store, day_id: str) -> tuple[SavedDay, SavedPlan | None]:
    saved = store.open(day_id)
    stamp = store.stamp(day_id)
    require(saved and stamp, "That day has been deleted.")
    assert saved and stamp
    return saved, store.plan(stamp.plan_id)


def _open(workspace: Workspace, day_id: str) -> None:
    workspace.open(_opened(workspace.store, day_id)[0])
    workspace.go_to("plan" if workspace.plan else "deliveries")


def _copy(workspace: Workspace, day_id: str) -> None:
    workspace.save_as_copy(*_opened(workspace.store, day_id))
    workspace.open(workspace.saved)
    workspace.tell(f'"{workspace.saved.title}" is now open.')


def _workbook(store: Store, day_id: str) -> bytes:
    saved, latest = _opened(store, day_id)
    return day_workbook(saved.day, latest.plan if latest and latest.plan.day.same_inputs(saved.day) else None)


def days(workspace: Workspace) -> None:
    def take(source: Source) -> None:
        uploading.discard(workspace)
        uploading.take_list(workspace, source, None)
        workspace.go_to("deliveries")

    with st.container(horizontal=True, vertical_alignment="bottom"):
        rename = bound("title", lambda title: workspace.change(title=clean(title) or workspace.saved.title))
        st.text_input("Name of the open day", workspace.saved.title, max_chars=100, **rename)
        wanted = st.text_input("Find a day", placeholder="Part of its name or date").casefold()
        with st.popover("Import a workbook"):
            file_box("A day exported from here", "import file", take)
    latest = {entry.day_id: entry for entry in reversed(workspace.store.plans())}
    found = [entry for entry in workspace.store.days() if wanted in f"{entry.title} {moment(entry.updated)}".casefold()]
    for entry in found[:_DAYS_AT_ONCE]:
        _day_row(workspace, entry, latest.get(entry.id))
    if len(found) > _DAYS_AT_ONCE:
        st.caption(f"There are {len(found) - _DAYS_AT_ONCE:,} older days: find them by name or date.")


def _day_row(workspace: Workspace, entry: DayEntry, plan: PlanEntry | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        badges = " :blue-badge[open]" * (entry.id == workspace.saved.id) + " :gray-badge[sample]" * entry.is_sample
        facts = f"{moment(entry.updated)} · {counted(entry.stops, 'stop')} · "
        facts += f"last plan: {_plan_in_words(plan)}" if plan else "no plan yet"
        st.markdown(f"**{md(entry.title)}**{badges}  \n:small[{md(facts)}]", width="stretch")
        st.button("Open", key=f"open-{entry.id}", on_click=action(_open, workspace, entry.id))
        st.button("Copy", key=f"copy-{entry.id}", on_click=action(_copy, workspace, entry.id))
        name = f"{file_names([entry.title])[entry.title]}.xlsx"
        content = partial(_workbook, workspace.store, entry.id)
        st.download_button(
            "Export",
            content,
            name,
            key=f"export-{entry.id}",
            on_click="ignore",
            help="The day and its plan as one workbook.",
        )
        with st.popover("Delete", key=f"ask-{entry.id}"):
            st.button(
                "Delete this day and its plans for good",
                key=f"delete-{entry.id}",
                on_click=action(workspace.store.delete, entry.id),
            )


def plans(workspace: Workspace) -> None:
    titles = {entry.id: entry.title for entry in workspace.store.days()}
    entries = {entry.id: entry for entry in workspace.store.plans() if entry.day_id in titles}
    if not entries:
        return

    def label(plan_id: int) -> str:
        entry = entries[plan_id]
        made = f"{entry.kind} {moment(entry.created)[-5:]}"
        return f"#{plan_id} {titles[entry.day_id]} · {made} · {_plan_in_words(entry)}"

    def restore(plan_id: int) -> None:
        if found := workspace.store.plan(plan_id):
            saved = _opened(workspace.store, entries[plan_id].day_id)[0]
            # Edits made since that plan must not be lost to it, so then it goes into a copy.
            if found.plan.day.same_inputs(saved.day):
                workspace.open(saved)
            else:
                workspace.save_as_copy(saved, None)
                workspace.open(workspace.saved)
            workspace.adopt(found.plan, "restored")
            workspace.go_to("plan")

    st.subheader("Plans", anchor=False)
    chosen = st.multiselect(
        "Choose a plan to open or delete, or two to compare",
        list(entries),
        format_func=label,
        max_selections=2,
        key="plans",
    )
    for plan_id in chosen:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(md(label(plan_id)), width="stretch")
            st.button("Open this plan", key=f"restore-{plan_id}", on_click=action(restore, plan_id))
            with st.popover("Delete", key=f"ask-plan-{plan_id}"):
                st.button(
                    "Delete this plan for good",
                    key=f"drop-{plan_id}",
                    on_click=action(workspace.store.delete_plan, plan_id),
                )
    if found := {
        f"#{plan_id} {titles[entries[plan_id].day_id]}": s.plan
        for plan_id in chosen
        if (s := workspace.store.plan(plan_id))
    }:
        compare(found, "saved")
