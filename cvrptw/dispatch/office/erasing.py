"""Deleting days and erasing customers: in the store, and in all that the server keeps in memory."""

import time
from collections.abc import Collection

from cvrptw.caches import clear_caches
from cvrptw.dispatch.lists.pending import PendingUpload
from cvrptw.dispatch.office.finding import stops_matching
from cvrptw.dispatch.workspace import Workspace
from cvrptw.jobs.planning import drop_jobs
from cvrptw.model import Stop
from cvrptw.model.customer import Customer
from cvrptw.model.units import DAY
from cvrptw.store import Store, erasing
from cvrptw.store.backups import DAYS_KEPT
from cvrptw.store.preferences import STANDING_ORDERS
from cvrptw.wording import _, _n


def how_long_backups_hold_it() -> str:
    return _("Backups hold what you delete for up to {days} days more.", days=DAYS_KEPT)


def delete_days(workspace: Workspace, day_ids: Collection[str]) -> None:
    workspace.hold(PendingUpload())
    kept = erasing.delete_days(workspace.store.path, day_ids)
    _let_go(workspace, day_ids)
    deleted = _n("{count:n} day has been deleted.", "{count:n} days have been deleted.", len(day_ids))
    workspace.tell(f"{deleted} {how_long_backups_hold_it()}")
    if kept:
        said = _n(
            "{count:n} consignment was not delivered, and stays at the depot.",
            "{count:n} consignments were not delivered, and stay at the depot.",
            kept,
        )
        workspace.tell(said, "warning")


def forget_customers(workspace: Workspace, customers: list[Customer]) -> None:
    """Forget what is remembered about these customers. The days on which they were served still name them."""
    workspace.store.doors.forget_customers(customers)
    clear_caches()
    forgotten = _("Forgotten. Saved days may still name them: to blank those too, erase the customer under Data.")
    workspace.tell(f"{forgotten} {how_long_backups_hold_it()}")


def older_days(workspace: Workspace, age_in_days: int) -> list[str]:
    """List the days that have not been changed for so long, other than the open one."""
    cutoff = time.time() - age_in_days * DAY
    return [entry.id for entry in workspace.store.days() if entry.updated < cutoff and entry.id != workspace.records.id]


def customers_matching(store: Store, typed: str) -> list[Stop]:
    """Find the customers, on any day, in a standing order or remembered, that match a name, an address or a phone."""
    remembered = [customer.as_stop for customer in store.doors.customers().values()]
    standing = [order.stop for order in (store.preference(STANDING_ORDERS) or {}).values()]
    places = [
        *remembered,
        *standing,
        *(place for named in erasing.named_by_day(store.path).values() for place in named),
    ]
    found = {(place.label, place.address): place for place in stops_matching(places, typed)}
    return [found[key] for key in sorted(found)]


def erase(workspace: Workspace, customers: Collection[Stop]) -> None:
    """Blank these customers on every day, and forget them. The days keep their other stops and their plans."""
    workspace.hold(PendingUpload())
    _let_go(workspace, erasing.blank_customers(workspace.store.path, customers))
    erased = _n("{count:n} customer has been erased.", "{count:n} customers have been erased.", len(customers))
    workspace.tell(f"{erased} {how_long_backups_hold_it()}")


def _let_go(workspace: Workspace, day_ids: Collection[str]) -> None:
    drop_jobs(day_ids)
    clear_caches()
    if workspace.records.id in day_ids:
        workspace.open(workspace.records.id)
