import streamlit as st

from cvrptw.reports.office.summary import verdict
from cvrptw.ui import route_sheets
from cvrptw.ui.plan.views import plan_heading
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.date_and_drivers import date_and_drivers
from cvrptw.ui.widgets.downloads import day_downloads, outdated_sheets
from cvrptw.ui.widgets.plan_status import required_plan

tab = open_page()
plan_heading(tab)
plan = required_plan(tab)

if plan.unserved or plan.violations or plan.late:
    st.warning(verdict(plan))
outdated_sheets(tab)
route_sheets.styles(tab)
with st.container(horizontal=True):
    day_downloads(tab, plan)
    route_sheets.other_formats(tab, plan)
date_and_drivers(tab)
with st.container(border=True):
    route_sheets.one_vehicle(tab, plan)
route_sheets.unserved(tab, plan)
