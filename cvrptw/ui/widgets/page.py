"""A page's heading, and a button that leads to another page."""

from pathlib import Path

import streamlit as st

from cvrptw.folders import DASHBOARD
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import md


def script_of(page: str) -> Path:
    return DASHBOARD / "pages" / f"{page}.py"


def day_caption(workspace: Workspace) -> None:
    st.caption(md(" ".join([f"{workspace.title}.", *workspace.day.labels])))


def heading(workspace: Workspace, title: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(title, anchor=False, width="content")
        day_caption(workspace)


def go_to(workspace: Workspace, label: str, page: str, *, primary: bool = False) -> None:
    st.button(
        label, type="primary" if primary else "secondary", on_click=action(workspace.go_to, page, keep_messages=True)
    )
