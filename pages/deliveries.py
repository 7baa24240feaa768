import streamlit as st

from cvrptw.reports.summary import fleet_in_words
from cvrptw.ui.deliveries import uploads
from cvrptw.ui.deliveries.positions import positions
from cvrptw.ui.deliveries.stops_table import stops_table
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.page import go_to, heading
from cvrptw.ui.widgets.solve_button import solve_button
from cvrptw.wording import counted, kilograms

workspace = open_page()
day = workspace.day
heading(workspace, "Deliveries")

uploads.upload_boxes(workspace)
uploads.samples(workspace)
if uploads.waiting_files(workspace):
    st.stop()

with st.container():
    uploads.how_it_was_read(workspace)
with st.container(horizontal=True, vertical_alignment="center"):
    load = kilograms(sum(stop.weight for stop in day.stops))
    st.text(
        f"{counted(len(day.stops), 'stop')}, {load}, for {fleet_in_words(day)}. Depot open {day.hours}.",
        width="stretch",
    )
    go_to(workspace, "Change the fleet", "fleet")
    solve_button(workspace)
stops_table(workspace)
positions(workspace)
