"""Saying which days the set-up holds for, and how the open day differs from it."""

from functools import partial

import streamlit as st

from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.plans import todays_fleet
from cvrptw.reports.office.summary import fleet_in_words
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.text import md
from cvrptw.ui.widgets.todays_fleet import remedies_taken
from cvrptw.wording import _


def scope(tab: Tab, about_the_usual: str) -> None:
    """A sample, a past day or a day with a fleet from its file has its own set-up, so then there is a choice."""
    if tab.records.has_usual_set_up:
        st.caption(about_the_usual)
    else:
        choice(tab)


def choice(tab: Tab) -> None:
    titles: dict[set_up.Scope, str] = {"usual": _("Your usual set-up"), "day": _("The open day only")}
    with st.container(horizontal=True, vertical_alignment="center"):
        st.segmented_control(
            _("Set-up"),
            list(titles),
            default=tab.scope,
            required=True,
            format_func=titles.__getitem__,
            label_visibility="collapsed",
            **bound("scope", partial(setattr, tab.memory, "set_up_scope"), redraws=True),
        )
        if tab.scope == "usual":
            note = _("New lists start with this. The open day keeps its own.")
            label, act = _("Give this day the usual set-up"), set_up.give_the_day_the_usual
        else:
            note = _("What you set here holds for the open day alone.")
            label, act = _("Make this the usual set-up"), set_up.make_the_days_usual
        st.caption(note, width="content")
        st.button(f":primary[{label}]", type="tertiary", on_click=action(act, tab))


def todays_differences(tab: Tab) -> None:
    if todays_fleet.is_as_usual(tab.records) or not (tab.records.has_usual_set_up or tab.scope == "day"):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        said = _("For this day only, the fleet is {fleet}.", fleet=fleet_in_words(tab.day))
        st.info(md(" ".join([said, *remedies_taken(tab)])))
        st.button(_("Back to the usual fleet"), key="back to usual", on_click=action(todays_fleet.back_to_usual, tab))
        if any(kind.usual_count is not None for kind in tab.day.fleet):
            make_usual = action(todays_fleet.make_counts_usual, tab, tab.scope)
            st.button(_("Make these counts the usual ones"), on_click=make_usual)
