"""The tabs of Set-up. Only the open one is drawn."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from cvrptw.dispatch.office import bases, set_up
from cvrptw.model import Rules
from cvrptw.ui.setup import area_map, depots, remembered, rules, scope, standing, vehicles, zones
from cvrptw.ui.setup.address_book import address_book
from cvrptw.ui.setup.data import data
from cvrptw.ui.state.tab import SetupSection, Tab
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.ui.widgets.date_and_drivers import driver_box
from cvrptw.ui.widgets.distances_box import distances_box
from cvrptw.wording import N_, _, _p


def _fleet(tab: Tab) -> None:
    shown = tab.set_up
    scope.scope(tab, _("Your usual fleet. It holds for this day, and every new list starts with it."))
    with st.container(gap="xsmall"):
        scope.todays_differences(tab)
        rules.overtime(tab)
        rules.how_the_file_was_read(tab)
    cards = st.container()
    in_use = any(map(vehicles.uses_more_rules, shown.fleet)) or shown.rules != Rules()
    with st.container(horizontal=True, vertical_alignment="center"):
        vehicles.add_type(tab)
        rules.upload_boxes(tab)
        label = _("More rules: breaks, trips, volume, features, range, traffic, parking")
        more = st.toggle(label, in_use or "traffic" in tab.memory.drafts, key=f"more rules {tab.records.id} {in_use}")
    with cards:
        vehicles.vehicle_cards(tab, more=more)
        if tab.day.stops and (tab.records.has_usual_set_up or tab.scope == "day"):
            vehicles.load_gauge(tab)
    if more:
        rules.day_rules(tab)


def _drivers(tab: Tab) -> None:
    text = _("Who usually drives which vehicle. The name goes on the sheet. Mark today's absences beside Solve.")
    scope.scope(tab, text)
    shown = tab.set_up_day
    homes = {"": _p("home", "none")} | {base.id: base.label for base in shown.other_bases if base.kind == "home"}
    with st.container(horizontal=True):
        for kind in shown.fleet:
            for number, vehicle in enumerate(kind.vehicle_names, 1):
                with st.container(width="content", gap="xsmall"):
                    driver_box(vehicle, kind.driver(number), partial(set_up.set_driver, tab, tab.scope, vehicle))
                    if len(homes) > 1:
                        _home_box(tab, vehicle, kind.home(number), homes)
    if len(homes) == 1:
        st.caption(_("To let a driver start from home, first add the home under Depots."))


def _home_box(tab: Tab, vehicle: str, home: str, homes: dict[str, str]) -> None:
    key = f"home of {vehicle} {home}"
    chosen = bound(key, lambda base_id: tab.change_set_up(lambda old: bases.set_home(old, vehicle, base_id)))
    ids = list(homes)
    st.selectbox(_("Driver's home"), ids, ids.index(home) if home in ids else 0, homes.__getitem__, **chosen)


def _prices(tab: Tab) -> None:
    text = _("Your usual prices. With them, a new day aims at the lowest cost; without, at the least working time.")
    scope.scope(tab, text)
    vehicles.cards_of(tab, vehicles.PRICES)
    if tab.day.stops:
        with st.container(horizontal=True, vertical_alignment="center"):
            with st.popover(_("Upload the distances")):
                distances_box(tab)
            st.caption(_("They serve the next lists too. Without them, kilometres come from the map or are estimated."))


def _customers(tab: Tab) -> None:
    remembered.customers(tab)
    address_book(tab)


_SECTIONS: dict[SetupSection, tuple[str, Callable[[Tab], None]]] = {
    "fleet": (N_("Fleet"), _fleet),
    "drivers": (N_("Drivers"), _drivers),
    "depots": (N_("Depots"), depots.depots),
    "zones": (N_("Zones"), zones.zones_section),
    "prices": (N_("Prices"), _prices),
    "standing": (N_("Standing orders"), standing.standing_orders),
    "map": (N_("Map of your area"), area_map.section),
    "customers": (N_("Customers"), _customers),
    "files": (N_("Words and layouts"), remembered.words_and_layouts),
    "data": (N_("Data"), data),
}


def sections(tab: Tab) -> None:
    by_title = {_(title): name for name, (title, _draw) in _SECTIONS.items()}
    title, draw = _SECTIONS[tab.setup_section]

    def turn_to(chosen: str) -> None:
        tab.setup_section = by_title[chosen]

    tabs = st.tabs(list(by_title), default=_(title), **bound("set-up section", turn_to))
    with tabs[list(_SECTIONS).index(tab.setup_section)]:
        draw(tab)
