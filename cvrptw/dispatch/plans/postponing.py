"""Postponing stops from the desk: which can be, what that saves today, and doing it."""

import datetime
from collections.abc import Collection

from cvrptw.dispatch.plans.moves import plan_to_edit
from cvrptw.dispatch.stock.postponing import postponed
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Plan, Stop, require
from cvrptw.model.towns import town_name
from cvrptw.planning.edit import with_orders
from cvrptw.planning.replan import as_it_stands
from cvrptw.reports.office.difference import difference
from cvrptw.store.calendar import office_calendar
from cvrptw.wording import _, _n


def postponable(workspace: Workspace) -> list[Stop]:
    """List the stops that can still leave the day: not served, tried or on board."""
    day = plan_to_edit(workspace).day
    return [stop for stop in day.stops if not day.has_begun(stop)]


def by_town(stops: Collection[Stop]) -> dict[str, list[Stop]]:
    """Group stops by town, in alphabetical order. One whose address names no town is left out."""
    towns: dict[str, list[Stop]] = {}
    for stop in stops:
        if town := town_name(stop.address):
            towns.setdefault(town, []).append(stop)
    return dict(sorted(towns.items()))


def next_working_day(workspace: Workspace) -> datetime.date:
    return office_calendar(workspace.store).next_working_day(workspace.records.date)


def saving(workspace: Workspace, stop_ids: Collection[str]) -> str:
    """Say how today's plan would change without these stops."""
    going = _with_partners(workspace, stop_ids)
    what = _n("Today, without {count:n} stop", "Today, without {count:n} stops", len(going))
    before = plan_to_edit(workspace)
    after = _plan_without(workspace, going)
    idle = [name for name in before.orders if name not in after.orders]
    staying_in = [_("No longer needed: {vehicles:vehicles}.", vehicles=idle)] if idle else []
    return " ".join([difference(what, before, after), *staying_in])


def warnings(workspace: Workspace, stop_ids: Collection[str], date: datetime.date) -> list[str]:
    """Warn of the stops that would be past their due date, and of a day on which the office is closed."""
    going = _with_partners(workspace, stop_ids)
    said = []
    for due in sorted({stop.due for stop in going if stop.due and stop.due < date}):
        stops = [stop.label for stop in going if stop.due == due]
        said.append(_("That is past the due date, {due:day}, of {stops:few}.", due=due.isoformat(), stops=stops))
    if not office_calendar(workspace.store).is_working_day(date):
        said.append(_("The office is closed on {date:day}.", date=date.isoformat()))
    return said


def postpone(workspace: Workspace, stop_ids: Collection[str], date: datetime.date) -> None:
    """Take the stops off the day until `date`. All others keep their vehicles and their order."""
    require(stop_ids, _("Choose a stop or a town to postpone."))
    can_go = {stop.id for stop in postponable(workspace)}
    require(can_go.issuperset(stop_ids), _("A stop that is served, on board or no longer listed cannot be postponed."))
    going = _with_partners(workspace, stop_ids)
    cautions = warnings(workspace, stop_ids, date)
    step = _("Postponed to {date:day}: {stops:few}", date=date.isoformat(), stops=[stop.label for stop in going])
    records = postponed(workspace.records, stop_ids, date)
    workspace.save(records, step, plan=(_plan_without(workspace, going), "edited"))
    for caution in cautions:
        workspace.tell(caution, "warning")


def _with_partners(workspace: Workspace, stop_ids: Collection[str]) -> list[Stop]:
    day = workspace.day
    return [stop for stop in day.stops if stop.id in stop_ids or day.partners.get(stop.id, stop).id in stop_ids]


def _plan_without(workspace: Workspace, stops: Collection[Stop]) -> Plan:
    plan = plan_to_edit(workspace)
    day = workspace.day.without(frozenset(stop.id for stop in stops))
    if plan.day.progress:
        return as_it_stands(plan, workspace.now, workspace.news, day)
    return with_orders(plan, plan.orders, day)
