"""The At the depot page: all that waits, and what to do with one consignment or many."""

import datetime
from collections.abc import Callable
from contextlib import suppress

import pandas as pd
import streamlit as st

from cvrptw.dispatch.stock import depot
from cvrptw.files.cells.coordinates import parse_pair
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.sheets.text import clean
from cvrptw.model import InputError, Position
from cvrptw.records.stock import Account
from cvrptw.store.calendar import office_calendar
from cvrptw.store.preferences import CLOSED_UNSEEN
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.stock.words import next_step, reason
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.wording import _, _n, kilograms, money

_ROW_HEIGHT = 28
_MOST_IN_SIGHT = 15


def stock(tab: Tab) -> None:
    accounts = depot.at_the_depot(tab.store)
    if not accounts:
        st.info(_("Nothing is waiting. What is not delivered comes here, and goes onto a later list by itself."))
        return
    st.text(
        _n(
            "{count:n} consignment, {load:kg}, {cash:money} to collect. Tick it to decide.",
            "{count:n} consignments, {load:kg}, {cash:money} to collect. Tick those to decide about.",
            len(accounts),
            load=sum(each.stop.weight for each in accounts),
            cash=sum(each.stop.cash for each in accounts),
        )
    )
    tools = st.container(horizontal=True, vertical_alignment="center")
    keys = _ticked(accounts, "stock")
    with tools:
        _actions(tab, keys)


def closed(tab: Tab) -> None:
    if accounts := depot.last_closed(tab.store):
        with st.expander(_("Lately taken off the books"), key=lasting_key("closed stock")):
            keys = _ticked(accounts, "closed")
            st.button(_("Put back in the stock"), disabled=not keys, on_click=_acting(tab, depot.take_back, keys))
    st.caption(
        _("Once a day is past, its planned stops count as delivered. That is assumed, unless you report otherwise.")
    )
    if count := tab.store.preference(CLOSED_UNSEEN):
        st.caption(
            _n(
                "{count:n} stop was left undelivered on an older day, before there was a stock. It is not listed.",
                "{count:n} stops were left undelivered on older days, before there was a stock. They are not listed.",
                count,
            )
        )


def _row(account: Account, today: datetime.date) -> dict[str, object]:
    stop = account.stop
    reference = stop.reference or account.entries[-1].listed_id
    return {
        _("Customer"): stop.label,
        _("Sender"): stop.sender,
        _("Reference"): "" if reference == stop.label else reference,
        _("Parcels"): str(stop.parcels or ""),
        _("Weight"): kilograms(stop.weight) if stop.weight else "",
        _("Cash"): money(stop.cash) if stop.cash else "",
        _("Reason"): reason(account, today),
        _("Attempts"): account.attempts,
        _("Days held"): max(0, (today - account.since).days),
        _("Due"): f"{stop.due or account.since:%d/%m}",
        _("What next"): next_step(account, today),
        _("Address"): stop.address,
    }


def _ticked(accounts: list[Account], name: str) -> list[str]:
    """Show the table, and return the keys of the ticked rows. The ticks go when the rows change."""
    today = datetime.date.today()
    keys = [each.key for each in accounts]
    shown = st.dataframe(
        pd.DataFrame([_row(each, today) for each in accounts]),
        hide_index=True,
        row_height=_ROW_HEIGHT,
        height=min(len(keys), _MOST_IN_SIGHT) * _ROW_HEIGHT + 38,
        on_select="rerun",
        selection_mode="multi-row",
        key=widget_key(f"{name} {hash(tuple(keys))}"),
    )
    return [keys[row] for row in shown["selection"]["rows"]]


def _acting(tab: Tab, act: Callable[..., None], keys: list[str], *more: object) -> Callable[[], None]:
    def run() -> None:
        act(tab, keys, *more)
        tab.tell(_n("Done, for {count:n} consignment.", "Done, for {count:n} consignments.", len(keys)))

    return action(run)


def _actions(tab: Tab, keys: list[str]) -> None:
    today = datetime.date.today()
    with st.popover(_("Deliver on a date"), disabled=not keys, key=widget_key("deliver on")):
        suggested = office_calendar(tab.store).next_working_day(today)
        st.date_input(_("Delivery date"), suggested, min_value=today, format="DD/MM/YYYY", key=widget_key("stock date"))
        st.button(_("Deliver on this date"), type="primary", on_click=_acting(tab, _deliver_on, keys))
    box = st.popover(_("Change the address"), disabled=not keys, key=widget_key("readdress"))
    with box.form(widget_key("new address"), border=False, width=420):
        st.text_input(_("New address"), key=widget_key("stock address"))
        st.text_input(_("Coordinates, if you have them"), placeholder="40.7497, 14.4869", key=widget_key("stock at"))
        st.form_submit_button(_("Use this address"), type="primary", on_click=_acting(tab, _readdress, keys))
    for label, kind in (
        (_("Hold for collection"), "hold"),
        (_("Return to the sender"), "returned"),
        (_("Cancel for good"), "cancelled"),
        (_("Delivered or collected"), "delivered"),
    ):
        st.button(label, disabled=not keys, on_click=_acting(tab, depot.decide, keys, kind))


def _deliver_on(tab: Tab, keys: list[str]) -> None:
    depot.deliver_on(tab, keys, st.session_state[widget_key("stock date")] or datetime.date.min)


def _readdress(tab: Tab, keys: list[str]) -> None:
    address, typed = (clean(st.session_state[widget_key(name)]) for name in ("stock address", "stock at"))
    depot.readdress(tab, keys, address, _position(typed) if typed else None)


def _position(typed: str) -> Position:
    with suppress(CellError):
        lat, lon = parse_pair(typed)
        if abs(lat) <= 90 and abs(lon) <= 180:
            return Position(lat, lon)
    raise InputError(_("Write the coordinates as latitude and longitude: 40.7497, 14.4869."))
