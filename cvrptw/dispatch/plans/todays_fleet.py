"""Changing the fleet for the open day only: how many go out, who is absent, and who stands in."""

from collections.abc import Iterable
from dataclasses import replace

from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Day
from cvrptw.records.day import DayRecords
from cvrptw.records.set_up import SetUp
from cvrptw.wording import _


def absent(day: Day) -> list[str]:
    return [name for kind in day.fleet for name in kind.vehicle_names if name not in day.vehicles]


def is_as_usual(records: DayRecords) -> bool:
    return not (absent(records.day) or records.today.fleet)


def set_count(workspace: Workspace, type_name: str, count: int) -> None:
    _change(workspace, workspace.records.giving(workspace.day.with_counts({type_name: count})))


def set_absent(workspace: Workspace, vehicles: Iterable[str]) -> None:
    _change(workspace, replace(workspace.records, today=replace(workspace.records.today, absent=frozenset(vehicles))))


def set_driver(workspace: Workspace, vehicle: str, name: str) -> None:
    """Name today's driver of a vehicle. If they were on another, that one is left without."""
    drivers = workspace.records.today.drivers
    others = {other: each for other, each in drivers.items() if other != vehicle and each.casefold() != name.casefold()}
    before = workspace.day.drivers
    workspace.change_today(_("Today's fleet"), drivers={**others, vehicle: name})
    set_up.tell_of_vacated(workspace, before.keys() - workspace.day.drivers.keys() - {vehicle}, name)


def back_to_usual(workspace: Workspace) -> None:
    today = replace(workspace.records.today, fleet={}, added_types=(), absent=frozenset())
    _change(workspace, replace(workspace.records, today=today))


def make_counts_usual(workspace: Workspace, scope: set_up.Scope) -> None:
    """Write today's counts into the set-up. Absences and remedies stay today's."""
    counts = {kind.name: kind.count for kind in workspace.day.fleet}
    added = workspace.records.today.added_types

    def recounted(usual: SetUp) -> SetUp:
        types = {kind.name: kind for kind in (*added, *usual.fleet)}
        return replace(usual, fleet=tuple(replace(types[name], count=counts[name]) for name in counts if name in types))

    set_up.change(workspace, recounted, scope)


def _change(workspace: Workspace, records: DayRecords) -> None:
    gone = workspace.day.vehicles.keys() - records.day.vehicles.keys()
    workspace.save(records, _("Today's fleet"))
    if stranded := [stop.label for stop in workspace.day.stops if stop.vehicle in gone]:
        text = _("Locked to a vehicle that stays in today, and not served until unlocked: {stops:few}.", stops=stranded)
        workspace.tell(text, "warning")
