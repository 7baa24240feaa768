"""The open day's standing orders, and starting a day with no list."""

from functools import partial

import streamlit as st

from cvrptw.dispatch.standing import orders
from cvrptw.dispatch.standing.arrivals import falling_on_the_day, other_day_with_them
from cvrptw.dispatch.standing.listless_day import likely_date, start_day
from cvrptw.dispatch.stock.depot import owed
from cvrptw.model import Stop, require
from cvrptw.records.standing import StandingOrder
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.wording import _, _n


def order_in_words(stop: Stop) -> str:
    kind = _("collection") if stop.kind == "collection" else _("delivery")
    return " · ".join(dict.fromkeys(filter(None, (stop.label, stop.address, kind))))


def standing_line(tab: Tab) -> None:
    """Fold the day's standing orders into one button, with a way to skip each."""
    if not (falling := falling_on_the_day(tab)):
        return
    if other := other_day_with_them(tab):
        label = _("The standing orders are on another day of this date: open it")
        st.button(label, type="tertiary", on_click=action(tab.open, other))
        return
    skipped = [order for order in falling if _is_skipped(tab, order)]
    label = _n("{count:n} standing order", "{count:n} standing orders", len(falling))
    if skipped:
        label += ", " + _n("{count:n} skipped", "{count:n} skipped", len(skipped))
    with st.popover(label, type="tertiary", icon=":material/repeat:", key="standing orders"), st.container(width=560):
        for order in falling:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.text(order_in_words(order.stop), width="stretch")
                toggle = partial(orders.set_skipped, tab, order.id, tab.records.date, is_skipped=order not in skipped)
                label = _("Take up again") if order in skipped else _("Skip this day")
                st.button(label, key=f"skip today {order.id}", on_click=action(toggle))


def _is_skipped(tab: Tab, order: StandingOrder) -> bool:
    consignment = tab.records.consignments.get(order.key_on(tab.records.date))
    return consignment.is_deleted if consignment else tab.records.date in order.skipped


def listless_day(tab: Tab) -> None:
    """Offer a day with no list, to an office that has something to put on it."""
    if not (orders.standing_orders(tab.store) or any(owed(tab))):
        return
    box = st.popover(_("Start a day without a list"), type="tertiary", key=widget_key("listless"), on_change="rerun")
    if not box.open:
        return
    key = widget_key("listless date")

    def start() -> None:
        require(st.session_state[key], _("Choose the first day."))
        start_day(tab, st.session_state[key])
        tab.go_to("deliveries")

    with box, st.container(width=320):
        st.caption(_("It has its standing orders, and what is due at the depot. Lists can join it later."))
        st.date_input(_("Delivery date"), likely_date(tab.store), format="DD/MM/YYYY", key=key)
        st.button(_("Start this day"), on_click=action(start))
