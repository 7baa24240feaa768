"""The lists of the open day: what each holds, removing one, renaming its sender, and fitting in a late one."""

import datetime
from dataclasses import replace
from typing import NamedTuple

from cvrptw.dispatch.lists import senders, several_lists
from cvrptw.dispatch.lists.relisting import day_title, is_about
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.sheets.text import clean
from cvrptw.model import InputError, require
from cvrptw.planning.edit import with_orders
from cvrptw.planning.late_stops import fit_in
from cvrptw.records.day import DayRecords, TravelTimes
from cvrptw.records.lists import SenderList
from cvrptw.roads.sources import with_times_for
from cvrptw.wording import _, _n

LONGEST_NAME = 60


class Totals(NamedTuple):
    consignments: int
    weight: int
    cash: int


def totals(records: DayRecords, sent: SenderList) -> Totals:
    """Add up what is due, with the dispatcher's edits. The two halves of a pair are one load."""
    stops = [each.stop for each in records.consignments_of(sent).values() if each.is_due]
    loads = [stop for stop in stops if not (stop.pair and stop.kind == "collection")]
    return Totals(len(loads), sum(stop.weight for stop in loads), sum(stop.cash for stop in stops))


def _latest(workspace: Workspace, list_id: str) -> SenderList:
    """Catch up, so that what other tabs have done to the other lists stays."""
    workspace.catch_up()
    sent = workspace.records.list_for(list_id)
    if not sent or sent.id != list_id:
        raise InputError(_("The list has changed in another tab, so this was not done. You now see the latest."))
    return sent


def remove(workspace: Workspace, list_id: str) -> None:
    """Withdraw a list's consignments, as a step that can be undone. Goods that are on the road cannot be removed."""
    sent = _latest(workspace, list_id)
    before = workspace.records
    withdrawn = {key: replace(each, is_withdrawn=True) for key, each in before.consignments_of(sent).items()}
    records = replace(
        before,
        lists=before.lists | {sent.id: replace(sent, is_removed=True)},
        consignments=before.consignments | withdrawn,
        depot=replace(before.depot, row=0) if sent is before.list_for() else before.depot,
        warnings=tuple(each for each in before.warnings if not is_about(before, each.list_id, sent)),
        left_out=tuple(row for row in before.left_out if not is_about(before, row.list_id, sent)),
    )
    if len(left := records.lists_in_force) == 1:
        records = several_lists.with_sender_changed(records, left[0], left[0].sender, "")
        records = replace(records, disclosures=several_lists.without_joins(records.disclosures))
    workspace.save(_tidied(workspace, records), _("Remove the list of {sender}", sender=sent.sender))
    workspace.tell(_("The list of {sender} has been removed. Undo brings it back.", sender=sent.sender))


def rename(workspace: Workspace, list_id: str, name: str) -> None:
    """Rename a list's sender, today and on later lists with the same name and layout."""
    name = clean(name)[:LONGEST_NAME]
    require(name, _("A sender needs a name."))
    sent = _latest(workspace, list_id)
    records = several_lists.with_sender_changed(workspace.records, sent, sent.sender, name)
    records = _tidied(workspace, replace(records, lists=records.lists | {sent.id: replace(sent, sender=name)}))
    step = _("Rename {sender}", sender=sent.sender)
    plan = workspace.current_plan
    if plan and not workspace.live_plan and not records.day.same_inputs(workspace.day):
        workspace.save(records, step, plan=(with_orders(plan, plan.orders, records.day), "edited"))
    else:
        workspace.save(records, step)
    if sent.mark:
        senders.remember_name(workspace.store, sent.mark, name)


def _tidied(workspace: Workspace, records: DayRecords) -> DayRecords:
    """Bring the title, the legs and, while there is no plan, the ids into line with the lists."""
    before = workspace.records
    if not workspace.plan and len(before.lists_in_force) > 1:
        records = several_lists.with_distinct_ids(records)
    day, _stale = several_lists.with_known_legs(records, before, workspace.roads)
    worked_out = day.estimated | day.from_roads
    if day.stops and all(stop.id in worked_out for stop in day.stops):
        # The only matrix has gone with its list, and no longer times the depot.
        day = with_times_for(day, day.index.keys() - worked_out, workspace.roads)
    return replace(records, title=day_title(before, records), times=TravelTimes.of(day))


def late_lists(workspace: Workspace) -> list[SenderList]:
    """Find the lists that have come since the plan was made."""
    plan, records = workspace.plan, workspace.records
    if not plan or workspace.current_plan or len(records.lists_in_force) < 2:
        return []

    def is_late(sent: SenderList) -> bool:
        ids = [each.stop.id for each in records.consignments_of(sent).values() if each.is_due]
        is_known = {item.stop for item in workspace.all_news}.union(plan.day.index)
        return bool(ids) and is_known.isdisjoint(ids)

    return list(filter(is_late, records.lists_in_force))


def departure_gone_by(workspace: Workspace) -> int | None:
    """Return the plan's first departure if the clock has passed it today. Vehicles may then be out with no news."""
    records, plan = workspace.records, workspace.plan
    departures = [route.depart for route in plan.routes if route.visits] if plan else []
    if not departures or records.is_past:
        return None
    midnight = datetime.datetime.combine(records.date, datetime.time())
    return min(departures) if datetime.datetime.now() > midnight + datetime.timedelta(seconds=min(departures)) else None


def fit_into_the_routes(workspace: Workspace) -> None:
    """Put the stops that are on no route into the routes as they are."""
    workspace.catch_up()
    plan = workspace.plan
    if not plan or workspace.live_plan:
        raise InputError(_("The plan has changed in another tab, so this was not done. You now see the latest."))
    fitted = fit_in(plan, workspace.day, workspace.locked)
    workspace.adopt(fitted, "edited", _("Fit into the routes as they are"))
    new = [stop.id for stop in workspace.day.stops if stop.id not in plan.day.index]
    placed = len(fitted.served & set(new))
    said = _n(
        "{placed:n} of {count:n} new stop has been fitted into the routes.",
        "{placed:n} of {count:n} new stops have been fitted into the routes.",
        len(new),
        placed=placed,
    )
    if placed == len(new):
        workspace.tell(said)
    else:
        workspace.tell(" ".join([said, _("Solve plans afresh, and may find room for more.")]), "warning")
