import streamlit as st

from cvrptw.ui.plan.timeline import timeline
from cvrptw.ui.plan.views import plan_heading
from cvrptw.ui.replan.board import board
from cvrptw.ui.replan.heard import news_list
from cvrptw.ui.replan.messages import what_changed
from cvrptw.ui.replan.toolbar import as_it_stands, toolbar
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.downloads import day_downloads
from cvrptw.ui.widgets.plan_status import headline, required_plan
from cvrptw.ui.widgets.unserved import unserved

workspace = open_page()
plan_heading(workspace)
plan = required_plan(workspace, current=False)
is_replanned = plan.day.progress and workspace.current_plan

toolbar(workspace, plan)
with st.container():
    standing = as_it_stands(workspace, plan)
    if is_replanned:
        headline(plan)
        unserved(workspace, plan)
with st.container():
    if standing:
        board(workspace, standing)
with st.container():
    what_changed(workspace, plan)
    if is_replanned:
        with st.container(horizontal=True):
            day_downloads(workspace, plan, primary=False)
news_list(workspace, plan)
timeline(workspace, standing if standing and workspace.has_fresh_news else plan)
