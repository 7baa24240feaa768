import streamlit as st

from cvrptw.reports.office.summary import verdict
from cvrptw.ui import route_sheets
from cvrptw.ui.plan.views import plan_heading
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.date_and_drivers import date_and_drivers
from cvrptw.ui.widgets.downloads import day_downloads
from cvrptw.ui.widgets.plan_status import required_plan

workspace = open_page()
plan_heading(workspace)
plan = required_plan(workspace)

if plan.unserved or plan.violations or plan.late:
    st.warning(verdict(plan))
route_sheets.styles(workspace)
with st.container(horizontal=True):
    day_downloads(workspace, plan)
    route_sheets.other_formats(workspace, plan)
date_and_drivers(workspace)
with st.container(border=True):
    route_sheets.one_vehicle(workspace, plan)
route_sheets.unserved(workspace, plan)
