from cvrptw.ui import what_if
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.page import heading
from cvrptw.wording import _

workspace = open_page()
heading(workspace, _("What-if"))
what_if.question(workspace)
what_if.answer(workspace)
