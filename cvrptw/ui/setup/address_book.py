"""The remembered positions, to be seen and removed."""

import pandas as pd
import streamlit as st

from cvrptw.dispatch.doors import corrections
from cvrptw.model import Position
from cvrptw.roads.sources import book_key
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.table import table
from cvrptw.wording import _


def address_book(tab: Tab) -> None:
    book = tab.store.doors.positions()
    today = {book.key_for(book_key(place)): place.label for place in tab.day.places if "position" in place.remembered}
    keys = sorted(book, key=lambda key: (key not in today, key))
    with st.container():
        title = _("Address book")
        st.markdown(f"**{title}**")
        st.caption(
            _("The positions that a list gave with an address, and those that you set. They are used before the map.")
        )
        if not book:
            return
        table(pd.DataFrame(_row(key, book[key], today.get(key, "")) for key in keys))
        with st.container(horizontal=True, vertical_alignment="bottom"):
            chosen = st.multiselect(
                _("Wrong positions"),
                keys,
                format_func=_address,
                placeholder=_("Choose an address"),
                select_all=False,
                key=widget_key("addresses to forget"),
            )
            remove = action(corrections.forget, tab, chosen)
            st.button(_("Remove from the address book"), on_click=remove, disabled=not chosen)


def _address(key: str) -> str:
    return key.replace("|", " – ").title()


def _row(key: str, at: Position, stop: str) -> dict[str, str]:
    degrees = f"{at.lat:.6f}, {at.lon:.6f}"
    return {
        _("Address"): _address(key),
        _("Position"): _("{name} (street only)", name=degrees) if at.is_rough else degrees,
        _("Used today for"): stop,
    }
