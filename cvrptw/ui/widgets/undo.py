"""Undo and Redo, which are the same on every page."""

from typing import Any

import streamlit as st

from cvrptw.dispatch.plans.solving import running_job
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _


def undo_and_redo(tab: Tab, **look: Any) -> None:
    """Each button's tip names the step that it would undo or redo."""
    is_busy = bool(running_job(tab))
    has_draft = bool(tab.memory.drafts)
    for label, icon, steps, act, is_off in (
        (_("Undo"), "undo", [] if has_draft else tab.history.past, tab.undo, not (tab.history.past or has_draft)),
        (_("Redo"), "redo", tab.history.future, tab.redo, not tab.history.future),
    ):
        tip = md(steps[-1].label) if steps else None
        st.button(label, help=tip, icon=f":material/{icon}:", on_click=action(act), disabled=is_off or is_busy, **look)
