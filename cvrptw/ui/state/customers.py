"""Keeping a customer's hours, service time, position and note for the lists to come."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from cvrptw.model import Day, Position, Stop, Window, require
from cvrptw.model.customer import Customer, customer_key
from cvrptw.ui.state.workspace import Workspace
from cvrptw.wording import N_, _

KEEPABLE = {"windows": N_("Hours"), "service": N_("Service"), "position": N_("Position"), "notes": N_("Notes")}
"""By the attribute of a stop and of a customer."""


def marks(stop: Stop) -> str:
    """What of the stop came from memory."""
    labels = {"address": N_("Address"), **KEEPABLE}
    return ", ".join(_(label) for name, label in labels.items() if name in stop.remembered)


def without_stale_marks(stop: Stop, before: Day) -> Stop:
    """A value that has been changed no longer comes from memory."""
    if not stop.remembered or stop.id not in before.index:
        return stop
    was = before.stop(stop.id)
    return replace(stop, remembered=frozenset(n for n in stop.remembered if getattr(stop, n) == getattr(was, n)))


def _as_listed(workspace: Workspace) -> dict[str, Stop]:
    upload = workspace.saved.upload
    return {each.place.id: each.place for each in reversed(upload.listed)} if upload else {}


def move_remembered(workspace: Workspace, stops: Iterable[Stop], to: Position) -> list[Customer]:
    """Give the new position to those of these customers that have one remembered, and return them as they were."""
    known = workspace.store.remembered.customers()
    listed = _as_listed(workspace)
    written = (listed.get(stop.id, stop) for stop in stops)
    keys = {customer_key(stop.label, stop.address) for stop in written} & known.keys()
    placed = [known[key] for key in keys if known[key].position]
    workspace.store.remembered.keep_customers(replace(customer, position=to) for customer in placed)
    return placed


def edited_values(workspace: Workspace) -> dict[str, set[str]]:
    """By id, what could be kept and has been changed since the list was read."""
    listed = _as_listed(workspace)
    edited = {
        stop.id: {name for name in KEEPABLE if getattr(stop, name) != getattr(listed[stop.id], name)}
        for stop in workspace.day.stops
        if stop.id in listed
    }
    return {stop_id: names for stop_id, names in edited.items() if names}


def _values(stop: Stop, names: Collection[str]) -> dict[str, Any]:
    """A town's centre is no customer's position."""
    values = {
        "windows": None if stop.windows == (Window(),) else stop.windows,
        "service": stop.service,
        "position": stop.position if stop.position and stop.position.accuracy in ("exact", "house") else None,
        "notes": stop.notes,
    }
    return {name: values[name] for name in names}


def keep(workspace: Workspace, stop_ids: Sequence[str], names: Collection[str]) -> None:
    """Each goes by the name and address that the list gives it, since tomorrow's will give the same."""
    require(stop_ids and names, _("Choose the customers, and what to remember."))
    remembered = workspace.store.remembered
    known = remembered.customers()
    listed = _as_listed(workspace)
    kept = []
    emptied = []
    for stop in map(workspace.day.stop, stop_ids):
        written = listed.get(stop.id, stop)
        require(
            written.name or written.address or not written.id.isdecimal(),
            _("Stop {stop} has no name or address to be known by tomorrow.", stop=stop.label),
        )
        blank = Customer(name=written.label, address=written.address)
        customer = replace(known.get(blank.key, blank), **_values(stop, names))
        if customer == Customer(name=customer.name, address=customer.address):
            emptied.append(customer)
        else:
            kept.append(customer)
    remembered.keep_customers(kept)
    remembered.forget_customers(emptied)
    workspace.reset_widgets()
    if kept:
        workspace.tell(
            _(
                "Remembered, for lists that leave it blank: {customers:few}.",
                customers=[customer.name for customer in kept],
            )
        )
    if emptied:
        workspace.tell(
            _(
                "Nothing to remember, since it is blank or approximate: {customers:few}.",
                customers=[customer.name for customer in emptied],
            ),
            "info",
        )
