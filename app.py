from cvrptw.ui.shell import run

run()
