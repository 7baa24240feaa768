"""Saving edits to the day's stops, its depot and their distances."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from cvrptw.dispatch.lists.travel_times import uploaded_matrix, with_distances_from
from cvrptw.dispatch.office.set_up import with_own_hours
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.edits import with_places
from cvrptw.files.source import Source
from cvrptw.model import Day, Position, Stop, Window
from cvrptw.model.customer import Customer
from cvrptw.records.doors import Door, door_key
from cvrptw.roads.sources import addresses_of
from cvrptw.store.preferences import DISTANCES_DAY
from cvrptw.wording import _


def save_places(
    workspace: Workspace,
    places: Sequence[Stop],
    step: str = "",
    *,
    typed_over: Day | None = None,
    corrected: Mapping[str, Position] | None = None,
    mended: Sequence[Customer] = (),
) -> None:
    """Save the day's places, as edits of `typed_over` if that is given, or else of the day as it is.

    A new stop takes its travel times from the uploaded matrix, or else from its position. A position that was
    typed is remembered for its door, as are those in `corrected`, and the addresses of the `mended` customers.
    """
    before = workspace.day
    base = replace(typed_over or before, fleet=before.fleet, rules=before.rules, left_out=before.left_out)
    is_new = any(place.id not in base.index for place in places)
    day = with_places(base, places, workspace.roads, uploaded_matrix(workspace.records) if is_new else None)
    records = workspace.records.giving(day)
    positions = dict(addresses_of(records.places).items() - addresses_of(before.places).items()) | dict(corrected or {})
    known = workspace.store.doors.like([*positions, *(door_key(each.as_stop) for each in mended)])
    doors = {key: known.get(key, Door()).corrected_to(position) for key, position in positions.items()}
    for customer in mended:
        key = door_key(customer.as_stop)
        doors[key] = doors.get(key, known.get(key, Door())).with_customer(customer)
    workspace.save(records, step or _("An edit of the stops"), doors=doors)


def take_distances(workspace: Workspace, source: Source) -> None:
    """Measure the open day's legs by an uploaded table. If it is a current day of one's own, the next list may too."""
    before = workspace.records
    workspace.save(with_distances_from(before, source), source.name)
    if not (before.is_sample or before.is_past):
        workspace.store.change_preference(DISTANCES_DAY, lambda _old: before.id)
    workspace.tell(_("The kilometres now come from {file}.", file=source.name))
    for warning in (each for each in workspace.day.warnings if each not in before.warnings):
        workspace.tell(warning.located, "warning")


def set_depot_hours(workspace: Workspace, hours: Window) -> None:
    """Set the depot's hours for the open day only."""
    depot = workspace.records.depot
    records = with_own_hours(workspace.records, depot.edited_to(replace(depot.stop, windows=(hours,))))
    workspace.save(records, _("This day's depot"))
