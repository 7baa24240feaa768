"""The chosen stop's door, in the side panel: its other consignments, parting it and joining it."""

from functools import partial

import streamlit as st

from cvrptw.dispatch.plans import doors
from cvrptw.model import Day, Stop
from cvrptw.reports.stop_details import consignment_line
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.text import md, stop_name
from cvrptw.wording import _

_FORM_WIDTH = 520


def others_at_the_door(tab: Tab, day: Day, stop: Stop) -> None:
    """Offer each of the door's other consignments, so that it can be chosen for its own news."""
    if others := [other for other in day.doors.get(stop.id, ()) if other.id != stop.id and not other.is_base]:
        with st.container(gap=None, key="at-the-door"):
            st.caption(_("Also at this door:"))
            for number, other in enumerate(others):
                words = md(consignment_line(other, stop))
                st.button(words, key=f"at-the-door-{number}", type="tertiary", on_click=partial(tab.select, other.id))


def door_buttons(tab: Tab, day: Day, stop_id: str) -> None:
    if day.rules.doors == "apart" or stop_id in day.fetching:
        return
    if stop_id in day.doors:
        hint = _("Make this consignment a stop of its own.")
        st.button(_("Part from this door"), help=hint, on_click=action(doors.part, tab, stop_id))
    box = st.popover(_("Join with…"), key=widget_key(f"join {stop_id}"), on_change="rerun")
    if box.open:
        with box, st.container(horizontal=True, vertical_alignment="bottom", width=_FORM_WIDTH):
            names = {
                stop.id: " · ".join(filter(None, (stop_name(day, stop.id), stop.address)))
                for stop in doors.doors_to_join(day, stop_id)
            }
            key = widget_key(f"same door as {stop_id}")
            other = st.selectbox(_("The same door as"), list(names), format_func=names.__getitem__, key=key)
            st.button(_("Join them"), on_click=action(doors.join, tab, stop_id, other), disabled=other is None)
