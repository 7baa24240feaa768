"""The first visit: the case study, or a blank day that holds what is set up until the first list comes."""

import numpy as np

from cvrptw.files.samples import CASE_STUDY
from cvrptw.files.usual_fleet import with_fleet_of
from cvrptw.model import Day, Stop, Travel
from cvrptw.model.stop import DEFAULT_HOURS
from cvrptw.store import SavedDay
from cvrptw.ui.state.usual import usual_day
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _

WELCOMED = "welcomed"


def is_due(workspace: Workspace) -> bool:
    """Until a choice has been seen through, or any work has been done by way of another page."""
    store = workspace.store
    if store.preference(WELCOMED, bool):
        return False
    is_untouched = all(entry.is_sample and entry.revision == 1 for entry in store.days())
    return (is_untouched or workspace.saved.is_blank) and not store.plans()


def try_the_case_study(workspace: Workspace) -> None:
    workspace.open_sample(CASE_STUDY)
    finish(workspace)


def start_own_day(workspace: Workspace) -> None:
    depot = Stop(id="depot", kind="depot", name=_("Depot"), service=0, windows=(DEFAULT_HOURS,))
    day = Day(depot=depot, stops=(), legs=Travel(seconds=np.zeros((1, 1), np.int32)))
    if usual := usual_day(workspace):
        day = with_fleet_of(day, usual.day)
    workspace.open(SavedDay(title=_("My first day"), day=day))
    if workspace.page != "welcome":
        workspace.go_to("welcome")


def finish(workspace: Workspace) -> None:
    workspace.store.set_preference(WELCOMED, True)
    workspace.go_to("deliveries")
