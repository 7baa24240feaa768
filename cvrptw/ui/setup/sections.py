"""The tabs of Set-up. Only the open one is drawn."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from cvrptw.model import Rules
from cvrptw.ui.setup import area_map, depots, remembered, rules, usual_and_today, vehicles
from cvrptw.ui.setup.address_book import address_book
from cvrptw.ui.setup.data import data
from cvrptw.ui.state.workspace import SetupSection, Workspace
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.ui.widgets.date_and_drivers import driver_box
from cvrptw.ui.widgets.distances_box import distances_box
from cvrptw.wording import N_, _


def _fleet(workspace: Workspace) -> None:
    day = workspace.day
    usual_and_today.scope(workspace, _("Your usual fleet. It holds for this day, and every new list starts with it."))
    with st.container(gap="xsmall"):
        usual_and_today.todays_differences(workspace)
        rules.overtime(workspace)
        rules.how_the_file_was_read(workspace)
    cards = st.container()
    set_here = replace(day.rules.standing, margin_percent=0, buffer=0, late_allowed=0)
    in_use = any(map(vehicles.uses_more_rules, day.fleet)) or set_here != Rules()
    with st.container(horizontal=True, vertical_alignment="center"):
        vehicles.add_type(workspace)
        rules.fleet_files(workspace)
        label = _("More rules: breaks, trips, volume, features, range, traffic, parking")
        more = st.toggle(
            label, in_use or "traffic" in workspace.memory.drafts, key=f"more rules {workspace.saved.id} {in_use}"
        )
    with cards:
        vehicles.vehicle_cards(workspace, more=more)
        if day.stops:
            vehicles.load_gauge(workspace)
    if more:
        rules.day_rules(workspace)


def _drivers(workspace: Workspace) -> None:
    text = _("Who usually drives which vehicle. The name goes on the sheet. Mark today's absences beside Solve.")
    usual_and_today.scope(workspace, text)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for kind in workspace.day.fleet:
            for number in range(1, max(kind.count, kind.as_usual.count) + 1):
                driver_box(workspace, kind, number)


def _prices(workspace: Workspace) -> None:
    text = _("Your usual prices. With them, a new day aims at the lowest cost; without, at the least working time.")
    usual_and_today.scope(workspace, text)
    vehicles.cards_of(workspace, vehicles.PRICES)
    if workspace.day.stops:
        with st.container(horizontal=True, vertical_alignment="center"):
            with st.popover(_("Upload the distances")):
                distances_box(workspace)
            st.caption(_("They serve the next lists too. Without them, kilometres come from the map or are estimated."))


def _customers(workspace: Workspace) -> None:
    remembered.customers(workspace)
    address_book(workspace)


_SECTIONS: dict[SetupSection, tuple[str, Callable[[Workspace], None]]] = {
    "fleet": (N_("Fleet"), _fleet),
    "drivers": (N_("Drivers"), _drivers),
    "depots": (N_("Depots"), depots.depots),
    "prices": (N_("Prices"), _prices),
    "map": (N_("Map of your area"), area_map.panel),
    "customers": (N_("Customers"), _customers),
    "files": (N_("Words and layouts"), remembered.words_and_layouts),
    "data": (N_("Data"), data),
}


def sections(workspace: Workspace) -> None:
    by_title = {_(title): name for name, (title, _draw) in _SECTIONS.items()}
    title, draw = _SECTIONS[workspace.setup_section]

    def turn_to(chosen: str) -> None:
        workspace.setup_section = by_title[chosen]

    tabs = st.tabs(list(by_title), default=_(title), **bound("set-up section", turn_to))
    with tabs[list(_SECTIONS).index(workspace.setup_section)]:
        draw(workspace)
