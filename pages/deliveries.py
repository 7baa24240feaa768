import streamlit as st

from cvrptw.ui.deliveries import uploads
from cvrptw.ui.deliveries.brought_back import brought_back_offers
from cvrptw.ui.deliveries.doubts import doubts
from cvrptw.ui.deliveries.how_read import how_it_was_read
from cvrptw.ui.deliveries.left_out import left_out_line
from cvrptw.ui.deliveries.mending import open_questions
from cvrptw.ui.deliveries.positions import positions
from cvrptw.ui.deliveries.stops_table import stops_table
from cvrptw.ui.deliveries.waiting import waiting_files
from cvrptw.ui.setup import area_map
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.page import heading
from cvrptw.ui.widgets.solve_button import solve_button
from cvrptw.ui.widgets.todays_fleet import todays_fleet
from cvrptw.wording import _, _n

workspace = open_page()
day = workspace.day
heading(workspace, _("Deliveries"))

uploads.upload_boxes(workspace)
uploads.samples(workspace)
if waiting_files(workspace):
    st.stop()

if workspace.saved.is_blank and not workspace.memory.stops_history:
    st.info(_("Upload today's delivery list, as it is. Travel times are optional."))
    area_map.offer(workspace)
    st.stop()

with st.container(horizontal=True, vertical_alignment="center"):
    summary = _n(
        "{count:n} stop, {load:kg}. Depot open {hours:window}.",
        "{count:n} stops, {load:kg}. Depot open {hours:window}.",
        len(day.stops),
        load=sum(stop.weight for stop in day.stops if not (stop.pair and stop.kind == "collection")),
        hours=day.hours,
    )
    st.text(summary, width="stretch")
    todays_fleet(workspace)
    solve_button(workspace)
with st.container(gap="xsmall"):
    open_questions(workspace)
    left_out_line(workspace)
    brought_back_offers(workspace)
    area_map.offer(workspace)
    doubts(workspace)
    how_it_was_read(workspace)
stops_table(workspace)
positions(workspace)
