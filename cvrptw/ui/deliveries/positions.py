"""Where the stops are, and where their travel times come from."""

from dataclasses import replace
from functools import partial

import streamlit as st

from cvrptw.dispatch.doors import corrections
from cvrptw.model import Stop
from cvrptw.reports.charts.route_map import stops_layer
from cvrptw.reports.data.day_files import matrix_rows
from cvrptw.roads.sources import with_times_for
from cvrptw.ui.deliveries.templates import csv_button
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets import maps
from cvrptw.ui.widgets.callbacks import action, bound
from cvrptw.ui.widgets.distances_box import distances_box
from cvrptw.ui.widgets.tab_language import lasting_key
from cvrptw.ui.widgets.text import stop_name
from cvrptw.wording import _, _p


def positions(tab: Tab) -> None:
    box = st.expander(_("Positions and travel times"), key=lasting_key("positions"), on_change="rerun")
    if box.open:
        left, right = box.columns([1, 2])
        with left:
            chosen = _stop_to_place(tab)
            _travel_times(tab)
        with right:
            place = action(_place, tab, chosen) if chosen else None
            maps.show(tab.day, stops_layer(tab.day, chosen or ""), "stops map", 420, ["last_clicked"], place)


def _doubt_about(place: Stop) -> str:
    if not place.position:
        return _("no position")
    if "position" in place.remembered:
        return _("from the address book")
    return _p("position", "approximate") if place.position.is_rough else ""


def _stop_to_place(tab: Tab) -> str | None:
    day = tab.day
    doubts = {place.id: f" – {doubt}" for place in day.places if (doubt := _doubt_about(place))}
    return st.selectbox(
        _("To set a position, choose the stop and click the map"),
        sorted(day.index, key=lambda stop_id: stop_id not in doubts),
        index=None,
        format_func=lambda stop_id: stop_name(day, stop_id) + doubts.get(stop_id, ""),
        help=_("The position is remembered for this address."),
        placeholder=_("Choose a stop"),
        # The choice ends with any change to the day, so that a second click moves nothing.
        key=lasting_key(f"stop to place {tab.records.id} {tab.saved.stamp.revision}"),
    )


def _place(tab: Tab, stop_id: str) -> None:
    if clicked := st.session_state["stops map"].get("last_clicked"):
        corrections.put(tab, stop_id, clicked["lat"], clicked["lng"])


def _travel_times(tab: Tab) -> None:
    day = tab.day

    def estimate_again(name: str, value: float) -> None:
        changed = replace(tab.day, estimate=replace(tab.day.estimate, **{name: value}))
        tab.change_day(with_times_for(changed, changed.estimated, tab.roads))
        tab.change_options(estimate=changed.estimate)

    if day.estimated:
        detour, speed = (bound(name, partial(estimate_again, name), redraws=True) for name in ("detour", "speed_kmh"))
        st.number_input(
            _("Roads are longer than a straight line by ×"), 1.0, 10.0, float(day.estimate.detour), 0.1, **detour
        )
        st.number_input(_("Average speed (km/h)"), 1.0, 200.0, float(day.estimate.speed_kmh), 5.0, "%.0f", **speed)
    name = _("travel_times_estimated.csv") if day.has_estimated_times else _("travel_times.csv")
    csv_button(_("Download the travel times"), partial(matrix_rows, day), name)
    if day.has_rules_per_km or tab.records.distances or tab.aim == "distance":
        distances_box(tab)
