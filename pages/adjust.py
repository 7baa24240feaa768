import streamlit as st

from cvrptw.ui import adjusting, maps, parts, plan_view
from cvrptw.ui.board import board
from cvrptw.ui.hand_edits import HandEdits
from cvrptw.ui.shell import open_page

HEIGHT = 420

desk = open_page()
parts.heading(desk, "Edit by hand")
plan = parts.required_plan(desk)
edits = HandEdits.of(desk, plan)

with st.container():
    parts.headline(plan)
adjusting.toolbar(edits)
vehicles = adjusting.vehicles_on_the_board(edits)
routes = [route for route in plan.routes if route.vehicle.name in vehicles]
left, right = st.columns([2, 1])
with left:
    board(edits, vehicles, HEIGHT)
with right:
    maps.plan_map(plan, routes, "board map", HEIGHT - 30, edits.chosen, edits.choose)
adjusting.chosen_stop(edits)
plan_view.timeline(plan, routes)
adjusting.driven_routes(desk, plan)
