import streamlit as st

from cvrptw.ui import saved_days
from cvrptw.ui.shell.navigation import open_page

workspace = open_page()
st.title("Saved days", anchor=False)
saved_days.days(workspace)
saved_days.plans(workspace)
