"""The Days page."""

import datetime
from dataclasses import replace
from functools import partial

import streamlit as st

from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.office import copies, erasing
from cvrptw.dispatch.office.finding import days_matching
from cvrptw.dispatch.office.samples import name_of, title_of
from cvrptw.files.sheets.text import clean
from cvrptw.files.source import Source
from cvrptw.reports.data.day_files import day_workbook
from cvrptw.reports.data.spreadsheet import file_names
from cvrptw.store import PlanKind, Store
from cvrptw.store.days import DayEntry
from cvrptw.store.plans import PlanEntry
from cvrptw.ui.state.tab import Tab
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


def _open(tab: Tab, day_id: str) -> None:
    tab.open(copies.opened(tab.store, day_id).records.id)
    tab.go_to("plan" if tab.plan else "deliveries")


def _workbook(store: Store, day_id: str) -> bytes:
    return day_workbook(*copies.to_export(copies.opened(store, day_id)))


def days(tab: Tab) -> list[DayEntry]:
    """Draw the search and the first days that it finds, and return those."""

    def take(source: Source) -> None:
        uploading.discard(tab)
        uploading.take_list(tab, source, purpose="new")
        tab.go_to("deliveries")

    with st.container(horizontal=True, vertical_alignment="bottom"):
        rename = bound("title", lambda title: tab.save(replace(tab.records, title=clean(title) or tab.records.title)))
        st.text_input(_("Name of the open day"), name_of(tab.records), max_chars=100, **rename)
        wanted = st.text_input(_("Find a day"), placeholder=_("Name, date or customer"), key="day to find")
        with st.popover(_("Import a workbook")):
            file_box(_("A day exported from here"), "import file", take)
        st.button(_("At the depot"), on_click=action(tab.go_to, "depot"))
        st.button(_("Backups and old days"), on_click=action(tab.go_to_setup, "data"))
    found = days_matching(tab.store, wanted, most=_DAYS_AT_ONCE + 1 if wanted.strip() else None)
    shown = found[:_DAYS_AT_ONCE]
    plans = tab.store.plans.entries(*(entry.id for entry in shown)) if shown else []
    latest = {entry.day_id: entry for entry in reversed(plans)}
    if not found:
        st.info(md(_('No day matches "{text}".', text=wanted.strip())))
    for entry in shown:
        _day_row(tab, entry, latest.get(entry.id))
    older = found[_DAYS_AT_ONCE:]
    if older and wanted.strip():
        st.caption(_("Older days match too: find them by name or date."))
    elif older:
        st.caption(
            _n(
                "There is {count:n} older day: find it by name or date.",
                "There are {count:n} older days: find them by name or date.",
                len(older),
            )
        )
    return shown


def _day_row(tab: Tab, entry: DayEntry, plan: PlanEntry | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        title = title_of(entry)
        is_open = _p("day", "open")
        is_sample = _p("day", "sample")
        badges = (
            f" :blue-badge[{is_open}]" * (entry.id == tab.records.id) + f" :gray-badge[{is_sample}]" * entry.is_sample
        )
        date = entry.date
        facts = [
            *([_("deliveries of {date}", date=long_date(date))] if date else []),
            _("changed on {when}", when=date_and_time(entry.updated, weekday=False)),
            _n("{count:n} stop", "{count:n} stops", entry.stops),
            _("last plan: {plan}", plan=_plan_in_words(plan)) if plan else _("no plan yet"),
        ]
        st.markdown(f"**{md(title)}**{badges}  \n:small[{md(' · '.join(facts))}]", width="stretch")
        st.button(_p("button", "Open"), key=f"open-{entry.id}", on_click=action(_open, tab, entry.id))
        st.button(_p("button", "Copy"), key=f"copy-{entry.id}", on_click=action(copies.open_a_copy, tab, entry.id))
        name = f"{file_names([title])[title]}.xlsx"
        content = in_this_language(partial(_workbook, tab.store, entry.id))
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
                on_click=action(erasing.delete_days, tab, [entry.id]),
            )
            st.caption(erasing.how_long_backups_hold_it())


def plans(tab: Tab, shown: list[DayEntry]) -> None:
    """Offer the plans of the days that are shown. One that was chosen stays, to be compared with another day's."""
    key = lasting_key("plans")
    day_ids = {*(entry.id for entry in shown), *tab.store.plans.days_of(st.session_state.get(key, []))}
    titles = {entry.id: title_of(entry) for entry in tab.store.days() if entry.id in day_ids}
    entries = {entry.id: entry for entry in tab.store.plans.entries(*titles)} if titles else {}
    if not entries:
        return

    def label(plan_id: int) -> str:
        entry = entries[plan_id]
        made = f"{_how_made(entry.kind)} {datetime.datetime.fromtimestamp(entry.created):%H:%M}"
        return f"#{plan_id} {titles[entry.day_id]} · {made} · {_plan_in_words(entry)}"

    def restore(plan_id: int) -> None:
        if found := tab.store.plans.open(plan_id):
            copies.open_plan(tab, entries[plan_id].day_id, found.plan)
            tab.go_to("plan")

    st.subheader(_("Plans"), anchor=False)
    chosen = st.multiselect(
        _("Choose a plan to open or delete, or two to compare"),
        list(entries),
        format_func=label,
        max_selections=2,
        select_all=False,
        placeholder=_("Choose plans"),
        key=key,
    )
    for plan_id in chosen:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(md(label(plan_id)), width="stretch")
            st.button(_("Open this plan"), key=f"restore-{plan_id}", on_click=action(restore, plan_id))
            with st.popover(_("Delete"), key=f"ask-plan-{plan_id}"):
                st.button(
                    _("Delete this plan for good"),
                    key=f"drop-{plan_id}",
                    on_click=action(tab.store.delete_plan, plan_id),
                )
    if found := {
        f"#{plan_id} {titles[entries[plan_id].day_id]}": s.plan
        for plan_id in chosen
        if (s := tab.store.plans.open(plan_id))
    }:
        compare(found, "saved")
