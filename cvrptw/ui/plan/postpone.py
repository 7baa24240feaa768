"""The form that postpones a stop, several stops or a whole town."""

import datetime

import streamlit as st

from cvrptw.dispatch.plans import postponing
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.tab_language import tab_language
from cvrptw.ui.widgets.text import md, stop_name
from cvrptw.wording import _, _n, speaking


def postpone_button(tab: Tab, stop_id: str = "") -> None:
    """Offer the form, with `stop_id` already chosen if there is one."""
    stop_ids = [stop.id for stop in postponing.postponable(tab)]
    if not stop_ids or (stop_id and stop_id not in stop_ids):
        return
    if st.button(_("Postpone to…")):
        st.dialog(_("Postpone to…"), width="medium")(_dialog)(tab, stop_id, tab.attempts)


def _dialog(tab: Tab, stop_id: str, attempts: int) -> None:
    """Choosing runs only this again. Postponing runs the whole page, which closes it."""
    if tab.attempts != attempts:
        st.rerun()
    with speaking(tab_language()):
        _form(tab, stop_id)


def _choices(tab: Tab) -> dict[str, tuple[str, list[str]]]:
    """Give each town and each stop its words and the ids that it stands for, by a key of its own."""
    stops = postponing.postponable(tab)
    choices = {}
    for town, in_town in postponing.by_town(stops).items():
        words = _n("All of {town} ({count:n} stop)", "All of {town} ({count:n} stops)", len(in_town), town=town)
        choices[f"town {town}"] = words, [stop.id for stop in in_town]
    return choices | {f"stop {stop.id}": (stop_name(tab.day, stop.id), [stop.id]) for stop in stops}


def _form(tab: Tab, stop_id: str) -> None:
    choices = _choices(tab)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        chosen = st.multiselect(
            _("Stops or whole towns"),
            list(choices),
            [f"stop {stop_id}"] if stop_id else [],
            lambda key: choices[key][0],
            key=widget_key(f"postponed stops {stop_id}"),
            placeholder=_("Choose a stop"),
        )
        date = st.date_input(
            _("New date"),
            postponing.next_working_day(tab),
            min_value=tab.records.date + datetime.timedelta(days=1),
            format="DD/MM/YYYY",
            key=widget_key("postponed to"),
            width=120,
        )
        stop_ids = {each for key in chosen for each in choices[key][1]}
        st.button(_("Postpone"), on_click=action(postponing.postpone, tab, stop_ids, date), disabled=not stop_ids)
    if stop_ids:
        st.markdown(md(postponing.saving(tab, stop_ids)))
        for warning in postponing.warnings(tab, stop_ids, date):
            st.warning(md(warning))
