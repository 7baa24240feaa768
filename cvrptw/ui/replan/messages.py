"""What a re-plan changes for each driver, with the message to send."""

import datetime
from typing import Any

import streamlit as st

from cvrptw.dispatch.live import messages, replanning
from cvrptw.dispatch.live.messages import Message
from cvrptw.dispatch.plans import solving
from cvrptw.model import Plan
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, bound_field
from cvrptw.ui.widgets.text import md
from cvrptw.wording import LANGUAGES, Language, _, language, speaking

_SIDE_BY_SIDE = 2
_LINES_WITHOUT_SCROLLING = 10


def what_changed(tab: Tab, plan: Plan) -> None:
    """List the messages that are still to be sent, and then those that were."""
    unsent, sent = messages.unsent(tab), messages.sent(tab)
    before = replanning.plan_before_replan(tab)
    if not (unsent or sent or before):
        return
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            progress = plan.day.progress
            title = _("What changed at {time:clock}", time=progress.now) if progress else _("Messages for the drivers")
            st.subheader(title, anchor=False)
            spoken = _language_of_messages(tab)
            if before:
                take_back = action(replanning.take_back, tab, before)
                st.button(_("Take this re-plan back"), on_click=take_back, disabled=bool(solving.running_job(tab)))
        if not unsent:
            st.markdown(_("Every driver is up to date.") if sent else _("Nothing changes for any driver."))
        listed = [*unsent, *sent]
        for first in range(0, len(listed), _SIDE_BY_SIDE):
            for column, message in zip(st.columns(_SIDE_BY_SIDE), listed[first:], strict=False):
                with column:
                    _message(tab, message, spoken)


def _language_of_messages(tab: Tab) -> Language:
    """At first that of the printed sheets."""
    usual: Language = "it" if tab.records.options.language == "it" else language()
    spoken = tab.memory.message_language or usual
    names = {"en": _("Messages in English"), "it": _("Messages in Italian")}
    keep = bound_field("re-plan", tab.memory, "message_language")
    st.radio(
        _("Language of the messages"),
        list(LANGUAGES),
        list(LANGUAGES).index(spoken),
        names.__getitem__,
        horizontal=True,
        label_visibility="collapsed",
        **keep,
    )
    return spoken


def _message(tab: Tab, message: Message, spoken: Language) -> None:
    change = message.change
    with speaking(spoken):
        text = str(change.for_the_driver)
    height: Any = 260 if text.count("\n") > _LINES_WITHOUT_SCROLLING else "content"
    if handout := message.sent:
        when = _("sent at {time}", time=datetime.datetime.fromtimestamp(handout.created).strftime("%H:%M"))
        with st.expander(f":green-badge[{when}] {md(change.message)}"):
            st.code(text, language=None, wrap_lines=True, height=height)
            st.button(
                _("Mark as not sent"), key=f"unsend {handout}", on_click=action(tab.store.plans.take_back, handout)
            )
        return
    not_sent = _("not sent")
    st.markdown(f":orange-badge[{not_sent}] {md(change.message)}")
    st.code(text, language=None, wrap_lines=True, height=height)
    key = f"send {change.vehicle} {message.plan_id}"
    st.button(_("Mark as sent"), key=key, icon=":material/check:", on_click=action(messages.mark_sent, tab, message))
