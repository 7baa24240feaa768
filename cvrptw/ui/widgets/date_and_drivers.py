"""The boxes for the delivery date and the drivers' names."""

from dataclasses import replace

import streamlit as st

from cvrptw.files.sheets.text import clean
from cvrptw.model import VehicleType
from cvrptw.ui.state.workspace import Workspace
from cvrptw.ui.widgets.callbacks import bound
from cvrptw.ui.widgets.text import md
from cvrptw.wording import _

_BOX_WIDTH = 230


def date_and_drivers(workspace: Workspace) -> None:
    day = workspace.day

    with st.expander(_("Date and drivers")), st.container(horizontal=True):
        st.date_input(
            _("Delivery date"),
            day.rules.date,
            format="DD/MM/YYYY",
            width=_BOX_WIDTH,
            **bound("delivery date", lambda date: workspace.change_rules(date=date)),
        )
        for kind in day.fleet:
            for number, vehicle in enumerate(kind.vehicle_names, 1):
                if vehicle in day.vehicles:
                    driver_box(workspace, kind, number)


def driver_box(workspace: Workspace, kind: VehicleType, number: int) -> None:
    def name_driver(typed: str) -> None:
        # In a fleet file, a semicolon parts two drivers.
        driver = clean(typed).replace(";", ",")
        fleet = (each.with_driver(number, driver) if each.name == kind.name else each for each in workspace.day.fleet)
        workspace.change(replace(workspace.day, fleet=tuple(fleet)))

    vehicle = kind.vehicle_name(number)
    label = md(_("Driver of {vehicle:vehicle}", vehicle=vehicle))
    if vehicle not in workspace.day.vehicles:
        stays_in = _("not out today")
        label += f" :gray-badge[{stays_in}]"
    st.text_input(label, kind.driver(number), width=_BOX_WIDTH, **bound(f"driver of {vehicle}", name_driver))
