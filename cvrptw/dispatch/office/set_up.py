"""Changing the usual set-up, and passing the change on to the days that follow it. Past days keep their own."""

import datetime
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Literal

from cvrptw.dispatch.lists.travel_times import uploaded_matrix
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.edits import with_places
from cvrptw.files.samples import CASE_STUDY
from cvrptw.model import InputError, Stop
from cvrptw.records.consignments import ListedPlace
from cvrptw.records.day import DayRecords, TravelTimes
from cvrptw.records.edits import edits_between
from cvrptw.records.merging import merged
from cvrptw.records.renaming import Renaming
from cvrptw.records.set_up import SetUp, with_driver
from cvrptw.store.preferences import STANDING_ORDERS, USUAL_SET_UP
from cvrptw.wording import _

Scope = Literal["usual", "day"]
"""Whether Set-up shows and changes the usual set-up, or that of an open day which has its own."""


def usual(workspace: Workspace) -> SetUp:
    """Return the usual set-up. Until there is one, what was set on the open case study stands in."""
    is_the_case_study = workspace.records.is_sample and CASE_STUDY.disclosure in workspace.day.disclosures
    return workspace.store.preference(USUAL_SET_UP) or (workspace.records.set_up if is_the_case_study else SetUp())


def of_the_day(records: DayRecords) -> SetUp:
    bases = tuple(base for base in records.day.other_bases if base.kind != "waypoint")
    return replace(records.set_up, depot=records.day.depot, bases=bases)


def shown(workspace: Workspace, scope: Scope) -> SetUp:
    """Return the set-up to change. The usual one can also choose among the depots and homes on today's list."""
    own = of_the_day(workspace.records)
    if scope == "day":
        return own
    found = usual(workspace)
    known = {base.id for base in found.bases}
    listed = [base for base in own.bases if base.id not in known and workspace.records.has_usual_set_up]
    return replace(found, bases=(*found.bases, *listed))


def change(workspace: Workspace, how: Callable[[SetUp], SetUp], scope: Scope = "usual") -> None:
    """Change the set-up. If the open day follows it and cannot take the change, nothing is changed."""
    workspace.catch_up()
    before = shown(workspace, scope)
    after = how(before)
    renaming = Renaming.between(before, after)
    after = replace(after, zones=renaming.in_zones(after.zones))
    after.as_day  # noqa: B018 (making it checks the set-up)
    stored = usual(workspace)
    if scope == "day" or workspace.records.has_usual_set_up:
        workspace.save(_following(workspace, before, after))
    if scope == "day":
        return
    todays_only = set(before.bases) - set(stored.bases) - set(after.bases_in_use)
    kept = replace(after, bases=tuple(base for base in after.bases if base not in todays_only))
    workspace.store.change_preference(USUAL_SET_UP, lambda now: merged(stored, kept, now or stored))
    _rename_usual_drivers(workspace, renaming)
    others = current_days(workspace)
    for other in others:
        try:
            if other.records.has_usual_set_up:
                other.save(_following(other, stored, kept))
        except InputError as error:
            other.save(replace(other.records, follows_usual=False))
            workspace.tell(_('"{title}" keeps the set-up that it had. {cause}', title=other.title, cause=error), "info")
    for each in (workspace, *others) if stored.zones != kept.zones else ():
        if each.records.has_usual_zones and not each.records.follows_usual:
            own = each.records.set_up
            zones = merged(stored.zones, kept.zones, own.zones)
            each.save(replace(each.records, set_up=replace(own, zones=zones)))


def _rename_usual_drivers(workspace: Workspace, renaming: Renaming) -> None:
    """Rename the drivers of the remembered customers and of the standing orders."""
    if not renaming.drivers:
        return
    store = workspace.store
    for customer in store.doors.customers().values():
        if (driver := renaming.driver(customer.driver)) != customer.driver:
            store.doors.keep_customer(replace(customer, driver=driver))
    store.change_preference(
        STANDING_ORDERS,
        lambda orders: {key: replace(each, stop=renaming.in_stop(each.stop)) for key, each in (orders or {}).items()},
    )


def current_days(workspace: Workspace) -> list[Workspace]:
    """Open the other days of one's own that are not past, the last changed first."""
    today = datetime.date.today()
    ids = (
        entry.id
        for entry in workspace.store.days()
        if not entry.is_sample and (entry.date or datetime.date.fromtimestamp(entry.created)) >= today
    )
    others = map(workspace.store.open, (day_id for day_id in ids if day_id != workspace.records.id))
    return [Workspace(workspace.store, saved) for saved in others if saved]


def give_the_day_the_usual(workspace: Workspace) -> None:
    own = of_the_day(workspace.records)
    wanted = usual(workspace)
    bases = {base.id: base for base in (*wanted.bases_in_use, *own.bases)}
    zones = own.zones if workspace.records.is_sample else wanted.zones
    records = _following(workspace, own, replace(wanted, depot=own.depot, bases=tuple(bases.values()), zones=zones))
    workspace.save(replace(records, follows_usual=not records.is_sample), _("Give this day the usual set-up"))


def make_the_days_usual(workspace: Workspace) -> None:
    own = of_the_day(workspace.records)
    change(
        workspace, lambda old: replace(own, depot=old.depot, bases=own.bases_in_use, zones=old.zones | own.real_zones)
    )
    records = workspace.records
    zones = usual(workspace).zones if records.has_usual_zones else records.set_up.zones
    workspace.save(replace(records, set_up=replace(records.set_up, zones=zones), follows_usual=not records.is_sample))


def set_driver(workspace: Workspace, scope: Scope, vehicle: str, name: str) -> None:
    left = {each.vehicle for each in shown(workspace, scope).drivers if each.name.casefold() == name.casefold()}
    change(workspace, lambda old: replace(old, drivers=with_driver(old.drivers, vehicle, name)), scope)
    tell_of_vacated(workspace, left - {vehicle, ""}, name)


def tell_of_vacated(workspace: Workspace, vehicles: Collection[str], driver: str) -> None:
    for vehicle in vehicles if driver else ():
        workspace.tell(
            _("{driver} has left {vehicle:vehicle}, which now has no driver.", driver=driver, vehicle=vehicle)
        )


def with_depot_hours(records: DayRecords, set_up: SetUp) -> DayRecords:
    """Where the list states no hours, give the depot the usual ones, or else hours that cover the shifts."""
    if not (records.assumed_hours and records.follows_usual):
        return records
    hours = set_up.depot_hours or set_up.covering_the_shifts(records.assumed_hours)
    depot = replace(records.depot, listed=replace(records.depot.listed, windows=(hours,)))
    return replace(records, depot=depot) if hours == records.assumed_hours else with_own_hours(records, depot)


def with_own_hours(records: DayRecords, depot: ListedPlace) -> DayRecords:
    """Give the day a depot whose hours no longer come from the windows, and drop the remark that they do."""
    warnings = tuple(each for each in records.warnings if each.fact.kind != "depot-hours-widened")
    return replace(records, depot=depot, warnings=warnings)


def _following(workspace: Workspace, before: SetUp, after: SetUp) -> DayRecords:
    records = _with_places_of(workspace, before, after)
    today = records.today.after_set_up_change(records.set_up, after)
    records = replace(records, set_up=after.without_places, today=today)
    if (renaming := Renaming.between(before, after)).drivers:
        renamed = {key: renaming.in_consignment(each) for key, each in records.consignments.items()}
        records = replace(records, consignments=renamed)
    if after.depot_hours != before.depot_hours and after.depot_hours:
        # Hours that are set now come before those of the list, and before an earlier edit.
        depot = records.depot.without_edits("windows")
        stated = depot.edited_to(replace(depot.stop, windows=(after.depot_hours,)))
        records = with_own_hours(records, depot if records.assumed_hours else stated)
    return with_depot_hours(records, after)


def _with_places_of(workspace: Workspace, before: SetUp, after: SetUp) -> DayRecords:
    """Add, move and remove the day's depots and homes. One that cannot be given travel times is left out."""
    records = workspace.records
    day = replace(workspace.day, fleet=())
    old, new = ({base.id: base for base in each.bases} for each in (before, after))
    places = [
        _changed(place, old.get(place.id), new.get(place.id))
        for place in day.places
        if place.id in new or place.id not in old
    ]
    awaits_a_list = all(each.standing or each.carried for each in records.consignments.values())
    if after.depot and not records.depot.row and (records.lists or awaits_a_list):
        moved = edits_between(before.depot or day.depot, after.depot)
        places[0] = replace(
            day.depot, **{name: moved[name] for name in moved.keys() & {"address", "position", "found"}}
        )
    added = [
        base for base in after.bases if base.id not in day.index and (base.id not in old or base in after.bases_in_use)
    ]
    if places == list(day.places) and (not added or records.is_blank):
        return records
    day = with_places(day, places, workspace.roads)
    for base in added:
        try:
            day = with_places(day, [*day.places, base], workspace.roads, uploaded_matrix(records))
        except InputError as error:
            workspace.tell(_("{place} is not used on this day. {cause}", place=base.label, cause=error), "warning")
    bases = {base.id: records.bases.get(base.id, ListedPlace(listed=base)).edited_to(base) for base in day.other_bases}
    depot = records.depot.edited_to(day.depot)
    return replace(records, depot=depot, bases=bases, times=TravelTimes.of(day), warnings=day.warnings)


def _changed(place: Stop, old: Stop | None, new: Stop | None) -> Stop:
    """Make on the day's place the change from `old` to `new`."""
    return replace(place, **edits_between(old, new)) if old and new else place
