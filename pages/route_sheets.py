import streamlit as st

from cvrptw.reports.summary import verdict
from cvrptw.ui.downloads import Downloads
from cvrptw.ui.parts import heading, required_plan
from cvrptw.ui.shell import open_page

desk = open_page()
heading(desk, "Route sheets")
plan = required_plan(desk)
downloads = Downloads(desk, plan)

if plan.unserved or plan.violations:
    st.warning(verdict(plan))
with st.container(horizontal=True, gap="large"):
    downloads.styles()
with st.container(horizontal=True):
    downloads.whole_day()
    downloads.other_formats()
with st.container(border=True):
    downloads.one_vehicle()
downloads.unserved()
