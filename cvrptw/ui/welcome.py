"""The first visit: two ways in, and for a day of one's own the depot, the fleet and the map in turn."""

from collections.abc import Callable
from typing import NamedTuple

import streamlit as st

from cvrptw.dispatch.office import first_visit
from cvrptw.dispatch.office.samples import sample_id
from cvrptw.files.samples import CASE_STUDY
from cvrptw.ui.setup import area_map, depots, vehicles
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.wording import N_, _

_CARD_WIDTH = 440


class _Step(NamedTuple):
    title: str
    advice: str
    draw: Callable[[Tab], None]


_STEPS = (
    _Step(
        N_("Where is your depot?"),
        N_("Routes start and end there. If your lists have a row for the depot, skip this."),
        depots.usual_depot_boxes,
    ),
    _Step(
        N_("Which vehicles do you have?"),
        N_("Every new list starts with this fleet. Drivers, prices and breaks can wait: they are in Set-up."),
        vehicles.plain_cards,
    ),
    _Step(
        N_("Do you want the map of your area?"),
        N_("Without it, travel times are estimates, unless you upload your own."),
        area_map.panel,
    ),
)


def choices(tab: Tab) -> None:
    st.title(_("Route planner"), anchor=False)
    st.text(_("From the morning's delivery list to a route sheet for each driver."))
    with st.container(horizontal=True):
        with st.container(border=True, width=_CARD_WIDTH, height="stretch", vertical_alignment="distribute"):
            st.subheader(_("Your deliveries"), anchor=False)
            st.text(
                _(
                    "Give your depot, your vehicles and the map of your area, once. "
                    "Each can be skipped. Then upload your list as it is."
                )
            )
            st.button(_("Plan your own day"), type="primary", on_click=action(first_visit.start_own_day, tab))
        with st.container(border=True, width=_CARD_WIDTH, height="stretch", vertical_alignment="distribute"):
            st.subheader(_("An example"), anchor=False)
            st.text(
                _(
                    "A courier's day near Naples, reconstructed from a published paper. "
                    "It is ready to solve, with nothing to set up."
                )
            )
            st.button(_("Try the case study"), on_click=action(_try_the_case_study, tab))


def _try_the_case_study(tab: Tab) -> None:
    tab.open(sample_id(tab.store, CASE_STUDY))
    _finish(tab)


def _finish(tab: Tab) -> None:
    first_visit.finish(tab)
    tab.go_to("deliveries")


def steps(tab: Tab) -> None:
    done = tab.memory.welcome_step
    step = _STEPS[done]
    st.caption(_("Step {number:n} of {count:n}", number=done + 1, count=len(_STEPS)))
    st.title(_(step.title), anchor=False)
    st.text(_(step.advice))
    with st.container():
        step.draw(tab)
    with st.container(horizontal=True):
        if done:
            st.button(_("Previous step"), on_click=action(_turn_to, tab, done - 1))
        st.button(_("Continue"), type="primary", on_click=action(_continue, tab, done + 1, keeps_notices=True))
        st.button(_("Skip this step"), type="tertiary", on_click=action(_turn_to, tab, done + 1))


def _turn_to(tab: Tab, step: int) -> None:
    if step < len(_STEPS):
        tab.memory.welcome_step = step
    else:
        _finish(tab)


def _continue(tab: Tab, step: int) -> None:
    """Pressing the button also sends what was being typed. If that is refused, it takes a second press to go on."""
    refusals = [text for level, text in tab.notices if level == "error"]
    tab.notices[:] = [("warning", text) for text in refusals]
    if not refusals:
        _turn_to(tab, step)
