from cvrptw.ui.plan.case_study import beside_the_paper
from cvrptw.ui.plan.driven import driven_routes
from cvrptw.ui.plan.tight_spots import tight_spots
from cvrptw.ui.plan.timeline import timeline
from cvrptw.ui.plan.views import plan_heading
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.plan_status import headline, required_plan

workspace = open_page()
plan_heading(workspace)
plan = required_plan(workspace)

headline(plan)
beside_the_paper(plan)
tight_spots(plan)
timeline(workspace, plan)
driven_routes(workspace, plan)
