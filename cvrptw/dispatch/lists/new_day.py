"""Opening a new day for a list that has been read."""

import datetime
from dataclasses import replace
from pathlib import PurePath

from cvrptw.dispatch.lists.dating import dated
from cvrptw.dispatch.lists.pending import PendingUpload
from cvrptw.dispatch.lists.relisting import LONGEST_TITLE, ListRead, with_list
from cvrptw.dispatch.lists.travel_times import with_distances_of
from cvrptw.dispatch.office import set_up
from cvrptw.dispatch.stock.importing import as_a_copy
from cvrptw.dispatch.workspace import Workspace
from cvrptw.files.day import Reading
from cvrptw.files.lists.depot import has_guessed_depot
from cvrptw.files.usual_fleet import bases_in_use
from cvrptw.model import Window
from cvrptw.records.day import DayRecords, records_of
from cvrptw.records.set_up import SetUp, usual_depot_from
from cvrptw.records.today import PlanOptions
from cvrptw.store.preferences import DISTANCES_DAY, LAST_OPTIONS, USUAL_SET_UP
from cvrptw.wording import _


def usual_options(workspace: Workspace) -> PlanOptions:
    return (workspace.store.preference(LAST_OPTIONS) or PlanOptions()).for_a_new_day


def open_day_for(workspace: Workspace, pending: PendingUpload, read: ListRead, reading: Reading) -> None:
    """Open the list's day, with the usual set-up unless the file has one. An exported day comes back as it was."""
    is_answer = bool(pending.options.depot) and pending.options.depot != pending.known.depot
    usual = _filling_in_the_usual(workspace, read, has_own_set_up=reading.has_own_set_up, is_answer=is_answer)
    if is_answer and read.day.depot.id not in read.rows and not pending.matrix:
        # The day now holds the depot, so that moving it in Set-up outlasts the next reading.
        read = read._replace(sent=replace(read.sent, options=replace(pending.options, depot=None)))
    title = PurePath(read.sent.file.name if read.sent.file else "").stem[:LONGEST_TITLE]
    records = with_list(replace(records_of(read.day, title), consignments={}), read)
    options = usual_options(workspace)
    plan = reading.plan(read.day)
    if reading.is_an_exported_day:
        aim = plan.objective if plan else options.objective or "travel"
        options = replace(options.as_in(read.day), objective=aim, use_all=bool(plan and plan.use_all))
        records = as_a_copy(replace(records, options=options), workspace.store)
    else:
        records = replace(
            records,
            options=replace(options, estimate=read.day.estimate),
            today=dated(reading, pending.to.date or datetime.date.today()),
        )
        records = _with_last_distances(workspace, records)
    if not (records.set_up.zones or plan):
        records = replace(records, set_up=replace(records.set_up, zones=usual.zones))
    if not reading.has_own_set_up or records.set_up == usual.without_places:
        records = replace(records, set_up=usual.without_places, follows_usual=True)
        records = records if reading.is_an_exported_day else set_up.with_depot_hours(records, usual)
    else:
        workspace.tell(_("This day has the fleet and rules of its file. Your usual set-up is unchanged."), "info")
    blank = workspace.records.id if workspace.records.is_blank else ""
    workspace.open_new(records, (plan, "imported") if plan else None)
    workspace.store.discard_blank(blank, records.id)


def _filling_in_the_usual(workspace: Workspace, read: ListRead, *, has_own_set_up: bool, is_answer: bool) -> SetUp:
    """Return the usual set-up. A first list supplies what was never set up: the depot, and any fleet that it has.

    A depot that was only guessed never becomes the usual one.
    A depot that was given as an answer also replaces one that is known only by its label in some travel times.
    """
    own = replace(SetUp.of(read.day), bases=bases_in_use(read.day))
    known = set_up.usual(workspace)
    first = replace(own, zones=known.zones | own.real_zones) if has_own_set_up else known
    # A depot that the dispatcher typed is real, even beside stops that are made up.
    day = replace(read.day, disclosures=()) if is_answer else read.day
    depot = None if has_guessed_depot(day.warnings) else usual_depot_from(day)
    depot = depot and (depot if read.states_hours else replace(depot, windows=(Window(),)))

    def filled(stored: SetUp | None) -> SetUp:
        found = stored or first
        is_unplaced = found.depot and not (found.depot.position or found.depot.address)
        return replace(found, depot=depot) if depot and (not found.depot or (is_answer and is_unplaced)) else found

    return workspace.store.change_preference(USUAL_SET_UP, filled)


def _with_last_distances(workspace: Workspace, records: DayRecords) -> DayRecords:
    store = workspace.store
    earlier = store.open(store.preference(DISTANCES_DAY) or "")
    if not (earlier and (source := earlier.records.distances)):
        return records
    store.change_preference(DISTANCES_DAY, lambda _before: records.id)
    measured = with_distances_of(records, earlier.records)
    if measured.distances:
        workspace.tell(_("The kilometres come from {file}.", file=source.name), "info")
    else:
        workspace.tell(_("The distances in {file} are not used for this list.", file=source.name), "info")
    return measured
