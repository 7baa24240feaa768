import streamlit as st

from cvrptw.ui import parts, plan_view, replanning, shortfalls
from cvrptw.ui.downloads import Downloads
from cvrptw.ui.shell import open_page

desk = open_page()
parts.heading(desk, "Re-plan")
plan = parts.required_plan(desk, current=False)

st.caption("What has been served stays as it is, and parcels on board stay on their vehicle.")
replanning.news(desk, plan)
replanning.what_changed(desk, plan)
if plan.day.progress and desk.current_plan:
    parts.headline(plan)
    shortfalls.unserved(desk, plan)
    with st.container(horizontal=True):
        Downloads(desk, plan).whole_day(primary=False)
plan_view.timeline(plan, plan.routes)
