import streamlit as st

from cvrptw.ui import saved_days
from cvrptw.ui.shell.navigation import open_page
from cvrptw.wording import _

tab = open_page()
st.title(_("Days"), anchor=False)
shown = saved_days.days(tab)
saved_days.plans(tab, shown)
