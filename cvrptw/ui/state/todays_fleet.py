"""Changing the fleet for the open day only: how many go out, and who is absent."""

from collections.abc import Iterable
from dataclasses import replace

from cvrptw.files.day import with_pins_resolved
from cvrptw.model import Day
from cvrptw.ui.state.usual import with_usual_fleet
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _


def absent(day: Day) -> list[str]:
    return [name for kind in day.fleet for name in kind.vehicle_names if name not in day.vehicles]


def is_as_usual(day: Day) -> bool:
    return not absent(day) and all(kind.usual_count is None for kind in day.fleet)


def set_count(workspace: Workspace, type_name: str, count: int) -> None:
    _change(workspace, workspace.day.with_counts({type_name: count}))


def set_absent(workspace: Workspace, vehicles: Iterable[str]) -> None:
    day = workspace.day
    _change(workspace, replace(day, rules=replace(day.rules, absent=tuple(sorted(vehicles)))))


def back_to_usual(workspace: Workspace) -> None:
    _change(workspace, with_usual_fleet(workspace.day))
    workspace.reset_widgets()


def make_usual(workspace: Workspace) -> None:
    """Today's counts hold for later days too. Absences never do."""
    day = workspace.day
    workspace.change(replace(day, fleet=tuple(replace(kind, usual_count=None) for kind in day.fleet)))
    workspace.reset_widgets()


def _change(workspace: Workspace, day: Day) -> None:
    """A vehicle that stays in loses the lock on its route."""
    gone = workspace.day.vehicles.keys() - day.vehicles.keys()
    settings = workspace.saved.settings
    workspace.change(with_pins_resolved(day), settings=replace(settings, locked=settings.locked - gone))
    if stranded := [stop.label for stop in day.stops if stop.vehicle in gone]:
        text = _("Locked to a vehicle that stays in today, and not served until unlocked: {stops:few}.", stops=stranded)
        workspace.tell(text, "warning")
