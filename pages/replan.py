import streamlit as st

from cvrptw.ui import replan
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.downloads import day_downloads
from cvrptw.ui.widgets.page import heading
from cvrptw.ui.widgets.plan_status import headline, required_plan
from cvrptw.ui.widgets.timeline import timeline
from cvrptw.ui.widgets.unserved import unserved
from cvrptw.wording import _

workspace = open_page()
heading(workspace, _("Re-plan"))
plan = required_plan(workspace, current=False)

st.caption(_("What has been served stays as it is, and parcels on board stay on their vehicle."))
replan.news_form(workspace, plan)
replan.what_changed(workspace, plan)
if plan.day.progress and workspace.current_plan:
    headline(plan)
    unserved(workspace, plan)
    with st.container(horizontal=True):
        day_downloads(workspace, plan, primary=False)
timeline(plan, plan.routes)
