"""A page's heading, and a button that leads to another page."""

import streamlit as st

from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import md


def heading(workspace: Workspace, title: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(title, anchor=False, width="content")
        st.caption(md(" ".join([f"{workspace.title}.", *workspace.day.labels])))


def go_to(workspace: Workspace, label: str, page: str, *, primary: bool = False) -> None:
    st.button(
        label, type="primary" if primary else "secondary", on_click=action(workspace.go_to, page, keep_messages=True)
    )
