from dataclasses import replace

import streamlit as st

from cvrptw.model import Rules
from cvrptw.ui import fleet_form, rules_form
from cvrptw.ui.parts import heading
from cvrptw.ui.shell import open_page
from cvrptw.ui.solving import solve_button

desk = open_page()
day = desk.day
heading(desk, "Fleet")

with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    rules_form.depot_hours(desk)
    with st.container():
        fleet_form.load_gauge(desk)
    solve_button(desk)

in_use = any(map(fleet_form.uses_more_rules, day.fleet)) or replace(day.rules, margin_percent=0, overtime=()) != Rules()
cards = st.container()
rules_form.overtime(desk)
with st.container(horizontal=True, vertical_alignment="center"):
    fleet_form.add_type(desk)
    rules_form.fleet_files(desk)
    label = "More rules: breaks, trips, volume, features, traffic, parking"
    more = st.toggle(label, in_use or "traffic" in desk.unsaved, key=f"more rules {desk.saved.id} {in_use}")
with cards:
    fleet_form.vehicle_cards(desk, more=more)
if more:
    rules_form.day_rules(desk)
