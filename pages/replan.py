import streamlit as st

from cvrptw.ui.plan.timeline import timeline
from cvrptw.ui.plan.views import plan_heading
from cvrptw.ui.replan.board import board
from cvrptw.ui.replan.messages import what_changed
from cvrptw.ui.replan.news_list import news_list
from cvrptw.ui.replan.toolbar import as_it_stands, toolbar
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.downloads import day_downloads
from cvrptw.ui.widgets.plan_status import headline, required_plan
from cvrptw.ui.widgets.undo import undo_and_redo
from cvrptw.ui.widgets.unserved import unserved

tab = open_page()
plan_heading(tab)
plan = required_plan(tab, current=False)
is_replanned = plan.day.progress and tab.current_plan

toolbar(tab)
with st.container():
    reported = as_it_stands(tab, plan)
    if is_replanned:
        headline(plan)
        unserved(tab, plan)
with st.container():
    if reported:
        board(tab, reported)
with st.container():
    what_changed(tab, plan)
    if is_replanned:
        with st.container(horizontal=True):
            day_downloads(tab, plan, primary=False)
            undo_and_redo(tab)
news_list(tab, plan)
timeline(tab, reported if reported and tab.has_fresh_news else plan)
