"""The boxes for the delivery date and the drivers' names."""

from functools import partial

import streamlit as st

from cvrptw.files.sheets.text import clean
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _

_BOX_WIDTH = 190


def date_and_drivers(workspace: Workspace) -> None:
    day = workspace.day

    def name_driver(vehicle: str, typed: str) -> None:
        # In a fleet file, a semicolon parts two drivers.
        workspace.change(workspace.day.with_driver(vehicle, clean(typed).replace(";", ",")))

    with st.expander(_("Date and drivers")), st.container(horizontal=True):
        st.date_input(
            _("Delivery date"),
            day.rules.date,
            format="DD/MM/YYYY",
            width=_BOX_WIDTH,
            **bound("delivery date", lambda date: workspace.change_rules(date=date)),
        )
        for vehicle in day.vehicles:
            st.text_input(
                md(_("Driver of {vehicle:vehicle}", vehicle=vehicle)),
                day.drivers.get(vehicle, ""),
                width=_BOX_WIDTH,
                **bound(f"driver of {vehicle}", partial(name_driver, vehicle)),
            )
