"""The Guide page: the dispatcher's guide in the tab's language, and the pages of the manual that it links to."""

import streamlit as st

from cvrptw.ui import manual
from cvrptw.ui.manual import Heading, Part, Picture
from cvrptw.ui.widgets.component import own_component
from cvrptw.ui.widgets.page import script_of
from cvrptw.ui.widgets.session import existing_tab
from cvrptw.wording import _, language

_READABLE_WIDTH = 900


def link() -> None:
    st.page_link(script_of(manual.ADDRESS), label=_("Guide"), icon=":material/help:")


def page() -> None:
    title, *parts = manual.parts_of(_wanted())
    sections = [part for part in parts if isinstance(part, Heading) and part.level == 2]
    with st.container(horizontal_alignment="center"), st.container(width=_READABLE_WIDTH, key="guide"):
        with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
            _show(title)
            _way_back()
        st.markdown(" · ".join(f"[{section.title}](#{section.anchor})" for section in sections))
        for part in parts:
            _show(part)
        own_component(__file__, "to_heading")(key="to heading")


def _wanted() -> str:
    name = st.query_params.get("page", "")
    return name if name in manual.page_names() - {*manual.GUIDES.values()} else manual.GUIDES[language()]


def _way_back() -> None:
    tab = existing_tab()
    if tab and tab.page:
        st.page_link(script_of(tab.page), label=_("Back to the page"), icon=":material/arrow_back:")


def _show(part: Part) -> None:
    match part:
        case Heading(1, title):
            st.title(title, anchor=False, width="content")
        case Heading(2, title):
            st.header(title, anchor=part.anchor)
        case Heading(title=title):
            st.subheader(title, anchor=part.anchor)
        case Picture(path, caption):
            st.image(path, caption)
        case _:
            st.markdown(part)
