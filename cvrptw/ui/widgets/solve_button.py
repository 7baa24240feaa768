"""The Solve button, and what the plan will go without."""

from typing import Any

import streamlit as st

from cvrptw.dispatch.lists.questions import unused_headers
from cvrptw.dispatch.plans import solving
from cvrptw.model import Day
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.afresh import afresh_buttons
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.guesses import guesses_button
from cvrptw.ui.widgets.text import first_few, md
from cvrptw.wording import _

_MOST_NAMED = 3
_NOTE_WIDTH = 340


def solve_button(tab: Tab, *, primary: bool = True) -> None:
    kind: Any = "primary" if primary else "secondary"
    st.button(
        _("Plan the rest") if tab.live_plan else _("Solve"),
        type=kind,
        on_click=action(tab.solve),
        disabled=bool(solving.running_job(tab)),
        width="content" if tab.live_plan else 110,
    )
    afresh_buttons(tab)
    guesses_button(tab)
    if lacking := _lacking(tab.day):
        st.markdown(
            "  \n".join(f":small[:orange[:material/warning:] {md(text)}]" for text in lacking), width=_NOTE_WIDTH
        )


def _lacking(day: Day) -> list[str]:
    said = []
    if owed := [row.label for row in day.left_out if row.is_owed]:
        said.append(_("Not planned: {rows}", rows=first_few(owed, _MOST_NAMED)))
    if headers := unused_headers(day.warnings):
        said.append(_("Columns not used: {headers}", headers=first_few(headers, 2 * _MOST_NAMED)))
    return said
