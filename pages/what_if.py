from cvrptw.ui import what_if
from cvrptw.ui.shell.navigation import open_page
from cvrptw.ui.widgets.page import heading
from cvrptw.wording import _

tab = open_page()
heading(tab, _("What-if"))
what_if.question(tab)
what_if.answer(tab)
