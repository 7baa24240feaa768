"""Where the day's kilometres come from, and the box to upload them in."""

from functools import partial

import streamlit as st

from cvrptw.dispatch.lists.stops import take_distances
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.file_box import file_box
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _


def distances_box(tab: Tab) -> None:
    hint = _("Kilometres between the places, laid out as the travel times.")
    file_box(_("Distances"), "distances file", partial(take_distances, tab), hint)
    if note := tab.day.metres_note:
        st.caption(md(str(note)))
    elif source := tab.records.distances:
        st.caption(md(_("The kilometres come from {file}.", file=source.name)))
