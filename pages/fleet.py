from dataclasses import replace

import streamlit as st

from cvrptw.model import Rules
from cvrptw.ui.fleet import rules, vehicles
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.bases import add_base, base_cards
from cvrptw.ui.widgets.date_and_drivers import date_and_drivers
from cvrptw.ui.widgets.distances_box import distances_box
from cvrptw.ui.widgets.page import heading
from cvrptw.ui.widgets.solve_button import solve_button
from cvrptw.wording import _

workspace = open_page()
day = workspace.day
heading(workspace, _("Set-up"))

with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    rules.depot_hours(workspace)
    with st.container():
        vehicles.load_gauge(workspace)
    solve_button(workspace)
with st.container():
    rules.how_the_file_was_read(workspace)

set_here = replace(day.rules.standing, margin_percent=0, buffer=0, late_allowed=0)
in_use = any(map(vehicles.uses_more_rules, day.fleet)) or set_here != Rules()
cards = st.container()
date_and_drivers(workspace)
rules.overtime(workspace)
with st.container(horizontal=True, vertical_alignment="center"):
    vehicles.add_type(workspace)
    rules.fleet_files(workspace)
    label = _("More rules: breaks, trips, volume, features, traffic, parking")
    more = st.toggle(
        label, in_use or "traffic" in workspace.memory.drafts, key=f"more rules {workspace.saved.id} {in_use}"
    )
    uses_rare = vehicles.uses_rare_rules(day)
    label = _("Kilometres, depots and homes")
    rare = st.toggle(label, uses_rare, key=f"rare rules {workspace.saved.id} {uses_rare}")
with cards:
    vehicles.vehicle_cards(workspace, more=more, rare=rare)
if rare:
    base_cards(workspace)
    with st.container(horizontal=True):
        add_base(workspace)
        with st.popover(_("Upload the distances")):
            distances_box(workspace)
if more:
    rules.day_rules(workspace)
