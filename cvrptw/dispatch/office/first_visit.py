"""The first visit: the case study, or a blank day that waits for the first list."""

from dataclasses import replace

from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.workspace import Workspace
from cvrptw.records.day import records_of
from cvrptw.store.preferences import USUAL_SET_UP, WELCOMED
from cvrptw.wording import _


def is_due(workspace: Workspace) -> bool:
    """The welcome is shown until it has been seen through, or any work has been done on another page."""
    store = workspace.store
    is_untouched = all(entry.is_sample and entry.revision == 1 for entry in store.days())
    return not store.preference(WELCOMED) and (is_untouched or workspace.records.is_blank) and not store.plans.entries()


def start_own_day(workspace: Workspace) -> None:
    usual = set_up.usual(workspace)
    workspace.store.change_preference(USUAL_SET_UP, lambda stored: stored or usual)
    workspace.open_new(replace(records_of(usual.as_day, _("My first day")), follows_usual=True))


def finish(workspace: Workspace) -> None:
    workspace.store.change_preference(WELCOMED, lambda _before: True)
