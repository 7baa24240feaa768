"""The heading that the views of a plan share, with the links between them."""

import streamlit as st

from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.page import day_caption, script_of
from cvrptw.wording import N_, _

VIEWS = {"plan": N_("Routes"), "replan": N_("Re-plan"), "route_sheets": N_("Route sheets"), "details": N_("Details")}


def title_and_links(tab: Tab) -> None:
    st.title(_("Plan"), anchor=False, width="content")
    with st.container(horizontal=True, gap="xxsmall", width="content", key="views"):
        for page, title in VIEWS.items():
            st.page_link(script_of(page), label=_(title), query_params={"day": tab.records.id})
    day_caption(tab)


def plan_heading(tab: Tab) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        title_and_links(tab)
