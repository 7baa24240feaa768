import streamlit as st

from cvrptw.ui.setup.sections import sections
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.page import day_caption
from cvrptw.ui.widgets.solve_button import solve_button
from cvrptw.ui.widgets.todays_fleet import todays_fleet
from cvrptw.wording import _

tab = open_page()
with st.container(horizontal=True, vertical_alignment="center"):
    st.title(_("Set-up"), anchor=False, width="content")
    with st.container():
        day_caption(tab)
    if tab.day.stops:
        todays_fleet(tab)
        solve_button(tab)
sections(tab)
