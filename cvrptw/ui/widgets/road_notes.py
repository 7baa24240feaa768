"""Ferries, posted hours and legs across the sea, each on one line with what to do about it."""

import streamlit as st

from cvrptw.caches import erasable_cache
from cvrptw.dispatch.office.zones import add_for_street
from cvrptw.dispatch.plans import ferries
from cvrptw.model import Fact, Plan, Stop
from cvrptw.roads.sea import sea_warning
from cvrptw.roads.van.notes import PostedStops, posted_stops
from cvrptw.ui.setup import area_map
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action
from cvrptw.ui.widgets.questions import folded_box, line
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _, _n

_LINES_IN_SIGHT = 2
_MOST_SPELLS = 2
_sea_warning = erasable_cache(2)(sea_warning)


def road_notes(tab: Tab, plan: Plan | None = None) -> None:
    day = tab.day
    by_ferry = [stop for stop in day.stops if stop.id in day.by_ferry]
    if waiting := [stop for stop in by_ferry if stop.id in day.awaiting_ferry]:
        fact = Fact("only-by-ferry", count=len(waiting), stops=[stop.label for stop in waiting])
        _ferry_line(tab, fact, waiting, _("Plan by ferry"), takes_ferry=True)
    if going := [stop for stop in by_ferry if stop.id not in day.awaiting_ferry]:
        fact = Fact("planned-by-ferry", stops=[stop.label for stop in going])
        _ferry_line(tab, fact, going, _("Do not take the ferry"), takes_ferry=False)
    _posted_lines(tab)
    if plan and (warning := _sea_warning(plan)):
        with line(str(warning), is_blocking=False):
            area_map.way_to_road_times(tab)


def _ferry_line(tab: Tab, fact: Fact, stops: list[Stop], label: str, *, takes_ferry: bool) -> None:
    with line(str(fact), is_blocking=False):
        st.button(label, on_click=action(ferries.decide, tab, [stop.id for stop in stops], takes_ferry))
        if len(stops) > 1:
            with st.popover(_("Only for one stop"), key=f"ferry {takes_ferry}"):
                for stop in stops:
                    decide = action(ferries.decide, tab, [stop.id], takes_ferry)
                    st.button(md(stop.label), key=f"ferry stop {stop.id}", on_click=decide)


def _posted_lines(tab: Tab) -> None:
    if not (groups := posted_stops(tab.day)):
        return
    count = sum(len(group.stops) for group in groups)
    title = _n("{count:n} stop on a street with posted hours", "{count:n} stops on streets with posted hours", count)
    with st.container() if len(groups) <= _LINES_IN_SIGHT else folded_box(title, "posted hours"):
        for group in groups:
            with line(str(group.fact), is_blocking=False):
                if group.hours:
                    make = action(_make_zone, tab, group)
                    st.button(_("Make them a zone"), key=f"posted {group.hours}", on_click=make)


def _make_zone(tab: Tab, group: PostedStops) -> None:
    """A zone has two spells at most, so it takes the longest."""
    hours = tuple(sorted(sorted(group.hours, key=lambda spell: spell.start - spell.end)[:_MOST_SPELLS]))
    name = _("Posted hours {hours:windows}", hours=hours)
    for stop in group.stops:
        if stop.position:
            add_for_street(tab, name, hours, [stop.position])
