"""The list of the day's news, where it is corrected or deleted."""

import datetime
from functools import partial

import streamlit as st

from cvrptw.model import Plan
from cvrptw.model.news import News
from cvrptw.ui.state import news
from cvrptw.ui.state.times import as_time
from cvrptw.ui.state.whereabouts import in_words
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _

_SHOWN_AT_FIRST = 6


def news_list(workspace: Workspace, plan: Plan) -> None:
    """The last typed first."""
    heard = list(enumerate(workspace.news))[::-1]
    if not heard:
        st.caption(_("No news yet: every vehicle is assumed to be on plan."))
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(_("News so far"), anchor=False, width="content")
        if len(heard) > _SHOWN_AT_FIRST and not st.toggle(_("Show all {number:n}", number=len(heard)), key="all news"):
            heard = heard[:_SHOWN_AT_FIRST]
    with st.container(gap="xsmall", key="news-list"):
        for number, item in heard:
            key = widget_key(f"time of news {number}")
            with st.container(horizontal=True, vertical_alignment="center"):
                st.time_input(
                    _("When it happened"),
                    as_time(item.time),
                    key=key,
                    step=60,
                    width=100,
                    format="24h",
                    label_visibility="collapsed",
                )
                st.markdown(md(in_words(item, workspace.day, plan.day)), width="stretch")
                if st.session_state[key] not in (None, as_time(item.time)):
                    correct = action(partial(_correct, workspace, item, st.session_state[key]))
                    st.button(_("Save this time"), key=f"correct news {number}", on_click=correct)
                st.button(_("Delete"), key=f"delete news {number}", on_click=action(news.delete, workspace, item))


def _correct(workspace: Workspace, item: News, time: datetime.time) -> None:
    news.correct(workspace, item, news.on_the_day(workspace, time))
