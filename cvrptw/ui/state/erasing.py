"""Deleting days and customers from the store, and from all that the server keeps in memory."""

import time
from collections.abc import Collection
from typing import NamedTuple

from cvrptw.caches import clear_caches
from cvrptw.jobs.planning import drop_jobs
from cvrptw.model import Stop
from cvrptw.model.customer import Customer
from cvrptw.model.units import DAY
from cvrptw.store import Store
from cvrptw.store.backups import DAYS_KEPT
from cvrptw.store.mentions import book_keys
from cvrptw.ui.state.brought_back import forget_answers
from cvrptw.ui.state.finding import stops_matching
from cvrptw.ui.state.memory import Cached
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import _, _n


class Traces(NamedTuple):
    """Where the store names some customers."""

    places: list[Stop]
    day_ids: list[str]
    remembered: list[Customer]


def how_long_backups_hold_it() -> str:
    return _("Backups hold what you delete for up to {days} days more.", days=DAYS_KEPT)


def delete_days(workspace: Workspace, day_ids: Collection[str]) -> None:
    _delete(workspace, day_ids)
    deleted = _n("{count:n} day has been deleted.", "{count:n} days have been deleted.", len(day_ids))
    workspace.tell(f"{deleted} {how_long_backups_hold_it()}")


def forget_customers(workspace: Workspace, customers: list[Customer]) -> None:
    """Only what is remembered about them. The days on which they were served stay."""
    workspace.store.remembered.forget_customers(customers)
    clear_caches()
    workspace.reset_widgets()
    forgotten = _("Forgotten. Saved days may still name them: to delete those too, erase the customer under Data.")
    workspace.tell(f"{forgotten} {how_long_backups_hold_it()}")


def older_days(workspace: Workspace, age_in_days: int) -> list[str]:
    """The open day is spared, and so is the last real one, from which new lists take their fleet."""
    entries = workspace.store.days()
    spared = {workspace.saved.id, next((entry.id for entry in entries if not entry.is_sample), "")}
    cutoff = time.time() - age_in_days * DAY
    return [entry.id for entry in entries if entry.updated < cutoff and entry.id not in spared]


def traces_of(store: Store, typed: str) -> Traces:
    """Of the customers that match a name, an address or a phone."""
    by_day = {day_id: stops_matching(places, typed) for day_id, places in store.named_by_day().items()}
    named = {(place.label, place.address): place for places in by_day.values() for place in places}
    remembered = [
        customer
        for customer in store.remembered.customers().values()
        if (customer.name, customer.address) in named
        or (customer.mended_address and (customer.name, customer.mended_address) in named)
        or stops_matching([customer.as_stop], typed)
    ]
    named |= {(customer.name, customer.address): customer.as_stop for customer in remembered}
    return Traces([named[key] for key in sorted(named)], [day for day, found in by_day.items() if found], remembered)


def erase(workspace: Workspace, traces: Traces) -> None:
    """A day keeps the file that it was read from, so one that names the customer goes whole."""
    workspace.store.remembered.forget_customers(traces.remembered)
    workspace.store.forget_addresses(book_keys(traces.places))
    _delete(workspace, traces.day_ids)
    erased = _n("{count:n} customer has been erased.", "{count:n} customers have been erased.", len(traces.places))
    workspace.tell(f"{erased} {how_long_backups_hold_it()}")


def _delete(workspace: Workspace, day_ids: Collection[str]) -> None:
    forget_answers(workspace.store, day_ids)
    workspace.store.delete(*day_ids)
    drop_jobs(day_ids)
    clear_caches()
    if workspace.saved.id in day_ids:
        workspace.reopen()
    workspace.reset_widgets()
    workspace.memory.brought_back = Cached()
