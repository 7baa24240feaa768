"""The dispatcher's decision about stops that only a ferry reaches."""

from collections.abc import Collection

from cvrptw.dispatch.workspace import Workspace
from cvrptw.wording import _


def decide(workspace: Workspace, stop_ids: Collection[str], takes_ferry: bool) -> None:
    """Have the stops planned across the ferry on this day, or leave them out again."""
    workspace.catch_up()
    step = _("Plan by ferry") if takes_ferry else _("Do not take the ferry")
    workspace.change_day(workspace.day.taking_ferry_to(stop_ids, takes_ferry), step)
