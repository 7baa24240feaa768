"""Backups, deleting old days and customers, and the report."""

import streamlit as st

from cvrptw.dispatch.office import erasing
from cvrptw.store.backups import DAYS_KEPT, MOST_KEPT
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.backups import choose_and_restore, when_made
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.downloads import download_button
from cvrptw.ui.widgets.report_button import report_button
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _n

_DAYS_IN_MONTHS = {1: 31, 3: 92, 6: 184, 12: 366, 24: 731}
_MOST_NAMES = 15


def data(tab: Tab) -> None:
    parts = [
        (_("Backups"), _backups),
        (_("Delete old days"), _old_days),
        (_("Erase a customer"), _erase_a_customer),
        (_("When something goes wrong"), lambda tab: report_button()),
    ]
    for row in (parts[:2], parts[2:]):
        for column, (title, draw) in zip(st.columns(2, border=True), row, strict=True):
            with column:
                st.markdown(f"**{title}**")
                draw(tab)


def _backups(tab: Tab) -> None:
    def start_over() -> None:
        backups.start_over()
        tab.tell(_("There is now one backup, of the days as they are."))

    backups = tab.store.backups
    latest = next((each for each in backups.all() if each.reason == "daily"), None)
    st.text(_("The last is of {when}.", when=when_made(latest)) if latest else _("There is none yet."))
    st.caption(
        _(
            "One is made each day that you work. The last {most} are kept, for up to {days} days, on this same disk: "
            "download one now and then, and keep it elsewhere.",
            most=MOST_KEPT["daily"],
            days=DAYS_KEPT,
        )
    )
    with st.container(horizontal=True):
        download_button(_("Download a backup"), backups.snapshot, backups.snapshot_name())
        with st.popover(_("Restore"), key=widget_key("restore")):
            choose_and_restore(backups)
        with st.popover(_("Delete the backups"), key=widget_key("delete backups")):
            st.markdown(
                _("One new backup replaces them all, so that none holds what you have deleted. It cannot be undone."),
                width=380,
            )
            st.button(_("Yes, keep only a new one"), on_click=action(start_over))


def _old_days(tab: Tab) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        months = st.selectbox(
            _("Not changed for more than"),
            list(_DAYS_IN_MONTHS),
            index=list(_DAYS_IN_MONTHS).index(12),
            format_func=lambda months: _n("{count:n} month", "{count:n} months", months),
            key=lasting_key("age of old days"),
        )
        old = erasing.older_days(tab, _DAYS_IN_MONTHS[months])
        label = _n("Delete {count:n} day", "Delete {count:n} days", len(old))
        with st.popover(label, disabled=not old, key=widget_key("old days")):
            st.button(_("Yes, delete for good"), on_click=action(erasing.delete_days, tab, old))
    stays = _("The open day stays, and so does your set-up.")
    st.caption(f"{stays} {erasing.how_long_backups_hold_it()}")


def _erase_a_customer(tab: Tab) -> None:
    typed = st.text_input(_("Name, address or phone"), key=widget_key("customer to erase")).strip()
    if not typed:
        st.caption(_("Blanks their name, address, phone and notes on every day. The days keep all else."))
        return
    found = erasing.customers_matching(tab.store, typed)
    if not found:
        st.caption(md(_('No saved day or remembered customer has "{text}".', text=typed)))
        return
    ticked = []
    for place in found[:_MOST_NAMES]:
        name = " – ".join(filter(None, (place.label, place.address)))
        ticked += [place] if st.checkbox(md(name), len(found) == 1, key=widget_key(f"erase {typed} {name}")) else []
    if more := len(found[_MOST_NAMES:]):
        st.caption(_n("… and {count:n} more.", "… and {count:n} more.", more))
    label = _n("Erase {count:n} customer", "Erase {count:n} customers", len(ticked))
    with st.popover(label, key=widget_key("erase"), disabled=not ticked):
        st.caption(_("The uploaded files that name them are deleted, so those lists cannot be read again."))
        st.caption(erasing.how_long_backups_hold_it())
        st.button(_("Yes, erase for good"), on_click=action(erasing.erase, tab, ticked))
