from cvrptw.ui import guide
from cvrptw.ui.shell.navigation import open_shell

open_shell()
guide.page()
