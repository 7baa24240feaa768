import streamlit as st

from cvrptw.ui import welcome
from cvrptw.ui.shell.navigation import open_page

tab = open_page()
if tab.records.is_blank:
    welcome.steps(tab)
elif not all(entry.is_sample for entry in tab.store.days()):
    tab.go_to("deliveries")
    st.rerun()
else:
    welcome.choices(tab)
