import streamlit as st

from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.stock import depot
from cvrptw.wording import _

tab = open_page()
st.title(_("At the depot"), anchor=False)
depot.stock(tab)
depot.closed(tab)
