"""The Days page."""

import datetime
from dataclasses import replace
from functools import partial

import streamlit as st

from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.model import require
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.reports.data.spreadsheet import file_names
from cvrptw.store import PlanKind, SavedDay, SavedPlan, Store
from cvrptw.store.records import DayEntry, PlanEntry
from cvrptw.ui.state import erasing, replanning, uploading
from cvrptw.ui.state.finding import days_matching, outline_of
from cvrptw.ui.state.listed_day import is_plan_for
from cvrptw.ui.state.titles import title_of
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.comparison import compare
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.tab_language import in_this_language, lasting_key
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _n, _p, date_and_time, long_date

_DAYS_AT_ONCE = 8


def _plan_in_words(entry: PlanEntry) -> str:
    parts = [
        _n("{count:n} vehicle", "{count:n} vehicles", entry.vehicles),
        _("{travel:duration} of driving", travel=entry.travel),
    ]
    if entry.unserved:
        parts.append(_n("{count:n} not served", "{count:n} not served", entry.unserved))
    return ", ".join(parts)


def _how_made(kind: PlanKind) -> str:
    return {
        "solved": _p("plan", "solved"),
        "edited": _p("plan", "edited"),
        "re-planned": _p("plan", "re-planned"),
        "what-if": _p("plan", "what-if"),
        "imported": _p("plan", "imported"),
        "restored": _p("plan", "restored"),
    }[kind]


def _opened(store: Store, day_id: str) -> tuple[SavedDay, SavedPlan | None]:
    saved = store.open(day_id)
    stamp = store.stamp(day_id)
    require(saved and stamp, _("That day has been deleted."))
    assert saved and stamp
    return saved, store.plan(stamp.plan_id)


def _open(workspace: Workspace, day_id: str) -> None:
    workspace.open(_opened(workspace.store, day_id)[0])
    workspace.go_to("plan" if workspace.plan else "deliveries")


def _copy(workspace: Workspace, day_id: str) -> None:
    saved, latest = _opened(workspace.store, day_id)
    workspace.save_as_copy(*replanning.before_any_news(workspace.store, saved, latest))
    workspace.open(workspace.saved)
    workspace.tell(_('"{title}" is now open.', title=workspace.title))


def _workbook(store: Store, day_id: str) -> bytes:
    saved, latest = _opened(store, day_id)
    return day_workbook(*replanning.to_export(Workspace(store, saved, latest)))


def days(workspace: Workspace) -> None:
    def take(source: Source) -> None:
        uploading.discard(workspace)
        uploading.take_list(workspace, source, None)
        workspace.go_to("deliveries")

    with st.container(horizontal=True, vertical_alignment="bottom"):
        rename = bound("title", lambda title: workspace.change(title=clean(title) or workspace.saved.title))
        st.text_input(_("Name of the open day"), workspace.title, max_chars=100, **rename)
        wanted = st.text_input(_("Find a day"), placeholder=_("Name, date or customer"), key="day to find")
        with st.popover(_("Import a workbook")):
            file_box(_("A day exported from here"), "import file", take)
        st.button(_("Backups and old days"), on_click=action(workspace.go_to_setup, "data"))
    latest = {entry.day_id: entry for entry in reversed(workspace.store.plans())}
    found = days_matching(workspace.store, wanted)
    for entry in found[:_DAYS_AT_ONCE]:
        _day_row(workspace, entry, latest.get(entry.id))
    if older := found[_DAYS_AT_ONCE:]:
        st.caption(
            _n(
                "There is {count:n} older day: find it by name or date.",
                "There are {count:n} older days: find them by name or date.",
                len(older),
            )
        )


def _day_row(workspace: Workspace, entry: DayEntry, plan: PlanEntry | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        title = title_of(entry)
        is_open = _p("day", "open")
        is_sample = _p("day", "sample")
        badges = (
            f" :blue-badge[{is_open}]" * (entry.id == workspace.saved.id)
            + f" :gray-badge[{is_sample}]" * entry.is_sample
        )
        date = outline_of(workspace.store, entry).date
        facts = [
            *([_("deliveries of {date}", date=long_date(date))] if date else []),
            _("changed on {when}", when=date_and_time(entry.updated, weekday=False)),
            _n("{count:n} stop", "{count:n} stops", entry.stops),
            _("last plan: {plan}", plan=_plan_in_words(plan)) if plan else _("no plan yet"),
        ]
        st.markdown(f"**{md(title)}**{badges}  \n:small[{md(' · '.join(facts))}]", width="stretch")
        st.button(_p("button", "Open"), key=f"open-{entry.id}", on_click=action(_open, workspace, entry.id))
        st.button(_p("button", "Copy"), key=f"copy-{entry.id}", on_click=action(_copy, workspace, entry.id))
        name = f"{file_names([title])[title]}.xlsx"
        content = in_this_language(partial(_workbook, workspace.store, entry.id))
        st.download_button(
            _("Export"),
            content,
            name,
            key=f"export-{entry.id}",
            on_click="ignore",
            help=_("The day and its plan as one workbook."),
        )
        with st.popover(_("Delete"), key=f"ask-{entry.id}"):
            st.button(
                _("Delete this day and its plans for good"),
                key=f"delete-{entry.id}",
                on_click=action(erasing.delete_days, workspace, [entry.id]),
            )
            st.caption(erasing.how_long_backups_hold_it())


def plans(workspace: Workspace) -> None:
    titles = {entry.id: title_of(entry) for entry in workspace.store.days()}
    entries = {entry.id: entry for entry in workspace.store.plans() if entry.day_id in titles}
    if not entries:
        return

    def label(plan_id: int) -> str:
        entry = entries[plan_id]
        made = f"{_how_made(entry.kind)} {datetime.datetime.fromtimestamp(entry.created):%H:%M}"
        return f"#{plan_id} {titles[entry.day_id]} · {made} · {_plan_in_words(entry)}"

    def restore(plan_id: int) -> None:
        if found := workspace.store.plan(plan_id):
            saved = _opened(workspace.store, entries[plan_id].day_id)[0]
            # Edits made since that plan must not be lost to it, so then it goes into a copy.
            if is_plan_for(found.plan, saved.day):
                workspace.open(saved)
            else:
                workspace.save_as_copy(replace(saved, news=None), None)
                workspace.open(workspace.saved)
            workspace.adopt(found.plan, "restored")
            workspace.go_to("plan")

    st.subheader(_("Plans"), anchor=False)
    chosen = st.multiselect(
        _("Choose a plan to open or delete, or two to compare"),
        list(entries),
        format_func=label,
        max_selections=2,
        select_all=False,
        placeholder=_("Choose plans"),
        key=lasting_key("plans"),
    )
    for plan_id in chosen:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(md(label(plan_id)), width="stretch")
            st.button(_("Open this plan"), key=f"restore-{plan_id}", on_click=action(restore, plan_id))
            with st.popover(_("Delete"), key=f"ask-plan-{plan_id}"):
                st.button(
                    _("Delete this plan for good"),
                    key=f"drop-{plan_id}",
                    on_click=action(workspace.store.delete_plan, plan_id),
                )
    if found := {
        f"#{plan_id} {titles[entries[plan_id].day_id]}": s.plan
        for plan_id in chosen
        if (s := workspace.store.plan(plan_id))
    }:
        compare(found, "saved")
