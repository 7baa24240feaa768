"""The command line."""

from cvrptw.cli.commands import main

__all__ = ["main"]
