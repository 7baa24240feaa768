"""The workspace of the browser tab that is being served."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

from cvrptw.store import Store
from cvrptw.ui.state.workspace import Workspace


def this_workspace() -> Workspace:
    """This tab's workspace. A new tab opens the day named in its address."""
    if "workspace" not in st.session_state:
        started = Workspace.start(Store(), st.query_params.get("day", ""))
        started.progress_bar = _progress_bar
        st.session_state["workspace"] = started
    workspace: Workspace = st.session_state["workspace"]
    return workspace


def existing_workspace() -> Workspace | None:
    """A tab has none before it is admitted."""
    workspace: Workspace | None = st.session_state.get("workspace")
    return workspace


@contextmanager
def _progress_bar() -> Iterator[Callable[[str, float], object]]:
    place = st.empty()
    try:
        yield lambda text, share: place.progress(share, text)
    finally:
        place.empty()
