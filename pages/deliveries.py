import streamlit as st

from cvrptw.model.units import counted, kilograms
from cvrptw.reports.summary import fleet_in_words
from cvrptw.ui import uploads
from cvrptw.ui.parts import go_to, heading
from cvrptw.ui.positions import positions
from cvrptw.ui.shell import open_page
from cvrptw.ui.solving import solve_button
from cvrptw.ui.stops_table import stops_table

desk = open_page()
day = desk.day
heading(desk, "Deliveries")

uploads.upload_boxes(desk)
uploads.samples(desk)
if uploads.waiting_files(desk):
    st.stop()

with st.container():
    uploads.how_it_was_read(desk)
with st.container(horizontal=True, vertical_alignment="center"):
    load = kilograms(sum(stop.weight for stop in day.stops))
    st.text(
        f"{counted(len(day.stops), 'stop')}, {load}, for {fleet_in_words(day)}. Depot open {day.hours}.",
        width="stretch",
    )
    go_to(desk, "Change the fleet", "fleet")
    solve_button(desk)
stops_table(desk)
positions(desk)
