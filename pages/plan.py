import streamlit as st

from cvrptw.ui.deliveries.brought_back import brought_back_offers
from cvrptw.ui.deliveries.left_out import left_out_line
from cvrptw.ui.plan.case_study import beside_the_paper
from cvrptw.ui.plan.controls import plan_controls, rules_in_force
from cvrptw.ui.plan.routes_map import routes_and_map
from cvrptw.ui.plan.search import search_box, search_results
from cvrptw.ui.plan.tight_spots import tight_spots
from cvrptw.ui.plan.views import plan_heading
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.state.solving import running_job
from cvrptw.ui.widgets.downloads import day_downloads
from cvrptw.ui.widgets.plan_status import headline, money_and_risk, out_of_date
from cvrptw.ui.widgets.solve_button import solve_button
from cvrptw.ui.widgets.timeline import timeline
from cvrptw.ui.widgets.unserved import unserved
from cvrptw.wording import _

workspace = open_page()
plan = workspace.plan
busy = running_job(workspace)
with st.container(horizontal=True, vertical_alignment="center"):
    plan_heading(workspace)
    wanted = search_box() if plan else ""

with st.container(horizontal=True, vertical_alignment="bottom"):
    plan_controls(workspace)
    solve_button(workspace, primary=not workspace.current_plan)

with st.container():
    rules_in_force(workspace)
    left_out_line(workspace)
    brought_back_offers(workspace)
    if plan and not workspace.current_plan and not busy:
        out_of_date(workspace, plan)
    if not plan and not busy:
        st.info(_("Press Solve to plan this day."))
if not plan or (busy and not workspace.current_plan):
    st.stop()

with st.container():
    search_results(plan, wanted)
with st.container():
    headline(plan)
    with st.container(horizontal=True, vertical_alignment="center"):
        money_and_risk(plan)
        if workspace.current_plan and not busy:
            day_downloads(workspace, plan)
    unserved(workspace, plan)
timeline(plan, routes_and_map(plan))
tight_spots(plan)
beside_the_paper(plan)
