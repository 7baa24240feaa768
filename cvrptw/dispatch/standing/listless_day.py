"""Starting a day with no list, from the standing orders and what is due in the stock."""

import datetime
from dataclasses import replace

from cvrptw.dispatch.lists.new_day import usual_options
from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.standing.arrivals import take_in_standing_orders
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import require
from cvrptw.records.day import records_of
from cvrptw.records.today import TodaysChanges
from cvrptw.roads.sources import placed, with_times_for
from cvrptw.store import Store
from cvrptw.store.calendar import office_calendar
from cvrptw.wording import _


def likely_date(store: Store) -> datetime.date:
    """Find the first working day, from today on, that has no day yet."""
    calendar, taken = office_calendar(store), {entry.date for entry in store.days() if not entry.is_sample}
    date = datetime.date.today()
    while date in taken or not calendar.is_working_day(date):
        date = calendar.next_working_day(date)
    return date


def start_day(workspace: Workspace, date: datetime.date) -> None:
    """Open a day of this date with the usual set-up or, if there is one already, that day."""
    store = workspace.store
    require(date >= datetime.date.today(), _("That day is past."))
    if made := [entry for entry in store.days() if entry.date == date and not entry.is_sample]:
        workspace.open(min(made, key=lambda entry: entry.created).id)
        workspace.tell(_('"{title}" is now open.', title=workspace.title), "info")
    else:
        _open_empty_day(workspace, date)
    take_in_standing_orders(workspace)
    if not office_calendar(store).is_working_day(date):
        workspace.tell(_("The office is closed on this day, so it has no standing orders."), "info")


def _open_empty_day(workspace: Workspace, date: datetime.date) -> None:
    usual, options, roads = set_up.usual(workspace), usual_options(workspace), workspace.roads
    day = replace(replace(usual, bases=usual.bases_in_use).as_day, estimate=options.estimate)
    day = day.with_places(placed(day.places, roads), day.legs)
    require(day.depot.position, _("A day with no list needs the depot's address. Give it in Set-up, under Depots."))
    records = replace(
        records_of(with_times_for(day, list(day.index), roads), _("Started without a list")),
        set_up=usual.without_places,
        follows_usual=True,
        assumed_hours=None if usual.depot_hours else day.hours,
        options=options,
        today=TodaysChanges(date=date),
    )
    blank = workspace.records.id if workspace.records.is_blank else ""
    workspace.open_new(records)
    workspace.store.discard_blank(blank, records.id)
