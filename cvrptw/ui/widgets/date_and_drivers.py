"""The boxes for the delivery date and the drivers' names."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from cvrptw.dispatch.lists.dating import choose_date
from cvrptw.dispatch.plans import todays_fleet
from cvrptw.files.sheets.text import clean
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _

_BOX_WIDTH = 230


def date_and_drivers(tab: Tab) -> None:
    with st.expander(_("Date and drivers")):
        st.caption(_("For this day only. The usual drivers are in Set-up."))
        with st.container(horizontal=True):
            date_box(tab, "delivery date", _BOX_WIDTH)
            for vehicle in tab.day.vehicles:
                driver_box(vehicle, tab.day.drivers.get(vehicle, ""), partial(todays_fleet.set_driver, tab, vehicle))


def date_box(tab: Tab, key: str, width: int) -> None:
    chosen = bound(key, partial(choose_date, tab))
    st.date_input(_("Delivery date"), tab.day.rules.date, format="DD/MM/YYYY", width=width, **chosen)


def driver_box(vehicle: str, driver: str, name_driver: Callable[[str], object]) -> None:
    # The key holds the name, so that a box empties when its driver is put on another vehicle.
    # In a fleet file, a semicolon parts two drivers.
    typed = bound(f"driver of {vehicle} {driver}", lambda text: name_driver(clean(text).replace(";", ",")))
    st.text_input(md(_("Driver of {vehicle:vehicle}", vehicle=vehicle)), driver, width=_BOX_WIDTH, **typed)
