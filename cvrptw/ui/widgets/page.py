"""A page's heading, and a button that leads to another page."""

from pathlib import Path

import streamlit as st

from cvrptw.folders import DASHBOARD
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.caveats import caveats_badge
from cvrptw.ui.widgets.text import md


def script_of(page: str) -> Path:
    return DASHBOARD / "pages" / f"{page}.py"


def day_caption(tab: Tab) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="day-caption"):
        st.caption(md(tab.title), width="content")
        caveats_badge(tab.day.label_facts)


def heading(tab: Tab, title: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(title, anchor=False, width="content")
        day_caption(tab)


def go_to(tab: Tab, label: str, page: str, *, primary: bool = False) -> None:
    st.button(label, type="primary" if primary else "secondary", on_click=action(tab.go_to, page, keeps_notices=True))
