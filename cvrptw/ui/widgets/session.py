"""The browser tab that is being served."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

from cvrptw.store import Store
from cvrptw.ui.state.tab import Tab


def this_tab() -> Tab:
    """Return this tab. A new one opens the day named in its address, and takes up an upload that waits."""
    if "tab" not in st.session_state:
        started = Tab.start(Store(), st.query_params.get("day", ""))
        started.resume_upload()
        started.progress_bar = _progress_bar
        st.session_state["tab"] = started
    tab: Tab = st.session_state["tab"]
    return tab


def existing_tab() -> Tab | None:
    """Return this tab, or None before it is admitted."""
    tab: Tab | None = st.session_state.get("tab")
    return tab


@contextmanager
def _progress_bar() -> Iterator[Callable[[str, float], object]]:
    place = st.empty()
    try:
        yield lambda text, share: place.progress(share, text)
    finally:
        place.empty()
