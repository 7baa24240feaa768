"""Streamlit's own menus, tips and messages, which it has in English only. `static/streamlit_words.js` swaps them."""

import streamlit as st

from cvrptw.ui.widgets.component import own_component
from cvrptw.wording import N_, _

_WORDS = (
    N_("No results"), N_("Search"), N_("Type to search"), N_("Fullscreen"), N_("Close fullscreen"), N_("Add row"),
    N_("Delete row(s)"), N_("Clear selection"), N_("Show/hide columns"), N_("Select all"), N_("Sort ascending"),
    N_("Sort descending"), N_("Autosize"), N_("Pin column"), N_("Unpin column"), N_("Hide column"), N_("Print"),
    N_("Record screen"), N_("System"), N_("Light"), N_("Dark"), N_("Connecting"), N_("Connection error"),
    N_("Drag and drop a file here"), N_("You can only select up to 2 options. Remove an option first."),
)  # fmt: skip


def streamlit_words() -> None:
    with st.container(key="streamlit-words"):
        own_component(__file__, "streamlit_words")(key="streamlit words", data={word: _(word) for word in _WORDS})
