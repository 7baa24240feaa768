import streamlit as st

from cvrptw.ui.adjust import controls
from cvrptw.ui.adjust.board import board
from cvrptw.ui.plan.views import plan_heading
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.state.hand_edits import HandEdits
from cvrptw.ui.widgets import maps
from cvrptw.ui.widgets.plan_status import headline, required_plan
from cvrptw.ui.widgets.timeline import timeline

HEIGHT = 420

workspace = open_page()
plan_heading(workspace)
plan = required_plan(workspace)
edits = HandEdits.of(workspace, plan)

with st.container():
    headline(plan)
controls.toolbar(edits)
vehicles = controls.vehicles_on_the_board(edits)
routes = [route for route in plan.routes if route.vehicle.name in vehicles]
left, right = st.columns([2, 1])
with left:
    board(edits, vehicles, HEIGHT)
with right:
    maps.plan_map(plan, routes, "board map", HEIGHT - 30, edits.history.chosen, edits.choose)
controls.chosen_stop(edits)
timeline(plan, routes)
controls.driven_routes(workspace, plan)
