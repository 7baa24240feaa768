import streamlit as st

from cvrptw.ui.deliveries import uploads
from cvrptw.ui.deliveries.doubts import doubts
from cvrptw.ui.deliveries.how_read import how_it_was_read
from cvrptw.ui.deliveries.left_out import left_out_line
from cvrptw.ui.deliveries.list_lines import list_lines
from cvrptw.ui.deliveries.mending import open_questions
from cvrptw.ui.deliveries.positions import positions
from cvrptw.ui.deliveries.standing import listless_day, standing_line
from cvrptw.ui.deliveries.stops_table import stops_table
from cvrptw.ui.deliveries.waiting import waiting_files
from cvrptw.ui.setup import area_map
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.stock.line import stock_line
from cvrptw.ui.widgets.page import heading
from cvrptw.ui.widgets.road_notes import road_notes
from cvrptw.ui.widgets.solve_button import solve_button
from cvrptw.ui.widgets.todays_fleet import todays_fleet
from cvrptw.wording import _, _n

tab = open_page()
day = tab.day
heading(tab, _("Deliveries"))

with st.container():
    uploads.second_thought(tab)
uploads.upload_boxes(tab)
if waiting_files(tab):
    st.stop()

if tab.records.is_blank and not tab.history.past:
    st.info(_("Upload today's delivery list, as it is. Travel times are optional."))
    listless_day(tab)
    area_map.offer(tab)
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
    todays_fleet(tab)
    solve_button(tab)
with st.container(gap="xxsmall", key="about-the-list"):
    list_lines(tab)
    open_questions(tab, lines_in_sight=10)
    left_out_line(tab)
    stock_line(tab)
    road_notes(tab)
    with st.container(horizontal=True, vertical_alignment="center", gap="medium", key="folded"):
        standing_line(tab)
        listless_day(tab)
        area_map.offer(tab)
        doubts(tab)
        how_it_was_read(tab)
stops_table(tab)
positions(tab)
