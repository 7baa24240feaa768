from cvrptw.ui.plan.case_study import beside_the_paper
from cvrptw.ui.plan.driven import driven_routes
from cvrptw.ui.plan.tight_spots import tight_spots
from cvrptw.ui.plan.timeline import timeline
from cvrptw.ui.plan.views import plan_heading
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.plan_status import headline, required_plan

tab = open_page()
plan_heading(tab)
plan = required_plan(tab)

headline(plan)
beside_the_paper(plan)
tight_spots(plan)
timeline(tab, plan)
driven_routes(tab, plan)
