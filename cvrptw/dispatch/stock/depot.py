"""At the depot: what waits, and the dispatcher's decisions about it."""

import datetime
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from cvrptw.dispatch.lists.stops import save_places
from cvrptw.dispatch.stock.arrivals import is_due_on, require_not_loaded, take_in
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Position, Stop, require
from cvrptw.records.outcomes import key_in_the_books
from cvrptw.records.stock import Account, Decision
from cvrptw.roads.sources import placed
from cvrptw.store import Store
from cvrptw.wording import _

_CLOSED_SHOWN = 50


def at_the_depot(store: Store) -> list[Account]:
    """List what waits, and what has waited and is now on a day's list. The longest held come first."""
    today = datetime.date.today()
    found = (
        each
        for each in store.books.in_sight(today).values()
        if (state := each.state(today)) == "waiting" or (state == "planned" and each.entries[-1].carried)
    )
    return sorted(found, key=lambda each: (each.since, each.stop.sender, each.stop.label, each.key))


def last_closed(store: Store) -> list[Account]:
    """List those that the dispatcher has lately taken off the books, the latest first."""
    found = store.books.last_closed(_CLOSED_SHOWN).values()
    closed = (each for each in found if each.decision and each.decision.kind in ("returned", "cancelled", "delivered"))
    return sorted(closed, key=lambda each: -each.all_decisions[-1].recorded)


class Owed(NamedTuple):
    """The stock as one day sees it."""

    on_the_day: list[Stop]
    missing: list[Account]
    """Due by this day, and on none of its routes or lists."""
    undecided: list[Account]
    """Waiting with no date."""
    later: list[Account]


def owed(workspace: Workspace) -> Owed:
    records = workspace.records
    found = Owed([each.stop for each in records.consignments.values() if each.carried and each.is_due], [], [], [])
    if records.is_sample:
        return found
    today = datetime.date.today()
    here = {key_in_the_books(records, key) for key, each in records.consignments.items() if each.is_due}
    for account in (each for each in at_the_depot(workspace.store) if each.key not in here):
        was_here = any(each.day_id == records.id for each in account.all_entries)
        if is_due_on(account, records.date) and not (was_here or records.is_past or records.is_blank):
            found.missing.append(account)
        elif account.state(today) == "waiting":
            (found.later if account.goes_on or account.decision else found.undecided).append(account)
    return found


class Delivered(NamedTuple):
    reported: int
    assumed: int


def delivered_on_the_day(workspace: Workspace) -> Delivered:
    today, day_id = datetime.date.today(), workspace.records.id
    assumed = [
        each.is_assumed(today)
        for each in workspace.store.books.on_day(day_id).values()
        if each.state(today) == "delivered" and (entry := each.deciding_entry(today)) and entry.day_id == day_id
    ]
    return Delivered(assumed.count(False), assumed.count(True))


def deliver_on(workspace: Workspace, keys: Collection[str], date: datetime.date) -> None:
    require(date >= datetime.date.today(), _("Choose today or a later date."))
    accounts = _open_accounts(workspace, keys)
    _require_read(accounts)
    for account in accounts:
        tried = (each.date for each in account.entries if each.attempts or each.outcome in ("broken-down", "too-late"))
        said = _("{stop} cannot go out that early. Choose a later date.", stop=account.stop.label)
        require(date >= account.since and all(date > each for each in tried), said)
    _record(workspace, accounts, [Decision(key=each.key, kind="deliver", date=date) for each in accounts])


def decide(
    workspace: Workspace, keys: Collection[str], kind: Literal["hold", "returned", "cancelled", "delivered"]
) -> None:
    accounts = _open_accounts(workspace, keys)
    _record(workspace, accounts, [Decision(key=each.key, kind=kind) for each in accounts])


def readdress(workspace: Workspace, keys: Collection[str], address: str, position: Position | None = None) -> None:
    """Give them a new address, here and on any list that they are on. Without `position` it is looked up."""
    require(address := address.strip(), _("Type the new address."))
    accounts = _open_accounts(workspace, keys)
    _require_read(accounts)
    position = position or placed([Stop(id="?", address=address)], workspace.roads)[0].position
    is_needed = any(each.stop.position for each in accounts)
    require(position or not is_needed, _("{address} was not found. Give its coordinates too.", address=address))
    for day in _current_days(workspace, accounts):
        moving = {stop.id for stop in _stops_on(day, accounts)}
        places = [replace(p, address=address).moved_to(position) if p.id in moving else p for p in day.day.places]
        if moving:
            save_places(day, places)
    moves = [
        Decision(key=each.key, kind="readdress", date=each.entries[-1].date, address=address, position=position)
        for each in accounts
    ]
    _record(workspace, accounts, moves)


def take_back(workspace: Workspace, keys: Collection[str]) -> None:
    """Void the decision in force about each of these."""
    accounts = list(workspace.store.books.of(keys).values())
    undone = [Decision(key=each.key, kind="undo", voids=each.decision.id) for each in accounts if each.decision]
    _record(workspace, accounts, undone)


def _open_accounts(workspace: Workspace, keys: Collection[str]) -> list[Account]:
    """Read them afresh. Refuse all if one has been settled meanwhile, or is out on a vehicle."""
    require(keys, _("Tick at least one consignment."))
    require(workspace.catch_up(), _("Nothing was changed."))
    today = datetime.date.today()
    accounts = list(workspace.store.books.of(keys).values())
    are_open = len(accounts) == len(set(keys)) and all(a.state(today) in ("waiting", "planned") for a in accounts)
    require(are_open, _("Some of these are no longer at the depot, so nothing was changed."))
    planned = [each for each in accounts if each.state(today) == "planned"]
    for day in _current_days(workspace, planned):
        for stop in _stops_on(day, planned):
            require_not_loaded(day, stop)
    return accounts


def _require_read(accounts: list[Account]) -> None:
    """Refuse to send out goods whose load, hours and cash were never read."""
    unread = [each.stop.label for each in accounts if each.entries[-1].outcome == "unread"]
    said = _(
        "Only the name is known of: {stops:few}. Add a stop for each on Deliveries, and then cancel it here.",
        stops=unread,
    )
    require(not unread, said)


def _current_days(workspace: Workspace, accounts: list[Account]) -> Iterator[Workspace]:
    """Open the days, not yet past, that have any of these. The earliest comes first."""
    today = datetime.date.today()
    days = {(each.date, each.day_id) for account in accounts for each in account.all_entries if each.date >= today}
    for _date, day_id in sorted(days):
        if day_id == workspace.records.id:
            yield workspace
        elif saved := workspace.store.open(day_id):
            yield Workspace(workspace.store, saved)


def _stops_on(day: Workspace, accounts: list[Account]) -> list[Stop]:
    """Find their stops on a day that has not yet tried to deliver them."""
    records = day.records
    keys = {a.key for a in accounts if not any(e.day_id == records.id and e.attempts for e in a.all_entries)}
    return [
        each.stop
        for key, each in records.consignments.items()
        if each.is_due and key_in_the_books(records, key) in keys
    ]


def _record(workspace: Workspace, accounts: list[Account], decisions: list[Decision]) -> None:
    workspace.store.books.decide(decisions)
    for day in _current_days(workspace, accounts):
        take_in(day)
    take_in(workspace)
