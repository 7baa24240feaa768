"""The rows of the list that are not planned, and those that are planned against the list's own word."""

from collections.abc import Callable, Collection, Mapping

import streamlit as st

from cvrptw.dispatch.lists import answers
from cvrptw.dispatch.lists.relisting import is_about
from cvrptw.model.left_out import Why
from cvrptw.records.lists import SenderList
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

Reverse = Callable[[Collection[int]], None]


def left_out_line(tab: Tab) -> None:
    lists: list[SenderList | None] = [*tab.records.lists_in_force]
    for sent in lists or [None]:
        _line_of(tab, sent, names_the_sender=len(lists) > 1)


def _line_of(tab: Tab, sent: SenderList | None, *, names_the_sender: bool) -> None:
    own = [row for row in tab.day.left_out if is_about(tab.records, row.list_id, sent)]
    groups = {why: [row for row in own if row.why == why] for why in _TITLES}
    kept = _kept_rows(tab, sent) if sent and sent.file else {}
    if not (kept or any(groups.values())):
        return
    # While another file is waiting, an answer would go to that one.
    list_id = sent.id if sent and sent.file and not tab.pending.takes_answers else ""
    with st.container(horizontal=True, vertical_alignment="center"):
        if sent and names_the_sender:
            st.caption(f"**{md(sent.sender)}**", width="content")
        for why, rows in groups.items():
            if rows:
                _caption(_TITLES[why], [row.label for row in rows])
            if list_id and (numbered := {row.row: row.label for row in rows if row.row}):
                bring_back = answers.about(tab, list_id, answers.bring_back)
                _reversal(numbered, _("Bring back"), bring_back, f"{list_id} {why}")
        if kept:
            _caption(_KEPT, list(kept.values()))
        if kept and list_id:
            leave_out = answers.about(tab, list_id, answers.leave_out_again)
            _reversal(kept, _("Leave out again"), leave_out, f"{list_id} kept")


def _kept_rows(tab: Tab, sent: SenderList) -> dict[int, str]:
    due = (each for each in tab.records.consignments_of(sent).values() if each.is_due)
    return {each.row: each.listed.label for each in due if each.row in sent.options.keep_rows}


def _caption(title: str, labels: list[str]) -> None:
    st.caption(md(_(title, count=len(labels), rows=first_few(labels, _MOST_NAMED))), width="content")


def _reversal(rows: Mapping[int, str], label: str, reverse: Reverse, key: str) -> None:
    """One button for all the rows and, where there are several, one for each."""
    st.button(f":primary[{label}]", key=f"reverse {key}", type="tertiary", on_click=action(reverse, list(rows)))
    if len(rows) == 1:
        return
    with st.popover(_("Row by row"), type="tertiary", key=f"rows {key}"):
        for row, name in list(rows.items())[:_MOST_LISTED]:
            with st.container(horizontal=True, vertical_alignment="center", width=420):
                st.text(f"{row} {name}", width="stretch")
                st.button(label, key=f"reverse {key} {row}", on_click=action(reverse, [row]))
