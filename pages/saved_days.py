import streamlit as st

from cvrptw.ui import archive
from cvrptw.ui.shell import open_page

desk = open_page()
st.title("Saved days", anchor=False)
archive.days(desk)
archive.plans(desk)
