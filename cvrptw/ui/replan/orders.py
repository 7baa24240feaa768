"""Orders that come in while the vehicles are out."""

from contextlib import suppress
from functools import partial

import streamlit as st

from cvrptw.dispatch.lists import uploading
from cvrptw.dispatch.lists.pending import PendingUpload
from cvrptw.dispatch.lists.stops import save_places
from cvrptw.files.cells.coordinates import parse_pair
from cvrptw.files.cells.numbers import CellError
from cvrptw.files.source import Source
from cvrptw.model import require
from cvrptw.ui.state.stop_rows import TABLE_FIELDS, free_id, stop_from
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.tables import typed_over
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _


def new_order(tab: Tab) -> None:
    def key(name: str) -> str:
        # The count of stops is in the key, so the form empties when an order is added and not when it is refused.
        return f"order {len(tab.day.stops)} {name}"

    def add() -> None:
        typed = {name: st.session_state[key(name)] for name in ("type", "id", "name", "address", "weight_kg", "window")}
        row = typed_over(TABLE_FIELDS, {}, typed, tab.day, tab.store.remembered.words())
        require(row.get("name") or row.get("id"), _("The order needs a name or an id."))
        with suppress(CellError):
            row |= dict(zip(("lat", "lon"), parse_pair(typed["address"]), strict=True), address="")
        stop = stop_from(row, free_id(tab.day.index))
        require(stop.id not in tab.day.index, _('The id "{id}" is already used.', id=stop.id))
        save_places(tab, [*tab.day.places, stop])
        tab.tell(_("{stop} is on the list. Re-plan to give it to a vehicle.", stop=stop.label))

    kinds = {"collection": _("Collection"), "delivery": _("Delivery")}
    with st.popover(_("Add an order")), st.form("order", border=False, width=460):
        st.radio(
            _("Type"),
            list(kinds),
            format_func=kinds.__getitem__,
            horizontal=True,
            key=lasting_key(key("type")),
            label_visibility="collapsed",
        )
        left, right = st.columns(2)
        left.text_input(_("Name"), key=key("name"))
        right.text_input(_("Id, if it is in the travel times"), key=key("id"))
        st.text_input(_("Address with its town, or latitude, longitude"), key=key("address"))
        left, right = st.columns(2)
        left.text_input(TABLE_FIELDS["weight_kg"].heading, key=key("weight_kg"))
        right.text_input(TABLE_FIELDS["window"].heading, key=key("window"), help=_(TABLE_FIELDS["window"].hint))
        st.form_submit_button(_("Add"), on_click=action(add))


def updated_list(tab: Tab) -> None:
    def hold(matrix: Source) -> None:
        tab.hold(PendingUpload(matrix=matrix))

    with st.popover(_("Upload an updated list")):
        st.caption(_("The whole list. It replaces today's and keeps your edits. A stop that it lacks is cancelled."))
        st.caption(_("Another sender's list is added, and replaces nothing."))
        file_box(_("First, new travel times if there are any"), "noon matrix", hold)
        if matrix := tab.pending.matrix:
            st.caption(md(_("{file} is in. Now upload the delivery list.", file=matrix.name)))
        file_box(_("The list"), "noon list", partial(uploading.take_list, tab, purpose="correct"))
