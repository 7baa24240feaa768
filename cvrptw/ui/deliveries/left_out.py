"""The rows of the list that are not planned, and those that are planned against the list's own word."""

from collections.abc import Callable, Collection, Mapping

import streamlit as st

from cvrptw.dispatch.lists import answers
from cvrptw.model.left_out import Why
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import first_few, md
from cvrptw.wording import N_, _

_TITLES: dict[Why, str] = {
    "set-aside": N_("Set aside ({count:n}): {rows}"),
    "cancelled": N_("Cancelled, left out ({count:n}): {rows}"),
    "hidden": N_("Hidden in the file, left out ({count:n}): {rows}"),
    "heading": N_("Taken for headings ({count:n}): {rows}"),
}
_KEPT = N_("Planned all the same ({count:n}): {rows}")
_MOST_NAMED = 3
_MOST_LISTED = 100

Reverse = Callable[[Tab, Collection[int]], None]


def left_out_line(tab: Tab) -> None:
    upload = tab.records.current_list
    groups = {why: [row for row in tab.day.left_out if row.why == why] for why in _TITLES}
    kept = _kept_rows(tab)
    if not (kept or any(groups.values())):
        return
    # While another file is waiting, an answer would go to that one.
    can_reverse = bool(upload and not tab.pending.takes_answers)
    with st.container(horizontal=True, vertical_alignment="center"):
        for why, rows in groups.items():
            if rows:
                _caption(_TITLES[why], [row.label for row in rows])
            if can_reverse and (numbered := {row.row: row.label for row in rows if row.row}):
                _reversal(tab, numbered, _("Bring back"), answers.bring_back, why)
        if kept:
            _caption(_KEPT, list(kept.values()))
        if kept and can_reverse:
            _reversal(tab, kept, _("Leave out again"), answers.leave_out_again, "kept")


def _kept_rows(tab: Tab) -> dict[int, str]:
    upload = tab.records.current_list
    if not upload:
        return {}
    due = (each for each in tab.records.consignments.values() if each.is_due)
    return {each.row: each.listed.label for each in due if each.row in upload.options.keep_rows}


def _caption(title: str, labels: list[str]) -> None:
    st.caption(md(_(title, count=len(labels), rows=first_few(labels, _MOST_NAMED))), width="content")


def _reversal(tab: Tab, rows: Mapping[int, str], label: str, reverse: Reverse, key: str) -> None:
    """One button for all the rows and, where there are several, one for each."""
    st.button(f":primary[{label}]", key=f"reverse {key}", type="tertiary", on_click=action(reverse, tab, list(rows)))
    if len(rows) == 1:
        return
    with st.popover(_("Row by row"), type="tertiary", key=f"rows {key}"):
        for row, name in list(rows.items())[:_MOST_LISTED]:
            with st.container(horizontal=True, vertical_alignment="center", width=420):
                st.text(f"{row} {name}", width="stretch")
                st.button(label, key=f"reverse {key} {row}", on_click=action(reverse, tab, [row]))
