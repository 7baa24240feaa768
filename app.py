from cvrptw.ui.shell.navigation import run

run()
