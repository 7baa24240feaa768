"""Saying which days a setting holds for, and how the open day's fleet differs from the usual one."""

import streamlit as st

from cvrptw.reports.office.summary import fleet_in_words
from cvrptw.ui.state import first_visit, todays_fleet
from cvrptw.ui.state.usual import own_days, usual_day
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _


def scope(workspace: Workspace, for_own_days: str) -> None:
    """What is set on a sample does not become the usual, but for the case study before there is any other day."""
    if not workspace.saved.is_sample:
        st.caption(for_own_days)
        return
    own = next(own_days(workspace), None)
    if not own and usual_day(workspace):
        text = _("The case study is open. Your first list will start with what you set here.")
    else:
        text = _("A sample is open. What you set here holds for it alone.")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(text, width="content")
        if own:
            label = _("Open your last day, to change the usual set-up")
            st.button(f":primary[{label}]", type="tertiary", on_click=action(workspace.open, own))
        else:
            label = _("Plan your own day")
            st.button(f":primary[{label}]", type="tertiary", on_click=action(first_visit.start_own_day, workspace))


def todays_differences(workspace: Workspace) -> None:
    day = workspace.day
    if todays_fleet.is_as_usual(day):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.info(md(_("For this day only, the fleet is {fleet}.", fleet=fleet_in_words(day))))
        st.button(
            _("Back to the usual fleet"), key="back to usual", on_click=action(todays_fleet.back_to_usual, workspace)
        )
        if any(kind.usual_count is not None for kind in day.fleet):
            st.button(_("Make these counts the usual ones"), on_click=action(todays_fleet.make_usual, workspace))
