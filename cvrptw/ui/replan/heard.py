"""The list of the day's news, where it is corrected or deleted."""

from dataclasses import replace

import streamlit as st

from cvrptw.model import Plan
from cvrptw.model.news import News
from cvrptw.model.units import MINUTE
from cvrptw.ui.replan.board import MOST_MINUTES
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
            _line(workspace, plan, number, item)


def _line(workspace: Workspace, plan: Plan, number: int, item: News) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        time = st.time_input(
            _("When it happened"),
            as_time(item.time),
            key=widget_key(f"time of news {number}"),
            step=60,
            width=100,
            format="24h",
            label_visibility="collapsed",
        )
        st.markdown(md(in_words(item, workspace.day, plan.day)), width="stretch")
        right = item
        if time not in (None, as_time(item.time)):
            right = replace(right, time=news.on_the_day(workspace, time))
        if item.kind in ("late", "break"):
            right = replace(right, length=_length(number, item))
        if right != item:
            correct = action(news.correct, workspace, item, right.time, right.length)
            st.button(_("Save the correction"), key=f"correct news {number}", on_click=correct)
        st.button(_("Delete"), key=f"delete news {number}", on_click=action(news.delete, workspace, item))


def _length(number: int, item: News) -> int:
    """As it is now in its box."""
    heard = item.length // MINUTE
    minutes = st.number_input(
        _("Minutes, as they should be"),
        min_value=0,
        max_value=max(heard, MOST_MINUTES),
        value=heard,
        step=5,
        width=140,
        key=widget_key(f"minutes of news {number}"),
        label_visibility="collapsed",
    )
    return item.length if minutes == heard else minutes * MINUTE
