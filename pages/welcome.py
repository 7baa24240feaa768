import streamlit as st

from cvrptw.ui import welcome
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.state.usual import own_days

workspace = open_page()
if workspace.saved.is_blank:
    welcome.steps(workspace)
elif any(own_days(workspace)):
    workspace.go_to("deliveries")
    st.rerun()
else:
    welcome.choices(workspace)
