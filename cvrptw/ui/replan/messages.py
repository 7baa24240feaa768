"""What a re-plan changes for each driver, with the message to send."""

from functools import partial

import streamlit as st

from cvrptw.model import Plan
from cvrptw.planning.changes import Change, changes
from cvrptw.ui.state import replanning, solving
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action, bound_field
from cvrptw.ui.widgets.text import md
from cvrptw.wording import LANGUAGES, Language, _, language, speaking

_SIDE_BY_SIDE = 2
_LINES_WITHOUT_SCROLLING = 10


def what_changed(workspace: Workspace, plan: Plan) -> None:
    if not (progress := plan.day.progress):
        return
    before = workspace.memory.plan_before_replan.get(progress, partial(replanning.plan_before, workspace, progress))
    if before is None:
        return
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(_("What changed at {time:clock}", time=progress.now), anchor=False)
            spoken = _language_of_messages(workspace)
            take_back = action(replanning.take_back, workspace, before)
            st.button(_("Take this re-plan back"), on_click=take_back, disabled=bool(solving.running_job(workspace)))
        changed = changes(before, plan)
        if not changed:
            st.markdown(_("Nothing changes for any driver."))
        for first in range(0, len(changed), _SIDE_BY_SIDE):
            for column, change in zip(st.columns(_SIDE_BY_SIDE), changed[first:], strict=False):
                with column:
                    _message(change, spoken)


def _language_of_messages(workspace: Workspace) -> Language:
    """At first that of the printed sheets."""
    usual: Language = "it" if workspace.saved.settings.language == "it" else language()
    spoken = workspace.memory.message_language or usual
    names = {"en": _("Messages in English"), "it": _("Messages in Italian")}
    keep = bound_field("re-plan", workspace.memory, "message_language")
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


def _message(change: Change, spoken: Language) -> None:
    st.markdown(md(change.message))
    with speaking(spoken):
        text = str(change.for_the_driver)
    st.code(
        text, language=None, wrap_lines=True, height=260 if text.count("\n") > _LINES_WITHOUT_SCROLLING else "content"
    )
