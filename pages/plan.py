from cvrptw.ui.plan.desk import desk
from cvrptw.ui.shell.navigation import open_page

desk(open_page())
