"""The list of the day's news, where it is corrected or deleted."""

from dataclasses import replace

import streamlit as st

from cvrptw.dispatch.live import news
from cvrptw.dispatch.live.status import in_words
from cvrptw.model import Plan
from cvrptw.model.news import News
from cvrptw.model.units import MINUTE
from cvrptw.ui.replan.board import MOST_MINUTES
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.state.times import as_time, time_in_the_day
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _

_SHOWN_AT_FIRST = 6


def news_list(tab: Tab, plan: Plan) -> None:
    """The last typed first."""
    listed = list(enumerate(tab.all_news))[::-1]
    if not listed:
        st.caption(_("No news yet: every vehicle is assumed to be on plan."))
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(_("News so far"), anchor=False, width="content")
        if (
            len(listed) > _SHOWN_AT_FIRST
            and not tab.misfits
            and not st.toggle(_("Show all {number:n}", number=len(listed)), key="all news")
        ):
            listed = listed[:_SHOWN_AT_FIRST]
    with st.container(gap="xsmall", key="news-list"):
        for number, item in listed:
            _line(tab, plan, number, item)


def _line(tab: Tab, plan: Plan, number: int, item: News) -> None:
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
        said = md(in_words(item, tab.day, plan.day))
        if cause := tab.misfits.get(item):
            said += "  \n:red[{}]".format(md(_("Not used, as it does not fit the plan. {cause}", cause=cause)))
        st.markdown(said, width="stretch")
        right = item
        if time not in (None, as_time(item.time)):
            right = replace(right, time=time_in_the_day(time, tab.day.hours))
        if item.kind in ("late", "break"):
            right = replace(right, length=_length(number, item))
        if right != item:
            correct = action(news.correct, tab, item, right.time, right.length)
            st.button(_("Save the correction"), key=f"correct news {number}", on_click=correct)
        st.button(_("Delete"), key=f"delete news {number}", on_click=action(news.delete, tab, item))


def _length(number: int, item: News) -> int:
    """As it is now in its box."""
    listed = item.length // MINUTE
    minutes = st.number_input(
        _("Minutes, as they should be"),
        min_value=0,
        max_value=max(listed, MOST_MINUTES),
        value=listed,
        step=5,
        width=140,
        key=widget_key(f"minutes of news {number}"),
        label_visibility="collapsed",
    )
    return item.length if minutes == listed else minutes * MINUTE
