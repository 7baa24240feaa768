"""Keeping a customer's hours, service time, position, note, needs and driver for the lists to come."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import Stop, Window, require
from cvrptw.model.customer import Customer
from cvrptw.wording import N_, _

KEEPABLE = {
    "windows": N_("Hours"),
    "service": N_("Service"),
    "position": N_("Position"),
    "notes": N_("Notes"),
    "needs": N_("Needs"),
    "driver": N_("Usual driver"),
}
"""By the attribute of a stop and of a customer."""


def marks(stop: Stop) -> str:
    """Name the values of a stop that came from memory."""
    labels = {"address": N_("Address"), **KEEPABLE}
    return ", ".join(_(label) for name, label in labels.items() if name in stop.remembered)


def as_listed(workspace: Workspace) -> dict[str, Stop]:
    """Return the stops as their list gave them, by the ids that they have now."""
    consignments = workspace.records.consignments.values()
    return {each.stop.id: each.listed for each in consignments if each.is_due and each.list_id}


def edited_values(workspace: Workspace) -> dict[str, set[str]]:
    """Find, by stop id, the edited values that could be remembered."""
    listed = as_listed(workspace)
    edited = {
        stop.id: {name for name in KEEPABLE if getattr(stop, name) != getattr(listed[stop.id], name)}
        for stop in workspace.day.stops
        if stop.id in listed
    }
    return {stop_id: names for stop_id, names in edited.items() if names}


def _values(stop: Stop, names: Collection[str]) -> dict[str, Any]:
    """Pick the named values of a stop. A rough position is not worth remembering."""
    values = {
        "windows": None if stop.windows == (Window(),) else stop.windows,
        "service": stop.service,
        "position": stop.position if stop.position and stop.position.accuracy in ("exact", "house") else None,
        "notes": stop.notes,
        "needs": stop.needs,
        "driver": stop.driver,
    }
    return {name: values[name] for name in names}


def keep(workspace: Workspace, stop_ids: Sequence[str], names: Collection[str]) -> None:
    """Remember values of these stops, under the name and address in the list, which tomorrow's will repeat."""
    require(stop_ids and names, _("Choose the customers, and what to remember."))
    known = workspace.store.doors.customers()
    listed = as_listed(workspace)
    kept: list[Customer] = []
    emptied: list[Customer] = []
    for stop in map(workspace.day.stop, stop_ids):
        written = listed.get(stop.id, stop)
        require(
            written.name or written.address or not written.id.isdecimal(),
            _("Stop {stop} has no name or address to be known by tomorrow.", stop=stop.label),
        )
        blank = Customer(name=written.label, address=written.address)
        customer = replace(known.get(blank.key, blank), **_values(stop, names))
        (emptied if customer.is_blank else kept).append(customer)
    for customer in (*kept, *emptied):
        workspace.store.doors.keep_customer(customer)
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
