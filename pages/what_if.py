from cvrptw.ui import fleets
from cvrptw.ui.parts import heading
from cvrptw.ui.shell import open_page

desk = open_page()
heading(desk, "What-if")
fleets.question(desk)
fleets.answer(desk)
