"""Choosing what to remember about the day's customers."""

import streamlit as st

from cvrptw.dispatch.doors import customers
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.wording import _


def keep_customers(tab: Tab) -> None:
    """What has been edited today is chosen to begin with."""
    box = st.popover(_("Remember…"), type="tertiary", key=widget_key("keep"), on_change="rerun")
    if not box.open:
        return
    day = tab.day
    edited = customers.edited_values(tab)
    changed = {name for names in edited.values() for name in names} or {"windows"}
    with box, st.container(width=480):
        st.caption(_("What you keep fills in later lists where they leave it blank."))
        chosen = st.multiselect(
            _("Customers"),
            [stop.id for stop in day.stops],
            list(edited),
            lambda stop_id: " – ".join(filter(None, (day.stop(stop_id).label, day.stop(stop_id).address))),
            placeholder=_("Choose a stop"),
            select_all=False,
            key=widget_key(f"customers to keep {tab.saved.stamp.revision}"),
        )
        with st.container(horizontal=True):
            names = [
                name
                for name, label in customers.KEEPABLE.items()
                if st.checkbox(_(label), name in changed, key=widget_key(f"keep {name} {tab.saved.stamp.revision}"))
            ]
        st.button(_("Keep for next time"), on_click=action(customers.keep, tab, chosen, names))
