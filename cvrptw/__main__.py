from cvrptw.cli import main

main()
