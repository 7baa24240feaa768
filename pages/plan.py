import streamlit as st

from cvrptw.ui import parts, plan_view, shortfalls
from cvrptw.ui.case_study import beside_the_paper
from cvrptw.ui.downloads import Downloads
from cvrptw.ui.plan_controls import plan_controls, rules_in_force
from cvrptw.ui.shell import open_page
from cvrptw.ui.solving import running_job, solve_button

desk = open_page()
plan = desk.plan
busy = running_job(desk)
parts.heading(desk, "Plan")

with st.container(horizontal=True, vertical_alignment="bottom"):
    plan_controls(desk)
    solve_button(desk, primary=not desk.current_plan)
    if desk.current_plan and not busy:
        st.space("stretch")
        Downloads(desk, desk.current_plan).whole_day()

with st.container():
    rules_in_force(desk)
    if plan and not desk.current_plan and not busy:
        parts.out_of_date(desk, plan)
    if not plan and not busy:
        st.info("Press Solve to plan this day.")
if not plan or (busy and not desk.current_plan):
    st.stop()

with st.container():
    parts.headline(plan)
    shortfalls.unserved(desk, plan)
plan_view.timeline(plan, plan_view.routes_and_map(plan))
shortfalls.tight_spots(plan)
beside_the_paper(plan)
